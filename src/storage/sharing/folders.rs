//! Keeps the clinic's own questionnaires the same on the disk as in the store, through which they travel.

use anyhow::{Context, Result, ensure};

use crate::core::instrument::{Folder, Library};
use crate::storage::data_folder::DataFolder;
use crate::storage::instruments::{Stamp, folders_in, read_files};
use crate::storage::store::{Bookmark, Files, SharedFolder, Store};

/// Nothing where the folder cannot be read, which must not pass for its removal.
fn on_disk(data: &DataFolder, id: &str) -> Option<Files> {
    let path = data.instruments().join(id);
    match path.try_exists() {
        Ok(false) => Some(Files::new()),
        _ => read_files(&path).ok().map(|folder| folder.files).filter(|files| !files.is_empty()),
    }
}

/// How things stood at the last look, so that an idle exchange reads no questionnaire.
#[derive(Default)]
pub struct Folders {
    gathered: Option<Stamp>,
    placed: Option<Bookmark>,
}

impl Folders {
    /// Notes what was installed, changed or removed here. A folder with a fault stays on this station.
    pub fn gather(&mut self, data: &DataFolder, store: &Store) -> Result<()> {
        let stamp = Stamp::of(&data.instruments());
        if self.gathered.as_ref().is_some_and(|known| known.still_holds(&stamp)) {
            return Ok(());
        }
        let mut shared = store.shared_folders()?;
        for id in folders_in(&data.instruments()).iter().filter_map(|path| path.file_name()?.to_str()) {
            shared.entry(id.to_owned()).or_default();
        }
        for (id, known) in shared {
            let Some(files) = on_disk(data, &id) else { continue };
            let folder = Folder { path: id.clone(), files };
            let is_sound =
                || folder.files.is_empty() || (Library::ensure_not_bundled(&id).is_ok() && folder.read().is_ok());
            // A version that has arrived and could not be installed must not be sent over.
            if !known.was_placed_as(&folder.files)? && known.is_placed()? && is_sound() {
                store.note_folder(&id, &folder.files)?;
            }
        }
        *self = Self { gathered: Some(stamp), placed: None };
        Ok(())
    }

    /// Puts what has arrived on the disk. `now` also shows what another program has received into the store.
    pub fn place(&mut self, data: &DataFolder, store: &Store, now: Bookmark, has_news: bool) -> Result<()> {
        let mut outcome = Ok(());
        if self.placed.take().as_ref() != Some(&now) || has_news {
            // One that cannot be installed does not hold up the others.
            for (id, shared) in store.shared_folders()? {
                let placed = place_one(data, store, &id, shared);
                outcome = outcome.and(placed.with_context(|| format!("the questionnaire `{id}` cannot be installed")));
            }
        }
        outcome?;
        self.placed = Some(now);
        Ok(())
    }
}

/// What it replaces is kept on the disk, out of sight.
fn place_one(data: &DataFolder, store: &Store, id: &str, shared: SharedFolder) -> Result<()> {
    if shared.is_placed()? {
        return Ok(());
    }
    let folder = Folder { path: id.to_owned(), files: shared.files };
    match on_disk(data, id) {
        Some(files) if files == folder.files => {}
        _ if folder.files.is_empty() => data.retire_instrument(id, store)?,
        _ => {
            ensure!(folder.read().is_ok(), "it is damaged, or waits until this Sayso is updated");
            data.stage_instrument(&folder)?.install(store, "received")?;
        }
    }
    store.note_folder(id, &folder.files)
}
