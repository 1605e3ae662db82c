//! Whole numbers with limits, for settings.

use serde::Deserialize;

/// A whole number that was checked against its limits when it was read.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize, Deserialize)]
#[serde(try_from = "i64")]
pub struct Within<const LEAST: u16, const MOST: u16>(pub u16);

/// How fast a patient can have things said, in words per minute.
pub type Pace = Within<90, 210>;

impl<const LEAST: u16, const MOST: u16> Within<LEAST, MOST> {
    pub const RANGE: std::ops::RangeInclusive<u16> = LEAST..=MOST;
}

impl<const LEAST: u16, const MOST: u16> TryFrom<i64> for Within<LEAST, MOST> {
    type Error = String;

    fn try_from(number: i64) -> Result<Self, String> {
        let within = u16::try_from(number).ok().filter(|number| Self::RANGE.contains(number));
        within.map(Self).ok_or_else(|| format!("{number} is not between {LEAST} and {MOST}"))
    }
}

impl<const LEAST: u16, const MOST: u16> std::str::FromStr for Within<LEAST, MOST> {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        text.parse::<i64>().map_err(|_| format!("`{text}` is not a whole number"))?.try_into()
    }
}
