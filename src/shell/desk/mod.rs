//! Answers each of the desk's requests by calling `service`, and makes a page of what comes back.

mod admin;
mod caseload;
mod drive;
mod follow_ups;
mod identity;
mod records;
mod sending;
mod settings;
mod sheets;
mod voices;

use std::sync::Arc;

use crate::core::desk::admin::AdminRequest;
use crate::core::desk::{Draft, Latest, Means, PAGE_LENGTH, Page, Reply, Request, Search, Shown, Study};
use crate::core::instrument::Language;
use crate::core::record::{Details, Filter, Order, Patient, PatientId, Pin, SittingId, Staff};
use crate::core::refusal::Refusal;
use crate::service::destination::Destination;
use crate::service::error::{Error, Result};
use crate::service::exports::{self, Reported};
use crate::service::station::Station;
use crate::service::{
    analysis, checks, clock, guides, instruments, paper, patients, restore, results, scoring, sittings, staff, support,
    tickets,
};

pub type Later = Box<dyn FnOnce(&Station) -> Result<Reply> + Send>;

#[allow(clippy::large_enum_variant, reason = "there is one at a time")]
pub enum Outcome {
    Now(Reply),
    /// It is too slow for the thread that stores answers.
    Later(Later),
}

pub fn answer(station: &mut Station, request: Request) -> Result<Outcome> {
    let is_restoring = matches!(request, Request::Admin(AdminRequest::DriveBackups | AdminRequest::Restore { .. }));
    if !station.has_database() && !is_restoring {
        return Ok(Outcome::Now(Reply::Damaged(restore::offer(&station.data))));
    }
    Ok(Outcome::Now(match request {
        Request::Admin(request) => return admin::answer(station, request),
        Request::Drive(request) => return Ok(Outcome::Later(Box::new(|station| drive::answer(station, request)))),
        Request::Identity(request) => {
            return Ok(Outcome::Later(Box::new(|station| identity::answer(station, request))));
        }
        Request::Network(request) => {
            return Ok(Outcome::Later(Box::new(|station| settings::connect(station, request))));
        }
        Request::Sheet(request) => return Ok(Outcome::Later(Box::new(|station| sheets::answer(station, request)))),
        Request::Caseload(request) => {
            return Ok(Outcome::Later(Box::new(|station| caseload::answer(station, request))));
        }
        Request::Record(request) => return records::answer(station, request),
        Request::Send(request) => return sending::answer(station, request),
        Request::FollowUp(request) => return follow_ups::answer(station, request),
        Request::SaveGuide(guide, language) => {
            Reply::done("pdf-saved", guides::print(station, guide, language, &Destination::DRIVE)?, None)
        }
        Request::Settings(request) => settings::answer(station, request)?,
        Request::Browser(request) => settings::pair(station, request)?,
        Request::SaveChecks(findings) => Reply::done("pdf-saved", support::save_to_drive(station, &findings)?, None),
        Request::Voices(request) => voices::answer(station, request)?,
        Request::Door => {
            staff::sign_out(station);
            Reply::Door(staff::names(station)?)
        }
        Request::SignIn { staff, pin } => sign_in(station, staff, &pin)?,
        Request::SetUp { name, pin } => match staff::set_up(station, &name, &pin) {
            // Someone was added from the command line since the set-up screen appeared.
            Err(Error::Refused(Refusal::NotAllowed)) => Reply::Door(staff::names(station)?),
            added => sign_in(station, added?, &pin)?,
        },
        Request::StillSignedIn => station.signed_in().map(|_| Reply::Nothing)?,

        Request::Results { most } => latest(station, most)?.into(),
        Request::Result(id) => result(station, id)?.into(),
        Request::SaveReport { sitting, report, language, named } => {
            let how = (report, Some(language), named);
            let saved = exports::reports(station, Reported::One(sitting), how, &Destination::DRIVE)?;
            Reply::done("pdf-saved", saved.name, None)
        }
        Request::Refile(mut moving) => {
            moving.search.found = patients::search(station, &moving.search.typed, PAGE_LENGTH)?;
            Page::Refile(moving).into()
        }
        Request::MoveResult { sitting, to } => {
            let (key, name) = match results::move_to(station, sitting, to)? {
                results::Moved { ticket: Some(ticket), .. } => ("moved-with-ticket", ticket.digits),
                results::Moved { to, .. } => ("moved", to.details.title()),
            };
            Reply::done(key, name, Some(result(station, sitting)?))
        }
        Request::LabelForm(sitting, wording) => {
            paper::label(station, sitting, wording)?;
            result(station, sitting)?.into()
        }
        Request::StateScoring { definition, statement, sitting } => {
            return Ok(Outcome::Later(Box::new(move |station| {
                let count = scoring::state(station, &definition, &statement)?;
                let page = sitting.map_or(Ok(Page::Instrument(definition.id.clone())), |id| result(station, id))?;
                Ok(Reply::done("scoring-saved", count.to_string(), Some(page)))
            })));
        }
        Request::Analyses => {
            let mut editions = results::editions(station, &Filter::default())?;
            editions.dedup_by(|one, other| one.definition.id == other.definition.id);
            Page::Analyses { editions, consented: false }.into()
        }
        Request::Analysis { instrument, consented } => {
            let (analysis, _) = analysis::analyse(station, &instrument, None, None, (consented, false))?;
            let edition = analysis::edition(station, &analysis)?;
            Page::Analysis(Box::new(Study::new(analysis, edition))).into()
        }

        Request::Patients { typed } => search(station, typed)?.into(),
        Request::Patient(id) => patient(station, id)?.into(),
        Request::AddPatient { code, name } => {
            let added = patients::add(station, &code, |usual| Details { name: Some(name), ..usual })?;
            patient(station, added.id)?.into()
        }
        Request::ChangePatient(patient) => details(station, patients::change(station, patient)?)?.into(),
        Request::ChangeAccess(patient) => Page::Access(patients::change(station, patient)?.into()).into(),
        Request::Draft(patient, order) => draft(station, patient, order)?.into(),
        Request::Assign { patient, instruments, language, mode, hand_over } => {
            patients::set_pronoun(station, patient.id, patient.details.pronoun)?;
            let assigned = tickets::assign(station, patient.id, &instruments, (language, mode), None)?;
            if hand_over {
                return answer(station, Request::HandOver(assigned.ticket.id));
            }
            Page::Ticket(Box::new((assigned.patient, assigned.ticket))).into()
        }
        Request::HandOver(ticket) => Reply::HandOver(Box::new(sittings::hand_over(station, ticket)?)),
        Request::SaveTicket { patient, ticket } => {
            Reply::done("pdf-saved", tickets::print(station, patient, ticket, &Destination::DRIVE)?, None)
        }
        Request::WithdrawTicket(ticket) => {
            Reply::done("withdrawn", "", Some(patient(station, tickets::withdraw(station, ticket)?)?))
        }

        Request::Station => Page::Station(checks::condition(station)?).into(),
        Request::Checks(speech) => Page::Checks(checks::while_running(station, speech)?).into(),
    }))
}

fn draft(station: &Station, patient: Patient, order: Option<Order>) -> Result<Page> {
    let robot_only = crate::service::voices::robot_only(station, Language::ALL)?;
    let (photographed, name) = (instruments::photographed(station)?, patient.details.name.as_deref());
    let means = Means { robot_only, photographed, can_draw_name: patients::can_draw(name) };
    Ok(Page::Assign(Box::new(Draft::new(patient, order, means))))
}

fn sign_in(station: &mut Station, member: Staff, pin: &Pin) -> Result<Reply> {
    Ok(staff::sign_in(station, member.id, pin)?.map_or(Reply::WrongPin, Reply::SignedIn))
}

fn latest(station: &Station, most: usize) -> Result<Page> {
    let (sittings, today) = (results::latest(station, most)?, clock::state(station)?.now.date());
    Ok(Page::Results(Latest { sittings, most, today, condition: checks::condition(station)? }))
}

fn result(station: &Station, id: SittingId) -> Result<Page> {
    let (result, (deliveries, can_send)) =
        (Arc::new(results::open(station, id)?), crate::service::sending::of_result(station, id)?);
    Ok(Page::Result(Shown { result, named: false, deliveries, can_send }))
}

fn search(station: &Station, typed: String) -> Result<Page> {
    Ok(Page::Patients(Search { found: patients::search(station, &typed, PAGE_LENGTH)?, typed, typing: false }))
}

fn patient(station: &Station, id: PatientId) -> Result<Page> {
    Ok(Page::Patient(Box::new(patients::file(station, id)?)))
}

fn details(station: &Station, patient: Patient) -> Result<Page> {
    let alike = patients::alike(station, &patient)?;
    Ok(Page::Details(Box::new((patient, alike))))
}
