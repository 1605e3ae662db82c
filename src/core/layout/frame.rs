//! The fixed parts of a screen. They depend on the panel, the language and the patient's settings
//! and never on the question, which is why the controls never move.

use super::metrics::{Metrics, scaled};
use super::{Progress, Rect, Scene, cards, typeset};
use crate::core::record::{Arrangement, Side};
use crate::core::screen::{Button, Control, SLOTS, Screen, Style};

/// The share of the width that is used for someone who misses one side.
const NARROWED: f32 = 0.72;

pub struct Frame {
    progress: Rect,
    slots: [Rect; SLOTS],
    /// Where the question and the cards may go, the preferred one first.
    pub areas: Vec<Area>,
}

/// Where the two overlap, the cards take the bottom and the question has the rest.
#[derive(Clone, Copy)]
pub struct Area {
    pub prompt: Rect,
    pub cards: Rect,
    /// The height that a column of answers fills if it can.
    pub column: i32,
}

impl Area {
    /// A square for a picture, where the cards have room of their own under the question.
    pub fn spare(&self) -> Option<Rect> {
        let below = Rect { y: self.cards.bottom() - self.column, height: self.column, ..self.cards };
        let side = scaled(below.width.min(below.height), 0.8);
        (self.column > 0 && below.y >= self.prompt.bottom()).then_some(Rect { width: side, height: side, ..below })
    }
}

impl Frame {
    pub fn new(screen: &Screen, metrics: &Metrics) -> Self {
        let Metrics { width, height, margin, gap, .. } = *metrics;
        let page = Rect { x: margin, y: margin, width: width - 2 * margin, height: height - 2 * margin };
        let mut needs = [metrics.target; SLOTS];
        for control in Control::IN_BAR {
            let label = Button::of(control, Style::Quiet, screen.language).label.plain();
            needs[control.slot()] =
                needs[control.slot()].max(typeset::width(&label, metrics.text) + 4 * metrics.padding);
        }
        let widest = needs.into_iter().max().unwrap_or(0);
        let side = screen.access.side;
        let narrowed = |least: i32| {
            let width =
                if side == Side::Centre { page.width } else { scaled(page.width, NARROWED).max(least).min(page.width) };
            Rect { x: if side == Side::Right { page.right() - width } else { page.x }, width, ..page }
        };
        let column = (metrics.target + scaled(metrics.text, 9.8))
            .max(metrics.span(3, typeset::width(&screen.language.text("key-delete"), metrics.text)));
        let in_a_row = needs.iter().sum::<i32>() + 5 * gap;
        match (metrics.is_landscape(), screen.access.arrangement) {
            (true, Arrangement::Column) => {
                let used = narrowed(metrics.span(3, widest) + 2 * gap + column);
                Self::beside(used, page, (metrics.span(3, widest), column), side, metrics)
            }
            (true, _) => {
                let used = narrowed(in_a_row);
                Self::above(row(used, needs, metrics), used, page, metrics)
            }
            (false, Arrangement::Row) => {
                Self::above(block(narrowed(metrics.span(3, widest)), metrics), page, page, metrics)
            }
            (false, _) => Self::railed(narrowed(widest + 2 * gap + column), page, widest, side, metrics),
        }
    }

    /// The question, then the cards, then the controls.
    fn above(slots: [Rect; SLOTS], used: Rect, page: Rect, metrics: &Metrics) -> Self {
        let top = slots.iter().map(|slot| slot.y).min().unwrap_or(0) - scaled(metrics.margin, 0.9).max(metrics.gap);
        let area = |within: Rect| {
            let (_, below) = progress(within, metrics);
            let body = Rect { height: top - below.y, ..below };
            Area { prompt: body, cards: body, column: 0 }
        };
        let areas = if used == page { vec![area(page)] } else { vec![area(used), area(page)] };
        Self { progress: progress(used, metrics).0, slots, areas }
    }

    /// A column of cards on one side, and the question over the controls on the other.
    fn beside(used: Rect, page: Rect, (controls, column): (i32, i32), side: Side, metrics: &Metrics) -> Self {
        let apart = 2 * metrics.gap;
        let width = scaled(used.width, 0.62).min(used.width - apart - column).max(controls);
        let cards_width = used.width - width - apart;
        let (x, cards_x) =
            if side == Side::Left { (used.right() - width, used.x) } else { (used.x, used.right() - cards_width) };
        let slots = block(Rect { x, width, ..used }, metrics);
        let (progress, below) = progress(Rect { x, width, ..used }, metrics);
        let prompt = Rect { height: slots[1].y - metrics.gap - below.y, ..below };
        // Six answers need the margins too.
        let cards =
            Rect { x: cards_x, y: metrics.padding, width: cards_width, height: metrics.height - 2 * metrics.padding };
        // Answers that no column holds go across the panel, above the controls.
        let across = Rect { x: page.x, width: page.width, ..prompt };
        let areas =
            vec![Area { prompt, cards, column: used.height }, Area { prompt: across, cards: across, column: 0 }];
        Self { progress, slots, areas }
    }

    /// The question across the top, and beneath it a column of cards beside a rail of controls.
    fn railed(used: Rect, page: Rect, width: i32, side: Side, metrics: &Metrics) -> Self {
        let height = metrics.span(SLOTS as i32, metrics.target);
        let (top, apart) = (used.bottom() - height, scaled(metrics.gap, 1.5));
        let (x, cards_x) =
            if side == Side::Right { (used.x, used.x + width + apart) } else { (used.right() - width, used.x) };
        let pitch = metrics.target + metrics.gap;
        let slots = std::array::from_fn(|slot| Rect { x, y: top + slot as i32 * pitch, width, height: metrics.target });
        let area = |within: Rect| {
            let (_, below) = progress(within, metrics);
            let prompt = Rect { height: top - apart - below.y, ..below };
            Area { prompt, cards: Rect { x: cards_x, width: used.width - width - apart, ..below }, column: height }
        };
        Self { progress: progress(used, metrics).0, slots, areas: vec![area(used), area(page)] }
    }

    /// The screen with only its fixed parts.
    pub fn scene(&self, screen: &Screen, metrics: &Metrics) -> Scene {
        let place =
            |button: &Button| cards::control(button, self.slots[button.control.slot()], screen.language, metrics);
        let progress = |share| Progress { rect: self.progress, share, label: screen.language.text("progress") };
        Scene {
            high_contrast: screen.access.high_contrast,
            progress: screen.progress.map(progress),
            placed: screen.bar.iter().map(place).collect(),
            typed: screen.typed.clone(),
            ..Scene::default()
        }
    }
}

/// The progress bar at the top of a rectangle, and what is left beneath it.
fn progress(within: Rect, metrics: &Metrics) -> (Rect, Rect) {
    let bar = Rect { height: metrics.targets(0.11), ..within };
    let taken = bar.height + scaled(metrics.gap, 0.75);
    (bar, Rect { y: within.y + taken, height: within.height - taken, ..within })
}

/// One row along the bottom: Back and Next at its ends, set apart from the four between them.
fn row(within: Rect, needs: [i32; SLOTS], metrics: &Metrics) -> [Rect; SLOTS] {
    let spare = |widths: &[i32; SLOTS]| within.width - widths.iter().sum::<i32>() - 5 * metrics.gap;
    let even = needs[1..5].iter().copied().max().unwrap_or(0);
    let mut widths = [needs[0].max(even), even, even, even, even, needs[5].max(even)];
    if spare(&widths) < 0 {
        widths = needs;
    }
    let extra = (spare(&widths) / 3).min(metrics.targets(0.7));
    widths[5] += extra;
    widths[0] += extra;
    let apart = spare(&widths) / 2;
    let mut x = within.x;
    let mut slots = std::array::from_fn(|slot| {
        let rect = Rect { x, y: within.bottom() - metrics.target, width: widths[slot], height: metrics.target };
        x = rect.right() + metrics.gap + if slot == 0 { apart } else { 0 };
        rect
    });
    slots[5].x = within.right() - widths[5];
    slots
}

/// Two rows of three along the bottom: Repeat, Help and Pause over Back, Skip and Next.
fn block(within: Rect, metrics: &Metrics) -> [Rect; SLOTS] {
    let width = metrics.share(within.width, 3);
    [(0, 0), (0, 1), (1, 1), (2, 1), (1, 0), (2, 0)].map(|(column, up)| Rect {
        x: within.x + column * (width + metrics.gap),
        y: within.bottom() - metrics.span(up + 1, metrics.target),
        width,
        height: metrics.target,
    })
}
