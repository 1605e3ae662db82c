//! Results in the forms in which they leave the station.

mod table;

pub use table::{Cell, CsvWriter, Dialect};
