//! Backups, the recovery key, and the offer to restore.

use super::AdminRequest;
use crate::core::desk::view::{Kind, Row, Tone, View};
use crate::core::desk::{Context, Purpose};
use crate::core::recovery_key::RecoveryKey;
use crate::core::status::{Backups, RestoreOffer};

impl Backups {
    pub(in crate::core::desk) fn view(&self, context: &Context) -> View {
        let automatic =
            self.automatic.map_or_else(|| context.text("backup-none-yet"), |made| made.in_words(context.language));
        let mut rows = vec![
            context.link("back-up-to-drive", AdminRequest::BackUpToDrive.into()).icon("usb"),
            context.explain("backups-hint"),
            Row::fact(context.text("backup-automatic"), automatic).id("backup-automatic"),
        ];
        if let Some(days) = context.config.retention_days {
            let period = context.language.fill("retention-period", [("days", days.0.into())]);
            rows.push(Row::fact(context.text("retention"), period).id("retention"));
        }
        if context.is_admin() {
            let (id, new_key) = ("new-recovery-key", AdminRequest::NewKey { set_up: false });
            let link = match self.has_key {
                true => context.confirmed_link(id, new_key),
                false => context.link(id, new_key.into()).tone(Tone::Caution),
            };
            rows.push(link.icon("key"));
            if self.set_aside > 0 {
                let link = context.confirmed_link("discard-set-aside", AdminRequest::DiscardSetAside);
                rows.push(link.value(self.set_aside.to_string()).icon("delete"));
            }
        }
        View::titled(context.text("backups"), rows)
    }
}

pub(in crate::core::desk) fn key(context: &Context, key: &RecoveryKey, set_up: bool) -> View {
    let figure = Row::new(Kind::Figure, context.text("recovery-key-write")).value(key.written(" "));
    let rows = vec![figure.id("recovery-key"), context.explain("recovery-key-use")];
    let next = context.control("recovery-key-written", Purpose::CopyOfKey { key: key.clone(), set_up }.open());
    View { actions: vec![next.icon("tick").primary()], ..View::titled(context.text("recovery-key"), rows) }
}

impl RestoreOffer {
    pub(in crate::core::desk) fn view(&self, context: &Context) -> View {
        let offer = match self.made {
            Some(made) => context.language.fill("damaged-offer", [("when", made.in_words(context.language).into())]),
            None => context.text("damaged-no-offer"),
        };
        let mut rows = vec![Row::note(Tone::Caution, offer).id("damaged-offer")];
        rows.extend(self.staff.iter().map(|member| {
            let open = Purpose::PinToRestore(member.clone()).open();
            Row::link(format!("staff-{}", member.name), &member.name, open).icon("person")
        }));
        let by_key = context.link("use-recovery-key", Purpose::KeyToRestore(None).open()).icon("key");
        rows.extend(self.any_automatic.then_some(by_key));
        rows.push(context.link("restore-from-drive", AdminRequest::DriveBackups.into()).icon("usb"));
        View { trailing: context.next_language(), ..View::titled(context.text("damaged"), rows) }
    }
}

pub(in crate::core::desk) fn on_drive(context: &Context, names: &[String]) -> View {
    let link = |(number, name): (usize, &String)| {
        Row::link(format!("backup-{number}"), name, Purpose::KeyToRestore(Some(name.clone())).open()).icon("backup")
    };
    let rows = [context.explain("restore-hint")].into_iter().chain((1..).zip(names).map(link));
    View::titled(context.text("restore"), rows.collect())
}
