//! Prints rows as an aligned table, CSV or JSON.

use std::io::{self, Write};

use anyhow::Result;
use serde::ser::{SerializeSeq, Serializer};
use serde_json::Value;

use crate::formats::export::{Cell, CsvWriter, Dialect};

#[derive(Clone, Copy, Default, PartialEq, clap::ValueEnum)]
pub enum Format {
    #[default]
    Table,
    Csv,
    Json,
}

#[derive(Clone, Copy, clap::Args)]
pub struct Output {
    #[arg(long, value_enum, default_value_t, ignore_case = true)]
    pub format: Format,
}

impl Output {
    pub fn print(self, columns: &[impl AsRef<str>], rows: impl IntoIterator<Item = Vec<Cell>>) -> Result<()> {
        self.stream(columns, |put| rows.into_iter().try_for_each(put))
    }

    /// Prints the rows that `fill` hands over. Only a table keeps them, since it must measure its columns.
    pub fn stream(
        self,
        columns: &[impl AsRef<str>],
        fill: impl FnOnce(&mut dyn FnMut(Vec<Cell>) -> Result<()>) -> Result<()>,
    ) -> Result<()> {
        let columns: Vec<&str> = columns.iter().map(AsRef::as_ref).collect();
        let mut out = io::BufWriter::new(io::stdout().lock());
        match self.format {
            Format::Table => {
                let mut rows = Vec::new();
                fill(&mut |row| {
                    rows.push(row);
                    Ok(())
                })?;
                table(&mut out, &columns, rows)?;
            }
            Format::Csv => {
                let mut csv = CsvWriter::new(&mut out, Dialect::Plain, &columns)?;
                fill(&mut |row| Ok(csv.row(&row)?))?;
                csv.finish()?;
            }
            Format::Json => {
                let object = |row: Vec<Cell>| Value::from_iter(columns.iter().copied().zip(row.into_iter().map(json)));
                let mut serializer = serde_json::Serializer::pretty(&mut out);
                // As I/O errors, so that a closed pipe is still known for one.
                let mut array = serializer.serialize_seq(None).map_err(io::Error::from)?;
                fill(&mut |row| Ok(array.serialize_element(&object(row)).map_err(io::Error::from)?))?;
                array.end().map_err(io::Error::from)?;
                writeln!(out)?;
            }
        }
        Ok(out.flush()?)
    }
}

fn json(cell: Cell) -> Value {
    match cell {
        Cell::Blank => Value::Null,
        Cell::Text(text) => text.into(),
        Cell::Count(count) => count.into(),
        Cell::Number(number) => number.into(),
        Cell::Truth(truth) => truth.into(),
        Cell::Date(date) => date.to_string().into(),
    }
}

fn table(out: &mut impl Write, columns: &[&str], rows: impl IntoIterator<Item = Vec<Cell>>) -> io::Result<()> {
    let text = |cell: Cell| match cell {
        Cell::Blank => "-".to_owned(),
        Cell::Text(text) => text.replace(char::is_control, " "),
        Cell::Count(count) => count.to_string(),
        Cell::Date(date) => date.to_string(),
        Cell::Number(number) => format!("{number:.2}"),
        Cell::Truth(truth) => if truth { "yes" } else { "no" }.to_owned(),
    };
    let mut lines = vec![columns.iter().map(|column| column.to_string()).collect::<Vec<_>>()];
    lines.extend(rows.into_iter().map(|row| row.into_iter().map(text).collect()));
    let widest = |column: usize| lines.iter().map(|line| line[column].chars().count()).max().unwrap_or(0);
    let widths: Vec<_> = (0..columns.len()).map(widest).collect();
    for line in &lines {
        let cells: Vec<_> = line.iter().zip(&widths).map(|(cell, width)| format!("{cell:width$}")).collect();
        writeln!(out, "{}", cells.join("  ").trim_end())?;
    }
    Ok(())
}

/// Whether the reader of our output went away, as `head` does.
pub fn is_closed_pipe(error: &anyhow::Error) -> bool {
    error.downcast_ref::<io::Error>().is_some_and(|error| error.kind() == io::ErrorKind::BrokenPipe)
}

pub fn warn(warnings: &[String]) {
    for warning in warnings {
        eprintln!("warning: {warning}");
    }
}
