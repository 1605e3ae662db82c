//! The key that backups are encrypted with. It follows from the recovery key, which itself is never stored.

use anyhow::{Context, Result};
use sha2::{Digest, Sha256};

use super::{CipherKey, Store};
use crate::core::recovery_key::{RecoveryKey, SECRET_LENGTH};

const BACKUP_KEY: &str = "backup-key";
const SHOWN: &str = "recovery-key-shown";
const MISSES: &str = "recovery-misses";

pub fn new_recovery_key() -> Result<RecoveryKey> {
    let mut bytes = [0; SECRET_LENGTH];
    getrandom::fill(&mut bytes).context("the system gave no random numbers")?;
    Ok(RecoveryKey::from_random(bytes))
}

impl From<&RecoveryKey> for CipherKey {
    /// 125 random bits need no slow derivation.
    fn from(key: &RecoveryKey) -> Self {
        Self(Sha256::new().chain_update("sayso backup key").chain_update(key.secret()).finalize().into())
    }
}

impl Store {
    /// Whether somebody has been given the recovery key.
    pub fn has_recovery_key(&self) -> Result<bool> {
        Ok(self.setting(SHOWN)?.unwrap_or(false))
    }

    /// Makes this the recovery key, in place of any other. Somebody must have it on paper.
    pub fn adopt_recovery_key(&self, key: &RecoveryKey) -> Result<()> {
        self.write(|| {
            self.set_backup_key(&key.into())?;
            self.set(SHOWN, true)
        })
    }

    pub(super) fn set_backup_key(&self, key: &CipherKey) -> Result<()> {
        self.set(BACKUP_KEY, key.0)
    }

    pub fn known_backup_key(&self) -> Result<Option<CipherKey>> {
        Ok(self.setting(BACKUP_KEY)?.map(CipherKey))
    }

    /// Until there is a recovery key this is a random one, so that automatic backups need not wait.
    pub fn backup_key(&self) -> Result<CipherKey> {
        if let Some(key) = self.known_backup_key()? {
            return Ok(key);
        }
        self.write(|| {
            let key = self.known_backup_key()?.map_or_else(CipherKey::random, Ok)?;
            self.set_backup_key(&key)?;
            Ok(key)
        })
    }

    /// Wrong recovery keys since the last right one.
    pub fn recovery_misses(&self) -> Result<u32> {
        Ok(self.setting(MISSES)?.unwrap_or(0))
    }

    /// Says whether a key is the right one, and counts it if it is not.
    pub fn try_recovery_key(&self, key: &RecoveryKey) -> Result<bool> {
        let right = self.known_backup_key()? == Some(key.into());
        self.set(MISSES, if right { 0 } else { self.recovery_misses()?.saturating_add(1) })?;
        Ok(right)
    }
}
