//! A sitting as a QuestionnaireResponse, and each of its scores as an Observation.

use serde_json::{Value, json};

use super::nesting::{Resource, nested};
use super::questionnaire::{link_id, with_option};
use super::{Links, RESULTS, Shape, markdown, tag, wording_tag};
use crate::core::instrument::{How, Item, Language, Scale, Score, Section, TextKey};
use crate::core::record::{Mode, Sitting};
use crate::core::text::unmarked;
use crate::formats::export::{codebook, rounded};

pub fn resource(sitting: &Sitting, links: &Links) -> Value {
    let (identifier, how) = match links.shape {
        Shape::Collection => (
            json!({ "system": "urn:ietf:rfc:3986", "value": sitting.id.0.urn().to_string() }),
            "urn:sayso:how".to_owned(),
        ),
        Shape::Loadable => {
            (json!({ "system": RESULTS, "value": links.key }), format!("{}/StructureDefinition/how", super::OWN))
        }
    };
    json!({
        "resourceType": "QuestionnaireResponse",
        "meta": meta(sitting),
        "language": sitting.edition.wording.language,
        "identifier": identifier,
        "questionnaire": links.questionnaire,
        "status": "completed",
        "subject": reference(&links.patient),
        "authored": when(sitting, links.shape),
        "author": { "type": "Device", "display": sitting.station },
        "source": respondent(sitting, links),
        "item": nested(&sitting.edition, Resource::Response, |section, item| answer(sitting, section, item, &how)),
    })
}

/// Nothing for an item that was left blank, or that a rule took out.
fn answer(sitting: &Sitting, section: &Section, item: &Item, extension: &str) -> Option<Value> {
    let edition = &sitting.edition;
    let how = sitting.answers.get(&item.id)?.how;
    let choice = edition.definition.chosen(item, &sitting.answers);
    (choice.is_some() || how != How::Rule).then(|| {
        json!({
            "extension": [(how != How::Chosen).then(|| json!({ "url": extension, "valueCode": how }))],
            "linkId": link_id(item),
            "text": codebook::question(edition, section, item),
            "answer": [choice.map(|choice| with_option(json!({}), "value", edition, item, choice))],
        })
    })
}

pub fn observation(sitting: &Sitting, scale: &Scale, score: &Score, links: &Links) -> Value {
    let (definition, basis) = (&sitting.edition.definition, score.basis(Language::En));
    let name = unmarked(sitting.edition.wording.text(TextKey::Scale(scale)));
    let quantity = score.value.map(|value| {
        json!({ "value": rounded(value), "unit": "score", "system": "http://unitsofmeasure.org", "code": "{score}" })
    });
    let absence = score.value.is_none().then(|| {
        let code = if score.applicable == 0 { "not-applicable" } else { "unknown" };
        json!({ "coding": [hl7_coding("data-absent-reason", code)], "text": basis })
    });
    let notes = [codebook::span(definition, scale), basis].into_iter().chain(sitting.cautions(Language::En));
    json!({
        "resourceType": "Observation",
        "meta": meta(sitting),
        "identifier": [links.shape.is_loadable().then(|| json!({ "system": RESULTS, "value": format!("{}.{}", links.key, scale.id) }))],
        "status": "final",
        "category": [{ "coding": [hl7_coding("observation-category", "survey")] }],
        "code": {
            "coding": [{
                "system": format!("urn:sayso:scale:{}", definition.id),
                "version": definition.version,
                "code": scale.id,
                "display": name,
            }],
            "text": format!("{}: {name}", definition.name),
        },
        "subject": reference(&links.patient),
        "effectiveDateTime": when(sitting, links.shape),
        "performer": [respondent(sitting, links)],
        "valueQuantity": quantity,
        "dataAbsentReason": absence,
        "note": notes.map(|note| json!({ "text": markdown(&note) })).collect::<Value>(),
        "derivedFrom": [reference(&links.response)],
    })
}

/// How a result was obtained. It is on each score too, since a receiver may keep only those.
pub fn meta(sitting: &Sitting) -> Value {
    let marks = [(sitting.is_flagged(), "flagged"), (!sitting.clock_trusted, "clock-untrusted")];
    let marks = marks.into_iter().filter_map(|(holds, mark)| holds.then_some(mark));
    let notes = marks.chain(sitting.notes.iter().map(|note| note.name())).map(|note| tag("note", note));
    let always = [wording_tag(sitting.wording()), tag("mode", sitting.mode.name())];
    json!({ "tag": always.into_iter().chain(notes).collect::<Value>() })
}

fn respondent(sitting: &Sitting, links: &Links) -> Value {
    match sitting.mode {
        // The station does not know who the partner is.
        Mode::Proxy => json!({ "type": "RelatedPerson", "display": "The patient's partner, as proxy" }),
        _ => reference(&links.patient),
    }
}

/// A paper form has a day, and no time. A collection gives a partner's form the time at which it is filed.
pub fn when(sitting: &Sitting, shape: Shape) -> String {
    match sitting.mode == Mode::Paper || (sitting.form.is_some() && shape.is_loadable()) {
        true => sitting.date().to_string(),
        false => sitting.finished.unwrap_or(sitting.started).to_string(),
    }
}

fn reference(to: &str) -> Value {
    json!({ "reference": to })
}

fn hl7_coding(system: &str, code: &str) -> Value {
    json!({ "system": format!("http://terminology.hl7.org/CodeSystem/{system}"), "code": code })
}
