//! Tells whether a path leads to one of a station's own files, by whatever way.

use std::fs;
use std::path::{Path, PathBuf};

use super::backups::is_automatic;
use super::{BACKUPS, DATABASE, DataFolder, KEYRING, OWN_NAMES};
use crate::storage::files::resolved;
use crate::storage::store::KeyMark;

/// How many folders down links are looked for. A voice's clips lie deepest.
const DEEPEST: usize = 3;

impl DataFolder {
    /// Whether writing there could harm this station or another. Any other name in a data folder is the user's.
    pub fn owns(&self, path: &Path) -> bool {
        let (path, dir) = (resolved(path), resolved(&self.dir));
        let is_data_folder =
            |folder: &Path| folder == dir || [DATABASE, KEYRING].iter().any(|name| folder.join(name).exists());
        path.ancestors().any(|part| has_own_name(part) && part.parent().is_some_and(is_data_folder))
            || self.files_elsewhere().iter().any(|own| path.starts_with(resolved(own)))
    }

    /// Whether a path lies beside the automatic backups, and holds nothing or a backup that a person made.
    pub fn is_free_among_backups(&self, path: &Path) -> bool {
        let path = resolved(path);
        path.parent() == Some(&resolved(&self.dir.join(BACKUPS)))
            && !(is_automatic(&path) || has_own_name(&path))
            && (!path.exists() || KeyMark::read(&path).is_ok())
    }

    /// The links among the station's files, and the files that its settings name.
    fn files_elsewhere(&self) -> Vec<PathBuf> {
        let mut files = Vec::new();
        let own = entries(&self.dir).filter(|entry| has_own_name(&entry.path()));
        let mut waiting: Vec<_> = own.map(|entry| (entry, 0)).collect();
        while let Some((entry, depth)) = waiting.pop() {
            let Ok(kind) = entry.file_type() else { continue };
            if kind.is_symlink() {
                files.push(entry.path());
            }
            if !kind.is_file() && depth < DEEPEST {
                waiting.extend(entries(&entry.path()).map(|inner| (inner, depth + 1)));
            }
        }
        let config = self.config().unwrap_or_default();
        for argument in config.key_command.iter().chain(&config.clock_command) {
            let words = argument.split([' ', '=', '<', ';', '"', '\'']).chain([argument.as_str()]);
            files.extend(words.map(PathBuf::from).filter(|path| path.is_file()));
        }
        files.extend(config.sharing.password_file.into_iter().chain(config.sharing.ca_file));
        files
    }
}

/// SQLite puts endings on the names of its files, and a file that is being written starts with `.tmp`.
fn has_own_name(path: &Path) -> bool {
    let name = path.file_name().unwrap_or_default().to_string_lossy().to_lowercase();
    let stem = ["-wal", "-shm", "-journal"].iter().find_map(|ending| name.strip_suffix(ending)).unwrap_or(&name);
    OWN_NAMES.contains(&stem) || name.starts_with(".tmp")
}

fn entries(folder: &Path) -> impl Iterator<Item = fs::DirEntry> + use<> {
    fs::read_dir(folder).into_iter().flatten().flatten()
}
