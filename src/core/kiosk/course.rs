//! The order of pages in a visit, and what must be stored on the way from one to the next.

use crate::core::instrument::{Answer, AnswerSet, Choice, Definition, How, Item, Language, Section};
use crate::core::record::{Mode, Note, Progress, Task, Visit};
use crate::core::screen::Control;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Page {
    Identity,
    SoundCheck,
    Practice {
        day: Day,
        missed: bool,
    },
    /// Between two questionnaires on one ticket.
    More,
    /// Tells a partner how to answer.
    Proxy,
    /// Introduces the section of the item with this index.
    Intro(usize),
    Gate(usize),
    Item(usize),
    /// Offers a return to the skipped items.
    Offer,
}

/// The two practice questions, one for each end of the scale.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Day {
    Good,
    Bad,
}

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Course {
    pub visit: Visit,
    /// Which of the visit's tasks is being answered.
    pub current: usize,
    pub page: Page,
    /// What has been tapped, and not yet confirmed.
    pub selected: Option<Control>,
    /// Only skipped items are being asked.
    pub revisiting: bool,
}

pub(super) enum Step {
    Go(Course),
    /// The screen moves on only once the progress is stored. With no course, the visit is complete.
    Save {
        progress: Progress,
        then: Option<Course>,
        newly_flagged: bool,
    },
    Thanks,
    Leave,
}

impl Course {
    pub fn new(visit: Visit) -> Self {
        Self { visit, current: 0, page: Page::Identity, selected: None, revisiting: false }
    }

    pub fn task(&self) -> &Task {
        &self.visit.tasks[self.current]
    }

    pub fn definition(&self) -> &Definition {
        &self.task().edition.definition
    }

    pub fn language(&self) -> Language {
        self.task().edition.wording.language
    }

    pub fn item(&self, index: usize) -> &Item {
        self.definition().items().nth(index).expect("pages only point at items that exist")
    }

    pub fn set(&self, index: usize) -> &AnswerSet {
        self.definition().set_of(self.item(index))
    }

    pub fn section_of(&self, index: usize) -> usize {
        let mut items = 0;
        let ends_later = |section: &Section| {
            items += section.items.len();
            items > index
        };
        self.definition().sections.iter().position(ends_later).unwrap_or(0)
    }

    /// The practice faces, from left to right, in the direction of the questionnaire's own.
    pub fn practice_faces(&self) -> [u8; 5] {
        let faces: Vec<_> = self.set(0).shown().filter_map(|choice| choice.face).collect();
        if faces.first() > faces.last() { [5, 4, 3, 2, 1] } else { [1, 2, 3, 4, 5] }
    }

    fn how(&self, item: &Item) -> Option<How> {
        self.task().answers.get(&item.id).map(|answer| answer.how)
    }

    /// The indexes of the items whose standing answer came about in a wanted way.
    fn indexes(&self, wanted: impl Fn(Option<How>) -> bool) -> Vec<usize> {
        let items = self.definition().items().enumerate();
        items.filter(|(_, item)| wanted(self.how(item))).map(|(index, _)| index).collect()
    }

    fn askable(&self) -> Vec<usize> {
        self.indexes(|how| how != Some(How::Rule))
    }

    pub fn asked_before(&self, index: usize) -> Option<usize> {
        self.askable().into_iter().rfind(|earlier| *earlier < index)
    }

    pub fn first_page_of(&self, index: usize) -> Page {
        if self.set(index).gate().is_some() { Page::Gate(index) } else { Page::Item(index) }
    }

    fn given(&self, index: usize) -> Option<&Choice> {
        self.definition().chosen(self.item(index), &self.task().answers)
    }

    fn last_page_of(&self, index: usize) -> Page {
        if self.given(index).is_some_and(|choice| !choice.gate) { Page::Item(index) } else { self.first_page_of(index) }
    }

    /// This course on another page, showing the answer that was given there before.
    pub fn at(&self, page: Page) -> Self {
        let position = |index| self.set(index).shown().position(|choice| Some(choice) == self.given(index));
        let selected = match page {
            Page::Gate(index) => self.given(index).map(|choice| if choice.gate { Control::No } else { Control::Yes }),
            Page::Item(index) => position(index).map(Control::Answer),
            _ => None,
        };
        Self { page, selected, ..self.clone() }
    }

    pub fn item_index(&self) -> Option<usize> {
        match self.page {
            Page::Gate(index) | Page::Item(index) => Some(index),
            _ => None,
        }
    }

    pub fn is_begun(&self) -> bool {
        self.task().bookmark.is_some() || !self.task().answers.is_empty()
    }

    /// How far along the questionnaire is, from 0 to 1.
    pub fn progress(&self) -> Option<f32> {
        let all = self.definition().items().count() as f32;
        match self.page {
            Page::Gate(_) | Page::Item(_) if self.revisiting => Some(1.0),
            Page::Intro(index) | Page::Gate(index) | Page::Item(index) => Some(index as f32 / all),
            Page::Offer => Some(1.0),
            _ => None,
        }
    }

    /// What a control that moves between pages does here.
    pub fn press(&self, control: Control) -> Option<Step> {
        Some(match (self.page, control) {
            (Page::Identity, Control::Yes) => self.begin(),
            (Page::Identity, Control::No | Control::Back) => Step::Leave,
            (Page::SoundCheck, Control::Next) => self.go(Page::Practice { day: Day::Good, missed: false }),
            (Page::Practice { day, missed }, Control::Next) => self.practise(day, missed)?,
            (Page::Practice { .. }, Control::Skip) => self.noting(Note::PracticeSkipped, self.opening()),
            (Page::More, Control::Next | Control::Yes) => self.go(self.opening()),
            (Page::More, Control::No) => Step::Thanks,
            (Page::Proxy, Control::Next) => self.go(Page::Intro(0)),
            (Page::Intro(index), Control::Next) => self.go(self.first_page_of(index)),
            (Page::Gate(index), Control::Next) if self.selected == Some(Control::Yes) => self.go(Page::Item(index)),
            (Page::Gate(index) | Page::Item(index), Control::Next) => {
                self.answer(index, Answer::choosing(self.choice(index)?))
            }
            (Page::Gate(index) | Page::Item(index), Control::Skip) => self.answer(index, Answer::SKIPPED),
            (Page::Offer, Control::Yes) => {
                let first = *self.indexes(|how| how == Some(How::Skipped)).first()?;
                self.moving_to(Some(Self { revisiting: true, ..self.at(self.first_page_of(first)) }))
            }
            (Page::Offer, Control::No) => self.moving_to(None),
            (_, Control::Back) => self.go(self.previous()?),
            _ => return None,
        })
    }

    fn choice(&self, index: usize) -> Option<&Choice> {
        match self.selected? {
            Control::Answer(position) => self.set(index).shown().nth(position),
            _ => self.set(index).gate(),
        }
    }

    fn opening(&self) -> Page {
        if self.task().mode == Mode::Proxy { Page::Proxy } else { Page::Intro(0) }
    }

    /// Always writes, so that a failing disk is found before the first question and not after it.
    fn begin(&self) -> Step {
        let bookmark = self.task().bookmark.as_ref();
        let bookmark = self.askable().into_iter().find(|index| Some(&self.item(*index).id) == bookmark);
        let unanswered = self.indexes(|how| how.is_none()).first().copied();
        let page = match (bookmark, unanswered) {
            _ if !self.is_begun() => Page::SoundCheck,
            (Some(index), _) => self.first_page_of(index),
            (None, Some(index)) => Page::Intro(index),
            (None, None) => return self.moving_to(self.ending().map(|page| self.at(page))),
        };
        let on_skipped = bookmark.is_some_and(|index| self.how(self.item(index)) == Some(How::Skipped));
        self.moving_to(Some(Self { revisiting: on_skipped && unanswered.is_none(), ..self.at(page) }))
    }

    /// A miss is explained and tried once more. It never bars the way.
    fn practise(&self, day: Day, missed: bool) -> Option<Step> {
        let Control::Answer(position) = self.selected? else { return None };
        let face = *self.practice_faces().get(position)?;
        let (right, after) = match day {
            Day::Good => (face >= 4, Page::Practice { day: Day::Bad, missed: false }),
            Day::Bad => (face <= 2, self.opening()),
        };
        let again = Page::Practice { day, missed: true };
        Some(if right || missed { self.go(after) } else { self.noting(Note::PracticeMissed, again) })
    }

    pub fn previous(&self) -> Option<Page> {
        let before_opening =
            if self.current == 0 { Page::Practice { day: Day::Bad, missed: false } } else { Page::More };
        Some(match self.page {
            Page::Identity | Page::More => return None,
            Page::SoundCheck => Page::Identity,
            Page::Practice { day: Day::Good, .. } => Page::SoundCheck,
            Page::Practice { day: Day::Bad, .. } => Page::Practice { day: Day::Good, missed: false },
            Page::Proxy => before_opening,
            Page::Intro(index) => match self.asked_before(index) {
                Some(earlier) => self.last_page_of(earlier),
                None if self.task().mode == Mode::Proxy => Page::Proxy,
                None => before_opening,
            },
            Page::Item(index) if self.set(index).gate().is_some() => Page::Gate(index),
            Page::Gate(index) | Page::Item(index) => {
                self.asked_before(index).map_or(Page::Intro(index), |earlier| self.last_page_of(earlier))
            }
            Page::Offer => self.last_page_of(*self.askable().last()?),
        })
    }

    fn answer(&self, index: usize, answer: Answer) -> Step {
        let mut after = self.clone();
        let mut given = self.task().answers.clone();
        given.insert(self.item(index).id.clone(), answer);
        after.visit.tasks[self.current].answers = self.definition().resolve(&given);
        let to_ask = if self.revisiting {
            after.indexes(|how| matches!(how, None | Some(How::Skipped)))
        } else {
            after.askable()
        };
        let opens_section = |next| !self.revisiting && self.section_of(next) != self.section_of(index);
        let page = match to_ask.into_iter().find(|later| *later > index) {
            Some(next) if opens_section(next) => Some(Page::Intro(next)),
            Some(next) => Some(after.first_page_of(next)),
            None => after.ending(),
        };
        self.saving(after, page, Vec::new())
    }

    /// What comes after the last item, if anything does.
    fn ending(&self) -> Option<Page> {
        let unanswered = self.indexes(|how| how.is_none()).first().map(|index| self.first_page_of(*index));
        let skipped = !self.indexes(|how| how == Some(How::Skipped)).is_empty();
        unanswered.or((skipped && !self.revisiting).then_some(Page::Offer))
    }

    fn go(&self, page: Page) -> Step {
        let next = self.at(page);
        if next.item_index() == self.item_index() { Step::Go(next) } else { self.moving_to(Some(next)) }
    }

    fn noting(&self, note: Note, page: Page) -> Step {
        self.saving(self.clone(), Some(page), vec![note])
    }

    fn moving_to(&self, next: Option<Self>) -> Step {
        let page = next.as_ref().map(|next| next.page);
        self.saving(next.unwrap_or_else(|| self.clone()), page, Vec::new())
    }

    /// Stores how `after` differs from now, and then shows `page`, or finishes where there is none.
    fn saving(&self, after: Self, page: Option<Page>, notes: Vec<Note>) -> Step {
        let mut after = page.map(|page| after.at(page)).unwrap_or(after);
        let bookmark = page.and(after.item_index()).map(|index| self.item(index).id.clone());
        after.visit.tasks[self.current].bookmark = bookmark.clone();
        let (definition, before, now) = (self.definition(), &self.task().answers, &after.task().answers);
        let changed = |item: &Item| now.get(&item.id).filter(|answer| before.get(&item.id) != Some(answer)).cloned();
        let newly_flagged = definition.flagged(now).any(|item| changed(item).is_some());
        let progress = Progress {
            task: self.task().id,
            edition: self.task().edition.clone(),
            answers: definition.items().filter_map(|item| Some((item.id.clone(), changed(item)?))).collect(),
            took_ms: None,
            notes,
            bookmark,
            flagged: definition.flagged(now).next().is_some(),
            finished: page.is_none(),
        };
        let current = self.current + 1;
        let then = match page {
            Some(_) => Some(after),
            None if current == self.visit.tasks.len() => None,
            None => Some(Self { current, page: Page::More, ..Self::new(after.visit) }),
        };
        Step::Save { progress, then, newly_flagged }
    }
}
