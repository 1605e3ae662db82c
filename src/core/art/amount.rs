//! Pictures of "so many days, hours or weeks": a cell for each, which is solid up to the least, half
//! filled up to the most, and empty beyond.

use crate::core::instrument::Unit;

/// Tells hours from days without a word.
const CLOCK: &str = r##"<circle cx="9.5" cy="12" r="8.2" fill="none" stroke="#000" stroke-width="1.6"/>
<path d="M9.5 7v5l3.5 2" fill="none" stroke="#000" stroke-width="1.6" stroke-linecap="round"/>"##;

/// Tells weeks from days: a page of a calendar.
const CALENDAR: &str = r##"<path d="M1 6.5h13v12H1zM4 4v3m7-3v3" fill="none" stroke="#000" stroke-width="1.4"/>
<path d="M1 6.5h13v3H1z"/><path d="M3 12h9M3 15.5h9" stroke="#000" stroke-width="2" stroke-dasharray="2 1.5"/>"##;

const GAP: f32 = 2.8;

/// Where the cells stand in the 72 by 24 picture.
struct Grid {
    emblem: &'static str,
    left: f32,
    top: f32,
    columns: u8,
    height: f32,
}

impl Grid {
    fn of(unit: Unit) -> Self {
        match unit {
            Unit::Days => Self { emblem: "", left: 1.0, top: 5.0, columns: 7, height: 14.0 },
            Unit::Hours => Self { emblem: CLOCK, left: 22.0, top: 3.6, columns: 6, height: 7.0 },
            Unit::Weeks => Self { emblem: CALENDAR, left: 21.0, top: 5.0, columns: 4, height: 14.0 },
        }
    }

    fn cell(&self, index: u8, [least, most]: [u8; 2]) -> String {
        let pitch = (71.0 - self.left + GAP) / f32::from(self.columns);
        let (width, height) = (pitch - GAP, self.height);
        let x = self.left + pitch * f32::from(index % self.columns);
        let y = self.top + (height + GAP) * f32::from(index / self.columns);
        let fill = if index < least { "#000" } else { "none" };
        let mut cell = format!(
            r##"<rect x="{x}" y="{y}" width="{width}" height="{height}" rx="1" fill="{fill}" stroke="#000"/>"##
        );
        if (least..most).contains(&index) {
            cell += &format!(r#"<path d="M{x} {y}v{height}h{width}z"/>"#);
        }
        cell
    }
}

pub fn svg(unit: Unit, range @ [least, most]: [u8; 2]) -> Option<String> {
    (least <= most && most <= unit.whole()).then(|| {
        let grid = Grid::of(unit);
        let cells: String = (0..unit.whole()).map(|index| grid.cell(index, range)).collect();
        format!(r#"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 72 24">{}{cells}</svg>"#, grid.emblem)
    })
}
