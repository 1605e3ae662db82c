//! A form's file as rows of cells, whether it is text, HTML or .docx. A paragraph is a row of one cell.

use anyhow::Result;

use super::{docx, html, phrases};
use crate::formats::import::archive::Archive;
use crate::storage::text_file::decode;

/// Stands for every kind of tick box.
pub const BOX: char = '☐';
/// The deepest that lists, tables and other elements may be nested.
pub const DEEPEST: usize = 100;
const WIDEST_CELL: usize = 20;

/// A cell's paragraphs are its lines.
pub type Rows = Vec<Vec<String>>;

pub fn rows(bytes: &[u8]) -> Result<Rows> {
    if let Some(archive) = Archive::open(bytes)? {
        return docx::rows(archive);
    }
    let text = decode(bytes)?;
    anyhow::ensure!(!text.starts_with("{\\rtf"), "an RTF file cannot be read; save it as .docx");
    // Text that was taken from a PDF can hold a few tags and still be laid out by lines and tabs.
    let opens_with_tag = text.trim_start().starts_with('<') && !text.contains('\t');
    if phrases::HTML_DOCUMENT.is_match(&text) || (opens_with_tag && phrases::HTML_BLOCK.is_match(&text)) {
        html::rows(&text)
    } else {
        Ok(text.lines().map(cells).collect())
    }
}

/// The cells of a line of text: between tabs or wide gaps, or between the bars of a Markdown table.
fn cells(line: &str) -> Vec<String> {
    match line.trim().strip_prefix('|').and_then(|line| line.strip_suffix('|')) {
        Some(inner) => inner.split('|').map(str::to_owned).collect(),
        None if line.contains('\t') => line.split('\t').map(str::to_owned).collect(),
        None => phrases::GUTTER.split(line.trim()).map(str::to_owned).collect(),
    }
}

/// Collects the rows of a document that is read from start to end.
#[derive(Default)]
pub struct Builder {
    rows: Rows,
    row: Vec<String>,
    text: String,
    /// The width of the cell that is being read.
    open_span: Option<usize>,
}

impl Builder {
    pub fn push(&mut self, text: &str) {
        self.text.push_str(text);
    }

    pub fn end_paragraph(&mut self) {
        if self.open_span.is_some() {
            self.text.push('\n');
        } else {
            let text = std::mem::take(&mut self.text);
            self.rows.extend(text.lines().filter(|line| !line.trim().is_empty()).map(cells));
        }
    }

    /// Starts a cell that spans so many columns.
    pub fn start_cell(&mut self, span: usize) {
        self.end_cell();
        self.open_span = Some(span.clamp(1, WIDEST_CELL));
    }

    fn end_cell(&mut self) {
        self.end_paragraph();
        if let Some(span) = self.open_span.take() {
            self.row.push(std::mem::take(&mut self.text));
            self.row.resize(self.row.len() + span - 1, String::new());
        }
    }

    pub fn end_row(&mut self) {
        self.end_cell();
        if !self.row.is_empty() {
            self.rows.push(std::mem::take(&mut self.row));
        }
    }

    pub fn finish(mut self) -> Rows {
        self.end_row();
        self.rows
    }
}
