//! A page that asks for one line of text or one number.

use jiff::civil::{Date, Time};

use super::admin::AdminRequest;
use super::keyboard::{self, Layer};
use super::purpose::{self, Keys, Purpose};
use super::settings::SettingsRequest;
use super::view::{Field, Row, Takes, Tone, View};
use super::{Context, Move, status};
use crate::core::record::{LONGEST_NAME, Pin, Voided};
use crate::core::recovery_key;

const LONGEST_TOKEN: usize = 4000;

#[derive(Clone, Debug, PartialEq)]
pub struct Entry {
    pub purpose: Purpose,
    pub text: String,
}

impl Entry {
    pub fn is_code(&self) -> bool {
        matches!(self.purpose.asks().0, Keys::Code | Keys::Recovery | Keys::Exact)
    }

    pub fn begins_with_capital(&self) -> bool {
        self.text.is_empty() && self.purpose.asks().0 != Keys::Exact
    }

    pub fn is_sentence(&self) -> bool {
        self.purpose.asks().0 == Keys::Sentence
    }

    pub fn edit(&mut self, letter: Option<char>) {
        let Some(letter) = letter else {
            self.text.pop();
            return;
        };
        let (allowed, longest) = match self.purpose.asks().0 {
            Keys::Secret => (letter.is_ascii_digit(), *Pin::LENGTH.end()),
            Keys::Date => (letter.is_ascii_digit(), 8),
            Keys::Time => (letter.is_ascii_digit(), 4),
            Keys::Recovery => (letter.is_ascii_alphanumeric(), LONGEST_NAME),
            Keys::Sentence => (!letter.is_control(), Voided::LONGEST_REASON),
            Keys::Exact => (!letter.is_control(), LONGEST_TOKEN),
            Keys::Number => (letter.is_ascii_digit(), 3),
            Keys::Amount => (letter.is_ascii_digit(), 5),
            Keys::Code | Keys::Name => (!letter.is_control(), LONGEST_NAME),
        };
        if allowed && self.text.chars().count() < longest {
            self.text.push(letter);
        }
    }

    /// Takes a whole text in place of the one that is there. It says no sooner than leave out a character.
    pub fn replace(&mut self, typed: &str) -> bool {
        let text = match (self.purpose.asks().0, typed.trim()) {
            (Keys::Exact, _) => Some(typed.to_owned()),
            (_, "") => Some(String::new()),
            (Keys::Date, date) => date.parse::<Date>().ok().map(|date| date.strftime("%d%m%Y").to_string()),
            (Keys::Time, time) => time.parse::<Time>().ok().map(|time| time.strftime("%H%M").to_string()),
            (Keys::Recovery, key) => Some(key.replace([' ', '-'], "")),
            (_, text) => Some(text.to_owned()),
        };
        let Some(text) = text else { return false };
        let mut tried = Self { purpose: self.purpose.clone(), text: String::new() };
        for letter in text.chars() {
            tried.edit(Some(letter));
        }
        let fits = tried.text == text;
        if fits {
            *self = tried;
        }
        fits
    }

    fn for_browser(&self, field: Field) -> Field {
        let (takes, value) = match self.purpose.asks().0 {
            Keys::Secret => (Takes::Secret, None),
            Keys::Date => (Takes::Date, purpose::date(&self.text).map(|date| date.to_string())),
            Keys::Time => (Takes::Time, purpose::time(&self.text).map(|time| time.strftime("%H:%M").to_string())),
            Keys::Number | Keys::Amount => (Takes::Number, Some(self.text.clone())),
            _ => (Takes::Text, Some(field.shown.clone())),
        };
        Field { takes, value: value.unwrap_or_default(), ..field }
    }

    pub fn view(&self, context: &Context, layer: Layer) -> View {
        let (keys, key) = self.purpose.asks();
        let label = context.text(key);
        let field = match keys {
            Keys::Secret => keyboard::keypad(context, label, "●".repeat(self.text.len())),
            Keys::Date | Keys::Time => {
                let pattern = if keys == Keys::Date { "__-__-____" } else { "__:__" };
                let fill = |shown: String, digit: char| shown.replacen('_', &digit.to_string(), 1);
                let filled = self.text.chars().fold(pattern.to_owned(), fill);
                keyboard::keypad(context, label, filled.chars().take_while(|place| *place != '_').collect())
            }
            Keys::Recovery => keyboard::letters(context, label, recovery_key::grouped(&self.text, " "), layer),
            Keys::Number | Keys::Amount => keyboard::keypad(context, label, self.text.clone()),
            Keys::Code | Keys::Name | Keys::Sentence => keyboard::letters(context, label, self.text.clone(), layer),
            Keys::Exact => keyboard::signs(context, label, self.text.clone(), layer),
        };
        let hint = Row::note(Tone::Plain, context.text(&format!("{key}-hint")));
        let mut view = View::titled(self.purpose.title(context), vec![hint]);
        match &self.purpose {
            Purpose::Pin(staff) => {
                view.rows.extend(status::speech_warning(context));
                view.rows
                    .push(context.link("forgotten-pin", AdminRequest::Forgotten(staff.clone()).into()).icon("key"));
            }
            Purpose::FirstAdministrator => {
                view.trailing = vec![context.control("restore", AdminRequest::DriveBackups.into()).icon("usb")];
                view.trailing.extend(context.next_language());
                let display = context.control("display", SettingsRequest::Display.into()).icon("display");
                view.leading.extend((!context.config.is_on_computer()).then_some(display));
            }
            _ => {}
        }
        View { field: Some(self.for_browser(field)), ..view }
    }

    pub fn submit(&mut self, context: &Context) -> Result<Move, String> {
        let is_secret = self.purpose.asks().0 == Keys::Secret;
        self.purpose.submit(context, &if is_secret { std::mem::take(&mut self.text) } else { self.text.clone() })
    }
}
