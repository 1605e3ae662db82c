//! Every page of the desk, and how each takes its place on the stack.

use std::mem::discriminant;

use super::admin::AdminPage;
use super::entry::Entry;
use super::keyboard::Layer;
use super::view::View;
use super::{Context, Latest, Request, Search, Shown, Study};
use super::{access, analysis, assign, checks, confirm, drive, move_result, patients, sign_in, status};
use crate::core::drive::{Contents, Faults};
use crate::core::instrument::InstrumentId;
use crate::core::record::PatientFile;
use crate::core::record::{Patient, Staff, Ticket};
use crate::core::status::Condition;

#[derive(Clone, Debug, PartialEq)]
pub enum Page {
    Admin(Box<AdminPage>),
    Who(Vec<Staff>),
    Entry(Box<Entry>),
    Confirm(Box<confirm::Confirm>),
    Analyses(Vec<crate::core::instrument::Edition>),
    Analysis(Box<Study>),
    Results(Latest),
    Result(Shown),
    MoveResult(Box<move_result::MoveResult>),
    Patients(Search),
    Patient(Box<PatientFile>),
    Details(Patient),
    Access(Patient),
    Assign(Box<assign::Draft>),
    Ticket(Box<(Patient, Ticket)>),
    Station(Condition),
    Checks(Vec<(crate::core::checks::Check, crate::core::checks::Finding)>),
    Instrument(InstrumentId),
    Export(Box<drive::ExportForm>),
    Install(Contents),
    WordingForm(Box<drive::WordingForm>),
    Forms(drive::Forms),
    Import(Box<drive::Preview>),
    Flags(Box<drive::Flags>),
    Faults(Faults),
    Wordings(drive::Wordings),
}

impl Page {
    pub(super) fn view(&self, context: &Context, layer: Layer) -> View {
        match self {
            Self::Admin(page) => page.view(context),
            Self::Who(staff) => sign_in::who(context, staff),
            Self::Entry(entry) => entry.view(context, layer),
            Self::Confirm(confirm) => confirm.view(context),
            Self::Analyses(editions) => analysis::choose(context, editions),
            Self::Analysis(study) => study.view(context),
            Self::Results(latest) => latest.view(context),
            Self::Result(shown) => shown.view(context),
            Self::MoveResult(moving) => moving.view(context, layer),
            Self::Patients(search) => search.view(context, layer),
            Self::Patient(file) => file.view(context),
            Self::Details(patient) => patients::details(context, patient),
            Self::Access(patient) => access::view(context, patient),
            Self::Assign(draft) => draft.view(context),
            Self::Ticket(issued) => assign::ticket(context, &issued.0, &issued.1),
            Self::Checks(findings) => checks::view(context, findings),
            Self::Station(status) => status.view(context),
            Self::Instrument(id) => status::instrument(context, id),
            Self::Export(form) => form.view(context),
            Self::Install(contents) => contents.view(context),
            Self::WordingForm(form) => form.view(context),
            Self::Forms(forms) => forms.view(context),
            Self::Import(preview) => preview.view(context),
            Self::Flags(flags) => flags.view(context),
            Self::Faults(faults) => faults.view(context),
            Self::Wordings(wordings) => wordings.view(context),
        }
    }

    pub(super) fn is_tab(&self) -> bool {
        matches!(self, Self::Results(_) | Self::Patients(_) | Self::Station(_))
    }

    /// Whether `other` is this page brought up to date, which keeps its place in the rows.
    pub(super) fn is_same_as(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Result(one), Self::Result(other)) => one.result.sitting.id == other.result.sitting.id,
            _ => self.is_like(other),
        }
    }

    pub(super) fn is_like(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Admin(one), Self::Admin(other)) => one.is_like(other),
            _ => discriminant(self) == discriminant(other),
        }
    }

    /// What brings this page up to date when the desk comes back to it.
    pub(super) fn refresh(&self) -> Option<Request> {
        match self {
            Self::Results(latest) => Some(Request::Results { most: latest.most }),
            Self::Patients(search) => Some(Request::Patients { typed: search.typed.clone() }),
            Self::Patient(file) => Some(Request::Patient(file.patient.id)),
            Self::Station(_) => Some(Request::Station),
            Self::Admin(page) => page.refresh(),
            _ => None,
        }
    }
}
