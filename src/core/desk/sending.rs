//! How results stand with the clinic's record system: the queue's page, and the rows on a result's.

use super::view::{Row, Tone, View, joined};
use super::{Context, Move, PAGE_LENGTH, Request};
use crate::core::record::SittingId;
use crate::core::sending::{Delivery, Listed, Queue, Route, SendState};

#[derive(Clone, Debug, PartialEq)]
pub enum SendRequest {
    Show,
    /// With those that were refused.
    Now,
    Earlier,
    Try,
    SaveKey,
    Send(SittingId),
    Release(SittingId),
    Leave(SittingId),
}

impl From<SendRequest> for Move {
    fn from(request: SendRequest) -> Self {
        Self::Ask(Request::Send(request))
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Queues {
    pub queues: Vec<Queue>,
    pub open: Vec<Listed>,
}

fn tone(state: SendState) -> Tone {
    match state {
        SendState::Blocked | SendState::Refused => Tone::Caution,
        _ => Tone::Plain,
    }
}

/// For the station's page.
pub(super) fn link(context: &Context, queues: &[Queue]) -> Option<Row> {
    (!queues.is_empty()).then(|| context.link("record-system", SendRequest::Show.into()).icon("export"))
}

/// For the top of the list of results.
pub(super) fn warning(context: &Context, queues: &[Queue]) -> Option<Row> {
    let (id, tone) = match () {
        () if queues.iter().any(Queue::is_stuck) => ("sending-warning", Tone::Caution),
        () if queues.iter().any(|queue| queue.unreleased > 0) => ("release-reminder", Tone::Plain),
        () => return None,
    };
    Some(
        context
            .link(id, SendRequest::Show.into())
            .icon(if tone == Tone::Plain { "export" } else { "warning" })
            .tone(tone),
    )
}

impl Queues {
    pub(super) fn view(&self, context: &Context) -> View {
        let language = context.language;
        let queue = |queue: &Queue| {
            Row::fact(queue.route.in_words(language), queue.in_words(language)).id(format!("queue-{}", queue.route))
        };
        let mut rows = Vec::from_iter(self.queues.iter().map(queue));
        for (number, Listed { delivery, code, instrument, date }) in (1..).zip(&self.open) {
            let what = joined(" · ", [context.name_of(instrument), language.date(*date)]);
            let how = format!("{}: {}", delivery.route.in_words(language), delivery.in_words(language));
            let columns =
                context.columns([("column-patient", code), ("questionnaire", &what), ("column-remarks", &how)]);
            let link = Row::link(
                format!("delivery-{number}"),
                joined(" · ", [code, &what]),
                Move::Ask(Request::Result(delivery.sitting)),
            );
            let icon = if tone(delivery.state) == Tone::Plain { "waiting" } else { "warning" };
            rows.push(Row { columns, ..link.detail(how).icon(icon).tone(tone(delivery.state)) });
        }
        rows.extend(
            self.open.is_empty().then(|| Row::note(Tone::Good, context.text("nothing-to-send")).id("nothing-to-send")),
        );
        rows.extend((self.open.len() == PAGE_LENGTH).then(|| context.info("more-to-send")));
        rows.extend(
            context.is_admin().then(|| context.confirmed_link("send-earlier", SendRequest::Earlier).icon("history")),
        );
        let now = context
            .control("send-now", SendRequest::Now.into())
            .icon("export")
            .primary()
            .enabled(!self.open.is_empty());
        let actions = vec![context.control("try-routes", SendRequest::Try.into()).icon("health"), now];
        View { actions, ..View::titled(context.text("record-system"), rows) }
    }
}

pub(super) fn tried(context: &Context, routes: &[(Route, Option<String>)]) -> View {
    let row = |(route, trouble): &(Route, Option<String>)| {
        let words = trouble.clone().unwrap_or_else(|| context.text(&format!("route-{route}-works")));
        let tone = if trouble.is_some() { Tone::Caution } else { Tone::Good };
        Row::note(tone, format!("{}: {words}", route.in_words(context.language))).id(format!("tried-{route}"))
    };
    View::titled(context.text("try-routes"), routes.iter().map(row).collect())
}

/// `can_send` are the routes on which it goes if someone asks.
pub(super) fn of_result(context: &Context, id: SittingId, deliveries: &[Delivery], can_send: &[Route]) -> Vec<Row> {
    let row = |route: &Route| {
        let delivery = deliveries.iter().find(|delivery| delivery.route == *route);
        let unsent = || can_send.contains(route).then(|| context.text("send-state-none"));
        let words = delivery.map(|delivery| delivery.in_words(context.language)).or_else(unsent)?;
        let words = format!("{} ({}): {words}", context.text("record-system"), route.in_words(context.language));
        let note = Row::note(delivery.map_or(Tone::Plain, |it| tone(it.state)), words).id(format!("sending-{route}"));
        Some(if note.icon.is_none() { note.icon("export") } else { note })
    };
    let mut rows = Vec::from_iter(Route::ALL.iter().filter_map(row));
    let is_in = |states: &[SendState]| deliveries.iter().any(|it| states.contains(&it.state));
    rows.extend(
        is_in(&[SendState::Unreleased]).then(|| context.link("release", SendRequest::Release(id).into()).icon("tick")),
    );
    if deliveries.iter().any(|it| it.elsewhere.is_some() && it.state.is_open() && can_send.contains(&it.route)) {
        rows.push(context.confirmed_link("send-from-here", SendRequest::Send(id)).icon("export"));
    } else if !can_send.is_empty() {
        rows.push(context.link("send-result", SendRequest::Send(id).into()).icon("export"));
    }
    let is_open_here = deliveries.iter().any(|it| it.state.is_open() && it.elsewhere.is_none());
    rows.extend(is_open_here.then(|| context.confirmed_link("leave-unsent", SendRequest::Leave(id)).icon("none")));
    rows
}
