//! What these pages have typed in: names, PINs, the recovery key, the date and the time.

use jiff::civil::{Date, Time};

use super::{AdminRequest, Proof};
use crate::core::desk::confirm::Confirm;
use crate::core::desk::entry::{Keys, Purpose};
use crate::core::desk::{Context, Move, Page};
use crate::core::record::{Pin, Staff, tidy_name};
use crate::core::recovery_key::RecoveryKey;
use crate::core::refusal::Refusal;

/// A year outside these is a slip of the finger.
const YEARS: std::ops::RangeInclusive<i16> = 2025..=2099;

#[derive(Clone, Debug, PartialEq)]
pub enum AdminEntry {
    StaffName,
    NewPin(PinFor),
    RepeatPin(PinFor, Pin),
    /// The key that was just shown, typed from the paper that it was copied to.
    CopyOfKey {
        key: RecoveryKey,
        set_up: bool,
    },
    KeyForPin(Staff),
    KeyToRestore(Option<String>),
    PinToRestore(Staff),
    Date,
    Time(Date),
}

#[derive(Clone, Debug, PartialEq)]
pub enum PinFor {
    Newcomer(String),
    Member(Staff),
    Recovered(Staff, RecoveryKey),
}

impl AdminEntry {
    pub(super) fn page(self) -> Page {
        Purpose::Admin(self).page()
    }

    pub(super) fn open(self) -> Move {
        Move::Open(self.page())
    }

    pub(in crate::core::desk) fn asks(&self) -> (Keys, &'static str) {
        match self {
            Self::StaffName => (Keys::Name, "staff-name"),
            Self::NewPin(_) => (Keys::Secret, "new-pin"),
            Self::RepeatPin(..) => (Keys::Secret, "repeat-pin"),
            Self::CopyOfKey { .. } => (Keys::Recovery, "recovery-key-copy"),
            Self::KeyForPin(_) | Self::KeyToRestore(_) => (Keys::Recovery, "recovery-key"),
            Self::PinToRestore(_) => (Keys::Secret, "restore-pin"),
            Self::Date => (Keys::Pattern("__-__-____"), "clock-date"),
            Self::Time(_) => (Keys::Pattern("__:__"), "clock-time"),
        }
    }

    pub(in crate::core::desk) fn title(&self, context: &Context) -> String {
        match self {
            Self::StaffName => context.text("add-staff"),
            Self::NewPin(whose) | Self::RepeatPin(whose, _) => match whose {
                PinFor::Newcomer(name) => name.clone(),
                PinFor::Member(staff) | PinFor::Recovered(staff, _) => staff.name.clone(),
            },
            Self::KeyForPin(staff) | Self::PinToRestore(staff) => staff.name.clone(),
            Self::CopyOfKey { .. } => context.text("recovery-key"),
            Self::KeyToRestore(_) => context.text("restore"),
            Self::Date | Self::Time(_) => context.text("set-clock"),
        }
    }

    /// Whether what is typed here could be a guess, and so has to wait after misses.
    pub(in crate::core::desk) fn is_guess(&self) -> bool {
        matches!(self, Self::KeyForPin(_) | Self::KeyToRestore(_) | Self::PinToRestore(_))
    }

    pub(in crate::core::desk) fn submit(&mut self, context: &Context, text: &str) -> Result<Move, String> {
        let refused = |refusal: Refusal| context.refusal(&refusal);
        let pin = || Pin::new(text).map_err(refused);
        let typed_key = || text.parse::<RecoveryKey>().map_err(refused);
        Ok(match self.clone() {
            Self::StaffName => Self::NewPin(PinFor::Newcomer(tidy_name(text).map_err(refused)?)).open(),
            Self::NewPin(whose) => Move::Become(Self::RepeatPin(whose, pin()?).page()),
            Self::RepeatPin(whose, pin) if pin.digits() == text => Move::from(match whose {
                PinFor::Newcomer(name) => AdminRequest::AddStaff { name, pin },
                PinFor::Member(staff) => AdminRequest::SetPin(staff.id, pin),
                PinFor::Recovered(staff, key) => AdminRequest::Recover(staff.id, key, pin),
            }),
            Self::RepeatPin(whose, _) => {
                *self = Self::NewPin(whose);
                return Err(context.text("pins-differ"));
            }
            Self::CopyOfKey { key, set_up } if typed_key().as_ref() == Ok(&key) => {
                AdminRequest::AdoptKey { key, set_up }.into()
            }
            Self::CopyOfKey { .. } => return Err(context.text("recovery-key-differs")),
            Self::KeyForPin(staff) => AdminRequest::TryKey(staff.id, typed_key()?).into(),
            Self::KeyToRestore(file) => AdminRequest::Restore { file, proof: Proof::Key(typed_key()?) }.into(),
            Self::PinToRestore(staff) => AdminRequest::Restore { file: None, proof: Proof::Pin(staff, pin()?) }.into(),
            Self::Date => Self::Time(date(text).ok_or(context.text("clock-date-wrong"))?).open(),
            Self::Time(date) => {
                let time = date.to_datetime(time(text).ok_or(context.text("clock-time-wrong"))?);
                let question = context.language.fill("set-clock-to", [("when", context.date_and_time(time).into())]);
                let warning = context.config.retention_days.map(|_| context.text("clock-erases")).unwrap_or_default();
                let consequence = crate::core::desk::view::joined(" ", [question, warning]);
                Confirm::before(AdminRequest::SetClock(time).into(), context.text("set-clock"), consequence)
            }
        })
    }
}

fn date(digits: &str) -> Option<Date> {
    let year = digits.get(4..)?.parse().ok().filter(|year| YEARS.contains(year))?;
    Date::new(year, digits.get(2..4)?.parse().ok()?, digits.get(..2)?.parse().ok()?).ok()
}

fn time(digits: &str) -> Option<Time> {
    Time::new(digits.get(..2)?.parse().ok()?, digits.get(2..4)?.parse().ok()?, 0, 0).ok()
}
