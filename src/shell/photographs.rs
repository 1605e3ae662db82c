//! A clinic's own photographs, read by a thread that may wait for the disk and shown by one that may not.
//!
//! Every way onto an item first stores its bookmark, so the store's thread fetches the photograph then.

use std::path::PathBuf;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use slint::{Image, Rgba8Pixel, SharedPixelBuffer};

use crate::storage::instruments::{LARGEST_PHOTOGRAPH, photograph_paths};

/// Clones share the photograph that was fetched last.
#[derive(Clone, Default)]
pub struct Photographs {
    folder: PathBuf,
    fetched: Arc<Mutex<Option<Fetched>>>,
}

struct Fetched {
    instrument: String,
    item: String,
    pixels: SharedPixelBuffer<Rgba8Pixel>,
}

impl Photographs {
    pub fn new(folder: PathBuf) -> Self {
        Self { folder, fetched: Arc::default() }
    }

    /// Reads an item's photograph. One that cannot be read gives way to the pictogram.
    pub fn fetch(&self, instrument: &str, item: &str) {
        let usable = |path: &PathBuf| path.metadata().is_ok_and(|file| file.len() <= LARGEST_PHOTOGRAPH);
        let mut files = photograph_paths(&self.folder, instrument, item).filter(usable);
        let pixels = files.find_map(|path| Image::load_from_path(&path).ok()?.to_rgba8());
        *self.fetched() =
            pixels.map(|pixels| Fetched { instrument: instrument.to_owned(), item: item.to_owned(), pixels });
    }

    /// An item's photograph, if it has one and was the last to be fetched.
    pub fn get(&self, instrument: &str, item: &str) -> Option<Image> {
        let fetched = self.fetched();
        let fetched = fetched.as_ref().filter(|fetched| fetched.instrument == instrument && fetched.item == item)?;
        Some(Image::from_rgba8(fetched.pixels.clone()))
    }

    fn fetched(&self) -> MutexGuard<'_, Option<Fetched>> {
        self.fetched.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
