//! The browsers that a station serves its desk to, and what they are told of the waiting room.

use core::net::SocketAddr;

use jiff::civil::Date;
use serde::{Deserialize, Serialize};

/// A code is typed soon after it is made, by someone who has walked to another room.
pub const CODE_MINUTES: i64 = 10;
pub const CODE_DIGITS: usize = 12;
pub const MOST_BROWSERS: usize = 50;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Browser {
    /// No two browsers of a station ever have the same.
    pub number: u32,
    pub name: String,
    pub paired: Date,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Certificate {
    /// SHA-256, in small hexadecimal digits.
    pub fingerprint: String,
    /// The host names and addresses that it is for.
    pub names: Vec<String>,
    pub until: Date,
    pub is_clinics: bool,
}

/// How the desk is served, as an administrator sees it.
#[derive(Clone, Debug, PartialEq)]
pub struct Serving {
    /// As the settings have it now.
    pub listen: Option<SocketAddr>,
    pub name: String,
    /// What to type in a browser. There are none unless this program is listening.
    pub addresses: Vec<String>,
    /// Why it is not listening, though it should.
    pub trouble: Option<String>,
    pub browsers: Vec<Browser>,
    pub certificate: Option<Certificate>,
}

/// What someone needs to pair a browser.
#[derive(Clone, Debug, PartialEq)]
pub struct Invitation {
    /// In groups of four digits.
    pub code: String,
    pub addresses: Vec<String>,
    pub certificate: Certificate,
}

/// It names nobody, so a paired browser is told it before anyone signs in.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Room {
    pub answering: bool,
    pub wants_help: bool,
    /// Results with a flagged answer that nobody has opened.
    pub flagged: usize,
}

/// Text with a space after every so many characters.
pub fn in_groups(text: &str, length: usize) -> String {
    Vec::from_iter(Vec::from_iter(text.chars()).chunks(length).map(String::from_iter)).join(" ")
}
