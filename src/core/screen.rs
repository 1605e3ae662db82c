//! What one of the patient's screens holds, before it is laid out.
//!
//! There is no field here for a score or for another patient, so none can be shown.

use crate::core::art::Art;
use crate::core::instrument::{InstrumentId, ItemId, Language};
use crate::core::record::Access;
use crate::core::text::Rich;

#[derive(Clone, Debug, PartialEq)]
pub struct Screen {
    pub language: Language,
    pub access: Access,
    /// From 0 to 1.
    pub progress: Option<f32>,
    pub picture: Option<Picture>,
    pub blocks: Vec<Block>,
    /// The large choices in the middle, or the keys of the keypad.
    pub cards: Vec<Button>,
    /// The digits typed so far, where the cards are a keypad.
    pub typed: Option<String>,
    /// The controls that never move. Each has its own slot.
    pub bar: Vec<Button>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Picture {
    Art(Art),
    /// The clinic's photograph for an item if it has one, and otherwise the pictogram.
    Item {
        instrument: InstrumentId,
        item: ItemId,
        pictogram: Option<String>,
    },
}

impl Picture {
    pub fn icon(name: &str) -> Self {
        Self::Art(Art::Pictogram(name.to_owned()))
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Block {
    /// Its `accessible-id`.
    pub id: String,
    pub role: Role,
    pub text: Rich,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Role {
    /// The small line above a question, such as its time frame.
    Lead,
    Heading,
    /// The patient's name, which a loudspeaker keeps to itself.
    Name,
    Body,
    /// Goes behind a control where there is no room for it.
    Examples,
    /// Says why the question is not being spoken.
    Privacy,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Button {
    pub control: Control,
    pub label: Rich,
    pub art: Option<Art>,
    pub amount: Option<Art>,
    pub style: Style,
    pub selected: bool,
    pub enabled: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Style {
    /// A tap selects it, and Next confirms.
    Answer,
    /// An answer that is only being shown, on the screen that explains it.
    Sample,
    /// A card that acts at once.
    Action,
    /// The way forward.
    Primary,
    Quiet,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Control {
    Start,
    Staff,
    Languages,
    Language(Language),
    Digit(u8),
    Delete,
    Enter,
    Yes,
    No,
    /// From 0, in the form's order.
    Answer(usize),
    Sample(usize),
    Next,
    Back,
    Skip,
    Repeat,
    Pause,
    Help,
    Finish,
    Resume,
    Stop,
    Sound,
    Retry,
    Examples,
    Softer,
    Louder,
    Slower,
    Faster,
}

/// How many slots the bar has.
pub const SLOTS: usize = 6;

impl Control {
    /// Every control that can stand in the bar. The widest in a slot sets its width.
    pub const IN_BAR: [Self; 9] = [
        Self::Back,
        Self::Staff,
        Self::Repeat,
        Self::Pause,
        Self::Help,
        Self::Skip,
        Self::Next,
        Self::Finish,
        Self::Languages,
    ];

    pub fn slot(self) -> usize {
        match self {
            Self::Back | Self::Staff => 0,
            Self::Repeat => 1,
            Self::Help => 2,
            Self::Pause => 3,
            Self::Skip => 4,
            _ => 5,
        }
    }

    /// Its `accessible-id`, which outside programs rely on, and the name of its icon.
    fn names(self) -> (&'static str, &'static str) {
        match self {
            Self::Start => ("start", "start"),
            Self::Staff => ("staff", "staff"),
            Self::Languages | Self::Language(_) => ("language", "language"),
            Self::Digit(_) => ("key", ""),
            Self::Delete => ("key-delete", "delete"),
            Self::Enter => ("key-enter", "tick"),
            Self::Yes => ("yes", "yes"),
            Self::No => ("no", "no"),
            Self::Answer(_) => ("answer", ""),
            Self::Sample(_) => ("sample", ""),
            Self::Next => ("next", "next"),
            Self::Back => ("back", "back"),
            Self::Skip => ("skip", "skip"),
            Self::Repeat => ("repeat", "repeat"),
            Self::Pause => ("pause", "pause"),
            Self::Help => ("help", "help"),
            Self::Finish => ("finish", "finish"),
            Self::Resume => ("resume", "play"),
            Self::Stop => ("stop", "stop"),
            Self::Sound => ("sound", "listen"),
            Self::Retry => ("retry", "history"),
            Self::Examples => ("examples", "examples"),
            Self::Softer => ("softer", "softer"),
            Self::Louder => ("louder", "louder"),
            Self::Slower => ("slower", "slower"),
            Self::Faster => ("faster", "faster"),
        }
    }

    pub fn id(self) -> String {
        let (name, _) = self.names();
        match self {
            Self::Language(language) => format!("{name}-{language}"),
            Self::Digit(digit) => format!("{name}-{digit}"),
            Self::Answer(index) | Self::Sample(index) => format!("{name}-{}", index + 1),
            _ => name.to_owned(),
        }
    }
}

impl Button {
    /// A control with its usual word and icon.
    pub fn of(control: Control, style: Style, language: Language) -> Self {
        let (name, icon) = control.names();
        let label = match control {
            Control::Digit(digit) => digit.to_string(),
            Control::Language(language) => language.native_name().to_owned(),
            _ => language.text(name),
        };
        let art = match control {
            Control::Language(language) => Some(Art::Flag(language)),
            _ => (!icon.is_empty()).then(|| Art::Pictogram(icon.to_owned())),
        };
        Self { art, ..Self::new(control, style, Rich::literal(&label, false)) }
    }

    pub fn new(control: Control, style: Style, label: Rich) -> Self {
        Self { control, label, art: None, amount: None, style, selected: false, enabled: true }
    }

    pub fn enabled(self, enabled: bool) -> Self {
        Self { enabled, ..self }
    }
}

/// What touch, keys, switches and GPIO buttons all become.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Input {
    Press(Control),
    /// A number key, or a digit from a scanner.
    Digit(u8),
    /// The button that is wired for the card at this position.
    Card(usize),
    Forward,
    Backward,
    Select,
    Erase,
}
