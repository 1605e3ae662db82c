//! The one place where a file becomes rows: CSV with any usual separator, or an Excel workbook.
//!
//! The caller says which headings it knows. That settles the separator, the worksheet and the
//! header row, without guessing from the data.

use std::io::Cursor;
use std::path::Path;

use anyhow::{Context, Result, bail, ensure};
use calamine::{DataRef, Reader, Xlsx};

use super::archive::Archive;
use crate::storage::text_file::{decode, read_bytes};

pub(super) const LARGEST_FILE: u64 = 16 << 20;
const MOST_ROWS: usize = 100_000;
const MOST_COLUMNS: usize = 2000;
const MOST_CELLS: usize = 4_000_000;
/// The most text in a workbook, whose cells can all point at one long string.
const MOST_TEXT: usize = 64 << 20;
/// How many filled rows may stand above the header.
const MOST_TITLE_ROWS: usize = 50;
const SEPARATORS: [u8; 4] = *b",;\t|";

#[derive(Debug, Default, PartialEq)]
pub(super) struct Row {
    /// As a spreadsheet shows it, from 1.
    pub number: usize,
    /// Trimmed. A date cell is `YYYY-MM-DD`.
    pub cells: Vec<String>,
}

impl Row {
    pub fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", String::as_str)
    }
}

pub(super) struct Table {
    pub header: Row,
    /// The rows under the header that hold anything.
    pub rows: Vec<Row>,
    /// Whether it was text, in which a stray or lost separator shifts the rest of a row.
    pub separated: bool,
}

impl Table {
    pub fn read(path: &Path, known: impl Fn(&str) -> bool) -> Result<Self> {
        Self::parse(&read_bytes(path, LARGEST_FILE)?, &known).with_context(|| path.display().to_string())
    }

    pub fn parse(bytes: &[u8], known: &dyn Fn(&str) -> bool) -> Result<Self> {
        let separated = Archive::open(bytes)?.is_none();
        let mut rows = if separated { text_rows(&decode(bytes)?, known)? } else { workbook_rows(bytes, known)? };
        ensure!(!rows.is_empty(), "the sheet is empty");
        let header = rows.drain(..=find_header(&rows, known).0).next_back().unwrap_or_default();
        // Sheets that were pasted together repeat their header.
        rows.retain(|row| row.cells != header.cells);
        Ok(Self { header, rows, separated })
    }

    /// The column with a heading, which must not be there twice.
    pub fn column(&self, name: &str, matches: impl Fn(&str) -> bool) -> Result<Option<usize>, String> {
        let mut columns = (0..self.header.cells.len()).filter(|column| matches(self.header.cell(*column)));
        let found = columns.next();
        let Some(twins) = found.zip(columns.next()) else { return Ok(found) };
        let (row, first, second) = (self.header.number, letters(twins.0), letters(twins.1));
        Err(format!("row {row}: `{name}` heads both column {first} and column {second}; remove or rename one"))
    }

    /// Why a row cannot be trusted to line up with the header, if it cannot.
    pub fn overflow(&self, row: &Row) -> Option<String> {
        let width = self.header.cells.len();
        (self.separated && row.cells.iter().skip(width).any(|cell| !cell.is_empty())).then(|| {
            let (number, cells) = (row.number, row.cells.len());
            format!("row {number} has {cells} cells and the header {width}; a cell with a separator in it needs quotes")
        })
    }
}

/// A heading without the differences that people do not mean: case, spaces and a closing dot.
pub(super) fn heading(cell: &str) -> String {
    cell.trim_end_matches(['.', ':']).split_whitespace().collect::<String>().to_lowercase()
}

/// A column as a spreadsheet names it.
fn letters(column: usize) -> String {
    let before = if column < 26 { String::new() } else { letters(column / 26 - 1) };
    format!("{before}{}", char::from(b'A' + (column % 26) as u8))
}

/// The place of the first row with the most known headings, and how many different ones it has.
fn find_header(rows: &[Row], known: &dyn Fn(&str) -> bool) -> (usize, usize) {
    let count = |row: &Row| {
        let headings = row.cells.iter().filter(|cell| known(cell)).map(|cell| heading(cell));
        headings.collect::<std::collections::BTreeSet<_>>().len()
    };
    let counts = rows.iter().take(MOST_TITLE_ROWS + 1).map(count).enumerate();
    counts.rev().max_by_key(|(_, count)| *count).unwrap_or_default()
}

fn tidy(cell: &str) -> String {
    cell.trim_matches(|c: char| c.is_whitespace() || matches!(c, '\u{200b}'..='\u{200f}' | '\u{feff}')).to_owned()
}

fn within_limits(rows: usize, columns: usize, cells: usize) -> Result<()> {
    ensure!(rows <= MOST_ROWS, "the sheet has more than {MOST_ROWS} rows; split it");
    ensure!(columns <= MOST_COLUMNS, "the sheet has more than {MOST_COLUMNS} columns");
    ensure!(cells <= MOST_CELLS, "the sheet has more than {MOST_CELLS} cells; split it");
    Ok(())
}

fn text_rows(text: &str, known: &dyn Fn(&str) -> bool) -> Result<Vec<Row>> {
    let (first, rest) = text.split_once('\n').unwrap_or((text, ""));
    if let Some(&[separator, ..]) = first.trim_matches('"').to_lowercase().strip_prefix("sep=").map(str::as_bytes)
        && separator.is_ascii()
    {
        return split(rest, separator, usize::MAX);
    }
    let fit = |separator: &u8| split(text, *separator, MOST_TITLE_ROWS + 1).map_or(0, |top| find_header(&top, known).1);
    let best = SEPARATORS.into_iter().rev().max_by_key(fit).unwrap_or(b',');
    split(text, best, usize::MAX)
}

/// The first `most` filled rows.
fn split(text: &str, separator: u8, most: usize) -> Result<Vec<Row>> {
    // A quote that is never closed swallows the rest of the file, and this last line with it.
    const END: &str = "\0";
    let text = format!("{text}\n{END}");
    let mut reader =
        csv::ReaderBuilder::new().has_headers(false).flexible(true).delimiter(separator).from_reader(text.as_bytes());
    let (mut rows, mut number, mut total) = (Vec::new(), 0, 0);
    for record in reader.records() {
        let record = record?;
        // The reader passes over empty lines, which a spreadsheet numbers.
        let start = record.position().map_or(0, |position| position.byte() as usize);
        number += 1 + text.bytes().skip(start).take_while(|byte| *byte == b'\n').count();
        if record.get(0) == Some(END) || rows.len() == most {
            break;
        }
        let unclosed = record.iter().any(|cell| cell.ends_with(END));
        ensure!(!unclosed || most < usize::MAX, "row {number} opens a quote (\") that is never closed");
        total += record.len();
        within_limits(rows.len(), record.len(), total)?;
        let cells: Vec<_> = record.iter().map(unquoted).collect();
        if cells.iter().any(|cell| !cell.is_empty()) {
            rows.push(Row { number, cells });
        }
    }
    Ok(rows)
}

/// After a separator and a space, the reader takes quotes for part of the cell.
fn unquoted(raw: &str) -> String {
    let cell = tidy(raw);
    let inner = cell.strip_prefix('"').and_then(|rest| rest.strip_suffix('"'));
    if raw.starts_with(' ') { inner.map(tidy).unwrap_or(cell) } else { cell }
}

fn workbook_rows(bytes: &[u8], known: &dyn Fn(&str) -> bool) -> Result<Vec<Row>> {
    let mut workbook =
        Xlsx::new(Cursor::new(bytes)).context("this is not an Excel workbook; save it as .xlsx or CSV")?;
    let (mut sheets, mut total, mut length) = (Vec::new(), 0, 0);
    for sheet in workbook.sheets_metadata().to_vec() {
        if sheet.typ != calamine::SheetType::WorkSheet {
            continue;
        }
        // Cell by cell, because one stray cell far away would make a whole range enormous.
        let mut cells = workbook.worksheet_cells_reader(&sheet.name)?;
        let mut rows = Vec::<Row>::new();
        while let Some(cell) = cells.next_cell()? {
            let (number, column) = (cell.get_position().0 as usize + 1, cell.get_position().1 as usize);
            let text = cell_text(cell.get_value());
            length += text.len();
            ensure!(length <= MOST_TEXT, "the workbook holds more than {} MB of text", MOST_TEXT >> 20);
            if text.is_empty() {
                continue;
            }
            let mut row = rows.pop_if(|row| row.number == number).unwrap_or(Row { number, cells: Vec::new() });
            total += (column + 1).saturating_sub(row.cells.len());
            within_limits(rows.len(), column + 1, total)?;
            row.cells.resize(row.cells.len().max(column + 1), String::new());
            row.cells[column] = text;
            rows.push(row);
        }
        sheets.push((find_header(&rows, known).1, sheet.name, rows));
    }
    sheets.sort_by_key(|(fit, _, rows)| std::cmp::Reverse((*fit, rows.len())));
    if let [(best, first, _), (next, second, rows), ..] = sheets.as_slice()
        && next * 2 > *best
        && *next > 1
        && rows.len() > 1
    {
        bail!("the worksheets `{first}` and `{second}` could both be meant; save the right one in a file of its own");
    }
    Ok(sheets.into_iter().next().map(|(_, _, rows)| rows).unwrap_or_default())
}

fn cell_text(value: &DataRef) -> String {
    match value {
        DataRef::Empty => String::new(),
        DataRef::Int(number) => number.to_string(),
        DataRef::Float(number) => number.to_string(),
        DataRef::Bool(truth) => truth.to_string(),
        DataRef::Error(error) => error.to_string(),
        DataRef::SharedString(text) => tidy(text),
        DataRef::String(text) | DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => tidy(text),
        // Excel's calendar ends with the year 9999.
        DataRef::DateTime(time) if (0.0..2_958_466.0).contains(&time.as_f64()) => {
            let (year, month, day, ..) = time.to_ymd_hms_milli();
            format!("{year:04}-{month:02}-{day:02}")
        }
        DataRef::DateTime(time) => time.as_f64().to_string(),
    }
}

#[cfg(test)]
mod tests {
    use std::io::Write;

    use super::*;

    fn parse(bytes: impl AsRef<[u8]>) -> Result<Table> {
        Table::parse(bytes.as_ref(), &|cell| ["key", "text"].contains(&&*heading(cell)))
    }

    fn refusal(bytes: impl AsRef<[u8]>) -> String {
        format!("{:#}", parse(bytes).err().unwrap())
    }

    #[test]
    fn the_header_settles_the_separator_and_rows_keep_their_numbers() {
        let table =
            parse("Ward 3, spring, all of it\r\n\r\nKey;Text.\r\n;\r\na;\"x\r\ny\"\r\n\r\nb;1, 2, 3, 4").unwrap();
        assert_eq!(table.header.number, 3);
        let rows: Vec<_> = table.rows.iter().map(|row| (row.number, row.cell(1))).collect();
        assert_eq!(rows, [(5, "x\ny"), (7, "1, 2, 3, 4")]);
    }

    #[test]
    fn an_unclosed_quote_does_not_swallow_rows() {
        assert!(refusal("key;text\na;\"x\nb;y\n").starts_with("row 2 opens a quote"));
    }

    #[test]
    fn what_is_too_large_is_refused() {
        assert!(refusal("key\n".repeat(MOST_ROWS + 2)).contains("rows"));
        assert!(refusal(",".repeat(MOST_COLUMNS)).contains("columns"));
        let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
        let stored = zip::write::SimpleFileOptions::default().compression_method(zip::CompressionMethod::Stored);
        zip.start_file("xl/workbook.xml", stored).unwrap();
        zip.write_all(&vec![b' '; 65 << 20]).unwrap();
        assert!(refusal(zip.finish().unwrap().into_inner()).contains("unpacked"));
    }

    #[test]
    fn the_worksheet_with_the_header_is_read_unless_two_have_it() {
        let mut workbook = rust_xlsxwriter::Workbook::new();
        workbook.add_worksheet().write(0, 0, "Read me").unwrap();
        workbook.add_worksheet().write_row_matrix(2, 1, [["key", "text"], ["a", "b"]]).unwrap();
        let table = parse(workbook.save_to_buffer().unwrap()).unwrap();
        assert_eq!((table.rows[0].number, table.rows[0].cell(2)), (4, "b"));
        workbook.add_worksheet().write_row_matrix(0, 0, [["key", "text"], ["c", "d"]]).unwrap();
        assert!(refusal(workbook.save_to_buffer().unwrap()).contains("`Sheet2` and `Sheet3`"));
    }

    #[test]
    fn any_jumble_is_read_or_refused_without_a_panic() {
        let pieces = ["key", "text", ",", ";", "\t", "\"", "\n", "\r", " ", "é", "sep=", "\u{feff}", "PK\x03\x04"];
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..1000 {
            let text: String = (0..random.usize(..20)).map(|_| pieces[random.usize(..pieces.len())]).collect();
            if let Ok(table) = parse(&text) {
                assert!(table.rows.iter().all(|row| row.number > table.header.number), "{text:?}");
            }
        }
    }
}
