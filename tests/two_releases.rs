//! This program and that of commit 39ec216 around one PostgreSQL. `make test-released` builds that one and runs these.

#![allow(clippy::unwrap_used, reason = "a panic is how a test fails")]

#[path = "support/newer.rs"]
mod newer;
#[allow(dead_code)]
#[path = "support/postgres.rs"]
mod postgres;

use std::collections::BTreeMap;
use std::fs;
use std::process::{Command, Output, Stdio};

use newer::{edit, record, records, send};
use postgres::Postgres;
use serde_json::json;

const THIS: &str = env!("CARGO_BIN_EXE_sayso");
const STOPPED: &str = "in use by a newer Sayso";

struct Station {
    program: String,
    root: tempfile::TempDir,
}

impl Station {
    fn new(server: &Postgres, program: &str) -> Self {
        let root = tempfile::tempdir().unwrap();
        fs::create_dir(root.path().join("data")).unwrap();
        fs::write(root.path().join("data/station.toml"), format!("[sync]\nurl = '{}'", server.url("hall"))).unwrap();
        Self { program: program.to_owned(), root }
    }

    fn command(&self, line: &str) -> Command {
        let mut command = Command::new(&self.program);
        command.current_dir(self.root.path()).env_remove("SAYSO_SYNC_URL").args(["--data", "data"]);
        command.args(line.split(' ')).stdout(Stdio::piped()).stderr(Stdio::piped());
        command
    }

    #[track_caller]
    fn ok(&self, line: &str) -> String {
        let output = self.command(line).output().unwrap();
        assert!(output.status.success(), "{line}: {}", String::from_utf8_lossy(&output.stderr));
        String::from_utf8(output.stdout).unwrap()
    }

    #[track_caller]
    fn refused(&self, line: &str) -> String {
        refusal(self.command(line).output().unwrap())
    }

    fn rows(&self, line: &str) -> Vec<BTreeMap<String, String>> {
        let text = self.ok(&format!("{line} --format csv"));
        csv::Reader::from_reader(text.as_bytes()).deserialize().map(Result::unwrap).collect()
    }

    /// All of them are paper forms, which the released program wrongly calls plain.
    fn results(&self) -> Vec<BTreeMap<String, String>> {
        let mut rows = self.rows("results");
        for row in &mut rows {
            assert_eq!(row.remove("wording").unwrap(), if self.program == THIS { "official" } else { "plain" });
        }
        rows
    }

    /// Stores a paper form with one answer to every item.
    fn enter(&self, code: &str, answer: u8) {
        let items: String = (1..=28).map(|item| format!(",Q{item}")).collect();
        let sheet = format!("id{items}\n{code}{}\n", format!(",{answer}").repeat(28));
        fs::write(self.root.path().join("sheet.csv"), sheet).unwrap();
        self.ok("enter qol-aphasia-28 sheet.csv");
    }

    fn update(&mut self) {
        self.program = THIS.to_owned();
    }
}

#[track_caller]
fn refusal(output: Output) -> String {
    assert_eq!(output.status.code(), Some(1));
    String::from_utf8(output.stderr).unwrap()
}

/// A server that the released program created and put a result on, that station, and one of this release.
fn clinic() -> (Postgres, Station, Station) {
    let released = std::env::var("SAYSO_RELEASED").expect("run `make test-released`");
    let server = Postgres::start();
    let (old, new) = (Station::new(&server, &released), Station::new(&server, THIS));
    old.enter("P1", 1);
    old.ok("sync");
    (server, old, new)
}

#[track_caller]
fn settle(one: &Station, other: &Station, results: usize) {
    for station in [one, other, one, other] {
        station.ok("sync");
    }
    for station in [one, other] {
        let idle = station.rows("sync").remove(0);
        assert_eq!([&idle["sent"], &idle["received"], &idle["waiting_results"]], ["0"; 3]);
    }
    assert_eq!(one.rows("results").len(), results);
    assert_eq!(one.results(), other.results());
}

#[test]
fn the_released_program_works_beside_this_one_and_is_updated_with_nothing_lost() {
    let (server, mut old, new) = clinic();
    new.enter("P1", 2);
    new.enter("P2", 0);
    new.ok("assign P2 qol-aphasia-28");
    old.enter("GONE", 1);
    settle(&old, &new, 4);
    old.ok("patient set P2 --name Example");
    new.ok("patient set P2 --lang de");
    new.ok("patient erase GONE --yes");
    settle(&new, &old, 3);
    let body = &records(&server, "facts ->> 'code' = 'P2'")[0]["body"];
    assert_eq!(json!([body["name"], body["language"], newer::format(&server)]), json!(["Example", "de", "1"]));

    // This time the server is one that this release creates.
    server.sql("DROP SCHEMA sayso, sayso_sync CASCADE");
    settle(&new, &old, 3);
    old.enter("P3", 1);
    old.update();
    settle(&old, &new, 4);
    assert_eq!(server.sql("SELECT count(*) FROM sayso.results"), "4");
    // No station's role owns anything.
    server.sql("DROP ROLE hall");
}

#[test]
fn the_released_program_is_stopped_by_a_newer_field_or_kind_and_keeps_its_results_until_it_is_updated() {
    for field in [Some("later"), Some("access.later"), None] {
        let (server, mut old, new) = clinic();
        settle(&old, &new, 1);
        let mut later = record(&server, "patient");
        match field {
            Some(field) => edit(&mut later, field, json!("example-value")),
            None => later = newer::appointment(&later),
        }
        send(&server, &later);
        let before = records(&server, "true");
        old.enter("P1", 2);
        old.ok("patient set P1 --name Example");
        let message = old.refused("sync");
        assert!(message.contains(STOPPED) && message.contains("update this one"), "{message}");
        let status = old.rows("sync --status").remove(0);
        assert!(status["waiting_results"] == "1" && status["trouble"].contains(STOPPED), "{status:?}");
        assert_eq!((old.rows("results").len(), records(&server, "true")), (2, before));

        old.update();
        settle(&old, &new, 2);
        assert_eq!(record(&server, "patient")["body"]["name"], "Example");
        let now = record(&server, later["kind"].as_str().unwrap());
        let pointer = format!("/body/{}", field.unwrap_or("room").replace('.', "/"));
        assert_eq!(now.pointer(&pointer).unwrap(), later.pointer(&pointer).unwrap());
    }
}

#[test]
fn a_batch_of_the_released_program_that_is_on_its_way_when_the_format_rises_is_refused() {
    let (server, mut old, new) = clinic();
    settle(&old, &new, 1);
    old.enter("P2", 2);
    let waiting =
        |event: &str| server.sql(&format!("SELECT count(*) FROM pg_stat_activity WHERE wait_event = '{event}'"));
    let message = std::thread::scope(|scope| {
        // This holds the lock, as a newer station's batch does, until the old station has received and wants to send.
        let holder = scope.spawn(|| {
            server.sql(
                "SET statement_timeout = '60s'; UPDATE sayso_sync.head SET format = 2;
                 DO 'BEGIN WHILE NOT EXISTS (SELECT FROM pg_locks WHERE NOT granted) LOOP PERFORM pg_sleep(0.05); END LOOP; END'",
            )
        });
        while !holder.is_finished() && waiting("PgSleep") == "0" {}
        old.refused("sync")
    });
    assert!(message.contains(&format!("the server says: it is {STOPPED}")), "{message}");
    assert_eq!(server.sql("SELECT count(*) FROM sayso.results"), "1");
    old.update();
    settle(&old, &new, 2);
}

#[test]
fn a_dump_from_before_this_release_is_restored_and_the_released_program_is_stopped_again() {
    let (server, old, new) = clinic();
    server.tool("pg_dump", &["--format=custom", "--file=dump", "sayso"]);
    new.ok("sync");
    let mut patient = record(&server, "patient");
    edit(&mut patient, "later", json!(1));
    send(&server, &patient);
    new.ok("sync");
    server.tool("pg_restore", &["--clean", "--dbname=sayso", "dump"]);
    old.ok("patient set P1 --name Example");
    old.ok("sync");
    new.ok("sync");
    let body = &record(&server, "patient")["body"];
    assert_eq!(json!([body["name"], body["later"]]), json!(["Example", 1]));
    assert!(old.refused("sync").contains(STOPPED));
}

#[test]
fn results_that_the_released_program_cannot_read_are_left_whole_and_asked_for_again_after_the_update() {
    let (server, mut old, new) = clinic();
    new.ok("sync");
    let mut noted = record(&server, "sitting");
    let own = noted["id"].clone();
    newer::send_result_in_edition(&server, |edition| edition["definition"]["later"] = json!(1));
    (noted["id"], noted["about"][0]) = ("E".repeat(32).into(), "E".repeat(32).into());
    noted["body"]["course"]["notes"] = json!(["later-note"]);
    send(&server, &noted);
    let mut before = records(&server, "true");
    for _ in 0..2 {
        assert!(old.refused("sync").contains("from a newer Sayso; all else was exchanged"));
        assert_eq!(old.rows("results").len(), 1);
    }
    assert_eq!(records(&server, "true"), before);
    old.update();
    // The update corrects the wording of the station's own form, and of no other.
    before.iter_mut().find(|record| record["id"] == own).unwrap()["facts"]["wording"] = json!("official");
    // The note is now kept, and the result that cannot be scored waits for a later release.
    assert!(old.refused("sync").contains("1 of the server's records"));
    assert_eq!((old.rows("results").len(), records(&server, "true")), (2, before));
}
