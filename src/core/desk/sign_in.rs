//! The pages before the desk is unlocked.

use super::view::{Row, View};
use super::{Context, Page, Purpose, status};
use crate::core::record::Staff;

/// Set-up on a new station, the PIN where there is one member of staff, and otherwise their names.
pub(super) fn first_page(mut staff: Vec<Staff>) -> Page {
    match staff.len() {
        0 => Purpose::FirstAdministrator.page(),
        1 => Purpose::Pin(staff.remove(0)).page(),
        _ => Page::Who(staff),
    }
}

pub(super) fn who(context: &Context, staff: &[Staff]) -> View {
    let link = |member: &Staff| {
        Row::link(format!("staff-{}", member.name), &member.name, Purpose::Pin(member.clone()).open()).icon("person")
    };
    View::titled(
        context.text("who"),
        status::speech_warning(context).into_iter().chain(staff.iter().map(link)).collect(),
    )
}
