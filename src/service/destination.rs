//! Where a file that leaves the station may go. Everything that Sayso writes for people passes here.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::Context;

use super::error::Result;
use super::station::Station;
use crate::core::refusal::Refusal;
use crate::device::drives::Drive;
use crate::storage::data_folder::DataFolder;
use crate::storage::files::resolved;

/// A file that was found to be none of the station's own, or the USB drive.
pub struct Destination(Option<PathBuf>);

impl Destination {
    pub const DRIVE: Self = Self(None);

    pub fn file(data: &DataFolder, path: &Path) -> Result<Self> {
        ensure_not_own(data, path)?;
        Self::ordinary(path)
    }

    /// A backup alone may lie beside the automatic ones, under a name that is not like theirs.
    pub fn backup(data: &DataFolder, path: &Path) -> Result<Self> {
        if data.is_free_among_backups(path) { Self::ordinary(path) } else { Self::file(data, path) }
    }

    fn ordinary(path: &Path) -> Result<Self> {
        let name = path.display().to_string();
        Refusal::NotAFile(name.clone()).unless(path.symlink_metadata().ok().is_none_or(|there| there.is_file()))?;
        Refusal::NoFolder(name).unless(path.with_file_name(".").is_dir())?;
        Ok(Self(Some(path.to_owned())))
    }

    /// Has `write` make the file, and gives its name. On the drive that comes from `stem`, and replaces nothing.
    pub(super) fn save(
        &self,
        station: &Station,
        (stem, extension): (&str, &str),
        write: impl FnOnce(&Path) -> anyhow::Result<()>,
    ) -> Result<String> {
        if let Some(path) = &self.0 {
            write(path)?;
            return Ok(path.display().to_string());
        }
        let drive = Drive::find(&station.config)?;
        ensure_not_own(&station.data, &drive.root)?;
        Ok(drive.save(stem, extension, write)?)
    }
}

/// Creates a folder for pictures, and gives the direct path to it.
pub fn create_folder(data: &DataFolder, path: &Path) -> Result<PathBuf> {
    ensure_not_own(data, path)?;
    // Creating a roundabout path would also create the folders on its way.
    let direct = if path.components().any(|part| part.as_os_str() == "..") { resolved(path) } else { path.to_owned() };
    fs::create_dir_all(&direct).with_context(|| format!("cannot create {}", path.display()))?;
    Ok(direct)
}

fn ensure_not_own(data: &DataFolder, path: &Path) -> Result<()> {
    Ok(Refusal::OwnFile(path.display().to_string()).unless(!data.owns(path))?)
}
