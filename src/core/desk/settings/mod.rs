//! The pages on which an administrator sets a station up and changes its settings.

mod browsers;
mod display;
mod network;
pub(super) mod set_up;
#[cfg(test)]
mod tests;
mod topics;

use super::view::{Row, Tone, View};
use super::{Context, Move, Request};
use crate::core::config::Setting;
use crate::core::macros::named_enum;

pub use browsers::BrowserRequest;
pub use display::DisplayForm;
pub(super) use display::{TRIAL, trial};
pub use network::NetworkRequest;
pub(super) use topics::{Typed, view};

named_enum! {
    Topic {
        /// The list of the others.
        All = "settings",
        Languages = "settings-languages",
        Sound = "settings-sound",
        Station = "settings-station",
        Times = "settings-times",
        Access = "settings-access",
        Help = "settings-help",
        Buttons = "settings-buttons",
        Server = "settings-server",
        /// It has a page of its own kind.
        Web = "settings-web",
        Send = "settings-send",
    }
}

#[derive(Clone, Debug, PartialEq)]
pub enum SettingsRequest {
    Show(Topic),
    Choose(Topic, Vec<(Setting, String)>),
    Display,
    TryDisplay(Vec<(Setting, String)>),
    KeepDisplay,
    SetUp,
    TrialSitting,
    FinishSetUp,
}

impl From<SettingsRequest> for Move {
    fn from(request: SettingsRequest) -> Self {
        Self::Ask(Request::Settings(request))
    }
}

impl Topic {
    pub(super) fn link(self, context: &Context) -> Row {
        let icon = match self {
            Self::All => "settings",
            Self::Languages => "language",
            Self::Sound => "listen",
            Self::Station => "home",
            Self::Times => "waiting",
            Self::Access => "seeing",
            Self::Help => "help",
            Self::Buttons => "practice",
            Self::Server => "server",
            Self::Web => "display",
            Self::Send => "export",
        };
        context.link(self.name(), SettingsRequest::Show(self).into()).icon(icon)
    }
}

/// Adds the way to take up what was chosen.
fn offering_restart(context: &Context, mut view: View) -> View {
    if context.restart_due {
        view.actions.insert(0, context.control("restart", Move::Restart).icon("restart"));
        view.rows.push(Row::note(Tone::Plain, context.text("restart-due")).id("restart-due"));
    }
    view
}
