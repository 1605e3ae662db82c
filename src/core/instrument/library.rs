//! Every instrument on a station: those built into the program, and those that a clinic added.

use std::collections::BTreeMap;
use std::path::Path;
use std::sync::{Arc, LazyLock};

use include_dir::{Dir, include_dir};

use super::{DEFINITION_FILE, Edition, Fault, Folder, Instrument, InstrumentId, Language, Wording, listed};

static BUNDLED: Dir = include_dir!("$CARGO_MANIFEST_DIR/instruments");

/// Every instrument on a station.
#[derive(Clone, Debug, Default)]
pub struct Library {
    pub instruments: BTreeMap<InstrumentId, Instrument>,
    /// Why some folders or wordings were left out.
    pub faults: Vec<Fault>,
}

#[derive(Debug, PartialEq, thiserror::Error)]
pub enum Lacking {
    #[error("this station has no instrument `{asked}`; it has {known}{hint}")]
    Instrument { asked: String, known: String, hint: &'static str },
    #[error("{id} has no wording in `{asked}` on this station; it has {known}")]
    Language { id: InstrumentId, asked: Language, known: String },
}

impl Library {
    pub fn get(&self, id: &str) -> Result<&Instrument, Lacking> {
        self.instruments.get(id.to_ascii_lowercase().as_str()).ok_or_else(|| Lacking::Instrument {
            asked: id.to_owned(),
            known: listed(self.instruments.keys()),
            hint: if self.faults.is_empty() { "" } else { ". Some have faults, which `sayso instruments check` lists" },
        })
    }

    pub fn edition(&self, id: &str, language: Language) -> Result<Edition, Lacking> {
        let instrument = self.get(id)?;
        instrument.edition(language).ok_or_else(|| Lacking::Language {
            id: instrument.definition.id.clone(),
            asked: language,
            known: listed(instrument.languages()),
        })
    }

    /// They are parsed once, since the library is read afresh for each ticket.
    pub fn bundled() -> Self {
        static PARSED: LazyLock<Library> = LazyLock::new(Library::parse_bundled);
        PARSED.clone()
    }

    fn parse_bundled() -> Self {
        let mut library = Self::default();
        for dir in BUNDLED.dirs() {
            let files =
                dir.files().filter_map(|file| Some((toml_name(file.path())?, file.contents_utf8()?.to_owned())));
            let folder = Folder { path: dir.path().display().to_string(), files: files.collect() };
            library.add(&folder.path, folder.read());
        }
        library
    }

    /// A broken folder is only left out.
    pub fn add(&mut self, path: &str, read: Result<Instrument, Vec<Fault>>) {
        match read {
            Ok(instrument) if self.instruments.contains_key(&instrument.definition.id) => self.faults.push(Fault {
                file: format!("{path}/{DEFINITION_FILE}"),
                line: 1,
                problem: format!("`{}` is built into Sayso; give this one another id", instrument.definition.id),
            }),
            Ok(instrument) => drop(self.instruments.insert(instrument.definition.id.clone(), instrument)),
            Err(faults) => self.faults.extend(faults),
        }
    }

    /// Makes official wording the default. Where it no longer matches its instrument, the
    /// language is withdrawn, so that nobody is asked in other words unnoticed.
    pub fn install(&mut self, id: &InstrumentId, wording: Wording) {
        let Some(instrument) = self.instruments.get_mut(id) else { return };
        let language = wording.language;
        match wording.flaws(&instrument.definition).first() {
            None => drop(instrument.installed.insert(language, Arc::new(wording))),
            Some(flaw) => {
                instrument.supplied.remove(&language);
                self.faults.push(Fault {
                    file: format!("installed wording of {id} ({language})"),
                    line: 1,
                    problem: format!("`{}` {}; install the wording again", flaw.key, flaw.problem),
                });
            }
        }
    }
}

/// The name under which an instrument knows a file, if it is one of its kind.
pub fn toml_name(path: &Path) -> Option<String> {
    let name = path.file_name()?.to_str()?.to_lowercase();
    name.ends_with(".toml").then_some(name)
}
