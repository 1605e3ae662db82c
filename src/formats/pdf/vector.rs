//! Shapes as PDF drawing operations: rounded boxes, and the flat-coloured paths of Sayso's own SVG.

use pdf_writer::Content;
use pdf_writer::types::{LineCapStyle, LineJoinStyle};
use usvg::tiny_skia_path::PathSegment::{Close, CubicTo, LineTo, MoveTo, QuadTo};
use usvg::tiny_skia_path::Point;
use usvg::{FillRule, Group, LineCap, LineJoin, Node, Paint, Path};

use super::block::{Colour, Mark, Tint};

/// How far a cubic's control points lie from a corner, in radii, for it to pass for a quarter circle.
const CORNER: f32 = 0.4477;

pub fn shares(colour: Colour) -> [f32; 3] {
    colour.map(|channel| f32::from(channel) / 255.0)
}

pub fn rounded(content: &mut Content, mark: &Mark, radius: f32) {
    let (left, top, right, bottom) = (mark.x, mark.y, mark.x + mark.width, mark.y + mark.height);
    let r = radius.min(mark.width / 2.0).min(mark.height / 2.0);
    let c = r * CORNER;
    content.move_to(left + r, top);
    content.line_to(right - r, top).cubic_to(right - c, top, right, top + c, right, top + r);
    content.line_to(right, bottom - r).cubic_to(right, bottom - c, right - c, bottom, right - r, bottom);
    content.line_to(left + r, bottom).cubic_to(left + c, bottom, left, bottom - c, left, bottom - r);
    content.line_to(left, top + r).cubic_to(left, top + c, left + c, top, left + r, top);
    content.fill_nonzero();
}

pub fn group(content: &mut Content, parent: &Group, tint: Tint) {
    for node in parent.children() {
        match node {
            Node::Group(inner) => {
                let at = inner.transform();
                content.save_state().transform([at.sx, at.ky, at.kx, at.sy, at.tx, at.ty]);
                group(content, inner, tint);
                content.restore_state();
            }
            Node::Path(shape) if shape.is_visible() => path(content, shape, tint),
            _ => {}
        }
    }
}

fn colour(paint: &Paint, opacity: f32, tint: Tint) -> [f32; 3] {
    let own = match paint {
        Paint::Color(own) => [own.red, own.green, own.blue],
        _ => [0; 3],
    };
    let (colour, strength) = match tint {
        Tint::Own => (own, opacity),
        Tint::Plain(colour) => (colour, opacity),
        Tint::Pale => (own, 0.3 * opacity),
    };
    shares(colour).map(|channel| 1.0 - strength * (1.0 - channel))
}

fn path(content: &mut Content, path: &Path, tint: Tint) {
    if let Some(fill) = path.fill() {
        let [red, green, blue] = colour(fill.paint(), fill.opacity().get(), tint);
        outline(content.set_fill_rgb(red, green, blue), path);
        match fill.rule() {
            FillRule::NonZero => content.fill_nonzero(),
            FillRule::EvenOdd => content.fill_even_odd(),
        };
    }
    if let Some(stroke) = path.stroke() {
        let [red, green, blue] = colour(stroke.paint(), stroke.opacity().get(), tint);
        content.set_stroke_rgb(red, green, blue).set_line_width(stroke.width().get());
        content.set_dash_pattern(stroke.dasharray().unwrap_or_default().iter().copied(), stroke.dashoffset());
        content.set_line_cap(match stroke.linecap() {
            LineCap::Butt => LineCapStyle::ButtCap,
            LineCap::Round => LineCapStyle::RoundCap,
            LineCap::Square => LineCapStyle::ProjectingSquareCap,
        });
        content.set_line_join(match stroke.linejoin() {
            LineJoin::Miter | LineJoin::MiterClip => LineJoinStyle::MiterJoin,
            LineJoin::Round => LineJoinStyle::RoundJoin,
            LineJoin::Bevel => LineJoinStyle::BevelJoin,
        });
        outline(content, path);
        content.stroke();
    }
}

fn outline(content: &mut Content, path: &Path) {
    let mut at = Point::zero();
    for segment in path.data().segments() {
        match segment {
            MoveTo(to) => content.move_to(to.x, to.y),
            LineTo(to) => content.line_to(to.x, to.y),
            QuadTo(pull, to) => {
                let [a, b] = [at, to].map(|end| ((end.x + 2.0 * pull.x) / 3.0, (end.y + 2.0 * pull.y) / 3.0));
                content.cubic_to(a.0, a.1, b.0, b.1, to.x, to.y)
            }
            CubicTo(a, b, to) => content.cubic_to(a.x, a.y, b.x, b.y, to.x, to.y),
            Close => content.close_path(),
        };
        if let MoveTo(to) | LineTo(to) | QuadTo(_, to) | CubicTo(_, _, to) = segment {
            at = to;
        }
    }
}
