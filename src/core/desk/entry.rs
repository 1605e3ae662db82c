//! A page that asks for one line of text or one number.

use super::admin::{AdminEntry, AdminRequest};
use super::keyboard::{self, Layer};
use super::view::{Row, Tone, View};
use super::{Context, Move, Page, Request, status};
use crate::core::instrument::ComprehensionTest;
use crate::core::record::{Details, LONGEST_NAME, Patient, Pin, Staff, tidy_name};
use crate::core::recovery_key;
use crate::core::refusal::Refusal;

#[derive(Clone, Debug, PartialEq)]
pub struct Entry {
    pub purpose: Purpose,
    pub text: String,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Purpose {
    Pin(Staff),
    FirstAdministrator,
    NewPin { name: String },
    RepeatPin { name: String, pin: Pin },
    Admin(AdminEntry),
    NewCode,
    NewName { code: String },
    Code(Patient),
    Name(Patient),
    Comprehension(Patient, ComprehensionTest),
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Keys {
    Secret,
    Number,
    /// Digits that take the places of the underscores.
    Pattern(&'static str),
    Recovery,
    Code,
    Name,
}

impl Purpose {
    pub fn page(self) -> Page {
        let text = match &self {
            Self::Code(patient) => patient.details.code.clone(),
            Self::Name(patient) => patient.details.name.clone().unwrap_or_default(),
            Self::Comprehension(patient, test) => {
                patient.details.comprehension.get(test).map(u32::to_string).unwrap_or_default()
            }
            _ => String::new(),
        };
        Page::Entry(Box::new(Entry { purpose: self, text }))
    }

    /// Its keys, and the key of the field's label. The hint's key is that with `-hint`.
    fn asks(&self) -> (Keys, &'static str) {
        match self {
            Self::Admin(entry) => entry.asks(),
            Self::Pin(_) => (Keys::Secret, "pin"),
            Self::FirstAdministrator => (Keys::Name, "your-name"),
            Self::NewPin { .. } => (Keys::Secret, "new-pin"),
            Self::RepeatPin { .. } => (Keys::Secret, "repeat-pin"),
            Self::NewCode | Self::Code(_) => (Keys::Code, "patient-code"),
            Self::NewName { .. } | Self::Name(_) => (Keys::Name, "patient-name"),
            Self::Comprehension(..) => (Keys::Number, "comprehension-score"),
        }
    }

    fn title(&self, context: &Context) -> String {
        match self {
            Self::Admin(entry) => entry.title(context),
            Self::Pin(staff) => staff.name.clone(),
            Self::FirstAdministrator | Self::NewPin { .. } | Self::RepeatPin { .. } => context.text("set-up"),
            Self::NewCode | Self::NewName { .. } => context.text("add-patient"),
            Self::Code(patient) | Self::Name(patient) => patient.details.title(),
            Self::Comprehension(_, test) => context.text(&format!("test-{test}")),
        }
    }
}

impl Entry {
    pub fn is_code(&self) -> bool {
        matches!(self.purpose.asks().0, Keys::Code | Keys::Recovery)
    }

    pub fn edit(&mut self, letter: Option<char>) {
        let Some(letter) = letter else {
            self.text.pop();
            return;
        };
        let (allowed, longest) = match self.purpose.asks().0 {
            Keys::Secret => (letter.is_ascii_digit(), *Pin::LENGTH.end()),
            Keys::Pattern(pattern) => (letter.is_ascii_digit(), pattern.matches('_').count()),
            Keys::Recovery => (letter.is_ascii_alphanumeric(), LONGEST_NAME),
            Keys::Number => (letter.is_ascii_digit(), 3),
            Keys::Code | Keys::Name => (!letter.is_control(), LONGEST_NAME),
        };
        if allowed && self.text.chars().count() < longest {
            self.text.push(letter);
        }
    }

    pub fn view(&self, context: &Context, layer: Layer) -> View {
        let (keys, key) = self.purpose.asks();
        let label = context.text(key);
        let field = match keys {
            Keys::Secret => keyboard::keypad(context, label, "●".repeat(self.text.len())),
            Keys::Pattern(pattern) => {
                let fill = |shown: String, digit: char| shown.replacen('_', &digit.to_string(), 1);
                let filled = self.text.chars().fold(pattern.to_owned(), fill);
                keyboard::keypad(context, label, filled.chars().take_while(|place| *place != '_').collect())
            }
            Keys::Recovery => keyboard::letters(context, label, recovery_key::grouped(&self.text, " "), layer),
            Keys::Number => keyboard::keypad(context, label, self.text.clone()),
            Keys::Code | Keys::Name => keyboard::letters(context, label, self.text.clone(), layer),
        };
        let mut view = View::titled(
            self.purpose.title(context),
            vec![Row::note(Tone::Plain, context.text(&format!("{key}-hint")))],
        );
        match &self.purpose {
            Purpose::Pin(staff) => {
                view.rows.extend(status::speech_warning(context));
                view.rows
                    .push(context.link("forgotten-pin", AdminRequest::Forgotten(staff.clone()).into()).icon("key"));
            }
            Purpose::FirstAdministrator => {
                view.trailing = vec![context.control("restore", AdminRequest::DriveBackups.into()).icon("usb")];
                view.trailing.extend(context.next_language());
            }
            _ => {}
        }
        View { field: Some(field), ..view }
    }

    /// What the typed text leads to, or why it will not do.
    pub fn submit(&mut self, context: &Context) -> Result<Move, String> {
        let text =
            if self.purpose.asks().0 == Keys::Secret { std::mem::take(&mut self.text) } else { self.text.clone() };
        let refused = |refusal: Refusal| context.refusal(&refusal);
        let pin = || Pin::new(&text).map_err(refused);
        let changed = |mut patient: Patient, change: &dyn Fn(&mut Details)| {
            change(&mut patient.details);
            Move::Ask(Request::ChangePatient(patient))
        };
        Ok(match self.purpose.clone() {
            Purpose::Admin(mut entry) => {
                let next = entry.submit(context, &text);
                self.purpose = Purpose::Admin(entry);
                next?
            }
            Purpose::Pin(staff) => Move::Ask(Request::SignIn { staff, pin: pin()? }),
            Purpose::FirstAdministrator => {
                Move::Open(Purpose::NewPin { name: tidy_name(&text).map_err(refused)? }.page())
            }
            Purpose::NewPin { name } => Move::Become(Purpose::RepeatPin { name, pin: pin()? }.page()),
            Purpose::RepeatPin { name, pin } if pin.digits() == text => Move::Ask(Request::SetUp { name, pin }),
            Purpose::RepeatPin { name, .. } => {
                self.purpose = Purpose::NewPin { name };
                return Err(context.text("pins-differ"));
            }
            Purpose::NewCode => {
                Move::Open(Purpose::NewName { code: tidy_name(&text).map_err(|_| refused(Refusal::BadCode))? }.page())
            }
            Purpose::NewName { code } => Move::Ask(Request::AddPatient { code, name: text }),
            Purpose::Code(patient) => changed(patient, &|details| details.code = text.clone()),
            Purpose::Name(patient) => changed(patient, &|details| details.name = Some(text.clone())),
            Purpose::Comprehension(patient, test) => changed(patient, &|details| {
                details.comprehension.remove(&test);
                details.comprehension.extend(text.parse().ok().map(|score| (test, score)));
            }),
        })
    }
}
