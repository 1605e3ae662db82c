//! Updating a station from a signed file. The station checks it and hands it on; root checks it again and installs it.

use std::fs::File;
use std::io;
use std::path::Path;

use anyhow::Context;

use super::backups;
use super::error::Result;
use super::station::{Role, Station};
use crate::core::record::Action;
use crate::core::refusal::Refusal;
use crate::device::{disk, package};
use crate::formats::update::Update;
use crate::storage::files::replace_with;

/// The file is there twice, then its packages, and then what they hold beside what they replace.
const ROOM_NEEDED: u64 = 6;

fn open(file: &Path) -> anyhow::Result<Update> {
    let (installed, key) = package::installed().zip(package::update_key()).ok_or(Refusal::NoUpdateKey)?;
    let update = Update::open(file, &key)?;
    update.manifest.ensure_suits(&installed)?;
    Ok(update)
}

/// Makes a backup, leaves the update for the system to install, and gives its version.
pub fn begin(station: &Station, file: &Path) -> Result<String> {
    let (store, data) = (station.store_for(Role::Administrator)?, &station.data);
    station.ensure_not_in_browser()?;
    let mut update = open(file)?;
    update.read(|_| Ok(io::sink()))?;
    let mut source = File::open(file).context("cannot read the update")?;
    let megabytes = source.metadata().context("cannot read the update")?.len().div_ceil(1 << 20);
    Refusal::NoRoomForUpdate
        .unless(disk::free_mb(&data.dir).context("cannot tell how full the card is")? > ROOM_NEEDED * megabytes)?;
    backups::back_up_changes(station)?;
    store.audit(Action::UpdateBegun, None, &update.manifest.version)?;
    replace_with(&data.waiting_update(), |copy| io::copy(&mut source, copy).context("cannot copy the update"))?;
    Ok(update.manifest.version)
}

/// For root, which takes the station's word for nothing.
pub fn unpack(file: &Path, folder: &Path) -> Result<()> {
    Ok(open(file)?.read(|name| Ok(File::create_new(folder.join(name))?))?)
}
