//! What the pure core asks to have said, and what it hears back.

use crate::core::instrument::Language;

/// The loudest step of the volume control. The quietest is 1, which is still audible.
pub const LOUDEST: u8 = 5;
/// Where the volume stands for each new person (EN 301 549 5.1.3.13).
pub const USUAL_VOLUME: u8 = 3;

/// Lines to be said one after another.
#[derive(Clone, Debug, PartialEq)]
pub struct Script {
    /// Comes back with each report, so that late reports of an earlier script can be dropped.
    pub id: u64,
    pub language: Language,
    /// Plain text, exactly as it is shown.
    pub lines: Vec<String>,
    pub words_per_minute: u16,
    pub volume: u8,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Heard {
    /// A line has begun.
    Line { script: u64, index: usize },
    /// The script is over, unless it was interrupted. Where `whole` is false, lines went unsaid.
    Done { script: u64, whole: bool },
    /// Sent once speech has been tried at the start, and then on each change.
    Health(Health),
}

#[derive(Clone, Debug, Default, PartialEq)]
pub enum Health {
    #[default]
    Starting,
    /// The speech service answers, and has a voice for all but these languages.
    Working { lacking: Vec<Language> },
    /// The speech service is absent, dead or frozen, or cannot reach the sound card.
    Silent,
}
