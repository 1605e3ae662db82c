//! A guide on the screen, in any of the languages. The patients' can be read aloud.

use super::view::{Kind, Row, View};
use super::{Context, Move, Page, Request};
use crate::core::guide::Guide;
use crate::core::instrument::Language;
use crate::core::text::{Rich, Span, unmarked};

pub(super) fn link(context: &Context, guide: Guide, language: Language) -> Row {
    let icon = if guide == Guide::Patient { "info" } else { "reading" };
    context.link(&format!("guide-{guide}"), Move::Open(Page::Guide(guide, language))).icon(icon)
}

pub(super) fn view(context: &Context, guide: Guide, language: Language) -> View {
    let (mut rows, mut lines) = (Vec::new(), Vec::new());
    for (number, (picture, heading, body)) in (1..).zip(guide.words(language)) {
        // A row has one weight, so the names of controls stand in quotes.
        let quoted =
            |span: Span| if span.bold { language.fill("quoted", [("name", span.text.into())]) } else { span.text };
        let (heading, body) =
            (unmarked(&heading), String::from_iter(Rich::marked(&body).spans.into_iter().map(quoted)));
        rows.push(Row::new(Kind::Step, &heading).id(format!("step-{number}")).value(&body).icon(picture));
        lines.extend([heading, body]);
    }
    rows.push(context.languages("", Some(language), |other| Move::Become(Page::Guide(guide, other))));
    let can_be_heard = guide == Guide::Patient && !context.config.is_on_computer();
    let mut actions = Vec::from_iter(
        can_be_heard.then(|| context.control("read-aloud", Move::Hear(language, None, lines)).icon("listen")),
    );
    actions.push(context.control("save-pdf", Move::Ask(Request::SaveGuide(guide, language))).icon("usb"));
    View { actions, ..View::titled(guide.title(language), rows) }
}
