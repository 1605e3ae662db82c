//! The recovery key, as it is written on paper: seven groups of four characters.

use std::fmt;
use std::str::FromStr;

use crate::core::refusal::Refusal;

/// Crockford's base 32, which leaves out the letters that are taken for digits or for each other.
const ALPHABET: &[u8; 32] = b"0123456789ABCDEFGHJKMNPQRSTVWXYZ";
/// The random characters, of five bits each.
pub const SECRET_LENGTH: usize = 25;
const CHECK_LENGTH: usize = 3;
const GROUP: usize = 4;
/// The largest prime that three characters can hold. A slip in one character, or in two
/// neighbours, always changes the remainder.
const MODULUS: u32 = 32_749;

/// It never shows in a log.
#[derive(Clone, PartialEq)]
pub struct RecoveryKey([u8; SECRET_LENGTH]);

impl RecoveryKey {
    pub fn from_random(bytes: [u8; SECRET_LENGTH]) -> Self {
        Self(bytes.map(|byte| byte % 32))
    }

    pub fn secret(&self) -> &[u8] {
        &self.0
    }

    fn check(&self) -> [u8; CHECK_LENGTH] {
        let shifted = self.0.iter().chain(&[0; CHECK_LENGTH]);
        let remainder = shifted.fold(1, |sum, value| (sum * 32 + u32::from(*value)) % MODULUS);
        [10, 5, 0].map(|shift| ((MODULUS - remainder) >> shift & 31) as u8)
    }

    /// The whole key, with `between` between its groups.
    pub fn written(&self, between: &str) -> String {
        let values = self.0.into_iter().chain(self.check());
        grouped(&values.map(|value| char::from(ALPHABET[usize::from(value)])).collect::<String>(), between)
    }
}

/// Typed characters in the groups that the key is written in.
pub fn grouped(typed: &str, between: &str) -> String {
    let letters: Vec<char> = typed.to_uppercase().chars().collect();
    letters.chunks(GROUP).map(String::from_iter).collect::<Vec<_>>().join(between)
}

impl FromStr for RecoveryKey {
    type Err = Refusal;

    /// Letter case, spaces and dashes do not matter, and a look-alike counts as the character it looks like.
    fn from_str(text: &str) -> Result<Self, Refusal> {
        let value = |letter: char| {
            let meant = match letter.to_ascii_uppercase() {
                'O' => '0',
                'I' | 'L' => '1',
                'U' => 'V',
                other => other,
            };
            ALPHABET.iter().position(|known| char::from(*known) == meant).map(|value| value as u8)
        };
        let values: Option<Vec<u8>> = text.chars().filter(|letter| letter.is_alphanumeric()).map(value).collect();
        let (secret, check) = values.as_deref().and_then(<[u8]>::split_first_chunk).ok_or(Refusal::KeySlip)?;
        Some(Self(*secret)).filter(|key| key.check() == check).ok_or(Refusal::KeySlip)
    }
}

impl fmt::Debug for RecoveryKey {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("RecoveryKey(..)")
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn keys() -> impl Iterator<Item = RecoveryKey> {
        let mut random = fastrand::Rng::with_seed(5);
        (0..20).map(move |_| RecoveryKey::from_random(std::array::from_fn(|_| random.u8(..))))
    }

    #[test]
    fn a_key_is_read_however_it_was_copied() {
        for key in keys() {
            let loose = key.written("  ").to_lowercase().replace('0', "O").replace('1', "l").replace('v', "u");
            for copy in [key.written(""), key.written("-"), format!("\u{feff}{}\r\n", key.written(" – ")), loose] {
                assert_eq!(copy.parse(), Ok(key.clone()), "{copy}");
            }
        }
    }

    #[test]
    fn every_wrong_swapped_missing_or_doubled_character_is_caught() {
        for key in keys() {
            let right = key.written("").into_bytes();
            for place in 0..right.len() {
                let slip = |change: &dyn Fn(&mut Vec<u8>)| {
                    let mut copy = right.clone();
                    change(&mut copy);
                    assert!(copy == right || String::from_utf8(copy).unwrap().parse::<RecoveryKey>().is_err());
                };
                for other in ALPHABET.iter() {
                    slip(&|copy| copy[place] = *other);
                }
                slip(&|copy| copy.swap(place, place.saturating_sub(1)));
                slip(&|copy| _ = copy.remove(place));
                slip(&|copy| copy.insert(place, right[place]));
            }
        }
    }
}
