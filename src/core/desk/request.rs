//! What the desk asks of the store, and what comes back.

use std::sync::Arc;

use super::admin::AdminRequest;
use super::drive::DriveRequest;
use super::settings::{BrowserRequest, NetworkRequest, SettingsRequest};
use super::{
    CaseloadRequest, FollowUpRequest, IdentityRequest, Page, RecordRequest, Refile, SendRequest, SheetRequest,
    VoiceRequest,
};
use crate::core::checks::{Check, Finding};
use crate::core::export::Report;
use crate::core::guide::Guide;
use crate::core::instrument::{Definition, InstrumentId, Language, Statement, WordingKind};
use crate::core::record::Order;
use crate::core::record::{Mode, Moment, Patient, PatientId, Pin, SittingId, Staff, TicketId, Visit};
use crate::core::sending::Listed;
use crate::core::status::RestoreOffer;
use crate::core::voice::Health;

#[derive(Clone, Debug, PartialEq)]
pub enum Request {
    Door,
    SignIn {
        staff: Staff,
        pin: Pin,
    },
    SetUp {
        name: String,
        pin: Pin,
    },
    StillSignedIn,
    Results {
        most: usize,
    },
    Result(SittingId),
    SaveReport {
        sitting: SittingId,
        report: Report,
        language: Language,
        named: bool,
    },
    Refile(Box<Refile>),
    MoveResult {
        sitting: SittingId,
        to: PatientId,
    },
    LabelForm(SittingId, WordingKind),
    /// With the result that it was asked from, if any.
    StateScoring {
        definition: Arc<Definition>,
        statement: Statement,
        sitting: Option<SittingId>,
    },
    Analyses,
    Analysis {
        instrument: InstrumentId,
        consented: bool,
    },
    SaveGuide(Guide, Language),
    Patients {
        typed: String,
    },
    Patient(PatientId),
    AddPatient {
        code: String,
        name: String,
    },
    ChangePatient(Patient),
    ChangeAccess(Patient),
    /// With what is to be ticked already.
    Draft(Patient, Option<Order>),
    /// The patient comes whole, since the page can change how a partner's questions speak of them.
    Assign {
        patient: Patient,
        instruments: Vec<InstrumentId>,
        language: Language,
        mode: Mode,
        hand_over: bool,
    },
    HandOver(TicketId),
    SaveTicket {
        patient: PatientId,
        ticket: TicketId,
    },
    WithdrawTicket(TicketId),
    Station,
    Checks(Health),
    SaveChecks(Vec<(Check, Finding)>),
    Settings(SettingsRequest),
    Network(NetworkRequest),
    Browser(BrowserRequest),
    Send(SendRequest),
    Admin(AdminRequest),
    Drive(DriveRequest),
    Voices(VoiceRequest),
    Identity(IdentityRequest),
    Record(RecordRequest),
    FollowUp(FollowUpRequest),
    Sheet(SheetRequest),
    Caseload(CaseloadRequest),
}

#[derive(Clone, Debug)]
pub enum Reply {
    Door(Vec<Staff>),
    SignedIn(Staff),
    Nothing,
    WrongPin,
    /// In place of any other reply, once the database has been set aside.
    Damaged(RestoreOffer),
    Restored {
        staff: Vec<Staff>,
        made: Moment,
    },
    /// Where the stack already holds a page of this kind, the desk goes back to it.
    Page(Page),
    /// Says that something was done, in the message with this key, which may use `$name`.
    Done {
        key: &'static str,
        name: String,
        page: Option<Page>,
    },
    /// As `Done`, with what the record system still has of the patient.
    Erased {
        key: &'static str,
        code: String,
        sent: Vec<Listed>,
        page: Page,
    },
    /// The page of a setting that has just been stored.
    Chosen(Page),
    Restart,
    HandOver(Box<Visit>),
}

impl Reply {
    pub fn done(key: &'static str, name: impl Into<String>, page: Option<Page>) -> Self {
        Self::Done { key, name: name.into(), page }
    }
}

impl From<Page> for Reply {
    fn from(page: Page) -> Self {
        Self::Page(page)
    }
}
