//! A station of a later release, played by records that are sent to the server as any station sends them.

use serde_json::{Value, json};

use super::postgres::Postgres;

/// The newest version of each record that meets a condition, with its body as JSON in place of text.
pub fn records(server: &Postgres, condition: &str) -> Vec<Value> {
    let sql = format!(
        "SELECT jsonb_build_object('kind', kind, 'id', id, 'edits', edits, 'patient', patient, 'about', about,
                                   'body', body::jsonb, 'facts', facts)
         FROM sayso_sync.records WHERE current AND ({condition}) ORDER BY kind, id"
    );
    server.sql(&sql).lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

#[track_caller]
pub fn record(server: &Postgres, kind: &str) -> Value {
    let mut all = records(server, &format!("kind = '{kind}'"));
    assert_eq!(all.len(), 1, "{kind}");
    all.remove(0)
}

pub fn send(server: &Postgres, record: &Value) {
    let mut record = record.clone();
    record["body"] = record["body"].to_string().into();
    let sql = format!(
        "SET sayso.format = 2;
         SELECT sayso_sync.push(last, last, token, md5(random()::text), 'newer', $batch$[{record}]$batch$)
         FROM sayso_sync.head JOIN sayso_sync.batches USING (last)"
    );
    assert_ne!(server.sql(&sql), "", "the server refused it");
}

/// Gives a field such as `access.side` a value, and counts the edit.
pub fn edit(record: &mut Value, field: &str, value: Value) {
    *field.split('.').fold(&mut record["body"], |holder, key| &mut holder[key]) = value;
    record["edits"][field] = (record["edits"][field].as_i64().unwrap_or(0) + 1).into();
}

/// A record of a kind that no release has, which belongs to a patient's record.
pub fn appointment(patient: &Value) -> Value {
    json!({
        "kind": "example-appointment", "id": "A1", "edits": {}, "patient": patient["patient"],
        "about": ["A1", patient["id"]], "body": { "room": "Example Room" }, "facts": { "day": 3 },
    })
}

/// Changes the JSON that a field of the body holds as text.
pub fn rewrite(record: &mut Value, field: &str, change: impl FnOnce(&mut Value)) {
    let mut content = serde_json::from_str(record["body"][field].as_str().unwrap()).unwrap();
    change(&mut content);
    edit(record, field, content.to_string().into());
}

/// Sends a copy of the only result, answered in an edition that was changed. Gives the two records.
pub fn send_result_in_edition(server: &Postgres, change: impl FnOnce(&mut Value)) -> [Value; 2] {
    use sha2::Digest;
    let (mut edition, mut sitting) = (record(server, "edition"), record(server, "sitting"));
    rewrite(&mut edition, "content", change);
    edition["id"] = hex::encode(sha2::Sha256::digest(edition["body"]["content"].as_str().unwrap())).into();
    sitting["id"] = "F".repeat(32).into();
    sitting["body"]["task"] = Value::Null;
    sitting["body"]["course"]["edition"] = edition["id"].clone();
    [edition, sitting].map(|mut record| {
        (record["about"][0], record["edits"]) = (record["id"].clone(), json!({}));
        send(server, &record);
        record
    })
}

pub fn format(server: &Postgres) -> String {
    server.sql("SELECT format FROM sayso_sync.head")
}
