//! Choosing the patient that a wrongly filed result belongs to, or that a duplicate is the same as.

use std::sync::Arc;

use super::confirm::Confirm;
use super::keyboard::Layer;
use super::view::{View, joined};
use super::{Context, Move, PAGE_LENGTH, Page, RecordRequest, Request, Search, patients};
use crate::core::record::Patient;
use crate::core::results::ScoredResult;

#[derive(Clone, Debug, PartialEq)]
pub struct Refile {
    from: Patient,
    /// With none, it is all of the patient's.
    result: Option<Arc<ScoredResult>>,
    pub search: Search,
}

impl Refile {
    pub(super) fn open(from: &Patient, result: Option<Arc<ScoredResult>>) -> Move {
        let search = Search { typed: String::new(), found: Vec::new(), typing: false };
        Move::Ask(Request::Refile(Box::new(Self { from: from.clone(), result, search })))
    }

    pub(super) fn edit(&mut self, letter: Option<char>) -> Request {
        self.search.edit(letter);
        Request::Refile(Box::new(self.clone()))
    }

    pub(super) fn replace(&mut self, text: &str) -> Request {
        self.search.replace(text);
        Request::Refile(Box::new(self.clone()))
    }

    pub(super) fn view(&self, context: &Context, layer: Layer) -> View {
        let search = &self.search;
        let offer = |to: &Patient| {
            let deed =
                self.result.as_ref().map_or_else(|| merge(context, &self.from, to), |it| move_result(context, it, to));
            patients::link(context, to, deed)
        };
        let mut rows: Vec<_> = search.found.iter().filter(|patient| patient.id != self.from.id).map(offer).collect();
        let remark = match search.found.len() {
            _ if rows.is_empty() => Some("move-nobody"),
            PAGE_LENGTH => Some("search-for-more"),
            _ => None,
        };
        rows.extend(remark.map(|key| context.info(key)));
        let name = self.result.as_ref().map(|result| result.definition().name.clone());
        let title = context.text(if name.is_some() { "move-to-whom" } else { "merge-with-whom" });
        let subtitle = joined(" · ", [self.from.details.title(), name.unwrap_or_default()]);
        let mut view = View { subtitle, ..View::titled(title, rows) };
        search.offer(context, layer, &mut view, |search| Page::Refile(Box::new(Self { search, ..self.clone() })));
        view
    }
}

fn move_result(context: &Context, result: &ScoredResult, to: &Patient) -> Move {
    let sitting = &result.sitting;
    let values = [
        ("name", (&result.definition().name).into()),
        ("date", sitting.when(context.language).into()),
        ("from", sitting.patient.details.title().into()),
        ("to", to.details.title().into()),
    ];
    let unfinished = sitting.finished.map_or_else(|| context.text("move-unfinished"), |_| String::new());
    let consequence = joined(" ", [context.language.fill("move-consequence", values), unfinished]);
    Confirm::before(
        Move::Ask(Request::MoveResult { sitting: sitting.id, to: to.id }),
        context.text("move-confirm"),
        consequence,
    )
}

fn merge(context: &Context, from: &Patient, into: &Patient) -> Move {
    let language = context.language;
    let whole = |patient: &Patient| joined(" · ", [patient.details.title(), patient.details.byline(language)]).into();
    let mut consequence = language.fill("merge-consequence", [("from", whole(from)), ("to", whole(into))]);
    let differences = joined(", ", into.details.differences(&from.details).into_iter().map(|key| context.text(key)));
    if !differences.is_empty() {
        let values = [("what", differences.into()), ("code", (&into.details.code).into())];
        consequence = format!("{consequence} {}", language.fill("merge-differs", values));
    }
    Confirm::before(
        RecordRequest::Merge { from: from.id, into: into.id }.into(),
        context.text("merge-confirm"),
        consequence,
    )
}
