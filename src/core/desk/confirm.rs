//! A page that asks before something that cannot be undone.

use super::view::{Control, Row, Tone, View};
use super::{Context, Move, Page};

#[derive(Clone, Debug, PartialEq)]
pub struct Confirm {
    title: String,
    consequence: String,
    then: Move,
}

impl Confirm {
    /// The move that asks first. `title` names the deed, and is also on the button that does it.
    pub(super) fn before(then: Move, title: String, consequence: String) -> Move {
        Move::Open(Page::Confirm(Box::new(Self { title, consequence, then })))
    }

    pub(super) fn view(&self, context: &Context) -> View {
        // Cancel stands where the action that led here stood, so that a double tap does no harm.
        let actions = vec![
            Control::new("confirm", &self.title, self.then.clone()).icon("warning"),
            context.control("cancel", Move::Back).primary(),
        ];
        let consequence = Row::note(Tone::Caution, &self.consequence).id("consequence");
        View { actions, ..View::titled(&self.title, vec![consequence]) }
    }
}
