//! `[gpio]` in `station.toml`: which pin of a Raspberry Pi each button and the lamp are wired to.

use std::fmt;

use serde::{Deserialize, Deserializer, de};
use toml::Spanned;

use crate::core::screen::{Control, Input};
use crate::core::within::Within;

/// A GPIO (BCM) number, not a place on the header. 0 and 1 belong to a HAT's memory.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct GpioPin(pub u8);

// The range is checked in a visitor because only there does an error keep its line within a list.
impl<'de> Deserialize<'de> for GpioPin {
    fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        struct Number;

        impl de::Visitor<'_> for Number {
            type Value = GpioPin;

            fn expecting(&self, out: &mut fmt::Formatter) -> fmt::Result {
                out.write_str("a GPIO number")
            }

            fn visit_i64<E: de::Error>(self, number: i64) -> Result<GpioPin, E> {
                Within::<2, 27>::try_from(number).map(|number| GpioPin(number.0 as u8)).map_err(E::custom)
            }
        }

        from.deserialize_i64(Number)
    }
}

#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Wiring {
    /// One for each card, in the order that they are shown.
    answers: Vec<Spanned<GpioPin>>,
    next: Option<Spanned<GpioPin>>,
    back: Option<Spanned<GpioPin>>,
    repeat: Option<Spanned<GpioPin>>,
    help: Option<Spanned<GpioPin>>,
    pause: Option<Spanned<GpioPin>>,
    skip: Option<Spanned<GpioPin>>,
    r#move: Option<Spanned<GpioPin>>,
    select: Option<Spanned<GpioPin>>,
    lamp: Option<Spanned<GpioPin>>,
}

impl Wiring {
    fn inputs(&self) -> impl Iterator<Item = (&Spanned<GpioPin>, Input)> {
        let named = [
            (&self.next, Input::Press(Control::Next)),
            (&self.back, Input::Press(Control::Back)),
            (&self.repeat, Input::Press(Control::Repeat)),
            (&self.help, Input::Press(Control::Help)),
            (&self.pause, Input::Press(Control::Pause)),
            (&self.skip, Input::Press(Control::Skip)),
            (&self.r#move, Input::Forward),
            (&self.select, Input::Select),
        ];
        let cards = self.answers.iter().enumerate().map(|(position, pin)| (pin, Input::Card(position)));
        cards.chain(named.into_iter().filter_map(|(pin, input)| Some((pin.as_ref()?, input))))
    }

    pub fn buttons(&self) -> impl Iterator<Item = (GpioPin, Input)> {
        self.inputs().map(|(pin, input)| (*pin.get_ref(), input))
    }

    pub fn lamp(&self) -> Option<GpioPin> {
        self.lamp.as_ref().map(|pin| *pin.get_ref())
    }

    pub fn is_empty(&self) -> bool {
        self.lamp.is_none() && self.inputs().next().is_none()
    }

    /// A pin that is used twice, and the offsets in the file of its first and second use.
    pub fn clash(&self) -> Option<(GpioPin, usize, usize)> {
        let pins = self.inputs().map(|(pin, _)| pin).chain(&self.lamp);
        let mut uses: Vec<_> = pins.map(|pin| (*pin.get_ref(), pin.span().start)).collect();
        uses.sort_unstable();
        uses.windows(2).find(|pair| pair[0].0 == pair[1].0).map(|pair| (pair[0].0, pair[0].1, pair[1].1))
    }
}
