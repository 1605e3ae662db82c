//! Turns a label from a file into words that can be shown and spoken.

use html5gum::{DefaultEmitter, Token, Tokenizer};
use unicode_normalization::UnicodeNormalization;

use crate::core::instrument::Language;
use crate::formats::import::single_spaced;

const UNSEEN: [&str; 3] = ["script", "style", "title"];
const BREAKS: [&str; 15] =
    ["p", "div", "br", "hr", "h1", "h2", "h3", "h4", "h5", "h6", "li", "tr", "td", "th", "center"];
const INLINE: [&str; 8] = ["b", "strong", "i", "em", "u", "span", "font", "a"];
/// More bold words than this emphasise nothing.
const MOST_BOLD_WORDS: usize = 8;

/// Small words that only one of the three languages has.
const TELLTALES: [(Language, &str); 3] = [
    (Language::En, "the you your and to have how not my with about often are yes no never"),
    (Language::Nl, "de het een u uw en van niet hoe ik mijn met vaak heeft nee nooit"),
    (Language::De, "der das und sie ihre nicht ich mit haben oft oder nein nie ist zu ein"),
];

/// For a format in which every label is HTML.
pub fn from_html(html: &str) -> String {
    let mut emitter = DefaultEmitter::default();
    emitter.naively_switch_states(true);
    let (mut text, mut unseen, mut bold, has_power) = (String::new(), false, false, raises_number(html));
    for Ok(token) in Tokenizer::new_with_emitter(&with_stray_signs_escaped(html), emitter) {
        let (name, opens) = match &token {
            Token::StartTag(tag) => (String::from_utf8_lossy(&tag.name), true),
            Token::EndTag(tag) => (String::from_utf8_lossy(&tag.name), false),
            Token::String(part) if !unseen => {
                text += &String::from_utf8_lossy(part);
                continue;
            }
            _ => continue,
        };
        match &*name {
            name if UNSEEN.contains(&name) => unseen = opens,
            name if BREAKS.contains(&name) => text.push('\n'),
            "sup" if opens && text.ends_with(|c: char| c.is_ascii_digit()) && has_power => text.push('^'),
            "b" | "strong" if bold != opens => (text, bold) = (text + "**", opens),
            _ => {}
        }
    }
    tidied(&if bold { text + "**" } else { text })
}

/// "10<sup>2</sup>" is not 102, but "1<sup>st</sup>" is 1st.
fn raises_number(html: &str) -> bool {
    html.split("<sup>").skip(1).any(|raised| raised.starts_with(|c: char| c.is_ascii_digit() || c == '-'))
}

/// Of Markdown's signs only those for bold are kept.
pub fn from_markdown(markdown: &str) -> String {
    let lines: Vec<_> = markdown.lines().map(|line| line.trim_start_matches('#')).collect();
    let spans: Vec<_> = lines.join("\n").split("**").map(|span| span.replace('*', "")).collect();
    from_plain(&spans.join("**"))
}

/// For a format whose labels are plain text, though some writers put HTML in them.
pub fn from_plain(text: &str) -> String {
    let lower = text.to_lowercase();
    let spellings = |tag| [format!("</{tag}>"), format!("<{tag}>"), format!("<{tag}/>"), format!("<{tag} />")];
    let has = |tag| spellings(tag).iter().any(|spelling| lower.contains(spelling));
    if lower.contains('<') && BREAKS.iter().chain(&INLINE).any(has) { from_html(text) } else { tidied(text) }
}

/// A `<` that no `>` closes, as in "a<b", would swallow the rest of the label.
fn with_stray_signs_escaped(html: &str) -> String {
    let mut pieces = html.split('<');
    let first = pieces.next().unwrap_or_default().to_owned();
    pieces.fold(first, |text, piece| text + if piece.contains('>') { "<" } else { "&lt;" } + piece)
}

fn tidied(text: &str) -> String {
    let is_unseen = |c: char| {
        (c.is_control() && !c.is_whitespace())
            || matches!(c, '\u{fffd}' | '\u{feff}' | '\u{ad}' | '\u{200b}'..='\u{200f}')
    };
    let text: String = text.replace(is_unseen, "").nfc().collect();
    let spans: Vec<_> = text.split("**").collect();
    let has_plain = spans.iter().step_by(2).any(|span| span.contains(char::is_alphanumeric));
    let span = |(place, span): (usize, &&str)| {
        let is_short = (1..=MOST_BOLD_WORDS).contains(&span.split_whitespace().count()) && !span.contains(['\n', '*']);
        let is_bold = place % 2 == 1 && spans.len() % 2 == 1 && has_plain && is_short;
        if is_bold { format!("**{span}**") } else { (*span).to_owned() }
    };
    let text: String = spans.iter().enumerate().map(span).collect();
    text.lines().map(single_spaced).filter(|line| !line.is_empty()).collect::<Vec<_>>().join("\n")
}

/// Lower-case words without signs, with a space before and after, so that whole phrases can be found.
pub fn phrase(text: &str) -> String {
    let lower = text.to_lowercase().replace(['\'', '’', '*'], "");
    let words: Vec<_> = lower.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).collect();
    format!(" {} ", words.join(" "))
}

/// Nothing where no language stands out.
pub fn guess_language<'a>(texts: impl Iterator<Item = &'a str>) -> Option<Language> {
    let all: String = texts.map(phrase).collect();
    let count = |words: &str| words.split(' ').map(|word| all.matches(&format!(" {word} ")).count()).sum::<usize>();
    let mut counts = TELLTALES.map(|(language, words)| (count(words), language));
    counts.sort();
    (counts[2].0 > 2 * counts[1].0).then_some(counts[2].1)
}

/// The language of a tag such as `de-CH`, if Sayso speaks it.
pub fn language_of(tag: &str) -> Option<Language> {
    tag.trim().split(['-', '_']).next()?.parse().ok()
}
