//! What a receiver has or may have of one result, and the message that brings that into line with the station.
//!
//! A message is entered here before it goes out. So one whose reply was lost is repeated under its own id, and is
//! withdrawn like any other if the result turns out to be a mistake.

use jiff::Timestamp;
use jiff::civil::Date;
use serde::{Deserialize, Serialize};
use sha2::{Digest, Sha256};
use uuid::Uuid;

use crate::core::macros::named_enum;
use crate::core::record::{Patient, Sex, Sitting};

/// HL7 has room for no longer an id.
const ID_LENGTH: usize = 20;

named_enum! {
    Purport { New = "new", Correction = "correction", Voided = "voided", WrongPatient = "wrong-patient" }
}

impl Purport {
    pub fn withdraws(self) -> bool {
        matches!(self, Self::Voided | Self::WrongPatient)
    }
}

/// The patient whom a result is filed under there.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Addressee {
    pub patient: Uuid,
    pub number: String,
    pub family_name: Option<String>,
    pub name: Option<String>,
    pub born: Option<Date>,
    pub sex: Option<Sex>,
}

impl Addressee {
    fn of(Patient { id, details }: &Patient) -> Option<Self> {
        let own = details.particulars.clone();
        // What someone is greeted by can end in their family name.
        let alone = |name: &String| match &own.family_name {
            Some(family) => name.strip_suffix(&format!(" {family}")).unwrap_or(name).to_owned(),
            None => name.clone(),
        };
        let name = details.name.as_ref().map(alone);
        Some(Self {
            patient: id.0,
            number: own.record_number?,
            family_name: own.family_name,
            name,
            born: own.born,
            sex: own.sex,
        })
    }
}

/// A result as the station has it now.
#[derive(Clone, Debug, Default)]
pub struct Wanted {
    /// Tells it from every other, also from one that another station finished from the same beginning.
    pub result: String,
    pub to: Option<Addressee>,
    /// A digest of all that calls for a correction when it changes.
    pub content: String,
    pub scales: Vec<String>,
    pub is_voided: bool,
}

impl Wanted {
    pub fn of(sitting: &Sitting) -> Self {
        let scores = sitting.scores();
        let values = Vec::from_iter(scores.iter().map(|score| (&score.scale, score.value, score.prorated)));
        Self {
            result: format!("{} {}", sitting.id.0, sitting.finished.unwrap_or(sitting.started).at),
            to: Addressee::of(&sitting.patient),
            content: digest(&serde_json::json!([values, sitting.notes, sitting.wording()]).to_string()),
            scales: scores.iter().map(|score| score.scale.to_string()).collect(),
            is_voided: sitting.voided.is_some(),
        }
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Message {
    pub id: String,
    pub purport: Purport,
    /// The result's id at the receiver. It gets another after a withdrawal.
    pub key: String,
    pub made: Timestamp,
    pub to: Addressee,
    /// Every scale that the receiver may have a score of, also one that the result no longer has.
    pub scales: Vec<String>,
    content: String,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Ledger {
    /// How many messages have been made.
    count: u32,
    /// The last, unless it was a withdrawal that arrived.
    pub last: Option<Message>,
    has_arrived: bool,
}

impl Ledger {
    /// The ledger as it must be stored before its `last` is sent. None where there is nothing to send.
    pub fn next(&self, wanted: &Wanted, now: Timestamp) -> Option<Self> {
        let count = self.count + 1;
        let anew = |purport, message: Message| {
            let id = digest(&format!("{} {count} {purport} {}", message.key, message.content));
            Some(Self { count, last: Some(Message { id, purport, made: now, ..message }), has_arrived: false })
        };
        let Some(last) = self.last.clone() else {
            let to = wanted.to.clone().filter(|_| !wanted.is_voided)?;
            let key = digest(&format!("{} {count} {}", wanted.result, to.number));
            let (scales, content) = (wanted.scales.clone(), wanted.content.clone());
            return anew(
                Purport::New,
                Message { id: String::new(), purport: Purport::New, key, made: now, to, scales, content },
            );
        };
        match wanted.to.clone().filter(|to| to.number == last.to.number) {
            _ if last.purport.withdraws() => Some(self.clone()),
            None => anew(Purport::WrongPatient, last),
            Some(_) if wanted.is_voided => anew(Purport::Voided, last),
            Some(to) if wanted.content != last.content => {
                let gone = last.scales.iter().filter(|scale| !wanted.scales.contains(scale));
                let scales = wanted.scales.iter().chain(gone).cloned().collect();
                anew(Purport::Correction, Message { to, scales, content: wanted.content.clone(), ..last })
            }
            Some(_) if self.has_arrived => None,
            Some(to) => Some(Self { last: Some(Message { to, ..last }), ..self.clone() }),
        }
    }

    pub fn arrived(self) -> Self {
        Self { last: self.last.filter(|last| !last.purport.withdraws()), has_arrived: true, ..self }
    }

    /// Where the receiver took none of `refused`. That message's id is not used for another.
    pub fn after_refusal(self, refused: &Self) -> Self {
        Self { count: refused.count, ..self }
    }
}

fn digest(text: &str) -> String {
    hex::encode(Sha256::digest(text))[..ID_LENGTH].to_owned()
}
