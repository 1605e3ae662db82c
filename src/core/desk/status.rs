//! The station's own page: what is amiss with it, its checks, its exchange with the server, and its questionnaires.

use super::admin::AdminRequest;
use super::scoring::{self, Origin};
use super::view::{Row, Tone, View, joined};
use super::{Context, Move, Page, Request};
use crate::core::checks::{Check, Finding, Status};
use crate::core::guide::Guide;
use crate::core::instrument::{InstrumentId, Wording};
use crate::core::record::Sharing;
use crate::core::status::Condition;
use crate::core::voice::Health;

impl Condition {
    pub(super) fn view(&self, context: &Context) -> View {
        let mut rows = warnings(context, self);
        rows.extend(self.broken_instruments.iter().take(5).map(|fault| Row::note(Tone::Plain, fault)));
        rows.extend(rows.is_empty().then(|| Row::note(Tone::Good, context.text("all-well"))));
        rows.extend(self.sharing.iter().flat_map(|sharing| sharing_facts(context, sharing)));
        rows.push(context.link("checks", Move::Ask(Request::Checks(context.speech.clone()))).icon("health"));
        rows.push(context.languages("desk-language", Some(context.language), Move::Language));

        rows.extend(super::drive::station_links(context));
        rows.extend(super::sending::link(context, &self.queues));
        rows.extend(super::admin::links(context));
        rows.extend(Guide::ALL.iter().rev().map(|guide| super::guide::link(context, *guide, context.language)));

        rows.push(Row::heading(context.text("questionnaires")));
        rows.push(super::caseload::link(context));
        rows.push(super::analysis::link(context));
        for (id, instrument) in &context.library.instruments {
            let languages = joined(", ", instrument.languages().iter().map(|language| language.native_name()));
            let link =
                Row::link(format!("instrument-{id}"), context.name_of(id), Move::Open(Page::Instrument(id.clone())));
            rows.push(link.detail(languages).icon("questions"));
        }
        rows.push(Row::fact(context.text("station"), &self.name));
        rows.push(Row::fact("Sayso", &self.version));
        View::titled(context.text("station"), rows)
    }
}

/// Shown before sign-in too, since whoever is called to a silent station may have no PIN.
pub(super) fn speech_warning(context: &Context) -> Option<Row> {
    let text = match &context.speech {
        _ if context.config.desk_only => return None,
        Health::Silent => context.text("speech-silent"),
        Health::Working { lacking } if !lacking.is_empty() => {
            let languages = joined(", ", lacking.iter().map(|language| language.native_name()));
            context.language.fill("speech-lacking", [("languages", languages.into())])
        }
        _ => return None,
    };
    Some(Row::note(Tone::Caution, text).id("speech-warning"))
}

pub(super) fn warnings(context: &Context, condition: &Condition) -> Vec<Row> {
    let notes = condition.warnings.iter().map(|key| Row::note(Tone::Caution, context.text(key)).id(*key));
    let shared = condition.sharing.iter().flat_map(|sharing| sharing_warnings(context, sharing));
    let codes = Some(joined(", ", &condition.look_alikes)).filter(|codes| !codes.is_empty());
    let alike = codes
        .map(|codes| ("look-alikes-warning", context.language.fill("look-alikes-warning", [("codes", codes.into())])));
    let revised = condition.revised.iter().filter_map(|id| context.library.get(id).ok());
    let revised = revised.map(|it| ("revised-warning", it.definition.revision_in_words(context.language)));
    let named = alike.into_iter().chain(revised).map(|(id, text)| Row::note(Tone::Caution, text).id(id));
    let time = context.link("check-the-clock", AdminRequest::Clock.into()).detail(context.text("clock-unknown"));
    let time = condition.clock_unknown.then(|| time.icon("clock").tone(Tone::Caution));
    let sending = super::sending::warning(context, &condition.queues);
    speech_warning(context).into_iter().chain(time).chain(sending).chain(notes).chain(shared).chain(named).collect()
}

pub(super) fn instrument(context: &Context, id: &InstrumentId) -> View {
    let Ok(instrument) = context.library.get(id) else { return View::default() };
    let about = &instrument.definition.about;
    let editions = instrument.languages().into_iter().filter_map(|language| instrument.edition(language));
    let kind = |wording: &Wording| {
        Row::fact(wording.language.native_name(), context.text(&format!("wording-{}", wording.kind)))
    };
    let mut rows: Vec<_> = editions.map(|edition| kind(&edition.wording)).collect();
    let edition = [context.language].into_iter().chain(instrument.languages()).find_map(|it| instrument.edition(it));
    rows.extend(edition.and_then(|edition| scoring::link(context, &edition, Origin::Instrument)));
    rows.extend(super::drive::wording_link(context, id));
    rows.extend(super::drive::pictures_link(context, id));
    let mut facts = vec![("authors", &about.authors), ("rights", &about.rights), ("suits", &about.suits)];
    facts.extend(about.evidence.iter().map(|line| ("evidence", line)));
    facts.extend(about.own_rules.iter().map(|line| ("own-rule", line)));
    facts.retain(|(_, text)| !text.is_empty());
    rows.extend(facts.into_iter().map(|(key, text)| Row::fact(context.text(key), text)));
    View::titled(&instrument.definition.name, rows)
}

/// For the top of the list of results, which may be incomplete.
fn sharing_warnings(context: &Context, sharing: &Sharing) -> impl Iterator<Item = Row> {
    let failing = sharing.trouble.is_some().then(|| ("server-warning", context.text("server-warning")));
    let codes = Some(joined(", ", &sharing.kept_apart)).filter(|codes| !codes.is_empty());
    let apart = codes
        .map(|codes| ("kept-apart-warning", context.language.fill("kept-apart-warning", [("codes", codes.into())])));
    failing.into_iter().chain(apart).map(|(id, text)| Row::note(Tone::Caution, text).id(id))
}

fn sharing_facts(context: &Context, sharing: &Sharing) -> Vec<Row> {
    let fact = |key: &str, value| Row::fact(context.text(key), value).id(key);
    let mut rows = vec![
        fact("server-worked", sharing.worked_in_words(context.language)),
        fact("server-waiting", sharing.waiting_in_words(context.language)),
    ];
    rows.extend(sharing.trouble.clone().map(|cause| fact("server-trouble", cause)));
    rows
}

/// The doctor's checks, with what is amiss first.
pub(super) fn checks(context: &Context, all: &[(Check, Finding)]) -> View {
    let is_for_patients = |check| [Check::Touch, Check::Sound, Check::Voices, Check::Gpio].contains(check);
    let mut findings: Vec<_> =
        all.iter().filter(|(check, _)| !(context.config.desk_only && is_for_patients(check))).collect();
    findings.sort_by_key(|(_, finding)| std::cmp::Reverse(finding.status()));
    let row = |(check, finding): &(Check, Finding)| {
        let found = format!("{}: {}.", context.text(&format!("check-{check}")), finding.in_words(context.language));
        let text = finding.remedy(context.language).map_or(found.clone(), |remedy| format!("{found} {remedy}."));
        let row = match finding.status() {
            Status::Ok => Row::note(Tone::Good, text),
            Status::Warning => Row::note(Tone::Caution, text),
            Status::Fault => Row::note(Tone::Alarm, text).icon("close"),
        };
        row.id(format!("check-{check}"))
    };
    let save = context.control("save-checks", Move::Ask(Request::SaveChecks(all.to_vec()))).icon("usb");
    View { actions: vec![save], ..View::titled(context.text("checks"), findings.into_iter().map(row).collect()) }
}
