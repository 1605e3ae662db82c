//! The pages for looking after a station: staff, backups, the audit trail, erasure and the clock.

mod backups;
mod clock;
mod entry;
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
use crate::core::status::{Backups, Clock, Proof, RestoreOffer};

pub use entry::AdminEntry;
use entry::PinFor;

pub use trail::Trail;

/// Whose misses the tries at a recovery key or a restore are counted as.
pub(super) const NOBODY: StaffId = StaffId(Uuid::nil());

#[derive(Clone, Debug, PartialEq)]
pub enum AdminRequest {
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

impl AdminRequest {
    pub(super) fn is_guess(&self) -> bool {
        matches!(self, Self::TryKey(..) | Self::Restore { .. })
    }
}

impl From<AdminRequest> for Move {
    fn from(request: AdminRequest) -> Self {
        Self::Ask(Request::Admin(request))
    }
}

#[derive(Clone, Debug, PartialEq)]
pub enum AdminPage {
    Staff(Vec<Staff>),
    Member(Staff),
    Forgotten { staff: Staff, misses: u32 },
    Key { key: RecoveryKey, set_up: bool },
    Trail(Trail),
    Backups(Backups),
    Clock(Clock),
    Damaged(RestoreOffer),
    DriveBackups(Vec<String>),
}

impl From<AdminPage> for Page {
    fn from(page: AdminPage) -> Self {
        Self::Admin(Box::new(page))
    }
}

impl AdminPage {
    /// Where an administrator whose recovery key was right goes on.
    pub fn new_pin_after(staff: Staff, key: RecoveryKey) -> Page {
        AdminEntry::NewPin(PinFor::Recovered(staff, key)).page()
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
            Self::Staff(_) => Some(Request::Admin(AdminRequest::Staff)),
            Self::Clock(_) => Some(Request::Admin(AdminRequest::Clock)),
            _ => None,
        }
    }

    /// The misses of [`NOBODY`] that the store remembers.
    pub(super) fn misses(&self) -> u32 {
        match self {
            Self::Forgotten { misses, .. } | Self::Damaged(RestoreOffer { misses, .. }) => *misses,
            _ => 0,
        }
    }
}

impl Context {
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
    rows.push(context.link("clock", AdminRequest::Clock.into()).icon("clock"));
    rows.push(context.link("backups", AdminRequest::Backups.into()).icon("backup"));
    rows.extend(context.user.iter().map(|user| staff::own_pin(context, user)));
    if context.is_admin() {
        rows.push(context.link("manage-staff", AdminRequest::Staff.into()).icon("staff"));
        rows.push(context.link("audit-trail", AdminRequest::Trail { before: None }.into()).icon("history"));
    }
    rows
}

/// The link that erases a patient, for those who may.
pub(super) fn erase_link(context: &Context, patient: &Patient) -> Option<Row> {
    let consequence = context.language.fill("erase-consequence", [("name", patient.details.title().into())]);
    let ask = Confirm::before(AdminRequest::Erase(patient.id).into(), context.text("erase-patient"), consequence);
    context.is_admin().then(|| context.link("erase-patient", ask).icon("delete").tone(Tone::Caution))
}
