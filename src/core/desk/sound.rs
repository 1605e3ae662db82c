//! The sound test: the question that patients hear first, in each of the station's languages in turn.

use super::view::{Row, Tone, joined};
use super::{Desk, Effect};
use crate::core::instrument::Language;
use crate::core::text::unmarked;
use crate::core::voice::{Script, USUAL_VOLUME};

pub(super) struct SoundTest {
    script: u64,
    /// Where among the station's languages it has come.
    turn: usize,
    unsaid: Vec<Language>,
}

impl Desk {
    pub(super) fn said(&mut self, script: u64, whole: bool) {
        if let Some(SoundTest { turn, mut unsaid, .. }) = self.sound_test.take_if(|test| test.script == script) {
            if !whole {
                unsaid.extend(self.context.config.languages.get(turn));
            }
            self.say_in_turn(turn + 1, unsaid);
        }
    }

    pub(super) fn say_in_turn(&mut self, turn: usize, unsaid: Vec<Language>) {
        let context = &self.context;
        let Some(&language) = context.config.languages.get(turn) else {
            let languages = joined(", ", unsaid.iter().map(|language| language.native_name()));
            self.message = Some(if unsaid.is_empty() {
                Row::note(Tone::Good, context.text("sound-tested"))
            } else {
                Row::note(Tone::Caution, context.language.fill("sound-unsaid", [("languages", languages.into())]))
            });
            return;
        };
        let line = unmarked(&language.text("sound-check"));
        self.message = Some(Row::note(Tone::Good, format!("{}: {line}", language.native_name())).icon("listen"));
        // Counted down from the top, so that no report is taken for one of the patient's side.
        self.serial += 1;
        let id = u64::MAX - self.serial;
        let words_per_minute = context.config.access.words_per_minute.0;
        let script = Script { id, language, lines: vec![line], words_per_minute, volume: USUAL_VOLUME };
        self.effects.push(Effect::Say(script));
        self.sound_test = Some(SoundTest { script: id, turn, unsaid });
    }
}
