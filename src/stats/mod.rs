//! Reliability and agreement: how well a questionnaire works for a group of people.
//!
//! Nothing here does I/O.

mod agreement;

pub use agreement::{Agreement, agreement};
