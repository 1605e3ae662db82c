//! Takes values out of FHIR's JSON as writers really leave them: a number in quotes, or one thing for a list.

use serde_json::Value;

use crate::core::instrument::Language;
use crate::formats::import::questionnaire::outline::Words;
use crate::formats::import::questionnaire::text::{from_html, from_markdown, from_plain, language_of};

pub(super) fn list(value: &Value) -> &[Value] {
    match value {
        Value::Array(values) => values,
        Value::Null => &[],
        one => std::slice::from_ref(one),
    }
}

pub(super) fn text(value: &Value) -> Option<String> {
    match value {
        Value::String(text) => Some(text.clone()).filter(|text| !text.trim().is_empty()),
        Value::Number(_) | Value::Bool(_) => Some(value.to_string()),
        _ => None,
    }
}

pub(super) fn is_true(value: &Value) -> bool {
    text(value).is_some_and(|text| text.eq_ignore_ascii_case("true"))
}

/// The field `value[x]` or `answer[x]`, with the name of its type.
pub(super) fn typed<'a>(holder: &'a Value, prefix: &str) -> Option<(&'a str, &'a Value)> {
    holder.as_object()?.iter().find_map(|(key, value)| Some((key.strip_prefix(prefix)?, value)))
}

pub(super) fn value_of(holder: &Value) -> &Value {
    typed(holder, "value").map_or(&Value::Null, |(_, value)| value)
}

/// By the end of its address, since the start differs between releases and guides.
fn is_named(url: &str, names: &[&str]) -> bool {
    let url = url.split('|').next().unwrap_or_default().trim().to_lowercase();
    names.iter().any(|name| url.ends_with(&name.to_lowercase()))
}

pub(super) fn extensions<'a>(holder: &'a Value, names: &'a [&str]) -> impl Iterator<Item = &'a Value> {
    let is_wanted = |extension: &&Value| extension["url"].as_str().is_some_and(|url| is_named(url, names));
    list(&holder["extension"]).iter().filter(is_wanted)
}

/// The value of the first extension with one of these names.
pub(super) fn extension<'a>(holder: &'a Value, names: &'a [&str]) -> &'a Value {
    extensions(holder, names).next().map_or(&Value::Null, value_of)
}

const WEIGHTS: [&str; 3] = ["ordinalValue", "itemWeight", "iso21090-CO-value"];

pub(super) fn is_weight(url: &str) -> bool {
    is_named(url, &WEIGHTS)
}

/// From an extension, or from a property of a concept.
pub(super) fn weight(holder: &Value) -> Option<f64> {
    let property =
        || list(&holder["property"]).iter().find(|property| property["code"].as_str().is_some_and(is_weight));
    let number = text(extension(holder, &WEIGHTS)).or_else(|| text(value_of(property()?)))?;
    number.trim().parse().ok().filter(|number: &f64| number.is_finite())
}

/// A terminology also lists formal names such as "Yes (qualifier value)", and English synonyms of its English display.
fn is_translation(designation: &Value) -> bool {
    const FULLY_SPECIFIED_NAME: &str = "900000000000003001";
    let is_english = designation["language"].as_str().and_then(language_of) == Some(Language::En);
    text(&designation["use"]["code"]).is_none_or(|purpose| purpose != FULLY_SPECIFIED_NAME && !is_english)
}

/// A field that people read, with its translations.
pub(super) fn words(holder: &Value, field: &str) -> Words {
    let beside = &holder[format!("_{field}")];
    let own = (text(&holder[field]).map(|text| from_plain(&text)))
        .or_else(|| text(extension(beside, &["rendering-xhtml"])).map(|html| from_html(&html)))
        .or_else(|| text(extension(beside, &["rendering-markdown"])).map(|markdown| from_markdown(&markdown)))
        .unwrap_or_default();
    let translations =
        extensions(beside, &["translation"]).map(|it| (extension(it, &["lang"]), extension(it, &["content"])));
    let designations = list(&holder["designation"]).iter().filter(|it| own.is_empty() || is_translation(it));
    let designations = designations.map(|it| (&it["language"], &it["value"]));
    let translation =
        |(tag, content): (&Value, &Value)| Some((language_of(tag.as_str()?)?, from_plain(&text(content)?)));
    // The first of two for one language stands.
    let all: Vec<_> = translations.chain(designations).filter_map(translation).collect();
    Words { own, translations: all.into_iter().rev().filter(|(_, text)| !text.is_empty()).collect() }
}
