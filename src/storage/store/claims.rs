//! How a result joins the queue, and how stations that share agree which of them sends it.
//!
//! A station claims a result in the result's own record. One that it finished itself is claimed before any other station
//! has it. Any other waits until the server has taken the claim, which it does from the first station only.

use anyhow::Result;
use serde::{Deserialize, Serialize};

use super::Store;
use super::columns::Json;
use crate::core::record::SittingId;
use crate::core::sending::{Obstacle, Route, SendState};

/// What other stations are told.
#[derive(Serialize, Deserialize)]
pub(super) struct Claim {
    /// The station's id.
    pub by: String,
    pub station: String,
    pub state: SendState,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub obstacle: Option<Obstacle>,
}

/// How many results are claimed in one transaction, behind which a patient's answer may have to wait.
const AT_ONCE: i64 = 500;
/// The id of the station that has claimed a row of `deliveries`.
const CLAIMANT: &str = "(SELECT sending -> route ->> 'by' FROM sittings WHERE seq = sitting)";

impl Store {
    /// From now on, finished results join the queues of these routes and of no other. It writes only after a change.
    pub fn set_routes(&self, routes: &[Route]) -> Result<()> {
        let known = self.routes()?;
        if known == routes {
            return Ok(());
        }
        self.write(|| {
            for route in known.iter().filter(|route| !routes.contains(route)) {
                self.run("DELETE FROM routes WHERE route = ?", [route])?;
            }
            let (sql, now) = ("INSERT OR IGNORE INTO routes VALUES (?, ?, NULL)", self.now().at.as_second());
            routes.iter().try_for_each(|route| self.run(sql, (route, now)))
        })
    }

    pub fn routes(&self) -> Result<Vec<Route>> {
        let mut routes: Vec<Route> = self.values("SELECT route FROM routes", [])?;
        routes.sort();
        Ok(routes)
    }

    pub(super) fn queue_own(&self, seq: i64) -> Result<()> {
        let sql =
            "INSERT OR IGNORE INTO deliveries (sitting, route, is_ours) SELECT ?, route, 1 FROM routes RETURNING route";
        self.values(sql, [seq])?.into_iter().try_for_each(|route| self.publish(seq, route, SendState::Waiting, None))
    }

    /// For a result from the server that no station has claimed, or this one did before it was restored.
    pub(super) fn queue_arrived(&self, seq: Option<i64>) -> Result<()> {
        let sql =
            "INSERT OR IGNORE INTO deliveries (sitting, route, is_ours) SELECT seq, route, 0 FROM sittings, routes
                   WHERE seq = ?1 AND finished IS NOT NULL AND sending -> route ->> 'state' IS NOT 'left'
                         AND coalesce(sending -> route ->> 'by' = ?2, finished > since)";
        self.run(sql, (seq, self.id()?))?;
        self.run(&format!("DELETE FROM deliveries WHERE sitting = ? AND {CLAIMANT} != ?"), (seq, self.id()?))
    }

    /// A person wants a result sent from here, also one that another station has claimed and not sent.
    pub fn queue_on_request(&self, id: SittingId, route: Route) -> Result<()> {
        let sql = "INSERT INTO deliveries (sitting, route, is_ours) SELECT seq, ?2, 0 FROM sittings WHERE id = ?1
                   ON CONFLICT DO UPDATE SET state = 'waiting', obstacle = NULL, tries = 0, since = unixepoch(), stamp = stamp + 1
                   RETURNING sitting";
        self.value(sql, (id, route))?.map_or(Ok(()), |seq| self.publish(seq, route, SendState::Waiting, None))
    }

    /// Queues every result that counts and that no station has on this route, and says how many they are.
    pub fn queue_earlier(&self, route: Route) -> Result<usize> {
        let sql = "INSERT OR IGNORE INTO deliveries (sitting, route, is_ours) SELECT seq, ?1, 0 FROM sittings
                   WHERE finished IS NOT NULL AND voided IS NULL AND NOT set_aside AND sending -> ?1 IS NULL";
        self.changed(sql, [route])
    }

    pub fn release(&self, id: SittingId) -> Result<()> {
        self.run("UPDATE sittings SET sending = json_set(sending, '$.released', json('true')) WHERE id = ?", [id])
    }

    /// Claims what is queued, and takes note of the claims that hold. It writes only where there are any.
    pub fn settle_claims(&self, is_shared: bool) -> Result<()> {
        let unclaimed = format!(
            "SELECT sitting, route FROM deliveries WHERE NOT is_ours AND {CLAIMANT} IS NULL AND sitting >= ? ORDER BY sitting LIMIT {AT_ONCE}"
        );
        let mut from = 0;
        while self.exists(&unclaimed, [from])? {
            self.giving_way(|| {
                self.write(|| {
                    for (seq, route) in self.all(&unclaimed, [from], |row| row.try_into())? {
                        self.publish(seq, route, SendState::Waiting, None)?;
                        from = seq;
                    }
                    Ok(())
                })
            })?;
        }
        let holds = format!(
            "NOT is_ours AND {CLAIMANT} = ?1
             AND NOT (?2 AND EXISTS (SELECT 1 FROM sittings, outbox WHERE seq = sitting AND kind = 9 AND outbox.id = hex(sittings.id)))"
        );
        if self.exists(&format!("SELECT 1 FROM deliveries WHERE {holds}"), (self.id()?, is_shared))? {
            self.write(|| {
                self.run(&format!("UPDATE deliveries SET is_ours = 1 WHERE {holds}"), (self.id()?, is_shared))
            })?;
        }
        Ok(())
    }

    pub(super) fn publish(&self, seq: i64, route: Route, state: SendState, obstacle: Option<Obstacle>) -> Result<()> {
        let claim = Claim { by: self.id()?, station: self.station.clone(), state, obstacle };
        self.run(
            "UPDATE sittings SET sending = json_set(sending, '$.' || ?, json(?)) WHERE seq = ?",
            (route, Json(claim), seq),
        )
    }
}
