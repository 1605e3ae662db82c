//! Puts a backup in the place of what a station holds.

use std::fs::{self, DirBuilder};
use std::os::unix::fs::DirBuilderExt;
use std::path::{Component, Path, PathBuf};

use anyhow::{Context, Result};

use super::swap::{STAGING, remove_folder};
use super::{BACKUPS, DataFolder, ENCLOSED, KEY};
use crate::core::record::{Action, Actor, Moment};
use crate::core::recovery_key::RecoveryKey;
use crate::core::refusal::Refusal;
use crate::storage::store::{Backup, CipherKey, KeyMark, Keyring, Store};

pub struct Restored {
    /// When the backup was made.
    pub made: Option<Moment>,
    /// Where the station's former files now are, if it had any.
    pub set_aside: Option<PathBuf>,
    /// Patients who were erased on this station, and whom the backup has brought back.
    pub revived: usize,
}

impl DataFolder {
    /// Opens a backup with a recovery key, or else with a key that this station has used.
    /// It fails with [`Refusal::KeyNeeded`] where it has neither.
    pub fn open_backup(&self, path: &Path, store: Option<&Store>, given: Option<&RecoveryKey>) -> Result<Backup> {
        let mark = KeyMark::read(path)?;
        let keyring = self.keyring();
        let mut own = store.and_then(|store| store.known_backup_key().ok()?).into_iter().chain(keyring.keys());
        let key = given.map(CipherKey::from).or_else(|| own.find(|key| KeyMark::of(key) == mark));
        Backup::open(path, &key.context(Refusal::KeyNeeded)?)
    }

    /// The newest automatic backup that can be read whole.
    pub fn latest_backup(&self, given: Option<&RecoveryKey>) -> Result<Backup> {
        let mut first_fault = None;
        for path in self.automatic_backups() {
            match self.open_backup(&path, None, given).and_then(|backup| backup.verify().map(|()| backup)) {
                Ok(backup) => return Ok(backup),
                Err(error) => _ = first_fault.get_or_insert(error),
            }
        }
        Err(first_fault.unwrap_or_else(|| Refusal::NoBackup.into()))
    }

    /// Whether a recovery key is this station's present one, or the station has none left to compare it with.
    pub fn accepts(&self, given: &RecoveryKey) -> bool {
        let (given, backups) = (CipherKey::from(given), self.automatic_backups());
        match self.keyring().keys().last() {
            Some(present) => present == given,
            None => backups.is_empty() || backups.iter().any(|path| Backup::open(path, &given).is_ok()),
        }
    }

    /// Restores a backup, or with none leaves an empty station. What was there is set aside whole,
    /// and nothing changes unless all of the backup could be unpacked.
    /// The caller holds the [`DataFolder::claim`], and has no store open.
    pub fn restore(&self, backup: Option<&Backup>, actor: Actor) -> Result<Restored> {
        let _no_exchange = self.lock_exchange()?;
        let _alone = self.lock_backups()?;
        let _folder = self.lock_folder()?;
        self.settle()?;
        let before = self.set_aside_folders().pop();
        let staging = DataFolder { dir: self.dir.join(STAGING) };
        remove_folder(&staging.dir)?;
        let revived = self.stage(&staging, backup, actor).inspect_err(|_| _ = remove_folder(&staging.dir))?;
        self.commit_staged()?;
        let set_aside = self.set_aside_folders().pop().filter(|new| Some(new) != before.as_ref());
        Ok(Restored { made: backup.map(|backup| backup.made), set_aside, revived })
    }

    pub(super) fn stage(&self, staging: &DataFolder, backup: Option<&Backup>, actor: Actor) -> Result<usize> {
        staging.create()?;
        let config = self.config()?;
        // A key file that is lost or garbled is replaced, since this may be why the backup is needed.
        let key = match CipherKey::from_existing_file(&self.dir.join(KEY)) {
            Ok(key) if config.key_command.is_empty() => key,
            _ => staging.key(&config)?,
        };
        let folder = self.dir.join(BACKUPS).canonicalize().ok();
        let automatic = backup.is_some_and(|backup| backup.path.parent() == folder.as_deref());
        let mut store = match backup {
            Some(backup) => {
                backup.verify()?;
                ENCLOSED.iter().try_for_each(|name| fs::create_dir(staging.dir.join(name)))?;
                backup.each_file(|path, content| enclose(&staging.dir, path, content))?;
                backup.unpack(&staging.database(), &key)?
            }
            None => Store::open(&staging.database(), &key, None)?,
        };
        // Backups of what is being replaced go aside with it, where they are never rotated away.
        if !automatic {
            fs::create_dir(staging.dir.join(BACKUPS))?;
        }
        store.act_as(actor);
        let mut keyring = Keyring::read(&self.keyring_file(), &key).unwrap_or_default();
        let (mut revived, absent): (Vec<_>, Vec<_>) = keyring.erased().partition(|id| store.patient(*id).is_ok());
        store.write(|| absent.into_iter().try_for_each(|id| store.add_tombstone(id)))?;
        // The damage may have come between an erasure and its sweep.
        if automatic {
            revived.drain(..).try_for_each(|id| store.erase_patient(id))?;
        }
        keyring.forget(&revived);
        keyring.renew_key_of(&store)?;
        keyring.learn(&store)?;
        // Guesses while the database was gone could not be audited then.
        if let misses @ 1.. = std::mem::take(&mut keyring.misses) {
            store.audit(Action::RecoveryFailed, None, &format!("{misses} ×"))?;
        }
        store.audit(Action::Restored, None, &backup.map(|backup| backup.made.to_string()).unwrap_or_default())?;
        store.close()?;
        keyring.write(&staging.keyring_file(), &key)?;
        Ok(revived.len())
    }
}

/// Writes a file out of a backup, which has no say outside the folders that backups enclose.
fn enclose(root: &Path, path: &Path, content: &[u8]) -> Result<()> {
    let plain = path.components().all(|part| matches!(part, Component::Normal(_)));
    let folder = path.parent().filter(|folder| plain && ENCLOSED.iter().any(|name| folder.starts_with(name)));
    DirBuilder::new().recursive(true).mode(0o700).create(root.join(folder.context(Refusal::BackupDamaged)?))?;
    Ok(fs::write(root.join(path), content)?)
}
