//! Sayso: a touch kiosk on which people with aphasia answer questionnaires alone.
//!
//! The program is the interface. `docs/architecture.md` is the map of this code.

mod cli;
mod core;
mod device;
mod formats;
mod service;
mod shell;
mod storage;

pub use cli::main;
