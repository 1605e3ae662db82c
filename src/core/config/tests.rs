use std::collections::BTreeSet;

use super::*;
use crate::core::refusal::Refusal;

const SHIPPED: &str = include_str!("../../../deploy/station.toml");

/// The keys that a table accepts, which serde lists when it refuses another.
fn accepted(table: &str) -> Option<BTreeSet<String>> {
    let error = toml::from_str::<Config>(&format!("{table}no_such_key = 1")).unwrap_err();
    let (_, expected) = error.message().strip_prefix("unknown field")?.split_once("expected")?;
    Some(expected.split('`').skip(1).step_by(2).map(str::to_owned).collect())
}

#[test]
fn the_shipped_file_changes_nothing_until_a_line_is_switched_on() {
    let config = Config::parse(SHIPPED, Path::new("station.toml")).unwrap();
    assert_eq!(format!("{config:?}"), format!("{:?}", Config::default()));
}

#[test]
fn the_shipped_file_has_a_working_example_of_every_key() {
    let example = |line: &'static str| line.strip_prefix('#').filter(|rest| rest.starts_with(char::is_alphabetic));
    let switched_on: Vec<_> = SHIPPED.lines().map(|line| example(line).unwrap_or(line)).collect();
    let text = switched_on.join("\n");
    Config::parse(&text, Path::new("station.toml")).unwrap();

    let top: toml::Table = text.parse().unwrap();
    let keys = |table: &toml::Table| table.keys().cloned().collect::<BTreeSet<_>>();
    assert_eq!(Some(keys(&top)), accepted(""));
    for (name, table) in top.iter().filter_map(|(name, value)| Some((name, value.as_table()?))) {
        let languages = || Language::ALL.iter().map(Language::to_string).collect();
        assert_eq!(keys(table), accepted(&format!("{name}.")).unwrap_or_else(languages), "[{name}]");
    }
}

#[test]
fn a_wrong_rotation_or_sound_card_is_named_by_line() {
    for wrong in ["rotation = 45", "rotation = 'left'", "sound_card = 'hw:1,0'", "sound_card = \"a\\nPATH=b\""] {
        let error = Config::parse(&format!("name = 'Hall'\n\n{wrong}\n"), Path::new("station.toml")).unwrap_err();
        assert!(error.to_string().contains(":3: "), "{error}");
    }
}

#[test]
fn a_mistake_leaves_the_other_settings_for_showing_it() {
    let broken = "panel = pi7\nrotation = 270\nlanguages = ['nl']\nsound_card = 'Device'\n[timeouts]\nname = 'x'";
    let config = Config::parse(&Config::salvage(broken), Path::new("")).unwrap();
    assert_eq!((config.language(), &config.name), (Language::Nl, &None));
    assert_eq!(
        config.environment(),
        "SLINT_KMS_ROTATION=270\nLIBINPUT_CALIBRATION_MATRIX=\"0 -1 1 1 0 0\"\nALSA_CARD=Device\n"
    );
}

fn changes(pairs: &[(&str, &str)]) -> Vec<(Setting, String)> {
    pairs.iter().map(|(key, text)| (Setting::find(key).unwrap(), (*text).to_owned())).collect()
}

#[test]
fn every_key_can_be_chosen_or_is_kept_for_the_file_and_the_stated_defaults_are_the_real_ones() {
    for name in accepted("").unwrap() {
        let tables = ["timeouts", "access", "gpio", "sync", "web", "send"];
        let within = || accepted(&format!("{name}.")).unwrap().into_iter().map(|key| format!("{name}.{key}")).collect();
        let keys = if tables.contains(&&*name) { within() } else { vec![name.replace("help_text", "help_text.de")] };
        for key in keys {
            assert_ne!(Setting::find(&key), Err(Refusal::UnknownSetting(key.clone())));
        }
    }
    let mut settings = Settings::default();
    let usual = Setting::ALL.iter().map(|it| (*it, it.usual.to_owned())).filter(|(it, _)| !it.is_secret());
    settings.choose(&Vec::from_iter(usual)).unwrap();
    assert_eq!(format!("{:?}", settings.config().unwrap()), format!("{:?}", Config::default()));
}

#[test]
fn whichever_of_the_file_and_the_choice_was_changed_last_counts() {
    let days = |settings: &Settings| {
        let config = settings.config().unwrap();
        (config.ticket_days.0, config.retention_days.map(|days| days.0))
    };
    let mut settings = Settings::new("ticket_days = 3\nretention_days = 90", Chosen::default());
    settings.choose(&changes(&[("ticket_days", "7"), ("retention_days", "")])).unwrap();
    assert_eq!(days(&settings), (7, None));
    assert_eq!(days(&Settings::new("ticket_days = 5\nretention_days = 90", settings.chosen.clone())), (5, None));
    settings.reset(Setting::RETENTION).unwrap();
    assert_eq!(days(&settings), (7, Some(90)));
}

#[test]
fn stored_choices_cannot_name_a_program_or_keep_the_station_from_starting() {
    let choice = |key, value| format!(r#""{key}": {{ "value": "{value}", "over": "" }}"#);
    let all = [("key_command", "sh"), ("drive", "/etc"), ("ticket_days", "0"), ("gpio.help", "5"), ("name", "Hall")];
    let stored = format!(r#"{{ "choices": {{ {} }} }}"#, all.map(|(key, value)| choice(key, value)).join(","));
    let config = Settings::new("gpio.next = 5", serde_json::from_str(&stored).unwrap()).config().unwrap();
    assert!(config.key_command.is_empty() && config.drive.is_none());
    assert_eq!((config.ticket_days.0, config.gpio.buttons().count(), config.name.as_deref()), (14, 1, Some("Hall")));
}

#[test]
fn any_text_is_either_refused_with_no_change_or_reads_back() {
    let mut random = fastrand::Rng::with_seed(17);
    let pieces =
        ["1", "5", "90", "true", "nl", "de", ",", " ", "\"", "'", "\n", "]", "=", "\\", "#", "pi7", "left", "é"];
    let (mut settings, mut taken) = (Settings::new("key_command = ['true']", Chosen::default()), 0);
    let choosable = Vec::from_iter(Setting::ALL.iter().copied().filter(|it| !it.is_secret()));
    for _ in 0..600 {
        let setting = choosable[random.usize(..choosable.len())];
        let text = String::from_iter((0..random.usize(..4)).map(|_| pieces[random.usize(..pieces.len())]));
        let before = settings.clone();
        match settings.choose(&[(setting, text.clone())]) {
            Ok(()) => taken += 1,
            Err(_) => assert_eq!(settings, before, "{} = {text:?}", setting.key),
        }
        assert_eq!(Settings::new("key_command = ['true']", settings.chosen.clone()), settings);
        assert_eq!(settings.config().unwrap().key_command, ["true"]);
    }
    assert!((100..500).contains(&taken), "{taken}");
}
