//! Finds the ids or numbers that are printed before a form's questions, and the items they stand for.

use std::collections::BTreeSet;

use super::phrases;
use super::pieces::{Kind, Piece};
use crate::core::instrument::{Definition, listed};

#[derive(Clone, Debug)]
pub struct Anchor {
    pub piece: usize,
    /// The length of the id or number in its piece.
    pub length: usize,
    /// The item's place in the instrument. None for a question that is not, or not surely, one of its items.
    pub item: Option<usize>,
}

#[derive(Default)]
pub struct Anchors {
    pub all: Vec<Anchor>,
    /// Numbers say less than ids do: every form has a question 5.
    pub by_number: bool,
    /// A sign that this is another questionnaire.
    pub doubt: Option<String>,
    /// A sign that leaves no doubt.
    pub foreign: bool,
    pub warnings: Vec<String>,
}

struct Numbered {
    anchor: Anchor,
    number: usize,
    asks: bool,
}

pub fn find(pieces: &[Piece], definition: &Definition) -> Anchors {
    let ids: Vec<_> = definition.items().map(|item| item.id.to_lowercase()).collect();
    let series: BTreeSet<_> = ids.iter().map(|id| id.trim_end_matches(|c: char| c.is_ascii_digit())).collect();
    let numbered = without_lists(numbers(pieces));
    let printed = printed_ids(pieces, &ids);
    let own = printed.iter().filter(|anchor| anchor.item.is_some()).count();
    // Ids such as Q1 are only numbers, and are given the same scrutiny.
    let simply_numbered = series.len() == 1 && ids.iter().all(|id| phrases::NUMBER.is_match(id));
    if simply_numbered || own * 2 <= numbered.len() {
        let digits = |id: &String| id.trim_start_matches(|c: char| !c.is_ascii_digit()).parse().ok();
        let own: Option<Vec<usize>> = if series.len() == 1 { ids.iter().map(digits).collect() } else { None };
        return by_number(numbered, &own.unwrap_or_else(|| (1..=ids.len()).collect()));
    }
    let name = |anchor: &Anchor| pieces[anchor.piece].text[..anchor.length].trim_end_matches(['.', ' ']);
    let others: BTreeSet<_> = printed.iter().filter(|anchor| anchor.item.is_none()).map(name).collect();
    let foreign = others.len() > own;
    let doubt = (others.len() > 2 || foreign).then(|| format!("it has ids such as {}", listed(others.iter().take(5))));
    Anchors { doubt, foreign, all: printed, ..Anchors::default() }
}

fn printed_ids(pieces: &[Piece], ids: &[String]) -> Vec<Anchor> {
    let anchor = |(index, piece): (usize, &Piece)| {
        // A form can print a running number before the id.
        let skipped = phrases::NUMBER.captures(&piece.text).filter(|found| found.get(1).is_none());
        let start = skipped.map_or(0, |found| found[0].len());
        let word = piece.text[start..].split(' ').next()?;
        let word = word.split_once("...").map_or(word, |(before, _)| before);
        let id = word.trim_end_matches(['.', ':', ')']).trim_start_matches('(');
        let item = ids.iter().position(|own| *own == id.to_lowercase());
        let set_apart = id.contains(|c: char| c.is_ascii_digit()) || id != word || word == piece.text;
        let found = if item.is_some() { set_apart } else { piece.leads && phrases::CODE.is_match(id) };
        (found && piece.kind != Kind::Option).then_some(Anchor { piece: index, length: start + word.len(), item })
    };
    pieces.iter().enumerate().filter_map(anchor).collect()
}

fn numbers(pieces: &[Piece]) -> Vec<Numbered> {
    let numbered = |(index, piece): (usize, &Piece)| {
        let found = phrases::NUMBER.captures(&piece.text)?;
        let (length, number) = (found[0].len(), found[2].parse::<usize>().ok()?);
        let (rest, closed) = (&piece.text[length..], !found[3].trim().is_empty() || found.get(1).is_some());
        let fits = if rest.is_empty() {
            let is_words = |next: &&Piece| next.kind == Kind::Prose && !phrases::NUMBER.is_match(&next.text);
            let next = pieces.get(index + 1).filter(is_words)?;
            // A bare number on a line of its own is a page's number, or one to circle.
            piece.kind != Kind::Option && piece.leads && (closed || next.row == piece.row)
        } else {
            let starts = closed || !rest.starts_with(|c: char| c.is_lowercase() || c == '=') || rest.ends_with('?');
            piece.kind == Kind::Prose && starts && (piece.leads || (closed && rest.contains('?')))
        };
        fits.then_some(Numbered { anchor: Anchor { piece: index, length, item: None }, number, asks: false })
    };
    let mut all: Vec<_> = pieces.iter().enumerate().filter_map(numbered).collect();
    let mut end = pieces.len();
    for one in all.iter_mut().rev() {
        let mut own = pieces[one.anchor.piece..end].iter().filter(|piece| piece.kind == Kind::Prose).take(3);
        (one.asks, end) = (own.any(|piece| piece.text.contains('?')), one.anchor.piece);
    }
    all
}

/// Leaves out numbered options, instructions and footnotes: short lists from 0 or 1 that ask nothing.
fn without_lists(all: Vec<Numbered>) -> Vec<Numbered> {
    if all.iter().filter(|one| one.asks).count() < 2 {
        return all;
    }
    let mut kept = Vec::<Numbered>::new();
    let mut listed_up_to = None;
    let mut all = all.into_iter().peekable();
    while let Some(one) = all.next() {
        let opens_form = kept.is_empty() && all.peek().is_some_and(|next| next.number == 2 && next.asks);
        let follows = listed_up_to == Some(one.number.saturating_sub(1));
        let listed = !one.asks && (follows || (one.number <= 1 && !opens_form));
        listed_up_to = listed.then_some(one.number);
        if !listed {
            kept.push(one);
        }
    }
    kept
}

/// `own` holds the number that each item would have on the form.
fn by_number(found: Vec<Numbered>, own: &[usize]) -> Anchors {
    let mut anchors = Anchors { by_number: true, ..Anchors::default() };
    let numbers: Vec<_> = found.iter().map(|one| one.number).collect();
    anchors.all = found.into_iter().map(|one| one.anchor).collect();
    let unbroken = numbers.windows(2).all(|pair| pair[1] == pair[0] + 1 || pair[1] == 1);
    if numbers.len() == own.len() && unbroken {
        anchors.all.iter_mut().enumerate().for_each(|(item, anchor)| anchor.item = Some(item));
        if numbers != own {
            anchors.warnings.push("the form numbers its questions differently, so they were taken in order".to_owned());
        }
        return anchors;
    }
    // Where numbering starts again, a number says which item is meant only in the main run.
    let places: Vec<_> = (0..numbers.len()).collect();
    let runs: Vec<_> = places.chunk_by(|a, b| numbers[*b] > 2 || numbers[*b] >= numbers[*a]).collect();
    let whole = runs.iter().find(|run| run.last().map(|last| &numbers[*last]) == own.last());
    let Some(run) = whole.or(runs.first()) else { return anchors };
    if runs.len() > 1 {
        anchors.warnings.push("the form's numbering starts again, and only one run of it was read".to_owned());
    }
    let rising = longest_rising(&run.iter().map(|place| numbers[*place]).collect::<Vec<_>>());
    for place in rising.iter().map(|index| run[*index]) {
        anchors.all[place].item = own.iter().position(|number| *number == numbers[place]);
    }
    let (highest, last) = (rising.last().map_or(0, |index| numbers[run[*index]]), own.last().map_or(0, |last| *last));
    if highest > last || (highest * 5 < last * 4 && runs.len() == 1) {
        anchors.doubt = Some(format!("its questions are numbered up to {highest}, not {last}"));
    } else if highest < last {
        let warning = format!("the form's numbers stop at {highest} of {last}; check that it was not renumbered");
        anchors.warnings.push(warning);
    }
    anchors
}

/// The indexes of the longest run of numbers that never falls.
fn longest_rising(numbers: &[usize]) -> Vec<usize> {
    let (mut ends, mut previous) = (Vec::<usize>::new(), Vec::new());
    for (index, number) in numbers.iter().enumerate() {
        let length = ends.partition_point(|end| numbers[*end] <= *number);
        previous.push(length.checked_sub(1).map(|before| ends[before]));
        if length == ends.len() { ends.push(index) } else { ends[length] = index }
    }
    let mut run: Vec<_> = std::iter::successors(ends.last().copied(), |index| previous[*index]).collect();
    run.reverse();
    run
}
