//! A sitting as one record. Two stations' versions of it are never mixed: one continues the other, or both are kept.

use std::collections::BTreeSet;

use anyhow::Result;
use serde::{Deserialize, Serialize};
use serde_json::{Map, Value, json};
use sha2::{Digest, Sha256};
use uuid::Uuid;

use super::fields::lacking;
use super::records::{id_of, uuid_of};
use super::{Kind, WHOLE, typed};
use crate::core::instrument::{Code, How, InstrumentId, ItemId, WordingKind};
use crate::core::record::Voided;
use crate::core::record::{Action, Mode, Note, PatientId, Signs, SittingId, TaskId};
use crate::storage::store::Store;
use crate::storage::store::columns::{Json, is_nonsense};

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub(super) struct Body {
    patient: Uuid,
    task: Option<Uuid>,
    seen: bool,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    form_wording: Option<WordingKind>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    voided: Option<Voided>,
    #[serde(default, skip_serializing_if = "Map::is_empty")]
    sending: Map<String, Value>,
    course: Course,
    #[serde(flatten)]
    unknown: Map<String, Value>,
}

/// All that comes of answering.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
struct Course {
    instrument: InstrumentId,
    edition: String,
    mode: Mode,
    station: String,
    /// With its UTC offset.
    started: (i64, i32),
    finished: Option<(i64, i32)>,
    clock_trusted: bool,
    ordinal: i64,
    place: i64,
    bookmark: Option<ItemId>,
    flagged: bool,
    fingerprint: Option<String>,
    /// By name, since a later release has more.
    notes: Vec<String>,
    answers: Vec<AnswerRow>,
    #[serde(default, skip_serializing_if = "Signs::is_empty")]
    signs: Signs,
    #[serde(flatten)]
    unknown: Map<String, Value>,
}

/// Its id, the item, how it came about, the code, and the milliseconds that it took.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
struct AnswerRow(Uuid, ItemId, How, Option<Code>, Option<u32>);

impl Course {
    /// Whether `other` is this one, or what came of going on with it.
    fn leads_to(&self, other: &Self) -> bool {
        if self.finished.is_some() {
            other.finished.is_some() && other.answers == self.answers
        } else {
            other.answers.starts_with(&self.answers)
        }
    }
}

impl Store {
    fn seq_of(&self, id: Uuid) -> Result<Option<i64>> {
        self.value("SELECT seq FROM sittings WHERE id = ?", [SittingId(id)])
    }

    pub(super) fn sitting_body(&self, id: Uuid) -> Result<Option<Body>> {
        let Some(seq) = self.seq_of(id)? else { return Ok(None) };
        let read = || {
            let sql = "SELECT id, item, how, code, took_ms FROM answers WHERE sitting = ? ORDER BY seq";
            let answers = self.all(sql, [seq], |row| {
                let (id, item, how, code, took_ms) = row.try_into()?;
                Ok(AnswerRow(Uuid::from_bytes(id), item, how, code, took_ms))
            })?;
            let notes: BTreeSet<Note> =
                self.values("SELECT note FROM notes WHERE sitting = ?", [seq])?.into_iter().collect();
            self.first("SELECT * FROM sittings WHERE seq = ? AND NOT set_aside", [seq], |row| {
                let course = Course {
                    instrument: row.get("instrument")?,
                    edition: row.get("edition")?,
                    mode: row.get("mode")?,
                    station: row.get("station")?,
                    started: (row.get("started")?, row.get("started_offset")?),
                    finished: row.get::<_, Option<_>>("finished")?.zip(row.get("finished_offset")?),
                    clock_trusted: row.get("clock_trusted")?,
                    ordinal: row.get("ordinal")?,
                    place: row.get("place")?,
                    bookmark: row.get("bookmark")?,
                    flagged: row.get("flagged")?,
                    fingerprint: row.get("fingerprint")?,
                    notes: notes.iter().map(Note::to_string).collect(),
                    answers,
                    signs: row.get::<_, Json<_>>("signs")?.0,
                    unknown: Map::new(),
                };
                let task = row.get::<_, Option<TaskId>>("task")?.map(|task| task.0);
                let PatientId(patient) = row.get("patient")?;
                Ok(Body {
                    patient,
                    task,
                    seen: row.get("seen")?,
                    form_wording: row.get("form_wording")?,
                    voided: row.get::<_, Option<_>>("voided")?.map(|Json(voided)| voided),
                    sending: row.get::<_, Json<_>>("sending")?.0,
                    course,
                    unknown: Map::new(),
                })
            })
        };
        read().or_else(|error| if is_nonsense(&error) { Ok(None) } else { Err(error) })
    }

    /// The result as this station reads it, since the server can neither apply rules nor score.
    pub(super) fn sitting_facts(&self, id: Uuid) -> Result<Option<Value>> {
        let sitting = match self.sitting(SittingId(id)) {
            Err(error) if is_nonsense(&error) => return Ok(None),
            sitting => sitting?,
        };
        let (definition, wording) = (&sitting.edition.definition, &sitting.edition.wording);
        let (Some(finished), None) = (sitting.finished, &sitting.voided) else { return Ok(Some(json!({}))) };
        let scores =
            sitting.scores().into_iter().map(|it| json!([it.scale, it.value, it.answered, it.applicable, it.prorated]));
        let answers = definition.items().filter_map(|item| {
            let (answer, choice) = (sitting.answers.get(&item.id)?, definition.chosen(item, &sitting.answers));
            Some(json!([item.id, answer.how, answer.code, choice.and_then(|choice| choice.value)]))
        });
        // PostgreSQL's text cannot hold a NUL.
        let text = |text: &str| text.replace('\0', "");
        Ok(Some(json!({
            "instrument": definition.id,
            "version": text(&definition.version),
            "language": wording.language,
            "wording": sitting.wording(),
            "mode": sitting.mode,
            "station": text(&sitting.station),
            "date": sitting.date(),
            "started": sitting.started.at,
            "finished": finished.at,
            "clock_trusted": sitting.clock_trusted,
            "flagged": sitting.is_flagged(),
            "notes": sitting.notes,
            "scores": scores.collect::<Value>(),
            "answers": answers.collect::<Value>(),
        })))
    }

    /// What the record under this id becomes. `by_field` settles all but its course, and `went_on` says
    /// that it was open here.
    pub(super) fn merge_sitting(
        &self,
        id: &str,
        ours: &Value,
        theirs: &Value,
        by_field: &Value,
        went_on: bool,
    ) -> Result<Value> {
        let (ours, theirs, by_field): (Body, Body, Body) = (typed(ours)?, typed(theirs)?, typed(by_field)?);
        let keeps_ours = match (ours.course.leads_to(&theirs.course), theirs.course.leads_to(&ours.course)) {
            (false, false) => {
                self.fork(uuid_of(id)?, &ours)?;
                return Ok(json!(Body { course: theirs.course, sending: theirs.sending, ..by_field }));
            }
            (true, true) => went_on && theirs.course.finished.is_none(),
            (_, ours_is_further) => ours_is_further,
        };
        let (mut course, other) =
            if keeps_ours { (ours.course.clone(), &theirs.course) } else { (theirs.course.clone(), &ours.course) };
        course.notes.extend(lacking(&course.notes, &other.notes));
        course.unknown = by_field.course.unknown;
        // Whoever opened it before an answer was flagged has not seen that answer.
        let seen = [&ours, &theirs].iter().any(|side| side.seen && side.course.flagged >= course.flagged);
        Ok(json!(Body { seen, course, ..by_field }))
    }

    /// Makes this station's version a sitting of its own. It keeps its row, so whoever is answering it now goes on.
    fn fork(&self, id: Uuid, ours: &Body) -> Result<()> {
        // A station that is restored from a backup parts from the same sitting again, and must arrive at the same id.
        let answers = ours.course.answers.iter();
        let digest = answers.fold(Sha256::new().chain_update(id), |digest, answer| digest.chain_update(answer.0));
        let digest = digest.chain_update([u8::from(ours.course.finished.is_some())]).finalize();
        let twin = uuid::Builder::from_custom_bytes(std::array::from_fn(|byte| digest[byte])).into_uuid();
        if self.seq_of(twin)?.is_some() {
            return self.run("DELETE FROM sittings WHERE id = ?", [SittingId(id)]);
        }
        self.run("UPDATE sittings SET id = ? WHERE id = ?", (SittingId(twin), SittingId(id)))?;
        self.note_change(Kind::Sitting, &id_of(twin), WHOLE)?;
        self.give_up_task(twin, PatientId(ours.patient))
    }

    /// The ticket goes on with the sitting that reached the server first.
    fn give_up_task(&self, id: Uuid, patient: PatientId) -> Result<()> {
        self.run("UPDATE sittings SET task = NULL WHERE id = ?", [SittingId(id)])?;
        self.run("INSERT OR IGNORE INTO notes VALUES (?, ?)", (self.seq_of(id)?, Note::TicketUsedTwice))?;
        let count = self.edits(Kind::Sitting, &id_of(id))?.remove("task").unwrap_or(0);
        self.set_edits(Kind::Sitting, &id_of(id), &[("task".to_owned(), count + 1)].into())?;
        self.note_change(Kind::Sitting, &id_of(id), "task")?;
        self.audit(Action::TicketUsedTwice, Some(patient), "")
    }

    pub(super) fn put_sitting(
        &self,
        id: Uuid,
        Body { patient, task, seen, form_wording, voided, sending, course, .. }: &Body,
    ) -> Result<()> {
        // A result waits for a release that can read all of its questionnaire, and so score it.
        self.edition(&course.edition)?;
        let task = self.value::<TaskId>("SELECT id FROM tasks WHERE id = ?", [task.map(TaskId)])?;
        let rival = "SELECT id, patient FROM sittings WHERE task = ? AND id != ?";
        if let Some((SittingId(rival), holder)) = self.first(rival, (task, SittingId(id)), |row| row.try_into())? {
            self.give_up_task(rival, holder)?;
        }
        // A sound copy takes the place of one that is damaged here.
        if self.sitting_body(id)?.is_none() {
            self.run("DELETE FROM sittings WHERE id = ?", [SittingId(id)])?;
        }
        let (finished, finished_offset) = course.finished.unzip();
        self.run(
            "INSERT INTO sittings (id, task, patient, instrument, edition, mode, station, started, started_offset, finished,
                                   finished_offset, clock_trusted, ordinal, place, bookmark, flagged, seen, fingerprint, signs,
                                   form_wording, voided, sending)
             VALUES (?1, ?2, ?3, ?4, ?5, ?6, ?7, ?8, ?9, ?10, ?11, ?12, ?13, ?14, ?15, ?16, ?17, ?18, ?19, ?20, ?21, ?22)
             ON CONFLICT (id) DO UPDATE SET task = ?2, patient = ?3, finished = ?10, finished_offset = ?11,
                 clock_trusted = ?12, ordinal = ?13, place = ?14, bookmark = ?15, flagged = ?16, seen = ?17, signs = ?19,
                 form_wording = ?20, voided = ?21, sending = ?22",
            rusqlite::params![
                SittingId(id), task, PatientId(*patient), course.instrument, course.edition, course.mode, course.station,
                course.started.0, course.started.1, finished, finished_offset, course.clock_trusted, course.ordinal,
                course.place, course.bookmark, course.flagged, seen, course.fingerprint, Json(&course.signs),
                form_wording, voided.as_ref().map(Json), Json(sending)
            ],
        )?;
        let seq = self.seq_of(id)?;
        self.queue_arrived(seq)?;
        for (number, AnswerRow(id, item, how, code, took_ms)) in (1_i64..).zip(&course.answers) {
            let sql = "INSERT OR IGNORE INTO answers VALUES (?, ?, ?, ?, ?, ?, ?)";
            self.run(sql, (seq, number, id.as_bytes(), item, how, code, took_ms))?;
        }
        for note in course.notes.iter().filter_map(|name| name.parse::<Note>().ok()) {
            self.run("INSERT OR IGNORE INTO notes VALUES (?, ?)", (seq, note))?;
        }
        Ok(())
    }
}
