//! Checking, importing and installing questionnaires.

use std::path::Path;

use anyhow::{Context, anyhow};

use super::error::Result;
use super::station::{Role, Station};
use crate::core::import::ImportSettings;
use crate::core::instrument::{DEFINITION_FILE, Fault, Library};
use crate::core::refusal::Refusal;
use crate::formats::import::questionnaire::{Imported, Source};
use crate::storage::instruments::{folders_in, read_folder};

/// How many questionnaires in one folder, or in a folder of them, are sound, and every fault of the others.
pub fn check(dir: &Path) -> Result<(usize, Vec<Fault>)> {
    let real = dir.canonicalize().ok().filter(|real| real.is_dir());
    let real = real.ok_or_else(|| anyhow!("{} is not a folder", dir.display()))?;
    // "." has no name to compare the instrument's id with.
    let dir = if dir.file_name().is_some() { dir } else { &real };
    let mut folders = folders_in(dir);
    if dir.join(DEFINITION_FILE).exists() || folders.is_empty() {
        folders = vec![dir.to_owned()];
    } else if dir.join("instruments").is_dir() {
        folders = folders_in(&dir.join("instruments"));
    }
    let read: Vec<_> = folders.iter().map(|folder| read_folder(folder)).collect();
    Ok((read.iter().flatten().count(), read.into_iter().filter_map(|read| read.err()).flatten().collect()))
}

/// What a FHIR or REDCap file would give. Nothing is changed.
pub fn preview_import(station: &Station, file: &Path, settings: &ImportSettings) -> Result<Imported> {
    station.store_for(Role::Administrator)?;
    Library::ensure_not_bundled(&settings.id)?;
    Ok(Source::read(file)?.import(settings, &station.config).with_context(|| file.display().to_string())?)
}

/// With `replace` it may take the place of one with its id, which is kept.
pub fn install_import(station: &Station, imported: &Imported, replace: bool) -> Result<()> {
    let (store, id) = (station.store_for(Role::Administrator)?, &imported.instrument.definition.id);
    let is_new = station.data.instruments().join(&**id).symlink_metadata().is_err();
    Refusal::AlreadyInstalled(id.to_string()).unless(is_new || replace)?;
    Ok(station.data.stage_instrument(&imported.folder)?.install(store, "imported")?)
}
