//! The data folder: its settings, its key, and what someone who takes it can read.

use std::fs;
use std::os::unix::fs::PermissionsExt;

use rusqlite::Connection;

use crate::support::{PIN, STAFF, Station};

#[test]
fn the_folder_is_private_and_holds_nothing_in_the_clear() {
    let station = Station::new().with_staff();
    station.ok(&["patient", "add", "CODE-4711", "--name", "Example Patient"]);
    let ticket = station.ticket("CODE-4711", "saqol-39g", "en");

    let mode = |name| fs::metadata(station.path(name)).unwrap().permissions().mode() & 0o777;
    assert_eq!(["data", "data/key", "data/sayso.db"].map(mode), [0o700, 0o600, 0o600]);
    for file in fs::read_dir(station.data()).unwrap().map(|file| file.unwrap().path()) {
        let bytes = fs::read(&file).unwrap();
        let text = String::from_utf8_lossy(&bytes);
        for secret in ["CODE-4711", "Example Patient", STAFF, PIN, &ticket, "saqol", "SQLite format"] {
            assert!(!text.contains(secret), "{} holds {secret}", file.display());
        }
    }
    let plain = Connection::open(station.path("data/sayso.db")).unwrap();
    let error = plain.execute_batch("SELECT * FROM sqlite_schema").unwrap_err();
    assert_eq!(error.sqlite_error_code(), Some(rusqlite::ErrorCode::NotADatabase));
}

#[test]
fn a_lost_key_is_never_replaced_by_a_new_one() {
    let station = Station::new();
    station.ok(&["patient", "add", "P1"]);
    fs::rename(station.path("data/key"), station.path("key")).unwrap();
    assert!(station.refused(&["patient", "list"]).contains("key is missing"));
    assert!(!station.path("data/key").exists());
    fs::rename(station.path("key"), station.path("data/key")).unwrap();
    assert!(station.ok(&["patient", "list"]).contains("P1"));
}

#[test]
fn a_key_command_takes_the_place_of_the_key_file() {
    let station = Station::new();
    station.write("data/station.toml", "key_command = ['cat', 'secret']");
    assert!(station.refused(&["patient", "add", "P1"]).contains("the key command `cat` failed"));
    station.write("secret", "short");
    assert!(station.refused(&["patient", "add", "P1"]).contains("fewer than 16"));

    station.write("secret", "the secret of this test board\n");
    station.ok(&["patient", "add", "P1"]);
    assert!(!station.path("data/key").exists());
    station.write("secret", "the secret of another board\n");
    assert!(station.refused(&["patient", "list"]).contains("the key does not fit"));
    station.write("secret", "the secret of this test board");
    assert!(station.ok(&["patient", "list"]).contains("P1"));
}

#[test]
fn a_mistake_in_the_settings_is_named_by_its_line() {
    let station = Station::new();
    for (mistake, line, cause) in [
        ("ticket_dais = 3", 3, "ticket_dais"),
        ("audio = 'earphones'", 3, "headphones"),
        ("languages = []", 3, "at least one language"),
        ("panel = 'huge'", 3, "huge"),
        ("[access]\nguard_ms = 9000", 4, "between 0 and 3000"),
        ("ticket_days 3", 3, "="),
    ] {
        station.write("data/station.toml", format!("# Settings\nname = 'Ward 2'\n{mistake}\n"));
        let message = station.refused(&["run"]);
        assert!(message.contains(&format!("station.toml:{line}: ")) && message.contains(cause), "{message}");
    }
}

#[test]
fn a_database_from_a_newer_sayso_is_refused_untouched() {
    let station = Station::new();
    station.ok(&["patient", "add", "P1"]);
    let (path, key) = (station.path("data/sayso.db"), fs::read_to_string(station.path("data/key")).unwrap());
    let database = Connection::open(&path).unwrap();
    database.execute_batch(&format!("PRAGMA key = \"x'{}'\"; PRAGMA user_version = 999", key.trim())).unwrap();
    database.close().unwrap();

    let before = fs::read(&path).unwrap();
    assert!(station.refused(&["patient", "add", "P2"]).contains("newer Sayso"));
    assert!(fs::read(&path).unwrap() == before);
}
