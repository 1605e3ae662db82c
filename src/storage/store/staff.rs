//! Staff and their PINs.

use anyhow::{Context, Result, anyhow, ensure};
use argon2::password_hash::phc::PasswordHash;
use argon2::{Argon2, PasswordHasher, PasswordVerifier};
use uuid::Uuid;

use super::Store;
use crate::core::record::{Action, Pin, Refusal, Staff, StaffId, tidy_name};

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
            if admin {
                self.audit(Action::AdminGranted, None, &staff.name)?;
            }
            Ok(staff)
        })
    }

    pub fn member(&self, id: StaffId) -> Result<Staff> {
        self.staff()?.into_iter().find(|member| member.id == id).context(Refusal::Gone)
    }

    /// The member of staff with a name that someone typed on the command line.
    pub fn known_member(&self, name: &str) -> Result<Staff> {
        let found = self.staff()?.into_iter().find(|member| member.name.to_lowercase() == name.trim().to_lowercase());
        found.with_context(|| format!("there is no member of staff `{name}`; `sayso staff list` names them"))
    }

    pub fn remove_staff(&self, id: StaffId) -> Result<Staff> {
        self.write(|| {
            let member = self.dispensable(id)?;
            self.run("DELETE FROM staff WHERE id = ?", [id])?;
            self.audit(Action::StaffRemoved, None, &member.name)?;
            Ok(member)
        })
    }

    pub fn set_admin(&self, id: StaffId, admin: bool) -> Result<Staff> {
        self.write(|| {
            let member = if admin { self.member(id)? } else { self.dispensable(id)? };
            if member.admin != admin {
                self.run("UPDATE staff SET admin = ? WHERE id = ?", (admin, id))?;
                self.audit(if admin { Action::AdminGranted } else { Action::AdminRevoked }, None, &member.name)?;
            }
            Ok(Staff { admin, ..member })
        })
    }

    /// Someone without whom the station still has an administrator.
    fn dispensable(&self, id: StaffId) -> Result<Staff> {
        let member = self.member(id)?;
        ensure!(self.staff()?.iter().any(|other| other.admin && other.id != id), Refusal::LastAdministrator);
        Ok(member)
    }

    /// A new PIN also ends the wait that wrong tries at the old one brought.
    pub fn set_pin(&self, id: StaffId, pin: &Pin, action: Action) -> Result<Staff> {
        let hash = hash(pin)?;
        self.write(|| {
            self.run("UPDATE staff SET pin_hash = ?, misses = 0 WHERE id = ?", (hash, id))?;
            let member = self.member(id)?;
            self.audit(action, None, &member.name)?;
            Ok(member)
        })
    }

    pub(super) fn pin_fits(&self, staff: &Staff, digits: &str) -> Result<bool> {
        let hash = self.first("SELECT pin_hash FROM staff WHERE id = ?", [staff.id], |row| row.get::<_, String>(0))?;
        let hash = hash.and_then(|hash| PasswordHash::new(&hash).ok());
        Ok(hash.is_some_and(|hash| Argon2::default().verify_password(digits.as_bytes(), &hash).is_ok()))
    }

    /// Checks a PIN, and on success audits what follows under that person's name.
    pub fn sign_in(&mut self, staff: &Staff, digits: &str) -> Result<bool> {
        // The miss is counted first, so that pulling the plug during the check does not undo it.
        // Where the disk is full the count is the desk's alone, and staff can still get in to see why.
        let counted = self.write(|| self.run("UPDATE staff SET misses = misses + 1 WHERE id = ?", [staff.id]));
        let right = self.pin_fits(staff, digits)?;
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
