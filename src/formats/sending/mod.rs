//! A result as each route carries it.

pub mod fhir;
pub mod folder;
pub mod hl7;

use anyhow::Result;

use super::pdf::{self, Document, Options};
use crate::core::export::Report;
use crate::core::instrument::{Language, Library, Scale, Score};
use crate::core::record::Sitting;
use crate::core::results::ScoredResult;
use crate::core::sending::Message;

/// How much is kept of what a receiver says.
const LONGEST_REASON: usize = 300;

pub struct Parcel<'a> {
    pub message: &'a Message,
    /// Its patient is not the message's where that withdraws it from the wrong one.
    pub sitting: &'a Sitting,
    pub library: &'a Library,
    pub language: Language,
    /// The report, or for a withdrawal a page that says so.
    pub pdf: Vec<u8>,
}

impl<'a> Parcel<'a> {
    pub fn new(
        message: &'a Message,
        result: &'a ScoredResult,
        library: &'a Library,
        language: Language,
    ) -> Result<Self> {
        let pdf = if message.purport.withdraws() {
            pdf::withdrawal(message, &result.sitting, language)?
        } else {
            let mut document = Document::default();
            document.add_report(Report::Record, result, &Options { library, language, named: true })?;
            document.finish()?
        };
        Ok(Self { message, sitting: &result.sitting, library, language, pdf })
    }

    /// A withdrawal has none. Nor is an unconfirmed sum among them, since the store keeps that out of the scales.
    fn scores(&self) -> Vec<(&Scale, Score)> {
        let scores = self.sitting.edition.definition.scales.iter().zip(self.sitting.scores());
        scores.filter(|_| !self.message.purport.withdraws()).collect()
    }

    /// The scales whose scores the receiver must drop.
    fn withdrawn_scales(&self) -> Vec<&str> {
        let scores = self.scores();
        self.message
            .scales
            .iter()
            .map(String::as_str)
            .filter(|id| scores.iter().all(|(scale, _)| *scale.id != **id))
            .collect()
    }

    fn name_of(&self, scale: &Scale) -> String {
        self.sitting.edition.scale_name(scale, self.library, self.language)
    }

    /// Which end of a scale is better, and what its score rests on.
    fn footing(&self, scale: &Scale, score: &Score) -> String {
        let ends = self.sitting.edition.definition.extremes(scale, self.language);
        format!("{} · {}", ends.trim_end_matches('.'), score.basis(self.language))
    }

    /// For a withdrawal, only why.
    fn cautions(&self) -> Vec<String> {
        if self.message.purport.withdraws() {
            return vec![self.language.text(&format!("withdrawal-{}", self.message.purport))];
        }
        let flagged = self.sitting.is_flagged().then(|| self.language.text("sent-flagged"));
        flagged.into_iter().chain(self.sitting.cautions(self.language)).collect()
    }
}

/// A receiver's words on one short line.
fn reason(parts: impl IntoIterator<Item = impl AsRef<str>>) -> String {
    let mut parts = Vec::from_iter(parts.into_iter().map(|part| part.as_ref().trim().replace(char::is_control, " ")));
    parts.retain(|part| !part.is_empty());
    parts.dedup();
    parts.join(": ").chars().take(LONGEST_REASON).collect()
}
