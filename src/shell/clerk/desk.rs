//! Answers the desk's requests from the store.

use anyhow::Result;

use super::Office;
use crate::core::desk::{Chart, Condition, Latest, PAGE_LENGTH, Page, Reply, Request, Search, Status};
use crate::core::record::{PatientId, TicketId};
use crate::device::disk;
use crate::storage::store::Filter;

impl Office {
    pub(super) fn serve(&mut self, request: Request) -> Result<Reply> {
        let store = &mut self.store;
        Ok(Reply::Page(match request {
            Request::Door => return Ok(Reply::Door(store.staff()?)),
            Request::Keeping(_) | Request::Transfer(_) => anyhow::bail!("this request has a way of its own"),
            Request::SignIn { staff, pin } => {
                let right = store.sign_in(&staff, pin.digits())?;
                return Ok(if right { Reply::SignedIn(staff, self.reload()?) } else { Reply::WrongPin });
            }
            // Someone may have been added from the command line since the set-up screen appeared.
            Request::SetUp { .. } if !store.staff()?.is_empty() => return self.serve(Request::Door),
            Request::SetUp { name, pin } => {
                store.actor = name.clone();
                let staff = store.add_staff(&name, &pin, true)?;
                return self.serve(Request::SignIn { staff, pin });
            }
            Request::Results { most } => self.results(most)?,
            Request::Result(id) => self.result(id)?,
            Request::Paperwork(request) => return self.paperwork(request),
            Request::Patients { typed } => {
                Page::Patients(Search { found: store.find_patients(&typed, PAGE_LENGTH)?, typed, typing: false })
            }
            Request::Analysis(request) => self.analyse(request)?,
            // Questionnaires may have arrived since sign-in, and are assigned from this page.
            Request::Patient(id) => return Ok(Reply::Changed(self.reload()?, Box::new(Reply::Page(self.chart(id)?)))),
            Request::AddPatient(details) => self.chart(self.store.add_patient(details)?.id)?,
            Request::ChangePatient(patient) => Page::Details(store.change_patient(patient)?),
            Request::ChangeAccess(patient) => Page::Access(store.change_patient(patient)?),
            Request::Assign { patient, orders, hand_over } => {
                let ticket = store.issue_ticket(patient, &orders, self.config.ticket_days.0)?;
                if hand_over {
                    return self.hand_over(ticket.id);
                }
                Page::Ticket(Box::new((store.patient(patient)?, ticket)))
            }
            Request::HandOver(ticket) => return self.hand_over(ticket),
            Request::WithdrawTicket { patient, ticket } => {
                store.withdraw_ticket(ticket)?;
                return Ok(Reply::Done { key: "withdrawn", name: String::new(), page: Some(self.chart(patient)?) });
            }
            Request::Checks(speech) => Page::Checks(crate::service::checks::examine(&self.data, Some(speech))),
            Request::Station => return Ok(Reply::Changed(self.reload()?, Box::new(Reply::Page(self.status()?)))),
        }))
    }

    pub(super) fn results(&self, most: usize) -> Result<Page> {
        Ok(Page::Results(Latest {
            sittings: self.store.latest_sittings(most)?,
            most,
            today: self.store.now().date(),
            condition: self.condition()?,
        }))
    }

    pub(super) fn status(&self) -> Result<Page> {
        Ok(Page::Station(Status { name: self.store.station().to_owned(), condition: self.condition()? }))
    }

    fn hand_over(&mut self, ticket: TicketId) -> Result<Reply> {
        self.may_collect()?;
        let library = self.reload()?;
        Ok(Reply::HandOver(Box::new(self.store.visit(ticket, &library)?)))
    }

    fn chart(&self, id: PatientId) -> Result<Page> {
        let sittings = self.store.sittings(&Filter { patient: Some(id), unfinished_too: true, ..Filter::default() })?;
        Ok(Page::Patient(Box::new(Chart {
            patient: self.store.patient(id)?,
            tickets: self.store.open_tickets(id)?,
            sittings,
        })))
    }

    fn condition(&self) -> Result<Condition> {
        Ok(Condition {
            clock_went_back: !self.store.clock_trusted()?,
            volatile: disk::is_volatile(&self.data.dir),
            keeping: self.keeping_warnings()?,
            low_space: disk::free_mb(&self.data.dir).is_ok_and(|free| free < disk::LITTLE_SPACE_MB),
            set_aside: self.store.set_aside_count()?,
            sharing: self.config.sharing.is_set().then(|| self.store.sharing()).transpose()?,
            broken_instruments: self.library.faults.iter().map(ToString::to_string).collect(),
        })
    }
}
