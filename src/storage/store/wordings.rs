//! Official wording that the clinic installed, and the editions that sittings are pinned to.

use anyhow::{Context, Result, ensure};
use sha2::{Digest, Sha256};

use super::Store;
use super::columns::Json;
use crate::core::instrument::{Edition, InstrumentId, Language, Wording};
use crate::core::record::Action;

/// It stays JSON until it is needed, so that telling whether it has changed costs little.
#[derive(PartialEq)]
pub struct StoredWording {
    pub instrument: InstrumentId,
    pub language: Language,
    pub json: String,
}

impl Store {
    pub fn install_wording(&self, instrument: &InstrumentId, wording: &Wording) -> Result<()> {
        self.write(|| {
            let sql = "INSERT OR REPLACE INTO wordings VALUES (?, ?, ?)";
            self.run(sql, (instrument, wording.language, Json(wording)))?;
            self.audit(Action::WordingInstalled, None, &format!("{instrument} {}", wording.language))
        })
    }

    /// Says whether there was any to remove.
    pub fn remove_wording(&self, instrument: &InstrumentId, language: Language) -> Result<bool> {
        self.write(|| {
            let sql = "DELETE FROM wordings WHERE instrument = ? AND language = ?";
            let removed = self.changed(sql, (instrument, language))? > 0;
            if removed {
                self.audit(Action::WordingRemoved, None, &format!("{instrument} {language}"))?;
            }
            Ok(removed)
        })
    }

    pub fn wordings(&self) -> Result<Vec<StoredWording>> {
        self.all("SELECT instrument, language, content FROM wordings", [], |row| {
            Ok(StoredWording { instrument: row.get(0)?, language: row.get(1)?, json: row.get(2)? })
        })
    }

    /// Keeps an edition for good, and gives the hash that it is kept under.
    pub(super) fn keep_edition(&self, edition: &Edition) -> Result<String> {
        let content = serde_json::to_string(edition)?;
        let hash = digest(&content);
        // Writing it afresh mends a copy that was damaged.
        let sql = "INSERT INTO editions VALUES (?1, ?2) ON CONFLICT DO UPDATE SET content = ?2 WHERE content != ?2";
        self.run(sql, (&hash, content))?;
        Ok(hash)
    }

    pub(super) fn edition(&self, hash: &str) -> Result<Edition> {
        if let Some(edition) = self.editions.borrow().get(hash) {
            return Ok(edition.clone());
        }
        let content = self.value::<String>("SELECT content FROM editions WHERE hash = ?", [hash])?;
        let content = content.context("its questionnaire is missing")?;
        ensure!(digest(&content) == hash, "its questionnaire is damaged");
        let edition: Edition = serde_json::from_str(&content)?;
        self.editions.borrow_mut().insert(hash.to_owned(), edition.clone());
        Ok(edition)
    }
}

pub(super) fn digest(content: &str) -> String {
    hex::encode(Sha256::digest(content))
}
