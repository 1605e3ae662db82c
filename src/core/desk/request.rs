//! What the desk asks of the store, and what comes back.

use std::sync::Arc;

use super::{Page, keeping};
use crate::core::instrument::Library;
use crate::core::record::{
    Details, Moment, Order, Patient, PatientId, Pin, Refusal, SittingId, Staff, TicketId, Visit,
};

#[derive(Clone, Debug, PartialEq)]
pub enum Request {
    /// Who can sign in.
    Door,
    Keeping(keeping::Ask),
    SignIn {
        staff: Staff,
        pin: Pin,
    },
    /// Refused once the station has staff.
    SetUp {
        name: String,
        pin: Pin,
    },
    Results {
        most: usize,
    },
    Result(SittingId),
    Analysis(super::AnalysisRequest),
    Paperwork(super::Paperwork),
    Patients {
        typed: String,
    },
    Patient(PatientId),
    AddPatient(Details),
    ChangePatient(Patient),
    ChangeAccess(Patient),
    Assign {
        patient: PatientId,
        orders: Vec<Order>,
        hand_over: bool,
    },
    HandOver(TicketId),
    Transfer(super::transfer::Transfer),
    WithdrawTicket {
        patient: PatientId,
        ticket: TicketId,
    },
    Station,
    Checks(crate::core::voice::Health),
}

#[derive(Clone, Debug)]
pub enum Reply {
    Door(Vec<Staff>),
    SignedIn(Staff, Arc<Library>),
    WrongPin,
    /// In place of any other reply, once the database has been set aside.
    Damaged(keeping::Offer),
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
    HandOver(Box<Visit>),
    /// A reply that comes with new questionnaires or wording.
    Changed(Arc<Library>, Box<Reply>),
}

#[derive(Clone, Debug)]
pub enum Failure {
    Refused(Refusal),
    /// With the cause in English, for whoever looks after the station.
    Broken(String),
}

/// What is amiss on the station, as far as the store and the disk can tell.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Condition {
    pub clock_went_back: bool,
    /// The folder is on storage that is emptied at power-off.
    pub volatile: bool,
    /// The keys of the warnings about backups, erasure and the recovery key.
    pub keeping: Vec<&'static str>,
    pub low_space: bool,
    pub set_aside: u32,
    /// None on a station without a server.
    pub sharing: Option<crate::core::record::Sharing>,
    pub broken_instruments: Vec<String>,
}
