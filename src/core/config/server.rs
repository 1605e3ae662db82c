//! The `[sync]` table: the clinic's PostgreSQL, if the station has one.

use std::path::PathBuf;

use serde::Deserialize;

#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Server {
    pub url: Option<Secret>,
    /// Holds the role's password on one line.
    pub password_file: Option<PathBuf>,
    /// The certificate of the authority that signed the server's, in place of the system's authorities.
    pub ca_file: Option<PathBuf>,
    /// One that an administrator installed. It counts beside the system's authorities.
    #[serde(skip)]
    pub own_authority: Option<PathBuf>,
    /// The one that lies under the station's key. It comes before any other.
    #[serde(skip)]
    pub password: Option<Secret>,
}

/// Text that may hold a password, and so never shows in a log.
#[derive(Clone, PartialEq, Deserialize)]
#[serde(transparent)]
pub struct Secret(String);

impl From<&str> for Secret {
    fn from(text: &str) -> Self {
        Self(text.to_owned())
    }
}

impl Secret {
    pub fn text(&self) -> &str {
        &self.0
    }
}

impl std::fmt::Debug for Secret {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str("Secret(..)")
    }
}

impl Server {
    pub fn address(&self) -> Option<&str> {
        self.url.as_ref().map(|url| url.0.trim()).filter(|url| !url.is_empty())
    }

    pub fn has_password_in_address(&self) -> bool {
        self.address().is_some_and(holds_password)
    }

    pub fn is_set(&self) -> bool {
        self.address().is_some()
    }
}

pub(super) fn holds_password(address: &str) -> bool {
    let role = address.split_once("://").and_then(|(_, rest)| rest.rsplit_once('@'));
    address.replace(' ', "").contains("password=") || role.is_some_and(|(role, _)| role.contains(':'))
}

/// A message about the file without any address that it quotes, as it does one that stands under the wrong key.
pub(super) fn without_address(message: &str) -> String {
    let start = ["postgres://", "postgresql://", "password="].iter().filter_map(|sign| message.find(sign)).min();
    start.map_or(message.to_owned(), |start| {
        format!("{}…; a server's address is the `url` under [sync]", &message[..start])
    })
}
