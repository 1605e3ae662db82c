//! The queue of results for the clinic's record system, and how each of them stands.

use anyhow::Result;
use rusqlite::Params;

use super::Store;
use super::claims::Claim;
use super::columns::{Day, Json};
use crate::core::record::{PatientId, SittingId};
use crate::core::sending::{Delivery, Ledger, Listed, Obstacle, Queue, Route, SendState};

const LATE_SECONDS: i64 = 3600;
pub const OPEN_STATES: [SendState; 4] =
    [SendState::Refused, SendState::Blocked, SendState::Unreleased, SendState::Waiting];

/// A delivery whose turn has come.
pub struct Turn {
    pub sitting: SittingId,
    pub route: Route,
    /// Its tries and its result's `seq`, which is the order of the queue.
    pub place: (i64, i64),
    stamp: i64,
    pub ledger: Ledger,
    pub is_released: bool,
}

impl Store {
    /// The first that waits behind this place.
    pub fn next_turn(&self, route: Route, after: (i64, i64)) -> Result<Option<Turn>> {
        let sql = "SELECT id, tries, sitting, stamp, ledger, sending ->> 'released' IS 1 FROM deliveries CROSS JOIN sittings ON seq = sitting
                   WHERE route = ? AND state = 'waiting' AND (tries, sitting) > (?, ?) AND is_ours ORDER BY tries, sitting LIMIT 1";
        self.first(sql, (route, after.0, after.1), |row| {
            let (sitting, tries, seq, stamp, Json(ledger), is_released) = row.try_into()?;
            Ok(Turn { sitting, route, place: (tries, seq), stamp, ledger, is_released })
        })
    }

    /// Before a message goes out. False where the result has changed since its turn began, or is gone.
    pub fn enter_message(&self, turn: &Turn, ledger: &Ledger) -> Result<bool> {
        let sql = "UPDATE deliveries SET ledger = ?, addressee = ? WHERE sitting = ? AND route = ? AND stamp = ?";
        self.write(|| {
            Ok(self.changed(sql, (Json(ledger), addressee(ledger), turn.place.1, turn.route, turn.stamp))? == 1)
        })
    }

    /// After the receiver's answer, unless the patient was erased meanwhile.
    pub fn enter_outcome(&self, turn: &Turn, ledger: &Ledger) -> Result<()> {
        let sql =
            "UPDATE deliveries SET ledger = ?, addressee = ? WHERE sitting = ? AND route = ? AND addressee IS NOT NULL";
        self.run(sql, (Json(ledger), addressee(ledger), turn.place.1, turn.route))
    }

    /// One that has changed since its turn began keeps waiting.
    pub fn end_turn(&self, turn: &Turn, state: SendState, obstacle: Option<Obstacle>) -> Result<()> {
        let sql = "UPDATE deliveries SET state = ?1, obstacle = ?2, tries = iif(?1 = 'waiting', tries + 1, 0)
                   WHERE sitting = ?3 AND route = ?4 AND stamp = ?5";
        self.write(|| {
            match self.changed(sql, (state, obstacle.as_ref().map(Json), turn.place.1, turn.route, turn.stamp))? {
                0 => Ok(()),
                _ => self.publish(turn.place.1, turn.route, state, obstacle),
            }
        })
    }

    pub fn note_route(&self, route: Route, trouble: Option<&str>) -> Result<()> {
        self.run("UPDATE routes SET trouble = ?2 WHERE route = ?1 AND trouble IS NOT ?2", (route, trouble))
    }

    /// Puts those in this state back in the queue, apart from those that only a change on the station can help.
    pub fn wake(&self, route: Route, state: SendState) -> Result<()> {
        let which = "route = ?1 AND state = ?2 AND obstacle IS NOT ?3";
        let values = (route, state, &Json(Obstacle::NoRecordNumber));
        if self.exists(&format!("SELECT 1 FROM deliveries WHERE {which}"), values)? {
            self.write(|| {
                self.run(&format!("UPDATE deliveries SET state = 'waiting', since = unixepoch() WHERE {which}"), values)
            })?;
        }
        Ok(())
    }

    /// Whatever the receiver has of it is forgotten, so no correction follows.
    pub fn leave_unsent(&self, id: SittingId, route: Route) -> Result<()> {
        let sql = "UPDATE deliveries SET state = 'left', obstacle = NULL, stamp = stamp + 1, ledger = json_remove(ledger, '$.last'), addressee = NULL
                   WHERE sitting = (SELECT seq FROM sittings WHERE id = ?) AND route = ? RETURNING sitting";
        self.value(sql, (id, route))?.map_or(Ok(()), |seq| self.publish(seq, route, SendState::Left, None))
    }

    /// On each route on which this station or another has it.
    pub fn deliveries(&self, id: SittingId) -> Result<Vec<Delivery>> {
        let own = self.listed("sittings.id = ?", [id])?.into_iter().map(|listed| listed.delivery);
        let mut all = Vec::from_iter(own);
        for &route in Route::ALL {
            let sql = "SELECT sending -> ?2 FROM sittings WHERE id = ?1 AND sending -> ?2 ->> 'by' != ?3";
            // A later release may know further states.
            let claim =
                self.value::<String>(sql, (id, route, self.id()?))?.and_then(|claim| serde_json::from_str(&claim).ok());
            all.extend(claim.map(|Claim { station, state, obstacle, .. }| Delivery {
                sitting: id,
                route,
                state,
                obstacle,
                elsewhere: Some(station),
            }));
        }
        Ok(all)
    }

    /// This station's, with those that need a person first.
    pub fn deliveries_in(&self, states: &[SendState], most: usize) -> Result<Vec<Listed>> {
        let (mut all, routes) = (Vec::new(), self.routes()?);
        for (state, route) in states.iter().flat_map(|state| routes.iter().map(move |route| (state, route))) {
            let left = i64::try_from(most - all.len()).unwrap_or(i64::MAX);
            all.extend(self.listed("route = ? AND state = ? ORDER BY tries, sitting LIMIT ?", (route, state, left))?);
        }
        Ok(all)
    }

    /// What a record system has or may have of a patient, from this station or another.
    pub fn sent_of(&self, patient: PatientId) -> Result<Vec<Listed>> {
        let own = "sitting IN (SELECT seq FROM sittings WHERE patient = ?1 UNION SELECT sitting FROM deliveries WHERE addressee = ?1)";
        let mut all = self.listed(&format!("{own} AND addressee IS NOT NULL"), [patient])?;
        let sql = "SELECT id, instrument, date(finished + finished_offset, 'unixepoch') FROM sittings WHERE patient = ? AND sending != '{}'";
        for (id, instrument, Day(date)) in
            self.all(sql, [patient], |row| <(_, crate::core::instrument::InstrumentId, _)>::try_from(row))?
        {
            let sent =
                self.deliveries(id)?.into_iter().filter(|it| it.elsewhere.is_some() && it.state == SendState::Sent);
            all.extend(sent.map(|delivery| Listed {
                delivery,
                code: String::new(),
                instrument: instrument.clone(),
                date,
            }));
        }
        Ok(all)
    }

    fn listed(&self, which: &str, values: impl Params) -> Result<Vec<Listed>> {
        let sql = format!(
            "SELECT sittings.id, route, state, obstacle, trouble, code, instrument, date(finished + finished_offset, 'unixepoch')
             FROM deliveries JOIN sittings ON sittings.seq = sitting JOIN patients ON patients.id = patient LEFT JOIN routes USING (route)
             WHERE {which}"
        );
        self.all(&sql, values, |row| {
            let (sitting, route, state, obstacle, trouble, code, instrument, Day(date)) = row.try_into()?;
            let trouble = Option::map(trouble, Obstacle::Trouble).filter(|_| state == SendState::Waiting);
            let obstacle = Option::map(obstacle, |Json(obstacle)| obstacle).or(trouble);
            Ok(Listed {
                delivery: Delivery { sitting, route, state, obstacle, elsewhere: None },
                code,
                instrument,
                date,
            })
        })
    }

    pub fn queues(&self) -> Result<Vec<Queue>> {
        let count =
            |states| format!("(SELECT count(*) FROM deliveries WHERE route = routes.route AND state IN ({states}))");
        let [waiting, unreleased, stuck] = ["'waiting'", "'unreleased'", "'blocked', 'refused'"].map(count);
        let late = "EXISTS (SELECT 1 FROM deliveries WHERE route = routes.route AND state = 'waiting' AND deliveries.since < unixepoch() - ?)";
        self.all(
            &format!("SELECT route, {waiting}, {unreleased}, {stuck}, trouble, {late} FROM routes"),
            [LATE_SECONDS],
            |row| {
                let (route, waiting, unreleased, need_a_person, trouble, is_late) = row.try_into()?;
                Ok(Queue { route, waiting, unreleased, need_a_person, trouble, is_late })
            },
        )
    }
}

fn addressee(ledger: &Ledger) -> Option<PatientId> {
    ledger.last.as_ref().map(|last| PatientId(last.to.patient))
}
