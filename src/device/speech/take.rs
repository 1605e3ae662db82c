//! A take: one attempt to say one line.

use std::ops::RangeInclusive;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};
use std::time::Duration;

use crate::core::instrument::Language;
use crate::core::voice::{LOUDEST, Script};

/// The words a minute that can be asked for. Anything else is brought within them.
pub const RATES: RangeInclusive<u16> = 80..=260;
pub const USUAL_RATE: u16 = 150;
const DECIBELS_PER_STEP: f32 = 5.0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct TakeId(pub u64);

#[derive(Clone, Debug, PartialEq)]
pub struct Take {
    pub id: TakeId,
    pub language: Language,
    pub text: String,
    pub words_per_minute: u16,
    /// The share of full amplitude.
    pub gain: f32,
}

impl Take {
    pub fn new(id: TakeId, script: &Script, text: &str) -> Self {
        let steps_down = LOUDEST - script.volume.clamp(1, LOUDEST);
        Self {
            id,
            language: script.language,
            text: text.to_owned(),
            words_per_minute: script.words_per_minute.clamp(*RATES.start(), *RATES.end()),
            gain: 10_f32.powf(-f32::from(steps_down) * DECIBELS_PER_STEP / 20.0),
        }
    }

    /// Less time than anyone could say it in.
    pub fn shortest(&self) -> Duration {
        self.time_for(self.text.split_whitespace().filter(|word| is_sayable(word)).count() as f64 / 8.0)
    }

    /// More time than it can take to say. A digit or a sign can stand for whole words.
    pub fn longest(&self) -> Duration {
        let words = |letter: char| if letter.is_ascii_alphabetic() || letter == ' ' { 0.4 } else { 3.0 };
        self.time_for(self.text.chars().map(words).sum())
    }

    fn time_for(&self, words: f64) -> Duration {
        Duration::from_secs(60).mul_f64(words / f64::from(self.words_per_minute))
    }
}

/// Whether there is anything in a text but spaces and marks.
pub fn is_sayable(text: &str) -> bool {
    text.chars().any(char::is_alphanumeric)
}

/// The length of a text in words of four letters, as plain English has them.
///
/// Rates count these, so that a rate is as easy to follow in a language whose words are longer.
pub fn standard_words(text: &str) -> f64 {
    text.chars().filter(|letter| letter.is_alphanumeric()).count() as f64 / 4.0
}

/// Text with nothing in it that is a command. Markup is left, because the daemon escapes it and Piper has none.
pub fn plain(text: &str) -> String {
    let harmless = |letter: char| match letter {
        // espeak-ng and Piper read what stands in double square brackets as phonemes.
        '[' => '(',
        ']' => ')',
        // A NUL panics in `tts`, a line break can end the message, and U+0001 starts an espeak-ng command.
        _ if letter.is_control() => ' ',
        _ => letter,
    };
    text.chars().map(harmless).collect()
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Progress {
    Began,
    Ended,
    /// It was stopped, or could not be said.
    Dropped,
}

/// The one take that may sound. A thread that was held up looks here before it makes any noise.
#[derive(Clone, Default)]
pub struct Wanted(Arc<AtomicU64>);

impl Wanted {
    pub fn set(&self, take: Option<TakeId>) {
        self.0.store(take.map_or(0, |take| take.0 + 1), Ordering::SeqCst);
    }

    pub fn is(&self, take: TakeId) -> bool {
        self.0.load(Ordering::SeqCst) == take.0 + 1
    }
}
