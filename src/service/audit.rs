//! Reading the audit trail.

use super::error::Result;
use super::station::{Role, Station};
use crate::core::record::{Action, AuditEntry, PatientId};

/// The newest entries, newest first, of all or of those before the entry with a `seq`.
pub fn trail(
    station: &Station,
    patient: Option<PatientId>,
    before: Option<i64>,
    most: usize,
) -> Result<Vec<AuditEntry>> {
    let store = station.store_for(Role::Administrator)?;
    let entries = store.trail(patient, before, most)?;
    // Paging on is the same reading.
    if before.is_none() {
        store.audit_reading(Action::AuditRead, patient, "");
    }
    Ok(entries)
}
