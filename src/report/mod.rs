//! Results in the forms in which they leave the station.

mod codebook;
mod export;
mod fhir;
pub mod pdf;
mod results;
mod rows;
mod table;
mod workbook;

pub use export::{Export, ExportFormat, check_destination};
pub use results::{PLAIN_NOTICE, ResultColumns};
pub use table::{Cell, CsvWriter, Dialect};
