//! Staff and their PINs.

use anyhow::{Result, anyhow, ensure};
use argon2::password_hash::phc::PasswordHash;
use argon2::{Argon2, PasswordHasher, PasswordVerifier};
use uuid::Uuid;

use super::Store;
use crate::record::{Action, Pin, Refusal, Staff, StaffId, tidy_name};

impl Store {
    pub fn staff(&self) -> Result<Vec<Staff>> {
        self.all("SELECT id, name, admin, misses FROM staff ORDER BY folded_name", [], |row| {
            Ok(Staff { id: row.get(0)?, name: row.get(1)?, admin: row.get(2)?, misses: row.get(3)? })
        })
    }

    /// The first member of staff is always an administrator, so that a station never lacks one.
    pub fn add_staff(&self, name: &str, pin: &Pin, admin: bool) -> Result<Staff> {
        let name = tidy_name(name)?;
        let hash = hash(pin)?;
        self.write(|| {
            let admin = admin || self.staff()?.is_empty();
            let staff = Staff { id: StaffId(Uuid::new_v4()), name, admin, misses: 0 };
            let added = self.run(
                "INSERT INTO staff (id, name, folded_name, pin_hash, admin) VALUES (?, ?, ?, ?, ?) ON CONFLICT DO NOTHING",
                (staff.id, &staff.name, staff.name.to_lowercase(), hash, admin),
            )?;
            ensure!(added == 1, Refusal::NameTaken);
            self.audit(Action::StaffAdded, None, &staff.name)?;
            Ok(staff)
        })
    }

    /// Checks a PIN, and on success audits what follows under that person's name.
    pub fn sign_in(&mut self, staff: &Staff, digits: &str) -> Result<bool> {
        // The miss is counted first, so that pulling the plug during the check does not undo it.
        // Where the disk is full the count is the desk's alone, and staff can still get in to see why.
        let counted = self.write(|| self.run("UPDATE staff SET misses = misses + 1 WHERE id = ?", [staff.id]));
        let hash = self.first("SELECT pin_hash FROM staff WHERE id = ?", [staff.id], |row| row.get::<_, String>(0))?;
        let hash = hash.and_then(|hash| PasswordHash::new(&hash).ok());
        let right = hash.is_some_and(|hash| Argon2::default().verify_password(digits.as_bytes(), &hash).is_ok());
        self.actor = staff.name.clone();
        let recorded = self.write(|| {
            if right {
                self.run("UPDATE staff SET misses = 0 WHERE id = ?", [staff.id])?;
            }
            self.audit(if right { Action::SignedIn } else { Action::SignInFailed }, None, "")
        });
        if let Err(error) = counted.and(recorded) {
            tracing::warn!("a sign-in could not be recorded: {error:#}");
        }
        Ok(right)
    }
}

/// Argon2id with the crate's defaults, which are OWASP's: 19 MiB, two passes.
fn hash(pin: &Pin) -> Result<String> {
    let hash = Argon2::default().hash_password(pin.digits().as_bytes());
    Ok(hash.map_err(|error| anyhow!("cannot hash the PIN: {error}"))?.to_string())
}
