//! Results as a FHIR R4 Bundle, written an entry at a time.
//!
//! Resources are built with whatever there is, and [`pruned`] then drops what FHIR forbids: anything empty.

mod nesting;
mod questionnaire;
pub mod response;

use std::collections::HashSet;
use std::io::Write;

use anyhow::Result;
use serde_json::{Value, json};
use sha2::{Digest, Sha256};
use uuid::Uuid;

use super::PLAIN_NOTICE;
use crate::core::instrument::{Edition, WordingKind};
use crate::core::record::{PatientId, Sitting};

/// The system of the identifiers that results and scores have.
pub const RESULTS: &str = "urn:sayso:result";
/// FHIR wants a URL for what Sayso defines. This name is reserved, so it never leads to anyone's server.
const OWN: &str = "https://sayso.invalid/fhir";

#[derive(Clone, Copy, PartialEq)]
pub enum Shape {
    /// A collection to read, whose parts refer to each other by `urn:uuid`. Readers rely on every detail of it.
    Collection,
    /// A batch that puts each resource on a server under its id.
    Loadable,
}

impl Shape {
    fn is_loadable(self) -> bool {
        self == Self::Loadable
    }

    fn reference(self, kind: &str, id: Uuid) -> String {
        if self.is_loadable() { format!("{kind}/{id}") } else { id.urn().to_string() }
    }
}

/// What a result's resources refer to.
pub struct Links {
    pub shape: Shape,
    /// The result's identifier.
    pub key: String,
    pub patient: String,
    pub questionnaire: String,
    pub response: String,
}

fn questionnaire_id(edition: &Edition, shape: Shape) -> Uuid {
    derived_id(&pruned(questionnaire::resource(edition, shape)).to_string())
}

pub fn questionnaire_url(edition: &Edition) -> String {
    format!("{OWN}/Questionnaire/{}", questionnaire_id(edition, Shape::Loadable))
}

pub(super) struct Bundle<W> {
    out: W,
    shape: Shape,
    /// The URL of each edition's Questionnaire.
    questionnaires: Vec<String>,
    patients: HashSet<PatientId>,
    has_entries: bool,
}

impl<W: Write> Bundle<W> {
    pub fn begin(mut out: W, editions: &[Edition], shape: Shape) -> Result<Self> {
        write!(
            out,
            r#"{{"resourceType":"Bundle","type":"{}""#,
            if shape.is_loadable() { "batch" } else { "collection" }
        )?;
        if editions.iter().any(|edition| edition.wording.kind == WordingKind::Plain) {
            write!(out, r#","meta":{}"#, json!({ "tag": [wording_tag(WordingKind::Plain)] }))?;
        }
        let mut bundle = Self { out, shape, questionnaires: Vec::new(), patients: HashSet::new(), has_entries: false };
        for edition in editions {
            let (mut resource, id) = (questionnaire::resource(edition, shape), questionnaire_id(edition, shape));
            let url = if shape.is_loadable() { questionnaire_url(edition) } else { id.urn().to_string() };
            resource["url"] = url.as_str().into();
            // Two editions can differ only in what FHIR does not hold, such as a picture.
            if !bundle.questionnaires.contains(&url) {
                bundle.entry(id, resource)?;
            }
            bundle.questionnaires.push(url);
        }
        Ok(bundle)
    }

    /// `edition` is the place of the sitting's edition among those that the bundle began with.
    pub fn add(&mut self, sitting: &Sitting, edition: usize) -> Result<()> {
        let (patient, shape) = (&sitting.patient, self.shape);
        let system = |name: &str| shape.is_loadable().then(|| format!("urn:sayso:{name}"));
        if self.patients.insert(patient.id) {
            let (details, own) = (&patient.details, &patient.details.particulars);
            let record =
                json!({ "coding": [{ "system": "http://terminology.hl7.org/CodeSystem/v2-0203", "code": "MR" }] });
            let number =
                own.record_number.as_ref().map(|number| json!({ "use": "official", "type": record, "system": system("record-number"), "value": number }));
            let resource = json!({
                "resourceType": "Patient",
                "identifier": Vec::from_iter([json!({ "use": "usual", "system": system("patient"), "value": details.code })].into_iter().chain(number)),
                "name": [{ "text": details.full_name(), "family": own.family_name }],
                "gender": own.sex,
                "birthDate": own.born,
            });
            self.entry(patient.id.0, resource)?;
        }
        let links = Links {
            shape,
            key: sitting.id.0.to_string(),
            patient: shape.reference("Patient", patient.id.0),
            questionnaire: self.questionnaires[edition].clone(),
            response: shape.reference("QuestionnaireResponse", sitting.id.0),
        };
        self.entry(sitting.id.0, response::resource(sitting, &links))?;
        for (scale, score) in sitting.edition.definition.scales.iter().zip(sitting.scores()) {
            let id = derived_id(&format!("{} {}", sitting.id.0, scale.id));
            self.entry(id, response::observation(sitting, scale, &score, &links))?;
        }
        Ok(())
    }

    pub fn finish(mut self) -> Result<()> {
        Ok(writeln!(self.out, "{}}}", if self.has_entries { "\n]" } else { "" })?)
    }

    fn entry(&mut self, id: Uuid, resource: Value) -> Result<()> {
        let before = if std::mem::replace(&mut self.has_entries, true) { "," } else { r#","entry":["# };
        let mut resource = pruned(resource);
        resource["id"] = id.to_string().into();
        let place = self.shape.reference(resource["resourceType"].as_str().unwrap_or_default(), id);
        let about = match self.shape {
            Shape::Collection => format!(r#""fullUrl":"{place}""#),
            Shape::Loadable => format!(r#""fullUrl":"{OWN}/{place}","request":{{"method":"PUT","url":"{place}"}}"#),
        };
        Ok(write!(self.out, "{before}\n{{{about},\"resource\":{resource}}}")?)
    }
}

/// An id that the same thing has in every export, so that a receiver can tell what it already holds.
fn derived_id(from: &str) -> Uuid {
    let digest = Sha256::digest(from);
    uuid::Builder::from_custom_bytes(std::array::from_fn(|byte| digest[byte])).into_uuid()
}

fn tag(system: &str, code: &str) -> Value {
    json!({ "system": format!("urn:sayso:{system}"), "code": code })
}

fn wording_tag(kind: WordingKind) -> Value {
    let mut tag = tag("wording", kind.name());
    tag["display"] = (kind == WordingKind::Plain).then_some(PLAIN_NOTICE).into();
    tag
}

/// The value without empty strings, arrays and objects, or null where nothing is left.
pub fn pruned(value: Value) -> Value {
    match value {
        Value::String(text) => {
            // The schema's strings allow no other space than the plain one.
            let odd = |c: char| c != ' ' && (c.is_whitespace() || c.is_control() || c == '\u{feff}');
            Some(text.replace(odd, " ").trim()).filter(|text| !text.is_empty()).into()
        }
        Value::Array(values) => {
            let kept: Vec<_> = values.into_iter().map(pruned).filter(|value| !value.is_null()).collect();
            (!kept.is_empty()).then_some(kept).into()
        }
        Value::Object(fields) => {
            let fields = fields.into_iter().map(|(name, value)| (name, pruned(value)));
            let kept: serde_json::Map<_, _> = fields.filter(|(_, value)| !value.is_null()).collect();
            (!kept.is_empty()).then_some(kept).into()
        }
        other => other,
    }
}

/// Text for a Markdown field, in which none of it is markup.
pub fn markdown(text: &str) -> String {
    text.chars().flat_map(|c| r"\`*_[]<>&#".contains(c).then_some('\\').into_iter().chain([c])).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn nothing_empty_is_left_but_zero_and_false_are() {
        let value = json!({ "a": [{ "b": " ", "c": [null] }], "d": 0, "e": false, "f": ["x\u{a0}y", {}] });
        assert_eq!(pruned(value), json!({ "d": 0, "e": false, "f": ["x y"] }));
    }

    #[test]
    fn markup_in_a_markdown_field_is_escaped() {
        assert_eq!(markdown("<b> *x*"), r"\<b\> \*x\*");
    }
}
