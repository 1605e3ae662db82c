//! What staff choose when results leave the station.

use crate::core::instrument::{InstrumentId, Language};
use crate::core::macros::named_enum;
use crate::core::record::{Details, Filter, PatientId};

named_enum! {
    #[derive(Default)]
    ExportFormat { #[default] Xlsx = "xlsx", Csv = "csv", Fhir = "fhir" }
}

impl ExportFormat {
    pub fn extension(self) -> &'static str {
        if self == Self::Fhir { "json" } else { self.name() }
    }
}

/// Which finished sittings to export, and how.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Export {
    pub format: ExportFormat,
    pub patient: Option<PatientId>,
    pub instrument: Option<InstrumentId>,
    pub names: bool,
    /// Only of patients whose consent to research stands.
    pub consented: bool,
    /// The language of the Excel that is to open a CSV file.
    pub excel: Option<Language>,
    /// For FHIR: a batch that a server can load, in place of a collection.
    pub loadable: bool,
}

named_enum! {
    Report { Record = "record", Summary = "summary" }
}

impl Report {
    /// That of whoever it is written for.
    pub fn usual_language(self, patient: &Details, staff: Language) -> Language {
        if self == Self::Summary { patient.language } else { staff }
    }
}

impl Export {
    pub fn filter(&self) -> Filter {
        Filter {
            patient: self.patient,
            instrument: self.instrument.clone(),
            consented: self.consented,
            ..Filter::default()
        }
    }
}
