//! Everything that is pure: it does no I/O and reads no clock.

pub mod app;
pub mod art;
pub mod checks;
pub mod config;
pub mod desk;
pub mod export;
pub mod import;
pub mod instrument;
pub mod kiosk;
pub mod layout;
pub mod macros;
pub mod panel;
pub mod pictograms;
pub mod record;
pub mod recovery_key;
pub mod results;
pub mod screen;
pub mod stats;
pub mod text;
pub mod throttle;
pub mod ticket;
pub mod touch;
pub mod voice;
pub mod within;
