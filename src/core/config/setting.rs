//! The settings that an administrator can choose on the screen or by command, and how each is typed.
//!
//! What names a program or a file to read is not among them, so that it stays in the hands of whoever has a shell.

use toml::Value;

use super::server::holds_password;
use crate::core::refusal::Refusal;
use Shape::{Number, Numbers, Switch, Text, Words};

const FILE_ONLY: [&str; 5] = ["key_command", "clock_command", "drive", "sync.password_file", "sync.ca_file"];

#[derive(Clone, Copy, Debug, PartialEq)]
enum Shape {
    Text,
    Number,
    Switch,
    Words,
    Numbers,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Setting {
    /// As in `station.toml`, with a dot after its table.
    pub key: &'static str,
    shape: Shape,
    /// Its default, or nothing.
    pub usual: &'static str,
}

const fn of(key: &'static str, shape: Shape, usual: &'static str) -> Setting {
    Setting { key, shape, usual }
}

impl Setting {
    pub const PANEL: Self = of("panel", Text, "10in");
    pub const ROTATION: Self = of("rotation", Number, "0");
    pub const NAME: Self = of("name", Text, "");
    pub const LANGUAGES: Self = of("languages", Words, "en,nl,de");
    pub const SOUND_CARD: Self = of("sound_card", Text, "");
    pub const TIME_ZONE: Self = of("time_zone", Text, "");
    pub const RETENTION: Self = of("retention_days", Number, "");
    pub const SERVER: Self = of("sync.url", Text, "");
    pub const PASSWORD: Self = of("sync.password", Text, "");
    pub const WEB_LISTEN: Self = of("web.listen", Text, "");
    pub const WEB_NAME: Self = of("web.name", Text, "");
    pub const FOLDER: Self = of("send.folder", Text, "");
    pub const TOKEN: Self = of("send.fhir_token", Text, "");
    /// They lie under the station's key, and not among the others.
    pub const SECRETS: [Self; 2] = [Self::PASSWORD, Self::TOKEN];

    pub const ALL: &[Self] = &[
        Self::NAME,
        Self::PANEL,
        Self::ROTATION,
        Self::LANGUAGES,
        Self::TIME_ZONE,
        of("audio", Text, "loudspeaker"),
        Self::SOUND_CARD,
        of("volume", Number, ""),
        of("scanner", Switch, "true"),
        of("ticket_days", Number, "14"),
        Self::RETENTION,
        of("timeouts.still_there", Number, "120"),
        of("timeouts.clear", Number, "60"),
        of("timeouts.staff_lock", Number, "120"),
        of("timeouts.dim", Number, "300"),
        of("access.reads", Switch, "true"),
        of("access.choices", Text, "all"),
        of("access.check", Switch, "false"),
        of("access.arrangement", Text, "auto"),
        of("access.side", Text, "centre"),
        of("access.large_text", Switch, "false"),
        of("access.high_contrast", Switch, "false"),
        of("access.pictures", Switch, "true"),
        of("access.words_per_minute", Number, "150"),
        of("access.hold_ms", Number, "0"),
        of("access.guard_ms", Number, "400"),
        of("access.scanning", Switch, "false"),
        of("access.scan_ms", Number, "2000"),
        of("help_text.en", Text, ""),
        of("help_text.nl", Text, ""),
        of("help_text.de", Text, ""),
        of("gpio.answers", Numbers, ""),
        of("gpio.next", Number, ""),
        of("gpio.back", Number, ""),
        of("gpio.repeat", Number, ""),
        of("gpio.help", Number, ""),
        of("gpio.pause", Number, ""),
        of("gpio.skip", Number, ""),
        of("gpio.move", Number, ""),
        of("gpio.select", Number, ""),
        of("gpio.lamp", Number, ""),
        Self::SERVER,
        Self::PASSWORD,
        Self::WEB_LISTEN,
        Self::WEB_NAME,
        of("send.release", Switch, "false"),
        of("send.timeout", Number, "20"),
        Self::FOLDER,
        of("send.hl7", Text, ""),
        of("send.hl7_tls", Switch, "false"),
        of("send.hl7_version", Text, "2.5"),
        of("send.hl7_charset", Text, "utf-8"),
        of("send.hl7_application", Text, ""),
        of("send.hl7_facility", Text, ""),
        of("send.hl7_issuer", Text, ""),
        of("send.hl7_pdf_prefix", Text, "^AP^PDF^Base64^"),
        of("send.fhir", Text, ""),
        of("send.fhir_system", Text, ""),
        of("send.fhir_client", Text, ""),
        Self::TOKEN,
    ];

    pub fn find(key: &str) -> Result<Self, Refusal> {
        let known = Self::ALL.iter().find(|setting| setting.key == key).copied();
        Refusal::FileOnlySetting(key.to_owned()).unless(!FILE_ONLY.contains(&key))?;
        known.ok_or_else(|| Refusal::UnknownSetting(key.to_owned()))
    }

    /// The settings of one table of `station.toml`, each with its name there.
    pub fn under(table: &str) -> impl Iterator<Item = (Self, &'static str)> {
        Self::ALL.iter().filter_map(move |it| Some((*it, it.key.strip_prefix(table)?.strip_prefix('.')?)))
    }

    pub fn is_secret(self) -> bool {
        Self::SECRETS.contains(&self)
    }

    pub fn is_of_display(self) -> bool {
        [Self::PANEL, Self::ROTATION].contains(&self)
    }

    /// What the file would hold for this text. An empty text is no value.
    pub(super) fn value(self, text: &str) -> Result<Option<Value>, Refusal> {
        let bad = |why: &str| Refusal::BadSetting(format!("{}: {why}", self.key));
        let number = |text: &str| text.parse().map(Value::Integer).map_err(|_| bad("it takes whole numbers"));
        let parts = || text.split([',', ' ']).filter(|part| !part.is_empty());
        bad("it is one line of up to 400 characters")
            .unless(text.chars().count() <= 400 && !text.contains(char::is_control))?;
        Refusal::PasswordInAddress.unless(self != Self::SERVER || !holds_password(text))?;
        Ok(Some(match self.shape {
            _ if text.is_empty() => return Ok(None),
            Text => text.into(),
            Number => number(text)?,
            Switch => Value::Boolean(text.parse().map_err(|_| bad("it is true or false"))?),
            Words => Vec::from_iter(parts()).into(),
            Numbers => Value::Array(parts().map(number).collect::<Result<_, _>>()?),
        }))
    }

    /// A value as it would be typed. An address with a password in it is not shown.
    pub fn typed(self, value: &Value) -> String {
        match value {
            Value::String(url) if self == Self::SERVER && holds_password(url) => "…".to_owned(),
            Value::String(text) => text.clone(),
            Value::Array(all) => Vec::from_iter(all.iter().map(|value| self.typed(value))).join(","),
            other => other.to_string(),
        }
    }
}
