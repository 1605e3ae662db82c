//! Hands the desk's view to its Slint screen.

use sayso_ui as ui;
use slint::{ComponentHandle, Image, ModelRc};

use super::gallery::Gallery;
use super::paint_patient::model;
use crate::core::desk::Desk;
use crate::core::desk::view::{Cell, Control, Kind, Row, Tone, View};
use crate::core::panel::Panel;

pub struct DeskPainter {
    gallery: Gallery,
    painted: View,
    page: u64,
}

impl DeskPainter {
    pub fn new(window: &ui::MainWindow, panel: &Panel) -> Self {
        let desk = window.global::<ui::Desk>();
        desk.set_small(panel.is_small());
        desk.set_narrow(panel.mm.0 < 140.0);
        Self { gallery: Gallery::default(), painted: View::default(), page: 0 }
    }

    /// Sets only the parts that changed, since a control that is made anew loses a press in progress.
    pub fn paint(&mut self, window: &ui::MainWindow, core: &Desk) {
        let (view, desk) = (core.view(), window.global::<ui::Desk>());
        if std::mem::replace(&mut self.page, core.page_number()) != self.page {
            desk.set_scrolled(0.0);
            desk.set_chevron(self.gallery.icon("chevron-right"));
            let mut scroll = |id: &str, icon| ui::Control {
                id: id.into(),
                label: core.language().text(id).into(),
                icon: self.gallery.icon(icon),
                ..Default::default()
            };
            desk.set_scroll_up(scroll("scroll-up", "chevron-up"));
            desk.set_scroll_down(scroll("scroll-down", "chevron-down"));
        }
        let old = std::mem::take(&mut self.painted);
        desk.set_title(view.title.as_str().into());
        desk.set_subtitle(view.subtitle.as_str().into());
        macro_rules! update {
            ($($part:ident: $set:ident($convert:ident)),+) => {$(
                if old.$part != view.$part {
                    desk.$set(self.$convert(&view.$part));
                }
            )+};
        }
        update!(leading: set_leading(controls), tabs: set_tabs(controls), trailing: set_trailing(controls));
        update!(actions: set_actions(controls), messages: set_messages(rows), rows: set_rows(rows));
        let field = view.field.as_ref();
        if old.field.as_ref().map(|field| &field.keys) != field.map(|field| &field.keys) {
            desk.set_keys(model(field.iter().flat_map(|field| &field.keys).map(|row| self.controls(row))));
        }
        let focus = core.focus().unwrap_or_default();
        let has_focus = |row: &Row| match &row.kind {
            Kind::Choice(options) => options.iter().any(|option| option.id == focus),
            _ => !focus.is_empty() && row.id == focus,
        };
        desk.set_focused(focus.into());
        desk.set_focused_row(view.rows.iter().position(has_focus).map_or(-1, |place| place as i32));
        desk.set_is_keypad(field.is_some_and(|field| field.is_keypad));
        desk.set_field_label(field.map_or("", |field| &field.label).into());
        desk.set_field(field.map_or("", |field| &field.shown).into());
        self.painted = view;
    }

    fn controls(&mut self, controls: &[Control]) -> ModelRc<ui::Control> {
        model(controls.iter().map(|control| ui::Control {
            id: control.id.as_str().into(),
            label: control.label.as_str().into(),
            icon: self.gallery.image(control.icon.as_ref(), false),
            selected: control.selected,
            primary: control.primary,
            enabled: control.then.is_some(),
            weight: control.weight,
        }))
    }

    fn rows(&mut self, rows: &[Row]) -> ModelRc<ui::Row> {
        model(rows.iter().map(|row| self.row(row)))
    }

    fn cells(&mut self, cells: &[Cell]) -> ModelRc<ui::Cell> {
        model(cells.iter().map(|cell| {
            let plot = cell.plot.clone().unwrap_or_default();
            ui::Cell {
                id: cell.id.as_str().into(),
                title: cell.title.as_str().into(),
                value: cell.value.as_str().into(),
                label: cell.label().into(),
                icon: self.gallery.image(cell.icon.as_ref(), false),
                share: along(cell.share),
                picture: cell.plot.as_ref().map(|plot| picture(&plot.svg)).unwrap_or_default(),
                worst: plot.worst.into(),
                best: plot.best.into(),
                first: plot.first.into(),
                last: plot.last.into(),
            }
        }))
    }

    fn row(&mut self, row: &Row) -> ui::Row {
        let of = |kind| ui::Row { kind, ..Default::default() };
        let particular = match &row.kind {
            Kind::Heading => of(ui::RowKind::Heading),
            Kind::Note => of(ui::RowKind::Note),
            Kind::Fact => of(ui::RowKind::Fact),
            Kind::Link(_) => of(ui::RowKind::Link),
            Kind::Answer => of(ui::RowKind::Answer),
            Kind::Step => of(ui::RowKind::Step),
            Kind::Figure => of(ui::RowKind::Figure),
            Kind::Ruler(pixels) => ui::Row { extent: *pixels, ..of(ui::RowKind::Ruler) },
            Kind::Choice(options) => ui::Row { options: self.controls(options), ..of(ui::RowKind::Choice) },
            Kind::Cards(cells) => ui::Row { cells: self.cells(cells), ..of(ui::RowKind::Cards) },
            Kind::Charts(cells) => ui::Row { cells: self.cells(cells), ..of(ui::RowKind::Charts) },
            Kind::Pair(cells) => ui::Row { cells: self.cells(cells), ..of(ui::RowKind::Pair) },
            Kind::Score { share, worst, best, before, change, minor } => ui::Row {
                share: along(*share),
                before: along(*before),
                change: change.into(),
                minor: *minor,
                worst: worst.into(),
                best: best.into(),
                ..of(ui::RowKind::Score)
            },
        };
        ui::Row {
            id: row.id.as_str().into(),
            title: row.title.as_str().into(),
            detail: row.detail.as_str().into(),
            value: row.value.as_str().into(),
            label: row.label().into(),
            icon: self.gallery.image(row.icon.as_ref(), false),
            tone: match row.tone {
                Tone::Plain => ui::Tone::Plain,
                Tone::Good => ui::Tone::Good,
                Tone::Caution => ui::Tone::Caution,
                Tone::Alarm => ui::Tone::Alarm,
            },
            selected: row.selected,
            toggles: row.toggles,
            picture: row
                .picture
                .as_deref()
                .map(picture)
                .or(row.photograph.as_ref().map(super::gallery::photograph))
                .unwrap_or_default(),
            ..particular
        }
    }
}

/// Slint has no optional number, so a place that is not on the bar stands for none.
fn along(share: Option<f64>) -> f32 {
    share.unwrap_or(-1.0) as f32
}

/// A picture of one patient's data, which the gallery must not keep.
fn picture(svg: &str) -> Image {
    Image::load_from_svg_data(svg.as_bytes()).unwrap_or_default()
}
