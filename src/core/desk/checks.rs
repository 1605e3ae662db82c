//! The status screen: the doctor's checks, with what is amiss first.

use super::view::{Row, Tone, View};
use super::{Context, Move, Request};
use crate::core::checks::{Check, Finding, Status};

pub(super) fn link(context: &Context) -> Row {
    context.link("checks", Move::Ask(Request::Checks(context.speech.clone()))).icon("health")
}

pub(super) fn view(context: &Context, findings: &[(Check, Finding)]) -> View {
    let is_for_patients = |check| [Check::Touch, Check::Sound, Check::Voices, Check::Gpio].contains(check);
    let mut findings: Vec<_> =
        findings.iter().filter(|(check, _)| !(context.config.desk_only && is_for_patients(check))).collect();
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
    View::titled(context.text("checks"), findings.into_iter().map(row).collect())
}
