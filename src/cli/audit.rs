//! `sayso audit`: who saw and changed what.

use anyhow::Result;

use super::output::Output;
use crate::core::record::AuditEntry;
use crate::formats::export::Cell;
use crate::service::station::Station;
use crate::service::{audit, patients};
use crate::storage::data_folder::DataFolder;

#[derive(clap::Args)]
pub struct Args {
    /// Only what concerns this patient
    #[arg(long, value_name = "CODE")]
    patient: Option<String>,
    /// Only the newest entries
    #[arg(long, value_name = "N")]
    last: Option<u32>,
    #[command(flatten)]
    output: Output,
}

pub fn run(data: &DataFolder, args: &Args) -> Result<()> {
    let station = Station::open(data)?;
    let patient = args.patient.as_deref().map(|code| patients::by_code(&station, code)).transpose()?;
    let most = args.last.unwrap_or(u32::MAX) as usize;
    let entries = audit::trail(&station, patient.map(|patient| patient.id), None, most)?;
    let row = |entry: AuditEntry| {
        let (id, code) = entry.patient.map(|patient| (patient.id.0.to_string(), patient.code)).unzip();
        let detail = Some(entry.detail).filter(|detail| !detail.is_empty());
        let texts = [Some(entry.at.to_string()), Some(entry.actor), Some(entry.action), code.flatten(), detail, id];
        texts.map(|text| text.map_or(Cell::Blank, Cell::Text)).into()
    };
    args.output
        .print(&["time", "actor", "action", "patient", "detail", "patient_id"], entries.into_iter().rev().map(row))
}
