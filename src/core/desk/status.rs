//! The station's own page: what is amiss with it, and the questionnaires that it has.

use super::view::{Row, Tone, View, joined};
use super::{Context, Move, Page};
use crate::core::instrument::InstrumentId;
use crate::core::status::Condition;
use crate::core::voice::Health;

impl Condition {
    pub(super) fn view(&self, context: &Context) -> View {
        let mut rows = warnings(context, self);
        rows.extend(self.broken_instruments.iter().take(5).map(|fault| Row::note(Tone::Plain, fault)));
        rows.extend(rows.is_empty().then(|| Row::note(Tone::Good, context.text("all-well"))));
        rows.extend(self.sharing.iter().flat_map(|sharing| super::sharing::rows(context, sharing)));
        rows.push(super::checks::link(context));
        rows.push(Row { title: context.text("desk-language"), ..context.language_choice() });
        rows.extend(super::drive::station_links(context));
        rows.extend(super::admin::links(context));
        rows.push(Row::heading(context.text("questionnaires")));
        rows.push(super::analysis::link(context));
        for (id, instrument) in &context.library.instruments {
            let languages = joined(", ", instrument.languages().iter().map(|language| language.native_name()));
            let link = Row::link(
                format!("instrument-{id}"),
                &instrument.definition.name,
                Move::Open(Page::Instrument(id.clone())),
            );
            rows.push(link.detail(languages).icon("questions"));
        }
        rows.push(Row::fact(context.text("station"), &self.name));
        rows.push(Row::fact("Sayso", env!("CARGO_PKG_VERSION")));
        View::titled(context.text("station"), rows)
    }
}

/// Shown before sign-in too, since whoever is called to a silent station may have no PIN.
pub(super) fn speech_warning(context: &Context) -> Option<Row> {
    let text = match &context.speech {
        _ if context.config.desk_only => return None,
        Health::Silent => context.text("speech-silent"),
        Health::Working { lacking } if !lacking.is_empty() => {
            let languages = joined(", ", lacking.iter().map(|language| language.native_name()));
            context.language.fill("speech-lacking", [("languages", languages.into())])
        }
        _ => return None,
    };
    Some(Row::note(Tone::Caution, text).id("speech-warning"))
}

pub(super) fn warnings(context: &Context, condition: &Condition) -> Vec<Row> {
    let notes = condition.warnings.iter().map(|key| Row::note(Tone::Caution, context.text(key)).id(*key));
    let shared = condition.sharing.iter().flat_map(|sharing| super::sharing::warnings(context, sharing));
    speech_warning(context).into_iter().chain(notes).chain(shared).collect()
}

pub(super) fn instrument(context: &Context, id: &InstrumentId) -> View {
    let Ok(instrument) = context.library.get(id) else { return View::default() };
    let about = &instrument.definition.about;
    let wordings =
        instrument.languages().into_iter().filter_map(|language| instrument.edition(language)).map(|edition| {
            Row::fact(
                edition.wording.language.native_name(),
                context.text(&format!("wording-{}", edition.wording.kind)),
            )
        });
    let single = [("authors", &about.authors), ("rights", &about.rights), ("suits", &about.suits)];
    let several = about
        .evidence
        .iter()
        .map(|line| ("evidence", line))
        .chain(about.own_rules.iter().map(|line| ("own-rule", line)));
    let facts = single
        .into_iter()
        .chain(several)
        .filter(|(_, text)| !text.is_empty())
        .map(|(key, text)| Row::fact(context.text(key), text));
    View::titled(
        &instrument.definition.name,
        wordings.chain(super::drive::wording_link(context, id)).chain(facts).collect(),
    )
}
