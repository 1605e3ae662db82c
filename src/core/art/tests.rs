//! Draws every picture as the screens do, and looks at the pixels.

use std::collections::HashSet;

use slint::{Image, Rgba8Pixel, SharedPixelBuffer};

use super::*;
use crate::core::instrument::Library;

fn draw(art: &Art, high_contrast: bool) -> SharedPixelBuffer<Rgba8Pixel> {
    let svg = art.svg(high_contrast).unwrap_or_else(|| panic!("{art:?} is missing"));
    assert!(!svg.contains("<text") && !svg.contains("<filter"), "{art:?}");
    let image = Image::load_from_svg_data(svg.as_bytes()).unwrap_or_else(|_| panic!("{art:?} does not load"));
    image.to_rgba8().unwrap()
}

/// The share of the picture that is covered.
fn ink(art: &Art) -> f64 {
    let pixels = draw(art, false);
    pixels.as_slice().iter().map(|pixel| f64::from(pixel.a) / 255.0).sum::<f64>() / pixels.as_slice().len() as f64
}

fn faces() -> impl Iterator<Item = Art> {
    FaceSet::ALL.iter().flat_map(|&set| (1..=5).map(move |level| Art::Face(set, level)))
}

#[test]
fn faces_differ_without_colour() {
    let mut seen = HashSet::new();
    for face in faces() {
        let pixels = draw(&face, true);
        assert!(pixels.as_slice().iter().all(|pixel| pixel.r == pixel.g && pixel.g == pixel.b), "{face:?} has colour");
        assert!(seen.insert(pixels.as_bytes().to_vec()), "{face:?} looks like another");
    }
}

#[test]
fn faces_hide_the_card_behind_them() {
    for face in faces() {
        assert!(ink(&face) > 0.7, "{face:?}");
    }
}

#[test]
fn pictograms_survive_recolouring() {
    for name in pictograms::names() {
        let art = Art::Pictogram(name.to_owned());
        assert!((0.03..0.75).contains(&ink(&art)), "{name} is blank or a blot");
        // The theme keeps only the alpha, so a white detail would turn solid.
        assert!(draw(&art, false).as_slice().iter().all(|pixel| (pixel.r, pixel.g, pixel.b) == (0, 0, 0)), "{name}");
    }
}

#[test]
fn no_name_hides_another() {
    assert_eq!(pictograms::sources().count(), pictograms::names().len());
}

#[test]
fn a_greater_amount_has_more_ink() {
    for &unit in Unit::ALL {
        let rising = (0..=2 * unit.whole()).map(|halves| Art::Amount(unit, [halves / 2, halves.div_ceil(2)]));
        let inks: Vec<_> = rising.map(|art| ink(&art)).collect();
        assert!(inks.is_sorted_by(|less, more| less < more), "{unit}: {inks:?}");
    }
}

#[test]
fn what_does_not_exist_has_no_picture() {
    for art in [
        Art::Face(FaceSet::Mood, 0),
        Art::Face(FaceSet::Bother, 6),
        Art::Pictogram("../faces/mood-1".to_owned()),
        Art::Amount(Unit::Days, [3, 2]),
        Art::Amount(Unit::Weeks, [0, 5]),
    ] {
        assert_eq!(art.svg(false), None, "{art:?}");
    }
}

#[test]
fn bundled_sections_and_items_have_pictograms_and_neighbours_differ() {
    let library = Library::bundled();
    assert!(library.faults.is_empty() && !library.instruments.is_empty(), "{:?}", library.faults);
    let exists = |picture: &Option<String>| picture.as_deref().and_then(pictograms::svg).is_some();
    for (id, instrument) in &library.instruments {
        for section in &instrument.definition.sections {
            assert!(exists(&section.picture), "{id}: {}", section.id);
        }
        let mut previous = &None;
        for item in instrument.definition.items() {
            assert!(exists(&item.picture), "{id}: {}", item.id);
            assert_ne!(&item.picture, previous, "{id}: {}", item.id);
            previous = &item.picture;
        }
    }
}
