//! This release beside a later one.

use serde_json::{Value, json};

use super::newer::{self, edit, record, records, rewrite, send};
use super::*;
use crate::core::record::{Note, Side};

fn replace_server(server: &Postgres, stations: &mut [Station]) {
    server.sql("DROP SCHEMA sayso, sayso_sync CASCADE");
    for station in stations {
        station.exchange.server = None;
    }
}

fn rename(station: &Station, code: &str) {
    let mut patient = station.add(code, None);
    (patient.details.name, patient.details.access.side) = (Some("Example".into()), Side::Left);
    station.store().change_patient(patient).unwrap();
}

fn install_wording(station: &Station) {
    let mut wording = (*station.data.library().unwrap().edition("tiny", Language::En).unwrap().wording).clone();
    wording.language = Language::Nl;
    station.store().install_wording(&"tiny".into(), &wording).unwrap();
}

#[test]
fn an_unknown_field_of_any_kind_outlives_edits_and_a_new_server_and_goes_with_its_patient() {
    let (server, mut stations) = clinic::<2>();
    // Both add P1, which gives an alias. A paper form that is moved gives a moved form.
    stations[1].add("P1", None);
    let ticket = stations[0].issue("P1");
    stations[0].sit(&ticket, "32");
    stations[0].leave();
    install_wording(&stations[0]);
    let (wrong, right) = (stations[0].add("P1", None).id, stations[0].add("P2", None).id);
    settle(&mut stations);
    let (id, patient) = (format!("{:X} abc", wrong.0.simple()), wrong.0);
    send(
        &server,
        &json!({ "kind": "moved-form", "id": id, "edits": {}, "patient": patient, "about": [id, id[..32]], "body": { "patient": patient } }),
    );
    assert_eq!(newer::format(&server), "1");

    let mut kinds = std::collections::BTreeSet::new();
    for mut record in records(&server, "true") {
        edit(&mut record, "later", json!({ "mark": "example-mark" }));
        if record["kind"] == "patient" {
            edit(&mut record, "access.later", json!(true));
            edit(&mut record, "comprehension.later", json!(400));
        } else if record["kind"] == "sitting" {
            edit(&mut record, "course.later", json!([1, 2]));
            record["body"]["course"]["notes"].as_array_mut().unwrap().push("later-note".into());
        }
        kinds.insert(record["kind"].to_string());
        send(&server, &record);
    }
    // That is every kind but the erasure, which has no fields.
    assert_eq!(kinds.len(), 9);
    // One edit is made before the fields arrive, and the others after.
    rename(&stations[0], "P2");
    settle(&mut stations);
    rename(&stations[1], "P1");
    stations[1].sit(&ticket, "23");
    settle(&mut stations);
    assert_eq!(stations[0].results(), ["P1 3223"]);

    let before = records(&server, "true");
    assert!(
        before.iter().all(|record| record["body"]["later"]["mark"] == "example-mark" && record["edits"]["later"] == 1)
    );
    for patient in records(&server, "kind = 'patient'") {
        let body = &patient["body"];
        let values = json!([body["name"], body["access"]["side"], body["access"]["later"], body["comprehension"]]);
        assert_eq!(values, json!(["Example", "left", true, { "later": 400 }]));
    }
    assert_eq!(record(&server, "sitting")["body"]["course"]["later"], json!([1, 2]));
    assert_eq!(server.sql("SELECT 'later-note' = ANY (notes) FROM sayso.results"), "t");

    replace_server(&server, &mut stations);
    settle(&mut stations);
    assert_eq!((records(&server, "true"), &*newer::format(&server)), (before, "2"));

    stations[0].store().erase_patient(wrong).unwrap();
    stations[0].store().erase_patient(right).unwrap();
    settle(&mut stations);
    for station in &stations {
        assert_eq!(station.store().unknown_kinds(), ["edition", "folder", "wording"]);
    }
}

#[test]
fn an_unknown_field_follows_its_edit_count_and_a_release_that_never_had_it_does_not_wipe_it() {
    let (server, [mut station]) = clinic();
    station.add("P1", None);
    station.sync();
    let plain = record(&server, "patient");
    let mut later = plain.clone();
    edit(&mut later, "access.later", json!(1));
    let first = later.clone();
    edit(&mut later, "access.later", json!(2));
    let mut removed = later.clone();
    edit(&mut removed, "access.later", Value::Null);
    removed["body"] = plain["body"].clone();
    let dropped = json!({ "edits": later["edits"], "body": plain["body"] });
    for (version, stands) in [(&later, json!(2)), (&first, json!(2)), (&dropped, json!(2)), (&removed, Value::Null)] {
        let mut sent = plain.clone();
        (sent["edits"], sent["body"]) = (version["edits"].clone(), version["body"].clone());
        send(&server, &sent);
        station.sync();
        assert_eq!(record(&server, "patient")["body"]["access"]["later"], stands);
    }
    assert!(station.store().unknown_kinds().is_empty());
}

#[test]
fn each_half_of_a_sitting_that_parts_keeps_its_own_unknown_fields() {
    let (server, [mut station]) = clinic();
    let ticket = station.issue("P1");
    station.sit(&ticket, "3");
    station.leave();
    station.sync();
    let mut sitting = record(&server, "sitting");
    edit(&mut sitting, "course.later", json!("before"));
    send(&server, &sitting);
    station.sync();
    station.sit(&ticket, "333");
    let mut answer = sitting["body"]["course"]["answers"][0].clone();
    answer[0] = json!(uuid::Uuid::new_v4());
    sitting["body"]["course"]["answers"].as_array_mut().unwrap().push(answer);
    edit(&mut sitting, "course.later", json!("after"));
    send(&server, &sitting);
    station.sync();
    assert!(station.sittings().iter().any(|sitting| sitting.notes.contains(&Note::TicketUsedTwice)));
    let sql = "SELECT body::jsonb #>> '{course,later}', facts ? 'finished' FROM sayso_sync.records WHERE kind = 'sitting' ORDER BY 1";
    assert_eq!(server.sql(sql), "after|f\nbefore|t");
}

#[test]
fn an_unknown_kind_holds_up_nothing_is_handed_on_and_is_erased_with_its_patient() {
    let (server, mut stations) = clinic::<2>();
    let patient = stations[0].add("P1", None).id;
    settle(&mut stations);
    let mut appointment = newer::appointment(&record(&server, "patient"));
    send(&server, &appointment);
    server.tool("pg_dump", &["--format=custom", "--file=dump", "sayso"]);
    stations[1].sync();
    edit(&mut appointment, "room", json!("Example Hall"));
    send(&server, &appointment);
    stations[0].add("P2", None);
    stations[0].sync();

    // The second station has only the earlier version, and comes first.
    server.tool("pg_restore", &["--clean", "--dbname=sayso", "dump"]);
    stations[1].sync();
    settle(&mut stations);
    assert_eq!((record(&server, "example-appointment"), stations[1].patients().len()), (appointment.clone(), 2));
    replace_server(&server, &mut stations);
    stations[1].sync();
    assert_eq!(record(&server, "example-appointment"), appointment);

    settle(&mut stations);
    stations[0].store().erase_patient(patient).unwrap();
    edit(&mut appointment, "room", json!("Example Hall 2"));
    send(&server, &appointment);
    settle(&mut stations);
    assert!(stations.iter().all(|station| station.store().unknown_kinds().is_empty()));
    assert!(!server.tool("pg_dump", &["sayso"]).contains("Example Hall"));
}

#[test]
fn a_result_that_this_release_cannot_score_waits_and_is_handed_on() {
    let changes: [fn(&Postgres); 3] = [
        |server| {
            drop(newer::send_result_in_edition(server, |it| it["definition"]["scales"][0]["weights"] = json!([2])));
        },
        |server| drop(newer::send_result_in_edition(server, |it| it["norms"] = json!({}))),
        |server| {
            let mut sitting = record(server, "sitting");
            (sitting["id"], sitting["about"][0]) = ("F".repeat(32).into(), "F".repeat(32).into());
            sitting["body"]["course"]["answers"][0][2] = "imputed".into();
            send(server, &sitting);
        },
    ];
    for change in changes {
        let (server, mut stations) = clinic::<1>();
        let ticket = stations[0].issue("P1");
        stations[0].sit(&ticket, "2222");
        stations[0].sync();
        change(&server);
        let sent = records(&server, "kind = 'sitting'");
        stations[0].add("P2", None);
        for _ in 0..2 {
            let message = stations[0].try_sync().unwrap_err().to_string();
            assert!(message.starts_with("1 of") && message.contains("until this Sayso is updated"), "{message}");
            assert_eq!(stations[0].results(), ["P1 2222"]);
            assert_eq!(stations[0].store().set_aside_count().unwrap(), 0);
            assert_eq!(records(&server, "kind = 'sitting'"), sent);
            assert_eq!(records(&server, "kind = 'patient'").len(), 2);
            replace_server(&server, &mut stations);
        }
        stations[0].store().erase_patient(stations[0].add("P1", None).id).unwrap();
        stations[0].sync();
        assert!(stations[0].store().unknown_kinds().is_empty() && records(&server, "kind = 'sitting'").is_empty());
    }
}

#[test]
fn unknown_keys_of_a_wording_are_kept_and_a_questionnaire_with_one_waits() {
    let (server, mut stations) = clinic::<1>();
    install_wording(&stations[0]);
    stations[0].sync();
    let (mut wording, mut folder) = (record(&server, "wording"), record(&server, "folder"));
    rewrite(&mut wording, "content", |content| content["source"] = "Example".into());
    rewrite(&mut folder, "files", |files| {
        files["instrument.toml"] = format!("later = 1\n{}", files["instrument.toml"].as_str().unwrap()).into();
    });
    send(&server, &wording);
    send(&server, &folder);
    assert!(format!("{:#}", stations[0].try_sync().unwrap_err()).contains("`tiny` cannot be installed"));
    assert_eq!(stations[0].data.library().unwrap().get("tiny").unwrap().languages(), [Language::En, Language::Nl]);

    let words = stations[0].data.instruments().join("tiny/en.toml");
    fs::write(&words, fs::read_to_string(&words).unwrap().replace("Poor", "Bad")).unwrap();
    replace_server(&server, &mut stations);
    stations[0].try_sync().unwrap_err();
    assert_eq!((record(&server, "wording"), record(&server, "folder")), (wording, folder));
}

#[test]
fn the_servers_format_rises_with_each_thing_that_format_1_would_drop_and_with_nothing_else() {
    let (server, [mut station]) = clinic();
    let ticket = station.issue("P1");
    station.sit(&ticket, "2222");
    install_wording(&station);
    station.sync();
    let mut later = vec![newer::appointment(&record(&server, "patient"))];
    let nested = [("patient", "access.later"), ("patient", "comprehension.later"), ("sitting", "course.later")];
    let kinds = ["edition", "folder", "wording", "patient", "ticket", "task", "sitting"];
    for (kind, field) in kinds.map(|kind| (kind, "later")).into_iter().chain(nested) {
        let mut record = record(&server, kind);
        edit(&mut record, field, json!("\0"));
        later.push(record);
    }
    for (kind, field) in [("wording", "content"), ("folder", "files")] {
        let mut record = record(&server, kind);
        rewrite(&mut record, field, |content| content["later"] = "".into());
        later.push(record);
    }
    assert_eq!(newer::format(&server), "1");
    for record in later {
        send(&server, &record);
        assert_eq!(newer::format(&server), "2", "{record}");
        server.sql("UPDATE sayso_sync.head SET format = 1");
    }
}
