//! Backups: the automatic ones in the data folder, and those that are taken away.

use std::collections::BTreeSet;
use std::fs::{self, File};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};

use super::swap::{STAGING, number_of, remove_folder};
use super::{BACKUP_LOCK, BACKUPS, DataFolder, ENCLOSED};
use crate::core::record::Moment;
use crate::storage::store::{Backup, Enclosures, KeyMark, Store};

pub const BACKUP_EXTENSION: &str = "sayso";
/// Automatic backups that are kept: the newest few, and the last of each of the latest days that have any.
const NEWEST_KEPT: usize = 3;
const DAYS_KEPT: usize = 7;
/// Far beyond any questionnaire or photograph. Each file passes through memory whole.
const LARGEST_ENCLOSURE: u64 = 64 << 20;
const DEEPEST_ENCLOSURE: usize = 4;

impl DataFolder {
    /// Newest first.
    pub fn automatic_backups(&self) -> Vec<PathBuf> {
        let entries = fs::read_dir(self.dir.join(BACKUPS)).into_iter().flatten().flatten().map(|entry| entry.path());
        let mut paths: Vec<_> = entries.filter(|path| is_automatic(path)).collect();
        paths.sort_by_key(|path| std::cmp::Reverse(number_of(path)));
        paths
    }

    pub fn last_backed_up(&self, store: &Store) -> Option<Moment> {
        Some(self.open_backup(self.automatic_backups().first()?, Some(store), None).ok()?.made)
    }

    /// Keeps two programs from rotating, sweeping or restoring at once.
    pub(super) fn lock_backups(&self) -> Result<File> {
        self.lock_file(BACKUP_LOCK)
    }

    /// Makes an automatic backup, unless the latest is still true, and then writes nothing.
    /// With `thorough`, the database and that backup are read whole even so.
    pub fn back_up_changes(&self, store: &Store, thorough: bool) -> Result<Option<PathBuf>> {
        let _alone = self.lock_backups()?;
        let (key, state) = (store.backup_key()?, store.state(&self.enclosures()?)?);
        let latest = self.automatic_backups().first().and_then(|path| Backup::open(path, &key).ok());
        if latest.is_some_and(|latest| latest.state == state && (!thorough || latest.verify().is_ok())) {
            return if thorough { self.examine(&self.key(&self.config()?)?).map(|()| None) } else { Ok(None) };
        }
        // Only a new backup that has been read back lets an old one go.
        let new = self.add_backup(store)?;
        let all = self.automatic_backups();
        let replaced_key = |path: &&PathBuf| KeyMark::read(path).is_ok_and(|mark| mark != KeyMark::of(&key));
        let gone: BTreeSet<_> = surplus(&all).into_iter().chain(all.iter().filter(replaced_key)).collect();
        gone.into_iter().try_for_each(fs::remove_file)?;
        Ok(Some(new))
    }

    /// Clears erased patients out of the automatic backups and the database's files, if any are left there.
    /// `scour` is [`Store::scour`], with whatever the caller needs around it.
    pub fn sweep(&self, store: &Store, scour: impl FnOnce(&Store) -> Result<()>) -> Result<()> {
        let Some(unswept) = store.unswept()? else { return Ok(()) };
        let _alone = self.lock_backups()?;
        self.remember(store)?;
        let old = self.automatic_backups();
        if !old.is_empty() {
            self.add_backup(store)?;
            old.iter().try_for_each(fs::remove_file)?;
            File::open(self.dir.join(BACKUPS))?.sync_all()?;
        }
        self.clear_unfinished()?;
        scour(store)?;
        store.mark_swept(unswept)
    }

    fn add_backup(&self, store: &Store) -> Result<PathBuf> {
        self.clear_unfinished()?;
        fs::create_dir_all(self.dir.join(BACKUPS))?;
        let number = self.automatic_backups().first().and_then(|path| number_of(path)).unwrap_or(0) + 1;
        let path = self.dir.join(BACKUPS).join(format!("{number:06}-{}.{BACKUP_EXTENSION}", store.now().date()));
        self.back_up_to(store, &path)?;
        Ok(path)
    }

    pub fn back_up_to(&self, store: &Store, path: &Path) -> Result<()> {
        // Its key is on the keyring first, so that no backup exists that this station cannot open.
        store.backup_key()?;
        self.remember(store)?;
        store.back_up(path, &self.enclosures()?)
    }

    /// Removes what a power cut left of a backup or a restore.
    fn clear_unfinished(&self) -> Result<()> {
        for entry in fs::read_dir(self.dir.join(BACKUPS)).into_iter().flatten().flatten() {
            if entry.file_name().as_encoded_bytes().starts_with(b".tmp") {
                fs::remove_file(entry.path())?;
            }
        }
        remove_folder(&self.dir.join(STAGING))
    }

    /// The clinic's own questionnaires and photographs.
    fn enclosures(&self) -> Result<Enclosures> {
        let (mut paths, mut waiting) = (Vec::new(), ENCLOSED.map(PathBuf::from).to_vec());
        while let Some(path) = waiting.pop() {
            let full = self.dir.join(&path);
            if full.is_dir() && path.components().count() < DEEPEST_ENCLOSURE {
                for entry in fs::read_dir(&full).with_context(|| format!("cannot read {}", full.display()))? {
                    let name = entry?.file_name();
                    waiting.extend((!name.as_encoded_bytes().starts_with(b".")).then(|| path.join(name)));
                }
            } else if full.is_file() && path.components().count() > 1 {
                match fs::metadata(&full)?.len() {
                    ..=LARGEST_ENCLOSURE => paths.push(path),
                    _ => tracing::warn!("{} is larger than 64 MB, and is left out of the backup", full.display()),
                }
            }
        }
        paths.sort();
        Ok(Enclosures { root: self.dir.clone(), paths })
    }
}

/// Of automatic backups, newest first, those that need not be kept. Days are counted and never
/// compared with today, so that neither a holiday nor a wrong clock empties the folder.
fn surplus(backups: &[PathBuf]) -> Vec<&PathBuf> {
    let mut days = BTreeSet::new();
    let mut gone = Vec::new();
    for (age, path) in backups.iter().enumerate() {
        let day = path.file_stem().and_then(|stem| Some(stem.to_str()?.split_once('-')?.1));
        let last_of_its_day = days.insert(day) && days.len() <= DAYS_KEPT;
        gone.extend((age >= NEWEST_KEPT && !last_of_its_day).then_some(path));
    }
    gone
}

pub(super) fn is_automatic(path: &Path) -> bool {
    number_of(path).is_some() && path.extension() == Some(BACKUP_EXTENSION.as_ref())
}
