//! The pictures on the screens, as SVG: faces, pictograms and amounts.

mod amount;
#[cfg(test)]
mod tests;

use include_dir::{Dir, include_dir};

use crate::core::instrument::{FaceSet, Language, Unit};
use crate::core::pictograms;

static FACES: Dir = include_dir!("$CARGO_MANIFEST_DIR/ui/pictures/faces");
static FLAGS: Dir = include_dir!("$CARGO_MANIFEST_DIR/ui/pictures/flags");

/// A white face shows on a black card, and its black outline shows on a yellow one.
const HIGH_CONTRAST_FACE: &str = "<style>* { color: #000 } .skin { fill: #fff }</style>";

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Art {
    /// Square, in its own colours. The level runs from 1 (worst) to 5 (best).
    Face(FaceSet, u8),
    /// Square, in one colour that the theme replaces.
    Pictogram(String),
    /// The least and the most, three times as wide as high, in one colour that the theme replaces.
    Amount(Unit, [u8; 2]),
    /// Rising bars, solid up to this step of the volume. Square, in one colour.
    Volume(u8),
    /// Square, in its own colours. It lets someone who cannot read find their language.
    Flag(Language),
}

impl Art {
    pub fn has_own_colours(&self) -> bool {
        matches!(self, Self::Face(..) | Self::Flag(_))
    }

    /// There is none for an unknown name, or for a level or amount out of range.
    pub fn svg(&self, high_contrast: bool) -> Option<String> {
        match self {
            Self::Face(set, level) => face(*set, *level, high_contrast),
            Self::Pictogram(name) => pictograms::svg(name),
            Self::Amount(unit, range) => amount::svg(*unit, *range),
            Self::Flag(language) => Some(FLAGS.get_file(format!("{language}.svg"))?.contents_utf8()?.to_owned()),
            Self::Volume(step) => Some(volume(*step)),
        }
    }
}

fn face(set: FaceSet, level: u8, high_contrast: bool) -> Option<String> {
    let svg = FACES.get_file(format!("{set}-{level}.svg"))?.contents_utf8()?;
    Some(if high_contrast { svg.replace("</svg>", &format!("{HIGH_CONTRAST_FACE}</svg>")) } else { svg.to_owned() })
}

fn volume(step: u8) -> String {
    let bar = |bar: u8| {
        let (x, height) = (f32::from(bar) * 4.5 - 3.0, f32::from(bar) * 3.4 + 1.0);
        let (y, fill) = (21.0 - height, if bar <= step { "#000" } else { "none" });
        format!(r#"<rect x="{x}" y="{y}" width="3" height="{height}" rx=".8" fill="{fill}"/>"#)
    };
    let bars: String = (1..=crate::core::voice::LOUDEST).map(bar).collect();
    format!(
        r##"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 24 24" stroke="#000" stroke-width=".5">{bars}</svg>"##
    )
}
