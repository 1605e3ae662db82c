//! What a therapist in another room is told of the station.

use super::view::{Row, Tone};
use crate::core::instrument::Language;
use crate::core::web::Room;

impl Room {
    /// What cannot wait comes first.
    pub fn notes(self, language: Language) -> Vec<Row> {
        let note = |tone, key| Row::note(tone, language.fill(key, [("count", self.flagged.into())])).id(key);
        let notes = [
            (self.flagged > 0).then(|| note(Tone::Alarm, "room-flagged")),
            self.wants_help.then(|| note(Tone::Caution, "room-help").icon("help")),
            self.answering.then(|| note(Tone::Good, "room-answering").icon("person")),
        ];
        notes.into_iter().flatten().collect()
    }
}
