//! Opens results, saves reports and tickets to the USB drive, and moves results.

use std::sync::Arc;

use anyhow::Result;

use super::Office;
use crate::core::desk::{PAGE_LENGTH, Page, Paperwork, Reply, Shown};
use crate::core::record::{Action, SittingId};
use crate::device::drives::Drive;
use crate::formats::pdf::{self, Document, Options};
use crate::storage::files::write_whole;

impl Office {
    pub(super) fn result(&self, id: SittingId) -> Result<Page> {
        let result = Arc::new(self.store.scored(self.store.view_sitting(id)?)?);
        Ok(Page::Result(Shown { result, named: false }))
    }

    pub(super) fn paperwork(&self, request: Paperwork) -> Result<Reply> {
        match request {
            Paperwork::Report { sitting, report, language, named } => {
                let drive = Drive::find(&self.config)?;
                let result = self.store.scored(self.store.sitting(sitting)?)?;
                let mut document = Document::default();
                report.add_to(&mut document, &result, &Options { library: &self.library, language, named })?;
                let (sitting, instrument) = (&result.sitting, &result.definition().id);
                let stem = format!("{report}-{}-{instrument}-{}", sitting.patient.details.code, sitting.date());
                let saved = save(&drive, &stem, document.finish()?)?;
                self.store.audit_reading(
                    Action::Exported,
                    Some(sitting.patient.id),
                    &report.audited(instrument, 1, named),
                );
                Ok(saved)
            }
            Paperwork::Ticket(issued) => {
                let (drive, (patient, ticket)) = (Drive::find(&self.config)?, *issued);
                let saved =
                    save(&drive, &format!("ticket-{}", patient.details.code), pdf::ticket(&patient.details, &ticket)?)?;
                self.store.audit_reading(Action::Exported, Some(patient.id), "pdf-ticket");
                Ok(saved)
            }
            Paperwork::Candidates(mut refile) => {
                refile.search.found = self.store.find_patients(&refile.search.typed, PAGE_LENGTH)?;
                Ok(Reply::Page(Page::Refile(refile)))
            }
            Paperwork::Move { sitting, to } => {
                let (key, name) = match self.store.move_sitting(sitting, to, self.config.ticket_days.0)? {
                    Some(ticket) => ("moved-with-ticket", ticket.digits),
                    None => ("moved", self.store.patient(to)?.details.title()),
                };
                Ok(Reply::Done { key, name, page: Some(self.result(sitting)?) })
            }
        }
    }
}

fn save(drive: &Drive, stem: &str, pdf: Vec<u8>) -> Result<Reply> {
    let name = drive.save(stem, "pdf", |path| write_whole(path, pdf))?;
    Ok(Reply::Done { key: "pdf-saved", name, page: None })
}
