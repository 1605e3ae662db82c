//! What a station's checks can find, in the same words on the status screen as on the command line.

use crate::core::instrument::{Language, listed};
use crate::core::macros::named_enum;
use crate::core::record::{Moment, Sharing};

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

#[derive(Clone, Debug, PartialEq)]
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
    SpeechAnswers,
    Silent,
    Voices(Vec<Language>),
    /// These languages have lines without a clip.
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
    BackedUp(Moment),
    NeverBackedUp,
    Questionnaires(usize),
    QuestionnairesBroken(Vec<String>),
    /// As the last exchange left it. The doctor itself opens no connection.
    Shared(Sharing),
}

impl Finding {
    pub fn status(&self) -> Status {
        match self {
            Self::Shared(Sharing { worked: Some(_), trouble: None, .. }) => Status::Ok,
            Self::Shared(_) => Status::Warning,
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
            | Self::QuestionnairesBroken(_) => Status::Warning,
            Self::Configured
            | Self::Desktop
            | Self::Screen
            | Self::TouchScreen(_)
            | Self::SpeechAnswers
            | Self::Voices(_)
            | Self::NotAPi { wired: false }
            | Self::NothingWired
            | Self::Wired { .. }
            | Self::Writable { .. }
            | Self::KeyFile
            | Self::KeyCommand
            | Self::DatabaseOpens
            | Self::Time(_)
            | Self::BackedUp(_)
            | Self::Questionnaires(_) => Status::Ok,
        }
    }

    /// The key of its message, and the one or two values that the message may use.
    fn message(&self, language: Language) -> (&'static str, String, String) {
        let bare = |key| (key, String::new(), String::new());
        let with = |key, value: &dyn ToString| (key, value.to_string(), String::new());
        let pixels = |(width, height): &(u32, u32)| format!("{width}x{height}");
        let time = |moment: &Moment| moment.in_words(language);
        match self {
            Self::NotChecked(check) => with("not-checked", &language.text(&format!("check-{check}"))),
            Self::Configured => bare("configured"),
            Self::ConfigurationBroken(cause) => with("configuration-broken", cause),
            Self::Desktop => bare("desktop"),
            Self::Screen => bare("screen"),
            Self::ScreenDiffers { found, configured } => ("screen-differs", pixels(found), pixels(configured)),
            Self::NoDisplay { .. } => bare("no-display"),
            Self::TouchScreen(name) => with("touch-screen", name),
            Self::AbsolutePointer(name) => with("absolute-pointer", name),
            Self::NoTouch => bare("no-touch"),
            Self::SpeechAnswers => bare("speech-answers"),
            Self::Silent => bare("silent"),
            Self::Voices(languages) => with("voices", &listed(languages)),
            Self::VoicesLive(languages) => with("voices-live", &listed(languages)),
            Self::VoicesLacking(languages) => with("voices-lacking", &listed(languages)),
            Self::NotAPi { wired: false } => bare("not-a-pi"),
            Self::NotAPi { wired: true } => bare("wired-off-a-pi"),
            Self::NothingWired => bare("nothing-wired"),
            Self::Wired { buttons, lamp } => {
                ("wired", buttons.to_string(), language.text(if *lamp { "yes" } else { "no" }).to_lowercase())
            }
            Self::GpioUnusable(cause) => with("gpio-unusable", cause),
            Self::Writable { free_mb } => with("writable", free_mb),
            Self::NearlyFull { free_mb } => with("nearly-full", free_mb),
            Self::Volatile { .. } => bare("volatile"),
            Self::Unwritable(cause) => with("unwritable", cause),
            Self::KeyFile => bare("key-file"),
            Self::KeyCommand => bare("key-command"),
            Self::KeyUnusable(cause) => with("key-unusable", cause),
            Self::DatabaseOpens => bare("database-opens"),
            Self::SetAside(count) => with("set-aside", count),
            Self::DatabaseUnusable(cause) => with("database-unusable", cause),
            Self::Time(now) => with("time", &time(now)),
            Self::ClockBehind(now) => with("clock-behind", &time(now)),
            Self::BackedUp(made) => with("backed-up", &time(made)),
            Self::NeverBackedUp => bare("never-backed-up"),
            Self::Shared(sharing) => {
                let (worked, waiting) = (sharing.worked_in_words(language), sharing.waiting_in_words(language));
                match &sharing.trouble {
                    Some(cause) => ("server-failing", worked, format!("{waiting}; {cause}")),
                    None => (if sharing.worked.is_some() { "server" } else { "server-failing" }, worked, waiting),
                }
            }
            Self::Questionnaires(count) => with("questionnaires", count),
            Self::QuestionnairesBroken(faults) => {
                ("questionnaires-broken", faults.len().to_string(), faults.first().cloned().unwrap_or_default())
            }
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
