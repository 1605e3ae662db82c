//! Puts a questionnaire's folder on the station: checked first, and whole or not at all.

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use anyhow::{Context, Result, anyhow, ensure};
use nix::fcntl::{AT_FDCWD, RenameFlags, renameat2};
use tempfile::TempDir;

use super::DataFolder;
use crate::core::instrument::{Definition, Fault, Folder, Library, check_id};
use crate::core::record::Action;
use crate::storage::files::write_whole;
use crate::storage::instruments::read_folder;
use crate::storage::store::Store;

/// Where what was replaced is kept. It is hidden, so that the library passes over it.
pub const REPLACED: &str = ".replaced";

/// A questionnaire that lies on the station's own disk, out of sight, and was found sound there.
pub struct Staged {
    pub definition: Arc<Definition>,
    staging: TempDir,
    instruments: PathBuf,
}

/// A name that is not taken, for a folder that is replaced or removed.
fn place_aside(instruments: &Path, id: &str) -> Result<PathBuf> {
    let replaced = instruments.join(REPLACED);
    fs::create_dir_all(&replaced)?;
    let mut names = (1..u32::MAX).map(|number| replaced.join(format!("{id}-{number}")));
    names.find(|name| name.symlink_metadata().is_err()).context("no name is left")
}

impl DataFolder {
    /// Takes a questionnaire out of use, and keeps its folder.
    pub fn retire_instrument(&self, id: &str, store: &Store) -> Result<()> {
        check_id(id).map_err(|problem| anyhow!(problem))?;
        store.write(|| {
            store.audit(Action::InstrumentRemoved, None, id)?;
            fs::rename(self.instruments().join(id), place_aside(&self.instruments(), id)?)?;
            Ok(File::open(self.instruments())?.sync_all()?)
        })
    }

    /// Faults name the files as lying in the folder's own path, whose last part is the id.
    pub fn stage_instrument(&self, folder: &Folder) -> Result<Staged> {
        let id = folder.path.rsplit('/').next().unwrap_or_default().to_lowercase();
        check_id(&id).map_err(|problem| anyhow!("{}: {problem}", folder.path))?;
        Library::ensure_not_bundled(&id)?;
        self.create()?;
        let instruments = self.instruments();
        fs::create_dir_all(&instruments)?;
        let staging = TempDir::with_prefix_in(".incoming", &instruments)?;
        let copy = staging.path().join(&id);
        fs::create_dir(&copy)?;
        for (name, text) in &folder.files {
            ensure!(Path::new(name).file_name() == Some(name.as_ref()), "`{name}` is not the name of a file");
            write_whole(&copy.join(name), text)?;
        }
        let as_given = |fault: &Fault| fault.to_string().replace(&*copy.to_string_lossy(), &folder.path);
        let instrument =
            read_folder(&copy).map_err(|faults| anyhow!(faults.iter().map(as_given).collect::<Vec<_>>().join("\n")))?;
        Ok(Staged { definition: instrument.definition, staging, instruments })
    }
}

impl Staged {
    /// `more` is added to the audit trail's entry.
    pub fn install(&self, store: &Store, more: &str) -> Result<()> {
        let detail = format!("{} {} {more}", self.definition.id, self.definition.version);
        store.write(|| {
            store.audit(Action::InstrumentInstalled, None, &detail)?;
            self.put_in_place()
        })
    }

    /// At every moment the station has the old questionnaire or the new one, and the old one is never deleted.
    fn put_in_place(&self) -> Result<()> {
        let id = &*self.definition.id;
        let (new, place) = (self.staging.path().join(id), self.instruments.join(id));
        if place.symlink_metadata().is_ok() {
            let aside = place_aside(&self.instruments, id)?;
            fs::rename(&new, &aside)?;
            renameat2(AT_FDCWD, &aside, AT_FDCWD, &place, RenameFlags::RENAME_EXCHANGE)?;
            File::open(self.instruments.join(REPLACED))?.sync_all()?;
        } else {
            fs::rename(&new, &place)?;
        }
        Ok(File::open(&self.instruments)?.sync_all()?)
    }
}
