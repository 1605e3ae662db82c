//! Copies questionnaires and photographs from a USB drive: checked first, within limits, and never through a link.

use std::fs::{self, File};
use std::io::Read;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};

use crate::core::instrument::{Definition, Folder, InstrumentId};
use crate::storage::data_folder::REPLACED;
use crate::storage::files::write_whole;
use crate::storage::instruments::{LARGEST_FILE, LARGEST_PHOTOGRAPH, photograph_paths, photograph_stem};
use crate::storage::text_file::read_text;

const MOST_FILES: usize = 5000;
const MOST_DEFINITION_FILES: usize = 16;

pub fn lower_name(path: &Path) -> String {
    path.file_name().unwrap_or_default().to_string_lossy().to_lowercase()
}

pub fn has_ending(path: &Path, endings: &[&str]) -> bool {
    path.extension().is_some_and(|own| endings.iter().any(|ending| own.eq_ignore_ascii_case(ending)))
}

pub fn is_photograph(path: &Path) -> bool {
    has_ending(path, &["jpg", "jpeg", "png"])
}

/// Where something lies on the drive, which may be another drive by now than the one that was listed.
pub fn on_drive(root: &Path, path: &Path) -> Result<PathBuf> {
    let whole = root.join(path);
    let real = whole.canonicalize().with_context(|| format!("{} is no longer on the drive", path.display()))?;
    ensure!(real == whole && (real.is_file() || real.is_dir()), "{} is not an ordinary file or folder", path.display());
    Ok(real)
}

/// A folder's own files, without hidden ones. A link or a device among them refuses the folder.
pub fn files_in(folder: &Path) -> Result<Vec<PathBuf>> {
    let mut files = Vec::new();
    let entries = fs::read_dir(folder).with_context(|| format!("cannot read {}", folder.display()))?;
    for (count, entry) in entries.enumerate() {
        ensure!(count < MOST_FILES, "{} holds more than {MOST_FILES} files", folder.display());
        let entry = entry?;
        let (path, kind) = (entry.path(), entry.file_type()?);
        if !kind.is_dir() && !lower_name(&path).starts_with('.') {
            ensure!(kind.is_file(), "{} is a link or a device; put the file itself there", path.display());
            files.push(path);
        }
    }
    files.sort();
    Ok(files)
}

fn read(path: &Path, largest: u64) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    File::open(path)?.take(largest + 1).read_to_end(&mut bytes)?;
    ensure!(bytes.len() as u64 <= largest, "it is larger than {} MB", largest >> 20);
    Ok(bytes)
}

/// The files of a questionnaire's folder, as text.
pub fn questionnaire(folder: &Path, id: &InstrumentId) -> Result<Folder> {
    ensure!(!id.is_empty(), "put the questionnaire's files in a folder that has its id for a name");
    let mut files = files_in(folder)?;
    files.retain(|file| has_ending(file, &["toml"]));
    let path = folder.display().to_string();
    ensure!(files.len() <= MOST_DEFINITION_FILES, "{path} holds more than {MOST_DEFINITION_FILES} .toml files");
    let read = |file: &PathBuf| {
        Ok((file.file_name().unwrap_or_default().to_string_lossy().into_owned(), read_text(file, LARGEST_FILE)?))
    };
    Ok(Folder { path, files: files.iter().map(read).collect::<Result<_>>()? })
}

/// Installs each sound photograph in a folder and its `pictures`. Gives their number, and why others were left out.
pub fn photographs(folder: &Path, definition: &Definition, pictures: &Path) -> Result<(usize, Vec<String>)> {
    let mut files = files_in(folder)?;
    let inner = folder.join("pictures");
    if inner.symlink_metadata().is_ok_and(|about| about.is_dir()) {
        files.extend(files_in(&inner)?);
    }
    files.retain(|file| is_photograph(file));
    let stem = |file: &Path| file.file_stem().unwrap_or_default().to_string_lossy().to_lowercase();
    let (mut count, mut faults) = (0, Vec::new());
    for file in &files {
        let check = || {
            let item = definition.items().find(|item| photograph_stem(&item.id).to_lowercase() == stem(file));
            let item = item.with_context(|| format!("it is not named after an item of {}", definition.id))?;
            let copies = files.iter().filter(|other| stem(other) == stem(file)).count();
            ensure!(copies == 1, "{copies} files are for {}; keep one", item.id);
            let bytes = read(file, LARGEST_PHOTOGRAPH)?;
            anyhow::Ok((item, picture_ending(&bytes)?, bytes))
        };
        match check() {
            Ok((item, ending, bytes)) => {
                let own = pictures.join(&*definition.id);
                let place = own.join(format!("{}.{ending}", photograph_stem(&item.id)));
                fs::create_dir_all(own.join(REPLACED))?;
                let earlier: Vec<_> =
                    photograph_paths(pictures, &definition.id, &item.id).filter(|old| old.exists()).collect();
                for old in &earlier {
                    fs::copy(old, own.join(REPLACED).join(old.file_name().unwrap_or_default()))?;
                }
                write_whole(&place, bytes)?;
                // One with another ending could be shown in the new one's place.
                earlier.iter().filter(|old| **old != place).try_for_each(fs::remove_file)?;
                count += 1;
            }
            Err(error) => faults.push(format!("{}: {error:#}", file.display())),
        }
    }
    Ok((count, faults))
}

/// By what a file holds, since the screen goes by the ending and people rename files.
fn picture_ending(bytes: &[u8]) -> Result<&'static str> {
    let (ending, last_mark): (_, &[u8]) = match bytes {
        [0xff, 0xd8, 0xff, ..] => ("jpg", b"\xff\xd9"),
        [0x89, b'P', b'N', b'G', ..] => ("png", b"IEND"),
        _ => bail!("it is not a JPEG or PNG picture"),
    };
    ensure!(bytes.windows(last_mark.len()).rev().any(|part| part == last_mark), "it is cut short; copy it again");
    Ok(ending)
}
