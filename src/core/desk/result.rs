//! One result: first what cannot wait, then its scores, their course over time, and every answer.

use std::sync::Arc;

use super::refile::Refile;
use super::scoring::{self, Origin};
use super::view::{Cell, Control, Kind, Row, Tone, View, joined};
use super::{Context, Move, Page, Purpose, RecordRequest, Request, sending};
use crate::core::export::Report;
use crate::core::instrument::{Item, Library, WordingKind};
use crate::core::record::Sitting;
use crate::core::results::{Line, ResultText, ScoredResult, Verdict};
use crate::core::sending::{Delivery, Route};

#[derive(Clone, Debug, PartialEq)]
pub struct Shown {
    pub result: Arc<ScoredResult>,
    /// Whether a report that is saved bears the patient's name.
    pub named: bool,
    pub deliveries: Vec<Delivery>,
    /// The routes on which it goes if someone asks.
    pub can_send: Vec<Route>,
}

impl Shown {
    pub(super) fn view(&self, context: &Context) -> View {
        let (language, sitting) = (context.language, &self.result.sitting);
        let texts = ResultText { result: &self.result, library: &context.library, language };
        let mut rows = [
            voided(context, sitting),
            byline(context, sitting),
            urgent(&texts),
            unscored(context, sitting),
            scores(&texts),
            sending::of_result(context, sitting.id, &self.deliveries, &self.can_send),
            charts(&texts),
            partner(&texts),
        ]
        .concat();
        rows.push(Row::heading(context.text("answers")));
        rows.extend(self.result.definition().items().map(|item| answers(&texts, item)));
        rows.push(Row::heading(context.text("how-obtained")));
        rows.extend(sitting.provenance(language).into_iter().map(|(name, value)| Row::fact(name, value)));
        rows.extend(form_wording(context, sitting));
        rows.push(context.link("open-patient", Move::Ask(Request::Patient(sitting.patient.id))).icon("person"));
        rows.push(
            context.link("move-result", Refile::open(&sitting.patient, Some(self.result.clone()))).icon("patients"),
        );
        rows.extend(
            sitting
                .voided
                .is_none()
                .then(|| context.link("void-result", Purpose::VoidReason(sitting.id).open()).icon("none")),
        );
        let mode = context.unusual_mode(sitting.mode);
        let subtitle = joined(" · ", [&self.result.definition().name, &sitting.when(language), &mode]);
        View { subtitle, actions: self.actions(context), ..View::titled(sitting.patient.details.title(), rows) }
    }

    fn actions(&self, context: &Context) -> Vec<Control> {
        let (sitting, named) = (&self.result.sitting, self.named);
        let save = |id, report: Report| {
            let language = report.usual_language(&sitting.patient.details, context.language);
            let request = Request::SaveReport { sitting: sitting.id, report, language, named };
            context.control(id, Move::Ask(request)).icon("usb")
        };
        let toggle = Move::Become(Page::Result(Self { named: !named, ..self.clone() }));
        let name = context.control("report-named", toggle).icon(if named { "checked" } else { "unchecked" });
        let details = &sitting.patient.details;
        let name = (details.name.is_some() || !details.particulars.is_empty()).then(|| name.selected(named));
        let saves = [save("save-summary", Report::Summary), save("save-record", Report::Record)];
        name.into_iter().chain(saves).collect()
    }
}

fn voided(context: &Context, sitting: &Sitting) -> Vec<Row> {
    let Some(words) = sitting.voided_in_words(context.language) else { return Vec::new() };
    let undo = context.link("unvoid-result", RecordRequest::Unvoid(sitting.id).into()).icon("history");
    vec![Row::note(Tone::Caution, words).id("voided"), undo]
}

fn byline(context: &Context, sitting: &Sitting) -> Vec<Row> {
    let byline = sitting.patient.details.byline(context.language);
    Vec::from_iter((!byline.is_empty()).then(|| Row::note(Tone::Plain, byline).icon("person").id("byline")))
}

/// What to do where nobody has said how the answers are scored.
fn unscored(context: &Context, sitting: &Sitting) -> Vec<Row> {
    let definition = &sitting.edition.definition;
    if !definition.scales.is_empty() || Library::ensure_not_bundled(&definition.id).is_err() {
        return Vec::new();
    }
    let note = Row::note(Tone::Caution, context.text("no-scoring")).id("no-scoring");
    [note].into_iter().chain(scoring::link(context, &sitting.edition, Origin::Result(sitting.id))).collect()
}

fn form_wording(context: &Context, sitting: &Sitting) -> Option<Row> {
    let (printed, _) = sitting.form.zip(context.library.plain_wording(&sitting.edition))?;
    let kind = |&kind: &WordingKind| {
        context
            .control(&format!("form-{kind}"), Move::Ask(Request::LabelForm(sitting.id, kind)))
            .selected(kind == printed)
    };
    Some(Row::choice(context.text("form-wording"), WordingKind::ALL.iter().rev().map(kind)))
}

/// Flagged answers, and then the worst domain and the worst answers.
fn urgent(texts: &ResultText) -> Vec<Row> {
    let (language, result) = (texts.language, texts.result);
    let sitting = &result.sitting;
    let flagged = result.definition().flagged(&sitting.answers);
    let mut rows: Vec<_> = flagged.map(|item| answer(texts, item).id(format!("flagged-{}", item.id))).collect();
    rows.extend(sitting.finished.is_none().then(|| Row::note(Tone::Caution, language.text("unfinished-note"))));
    rows.extend(texts.worst_domain().map(|worst| Row::heading(worst).id("worst-domain")));
    let card = |item: &Item| Cell {
        id: format!("worst-item-{}", item.id),
        title: shortened(sitting.numbered(item)),
        ..answer_cell(texts, sitting, item)
    };
    let cards = result.worst_items().0.into_iter().map(card).collect();
    rows.extend(texts.worst_items().map(|title| Row::new(Kind::Cards(cards), title).id("worst-items")));
    rows
}

/// A long question must not push the scores off the screen. It stands whole among the answers.
fn shortened(question: String) -> String {
    const LONGEST: usize = 130;
    question.char_indices().nth(LONGEST).map(|(end, _)| format!("{}…", question[..end].trim_end())).unwrap_or(question)
}

fn scores(texts: &ResultText) -> Vec<Row> {
    let aside = |text| Row::note(Tone::Plain, text).icon("info");
    let mut rows: Vec<_> = texts.result.lines.iter().map(|line| bar(texts, line)).collect();
    rows.extend(texts.unlike().map(|unlike| Row::note(Tone::Caution, unlike).id("obtained-differently")));
    rows.extend(texts.since().map(|since| aside(since).icon("history").id("since")));
    rows.extend(texts.importance().map(|words| aside(words).id("important-difference")));
    rows.extend(texts.references().into_iter().map(aside));
    // That one stands above, with what to do.
    let unconfirmed = texts.language.text("note-unconfirmed-sum");
    rows.extend(texts.result.sitting.cautions(texts.language).into_iter().filter(|it| *it != unconfirmed).map(aside));
    rows
}

fn bar(texts: &ResultText, line: &Line) -> Row {
    let (worst, best) = texts.result.definition().ends(&line.scale, texts.language);
    let kind = Kind::Score {
        share: line.share,
        worst,
        best,
        before: line.change.map(|change| change.before),
        change: texts.change(line).unwrap_or_default(),
        minor: line.scale.part_of.is_some(),
    };
    let tone = match line.change.map(|change| change.verdict) {
        Some(Verdict::Better) => Tone::Good,
        Some(Verdict::Worse) => Tone::Alarm,
        _ => Tone::Plain,
    };
    Row { selected: texts.result.worst_domains().contains(&line), ..Row::new(kind, texts.name(line)) }
        .id(format!("score-{}", line.scale.id))
        .value(texts.value(line, line.score.value))
        .detail(texts.footing(line))
        .tone(tone)
}

fn charts(texts: &ResultText) -> Vec<Row> {
    let chart = |(line, plot): (&Line, _)| Cell {
        id: format!("chart-{}", line.scale.id),
        title: texts.name(line),
        value: texts.value(line, line.trend.last().copied().flatten()),
        plot: Some(plot),
        ..Cell::default()
    };
    let charts: Vec<_> = texts.plots().into_iter().map(chart).collect();
    if charts.is_empty() {
        return Vec::new();
    }
    let mut rows = vec![Row::heading(texts.language.text("over-time"))];
    rows.extend(charts.chunks(2).map(|two| Row::new(Kind::Charts(two.to_vec()), "")));
    rows.extend(texts.legend().into_iter().map(|line| Row::note(Tone::Plain, line)));
    rows
}

fn partner(texts: &ResultText) -> Vec<Row> {
    let mut rows = Vec::from_iter(texts.result.pair.as_ref().map(|_| Row::heading(texts.language.text("pair"))));
    rows.extend(texts.pairing().into_iter().map(|note| Row::note(Tone::Plain, note)));
    rows.extend(texts.agreement().into_iter().map(|(id, name, value)| Row::fact(name, value).id(id)));
    rows.extend(texts.result.lines.iter().filter_map(|line| {
        let sides = texts.paired(line)?.map(|(value, share)| Cell { value, share, ..Cell::default() });
        let row = side_by_side(texts, texts.name(line), sides).id(format!("paired-{}", line.scale.id));
        Some(Row { selected: line.scale.part_of.is_none(), ..row })
    }));
    rows
}

fn side_by_side(texts: &ResultText, title: String, mut sides: [Cell; 2]) -> Row {
    for (side, key) in sides.iter_mut().zip(["pair-patient", "pair-partner"]) {
        side.title = texts.language.text(key);
    }
    Row::new(Kind::Pair(sides.into()), title)
}

/// The answer to an item, with the other person's beside it where there is one.
fn answers(texts: &ResultText, item: &Item) -> Row {
    let own = answer(texts, item);
    let side = |sitting: &Sitting| answer_cell(texts, sitting, item);
    match texts.result.both() {
        Some(both) => side_by_side(texts, own.title, both.map(side)).id(own.id).tone(own.tone),
        None => own,
    }
}

fn answer_cell(texts: &ResultText, sitting: &Sitting, item: &Item) -> Cell {
    Cell { value: sitting.answer(item, texts.language), icon: sitting.face(item), ..Cell::default() }
}

fn answer(texts: &ResultText, item: &Item) -> Row {
    let sitting = &texts.result.sitting;
    Row { icon: sitting.face(item), ..Row::new(Kind::Answer, sitting.numbered(item)) }
        .id(format!("item-{}", item.id))
        .value(sitting.answer(item, texts.language))
        .tone(if sitting.flags(item) { Tone::Alarm } else { Tone::Plain })
}
