//! Results on their way to a record system: by folder, to python-hl7's server, and to Medplum's router.

use std::collections::BTreeSet;
use std::fs;
use std::process::{Command, Stdio};
use std::time::Duration;

use serde_json::{Value, json};

use crate::support::patient::choosing;
use crate::support::postgres::Postgres;
use crate::support::receivers::{Hl7, NUMBERS, Receiver};
use crate::support::sound::wait_until;
use crate::support::web::{Client, free_port};
use crate::support::window::Window;
use crate::support::{PIN, Station};

const ODD_NAMES: [&str; 2] = ["Zoë|林^\\&~", "O'Иванова\\F\\"];

impl Station {
    /// With P1 and P2, whose record numbers are N1 and N2.
    fn with_numbers() -> Self {
        let station = Self::brisk("");
        let wording = fs::read_to_string(station.path("data/instruments/short/en.toml")).unwrap();
        station.write("data/instruments/short/en.toml", format!("wording = 'plain'\n{wording}"));
        station.ok(&["patient", "set", "P1", "--record-number", "N1", "--born", "1950-03-04"]);
        station.ok(&["patient", "add", "P2", "--record-number", "N2"]);
        station
    }

    /// Each of these is a setting under `[send]` and its value, with a space between.
    fn route(&self, settings: &[&str]) {
        for (key, value) in settings.iter().map(|setting| setting.split_once(' ').unwrap()) {
            self.ok(&["settings", "set", &format!("send.{key}"), value]);
        }
    }

    fn route_to(&self, route: &str, port: u16) {
        match route {
            "hl7" => self.route(&[&format!("hl7 127.0.0.1:{port}")]),
            _ => self.route(&[&format!("fhir_system {NUMBERS}"), &format!("fhir http://127.0.0.1:{port}")]),
        }
    }

    /// Enters a paper form of this day in March, and gives its id.
    fn form(&self, patient: &str, day: u8, more: &[&str]) -> String {
        let before = self.listed("results", "id");
        self.write("form.csv", format!("id,date,A,B,C\n{patient},2025-03-{day:02},2,1,\n"));
        self.ok(&[&["enter", "short", "form.csv"], more].concat());
        self.listed("results", "id").into_iter().find(|id| !before.contains(id)).unwrap()
    }

    /// Says whether everything has arrived.
    fn send(&self) -> bool {
        self.run(&["send"], "").status.success()
    }

    fn states(&self) -> Vec<String> {
        let mut states = self.listed("send list --all", "patient state reason");
        states.sort();
        states.iter().map(|state| state.trim().to_owned()).collect()
    }
}

fn summary(message: &Hl7) -> String {
    format!("{} {} {}", message.at("PID-3"), message.at("OBR-25"), message.all("OBX-11").concat())
}

fn pdf_text(station: &Station, bytes: &[u8]) -> String {
    let about = Command::new("pdfinfo").arg("-meta").arg(station.write("report.pdf", bytes)).output().unwrap().stdout;
    assert!(String::from_utf8_lossy(&about).contains("<pdfaid:part>2</pdfaid:part>"));
    let output = Command::new("pdftotext").arg(station.path("report.pdf")).arg("-").output().unwrap();
    String::from_utf8(output.stdout).unwrap()
}

fn decoded(text: &str) -> Vec<u8> {
    openssl::base64::decode_block(text).unwrap()
}

#[test]
fn hl7_carries_scores_cautions_and_any_name_and_corrections_follow() {
    let station = Station::with_numbers();
    station.ok(&["patient", "set", "P1", "--name", ODD_NAMES[0], "--family-name", ODD_NAMES[1]]);
    let earlier = station.form("P2", 1, &[]);
    let receiver = Receiver::hl7(&station, &["utf-8"]);
    station.route_to("hl7", receiver.port);
    station.route(&["hl7_issuer CLINIC"]);
    assert!(station.ok(&["send", "try"]).contains("No message was sent"));
    let id = station.form("P1", 2, &["--wording", "plain"]);
    assert!(station.send() && station.send());
    let [first] = &receiver.messages()[..] else { panic!("not one message") };
    assert_eq!([first.at("PID-5.2"), first.at("PID-5.1")], ODD_NAMES);
    assert_eq!(["PID-3.4", "PID-7", "OBR-7"].map(|place| first.at(place)), ["CLINIC", "19500304", "20250302"]);
    assert_eq!((summary(first), &first.all("OBX-5")[..3]), ("N1 F FFXF".into(), &["2", "1", ""].map(String::from)[..]));
    let notes = first.all("NTE-3").join(" ");
    assert!(notes.contains("not validated") && first.at("MSH-10").len() <= 20, "{notes}");
    assert!(pdf_text(&station, &decoded(&first.all("OBX-5.5")[3])).contains("Sometimes"));

    let changes: [(&[&str], &[&str]); 7] = [
        (&["result", "wording", &id, "official"], &["N1 C CCXC"]),
        (&["patient", "set", "P1", "--name", "Example"], &[]),
        (&["result", "move", &id, "P2"], &["N1 C WWWW", "N2 F FFXF"]),
        (&["result", "void", &id, "--why", "A mistake"], &["N2 X DDDD"]),
        (&["result", "unvoid", &id], &["N2 F FFXF"]),
        (&["send", "result", &earlier], &["N2 F FFXF"]),
        (&["patient", "merge", "P2", "P1"], &["N2 C WWWW", "N1 F FFXF", "N2 C WWWW", "N1 F FFXF"]),
    ];
    for (command, expected) in changes {
        let before = receiver.messages().len();
        station.ok(command);
        assert!(station.send());
        assert_eq!(Vec::from_iter(receiver.messages()[before..].iter().map(summary)), expected, "{command:?}");
    }
    let all = receiver.messages();
    assert_eq!(BTreeSet::from_iter(all.iter().map(|message| message.at("MSH-10"))).len(), all.len());
    assert!(all[2].at("OBR-3") == first.at("OBR-3") && all[3].at("OBR-3") != first.at("OBR-3"));
    assert!(!pdf_text(&station, &decoded(&all[2].all("OBX-5.5")[3])).contains("Sometimes"));

    station.form("P1", 9, &[]);
    let told = station.told("patient erase P1 --yes");
    assert!(told.contains("short 1 Mar 2025 (HL7), short 2 Mar 2025 (HL7).") && station.states().is_empty(), "{told}");
    assert!(station.send() && receiver.messages().len() == all.len());
}

#[test]
fn hl7_goes_over_tls_only_to_a_trusted_receiver_and_in_latin_1_if_asked() {
    let station = Station::with_numbers();
    station.make_certificates();
    station.ok(&["patient", "set", "P1", "--name", "Zoë", "--family-name", "Иванова"]);
    station.ok(&["patient", "set", "P2", "--record-number", "Н2"]);
    let receiver = Receiver::hl7(&station, &["latin-1", "own.pem", "own.key"]);
    station.route_to("hl7", receiver.port);
    station.route(&["hl7_tls true", "hl7_charset latin-1", "hl7_version 2.4"]);
    station.form("P1", 1, &[]);
    station.form("P2", 1, &[]);
    assert!(!station.send() && station.states()[0].contains("certificate") && receiver.messages().is_empty());
    fs::copy(station.path("ca.pem"), station.path("data/server-authority.pem")).unwrap();
    station.send();
    let [message] = &receiver.messages()[..] else { panic!("not one message") };
    assert_eq!(["PID-5.1", "PID-5.2", "MSH-18"].map(|place| message.at(place)), ["Ivanova", "Zoë", "8859/1"]);
    assert!(station.states()[1].starts_with("P2 blocked The record number has letters"));
}

/// The receiver is down, and then answers P1's result badly in each way, while P2's must still arrive.
fn through_every_setback(station: &Station, route: &str, receiver: &Receiver, word: &str) {
    station.route_to(route, free_port());
    station.route(&["timeout 3"]);
    station.form("P1", 1, &[]);
    station.ok(&["result", "void", &station.form("P2", 1, &[]), "--why", "Never sent"]);
    assert!(!station.send() && station.states()[0].contains("cannot reach"), "{:?}", station.states());
    assert!(station.listed("doctor", "check status").contains(&"sending warning".to_owned()));
    station.route_to(route, receiver.port);
    for (day, manner) in (2..).zip(["hang-up", "slow", "other", "refuse"]) {
        receiver.behave(&format!("{manner} {word}"));
        station.form("P2", day, &[]);
        assert!(!station.send());
        let open = station.listed("send list", "patient state");
        assert_eq!(open, [if manner == "refuse" { "P1 refused" } else { "P1 waiting" }], "{manner}");
    }
    assert!(station.states()[0].contains("Unknown patient"));
    receiver.behave("accept");
    assert!(!station.send());
    station.ok(&["send", "--refused"]);
    assert!(station.listed("doctor", "check status").contains(&"sending ok".to_owned()));
}

#[test]
fn an_hl7_receiver_that_misbehaves_gets_the_same_id_again_and_holds_up_no_other_result() {
    let station = Station::with_numbers();
    let receiver = Receiver::hl7(&station, &["utf-8"]);
    through_every_setback(&station, "hl7", &receiver, "|N1^");
    let (first, second): (Vec<_>, Vec<_>) = receiver.messages().into_iter().partition(|it| it.at("PID-3") == "N1");
    let ids = BTreeSet::from_iter(first.iter().map(|message| (message.at("MSH-10"), message.at("MSH-7"))));
    assert_eq!((first.len(), ids.len(), second.len()), (4, 1, 4));
}

#[test]
fn a_fhir_server_that_misbehaves_ends_with_each_result_once() {
    let station = Station::with_numbers();
    let server = Receiver::fhir(&station, &[]);
    let [first, _] = ["N1", "N2"].map(|number| server.add_patient(number, None));
    through_every_setback(&station, "fhir", &server, &first);
    assert_eq!(
        ["QuestionnaireResponse", "Observation", "DiagnosticReport"].map(|kind| server.resources(kind).len()),
        [5, 15, 5]
    );
}

#[test]
fn fhir_needs_exactly_one_patient_creates_none_and_withdraws_from_the_wrong_one() {
    let station = Station::with_numbers();
    let server = Receiver::fhir(&station, &[]);
    station.route_to("fhir", server.port);
    for (code, number) in [("P3", "N3"), ("P4", "N2,N3"), ("P5", "")] {
        station.ok(&["patient", "add", code, "--record-number", number]);
    }
    let [first, second, ..] = [("N1", Some("1950-04-03")), ("N2", None), ("N3", None), ("N3", None)]
        .map(|(it, born)| server.add_patient(it, born));
    let ids = ["P1", "P2", "P3", "P4", "P5"].map(|code| station.form(code, 1, &["--wording", "plain"]));
    assert!(!station.send());
    let reasons = ["another date of birth", "P2 sent", "Several patients", "No patient there", "no record number"];
    assert!(
        station.states().iter().zip(reasons).all(|(state, reason)| state.contains(reason)),
        "{:?}",
        station.states()
    );
    assert_eq!(server.resources("Patient").len(), 4);
    let (scores, report) = (server.resources("Observation"), server.resources("DiagnosticReport").remove(0));
    assert_eq!(
        json!(Vec::from_iter(scores.iter().map(|it| it["valueQuantity"]["value"].as_f64()))),
        json!([2.0, 1.0, null])
    );
    assert!(
        scores
            .iter()
            .all(|it| it["subject"]["reference"] == second && it["note"].to_string().contains("not validated"))
    );
    assert_eq!(server.ask(report["result"][0]["reference"].as_str().unwrap(), None), scores[0]);
    assert_eq!(server.ask(scores[0]["derivedFrom"][0]["reference"].as_str().unwrap(), None)["status"], "completed");
    assert!(pdf_text(&station, &decoded(report["presentedForm"][0]["data"].as_str().unwrap())).contains("N2"));

    station.ok(&["result", "void", &ids[0], "--why", "Never sent"]);
    station.ok(&["patient", "set", "P1", "--born", "1950-04-03"]);
    station.ok(&["result", "move", &ids[1], "P1"]);
    for id in &ids[2..] {
        station.ok(&["send", "leave", id]);
    }
    assert!(station.send());
    for (kind, count) in [("QuestionnaireResponse", 1), ("Observation", 3), ("DiagnosticReport", 1)] {
        let (withdrawn, standing): (Vec<_>, Vec<_>) =
            server.resources(kind).into_iter().partition(|it| it["status"] == "entered-in-error");
        let subjects = |all: Vec<Value>| {
            Vec::from_iter(all.iter().map(|it| it["subject"]["reference"].as_str().unwrap().to_owned()))
        };
        assert_eq!(
            (subjects(withdrawn), subjects(standing)),
            (vec![second.clone(); count], vec![first.clone(); count]),
            "{kind}"
        );
    }
}

#[test]
fn fhir_signs_in_over_https_with_a_token_or_by_smart_and_keeps_its_secrets_encrypted() {
    let station = Station::with_numbers();
    station.make_certificates();
    let server = Receiver::fhir(&station, &["own.pem", "own.key"]);
    station.write("fhir/token", "example-token-123");
    station.refused(&["settings", "set", "send.fhir", "http://records.example/fhir"]);
    station.route(&[&format!("fhir https://127.0.0.1:{}", server.port), &format!("fhir_system {NUMBERS}")]);
    let tried = || String::from_utf8(station.run(&["send", "try"], "").stdout).unwrap();
    assert!(tried().contains("certificate"), "{}", tried());
    fs::copy(station.path("ca.pem"), station.path("data/server-authority.pem")).unwrap();
    assert!(tried().contains("401"), "{}", tried());
    assert!(station.run(&["settings", "set", "send.fhir_token"], "example-token-123\n").status.success());
    assert!(tried().contains("Nothing was stored"), "{}", tried());
    let search = Command::new("grep").args(["-r", "example-token"]).arg(station.data()).output().unwrap();
    assert!(search.stdout.is_empty() && !station.ok(&["settings", "list"]).contains("example-token"));

    station.write("fhir/token", "another-token");
    station.route(&["fhir_client example"]);
    Station::new().ok(&["send", "key", "--out", station.path("fhir/jwks.json").to_str().unwrap()]);
    assert!(tried().contains("invalid_client"), "{}", tried());
    station.ok(&["send", "key", "--out", "fhir/jwks.json"]);
    assert!(tried().contains("Nothing was stored"), "{}", tried());
}

fn files(station: &Station) -> Vec<String> {
    let names =
        fs::read_dir(station.path("out")).unwrap().map(|entry| entry.unwrap().file_name().into_string().unwrap());
    BTreeSet::from_iter(names).into_iter().collect()
}

fn with_folder() -> Station {
    let station = Station::with_numbers();
    fs::create_dir(station.path("out")).unwrap();
    station.route(&[&format!("folder {}", station.path("out").display())]);
    station
}

#[test]
fn a_folder_gets_a_report_and_its_data_once_released_and_never_an_unconfirmed_sum() {
    let station = with_folder();
    for unfit in [station.path("data/backups").to_str().unwrap(), "out", "/no/such/folder"] {
        station.refused(&["settings", "set", "send.folder", unfit]);
    }
    let choices = "\"0, Never | 1, Sometimes | 2, Often\"";
    let head = "Variable / Field Name,Form Name,Field Type,Field Label,\"Choices, Calculations, OR Slider Labels\"";
    station.write(
        "mood.csv",
        format!("{head}\nid,mood,text,Id,\na,mood,radio,Calm?,{choices}\nb,mood,radio,Rested?,{choices}\n"),
    );
    station.ok(&["instruments", "import", "mood.csv", "--id", "mood"]);
    station.route(&["release true"]);
    station.write("form.csv", "id,date,a,b\nP1,2025-03-01,2,1\n");
    station.ok(&["enter", "mood", "form.csv"]);
    assert!(station.send() && files(&station).is_empty());
    let id = station.listed("send list", "id").remove(0);
    let data = |command: &[&str]| {
        station.ok(command);
        assert!(station.send());
        let [data, report] = &files(&station)[..] else { panic!("{:?}", files(&station)) };
        let data: Value = serde_json::from_slice(&fs::read(station.path("out").join(data)).unwrap()).unwrap();
        assert!(report.starts_with("N1_2025-03-01_mood_") && data["report"] == **report);
        data
    };
    let unconfirmed = data(&["send", "release", &id]);
    assert!(
        unconfirmed["scores"] == json!([]) && unconfirmed["obtained"]["notes"] == json!(["unconfirmed-sum"]),
        "{unconfirmed}"
    );
    let stated = data(&["instruments", "scoring", "mood", "--scale", "total=all", "--better", "higher"]);
    assert_eq!(
        [&stated["purport"], &stated["scores"][0]["value"], &stated["result"]],
        [&json!("correction"), &json!(3.0), &unconfirmed["result"]]
    );
    let voided = data(&["result", "void", &id, "--why", "A mistake"]);
    assert!(voided["purport"] == "voided" && voided["scores"] == json!([]));
}

#[test]
fn a_partners_prorated_result_says_so_beside_each_score() {
    let station = Station::with_numbers();
    let receiver = Receiver::hl7(&station, &["utf-8"]);
    station.route_to("hl7", receiver.port);
    let items = String::from_iter((1..=28).map(|item| format!(",Q{item}")));
    station.write("form.csv", format!("id{items}\nP1,{}\n", ",1".repeat(27)));
    station.ok(&["enter", "qol-aphasia-28", "form.csv", "--proxy"]);
    assert!(station.send());
    let message = receiver.messages().remove(0);
    let notes = message.all("NTE-3");
    assert_eq!(notes.iter().filter(|note| note.contains("partner")).count(), message.all("OBX-2").len());
    assert!(
        notes.iter().any(|note| note.contains("27 of 28") && note.to_lowercase().contains("prorated")),
        "{notes:?}"
    );
}

#[test]
fn kills_while_sending_lose_nothing_and_make_no_duplicate() {
    const RESULTS: u8 = 12;
    let station = with_folder();
    let (receiver, server) = (Receiver::hl7(&station, &["utf-8"]), Receiver::fhir(&station, &[]));
    server.add_patient("N1", None);
    station.route_to("hl7", receiver.port);
    station.route_to("fhir", server.port);
    station.write(
        "forms.csv",
        format!(
            "id,date,A,B,C\n{}",
            String::from_iter((1..=RESULTS).map(|day| format!("P1,2025-03-{day:02},2,1,0\n")))
        ),
    );
    station.ok(&["enter", "short", "forms.csv"]);
    let (mut random, mut kills) = (fastrand::Rng::with_seed(1), 0);
    // The patience grows, so that a slow machine comes to an end too.
    for patience in (200..).step_by(15) {
        let mut program = station.command(&["send"]).stdout(Stdio::null()).spawn().unwrap();
        std::thread::sleep(Duration::from_millis(random.u64(20..patience)));
        program.kill().unwrap();
        if program.wait().unwrap().success() {
            break;
        }
        kills += 1;
        for name in files(&station).iter().filter(|name| name.ends_with(".json")) {
            let data: Value = serde_json::from_slice(&fs::read(station.path("out").join(name)).unwrap()).unwrap();
            assert!(fs::read(station.path("out").join(data["report"].as_str().unwrap())).unwrap().ends_with(b"%%EOF"));
        }
    }
    let ids =
        BTreeSet::from_iter(receiver.messages().iter().map(|message| (message.at("MSH-10"), message.at("OBR-7"))));
    let counts = [
        files(&station).len() / 2,
        ids.len(),
        server.resources("QuestionnaireResponse").len(),
        server.resources("Observation").len() / 3,
    ];
    assert!(counts == [usize::from(RESULTS); 4] && kills > 3, "{counts:?} after {kills} kills");
}

#[test]
fn of_stations_that_share_one_sends_each_result_and_each_sees_how_it_stands() {
    let (server, hall) = (Postgres::start(), Station::with_numbers());
    let (receiver, [ward, office]) = (Receiver::hl7(&hall, &["utf-8"]), [(); 2].map(|()| Station::new()));
    let all = [(&hall, "hall"), (&ward, "ward"), (&office, "office")];
    let sync = || (0..2).for_each(|_| all.iter().for_each(|(station, _)| drop(station.ok(&["sync"]))));
    server.add_station("ward");
    server.add_station("office");
    for (station, name) in all {
        station.write("data/station.toml", format!("name = '{name}'\n[sync]\nurl = '{}'\n", server.url(name)));
    }
    hall.form("P1", 1, &[]);
    hall.route_to("hl7", receiver.port);
    ward.route_to("hl7", receiver.port);
    sync();
    let own = hall.form("P1", 2, &[]);
    // The office has no route. Its result is of a later second than the others' routes.
    std::thread::sleep(Duration::from_millis(1100));
    office.write("today.csv", "id,A,B,C\nP2,0,0,0\n");
    office.ok(&["enter", "short", "today.csv"]);
    sync();
    let both = [&hall, &ward].map(|station| station.command(&["send"]).spawn().unwrap());
    for mut program in both {
        program.wait().unwrap();
    }
    sync();
    assert!(hall.send() && ward.send());
    let mut sent = Vec::from_iter(receiver.messages().iter().map(summary));
    sent.sort();
    assert_eq!(sent, ["N1 F FFXF", "N2 F FFFF"]);

    ward.refused(&["send", "result", &own]);
    office.ok(&["result", "void", &own, "--why", "A mistake"]);
    sync();
    assert!(ward.send() && hall.send());
    assert_eq!(Vec::from_iter(receiver.messages()[2..].iter().map(summary)), ["N1 X DDDD"]);
    assert!(office.told("patient erase P2 --yes").contains("had been sent"));
}

#[test]
fn a_sitting_on_the_kiosk_arrives_by_itself_and_the_desk_says_what_holds_it_up() {
    let port = free_port();
    let station = Station::brisk(&format!("[web]\nlisten = '127.0.0.1:{port}'"));
    let receiver = Receiver::hl7(&station, &["utf-8"]);
    station.route_to("hl7", receiver.port);
    station.route(&["release true"]);
    let window = Window::open(&station).unguarded();
    window.arrive(&station.ticket("P1", "short", "en"));
    window.answer_until("thanks", choosing([3, 2, 1]));
    let mut desk = Client::paired(&station, port, "Office");
    desk.enter(PIN);
    let mut until = |ids: &str, words: &str| wait_until(words, || desk.press(ids).text().contains(words));
    until("results", "Results are not reaching the record system");
    until("results sending-warning delivery-1", "The patient has no record number");
    station.ok(&["patient", "set", "P1", "--record-number", "N1"]);
    until("results", "Results wait to be released");
    receiver.behave("refuse");
    until("results result-1 release", "Waits to be sent");
    until("results result-1", "Refused. The receiver says: AE: Unknown patient");
    receiver.behave("accept");
    until("station record-system try-routes", "The connection opens");
    until("back send-now results result-1", "(HL7): ");
    until("results result-1", "(HL7): Sent.");
    assert_eq!(Vec::from_iter(receiver.messages().iter().map(summary)), ["N1 F FFFF"]);
    until("open-patient details erase-patient confirm", "had been sent to the record system");
}

#[test]
fn a_server_loads_the_export_twice_with_no_duplicate() {
    let station = Station::with_numbers();
    station.ok(&["enter", "qualeffo-41", &crate::support::case("qualeffo-41.answers.csv")]);
    let definition = fs::read_to_string(station.path("data/instruments/short/instrument.toml")).unwrap();
    station.write(
        "data/instruments/short/instrument.toml",
        definition + "[[rules]]\nwhen = 'A'\nis = ['0']\nskip = ['C']\n",
    );
    station.form("P1", 1, &[]);
    let server = Receiver::fhir(&station, &[]);
    let mut expected = Vec::new();
    for _ in 0..2 {
        station.ok(&["export", "--format", "fhir", "--loadable", "--names", "--out", "all.json"]);
        let bundle: Value = serde_json::from_slice(&fs::read(station.path("all.json")).unwrap()).unwrap();
        let answer = server.ask("", Some(&bundle));
        let statuses =
            answer["entry"].as_array().unwrap_or_else(|| panic!("{answer}")).iter().map(|it| &it["response"]["status"]);
        assert!(statuses.clone().all(|status| status == "200" || status == "201") && statuses.count() > 20);
        expected =
            bundle["entry"].as_array().unwrap().iter().map(|entry| entry["resource"]["resourceType"].clone()).collect();
    }
    for kind in ["Patient", "Questionnaire", "QuestionnaireResponse", "Observation"] {
        assert_eq!(server.resources(kind).len(), expected.iter().filter(|it| **it == kind).count(), "{kind}");
    }
    let questionnaires = json!(server.resources("Questionnaire")).to_string();
    assert!(questionnaires.contains(r#""operator":"exists""#) && !questionnaires.contains("!="));
    let score = server.resources("Observation").remove(0);
    let response = server.ask(score["derivedFrom"][0]["reference"].as_str().unwrap(), None);
    assert!(
        server.ask(response["subject"]["reference"].as_str().unwrap(), None)["identifier"][0]["system"].is_string()
    );
    assert!(server.resources("Questionnaire").iter().any(|it| it["url"] == response["questionnaire"]));
}
