//! Choosing the patient that a wrongly filed result belongs to.

use std::sync::Arc;

use super::confirm::Confirm;
use super::keyboard::{self, Layer};
use super::view::{Row, View};
use super::{Context, Move, PAGE_LENGTH, Page, Request, Search};
use crate::core::record::Patient;
use crate::core::results::ScoredResult;

#[derive(Clone, Debug, PartialEq)]
pub struct MoveResult {
    result: Arc<ScoredResult>,
    pub search: Search,
}

impl MoveResult {
    pub(super) fn new(result: Arc<ScoredResult>) -> Self {
        Self { result, search: Search { typed: String::new(), found: Vec::new(), typing: false } }
    }

    pub(super) fn edit(&mut self, letter: Option<char>) -> Request {
        self.search.edit(letter);
        Request::MoveCandidates(Box::new(self.clone()))
    }

    pub(super) fn view(&self, context: &Context, layer: Layer) -> View {
        let (sitting, search) = (&self.result.sitting, &self.search);
        let others = search.found.iter().filter(|patient| patient.id != sitting.patient.id);
        let mut rows: Vec<_> = others.map(|patient| self.offer(context, patient)).collect();
        let remark = match search.found.len() {
            _ if rows.is_empty() => Some("move-nobody"),
            PAGE_LENGTH => Some("search-for-more"),
            _ => None,
        };
        rows.extend(remark.map(|key| context.info(key)));
        let subtitle = format!("{} · {}", sitting.patient.details.title(), self.result.definition().name);
        let mut view = View { subtitle, ..View::titled(context.text("move-to-whom"), rows) };
        if search.typing {
            view.field = Some(keyboard::letters(context, context.text("search-field"), search.typed.clone(), layer));
        } else {
            let typing = Self { search: Search { typing: true, ..search.clone() }, ..self.clone() };
            view.actions =
                vec![context.control("search", Move::Become(Page::MoveResult(Box::new(typing)))).icon("search")];
        }
        view
    }

    fn offer(&self, context: &Context, patient: &Patient) -> Row {
        let sitting = &self.result.sitting;
        let values = [
            ("name", (&self.result.definition().name).into()),
            ("date", sitting.when(context.language).into()),
            ("from", sitting.patient.details.title().into()),
            ("to", patient.details.title().into()),
        ];
        let mut consequence = context.language.fill("move-consequence", values);
        if sitting.finished.is_none() {
            consequence = format!("{consequence} {}", context.text("move-unfinished"));
        }
        let deed = Move::Ask(Request::MoveResult { sitting: sitting.id, to: patient.id });
        let confirm = Confirm::before(deed, context.text("move-confirm"), consequence);
        Row::link(format!("patient-{}", patient.details.code), patient.details.title(), confirm).icon("person")
    }
}
