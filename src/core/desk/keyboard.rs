//! The on-screen keyboard and keypad.

use super::view::{Control, Field, Takes};
use super::{Context, Move};

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Layer {
    #[default]
    Small,
    Capitals,
    Accents,
}

impl Layer {
    /// The layer for the next letter: a name has a capital at the start of each word, and a code keeps its case.
    pub(super) fn after(self, text: &str, is_code: bool) -> Self {
        match self {
            _ if is_code => self,
            _ if text.is_empty() || text.ends_with(' ') => Self::Capitals,
            _ => Self::Small,
        }
    }
}

fn key(letter: char, weight: f32) -> Control {
    let id = format!("key-{}", letter.to_lowercase());
    Control { weight, ..Control::new(id, letter, Move::Type(letter)) }
}

fn delete(context: &Context, weight: f32) -> Control {
    Control { weight, ..context.control("key-delete", Move::Erase).icon("delete") }
}

fn enter(context: &Context, weight: f32) -> Control {
    Control { weight, ..context.control("key-enter", Move::Submit).primary() }
}

/// A computer has a keyboard of its own, so only Enter is drawn.
fn without_keys(context: &Context, label: String, shown: String) -> Field {
    Field { label, shown, keys: vec![vec![enter(context, 0.25)]], ..Field::default() }
}

pub(super) fn keypad(context: &Context, label: String, shown: String) -> Field {
    if context.config.is_on_computer() {
        return without_keys(context, label, shown);
    }
    const THIRD: f32 = 1.0 / 3.0;
    let mut keys: Vec<Vec<_>> =
        ["123", "456", "789"].map(|row| row.chars().map(|digit| key(digit, THIRD)).collect()).into();
    keys.push(vec![delete(context, THIRD), key('0', THIRD), enter(context, THIRD).icon("tick")]);
    Field { label, shown, is_keypad: true, keys, ..Field::default() }
}

pub(super) fn letters(context: &Context, label: String, shown: String, layer: Layer) -> Field {
    keyboard(context, (label, shown), layer, false)
}

pub(super) fn search(context: &Context, typed: &str, layer: Layer) -> Field {
    let field = letters(context, context.text("search-field"), typed.to_owned(), layer);
    Field { takes: Takes::Search, value: typed.to_owned(), ..field }
}

/// For an address or a password, which has signs where a name has accents.
pub(super) fn signs(context: &Context, label: String, shown: String, layer: Layer) -> Field {
    keyboard(context, (label, shown), layer, true)
}

fn keyboard(context: &Context, (label, shown): (String, String), layer: Layer, has_signs: bool) -> Field {
    if context.config.is_on_computer() {
        return without_keys(context, label, shown);
    }
    const TENTH: f32 = 0.1;
    let rows = match layer {
        Layer::Small => ["1234567890", "qwertyuiop", "asdfghjkl-", "zxcvbnm"],
        Layer::Capitals => ["1234567890", "QWERTYUIOP", "ASDFGHJKL-", "ZXCVBNM"],
        Layer::Accents if has_signs => ["!?#$%&*=;~", "()[]{}<>|\\", "\"^`€£§äöüß", "'/_+:,@"],
        Layer::Accents => ["äöüßéèëïçñ", "áàâêíóôúşğ", "ÄÖÜÉÇŞİıłø", "'/_+:,@"],
    };
    let mut keys: Vec<Vec<_>> = rows.map(|row| row.chars().map(|letter| key(letter, TENTH)).collect()).into();
    if layer == Layer::Accents {
        keys.iter_mut().flatten().for_each(|key| key.id = format!("key-{}", key.label));
    }
    let toggle = |id, other| {
        let control = context.control(id, Move::Layer(if layer == other { Layer::Small } else { other }));
        Control { weight: 1.5 * TENTH, ..control.selected(layer == other) }
    };
    keys[3].insert(0, toggle("key-shift", Layer::Capitals).icon("shift"));
    keys[3].push(delete(context, 1.5 * TENTH));
    let space = Control { weight: 5.0 * TENTH, ..context.control("key-space", Move::Type(' ')) };
    let more = toggle("key-accents", Layer::Accents);
    let more = if has_signs { Control { label: "!?#@".to_owned(), ..more } } else { more };
    keys.push(vec![more, space, key('.', TENTH), enter(context, 2.5 * TENTH)]);
    Field { label, shown, keys, ..Field::default() }
}
