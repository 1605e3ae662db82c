//! The desk in real Chromium.

use std::fs;
use std::process::Command;

use serde_json::json;

use crate::support::chromium::Chromium;
use crate::support::patient::choosing;
use crate::support::web::free_port;
use crate::support::window::Window;
use crate::support::{PIN, STAFF, Station, csv_rows};

const ODD_NAME: &str = "<b>Zoë</b> \"&amp;\" 林";

fn pdf_text(path: &std::path::Path) -> String {
    String::from_utf8(Command::new("pdftotext").arg(path).arg("-").output().unwrap().stdout).unwrap()
}

#[test]
fn a_therapist_pairs_adds_a_patient_prints_a_card_and_sees_the_kiosks_result_arrive() {
    let port = free_port();
    let station = Station::brisk(&format!("[web]\nlisten = '127.0.0.1:{port}'"));
    let definition = fs::read_to_string(station.path("data/instruments/short/instrument.toml")).unwrap();
    station.write(
        "data/instruments/short/instrument.toml",
        definition.replace("{ id = \"C\",", "{ id = \"C\", flag = [\"0\"],"),
    );
    let window = Window::open(&station).unguarded();
    window.wait_for("welcome");
    let browser = Chromium::open(&station, port);
    browser.pair(&station);
    browser.enter("000001");
    browser.wait_for_words("That PIN is wrong");
    browser.enter(PIN);

    browser.click("patients add-patient");
    browser.enter("EX-9");
    browser.enter(ODD_NAME);
    assert!(browser.ask("document.querySelector('h1').innerText").as_str().unwrap().contains(ODD_NAME));
    browser.click("card-and-photograph print-card download");
    let (card, picture) = (browser.downloaded("card-EX-9.pdf"), station.path("card"));
    assert!(Command::new("pdftoppm").args(["-png", "-singlefile"]).args([&card, &picture]).status().unwrap().success());
    let scanned =
        Command::new("zbarimg").args(["--quiet", "--raw"]).arg(picture.with_extension("png")).output().unwrap();

    browser.click("print");
    // Chromium's viewer has a frame of its own only once the content policy has let it show the file.
    crate::support::sound::wait_until("the card is shown", || {
        browser.call("Target.getTargets", json!({}))["targetInfos"].to_string().contains("chrome-extension://mhjfb")
    });
    browser.call("Page.bringToFront", json!({}));

    // Neither a reload nor Back does anything again.
    browser.call("Page.reload", json!({}));
    browser.wait_for("card-1");
    browser.ask("history.back()");
    browser.wait_for("assign");
    assert_eq!(station.listed("card list EX-9", "number"), ["1"]);
    browser.click("assign instrument-short");
    assert!(!browser.has("hand-over"));
    browser.click("make-ticket results");
    browser.ask("window.unreloaded = true");

    window.arrive(String::from_utf8(scanned.stdout).unwrap().trim());
    browser.wait_for("room-answering");
    window.answer_until("question-A", choosing([3, 2, 1]));
    window.press("help");
    browser.wait_for("room-help");
    window.press("resume");
    window.answer_until("thanks", choosing([3, 2, 1]));
    browser.wait_for("room-flagged");
    browser.wait_until("document.querySelector('[data-row=result-1] td:last-child')?.innerText == '2.0'");
    assert!(browser.ask("window.unreloaded && document.title.startsWith('⚑')") == true && !browser.has("room-help"));
    browser.screenshot("arrived");
    assert_eq!(browser.accessibility_faults(), [""; 0]);

    browser.click("result-1 save-record download");
    assert!(!browser.has("room-flagged"));
    let report = pdf_text(&browser.downloaded("record-EX-9-short"));
    assert!(report.contains("EX-9") && report.contains("Sometimes"), "{report}");
    let trail = station.listed("audit", "actor action detail");
    assert!(trail.contains(&format!("{STAFF} signed-in Room 12")), "{trail:?}");

    station.ok(&["browser", "withdraw", "1"]);
    browser.wait_for("pair");
    assert_eq!(browser.faults.take(), [""; 0]);
}

/// Each step is a page's name and the controls that lead there from the page before. `^` uploads a file.
const TOUR: &[(&str, &str)] = &[
    ("results", "results"),
    ("result", "result-1"),
    ("move", "move-result"),
    ("void", "back void-result"),
    ("patients", "patients"),
    ("patient", "patient-EX-1"),
    ("details", "details"),
    ("born", "born"),
    ("erase", "back erase-patient"),
    ("access", "back back access"),
    ("card", "back card-and-photograph print-card"),
    ("photographs", "choose-photograph ^face.png"),
    ("photograph", "file-face.png"),
    ("assign", "use-photograph back assign instrument-saqol-39g"),
    ("ticket", "make-ticket"),
    ("waiting", "to-answer"),
    ("groups", "plan-for-group"),
    ("plan", "patients patient-EX-1 plan-follow-up"),
    ("sheets", "patients load-sheet ^list.csv"),
    ("list", "file-list.csv"),
    ("station", "store-sheet station"),
    ("checks", "checks"),
    ("export", "back export export-save"),
    ("install", "back install ^phq.csv"),
    ("import", "file-phq.csv"),
    ("flags", "import-flags"),
    ("clock", "station clock"),
    ("backups", "back backups"),
    ("pin", "back change-pin"),
    ("staff", "back manage-staff"),
    ("trail", "station audit-trail"),
    ("guide", "back guide-therapist"),
    ("instrument", "back instrument-saqol-39g"),
    ("wordings", "own-wording"),
    ("caseloads", "station caseload"),
    ("caseload", "caseload-qol-aphasia-28"),
    ("analyses", "station analysis"),
    ("analysis", "analyse-qol-aphasia-28"),
    ("settings", "station settings"),
    ("languages", "settings-languages"),
    ("settings-station", "back settings-station"),
    ("times", "back settings-times"),
    ("server", "back settings-server"),
    ("settings-access", "back settings-access"),
    ("web", "back settings-web"),
    ("routes", "back settings-send"),
    ("tried", "try-routes"),
    ("queue", "station record-system"),
    ("unsent", "delivery-1"),
];

const DICTIONARY: &str =
    "Variable / Field Name,Form Name,Field Type,Field Label,\"Choices, Calculations, OR Slider Labels\"
record_id,mood,text,Record,
calm,mood,radio,Did you feel calm?,\"0, Never | 1, Sometimes | 2, Often\"
rested,mood,radio,Did you feel rested?,\"0, Never | 1, Sometimes | 2, Often\"
";

fn with_results() -> Station {
    let station = Station::new().with_staff();
    station.write(
        "people.csv",
        format!(
            "code,name,ward\n{}",
            String::from_iter((1..=12).map(|it| format!("EX-{it},Example {it},{}\n", it % 2)))
        ),
    );
    station.ok(&["patient", "import", "people.csv"]);
    station.ok(&["settings", "set", "send.folder", station.path("").to_str().unwrap()]);
    let (mut random, items) =
        (fastrand::Rng::with_seed(1), String::from_iter((1..=28).map(|item| format!(",Q{item}"))));
    for (mode, dates) in [("--lang=en", &["2025-02-03", "2025-06-02", "2025-11-04"][..]), ("--proxy", &["2025-11-05"])]
    {
        let mut sheet = format!("id,date{items}\n");
        for (date, patient) in dates.iter().flat_map(|date| (1..=12).map(move |patient| (date, patient))) {
            sheet += &format!(
                "EX-{patient},{date}{}\n",
                String::from_iter((0..28).map(|_| format!(",{}", random.i8(-2..=2))))
            );
        }
        station.write("sheet.csv", sheet);
        station.ok(&["enter", "qol-aphasia-28", "sheet.csv", mode]);
    }
    station
}

#[test]
fn every_kind_of_page_passes_axe_core_on_a_desktop_and_in_german_on_a_tablet() {
    let station = with_results();
    station.write("list.csv", b"Code;Name\r\nEX-20;Example M\xfcller\r\n");
    station.write("phq.csv", DICTIONARY);
    image::RgbImage::from_fn(300, 300, |x, y| image::Rgb([x as u8, y as u8, 160]))
        .save(station.path("face.png"))
        .unwrap();
    let served = station.serve();
    let (browser, mut faults) = (Chromium::open(&station, served.port), Vec::new());
    let mut examine = |name: &str| {
        browser.screenshot(name);
        faults.extend(browser.accessibility_faults().into_iter().map(|fault| format!("{name}: {fault}")));
        // A press names its control, so two with one id could not be told apart.
        let ids = "Array.from(document.querySelectorAll('[name=press]'), it => it.value)";
        assert_eq!(
            browser.ask(&format!("{ids}.filter((id, place, all) => all.indexOf(id) != place)")),
            json!([]),
            "{name}"
        );
    };
    examine("pairing");
    browser.pair(&station);
    examine("sign-in");
    browser.enter(PIN);
    for (language, width) in [("en", 1280), ("de", 768)] {
        browser.resize(width, 800);
        browser.click(&format!("station language-{language}"));
        for (name, steps) in TOUR {
            for step in steps.split(' ') {
                match step.strip_prefix('^') {
                    Some(file) => {
                        browser.upload("files", &station.path(file));
                        browser.wait_for(&format!("file-{file}"));
                    }
                    None => browser.click_one(step),
                }
            }
            examine(&format!("{language}-{name}"));
        }
        station.write("list.csv", "code\nEX-21\n");
    }
    assert_eq!((faults, browser.faults.take()), (Vec::new(), Vec::new()));
    assert!(station.listed("patient list", "code name").contains(&"EX-20 Example Müller".to_owned()));
    assert!(fs::metadata(browser.downloaded("sayso-")).unwrap().len() > 1000);
}

#[test]
fn a_keyboard_alone_finds_a_patient_and_gives_them_a_date_of_birth_and_a_folder_can_be_uploaded() {
    let station = Station::brisk("");
    station.ok(&["patient", "add", "EX-2", "--name", "Example Two"]);
    fs::rename(station.path("data/instruments/short"), station.path("short")).unwrap();
    let served = station.serve();
    let browser = Chromium::open(&station, served.port);
    browser.pair(&station);
    browser.enter(PIN);
    let press = |id: &str| {
        browser.wait_for(id);
        let is_there = || browser.ask("document.activeElement.dataset.id") == id;
        assert!(
            (0..60).any(|_| is_there() || {
                browser.key("Tab");
                false
            }),
            "Tab never comes to {id}"
        );
        browser.key("Enter");
    };
    press("patients");
    browser.write("two");
    browser.wait_until("!document.querySelector('[data-id=patient-P1]') && document.activeElement.value == 'two'");
    for id in ["patient-EX-2", "details", "born"] {
        press(id);
    }
    // An American Chromium has the month first.
    for key in ["0", "3", "0", "4", "1", "9", "5", "0", "Enter"] {
        browser.key(key);
    }
    browser.wait_for_words("4 Mar 1950");
    browser.key("Escape");
    browser.wait_for("assign");

    browser.click("station install");
    browser.upload("folder", &station.path("short"));
    browser.click("file-short confirm");
    assert!(csv_rows(&station.ok(&["instruments", "list", "--format", "csv"])).iter().any(|row| row["id"] == "short"));
    assert_eq!(browser.faults.take(), [""; 0]);
}
