//! Notices a wall clock that went back, by remembering the latest time that was ever written.

use anyhow::Result;

use super::Store;

const LATEST: &str = "latest-time";
/// Small corrections are normal, and move no result to another day that matters.
const TOLERANCE_SECONDS: i64 = 300;

impl Store {
    pub fn clock_trusted(&self) -> Result<bool> {
        let latest = self.setting::<i64>(LATEST)?;
        Ok(latest.is_none_or(|latest| self.now().at.as_second() + TOLERANCE_SECONDS >= latest))
    }

    pub(super) fn note_time(&self) -> Result<()> {
        let now = self.now().at.as_second();
        if self.setting::<i64>(LATEST)?.is_none_or(|latest| latest < now) {
            self.set(LATEST, now)?;
        }
        Ok(())
    }

    /// Where a result that is made now stands in the order: after every other, whatever the clock says.
    pub(super) fn next_ordinal(&self) -> Result<i64> {
        let last = self.first("SELECT max(ordinal) FROM sittings", [], |row| row.get::<_, Option<i64>>(0))?;
        Ok(self.now().at.as_second().max(last.flatten().unwrap_or(i64::MIN)))
    }
}
