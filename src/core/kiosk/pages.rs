//! What each state of the patient's side shows.

use super::course::{Course, Day, Page};
use super::person::{Overlay, Person, Stage, TicketProblem};
use crate::core::art::Art;
use crate::core::config::{Audio, Config};
use crate::core::instrument::{Choice, FaceSet, Item, TextKey, WordingKind};
use crate::core::record::Mode;
use crate::core::screen::{Button, Control, Picture, Role, Screen, Style};
use crate::core::text::Rich;
use crate::core::voice::LOUDEST;
use crate::core::within::Pace;

impl Screen {
    /// An icon, a heading and the line beneath it.
    fn notice(self, icon: &str, key: &str) -> Self {
        self.icon(icon).says(Role::Heading, key).says(Role::Body, &format!("{key}-body"))
    }

    fn card(mut self, control: Control, style: Style) -> Self {
        self.cards.push(Button::of(control, style, self.language));
        self
    }

    fn yes_or_no(self) -> Self {
        self.card(Control::Yes, Style::Action).card(Control::No, Style::Action)
    }

    fn controls(mut self, controls: &[Control]) -> Self {
        self.bar.extend(controls.iter().map(|control| Button::of(*control, Style::Quiet, self.language)));
        self
    }

    fn forward(mut self, control: Control, enabled: bool) -> Self {
        self.bar.push(Button::of(control, Style::Primary, self.language).enabled(enabled));
        self
    }
}

impl Person {
    pub(super) fn screen(&self, config: &Config) -> Screen {
        let blank = Screen { language: self.language, access: self.access, ..Screen::default() };
        let mut screen = match self.overlays.last() {
            Some(overlay) => self.overlay(blank, *overlay, config),
            None => self.stage(blank, config),
        }
        .controls(&[Control::Repeat]);
        screen.bar.sort_by_key(|button| button.control.slot());
        screen
    }

    /// Whether what is on the screen is not for a waiting room to hear.
    pub(super) fn is_private(&self, config: &Config) -> bool {
        let item = self.course().and_then(|course| Some(course.item(course.item_index()?)));
        let private = self.overlays.last() == Some(&Overlay::Support) || item.is_some_and(|item| item.private);
        private && config.audio == Audio::Loudspeaker
    }

    fn stage(&self, screen: Screen, config: &Config) -> Screen {
        use Control::*;
        match &self.stage {
            Stage::Welcome => {
                let languages: &[_] = if config.languages.len() > 1 { &[Languages] } else { &[] };
                let screen = screen.notice("conversation", "welcome").card(Start, Style::Primary);
                screen.controls(&[Staff, Help]).controls(languages)
            }
            Stage::Languages => {
                let screen = screen.icon("language").says(Role::Heading, "choose-language").controls(&[Back, Help]);
                config.languages.iter().fold(screen, |screen, language| screen.card(Language(*language), Style::Action))
            }
            Stage::Ticket { digits, problem } => keypad(screen, digits, *problem),
            Stage::Visit(course) => self.page(Screen { progress: course.progress(), ..screen }, course, config),
            Stage::Thanks => screen.notice("thanks", "thanks").forward(Finish, true),
        }
    }

    fn overlay(&self, screen: Screen, overlay: Overlay, config: &Config) -> Screen {
        use Control::*;
        match overlay {
            Overlay::ConfirmSkip => screen.notice("skip", "confirm-skip").yes_or_no().controls(&[Back, Pause, Help]),
            Overlay::Examples => {
                let words = |course: &Course| Some(course.words(TextKey::Examples(course.item(course.item_index()?))));
                let text = self.course().and_then(words).unwrap_or_default();
                screen.icon("examples").block("examples-text", Role::Body, text).controls(&[Back, Pause, Help])
            }
            Overlay::Paused => {
                let screen = screen.notice("pause", "paused").card(Resume, Style::Primary);
                screen.card(Sound, Style::Action).card(Stop, Style::Action).controls(&[Back, Help])
            }
            Overlay::Sound => self.sound(screen).controls(&[Back, Help]),
            Overlay::Help => screen.ask_staff("help-body").card(Resume, Style::Primary).controls(&[Back]),
            Overlay::Trouble => {
                let why = if self.course().is_some() { "trouble-body" } else { "trouble-ticket-body" };
                screen.ask_staff(why).card(Retry, Style::Action).card(Stop, Style::Action).controls(&[Back])
            }
            Overlay::Support => {
                let own = config.help_text.get(&self.language).cloned();
                let text = Rich::marked(&own.unwrap_or_else(|| self.language.text("support-body")));
                let screen = screen.icon("ask-staff").says(Role::Heading, "support");
                let screen = self.with_privacy(screen.block("support-body", Role::Body, text), config);
                screen.controls(&[Help]).forward(Next, true)
            }
            Overlay::StillThere => screen.notice("waiting", "still-there").card(Yes, Style::Primary).controls(&[Back]),
        }
    }

    fn with_privacy(&self, screen: Screen, config: &Config) -> Screen {
        if self.is_private(config) { screen.says(Role::Privacy, "private") } else { screen }
    }

    fn sound(&self, screen: Screen) -> Screen {
        let rate = self.access.words_per_minute.0;
        let cards = [
            (Control::Softer, self.volume > 1),
            (Control::Louder, self.volume < LOUDEST),
            (Control::Slower, rate > *Pace::RANGE.start()),
            (Control::Faster, rate < *Pace::RANGE.end()),
        ];
        Screen {
            cards: cards.map(|(control, can)| Button::of(control, Style::Action, self.language).enabled(can)).into(),
            picture: Some(Picture::Art(Art::Volume(self.volume))),
            ..screen.notice("listen", "sound-check").forward(Control::Next, true)
        }
    }

    fn page(&self, screen: Screen, course: &Course, config: &Config) -> Screen {
        use Control::*;
        let mut screen = match course.page {
            Page::Identity => return identity(screen, course),
            Page::SoundCheck => self.sound(screen),
            Page::Practice { day, missed } => practice(screen, course, day, missed),
            Page::More if course.definition().closing => {
                screen.icon("thanks").says(Role::Lead, "more").says(Role::Heading, "more-optional").yes_or_no()
            }
            Page::More => screen.notice("thanks", "more").forward(Next, true),
            Page::Proxy => screen.notice("partner", "proxy").forward(Next, true),
            Page::Intro(index) => intro(screen, course, index).forward(Next, true),
            Page::Gate(index) | Page::Item(index) => self.with_privacy(item(screen, course, index), config),
            Page::Offer => screen.icon("skipped").says(Role::Heading, "offer").yes_or_no(),
        };
        if screen.cards.iter().any(|card| card.style == Style::Answer) {
            screen.cards.iter_mut().for_each(|card| card.selected = course.selected == Some(card.control));
            screen = screen.controls(&[Skip]).forward(Next, course.selected.is_some());
        }
        screen.bar.push(Button::of(Back, Style::Quiet, self.language).enabled(course.previous().is_some()));
        screen.controls(&[Pause, Help])
    }
}

impl Course {
    fn words(&self, key: TextKey) -> Rich {
        Rich::marked(self.task().edition.wording.text(key))
    }

    fn choice_card(&self, item: &Item, choice: &Choice, control: Control, style: Style) -> Button {
        let set = self.definition().set_of(item);
        let pictogram = choice.picture.clone().or_else(|| choice.not_applicable.then(|| "not-applicable".to_owned()));
        Button {
            art: choice.face.map(|face| Art::Face(set.faces, face)).or(pictogram.map(Art::Pictogram)),
            amount: set.unit.zip(choice.amount).map(|(unit, amount)| Art::Amount(unit, amount)),
            ..Button::new(control, style, self.words(self.definition().label_key(item, choice)))
        }
    }

    fn choice_cards(&self, index: usize, control: fn(usize) -> Control, style: Style) -> Vec<Button> {
        let card = |(position, choice)| self.choice_card(self.item(index), choice, control(position), style);
        self.set(index).shown().enumerate().map(card).collect()
    }
}

fn keypad(screen: Screen, digits: &str, problem: Option<TicketProblem>) -> Screen {
    let mut screen = screen.icon("ticket").controls(&[Control::Back, Control::Help]);
    if let Some(problem) = problem {
        let key = match problem {
            TicketProblem::Unknown => "ticket-unknown",
            TicketProblem::Expired => "ticket-expired",
            TicketProblem::Used => "ticket-used",
            // What to do about it is the same, and a line of its own would lack a clip in every installed voice.
            TicketProblem::Clashing => "ask-staff",
            TicketProblem::Wait => "ticket-wait",
        };
        // It is said first, and has a picture of its own, since the number is all that was asked before.
        screen =
            screen.icon(if problem == TicketProblem::Unknown { "history" } else { "ask-staff" }).says(Role::Body, key);
    }
    screen = screen.says(Role::Heading, "ticket");
    let keys = (1..=9).map(Control::Digit).chain([Control::Delete, Control::Digit(0)]);
    screen = keys.fold(screen, |screen, key| screen.card(key, Style::Action));
    screen.cards.push(Button::of(Control::Enter, Style::Primary, screen.language).enabled(!digits.is_empty()));
    Screen { typed: Some(digits.to_owned()), ..screen }
}

fn identity(screen: Screen, course: &Course) -> Screen {
    let question = if course.task().mode == Mode::Proxy { "identity-proxy" } else { "identity" };
    let name = Rich::literal(course.visit.name.as_ref().unwrap_or(&course.visit.code), true);
    let screen = screen.icon("person").says(Role::Heading, question).block("name", Role::Name, name);
    let screen = if course.is_begun() { screen.says(Role::Body, "identity-resume") } else { screen };
    screen.yes_or_no().controls(&[Control::Back, Control::Help])
}

fn practice(screen: Screen, course: &Course, day: Day, missed: bool) -> Screen {
    let language = screen.language;
    let (icon, key) = match day {
        Day::Good => ("good-day", "practice-good"),
        Day::Bad => ("bad-day", "practice-bad"),
    };
    let card = |(position, face): (usize, u8)| {
        let label = Rich::marked(&language.text(&format!("practice-{face}")));
        let art = Some(Art::Face(FaceSet::Mood, face));
        Button { art, ..Button::new(Control::Answer(position), Style::Answer, label) }
    };
    let screen = Screen { cards: course.practice_faces().into_iter().enumerate().map(card).collect(), ..screen };
    let screen = screen.icon(icon).says(Role::Lead, "practice");
    let screen = screen.block("question-practice", Role::Heading, Rich::marked(&language.text(key)));
    screen.says(Role::Body, &if missed { format!("{key}-missed") } else { "practice-how".to_owned() })
}

/// A section's introduction. Where the answers differ from those before, it shows them.
fn intro(mut screen: Screen, course: &Course, index: usize) -> Screen {
    let section = &course.definition().sections[course.section_of(index)];
    let set = &course.item(index).answers;
    let changed = course.asked_before(index).is_none_or(|earlier| course.item(earlier).answers != *set);
    if changed && !course.set(index).labels_per_item {
        screen.cards = course.choice_cards(index, Control::Sample, Style::Sample);
    }
    if screen.access.pictures {
        screen.picture = section.picture.clone().map(Art::Pictogram).map(Picture::Art);
    }
    let title = Rich::literal(&course.words(TextKey::Title(section)).plain(), true);
    let screen = screen.block(&format!("section-{}", section.id), Role::Heading, title);
    screen.block("intro", Role::Body, course.words(TextKey::Intro(section)))
}

fn item(mut screen: Screen, course: &Course, index: usize) -> Screen {
    let (item, edition) = (course.item(index), &course.task().edition);
    let section = &edition.definition.sections[course.section_of(index)];
    let id = format!("question-{}", item.id);
    screen.picture = screen.access.pictures.then(|| Picture::Item {
        instrument: edition.definition.id.clone(),
        item: item.id.clone(),
        pictogram: item.picture.clone(),
    });
    let frame = edition.wording.get(TextKey::ItemFrame(item)).unwrap_or(edition.wording.text(TextKey::Frame(section)));
    let lead = match (course.task().mode, frame) {
        (Mode::Proxy, "") => screen.language.text("proxy-lead"),
        (Mode::Proxy, _) => format!("{}. {frame}", screen.language.text("proxy-lead")),
        _ => frame.to_owned(),
    };
    let mut screen = screen.block("frame", Role::Lead, Rich::marked(&lead));
    let (question, then) = (course.words(TextKey::Question(item)), course.words(TextKey::Then(item)));
    let examples = course.words(TextKey::Examples(item));
    let ask = |screen: Screen| {
        screen.block(&id, Role::Heading, question.clone()).block("examples-text", Role::Examples, examples)
    };
    if let (Page::Gate(_), Some(gate)) = (course.page, course.set(index).gate()) {
        screen = screen.card(Control::Yes, Style::Answer);
        let label = course.words(edition.definition.label_key(item, gate));
        screen.cards.push(Button { label, ..Button::of(Control::No, Style::Answer, screen.language) });
        return ask(screen);
    }
    screen.cards = course.choice_cards(index, Control::Answer, Style::Answer);
    match (course.set(index).gate(), edition.wording.kind) {
        (None, _) => ask(screen).block("then", Role::Heading, then),
        (Some(_), WordingKind::Plain) => screen.block(&id, Role::Heading, then),
        // A form's second question leans on its first, which therefore stays in view.
        (Some(_), WordingKind::Official) => screen.block("asked", Role::Body, question).block(&id, Role::Heading, then),
    }
}
