//! One result: its scores, how far to trust them, and every answer.

use super::view::{Kind, Row, Tone, View, joined};
use super::{Context, Move, Request};
use crate::art::Art;
use crate::instrument::{Item, Scale, Score};
use crate::record::Sitting;

pub(super) fn view(context: &Context, sitting: &Sitting) -> View {
    let (language, definition) = (context.language, &sitting.edition.definition);
    let mut rows: Vec<Row> = definition
        .flagged(&sitting.answers)
        .map(|item| answer(context, sitting, item).id(format!("flagged-{}", item.id)))
        .collect();
    if sitting.finished.is_none() {
        rows.push(Row::note(Tone::Caution, context.text("unfinished-note")));
    }
    rows.extend(
        definition.scales.iter().zip(sitting.scores()).map(|(scale, score)| bar(context, sitting, scale, &score)),
    );
    rows.extend(sitting.cautions(language).into_iter().map(|caution| Row::note(Tone::Plain, caution).icon("info")));
    rows.push(Row::heading(context.text("answers")));
    rows.extend(definition.items().map(|item| answer(context, sitting, item)));
    rows.push(Row::heading(context.text("how-obtained")));
    rows.extend(sitting.provenance(language).into_iter().map(|(name, value)| Row::fact(name, value)));
    rows.push(context.link("open-patient", Move::Ask(Request::Patient(sitting.patient.id))).icon("person"));
    View {
        subtitle: joined(" · ", [&definition.name, &sitting.when(language)]),
        ..View::titled(sitting.patient.details.title(), rows)
    }
}

fn bar(context: &Context, sitting: &Sitting, scale: &Scale, score: &Score) -> Row {
    let (language, definition) = (context.language, &sitting.edition.definition);
    let (worst, best) = definition.ends(scale, language);
    let share = score.value.map(|value| definition.range(scale).wellness(value, scale.better));
    let value = score
        .value
        .map_or_else(|| context.text("no-score"), |value| language.number(value, definition.decimals(scale)));
    Row::new(Kind::Score { share, worst, best }, sitting.edition.scale_name(scale, &context.library, language))
        .id(format!("score-{}", scale.id))
        .value(value)
        .detail(joined(" · ", [context.text(&format!("better-{}", scale.better)), score.basis(language)]))
}

fn answer(context: &Context, sitting: &Sitting, item: &Item) -> Row {
    let definition = &sitting.edition.definition;
    let choice = definition.chosen(item, &sitting.answers);
    let flagged = choice.is_some_and(|choice| item.flag.contains(&choice.code));
    let row = Row::new(Kind::Answer, format!("{} · {}", item.id, sitting.question(item)));
    Row {
        icon: choice.and_then(|choice| choice.face).map(|face| Art::Face(definition.set_of(item).faces, face)),
        ..row
    }
    .id(format!("item-{}", item.id))
    .value(sitting.answer(item, context.language))
    .tone(if flagged { Tone::Alarm } else { Tone::Plain })
}
