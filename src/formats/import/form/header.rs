//! What a form prints above a group of questions: a time frame, a shared stem, and answer labels.

use super::phrases;
use super::pieces::{Kind, Piece};
use super::sentences::{is_instruction, without_brackets};
use crate::formats::import::capitalised;

const LONGEST_FRAME: usize = 8;
const LONGEST_STEM: usize = 20;
const LONGEST_LABEL: usize = 6;

#[derive(Default)]
pub struct Header {
    /// Empty where a time is spoken of, but in a sentence that is no heading.
    pub frame: Option<String>,
    pub stem: Option<String>,
    pub intro: Option<String>,
    /// The short texts after the stem or frame, in reading order.
    pub labels: Vec<Piece>,
    /// Codes and labels from a line such as `1 = never, 2 = often`.
    pub legend: Vec<(String, String)>,
}

impl Header {
    pub fn of(pieces: &[Piece]) -> Self {
        let mut header = Self::default();
        for piece in pieces.iter().filter(|piece| piece.kind != Kind::Mark) {
            let text = without_brackets(&piece.text, |inside, _| is_instruction(inside));
            for found in phrases::LEGEND.captures_iter(&text) {
                header.legend.push((found[1].to_owned(), found[2].trim_end_matches([' ', '-', '+', '.']).to_owned()));
            }
            if let Some(intro) = phrases::INTRODUCTION.find(&text) {
                header.intro = Some(intro.as_str().to_owned());
            }
            // Where a row has lost its tabs, a column's heading comes before the stem and labels after it.
            let text = phrases::ID_HEADING.replace(&text, "");
            let (frame, text) = split_frame(&text);
            let stem_end = text.find("...").map(|dots| dots + 3).or(text.find(':').map(|colon| colon + 1));
            let text = stem_end.map(|end| &text[..end]).filter(|start| is_stem(start)).unwrap_or(text);
            let stem = is_stem(text);
            // A stem that starts in lower case began on the line above.
            let wrapped = stem && frame.is_none() && piece.leads && text.starts_with(char::is_lowercase);
            let above = if wrapped { header.labels.last() } else { None };
            let start = above.map(|above| format!("{} ", above.text)).unwrap_or_default();
            if frame.is_some() || stem {
                header.labels.clear();
            } else if phrases::TIME_FRAME.is_match(text) {
                header.frame.get_or_insert_default();
            }
            header.frame = frame.or(header.frame);
            if stem {
                header.stem = Some(start + text);
            } else if (1..=LONGEST_LABEL).contains(&words(text)) && !phrases::OTHER_COLUMN.is_match(text) {
                header.add_label(Piece { text: text.to_owned(), ..piece.clone() });
            }
        }
        header
    }

    fn add_label(&mut self, piece: Piece) {
        // Among labels with capitals, a line in lower case is the rest of the one before.
        let wrapped = piece.leads && piece.text.starts_with(char::is_lowercase);
        match self.labels.last_mut().filter(|last| wrapped && last.leads && last.text.starts_with(char::is_uppercase)) {
            Some(last) => last.text = format!("{} {}", last.text, piece.text),
            None => self.labels.push(piece),
        }
    }
}

fn words(text: &str) -> usize {
    text.split_whitespace().count()
}

/// A time frame at the start of a text, and the rest.
fn split_frame(text: &str) -> (Option<String>, &str) {
    let splits = [":", ",", "..."].into_iter().filter_map(|sign| text.split_once(sign));
    let (start, rest) = splits.min_by_key(|(start, _)| start.len()).unwrap_or((text, ""));
    let is_prose = start.ends_with(['.', '?']) || start.contains('(') || phrases::YOU.is_match(start);
    if is_prose || words(start) > LONGEST_FRAME || !phrases::TIME_FRAME.is_match(start) {
        return (None, text);
    }
    // Capitals are hard to read with aphasia, and some voices spell them out.
    let shouted = !start.contains(char::is_lowercase);
    (Some(capitalised(if shouted { start.to_lowercase() } else { start.to_owned() }.trim())), rest.trim())
}

fn is_stem(text: &str) -> bool {
    let trails = text.ends_with("...") || text.ends_with(':');
    let open = trails || !text.ends_with(['.', '?', '!']) || (text.ends_with('?') && phrases::FOLLOWING.is_match(text));
    let asks = phrases::OPENER.is_match(text);
    let signs = usize::from(trails) + usize::from(asks) + usize::from(phrases::YOU.is_match(text));
    open && (2..=LONGEST_STEM).contains(&words(text)) && (signs > 1 || text.ends_with("...")) && !is_instruction(text)
}

/// Whether an item's words cannot open a question.
pub fn is_fragment(text: &str) -> bool {
    text.starts_with("..") || text.starts_with(char::is_lowercase)
}

/// The whole question, where an item's words only finish the stem.
pub fn completed(stem: &str, text: &str) -> Option<String> {
    let opening: Vec<_> = text.split(' ').take(3).collect();
    let stands_alone = phrases::OPENER.is_match(text) || phrases::YOU.is_match(&opening.join(" "));
    let joins = is_fragment(text) || (phrases::OPENER.is_match(stem) && !stands_alone);
    let (stem, text) = (stem.trim_end_matches(['.', ':', ' ']), text.trim_start_matches(['.', ' ']));
    joins.then(|| capitalised(&format!("{stem} {text}")))
}
