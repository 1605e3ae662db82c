//! The pages on which an administrator lets browsers use the desk.

use super::{SettingsRequest, Topic, Typed, offering_restart};
use crate::core::config::{Setting, Web};
use crate::core::desk::confirm::Confirm;
use crate::core::desk::view::{Kind, Row, Tone, View};
use crate::core::desk::{Context, Move, Request};
use crate::core::web::{Browser, CODE_MINUTES, Certificate, Invitation, Serving, in_groups};

#[derive(Clone, Debug, PartialEq)]
pub enum BrowserRequest {
    Invite,
    Withdraw(u32),
    SaveCertificate,
    UseOwnCertificate,
}

impl From<BrowserRequest> for Move {
    fn from(request: BrowserRequest) -> Self {
        Self::Ask(Request::Browser(request))
    }
}

fn addresses(context: &Context, addresses: &[String]) -> Option<Row> {
    (!addresses.is_empty()).then(|| Row::fact(context.text("web-address"), addresses.join("\n")).id("web-address"))
}

impl Serving {
    pub(in crate::core::desk) fn view(&self, context: &Context) -> View {
        let listen = |at: &str| SettingsRequest::Choose(Topic::Web, vec![(Setting::WEB_LISTEN, at.to_owned())]);
        let at = self.listen.map_or(Web::EVERYWHERE.to_owned(), |at| at.to_string());
        let on = context.control("on", context.confirm("web-turn-on", listen(&at)));
        let off = context.control("off", listen("").into());
        let is_on = self.listen.is_some();
        let is_by_setting = !context.config.web.is_by_command;
        let switch = Row::choice(context.text("web-hint"), [off.selected(!is_on), on.selected(is_on)]);
        let mut rows = Vec::from_iter(is_by_setting.then_some(switch));
        rows.extend(self.trouble.iter().map(|cause| {
            Row::note(Tone::Caution, context.language.fill("web-trouble", [("cause", cause.into())])).id("web-trouble")
        }));
        rows.extend(addresses(context, &self.addresses));
        if !self.addresses.is_empty() {
            rows.push(match context.config.browser {
                Some(_) => context.info("pair-at-the-station"),
                None => context.link("pair-browser", BrowserRequest::Invite.into()).icon("add"),
            });
        }
        rows.extend((!self.browsers.is_empty()).then(|| Row::heading(context.text("paired-browsers"))));
        rows.extend(self.browsers.iter().map(|browser| browser.link(context)));
        rows.extend((is_on || self.certificate.is_some()).then(|| Row::heading(context.text("web-for-it"))));
        if is_on || !is_by_setting {
            rows.push(Typed::link(context, Topic::Web, Setting::WEB_NAME, &self.name, &self.name));
        }
        if is_on && is_by_setting {
            rows.push(Typed::link(context, Topic::Web, Setting::WEB_LISTEN, &at, &at));
        }
        if let Some(certificate) = &self.certificate {
            rows.extend(certificate.facts(context));
            rows.push(context.link("save-certificate", BrowserRequest::SaveCertificate.into()).icon("usb"));
            let own = context.confirmed_link("use-own-certificate", BrowserRequest::UseOwnCertificate);
            rows.extend(certificate.is_clinics.then(|| own.icon("key")));
        }
        offering_restart(context, View::titled(context.text(Topic::Web.name()), rows))
    }
}

impl Browser {
    fn link(&self, context: &Context) -> Row {
        let consequence = context.language.fill("withdraw-browser-consequence", [("name", (&self.name).into())]);
        let withdraw = Confirm::before(
            BrowserRequest::Withdraw(self.number).into(),
            context.text("withdraw-browser"),
            consequence,
        );
        let row = Row::link(format!("browser-{}", self.number), &self.name, withdraw);
        row.detail(context.language.date(self.paired)).value(context.text("withdraw")).icon("display")
    }
}

impl Certificate {
    fn facts(&self, context: &Context) -> [Row; 2] {
        let key = if self.is_clinics { "certificate-clinics" } else { "certificate-own" };
        let whose = context.language.fill(key, [("date", context.language.date(self.until).into())]);
        [
            Row::fact(context.text("certificate"), whose).id("certificate"),
            Row::fact(context.text("fingerprint"), in_groups(&self.fingerprint, 8)).id("fingerprint"),
        ]
    }
}

impl Invitation {
    pub(in crate::core::desk) fn view(&self, context: &Context) -> View {
        let valid = context.language.fill("pairing-code-valid", [("count", CODE_MINUTES.into())]);
        let code = Row::new(Kind::Figure, context.text("pairing-code-hint")).value(&self.code).detail(valid);
        let rows = [code.id("pairing-code")].into_iter().chain(addresses(context, &self.addresses));
        View::titled(context.text("pair-browser"), rows.chain(self.certificate.facts(context)).collect())
    }
}
