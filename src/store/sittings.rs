//! Writes a sitting as it goes along.

use anyhow::{Context, Result, ensure};
use uuid::Uuid;

use super::Store;
use crate::instrument::{Answer, Edition, ItemId};
use crate::record::{Action, Mode, Moment, PatientId, Progress, Refusal, SittingId, TaskId};

/// What a sitting's row starts with.
pub(super) struct Opening<'a> {
    pub task: Option<TaskId>,
    pub patient: PatientId,
    pub edition: &'a Edition,
    /// From [`Store::keep_edition`].
    pub edition_hash: &'a str,
    pub mode: Mode,
    pub started: Moment,
    pub ordinal: i64,
}

impl Store {
    /// Stores a step of a sitting, which the first step creates.
    pub fn save(&self, progress: &Progress) -> Result<()> {
        self.write(|| {
            let sql = "SELECT patient, mode, done FROM tasks JOIN tickets ON tickets.id = ticket WHERE tasks.id = ?";
            let task =
                self.first(sql, [progress.task], |row| Ok((row.get(0)?, row.get(1)?, row.get::<_, bool>(2)?)))?;
            let (patient, mode, done) = task.context(Refusal::Gone)?;
            ensure!(!done, Refusal::Gone);
            let seq = match self.first("SELECT seq FROM sittings WHERE task = ?", [progress.task], |row| row.get(0))? {
                Some(seq) => seq,
                None => self.open_sitting(Opening {
                    task: Some(progress.task),
                    patient,
                    edition: &progress.edition,
                    edition_hash: &self.keep_edition(&progress.edition)?,
                    mode,
                    started: self.now(),
                    ordinal: self.next_ordinal()?,
                })?,
            };
            for (item, answer) in &progress.answers {
                self.append_answer(seq, item, answer, progress.took_ms)?;
            }
            for note in &progress.notes {
                self.run("INSERT OR IGNORE INTO notes VALUES (?, ?)", (seq, note))?;
            }
            self.run(
                "UPDATE sittings SET bookmark = ?2, flagged = ?3, seen = seen AND flagged >= ?3,
                        clock_trusted = clock_trusted AND ?4 WHERE seq = ?1",
                (seq, &progress.bookmark, progress.flagged, self.clock_trusted()?),
            )?;
            if progress.finished {
                self.finish_sitting(seq, self.now(), self.next_ordinal()?)?;
                self.run("UPDATE tasks SET done = 1 WHERE id = ?", [progress.task])?;
            }
            Ok(())
        })
    }

    pub(super) fn open_sitting(&self, opening: Opening) -> Result<i64> {
        let Opening { task, patient, edition, edition_hash, mode, started, ordinal } = opening;
        self.run(
            "INSERT INTO sittings (id, task, patient, instrument, edition, mode, station, started, started_offset,
                                   clock_trusted, ordinal) VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
            (
                SittingId(Uuid::new_v4()),
                task,
                patient,
                &edition.definition.id,
                edition_hash,
                mode,
                &self.station,
                started.at.as_second(),
                started.offset.seconds(),
                self.clock_trusted()?,
                ordinal,
            ),
        )?;
        Ok(self.db.last_insert_rowid())
    }

    pub(super) fn append_answer(
        &self,
        sitting: i64,
        item: &ItemId,
        answer: &Answer,
        took_ms: Option<u32>,
    ) -> Result<()> {
        self.run(
            "INSERT INTO answers (sitting, seq, id, item, how, code, took_ms)
             VALUES (?1, (SELECT coalesce(max(seq), 0) + 1 FROM answers WHERE sitting = ?1), ?2, ?3, ?4, ?5, ?6)",
            (sitting, Uuid::new_v4().as_bytes(), item, answer.how, &answer.code, took_ms),
        )
        .map(drop)
    }

    pub(super) fn finish_sitting(&self, seq: i64, at: Moment, ordinal: i64) -> Result<()> {
        self.run(
            "UPDATE sittings SET finished = ?, finished_offset = ?, ordinal = ?, bookmark = NULL WHERE seq = ?",
            (at.at.as_second(), at.offset.seconds(), ordinal, seq),
        )
        .map(drop)
    }

    pub(super) fn set_aside(&self, seq: i64) -> Result<()> {
        tracing::warn!("sitting {seq} cannot be read and is set aside");
        self.write(|| {
            self.run("UPDATE sittings SET set_aside = 1, task = NULL WHERE seq = ?", [seq])?;
            self.audit(Action::SetAside, None, &seq.to_string())
        })
    }

    pub fn set_aside_count(&self) -> Result<u32> {
        Ok(self.first("SELECT count(*) FROM sittings WHERE set_aside", [], |row| row.get(0))?.unwrap_or(0))
    }
}
