//! Sending results to the clinic's record system: how each stands, and what goes next.

mod ledger;
#[cfg(test)]
mod tests;

use jiff::civil::Date;
use serde::{Deserialize, Serialize};

use crate::core::instrument::{InstrumentId, Language, listed};
use crate::core::macros::named_enum;
use crate::core::record::SittingId;

pub use ledger::{Addressee, Ledger, Message, Purport, Wanted};

named_enum! {
    Route { Folder = "folder", Hl7 = "hl7", Fhir = "fhir" }
}

impl Route {
    pub fn in_words(self, language: Language) -> String {
        language.text(&format!("route-{self}"))
    }
}

named_enum! {
    SendState {
        /// It goes by itself, as soon as it can.
        Waiting = "waiting",
        Unreleased = "unreleased",
        /// Sayso cannot tell that it would reach the right patient.
        Blocked = "blocked",
        Refused = "refused",
        Sent = "sent",
        /// It is voided, and the receiver has been told or never had it.
        Withdrawn = "withdrawn",
        /// A person decided that it is not to go.
        Left = "left",
    }
}

impl SendState {
    pub fn is_open(self) -> bool {
        self < Self::Sent
    }
}

/// Why a result has not arrived.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, strum::IntoStaticStr)]
#[serde(rename_all = "kebab-case")]
#[strum(serialize_all = "kebab-case")]
#[cfg_attr(test, derive(strum::EnumIter))]
pub enum Obstacle {
    NoRecordNumber,
    NumberNotLatin,
    NoMatch,
    SeveralMatches,
    BirthDiffers,
    RecordNotInUse,
    /// In the receiver's own words.
    Receiver(String),
    /// The route does not work.
    Trouble(String),
    Unreadable(String),
}

impl Obstacle {
    pub fn in_words(&self, language: Language) -> String {
        let cause = match self {
            Self::Receiver(cause) | Self::Trouble(cause) | Self::Unreadable(cause) => cause,
            _ => "",
        };
        language.fill(&format!("obstacle-{}", <&str>::from(self)), [("cause", cause.into())])
    }
}

/// How one result stands on one route.
#[derive(Clone, Debug, PartialEq)]
pub struct Delivery {
    pub sitting: SittingId,
    pub route: Route,
    pub state: SendState,
    pub obstacle: Option<Obstacle>,
    /// The name of the station that sends it, where that is another.
    pub elsewhere: Option<String>,
}

impl Delivery {
    pub fn in_words(&self, language: Language) -> String {
        let state = language.text(&format!("send-state-{}", self.state));
        let obstacle = self.obstacle.as_ref().map(|obstacle| obstacle.in_words(language));
        let by = self.elsewhere.as_ref().map(|name| language.fill("sent-elsewhere", [("name", name.into())]));
        Vec::from_iter([state].into_iter().chain(obstacle).chain(by)).join(" ")
    }
}

/// A delivery in a list.
#[derive(Clone, Debug, PartialEq)]
pub struct Listed {
    pub delivery: Delivery,
    pub code: String,
    pub instrument: InstrumentId,
    pub date: Date,
}

impl Listed {
    /// For saying what an erasure does not reach. It names no patient.
    pub fn all_in_words(all: &[Self], language: Language) -> String {
        let one = |it: &Self| {
            format!("{} {} ({})", it.instrument, language.date(it.date), it.delivery.route.in_words(language))
        };
        listed(all.iter().map(one))
    }
}

/// What this station has yet to send on one route.
#[derive(Clone, Debug, PartialEq)]
pub struct Queue {
    pub route: Route,
    pub waiting: u32,
    pub unreleased: u32,
    /// Those that are blocked or refused.
    pub need_a_person: u32,
    /// Why the last try failed, until one works.
    pub trouble: Option<String>,
    /// Something has waited for over an hour.
    pub is_late: bool,
}

impl Queue {
    pub fn is_stuck(&self) -> bool {
        self.need_a_person > 0 || self.is_late || (self.waiting > 0 && self.trouble.is_some())
    }

    /// Without the trouble, in which a receiver's words could name a patient.
    pub fn counts_in_words(&self, language: Language) -> String {
        let counts = [("waiting", self.waiting), ("unreleased", self.unreleased), ("stuck", self.need_a_person)];
        language.fill("queue-counts", counts.map(|(name, count)| (name, count.into())))
    }

    pub fn in_words(&self, language: Language) -> String {
        let (counts, trouble) = (self.counts_in_words(language), self.trouble.as_ref().filter(|_| self.waiting > 0));
        trouble.map_or(counts.clone(), |cause| format!("{counts} ({cause})"))
    }
}
