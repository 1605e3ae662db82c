//! The station's encrypted SQLite database. When a method returns, its change is on the disk.

mod audit;
mod backup;
mod cards;
mod cases;
mod claims;
mod clock;
mod columns;
mod deliveries;
mod dossier;
mod erasure;
mod follow_ups;
mod health;
mod key;
mod keyring;
mod move_sitting;
mod paper;
mod patients;
mod photographs;
mod recovery;
mod results;
mod schema;
mod scorings;
mod search;
mod sharing;
mod sittings;
mod staff;
#[cfg(test)]
mod tests;
mod tickets;
mod versions;
mod voices;
mod waiting;
mod wordings;

use std::cell::RefCell;
use std::collections::HashMap;
use std::path::Path;

use anyhow::{Context, Result, ensure};
use jiff::tz::TimeZone;
use rusqlite::config::DbConfig;
use rusqlite::types::{FromSql, ToSql};
use rusqlite::{
    Connection, OpenFlags, OptionalExtension, Params, Result as RowResult, Row, Transaction, TransactionBehavior,
};
use uuid::Uuid;

use crate::core::instrument::Edition;
use crate::core::record::{Actor, Moment, TaskId};

pub use backup::{Backup, Enclosures, KeyMark};
pub use deliveries::{OPEN_STATES, Turn};
pub use health::{Damaged, Misfit, examine, is_suspect};
pub use key::CipherKey;
pub use keyring::{Keyring, WebKeys};
pub use recovery::new_recovery_key;
pub use sharing::{Bookmark, Files, Receipt, Record, SharedFolder};
pub use voices::{Changes, NameClip};
pub use wordings::StoredWording;

/// Changes with every change to the database.
const REVISION: &str = "revision";

pub struct Store {
    db: Connection,
    /// The name that goes with this station's results.
    station: String,
    actor: Actor,
    pub clock: Box<dyn Fn() -> Moment + Send>,
    zone: TimeZone,

    /// Editions never change, and thousands of sittings share each.
    editions: RefCell<HashMap<String, Edition>>,
    shown: RefCell<HashMap<String, scorings::Shown>>,
    /// Where the visit that is on the screen stands with each of its questionnaires.
    trails: RefCell<HashMap<TaskId, sittings::Trail>>,
}

impl Store {
    /// Opens the database, creating it or bringing its schema up to date.
    pub fn open(path: &Path, key: &CipherKey, station: Option<&str>) -> Result<Self> {
        let db = connect(path, key).with_context(|| format!("cannot open {}", path.display()))?;
        let mut store = Self::on(db);
        store.probe()?;
        let id = store.id()?;
        store.station = station.map_or_else(|| format!("station-{id:.8}"), str::to_owned);
        store.index_new_patients()?;
        store.take_up_unknown()?;
        store.db.set_db_config(DbConfig::SQLITE_DBCONFIG_NO_CKPT_ON_CLOSE, false)?;
        Ok(store)
    }

    fn on(db: Connection) -> Self {
        Self {
            db,
            station: String::new(),
            actor: Actor::Station,
            clock: Box::new(crate::device::clock::now),
            zone: TimeZone::system(),
            editions: RefCell::default(),
            shown: RefCell::default(),
            trails: RefCell::default(),
        }
    }

    /// Made with the database, and kept through backups.
    fn id(&self) -> Result<String> {
        match self.setting("station")? {
            Some(id) => Ok(id),
            None => self.write(|| {
                let id = self.setting("station")?.unwrap_or_else(|| Uuid::new_v4().to_string());
                self.set("station", &id)?;
                Ok(id)
            }),
        }
    }

    pub fn station(&self) -> &str {
        &self.station
    }

    pub fn set_zone(&mut self, zone: TimeZone) {
        self.zone = zone.clone();
        self.clock = Box::new(move || Moment::from(&crate::device::clock::now().at.to_zoned_datetime(zone.clone())));
    }

    pub fn now(&self) -> Moment {
        (self.clock)()
    }

    /// A [`Self::transaction`] with this layer's own kind of error.
    pub fn write<T>(&self, change: impl FnOnce() -> Result<T>) -> Result<T> {
        self.transaction(change)
    }

    /// Makes all of a change or none of it. Inside another it joins that one.
    pub fn transaction<T, E: From<anyhow::Error>>(&self, change: impl FnOnce() -> Result<T, E>) -> Result<T, E> {
        if self.db.is_autocommit() { self.trial(change, |_| true) } else { change() }
    }

    /// Makes a change, and undoes it unless its outcome `is_kept`. A preview thus shows just what would happen.
    pub fn trial<T, E: From<anyhow::Error>>(
        &self,
        change: impl FnOnce() -> Result<T, E>,
        is_kept: impl FnOnce(&T) -> bool,
    ) -> Result<T, E> {
        let transaction =
            Transaction::new_unchecked(&self.db, TransactionBehavior::Immediate).map_err(anyhow::Error::from)?;
        let before = self.db.total_changes();
        let outcome = change()?;
        if !is_kept(&outcome) {
            return Ok(outcome);
        }
        if self.db.total_changes() != before {
            self.run("INSERT OR REPLACE INTO settings VALUES (?, random())", [REVISION])?;
        }
        self.note_time()?;
        transaction.commit().map_err(anyhow::Error::from)?;
        Ok(outcome)
    }

    fn setting<T: FromSql>(&self, name: &str) -> Result<Option<T>> {
        self.value("SELECT value FROM settings WHERE name = ?", [name])
    }

    fn set(&self, name: &str, value: impl ToSql) -> Result<()> {
        self.run("INSERT OR REPLACE INTO settings VALUES (?, ?)", (name, value))
    }

    fn run(&self, sql: &str, params: impl Params) -> Result<()> {
        self.changed(sql, params).map(drop)
    }

    /// Runs a statement, and says how many rows it changed.
    fn changed(&self, sql: &str, params: impl Params) -> Result<usize> {
        Ok(self.db.prepare_cached(sql)?.execute(params)?)
    }

    fn all<T>(&self, sql: &str, params: impl Params, read: impl FnMut(&Row) -> RowResult<T>) -> Result<Vec<T>> {
        Ok(self.db.prepare_cached(sql)?.query_map(params, read)?.collect::<Result<_, _>>()?)
    }

    fn first<T>(&self, sql: &str, params: impl Params, read: impl FnOnce(&Row) -> RowResult<T>) -> Result<Option<T>> {
        Ok(self.db.prepare_cached(sql)?.query_row(params, read).optional()?)
    }

    /// The first column of every row.
    fn values<T: FromSql>(&self, sql: &str, params: impl Params) -> Result<Vec<T>> {
        self.all(sql, params, |row| row.get(0))
    }

    /// The first column of the first row.
    fn value<T: FromSql>(&self, sql: &str, params: impl Params) -> Result<Option<T>> {
        self.first(sql, params, |row| row.get(0))
    }

    fn exists(&self, sql: &str, params: impl Params) -> Result<bool> {
        Ok(self.first(sql, params, |_| Ok(()))?.is_some())
    }
}

/// Opens an encrypted file that exists. Closing it leaves any write-ahead log as it is, in case the file is damaged.
fn unlock(path: &Path, key: &CipherKey, access: OpenFlags) -> Result<Connection> {
    let db = Connection::open_with_flags(path, access | OpenFlags::SQLITE_OPEN_NO_MUTEX)?;
    db.set_db_config(DbConfig::SQLITE_DBCONFIG_NO_CKPT_ON_CLOSE, true)?;
    // Plain SQLite would take the key without a word, and store everything in the clear.
    let cipher: Option<String> = db.query_row("PRAGMA cipher_version", [], |row| row.get(0)).optional()?;
    ensure!(cipher.is_some(), "this program was built without SQLCipher");
    db.pragma_update(None, "cipher_log_level", "NONE")?;
    db.pragma_update(None, "key", key.literal())?;
    Ok(db)
}

fn connect(path: &Path, key: &CipherKey) -> Result<Connection> {
    key::create_private(path)?;
    let db = unlock(path, key, OpenFlags::SQLITE_OPEN_READ_WRITE)?;
    db.set_prepared_statement_cache_capacity(96);
    let version = schema::version(&db)?;
    db.execute_batch("PRAGMA synchronous = FULL; PRAGMA foreign_keys = ON; PRAGMA secure_delete = ON")?;
    schema::migrate(&db, version)?;
    Ok(db)
}
