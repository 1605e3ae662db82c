//! Decides whether the database is damaged, and remembers it when it is.

use std::fs;

use anyhow::Result;

use super::{DAMAGE_NOTE, DataFolder};
use crate::storage::files::write_whole;
use crate::storage::store::{self, CipherKey, Damaged, Keyring, Misfit};

impl DataFolder {
    /// Whether damage was found, by this program or another, and the database is still in its place.
    pub fn is_condemned(&self) -> bool {
        self.dir.join(DAMAGE_NOTE).exists()
    }

    /// Whether a station that has had a database has none. It must not start afresh unasked, or
    /// whoever passes by could become its administrator.
    pub(super) fn is_bereft(&self) -> bool {
        let gone = fs::metadata(self.database())
            .map_or_else(|error| error.kind() == std::io::ErrorKind::NotFound, |file| file.len() == 0);
        gone && (self.keyring_file().exists() || !self.automatic_backups().is_empty())
    }

    /// Reads the whole database, and fails with [`Damaged`] if it is.
    pub fn examine(&self, key: &CipherKey) -> Result<()> {
        let Err(error) = store::examine(&self.database(), key) else { return Ok(()) };
        // A key that opens the keyring is the right one, so then the fault is in the file.
        let first_page_broken = error.is::<Misfit>() && Keyring::read(&self.keyring_file(), key).is_ok();
        if !first_page_broken && !error.is::<Damaged>() {
            return Err(error);
        }
        if let Err(error) = write_whole(&self.dir.join(DAMAGE_NOTE), "This database failed its check.\n") {
            tracing::warn!("the damage could not be noted: {error:#}");
        }
        Err(Damaged.into())
    }

    /// Whether an error came from damage. Where it may have, this reads the whole database.
    pub fn is_damage(&self, error: &anyhow::Error) -> bool {
        let examined = || self.examine(&self.key(&self.config()?)?);
        store::is_suspect(error)
            && (self.is_condemned()
                || self.is_bereft()
                || (self.database().exists() && examined().is_err_and(|error| error.is::<Damaged>())))
    }
}
