//! What every page may read, and the controls that many pages share.

use std::sync::Arc;

use super::Move;
use super::confirm::Confirm;
use super::view::{Control, Row, Tone};
use crate::core::config::Config;
use crate::core::instrument::{Language, Library};
use crate::core::record::{Mode, Staff};
use crate::core::voice::Health;

#[derive(Default)]
pub struct Context {
    pub config: Arc<Config>,
    pub library: Arc<Library>,
    pub language: Language,
    pub speech: Health,
    pub user: Option<Staff>,
    /// Settings were chosen that this program has not started with.
    pub restart_due: bool,
}

impl Context {
    pub(super) fn text(&self, key: &str) -> String {
        self.language.text(&self.key(key))
    }

    /// A message with its `$name`.
    pub(super) fn fill(&self, key: &str, name: String) -> String {
        self.language.fill(&self.key(key), [("name", name.into())])
    }

    /// A browser has words of its own where the station's speak of a USB drive or a finger.
    fn key(&self, key: &str) -> String {
        let own = self.config.browser.as_ref().map(|_| format!("in-browser-{key}"));
        own.filter(|own| self.language.has(own)).unwrap_or_else(|| key.to_owned())
    }

    pub(super) fn is_in_browser(&self) -> bool {
        self.config.browser.is_some()
    }

    /// The cells of a row in a table, each with the key of its column's heading.
    pub(super) fn columns<const N: usize>(&self, cells: [(&str, &str); N]) -> Vec<(String, String)> {
        cells.map(|(key, cell)| (self.text(key), cell.to_owned())).into()
    }

    /// A control whose id is also the key of its label.
    pub(super) fn control(&self, id: &str, then: Move) -> Control {
        Control::new(id, self.text(id), then)
    }

    pub(super) fn link(&self, id: &str, then: Move) -> Row {
        Row::link(id, self.text(id), then)
    }

    /// The move that first says what `deed` leads to, in the text `DEED-consequence`.
    pub(super) fn confirm(&self, deed: &str, then: impl Into<Move>) -> Move {
        Confirm::before(then.into(), self.text(deed), self.text(&format!("{deed}-consequence")))
    }

    pub(super) fn confirmed_link(&self, deed: &str, then: impl Into<Move>) -> Row {
        self.link(deed, self.confirm(deed, then))
    }

    pub(super) fn info(&self, key: &str) -> Row {
        Row::note(Tone::Plain, self.text(key)).icon("info")
    }

    /// A drive with nothing on it is amiss, while a browser only has yet to send something.
    pub(super) fn nothing_found(&self, key: &str) -> Row {
        if self.is_in_browser() { self.info(key) } else { Row::note(Tone::Caution, self.text(key)) }
    }

    /// The box that limits figures and files to patients whose consent to research stands.
    pub(super) fn consent_box(&self, consented: bool, toggle: Move) -> Row {
        self.link("only-consented", toggle).tick_box(consented)
    }

    /// Nothing for the usual way, in which the patient answers alone.
    pub(super) fn unusual_mode(&self, mode: Mode) -> String {
        if mode == Mode::Alone { String::new() } else { self.text(&format!("mode-{mode}")) }
    }

    /// A row with a control for each language.
    pub(super) fn languages(&self, title: &str, chosen: Option<Language>, choose: impl Fn(Language) -> Move) -> Row {
        let option = |&language: &Language| {
            Control::new(format!("language-{language}"), language.native_name(), choose(language))
                .selected(Some(language) == chosen)
        };
        Row::choice(if title.is_empty() { String::new() } else { self.text(title) }, Language::ALL.iter().map(option))
    }

    /// An instrument's name, or its id where the station no longer has it.
    pub(super) fn name_of(&self, id: &str) -> String {
        self.library.get(id).map_or(id.to_owned(), |instrument| instrument.definition.name.clone())
    }

    pub(super) fn is_admin(&self) -> bool {
        self.user.as_ref().is_some_and(|user| user.admin)
    }

    /// One control that goes round the languages, for where a keyboard leaves no room for all three.
    pub(super) fn next_language(&self) -> Vec<Control> {
        let next = Language::ALL[(self.language as usize + 1) % Language::ALL.len()];
        vec![Control::new("language", self.language.native_name(), Move::Language(next)).icon("language")]
    }
}
