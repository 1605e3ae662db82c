//! One function for each use case: who may, the rule, the store, the audit entry.
//!
//! The command line and the screens call these, and hold no rule of their own. A function takes the open
//! [`station::Station`], and gives a value or an [`error::Error`].

pub mod analysis;
pub mod audit;
pub mod backups;
pub mod browsers;
pub mod cards;
pub mod caseload;
pub mod checks;
pub mod clock;
pub mod demo;
pub mod destination;
pub mod drive;
pub mod error;
pub mod exports;
pub mod follow_ups;
pub mod guides;
pub mod instruments;
pub mod maintenance;
pub mod network;
pub mod paper;
pub mod patient_list;
pub mod patients;
pub mod recovery;
pub mod restore;
pub mod results;
pub mod rights;
pub mod scoring;
pub mod sending;
pub mod set_up;
pub mod settings;
pub mod sharing;
pub mod sittings;
pub mod staff;
pub mod station;
pub mod support;
#[cfg(test)]
mod tests;
pub mod tickets;
pub mod updates;
pub mod voices;
pub mod wording;
