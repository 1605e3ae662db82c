//! Tells a damaged database from a sound one.

use std::path::Path;

use anyhow::{Result, ensure};
use rusqlite::config::DbConfig;
use rusqlite::{Connection, ErrorCode, OpenFlags};

use super::{CipherKey, Store, schema, unlock};

#[derive(Debug, thiserror::Error)]
#[error("the database is damaged")]
pub struct Damaged;

/// The first page cannot be read, which by itself does not say whether the key or the file is at fault.
#[derive(Debug, thiserror::Error)]
#[error("the key does not fit this database, or the file is damaged")]
pub struct Misfit;

/// Whether an error may mean damage. SQLCipher gives a page that fails its check no code of its own.
pub fn is_suspect(error: &anyhow::Error) -> bool {
    let mut codes = error.chain().filter_map(|cause| cause.downcast_ref::<rusqlite::Error>()?.sqlite_error_code());
    error.is::<Damaged>()
        || error.is::<Misfit>()
        || codes.any(|code| matches!(code, ErrorCode::DatabaseCorrupt | ErrorCode::NotADatabase | ErrorCode::Unknown))
}

/// Reads a whole database through a connection of its own, and changes nothing.
/// It fails with [`Damaged`], with [`Misfit`], or with whatever kept it from looking.
pub fn examine(path: &Path, key: &CipherKey) -> Result<()> {
    let db = unlock(path, key, OpenFlags::SQLITE_OPEN_READ_WRITE)?;
    let outcome = schema::version(&db).and_then(|_| check(&db));
    outcome.map_err(|error| if is_suspect(&error) && !error.is::<Misfit>() { Damaged.into() } else { error })
}

/// Takes time in proportion to the database's size.
pub(super) fn check(db: &Connection) -> Result<()> {
    let verdict: String = db.query_row("PRAGMA integrity_check(1)", [], |row| row.get(0))?;
    ensure!(verdict == "ok", Damaged);
    Ok(())
}

impl Store {
    /// Reads the pages that the next sign-in and the next answer need, which are few at any size.
    pub(super) fn probe(&self) -> Result<()> {
        self.staff()?;
        for table in ["patients", "tickets", "sittings", "audit"] {
            self.exists(&format!("SELECT * FROM {table} ORDER BY seq DESC"), [])?;
        }
        self.exists("SELECT * FROM answers ORDER BY sitting DESC, seq DESC", []).map(drop)
    }

    /// Stands in for a database that is damaged or being replaced. Every read and write fails.
    pub fn absent() -> Result<Self> {
        Ok(Self::on(Connection::open_in_memory()?))
    }

    pub fn is_absent(&self) -> bool {
        self.db.path().is_none_or(str::is_empty)
    }

    /// Closes it with everything in the one file.
    pub fn close(self) -> Result<()> {
        self.db.query_row("PRAGMA wal_checkpoint(TRUNCATE)", [], |_| Ok(()))?;
        self.db.close().map_err(|(_, error)| error.into())
    }

    /// Has it close without folding the write-ahead log into a file that may be damaged.
    pub fn abandon(&self) -> Result<()> {
        self.db.set_db_config(DbConfig::SQLITE_DBCONFIG_NO_CKPT_ON_CLOSE, true)?;
        Ok(())
    }
}
