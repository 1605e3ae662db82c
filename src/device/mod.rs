//! The station's hardware and services, each behind a thin edge.

pub mod clock;
pub mod drives;
pub mod gpio;
pub mod speech;
pub mod storage;
pub mod touch;
