//! Reading and choosing a station's settings. A running station takes them up when it starts again.

use std::path::Path;

use super::destination::Destination;
use super::error::Result;
use super::station::{Role, Station};
use crate::core::config::{Setting, Settings, Start};
use crate::core::record::{Action, Actor};
use crate::core::refusal::Refusal;
use crate::core::status::Configured;
use crate::device::speech::Cards;
use crate::device::{clock, displays};
use crate::storage::data_folder::DataFolder;
use crate::storage::sharing::Address;

pub fn state(station: &Station) -> Result<Configured> {
    station.store_for(Role::Administrator)?;
    let mut keyring = station.data.keyring();
    Ok(Configured {
        settings: station.data.settings()?,
        secrets: Setting::SECRETS.into_iter().filter(|secret| keyring.secret(*secret).is_some()).collect(),
        zone: clock::zone(&station.data.config()?)?.iana_name().unwrap_or_default().to_owned(),
        sound_cards: Cards::of(&station.config).names(),
    })
}

/// Whether the display can be turned. Its pixels are then given.
pub fn display_turns(station: &Station) -> Result<bool> {
    station.store_for(role_for_display(station)?)?;
    Ok(displays::is_direct())
}

/// A new station may be lying on its side before it has an administrator.
fn role_for_display(station: &Station) -> Result<Role> {
    let is_new = station.has_database() && station.store_for(Role::Anyone)?.staff()?.is_empty();
    Ok(if is_new { Role::Anyone } else { Role::Administrator })
}

/// Makes all of the changes or none. A display that is changed on the screen is on trial until [`keep_display`].
pub fn choose(station: &Station, changes: &[(Setting, String)]) -> Result<()> {
    let is_display = |(setting, _): &(Setting, _)| setting.is_of_display();
    let role = if changes.iter().all(is_display) { role_for_display(station)? } else { Role::Administrator };
    let store = station.store_for(role)?;
    let mut changes = changes.to_vec();
    for (setting, text) in changes.iter_mut().filter(|(_, text)| !text.trim().is_empty()) {
        if *setting == Setting::TIME_ZONE {
            *text = clock::zone_named(text)?;
        } else if *setting == Setting::FOLDER {
            Destination::file(&station.data, &Path::new(text.trim()).join("result.pdf"))?;
        } else if *setting == Setting::TOKEN {
            *text = text.trim().to_owned();
            Refusal::BadToken.unless(text.chars().all(|sign| sign.is_ascii_graphic()))?;
        }
    }
    let (secrets, others): (Vec<_>, Vec<_>) = changes.iter().cloned().partition(|(it, _)| it.is_secret());
    station.data.change_settings(|settings| {
        if changes.iter().any(is_display) && !matches!(store.actor(), Actor::CommandLine(_)) {
            settings.put_on_trial();
        }
        settings.choose(&others)?;
        ensure_address(settings, &others)
    })?;
    for (secret, text) in secrets {
        set_secret(station, secret, Some(text).filter(|it| !it.is_empty()))?;
    }
    store.set_routes(&station.data.config()?.routes.set())?;
    store
        .transaction(|| changes.iter().try_for_each(|(it, _)| Ok(store.audit(Action::SettingChanged, None, it.key)?)))
}

fn ensure_address(settings: &Settings, changes: &[(Setting, String)]) -> anyhow::Result<()> {
    let server = settings.config()?.sharing;
    if server.is_set() && changes.iter().any(|(setting, _)| *setting == Setting::SERVER) {
        Address::of(&server).map_err(|error| Refusal::BadSetting(format!("{error:#}")))?;
    }
    Ok(())
}

fn set_secret(station: &Station, secret: Setting, text: Option<String>) -> Result<()> {
    Ok(station.data.change_keyring(|keyring| {
        *keyring.secret(secret) = text;
        Ok(())
    })?)
}

/// Lets `station.toml` or the default count again.
pub fn reset(station: &Station, setting: Setting) -> Result<()> {
    let store = station.store_for(Role::Administrator)?;
    if setting.is_secret() {
        set_secret(station, setting, None)?;
    }
    station.data.change_settings(|settings| Ok(settings.reset(setting)?))?;
    store.set_routes(&station.data.config()?.routes.set())?;
    store.transaction(|| Ok(store.audit(Action::SettingChanged, None, setting.key)?))
}

/// Whoever can read the question and touch its button has shown that the display works.
pub fn keep_display(station: &Station) -> Result<()> {
    Ok(station.data.change_settings(|settings| {
        settings.end_trial();
        Ok(())
    })?)
}

/// For the start of the screens, before the settings are read.
pub fn begin(data: &DataFolder) -> Start {
    // Whatever stands in the way here is met again, and shown, when the station is opened.
    data.change_settings(|settings| Ok(settings.start())).unwrap_or(Start::Usual)
}

/// Every card gets this file, and none has a shell in which to mend it.
pub fn check_for_image(file: &Path) -> Result<()> {
    let has_password = DataFolder::config_in(file)?.sharing.has_password_in_address();
    Ok(Refusal::PasswordInAddress.unless(!has_password)?)
}
