//! What is printed: reports on a result, a patient or the caseload, tickets, cards and guides.
//!
//! Each is laid out as [`block::Block`]s, which a [`Document`] turns into pages.

mod archival;
mod block;
mod card;
mod caseload;
mod document;
mod dossier;
mod flow;
mod fonts;
mod guide;
mod lines;
mod record;
mod sheets;
mod summary;
#[cfg(test)]
mod tests;
mod ticket;
mod vector;
mod withdrawal;

use anyhow::Result;

use crate::core::export::Report;
use crate::core::instrument::{Language, Library};
use crate::core::results::ScoredResult;

pub use card::card;
pub use caseload::caseload;
pub use document::Document;
pub use dossier::dossier;
pub use guide::guide;
pub use ticket::ticket;
pub use withdrawal::withdrawal;

pub struct Options<'a> {
    pub library: &'a Library,
    pub language: Language,
    /// Whether the patient's name and particulars stand beside their code.
    pub named: bool,
}

impl Document {
    /// Adds one result's pages. A document can hold the reports of many results.
    pub fn add_report(&mut self, report: Report, result: &ScoredResult, options: &Options) -> Result<()> {
        match report {
            Report::Record => record::record(self, result, options),
            Report::Summary => summary::summary(self, result, options),
        }
    }
}
