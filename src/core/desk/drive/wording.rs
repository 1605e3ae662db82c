//! A clinic's own wording: a draft to take away, the sheet that comes back, and its removal.

use super::DriveRequest;
use crate::core::desk::confirm::Confirm;
use crate::core::desk::view::{Control, Row, View};
use crate::core::desk::{Context, Move, Page};
use crate::core::drive::{Found, shown_name};
use crate::core::instrument::{InstrumentId, Language};

/// Asks what a sheet is the wording of.
#[derive(Clone, Debug, PartialEq)]
pub struct WordingForm {
    sheet: Found,
    likely: Vec<InstrumentId>,
    instrument: Option<InstrumentId>,
    language: Option<Language>,
    allow_plain: bool,
}

impl WordingForm {
    /// Two questionnaires can have the same keys, and then neither is ticked.
    pub(super) fn new(sheet: &Found, likely: &[InstrumentId]) -> Self {
        let instrument = if let [only] = likely { Some(only.clone()) } else { None };
        Self { sheet: sheet.clone(), likely: likely.to_vec(), instrument, language: None, allow_plain: false }
    }

    fn changed(&self, change: impl FnOnce(&mut Self)) -> Move {
        let mut form = self.clone();
        change(&mut form);
        Move::Become(Page::WordingForm(Box::new(form)))
    }

    pub(in crate::core::desk) fn view(&self, context: &Context) -> View {
        let choose = |language| self.changed(|form| form.language = Some(language));
        let mut rows = vec![
            context.languages("install-which-language", self.language, choose),
            Row::heading(context.text("questionnaire")),
        ];
        for id in context.library.instruments.keys().filter(|id| self.likely.is_empty() || self.likely.contains(id)) {
            let choose = self.changed(|form| form.instrument = Some(id.clone()));
            let link = Row::link(format!("instrument-{id}"), context.name_of(id), choose);
            rows.push(link.tick_box(self.instrument.as_ref() == Some(id)));
        }
        let allow = context.link("install-allow-plain", self.changed(|form| form.allow_plain = !form.allow_plain));
        rows.extend([Row::heading(context.text("wording")), allow.tick_box(self.allow_plain)]);
        let then = self.instrument.clone().zip(self.language).map(|(instrument, language)| {
            let (file, allow_plain) = (self.sheet.path.clone(), self.allow_plain);
            DriveRequest::InstallWording { file, instrument, language, allow_plain }.ask()
        });
        let actions = vec![Control { then, ..context.control("install-now", Move::Back).icon("tick").primary() }];
        View { subtitle: shown_name(&self.sheet.path), actions, ..View::titled(context.text("install-sheet"), rows) }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Wordings {
    pub instrument: InstrumentId,
    /// Also those that no longer match the instrument, and so are not in the library.
    pub installed: Vec<Language>,
}

impl Wordings {
    pub(in crate::core::desk) fn view(&self, context: &Context) -> View {
        let id = &self.instrument;
        let mut rows = vec![context.info("own-wording-hint")];
        for language in Language::ALL {
            let save = DriveRequest::SaveDraft(id.clone(), *language).ask();
            let link = Row::link(format!("draft-{language}"), context.text("own-wording-draft"), save);
            rows.push(link.detail(language.native_name()).icon("usb"));
        }
        for language in &self.installed {
            let (deed, consequence) = (context.text("own-wording-remove"), context.text("own-wording-consequence"));
            let remove = DriveRequest::RemoveWording(id.clone(), *language).ask();
            let link =
                Row::link(format!("remove-{language}"), &deed, Confirm::before(remove, deed.clone(), consequence));
            rows.push(link.detail(language.native_name()).icon("delete"));
        }
        View { subtitle: context.name_of(id), ..View::titled(context.text("own-wording"), rows) }
    }
}
