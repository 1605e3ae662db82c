//! What stands around every page: the tabs, Back, Lock and the latest message.

use super::FollowUpRequest;
use super::admin::NOBODY;
use super::view::{Control, Row, Tone, View};
use super::{Desk, Move, PAGE_LENGTH, Page, Request, SLOW};
use crate::core::record::Standing;

impl Desk {
    pub fn view(&self) -> View {
        let context = &self.context;
        let mut view = self.stack.last().map(|page| page.view(context, self.layer)).unwrap_or_default();
        if self.is_signed_in() {
            view.trailing.push(context.control("lock", Move::Lock).icon("lock"));
        }
        if context.is_in_browser() && !self.is_signed_in() {
            view.trailing = context.next_language();
        }
        // Set-up leads on only through the recovery key.
        let has_tabs = self.is_signed_in() && !matches!(self.stack.first(), Some(Page::RecoveryKey { .. }));
        if has_tabs && (self.stack.len() == 1 || context.is_in_browser()) {
            view.tabs = self.tabs();
        }
        let can_leave = !(self.is_signed_in() || self.setting_up || context.config.is_on_computer());
        if self.stack.len() > 1 || can_leave {
            view.leading.push(context.control("back", Move::Back).icon("back"));
        }
        let seconds = self.pin_wait().map(|wait| wait.as_secs_f64().ceil());
        let why = if self.guesser() == Some(NOBODY) { "tries-wait" } else { "pin-wait" };
        let message = match (&self.awaited, seconds) {
            (None, Some(seconds)) => {
                Some(Row::note(Tone::Caution, context.language.fill(why, [("seconds", seconds.into())])))
            }
            (Some(awaited), _) if self.now >= awaited.since + SLOW => {
                Some(Row::note(Tone::Caution, context.text("working")).icon("waiting"))
            }
            _ => self.message.clone(),
        };
        view.messages.extend(message.map(|message| message.id("message")));
        view
    }

    fn tabs(&self) -> Vec<Control> {
        let top = self.stack.first();
        let tab =
            |id, icon, request, selected| self.context.control(id, Move::Ask(request)).icon(icon).selected(selected);
        let everyone = Request::Patients { typed: String::new() };
        let waiting = Request::FollowUp(FollowUpRequest::Waiting(Standing::Waiting, PAGE_LENGTH));
        vec![
            tab("results", "results", Request::Results { most: PAGE_LENGTH }, matches!(top, Some(Page::Results(_)))),
            tab("to-answer", "waiting", waiting, matches!(top, Some(Page::Waiting(_)))),
            tab("patients", "patients", everyone, matches!(top, Some(Page::Patients(_)))),
            tab("station", "settings", Request::Station, matches!(top, Some(Page::Station(_)))),
        ]
    }
}
