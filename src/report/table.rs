//! Typed cells, and CSV in which people's text stays text.

use std::io::{self, Write};

#[derive(Clone, Debug, PartialEq)]
pub enum Cell {
    Blank,
    Text(String),
    Count(i64),
    Number(f64),
    Truth(bool),
}

impl Cell {
    pub fn text(text: impl ToString) -> Self {
        Self::Text(text.to_string())
    }

    pub fn number(number: Option<f64>) -> Self {
        // Adding zero turns a negative zero into a plain one.
        number.map_or(Self::Blank, |number| Self::Number(number + 0.0))
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Dialect {
    /// Commas and decimal points, for programs.
    Plain,
}

pub struct CsvWriter<W: Write> {
    csv: csv::Writer<W>,
}

impl<W: Write> CsvWriter<W> {
    pub fn new(out: W, dialect: Dialect, columns: &[impl AsRef<str>]) -> io::Result<Self> {
        let Dialect::Plain = dialect;
        let mut writer = Self { csv: csv::Writer::from_writer(out) };
        writer.row(&columns.iter().map(|column| Cell::text(column.as_ref())).collect::<Vec<_>>())?;
        Ok(writer)
    }

    pub fn row(&mut self, cells: &[Cell]) -> io::Result<()> {
        let fields = cells.iter().map(|cell| match cell {
            Cell::Blank => String::new(),
            Cell::Text(text) => defused(text),
            Cell::Count(count) => count.to_string(),
            Cell::Number(number) => format!("{number:.4}"),
            Cell::Truth(truth) => truth.to_string(),
        });
        self.csv.write_record(fields).map_err(|error| match error.into_kind() {
            csv::ErrorKind::Io(error) => error,
            other => io::Error::other(format!("{other:?}")),
        })
    }

    pub fn finish(mut self) -> io::Result<()> {
        self.csv.flush()
    }
}

/// Puts an apostrophe before text that a spreadsheet would run as a formula.
fn defused(text: &str) -> String {
    let formula = text.trim_start().starts_with(['=', '+', '-', '@']) && text.parse::<f64>().is_err();
    if formula { format!("'{text}") } else { text.to_owned() }
}
