//! A field's options, which REDCap writes as `code, label | code, label`.

use super::Field;
use crate::core::import::{Why, one_line};
use crate::formats::import::questionnaire::outline::{Offer, Words};
use crate::formats::import::questionnaire::text::from_html;

pub(super) fn of(field: &Field) -> Result<Vec<Offer>, Why> {
    let fixed = |code: &str, key| Offer { code: code.to_owned(), label: Words::interface(key), ..Offer::default() };
    let mut options = match &*field.kind {
        "yesno" => vec![fixed("1", "yes"), fixed("0", "no")],
        "truefalse" => vec![fixed("1", "imported-true"), fixed("0", "imported-false")],
        _ => parse(&field.choices)?,
    };
    let retired = field.tags.retired_codes();
    options.retain(|option| !retired.contains(&&*option.code));
    Ok(options)
}

fn parse(text: &str) -> Result<Vec<Offer>, Why> {
    // Older exports have a line, or the two signs \n, for each option.
    let text = if text.contains('|') { text.to_owned() } else { text.replace("\\n", "|").replace('\n', "|") };
    text.split('|').map(str::trim).filter(|entry| !entry.is_empty()).map(offer).collect()
}

fn offer(entry: &str) -> Result<Offer, Why> {
    let (code, label) = entry.split_once(',').unwrap_or((entry, ""));
    let code = code.trim();
    let is_code = !code.is_empty() && code.chars().all(|c| c.is_alphanumeric() || "._-".contains(c));
    // Without a comma, a word may as well be the end of a label that holds a bar.
    if !is_code || (!entry.contains(',') && code.parse::<f64>().is_err()) {
        return Err(Why::naming("unclear-option", one_line(entry, 40)));
    }
    Ok(Offer { code: code.to_owned(), label: without_code(code, from_html(label)).into(), ..Offer::default() })
}

/// "2=Mild" and "(2) Mild" are "Mild" to the patient. In "2 - 3 days" the number belongs to the label.
fn without_code(code: &str, label: String) -> String {
    let rest =
        label.strip_prefix(&format!("({code})")).or_else(|| label.strip_prefix(code)?.trim_start().strip_prefix('='));
    rest.map(str::trim).filter(|rest| rest.contains(char::is_alphabetic)).map(str::to_owned).unwrap_or(label)
}
