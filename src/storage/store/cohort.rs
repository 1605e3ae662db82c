//! Reads the results that an analysis is made of.

use anyhow::Result;

use super::Store;
use crate::core::instrument::InstrumentId;
use crate::core::record::Mode;
use crate::core::stats::Cohort;

impl Store {
    /// Each patient's latest finished result and their latest proxy's, or None where there are no results.
    pub fn cohort(&self, instrument: &InstrumentId) -> Result<Option<Cohort>> {
        let sql = "SELECT seq FROM (
                       SELECT seq, ordinal,
                              row_number() OVER (PARTITION BY patient, mode = ?2 ORDER BY ordinal DESC, seq DESC) AS age
                       FROM sittings WHERE instrument = ?1 AND finished IS NOT NULL AND NOT set_aside
                   ) WHERE age = 1 ORDER BY ordinal, seq";
        let latest = self.all(sql, (instrument, Mode::Proxy), |row| row.get(0))?;
        let sittings = latest.into_iter().filter_map(|seq| self.readable(seq).transpose()).collect::<Result<_>>()?;
        Ok(Cohort::of_sittings(sittings))
    }
}
