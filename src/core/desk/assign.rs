//! Choosing questionnaires for a patient, and the ticket that comes of it.

use std::collections::BTreeSet;

use super::view::{Control, Kind, Row, Tone, View, joined};
use super::{Context, Move, Page, Request};
use crate::core::concerns::concerns;
use crate::core::instrument::{Edition, InstrumentId, Language, Pronoun, TextKey};
use crate::core::record::{BelowLimit, Mode, Order, Patient, Ticket};
use crate::core::text::unmarked;
use crate::core::voice::{Health, RobotOnly};

#[derive(Clone, Debug, PartialEq)]
pub struct Draft {
    patient: Patient,
    language: Language,
    mode: Mode,
    /// In the order in which they were tapped.
    chosen: Vec<InstrumentId>,
    station: Means,
}

/// What the station has for asking a patient.
#[derive(Clone, Debug, PartialEq)]
pub struct Means {
    pub robot_only: RobotOnly,
    pub photographed: BTreeSet<InstrumentId>,
    pub can_draw_name: bool,
}

impl Draft {
    pub fn new(patient: Patient, order: Option<Order>, station: Means) -> Self {
        let (language, mode) =
            order.as_ref().map_or((patient.details.language, Mode::Alone), |it| (it.language, it.mode));
        Self { language, patient, mode, chosen: Vec::from_iter(order.map(|order| order.instrument)), station }
    }

    fn changed(&self, change: impl FnOnce(&mut Self)) -> Move {
        let mut draft = self.clone();
        change(&mut draft);
        Move::Become(Page::Assign(Box::new(draft)))
    }

    /// Only what can be asked in this language and mode is offered, so nothing else can be assigned.
    fn offered(&self, context: &Context) -> Vec<Edition> {
        let editions = context.library.instruments.values().filter_map(|instrument| instrument.edition(self.language));
        let mut offered: Vec<_> = editions.filter(|edition| self.mode.suits(&edition.definition).is_ok()).collect();
        offered.sort_by_key(|edition| (edition.definition.closing, edition.definition.items().count()));
        offered
    }

    pub(super) fn view(&self, context: &Context) -> View {
        let offered = self.offered(context);
        let chosen: Vec<_> =
            self.chosen.iter().filter_map(|id| offered.iter().find(|edition| edition.definition.id == *id)).collect();

        let language = |language| self.changed(|draft| draft.language = language);
        let modes = modes(context, self.mode, |mode| self.changed(|draft| draft.mode = mode));
        let mut rows = vec![context.languages("", Some(self.language), language), modes];
        if self.mode == Mode::Proxy {
            let pronoun = |&pronoun: &Pronoun| {
                let choose = self.changed(|draft| draft.patient.details.pronoun = pronoun);
                context.control(&format!("pronoun-{pronoun}"), choose).selected(pronoun == self.patient.details.pronoun)
            };
            rows.push(Row::choice(context.text("pronoun"), Pronoun::ALL.iter().map(pronoun)));
        }
        rows.extend(
            (!self.station.can_draw_name)
                .then(|| Row::note(Tone::Caution, context.text("name-undrawn")).id("name-warning")),
        );
        rows.extend(offered.iter().map(|edition| self.offer(context, edition)));

        let action = |id, hand_over| {
            let instruments = chosen.iter().map(|edition| edition.definition.id.clone()).collect();
            let (patient, language, mode) = (self.patient.clone(), self.language, self.mode);
            let request = Request::Assign { patient, instruments, language, mode, hand_over };
            context.control(id, Move::Ask(request)).enabled(!chosen.is_empty())
        };
        let actions =
            with_hand_over(context, vec![action("make-ticket", false).icon("ticket")], action("hand-over", true));
        let warnings = [Self::limit_warning, Self::voice_warning, Self::reading_warning];
        let messages = warnings.iter().filter_map(|warning| warning(self, context, &chosen)).collect();
        View { subtitle: context.text("assign"), messages, actions, ..View::titled(self.patient.details.title(), rows) }
    }

    fn offer(&self, context: &Context, edition: &Edition) -> Row {
        let definition = &edition.definition;
        let (id, selected) = (&definition.id, self.chosen.contains(&definition.id));
        let toggle = self.changed(|draft| {
            if selected { draft.chosen.retain(|other| other != id) } else { draft.chosen.push(id.clone()) }
        });
        let for_reader = context.library.edition(id, context.language).unwrap_or_else(|_| edition.clone());
        let kind = context.text(&format!("wording-{}", edition.wording.kind));
        let detail = joined(" · ", [unmarked(for_reader.wording.text(TextKey::Summary)), kind]);
        Row::link(format!("instrument-{id}"), &definition.name, toggle).detail(detail).tick_box(selected)
    }

    fn voice_warning(&self, context: &Context, chosen: &[&Edition]) -> Option<Row> {
        let why = chosen
            .iter()
            .find_map(|edition| self.station.robot_only.get(&(self.language, edition.definition.id.clone())))?;
        Some(context.robot_warning(self.language, *why))
    }

    fn reading_warning(&self, context: &Context, chosen: &[&Edition]) -> Option<Row> {
        let speaks = match &context.speech {
            Health::Working { lacking } => !lacking.contains(&self.language),
            health => *health != Health::Silent,
        };
        let of = |edition: &&Edition| {
            let (definition, Means { robot_only, photographed, .. }) = (&edition.definition, &self.station);
            let has_voice = (speaks || context.config.desk_only)
                && !robot_only.contains_key(&(self.language, definition.id.clone()));
            concerns(
                &context.config,
                self.patient.details.access,
                self.mode,
                definition,
                (has_voice, photographed.contains(&definition.id)),
            )
        };
        let found: BTreeSet<_> = chosen.iter().flat_map(of).collect();
        let words =
            [context.text("concern")].into_iter().chain(found.iter().map(|concern| context.text(concern.into())));
        (!found.is_empty()).then(|| Row::note(Tone::Caution, joined(" ", words)).id("reading-warning"))
    }

    fn limit_warning(&self, context: &Context, chosen: &[&Edition]) -> Option<Row> {
        let (name, BelowLimit { test, score, limit }) = chosen.iter().find_map(|edition| {
            let below = self.patient.details.below_limits(&edition.definition, self.mode);
            Some((&edition.definition.name, below.into_iter().next()?))
        })?;
        let test = context.text(&format!("test-{test}"));
        let values = [("name", name.into()), ("test", test.into()), ("score", score.into()), ("limit", limit.into())];
        Some(Row::note(Tone::Caution, context.language.fill("below-limit", values)).id("limit-warning"))
    }
}

pub(super) fn modes(context: &Context, chosen: Mode, choose: impl Fn(Mode) -> Move) -> Row {
    let option = |mode: Mode| context.control(&format!("mode-{mode}"), choose(mode)).selected(mode == chosen);
    Row::choice("", [Mode::Alone, Mode::Assisted, Mode::Interview, Mode::Proxy].map(option))
}

/// The main action is to hand the screen over, except on a therapist's computer, which has no patient's side.
fn with_hand_over(context: &Context, mut actions: Vec<Control>, hand_over: Control) -> Vec<Control> {
    actions.extend((!context.config.is_on_computer()).then(|| hand_over.icon("start")));
    let main = actions.pop().map(Control::primary);
    actions.into_iter().chain(main).collect()
}

/// The names of the questionnaires that are open on a ticket.
pub(super) fn contents(context: &Context, ticket: &Ticket) -> String {
    let name = |order: &Order| match order.mode {
        Mode::Alone => context.name_of(&order.instrument),
        mode => format!("{} ({})", context.name_of(&order.instrument), context.text(&format!("mode-{mode}"))),
    };
    joined(", ", ticket.open.iter().map(name))
}

pub(super) fn ticket(context: &Context, patient: &Patient, ticket: &Ticket) -> View {
    let until = context.language.fill("valid-until", [("date", context.language.date(ticket.expires.date()).into())]);
    let figure =
        Row::new(Kind::Figure, contents(context, ticket)).id("ticket-number").value(&ticket.digits).detail(until);
    let figure = Row { picture: Some(crate::core::ticket::qr_svg(&ticket.digits)), ..figure };
    let hint = match (ticket.clashes, ticket.begun, context.config.is_on_computer()) {
        (true, ..) => Row::note(Tone::Caution, context.text("ticket-clashes-hint")),
        (_, _, true) => context.info("ticket-desk-hint"),
        (_, begun, _) => context.info(if begun { "ticket-begun-hint" } else { "ticket-hint" }),
    };
    let withdraw = Move::Ask(Request::WithdrawTicket(ticket.id));
    let withdraw = context.confirm("withdraw", withdraw);
    let save = Move::Ask(Request::SaveTicket { patient: patient.id, ticket: ticket.id });
    let actions =
        vec![context.control("withdraw", withdraw).icon("close"), context.control("save-ticket", save).icon("usb")];
    let hand_over = context.control("hand-over", Move::Ask(Request::HandOver(ticket.id)));
    let (subtitle, actions) = (context.text("ticket-title"), with_hand_over(context, actions, hand_over));
    View { subtitle, actions, ..View::titled(patient.details.title(), vec![figure, hint]) }
}
