//! A result as two files, for a system that takes them from a folder.

use serde_json::{Value, json};

use super::Parcel;
use crate::core::record::Note;
use crate::device::drives::file_stem;
use crate::formats::export::fhir::{Shape, response::when};
use crate::formats::export::rounded;

/// What the names of all of a result's files begin with. A record number that no name can hold is in the data only.
pub fn stem(parcel: &Parcel) -> String {
    let (message, sitting) = (parcel.message, parcel.sitting);
    let number = &message.to.number;
    let number = if number.is_ascii() && file_stem(number) == *number && !number.contains('_') { number } else { "-" };
    format!("{number}_{}_{}_{}", sitting.date(), file_stem(&sitting.edition.definition.id), message.key)
}

/// Without the ending.
pub fn name(parcel: &Parcel) -> String {
    format!("{}_{}_{}", stem(parcel), parcel.message.purport, parcel.message.id)
}

pub fn data(parcel: &Parcel) -> Value {
    let (message, sitting, to) = (parcel.message, parcel.sitting, &parcel.message.to);
    let definition = &sitting.edition.definition;
    let scores = parcel.scores().into_iter().map(|(scale, score)| {
        let range = definition.range(scale);
        json!({
            "scale": scale.id, "name": parcel.name_of(scale), "value": score.value.map(rounded),
            "lowest": range.low, "highest": range.high, "better": scale.better,
            "answered": score.answered, "applicable": score.applicable, "prorated": score.prorated,
        })
    });
    let obtained = json!({
        "mode": sitting.mode, "language": sitting.edition.wording.language, "wording": sitting.wording(),
        "clock_trusted": sitting.clock_trusted, "flagged": sitting.is_flagged(),
        "notes": Vec::from_iter(sitting.notes.iter().copied().map(Note::name)), "station": sitting.station,
    });
    json!({
        "format": 1,
        "message": message.id,
        "purport": message.purport,
        "result": message.key,
        "made": message.made,
        "patient": { "record_number": to.number, "family_name": to.family_name, "name": to.name, "born": to.born, "sex": to.sex },
        "questionnaire": { "id": definition.id, "name": definition.name, "version": definition.version },
        "answered": when(sitting, Shape::Loadable),
        "obtained": (!message.purport.withdraws()).then_some(obtained),
        "scores": scores.collect::<Value>(),
        "cautions": parcel.cautions(),
        "report": format!("{}.pdf", name(parcel)),
    })
}
