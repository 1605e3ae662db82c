//! The members of staff, and their PINs.

use super::AdminRequest;
use crate::core::desk::confirm::Confirm;
use crate::core::desk::view::{Row, View};
use crate::core::desk::{Context, Move, Page, PinFor, Purpose};
use crate::core::record::Staff;

pub(in crate::core::desk) fn roster(context: &Context, staff: &[Staff]) -> View {
    let link = |member: &Staff| {
        let open = Move::Open(Page::Member(member.clone()));
        let role = context.text(if member.admin { "role-admin" } else { "role-staff" });
        Row::link(format!("staff-{}", member.name), &member.name, open).detail(role).icon("person")
    };
    let actions = vec![context.control("add-staff", Purpose::StaffName.open()).icon("add").primary()];
    View { actions, ..View::titled(context.text("manage-staff"), staff.iter().map(link).collect()) }
}

pub(in crate::core::desk) fn own_pin(context: &Context, user: &Staff) -> Row {
    context.link("change-pin", Purpose::NewPin(PinFor::Member(user.clone())).open()).icon("lock")
}

pub(in crate::core::desk) fn member(context: &Context, member: &Staff) -> View {
    if context.user.as_ref().is_some_and(|user| user.id == member.id) {
        return View::titled(&member.name, vec![own_pin(context, member), context.explain("own-role")]);
    }
    let role = |(id, admin)| {
        context.control(id, AdminRequest::SetAdmin(member.id, admin).into()).selected(member.admin == admin)
    };
    let consequence = context.language.fill("remove-staff-consequence", [("name", (&member.name).into())]);
    let remove =
        Confirm::before(AdminRequest::RemoveStaff(member.id).into(), context.text("remove-staff"), consequence);
    let rows = vec![
        Row::choice("", [("role-staff", false), ("role-admin", true)].map(role)),
        context.explain("role-hint"),
        context.link("reset-pin", Purpose::NewPin(PinFor::Member(member.clone())).open()).icon("lock"),
        context.link("remove-staff", remove).icon("delete"),
    ];
    View::titled(&member.name, rows)
}

pub(in crate::core::desk) fn forgotten(context: &Context, staff: &Staff) -> View {
    let mut rows = vec![context.explain("forgotten-hint")];
    let by_key = context.link("use-recovery-key", Purpose::KeyForPin(staff.clone()).open()).icon("key");
    rows.extend(staff.admin.then_some(by_key));
    View::titled(context.text("forgotten-pin"), rows)
}
