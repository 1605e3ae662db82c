//! An edition as a Questionnaire. The link ids and codings that responses use are made here and nowhere else.

use serde_json::{Value, json};

use super::nesting::{Resource, nested};
use super::{Shape, markdown, wording_tag};
use crate::core::instrument::{Choice, Code, Edition, FhirAnswer, FhirKind, Item, ItemId, Section, WordingKind};
use crate::core::text::unmarked;
use crate::formats::export::{PLAIN_NOTICE, codebook};

pub(super) fn link_id(item: &Item) -> &str {
    item.fhir.as_ref().and_then(|place| place.link_id.as_deref()).unwrap_or(&item.id)
}

/// A section may have the id of an item.
pub(super) fn group_link_id(section: &Section) -> String {
    format!("section:{}", section.id)
}

/// An option as the field `value[x]` or `answer[x]` of an element.
pub(super) fn with_option(
    mut element: Value,
    prefix: &str,
    Edition { definition, wording }: &Edition,
    item: &Item,
    choice: &Choice,
) -> Value {
    let own = choice.fhir.as_ref();
    let code = own.and_then(|own| own.code.as_deref()).unwrap_or(&choice.code);
    let (kind, value) = match (own, code.parse::<i32>()) {
        (Some(FhirAnswer { kind: FhirKind::Boolean, .. }), _) => ("Boolean", json!(code == "true")),
        (Some(FhirAnswer { kind: FhirKind::Integer, .. }), Ok(number)) => ("Integer", json!(number)),
        (Some(FhirAnswer { kind: FhirKind::Integer | FhirKind::String, .. }), _) => ("String", json!(code)),
        (Some(FhirAnswer { system, version, display, .. }), _) => {
            ("Coding", json!({ "system": system, "version": version, "code": code, "display": display }))
        }
        (None, _) => {
            let system = format!("urn:sayso:answer:{}:{}", definition.id, item.id).replace(' ', "%20");
            let display = unmarked(wording.text(definition.label_key(item, choice)));
            ("Coding", json!({ "system": system, "code": code, "display": display }))
        }
    };
    element[format!("{prefix}{kind}")] = value;
    element
}

pub(super) fn resource(edition: &Edition, shape: Shape) -> Value {
    let Edition { definition, wording } = edition;
    let notice = (wording.kind == WordingKind::Plain).then(|| PLAIN_NOTICE.to_owned());
    let description: Vec<_> = notice.into_iter().chain(codebook::rules_in_words(definition)).collect();
    json!({
        "resourceType": "Questionnaire",
        "meta": { "tag": [wording_tag(wording.kind)] },
        "language": wording.language,
        "identifier": [{ "system": "urn:sayso:instrument", "value": definition.id }],
        "version": definition.version,
        "title": definition.name,
        "derivedFrom": [definition.derived_from],
        "status": "active",
        "subjectType": ["Patient"],
        "description": markdown(&description.join(" ")),
        "copyright": markdown(&definition.about.rights),
        "item": nested(edition, Resource::Questionnaire, |section, item| Some(question(edition, section, item, shape))),
    })
}

fn question(edition: &Edition, section: &Section, item: &Item, shape: Shape) -> Value {
    let options = &edition.definition.set_of(item).options;
    let option = |choice: &Choice| {
        let url = "http://hl7.org/fhir/StructureDefinition/ordinalValue";
        let value = choice.value.map(|value| json!({ "url": url, "valueDecimal": value }));
        with_option(json!({ "extension": [value] }), "value", edition, item, choice)
    };
    let is_boolean = options.iter().all(|choice| choice.fhir.as_ref().is_some_and(|own| own.kind == FhirKind::Boolean));
    let (behaviour, conditions) =
        if item.ask_if.is_empty() { unless_ruled_out(edition, item, shape) } else { asked_if(edition, item) };
    json!({
        "linkId": link_id(item),
        "type": if is_boolean { "boolean" } else { "choice" },
        "text": codebook::question(edition, section, item),
        "enableBehavior": (conditions.len() > 1).then_some(behaviour),
        "enableWhen": conditions,
        "answerOption": (!is_boolean).then(|| options.iter().map(option).collect::<Value>()),
    })
}

/// The empty code stands for no answer.
fn test(edition: &Edition, when: &ItemId, operator: &str, code: &Code) -> Option<Value> {
    let gate = edition.definition.item(when)?;
    let Some(choice) = edition.definition.set_of(gate).choice(code) else {
        return Some(json!({ "question": link_id(gate), "operator": "exists", "answerBoolean": false }));
    };
    Some(with_option(json!({ "question": link_id(gate), "operator": operator }), "answer", edition, gate, choice))
}

/// A disabled item may have no answer, so an item that a rule can answer is never disabled.
fn unless_ruled_out(edition: &Edition, item: &Item, shape: Shape) -> (&'static str, Vec<Value>) {
    let mut rules = Vec::from_iter(edition.definition.rules.iter().filter(|rule| rule.skip.contains(&item.id)));
    if rules.iter().any(|rule| rule.set.is_some()) {
        rules.clear();
    }
    if shape == Shape::Collection {
        let tests =
            rules.iter().flat_map(|rule| rule.is.iter().filter_map(|code| test(edition, &rule.when, "!=", code)));
        return ("all", tests.collect());
    }
    // Sayso asks the item where its gate is unanswered, and HL7's validator then takes `!=` as false. So the answers that
    // leave it to be asked are listed, which can be done for one gate only.
    let only = rules.first().filter(|first| rules.iter().all(|rule| rule.when == first.when));
    let Some(gate) = only.and_then(|rule| edition.definition.item(&rule.when)) else { return ("any", Vec::new()) };
    let codes =
        edition.definition.set_of(gate).options.iter().map(|choice| choice.code.clone()).chain([Code::default()]);
    let asking = codes.filter(|code| rules.iter().all(|rule| !rule.is.contains(code)));
    ("any", asking.filter_map(|code| test(edition, &gate.id, "=", &code)).collect())
}

/// `enableWhen` cannot mix "any" and "all". Such a condition stands only in the Questionnaire's description.
fn asked_if(edition: &Edition, item: &Item) -> (&'static str, Vec<Value>) {
    let clauses = item.ask_if.iter().flatten();
    let tests =
        clauses.flat_map(|(when, codes)| codes.iter().filter_map(move |code| test(edition, when, "=", code))).collect();
    match &item.ask_if[..] {
        any if any.iter().all(|condition| condition.len() == 1) => ("any", tests),
        [all] if all.values().all(|codes| codes.len() == 1) => ("all", tests),
        _ => ("any", Vec::new()),
    }
}
