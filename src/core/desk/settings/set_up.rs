//! The list of what to look at on a new station. It heads the results until an administrator says that it is done.

use super::{SettingsRequest, Topic, display, network, offering_restart};
use crate::core::desk::admin::{self, AdminRequest};
use crate::core::desk::view::{Row, Tone, View};
use crate::core::desk::{Context, Move, VoiceRequest};
use crate::core::record::Patient;
use crate::core::status::Condition;

pub(in crate::core::desk) fn link(context: &Context, condition: &Condition) -> Option<Row> {
    let link = context.link("go-on-setting-up", SettingsRequest::SetUp.into()).icon("settings").tone(Tone::Good);
    (condition.being_set_up && context.is_admin() && !context.config.is_on_computer()).then_some(link)
}

pub(in crate::core::desk) fn view(context: &Context, trial: Option<&Patient>) -> View {
    let steps = display::link(context).into_iter().chain([
        Topic::Languages.link(context),
        Topic::Station.link(context),
        context.link("clock", AdminRequest::Clock.into()).icon("clock"),
        Topic::Sound.link(context),
        context.link("test-sound", Move::TestSound).icon("listen"),
        context.link("voices", VoiceRequest::All.into()).icon("speaking"),
    ]);
    let steps = steps.chain(network::link(context)).chain([
        Topic::Server.link(context),
        context.link("trial-sitting", SettingsRequest::TrialSitting.into()).icon("play"),
    ]);
    let explained = |row: Row| {
        let why = context.text(&format!("{}-step", row.id));
        row.detail(why)
    };
    let mut rows = Vec::from_iter(steps.map(explained));
    rows.extend(trial.and_then(|patient| Some(admin::erase_link(context, patient)?.detail(patient.details.title()))));
    let actions = vec![context.control("finish-set-up", SettingsRequest::FinishSetUp.into()).icon("tick").primary()];
    offering_restart(context, View { actions, ..View::titled(context.text("set-up"), rows) })
}
