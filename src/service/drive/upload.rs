//! The files that pass between a browser and the folder that stands in for its USB drive.

use std::fs::{self, File};
use std::path::PathBuf;

use anyhow::Context;

use super::search::DEEPEST;
use crate::core::refusal::Refusal;
use crate::device::drives::{Drive, OUTGOING};
use crate::service::error::Result;
use crate::service::station::{Role, Station};

pub const MOST_FILES: usize = 200;
const LONGEST_NAME: usize = 200;

/// Puts these files, each with its name, in the place of those that the browser sent before.
pub fn receive(station: &Station, files: &[(String, impl AsRef<[u8]>)]) -> Result<()> {
    station.store_for(Role::Staff)?;
    Refusal::NotAllowed.unless(station.config.browser.is_some())?;
    let paths = files.iter().map(|(name, _)| path_of(name)).collect::<std::result::Result<Vec<_>, _>>()?;
    let root = Drive::find(&station.config)?.root;
    let empty = || {
        root.read_dir()?.try_for_each(|entry| {
            entry.and_then(|entry| fs::remove_file(entry.path()).or_else(|_| fs::remove_dir_all(entry.path())))
        })
    };
    let write = |(path, (_, content)): (&PathBuf, &(String, _))| {
        fs::create_dir_all(root.join(path).with_file_name(""))?;
        fs::write(root.join(path), content)
    };
    let written = empty().and_then(|()| paths.iter().zip(files).try_for_each(write));
    Ok(written.inspect_err(|_| drop(empty())).context("the files could not be stored")?)
}

/// A file in an uploaded folder is named with its way there.
fn path_of(name: &str) -> std::result::Result<PathBuf, Refusal> {
    let is_plain = |part: &str| {
        !["", ".", "..", OUTGOING].contains(&part)
            && part.len() <= LONGEST_NAME
            && !part.contains(|sign: char| sign.is_control() || sign == '\\')
    };
    let is_usable = name.split('/').all(is_plain) && name.split('/').count() <= DEEPEST + 1;
    let shown = name.chars().filter(|sign| !sign.is_control()).take(60).collect();
    Refusal::BadFileName(shown).unless(is_usable).map(|()| name.into())
}

/// The file that was last saved for the browser, with its name. It leaves the disk when it is closed.
pub fn take_saved(station: &Station) -> Option<(String, File)> {
    let entry = Drive::find(&station.config).ok()?.outgoing().read_dir().ok()?.next()?.ok()?;
    let file = File::open(entry.path());
    fs::remove_file(entry.path()).ok()?;
    Some((entry.file_name().into_string().ok()?, file.ok()?))
}

#[cfg(test)]
#[test]
fn no_name_leads_out_of_the_folder() {
    let (parts, mut random) = (["..", ".", "", "a", "é b", "\\", "\0", "...", "/"], fastrand::Rng::with_seed(1));
    let mut taken = 0;
    for _ in 0..5000 {
        let name = Vec::from_iter((0..random.usize(1..8)).map(|_| parts[random.usize(..parts.len())])).join("/");
        let Ok(path) = path_of(&name) else { continue };
        assert!(path.components().all(|part| matches!(part, std::path::Component::Normal(_))), "{name:?}");
        assert_eq!(path.components().count(), name.split('/').count());
        taken += 1;
    }
    assert!(taken > 100);
}
