use super::*;
use crate::core::config::Config;
use crate::core::desk::view::Kind;
use crate::core::instrument::Language;
use crate::core::record::Pin;
use crate::core::refusal::Refusal;
use crate::service::error::Error;
use crate::service::settings;
use crate::shell::rig::{PIN, Rig};

fn at_settings() -> Rig {
    let mut rig = Rig::new();
    rig.sign_in();
    rig.press("station settings");
    rig
}

#[test]
fn what_is_chosen_counts_once_the_desk_is_locked() {
    let mut rig = at_settings();
    rig.press("settings-languages language-de offer-en back settings-access large-text-on back settings-station");
    rig.press("setting-ticket-days-7 setting-time-zone");
    rig.type_keys("Atlantis\n");
    assert_eq!(rig.row("message").title, "No time zone is named after Atlantis.");
    rig.press("back setting-time-zone");
    rig.type_keys("new york\n");
    assert_eq!(rig.row("setting-time-zone").detail, "America/New_York");
    rig.press("setting-retention-days");
    rig.type_keys("365\n");
    assert!(rig.row("consequence").title.contains("365 days") && rig.data.config().unwrap().retention_days.is_none());
    rig.press("confirm back settings-buttons setting-gpio-answers");
    rig.type_keys("5 6\n");
    rig.press("setting-gpio-help");
    rig.type_keys("6\n");
    assert!(rig.row("message").title.contains("nothing has changed"));
    assert_eq!(rig.station.config.ticket_days.0, 14);

    rig.press("lock");
    let config = &rig.station.config;
    assert_eq!((config.ticket_days.0, config.retention_days.map(|days| days.0)), (7, Some(365)));
    assert_eq!((&config.languages[..], config.gpio.buttons().count()), (&[Language::De, Language::Nl][..], 2));
    assert!(config.access.large_text && !rig.app.at_desk && rig.app.kiosk.language() == Language::De);
    assert!(rig.store().now().offset.seconds() <= -4 * 3600);
}

#[test]
fn every_setting_is_on_a_page() {
    let mut rig = Rig::with(Config { installed: true, ..Config::default() });
    rig.sign_in();
    rig.press("station settings");
    std::fs::write(
        rig.data.config_file(),
        "sound_card = 'Device'\nweb.listen = '127.0.0.1:8443'\nsend = { hl7 = 'a:1', fhir = 'https://a' }",
    )
    .unwrap();
    let mut shown = String::new();
    for topic in &Topic::ALL[1..] {
        rig.press(topic.name());
        for row in rig.page().rows {
            let moves = match row.kind {
                Kind::Link(then) => vec![Some(then)],
                Kind::Choice(options) => options.into_iter().map(|option| option.then).collect(),
                _ => continue,
            };
            shown += &format!("{moves:?}");
        }
        rig.press("back");
    }
    let lacking = Setting::ALL.iter().filter(|it| !it.is_of_display() && !shown.contains(&format!("{:?}", it.key)));
    assert_eq!(Vec::from_iter(lacking), [] as [&Setting; 0]);
}

#[test]
fn a_changed_display_goes_back_unless_someone_keeps_it() {
    let mut rig = at_settings();
    let ends: [fn(&mut Rig); 3] = [|rig| rig.wait(31.0), |rig| rig.press("back"), Rig::start_again];
    for end in ends {
        rig.press("display panel-pi7 try-display");
        assert_eq!(rig.station.config.panel.pixels, (800, 480));
        end(&mut rig);
        assert_eq!((rig.station.config.panel, rig.app.at_desk), (Config::default().panel, false));
        rig.sign_in();
        rig.press("station settings");
    }
    rig.press("display much-shorter try-display keep-display back");
    rig.start_again();
    assert_eq!((rig.station.config.panel.to_string(), rig.app.at_desk), ("1280x800@238.7x149.6".to_owned(), false));
}

#[test]
fn only_an_administrator_chooses_but_a_new_stations_display_is_anyones() {
    let is_refused = |rig: &Rig, key: &str, value: &str| {
        let outcome = settings::choose(&rig.station, &[(Setting::find(key).unwrap(), value.to_owned())]);
        matches!(outcome, Err(Error::Refused(Refusal::NotAllowed)))
    };
    let mut rig = Rig::without_staff(Config::default());
    assert!(is_refused(&rig, "sync.url", "postgres://a@localhost/b"));
    rig.press("display panel-pi7 try-display keep-display");
    assert_eq!((rig.station.config.panel.pixels, &*rig.page().title), ((800, 480), "Set up this station"));

    rig.store().add_staff("Assistant", &Pin::new(PIN).unwrap(), false).unwrap();
    rig.start_again();
    assert!(is_refused(&rig, "rotation", "90"));
    rig.sign_in();
    rig.press("station");
    assert!(rig.page().move_of("settings").is_none() && is_refused(&rig, "rotation", "90"));
}

#[test]
fn the_set_up_is_offered_until_it_is_done_and_its_trial_patient_can_be_erased() {
    let mut rig = Rig::without_staff(Config::default());
    rig.type_keys(&format!("Admin\n{PIN}\n{PIN}\n"));
    let key = rig.row("recovery-key").value;
    rig.press("recovery-key-written");
    rig.type_keys(&format!("{key}\n"));
    rig.press("go-on-setting-up trial-sitting instrument-tiny hand-over yes");
    assert_eq!(rig.screen(), "sound-check");
    rig.restart();
    rig.sign_in();
    rig.press("go-on-setting-up erase-patient confirm results go-on-setting-up finish-set-up");
    assert!(rig.page().move_of("go-on-setting-up").is_none());
    assert_eq!(rig.store().patient_by_code("TRIAL").unwrap(), None);
}
