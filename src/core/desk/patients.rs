//! Finding a patient, and their page.

use super::keyboard::{self, Layer};
use super::view::joined;
use super::view::{Row, Tone, View};
use super::{Context, IdentityRequest, Move, PAGE_LENGTH, Page, Purpose, Request, results};
use super::{SheetRequest, assign, details, follow_ups};
use crate::core::record::{LONGEST_NAME, Patient, PatientFile};

#[derive(Clone, Debug, PartialEq)]
pub struct Search {
    pub typed: String,
    pub found: Vec<Patient>,
    /// The keyboard is out.
    pub typing: bool,
}

impl Search {
    pub(super) fn edit(&mut self, letter: Option<char>) -> Request {
        self.typing = true;
        match letter {
            Some(letter) if self.typed.chars().count() < LONGEST_NAME => self.typed.push(letter),
            Some(_) => {}
            None => drop(self.typed.pop()),
        }
        Request::Patients { typed: self.typed.clone() }
    }

    pub(super) fn replace(&mut self, text: &str) -> Request {
        self.typed = text.chars().filter(|letter| !letter.is_control()).take(LONGEST_NAME).collect();
        Request::Patients { typed: self.typed.clone() }
    }

    /// Gives the page its field, or the control that brings out the keyboard by making `typing` the page.
    pub(super) fn offer(&self, context: &Context, layer: Layer, view: &mut View, typing: impl FnOnce(Self) -> Page) {
        if self.typing || context.is_in_browser() {
            view.field = Some(keyboard::search(context, &self.typed, layer));
        } else {
            let begin = Move::Become(typing(Self { typing: true, ..self.clone() }));
            view.actions.push(context.control("search", begin).icon("search"));
        }
    }

    pub(super) fn view(&self, context: &Context, layer: Layer) -> View {
        let link = |patient: &Patient| link(context, patient, Move::Ask(Request::Patient(patient.id)));
        let mut view = View::titled(context.text("patients"), self.found.iter().map(link).collect());
        if self.found.is_empty() {
            view.rows.push(context.info(if self.typed.is_empty() { "no-patients" } else { "nobody-found" }));
        } else if self.found.len() == PAGE_LENGTH {
            view.rows.push(context.info("search-for-more"));
        }
        self.offer(context, layer, &mut view, Page::Patients);
        if self.typing {
            return view;
        }
        if !self.typed.is_empty() {
            view.rows.insert(0, Row::heading(context.language.fill("found-for", [("typed", (&self.typed).into())])));
        }
        view.actions.insert(0, context.control("load-sheet", SheetRequest::Find.into()).icon("usb"));
        view.actions.push(context.control("add-patient", Purpose::NewCode.open()).icon("add").primary());
        view
    }
}

pub(super) fn link(context: &Context, Patient { details, .. }: &Patient, then: Move) -> Row {
    let (title, byline) = (details.title(), details.byline(context.language));
    let language = details.language.native_name();
    let columns = context.columns([("column-patient", &title), ("details", &byline), ("column-language", language)]);
    Row { columns, ..Row::link(format!("patient-{}", details.code), title, then).detail(byline).icon("person") }
}

impl PatientFile {
    pub(super) fn view(&self, context: &Context) -> View {
        let patient = &self.patient;
        let mut rows = details::duplicates(context, &self.alike);
        rows.extend((!self.tickets.is_empty()).then(|| Row::heading(context.text("open-tickets"))));
        rows.extend(self.tickets.iter().map(|ticket| {
            let open = Move::Open(Page::Ticket(Box::new((patient.clone(), ticket.clone()))));
            let row = Row::link(format!("ticket-{}", ticket.digits), assign::contents(context, ticket), open)
                .value(&ticket.digits);
            if ticket.clashes {
                return row.detail(context.text("ticket-clashes")).icon("warning").tone(Tone::Caution);
            }
            row.detail(context.text(if ticket.begun { "ticket-begun" } else { "ticket-not-begun" })).icon("ticket")
        }));
        rows.push(context.link("card-and-photograph", IdentityRequest::Show(patient.id).into()).icon("card"));
        rows.extend(follow_ups::of_patient(context, patient, &self.follow_ups));
        rows.push(Row::heading(context.text("results")));
        for (number, sitting) in (1..).zip(self.sittings.iter().rev()) {
            rows.push(results::link(context, sitting, number, false));
        }
        rows.extend(self.sittings.is_empty().then(|| Row::note(Tone::Plain, context.text("no-results-yet"))));
        let finished = self.sittings.iter().any(|sitting| sitting.finished.is_some());
        rows.extend(finished.then(|| super::drive::export_link(context, Some(patient.id))));
        rows.extend((!self.voided.is_empty()).then(|| Row::heading(context.text("voided"))));
        for (number, sitting) in (self.sittings.len() + 1..).zip(self.voided.iter().rev()) {
            rows.push(results::link(context, sitting, number, false));
        }
        let actions = vec![
            context
                .control("details", Move::Open(Page::Details(Box::new((patient.clone(), self.alike.clone())))))
                .icon("edit"),
            context.control("access", Move::Open(Page::Access(patient.clone().into()))).icon("settings"),
            context.control("assign", Move::Ask(Request::Draft(patient.clone(), None))).icon("add").primary(),
        ];
        let subtitle =
            joined(" · ", [&patient.details.byline(context.language), patient.details.language.native_name()]);
        View { subtitle, actions, ..View::titled(patient.details.title(), rows) }
    }
}
