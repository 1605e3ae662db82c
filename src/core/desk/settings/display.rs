//! Turning the display and measuring it, and the question that undoes a change which does not work.

use std::time::Duration;

use super::SettingsRequest;
use crate::core::config::{Config, Rotation, Setting};
use crate::core::desk::view::{Control, Kind, Row, View};
use crate::core::desk::{Context, Move, Page};
use crate::core::panel::{NAMED, Panel};

/// How long a changed display has to be kept.
pub(in crate::core::desk) const TRIAL: Duration = Duration::from_secs(30);
/// The short side of a bank card (ISO/IEC 7810 ID-1), which fits across every panel.
const CARD_MM: f32 = 53.98;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct DisplayForm {
    rotation: Rotation,
    /// As it is turned now.
    panel: Panel,
    /// Otherwise it is a window, whose pixels can be chosen.
    turns: bool,
}

pub(super) fn link(context: &Context) -> Option<Row> {
    (!context.config.is_on_computer()).then(|| context.link("display", SettingsRequest::Display.into()).icon("display"))
}

impl DisplayForm {
    pub fn new(config: &Config, turns: bool) -> Self {
        Self { rotation: config.rotation, panel: config.panel, turns }
    }

    fn becomes(self) -> Move {
        Move::Become(Page::Display(self))
    }

    fn rotations(self, context: &Context) -> Row {
        let option = |rotation: Rotation| {
            let degrees = rotation as u16;
            Control::new(format!("rotation-{degrees}"), format!("{degrees}°"), Self { rotation, ..self }.becomes())
                .selected(rotation == self.rotation)
        };
        Row::choice(context.text("rotation"), Rotation::ALL.map(option))
    }

    fn windows(self, context: &Context) -> impl Iterator<Item = Row> {
        let option = move |(name, panel): (&str, Panel)| {
            let label = format!("{} × {}", panel.pixels.0, panel.pixels.1);
            Row::link(format!("panel-{name}"), label, Self { panel, ..self }.becomes())
                .tick_box(panel.pixels == self.panel.pixels)
        };
        [Row::heading(context.text("window-size"))].into_iter().chain(NAMED.map(option))
    }

    fn ruler(self, context: &Context) -> [Row; 2] {
        let step = |(id, factor): (&str, f32)| {
            let panel = Panel { mm: (self.panel.mm.0 / factor, self.panel.mm.1 / factor), ..self.panel };
            context.control(id, Self { panel, ..self }.becomes()).enabled(panel.checked().is_ok())
        };
        let steps = [("much-shorter", 1.0 / 1.1), ("shorter", 1.0 / 1.01), ("longer", 1.01), ("much-longer", 1.1)];
        let size = format!("{:.0} × {:.0} mm", self.panel.mm.0, self.panel.mm.1);
        let bar = Row::new(Kind::Ruler(CARD_MM * self.panel.pixels_per_mm()), context.text("ruler-hint"));
        [bar.value(size).id("ruler"), Row::choice("", steps.map(step))]
    }

    pub(in crate::core::desk) fn view(self, context: &Context) -> View {
        let mut rows = Vec::from_iter(self.turns.then(|| self.rotations(context)));
        rows.extend(self.ruler(context));
        rows.extend(self.windows(context).filter(|_| !self.turns));
        let is_turned = self.rotation.is_quarter() != context.config.rotation.is_quarter();
        let panel = if is_turned { self.panel.turned() } else { self.panel };
        let changes =
            vec![(Setting::ROTATION, (self.rotation as u16).to_string()), (Setting::PANEL, panel.to_string())];
        let apply = context.control("try-display", SettingsRequest::TryDisplay(changes).into()).icon("restart");
        let actions = vec![apply.primary().enabled(self != Self::new(&context.config, self.turns))];
        View { actions, ..View::titled(context.text("display"), rows) }
    }
}

pub(in crate::core::desk) fn trial(context: &Context) -> View {
    let keep = context.control("keep-display", SettingsRequest::KeepDisplay.into()).icon("tick").primary();
    View { actions: vec![keep], ..View::titled(context.text("display"), vec![context.info("display-trial")]) }
}
