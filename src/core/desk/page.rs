//! Every page of the desk, and how each takes its place on the stack.

use std::mem::discriminant;
use std::path::PathBuf;

use super::admin::{self, AdminRequest};
use super::entry::Entry;
use super::keyboard::Layer;
use super::pictures::Pictures;
use super::scoring::ScoringForm;
use super::settings::{self, DisplayForm, SettingsRequest, Topic};
use super::view::View;
use super::{CaseloadPage, FollowUpRequest, FormsPreview, ListPreview, WaitingList};
use super::{Context, Identity, Latest, Queues, Request, Search, SendRequest, Shown, Study, VoiceRequest};
use super::{access, analysis, assign, confirm, drive, identity, lock, status, voices};
use super::{caseload, details, follow_ups, guide, sending, sheets};
use crate::core::drive::{Contents, Faults};
use crate::core::guide::Guide;
use crate::core::instrument::{InstrumentId, Language};
use crate::core::network::Network;
use crate::core::record::Group;
use crate::core::record::{Patient, PatientFile, PatientId, Photograph, Staff, Ticket};
use crate::core::recovery_key::RecoveryKey;
use crate::core::sending::Route;
use crate::core::status::{Backups, Clock, Condition, Configured, RestoreOffer};
use crate::core::voice::VoiceState;
use crate::core::web::{Invitation, Serving};

#[derive(Clone, Debug, PartialEq)]
pub enum Page {
    Who(Vec<Staff>),
    Entry(Box<Entry>),
    Confirm(Box<confirm::Confirm>),
    Analyses {
        editions: Vec<crate::core::instrument::Edition>,
        consented: bool,
    },
    Caseloads {
        instruments: Vec<InstrumentId>,
        consented: bool,
    },
    Caseload(Box<CaseloadPage>),
    Waiting(WaitingList),
    Groups(Vec<Group>),
    Plan(Box<follow_ups::PlanForm>),
    Sheets {
        files: Vec<PathBuf>,
        of_forms: bool,
    },
    List(Box<ListPreview>),
    PaperForms(Box<FormsPreview>),
    Guide(Guide, Language),
    Analysis(Box<Study>),
    Results(Latest),
    Result(Shown),
    Refile(Box<super::Refile>),
    Patients(Search),
    Patient(Box<PatientFile>),
    /// With those who may be the same person.
    Details(Box<(Patient, Vec<Patient>)>),
    /// A patient, the name of a group, and the groups that there are.
    GroupValues(Box<(Patient, String, Vec<Group>)>),
    Access(Box<Patient>),
    Identity(Box<Identity>),
    Photographs(PatientId, Vec<PathBuf>),
    Photograph(Box<(Patient, Photograph)>),
    Pictures(Box<Pictures>),
    Scoring(Box<ScoringForm>),
    Assign(Box<assign::Draft>),
    Ticket(Box<(Patient, Ticket)>),
    Station(Condition),
    Checks(Vec<(crate::core::checks::Check, crate::core::checks::Finding)>),
    Voices(Vec<VoiceState>),
    Voice(Box<VoiceState>),
    Correction {
        language: Language,
        word: String,
        say: String,
    },
    Instrument(InstrumentId),
    Export(Box<drive::ExportForm>),
    Install(Contents),
    WordingForm(Box<drive::WordingForm>),
    Forms(drive::Forms),
    Import(Box<drive::Preview>),
    Flags(Box<drive::Flags>),
    Faults(Faults),
    Wordings(drive::Wordings),
    Staff(Vec<Staff>),
    Member(Staff),
    ForgottenPin {
        staff: Staff,
        misses: u32,
    },
    RecoveryKey {
        key: RecoveryKey,
        set_up: bool,
    },
    Trail(admin::Trail),
    Backups(Backups),
    Clock(Clock),
    Settings(Topic, Box<Configured>),
    Display(DisplayForm),
    DisplayOnTrial,
    Network(Network),
    Serving(Box<Serving>),
    Invitation(Box<Invitation>),
    Queues(Queues),
    /// Each with why it does not work.
    RoutesTried(Vec<(Route, Option<String>)>),
    /// With the made-up patient of the trial sitting, if there is one.
    SetUp(Option<Box<Patient>>),
    Damaged(RestoreOffer),
    DriveBackups(Vec<String>),
}

impl Page {
    pub(super) fn view(&self, context: &Context, layer: Layer) -> View {
        match self {
            Self::Who(staff) => lock::who(context, staff),
            Self::Entry(entry) => entry.view(context, layer),
            Self::Confirm(confirm) => confirm.view(context),
            Self::Analyses { editions, consented } => analysis::choose(context, editions, *consented),
            Self::Caseloads { instruments, consented } => caseload::choose(context, instruments, *consented),
            Self::Caseload(caseload) => caseload.view(context),
            Self::Waiting(list) => list.view(context),
            Self::Groups(groups) => follow_ups::groups(context, groups),
            Self::Plan(form) => form.view(context),
            Self::Sheets { files, of_forms } => sheets::on_drive(context, files, *of_forms),
            Self::List(preview) => preview.view(context),
            Self::PaperForms(preview) => preview.view(context),
            Self::Guide(which, language) => guide::view(context, *which, *language),
            Self::Analysis(study) => study.view(context),
            Self::Results(latest) => latest.view(context),
            Self::Result(shown) => shown.view(context),
            Self::Refile(moving) => moving.view(context, layer),
            Self::Patients(search) => search.view(context, layer),
            Self::Patient(file) => file.view(context),
            Self::Details(both) => details::view(context, &both.0, &both.1),
            Self::GroupValues(all) => details::group_values(context, &all.0, &all.1, &all.2),
            Self::Access(patient) => access::view(context, patient),
            Self::Identity(identity) => identity.view(context),
            Self::Photographs(patient, files) => identity::on_drive(context, *patient, files),
            Self::Photograph(tried) => identity::tried(context, &tried.0, &tried.1),
            Self::Pictures(pictures) => pictures.view(context),
            Self::Scoring(form) => form.view(context),
            Self::Assign(draft) => draft.view(context),
            Self::Ticket(issued) => assign::ticket(context, &issued.0, &issued.1),
            Self::Checks(findings) => status::checks(context, findings),
            Self::Station(status) => status.view(context),
            Self::Voices(states) => voices::all(context, states),
            Self::Voice(state) => state.view(context),
            Self::Correction { language, word, say } => voices::correction(context, *language, word, say),
            Self::Instrument(id) => status::instrument(context, id),
            Self::Export(form) => form.view(context),
            Self::Install(contents) => contents.view(context),
            Self::WordingForm(form) => form.view(context),
            Self::Forms(forms) => forms.view(context),
            Self::Import(preview) => preview.view(context),
            Self::Flags(flags) => flags.view(context),
            Self::Faults(faults) => faults.view(context),
            Self::Wordings(wordings) => wordings.view(context),
            Self::Staff(staff) => admin::staff::roster(context, staff),
            Self::Member(member) => admin::staff::member(context, member),
            Self::ForgottenPin { staff, .. } => admin::staff::forgotten(context, staff),
            Self::RecoveryKey { key, set_up } => admin::backups::key(context, key, *set_up),
            Self::Trail(trail) => trail.view(context),
            Self::Backups(backups) => backups.view(context),
            Self::Clock(clock) => clock.view(context),
            Self::Settings(topic, state) => settings::view(context, *topic, state),
            Self::Display(form) => form.view(context),
            Self::Network(network) => network.view(context),
            Self::Serving(serving) => serving.view(context),
            Self::Invitation(invitation) => invitation.view(context),
            Self::Queues(queues) => queues.view(context),
            Self::RoutesTried(routes) => sending::tried(context, routes),
            Self::DisplayOnTrial => settings::trial(context),
            Self::SetUp(trial) => settings::set_up::view(context, trial.as_deref()),
            Self::Damaged(offer) => offer.view(context),
            Self::DriveBackups(names) => admin::backups::on_drive(context, names),
        }
    }

    pub(super) fn is_tab(&self) -> bool {
        matches!(self, Self::Results(_) | Self::Waiting(_) | Self::Patients(_) | Self::Station(_))
    }

    /// Whether `other` is this page brought up to date, which keeps its place in the rows.
    pub(super) fn is_same_as(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Result(one), Self::Result(other)) => one.result.sitting.id == other.result.sitting.id,
            (Self::Patient(one), Self::Patient(other)) => one.patient.id == other.patient.id,
            _ => self.is_like(other),
        }
    }

    /// Whether the desk goes back to this page to show `other`. Each stretch of the trail is a page of its own.
    pub(super) fn is_like(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Trail(one), Self::Trail(other)) => one.before == other.before,
            (Self::Settings(one, _), Self::Settings(other, _)) => one == other,
            _ => discriminant(self) == discriminant(other),
        }
    }

    /// What brings this page up to date when the desk comes back to it.
    pub(super) fn refresh(&self) -> Option<Request> {
        match self {
            Self::Results(latest) => Some(Request::Results { most: latest.most }),
            Self::Patients(search) => Some(Request::Patients { typed: search.typed.clone() }),
            Self::Patient(file) => Some(Request::Patient(file.patient.id)),
            Self::Waiting(list) => Some(Request::FollowUp(FollowUpRequest::Waiting(list.standing, list.most))),
            Self::Station(_) => Some(Request::Station),
            Self::Voices(_) => Some(Request::Voices(VoiceRequest::All)),
            Self::Voice(state) => Some(Request::Voices(VoiceRequest::Of(state.language))),
            Self::SetUp(_) => Some(Request::Settings(SettingsRequest::SetUp)),
            Self::Serving(_) => Some(Request::Settings(SettingsRequest::Show(Topic::Web))),
            Self::Queues(_) => Some(Request::Send(SendRequest::Show)),
            Self::Staff(_) => Some(Request::Admin(AdminRequest::Staff)),
            Self::Clock(_) => Some(Request::Admin(AdminRequest::Clock)),
            _ => None,
        }
    }
}
