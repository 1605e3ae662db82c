//! The least sizes, in millimetres, and what they come to in pixels on a panel.

use crate::core::panel::Panel;

/// The height of a capital in DejaVu Sans, as a share of the font size.
pub const CAPITAL: f32 = 0.729;

struct Least {
    /// Accuracy levels off at 20 mm (PMID 23021630). Voting machines use 12.7 mm.
    target: f32,
    gap: f32,
    /// Capital heights. EN 301 549 5.1.4 asks for 0.7°, which is 6.1 mm at 50 cm.
    question: f32,
    text: f32,
    margin: f32,
    /// The short side of the panel that these sizes fill. On a larger one they grow.
    short_side: f32,
}

const TEN_INCHES: Least = Least { target: 20.0, gap: 2.5, question: 6.0, text: 3.5, margin: 5.0, short_side: 136.0 };
const SEVEN_INCHES: Least = Least { target: 12.7, gap: 2.0, question: 4.0, text: 3.0, margin: 2.0, short_side: 87.0 };

/// In pixels.
#[derive(Clone, Copy, Debug)]
pub struct Metrics {
    pub width: i32,
    pub height: i32,
    pub target: i32,
    pub gap: i32,
    pub margin: i32,
    /// Between a button's edge and what is in it.
    pub padding: i32,
    /// Font sizes.
    pub question: i32,
    pub text: i32,
}

impl Metrics {
    pub fn of(panel: &Panel) -> Self {
        let least = if panel.is_small() { SEVEN_INCHES } else { TEN_INCHES };
        let growth = (panel.mm.0.min(panel.mm.1) / least.short_side).max(1.0).powf(0.75);
        let pixels = |mm: f32| (mm * growth * panel.pixels_per_mm()).ceil() as i32;
        Self {
            width: panel.pixels.0 as i32,
            height: panel.pixels.1 as i32,
            target: pixels(least.target),
            gap: pixels(least.gap),
            margin: pixels(least.margin),
            padding: pixels(least.target / 20.0),
            question: pixels(least.question / CAPITAL),
            text: pixels(least.text / CAPITAL),
        }
    }

    pub fn is_landscape(&self) -> bool {
        self.width > self.height
    }

    /// A size in touch targets.
    pub fn targets(&self, count: f32) -> i32 {
        scaled(self.target, count)
    }

    /// The length of `count` things of one size, with gaps between them.
    pub fn span(&self, count: i32, each: i32) -> i32 {
        count * each + (count - 1).max(0) * self.gap
    }

    /// The size of each of `count` things that share a length, with gaps between them.
    pub fn share(&self, length: i32, count: i32) -> i32 {
        (length - self.span(count, 0)) / count.max(1)
    }
}

pub fn scaled(pixels: i32, by: f32) -> i32 {
    (pixels as f32 * by).round() as i32
}
