//! `sayso doctor`: what is amiss with this station, and what to do about it.

use anyhow::{Result, ensure};

use super::output::Output;
use crate::core::checks::Status;
use crate::core::instrument::Language;
use crate::formats::export::Cell;
use crate::service::checks;
use crate::storage::data_folder::DataFolder;

pub fn run(data: &DataFolder, output: Output) -> Result<()> {
    let findings = checks::examine(data, None);
    let rows = findings.iter().map(|(check, finding)| {
        let remedy = finding.remedy(Language::En).map_or(Cell::Blank, Cell::text);
        vec![Cell::text(check), Cell::text(finding.status()), Cell::text(finding.in_words(Language::En)), remedy]
    });
    let printed = output.print(&["check", "status", "finding", "remedy"], rows);
    let faults = findings.iter().filter(|(_, finding)| finding.status() == Status::Fault);
    let faults: Vec<_> = faults.map(|(check, _)| check.name()).collect();
    ensure!(faults.is_empty(), "the station cannot collect answers; see: {}", faults.join(", "));
    printed
}
