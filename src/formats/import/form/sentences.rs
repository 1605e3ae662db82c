//! Parts an item's printed words into its question, its examples and its closing question.

use std::collections::{BTreeMap, BTreeSet};

use super::phrases;

/// How often a sentence must come back to be a refrain.
const REFRAIN: usize = 3;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct ItemText {
    pub text: String,
    pub examples: String,
    pub then: String,
}

/// Closing questions that a form repeats after its items. One marks where an item ends.
pub struct Refrains(BTreeSet<String>);

impl Refrains {
    pub fn of(text: &str) -> Self {
        let mut counts = BTreeMap::<&str, usize>::new();
        for pair in sentences(text).windows(2) {
            // What follows an item's number is its own question, even where several read the same.
            let after_number = pair[0].trim_end_matches(['.', ')']).ends_with(|c: char| c.is_ascii_digit());
            if pair[1].ends_with('?') && pair[1].starts_with(char::is_uppercase) && !after_number {
                *counts.entry(pair[1]).or_default() += 1;
            }
        }
        Self(counts.into_iter().filter(|(_, count)| *count >= REFRAIN).map(|(text, _)| text.to_owned()).collect())
    }

    pub fn any(&self) -> bool {
        !self.0.is_empty()
    }

    pub fn is(&self, text: &str) -> bool {
        self.0.contains(text)
    }

    /// Whether a refrain follows something else in this text.
    pub fn close(&self, text: &str) -> bool {
        sentences(text).iter().skip(1).any(|sentence| self.is(sentence))
    }

    /// A refrain that a scan has moved to the start of the next item, and the rest.
    pub fn stray<'a>(&self, text: &'a str) -> Option<(&'a str, &'a str)> {
        let first = sentences(text).first().copied().filter(|first| self.is(first))?;
        Some((first, text.strip_prefix(first)?.trim())).filter(|(_, rest)| rest.contains('?'))
    }
}

/// Sentences, where one in brackets stays whole and an abbreviation ends none.
pub fn sentences(text: &str) -> Vec<&str> {
    let (mut all, mut start, mut depth) = (Vec::new(), 0, 0usize);
    for (offset, c) in text.char_indices() {
        let end = offset + c.len_utf8();
        let (sentence, rest) = (text[start..end].trim_start(), text[end..].trim_start());
        match c {
            '(' | '[' if rest.chars().take(400).any(|c| c == ')' || c == ']') => depth += 1,
            ')' | ']' => depth = depth.saturating_sub(1),
            _ => {}
        }
        let fresh = rest.starts_with(|c: char| c.is_uppercase() || c == '(' || c == '[');
        let ends = match c {
            '?' => true,
            ')' | ']' => fresh && sentence.starts_with(['(', '[']),
            '.' | '!' => fresh && !sentence.ends_with("..") && text[end..].starts_with(' '),
            _ => false,
        };
        if ends && depth == 0 {
            all.push(sentence);
            start = end;
        }
    }
    all.extend(Some(text[start..].trim()).filter(|rest| !rest.is_empty()));
    all
}

pub fn is_instruction(text: &str) -> bool {
    phrases::INSTRUCTION.is_match(text) && !(text.contains('?') && phrases::YOU.is_match(text))
}

/// The text without each bracket that `take` says yes to, given its content and what follows it.
pub fn without_brackets(text: &str, mut take: impl FnMut(&str, &str) -> bool) -> String {
    let (mut kept, mut rest) = (String::new(), text);
    while let Some(open) = rest.find(['(', '[']) {
        let Some(close) = rest[open..].find([')', ']']).map(|length| open + length) else { break };
        if take(rest[open + 1..close].trim(), &rest[close + 1..]) {
            kept.push_str(rest[..open].trim_end());
        } else {
            kept.push_str(&rest[..=close]);
        }
        rest = &rest[close + 1..];
    }
    (kept + rest).replace(",?", "?").trim().to_owned()
}

impl ItemText {
    pub fn of(printed: &str, refrains: &Refrains) -> Self {
        let printed = without_brackets(printed, |inside, _| is_instruction(inside));
        let mut all = sentences(&printed);
        let several = all.len() > 1;
        all.retain(|sentence| !(several && !sentence.ends_with('?') && is_instruction(sentence)));
        let first_refrain = all.iter().skip(1).position(|sentence| refrains.is(sentence)).map(|place| place + 1);
        let asked = all.iter().take(first_refrain.unwrap_or(all.len())).position(|sentence| sentence.ends_with('?'));
        let mut rest = all.split_off(asked.map_or(all.len().min(1), |place| place + 1));
        let after_bracket = |place: usize| place > 0 && rest[place - 1].starts_with('(') && rest[place].ends_with('?');
        let closing = (0..rest.len()).rfind(|place| refrains.is(rest[*place]) || after_bracket(*place));
        let then = closing.map(|place| rest.split_off(place)[0]).unwrap_or_default().to_owned();
        let mut examples = Vec::new();
        let text = without_brackets(&all.join(" "), |inside, after| {
            let aside = phrases::EXAMPLE.is_match(inside);
            let alternative = phrases::ALTERNATIVE.is_match(inside) && after.trim() == "?" && inside.len() > 30;
            if aside {
                examples.push(inside.to_owned());
            } else if alternative {
                examples.push(format!("{}?", phrases::CONDITION.replace(inside, "")));
            }
            aside || alternative
        });
        // An unfinished tail is a heading or a label that has run into the item.
        let whole = |sentence: &&str| sentence.ends_with(['?', '.', '!', ')']) || phrases::EXAMPLE.is_match(sentence);
        for sentence in rest.into_iter().filter(whole).filter(|sentence| sentence.contains(char::is_alphabetic)) {
            let inside = sentence.strip_prefix('(').and_then(|rest| rest.trim_end_matches('.').strip_suffix(')'));
            examples.push(inside.unwrap_or(sentence).trim().to_owned());
        }
        Self { text, examples: examples.join(" "), then }
    }
}
