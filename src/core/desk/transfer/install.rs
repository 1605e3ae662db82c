//! The list of what a USB drive holds for the station, and the faults of what could not be installed.

use std::path::PathBuf;

use super::{SheetForm, Transfer, name_of};
use crate::core::desk::confirm::Confirm;
use crate::core::desk::view::{Row, Tone, View, joined};
use crate::core::desk::{Context, Move, Page};
use crate::core::instrument::{InstrumentId, Language};

const MOST_FAULTS: usize = 40;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Contents {
    pub found: Vec<Found>,
    /// The drive holds too much to be searched to its end.
    pub cut_short: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Found {
    /// From the drive's root.
    pub path: PathBuf,
    pub what: Find,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Find {
    /// With the instruments whose items it has.
    Sheet(Vec<InstrumentId>),
    Questionnaire(InstrumentId),
    /// With no language, none of its files is named after a line that this station says.
    Voice {
        language: Option<Language>,
        built: bool,
    },
    Photographs(InstrumentId),
    /// A questionnaire in FHIR or REDCap.
    Foreign,
}

impl Contents {
    pub(in crate::core::desk) fn view(&self, context: &Context) -> View {
        let mut rows: Vec<_> = self.found.iter().map(|found| found.link(context)).collect();
        rows.extend(rows.is_empty().then(|| Row::note(Tone::Plain, context.text("install-nothing")).icon("info")));
        rows.extend(self.cut_short.then(|| Row::note(Tone::Caution, context.text("install-cut-short"))));
        let actions = vec![context.control("install-look-again", Transfer::Look.ask()).icon("search")];
        View { actions, ..View::titled(context.text("install-title"), rows) }
    }
}

impl Found {
    pub fn name(&self) -> String {
        let path = self.path.to_string_lossy().replace(char::is_control, " ");
        if path.is_empty() { "/".to_owned() } else { path }
    }

    fn link(&self, context: &Context) -> Row {
        let (kind, about, icon) = match &self.what {
            Find::Sheet(_) => ("install-sheet", String::new(), "writing"),
            Find::Questionnaire(_) => ("questionnaire", String::new(), "questions"),
            Find::Foreign => ("import-file", String::new(), "questions"),
            Find::Voice { language, built } => {
                let language = language.map_or("", Language::native_name).to_owned();
                (if *built { "install-clips" } else { "install-recordings" }, language, "speaking")
            }
            Find::Photographs(id) => ("install-photographs", name_of(context, id), "pictures"),
        };
        let confirm = |deed: &str, consequence: &str| {
            let consequence = context.language.fill(consequence, [("name", self.name().into())]);
            Confirm::before(Transfer::Install(self.clone()).ask(), context.text(deed), consequence)
        };
        let then = match &self.what {
            Find::Sheet(likely) => Move::Open(Page::Sheet(Box::new(SheetForm::new(self, likely)))),
            Find::Foreign => Transfer::OpenImport { file: self.path.clone(), form: None }.ask(),
            Find::Questionnaire(id) if context.library.get(id).is_ok() => {
                confirm("install-replace", "install-replaces")
            }
            Find::Questionnaire(_) => confirm("install-now", "install-adds"),
            Find::Voice { .. } => confirm("install-now", "install-replaces-voice"),
            Find::Photographs(_) => confirm("install-now", "install-replaces-photographs"),
        };
        Row::link(format!("file-{}", self.name()), self.name(), then)
            .detail(joined(" · ", [context.text(kind), about]))
            .icon(icon)
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Faults {
    pub name: String,
    /// Whether the sound part of it was installed all the same.
    pub partly: bool,
    /// In English, each with its file and its line or row.
    pub lines: Vec<String>,
}

impl Faults {
    pub(in crate::core::desk) fn view(&self, context: &Context) -> View {
        let outcome = context.text(if self.partly { "install-partly" } else { "install-refused" });
        let mut rows = vec![Row::note(Tone::Caution, outcome).id("outcome")];
        let shown = (1..).zip(self.lines.iter().take(MOST_FAULTS));
        rows.extend(shown.map(|(number, line)| Row::note(Tone::Plain, line).id(format!("fault-{number}"))));
        let more = self.lines.len().saturating_sub(MOST_FAULTS);
        rows.extend((more > 0).then(|| Row::heading(context.language.fill("install-more", [("count", more.into())]))));
        View { subtitle: self.name.clone(), ..View::titled(context.text("install-faults"), rows) }
    }
}
