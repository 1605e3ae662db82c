//! Loading a list of patients or a sheet of paper forms from the USB drive. Each has a preview, and is stored whole.

use std::path::PathBuf;
use std::sync::Arc;

use super::view::{Control, Row, Tone, View, joined};
use super::{Context, Move, Page, Request};
use crate::core::drive::shown_name;
use crate::core::instrument::{Instrument, WordingKind};
use crate::core::record::{Details, Entered, Mode};
use crate::core::refusal::{Failure, Refusal};
use crate::core::sheets::{DateOrder, Doubt, Fate, FormSettings, ListOutcome, ListSettings};

/// Of patients, notes or problems. The rest are counted.
const MOST_SHOWN: usize = 40;

/// A file is named from the drive's root.
#[derive(Clone, Debug, PartialEq)]
pub enum SheetRequest {
    Find,
    List { file: PathBuf, settings: ListSettings, preview: bool },
    Forms { file: PathBuf, settings: FormSettings, preview: bool },
}

impl From<SheetRequest> for Move {
    fn from(request: SheetRequest) -> Self {
        Self::Ask(Request::Sheet(request))
    }
}

pub(super) fn on_drive(context: &Context, files: &[PathBuf], of_forms: bool) -> View {
    let kind = |(id, forms)| {
        context
            .control(id, Move::Become(Page::Sheets { files: files.to_vec(), of_forms: forms }))
            .selected(forms == of_forms)
    };
    let link = |file: &PathBuf| {
        let (name, file) = (shown_name(file), file.clone());
        let then = if of_forms {
            let settings = FormSettings {
                instrument: Default::default(),
                language: None,
                wording: None,
                mode: Mode::Paper,
                dates: None,
            };
            Move::Open(Page::PaperForms(Box::new(FormsPreview { file, settings, outcome: None })))
        } else {
            SheetRequest::List {
                file,
                settings: ListSettings { language: context.language, ..ListSettings::default() },
                preview: true,
            }
            .into()
        };
        Row::link(format!("file-{name}"), name, then).icon(if of_forms { "many-questions" } else { "patients" })
    };
    let mut rows = vec![Row::choice("", [("sheet-of-patients", false), ("sheet-of-forms", true)].map(kind))];
    rows.extend(files.iter().map(link));
    rows.extend(files.is_empty().then(|| context.nothing_found("no-sheets")));
    rows.push(context.info(if of_forms { "sheet-of-forms-hint" } else { "sheet-of-patients-hint" }));
    View::titled(context.text("load-sheet-title"), rows).taking_files(SheetRequest::Find.into(), false)
}

fn first_few(context: &Context, id: &str, rows: impl ExactSizeIterator<Item = Row>) -> Vec<Row> {
    let more = rows.len().saturating_sub(MOST_SHOWN);
    let more = (more > 0).then(|| Row::heading(context.language.fill("install-more", [("count", more.into())])));
    (1..).zip(rows.take(MOST_SHOWN)).map(|(number, row)| row.id(format!("{id}-{number}"))).chain(more).collect()
}

fn notes(context: &Context, id: &str, tone: Tone, lines: &[String]) -> Vec<Row> {
    first_few(context, id, lines.iter().map(|line| Row::note(tone, line)))
}

fn date_order(context: &Context, chosen: Option<DateOrder>, choose: impl Fn(DateOrder) -> Move) -> Row {
    let option = |(id, order)| context.control(id, choose(order)).selected(chosen == Some(order));
    Row::choice(
        context.text("dates-question"),
        [("dates-dmy", DateOrder::Dmy), ("dates-mdy", DateOrder::Mdy)].map(option),
    )
}

fn store(context: &Context, request: SheetRequest, can: bool) -> Vec<Control> {
    vec![context.control("store-sheet", request.into()).icon("tick").primary().enabled(can)]
}

#[derive(Clone, Debug, PartialEq)]
pub struct ListPreview {
    pub file: PathBuf,
    pub settings: ListSettings,
    pub outcome: Arc<ListOutcome>,
}

impl ListPreview {
    fn changed(&self, change: impl FnOnce(&mut ListSettings)) -> Move {
        let mut settings = self.settings.clone();
        change(&mut settings);
        SheetRequest::List { file: self.file.clone(), settings, preview: true }.into()
    }

    /// What is in doubt, and what the person has settled, so that they can think again.
    fn questions(&self, context: &Context) -> Vec<Row> {
        let (settings, is_asked) = (&self.settings, |doubt| self.outcome.doubts.contains(&doubt));
        let mut rows = Vec::new();
        for doubt in &self.outcome.doubts {
            let Doubt::Encoding(readings) = doubt else { continue };
            rows.push(Row::heading(context.text("encoding-question")));
            rows.extend(readings.iter().map(|(name, sample)| {
                Row::link(format!("encoding-{name}"), sample, self.changed(|it| it.encoding = Some(name.clone())))
                    .detail(name)
                    .icon("language")
            }));
        }
        if settings.dates.is_some() || is_asked(Doubt::DateOrder) {
            rows.push(date_order(context, settings.dates, |order| self.changed(|it| it.dates = Some(order))));
        }
        if settings.number_as_code || is_asked(Doubt::NoCodes) {
            let toggle = self.changed(|it| it.number_as_code = !it.number_as_code);
            rows.push(
                context
                    .link("number-as-code", toggle)
                    .detail(context.text("number-as-code-hint"))
                    .tick_box(settings.number_as_code),
            );
        }
        if settings.update || is_asked(Doubt::Differs) {
            rows.push(context.link("list-update", self.changed(|it| it.update = !it.update)).tick_box(settings.update));
        }
        rows
    }

    pub(super) fn view(&self, context: &Context) -> View {
        let (outcome, language, mut rows) = (&self.outcome, context.language, self.questions(context));
        let is_sound = outcome.problems.is_empty();
        rows.extend(is_sound.then(|| Row::note(Tone::Good, outcome.in_words(language)).id("outcome")));
        rows.extend(notes(context, "problem", Tone::Caution, &outcome.problems));
        rows.extend(notes(context, "note", Tone::Plain, &outcome.notes));
        let changed = Vec::from_iter(outcome.patients.iter().filter(|(.., fate)| is_sound && *fate != Fate::Unchanged));
        let patient = |(_, details, fate): &&(usize, Details, Fate)| {
            Row::fact(context.text(&format!("list-{fate}")), joined(" · ", [details.title(), details.byline(language)]))
        };
        rows.extend(first_few(context, "listed", changed.iter().map(patient)));
        let request = SheetRequest::List { file: self.file.clone(), settings: self.settings.clone(), preview: false };
        let actions = store(context, request, !changed.is_empty());
        View { subtitle: shown_name(&self.file), actions, ..View::titled(context.text("sheet-of-patients"), rows) }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct FormsPreview {
    pub file: PathBuf,
    pub settings: FormSettings,
    /// With the sheet's warnings. None until a questionnaire is chosen.
    pub outcome: Option<Result<(Entered, Vec<String>), Failure>>,
}

impl FormsPreview {
    fn changed(&self, change: impl FnOnce(&mut FormSettings)) -> Move {
        let mut settings = self.settings.clone();
        change(&mut settings);
        SheetRequest::Forms { file: self.file.clone(), settings, preview: true }.into()
    }

    pub(super) fn view(&self, context: &Context) -> View {
        let (settings, subtitle) = (&self.settings, shown_name(&self.file));
        let Some(outcome) = &self.outcome else {
            let link = |Instrument { definition, .. }: &Instrument| {
                let choose = self.changed(|it| it.instrument = definition.id.clone());
                Row::link(format!("instrument-{}", definition.id), &definition.name, choose).icon("questions")
            };
            return View {
                subtitle,
                ..View::titled(context.text("forms-of-which"), context.library.instruments.values().map(link).collect())
            };
        };
        let needs_order = matches!(outcome, Err(Failure::Refused(Refusal::DateOrderUnknown(_))));
        let order = || date_order(context, settings.dates, |order| self.changed(|it| it.dates = Some(order)));
        let mut rows = Vec::from_iter((needs_order || settings.dates.is_some()).then(order));
        rows.extend(match outcome {
            Ok((entered, warnings)) => {
                [entered_rows(context, entered), notes(context, "note", Tone::Plain, warnings)].concat()
            }
            Err(failure) => notes(
                context,
                "problem",
                Tone::Caution,
                &Vec::from_iter(failure.text(context).lines().map(|line| line.trim().to_owned())),
            ),
        });
        let by = |(id, mode)| context.control(id, self.changed(|it| it.mode = mode)).selected(mode == settings.mode);
        let printed = |&kind: &WordingKind| {
            let is_chosen = kind == settings.wording.unwrap_or(WordingKind::Official);
            context.control(&format!("form-{kind}"), self.changed(|it| it.wording = Some(kind))).selected(is_chosen)
        };
        rows.extend([
            Row::choice(
                context.text("forms-by"),
                [("pair-patient", Mode::Paper), ("pair-partner", Mode::Proxy)].map(by),
            ),
            context
                .languages("language", settings.language, |language| self.changed(|it| it.language = Some(language))),
            Row::choice(context.text("form-wording"), WordingKind::ALL.iter().rev().map(printed)),
        ]);
        let request = SheetRequest::Forms { file: self.file.clone(), settings: settings.clone(), preview: false };
        let actions = store(context, request, outcome.as_ref().is_ok_and(|(entered, _)| entered.stored > 0));
        View { subtitle, actions, ..View::titled(context.name_of(&settings.instrument), rows) }
    }
}

fn entered_rows(context: &Context, Entered { stored, known, voided, added, twice }: &Entered) -> Vec<Row> {
    let language = context.language;
    let counts = language
        .fill("forms-counts", [("stored", (*stored).into()), ("known", (*known).into()), ("voided", (*voided).into())]);
    let mut rows = vec![Row::note(Tone::Good, counts).id("outcome")];
    let codes = joined(
        ", ",
        added.iter().map(String::as_str).take(MOST_SHOWN).chain((added.len() > MOST_SHOWN).then_some("…")),
    );
    let new = language.fill("forms-add-patients", [("count", added.len().into()), ("codes", codes.into())]);
    rows.extend((!added.is_empty()).then(|| Row::note(Tone::Caution, new).id("added")));
    let twice = twice
        .iter()
        .map(|(code, day)| language.fill("forms-twice", [("code", code.into()), ("date", language.date(*day).into())]));
    [rows, notes(context, "twice", Tone::Caution, &Vec::from_iter(twice))].concat()
}
