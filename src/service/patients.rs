//! Adding, finding, changing, merging and erasing patients.

use std::path::{Path, PathBuf};

use jiff::civil::Date;

use super::error::Result;
use super::maintenance;
use super::station::{Role, Station};
use crate::core::instrument::InstrumentId;
use crate::core::instrument::Pronoun;
use crate::core::layout::typeset::missing_glyph;
use crate::core::names::fold_code;
use crate::core::record::{Action, Details, Filter, Patient, PatientFile, PatientId, Photograph};
use crate::core::record::{Group, Particulars};
use crate::core::refusal::Refusal;
use crate::core::sending::Listed;
use crate::device::fonts;
use crate::formats::photograph;

/// What an erasure did, and what it could not reach.
pub struct Erased {
    pub count: usize,
    /// Where this failed, traces are left in the files until the next round of maintenance.
    pub swept: anyhow::Result<()>,
    /// Copies that damage or a restore left, which still hold what they held.
    pub set_aside: Vec<PathBuf>,
    /// What the record system has or may have.
    pub sent: Vec<Listed>,
}

pub struct Merged {
    pub patient: Patient,
    /// The keys of the labels of what the two stated differently. That of the one who stays was kept.
    pub differences: Vec<&'static str>,
    /// The days on which they now have two results of one questionnaire.
    pub twice: Vec<(InstrumentId, Date)>,
}

/// A patient starts with the station's language and access settings, which `fill` may change.
pub fn add(station: &Station, code: &str, fill: impl FnOnce(Details) -> Details) -> Result<Patient> {
    let (store, config) = (station.store_for(Role::Staff)?, &station.config);
    let usual =
        Details { code: code.to_owned(), language: config.language(), access: config.access, ..Details::default() };
    store.transaction(|| {
        let patient = store.add_patient(checked(station, Details { consent: None, ..fill(usual) }, None)?)?;
        store.audit(Action::PatientAdded, Some(patient.id), "")?;
        Ok(patient)
    })
}

/// Consent is left as it is, since `rights` records that.
pub fn change(station: &Station, Patient { id, details }: Patient) -> Result<Patient> {
    let store = station.store_for(Role::Staff)?;
    store.transaction(|| {
        let before = store.patient(id)?.details;
        let details = checked(station, Details { consent: before.consent, ..details }, before.particulars.born)?;
        store.audit(Action::PatientChanged, Some(id), "")?;
        Ok(store.change_patient(Patient { id, details })?)
    })
}

fn checked(station: &Station, details: Details, born_before: Option<Date>) -> Result<Details> {
    let born = details.particulars.born.filter(|born| Some(*born) != born_before);
    Refusal::BadBirth.unless(born.is_none_or(|born| Particulars::can_be_born(born, station.store.now().date())))?;
    Ok(details)
}

/// The first few others who may be the same person.
pub fn alike(station: &Station, patient: &Patient) -> Result<Vec<Patient>> {
    Ok(station.store_for(Role::Staff)?.patients_like(patient)?)
}

pub fn look_alike_codes(station: &Station) -> Result<Vec<String>> {
    Ok(station.store_for(Role::Staff)?.look_alike_codes()?)
}

pub fn groups(station: &Station) -> Result<Vec<Group>> {
    Ok(station.store_for(Role::Staff)?.groups()?)
}

/// Files everything of `from` under `into`, to whom the old code leads from then on. It cannot be undone.
pub fn merge(station: &Station, from: PatientId, into: PatientId) -> Result<Merged> {
    let store = station.store_for(Role::Administrator)?;
    Refusal::MergedAlready.unless(from != into)?;
    store.transaction(|| {
        let (from, into) = (store.patient(from)?, store.patient(into)?);
        let differences = into.details.differences(&from.details);
        store.audit(Action::PatientMerged, Some(into.id), &from.id.0.to_string())?;
        let patient = store.merge_patient(from, into)?;
        Ok(Merged { twice: store.days_answered_twice(patient.id)?, patient, differences })
    })
}

/// Someone who clears away a duplicate after merging it must not erase the person.
pub fn by_own_code(station: &Station, code: &str) -> Result<Patient> {
    let patient = by_code(station, code)?;
    Refusal::FormerCode(patient.details.code.clone()).unless(fold_code(code) == fold_code(&patient.details.code))?;
    Ok(patient)
}

pub fn set_pronoun(station: &Station, id: PatientId, pronoun: Pronoun) -> Result<()> {
    let mut patient = by_id(station, id)?;
    if std::mem::replace(&mut patient.details.pronoun, pronoun) != pronoun {
        change(station, patient)?;
    }
    Ok(())
}

/// Reads a camera's file as a patient's photograph would be. Nothing is stored.
pub fn read_photograph(station: &Station, file: &Path) -> Result<Photograph> {
    station.store_for(Role::Staff)?;
    Ok(photograph::read(file)?)
}

pub fn photograph(station: &Station, id: PatientId) -> Result<Option<Photograph>> {
    Ok(station.store_for(Role::Staff)?.photograph(id)?)
}

/// With none, the patient's photograph is removed.
pub fn set_photograph(station: &Station, id: PatientId, photograph: Option<&Photograph>) -> Result<()> {
    let store = station.store_for(Role::Staff)?;
    store.transaction(|| {
        store.set_photograph(id, photograph)?;
        Ok(store.audit(Action::PhotographChanged, Some(id), if photograph.is_some() { "added" } else { "removed" })?)
    })
}

/// Whether the station has a font for every letter of a name. If not, the patient is shown their code.
pub fn can_draw(name: Option<&str>) -> bool {
    name.unwrap_or_default().chars().all(|letter| missing_glyph(&letter.to_string()).is_none() || fonts::has(letter))
}

pub fn by_id(station: &Station, id: PatientId) -> Result<Patient> {
    Ok(station.store_for(Role::Staff)?.patient(id)?)
}

pub fn by_code(station: &Station, code: &str) -> Result<Patient> {
    Ok(station.store_for(Role::Staff)?.patient_by_code(code)?.ok_or(Refusal::UnknownPatient(code.to_owned()))?)
}

pub fn search(station: &Station, typed: &str, most: usize) -> Result<Vec<Patient>> {
    Ok(station.store_for(Role::Staff)?.find_patients(typed, most)?)
}

pub fn file(station: &Station, id: PatientId) -> Result<PatientFile> {
    let store = station.store_for(Role::Staff)?;
    let (patient, own) = (store.patient(id)?, Filter { patient: Some(id), unfinished_too: true, ..Filter::default() });
    Ok(PatientFile {
        tickets: store.open_tickets(id)?,
        sittings: store.sittings(&own)?,
        voided: store.sittings(&Filter { voided: true, ..own })?,
        follow_ups: store.dues(id)?,
        alike: store.patients_like(&patient)?,
        patient,
    })
}

/// Takes time in proportion to the database's size, since it rewrites that and the automatic backups.
pub fn erase(station: &Station, id: PatientId) -> Result<Erased> {
    let store = station.store_for(Role::Administrator)?;
    let sent = store.write(|| store.sent_of(id).and_then(|sent| store.erase_patient(id).map(|()| sent)))?;
    Ok(Erased { sent, ..sweep(station, 1) })
}

/// The patients whose retention period is over.
pub fn expired(station: &Station) -> Result<Vec<Patient>> {
    Ok(station.store_for(Role::Administrator)?.past_retention(maintenance::retention_days(station)?)?)
}

pub fn erase_expired(station: &Station) -> Result<Erased> {
    let count = station.store_for(Role::Administrator)?.apply_retention(maintenance::retention_days(station)?)?;
    Ok(sweep(station, count))
}

fn sweep(station: &Station, count: usize) -> Erased {
    Erased { count, swept: maintenance::sweep(station), set_aside: station.data.set_aside_folders(), sent: Vec::new() }
}
