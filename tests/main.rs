//! Tests that use the real `sayso` program from outside.
//!
//! Those marked `#[ignore]` read other people's forms and reference scores from `../shared`.
//! `.ci/run` includes them, and there a missing file is a failure.

mod instruments;
mod sheets;
mod speech;
mod support;
mod window;
mod wording;
