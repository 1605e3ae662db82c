//! The list of what a USB drive holds for the station, and the faults of what could not be installed.

use super::{DriveRequest, WordingForm};
use crate::core::desk::confirm::Confirm;
use crate::core::desk::view::{Row, Tone, View, joined};
use crate::core::desk::{Context, Move, Page};
use crate::core::drive::{Contents, Faults, Find, Found, shown_name};
use crate::core::instrument::Language;

const MOST_FAULTS: usize = 40;

impl Contents {
    pub(in crate::core::desk) fn view(&self, context: &Context) -> View {
        let mut rows: Vec<_> = self.found.iter().map(|found| found.link(context)).collect();
        rows.extend(rows.is_empty().then(|| context.info("install-nothing")));
        rows.extend(self.cut_short.then(|| Row::note(Tone::Caution, context.text("install-cut-short"))));
        let again = context.control("install-look-again", DriveRequest::Look.ask()).icon("search");
        let actions = Vec::from_iter((!context.is_in_browser()).then_some(again));
        View { actions, ..View::titled(context.text("install-title"), rows) }
            .taking_files(DriveRequest::Look.ask(), true)
    }
}

impl Found {
    fn link(&self, context: &Context) -> Row {
        let name = shown_name(&self.path);
        let (kind, about, icon) = match &self.what {
            Find::Wording(_) => ("install-sheet", String::new(), "writing"),
            Find::Questionnaire(_) => ("questionnaire", String::new(), "questions"),
            Find::Import => ("import-file", String::new(), "questions"),
            Find::Voice { language, built } => {
                let language = language.map_or("", Language::native_name).to_owned();
                (if *built { "install-clips" } else { "install-recordings" }, language, "speaking")
            }
            Find::Model(language) => {
                ("install-model", language.map_or("", Language::native_name).to_owned(), "speaking")
            }
            Find::Photographs(id) => ("install-photographs", context.name_of(id), "pictures"),
            Find::Update => ("install-update", String::new(), "download"),
            Find::Authority => ("install-authority", String::new(), "server"),
            Find::Certificate => ("install-certificate", String::new(), "key"),
        };
        let confirm = |deed: &str, consequence: &str| {
            let consequence = context.language.fill(consequence, [("name", name.clone().into())]);
            Confirm::before(DriveRequest::Install(self.clone()).ask(), context.text(deed), consequence)
        };
        let then = match &self.what {
            Find::Wording(likely) => Move::Open(Page::WordingForm(Box::new(WordingForm::new(self, likely)))),
            Find::Import => DriveRequest::OpenImport { file: self.path.clone(), form: None }.ask(),
            Find::Questionnaire(id) if context.library.get(id).is_ok() => {
                confirm("install-replace", "install-replaces")
            }
            Find::Questionnaire(_) => confirm("install-now", "install-adds"),
            Find::Voice { .. } => confirm("install-now", "install-replaces-voice"),
            Find::Model(_) => confirm("install-now", "install-replaces-model"),
            Find::Photographs(_) => confirm("install-now", "install-replaces-photographs"),
            Find::Update => confirm("install-now", "install-updates"),
            Find::Authority => confirm("install-now", "install-trusts"),
            Find::Certificate => confirm("install-now", "install-replaces-certificate"),
        };
        let id = if self.what == Find::Certificate { format!("certificate-{name}") } else { format!("file-{name}") };
        Row::link(id, &name, then).detail(joined(" · ", [context.text(kind), about])).icon(icon)
    }
}

impl Faults {
    pub(in crate::core::desk) fn view(&self, context: &Context) -> View {
        let outcome = context.text(if self.partly { "install-partly" } else { "install-refused" });
        let mut rows = vec![Row::note(Tone::Caution, outcome).id("outcome")];
        for (number, line) in (1..).zip(self.lines.iter().take(MOST_FAULTS)) {
            rows.push(Row::note(Tone::Plain, line.text(context)).id(format!("fault-{number}")));
        }
        let more = self.lines.len().saturating_sub(MOST_FAULTS);
        rows.extend((more > 0).then(|| Row::heading(context.language.fill("install-more", [("count", more.into())]))));
        View { subtitle: shown_name(&self.file), ..View::titled(context.text("install-faults"), rows) }
    }
}
