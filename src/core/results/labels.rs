//! Results in a therapist's words, the same on the screen as in a report.

use super::patterns;
use crate::core::art::Art;
use crate::core::instrument::{
    Better, Definition, Edition, How, Item, ItemId, Language, Library, Method, Scale, Score, TextKey, Wording,
    WordingKind, listed,
};
use crate::core::record::Voided;
use crate::core::record::{Mode, Note, Sitting};
use crate::core::text::unmarked;

impl Definition {
    /// For one that was changed while its version was not.
    pub fn revision_in_words(&self, language: Language) -> String {
        language.fill("revised-warning", [("name", (&self.name).into()), ("version", (&self.version).into())])
    }

    /// Two decimals on a short scale such as 1 to 5, and one on a long one.
    pub fn decimals(&self, scale: &Scale) -> usize {
        let range = self.range(scale);
        if range.high - range.low <= 10.0 && scale.method == Method::Mean { 2 } else { 1 }
    }

    /// What the best and the worst answers score, or the lowest and the highest where it is not known which is best.
    pub fn extremes(&self, scale: &Scale, language: Language) -> String {
        let (worst, best) = self.ends(scale, language);
        let key = if scale.better == Better::Unknown { "scoring-ends" } else { "scoring-best-worst" };
        language.fill(key, [("worst", worst.into()), ("best", best.into())])
    }

    /// The labels of a scale's worst and best ends, or of its lowest and highest where those are not known.
    pub fn ends(&self, scale: &Scale, language: Language) -> (String, String) {
        let range = self.range(scale);
        let [low, high] = [range.low, range.high].map(|end| language.number(end, usize::from(end.fract() != 0.0)));
        if scale.better == Better::Lower { (high, low) } else { (low, high) }
    }
}

impl Edition {
    /// A scale's name in the reader's language if the station has it, and otherwise as it was answered.
    pub fn scale_name(&self, scale: &Scale, library: &Library, language: Language) -> String {
        let translated = library.edition(&self.definition.id, language).ok();
        let name = translated.as_ref().and_then(|edition| edition.wording.get(TextKey::Scale(scale)));
        unmarked(name.unwrap_or(self.wording.text(TextKey::Scale(scale))))
    }
}

impl Score {
    /// What a score rests on, or why there is none.
    pub fn basis(&self, language: Language) -> String {
        let key = match self.value {
            _ if self.applicable == 0 => return language.text("basis-none-apply"),
            None if self.answered >= self.needed => return language.text("basis-not-in-table"),
            None => "basis-too-few",
            Some(_) if self.prorated => "basis-prorated",
            Some(_) => "basis",
        };
        let counts = [("answered", self.answered), ("applicable", self.applicable), ("needed", self.needed)];
        language.fill(key, counts.map(|(name, count)| (name, count.into())))
    }
}

impl Sitting {
    /// Its date, with the time unless it was on paper.
    pub fn when(&self, language: Language) -> String {
        let (date, time) = (language.date(self.date()), self.finished.unwrap_or(self.started).local());
        if self.mode == Mode::Paper || self.form.is_some() {
            date
        } else {
            format!("{date}, {}", time.strftime("%H:%M"))
        }
    }

    /// An item as it was asked.
    pub fn question(&self, item: &Item) -> String {
        unmarked(&self.asked_in(&self.edition.wording, item))
    }

    /// An item with its bold marks, and with its second question where that is the one that was answered.
    pub fn asked_in(&self, wording: &Wording, item: &Item) -> String {
        let answered_first = self
            .edition
            .definition
            .chosen(item, &self.answers)
            .is_some_and(|choice| self.edition.is_by_gate(item, choice));
        let first = wording.text(TextKey::Question(item));
        match wording.get(TextKey::Then(item)) {
            Some(then) if !answered_first => format!("{first} {then}"),
            _ => first.to_owned(),
        }
    }

    /// An item as it was asked, after its id unless that is too long to mean anything, as an imported UUID is.
    pub fn numbered(&self, item: &Item) -> String {
        if item.id.len() > 12 { self.question(item) } else { format!("{} · {}", item.id, self.question(item)) }
    }

    /// The face that stood with the answer to an item.
    pub fn face(&self, item: &Item) -> Option<Art> {
        let definition = &self.edition.definition;
        Some(Art::Face(definition.set_of(item).faces, definition.chosen(item, &self.answers)?.face?))
    }

    /// Whether the instrument flags the answer to an item.
    pub fn flags(&self, item: &Item) -> bool {
        self.edition.definition.chosen(item, &self.answers).is_some_and(|choice| item.flag.contains(&choice.code))
    }

    /// The answer to an item as it was offered, and how it came about.
    pub fn answer(&self, item: &Item, language: Language) -> String {
        let definition = &self.edition.definition;
        let choice = definition.chosen(item, &self.answers);
        let label = choice.map(|choice| unmarked(self.edition.wording.text(definition.label_key(item, choice))));
        match (self.answers.get(&item.id).map(|answer| answer.how), label) {
            (Some(How::Rule), Some(label)) => language.fill("answer-by-rule", [("answer", label.into())]),
            (Some(How::Rule), None) => language.text("answer-not-asked"),
            (_, Some(label)) if self.signs.unheard.contains(&item.id) => {
                language.fill("answer-unheard", [("answer", label.into())])
            }
            (_, Some(label)) => label,
            (Some(_), None) => language.text("answer-skipped"),
            (None, None) => language.text("answer-none"),
        }
    }

    pub fn voided_in_words(&self, language: Language) -> Option<String> {
        let Voided { why, by, on } = self.voided.as_ref()?;
        Some(
            language
                .fill("voided-note", [("date", language.date(*on).into()), ("name", by.into()), ("why", why.into())]),
        )
    }

    /// In the order of the form.
    pub fn unheard_items(&self) -> impl Iterator<Item = &ItemId> {
        self.edition.definition.items().map(|item| &item.id).filter(|id| self.signs.unheard.contains(*id))
    }

    /// What to keep in mind while reading it.
    pub fn cautions(&self, language: Language) -> Vec<String> {
        let general = [
            (self.wording() == WordingKind::Plain, "caution-plain"),
            (
                self.wording() == WordingKind::Official && self.edition.wording.kind == WordingKind::Plain,
                "caution-paraphrased",
            ),
            (self.mode == Mode::Proxy, "caution-proxy"),
            (!self.clock_trusted, "caution-clock"),
        ];
        let odds = |odds: f64| match 100.0 * odds {
            ..0.1 => language.text("odds-tiny"),
            percent => language
                .fill("odds-percent", [("percent", language.number(percent, usize::from(percent < 10.0)).into())]),
        };
        let note = |note: &Note| {
            let (count, same) = patterns::odds_of_one_place(self);
            let values =
                [("items", listed(self.unheard_items()).into()), ("count", count.into()), ("odds", odds(same).into())];
            language.fill(&format!("note-{note}"), values)
        };
        let signs = &self.signs;
        let values =
            [("right", signs.right().into()), ("count", signs.check.len().into()), ("odds", odds(signs.odds()).into())];
        let check = (!signs.check.is_empty()).then(|| language.fill("check-outcome", values));
        let notes = check.into_iter().chain(self.notes.iter().map(note));
        notes.chain(general.into_iter().filter(|(holds, _)| *holds).map(|(_, key)| language.text(key))).collect()
    }

    /// How it was obtained, as names and values.
    pub fn provenance(&self, language: Language) -> Vec<(String, String)> {
        let (definition, wording) = (&self.edition.definition, &self.edition.wording);
        let version = language
            .fill("name-and-version", [("name", (&definition.name).into()), ("version", (&definition.version).into())]);
        let facts = [
            ("questionnaire", version),
            ("date-label", self.when(language)),
            ("mode", language.text(&format!("mode-{}", self.mode))),
            ("language", wording.language.native_name().to_owned()),
            ("wording", language.text(&format!("wording-{}", self.wording()))),
            ("station", self.station.clone()),
        ];
        let own_rules = definition.about.own_rules.iter().map(|rule| ("own-rule", rule.clone()));
        facts.into_iter().chain(own_rules).map(|(key, value)| (language.text(key), value)).collect()
    }
}
