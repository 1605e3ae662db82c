//! `sayso doctor` on stations with one thing amiss.

use std::collections::BTreeMap;

use crate::support::sound::Sound;
use crate::support::{Row, Station, csv_rows};

/// Whether the command succeeded, and its rows by check.
fn examine(station: &Station, sound: Option<&Sound>) -> (bool, BTreeMap<String, Row>) {
    let mut command = station.command(&["doctor", "--format", "csv"]);
    let output = command.envs(sound.map_or_else(|| station.silence(), Sound::env)).env("DISPLAY", ":none").output();
    let output = output.unwrap();
    let rows = csv_rows(&String::from_utf8(output.stdout).unwrap());
    assert!(rows.iter().all(|row| (row["status"] == "ok") == row["remedy"].is_empty()), "{rows:?}");
    (output.status.success(), rows.into_iter().map(|row| (row["check"].clone(), row)).collect())
}

#[track_caller]
fn assert_finds(station: &Station, check: &str, status: &str, words: &str) {
    let (passed, checks) = examine(station, None);
    assert!(checks[check]["status"] == status && checks[check]["finding"].contains(words), "{checks:#?}");
    assert_eq!(passed, status != "fault", "{checks:#?}");
}

#[test]
fn a_new_station_passes_and_is_examined_in_silence() {
    let (station, mut sound) = (Station::new(), Sound::without_daemon());
    sound.start_daemon_without(&["nl"]);
    let (passed, checks) = examine(&station, Some(&sound));
    assert!(passed, "{checks:#?}");
    for check in ["configuration", "display", "sound", "gpio", "key", "database", "clock", "questionnaires"] {
        assert_eq!(checks[check]["status"], "ok", "{checks:#?}");
    }
    assert_eq!(checks["voices"]["finding"], "there is no voice for nl");
    assert_eq!(sound.said(), []);
}

#[test]
fn what_leaves_the_station_usable_is_a_warning() {
    let station = Station::new();
    station.write("data/instruments/broken/instrument.toml", "id = ");
    assert_finds(&station, "sound", "warning", "does not answer");
    assert_finds(&station, "questionnaires", "warning", "instrument.toml:1");
}

#[test]
fn off_a_pi_it_says_that_there_is_no_gpio() {
    let station = Station::new();
    station.write("data/station.toml", "[gpio]\nlamp = 17");
    match std::fs::read_to_string("/proc/device-tree/model") {
        Ok(model) if model.contains("Raspberry Pi") => assert_finds(&station, "gpio", "ok", "lamp: yes"),
        _ => assert_finds(&station, "gpio", "warning", "not a Raspberry Pi"),
    }
}

#[test]
fn what_stops_the_station_is_a_fault() {
    let station = Station::new();
    station.write("data/station.toml", "[gpio]\nlamp = 17\nnext = 17");
    assert_finds(&station, "configuration", "fault", "station.toml:3");
    assert!(!station.path("data/key").exists());
    station.write("data/station.toml", "");
    station.ok(&["patient", "add", "EXAMPLE"]);
    station.write("data/key", "0".repeat(64));
    assert_finds(&station, "database", "fault", "does not fit");
    std::fs::remove_file(station.path("data/key")).unwrap();
    assert_finds(&station, "key", "fault", "is missing");

    let station = Station::new();
    station.write("data", "a file where the folder should be");
    assert_finds(&station, "storage", "fault", "cannot be written");
}
