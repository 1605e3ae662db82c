use std::collections::BTreeSet;

use super::*;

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
    let config = Config::salvage(broken);
    assert_eq!((config.language(), &config.name), (Language::Nl, &None));
    assert_eq!(
        config.environment(),
        "SLINT_KMS_ROTATION=270\nLIBINPUT_CALIBRATION_MATRIX=\"0 -1 1 1 0 0\"\nALSA_CARD=Device\n"
    );
}
