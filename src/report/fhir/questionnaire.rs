//! An edition as a Questionnaire. The link ids and codings that responses use are made here and nowhere else.

use serde_json::{Value, json};

use super::{markdown, wording_tag};
use crate::instrument::{Choice, Code, Edition, Item, ItemId, Key, Section, WordingKind};
use crate::report::{PLAIN_NOTICE, codebook};
use crate::text::unmarked;

pub(super) fn link_id(item: &Item) -> &str {
    &item.id
}

/// A section may have the id of an item, and no item's id holds a colon.
pub(super) fn group_link_id(section: &Section) -> String {
    format!("section:{}", section.id)
}

pub(super) fn coding(Edition { definition, wording }: &Edition, item: &Item, choice: &Choice) -> Value {
    json!({
        "system": format!("urn:sayso:answer:{}:{}", definition.id, item.id),
        "code": choice.code,
        "display": unmarked(wording.text(definition.label_key(item, choice))),
    })
}

pub(super) fn resource(edition: &Edition) -> Value {
    let Edition { definition, wording } = edition;
    let notice = (wording.kind == WordingKind::Plain).then(|| PLAIN_NOTICE.to_owned());
    let description: Vec<_> = notice.into_iter().chain(definition.rules.iter().map(codebook::rule_in_words)).collect();
    let group = |section: &Section| {
        json!({
            "linkId": group_link_id(section),
            "type": "group",
            "text": unmarked(wording.text(Key::Title(section))),
            "item": section.items.iter().map(|item| question(edition, section, item)).collect::<Value>(),
        })
    };
    json!({
        "resourceType": "Questionnaire",
        "meta": { "tag": [wording_tag(wording.kind)] },
        "language": wording.language,
        "identifier": [{ "system": "urn:sayso:instrument", "value": definition.id }],
        "version": definition.version,
        "title": definition.name,
        "status": "active",
        "subjectType": ["Patient"],
        "description": markdown(&description.join(" ")),
        "copyright": markdown(&definition.about.rights),
        "item": definition.sections.iter().map(group).collect::<Value>(),
    })
}

fn question(edition: &Edition, section: &Section, item: &Item) -> Value {
    let option = |choice: &Choice| {
        let url = "http://hl7.org/fhir/StructureDefinition/ordinalValue";
        let value = choice.value.map(|value| json!({ "url": url, "valueDecimal": value }));
        json!({ "extension": [value], "valueCoding": coding(edition, item, choice) })
    };
    let conditions = conditions(edition, item);
    json!({
        "linkId": link_id(item),
        "type": "choice",
        "text": codebook::question(edition, section, item),
        "enableBehavior": (conditions.len() > 1).then_some("all"),
        "enableWhen": conditions,
        "answerOption": edition.definition.set_of(item).options.iter().map(option).collect::<Value>(),
    })
}

/// A disabled item may have no answer, so an item that a rule can answer is never disabled.
fn conditions(edition: &Edition, item: &Item) -> Vec<Value> {
    let definition = &edition.definition;
    let rules = || definition.rules.iter().filter(|rule| rule.skip.contains(&item.id));
    if rules().any(|rule| rule.set.is_some()) {
        return Vec::new();
    }
    let triggers = rules().flat_map(|rule| rule.is.iter().map(move |code| (&rule.when, code)));
    let condition = |(when, code): (&ItemId, &Code)| {
        let gate = definition.item(when)?;
        let answer = coding(edition, gate, definition.set_of(gate).choice(code)?);
        Some(json!({ "question": link_id(gate), "operator": "!=", "answerCoding": answer }))
    };
    triggers.filter_map(condition).collect()
}
