//! How a station stands, as staff see it.

use crate::core::config::{Config, Setting, Settings};
use crate::core::instrument::InstrumentId;
use crate::core::record::{Moment, Pin, Sharing, Staff};
use crate::core::recovery_key::RecoveryKey;
use crate::core::sending::Queue;

/// What is amiss on the station, as far as the store and the disk can tell.
#[derive(Clone, Debug, PartialEq)]
pub struct Condition {
    pub name: String,
    pub version: String,
    /// The keys of the messages that warn of it.
    pub warnings: Vec<&'static str>,
    /// None on a station without a server.
    pub sharing: Option<Box<Sharing>>,
    pub queues: Vec<Queue>,
    pub broken_instruments: Vec<String>,
    /// Codes that look like another patient's.
    pub look_alikes: Vec<String>,
    pub revised: Vec<InstrumentId>,
    pub being_set_up: bool,
    pub clock_unknown: bool,
}

/// The settings as they are stored, which a running station may have yet to take up.
#[derive(Clone, Debug, PartialEq)]
pub struct Configured {
    pub settings: Settings,
    /// The secrets that are set.
    pub secrets: Vec<Setting>,
    /// The name of the time zone that counts.
    pub zone: String,
    pub sound_cards: Vec<String>,
}

impl Configured {
    pub fn config(&self) -> Config {
        self.settings.config().unwrap_or_default()
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Clock {
    pub now: Moment,
    pub went_back: bool,
    pub leapt: bool,
    /// Nothing has vouched for it since the station was switched on.
    pub unknown: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Backups {
    /// When the latest automatic one was made.
    pub automatic: Option<Moment>,
    pub has_key: bool,
    pub set_aside: usize,
}

/// What a station whose database is damaged can go back to.
#[derive(Clone, Debug, PartialEq)]
pub struct RestoreOffer {
    /// When the latest backup that the station can open was made, and who is staff in it.
    pub made: Option<Moment>,
    pub staff: Vec<Staff>,
    /// There are automatic backups, if only for the recovery key to open.
    pub any_automatic: bool,
    pub misses: u32,
}

/// What someone gives in order to restore a backup on the screen.
#[derive(Clone, Debug, PartialEq)]
pub enum Proof {
    Pin(Staff, Pin),
    Key(RecoveryKey),
}
