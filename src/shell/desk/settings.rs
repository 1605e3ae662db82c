//! The requests about the settings, the network and the set-up.

use super::{draft, latest};
use crate::core::desk::settings::{BrowserRequest, DisplayForm, NetworkRequest, SettingsRequest, Topic};
use crate::core::desk::{PAGE_LENGTH, Page, Reply};
use crate::service::destination::Destination;
use crate::service::error::Result;
use crate::service::station::Station;
use crate::service::{browsers, network, set_up, settings, staff};

pub(super) fn answer(station: &Station, request: SettingsRequest) -> Result<Reply> {
    let page = |topic| match topic {
        Topic::Web => serving(station),
        _ => settings::state(station).map(|state| Page::Settings(topic, Box::new(state))),
    };
    Ok(match request {
        SettingsRequest::Show(topic) => page(topic)?.into(),
        SettingsRequest::Choose(topic, changes) => {
            settings::choose(station, &changes)?;
            Reply::Chosen(page(topic)?)
        }
        SettingsRequest::Display => {
            Page::Display(DisplayForm::new(&station.config, settings::display_turns(station)?)).into()
        }
        SettingsRequest::TryDisplay(changes) => {
            settings::choose(station, &changes)?;
            Reply::Restart
        }
        SettingsRequest::KeepDisplay => {
            settings::keep_display(station)?;
            Reply::Door(staff::names(station)?)
        }
        SettingsRequest::SetUp => Page::SetUp(set_up::trial_patient(station)?.map(Box::new)).into(),
        SettingsRequest::TrialSitting => draft(station, set_up::add_trial_patient(station)?, None)?.into(),
        SettingsRequest::FinishSetUp => {
            set_up::finish(station)?;
            latest(station, PAGE_LENGTH)?.into()
        }
    })
}

pub(super) fn connect(station: &Station, request: NetworkRequest) -> Result<Reply> {
    match request {
        NetworkRequest::Look => {}
        NetworkRequest::Radio(on) => network::set_radio(station, on)?,
        NetworkRequest::Join(wifi, password) => network::join(station, &wifi, &password)?,
    }
    Ok(Page::Network(network::state(station)?).into())
}

fn serving(station: &Station) -> Result<Page> {
    Ok(Page::Serving(Box::new(browsers::state(station)?)))
}

pub(super) fn pair(station: &Station, request: BrowserRequest) -> Result<Reply> {
    match request {
        BrowserRequest::Invite => return Ok(Page::Invitation(Box::new(browsers::invite(station)?)).into()),
        BrowserRequest::SaveCertificate => {
            return Ok(Reply::done("export-saved", browsers::save_certificate(station, &Destination::DRIVE)?, None));
        }
        BrowserRequest::Withdraw(number) => drop(browsers::withdraw(station, number)?),
        BrowserRequest::UseOwnCertificate => browsers::use_certificate(station, None)?,
    }
    Ok(serving(station)?.into())
}
