//! Gathers the pieces that belong to each question, and finds questions that lost their number.

use std::ops::Range;

use super::anchors::Anchor;
use super::phrases;
use super::pieces::{Kind, Piece};
use super::sentences::{Refrains, is_instruction};

/// One question as it is printed.
#[derive(Debug, Default)]
pub struct Block {
    pub item: Option<usize>,
    pub printed: String,
    pub options: Vec<String>,
    /// Short texts after the question, which are its options if there are just enough of them.
    pub unmarked: Vec<String>,
    /// The pieces that are no words, such as numbers to circle.
    pub marks: Vec<usize>,
    /// The pieces between the previous question and this one.
    pub before: Range<usize>,
    pub unnumbered: bool,
    /// A scan cut its cell in two, and only its first line could be put together.
    pub cut: bool,
    end: usize,
}

struct Gatherer<'a> {
    pieces: &'a [Piece],
    refrains: &'a Refrains,
}

/// Every question, in the form's order. `items` is how many the instrument has.
pub fn blocks(pieces: &[Piece], anchors: &[Anchor], refrains: &Refrains, items: usize) -> Vec<Block> {
    let gatherer = Gatherer { pieces, refrains };
    let mut all = Vec::<Block>::new();
    for next in 0..=anchors.len() {
        let (anchor, following) = (next.checked_sub(1).map(|place| &anchors[place]), anchors.get(next));
        let end = following.map_or(pieces.len(), |following| following.piece);
        let first = anchor.map_or(Some(0), |anchor| Some(anchor.item? + 1));
        let missing = first.zip(following.map_or(Some(items), |following| following.item)).map(|(from, to)| from..to);
        if let Some(anchor) = anchor {
            let complete = missing.as_ref().is_some_and(Range::is_empty);
            let mut block = gatherer.block(anchor.piece..end, anchor.length, complete);
            (block.item, block.before.start) = (anchor.item, all.last().map_or(0, |last| last.end));
            if let Some((stray, rest)) = refrains.stray(&block.printed) {
                if let Some(last) = all.last_mut().filter(|last| !refrains.close(&last.printed)) {
                    last.printed = joined(&last.printed, stray);
                }
                block.printed = rest.to_owned();
            }
            all.push(block);
        }
        // Unnumbered questions fill a gap only where there are exactly enough, and none can be a leftover.
        if let Some(missing) = missing.filter(|missing| !missing.is_empty())
            && all.last().is_none_or(|last| gatherer.is_whole(last))
        {
            let found = gatherer.unnumbered(all.last().map_or(0, |last| last.end)..end);
            if found.len() == missing.len() && found.iter().all(|block| gatherer.is_whole(block)) {
                all.extend(found.into_iter().zip(missing).map(|(block, item)| Block { item: Some(item), ..block }));
            }
        }
    }
    all
}

impl Gatherer<'_> {
    /// Whether a question has visibly ended: with the form's refrain, or else with a place to answer.
    fn is_whole(&self, block: &Block) -> bool {
        let answers = block.options.len() + block.marks.len();
        if self.refrains.any() { self.refrains.close(&block.printed) } else { answers > 1 }
    }

    fn unnumbered(&self, mut span: Range<usize>) -> Vec<Block> {
        let starts = |index: &usize| {
            let Piece { text, kind, leads, .. } = &self.pieces[*index];
            let wrapped =
                text.starts_with(char::is_lowercase) && *index > 0 && self.pieces[index - 1].kind == Kind::Prose;
            *kind == Kind::Prose && *leads && !wrapped && text.contains('?') && !self.refrains.is(text)
        };
        let mut found = Vec::new();
        while let Some(start) = span.clone().find(starts) {
            let block = self.block(start..span.end, 0, false);
            let before = span.start..start;
            span.start = block.end;
            found.push(Block { before, unnumbered: true, ..block });
        }
        found
    }

    /// The question at the start of a span. It is `complete` if no other question can be in the span.
    fn block(&self, span: Range<usize>, skip: usize, complete: bool) -> Block {
        let pieces = &self.pieces[..span.end];
        let mut block = Block { before: span.start..span.start, end: span.start + 1, ..Block::default() };
        block.printed = pieces[span.start].text[skip..].trim().to_owned();
        let mut last = &pieces[span.start];
        let closes = |piece: &Piece| self.refrains.is(&piece.text) || self.refrains.close(&piece.text);
        let closing = if complete { span.clone().find(|index| closes(&pieces[*index])).unwrap_or(0) } else { 0 };
        for (index, piece) in pieces.iter().enumerate().skip(span.start + 1) {
            let answered = !block.options.is_empty() || !block.marks.is_empty();
            let near = piece.row == pieces[block.end - 1].row;
            match piece.kind {
                Kind::Option => block.options.push(piece.text.clone()),
                Kind::Mark => block.marks.push(index),
                Kind::Prose if block.printed.is_empty() && (!answered || piece.row == last.row) => {
                    (block.printed, last) = (piece.text.clone(), piece);
                }
                Kind::Prose if block.printed.is_empty() => break,
                Kind::Prose if piece.row == last.row && !answered && self.mend_cut(&mut block, piece) => {}
                Kind::Prose if self.continues(&block, last, piece, index <= closing) => {
                    (block.printed, last) = (joined(&block.printed, &piece.text), piece);
                }
                Kind::Prose => match numbered_option(&piece.text, block.options.len()) {
                    Some(label) => block.options.push(label.to_owned()),
                    None if near => block.unmarked.push(piece.text.clone()),
                    None if index <= closing => {}
                    None if !block.options.is_empty() && self.wraps_option(index) => {
                        let label = block.options.pop().unwrap_or_default();
                        block.options.push(joined(&label, &piece.text));
                    }
                    None => {
                        // These lines may as well be a heading, so they are left for the next question too.
                        let short =
                            |piece: &&Piece| piece.kind == Kind::Prose && !piece.text.ends_with(['?', '.', ':']);
                        block.unmarked.extend(pieces[index..].iter().take_while(short).map(|piece| piece.text.clone()));
                        break;
                    }
                },
            }
            block.end = index + 1;
        }
        block
    }

    fn continues(&self, block: &Block, last: &Piece, piece: &Piece, before_refrain: bool) -> bool {
        let (printed, text) = (&block.printed, &piece.text);
        let answered = !block.options.is_empty() || !block.marks.is_empty();
        let open = !printed.ends_with(['?', '.', ':', '!', ')']);
        if block.cut || self.refrains.close(printed) || piece.column > last.column + 1 {
            return false;
        }
        if !piece.leads {
            return piece.row == last.row && !answered && (text.ends_with('?') || text.starts_with('('));
        }
        let unclosed = printed.matches('(').count() > printed.matches(')').count();
        let unasked = !printed.contains('?') && text.contains('?');
        let lower = text.starts_with(char::is_lowercase);
        (before_refrain && !text.ends_with(':'))
            || self.refrains.is(text)
            || (open && lower && (unasked || !answered))
            || (!answered && (unclosed || text.starts_with('(') || phrases::EXAMPLE.is_match(text)))
            || (!answered && unasked && (lower || (open && piece.row <= last.row + 2)))
            || (!answered && is_instruction(text))
    }

    /// Whether a line is the rest of an option's label: in lower case, and right under it.
    fn wraps_option(&self, index: usize) -> bool {
        let (above, piece) = (&self.pieces[index - 1], &self.pieces[index]);
        let is_under = above.kind == Kind::Option && piece.row <= above.row + 2;
        is_under && piece.text.starts_with(char::is_lowercase) && !piece.text.contains('?')
    }

    /// A column line through a cell leaves the starts of its lines in one cell, and their ends in the next.
    fn mend_cut(&self, block: &mut Block, piece: &Piece) -> bool {
        let Some((end, _)) = piece.text.split_once('?') else { return false };
        let starts: Vec<_> = block.printed.match_indices(char::is_uppercase).map(|(offset, _)| offset).collect();
        let several_lines = starts.len() > 2 && piece.text.matches('?').count() > 1;
        if block.printed.contains('?') || !several_lines || !piece.text.starts_with(char::is_lowercase) {
            return false;
        }
        let end = end.rsplit(": ").next().unwrap_or(end);
        (block.printed, block.cut) = (format!("{} {end}?", block.printed[..starts[1]].trim()), true);
        true
    }
}

/// The label, where a line is the next option of a list that is numbered from 0 or 1.
fn numbered_option(text: &str, earlier: usize) -> Option<&str> {
    let found = phrases::NUMBER.captures(text)?;
    let next = (earlier..=earlier + 1).contains(&found[2].parse().ok()?) && !found[3].trim().is_empty();
    (next && !text.contains('?') && !is_instruction(text)).then(|| &text[found[0].len()..])
}

/// Joins two lines, and a word that was hyphenated between them.
fn joined(start: &str, rest: &str) -> String {
    let conjunction = ["en ", "of ", "und ", "oder ", "and ", "or "].iter().any(|word| rest.starts_with(word));
    match start.strip_suffix('-').filter(|start| start.ends_with(char::is_alphabetic) && !conjunction) {
        Some(start) if rest.starts_with(char::is_lowercase) => format!("{start}{rest}"),
        _ => format!("{start} {rest}"),
    }
}
