//! How pages come onto the stack and leave it, and what typing does to the one on top.

use super::admin::NOBODY;
use super::keyboard::Layer;
use super::view::{Row, Tone};
use super::{Desk, Page};
use crate::core::status::RestoreOffer;

impl Desk {
    pub(super) fn push(&mut self, page: Page) {
        self.layer = if matches!(&page, Page::Entry(entry) if entry.begins_with_capital()) {
            Layer::Capitals
        } else {
            Layer::Small
        };
        if let Page::ForgottenPin { misses, .. } | Page::Damaged(RestoreOffer { misses, .. }) = page {
            let known = self.misses.throttles.entry(NOBODY).or_default();
            known.misses = known.misses.max(misses);
        }
        self.stack.push(page);
        self.pages_shown += 1;
    }

    pub(super) fn back(&mut self) {
        if self.stack.len() > 1 {
            self.stack.pop();
            self.pages_shown += 1;
            self.awaited = None;
            self.refresh();
        } else if !self.is_signed_in() && !self.setting_up {
            self.close(None);
        }
    }

    pub(super) fn refresh(&mut self) {
        if let Some(request) = self.stack.last().and_then(Page::refresh) {
            self.ask_in_passing(request);
        }
    }

    /// Shows a page that the store filled. A form that led to it is done with.
    pub(super) fn show(&mut self, mut page: Page) {
        if let Some(top) = self.stack.last_mut().filter(|top| top.is_same_as(&page)) {
            match (&*top, &mut page) {
                (Page::Patients(old), Page::Patients(new)) => new.typing = old.typing,
                (Page::Refile(old), Page::Refile(new)) => new.search.typing = old.search.typing,
                (Page::Sheets { of_forms: old, .. }, Page::Sheets { of_forms: new, .. }) => *new = *old,
                _ => {}
            }
            *top = page;
            return;
        }
        let earlier = self.stack.iter().position(|earlier| earlier.is_like(&page));
        self.stack.truncate(if page.is_tab() { 0 } else { earlier.unwrap_or(usize::MAX) });
        // Before sign-in a form is the way back, as to the PIN or to set-up.
        let is_form = |top: &mut Page| {
            matches!(top, Page::Entry(_) | Page::Confirm(_) | Page::Assign(_) | Page::Plan(_) | Page::Pictures(_))
        };
        while self.is_signed_in() && self.stack.pop_if(is_form).is_some() {}
        self.push(page);
    }

    /// Adds a letter to what is being typed, or with none takes the last away.
    pub(super) fn edit(&mut self, letter: Option<char>) {
        let request = match self.stack.last_mut() {
            Some(Page::Entry(entry)) => {
                entry.edit(letter);
                let is_within_sentence = entry.is_sentence() && !entry.text.is_empty();
                self.layer =
                    if is_within_sentence { Layer::Small } else { self.layer.after(&entry.text, entry.is_code()) };
                return;
            }
            Some(Page::Patients(search)) => search.edit(letter),
            Some(Page::Refile(moving)) => moving.edit(letter),
            _ => return,
        };
        self.ask_in_passing(request);
    }

    pub(super) fn enter(&mut self, text: &str) {
        let request = match self.stack.last_mut() {
            Some(Page::Entry(entry)) => {
                if entry.replace(text) {
                    return self.submit();
                }
                self.message = Some(Row::note(Tone::Caution, self.context.text("does-not-fit")));
                return;
            }
            Some(Page::Patients(search)) => search.replace(text),
            Some(Page::Refile(moving)) => moving.replace(text),
            _ => return,
        };
        self.ask_in_passing(request);
    }

    pub(super) fn submit(&mut self) {
        let waiting = self.pin_wait().is_some();
        match self.stack.last_mut() {
            Some(Page::Entry(entry)) => match entry.submit(&self.context) {
                _ if waiting => {}
                Ok(next) => self.make(next),
                Err(why) => self.message = Some(Row::note(Tone::Caution, why)),
            },
            Some(Page::Patients(search)) => search.typing = false,
            Some(Page::Refile(moving)) => moving.search.typing = false,
            _ => {}
        }
    }
}
