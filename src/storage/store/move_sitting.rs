//! Moves a result that was filed under the wrong patient.

use anyhow::{Context, Result};

use super::Store;
use crate::core::record::{Order, PatientId, Sitting, SittingId, TaskId, Ticket, TicketId};
use crate::core::refusal::Refusal;

impl Store {
    /// Gives the ticket on which the right patient carries on, where the sitting was still open.
    pub fn move_sitting(&self, id: SittingId, to: PatientId, ticket_days: u16) -> Result<Option<Ticket>> {
        self.write(|| {
            let sitting = self.sitting(id)?;
            let ticket = self.reissue(&sitting, to, ticket_days)?;
            let sql = "INSERT OR IGNORE INTO moved_forms
                       SELECT patient, fingerprint FROM sittings WHERE id = ? AND fingerprint IS NOT NULL";
            self.run(sql, [id])?;
            let sql = "UPDATE sittings SET patient = ?2, task = iif(?3, task, NULL) WHERE id = ?1";
            self.run(sql, (id, to, ticket.is_some()))?;
            Ok(ticket)
        })
    }

    /// Trades the begun questionnaire for a fresh one on a new ticket of the right patient. The task
    /// goes with its sitting, so that answers that are being given at this moment follow it too.
    fn reissue(&self, sitting: &Sitting, to: PatientId, days: u16) -> Result<Option<Ticket>> {
        let sql = "SELECT tasks.id, ticket, position FROM sittings JOIN tasks ON tasks.id = task
                   JOIN tickets ON tickets.id = ticket WHERE sittings.id = ? AND NOT done AND NOT withdrawn";
        let open: Option<(TaskId, TicketId, u32)> = self.first(sql, [sitting.id], |row| row.try_into())?;
        let Some((begun, old, position)) = open else { return Ok(None) };
        let (instrument, language) = (sitting.edition.definition.id.clone(), sitting.edition.wording.language);
        let new = self.issue_ticket(to, &[Order { instrument, language, mode: sitting.mode }], days)?;
        let fresh: TaskId = self.value("SELECT id FROM tasks WHERE ticket = ?", [new.id])?.context(Refusal::Gone)?;
        let place = "UPDATE tasks SET ticket = ?, position = ? WHERE id = ?";
        self.run(place, (new.id, 1, begun))?;
        self.run(place, (old, position, fresh))?;
        Ok(Some(Ticket { begun: true, ..new }))
    }
}
