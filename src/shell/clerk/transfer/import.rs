//! Imports a FHIR or REDCap file from the drive, to look at or to install.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result};

use super::{Installed, copy};
use crate::core::desk::transfer::{Find, Forms, Found, Preview};
use crate::core::desk::{Page, Reply};
use crate::core::import::ImportSettings;
use crate::core::instrument::{InstrumentId, Library};
use crate::device::drives::Drive;
use crate::formats::import::questionnaire::{Imported, Source};
use crate::shell::clerk::Office;

const LONGEST_ID: usize = 50;

fn found(file: &Path) -> Found {
    Found { path: file.to_owned(), what: Find::Foreign }
}

/// The command line is told an id. Here it follows from the form's name, so that a newer file replaces an older.
fn id_for(name: &str) -> InstrumentId {
    let lower = name.to_lowercase();
    let words: Vec<_> = lower.split(|c: char| !c.is_ascii_alphanumeric()).filter(|word| !word.is_empty()).collect();
    let id: String = words.join("-").chars().take(LONGEST_ID).collect();
    let is_free = !id.is_empty() && Library::bundled().get(&id).is_err();
    InstrumentId(if is_free { id } else { format!("imported-{id}") }.trim_end_matches('-').to_owned())
}

impl Office {
    /// Shows what a file would give, after a choice of its forms where it has several.
    pub(super) fn open_import(&self, file: &Path, form: Option<String>) -> Result<Reply> {
        self.previewing(file, |source| {
            let forms = source.forms();
            let name = match (&form, &forms[..]) {
                (Some(name), _) => name,
                (None, [only]) => &only.name,
                (None, _) => return Ok(Page::Forms(Forms { file: found(file), forms })),
            };
            let mut settings =
                ImportSettings { id: id_for(name), form: Some(name.clone()), ..ImportSettings::default() };
            let mut imported = source.import(&settings, &self.config)?;
            if !imported.sensitive.is_empty() {
                settings.flags = imported.sensitive.iter().map(|item| (item.to_string(), Vec::new())).collect();
                imported = source.import(&settings, &self.config)?;
            }
            self.preview(file, settings, imported)
        })
    }

    pub(super) fn import(&mut self, file: &Path, settings: ImportSettings, install: bool) -> Result<Reply> {
        if !install {
            return self.previewing(file, |source| {
                self.preview(file, settings.clone(), source.import(&settings, &self.config)?)
            });
        }
        self.installing(&found(file), |office, path| {
            let imported = Source::read(path)?.import(&settings, &office.config)?;
            office.data.stage_instrument(&imported.folder)?.install(&office.store, "imported")?;
            Ok(Installed { any: true, faults: Vec::new() })
        })
    }

    fn previewing(&self, file: &Path, page: impl FnOnce(Source) -> Result<Page>) -> Result<Reply> {
        let root = Drive::find(&self.config)?.root.canonicalize()?;
        let page = copy::on_drive(&root, file).and_then(|path| page(Source::read(&path)?));
        Ok(Reply::Page(page.unwrap_or_else(|error| Installed::refused(&error).page(&found(file), &root))))
    }

    fn preview(&self, file: &Path, settings: ImportSettings, imported: Imported) -> Result<Page> {
        let Imported { instrument, language, remarks, .. } = imported;
        let mut languages = language.into_iter().chain(instrument.languages());
        let edition = languages.find_map(|language| instrument.edition(language)).context("it has no wording")?;
        let flagged = edition.definition.items().filter(|item| !item.flag.is_empty());
        let flags =
            flagged.map(|item| (item.id.to_string(), item.flag.iter().map(ToString::to_string).collect())).collect();
        let settings = ImportSettings { language, flags, ..settings };
        Ok(Page::Import(Box::new(Preview { file: PathBuf::from(file), settings, edition, remarks: remarks.into() })))
    }
}
