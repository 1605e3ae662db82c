//! Puts items back inside the groups and questions that they stand in.

use serde_json::{Value, json};

use super::questionnaire::group_link_id;
use crate::core::instrument::{Edition, Item, Section, TextKey};
use crate::core::text::unmarked;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Resource {
    Questionnaire,
    Response,
}

/// Each item that `element` has something for. An imported one keeps its own place, and any other is in its section.
pub(super) fn nested(
    edition: &Edition,
    resource: Resource,
    element: impl Fn(&Section, &Item) -> Option<Value>,
) -> Value {
    let (mut top, sections) = (json!({}), edition.definition.sections.iter());
    for (section, item) in sections.flat_map(|section| section.items.iter().map(move |item| (section, item))) {
        let Some(element) = element(section, item) else { continue };
        let own = [group_link_id(section)];
        let mut holder = &mut top;
        for link_id in item.fhir.as_ref().map_or(&own[..], |place| &place.within) {
            let siblings = children(holder);
            if siblings.last().is_none_or(|last| last["linkId"] != **link_id) {
                let title = item.fhir.is_none().then(|| unmarked(edition.wording.text(TextKey::Title(section))));
                siblings.push(match resource {
                    Resource::Questionnaire => json!({ "linkId": link_id, "type": "group", "text": title }),
                    Resource::Response => json!({ "linkId": link_id }),
                });
            }
            let last = siblings.len() - 1;
            let parent = &mut siblings[last];
            // In a response, what stands beneath a question is part of its answer.
            holder = if parent["answer"].is_array() { &mut parent["answer"][0] } else { parent };
        }
        children(holder).push(element);
    }
    top["item"].take()
}

fn children(holder: &mut Value) -> &mut Vec<Value> {
    if !holder["item"].is_array() {
        holder["item"] = json!([]);
    }
    holder["item"].as_array_mut().expect("it has just been made a list")
}
