//! Who has yet to answer, and planning a follow-up for a patient or a group.

use super::confirm::Confirm;
use super::view::{Control, Row, Tone, View, joined};
use super::{Context, Move, PAGE_LENGTH, Page, Purpose, Request, assign};
use crate::core::instrument::{Instrument, Language};
use crate::core::record::{Due, Every, FollowUp, FollowUpId, Group, Mode, Patient, Plan, Standing, Waiting, Whom};

#[derive(Clone, Debug, PartialEq)]
pub enum FollowUpRequest {
    /// With how many are wanted.
    Waiting(Standing, usize),
    Groups,
    /// With the language of the reply.
    Plan(Plan, Language),
    Stop(FollowUpId),
}

impl From<FollowUpRequest> for Move {
    fn from(request: FollowUpRequest) -> Self {
        Self::Ask(Request::FollowUp(request))
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct WaitingList {
    pub standing: Standing,
    pub most: usize,
    pub waiting: Vec<Waiting>,
    /// They stand above what is planned.
    pub of_groups: Vec<FollowUp>,
}

impl WaitingList {
    pub(super) fn view(&self, context: &Context) -> View {
        let part = |standing: &Standing| {
            let show = FollowUpRequest::Waiting(*standing, PAGE_LENGTH).into();
            context.control(&format!("standing-{standing}"), show).selected(*standing == self.standing)
        };
        let mut rows = vec![Row::choice("", Standing::ALL.iter().map(part))];
        rows.extend(
            (1..).zip(&self.of_groups).map(|(number, it)| running(context, number, it, it.in_words(context.language))),
        );
        rows.extend((1..).zip(&self.waiting).map(|(number, waiting)| link(context, number, waiting)));
        if self.waiting.is_empty() {
            rows.push(context.info(&format!("standing-{}-nobody", self.standing)).id("nobody"));
        } else if self.waiting.len() >= self.most {
            rows.push(
                context
                    .link("show-more", FollowUpRequest::Waiting(self.standing, self.most + PAGE_LENGTH).into())
                    .icon("history"),
            );
        }
        let actions = vec![context.control("plan-for-group", FollowUpRequest::Groups.into()).icon("planning")];
        View { actions, ..View::titled(context.text("to-answer"), rows) }
    }
}

/// It leads to the ticket, or where there is none to making one.
fn link(context: &Context, number: usize, Waiting { standing, patient, order, ticket, due }: &Waiting) -> Row {
    let dated = |key, date| context.language.fill(key, [("date", context.language.date(date).into())]);
    let until = ticket
        .as_ref()
        .map(|it| dated(if *standing == Standing::Overdue { "expired-on" } else { "valid-until" }, it.expires.date()));
    let when = due.as_ref().and_then(|due| due.on).map(|on| dated("due-on", on)).or(until).unwrap_or_default();
    let then = match ticket {
        Some(ticket) => Move::Open(Page::Ticket(Box::new((patient.clone(), ticket.clone())))),
        None => Move::Ask(Request::Draft(patient.clone(), Some(order.clone()))),
    };
    let title = patient.details.title();
    let what = joined(" · ", [context.name_of(&order.instrument), context.unusual_mode(order.mode)]);
    let columns = context.columns([("column-patient", &title), ("questionnaire", &what), ("date-label", &when)]);
    let row =
        Row { columns, ..Row::link(format!("waiting-{number}"), title, then).detail(joined(" · ", [what, when])) };
    match standing {
        Standing::Overdue => row.icon("clock").tone(Tone::Caution),
        Standing::Halfway => row.icon("pause"),
        _ => row.icon(if due.is_some() { "planning" } else { "ticket" }),
    }
}

/// A follow-up, which a tap offers to stop.
fn running(context: &Context, number: usize, follow_up: &FollowUp, detail: String) -> Row {
    let name = context.name_of(&follow_up.instrument);
    let key = if follow_up.whom.patient().is_some() { "stop-follow-up-consequence" } else { "stop-follow-up-of-group" };
    let consequence =
        context.language.fill(key, [("name", format!("{name} · {}", follow_up.in_words(context.language)).into())]);
    let stop = Confirm::before(FollowUpRequest::Stop(follow_up.id).into(), context.text("stop-follow-up"), consequence);
    let icon = if follow_up.whom.patient().is_some() { "planning" } else { "patients" };
    Row::link(format!("follow-up-{number}"), name, stop).detail(detail).value(context.text("follow-up-stop")).icon(icon)
}

/// For a patient's page.
pub(super) fn of_patient(context: &Context, patient: &Patient, dues: &[Due]) -> Vec<Row> {
    let to_come = (1..).zip(dues.iter().filter(|due| due.on.is_some()));
    let mut rows = Vec::from_iter(
        to_come.map(|(number, due)| running(context, number, &due.follow_up, due.in_words(context.language))),
    );
    rows.push(
        context
            .link("plan-follow-up", PlanForm::open(Whom::Patient(patient.id), patient.details.title()))
            .icon("planning"),
    );
    rows
}

pub(super) fn groups(context: &Context, groups: &[Group]) -> View {
    let link = |whom: Whom| {
        let (id, title) = (format!("group-{}", whom.group_key().unwrap_or_default()), whom.in_words(context.language));
        Row::link(id, &title, PlanForm::open(whom, title.clone())).icon("patients")
    };
    let mut rows =
        Vec::from_iter([Whom::Everyone].into_iter().chain(groups.iter().cloned().map(Whom::Group)).map(link));
    rows.push(context.info("groups-hint"));
    View::titled(context.text("plan-for-group"), rows)
}

#[derive(Clone, Debug, PartialEq)]
pub struct PlanForm {
    title: String,
    plan: Plan,
}

impl PlanForm {
    fn open(whom: Whom, title: String) -> Move {
        let plan = Plan {
            whom,
            instruments: Vec::new(),
            language: None,
            mode: Mode::Alone,
            first: None,
            every: Some(Every::Months(3)),
        };
        Move::Open(Page::Plan(Box::new(Self { title, plan })))
    }

    pub(super) fn changed(&self, change: impl FnOnce(&mut Plan)) -> Page {
        let mut form = self.clone();
        change(&mut form.plan);
        Page::Plan(Box::new(form))
    }

    pub(super) fn view(&self, context: &Context) -> View {
        let (plan, language) = (&self.plan, context.language);
        let every = |months: Option<u16>| {
            let (every, count) = (months.map(Every::Months), months.unwrap_or(0));
            let label = months.map_or_else(
                || context.text("every-once"),
                |_| language.fill("months-short", [("count", count.into())]),
            );
            Control::new(format!("every-{count}"), label, Move::Become(self.changed(|plan| plan.every = every)))
                .selected(every == plan.every)
        };
        let offered = || context.library.instruments.values().filter(|it| plan.mode.suits(&it.definition).is_ok());
        let offer = |Instrument { definition, .. }: &Instrument| {
            let (id, is_chosen) = (&definition.id, plan.instruments.contains(&definition.id));
            let toggle = self.changed(|plan| {
                if is_chosen { plan.instruments.retain(|other| other != id) } else { plan.instruments.push(id.clone()) }
            });
            let languages =
                context.library.instruments[id].languages().into_iter().map(|language| language.native_name());
            Row::link(format!("instrument-{id}"), &definition.name, Move::Become(toggle))
                .detail(joined(", ", languages))
                .tick_box(is_chosen)
        };
        let mut rows = vec![Row::choice(
            Every::in_words(plan.every, language),
            [None, Some(1), Some(3), Some(6), Some(12)].map(every),
        )];
        rows.extend(offered().map(offer));
        let first = plan.first.map_or_else(|| context.text("today"), |first| language.date(first));
        let in_language = |chosen| {
            Move::Become(self.changed(|plan| plan.language = Some(chosen).filter(|_| plan.language != Some(chosen))))
        };
        rows.extend([
            assign::modes(context, plan.mode, |mode| Move::Become(self.changed(|plan| plan.mode = mode))),
            context.languages("plan-language", plan.language, in_language),
            context.link("first-due", Purpose::FirstDue(Box::new(self.clone())).open()).value(first).icon("planning"),
            context.link("interval", Purpose::Interval(Box::new(self.clone())).open()).icon("edit"),
        ]);
        let instruments =
            Vec::from_iter(plan.instruments.iter().filter(|id| offered().any(|it| it.definition.id == **id)).cloned());
        let can_be_planned = !instruments.is_empty();
        let save =
            context.control("plan-now", FollowUpRequest::Plan(Plan { instruments, ..plan.clone() }, language).into());
        let actions = vec![save.icon("tick").primary().enabled(can_be_planned)];
        View { subtitle: context.text("follow-up"), actions, ..View::titled(&self.title, rows) }
    }
}
