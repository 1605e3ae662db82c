//! Reads the folders of a clinic's own instruments.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

use anyhow::anyhow;

use crate::core::instrument::{Fault, Folder, Instrument, Library, toml_name};
use crate::storage::text_file::read_text;

pub const LARGEST_FILE: u64 = 1 << 20;

/// The folders in `dir`, by name, without hidden ones.
pub fn folders_in(dir: &Path) -> Vec<PathBuf> {
    entries(dir).into_iter().filter(|path| path.is_dir()).collect()
}

fn entries(dir: &Path) -> Vec<PathBuf> {
    let entries = fs::read_dir(dir).into_iter().flatten().flatten();
    let visible = entries.filter(|entry| !entry.file_name().to_string_lossy().starts_with('.'));
    let mut paths: Vec<_> = visible.map(|entry| entry.path()).collect();
    paths.sort();
    paths
}

pub fn read_folder(path: &Path) -> Result<Instrument, Vec<Fault>> {
    read_files(path)?.read()
}

pub fn read_files(path: &Path) -> Result<Folder, Vec<Fault>> {
    let (mut files, mut faults) = (BTreeMap::new(), Vec::new());
    for file in entries(path) {
        let Some(name) = toml_name(&file) else { continue };
        // Opening a pipe would wait for ever, and a broken folder must never stop the station.
        let read = if file.is_file() { read_text(&file, LARGEST_FILE) } else { Err(anyhow!("this is not a file")) };
        match read {
            Ok(text) => drop(files.insert(name, text)),
            Err(error) => {
                faults.push(Fault { file: file.display().to_string(), line: 1, problem: format!("{error:#}") })
            }
        }
    }
    if !faults.is_empty() {
        return Err(faults);
    }
    Ok(Folder { path: path.components().as_path().display().to_string(), files })
}

/// The bundled instruments and the folders in `dir`.
pub fn read_library(dir: &Path) -> Library {
    let mut library = Library::bundled();
    for path in folders_in(dir) {
        library.add(&path.display().to_string(), read_folder(&path));
    }
    library
}
