//! What a later release made: kept beside the tables, handed on unchanged, and taken up after an update.
//!
//! Of a record that was applied, the fields that found no place are kept. One that was not is kept whole.

use anyhow::Result;
use serde_json::Value;

use super::fields::{Edits, fill_gaps, gaps};
use super::{Kind, Record, WHOLE};
use crate::storage::store::Store;
use crate::storage::store::columns::Json;
use crate::storage::store::schema::VERSION;

fn has_more_edits(one: &Edits, other: &Edits) -> bool {
    one.iter().any(|(field, count)| Some(count) > other.get(field))
}

impl Store {
    /// A record with its unknown fields. Nothing where this station has no such record.
    pub(super) fn body(&self, kind: Kind, id: &str) -> Result<Option<Value>> {
        let Some(mut body) = self.read_tables(kind, id)? else { return Ok(None) };
        fill_gaps(&mut body, &self.unknown_fields(kind, id)?);
        Ok(Some(body))
    }

    /// Says whether it was stored. Whatever does not come back out of the tables is unknown to this release.
    pub(super) fn put(&self, kind: Kind, id: &str, body: &Value) -> Result<bool> {
        if !self.write_tables(kind, id, body)? {
            return Ok(false);
        }
        self.run("DELETE FROM unknown_fields WHERE kind = ? AND id = ?", (kind.name(), id))?;
        if let Some(unknown) = self.read_tables(kind, id)?.and_then(|known| gaps(&known, body)) {
            self.run("INSERT INTO unknown_fields VALUES (?, ?, ?, ?)", (kind.name(), id, Json(unknown), VERSION))?;
        }
        Ok(true)
    }

    fn unknown_fields(&self, kind: Kind, id: &str) -> Result<Value> {
        let sql = "SELECT fields FROM unknown_fields WHERE kind = ? AND id = ?";
        Ok(self.value(sql, (kind.name(), id))?.map_or(Value::Null, |Json(fields)| fields))
    }

    /// Keeps a record whole, unless it came without its labels, is damaged, or is of someone who was erased.
    pub(super) fn keep_record(&self, record: &Record) -> Result<()> {
        // A sound edition is stored whatever it holds.
        let is_damaged = record.kind() == Some(Kind::Edition) || serde_json::from_str::<Value>(&record.body).is_err();
        let is_erased = record.patient.map_or(Ok(false), |patient| self.has_row("erased", patient))?;
        if !record.about.is_empty() && !is_damaged && !is_erased {
            let patient = record.patient.map(uuid::Uuid::into_bytes);
            let row = (&record.kind, &record.id, patient, Json(record), VERSION);
            self.run("INSERT INTO unknown_records VALUES (?, ?, ?, ?, 0, ?)", row)?;
        }
        Ok(())
    }

    /// With whether the server lacks it.
    fn kept_record(&self, kind: &str, id: &str) -> Result<Option<(Json<Record>, bool)>> {
        let sql = "SELECT record, unsent FROM unknown_records WHERE kind = ? AND id = ?";
        self.first(sql, (kind, id), |row| row.try_into())
    }

    fn forget_record(&self, Record { kind, id, .. }: &Record) -> Result<()> {
        self.run("DELETE FROM unknown_records WHERE kind = ? AND id = ?", (kind, id))
    }

    /// Drops the version that is kept whole, unless the server has gone back to an earlier one. Says whether it has.
    pub(super) fn is_behind_kept_record(&self, arrived: &Record) -> Result<bool> {
        let Some((Json(kept), _)) = self.kept_record(&arrived.kind, &arrived.id)? else { return Ok(false) };
        let is_behind = has_more_edits(&kept.edits, &arrived.edits) && !has_more_edits(&arrived.edits, &kept.edits);
        if is_behind {
            self.set_unsent(&kept, true)?;
        } else {
            self.forget_record(&kept)?;
        }
        Ok(is_behind)
    }

    pub(super) fn set_unsent(&self, Record { kind, id, .. }: &Record, unsent: bool) -> Result<()> {
        self.run("UPDATE unknown_records SET unsent = ? WHERE kind = ? AND id = ?", (unsent, kind, id))
    }

    pub(super) fn records_to_hand_on(&self, most: usize) -> Result<Vec<Record>> {
        let sql = "SELECT record FROM unknown_records WHERE unsent LIMIT ?";
        self.all(sql, [most as i64], |row| row.get(0).map(|Json(record)| record))
    }

    /// Tries once more all that was kept under an earlier schema.
    pub(in crate::storage::store) fn take_up_unknown(&self) -> Result<()> {
        let due = |table: &str| {
            let sql = format!(
                "SELECT number, id FROM {table} CROSS JOIN kinds ON name = kind WHERE schema < ? ORDER BY number"
            );
            self.all(&sql, [VERSION], |row| <(Kind, String)>::try_from(row))
        };
        if due("unknown_fields")?.is_empty() && due("unknown_records")?.is_empty() {
            return Ok(());
        }
        self.write(|| {
            due("unknown_fields")?.iter().try_for_each(|(kind, id)| self.take_up_fields(*kind, id))?;
            due("unknown_records")?.iter().try_for_each(|(kind, id)| self.take_up_record(*kind, id))?;
            self.run("UPDATE unknown_fields SET schema = ?", [VERSION])?;
            self.run("UPDATE unknown_records SET schema = ?", [VERSION])?;
            if self.is_caught_up()? { self.settle_codes() } else { Ok(()) }
        })
    }

    /// What was kept comes before the default that the migration gave a new field.
    fn take_up_fields(&self, kind: Kind, id: &str) -> Result<()> {
        let Some(known) = self.read_tables(kind, id)? else { return Ok(()) };
        let mut body = self.unknown_fields(kind, id)?;
        fill_gaps(&mut body, &known);
        if self.attempt(|| self.put(kind, id, &body))? { Ok(()) } else { self.note_applied(kind, id, false) }
    }

    fn take_up_record(&self, kind: Kind, id: &str) -> Result<()> {
        let Some((Json(record), unsent)) = self.kept_record(kind.name(), id)? else { return Ok(()) };
        let is_applied = self.attempt(|| self.merge(kind, &record))?;
        if is_applied {
            self.forget_record(&record)?;
            if unsent {
                self.note_change(kind, id, WHOLE)?;
            }
        }
        self.note_applied(kind, id, is_applied)
    }
}
