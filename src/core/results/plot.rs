//! One scale over time, as a picture in which better is up.
//!
//! Results stand at even steps in the store's order, because a station's dates can be wrong.

use super::{Line, ScoredResult};

const WIDTH: f64 = 360.0;
const HEIGHT: f64 = WIDTH / Plot::ASPECT as f64;
/// Room for a dot at the very edge.
const MARGIN: f64 = 7.0;

const INK: &str = "#0b4f5c";
const GRID: &str = "#d8d4c9";
const BAND: &str = "#cfe2e0";
const BREAK: &str = "#b33c00";

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Plot {
    /// It holds no text, so that the labels can be set in the font and size of what is around it.
    pub svg: String,
    pub worst: String,
    pub best: String,
    /// The dates at the ends. A single result has only a last.
    pub first: String,
    pub last: String,
    /// What it shows, for a screen reader.
    pub spoken: String,
}

impl Plot {
    /// Width over height.
    pub const ASPECT: f32 = 3.0;
}

/// Where each score is drawn, with y running down as in SVG.
pub(super) fn points(result: &ScoredResult, line: &Line) -> Vec<(f64, Option<f64>)> {
    let steps = line.trend.len().saturating_sub(1) as f64;
    let x = |place: usize| {
        let along = if steps == 0.0 { 0.5 } else { place as f64 / steps };
        2.0 * MARGIN + along * (WIDTH - 4.0 * MARGIN)
    };
    let point = |(place, value): (usize, &Option<f64>)| (x(place), value.map(|value| height_of(result, line, value)));
    line.trend.iter().enumerate().map(point).collect()
}

fn height_of(result: &ScoredResult, line: &Line, value: f64) -> f64 {
    level(result.definition().range(&line.scale).wellness(value, line.scale.better))
}

fn level(share: f64) -> f64 {
    HEIGHT - MARGIN - share * (HEIGHT - 2.0 * MARGIN)
}

pub(super) fn svg(result: &ScoredResult, line: &Line) -> String {
    let points = points(result, line);
    let mut shapes = String::new();
    if let (Some(noise), Some(_), [.., Some(before), _], [.., (left, _), _]) =
        (line.scale.noise, line.change, &line.trend[..], &points[..])
    {
        let [one, other] = [before - noise, before + noise].map(|edge| height_of(result, line, edge));
        shapes += &format!(r#"<path d="M{left:.1} {one:.1}H{WIDTH}V{other:.1}H{left:.1}Z" fill="{BAND}"/>"#);
    }
    let grid: String = (0..=4).map(|quarter| format!("M0 {:.1}H{WIDTH}", level(f64::from(quarter) / 4.0))).collect();
    // A tick for every result, so that one without a score shows as a gap.
    let ticks: String = points.iter().map(|(x, _)| format!("M{x:.1} {:.1}V{HEIGHT}", level(0.0))).collect();
    shapes += &format!(r#"<path d="{grid}{ticks}" stroke="{GRID}"/>"#);
    let radius = (120.0 / points.len() as f64).clamp(2.0, 4.5);
    for (step, occasion) in points.windows(2).zip(result.occasions.iter().skip(1)) {
        let ((left, from), (right, to)) = (step[0], step[1]);
        if !occasion.differences.is_empty() {
            let x = left.midpoint(right);
            shapes += &format!(
                r#"<path d="M{x:.1} 0V{HEIGHT}" stroke="{BREAK}" stroke-width="1.4" stroke-dasharray="5 4"/>"#
            );
        } else if let Some((from, to)) = from.zip(to) {
            let width = radius / 2.0;
            shapes += &format!(
                r#"<path d="M{left:.1} {from:.1}L{right:.1} {to:.1}" stroke="{INK}" stroke-width="{width:.1}"/>"#
            );
        }
    }
    for (x, y) in points {
        if let Some(y) = y {
            shapes += &format!(r#"<circle cx="{x:.1}" cy="{y:.1}" r="{radius:.1}" fill="{INK}"/>"#);
        }
    }
    format!(r#"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {WIDTH} {HEIGHT}" fill="none">{shapes}</svg>"#)
}
