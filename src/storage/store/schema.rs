//! The versioned schema. A released migration is never edited: a change is a new one.

use anyhow::{Result, bail, ensure};
use rusqlite::{Connection, ErrorCode, Transaction, TransactionBehavior};

use super::Misfit;

const MIGRATIONS: &[&str] = &[
    include_str!("migrations/1.sql"),
    include_str!("migrations/2.sql"),
    include_str!("migrations/3.sql"),
    include_str!("migrations/4.sql"),
    include_str!("migrations/5.sql"),
    include_str!("migrations/6.sql"),
    include_str!("migrations/7.sql"),
    include_str!("migrations/8.sql"),
];
pub(super) const VERSION: u32 = MIGRATIONS.len() as u32;

#[derive(Debug, thiserror::Error)]
#[error(
    "it was written by a newer Sayso (schema {0}; this one knows {known}). It is untouched: update Sayso",
    known = MIGRATIONS.len()
)]
pub(super) struct Newer(usize);

/// The database's version, provided that this program can read it.
pub(super) fn version(db: &Connection) -> Result<usize> {
    let version = match db.pragma_query_value(None, "user_version", |row| row.get::<_, u32>(0)) {
        Err(error) if error.sqlite_error_code() == Some(ErrorCode::NotADatabase) => bail!(Misfit),
        other => other? as usize,
    };
    ensure!(version <= MIGRATIONS.len(), Newer(version));
    Ok(version)
}

pub(super) fn migrate(db: &Connection, found: usize) -> Result<()> {
    db.pragma_update(None, "journal_mode", "WAL")?;
    if found == MIGRATIONS.len() {
        return Ok(());
    }
    let transaction = Transaction::new_unchecked(db, TransactionBehavior::Immediate)?;
    // Another process may have migrated while this one waited for the lock.
    for migration in &MIGRATIONS[version(db)?..] {
        db.execute_batch(migration)?;
    }
    db.pragma_update(None, "user_version", VERSION)?;
    Ok(transaction.commit()?)
}
