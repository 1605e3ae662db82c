//! Tab goes from control to control, and Enter or Space presses the one that it has come to.

use super::{Desk, Move};

impl Desk {
    /// The id of the control that a keyboard would press.
    pub fn focus(&self) -> Option<&str> {
        self.focus.as_ref().filter(|(page, _)| *page == self.pages_shown).map(|(_, id)| id.as_str())
    }

    pub(super) fn move_focus(&mut self, forward: bool) {
        let view = self.view();
        // The keys that are drawn are of no use to someone who has real ones.
        let mut stops: Vec<_> = view.moves().map(|(id, _)| id).filter(|id| !id.starts_with("key-")).collect();
        if !forward {
            stops.reverse();
        }
        let next = stops.iter().position(|id| Some(*id) == self.focus()).map_or(0, |here| here + 1);
        // After the last control comes the field, where there is one.
        let next = stops.get(next).or(stops.first().filter(|_| view.field.is_none()));
        self.focus = next.map(|id| (self.pages_shown, (*id).to_owned()));
    }

    pub(super) fn key(&mut self, next: Move) {
        let focused = self.focus().and_then(|id| self.view().move_of(id).cloned());
        match (focused, next) {
            (Some(focused), Move::Submit | Move::Type(' ')) => self.make(focused),
            (_, next) => {
                self.focus = None;
                self.make(next);
            }
        }
    }
}
