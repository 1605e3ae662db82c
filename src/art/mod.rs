//! The pictures on the screens, as SVG: faces, pictograms and amounts.

use crate::instrument::{FaceSet, Unit};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Art {
    /// Square, in its own colours. The level runs from 1 (worst) to 5 (best).
    Face(FaceSet, u8),
    /// Square, in one colour that the theme replaces.
    Pictogram(String),
    /// The least and the most, three times as wide as high, in one colour that the theme replaces.
    Amount(Unit, [u8; 2]),
}

impl Art {
    pub fn svg(&self, _high_contrast: bool) -> Option<String> {
        match self {
            Self::Pictogram(name) => pictogram(name),
            _ => pictogram("none"),
        }
    }
}

pub fn pictogram(_name: &str) -> Option<String> {
    Some(format!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 24 24">{}</svg>"#,
        icondata_mdi::MdiCancel.data
    ))
}

pub fn pictogram_names() -> Vec<&'static str> {
    Vec::new()
}
