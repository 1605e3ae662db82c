//! Reads sittings back. Scores are never stored: they follow from the answers and the pinned edition.

use std::collections::{BTreeMap, BTreeSet};

use anyhow::{Context, Result, ensure};
use jiff::civil::Date;

use super::Store;
use super::columns::{Day, Json, is_nonsense, moment};
use crate::core::instrument::{Answer, Answers, Edition, InstrumentId, ItemId};
use crate::core::record::Voided;
use crate::core::record::{Filter, Note, PatientId, Signs, Sitting, SittingId};
use crate::core::refusal::Refusal;
use crate::core::results::{ScoredResult, patterns};
use crate::core::stats::Cohort;

pub(super) const CONSENTED: &str =
    "EXISTS (SELECT 1 FROM patients WHERE patients.id = patient AND consent ->> 'given')";

impl Filter {
    /// The condition, which takes [`Self::parameters`]. The patient is tested outright so that the index is used.
    fn condition(&self) -> String {
        let patient = if self.patient.is_some() { "patient = ?1" } else { "?1 IS NULL" };
        let (voided, consented) =
            (if self.voided { "NOT NULL" } else { "NULL" }, if self.consented { CONSENTED } else { "true" });
        format!(
            "NOT set_aside AND {patient} AND (?2 IS NULL OR instrument = ?2) AND (?3 OR finished IS NOT NULL) AND voided IS {voided} AND {consented}"
        )
    }

    fn parameters(&self) -> (Option<PatientId>, Option<&InstrumentId>, bool) {
        (self.patient, self.instrument.as_ref(), self.unfinished_too)
    }
}

impl Store {
    /// Hands over sittings one at a time, oldest first, so that memory does not grow with their number.
    pub fn each_sitting(&self, filter: &Filter, mut take: impl FnMut(Sitting) -> Result<()>) -> Result<()> {
        let sql = format!("SELECT seq FROM sittings WHERE {} ORDER BY ordinal, place, id", filter.condition());
        for seq in self.db.prepare_cached(&sql)?.query_map(filter.parameters(), |row| row.get(0))? {
            self.readable(seq?)?.map_or(Ok(()), &mut take)?;
        }
        Ok(())
    }

    pub fn sittings(&self, filter: &Filter) -> Result<Vec<Sitting>> {
        let mut sittings = Vec::new();
        self.each_sitting(filter, |sitting| {
            sittings.push(sitting);
            Ok(())
        })?;
        Ok(sittings)
    }

    /// The editions that those sittings were answered in, by instrument and then by first use.
    pub fn editions_of(&self, filter: &Filter) -> Result<Vec<Edition>> {
        // GROUP BY would sort a copy of every row in memory.
        let sql = format!("SELECT instrument, ordinal, place, edition FROM sittings WHERE {}", filter.condition());
        let mut first_uses = BTreeMap::<String, (InstrumentId, (i64, i64))>::new();
        let read = |row: &rusqlite::Row| Ok((row.get(0)?, (row.get(1)?, row.get(2)?), row.get(3)?));
        for row in self.db.prepare_cached(&sql)?.query_map(filter.parameters(), read)? {
            let (instrument, order, hash) = row?;
            let (_, first) = first_uses.entry(hash).or_insert((instrument, order));
            *first = order.min(*first);
        }
        let hashes: BTreeSet<_> = first_uses.into_iter().map(|(hash, first_use)| (first_use, hash)).collect();
        let editions = hashes.iter().map(|(_, hash)| self.shown_edition(hash));
        editions.filter(|edition| !edition.as_ref().is_err_and(is_nonsense)).collect()
    }

    pub fn any_in_plain_wording(&self, filter: &Filter) -> Result<bool> {
        let plain = "iif(fingerprint IS NULL, edition IN (SELECT hash FROM editions WHERE json_valid(content) AND content ->> '$.wording.kind' = 'plain'), form_wording IS 'plain')";
        self.exists(&format!("SELECT 1 FROM sittings WHERE {} AND {plain}", filter.condition()), filter.parameters())
    }

    /// The newest sittings, finished or not, after the flagged ones that nobody has opened or that are today's.
    pub fn latest_sittings(&self, most: usize) -> Result<Vec<Sitting>> {
        let midnight = self.now().local().start_of_day()?.timestamp().as_second();
        let flagged = "SELECT seq, ordinal, place FROM sittings WHERE flagged AND seen = 0 AND NOT set_aside AND voided IS NULL
                       UNION ALL
                       SELECT seq, ordinal, place FROM sittings WHERE flagged AND seen = 1 AND ordinal >= ?1 AND NOT set_aside AND voided IS NULL
                       ORDER BY ordinal DESC, place DESC LIMIT ?2";
        let mut order: Vec<i64> = self.values(flagged, (midnight, most as i64))?;
        let newest = "SELECT seq FROM sittings WHERE NOT set_aside AND voided IS NULL ORDER BY ordinal DESC, place DESC, id DESC LIMIT ?";
        for seq in self.values(newest, [most as i64])? {
            if !order.contains(&seq) {
                order.push(seq);
            }
        }
        order.into_iter().take(most).filter_map(|seq| self.readable(seq).transpose()).collect()
    }

    pub fn unseen_flagged(&self) -> Result<usize> {
        let sql = "SELECT count(*) FROM sittings WHERE flagged AND seen = 0 AND NOT set_aside AND voided IS NULL";
        Ok(self.value::<u32>(sql, [])?.unwrap_or_default() as usize)
    }

    pub fn sitting(&self, id: SittingId) -> Result<Sitting> {
        let sql = "SELECT seq FROM sittings WHERE id = ? AND NOT set_aside";
        self.sitting_at(self.value(sql, [id])?.context(Refusal::Gone)?)
    }

    /// Each patient's latest finished result and their latest proxy's, or None where there are no results.
    pub fn cohort(&self, instrument: &InstrumentId, consented: bool) -> Result<Option<Cohort>> {
        let sql = &format!("SELECT seq FROM (
                       SELECT seq, ordinal,
                              row_number() OVER (PARTITION BY patient, by_partner ORDER BY ordinal DESC, seq DESC) AS age
                       FROM counted WHERE instrument = ?1 AND (NOT ?2 OR {CONSENTED})
                   ) WHERE age = 1 ORDER BY ordinal, seq");
        let latest = self.values(sql, (instrument, consented))?;
        let sittings = latest.into_iter().filter_map(|seq| self.readable(seq).transpose()).collect::<Result<_>>()?;
        Ok(Cohort::of_sittings(sittings))
    }

    /// A sitting in the light of the patient's others.
    pub fn scored(&self, sitting: Sitting) -> Result<ScoredResult> {
        let instrument = Some(sitting.edition.definition.id.clone());
        let own = Filter { patient: Some(sitting.patient.id), instrument, unfinished_too: true, ..Filter::default() };
        let history = if sitting.voided.is_some() { Vec::new() } else { self.sittings(&own)? };
        Ok(ScoredResult::new(sitting, &history))
    }

    /// With none, it counts again. The ticket of one that is unfinished starts afresh.
    pub fn set_voided(&self, id: SittingId, voided: Option<&Voided>) -> Result<()> {
        let sql = "UPDATE sittings SET voided = ?, task = iif(finished IS NULL, NULL, task) WHERE id = ?";
        self.run(sql, (voided.map(Json), id))
    }

    /// The questionnaires and days on which a patient has more than one result of their own, or of a partner's.
    pub fn days_answered_twice(&self, patient: PatientId) -> Result<Vec<(InstrumentId, Date)>> {
        let sql = "SELECT DISTINCT instrument, day FROM counted WHERE patient = ? GROUP BY day, +instrument, by_partner HAVING count(*) > 1";
        self.all(sql, [patient], |row| Ok((row.get(0)?, row.get::<_, Day>(1)?.0)))
    }

    /// A flagged result that someone has opened no longer stays at the top of the list.
    pub fn mark_seen(&self, id: SittingId) -> Result<()> {
        self.run("UPDATE sittings SET seen = 1 WHERE id = ?", [id])
    }

    pub(super) fn readable(&self, seq: i64) -> Result<Option<Sitting>> {
        match self.sitting_at(seq) {
            Err(error) if is_nonsense(&error) => self.set_aside(seq).map(|()| None),
            read => read.map(Some),
        }
    }

    pub(super) fn sitting_at(&self, seq: i64) -> Result<Sitting> {
        let mut query = self.db.prepare_cached(
            "SELECT id, patient, edition, mode, station, started, started_offset, finished, finished_offset, clock_trusted,
                    signs, iif(fingerprint IS NULL, NULL, coalesce(form_wording, 'official')), voided
             FROM sittings WHERE seq = ?",
        )?;
        let mut rows = query.query([seq])?;
        let row = rows.next()?.context(Refusal::Gone)?;
        let edition = self.shown_edition(&row.get::<_, String>(2)?)?;
        let (given, took_ms) = self.answers(seq, &edition)?;
        let answers = edition.definition.resolve(&given);
        let mut notes: Vec<Note> = self.values("SELECT note FROM notes WHERE sitting = ?", [seq])?;
        let Json::<Signs>(signs) = row.get(10)?;
        notes.extend((!signs.unheard.is_empty()).then_some(Note::AnsweredUnheard));
        notes.extend((!edition.definition.unconfirmed.is_empty()).then_some(Note::UnconfirmedSum));
        notes.extend(patterns::notes(&edition, &answers, &took_ms));
        Ok(Sitting {
            id: row.get(0)?,
            patient: self.patient(row.get(1)?)?,
            mode: row.get(3)?,
            station: row.get(4)?,
            started: moment(row, 5)?,
            finished: row.get::<_, Option<i64>>(7)?.map(|_| moment(row, 7)).transpose()?,
            clock_trusted: row.get(9)?,
            form: row.get(11)?,
            voided: row.get::<_, Option<_>>(12)?.map(|Json(voided)| voided),
            edition,
            answers,
            notes,
            signs,
        })
    }

    /// The last answer to each item, and the longest that the item was on the screen.
    fn answers(&self, seq: i64, edition: &Edition) -> Result<(Answers, BTreeMap<ItemId, u32>)> {
        let sql = "SELECT item, how, code, took_ms FROM answers WHERE sitting = ? ORDER BY seq";
        let rows: Vec<(ItemId, _, _, Option<u32>)> = self.all(sql, [seq], |row| row.try_into())?;
        let (mut answers, mut took) = (Answers::new(), BTreeMap::new());
        for (id, how, code, took_ms) in rows {
            let answer = Answer { how, code };
            let set = edition.definition.set_of(edition.definition.item(&id).context("an answer to no item")?);
            ensure!(answer.code.as_ref().is_none_or(|code| set.choice(code).is_some()), "an answer that is no option");
            if let Some(took_ms) = took_ms {
                let longest = took.entry(id.clone()).or_insert(0);
                *longest = took_ms.max(*longest);
            }
            answers.insert(id, answer);
        }
        Ok((answers, took))
    }
}
