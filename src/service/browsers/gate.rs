//! What the server must know before anyone has signed in: its certificate, its names, and the paired browsers.

use std::net::{IpAddr, SocketAddr};
use std::sync::{Arc, Mutex, PoisonError};

use anyhow::Context;
use tokio_rustls::rustls::ServerConfig;

use super::{credentials, ensure_certificate, hash, own_names};
use crate::core::record::{Action, tidy_name};
use crate::core::refusal::Refusal;
use crate::core::web::{Browser, CODE_MINUTES};
use crate::device::clock;
use crate::service::error::Result;
use crate::service::station::{Opener, Role};
use crate::storage::data_folder::KeyringMark;
use crate::storage::store::WebKeys;

pub struct Gate {
    opener: Opener,
    known: Mutex<Option<(KeyringMark, Arc<Known>)>>,
}

pub struct Known {
    keys: WebKeys,
    names: Vec<String>,
    pub tls: Arc<ServerConfig>,
    /// Without its key.
    pub certificate: Vec<u8>,
}

impl Known {
    pub fn browser(&self, secret: &str) -> Option<&Browser> {
        let secret = hash(secret);
        self.keys.browsers.iter().find_map(|(browser, own)| (*own == secret).then_some(browser))
    }

    pub fn is_paired(&self, number: u32) -> bool {
        self.keys.browsers.iter().any(|(browser, _)| browser.number == number)
    }

    /// Whether a request that came in at this address names the station, and not a site that merely leads there.
    pub fn answers_to(&self, host: &str, reached: IpAddr) -> bool {
        let host = host.trim_matches(['[', ']']).to_ascii_lowercase();
        host.parse() == Ok(reached.to_canonical()) || self.names.contains(&host)
    }
}

impl Gate {
    pub fn new(opener: Opener) -> Self {
        Self { opener, known: Mutex::default() }
    }

    /// Says where the server listens or why it does not, for staff to see.
    pub fn report(&self, outcome: std::result::Result<SocketAddr, String>) {
        let mut listening = self.opener.common.listening();
        if let Err(cause) = &outcome
            && listening.as_ref() != Some(&outcome)
        {
            tracing::error!("the desk cannot be served: {cause}");
        }
        *listening = Some(outcome);
    }

    /// It is read again only after a change, so a stranger's request costs little.
    pub fn known(&self) -> anyhow::Result<Arc<Known>> {
        let (data, web) = (&self.opener.data, &self.opener.config.web);
        let mut known = self.known.lock().unwrap_or_else(PoisonError::into_inner);
        let mark = data.keyring_mark()?;
        if let Some((_, known)) = known.as_ref().filter(|(read_at, _)| *read_at == mark) {
            return Ok(known.clone());
        }
        ensure_certificate(data, web)?;
        let keys = data.keyring().web;
        let credentials = credentials(&keys)?;
        let (tls, certificate) = (Arc::new(credentials.for_tls()?), credentials.public_pem()?);
        let names = [own_names(web), credentials.names()].concat();
        Ok(known.insert((mark, Arc::new(Known { keys, names, tls, certificate }))).1.clone())
    }

    /// Uses up the code, and gives the secret by which the browser is known from now on.
    /// A wrong code changes nothing, so that no stranger can spoil the right one.
    pub fn pair(&self, typed: &str, name: &str) -> Result<String> {
        let typed = hash(&typed.replace(|sign: char| sign.is_whitespace() || sign == '-', ""));
        let fits = |keys: &WebKeys| {
            let is_fresh = |made| (0..CODE_MINUTES * 60).contains(&(clock::now().at.as_second() - made));
            Refusal::WrongPairingCode.unless(keys.code.is_some_and(|(code, made)| code == typed && is_fresh(made)))
        };
        fits(&self.known()?.keys)?;
        let (name, secret, station) = (tidy_name(name)?, Self::secret()?, self.opener.open()?);
        let store = station.store_for(Role::Anyone)?;
        station.data.change_keyring(|keyring| {
            let keys = &mut keyring.web;
            fits(keys)?;
            (keys.code, keys.last_number) = (None, keys.last_number + 1);
            let browser = Browser { number: keys.last_number, name: name.clone(), paired: store.now().date() };
            keys.browsers.push((browser, hash(&secret)));
            Ok(())
        })?;
        store.audit_reading(Action::BrowserPaired, None, &name);
        Ok(secret)
    }

    /// 256 random bits, as text.
    pub fn secret() -> anyhow::Result<String> {
        let mut bytes = [0; 32];
        getrandom::fill(&mut bytes).context("there is no source of random numbers")?;
        Ok(hex::encode(bytes))
    }
}
