//! The `[web]` table: where the station serves its desk to browsers, if it does.

use core::net::SocketAddr;

use serde::Deserialize;

#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Web {
    /// Without it, no port is opened.
    pub listen: Option<SocketAddr>,
    /// The name that the clinic's network has for the station.
    pub name: Option<HostName>,
    /// `listen` is from the command line, so the setting has no effect.
    #[serde(skip)]
    pub is_by_command: bool,
}

impl Web {
    /// Every IPv4 address of the station's, on a port that needs no privilege.
    pub const EVERYWHERE: &str = "0.0.0.0:8443";
}

/// In small letters.
#[derive(Clone, Debug, PartialEq, Deserialize)]
#[serde(try_from = "String")]
pub struct HostName(pub String);

impl TryFrom<String> for HostName {
    type Error = &'static str;

    fn try_from(text: String) -> Result<Self, Self::Error> {
        let is_allowed = |sign: char| sign.is_ascii_alphanumeric() || sign == '-';
        let is_label = |label: &str| (1..=63).contains(&label.len()) && label.chars().all(is_allowed);
        let is_name = text.len() <= 253 && text.split('.').all(is_label) && text.contains(char::is_alphabetic);
        is_name.then(|| Self(text.to_ascii_lowercase())).ok_or("a name is like sayso.clinic.example, with no port")
    }
}
