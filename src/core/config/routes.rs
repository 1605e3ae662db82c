//! The `[send]` table: the ways by which results go to the clinic's record system. Each is off until it is set.

use core::net::IpAddr;
use std::path::PathBuf;
use std::time::Duration;

use serde::Deserialize;

use crate::core::macros::named_enum;
use crate::core::sending::Route;
use crate::core::within::Within;

#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Routes {
    /// A result waits until a therapist lets it go.
    pub release: bool,
    /// In seconds, for each answer of a receiver's.
    timeout: Timeout,
    pub folder: Option<WholePath>,
    pub hl7: Option<HostAndPort>,
    pub hl7_tls: bool,
    pub hl7_version: Hl7Version,
    pub hl7_charset: Charset,
    pub hl7_application: String,
    pub hl7_facility: String,
    /// Who gives out the record numbers.
    pub hl7_issuer: String,
    /// What stands before the PDF in its field.
    pub hl7_pdf_prefix: PdfPrefix,
    pub fhir: Option<WebAddress>,
    /// The `system` of the record numbers. Without it, a number could match another kind of identifier.
    pub fhir_system: String,
    /// With one, the station signs in by SMART Backend Services.
    pub fhir_client: String,
}

named_enum! {
    #[derive(Default)]
    Hl7Version { V23 = "2.3", V24 = "2.4", #[default] V25 = "2.5", V251 = "2.5.1", V26 = "2.6" }
}

named_enum! {
    #[derive(Default)]
    Charset { #[default] Utf8 = "utf-8", Latin1 = "latin-1" }
}

impl Routes {
    pub fn set(&self) -> Vec<Route> {
        let all = [
            (Route::Folder, self.folder.is_some()),
            (Route::Hl7, self.hl7.is_some()),
            (Route::Fhir, self.fhir.is_some()),
        ];
        all.into_iter().filter_map(|(route, is_set)| is_set.then_some(route)).collect()
    }

    pub fn patience(&self) -> Duration {
        Duration::from_secs(self.timeout.0.0.into())
    }
}

#[derive(Clone, Copy, Debug, Deserialize)]
struct Timeout(Within<1, 120>);

impl Default for Timeout {
    fn default() -> Self {
        Self(Within(20))
    }
}

#[derive(Clone, Debug, Deserialize)]
#[serde(try_from = "PathBuf")]
pub struct WholePath(pub PathBuf);

impl TryFrom<PathBuf> for WholePath {
    type Error = &'static str;

    fn try_from(path: PathBuf) -> Result<Self, Self::Error> {
        path.is_absolute().then_some(Self(path)).ok_or("a folder's path begins with /")
    }
}

#[derive(Clone, Debug, Deserialize)]
#[serde(try_from = "String")]
pub struct HostAndPort(pub String, pub u16);

impl TryFrom<String> for HostAndPort {
    type Error = &'static str;

    fn try_from(text: String) -> Result<Self, Self::Error> {
        let read = || {
            let (host, port) = text.rsplit_once(':')?;
            let in_brackets = host.strip_prefix('[').and_then(|host| host.strip_suffix(']'));
            let is_plain =
                !host.is_empty() && host.chars().all(|sign| sign.is_ascii_alphanumeric() || "-._".contains(sign));
            let host = in_brackets.filter(|host| host.parse::<IpAddr>().is_ok()).or(is_plain.then_some(host))?;
            Some(Self(host.to_owned(), port.parse().ok().filter(|port| *port > 0)?))
        };
        read().ok_or("write the receiver as HOST:PORT, as in engine.clinic.example:2575")
    }
}

#[derive(Clone, Debug, Deserialize)]
#[serde(try_from = "String")]
pub struct PdfPrefix(pub String);

impl Default for PdfPrefix {
    fn default() -> Self {
        Self("^AP^PDF^Base64^".to_owned())
    }
}

impl TryFrom<String> for PdfPrefix {
    type Error = &'static str;

    fn try_from(text: String) -> Result<Self, Self::Error> {
        let is_plain = text.chars().all(|sign| sign.is_ascii_alphanumeric() || "^/-._".contains(sign));
        let is_whole = text.matches('^').count() == 4 && text.ends_with('^');
        (is_plain && is_whole).then_some(Self(text)).ok_or("the prefix has four parts, as in ^AP^PDF^Base64^")
    }
}

/// HTTPS, or plain HTTP to this computer itself. It has no password in it, and no slash at its end.
#[derive(Clone, Debug, Deserialize)]
#[serde(try_from = "String")]
pub struct WebAddress(pub String);

impl TryFrom<String> for WebAddress {
    type Error = &'static str;

    fn try_from(text: String) -> Result<Self, Self::Error> {
        let (scheme, rest) = text.split_once("://").unwrap_or_default();
        let place = rest.split('/').next().unwrap_or_default();
        let host = HostAndPort::try_from(place.to_owned()).map_or(place.to_owned(), |both| both.0);
        let is_here = host == "localhost" || host.parse::<IpAddr>().is_ok_and(|address| address.is_loopback());
        let is_plain = !place.is_empty() && rest.chars().all(|sign| sign.is_ascii_graphic() && !"@?#\\".contains(sign));
        let fits = is_plain && (scheme == "https" || (scheme == "http" && is_here));
        fits.then(|| Self(text.trim_end_matches('/').to_owned()))
            .ok_or("the address is like https://records.clinic.example/fhir")
    }
}

#[cfg(test)]
#[test]
fn nothing_leaves_this_computer_by_plain_http() {
    let is_taken = |text: &str| WebAddress::try_from(text.to_owned()).is_ok();
    assert!(
        ["https://a.example/fhir/", "http://localhost/x", "http://127.0.0.1:81", "http://[::1]:81/r4"]
            .into_iter()
            .all(is_taken)
    );
    let others = [
        "http://a.example",
        "http://localhost.a.example",
        "http://localhost:1@a.example",
        "https://u:p@a.example",
        "https://",
        "a.example",
    ];
    assert!(!others.into_iter().any(is_taken));
}
