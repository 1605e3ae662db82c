//! Results in the forms in which they leave the station.

mod results;
mod table;

pub use results::{PLAIN_NOTICE, ResultColumns};
pub use table::{Cell, CsvWriter, Dialect};
