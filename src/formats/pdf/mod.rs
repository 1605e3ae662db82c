//! What is printed: the record of a result, its picture summary, and a ticket.
//!
//! Each is laid out as [`block::Block`]s, which a [`Document`] turns into pages. Nothing here does I/O.

mod block;
mod document;
mod flow;
mod fonts;
mod record;
mod summary;
#[cfg(test)]
mod tests;
mod ticket;
mod vector;

use anyhow::Result;

use crate::core::export::Report;
use crate::core::instrument::{Language, Library};
use crate::core::record::Details;
use crate::core::results::ScoredResult;

pub use document::Document;
pub use record::record;
pub use summary::summary;
pub use ticket::ticket;

pub struct Options<'a> {
    pub library: &'a Library,
    pub language: Language,
    /// Whether the patient's name stands beside their code.
    pub named: bool,
}

impl Options<'_> {
    fn patient(&self, details: &Details) -> String {
        if self.named { details.title() } else { details.code.clone() }
    }
}

impl Document {
    /// Adds one result's pages. A document can hold the reports of many results.
    pub fn add_report(&mut self, report: Report, result: &ScoredResult, options: &Options) -> Result<()> {
        match report {
            Report::Record => record(self, result, options),
            Report::Summary => summary(self, result, options),
        }
    }
}
