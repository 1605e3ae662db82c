//! The trail of who saw and changed what.

use anyhow::Result;
use uuid::Uuid;

use super::Store;
use crate::record::{Action, PatientId};

impl Store {
    /// Audits something that only reads. A full disk must not keep a therapist from the results.
    pub fn audit_reading(&self, action: Action, patient: Option<PatientId>, detail: &str) {
        if let Err(error) = self.audit(action, patient, detail) {
            tracing::warn!("`{action}` could not be audited: {error:#}");
        }
    }

    /// `detail` must not identify a patient, because it outlives their erasure.
    pub fn audit(&self, action: Action, patient: Option<PatientId>, detail: &str) -> Result<()> {
        let now = self.now();
        self.write(|| {
            self.run(
                "INSERT INTO audit (id, at, at_offset, actor, action, patient, detail) VALUES (?, ?, ?, ?, ?, ?, ?)",
                (
                    Uuid::new_v4().as_bytes(),
                    now.at.as_second(),
                    now.offset.seconds(),
                    &self.actor,
                    action,
                    patient,
                    detail,
                ),
            )
            .map(drop)
        })
    }
}

/// The command line asks for no PIN, so it is audited under the system's name for its user.
pub(super) fn system_user() -> String {
    let uid = nix::unistd::getuid();
    let user = nix::unistd::User::from_uid(uid).ok().flatten();
    format!("shell:{}", user.map_or_else(|| uid.to_string(), |user| user.name))
}
