//! Which browsers may use the desk, and the certificate that they are shown.

mod gate;

use std::net::{IpAddr, SocketAddr};
use std::path::Path;

use anyhow::Context;
use sha2::{Digest, Sha256};

use super::destination::Destination;
use super::error::Result;
use super::station::{Role, Station};
use crate::core::config::Web;
use crate::core::record::Action;
use crate::core::refusal::Refusal;
use crate::core::web::{Browser, CODE_DIGITS, Certificate, Invitation, MOST_BROWSERS, Room, Serving, in_groups};
use crate::device::host;
use crate::formats::certificate::Credentials;
use crate::storage::data_folder::DataFolder;
use crate::storage::files::write_whole;
use crate::storage::store::WebKeys;

pub use gate::Gate;

pub fn state(station: &Station) -> Result<Serving> {
    station.store_for(Role::Administrator)?;
    let (web, keys) = (station.data.config()?.web, station.data.keyring().web);
    let listening = station.common.listening().clone();
    let certificate = credentials(&keys).ok().map(|it| it.describe(keys.clinics_certificate.is_some())).transpose()?;
    let at = listening.clone().and_then(|outcome| outcome.ok());
    Ok(Serving {
        addresses: at
            .zip(certificate.as_ref())
            .map(|(at, it)| addresses(at, &station.config.web, it))
            .unwrap_or_default(),
        trouble: listening.and_then(|outcome| outcome.err()),
        listen: web.listen,
        name: web.name.map(|name| name.0).unwrap_or_default(),
        browsers: keys.browsers.into_iter().map(|(browser, _)| browser).collect(),
        certificate,
    })
}

/// Makes the code that pairs one browser, in place of any earlier one.
///
/// The station's own certificate is made anew here if it lacks an address, and at no other time, so that it never
/// changes with nobody there.
pub fn invite(station: &Station) -> Result<Invitation> {
    let store = station.store_for(Role::Administrator)?;
    station.ensure_not_in_browser()?;
    let listening = station.common.listening().clone().and_then(|outcome| outcome.ok());
    let web = Web { listen: listening.or(station.config.web.listen), ..station.config.web.clone() };
    let random = getrandom::u64().context("there is no source of random numbers")?;
    let code = format!("{:0CODE_DIGITS$}", random % 10_u64.pow(CODE_DIGITS as u32));
    let mut certificate = None;
    station.data.change_keyring(|keyring| {
        let keys = &mut keyring.web;
        Refusal::TooManyBrowsers.unless(keys.browsers.len() < MOST_BROWSERS)?;
        let has = credentials(keys).map(|it| it.names()).unwrap_or_default();
        if keys.clinics_certificate.is_none() && !hosts(&web).iter().all(|host| has.contains(host)) {
            keys.own_certificate = Some(own_certificate(&web)?);
        }
        keys.code = Some((hash(&code), store.now().at.as_second()));
        certificate = Some(credentials(keys)?.describe(keys.clinics_certificate.is_some())?);
        Ok(())
    })?;
    store.audit(Action::PairingCodeMade, None, "")?;
    let certificate = certificate.context("there is no certificate")?;
    let addresses = web.listen.map(|at| addresses(at, &web, &certificate)).unwrap_or_default();
    Ok(Invitation { code: in_groups(&code, 4), addresses, certificate })
}

/// Its next request is that of a stranger.
pub fn withdraw(station: &Station, number: u32) -> Result<Browser> {
    let (store, mut gone) = (station.store_for(Role::Administrator)?, None);
    station.data.change_keyring(|keyring| {
        gone = keyring.web.browsers.extract_if(.., |(browser, _)| browser.number == number).next();
        Ok(())
    })?;
    let (browser, _) = gone.ok_or(Refusal::UnknownBrowser)?;
    store.audit(Action::BrowserWithdrawn, None, &browser.name)?;
    Ok(browser)
}

/// Has browsers shown the clinic's certificate in this file, or with none the station's own again.
pub fn use_certificate(station: &Station, file: Option<&Path>) -> Result<()> {
    let store = station.store_for(Role::Administrator)?;
    let clinics = file.map(Credentials::read).transpose()?;
    if let Some(clinics) = &clinics {
        Refusal::CertificateExpired.unless(clinics.describe(true)?.until >= store.now().date())?;
    }
    station.data.change_keyring(|keyring| {
        keyring.web.clinics_certificate = clinics.as_ref().map(Credentials::to_pem).transpose()?;
        Ok(())
    })?;
    ensure_certificate(&station.data, &station.config.web)?;
    Ok(store.audit(Action::CertificateChanged, None, if file.is_some() { "clinic" } else { "own" })?)
}

/// Writes it without its key, and gives the file's name.
pub fn save_certificate(station: &Station, to: &Destination) -> Result<String> {
    station.store_for(Role::Administrator)?;
    ensure_certificate(&station.data, &station.config.web)?;
    let pem = credentials(&station.data.keyring().web)?.public_pem()?;
    to.save(station, ("sayso-station", "crt"), |path| write_whole(path, pem))
}

/// Adds what the store knows to what the screen does.
pub fn room(station: &Station, on_screen: Room) -> Result<Room> {
    Ok(Room { flagged: station.store_for(Role::Anyone)?.unseen_flagged()?, ..on_screen })
}

fn credentials(keys: &WebKeys) -> anyhow::Result<Credentials> {
    let pem = keys.clinics_certificate.as_ref().or(keys.own_certificate.as_ref());
    Credentials::from_pem(pem.context("the station has no certificate yet")?)
}

fn ensure_certificate(data: &DataFolder, web: &Web) -> anyhow::Result<()> {
    data.change_keyring(|keyring| {
        if credentials(&keyring.web).is_err() {
            keyring.web.own_certificate = Some(own_certificate(web)?);
        }
        Ok(())
    })
}

fn own_certificate(web: &Web) -> anyhow::Result<String> {
    let mut names =
        [hosts(web), hosts(&Web::default()), own_names(web), vec!["127.0.0.1".to_owned(), "::1".to_owned()]].concat();
    names.sort();
    names.dedup();
    Credentials::new(&names)?.to_pem()
}

/// The names that the station answers to whatever its certificate says.
fn own_names(web: &Web) -> Vec<String> {
    let own = host::name().into_iter().flat_map(|name| [format!("{}.local", name.0), name.0]);
    web.name.iter().map(|name| name.0.clone()).chain(own).chain(["localhost".to_owned()]).collect()
}

/// What people are told to type: the station's name where it has one, or else its addresses.
fn hosts(web: &Web) -> Vec<String> {
    let addresses = match (&web.name, web.listen.map(|at| at.ip())) {
        (Some(name), _) => return vec![name.0.clone()],
        (None, Some(address)) if !address.is_unspecified() => vec![address],
        _ => host::addresses(),
    };
    let texts = Vec::from_iter(addresses.iter().map(IpAddr::to_string));
    if texts.is_empty() { vec!["localhost".to_owned()] } else { texts }
}

fn addresses(at: SocketAddr, web: &Web, certificate: &Certificate) -> Vec<String> {
    let clinics =
        certificate.names.iter().find(|name| certificate.is_clinics && web.name.is_none() && !name.contains('*'));
    let hosts = clinics.map_or_else(|| hosts(&Web { listen: Some(at), ..web.clone() }), |name| vec![name.clone()]);
    let address = |host: String| {
        let host = if host.contains(':') { format!("[{host}]") } else { host };
        format!("https://{host}:{}", at.port())
    };
    hosts.into_iter().map(address).collect()
}

/// Codes and secrets are random, so a quick hash is enough.
fn hash(secret: &str) -> [u8; 32] {
    Sha256::digest(secret).into()
}
