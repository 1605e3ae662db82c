//! What an option or a question means, as far as its words show it in English, Dutch or German.

use super::outline::{Offer, Question, Words};
use super::text::phrase;

const DENIALS: &str =
    "no|never|none|not at all|false|nee|nooit|geen|helemaal niet|nein|nie|niemals|überhaupt nicht|gar nicht";
/// Beginnings of words.
const SELF_HARM: &str = "suicid|suïcid|suizid|self harm|better off dead|hurting your|hurt your|harm your|harming your\
    |harming my|kill your|killing your|killing my|end your life|ending your life|were dead|zelfmoord|zelfdoding\
    |beter dood|liever dood|uzelf pijn|selbstmord|lieber tot|leid zufügen|das leben zu nehmen";

pub fn phrases(words: &Words) -> impl Iterator<Item = String> {
    words.texts().map(|text| phrase(text))
}

pub fn is_denial(option: &Offer) -> bool {
    phrases(&option.label).any(|label| DENIALS.split('|').any(|denial| label.starts_with(&format!(" {denial} "))))
}

/// The name of the pictogram for a plain yes or no.
pub fn yes_or_no(option: &Offer) -> Option<&'static str> {
    match phrase(&option.label.own).trim() {
        "yes" | "ja" => Some("yes"),
        "no" | "nee" | "nein" => Some("no"),
        _ => None,
    }
}

pub fn may_be_about_self_harm(question: &Question) -> bool {
    let texts = [&question.words].into_iter().chain(question.options.iter().map(|option| &option.label));
    texts.flat_map(phrases).any(|text| SELF_HARM.split('|').any(|start| text.contains(&format!(" {start}"))))
}
