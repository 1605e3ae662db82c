//! A short questionnaire, and someone who answers it in the window.

use std::time::Duration;

use super::window::{Screen, Window};
use super::{PIN, Row, Station, csv_rows};

const SHORT: &str = r#"
format = 1
id = "short"
name = "Short"
version = "1"

[answers.often]
options = [{ code = "0", value = 0, face = 1 }, { code = "1", value = 1, face = 3 }, { code = "2", value = 2, face = 5 }]

[[sections]]
id = "week"
items = [{ id = "A", answers = "often" }, { id = "B", answers = "often", private = true }, { id = "C", answers = "often" }]
"#;

const SHORT_WORDING: &str = r#"
summary = "Three questions for tests."
scales = { a = "Sleep", b = "Laughter", c = "Walking" }
answers.often = { 0 = "Never", 1 = "Sometimes", 2 = "Often" }
sections.week = { title = "Your week", intro = "Three questions follow." }
items = { A = "Did you **sleep** well?", B = "Did you **laugh**?", C = "Did you **walk**?" }
"#;

impl Station {
    /// A station with staff, the questionnaire `short` and the patient `P1`, which ignores no input.
    ///
    /// The settings come first in its station.toml.
    pub fn brisk(settings: &str) -> Self {
        let station = Self::new();
        station.write("data/station.toml", format!("{settings}\n[access]\nguard_ms = 0\nwords_per_minute = 210\n"));
        // Each item is a scale of its own, so that a result shows every answer.
        let scales = ["a", "b", "c"].map(|id| {
            let item = id.to_uppercase();
            format!(
                "[[scales]]\nid = '{id}'\nitems = ['{item}']\nmethod = 'sum'\nbetter = 'higher'\nmin_answered = 1.0\n"
            )
        });
        station.write("data/instruments/short/instrument.toml", SHORT.to_owned() + &scales.concat());
        station.write("data/instruments/short/en.toml", SHORT_WORDING);
        station.ok(&["instruments", "check"]);
        station.ok(&["patient", "add", "P1"]);
        station.with_staff()
    }

    /// The one finished sitting.
    #[track_caller]
    pub fn only_result(&self) -> Row {
        let mut rows = csv_rows(&self.ok(&["results", "--format", "csv"]));
        assert_eq!(rows.len(), 1, "{rows:?}");
        rows.remove(0)
    }

    /// Which card, from 1, was stored for each item of `short`.
    #[track_caller]
    pub fn short_answers(&self) -> [usize; 3] {
        let result = self.only_result();
        ["a", "b", "c"].map(|scale| result[scale].parse::<f64>().unwrap() as usize + 1)
    }
}

/// Picks these cards for the three items of `short`.
pub fn choosing(cards: [usize; 3]) -> impl Fn(&str) -> usize {
    move |item| cards["ABC".find(item).unwrap()]
}

/// The control that takes an English sitting forward from this screen, until the thanks.
pub fn way_on(screen: &Screen, card_for: impl Fn(&str) -> usize) -> Option<String> {
    let card = screen.question().map(|item| match item {
        "practice" if screen.shows("wonderful") => 5,
        "practice" => 1,
        item => card_for(item),
    });
    let unchosen = card.map(|card| format!("answer-{card}")).filter(|id| screen.get(id).is_some_and(|it| !it.selected));
    let forward = ["yes", "resume", "next"].into_iter().find(|id| screen.has(id));
    assert!(forward.is_some() || screen.has("thanks"), "there is no way on from\n{screen}");
    unchosen.or(forward.map(str::to_owned))
}

impl Window {
    /// For a [`Station::brisk`].
    pub fn unguarded(self) -> Self {
        self.guarded_for(Duration::ZERO)
    }

    /// Scans a ticket, and waits to be asked "is this you?".
    #[track_caller]
    pub fn arrive(&self, ticket: &str) -> Screen {
        self.scan(ticket);
        self.wait_until("the patient is greeted", |screen| screen.has("name"))
    }

    /// Clicks through a sitting until the text with this id is shown.
    #[track_caller]
    pub fn answer_until(&self, id: &str, card_for: impl Fn(&str) -> usize) -> Screen {
        let mut screen = self.screen();
        while !screen.has(id) {
            screen = self.press(&way_on(&screen, &card_for).unwrap_or_else(|| panic!("`{id}` never came")));
        }
        screen
    }

    /// Leaves a sitting for another time.
    #[track_caller]
    pub fn stop_for_now(&self) {
        self.press("pause");
        self.press("stop");
        self.wait_for("welcome");
    }

    /// Clicks letters or digits on the keys of the screen, and then OK.
    #[track_caller]
    pub fn tap_in(&self, text: &str) {
        for letter in text.to_lowercase().chars() {
            self.click(&if letter == ' ' { "key-space".to_owned() } else { format!("key-{letter}") });
        }
        self.click("key-enter");
    }

    /// From the welcome screen to the list of results.
    #[track_caller]
    pub fn sign_in(&self) {
        self.click("staff");
        self.wait_for("field");
        self.tap_in(PIN);
        self.wait_for("results");
    }
}
