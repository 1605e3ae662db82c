//! The pages for looking after a station: staff, backups, the audit trail, erasure and the clock.

mod asking;
mod backups;
mod clock;
mod staff;
#[cfg(test)]
mod tests;
mod trail;

use jiff::civil::DateTime;
use uuid::Uuid;

use super::confirm::Confirm;
use super::view::{Row, Tone, View};
use super::{Context, Move, Page, Request};
use crate::core::record::{Moment, Patient, PatientId, Pin, Staff, StaffId};
use crate::core::recovery_key::RecoveryKey;

pub use asking::Asking;
use asking::PinFor;
pub use backups::{Backups, Offer};
pub use clock::Clock;
pub use trail::Trail;

/// Whose misses the tries at a recovery key or a restore are counted as.
pub(super) const NOBODY: StaffId = StaffId(Uuid::nil());

#[derive(Clone, Debug, PartialEq)]
pub enum Ask {
    Staff,
    AddStaff {
        name: String,
        pin: Pin,
    },
    RemoveStaff(StaffId),
    SetAdmin(StaffId, bool),
    SetPin(StaffId, Pin),
    Forgotten(Staff),
    TryKey(StaffId, RecoveryKey),
    Recover(StaffId, RecoveryKey, Pin),
    /// Shows a key, which counts for nothing until it is adopted.
    NewKey {
        set_up: bool,
    },
    AdoptKey {
        key: RecoveryKey,
        set_up: bool,
    },
    Trail {
        before: Option<i64>,
    },
    Erase(PatientId),
    Backups,
    BackUpToDrive,
    DiscardSetAside,
    Clock,
    SetClock(DateTime),
    ConfirmClock,
    DriveBackups,
    /// A file on the USB drive, or with none the latest automatic backup.
    Restore {
        file: Option<String>,
        proof: Proof,
    },
}

#[derive(Clone, Debug, PartialEq)]
pub enum Proof {
    Pin(Staff, Pin),
    Key(RecoveryKey),
}

#[derive(Clone, Copy, PartialEq)]
pub enum Rank {
    /// The request carries its own proof, or shows nothing of patients.
    Anyone,
    Staff,
    Administrator,
}

impl Ask {
    /// The least that `user` must be to ask this.
    pub fn needs(&self, user: Option<StaffId>) -> Rank {
        match self {
            Self::Forgotten(_) | Self::TryKey(..) | Self::Recover(..) | Self::DriveBackups | Self::Restore { .. } => {
                Rank::Anyone
            }
            Self::SetPin(id, _) if Some(*id) == user => Rank::Staff,
            Self::Backups | Self::BackUpToDrive | Self::Clock | Self::SetClock(_) | Self::ConfirmClock => Rank::Staff,
            Self::Staff | Self::AddStaff { .. } | Self::RemoveStaff(_) | Self::SetAdmin(..) | Self::SetPin(..) => {
                Rank::Administrator
            }
            Self::NewKey { .. }
            | Self::AdoptKey { .. }
            | Self::Trail { .. }
            | Self::Erase(_)
            | Self::DiscardSetAside => Rank::Administrator,
        }
    }

    pub(super) fn is_guess(&self) -> bool {
        matches!(self, Self::TryKey(..) | Self::Restore { .. })
    }
}

impl From<Ask> for Move {
    fn from(ask: Ask) -> Self {
        Self::Ask(Request::Keeping(ask))
    }
}

#[derive(Clone, Debug, PartialEq)]
pub enum Sheet {
    Staff(Vec<Staff>),
    Member(Staff),
    Forgotten { staff: Staff, misses: u32 },
    Key { key: RecoveryKey, set_up: bool },
    Trail(Trail),
    Backups(Backups),
    Clock(Clock),
    Damaged(Offer),
    DriveBackups(Vec<String>),
}

impl From<Sheet> for Page {
    fn from(sheet: Sheet) -> Self {
        Self::Keeping(Box::new(sheet))
    }
}

impl Sheet {
    /// Where an administrator whose recovery key was right goes on.
    pub fn new_pin_after(staff: Staff, key: RecoveryKey) -> Page {
        Asking::NewPin(PinFor::Recovered(staff, key)).page()
    }

    pub(super) fn view(&self, context: &Context) -> View {
        match self {
            Self::Staff(staff) => staff::roster(context, staff),
            Self::Member(member) => staff::member(context, member),
            Self::Forgotten { staff, .. } => staff::forgotten(context, staff),
            Self::Key { key, set_up } => backups::key(context, key, *set_up),
            Self::Trail(trail) => trail.view(context),
            Self::Backups(backups) => backups.view(context),
            Self::Clock(clock) => clock.view(context),
            Self::Damaged(offer) => offer.view(context),
            Self::DriveBackups(names) => backups::on_drive(context, names),
        }
    }

    /// Whether the desk goes back to this page to show `other`. Each stretch of the trail is a page of its own.
    pub(super) fn is_like(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Trail(one), Self::Trail(other)) => one.before == other.before,
            _ => std::mem::discriminant(self) == std::mem::discriminant(other),
        }
    }

    pub(super) fn refresh(&self) -> Option<Request> {
        match self {
            Self::Staff(_) => Some(Request::Keeping(Ask::Staff)),
            Self::Clock(_) => Some(Request::Keeping(Ask::Clock)),
            _ => None,
        }
    }

    /// The misses of [`NOBODY`] that the store remembers.
    pub(super) fn misses(&self) -> u32 {
        match self {
            Self::Forgotten { misses, .. } | Self::Damaged(Offer { misses, .. }) => *misses,
            _ => 0,
        }
    }
}

impl Context {
    fn is_admin(&self) -> bool {
        self.user.as_ref().is_some_and(|user| user.admin)
    }

    fn when(&self, moment: Moment) -> String {
        self.date_and_time(moment.local().datetime())
    }

    fn date_and_time(&self, time: DateTime) -> String {
        format!("{}, {}", self.language.date(time.date()), time.strftime("%H:%M"))
    }

    fn explain(&self, key: &str) -> Row {
        Row::note(Tone::Plain, self.text(key)).id(key)
    }

    pub(super) fn restored(&self, made: Moment) -> Row {
        Row::note(Tone::Good, self.language.fill("backup-restored", [("when", self.when(made).into())]))
    }
}

/// The links on the station's own page.
pub(super) fn links(context: &Context) -> Vec<Row> {
    let mut rows =
        Vec::from_iter((!context.config.desk_only).then(|| context.link("test-sound", Move::TestSound).icon("listen")));
    rows.push(context.link("clock", Ask::Clock.into()).icon("clock"));
    rows.push(context.link("backups", Ask::Backups.into()).icon("backup"));
    rows.extend(context.user.iter().map(|user| staff::own_pin(context, user)));
    if context.is_admin() {
        rows.push(context.link("manage-staff", Ask::Staff.into()).icon("staff"));
        rows.push(context.link("audit-trail", Ask::Trail { before: None }.into()).icon("history"));
    }
    rows
}

/// The link that erases a patient, for those who may.
pub(super) fn erase_link(context: &Context, patient: &Patient) -> Option<Row> {
    let consequence = context.language.fill("erase-consequence", [("name", patient.details.title().into())]);
    let ask = Confirm::before(Ask::Erase(patient.id).into(), context.text("erase-patient"), consequence);
    context.is_admin().then(|| context.link("erase-patient", ask).icon("delete").tone(Tone::Caution))
}
