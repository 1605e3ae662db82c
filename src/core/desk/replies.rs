//! Asking the store, and what its replies do to the desk.

use std::time::Duration;

use super::admin::{AdminRequest, NOBODY};
use super::view::{Row, Tone};
use super::{Desk, Effect, PAGE_LENGTH, Page, Reply, Request, lock};
use crate::core::record::Staff;
use crate::core::refusal::{Failure, Refusal};
use crate::core::sending::Listed;

/// The one request whose reply is wanted.
pub(super) struct Awaited {
    pub request: u64,
    pub since: Duration,
    /// Otherwise the page can be used meanwhile, and a later request takes this one's place.
    pub holds_page: bool,
}

impl Desk {
    pub(super) fn ask(&mut self, what: Request) {
        // A try is a miss until it proves right, so that leaving the page does not escape the count.
        match &what {
            Request::SignIn { staff, .. } => self.misses.throttles.entry(staff.id).or_default().miss(self.now),
            Request::Admin(request) if request.is_guess() => {
                self.misses.throttles.entry(NOBODY).or_default().miss(self.now);
            }
            _ => {}
        }
        self.send(what, true);
    }

    pub(super) fn ask_in_passing(&mut self, what: Request) {
        self.send(what, false);
    }

    fn send(&mut self, what: Request, holds_page: bool) {
        self.serial += 1;
        self.awaited = Some(Awaited { request: self.serial, since: self.now, holds_page });
        self.effects.push(Effect::Ask { request: self.serial, what });
    }

    pub(super) fn is_held(&self) -> bool {
        self.awaited.as_ref().is_some_and(|awaited| awaited.holds_page)
    }

    pub(super) fn replied(&mut self, reply: Result<Reply, Failure>) {
        match reply {
            Ok(Reply::Nothing) => {}
            Ok(Reply::Door(staff)) => self.show_door(staff),
            Ok(Reply::SignedIn(staff)) => {
                self.misses.throttles.retain(|id, _| ![staff.id, NOBODY].contains(id));
                self.context.user = Some(staff);
                self.stack.clear();
                if std::mem::take(&mut self.setting_up) {
                    self.ask(Request::Admin(AdminRequest::NewKey { set_up: true }));
                } else {
                    self.ask(Request::Results { most: PAGE_LENGTH });
                }
            }
            Ok(Reply::Damaged(offer)) => {
                (self.context.user, self.setting_up) = (None, false);
                self.stack.clear();
                self.push(Page::Damaged(offer));
            }
            Ok(Reply::Restored { staff, made }) => {
                self.last_activity = self.now;
                self.show_door(staff);
                self.message = Some(self.context.restored(made));
            }
            Ok(Reply::WrongPin) => self.message = Some(Row::note(Tone::Caution, self.context.text("pin-wrong"))),
            Ok(Reply::Page(page)) => self.show(page),
            Ok(Reply::Done { key, name, page }) => {
                if let Some(page) = page {
                    self.show(page);
                }
                self.message = Some(Row::note(Tone::Good, self.context.fill(key, name)));
            }
            Ok(Reply::Erased { key, code, sent, page }) => {
                self.replied(Ok(Reply::done(key, code, Some(page))));
                if let Some(done) = self.message.take_if(|_| !sent.is_empty()) {
                    let sent = self.context.fill("erased-but-sent", Listed::all_in_words(&sent, self.context.language));
                    self.message = Some(Row::note(Tone::Caution, format!("{} {sent}", done.title)));
                }
            }
            Ok(Reply::Chosen(page)) => {
                self.context.restart_due = true;
                self.show(page);
            }
            Ok(Reply::Restart) => self.effects.push(Effect::Restart),
            Ok(Reply::HandOver(visit)) => self.close(Some(visit)),
            Err(Failure::Refused(Refusal::SignedOut)) => self.close(None),
            Err(failure) => self.message = Some(failure.note(&self.context)),
        }
    }

    fn show_door(&mut self, staff: Vec<Staff>) {
        self.setting_up = staff.is_empty();
        for member in &staff {
            let known = self.misses.throttles.entry(member.id).or_default();
            // The store's count is back at nothing where they have been given a new PIN.
            let renewed = self.misses.counted.insert(member.id, member.misses) > Some(member.misses);
            known.misses = if renewed { member.misses } else { known.misses.max(member.misses) };
        }
        self.stack.clear();
        self.push(lock::first_page(staff));
    }
}
