//! Analyses stored results for the desk.

use anyhow::{Context, Result};

use super::Office;
use crate::core::desk::{AnalysisRequest, Page, Study};
use crate::core::record::Refusal;
use crate::core::stats::Analysis;
use crate::storage::store::Filter;

impl Office {
    pub(super) fn analyse(&self, request: AnalysisRequest) -> Result<Page> {
        let AnalysisRequest::Of(id) = request else {
            let mut editions = self.store.editions_of(&Filter::default())?;
            editions.dedup_by(|one, other| one.definition.id == other.definition.id);
            return Ok(Page::Analyses(editions));
        };
        let cohort = self.store.cohort(&id)?.context(Refusal::Gone)?;
        let editions = self.store.editions_of(&Filter { instrument: Some(id), ..Filter::default() })?;
        let edition = editions.into_iter().rfind(|edition| edition.definition == cohort.definition);
        Ok(Page::Analysis(Box::new(Study::new(Analysis::of(&cohort), edition.context(Refusal::Gone)?))))
    }
}
