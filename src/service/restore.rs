//! A damaged database is set aside, and a backup takes its place.
//!
//! With the staff table gone, the latest backup's own says who is staff. On the screen nobody else gets
//! further than the offer without the recovery key, and set-up never opens.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, anyhow};

use super::error::{Error, Result};
use super::station::Station;
use crate::core::record::{Actor, Moment};
use crate::core::recovery_key::RecoveryKey;
use crate::core::refusal::Refusal;
use crate::core::status::{Proof, RestoreOffer};
use crate::device::{self, drives::Drive};
use crate::storage::data_folder::{BACKUP_EXTENSION, DataFolder, Restored};
use crate::storage::store::{self, Backup, Store};

const MOST_LISTED: usize = 300;

/// What a command restores.
pub enum Source {
    File(PathBuf),
    Latest,
    /// No backup: the station starts again, empty.
    Empty,
}

/// For a command, which needs no proof but a key that opens the backup. The station must not be running.
pub fn by_command(data: &DataFolder, source: &Source, key: Option<&RecoveryKey>) -> Result<Restored> {
    let claim = || data.claim().context("stop the station before restoring");
    // A data folder that is not there yet is created only once the backup has proved good.
    let early = data.dir.exists().then(claim).transpose()?;
    let backup = match source {
        Source::File(file) => Some(data.open_backup(file, None, key)?),
        Source::Latest => Some(data.latest_backup(key)?),
        Source::Empty => None,
    };
    if let (Source::File(_), Some(backup)) = (source, &backup) {
        backup.verify()?;
    }
    data.create()?;
    let _claim = early.map_or_else(claim, Ok)?;
    Ok(data.restore(backup.as_ref(), Actor::CommandLine(device::system_user()))?)
}

/// Restores a file on the USB drive, or with none the latest automatic backup, and says when that was made.
/// It gives nothing where the PIN is wrong.
pub fn on_screen(station: &mut Station, file: Option<&str>, proof: Proof) -> Result<Option<Moment>> {
    ensure_unstaffed(station)?;
    // The miss is counted first, so that pulling the plug during the check does not undo it.
    count_miss(&station.data, 1);
    let Some((backup, actor)) = proven(station, file, proof)? else { return Ok(None) };
    count_miss(&station.data, -1);
    backup.verify()?;
    station.store = Store::absent()?;
    let restored = station.data.restore(Some(&backup), actor);
    // Where it failed, this is the database that was there before.
    let reopened = station.data.open().map(|store| station.store = store);
    restored.and(reopened)?;
    Ok(Some(backup.made))
}

/// Restoring asks for no sign-in, so it is open only where there is nobody to sign in.
fn ensure_unstaffed(station: &Station) -> Result<()> {
    station.ensure_not_in_browser()?;
    Ok(Refusal::NotAllowed.unless(!station.has_database() || station.store.staff()?.is_empty())?)
}

fn count_miss(data: &DataFolder, change: i32) {
    let counted = data.change_keyring(|keyring| {
        keyring.misses = keyring.misses.saturating_add_signed(change);
        Ok(())
    });
    if let Err(error) = counted {
        tracing::warn!("a try could not be counted: {error:#}");
    }
}

/// The backup and who is restoring it, unless the PIN is wrong.
fn proven(station: &Station, file: Option<&str>, proof: Proof) -> Result<Option<(Backup, Actor)>> {
    let (data, is_damaged) = (&station.data, !station.has_database());
    let key = match proof {
        Proof::Key(key) => key,
        Proof::Pin(member, pin) => {
            Refusal::KeyNeeded.unless(file.is_none())?;
            let backup = data.latest_backup(None)?;
            return Ok(backup.pin_fits(&member, pin.digits())?.then_some((backup, Actor::Staff(member))));
        }
    };
    // A stranger's own backup, with its own key, must not take over a damaged station.
    Refusal::WrongKey.unless(!is_damaged || data.accepts(&key))?;
    let backup = match file {
        Some(name) => {
            let path = Drive::find(&station.config)?.root.join(Path::new(name).file_name().ok_or(Refusal::NotABackup)?);
            match data.open_backup(&path, None, None) {
                // This station's newest key also answers for the backups of its earlier ones.
                Ok(own) if is_damaged => own,
                _ => data.open_backup(&path, None, Some(&key))?,
            }
        }
        None => data.latest_backup(None).or_else(|_| data.latest_backup(Some(&key)))?,
    };
    Ok(Some((backup, Actor::RecoveryKey)))
}

/// The names of the backups on the USB drive, newest first.
pub fn backups_on_drive(station: &Station) -> Result<Vec<String>> {
    ensure_unstaffed(station)?;
    let files = fs::read_dir(Drive::find(&station.config)?.root).context("cannot read the USB drive")?;
    let mut names: Vec<_> = files.flatten().filter_map(|file| file.file_name().into_string().ok()).collect();
    names.retain(|name| !name.starts_with('.') && name.to_lowercase().ends_with(&format!(".{BACKUP_EXTENSION}")));
    Refusal::NoBackup.unless(!names.is_empty())?;
    // A name ends in the time that it was made.
    names.sort_by(|one, other| other.cmp(one));
    names.truncate(MOST_LISTED);
    Ok(names)
}

pub fn offer(data: &DataFolder) -> RestoreOffer {
    let backup = data.latest_backup(None).ok();
    RestoreOffer {
        made: backup.as_ref().map(|backup| backup.made),
        staff: backup.and_then(|backup| backup.staff().ok()).unwrap_or_default(),
        any_automatic: !data.automatic_backups().is_empty(),
        misses: data.keyring().misses,
    }
}

/// Looks into an error that may mean damage. A connection that has met a bad page never works again,
/// so where the file proves sound it is opened anew.
pub fn look_into(station: &mut Station, error: &Error) {
    let Error::Failed(cause) = error else { return };
    if !station.has_database() || !store::is_suspect(cause) {
        return;
    }
    if station.data.is_damage(cause) {
        set_aside(station);
    } else if let Ok(reopened) = station.opener().open() {
        *station = reopened;
    }
}

/// Sets the database aside if another thread or program has found it damaged.
pub fn heed_damage(station: &mut Station) {
    if station.has_database() && station.data.is_condemned() {
        set_aside(station);
    }
}

fn set_aside(station: &mut Station) {
    tracing::error!("the database is damaged, and is set aside");
    let abandoned = Store::absent().and_then(|absent| std::mem::replace(&mut station.store, absent).abandon());
    if let Err(error) = abandoned.and_then(|()| station.data.set_database_aside()) {
        tracing::error!("the database could not be set aside: {error:#}");
    }
}

/// For a command that met damage. It gives the folder in which what is left now lies, if anything is.
pub fn set_aside_by_command(data: &DataFolder) -> Result<Option<PathBuf>> {
    let _claim =
        data.claim().map_err(|_| anyhow!("the running station does that, and offers to restore it under Staff"))?;
    data.set_database_aside()?;
    Ok(data.set_aside_folders().pop())
}
