//! One function for each use case.

pub mod checks;
pub mod demo;
