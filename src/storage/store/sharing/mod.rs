//! The store's side of an exchange with the server: what is waiting to be sent, and how what arrives is merged.
//!
//! The server takes a record only from a station that has seen everything about it. So every conflict is
//! met by whichever station comes second, and is settled there, before that station sends.

mod codes;
mod contest;
mod folders;
mod link;
mod records;
mod sitting;

use std::collections::BTreeSet;

use anyhow::{Context, Result};
use rusqlite::types::{FromSql, FromSqlError, FromSqlResult, ToSql, ToSqlOutput, ValueRef};
use serde::{Deserialize, Serialize};
use serde_json::Value;

use super::Store;
use super::columns::is_nonsense;
use crate::core::macros::named_enum;
use crate::core::record::PatientId;
use contest::{Contest, Edits, Side};

pub use folders::{Files, SharedFolder};
pub use link::{Bookmark, Receipt};

/// Stands for a record as a whole, among the fields that were changed here.
const WHOLE: &str = "*";

named_enum! {
    /// In the order of sending. The triggers and the outbox know each by its place in this list.
    Kind {
        Erasure = "erasure",
        Edition = "edition",
        Folder = "folder",
        Wording = "wording",
        Patient = "patient",
        Alias = "alias",
        Ticket = "ticket",
        Task = "task",
        MovedForm = "moved-form",
        Sitting = "sitting",
    }
}

impl Kind {
    /// For what can be moved to another patient: its table, and the field that says whose it is.
    fn filing(self) -> Option<(&'static str, &'static str)> {
        match self {
            Self::Sitting => Some(("sittings", "patient")),
            Self::Task => Some(("tasks", "ticket")),
            _ => None,
        }
    }
}

impl ToSql for Kind {
    fn to_sql(&self) -> rusqlite::Result<ToSqlOutput<'_>> {
        Ok((*self as i64).into())
    }
}

impl FromSql for Kind {
    fn column_result(value: ValueRef<'_>) -> FromSqlResult<Self> {
        Self::ALL.get(value.as_i64()? as usize).copied().ok_or(FromSqlError::InvalidType)
    }
}

/// One version of one record, as it travels.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Record {
    pub kind: Kind,
    pub id: String,
    pub edits: Edits,
    /// JSON, which only stations read. It is `null` for what was moved to a patient who was then erased.
    pub body: String,
}

/// A record with what the server must know about it.
#[derive(Clone, Debug, Serialize)]
pub struct Outgoing {
    #[serde(flatten)]
    pub record: Record,
    /// Whose erasure removes it.
    pub patient: Option<String>,
    /// It is refused if the server has news about any of these.
    pub about: Vec<String>,
    /// For the analysts' views.
    pub facts: Option<Value>,
}

/// Records to send, and the entries of the outbox that sending them settles.
#[derive(Default)]
pub struct Batch {
    pub records: Vec<Outgoing>,
    entries: Vec<(Kind, String, String, i64)>,
}

impl Batch {
    pub fn is_empty(&self) -> bool {
        self.entries.is_empty()
    }
}

impl Store {
    /// The first records that are waiting, as they stand at one moment.
    pub fn outgoing(&self, most: usize) -> Result<Batch> {
        let _snapshot = self.db.unchecked_transaction()?;
        let mut batch = Batch::default();
        // What could not be merged must not be sent over.
        let ids = "SELECT DISTINCT kind, id FROM outbox
                   WHERE NOT EXISTS (SELECT 1 FROM unapplied WHERE unapplied.kind = outbox.kind AND unapplied.id = outbox.id)
                   ORDER BY kind, id LIMIT ?";
        for (kind, id) in self.all(ids, [most as i64], |row| <(Kind, String)>::try_from(row))? {
            let entries = "SELECT kind, id, field, stamp FROM outbox WHERE kind = ? AND id = ?";
            batch.entries.extend(self.all(entries, (kind, &id), |row| row.try_into())?);
            let edits = self.edits(kind, &id)?;
            let removal = self.went_with_another(kind, &id, &edits, &Edits::new())?.then_some(Value::Null);
            // Nothing else is sent of a record that has been erased or set aside since.
            if let Some(body) = self.body(kind, &id)?.or(removal) {
                batch.records.extend(self.labelled(Record { kind, id, edits, body: body.to_string() }, &body)?);
            }
        }
        Ok(batch)
    }

    /// Takes a batch out of the outbox. One with no records needs no receipt.
    pub fn confirm(&self, batch: &Batch, receipt: Option<&Receipt>) -> Result<()> {
        self.write(|| {
            for (kind, id, field, stamp) in &batch.entries {
                self.run(
                    "DELETE FROM outbox WHERE kind = ? AND id = ? AND field = ? AND stamp = ?",
                    (kind, id, field, stamp),
                )?;
            }
            batch.records.iter().try_for_each(|sent| self.note_shared(&sent.record))?;
            receipt.map_or(Ok(()), |receipt| self.note_receipt(receipt, batch.records.len()))
        })
    }

    /// Applies records in the server's order, and moves the cursor with them, so that each is applied exactly once.
    pub fn receive(&self, records: &[Record], after: &Bookmark, is_last: bool) -> Result<()> {
        self.write(|| {
            self.apply(records)?;
            self.note_bookmark(after, is_last)?;
            // Until the end, a patient who seems to have a code may be about to give it up.
            if is_last { self.settle_codes() } else { Ok(()) }
        })
    }

    /// The records that arrived and could not be applied, in the order in which to try them again.
    pub fn unapplied(&self, most: usize) -> Result<Vec<(Kind, String)>> {
        self.all("SELECT kind, id FROM unapplied ORDER BY kind, id LIMIT ?", [most as i64], |row| row.try_into())
    }

    /// `records` are what the server now has of `wanted`. Says how many still cannot be applied.
    pub fn try_again(&self, wanted: &[(Kind, String)], records: &[Record]) -> Result<usize> {
        self.write(|| {
            wanted.iter().try_for_each(|(kind, id)| self.note_applied(*kind, id, true))?;
            self.apply(records).and_then(|failed| self.settle_codes().map(|()| failed))
        })
    }

    /// One bad record must not hold up the rest, so it is undone and noted. Says how many were.
    fn apply(&self, records: &[Record]) -> Result<usize> {
        self.run("UPDATE link SET recording = 0", [])?;
        let mut failed = 0;
        for record in records {
            self.run("SAVEPOINT record", [])?;
            let applied = match self.merge(record) {
                Err(error) if is_records_fault(&error) => self.run("ROLLBACK TO record", []).map(|_| false),
                merged => merged,
            }?;
            self.run("RELEASE record", [])?;
            self.note_applied(record.kind, &record.id, applied)?;
            failed += usize::from(!applied);
        }
        self.run("UPDATE link SET recording = 1", []).map(|_| failed)
    }

    fn note_applied(&self, kind: Kind, id: &str, applied: bool) -> Result<()> {
        let sql = if applied {
            "DELETE FROM unapplied WHERE kind = ? AND id = ?"
        } else {
            "INSERT OR IGNORE INTO unapplied VALUES (?, ?)"
        };
        self.run(sql, (kind, id)).map(drop)
    }

    /// False where what it belongs to is not here: erased, in which case the server will drop it too, or unapplied.
    fn merge(&self, record: &Record) -> Result<bool> {
        let (kind, id) = (record.kind, &*record.id);
        let (own, own_edits, arrived) = (self.body(kind, id)?, self.edits(kind, id)?, decoded::<Value>(&record.body)?);
        let unsent = self.all("SELECT field FROM outbox WHERE kind = ? AND id = ?", (kind, id), |row| row.get(0))?;
        let unsent: BTreeSet<String> = unsent.into_iter().collect();
        let theirs = Side { body: &arrived, edits: &record.edits };
        let ours = own.as_ref().map(|body| Side { body, edits: &own_edits });
        let contest = match &ours {
            Some(ours) => Contest::between(ours, &theirs, &unsent),
            None => Contest { edits: record.edits.clone(), ..Contest::default() },
        };
        if self.went_with_another(kind, id, &own_edits, &record.edits)? {
            return self.note_change(kind, id, WHOLE).map(|()| true);
        }
        self.note_shared(record)?;
        self.set_edits(kind, id, &contest.edits)?;
        // What still differs from the server's is all that is left to send.
        self.run("DELETE FROM outbox WHERE kind = ? AND id = ?", (kind, id))?;
        if let Some((_, field)) = kind.filing().filter(|_| arrived.is_null()) {
            // A later move away from the erased patient saves it.
            return if contest.won.contains(field) {
                self.note_change(kind, id, field)
            } else {
                self.drop_orphan(kind, id)
            }
            .map(|()| true);
        }
        let mut merged = ours.as_ref().map_or_else(|| arrived.clone(), |ours| contest.merged(ours, &theirs));
        match own {
            Some(own) if kind == Kind::Sitting => {
                merged = self.merge_sitting(id, &own, &arrived, &merged, unsent.contains("course"))?;
            }
            Some(own) if contest.tied.contains("name") => self.compare_names(id, &own, &arrived)?,
            _ => {}
        }
        if let Some(patient) = merged.get_mut("patient") {
            *patient = serde_json::json!(self.known_as(PatientId(typed(patient)?))?.0);
        }
        let is_stored = self.put(kind, id, &merged)?;
        let differing = merged.as_object().into_iter().flatten().filter(|(field, value)| arrived[field] != **value);
        for field in differing.map(|(field, _)| field).chain(&contest.won).filter(|_| is_stored) {
            self.note_change(kind, id, field)?;
        }
        Ok(is_stored || kind == Kind::Patient)
    }

    /// Whether it is gone from here with an erased patient, to whom it was moved later than the server knows.
    fn went_with_another(&self, kind: Kind, id: &str, ours: &Edits, theirs: &Edits) -> Result<bool> {
        let Some((table, _)) = kind.filing().filter(|(_, field)| ours.get(*field) > theirs.get(*field)) else {
            return Ok(false);
        };
        Ok(!self.has_row(table, records::uuid_of(id)?)?)
    }

    fn note_change(&self, kind: Kind, id: &str, field: &str) -> Result<()> {
        self.run("INSERT OR REPLACE INTO outbox VALUES (?, ?, ?, random())", (kind, id, field)).map(drop)
    }

    fn edits(&self, kind: Kind, id: &str) -> Result<Edits> {
        let counts =
            self.all("SELECT field, count FROM edits WHERE kind = ? AND id = ?", (kind, id), |row| row.try_into())?;
        Ok(counts.into_iter().collect())
    }

    fn set_edits(&self, kind: Kind, id: &str, edits: &Edits) -> Result<()> {
        let set = |(field, count)| {
            self.run("INSERT OR REPLACE INTO edits VALUES (?, ?, ?, ?)", (kind, id, field, count)).map(drop)
        };
        edits.iter().try_for_each(set)
    }

    fn note_shared(&self, Record { kind, id, .. }: &Record) -> Result<()> {
        if *kind == Kind::Patient {
            self.run("INSERT OR IGNORE INTO shared_patients VALUES (?)", [records::uuid_of(id)?.as_bytes()])?;
        }
        Ok(())
    }
}

/// Whether an error lies in a record, and not in the disk.
fn is_records_fault(error: &anyhow::Error) -> bool {
    let code = error.downcast_ref::<rusqlite::Error>().and_then(rusqlite::Error::sqlite_error_code);
    is_nonsense(error) || code == Some(rusqlite::ErrorCode::ConstraintViolation)
}

/// The parser's own message would quote a name or an answer, and errors are logged.
fn decoded<T: serde::de::DeserializeOwned>(json: &str) -> Result<T> {
    serde_json::from_str(json).ok().context("it is damaged, or from a newer Sayso")
}

fn typed<T: serde::de::DeserializeOwned>(value: &Value) -> Result<T> {
    T::deserialize(value).ok().context("it is damaged, or from a newer Sayso")
}
