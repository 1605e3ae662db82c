//! Saves exports and drafts to a USB drive, and installs what a drive holds.

mod copy;
mod import;
mod search;

use std::path::Path;

use anyhow::{Context, Result};

use super::{Office, Outcome};
use crate::core::desk::transfer::{ExportForm, Faults, Find, Found, Transfer, Wordings};
use crate::core::desk::{Page, Reply};
use crate::core::export::Export;
use crate::core::instrument::{InstrumentId, Language};
use crate::core::kiosk::spoken_lines;
use crate::core::record::{Action, PatientId};
use crate::device::drives::Drive;
use crate::device::speech::{Clips, Origin};
use crate::formats::import::{Draft, FormText, PlainItems, WordingSheet};
use crate::storage::files;

/// How an installation went. Where it fails outright, the lines of the error are its faults.
struct Installed {
    any: bool,
    faults: Vec<String>,
}

impl Installed {
    fn refused(error: &anyhow::Error) -> Self {
        Self { any: false, faults: format!("{error:#}").lines().map(|line| line.trim().to_owned()).collect() }
    }

    fn page(&self, found: &Found, root: &Path) -> Page {
        // The readers' messages are written for the command line.
        let for_desk = |line: &String| {
            line.replace(&format!("{}/", root.display()), "").replace("pass --allow-plain", "allow plain wording")
        };
        Page::Faults(Faults { name: found.name(), partly: self.any, lines: self.faults.iter().map(for_desk).collect() })
    }
}

impl Office {
    /// A drive can be slow, so it gets an office of its own on another thread, and no ticket waits for it.
    pub(super) fn transfer(&self, request: Transfer) -> Outcome<Reply> {
        let (data, config) = (self.data.clone(), self.config.clone());
        self.later(move |store| {
            let mut office = Office::new(data, config, store);
            office.reload()?;
            office.carry(request)
        })
    }

    fn carry(&mut self, request: Transfer) -> Result<Reply> {
        match request {
            Transfer::OpenImport { file, form } => self.open_import(&file, form),
            Transfer::Import { file, settings, install } => self.import(&file, settings, install),
            Transfer::ExportForm(patient) => self.export_form(patient),
            Transfer::Export(export) => self.export(&export),
            Transfer::Look => Ok(Reply::Page(self.drive_contents(&Drive::find(&self.config)?))),
            Transfer::Install(found) => self.installing(&found, |office, path| match &found.what {
                Find::Questionnaire(id) => office.install_questionnaire(path, id),
                Find::Voice { language, built } => office.install_voice(path, *language, *built),
                Find::Photographs(id) => office.install_photographs(path, id),
                Find::Sheet(_) | Find::Foreign => {
                    anyhow::bail!("this file has a page of its own, with questions about it")
                }
            }),
            Transfer::InstallSheet { file, instrument, language, allow_plain } => {
                let plain = if allow_plain { PlainItems::Allow } else { PlainItems::Refuse };
                self.installing(&Found { path: file, what: Find::Sheet(Vec::new()) }, |office, path| {
                    let library = &office.library;
                    let sheet = WordingSheet::read(path, library.get(&instrument)?, language, library, plain)?;
                    office.store.install_wording(&instrument, &sheet.wording)?;
                    Ok(Installed { any: true, faults: Vec::new() })
                })
            }
            Transfer::Wordings(id) => Ok(Reply::Page(self.wordings(id)?)),
            Transfer::SaveDraft(id, language) => {
                let instrument = self.library.get(&id)?;
                let plain = instrument.supplied.get(&language).map(|plain| &**plain);
                let draft = Draft::new(&instrument.definition, language, plain, &FormText::default()).xlsx()?;
                let write = |path: &Path| files::write_whole(path, draft);
                Ok(saved(Drive::find(&self.config)?.save(&format!("wording-{id}-{language}"), "xlsx", write)?))
            }
            Transfer::RemoveWording(id, language) => {
                self.store.remove_wording(&id, language)?;
                let done =
                    Reply::Done { key: "own-wording-removed", name: String::new(), page: Some(self.wordings(id)?) };
                Ok(Reply::Changed(self.reload()?, Box::new(done)))
            }
        }
    }

    fn export_form(&self, patient: Option<PatientId>) -> Result<Reply> {
        let export = Export { patient, ..Export::default() };
        let editions = self.store.editions_of(&export.filter())?;
        let mut instruments: Vec<_> = editions.iter().map(|edition| edition.definition.id.clone()).collect();
        instruments.dedup();
        let patient = patient.map(|id| self.store.patient(id)).transpose()?.map(|patient| patient.details.title());
        Ok(Reply::Page(Page::Export(Box::new(ExportForm { export, patient, instruments }))))
    }

    fn export(&self, export: &Export) -> Result<Reply> {
        let code = export.patient.map(|id| self.store.patient(id)).transpose()?.map(|patient| patient.details.code);
        let instrument = export.instrument.as_ref().map(ToString::to_string);
        let parts = [Some("sayso".to_owned()), Some(self.store.now().date().to_string()), code, instrument];
        let stem = parts.into_iter().flatten().collect::<Vec<_>>().join("-");
        let write = |path: &Path| export.write(&self.store, path).map(drop);
        Ok(saved(Drive::find(&self.config)?.save(&stem, export.format.extension(), write)?))
    }

    fn wordings(&self, instrument: InstrumentId) -> Result<Page> {
        let own = self.store.wordings()?.into_iter().filter(|(id, _)| *id == instrument);
        let installed = own.map(|(_, wording)| wording.language).collect();
        Ok(Page::Wordings(Wordings { instrument, installed }))
    }

    fn drive_contents(&self, drive: &Drive) -> Page {
        Page::Install(search::contents(&drive.root, &self.library, &self.data.voices()))
    }

    /// Runs an installation, and answers with the new library and either the list or the faults.
    fn installing(&mut self, found: &Found, install: impl FnOnce(&Self, &Path) -> Result<Installed>) -> Result<Reply> {
        let drive = Drive::find(&self.config)?;
        let root = drive.root.canonicalize()?;
        let before = self.reload()?;
        let outcome = copy::on_drive(&root, &found.path).and_then(|path| install(self, &path));
        let mut outcome = outcome.unwrap_or_else(|error| Installed::refused(&error));
        let library = self.reload()?;
        // A new version of a questionnaire can leave its installed wording behind.
        outcome
            .faults
            .extend(library.faults.iter().filter(|fault| !before.faults.contains(fault)).map(ToString::to_string));
        let reply = if outcome.faults.is_empty() {
            Reply::Done { key: "install-done", name: found.name(), page: Some(self.drive_contents(&drive)) }
        } else {
            Reply::Page(outcome.page(found, &root))
        };
        Ok(Reply::Changed(library, Box::new(reply)))
    }

    fn install_questionnaire(&self, folder: &Path, id: &InstrumentId) -> Result<Installed> {
        let checked = self.data.stage_instrument(&copy::questionnaire(folder, id)?)?;
        // Photographs that nothing shows do no harm, so they go first and the questionnaire is never without them.
        let (photographs, faults) = copy::photographs(folder, &checked.definition, &self.data.pictures())?;
        checked.install(&self.store, &photographs.to_string())?;
        Ok(Installed { any: true, faults })
    }

    fn install_photographs(&self, folder: &Path, id: &InstrumentId) -> Result<Installed> {
        let (count, faults) = copy::photographs(folder, &self.library.get(id)?.definition, &self.data.pictures())?;
        anyhow::ensure!(count + faults.len() > 0, "there are no photographs in {}", folder.display());
        if count > 0 {
            self.store.audit(Action::PhotographsInstalled, None, &format!("{id} {count}"))?;
        }
        Ok(Installed { any: count > 0, faults })
    }

    fn install_voice(&self, folder: &Path, language: Option<Language>, built: bool) -> Result<Installed> {
        let language = language.context(
            "no file here is named after a line that this station says. Install the questionnaire and its wording \
             first, and keep the names of the voice script",
        )?;
        copy::files_in(folder)?;
        let origin = if built { Origin::Built } else { Origin::Recorded };
        let lines = spoken_lines(&self.library, language, None);
        let done = Clips::new(&self.data.voices(), language).install_as(origin, folder, &lines)?;
        if done.count > 0 {
            self.store.audit(Action::VoiceInstalled, None, &format!("{language} {origin} {}", done.count))?;
        }
        Ok(Installed { any: done.count > 0, faults: done.refused.iter().map(ToString::to_string).collect() })
    }
}

/// `Drive::save` gives the name only once the drive is flushed.
fn saved(name: String) -> Reply {
    Reply::Done { key: "export-saved", name, page: None }
}
