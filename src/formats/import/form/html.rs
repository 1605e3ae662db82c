//! Turns HTML into rows, with the numbers that a browser would put before list items.

use anyhow::{Result, ensure};
use html5gum::{DefaultEmitter, Token, Tokenizer};

use super::document::{BOX, Builder, DEEPEST, Rows};
use super::phrases;

const UNSEEN: [&str; 5] = ["script", "style", "title", "template", "del"];
const BLOCKS: [&str; 17] = [
    "p", "div", "br", "hr", "h1", "h2", "h3", "h4", "h5", "h6", "li", "dt", "dd", "pre", "legend", "fieldset",
    "section",
];

pub fn rows(html: &str) -> Result<Rows> {
    let mut emitter = DefaultEmitter::default();
    emitter.naively_switch_states(true);
    let mut builder = Builder::default();
    // For each open list, its next number. One with bullets or letters has none.
    let mut lists = Vec::<Option<usize>>::new();
    // Waits for the item's first text, which may be in a paragraph of its own.
    let mut marker = String::new();
    let (mut unseen, mut preformatted) = (false, false);
    for Ok(token) in Tokenizer::new_with_emitter(html, emitter) {
        let (name, tag) = match &token {
            Token::StartTag(tag) => (String::from_utf8_lossy(&tag.name), Some(tag)),
            Token::EndTag(tag) => (String::from_utf8_lossy(&tag.name), None),
            Token::String(text) if !unseen => {
                let text = String::from_utf8_lossy(text);
                if !text.trim().is_empty() {
                    builder.push(&std::mem::take(&mut marker));
                }
                builder.push(&if preformatted { text.clone() } else { phrases::LINE_BREAK.replace_all(&text, " ") });
                continue;
            }
            _ => continue,
        };
        let attribute =
            |name: &str| Some(String::from_utf8_lossy(tag?.attributes.get(name.as_bytes())?).to_lowercase());
        let number = |name: &str| attribute(name)?.trim().parse::<u16>().ok().map(usize::from);
        if BLOCKS.contains(&&*name) {
            builder.end_paragraph();
        }
        match (&*name, tag.is_some()) {
            (name, opens) if UNSEEN.contains(&name) => unseen = opens,
            ("pre", opens) => preformatted = opens,
            ("table" | "tr", _) => builder.end_row(),
            ("td" | "th", true) => builder.start_cell(number("colspan").unwrap_or(1)),
            ("ol" | "ul", true) => {
                ensure!(lists.len() < DEEPEST, "lists are nested more than {DEEPEST} deep");
                let numbered = name == "ol" && attribute("type").is_none_or(|kind| kind == "1");
                lists.push(numbered.then(|| number("start").unwrap_or(1)));
            }
            ("ol" | "ul", false) => drop(lists.pop()),
            ("li", true) => match lists.last_mut() {
                Some(Some(next)) => {
                    let own = number("value").unwrap_or(*next);
                    (marker, *next) = (format!("{own}. "), own + 1);
                }
                _ => marker = "• ".to_owned(),
            },
            ("li", false) => marker.clear(),
            ("option", true) => builder.push(&format!(" {BOX} ")),
            ("input", true) if attribute("type").is_some_and(|kind| kind == "checkbox" || kind == "radio") => {
                builder.push(&format!(" {BOX} "));
            }
            _ => {}
        }
    }
    Ok(builder.finish())
}

/// A scrap of text without the tags and entities that converters leave in it.
pub fn stripped(text: &str) -> String {
    let text = phrases::INPUT_TAG.replace_all(text, format!(" {BOX} "));
    let text = phrases::HTML_BLOCK.replace_all(&text, " ");
    let text = phrases::INLINE_TAG.replace_all(&text, "").replace('<', "&lt;");
    let plain = |token| {
        if let Ok(Token::String(text)) = token { Some(String::from_utf8_lossy(&text).into_owned()) } else { None }
    };
    Tokenizer::new(&text).filter_map(plain).collect()
}
