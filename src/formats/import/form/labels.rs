//! Matches the labels that a form prints to the options of a set.

use super::blocks::Block;
use super::header::Header;
use super::pieces::Piece;
use crate::core::instrument::{AnswerSet, Choice};
use crate::formats::import::likeness::resemblance;

/// How much two labels must resemble the known ones to be taken for the ends of the scale.
const ENDS_ALIKE: f64 = 0.6;

/// What is known of a set before the form is read.
pub struct Known<'a> {
    pub set: &'a AnswerSet,
    /// The present label of an option, or nothing.
    pub label: &'a dyn Fn(&Choice) -> String,
    /// Forms head their scoring columns with the scales' names.
    pub scales: &'a [&'a str],
}

#[derive(Default)]
pub struct Labels<'a> {
    pub found: Vec<(&'a Choice, String)>,
    pub warning: Option<String>,
}

impl<'a> Known<'a> {
    /// The options that a form lists under a question.
    pub fn listed(&self, block: &Block) -> Option<Labels<'a>> {
        if block.options.is_empty() {
            return if self.set.labels_per_item { self.in_order(&block.unmarked, &[]) } else { None };
        }
        let (printed, options) = (block.options.len(), self.set.options.len());
        let warning = format!("the form has {printed} options here, not {options}: {}", block.options.join(" / "));
        Some(self.in_order(&block.options, &[]).unwrap_or(Labels { found: Vec::new(), warning: Some(warning) }))
    }

    /// The labels above a grid, given the marks in the row of its first question.
    pub fn headed(&self, header: &Header, marks: &[&Piece]) -> Option<Labels<'a>> {
        let coded =
            |(code, label): &(String, String)| Some((self.set.choice(code.trim_start_matches('+'))?, label.clone()));
        let legend: Option<Vec<_>> = header.legend.iter().map(coded).collect();
        if let Some(found) = legend.filter(|found| found.len() > 1) {
            return Some(Labels { found, warning: None });
        }
        let start = |text: &str| text.to_lowercase().chars().take(4).collect::<String>();
        let is_scale = |text: &str| !text.contains(' ') && self.scales.iter().any(|name| start(name) == start(text));
        let cells: Vec<_> = header.labels.iter().filter(|piece| !is_scale(&piece.text)).collect();
        let texts = |pieces: &[&Piece]| pieces.iter().map(|piece| piece.text.clone()).collect::<Vec<_>>();
        let codes: Vec<_> = marks.iter().map(|mark| mark.text.as_str()).collect();
        let in_grid = marks.windows(2).all(|pair| pair[0].column < pair[1].column) && marks.len() > 1;
        let rows = || cells.chunk_by(|a, b| a.row == b.row).rev();
        let one_row = |row: &[&Piece]| {
            let above = |piece: &Piece| !in_grid || marks.iter().any(|mark| mark.column == piece.column);
            let beside_question: Vec<_> = row.iter().copied().filter(|it| it.column > 0 && above(it)).collect();
            self.in_order(&texts(&beside_question), &codes)
        };
        let (spilled, one_each) = (rows().count() > 1 && in_grid, cells.len() == marks.len());
        let wraps = spilled && one_each;
        if !wraps && let Some(labels) = rows().find_map(one_row) {
            return Some(labels);
        }
        if one_each && let Some(mut labels) = self.in_order(&texts(&cells), &codes) {
            let warning = "the header is not in line with the columns, so its labels were taken in reading order";
            labels.warning = labels.warning.or(spilled.then(|| warning.to_owned()));
            return Some(labels);
        }
        rows().find_map(|row| self.ends(row))
    }

    /// One label per option. Printed codes say which is which, and otherwise their order does.
    fn in_order(&self, labels: &[String], codes: &[&str]) -> Option<Labels<'a>> {
        let all: Vec<_> = self.set.options.iter().collect();
        let options = if labels.len() == all.len() { all } else { self.set.shown().collect() };
        if labels.len() != options.len() {
            return None;
        }
        let coded: Option<Vec<_>> = codes.iter().map(|code| self.set.choice(code)).collect();
        let each_once =
            |coded: &Vec<&Choice>| coded.len() == options.len() && options.iter().all(|one| coded.contains(one));
        let options = coded.filter(each_once).unwrap_or(options);
        let alike = |(choice, label): (&&Choice, &String)| resemblance(&(self.label)(choice), label);
        let forward: f64 = options.iter().zip(labels).map(alike).sum();
        let backward: f64 = options.iter().rev().zip(labels).map(alike).sum();
        if backward > forward + 1.0 {
            let warning = format!("the form seems to list the options the other way round: {}", labels.join(" / "));
            return Some(Labels { found: Vec::new(), warning: Some(warning) });
        }
        Some(Labels { found: options.into_iter().zip(labels.iter().cloned()).collect(), warning: None })
    }

    /// A row that names only the two ends of a line of faces.
    fn ends(&self, row: &[&Piece]) -> Option<Labels<'a>> {
        let mut faces = self.set.shown().filter(|choice| choice.face.is_some());
        let (low, high) = (faces.next()?, faces.last()?);
        let ([_, left, right] | [left, right]) = row else { return None };
        let alike = |a: &Choice, b: &Choice| {
            resemblance(&(self.label)(a), &left.text) + resemblance(&(self.label)(b), &right.text)
        };
        let found = vec![(low, left.text.clone()), (high, right.text.clone())];
        (alike(low, high) > alike(high, low).max(ENDS_ALIKE)).then_some(Labels { found, warning: None })
    }
}
