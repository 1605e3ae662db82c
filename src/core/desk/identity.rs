//! How the station knows a patient at the door: their cards and their photograph.

use std::path::PathBuf;

use super::view::{Kind, Row, View};
use super::{Context, Move, Purpose, Request};
use crate::core::drive::shown_name;
use crate::core::record::{Card, CardId, Patient, PatientId, Photograph};

#[derive(Clone, Debug, PartialEq)]
pub enum IdentityRequest {
    Show(PatientId),
    PrintCard(PatientId),
    AddTag(PatientId, String),
    Withdraw(CardId),
    FindPhotographs(PatientId),
    /// From the drive's root.
    TryPhotograph(PatientId, PathBuf),
    SetPhotograph(PatientId, Option<Photograph>),
}

impl From<IdentityRequest> for Move {
    fn from(request: IdentityRequest) -> Self {
        Self::Ask(Request::Identity(request))
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Identity {
    pub patient: Patient,
    pub cards: Vec<Card>,
    pub photograph: Option<Photograph>,
}

fn figure(context: &Context, patient: &Patient, photograph: &Photograph) -> Row {
    let row = Row::new(Kind::Figure, context.text("photograph-shown")).id("photograph").detail(patient.details.title());
    Row { photograph: Some(photograph.clone()), ..row }
}

impl Identity {
    pub(super) fn view(&self, context: &Context) -> View {
        let id = self.patient.id;
        let mut rows = vec![context.info("cards-hint")];
        for (number, card) in (1..).zip(&self.cards).filter(|(_, card)| !card.withdrawn) {
            let title = context.text(if card.is_tag { "card-tag" } else { "card-printed" });
            let row = Row::link(
                format!("card-{number}"),
                title,
                context.confirm("withdraw-card", IdentityRequest::Withdraw(card.id)),
            );
            rows.push(row.detail(card.made.in_words(context.language)).value(context.text("withdraw")).icon("card"));
        }
        rows.push(context.link("print-card", IdentityRequest::PrintCard(id).into()).icon("usb"));
        rows.push(context.link("add-tag", Purpose::Tag(self.patient.clone()).open()).icon("add"));
        rows.push(Row::heading(context.text("photograph")));
        rows.extend(self.photograph.iter().map(|photograph| figure(context, &self.patient, photograph)));
        rows.push(context.link("choose-photograph", IdentityRequest::FindPhotographs(id).into()).icon("pictures"));
        if self.photograph.is_some() {
            let remove = context.confirmed_link("remove-photograph", IdentityRequest::SetPhotograph(id, None));
            rows.push(remove.icon("delete"));
        }
        View { subtitle: context.text("card-and-photograph"), ..View::titled(self.patient.details.title(), rows) }
    }
}

pub(super) fn on_drive(context: &Context, patient: PatientId, files: &[PathBuf]) -> View {
    let link = |file: &PathBuf| {
        let name = shown_name(file);
        Row::link(format!("file-{name}"), name, IdentityRequest::TryPhotograph(patient, file.clone()).into())
            .icon("pictures")
    };
    let none = files.is_empty().then(|| context.nothing_found("no-photographs"));
    View::titled(context.text("choose-photograph"), files.iter().map(link).chain(none).collect())
        .taking_files(IdentityRequest::FindPhotographs(patient).into(), false)
}

/// Nothing is stored until a person has seen that it is the right face.
pub(super) fn tried(context: &Context, patient: &Patient, photograph: &Photograph) -> View {
    let keep =
        context.control("use-photograph", IdentityRequest::SetPhotograph(patient.id, Some(photograph.clone())).into());
    let rows = vec![figure(context, patient, photograph), context.info("photograph-hint")];
    View { actions: vec![keep.icon("tick").primary()], ..View::titled(context.text("photograph"), rows) }
}
