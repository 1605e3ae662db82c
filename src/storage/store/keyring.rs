//! The little that a station must still know when its database is gone. It is encrypted with the
//! database's key, so it also shows whether a key is the right one.

use std::collections::BTreeSet;
use std::path::Path;

use anyhow::Result;
use rusqlite::OpenFlags;
use serde::{Deserialize, Serialize};
use uuid::Uuid;

use super::columns::Json;
use super::{CipherKey, Store, unlock};
use crate::core::config::Setting;
use crate::core::record::PatientId;
use crate::core::web::Browser;

#[derive(Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Keyring {
    /// Every backup key that was in use here, oldest first, with the id of the database that had it.
    keys: Vec<(String, [u8; 32])>,
    erased: BTreeSet<Uuid>,
    /// Wrong PINs and keys while there is no database to count them in.
    pub misses: u32,
    pub server_password: Option<String>,
    pub fhir_token: Option<String>,
    /// As PEM, for SMART Backend Services.
    pub signing_key: Option<String>,
    pub web: WebKeys,
}

/// These stay with the station. No backup holds them, so no restore lets a withdrawn browser back in.
#[derive(Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct WebKeys {
    /// Each with the hash of its secret.
    pub browsers: Vec<(Browser, [u8; 32])>,
    pub last_number: u32,
    /// The hash of the pairing code, and the second at which it was made.
    pub code: Option<([u8; 32], i64)>,
    /// As PEM, each with its private key. The clinic's comes first.
    pub clinics_certificate: Option<String>,
    pub own_certificate: Option<String>,
}

impl Keyring {
    /// Fails where the file is missing or damaged, or the key does not fit.
    pub fn read(path: &Path, key: &CipherKey) -> Result<Self> {
        let db = unlock(path, key, OpenFlags::SQLITE_OPEN_READ_ONLY)?;
        Ok(db.query_row("SELECT content FROM keyring", [], |row| row.get::<_, Json<_>>(0))?.0)
    }

    pub fn write(&self, path: &Path, key: &CipherKey) -> Result<()> {
        crate::storage::files::replace_with(path, |file| {
            let db = unlock(file.path(), key, OpenFlags::SQLITE_OPEN_READ_WRITE)?;
            db.execute_batch("PRAGMA journal_mode = OFF; CREATE TABLE keyring (content TEXT)")?;
            db.execute("INSERT INTO keyring VALUES (?)", [Json(self)])?;
            Ok(())
        })
    }

    /// For one of [`Setting::SECRETS`].
    pub fn secret(&mut self, setting: Setting) -> &mut Option<String> {
        if setting == Setting::TOKEN { &mut self.fhir_token } else { &mut self.server_password }
    }

    pub fn keys(&self) -> impl Iterator<Item = CipherKey> {
        self.keys.iter().map(|(_, key)| CipherKey(*key))
    }

    pub fn erased(&self) -> impl Iterator<Item = PatientId> {
        self.erased.iter().copied().map(PatientId)
    }

    /// For patients whom a restore has brought back, and whom a later one must not erase again.
    pub fn forget(&mut self, revived: &[PatientId]) {
        self.erased.retain(|id| !revived.contains(&PatientId(*id)));
    }

    /// Takes note of a store's backup key and of the patients erased from it.
    pub fn learn(&mut self, store: &Store) -> Result<()> {
        if let Some(key) = store.known_backup_key()? {
            self.keys.retain(|(_, known)| *known != key.0);
            self.keys.push((store.id()?, key.0));
        }
        self.erased.extend(store.tombstones()?.into_iter().map(|patient| patient.0));
        Ok(())
    }

    /// Keeps an old backup from bringing back a recovery key that has since been replaced.
    pub fn renew_key_of(&self, restored: &Store) -> Result<()> {
        let (id, old) = (restored.id()?, restored.known_backup_key()?);
        let newest = self.keys.iter().rfind(|(holder, _)| *holder == id);
        match newest {
            Some((_, key)) if self.keys().any(|known| Some(known) == old) => restored.set_backup_key(&CipherKey(*key)),
            _ => Ok(()),
        }
    }
}
