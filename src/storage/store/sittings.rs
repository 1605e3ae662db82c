//! Writes a sitting as it goes along.

use anyhow::{Context, Result};
use uuid::Uuid;

use super::Store;
use super::columns::Json;
use crate::core::instrument::{Answer, Edition, ItemId};
use crate::core::record::{Action, Mode, Moment, Note, PatientId, Progress, SittingId, TaskId, TicketId};
use crate::core::refusal::Refusal;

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

/// How a visit last saw one of its questionnaires. What arrives from another station can change it meanwhile.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Trail {
    ticket: TicketId,
    /// The sitting's `seq`, and how many answers it had.
    sitting: Option<(i64, i64)>,
}

impl Store {
    /// How a task stands now.
    pub(super) fn trail_of(&self, task: TaskId) -> Result<Trail> {
        let ticket =
            self.value("SELECT ticket FROM tasks WHERE id = ? AND NOT done", [task])?.context(Refusal::Gone)?;
        let seq = self.value("SELECT seq FROM sittings WHERE task = ?", [task])?;
        Ok(Trail { ticket, sitting: seq.map(|seq| anyhow::Ok((seq, self.answer_count(seq)?))).transpose()? })
    }

    fn answer_count(&self, seq: i64) -> Result<i64> {
        Ok(self.value("SELECT coalesce(max(seq), 0) FROM answers WHERE sitting = ?", [seq])?.unwrap_or(0))
    }

    /// The sitting that a step belongs to. Where the ticket has been used elsewhere meanwhile, it is a new one
    /// with this visit's answers so far, so that two people's answers are never mixed.
    fn sitting_for(&self, progress: &Progress, trail: Trail) -> Result<i64> {
        let patient = match trail.sitting {
            Some((seq, count)) => {
                let sql =
                    "SELECT patient, finished IS NULL AND voided IS NULL FROM sittings WHERE seq = ? AND NOT set_aside";
                let (patient, is_open): (_, bool) =
                    self.first(sql, [seq], |row| row.try_into())?.context(Refusal::Gone)?;
                if is_open && self.answer_count(seq)? == count {
                    return Ok(seq);
                }
                patient
            }
            None => self.holder(trail.ticket)?,
        };
        let sql = "SELECT mode, ticket = ?2 AND NOT done AND NOT EXISTS (SELECT 1 FROM sittings WHERE task = ?1) FROM tasks WHERE id = ?1";
        let (mode, is_free): (_, bool) =
            self.first(sql, (progress.task, trail.ticket), |row| row.try_into())?.context(Refusal::Gone)?;
        let seq = self.open_sitting(Opening {
            task: is_free.then_some(progress.task),
            patient,
            edition: &progress.edition,
            edition_hash: &self.keep_edition(&progress.edition)?,
            mode,
            started: self.now(),
            ordinal: self.next_ordinal()?,
        })?;
        if let Some((earlier, count)) = trail.sitting {
            let sql = "INSERT INTO answers SELECT ?, seq, id, item, how, code, took_ms FROM answers WHERE sitting = ? AND seq <= ?";
            self.run(sql, (seq, earlier, count))?;
        }
        if !is_free {
            self.run("INSERT INTO notes VALUES (?, ?)", (seq, Note::TicketUsedTwice))?;
        }
        Ok(seq)
    }

    /// Stores a step of a sitting, which the first step creates.
    pub fn save(&self, progress: &Progress) -> Result<()> {
        let known = self.trails.borrow().get(&progress.task).copied();
        let trail = self.write(|| {
            let trail = known.map_or_else(|| self.trail_of(progress.task), Ok)?;
            let seq = self.sitting_for(progress, trail)?;
            for (item, answer) in &progress.answers {
                self.append_answer(seq, item, answer, progress.took_ms)?;
            }
            for note in &progress.notes {
                self.run("INSERT OR IGNORE INTO notes VALUES (?, ?)", (seq, note))?;
            }
            let sql = "UPDATE sittings SET bookmark = ?2, flagged = ?3, seen = seen AND flagged >= ?3,
                              clock_trusted = clock_trusted AND ?4, signs = ?5 WHERE seq = ?1";
            self.run(sql, (seq, &progress.bookmark, progress.flagged, self.clock_trusted()?, Json(&progress.signs)))?;
            if progress.finished {
                self.finish_sitting(seq, self.now(), self.next_ordinal()?)?;
                // A task that went to another patient with someone else's sitting is still theirs to finish.
                let sql = "UPDATE tasks SET done = 1
                           WHERE id = ?1 AND (ticket = ?2 OR id = (SELECT task FROM sittings WHERE seq = ?3))";
                self.run(sql, (progress.task, trail.ticket, seq))?;
            }
            Ok(Trail { sitting: Some((seq, self.answer_count(seq)?)), ..trail })
        })?;
        let mut trails = self.trails.borrow_mut();
        trails.remove(&progress.task);
        trails.extend((!progress.finished).then_some((progress.task, trail)));
        Ok(())
    }

    pub(super) fn open_sitting(&self, opening: Opening) -> Result<i64> {
        let Opening { task, patient, edition, edition_hash, mode, started, ordinal } = opening;
        let (id, instrument, station) = (SittingId(Uuid::new_v4()), &edition.definition.id, &self.station);
        let (at, offset) = (started.at.as_second(), started.offset.seconds());
        let (trusted, place) = (self.clock_trusted()?, self.next_place(ordinal)?);
        self.run(
            "INSERT INTO sittings (id, task, patient, instrument, edition, mode, station, started, started_offset,
                                   clock_trusted, ordinal, place) VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
            (id, task, patient, instrument, edition_hash, mode, station, at, offset, trusted, ordinal, place),
        )?;
        Ok(self.db.last_insert_rowid())
    }

    pub(super) fn append_answer(&self, seq: i64, item: &ItemId, answer: &Answer, took_ms: Option<u32>) -> Result<()> {
        let sql = "INSERT INTO answers (sitting, seq, id, item, how, code, took_ms)
                   VALUES (?1, (SELECT coalesce(max(seq), 0) + 1 FROM answers WHERE sitting = ?1), ?2, ?3, ?4, ?5, ?6)";
        self.run(sql, (seq, Uuid::new_v4().as_bytes(), item, answer.how, &answer.code, took_ms))
    }

    pub(super) fn finish_sitting(&self, seq: i64, at: Moment, ordinal: i64) -> Result<()> {
        self.run(
            "UPDATE sittings SET finished = ?, finished_offset = ?, ordinal = ?, place = ?, bookmark = NULL WHERE seq = ?",
            (at.at.as_second(), at.offset.seconds(), ordinal, self.next_place(ordinal)?, seq),
        )?;
        self.queue_own(seq)
    }

    /// After every result with this ordinal that is known here, whichever station it is from.
    fn next_place(&self, ordinal: i64) -> Result<i64> {
        let last = self.value::<Option<i64>>("SELECT max(place) FROM sittings WHERE ordinal = ?", [ordinal])?;
        Ok(last.flatten().unwrap_or(0) + 1)
    }

    pub(super) fn set_aside(&self, seq: i64) -> Result<()> {
        tracing::warn!("sitting {seq} cannot be read and is set aside");
        self.write(|| {
            self.run("UPDATE sittings SET set_aside = 1, task = NULL WHERE seq = ?", [seq])?;
            self.audit(Action::SetAside, None, &seq.to_string())
        })
    }

    pub fn set_aside_count(&self) -> Result<u32> {
        Ok(self.value("SELECT count(*) FROM sittings WHERE set_aside", [])?.unwrap_or(0))
    }
}
