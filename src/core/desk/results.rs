//! The list of results: flagged ones, then today's, then the rest.

use jiff::civil::Date;

use super::view::{Row, Tone, View, joined};
use super::{Context, Move, PAGE_LENGTH, Request, status};
use crate::core::record::{Mode, Sitting};
use crate::core::status::Condition;

#[derive(Clone, Debug, PartialEq)]
pub struct Latest {
    pub sittings: Vec<Sitting>,
    /// How many were asked for. Where that many came, there may be more.
    pub most: usize,
    pub today: Date,
    pub condition: Condition,
}

impl Latest {
    pub(super) fn view(&self, context: &Context) -> View {
        let mut rows = status::warnings(context, &self.condition);
        rows.extend(super::settings::set_up::link(context, &self.condition));
        // The store puts the flagged results that need attention first.
        let (flagged, others) =
            self.sittings.split_at(self.sittings.iter().take_while(|sitting| sitting.is_flagged()).count());
        let (today, earlier): (Vec<_>, Vec<_>) = others.iter().partition(|sitting| sitting.date() == self.today);
        let mut number = 0;
        for (heading, sittings) in [("flagged", flagged.iter().collect()), ("today", today), ("earlier", earlier)] {
            rows.extend((!sittings.is_empty()).then(|| Row::heading(context.text(heading))));
            for sitting in sittings {
                number += 1;
                rows.push(link(context, sitting, number, true));
            }
        }
        if self.sittings.is_empty() {
            rows.push(context.info("no-results"));
        } else if self.sittings.len() >= self.most {
            let more = Move::Ask(Request::Results { most: self.most + PAGE_LENGTH });
            rows.push(context.link("show-more", more).icon("history"));
        }
        View::titled(context.text("results"), rows)
    }
}

/// A result in a list, under the patient's name or, in their own list, under the questionnaire's.
pub(super) fn link(context: &Context, sitting: &Sitting, number: usize, with_patient: bool) -> Row {
    let (language, definition) = (context.language, &sitting.edition.definition);
    let mode = context.unusual_mode(sitting.mode);
    let (title, instrument) = if with_patient {
        (sitting.patient.details.title(), definition.name.as_str())
    } else {
        (definition.name.clone(), "")
    };
    let unfinished = if sitting.finished.is_none() { context.text("unfinished") } else { String::new() };
    let headline = match (sitting.finished, sitting.scores().first().and_then(|score| score.value)) {
        (Some(_), Some(value)) if sitting.voided.is_none() => {
            language.number(value, definition.decimals(&definition.scales[0]))
        }
        _ => String::new(),
    };
    let (when, remarks) = (sitting.when(language), joined(" · ", [mode, unfinished]));
    let flagged = if sitting.is_flagged() { context.text("flagged") } else { String::new() };
    let mut columns = context.columns([
        ("column-patient", &title),
        ("questionnaire", &definition.name),
        ("date-label", &when),
        ("column-remarks", &joined(" · ", [&flagged, &remarks])),
        ("column-score", &headline),
    ]);
    columns.drain(..usize::from(!with_patient));
    let row = Row::link(format!("result-{number}"), title, Move::Ask(Request::Result(sitting.id)));
    let row = Row { columns, ..row.detail(joined(" · ", [instrument, &when, &remarks])).value(headline) };
    match sitting.finished {
        _ if sitting.voided.is_some() => row.icon("none"),
        _ if sitting.is_flagged() => row.icon("flag").tone(Tone::Alarm),
        None => row.icon("pause"),
        Some(_) if sitting.mode == Mode::Proxy => row.icon("partner"),
        Some(_) => row.icon("results"),
    }
}
