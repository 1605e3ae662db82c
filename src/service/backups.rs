//! Making backups, and discarding what a restore set aside.

use std::path::PathBuf;

use super::destination::Destination;
use super::error::Result;
use super::maintenance;
use super::station::{Role, Station};
use crate::core::record::Action;
use crate::core::refusal::Refusal;
use crate::core::status::Backups;
use crate::storage::data_folder::BACKUP_EXTENSION;

pub fn state(station: &Station) -> Result<Backups> {
    let (store, data) = (station.store_for(Role::Staff)?, &station.data);
    let (automatic, set_aside) = (data.last_backed_up(store), data.set_aside_folders().len());
    Ok(Backups { automatic, has_key: store.has_recovery_key()?, set_aside })
}

/// Writes a backup that is to leave the station, reads it back, and gives its name.
pub fn back_up(station: &Station, to: &Destination) -> Result<String> {
    let store = station.store_for(Role::Staff)?;
    // A backup that no key on paper opens would only seem to be one.
    Refusal::NoRecoveryKey.unless(store.has_recovery_key()?)?;
    let stem = format!("{}-{}", store.station(), store.now().local().strftime("%Y-%m-%d-%H%M"));
    let name = to.save(station, (&stem, BACKUP_EXTENSION), |path| station.data.back_up_to(store, path))?;
    store.audit_reading(Action::BackedUp, None, "");
    Ok(name)
}

/// Makes the automatic backup now, if anything has changed since the latest, and gives its path.
pub fn back_up_changes(station: &Station) -> Result<Option<PathBuf>> {
    let store = station.store_for(Role::Staff)?;
    maintenance::sweep(station)?;
    Ok(station.data.back_up_changes(store, true)?)
}

pub fn discard_set_aside(station: &Station) -> Result<()> {
    station.store_for(Role::Administrator)?.audit(Action::SetAsideDiscarded, None, "")?;
    Ok(station.data.discard_set_aside()?)
}
