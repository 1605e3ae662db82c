//! The store's copy of the clinic's own questionnaires, through which their folders are shared.

use std::collections::BTreeMap;

use anyhow::Result;

use crate::storage::store::Store;
use crate::storage::store::columns::Json;
use crate::storage::store::wordings::digest;

/// The text of each file by its name. A folder that is not there has none.
pub type Files = BTreeMap<String, String>;

#[derive(Default)]
pub struct SharedFolder {
    pub files: Files,
    placed: String,
}

fn digest_of(files: &Files) -> Result<String> {
    Ok(if files.is_empty() { String::new() } else { digest(&serde_json::to_string(files)?) })
}

impl SharedFolder {
    /// Whether the folder on the disk is as it was when the two were last the same.
    pub fn was_placed_as(&self, on_disk: &Files) -> Result<bool> {
        Ok(digest_of(on_disk)? == self.placed)
    }

    /// Otherwise it has arrived, and is not yet on the disk.
    pub fn is_placed(&self) -> Result<bool> {
        self.was_placed_as(&self.files)
    }
}

impl Store {
    pub fn shared_folders(&self) -> Result<BTreeMap<String, SharedFolder>> {
        let read = |row: &rusqlite::Row| {
            Ok((row.get(0)?, SharedFolder { files: row.get::<_, Json<_>>(1)?.0, placed: row.get(2)? }))
        };
        Ok(self.all("SELECT id, files, placed FROM folders", [], read)?.into_iter().collect())
    }

    /// The folder on the disk now holds these files, and so does the store's copy.
    pub fn note_folder(&self, id: &str, files: &Files) -> Result<()> {
        self.write(|| {
            self.put_folder(id, files)?;
            self.run("UPDATE folders SET placed = ? WHERE id = ?", (digest_of(files)?, id))
        })
    }

    pub(super) fn put_folder(&self, id: &str, files: &Files) -> Result<()> {
        let sql = "INSERT INTO folders (id, files) VALUES (?1, ?2) ON CONFLICT DO UPDATE SET files = ?2";
        self.run(sql, (id, Json(files)))
    }
}
