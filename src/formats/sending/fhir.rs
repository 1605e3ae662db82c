//! A result as FHIR resources that a server takes one at a time, and what its answers mean.

use percent_encoding::{NON_ALPHANUMERIC, utf8_percent_encode};
use serde_json::{Value, json};

use super::{Parcel, reason};
use crate::core::sending::{Addressee, Obstacle, Purport};
use crate::formats::export::fhir::{Links, RESULTS, Shape, markdown, pruned, questionnaire_url, response};

pub const RESPONSE: &str = "QuestionnaireResponse";
pub const OBSERVATION: &str = "Observation";
pub const REPORT: &str = "DiagnosticReport";

/// The search for what has this identifier, which is also where a conditional update goes.
pub fn by_identifier(kind: &str, system: &str, value: &str) -> String {
    let literal = |text: &str| {
        let escaped = String::from_iter(
            text.chars().flat_map(|sign| r"\,|$".contains(sign).then_some('\\').into_iter().chain([sign])),
        );
        utf8_percent_encode(&escaped, NON_ALPHANUMERIC).to_string()
    };
    format!("{kind}?identifier={}%7C{}", literal(system), literal(value))
}

/// The resources of one kind in a search's answer. None where it is no such answer.
pub fn found<'a>(answer: &'a Value, kind: &str) -> Option<Vec<&'a Value>> {
    let entries = answer["entry"].as_array().into_iter().flatten().map(|entry| &entry["resource"]);
    (answer["resourceType"] == "Bundle").then(|| entries.filter(|resource| resource["resourceType"] == kind).collect())
}

/// A server may pass over a condition, or compare without regard to case, so what it finds is checked.
pub fn has_identifier(resource: &Value, system: &str, value: &str) -> bool {
    let all = resource["identifier"].as_array().map_or(std::slice::from_ref(&resource["identifier"]), Vec::as_slice);
    all.iter().any(|it| it["system"] == system && it["value"] == value && it["use"] != "old")
}

/// An id that is safe in an address.
pub fn id_of(resource: &Value) -> Option<&str> {
    resource["id"].as_str().filter(|id| is_id(id))
}

pub fn is_id(id: &str) -> bool {
    id.contains(|sign: char| sign.is_ascii_alphanumeric())
        && id.chars().all(|sign| sign.is_ascii_alphanumeric() || "-._".contains(sign))
}

/// The id of the one patient that a search found, if that is surely the right one.
pub fn matched(answer: &Value, system: &str, to: &Addressee) -> Result<String, Obstacle> {
    let has_more = answer["link"].as_array().into_iter().flatten().any(|link| link["relation"] == "next");
    let patient = match found(answer, "Patient").unwrap_or_default()[..] {
        [] => return Err(Obstacle::NoMatch),
        [patient] if !has_more && answer["total"].as_u64().is_none_or(|total| total == 1) => patient,
        _ => return Err(Obstacle::SeveralMatches),
    };
    // A server may know only the year, or the year and the month.
    let differs =
        to.born.zip(patient["birthDate"].as_str()).is_some_and(|(ours, theirs)| !ours.to_string().starts_with(theirs));
    let is_replaced = patient["link"].as_array().into_iter().flatten().any(|link| link["type"] == "replaced-by");
    match id_of(patient).filter(|_| has_identifier(patient, system, &to.number)) {
        None => Err(Obstacle::NoMatch),
        Some(_) if differs => Err(Obstacle::BirthDiffers),
        Some(_) if is_replaced || patient["active"] == false => Err(Obstacle::RecordNotInUse),
        Some(id) => Ok(id.to_owned()),
    }
}

/// A status with the words of its OperationOutcome.
pub fn refusal(status: u16, outcome: &Value) -> String {
    let issues = outcome["issue"].as_array().into_iter().flatten();
    let words = issues.flat_map(|issue| [&issue["details"]["text"], &issue["diagnostics"]]).filter_map(Value::as_str);
    reason([status.to_string()].into_iter().chain(words.map(str::to_owned)))
}

/// The identifier of each resource that the server must mark as entered in error, with its kind.
pub fn withdrawn(parcel: &Parcel) -> Vec<(&'static str, String)> {
    let key = &parcel.message.key;
    let scores = parcel.withdrawn_scales().into_iter().map(|scale| (OBSERVATION, format!("{key}.{scale}")));
    let others = [REPORT, RESPONSE].into_iter().filter(|_| parcel.message.purport.withdraws());
    scores.chain(others.map(|kind| (kind, key.clone()))).collect()
}

/// Stores one resource under its identifier, and gives the reference to it.
pub type Put<'a, E> = &'a mut dyn FnMut(&str, &str, Value) -> Result<String, E>;

/// Hands over the resources in an order in which each refers only to earlier ones.
pub fn store<E>(parcel: &Parcel, patient: &str, put: Put<E>) -> Result<(), E> {
    let (sitting, key, definition) = (parcel.sitting, &parcel.message.key, &parcel.sitting.edition.definition);
    let is_correction = parcel.message.purport == Purport::Correction;
    let status = if is_correction { "corrected" } else { "final" };
    let (patient, questionnaire) = (format!("Patient/{patient}"), questionnaire_url(&sitting.edition));
    let mut links = Links { shape: Shape::Loadable, key: key.clone(), patient, questionnaire, response: String::new() };
    links.response = put(RESPONSE, key, pruned(response::resource(sitting, &links)))?;
    let mut scores = Vec::new();
    for (scale, score) in parcel.scores() {
        let mut observation = response::observation(sitting, scale, &score, &links);
        let notes = [parcel.footing(scale, &score)].into_iter().chain(parcel.cautions());
        observation["note"] = notes.map(|note| json!({ "text": markdown(&note) })).collect();
        observation["status"] = status.into();
        scores.push(json!({ "reference": put(OBSERVATION, &format!("{key}.{}", scale.id), pruned(observation))? }));
    }
    let mut report = pruned(json!({
        "resourceType": REPORT,
        "meta": response::meta(sitting),
        "identifier": [{ "system": RESULTS, "value": key }],
        "status": status,
        "code": { "coding": [{ "system": "urn:sayso:instrument", "code": definition.id }], "text": definition.name },
        "subject": { "reference": links.patient },
        "effectiveDateTime": response::when(sitting, Shape::Loadable),
        "issued": parcel.message.made,
        "result": scores,
        "conclusion": parcel.cautions().join(" "),
        "presentedForm": [{ "contentType": "application/pdf", "language": parcel.language, "title": definition.name }],
    }));
    report["presentedForm"][0]["data"] = openssl::base64::encode_block(&parcel.pdf).into();
    put(REPORT, key, report).map(drop)
}

#[cfg(test)]
#[test]
fn only_one_patient_with_that_very_number_and_no_other_birth_is_a_match() {
    let to = Addressee { number: "A1".into(), born: Some(jiff::civil::date(1950, 3, 4)), ..Addressee::default() };
    let with = |field: &str, value: Value| {
        let mut patient =
            json!({ "resourceType": "Patient", "id": "p", "identifier": [{ "system": "s", "value": "A1" }] });
        patient[field] = value;
        json!({ "resourceType": "Bundle", "entry": [{ "resource": patient }, { "resource": { "resourceType": "OperationOutcome" } }] })
    };
    let outcome = |field, value| matched(&with(field, value), "s", &to);
    for born in [json!(null), json!("1950"), json!("1950-03-04")] {
        assert_eq!(outcome("birthDate", born), Ok("p".to_owned()));
    }
    assert_eq!(outcome("birthDate", json!("1950-04-03")), Err(Obstacle::BirthDiffers));
    assert_eq!(outcome("active", json!(false)), Err(Obstacle::RecordNotInUse));
    assert_eq!(outcome("id", json!("../Group/1")), Err(Obstacle::NoMatch));
    for other in [
        json!({ "system": "s", "value": "a1" }),
        json!({ "system": "t", "value": "A1" }),
        json!({ "system": "s", "value": "A1", "use": "old" }),
    ] {
        assert_eq!(outcome("identifier", json!([other])), Err(Obstacle::NoMatch));
    }
    let mut first_of_two = with("active", json!(true));
    first_of_two["total"] = 2.into();
    assert_eq!(matched(&first_of_two, "s", &to), Err(Obstacle::SeveralMatches));
}
