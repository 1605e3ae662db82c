//! One result: first what cannot wait, then its scores, their course over time, and every answer.

use std::sync::Arc;

use super::refile::Refile;
use super::view::{Cell, Control, Kind, Row, Tone, View, joined};
use super::{Context, Move, Page, Request};
use crate::core::export::Report;
use crate::core::instrument::{Item, Language};
use crate::core::record::{Mode, Patient, PatientId, Sitting, SittingId, Ticket};
use crate::core::results::{Line, Reading, Telling, Verdict};

/// What the pages of a result and of a ticket ask of the store and the USB drive.
#[derive(Clone, Debug, PartialEq)]
pub enum Paperwork {
    Report {
        sitting: SittingId,
        report: Report,
        language: Language,
        named: bool,
    },
    Ticket(Box<(Patient, Ticket)>),
    /// Patients to whom a result could be moved.
    Candidates(Box<Refile>),
    Move {
        sitting: SittingId,
        to: PatientId,
    },
}

impl Paperwork {
    pub(super) fn ask(self) -> Move {
        Move::Ask(Request::Paperwork(self))
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Shown {
    pub reading: Arc<Reading>,
    /// Whether a report that is saved bears the patient's name.
    pub named: bool,
}

impl Shown {
    pub(super) fn view(&self, context: &Context) -> View {
        let (language, sitting) = (context.language, &self.reading.sitting);
        let telling = Telling { reading: &self.reading, library: &context.library, language };
        let mut rows = [urgent(&telling), scores(&telling), charts(&telling), partner(&telling)].concat();
        rows.push(Row::heading(context.text("answers")));
        rows.extend(self.reading.definition().items().map(|item| answers(&telling, item)));
        rows.push(Row::heading(context.text("how-obtained")));
        rows.extend(sitting.provenance(language).into_iter().map(|(name, value)| Row::fact(name, value)));
        rows.push(context.link("open-patient", Move::Ask(Request::Patient(sitting.patient.id))).icon("person"));
        let refile = Paperwork::Candidates(Box::new(Refile::new(self.reading.clone())));
        rows.push(context.link("move-result", refile.ask()).icon("patients"));
        let mode =
            if sitting.mode == Mode::Alone { String::new() } else { context.text(&format!("mode-{}", sitting.mode)) };
        View {
            subtitle: joined(" · ", [&self.reading.definition().name, &sitting.when(language), &mode]),
            actions: self.actions(context),
            ..View::titled(sitting.patient.details.title(), rows)
        }
    }

    fn actions(&self, context: &Context) -> Vec<Control> {
        let (sitting, named) = (&self.reading.sitting, self.named);
        let save = |id, report: Report| {
            let language = report.usual_language(&sitting.patient.details, context.language);
            context.control(id, Paperwork::Report { sitting: sitting.id, report, language, named }.ask()).icon("usb")
        };
        let toggle = Move::Become(Page::Result(Self { named: !named, ..self.clone() }));
        let name = context.control("report-named", toggle).icon(if named { "checked" } else { "unchecked" });
        let name = sitting.patient.details.name.is_some().then(|| name.selected(named));
        let saves = [save("save-summary", Report::Summary), save("save-record", Report::Record)];
        name.into_iter().chain(saves).collect()
    }
}

/// Flagged answers, and then the worst domain and the worst answers.
fn urgent(telling: &Telling) -> Vec<Row> {
    let (language, reading) = (telling.language, telling.reading);
    let sitting = &reading.sitting;
    let flagged = reading.definition().flagged(&sitting.answers);
    let mut rows: Vec<_> = flagged.map(|item| answer(telling, item).id(format!("flagged-{}", item.id))).collect();
    rows.extend(sitting.finished.is_none().then(|| Row::note(Tone::Caution, language.text("unfinished-note"))));
    rows.extend(telling.worst_domain().map(|worst| Row::heading(worst).id("worst-domain")));
    let card = |item: &Item| Cell {
        id: format!("worst-item-{}", item.id),
        title: shortened(sitting.numbered(item)),
        value: sitting.answer(item, language),
        icon: sitting.face(item),
        ..Cell::default()
    };
    let cards = reading.worst_items().0.into_iter().map(card).collect();
    rows.extend(telling.worst_items().map(|title| Row::new(Kind::Cards(cards), title).id("worst-items")));
    rows
}

/// A long question must not push the scores off the screen. It stands whole among the answers.
fn shortened(question: String) -> String {
    const LONGEST: usize = 130;
    question.char_indices().nth(LONGEST).map(|(end, _)| format!("{}…", question[..end].trim_end())).unwrap_or(question)
}

fn scores(telling: &Telling) -> Vec<Row> {
    let aside = |text| Row::note(Tone::Plain, text).icon("info");
    let mut rows: Vec<_> = telling.reading.lines.iter().map(|line| bar(telling, line)).collect();
    rows.extend(telling.unlike().map(|unlike| Row::note(Tone::Caution, unlike).id("obtained-differently")));
    rows.extend(telling.since().map(|since| aside(since).icon("history").id("since")));
    rows.extend(telling.references().into_iter().map(aside));
    rows.extend(telling.reading.sitting.cautions(telling.language).into_iter().map(aside));
    rows
}

fn bar(telling: &Telling, line: &Line) -> Row {
    let (worst, best) = telling.reading.definition().ends(&line.scale, telling.language);
    let kind = Kind::Score {
        share: line.share,
        worst,
        best,
        before: line.change.map(|change| change.before),
        change: telling.change(line).unwrap_or_default(),
        minor: line.scale.part_of.is_some(),
    };
    let tone = match line.change.map(|change| change.verdict) {
        Some(Verdict::Better) => Tone::Good,
        Some(Verdict::Worse) => Tone::Alarm,
        _ => Tone::Plain,
    };
    Row { selected: telling.reading.worst_domains().contains(&line), ..Row::new(kind, telling.name(line)) }
        .id(format!("score-{}", line.scale.id))
        .value(telling.value(line, line.score.value))
        .detail(telling.footing(line))
        .tone(tone)
}

fn charts(telling: &Telling) -> Vec<Row> {
    let chart = |(line, plot): (&Line, _)| Cell {
        id: format!("chart-{}", line.scale.id),
        title: telling.name(line),
        value: telling.value(line, line.trend.last().copied().flatten()),
        plot: Some(plot),
        ..Cell::default()
    };
    let charts: Vec<_> = telling.plots().into_iter().map(chart).collect();
    if charts.is_empty() {
        return Vec::new();
    }
    let mut rows = vec![Row::heading(telling.language.text("over-time"))];
    rows.extend(charts.chunks(2).map(|two| Row::new(Kind::Charts(two.to_vec()), "")));
    rows.extend(telling.legend().into_iter().map(|line| Row::note(Tone::Plain, line)));
    rows
}

fn partner(telling: &Telling) -> Vec<Row> {
    let mut rows = Vec::from_iter(telling.reading.pair.as_ref().map(|_| Row::heading(telling.language.text("pair"))));
    rows.extend(telling.pairing().into_iter().map(|note| Row::note(Tone::Plain, note)));
    rows.extend(telling.agreement().into_iter().map(|(id, name, value)| Row::fact(name, value).id(id)));
    rows.extend(telling.reading.lines.iter().filter_map(|line| {
        let sides = telling.paired(line)?.map(|(value, share)| Cell { value, share, ..Cell::default() });
        let row = side_by_side(telling, telling.name(line), sides).id(format!("paired-{}", line.scale.id));
        Some(Row { selected: line.scale.part_of.is_none(), ..row })
    }));
    rows
}

fn side_by_side(telling: &Telling, title: String, mut sides: [Cell; 2]) -> Row {
    for (side, key) in sides.iter_mut().zip(["pair-patient", "pair-partner"]) {
        side.title = telling.language.text(key);
    }
    Row::new(Kind::Pair(sides.into()), title)
}

/// The answer to an item, with the other person's beside it where there is one.
fn answers(telling: &Telling, item: &Item) -> Row {
    let own = answer(telling, item);
    let side = |sitting: &Sitting| Cell {
        value: sitting.answer(item, telling.language),
        icon: sitting.face(item),
        ..Cell::default()
    };
    match telling.reading.both() {
        Some(both) => side_by_side(telling, own.title, both.map(side)).id(own.id).tone(own.tone),
        None => own,
    }
}

fn answer(telling: &Telling, item: &Item) -> Row {
    let sitting = &telling.reading.sitting;
    Row { icon: sitting.face(item), ..Row::new(Kind::Answer, sitting.numbered(item)) }
        .id(format!("item-{}", item.id))
        .value(sitting.answer(item, telling.language))
        .tone(if sitting.flags(item) { Tone::Alarm } else { Tone::Plain })
}
