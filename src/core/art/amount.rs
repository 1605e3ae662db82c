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

pub fn svg(unit: Unit, [least, most]: [u8; 2]) -> Option<String> {
    if least > most || most > unit.whole() {
        return None;
    }
    // Where the cells stand in the 72 by 24 picture.
    let (emblem, (left, top), columns, height): (_, (f32, f32), u8, f32) = match unit {
        Unit::Days => ("", (1.0, 5.0), 7, 14.0),
        Unit::Hours => (CLOCK, (22.0, 3.6), 6, 7.0),
        Unit::Weeks => (CALENDAR, (21.0, 5.0), 4, 14.0),
    };
    let pitch = (71.0 - left + GAP) / f32::from(columns);
    let width = pitch - GAP;
    let mut cells = String::new();
    for index in 0..unit.whole() {
        let (x, y) = (left + pitch * f32::from(index % columns), top + (height + GAP) * f32::from(index / columns));
        let fill = if index < least { "#000" } else { "none" };
        cells += &format!(
            r##"<rect x="{x}" y="{y}" width="{width}" height="{height}" rx="1" fill="{fill}" stroke="#000"/>"##
        );
        if (least..most).contains(&index) {
            cells += &format!(r#"<path d="M{x} {y}v{height}h{width}z"/>"#);
        }
    }
    Some(format!(r#"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 72 24">{emblem}{cells}</svg>"#))
}
