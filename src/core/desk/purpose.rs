//! Everything that staff are asked to type, and what each leads to.

use jiff::civil::{Date, Time};

use super::RecordRequest;
use super::admin::AdminRequest;
use super::confirm::Confirm;
use super::entry::Entry;
use super::follow_ups::PlanForm;
use super::scoring::ScoringForm;
use super::settings::{NetworkRequest, Typed};
use super::view::joined;
use super::{Context, IdentityRequest, Move, Page, Request, VoiceRequest};
use crate::core::instrument::{ComprehensionTest, Language};
use crate::core::network::Wifi;
use crate::core::record::{Group, SittingId};
use crate::core::record::{Patient, Pin, Staff, tidy_name};
use crate::core::recovery_key::RecoveryKey;
use crate::core::refusal::Refusal;
use crate::core::status::Proof;

/// A year outside these is a slip of the finger.
const YEARS: std::ops::RangeInclusive<i16> = 2025..=2099;

#[derive(Clone, Debug, PartialEq)]
pub enum Purpose {
    Pin(Staff),
    FirstAdministrator,
    StaffName,
    NewPin(PinFor),
    RepeatPin(PinFor, Pin),
    NewCode,
    NewName {
        code: String,
    },
    Code(Patient),
    Name(Patient),
    FamilyName(Patient),
    Born(Patient),
    RecordNumber(Patient),
    GroupName(Patient),
    GroupValue(Patient, String),
    VoidReason(SittingId),
    FirstDue(Box<PlanForm>),
    Interval(Box<PlanForm>),
    Comprehension(Patient, ComprehensionTest),
    CopyOfKey {
        key: RecoveryKey,
        set_up: bool,
    },
    KeyForPin(Staff),
    KeyToRestore(Option<String>),
    PinToRestore(Staff),
    Setting(Typed),
    WifiPassword(Wifi),
    Date,
    Time(Date),
    Tag(Patient),
    ScaleName(Box<ScoringForm>),
    ScaleFactor(Box<ScoringForm>),
    WordToCorrect(Language),
    /// The word, and how it is said so far.
    HowToSay(Language, String, String),
}

#[derive(Clone, Debug, PartialEq)]
pub enum PinFor {
    FirstAdministrator(String),
    Newcomer(String),
    Member(Staff),
    Recovered(Staff, RecoveryKey),
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Keys {
    Secret,
    Number,
    /// Of up to five digits.
    Amount,
    /// The digits of the day, the month and the year.
    Date,
    /// Those of the hours and the minutes.
    Time,
    Recovery,
    Code,
    Name,
    Sentence,
    /// Kept as it is typed, with no capital to begin with.
    Exact,
}

impl Purpose {
    pub fn page(self) -> Page {
        let text = match &self {
            Self::Code(patient) => Some(patient.details.code.clone()),
            Self::Name(patient) => patient.details.name.clone(),
            Self::FamilyName(patient) => patient.details.particulars.family_name.clone(),
            Self::Born(patient) => patient.details.particulars.born.map(|born| born.strftime("%d%m%Y").to_string()),
            Self::RecordNumber(patient) => patient.details.particulars.record_number.clone(),
            Self::Comprehension(patient, test) => patient.details.comprehension.get(test).map(u32::to_string),
            Self::HowToSay(.., say) => Some(say.clone()),
            Self::Setting(typed) => Some(typed.before.clone()),
            _ => None,
        };
        Page::Entry(Box::new(Entry { purpose: self, text: text.unwrap_or_default() }))
    }

    pub(super) fn open(self) -> Move {
        Move::Open(self.page())
    }

    /// Its keys, and the key of the field's label. The hint's key is that with `-hint`.
    pub(super) fn asks(&self) -> (Keys, &'static str) {
        match self {
            Self::Pin(_) => (Keys::Secret, "pin"),
            Self::FirstAdministrator => (Keys::Name, "your-name"),
            Self::StaffName => (Keys::Name, "staff-name"),
            Self::NewPin(_) => (Keys::Secret, "new-pin"),
            Self::RepeatPin(..) => (Keys::Secret, "repeat-pin"),
            Self::NewCode | Self::Code(_) => (Keys::Code, "patient-code"),
            Self::NewName { .. } | Self::Name(_) => (Keys::Name, "patient-name"),
            Self::FamilyName(_) => (Keys::Name, "family-name"),
            Self::Born(_) => (Keys::Date, "born"),
            Self::RecordNumber(_) => (Keys::Code, "record-number"),
            Self::GroupName(_) => (Keys::Name, "group-name"),
            Self::GroupValue(..) => (Keys::Name, "group-value"),
            Self::VoidReason(_) => (Keys::Sentence, "void-reason"),
            Self::FirstDue(_) => (Keys::Date, "first-due"),
            Self::Interval(_) => (Keys::Number, "interval"),
            Self::Comprehension(..) => (Keys::Number, "comprehension-score"),
            Self::CopyOfKey { .. } => (Keys::Recovery, "recovery-key-copy"),
            Self::KeyForPin(_) | Self::KeyToRestore(_) => (Keys::Recovery, "recovery-key"),
            Self::PinToRestore(_) => (Keys::Secret, "restore-pin"),
            Self::Setting(typed) => typed.asks(),
            Self::WifiPassword(_) => (Keys::Exact, "wifi-password"),
            Self::Date => (Keys::Date, "clock-date"),
            Self::Time(_) => (Keys::Time, "clock-time"),
            Self::Tag(_) => (Keys::Code, "tag"),
            Self::ScaleName(_) => (Keys::Name, "scale-name"),
            Self::ScaleFactor(_) => (Keys::Code, "scale-factor"),
            Self::WordToCorrect(_) => (Keys::Name, "correction-word"),
            Self::HowToSay(..) => (Keys::Name, "correction-say"),
        }
    }

    pub(super) fn title(&self, context: &Context) -> String {
        match self {
            Self::Pin(staff) | Self::KeyForPin(staff) | Self::PinToRestore(staff) => staff.name.clone(),
            Self::FirstAdministrator => context.text("set-up"),
            Self::StaffName => context.text("add-staff"),
            Self::NewPin(whose) | Self::RepeatPin(whose, _) => match whose {
                PinFor::FirstAdministrator(_) => context.text("set-up"),
                PinFor::Newcomer(name) => name.clone(),
                PinFor::Member(staff) | PinFor::Recovered(staff, _) => staff.name.clone(),
            },
            Self::NewCode | Self::NewName { .. } => context.text("add-patient"),
            Self::Code(patient) | Self::Name(patient) | Self::Tag(patient) => patient.details.title(),
            Self::FamilyName(patient) | Self::Born(patient) | Self::RecordNumber(patient) => patient.details.title(),
            Self::GroupName(patient) => patient.details.title(),
            Self::GroupValue(_, name) => Group::name_in_words(name, context.language),
            Self::VoidReason(_) => context.text("void-result"),
            Self::FirstDue(_) | Self::Interval(_) => context.text("follow-up"),
            Self::Comprehension(_, test) => context.text(&format!("test-{test}")),
            Self::CopyOfKey { .. } => context.text("recovery-key"),
            Self::KeyToRestore(_) => context.text("restore"),
            Self::Setting(typed) => typed.title(context),
            Self::WifiPassword(wifi) => wifi.name.clone(),
            Self::Date | Self::Time(_) => context.text("set-clock"),
            Self::ScaleName(_) | Self::ScaleFactor(_) => context.text("state-scoring"),
            Self::WordToCorrect(_) => context.text("correction-add"),
            Self::HowToSay(_, word, _) => word.clone(),
        }
    }

    /// What the typed text leads to, or why it will not do.
    pub(super) fn submit(&mut self, context: &Context, text: &str) -> Result<Move, String> {
        let refused = |refusal: Refusal| context.language.refusal(&refusal);
        let (pin, name) = (Pin::new(text).map_err(refused), tidy_name(text).map_err(refused));
        let typed_key = text.parse::<RecoveryKey>().map_err(refused);
        let day = date(text).ok_or(context.text("clock-date-wrong"));
        Ok(match self.clone() {
            Self::Pin(staff) => Move::Ask(Request::SignIn { staff, pin: pin? }),
            Self::FirstAdministrator => Self::NewPin(PinFor::FirstAdministrator(name?)).open(),
            Self::StaffName => Self::NewPin(PinFor::Newcomer(name?)).open(),
            Self::NewPin(whose) => {
                let pin = pin?;
                pin.ensure_strong().map_err(refused)?;
                Move::Become(Self::RepeatPin(whose, pin).page())
            }
            Self::RepeatPin(whose, pin) if pin.digits() == text => match whose {
                PinFor::FirstAdministrator(name) => Move::Ask(Request::SetUp { name, pin }),
                PinFor::Newcomer(name) => AdminRequest::AddStaff { name, pin }.into(),
                PinFor::Member(staff) => AdminRequest::SetPin(staff.id, pin).into(),
                PinFor::Recovered(staff, key) => AdminRequest::Recover(staff.id, key, pin).into(),
            },
            Self::RepeatPin(whose, _) => {
                *self = Self::NewPin(whose);
                return Err(context.text("pins-differ"));
            }
            Self::NewCode => Self::NewName { code: name.map_err(|_| refused(Refusal::BadCode))? }.open(),
            Self::NewName { code } => Move::Ask(Request::AddPatient { code, name: text.to_owned() }),
            Self::Code(patient) => patient.changed(|details| details.code = text.to_owned()),
            Self::Name(patient) => patient.changed(|details| details.name = Some(text.to_owned())),
            Self::FamilyName(patient) => {
                patient.changed(|details| details.particulars.family_name = Some(text.to_owned()))
            }
            Self::Born(patient) => {
                let born = if text.is_empty() { None } else { Some(day?) };
                patient.changed(|details| details.particulars.born = born)
            }
            Self::RecordNumber(patient) => {
                patient.changed(|details| details.particulars.record_number = Some(text.to_owned()))
            }
            Self::GroupName(patient) => {
                RecordRequest::GroupValues(patient, Group::name_from(text).map_err(refused)?).into()
            }
            Self::GroupValue(patient, name) => {
                let Group { name, value } = Group::new(&name, text).map_err(refused)?;
                patient.changed(|details| drop(details.groups.insert(name, value)))
            }
            Self::VoidReason(sitting) => RecordRequest::Void(sitting, text.to_owned()).into(),
            Self::FirstDue(form) => {
                let first = if text.is_empty() { None } else { Some(day?) };
                Move::Return(form.changed(|plan| plan.first = first))
            }
            Self::Interval(form) => {
                let every = format!("{text}d").parse().map_err(refused)?;
                Move::Return(form.changed(|plan| plan.every = Some(every)))
            }
            Self::Comprehension(patient, test) => patient.changed(|details| {
                details.comprehension.remove(&test);
                details.comprehension.extend(text.parse().ok().map(|score| (test, score)));
            }),
            Self::CopyOfKey { key, set_up } if typed_key.as_ref() == Ok(&key) => {
                AdminRequest::AdoptKey { key, set_up }.into()
            }
            Self::CopyOfKey { .. } => return Err(context.text("recovery-key-differs")),
            Self::KeyForPin(staff) => AdminRequest::TryKey(staff.id, typed_key?).into(),
            Self::KeyToRestore(file) => AdminRequest::Restore { file, proof: Proof::Key(typed_key?) }.into(),
            Self::PinToRestore(staff) => AdminRequest::Restore { file: None, proof: Proof::Pin(staff, pin?) }.into(),
            Self::Tag(patient) => IdentityRequest::AddTag(patient.id, text.to_owned()).into(),
            Self::ScaleName(form) => name.map(|name| Move::Return(form.changed(|scale| scale.name = Some(name))))?,
            Self::ScaleFactor(form) => {
                let factor = text.trim().replace(',', ".").parse().map_err(|_| refused(Refusal::BadFactor))?;
                Move::Return(form.changed(|scale| scale.factor = factor))
            }
            Self::WordToCorrect(language) => {
                Self::HowToSay(language, name.map_err(|_| refused(Refusal::BadCorrection))?, String::new()).open()
            }
            Self::HowToSay(language, word, _) => {
                VoiceRequest::Correct { language, word, say: Some(text.to_owned()) }.into()
            }
            Self::Setting(typed) => typed.submit(context, text),
            Self::WifiPassword(wifi) => NetworkRequest::Join(wifi, text.into()).into(),
            Self::Date => {
                Self::Time(day.ok().filter(|day| YEARS.contains(&day.year())).ok_or(context.text("clock-date-wrong"))?)
                    .open()
            }
            Self::Time(date) => {
                let time = date.to_datetime(time(text).ok_or(context.text("clock-time-wrong"))?);
                let question = context.language.fill("set-clock-to", [("when", context.date_and_time(time).into())]);
                let warning = context.config.retention_days.map(|_| context.text("clock-erases")).unwrap_or_default();
                let consequence = joined(" ", [question, warning]);
                Confirm::before(AdminRequest::SetClock(time).into(), context.text("set-clock"), consequence)
            }
        })
    }
}

pub(super) fn date(digits: &str) -> Option<Date> {
    Date::new(digits.get(4..8)?.parse().ok()?, digits.get(2..4)?.parse().ok()?, digits.get(..2)?.parse().ok()?).ok()
}

pub(super) fn time(digits: &str) -> Option<Time> {
    Time::new(digits.get(..2)?.parse().ok()?, digits.get(2..4)?.parse().ok()?, 0, 0).ok()
}
