//! The interface's own words, from the Fluent files in `ui/text`, and text with bold key words.

use std::sync::OnceLock;

use fluent_bundle::concurrent::FluentBundle;
use fluent_bundle::{FluentArgs, FluentResource, FluentValue};
use include_dir::{Dir, File, include_dir};

use crate::core::instrument::Language;
use crate::core::refusal::Refusal;

static FILES: Dir = include_dir!("$CARGO_MANIFEST_DIR/ui/text");

/// The files that a patient's screens need. The others take a megabyte once parsed, so that waits until staff come.
const FOR_PATIENTS: [&str; 3] = ["common.ftl", "guide.ftl", "patient.ftl"];

type Bundle = FluentBundle<FluentResource>;

fn files(language: Language) -> impl Iterator<Item = &'static File<'static>> {
    FILES.get_dir(language.name()).into_iter().flat_map(Dir::files)
}

fn bundle(language: Language, for_patients: bool) -> &'static Bundle {
    static BUNDLES: [[OnceLock<Bundle>; 2]; Language::ALL.len()] = [const { [const { OnceLock::new() }; 2] }; _];
    BUNDLES[language as usize][usize::from(for_patients)].get_or_init(|| {
        let mut bundle = FluentBundle::new_concurrent(language.name().parse().into_iter().collect());
        // The marks that isolate right-to-left text would be drawn as boxes, and spoken.
        bundle.set_use_isolating(false);
        let own = |file: &&File| FOR_PATIENTS.iter().any(|name| file.path().ends_with(name)) == for_patients;
        for text in files(language).filter(own).filter_map(File::contents_utf8) {
            let resource = FluentResource::try_new(text.to_owned()).expect("the bundled text is valid Fluent");
            bundle.add_resource(resource).expect("no message is defined twice");
        }
        bundle
    })
}

fn bundle_with(language: Language, key: &str) -> Option<&'static Bundle> {
    [true, false].into_iter().map(|for_patients| bundle(language, for_patients)).find(|bundle| bundle.has_message(key))
}

impl Language {
    pub fn text(self, key: &str) -> String {
        self.fill(key, [])
    }

    pub fn has(self, key: &str) -> bool {
        bundle_with(self, key).is_some()
    }

    pub fn fill<const N: usize>(self, key: &str, values: [(&str, FluentValue); N]) -> String {
        let found = bundle_with(self, key).and_then(|bundle| Some((bundle, bundle.get_message(key)?.value()?)));
        let Some((bundle, pattern)) = found else {
            debug_assert!(false, "there is no message `{key}` in {self}");
            return key.to_owned();
        };
        let mut errors = Vec::new();
        let text = bundle.format_pattern(pattern, Some(&FluentArgs::from_iter(values)), &mut errors).into_owned();
        debug_assert!(errors.is_empty(), "`{key}` in {self}: {errors:?}");
        text
    }

    pub fn refusal(self, refusal: &Refusal) -> String {
        let (key, name) = refusal.message();
        self.fill(&key, [("name", name.into())])
    }

    /// A number as this language writes it, with a real minus sign.
    pub fn number(self, number: f64, decimals: usize) -> String {
        let digits = format!("{:.decimals$}", number.abs());
        let negative = number < 0.0 && digits.contains(|digit| ('1'..='9').contains(&digit));
        let digits = if self == Self::En { digits } else { digits.replace('.', ",") };
        if negative { format!("−{digits}") } else { digits }
    }

    /// A date with the month in letters, which nobody reads the wrong way round.
    pub fn date(self, date: jiff::civil::Date) -> String {
        let months = self.text("months");
        let month = months.split(' ').nth(date.month() as usize - 1).unwrap_or_default();
        let values = [("day", date.day().into()), ("month", month.into()), ("year", date.year().to_string().into())];
        self.fill("date", values)
    }
}

/// Text in which some words are bold. The same value is drawn and spoken.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Rich {
    pub spans: Vec<Span>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Span {
    pub text: String,
    pub bold: bool,
}

impl Rich {
    /// From wording, where `**` stands around bold words and nothing else is markup.
    pub fn marked(text: &str) -> Self {
        let spans =
            text.split("**").enumerate().map(|(index, text)| Span { text: text.to_owned(), bold: index % 2 == 1 });
        Self { spans: spans.filter(|span| !span.text.is_empty()).collect() }
    }

    /// From a name or a label, in which nothing is markup.
    pub fn literal(text: &str, bold: bool) -> Self {
        Self { spans: vec![Span { text: text.to_owned(), bold }] }
    }

    pub fn plain(&self) -> String {
        let whole: String = self.spans.iter().map(|span| span.text.as_str()).collect();
        whole.split_whitespace().collect::<Vec<_>>().join(" ")
    }
}

/// Wording without its bold marks.
pub fn unmarked(text: &str) -> String {
    Rich::marked(text).plain()
}

#[cfg(test)]
mod tests {
    use std::collections::{BTreeMap, BTreeSet};

    use super::*;

    /// Each message, with the variables that it uses.
    fn messages(language: Language) -> BTreeMap<&'static str, BTreeSet<String>> {
        let mut messages: Vec<(_, BTreeSet<_>)> = Vec::new();
        for line in
            files(language).filter_map(File::contents_utf8).flat_map(str::lines).filter(|line| !line.starts_with('#'))
        {
            if line.starts_with(char::is_alphabetic) {
                messages.push((line.split(" =").next().unwrap(), BTreeSet::new()));
            }
            for rest in line.split('$').skip(1) {
                messages.last_mut().unwrap().1.insert(rest.chars().take_while(char::is_ascii_alphabetic).collect());
            }
        }
        messages.into_iter().collect()
    }

    #[test]
    fn every_language_has_every_message_with_the_same_variables() {
        let english = messages(Language::En);
        for language in Language::ALL {
            let own = messages(*language);
            let differ: BTreeSet<_> =
                english.keys().chain(own.keys()).filter(|key| english.get(*key) != own.get(*key)).collect();
            assert!(differ.is_empty(), "{language}: {differ:?}");
            let in_one =
                |key: &&str| bundle(*language, true).has_message(key) != bundle(*language, false).has_message(key);
            assert!(own.keys().all(in_one));
        }
    }

    #[test]
    fn numbers_and_dates_follow_the_language() {
        assert_eq!(Language::Nl.number(-1.256, 2), "−1,26");
        assert_eq!(Language::En.number(-0.001, 2), "0.00");
        assert_eq!(Language::De.date(jiff::civil::date(2026, 3, 5)), "5. März 2026");
    }
}
