//! A reference picture of each kind of screen, on the smallest panel.

use std::collections::BTreeSet;
use std::fs;
use std::os::unix::fs::FileExt;

use jiff::SignedDuration;
use slint::ComponentHandle;

use super::Easel;
use super::references::References;
use crate::core::app::Event;
use crate::core::checks::{Check, Finding};
use crate::core::config::Config;
use crate::core::desk::{self, Page, Reply};
use crate::core::instrument::{Language, Library};
use crate::core::kiosk::tour;
use crate::core::layout;
use crate::core::network::{Network, Protection, Wifi};
use crate::core::panel::Panel;
use crate::core::record::{Access, Details, Mode, Moment, Pin};
use crate::core::screen::Control;
use crate::core::status::Condition;
use crate::core::ticket;
use crate::core::voice::Voice;
use crate::core::web::{Browser, Certificate, Invitation, Serving};
use crate::service::demo::{invent, sit};
use crate::service::sending::Sender;
use crate::shell::paint_desk::DeskPainter;
use crate::shell::rig::{self, PIN, Rig, STAFF, order};
use crate::shell::worker;

fn panel() -> Panel {
    "pi7".parse().unwrap()
}

#[test]
fn the_patients_screens_match_their_reference_pictures() {
    let (mut references, library) = (References::of("patient"), Library::bundled());
    let mut easel = Easel::new(&panel(), Default::default()).unwrap();
    let screens = |instrument, language, access| {
        tour(&library.edition(instrument, language).unwrap(), &Config { panel: panel(), access, ..Config::default() })
    };

    // Of screens that differ only in their words, the first stands for all. `chosen` is drawn below.
    let mut kinds = BTreeSet::from(["chosen".to_owned()]);
    for (name, screen) in screens("qol-aphasia-28", Language::En, Access::default()) {
        let repeated = ["section", "info", "gate", "item", "examples", "practice", "identity", "ticket-"];
        let kind = repeated.into_iter().find(|kind| name.contains(kind)).unwrap_or(&name);
        let kind = if kind == "ticket-" { "ticket-refused" } else { kind };
        if kinds.insert(kind.to_owned()) {
            references.check(kind, &easel.draw(&layout::place(&screen, &panel())).unwrap());
        }
    }

    let usual = Access::default();
    let helped = Access { reads: false, choices: crate::core::record::Choices::Two, check: true, ..usual };
    for (picture, instrument, language, access, name) in [
        ("de-welcome", "saqol-39g", Language::De, usual, "welcome"),
        ("de-item", "saqol-39g", Language::De, usual, "item-SC1"),
        ("nl-long-answers", "qualeffo-41", Language::Nl, usual, "chosen"),
        ("de-two-first", "saqol-39g", Language::De, helped, "item-SC1"),
        ("de-two-next", "saqol-39g", Language::De, helped, "item-SC1-then-1-then-2"),
        ("de-two-applies", "qol-a-56", Language::De, helped, "item-Q1"),
        ("de-private", "saqol-39g", Language::De, helped, "private"),
        ("de-check", "saqol-39g", Language::De, helped, "check-2"),
        ("de-practice", "saqol-39g", Language::De, usual, "practice-bad-missed"),
        ("high-contrast", "saqol-39g", Language::En, Access { high_contrast: true, ..usual }, "chosen"),
        ("large-text", "saqol-39g", Language::En, Access { large_text: true, pictures: false, ..usual }, "item-SC1"),
    ] {
        let (_, screen) = screens(instrument, language, access).into_iter().find(|(it, _)| it == name).unwrap();
        references.check(picture, &easel.draw(&layout::place(&screen, &panel())).unwrap());
    }

    let (_, screen) = screens("saqol-39g", Language::En, usual).into_iter().find(|(it, _)| it == "chosen").unwrap();
    (easel.marks.focused, easel.marks.spoken) = (Some(Control::Answer(4)), Some(Control::Answer(3)));
    references.check("focused-and-spoken", &easel.draw(&layout::place(&screen, &panel())).unwrap());
    references.assert_unchanged();
}

fn days_ago(days: i64) -> Moment {
    let today: jiff::Timestamp = "2026-03-02T09:30:00Z".parse().unwrap();
    Moment { at: today - SignedDuration::from_hours(24 * days), offset: jiff::tz::Offset::UTC }
}

/// Replaces whatever a page has from chance or from this computer.
fn steady(page: &mut Page) {
    let of_no_disk = |condition: &mut Condition| {
        condition.warnings.retain(|key| !["low-space-warning", "volatile-warning", "clock-warning"].contains(key));
    };
    match page {
        Page::Results(latest) => of_no_disk(&mut latest.condition),
        Page::Station(condition) => of_no_disk(condition),
        Page::Ticket(issued) => issued.1.digits = ticket::from_random(38_215),
        Page::Patient(file) => {
            for ticket in &mut file.tickets {
                ticket.digits = ticket::from_random(38_215);
            }
        }
        Page::Identity(identity) => identity.cards.iter_mut().for_each(|card| card.made = days_ago(1)),
        Page::RecoveryKey { key, .. } => *key = rig::recovery_key(),
        Page::Backups(backups) => backups.automatic = Some(days_ago(1)),
        _ => {}
    }
}

/// The real desk, drawn, on a real store whose clock stands still.
struct DrawnDesk {
    rig: Rig,
    easel: Easel,
    painter: DeskPainter,
    references: References,
}

impl DrawnDesk {
    fn new(group: &str, drive: &std::path::Path) -> Self {
        let mut rig = Rig::without_staff(Config { panel: panel(), drive: Some(drive.to_owned()), ..Config::default() });
        fs::write(rig.data.config_file(), "name = 'Example station'").unwrap();
        rig.restart();
        let easel = Easel::new(&panel(), Default::default()).unwrap();
        easel.window.set_at_desk(true);
        let painter = DeskPainter::new(&easel.window, &panel());
        let mut desk = Self { rig, easel, painter, references: References::of(group) };
        desk.set_clock(100);
        desk.rig.store().vouch_for_clock(true).unwrap();
        desk.rig.stalled = Some(Vec::new());
        desk
    }

    fn set_clock(&mut self, days: i64) {
        self.rig.station.store_mut().clock = Box::new(move || days_ago(days));
    }

    fn answer(&mut self) {
        while let Some((request, job)) = self.rig.stalled.as_mut().unwrap().pop() {
            let mut event = worker::finish(&mut self.rig.station, request, job);
            if let Event::Desk(desk::Event::Replied { reply: Ok(reply), .. }) = &mut event {
                match reply {
                    Reply::Page(page) | Reply::Done { page: Some(page), .. } => steady(page),
                    Reply::Damaged(offer) => offer.made = offer.made.and(Some(days_ago(1))),
                    _ => {}
                }
            }
            self.rig.send(event);
        }
    }

    #[track_caller]
    fn press(&mut self, ids: &str) {
        for id in ids.split(' ') {
            self.rig.press(id);
            self.answer();
        }
    }

    /// Presses a control, and gives the desk this page in place of what the store would.
    fn pretend(&mut self, id: &str, page: Page) {
        self.rig.press(id);
        let (request, _) = self.rig.stalled.as_mut().unwrap().pop().unwrap();
        self.rig.send(Event::Desk(desk::Event::Replied { request, reply: Ok(page.into()), fresh: None }));
    }

    fn enter(&mut self, text: &str) {
        self.rig.scan(text);
        self.answer();
    }

    /// Draws the page with its rows moved up by so many pixels.
    fn draw_scrolled(&mut self, name: &str, pixels: f32) {
        self.painter.paint(&self.easel.window, &self.rig.app.desk);
        // The rows have no height to scroll through until they are drawn.
        if pixels > 0.0 {
            self.easel.canvas.draw().unwrap();
            self.easel.window.global::<sayso_ui::Desk>().set_scrolled(-pixels);
        }
        self.references.check(name, &self.easel.canvas.draw().unwrap());
    }

    fn draw(&mut self, name: &str) {
        self.draw_scrolled(name, 0.0);
    }

    #[track_caller]
    fn draw_after(&mut self, ids: &str, name: &str) {
        self.press(ids);
        self.draw(name);
    }

    /// Two members of staff, and four patients with a history. The last has a partner's result, and an open ticket.
    fn furnish(&mut self) {
        let (library, mut random) = (Library::bundled(), fastrand::Rng::with_seed(1));
        let edition = library.edition("qol-aphasia-28", Language::En).unwrap();
        self.rig.store().add_staff("Admin", &Pin::new(PIN).unwrap(), true).unwrap();
        self.rig.store().add_staff("Assistant", &Pin::new(PIN).unwrap(), false).unwrap();
        self.rig.store().adopt_recovery_key(&rig::recovery_key()).unwrap();
        let patients = [4, 3, 2, 1].map(|number| {
            let (code, name) = (format!("EXAMPLE-{number}"), Some(format!("Example patient {number}")));
            self.rig.patient(Details { code, name, ..Details::default() })
        });
        for (days, wellness) in [(60, 0.3), (30, 0.45), (3, 0.6)] {
            for (later, patient) in (0..).zip(&patients) {
                self.set_clock(days - later);
                let answers = invent(&edition, wellness + 0.04 * later as f64, &mut random);
                sit(self.rig.store(), &library, patient, &edition, Mode::Alone, answers).unwrap();
            }
        }
        let answers = invent(&edition, 0.5, &mut random);
        sit(self.rig.store(), &library, &patients[3], &edition, Mode::Proxy, answers).unwrap();
        self.rig.ticket("EXAMPLE-1", &[order("saqol-39g", Language::En)]);
        self.rig.app = crate::core::app::App::new(&self.rig.station.config);
        self.rig.send(Event::Started { has_staff: true });
    }

    fn sign_in(&mut self) {
        self.press("staff staff-Admin");
        self.enter(PIN);
    }
}

#[test]
fn the_therapists_pages_match_their_reference_pictures() {
    let drive = tempfile::tempdir().unwrap();
    let mut desk = DrawnDesk::new("therapist", drive.path());
    desk.furnish();
    desk.draw_after("staff", "who");
    desk.press("staff-Assistant");
    desk.enter("000000");
    desk.draw("wrong-pin");
    desk.enter(PIN);
    desk.draw("results");
    desk.draw_after("result-2", "result");
    for (name, pixels) in [("scores", 330.0), ("charts", 700.0), ("partner", 1440.0), ("answers", 2250.0)] {
        desk.draw_scrolled(&format!("result-{name}"), pixels);
    }
    desk.draw_after("move-result", "move-result");
    desk.draw_after("patient-EXAMPLE-2", "confirm");
    desk.draw_after("cancel back back patients", "patients");
    desk.draw_after("search key-e", "search");
    desk.draw_after("key-enter patient-EXAMPLE-1", "patient");
    desk.draw_after("details", "details");
    desk.draw_after("back access", "access");
    desk.draw_after("back assign instrument-tiny", "assign");
    desk.draw_after("make-ticket", "ticket");
    desk.press("lock staff staff-Assistant");
    desk.enter(PIN);
    desk.draw_after("station analysis", "analyses");
    desk.draw_after("analyse-qol-aphasia-28", "analysis");
    desk.draw_after("back back instrument-saqol-39g", "instrument");
    desk.draw_after("back language-de results", "de-results");
    desk.draw_after("result-2", "de-result");
    desk.references.assert_unchanged();
}

#[test]
fn the_administrators_pages_match_their_reference_pictures() {
    let drive = tempfile::tempdir().unwrap();
    let given = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/released/given");
    fs::copy(given.join("week.csv"), drive.path().join("week.csv")).unwrap();
    fs::write(drive.path().join("wording.csv"), "key,text\nwalk,Can you walk?\nstairs,\nhope,\nsleep,\n").unwrap();
    let mut desk = DrawnDesk::new("administrator", drive.path());
    desk.furnish();
    desk.draw_after("staff staff-Admin forgotten-pin", "forgotten-pin");
    desk.press("back back back");
    desk.sign_in();
    desk.draw_after("result-1 back station", "station");

    // The real findings describe this computer, so the desk is given these.
    let findings = vec![
        (Check::Configuration, Finding::Configured),
        (Check::Display, Finding::NoDisplay { on_pi: true }),
        (Check::Storage, Finding::NearlyFull { free_mb: 90 }),
        (Check::Clock, Finding::Time(days_ago(0))),
    ];
    desk.pretend("checks", Page::Checks(findings));
    desk.draw("checks");

    desk.draw_after("back clock", "clock");
    desk.draw_after("set-clock key-0 key-2", "set-clock");
    desk.draw_after("back back manage-staff", "staff");
    desk.draw_after("staff-Assistant", "member");
    desk.draw_after("back back audit-trail", "audit-trail");
    desk.draw_after("back backups", "backups");
    desk.draw_after("back export", "export");
    desk.draw_after("back install", "install");
    desk.draw_after("file-wording.csv language-en", "install-wording");
    desk.draw_after("install-now", "faults");
    desk.draw_after("back back file-week.csv", "forms");
    desk.draw_after("form-week", "import");
    desk.draw_after("import-flags", "flags");
    desk.draw_after("back back back back instrument-tiny own-wording", "wordings");
    desk.draw_after("back back language-de", "de-station");

    desk.press("lock");
    desk.rig.maintain();
    desk.rig.data.open().unwrap().scour().unwrap();
    fs::File::options().write(true).open(desk.rig.data.database()).unwrap().write_all_at(&[0x55; 8192], 0).unwrap();
    desk.rig.restart();
    desk.rig.stalled = Some(Vec::new());
    desk.draw_after("staff", "damaged");
    desk.references.assert_unchanged();
}

#[test]
fn the_settings_pages_match_their_reference_pictures() {
    let drive = tempfile::tempdir().unwrap();
    let mut desk = DrawnDesk::new("settings", drive.path());
    desk.furnish();
    desk.rig.store().set_being_set_up(true).unwrap();
    fs::write(desk.rig.data.config_file(), "time_zone = 'Europe/Berlin'\nsound_card = 'Device'").unwrap();
    desk.sign_in();
    desk.draw_after("station language-de results", "results");
    desk.draw_after("go-on-setting-up", "set-up");
    desk.draw_after("back station settings", "settings");
    for topic in ["languages", "sound", "station", "times", "server"] {
        desk.draw_after(&format!("settings-{topic}"), topic);
        desk.press("back");
    }
    desk.draw_after("settings-server setting-sync-url", "address");
    desk.draw_after("back back settings-languages offer-nl", "restart");

    // Only a station that has the display to itself can turn it.
    desk.rig.press("back");
    desk.answer();
    desk.pretend("display", Page::Display(desk::settings::DisplayForm::new(&desk.rig.station.config, true)));
    desk.draw_after("rotation-90", "display");

    // And only such a station looks after its network.
    desk.press("back");
    let wifi = |name: &str, protection, is_joined| Wifi { name: name.to_owned(), protection, signal: 72, is_joined };
    let nearby =
        vec![wifi("Example", Protection::Password, true), wifi("Example staff", Protection::Unsupported, false)];
    desk.pretend("display", Page::Network(Network { has_cable: false, radio: Some(true), nearby }));
    desk.draw("network");
    desk.draw_after("wifi-Example key-accents", "wifi-password");
    desk.references.assert_unchanged();
}

#[test]
fn the_pages_for_browsers_and_the_record_system_match_their_reference_pictures() {
    let drive = tempfile::tempdir().unwrap();
    for (name, content) in [("new.sayso-update", ""), ("authority.pem", ""), ("station.pem", "PRIVATE KEY-----")] {
        fs::write(drive.path().join(name), content).unwrap();
    }
    let mut desk = DrawnDesk::new("network", drive.path());
    desk.furnish();
    desk.sign_in();
    desk.draw_after("station language-de install", "install");
    desk.draw_after("file-new.sayso-update", "update");
    desk.draw_after("back back settings settings-web", "browsers-off");

    let (until, addresses) = (jiff::civil::date(2049, 12, 31), vec!["https://192.0.2.17:8443".to_owned()]);
    let certificate =
        Certificate { fingerprint: "0123456789abcdef".repeat(4), names: Vec::new(), until, is_clinics: false };
    let browsers = vec![Browser { number: 1, name: "Raum 12".to_owned(), paired: days_ago(1).date() }];
    let (listen, name) = ("0.0.0.0:8443".parse().ok(), String::new());
    let serving = Serving {
        listen,
        name,
        addresses: addresses.clone(),
        trouble: None,
        browsers,
        certificate: Some(certificate.clone()),
    };
    desk.pretend("off", Page::Serving(Box::new(serving)));
    desk.draw("browsers");
    desk.pretend(
        "pair-browser",
        Page::Invitation(Box::new(Invitation { code: "4821 0937 5516".to_owned(), addresses, certificate })),
    );
    desk.draw("pairing-code");

    desk.press("back back settings-send setting-send-hl7");
    desk.enter("127.0.0.1:9");
    desk.draw_after("confirm", "routes");
    desk.press("back back record-system send-earlier confirm");
    Sender::all_now(&crate::service::station::Station::open(&desk.rig.data).unwrap()).unwrap();
    desk.draw_after("back results", "stuck");
    desk.draw_after("sending-warning", "queue");
    desk.press("delivery-1");
    desk.draw_scrolled("result", 640.0);
    desk.press("back");
    for _ in 0..2 {
        desk.rig.send(Event::Key(crate::core::app::KeyPress::Backward));
    }
    desk.draw("focus");
    desk.references.assert_unchanged();
}

#[test]
fn the_voices_pages_match_their_reference_pictures() {
    let drive = tempfile::tempdir().unwrap();
    let mut desk = DrawnDesk::new("voices", drive.path());
    desk.furnish();
    desk.sign_in();
    desk.draw_after(
        "station language-de patients patient-EXAMPLE-1 assign language-nl instrument-feedback",
        "de-assign",
    );
    desk.draw_after("back back station voices", "de-languages");
    desk.draw_after("voices-nl", "de-robot");
    desk.draw_after("model-get", "de-licence");
    desk.draw_after("confirm", "de-downloading");
    desk.press("back voices-de hear-robot");
    assert_eq!(
        desk.rig.saying.as_ref().map(|script| (script.language, script.only)),
        Some((Language::De, Some(Voice::Robot)))
    );

    // Only its description is read here.
    let model = desk.rig.data.voices().join("de/model");
    fs::create_dir_all(&model).unwrap();
    let about =
        "name = 'de_DE-thorsten-medium'\nchecksum = ''\nsettings_checksum = ''\nstretch = 1.0\nwords_per_minute = 150";
    fs::write(model.join("voice.toml"), about).unwrap();
    desk.press("prefer-robot prefer-best");
    desk.draw("de-rendering");
    desk.press("correction-add");
    desk.draw("de-word");
    desk.enter("KG");
    desk.enter("Krankengymnastik");
    desk.draw_scrolled("de-corrections", 330.0);
    desk.draw_after("correction-of-KG hear", "de-correction");
    assert_eq!(desk.rig.saying.as_ref().unwrap().lines, ["KG"]);
    desk.press("correction-remove model-remove confirm");
    assert!(!model.exists() && desk.rig.store().voice_preferences().unwrap()[&Language::De] == Default::default());
    desk.references.assert_unchanged();
}

#[test]
fn the_pages_for_someone_who_does_not_read_match_their_reference_pictures() {
    let drive = tempfile::tempdir().unwrap();
    let shades = image::RgbImage::from_fn(90, 60, |x, y| image::Rgb([2 * x as u8, 4 * y as u8, 160]));
    shades.save(drive.path().join("example.png")).unwrap();
    let mut desk = DrawnDesk::new("no-reading", drive.path());
    desk.furnish();
    desk.sign_in();
    desk.press("station language-de patients patient-EXAMPLE-1 card-and-photograph print-card add-tag");
    desk.enter("04A1B2C3");
    desk.draw("de-cards");
    desk.draw_after("choose-photograph file-example.png", "de-photograph");
    desk.draw_after("use-photograph back access reads-no choices-two", "de-access");
    desk.draw_after("back assign instrument-tiny", "de-assign");
    desk.draw_after("instrument-tiny mode-proxy pronoun-she", "de-assign-partner");
    desk.draw_after("back back station instrument-tiny pictures-and-faces", "de-pictures");
    desk.draw_after("item-stairs good-end-first", "de-preview");
    desk.draw_after("other-picture", "de-gallery");
    desk.press("no-picture item-done save-pictures");
    let edition = desk.rig.data.library().unwrap().edition("tiny", Language::En).unwrap();
    let state = |id| edition.definition.item(id).map(|item| (item.picture.as_deref(), edition.is_best_first(item)));
    assert_eq!([state("walk"), state("stairs")], [Some((Some("walking"), false)), Some((None, true))]);

    desk.press("lock");
    desk.enter("04A1B2C3");
    desk.easel.window.set_at_desk(false);
    desk.references.check("identity", &desk.easel.draw(desk.rig.app.kiosk.scene()).unwrap());
    desk.references.assert_unchanged();
}

#[test]
fn the_scoring_pages_match_their_reference_pictures() {
    let drive = tempfile::tempdir().unwrap();
    let often = "\"0, Nie | 1, Manchmal | 2, Oft\"";
    let fields = format!(
        "field_name,form_name,section_header,field_type,field_label,select_choices_or_calculations\n\
         a,garten,Arbeit,radio,Ermüdet Sie das Graben?,{often}\nb,garten,,radio,Fühlen Sie sich frisch?,{often}\n\
         c,garten,Ruhe,radio,Stört Sie der Lärm?,{often}\nd,garten,,slider,Wie stark ist der Schmerz?,Kein Schmerz | Sehr stark"
    );
    fs::write(drive.path().join("garten.csv"), fields).unwrap();
    let mut desk = DrawnDesk::new("scoring", drive.path());
    desk.furnish();
    desk.sign_in();
    desk.draw_after("station language-de install file-garten.csv", "de-proposed");
    desk.draw_after("state-scoring", "de-scoring");
    desk.draw_scrolled("de-scoring-ways", 330.0);
    desk.draw_after("by-section scoring-reversed item-b", "de-reversed");
    desk.draw_after("scoring-done scale-part-1 better-lower miss-more", "de-scale");
    desk.press("scoring-done scale-part-2 scale-items item-d scoring-done scoring-done confirm-scoring install-now");
    let edition = desk.rig.data.library().unwrap().edition("garten", Language::De).unwrap();
    let scales =
        edition.definition.scales.iter().map(|it| (it.items.as_ref().unwrap().len(), it.values.len(), it.min_answered));
    assert_eq!(Vec::from_iter(scales), [(2, 1, 0.5), (1, 0, 1.0)]);

    let config = Config { panel: panel(), ..Config::default() };
    let (_, levels) = tour(&edition, &config).into_iter().find(|(name, _)| name == "item-d").unwrap();
    desk.easel.window.set_at_desk(false);
    desk.references.check("de-levels", &desk.easel.draw(&layout::place(&levels, &panel())).unwrap());
    desk.references.assert_unchanged();
}

#[test]
fn the_set_up_pages_match_their_reference_pictures() {
    let drive = tempfile::tempdir().unwrap();
    fs::write(drive.path().join("example.sayso"), "").unwrap();
    let mut desk = DrawnDesk::new("set-up", drive.path());
    desk.draw("name");
    desk.draw_after("restore", "restore");
    desk.press("back");
    for text in [STAFF, PIN, PIN] {
        desk.enter(text);
    }
    desk.draw("recovery-key");
    desk.references.assert_unchanged();
}

#[test]
fn the_pages_of_a_clinics_week_match_their_reference_pictures() {
    let drive = tempfile::tempdir().unwrap();
    let list = "Code;Vorname;Nachname;Geburtsdatum;Geschlecht;Aktennummer;Zimmer\nEXAMPLE-8;Example;Dvořák;25.03.1950;w;4711;2\nEXAMPLE-9;Example;Dvořák;;;;3";
    fs::write(drive.path().join("liste.csv"), encoding_rs::WINDOWS_1250.encode(list).0).unwrap();
    let mut desk = DrawnDesk::new("week", drive.path());
    let (library, mut random) = (Library::bundled(), fastrand::Rng::with_seed(2));
    let edition = library.edition("saqol-39g", Language::De).unwrap();
    for (days, wellness) in [(99, 0.3), (92, 0.4), (61, 0.5)] {
        desk.set_clock(days);
        for number in 10..20 {
            let groups = [("partner".to_owned(), ["yes", "no"][number % 2].to_owned())].into();
            let patient = desk.rig.patient(Details { code: format!("EXAMPLE-{number}"), groups, ..Details::default() });
            let answers = invent(&edition, wellness + 0.25 * random.f64(), &mut random);
            sit(desk.rig.store(), &library, &patient, &edition, Mode::Alone, answers).unwrap();
        }
    }
    desk.furnish();
    desk.sign_in();
    desk.draw_after("station language-de to-answer", "waiting");
    desk.draw_after("plan-for-group group-partner=yes instrument-feedback", "plan");
    desk.draw_after("back back patients load-sheet file-liste.csv", "encoding");
    desk.draw_after("encoding-windows-1250", "list");
    desk.rig.patient(Details { code: "EXAMPLE-8".into(), name: Some("Example Dvořák".into()), ..Details::default() });
    desk.press("back sheet-of-forms");
    desk.draw("sheets");
    desk.press("back patient-EXAMPLE-8 details born");
    desk.enter("25031950");
    desk.draw("details");
    desk.draw_scrolled("rights", 1180.0);
    desk.draw_after("merge-patient patient-EXAMPLE-2", "merge");
    desk.press("cancel back back back patient-EXAMPLE-10 result-1");
    desk.draw_scrolled("important", 330.0);
    desk.draw_scrolled("time", 620.0);
    desk.press("void-result");
    desk.enter("Falsch eingetippt");
    desk.draw("voided");
    desk.draw_after("back back station caseload caseload-saqol-39g", "caseload");
    desk.draw_after("caseload-groups by-partner", "subgroups");
    desk.draw_after("back back guide-therapist", "guide");
    desk.draw_after("back guide-patient", "information");
    desk.references.assert_unchanged();
}
