//! A station without a database of its own: one that is damaged, or new and about to be restored.
//!
//! With the staff table gone, the latest backup's own says who is staff. Nobody else gets further
//! than the offer without the recovery key, and the set-up screen never opens.

use std::fs;

use anyhow::{Context, Result, ensure};

use super::Office;
use crate::core::desk::keeping::{Offer, Proof, Sheet};
use crate::core::desk::{PAGE_LENGTH, Reply};
use crate::core::record::Refusal;
use crate::device::drives::Drive;
use crate::storage::data_folder::BACKUP_EXTENSION;
use crate::storage::store::{self, Backup, Store};

impl Office {
    /// Looks into an error that may mean damage. A connection that has met a bad page never works
    /// again, so where the file proves sound it is opened anew.
    pub(super) fn look_into(&mut self, error: &anyhow::Error) {
        if self.store.is_absent() || !store::is_suspect(error) {
            return;
        }
        if self.data.is_damage(error) {
            self.give_up_database();
        } else if let Ok(mut store) = self.data.open() {
            store.actor = self.store.actor.clone();
            self.store = store;
        }
    }

    pub(super) fn give_up_database(&mut self) {
        tracing::error!("the database is damaged, and is set aside");
        let outcome = self.let_go().and_then(Store::abandon).and_then(|()| self.data.set_database_aside());
        if let Err(error) = outcome {
            tracing::error!("the database could not be set aside: {error:#}");
        }
    }

    fn let_go(&mut self) -> Result<Store> {
        self.user = None;
        Ok(std::mem::replace(&mut self.store, Store::absent()?))
    }

    pub(super) fn offer(&self) -> Reply {
        let backup = self.data.latest_backup(None).ok();
        Reply::Damaged(Offer {
            made: backup.as_ref().map(|backup| backup.made),
            staff: backup.and_then(|backup| backup.staff().ok()).unwrap_or_default(),
            any_automatic: !self.data.automatic_backups().is_empty(),
            misses: self.data.keyring().misses,
        })
    }

    /// Restoring asks for no sign-in, so it is open only where there is nobody to sign in.
    fn ensure_unstaffed(&self) -> Result<()> {
        ensure!(self.store.is_absent() || self.store.staff()?.is_empty(), Refusal::NotAllowed);
        Ok(())
    }

    pub(super) fn drive_backups(&self) -> Result<Reply> {
        self.ensure_unstaffed()?;
        let files = fs::read_dir(Drive::find(&self.config)?.root)?.flatten();
        let mut names: Vec<_> = files.filter_map(|file| file.file_name().into_string().ok()).collect();
        names.retain(|name| !name.starts_with('.') && name.to_lowercase().ends_with(&format!(".{BACKUP_EXTENSION}")));
        ensure!(!names.is_empty(), Refusal::NoBackup);
        // A name ends in the time that it was made.
        names.sort_by(|one, other| other.cmp(one));
        names.truncate(10 * PAGE_LENGTH);
        Ok(Reply::Page(Sheet::DriveBackups(names).into()))
    }

    /// Restores a file on the USB drive, or with none the latest automatic backup.
    pub(super) fn restore(&mut self, file: Option<String>, proof: Proof) -> Result<Reply> {
        self.ensure_unstaffed()?;
        let Some((backup, actor)) = self.proven(file, proof)? else { return Ok(Reply::WrongPin) };
        backup.verify()?;
        drop(self.let_go()?);
        let restored = self.data.restore(Some(&backup), Some(&actor));
        // Where it failed, this is the database that was there before.
        let reopened = self.data.open().map(|store| self.store = store);
        restored.and(reopened)?;
        Ok(Reply::Restored { staff: self.store.staff()?, made: backup.made })
    }

    /// The backup and who is restoring it, unless the PIN is wrong.
    fn proven(&self, file: Option<String>, proof: Proof) -> Result<Option<(Backup, String)>> {
        // The miss is counted first, so that pulling the plug during the check does not undo it.
        let count = |change: fn(u32) -> u32| {
            if let Err(error) = self.data.change_keyring(|keyring| {
                keyring.misses = change(keyring.misses);
                Ok(())
            }) {
                tracing::warn!("a try could not be counted: {error:#}");
            }
        };
        count(|misses| misses.saturating_add(1));
        let proven = match proof {
            Proof::Pin(staff, pin) => {
                ensure!(file.is_none(), Refusal::KeyNeeded);
                let backup = self.data.latest_backup(None)?;
                backup.pin_fits(&staff, pin.digits())?.then_some((backup, staff.name))
            }
            Proof::Key(key) => {
                // A stranger's own backup, with its own key, must not take over a damaged station.
                ensure!(!self.store.is_absent() || self.data.accepts(&key), Refusal::WrongKey);
                let backup = match file {
                    Some(name) => {
                        let name = std::path::Path::new(&name).file_name().context(Refusal::NotABackup)?;
                        let path = Drive::find(&self.config)?.root.join(name);
                        // This station's newest key also answers for the backups of its earlier ones.
                        let own = self.data.open_backup(&path, None, None).ok().filter(|_| self.store.is_absent());
                        own.map_or_else(|| self.data.open_backup(&path, None, Some(&key)), Ok)?
                    }
                    None => self.data.latest_backup(None).or_else(|_| self.data.latest_backup(Some(&key)))?,
                };
                Some((backup, "recovery-key".to_owned()))
            }
        };
        if proven.is_some() {
            count(|misses| misses.saturating_sub(1));
        }
        Ok(proven)
    }
}
