//! Sets a station's files aside, and moves others into their place.
//!
//! Every step is a rename, and the folders that exist say which step comes next. So whoever opens
//! the station after a power cut finishes the job, and nobody sees half of each.

use std::ffi::OsString;
use std::fs::{self, File};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};

use super::{DAMAGE_NOTE, DATABASE, DataFolder, KEY, SET_ASIDE, SETTINGS};
use crate::device::clock;

/// Being filled. It counts for nothing until it is renamed.
pub(super) const STAGING: &str = ".staging";
/// Complete, and waiting for the old files to leave.
pub(super) const INCOMING: &str = ".incoming";
/// The old files have all left.
pub(super) const ARRIVING: &str = ".arriving";
pub(super) const OUTGOING: &str = ".outgoing";

impl DataFolder {
    fn shelf(&self) -> PathBuf {
        self.dir.join(SET_ASIDE)
    }

    /// What damage and restores have set aside, oldest first. Each opens as a data folder.
    pub fn set_aside_folders(&self) -> Vec<PathBuf> {
        crate::storage::instruments::folders_in(&self.shelf())
    }

    pub fn discard_set_aside(&self) -> Result<()> {
        remove_folder(&self.shelf())
    }

    /// Moves the database away whole, with its write-ahead log. The caller holds the [`DataFolder::claim`].
    pub fn set_database_aside(&self) -> Result<()> {
        let _folder = self.lock_folder()?;
        self.settle()?;
        if self.database_files().any(|name| self.dir.join(name).exists()) {
            fs::create_dir(self.dir.join(OUTGOING))?;
            self.settle()?;
        }
        Ok(())
    }

    /// Puts what was staged in the place of the station's own. The caller holds the folder's lock.
    pub(super) fn commit_staged(&self) -> Result<()> {
        nix::unistd::syncfs(File::open(&self.dir)?)?;
        rename(&self.dir.join(STAGING), &self.dir.join(INCOMING))?;
        self.settle()
    }

    /// Finishes whatever move was begun. The caller holds the folder's lock.
    pub(super) fn settle(&self) -> Result<()> {
        while self.step().context("cannot move the station's files")? {}
        Ok(())
    }

    /// Makes one move, and says whether there was one to make.
    pub(super) fn step(&self) -> Result<bool> {
        let [incoming, arriving, outgoing] = [INCOMING, ARRIVING, OUTGOING].map(|name| self.dir.join(name));
        let present = |name: &OsString| self.dir.join(name).symlink_metadata().is_ok();
        if arriving.exists() {
            match names_in(&arriving)?.first() {
                Some(name) => rename(&arriving.join(name), &self.dir.join(name))?,
                None if outgoing.exists() => self.shelve(&outgoing)?,
                None => fs::remove_dir(arriving)?,
            }
        } else if incoming.exists() {
            fs::create_dir_all(&outgoing)?;
            match self.database_files().chain(names_in(&incoming)?).find(present) {
                Some(name) => rename(&self.dir.join(&name), &outgoing.join(name))?,
                None => rename(&incoming, &arriving)?,
            }
        } else if outgoing.exists() {
            match self.database_files().find(present) {
                Some(name) => rename(&self.dir.join(&name), &outgoing.join(name))?,
                None => self.shelve(&outgoing)?,
            }
        } else {
            return Ok(false);
        }
        Ok(true)
    }

    fn database_files(&self) -> impl Iterator<Item = OsString> {
        ["", "-wal", "-shm"].map(|end| format!("{DATABASE}{end}").into()).into_iter().chain([DAMAGE_NOTE.into()])
    }

    fn shelve(&self, outgoing: &Path) -> Result<()> {
        if names_in(outgoing)?.is_empty() {
            return Ok(fs::remove_dir(outgoing)?);
        }
        if outgoing.join(DATABASE).exists() {
            for name in [KEY, SETTINGS].into_iter().filter(|name| !outgoing.join(name).exists()) {
                // The originals stay, so a disk too full for these copies loses nothing.
                let _ = fs::copy(self.dir.join(name), outgoing.join(name));
            }
        }
        fs::create_dir_all(self.shelf())?;
        let number = self.set_aside_folders().iter().filter_map(|folder| number_of(folder)).max().unwrap_or(0) + 1;
        rename(outgoing, &self.shelf().join(format!("{number:04}-{}", clock::now().date())))
    }
}

/// The number that a file's name starts with, which orders files whatever the clock did.
pub(super) fn number_of(path: &Path) -> Option<u64> {
    path.file_name()?.to_str()?.split_once('-')?.0.parse().ok()
}

pub(super) fn remove_folder(path: &Path) -> Result<()> {
    if path.exists() {
        fs::remove_dir_all(path).with_context(|| format!("cannot remove {}", path.display()))?;
    }
    Ok(())
}

fn names_in(folder: &Path) -> Result<Vec<OsString>> {
    fs::read_dir(folder)?.map(|entry| Ok(entry?.file_name())).collect()
}

/// A rename that is on the disk before the next one begins.
fn rename(from: &Path, to: &Path) -> Result<()> {
    fs::rename(from, to)?;
    for folder in [to, from].into_iter().filter_map(Path::parent) {
        File::open(folder)?.sync_all()?;
    }
    Ok(())
}
