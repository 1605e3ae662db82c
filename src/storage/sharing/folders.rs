//! Keeps the clinic's own questionnaires the same on the disk as in the store, through which they travel.

use anyhow::{Context, Result};

use crate::core::instrument::{Folder, Library};
use crate::storage::data_folder::DataFolder;
use crate::storage::instruments::{folders_in, read_files};
use crate::storage::store::{Files, SharedFolder, Store};

/// Nothing where the folder cannot be read, which must not pass for its removal.
fn on_disk(data: &DataFolder, id: &str) -> Option<Files> {
    let path = data.instruments().join(id);
    match path.try_exists() {
        Ok(false) => Some(Files::new()),
        _ => read_files(&path).ok().map(|folder| folder.files).filter(|files| !files.is_empty()),
    }
}

/// Notes what was installed, changed or removed here. A folder with a fault stays on this station.
pub fn gather(data: &DataFolder, store: &Store) -> Result<()> {
    let mut shared = store.shared_folders()?;
    for id in folders_in(&data.instruments()).iter().filter_map(|path| path.file_name()?.to_str()) {
        shared.entry(id.to_owned()).or_insert_with(SharedFolder::default);
    }
    for (id, known) in shared {
        let Some(files) = on_disk(data, &id) else { continue };
        let folder = Folder { path: id.clone(), files };
        let is_sound =
            || folder.files.is_empty() || (Library::ensure_not_bundled(&id).is_ok() && folder.read().is_ok());
        if !known.was_placed_as(&folder.files)? && is_sound() {
            store.note_folder(&id, &folder.files)?;
        }
    }
    Ok(())
}

/// Puts what has arrived on the disk. What it replaces is kept there, out of sight.
pub fn place(data: &DataFolder, store: &Store) -> Result<()> {
    let place = |id: &str, shared: SharedFolder| {
        if shared.was_placed_as(&shared.files)? {
            return Ok(());
        }
        let folder = Folder { path: id.to_owned(), files: shared.files };
        match on_disk(data, id) {
            Some(files) if files == folder.files => {}
            _ if folder.files.is_empty() => data.retire_instrument(id, store)?,
            _ => data.stage_instrument(&folder)?.install(store, "received")?,
        }
        store.note_folder(id, &folder.files)
    };
    let each = |(id, shared): (String, _)| {
        place(&id, shared).with_context(|| format!("the questionnaire `{id}` cannot be installed"))
    };
    // One that cannot be installed does not hold up the others.
    store.shared_folders()?.into_iter().map(each).collect::<Vec<_>>().into_iter().collect()
}
