//! How far this station has come with its server.

use anyhow::Result;
use serde::Deserialize;

use super::{Kind, WHOLE};
use crate::core::record::Sharing;
use crate::storage::store::Store;
use crate::storage::store::columns::moment;

/// How many records are listed in one transaction, behind which a patient's answer may have to wait.
const LISTED_AT_ONCE: usize = 2000;
/// While nothing moves, the time of the last exchange is written no more often than this, to spare the card.
const NOTED_EVERY_SECONDS: i64 = 300;
/// Only a station that has heard from the others this recently can tell that a patient has not been seen for years.
const FRESH_SECONDS: i64 = 24 * 3600;

/// A batch that the server stored, by its last change. Its token is random, so no other history has it.
#[derive(Clone, Debug, Default, PartialEq, Deserialize)]
pub struct Receipt {
    pub batch: i64,
    pub token: String,
}

#[derive(Clone, Debug, Default, PartialEq, Deserialize)]
pub struct Bookmark {
    /// The last change that was applied.
    pub cursor: i64,
    /// The latest batch that the server is known to have had.
    pub latest: Receipt,
}

impl Store {
    /// From now on changes are noted, and the first time all that is here is put in the outbox.
    pub fn link(&self) -> Result<Bookmark> {
        if self.value("SELECT listed FROM link", [])? != Some(true) {
            self.run("INSERT OR IGNORE INTO link (only) VALUES (1)", [])?;
            for kind in Kind::ALL {
                let mut all: Vec<String> = self.values(kind.listing(), [])?;
                if kind.is_removal_shared() {
                    all.extend(self.values("SELECT DISTINCT id FROM edits WHERE kind = ?", [kind])?);
                }
                for ids in all.chunks(LISTED_AT_ONCE) {
                    let list = || ids.iter().try_for_each(|id| self.note_change(*kind, id, WHOLE));
                    self.giving_way(|| self.write(list))?;
                }
            }
            self.run("UPDATE unknown_records SET unsent = 1", [])?;
            self.run("UPDATE link SET listed = 1", [])?;
        }
        let read = |row: &rusqlite::Row| {
            Ok(Bookmark { cursor: row.get(0)?, latest: Receipt { batch: row.get(1)?, token: row.get(2)? } })
        };
        Ok(self.first("SELECT cursor, batch, token FROM link", [], read)?.unwrap_or_default())
    }

    /// Rests after one of a long run of writes. SQLite has no queue, so a patient's answer could otherwise starve.
    pub fn giving_way(&self, write: impl FnOnce() -> Result<()>) -> Result<()> {
        let started = std::time::Instant::now();
        write().inspect(|()| std::thread::sleep(started.elapsed() / 2))
    }

    /// For a server that is new, or has lost what it once confirmed: everything is compared and sent again.
    pub fn start_over(&self) -> Result<()> {
        self.run("UPDATE link SET listed = 0, cursor = 0, batch = 0, token = '', caught_up = 0", [])
    }

    pub(super) fn note_bookmark(&self, Bookmark { cursor, latest }: &Bookmark, caught_up: bool) -> Result<()> {
        let sql = "UPDATE link SET cursor = ?, batch = ?, token = ?, caught_up = ?";
        self.run(sql, (cursor, latest.batch, &latest.token, caught_up))
    }

    /// Where nobody else's changes came between, this station need not be sent its own back.
    pub(super) fn note_receipt(&self, receipt: &Receipt, count: usize) -> Result<()> {
        let sql = "UPDATE link SET batch = ?1, token = ?2, cursor = iif(cursor + ?3 = ?1, ?1, cursor)";
        self.run(sql, (receipt.batch, &receipt.token, count as i64))
    }

    /// Neither this nor [`Self::note_trouble`] counts as a change that needs a backup.
    pub fn note_success(&self, at_once: bool) -> Result<()> {
        let now = self.now();
        let is_due = "SELECT 1 FROM link WHERE ?1 OR trouble IS NOT NULL OR coalesce(abs(worked - ?2) >= ?3, 1)";
        if self.exists(is_due, (at_once, now.at.as_second(), NOTED_EVERY_SECONDS))? {
            let sql = "UPDATE link SET worked = ?, worked_offset = ?, trouble = NULL";
            self.run(sql, (now.at.as_second(), now.offset.seconds()))?;
        }
        Ok(())
    }

    /// Says whether it is news.
    pub fn note_trouble(&self, trouble: &str) -> Result<bool> {
        let is_news = self.exists("SELECT 1 FROM link WHERE trouble IS NOT ?", [trouble])?;
        Ok(is_news && self.changed("UPDATE link SET trouble = ?", [trouble])? > 0)
    }

    pub fn is_caught_up(&self) -> Result<bool> {
        Ok(self.value("SELECT caught_up FROM link", [])? == Some(true))
    }

    pub fn is_up_to_date(&self) -> Result<bool> {
        let sql = "SELECT 1 FROM link WHERE caught_up AND abs(worked - ?) < ?";
        self.exists(sql, (self.now().at.as_second(), FRESH_SECONDS))
    }

    pub fn sharing(&self) -> Result<Sharing> {
        let sql = "SELECT count(*) FILTER (WHERE kind = ?1), count(*) FILTER (WHERE kind NOT IN (?1, ?2, ?3))
                   FROM (SELECT DISTINCT kind, id FROM outbox)";
        let (waiting_results, waiting_others) =
            self.first(sql, [Kind::Sitting, Kind::Task, Kind::Edition], |row| row.try_into())?.unwrap_or_default();
        let read =
            |row: &rusqlite::Row| Ok((row.get::<_, Option<i64>>(0)?.map(|_| moment(row, 0)).transpose()?, row.get(2)?));
        let (worked, trouble) =
            self.first("SELECT worked, worked_offset, trouble FROM link", [], read)?.unwrap_or_default();
        let sql = "SELECT code FROM patients WHERE code GLOB '*~[0-9]*'
                   UNION SELECT code FROM doubted CROSS JOIN patients ON id = patient ORDER BY code LIMIT 10";
        Ok(Sharing { waiting_results, waiting_others, worked, trouble, kept_apart: self.values(sql, [])? })
    }
}
