//! The pages for looking after a station: staff, backups, the audit trail, erasure and the clock.

pub(super) mod backups;
mod clock;
pub(super) mod staff;
#[cfg(test)]
mod tests;
mod trail;

use jiff::civil::DateTime;
use uuid::Uuid;

use super::confirm::Confirm;
use super::settings::Topic;
use super::view::{Row, Tone};
use super::{Context, Move, Request, VoiceRequest};
use crate::core::record::{Moment, Patient, PatientId, Pin, Staff, StaffId};
use crate::core::recovery_key::RecoveryKey;
use crate::core::status::Proof;

pub use trail::Trail;

/// Whose misses the tries at a recovery key or a restore are counted as.
pub(super) const NOBODY: StaffId = StaffId(Uuid::nil());

/// A new key is only shown, and counts for nothing until it is adopted. A restore takes a file on the USB drive,
/// or with none the latest automatic backup.
#[derive(Clone, Debug, PartialEq)]
pub enum AdminRequest {
    Staff,
    AddStaff { name: String, pin: Pin },
    RemoveStaff(StaffId),
    SetAdmin(StaffId, bool),
    SetPin(StaffId, Pin),
    Forgotten(Staff),
    TryKey(StaffId, RecoveryKey),
    Recover(StaffId, RecoveryKey, Pin),
    NewKey { set_up: bool },
    AdoptKey { key: RecoveryKey, set_up: bool },
    Trail { before: Option<i64> },
    Erase(PatientId),
    Backups,
    BackUpToDrive,
    DiscardSetAside,
    Clock,
    SetClock(DateTime),
    ConfirmClock,
    DriveBackups,
    Restore { file: Option<String>, proof: Proof },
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

impl Context {
    pub(super) fn date_and_time(&self, time: DateTime) -> String {
        format!("{}, {}", self.language.date(time.date()), time.strftime("%H:%M"))
    }

    fn explain(&self, key: &str) -> Row {
        Row::note(Tone::Plain, self.text(key)).id(key)
    }

    pub(super) fn restored(&self, made: Moment) -> Row {
        Row::note(Tone::Good, self.language.fill("backup-restored", [("when", made.in_words(self.language).into())]))
    }
}

/// The links on the station's own page.
pub(super) fn links(context: &Context) -> Vec<Row> {
    let mut rows = Vec::new();
    if !context.config.is_on_computer() {
        rows.push(context.link("test-sound", Move::TestSound).icon("listen"));
        rows.push(context.link("voices", VoiceRequest::All.into()).icon("speaking"));
    }
    rows.push(context.link("clock", AdminRequest::Clock.into()).icon("clock"));
    rows.push(context.link("backups", AdminRequest::Backups.into()).icon("backup"));
    rows.extend(context.user.iter().map(|user| staff::own_pin(context, user)));
    if context.is_admin() {
        rows.push(Topic::All.link(context));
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
