//! The numbers of the kinds, and what an update takes up.

use serde_json::json;

use super::records::id_of;
use super::*;
use crate::core::record::{Details, Side};
use crate::storage::store::CipherKey;
use crate::storage::store::columns::Json;
use crate::storage::store::schema::VERSION;

impl Store {
    /// The kinds of which anything unknown is kept.
    pub fn unknown_kinds(&self) -> Vec<String> {
        let sql = "SELECT kind FROM unknown_fields UNION SELECT kind FROM unknown_records ORDER BY kind";
        self.all(sql, [], |row| row.get(0)).unwrap()
    }
}

/// Opens the same database each time.
fn opener() -> impl Fn() -> Store {
    let (folder, key) = (tempfile::tempdir().unwrap(), CipherKey::random().unwrap());
    move || Store::open(&folder.path().join("db"), &key, None).unwrap()
}

#[test]
fn the_program_and_the_triggers_number_the_kinds_as_their_table_does() {
    let open = opener();
    let store = open();
    let stated: Vec<(Kind, String)> =
        store.all("SELECT * FROM kinds ORDER BY number", [], |row| row.try_into()).unwrap();
    assert_eq!(stated, Vec::from_iter(Kind::ALL.iter().map(|kind| (*kind, kind.to_string()))));
    let noted = regex_lite::Regex::new(r"(?:\(|SELECT )(\d+), ").unwrap();
    for kind in Kind::ALL {
        let sql = "SELECT group_concat(sql) FROM sqlite_schema WHERE type = 'trigger' AND tbl_name = ?";
        let triggers: String =
            store.first(sql, [kind.listing().rsplit(' ').next()], |row| row.get(0)).unwrap().unwrap();
        let numbers: Vec<i64> = noted.captures_iter(&triggers).map(|found| found[1].parse().unwrap()).collect();
        assert!(!numbers.is_empty() && numbers.iter().all(|number| *number == *kind as i64), "{kind}: {numbers:?}");
    }
}

/// The rows are those of an earlier release that knew neither the setting `side` nor tickets.
#[test]
fn what_an_earlier_release_kept_is_taken_up_when_the_database_is_next_opened() {
    let open = opener();
    let store = open();
    store.link().unwrap();
    let patient = store.add_patient(Details { code: "P1".into(), ..Details::default() }).unwrap().id;
    store.confirm(&store.outgoing(10).unwrap(), None).unwrap();
    let fields = json!({ "access": { "side": "left", "later": 1 } });
    let row = (id_of(patient.0), Json(fields), VERSION - 1);
    store.run("INSERT INTO unknown_fields VALUES ('patient', ?, ?, ?)", row).unwrap();
    let body =
        json!({ "patient": patient.0, "digits": "123455", "expires": 0, "expires_offset": 0, "withdrawn": false });
    let ticket = store.labelled(Kind::Ticket, id_of(Uuid::new_v4()), Edits::new(), &body).unwrap().unwrap();
    store.keep_record(&ticket).unwrap();
    store.keep_record(&Record { kind: "later".into(), ..ticket.clone() }).unwrap();
    store.run("UPDATE unknown_records SET schema = schema - 1, unsent = (kind = 'ticket')", []).unwrap();

    let store = open();
    assert_eq!(store.patient(patient).unwrap().details.access.side, Side::Left);
    assert_eq!(store.read_tables(Kind::Ticket, &ticket.id).unwrap(), Some(body));
    assert_eq!(store.body(Kind::Patient, &id_of(patient.0)).unwrap().unwrap()["access"]["later"], 1);
    assert_eq!(store.unknown_kinds(), ["later", "patient"]);
    // Taking up is no edit. Only what the server lacked is sent.
    assert_eq!(Vec::from_iter(store.outgoing(10).unwrap().records.into_iter().map(|record| record.id)), [ticket.id]);
}
