//! What a station's checks can find, in the same words on the status screen as on the command line.

use crate::core::instrument::{Language, listed};
use crate::core::macros::named_enum;
use crate::core::record::{Moment, Sharing};
use crate::core::sending::Queue;
use crate::core::voice::Voice;

named_enum! {
    Check {
        Configuration = "configuration",
        Display = "display",
        Touch = "touch",
        Sound = "sound",
        Voices = "voices",
        Gpio = "gpio",
        Storage = "storage",
        Key = "key",
        Database = "database",
        Clock = "clock",
        Backup = "backup",
        Questionnaires = "questionnaires",
        Server = "server",
        Sending = "sending",
    }
}

named_enum! {
    Status {
        Ok = "ok",
        Warning = "warning",
        /// The station cannot collect answers.
        Fault = "fault",
    }
}

/// Its name is the key of its `found-` message.
#[derive(Clone, Debug, PartialEq, strum::IntoStaticStr)]
#[strum(serialize_all = "kebab-case")]
pub enum Finding {
    /// Another check has to pass first.
    NotChecked(Check),
    Configured,
    ConfigurationBroken(String),
    Desktop,
    Screen,
    ScreenDiffers {
        found: (u32, u32),
        configured: (u32, u32),
    },
    /// Only a Pi is surely meant to be a station. Another computer may be used for its commands alone.
    NoDisplay {
        on_pi: bool,
    },
    TouchScreen(String),
    /// A panel that reports one point, as a mouse does.
    AbsolutePointer(String),
    NoTouch,
    /// ALSA's name for the card in use.
    SoundCard(String),
    Silent,
    /// The voice that says most lines in each language.
    Voices(Vec<(Language, Voice)>),
    /// These languages have lines that only the robot can say.
    VoicesLive(Vec<Language>),
    VoicesLacking(Vec<Language>),
    NotAPi {
        wired: bool,
    },
    NothingWired,
    Wired {
        buttons: usize,
        lamp: bool,
    },
    GpioUnusable(String),
    Writable {
        free_mb: u64,
    },
    NearlyFull {
        free_mb: u64,
    },
    Volatile {
        refused: bool,
    },
    Unwritable(String),
    KeyFile,
    KeyCommand,
    KeyUnusable(String),
    DatabaseOpens,
    SetAside(u32),
    DatabaseUnusable(String),
    Time(Moment),
    ClockBehind(Moment),
    ClockUnknown(Moment),
    BackedUp(Moment),
    NeverBackedUp,
    Questionnaires(usize),
    QuestionnairesBroken(Vec<String>),
    /// As the last exchange left it. The doctor itself opens no connection.
    Shared(Sharing),
    Sending(Vec<Queue>),
}

impl Finding {
    pub fn status(&self) -> Status {
        match self {
            Self::Shared(Sharing { worked: Some(_), trouble: None, .. }) => Status::Ok,
            Self::Shared(_) => Status::Warning,
            Self::Sending(queues) if queues.iter().any(Queue::is_stuck) => Status::Warning,
            Self::ConfigurationBroken(_)
            | Self::NoDisplay { on_pi: true }
            | Self::Unwritable(_)
            | Self::Volatile { refused: true }
            | Self::KeyUnusable(_)
            | Self::DatabaseUnusable(_) => Status::Fault,
            Self::NotChecked(_)
            | Self::ScreenDiffers { .. }
            | Self::NoDisplay { on_pi: false }
            | Self::AbsolutePointer(_)
            | Self::NoTouch
            | Self::Silent
            | Self::VoicesLacking(_)
            | Self::NotAPi { wired: true }
            | Self::GpioUnusable(_)
            | Self::NearlyFull { .. }
            | Self::Volatile { refused: false }
            | Self::VoicesLive(_)
            | Self::NeverBackedUp
            | Self::SetAside(_)
            | Self::ClockBehind(_)
            | Self::ClockUnknown(_)
            | Self::QuestionnairesBroken(_) => Status::Warning,
            _ => Status::Ok,
        }
    }

    /// The key of its message, and the one or two values that the message may use.
    fn message(&self, language: Language) -> (&'static str, String, String) {
        let key = self.into();
        let with = |value: &dyn ToString| (key, value.to_string(), String::new());
        let pixels = |(width, height): &(u32, u32)| format!("{width}x{height}");
        match self {
            Self::NotChecked(check) => with(&language.text(&format!("check-{check}"))),
            Self::ConfigurationBroken(cause) | Self::GpioUnusable(cause) | Self::Unwritable(cause) => with(cause),
            Self::KeyUnusable(cause) | Self::DatabaseUnusable(cause) => with(cause),
            Self::TouchScreen(name) | Self::AbsolutePointer(name) | Self::SoundCard(name) => with(name),
            Self::ScreenDiffers { found, configured } => (key, pixels(found), pixels(configured)),
            Self::Voices(all) => {
                let named = |(spoken, voice): &(Language, Voice)| {
                    format!("{spoken} ({})", language.text(&format!("voice-{voice}")))
                };
                with(&listed(all.iter().map(named)))
            }
            Self::VoicesLive(all) | Self::VoicesLacking(all) => with(&listed(all)),
            Self::NotAPi { wired: true } => ("wired-off-a-pi", String::new(), String::new()),
            Self::Wired { buttons, lamp } => {
                (key, buttons.to_string(), language.text(if *lamp { "yes" } else { "no" }).to_lowercase())
            }
            Self::Writable { free_mb } | Self::NearlyFull { free_mb } => with(free_mb),
            Self::SetAside(count) => with(count),
            Self::Time(at) | Self::ClockBehind(at) | Self::ClockUnknown(at) | Self::BackedUp(at) => {
                with(&at.in_words(language))
            }
            Self::Shared(sharing) => {
                let (worked, waiting) = (sharing.worked_in_words(language), sharing.waiting_in_words(language));
                match &sharing.trouble {
                    Some(cause) => ("server-failing", worked, format!("{waiting}; {cause}")),
                    None => (if sharing.worked.is_some() { "server" } else { "server-failing" }, worked, waiting),
                }
            }
            Self::Sending(queues) => {
                let each = queues
                    .iter()
                    .map(|queue| format!("{}: {}", queue.route.in_words(language), queue.counts_in_words(language)));
                with(&Vec::from_iter(each).join("; "))
            }
            Self::Questionnaires(count) => with(count),
            Self::QuestionnairesBroken(faults) => {
                (key, faults.len().to_string(), faults.first().cloned().unwrap_or_default())
            }
            _ => with(&""),
        }
    }

    pub fn in_words(&self, language: Language) -> String {
        let (key, first, second) = self.message(language);
        language.fill(&format!("found-{key}"), [("first", first.into()), ("second", second.into())])
    }

    /// Everything that is amiss has one.
    pub fn remedy(&self, language: Language) -> Option<String> {
        (self.status() != Status::Ok).then(|| language.text(&format!("remedy-{}", self.message(language).0)))
    }
}
