//! Results in the forms in which they leave the station.

mod codebook;
mod fhir;
mod file;
mod results;
mod rows;
mod table;
mod workbook;

pub use file::write_export;
pub use results::{PLAIN_NOTICE, ResultColumns};
pub use table::{Cell, CsvWriter, Dialect};
