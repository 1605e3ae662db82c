//! Results in the forms in which they leave the station.

mod codebook;
mod dossier;
pub mod fhir;
mod file;
mod results;
mod rows;
mod table;
mod workbook;

pub use dossier::dossier;
pub use file::write_export;
pub use results::{PLAIN_NOTICE, ResultColumns};
pub use rows::particulars;
pub use table::{Cell, CsvWriter, Dialect};

/// To four decimals, and with no minus before a zero.
pub fn rounded(score: f64) -> f64 {
    (score * 1e4).round() / 1e4 + 0.0
}
