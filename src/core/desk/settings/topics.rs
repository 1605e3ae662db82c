//! The settings, a page for each topic. Each tap is stored at once.

use std::collections::BTreeSet;

use super::{SettingsRequest, Topic, display, network, offering_restart};
use crate::core::config::{Charset, Hl7Version, Setting};
use crate::core::desk::confirm::Confirm;
use crate::core::desk::purpose::Keys;
use crate::core::desk::view::{Control, Row, View, joined};
use crate::core::desk::{Context, Move, Purpose, SendRequest, access};
use crate::core::instrument::Language;
use crate::core::record::Access;
use crate::core::sending::Route;
use crate::core::status::Configured;

/// A setting that is being typed.
#[derive(Clone, Debug, PartialEq)]
pub struct Typed {
    topic: Topic,
    setting: Setting,
    pub before: String,
}

fn id(setting: Setting) -> String {
    format!("setting-{}", setting.key.replace(['.', '_'], "-"))
}

fn title(context: &Context, setting: Setting) -> String {
    let language = setting.key.strip_prefix("help_text.").and_then(|name| name.parse::<Language>().ok());
    language.map_or_else(|| context.text(&id(setting)), |language| language.native_name().to_owned())
}

impl Typed {
    /// The link that shows a setting, and opens a field that holds `before`.
    pub(super) fn link(context: &Context, topic: Topic, setting: Setting, shown: &str, before: &str) -> Row {
        let open = Purpose::Setting(Self { topic, setting, before: before.to_owned() }).open();
        let shown = if shown.is_empty() { context.text("setting-unset") } else { shown.to_owned() };
        Row::link(id(setting), title(context, setting), open).detail(shown).icon("edit")
    }

    pub fn title(&self, context: &Context) -> String {
        title(context, self.setting)
    }

    pub(in crate::core::desk) fn asks(&self) -> (Keys, &'static str) {
        match (self.topic, self.setting) {
            (_, Setting::TIME_ZONE) => (Keys::Name, "type-zone"),
            (_, Setting::RETENTION) => (Keys::Amount, "type-retention"),
            (_, Setting::SERVER) => (Keys::Exact, "type-address"),
            (_, Setting::PASSWORD) => (Keys::Exact, "type-password"),
            (_, Setting::WEB_LISTEN) => (Keys::Exact, "type-listen"),
            (_, Setting::WEB_NAME) => (Keys::Exact, "type-host"),
            (_, Setting::TOKEN) => (Keys::Exact, "type-token"),
            (_, Setting::FOLDER) => (Keys::Exact, "type-folder"),
            (Topic::Send, setting) if setting.key == "send.hl7" => (Keys::Exact, "type-receiver"),
            (Topic::Send, setting) if setting.key == "send.fhir" => (Keys::Exact, "type-fhir"),
            (Topic::Send, _) => (Keys::Exact, "type-from-it"),
            (Topic::Help, _) => (Keys::Sentence, "type-help"),
            (Topic::Buttons, setting) if setting.key == "gpio.answers" => (Keys::Exact, "type-pins"),
            (Topic::Buttons, _) => (Keys::Number, "type-pin"),
            _ => (Keys::Name, "type-station"),
        }
    }

    pub fn submit(&self, context: &Context, text: &str) -> Move {
        let choose = SettingsRequest::Choose(self.topic, vec![(self.setting, text.to_owned())]).into();
        let consequence = match self.setting {
            Setting::RETENTION if !text.is_empty() => "retention-consequence",
            Setting::SERVER if !text.is_empty() => "server-consequence",
            Setting { key: "send.folder" | "send.hl7" | "send.fhir", .. } if !text.is_empty() => "route-consequence",
            _ => return choose,
        };
        Confirm::before(
            choose,
            context.text("use-setting"),
            context.language.fill(consequence, [("name", text.into())]),
        )
    }
}

struct Rows<'a> {
    context: &'a Context,
    state: &'a Configured,
    topic: Topic,
}

impl Rows<'_> {
    fn value(&self, setting: Setting) -> String {
        self.state.settings.get(setting).0
    }

    fn choose(&self, setting: Setting, value: &str) -> Move {
        SettingsRequest::Choose(self.topic, vec![(setting, value.to_owned())]).into()
    }

    /// Each option is a value and its label.
    fn options(&self, key: &str, options: impl IntoIterator<Item = (String, String)>) -> Option<Row> {
        let setting = Setting::find(key).ok()?;
        let option = |(value, label): (String, String)| {
            let id = format!("{}-{}", id(setting), if value.is_empty() { "none" } else { &value });
            Control::new(id, label, self.choose(setting, &value)).selected(value == self.value(setting))
        };
        Some(Row::choice(title(self.context, setting), options.into_iter().map(option)))
    }

    /// Each option is a value and the key of its label.
    fn named(&self, key: &str, options: [(&str, &str); 2]) -> Option<Row> {
        self.options(key, options.map(|(value, label)| (value.to_owned(), self.context.text(label))))
    }

    fn seconds(&self, name: &str, values: [u16; 4]) -> Option<Row> {
        let label = |seconds| if seconds < 60 { format!("{seconds} s") } else { format!("{} min", seconds / 60) };
        self.options(&format!("timeouts.{name}"), values.map(|seconds| (seconds.to_string(), label(seconds))))
    }

    fn typed(&self, setting: Setting) -> Row {
        let before = self.value(setting);
        let (shown, before) = match setting {
            secret if self.state.secrets.contains(&secret) => ("●●●●●●".to_owned(), before),
            Setting::TIME_ZONE => (self.state.zone.clone(), String::new()),
            Setting::SERVER if before.is_empty() => (before, "postgres://".to_owned()),
            _ => (before.clone(), before),
        };
        Typed::link(self.context, self.topic, setting, &shown, &before)
    }

    fn table(&self, table: &str) -> Vec<Row> {
        let rows = Setting::under(table).map(|(setting, _)| self.typed(setting));
        [self.context.info(&format!("{}-hint", self.topic))].into_iter().chain(rows).collect()
    }

    fn topics(&self) -> Vec<Row> {
        let context = self.context;
        let is_for_patients = |it| [Topic::Sound, Topic::Help, Topic::Buttons].contains(it);
        let topics = Topic::ALL[1..].iter().filter(|topic| !(context.config.desk_only && is_for_patients(*topic)));
        let links = display::link(context).into_iter().chain(topics.map(|topic| topic.link(context)));
        links.chain(network::link(context)).collect()
    }

    fn languages(&self) -> Vec<Row> {
        let (context, offered) = (self.context, self.state.config().languages);
        let choose = |all: Vec<Language>| self.choose(Setting::LANGUAGES, &joined(",", all.iter().map(|it| it.name())));
        let without = |language| offered.iter().copied().filter(move |other| *other != language);
        let first = |language| choose([language].into_iter().chain(without(language)).collect());
        let mut rows = vec![
            context.languages("own-language", Some(offered[0]), first),
            Row::heading(context.text("other-languages")),
        ];
        for &language in Language::ALL.iter().filter(|language| **language != offered[0]) {
            let is_offered = offered.contains(&language);
            let toggle = choose(without(language).chain((!is_offered).then_some(language)).collect());
            rows.push(Row::link(format!("offer-{language}"), language.native_name(), toggle).tick_box(is_offered));
        }
        rows
    }

    fn sound(&self) -> Vec<Row> {
        let context = self.context;
        let audio = self.named("audio", [("loudspeaker", "audio-loudspeaker"), ("headphones", "audio-headphones")]);
        let mut rows = Vec::from_iter(audio.into_iter().chain([context.info("audio-hint")]));
        let levels = [40, 55, 70, 85, 100].map(|level| (level.to_string(), format!("{level}%")));
        rows.extend(self.options("volume", levels).filter(|_| context.config.installed));
        // The card that is named may be unplugged.
        let named = self.value(Setting::SOUND_CARD);
        let cards = BTreeSet::from_iter(self.state.sound_cards.iter().chain([&named]).filter(|card| !card.is_empty()));
        if !cards.is_empty() {
            let option = |card: &str, label: &str| {
                let id = format!("sound-card-{}", if card.is_empty() { "best" } else { card });
                Row::link(id, label, self.choose(Setting::SOUND_CARD, card)).tick_box(card == named)
            };
            rows.push(Row::heading(title(context, Setting::SOUND_CARD)));
            rows.push(option("", &context.text("sound-card-best")));
            rows.extend(cards.into_iter().map(|card| option(card, card)));
        }
        rows
    }

    fn station(&self) -> Vec<Row> {
        let days = [1, 7, 14, 30].map(|days| (days.to_string(), days.to_string()));
        let rows = [
            Some(self.typed(Setting::NAME)),
            Some(self.typed(Setting::TIME_ZONE)),
            self.named("scanner", [("false", "no"), ("true", "yes")]),
            self.options("ticket_days", days),
            Some(self.typed(Setting::RETENTION)),
        ];
        rows.into_iter().flatten().collect()
    }

    fn times(&self) -> Vec<Row> {
        let rows = [
            self.seconds("still_there", [60, 120, 300, 600]),
            self.seconds("clear", [30, 60, 120, 300]),
            self.seconds("staff_lock", [60, 120, 300, 600]),
            self.seconds("dim", [60, 300, 900, 3600]),
        ];
        rows.into_iter().flatten().collect()
    }

    /// A route shows its further settings once it is set.
    fn sending(&self) -> Vec<Row> {
        let (context, routes) = (self.context, self.state.config().routes);
        let typed = |key: &str| Setting::find(&format!("send.{key}")).ok().map(|setting| self.typed(setting));
        let switch = |key| self.named(key, [("false", "no"), ("true", "yes")]);
        let plain = |name: &str| (name.to_owned(), name.to_uppercase());
        let heading = |route: Route| Some(Row::heading(route.in_words(context.language)));
        let mut rows = vec![Some(context.info("settings-send-hint")), switch("send.release")];
        rows.extend([heading(Route::Folder), typed("folder"), heading(Route::Hl7), typed("hl7")]);
        if routes.hl7.is_some() {
            rows.extend(["hl7_issuer", "hl7_application", "hl7_facility", "hl7_pdf_prefix"].map(typed));
            rows.push(switch("send.hl7_tls"));
            rows.push(self.options("send.hl7_version", Hl7Version::ALL.iter().map(|it| plain(it.name()))));
            rows.push(self.options("send.hl7_charset", Charset::ALL.iter().map(|it| plain(it.name()))));
        }
        rows.extend([heading(Route::Fhir), typed("fhir")]);
        if routes.fhir.is_some() {
            rows.extend(["fhir_system", "fhir_token", "fhir_client"].map(typed));
            rows.push(Some(context.link("save-key", SendRequest::SaveKey.into()).icon("key")));
        }
        if !routes.set().is_empty() {
            rows.push(self.options("send.timeout", [10, 20, 60, 120].map(|it| (it.to_string(), format!("{it} s")))));
            rows.push(Some(context.link("try-routes", SendRequest::Try.into()).icon("health")));
        }
        rows.into_iter().flatten().collect()
    }

    fn access(&self) -> Vec<Row> {
        let choose = |access: Access| {
            let table = toml::Table::try_from(access).unwrap_or_default();
            let changes = Setting::under("access").filter_map(|(it, name)| Some((it, it.typed(table.get(name)?))));
            SettingsRequest::Choose(self.topic, changes.filter(|(it, text)| *text != self.value(*it)).collect()).into()
        };
        let rows = access::rows(self.context, self.state.config().access, &choose);
        [self.context.info("settings-access-hint")].into_iter().chain(rows).collect()
    }
}

pub(in crate::core::desk) fn view(context: &Context, topic: Topic, state: &Configured) -> View {
    let rows = Rows { context, state, topic };
    let rows = match topic {
        // The browsers have a page of their own, since it shows more than settings.
        Topic::All | Topic::Web => rows.topics(),
        Topic::Languages => rows.languages(),
        Topic::Sound => rows.sound(),
        Topic::Station => rows.station(),
        Topic::Times => rows.times(),
        Topic::Access => rows.access(),
        Topic::Help => rows.table("help_text"),
        Topic::Buttons => rows.table("gpio"),
        Topic::Server => rows.table("sync"),
        Topic::Send => rows.sending(),
    };
    offering_restart(context, View::titled(context.text(topic.name()), rows))
}
