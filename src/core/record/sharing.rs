//! What staff are told about the exchange with the clinic's server.

use super::Moment;
use crate::core::instrument::Language;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Sharing {
    pub waiting_results: u32,
    /// Patients, tickets, questionnaires, wording and erasures.
    pub waiting_others: u32,
    pub worked: Option<Moment>,
    /// Why the last try failed, in English.
    pub trouble: Option<String>,
    /// The codes of patients to whom, or to whose code, two stations gave different names.
    pub kept_apart: Vec<String>,
}

impl Sharing {
    pub fn worked_in_words(&self, language: Language) -> String {
        self.worked.map_or_else(|| language.text("server-never"), |moment| moment.in_words(language))
    }

    pub fn waiting_in_words(&self, language: Language) -> String {
        match (self.waiting_results, self.waiting_others) {
            (0, 0) => language.text("server-nothing"),
            (results, others) => {
                language.fill("server-counts", [("results", results.into()), ("others", others.into())])
            }
        }
    }
}
