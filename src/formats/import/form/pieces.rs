//! Cleans a form's cells into one run of pieces: prose, options, and marks that are no words.

use super::document::{BOX, Rows};
use super::{html, phrases};
use crate::formats::import::single_spaced;

/// Printed faces, and what scanners take them for.
const FACES: &str = "☹☺☻🙁😐🙂©®⊗⊚";

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Kind {
    Prose,
    /// The label of a tick box or a bullet.
    Option,
    /// A number to circle, an empty box, or what a scanner made of a line or a face.
    Mark,
}

#[derive(Clone, Debug)]
pub struct Piece {
    pub text: String,
    pub kind: Kind,
    pub row: usize,
    pub column: usize,
    /// Nothing stands before it in its row.
    pub leads: bool,
}

pub fn pieces(rows: &Rows) -> Vec<Piece> {
    let mut cutter = Cutter::default();
    for row in rows {
        let alone = row.iter().filter(|cell| !cell.trim().is_empty()).count() == 1;
        cutter.row += 1;
        for (column, cell) in row.iter().enumerate() {
            // Boxes that a converter dropped leave double spaces between their labels.
            let unboxed = column > 0 && !cell.contains(['?', '<', BOX]) && cell.trim().matches("  ").count() > 1;
            let cell = if unboxed { &cell.replace("  ", "\n") } else { cell };
            let lines: Vec<_> = cell.lines().map(clean).filter(|line| !line.is_empty()).collect();
            // In a table the lines of a cell are one text, unless they are a list beside the question.
            let list = column > 0 && lines.len() > 2 && !cell.contains(['?', BOX]);
            for text in if alone || list { lines } else { vec![lines.join(" ")] } {
                cutter.cut(&text, column);
                cutter.row += usize::from(alone);
            }
        }
    }
    cutter.pieces
}

fn clean(line: &str) -> String {
    let line = html::stripped(line).replace(['\u{ad}', '\u{200b}', '\u{feff}'], "").replace('…', "...");
    let line = single_spaced(&line.replace(|c: char| c.is_control() || FACES.contains(c), " "));
    let line = phrases::MARKDOWN.replace_all(&line, "");
    let line = phrases::TICK_BOX.replace_all(&line, BOX.to_string());
    let bullet = if line.contains('?') { String::new() } else { format!("{BOX} ") };
    phrases::BULLET.replace(line.trim(), bullet).into_owned()
}

/// Scanners read ruled lines as runs of I and l.
fn has_word(text: &str) -> bool {
    text.split(|c: char| !c.is_alphabetic())
        .any(|word| word.chars().count() > 1 && word.contains(|c| !"Iil".contains(c)))
}

#[derive(Default)]
struct Cutter {
    pieces: Vec<Piece>,
    row: usize,
    /// The number of the last question seen.
    number: usize,
    box_waits: bool,
}

impl Cutter {
    fn push(&mut self, text: &str, kind: Kind, column: usize) {
        let leads = self.pieces.last().is_none_or(|last| last.row != self.row);
        if !text.trim().is_empty() {
            self.pieces.push(Piece { text: text.trim().to_owned(), kind, row: self.row, column, leads });
        }
    }

    fn cut(&mut self, text: &str, column: usize) {
        let mut parts = text.split(BOX);
        let before = parts.next().unwrap_or_default();
        let labels: Vec<_> = parts.map(str::trim).collect();
        // Some forms print each label before its box.
        let in_list = self.pieces.last().is_some_and(|last| last.kind == Kind::Option);
        let ends_with_box = labels.len() > 1 && text.ends_with(BOX) && has_word(labels[0]);
        let label_first = ends_with_box && !in_list && !before.contains('?');
        // On others a line can break between a box and its label.
        let box_waits = std::mem::replace(&mut self.box_waits, ends_with_box && !label_first);
        if label_first || (box_waits && before.starts_with(|c: char| !c.is_uppercase()) && !before.contains('?')) {
            self.push(before, Kind::Option, column);
        } else {
            self.words(before.trim(), column);
        }
        for label in labels.iter().filter(|label| !label.is_empty()) {
            self.push(label, if label.contains('?') { Kind::Prose } else { Kind::Option }, column);
        }
        if !labels.is_empty() && labels.concat().is_empty() {
            self.push(&BOX.to_string(), Kind::Mark, column);
        }
    }

    fn words(&mut self, mut text: &str, column: usize) {
        let leading = phrases::NUMBER.captures(text).filter(|found| !found[3].is_empty() || column == 0);
        self.number = leading.and_then(|found| found[2].parse().ok()).unwrap_or(self.number);
        while let Some(start) = self.next_question_in(text) {
            self.push(&text[..start], Kind::Prose, column);
            (text, self.row, self.number) = (&text[start..], self.row + 1, self.number + 1);
        }
        if !has_word(text) {
            return self.push(text, Kind::Mark, column);
        }
        // Where tabs were lost, the numbers to circle follow the words in the same cell.
        let words: Vec<_> = text.split(' ').collect();
        let is_mark = |word: &&&str| !has_word(word) && !word.contains(['?', '.', ')', ':']) && **word != "u";
        let marks = words.iter().rev().take_while(is_mark).count();
        let are_marks = marks > 2 || words[..words.len() - marks].concat().ends_with(['?', '.', ')']);
        let kept = if are_marks { words.len() - marks } else { words.len() };
        self.push(&words[..kept].join(" "), Kind::Prose, column);
        words[kept..].iter().for_each(|mark| self.push(mark, Kind::Mark, column));
    }

    /// Where the very next question starts in the middle of a cell.
    fn next_question_in(&self, text: &str) -> Option<usize> {
        phrases::INNER_NUMBER.captures_iter(text).find_map(|found| {
            let (before, after) = (&text[..found.get(0)?.start()], &text[found.get(0)?.end()..]);
            let plausible = after.starts_with(char::is_uppercase) && (after.contains('?') || before.ends_with('?'));
            let next = found[1].parse() == Ok(self.number + 1);
            (next && plausible && !phrases::INSTRUCTION.is_match(before)).then_some(before.len() + 1)
        })
    }
}
