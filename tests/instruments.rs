//! A clinic's own questionnaire, as the manual describes it.

use crate::support::{Station, csv_rows};

const MANUAL: &str = include_str!("../docs/research/instrument-format.md");

/// The code block that follows a file's name in the manual.
fn example(name: &str) -> &'static str {
    let after = MANUAL.split_once(&format!("`{name}`:\n\n```")).unwrap().1;
    after.split_once('\n').unwrap().1.split_once("```").unwrap().0
}

fn station_with_example() -> Station {
    let station = Station::new();
    for name in ["sleep/instrument.toml", "sleep/en.toml"] {
        station.write(&format!("data/instruments/{name}"), example(name));
    }
    station.write("answers.csv", example("answers.csv"));
    station
}

#[test]
fn the_manuals_example_is_checked_listed_and_scored() {
    let station = station_with_example();
    station.ok(&["instruments", "check"]);
    station.ok(&["instruments", "check", "data/instruments/sleep"]);
    let listed = csv_rows(&station.ok(&["instruments", "list", "--format", "csv"]));
    assert!(listed.iter().any(|row| row["id"] == "sleep" && row["items"] == "3"));
    assert_eq!(station.ok(&["score", "sleep", "answers.csv", "--format", "csv"]), example("scores.csv"));
}

#[test]
fn a_folder_saved_on_windows_is_read() {
    let station = station_with_example();
    let wording = format!("\u{feff}{}", example("sleep/en.toml").replace('\n', "\r\n"));
    station
        .write("data/instruments/sleep/en.toml", wording.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>());
    station.ok(&["instruments", "check"]);
}

#[test]
fn a_broken_folder_stops_nothing_else() {
    let station = station_with_example();
    station.write("data/instruments/broken/instrument.toml", "format = 1\nid = \"broken\"\nnaem = \"Broken\"\n");
    station.write("data/instruments/binary/instrument.toml", [0, 159, 146, 150, 0, 0, 1]);
    station.write("data/instruments/huge/instrument.toml", "#".repeat(2 << 20));
    station.write("data/instruments/nested/instrument.toml/inside", "");
    assert!(station.ok(&["instruments", "list"]).contains("sleep"));
    station.ok(&["score", "sleep", "answers.csv"]);
    let faults = station.refused(&["instruments", "check"]);
    for place in ["broken/instrument.toml:3: `naem`", "binary/instrument.toml:1", "limit of 1 MB", "not a file"] {
        assert!(faults.contains(place), "{place} is not in {faults}");
    }
}

#[test]
fn the_published_schema_is_the_programs() {
    let current = Station::new().ok(&["instruments", "schema"]);
    let published = include_str!("../docs/instrument.schema.json");
    assert!(current == published, "run `sayso instruments schema > docs/instrument.schema.json`");
}
