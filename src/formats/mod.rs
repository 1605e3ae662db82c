//! Files in and out: sheets, published forms, FHIR, REDCap and PDF.

pub mod certificate;
pub mod export;
pub mod import;
pub mod pdf;
pub mod photograph;
pub mod sending;
pub mod update;
