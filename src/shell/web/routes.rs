//! Every address that the server has, and who gets an answer there.

use std::collections::HashMap;
use std::net::IpAddr;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use http_body_util::{BodyExt, Limited};
use hyper::body::{Bytes, Incoming};
use hyper::http::request::Parts;
use hyper::http::uri::Authority;
use hyper::{Method, Request, StatusCode, header};
use tokio::task::spawn_blocking;
use tokio::time::{sleep, timeout};

use super::browser_desk::BrowserDesk;
use super::limits::{self, Asker};
use super::pages;
use super::responses::{self, Response};
use super::site::{Site, Slot};
use crate::core::desk::{Event, Move};
use crate::core::instrument::Language;
use crate::core::refusal::Refusal;
use crate::core::web::Browser;
use crate::service::drive::upload::MOST_FILES;
use crate::service::error::Error;

const BROWSER_COOKIE: &str = "__Host-browser";
const DESK_COOKIE: &str = "__Host-desk";
/// The longest that Chromium keeps a cookie. Each page begins it anew.
const PAIRED_DAYS: u32 = 400;
/// A browser asks for news, and the answer waits until there is some or this many looks have found none.
const LOOKS: u32 = 25;
const BETWEEN_LOOKS: Duration = Duration::from_secs(1);

/// The other end of a connection.
pub struct Peer {
    pub from: IpAddr,
    /// The station's own address that it came to.
    pub reached: IpAddr,
    pub is_paired: AtomicBool,
}

/// A status, and the key of the message that explains it.
struct Denial(StatusCode, &'static str);

const FORBIDDEN: Denial = Denial(StatusCode::FORBIDDEN, "web-refused");
const NOT_FOUND: Denial = Denial(StatusCode::NOT_FOUND, "web-not-found");
const TOO_MANY: Denial = Denial(StatusCode::TOO_MANY_REQUESTS, "web-too-many");

impl From<anyhow::Error> for Denial {
    fn from(error: anyhow::Error) -> Self {
        tracing::warn!("a browser could not be served: {error:#}");
        Self(StatusCode::SERVICE_UNAVAILABLE, "web-no-data")
    }
}

type Form = HashMap<String, String>;

pub async fn answer(site: &Arc<Site>, peer: &Peer, request: Request<Incoming>) -> Response {
    let (head, body) = request.into_parts();
    let asked = Asked { site, language: language(&head), head };
    asked
        .route(peer, body)
        .await
        .unwrap_or_else(|Denial(status, key)| responses::page(status, pages::denial(asked.language, key)))
}

/// The first of the browser's languages that Sayso has. A stranger is not told the station's own.
fn language(head: &Parts) -> Language {
    let wanted = head.headers.get(header::ACCEPT_LANGUAGE).and_then(|value| value.to_str().ok()).unwrap_or_default();
    wanted.split(',').find_map(|tag| tag.trim().split(['-', ';']).next()?.parse().ok()).unwrap_or_default()
}

struct Asked<'a> {
    site: &'a Arc<Site>,
    head: Parts,
    language: Language,
}

impl Asked<'_> {
    fn header(&self, name: &str) -> Option<&str> {
        self.head.headers.get(name)?.to_str().ok()
    }

    fn cookie(&self, name: &str) -> Option<&str> {
        self.header("cookie")?.split(';').find_map(|pair| pair.trim().strip_prefix(name)?.strip_prefix('='))
    }

    fn query(&self, name: &str) -> String {
        parse(self.head.uri.query().unwrap_or_default().as_bytes()).remove(name).unwrap_or_default()
    }

    /// Another site may link to the desk, and do nothing else.
    fn is_from_here(&self, host: &str) -> bool {
        let is_link = self.head.method == Method::GET && self.head.uri.path() == "/";
        let is_own_site = self.header("sec-fetch-site").is_none_or(|site| ["same-origin", "none"].contains(&site));
        let origin = self.header("origin").map(|origin| origin.strip_prefix("https://") == Some(host));
        is_link || (is_own_site && origin.unwrap_or(self.head.method == Method::GET))
    }

    async fn route(&self, peer: &Peer, body: Incoming) -> Result<Response, Denial> {
        let known = self.site.gate.known()?;
        let secret = self.cookie(BROWSER_COOKIE).unwrap_or_default();
        let browser = known.browser(secret);
        peer.is_paired.store(browser.is_some(), Ordering::Relaxed);
        if !self.site.allows(browser.map_or(Asker::Stranger(peer.from), |browser| Asker::Browser(browser.number))) {
            return Err(TOO_MANY);
        }
        let host = self.header("host").unwrap_or_default();
        if !host.parse::<Authority>().is_ok_and(|it| !host.contains('@') && known.answers_to(it.host(), peer.reached)) {
            return Err(Denial(StatusCode::MISDIRECTED_REQUEST, "web-unknown-name"));
        }
        if !self.is_from_here(host) {
            return Err(FORBIDDEN);
        }
        let asset = |kind, body: Bytes| Ok(responses::content(StatusCode::OK, kind, body));
        match (&self.head.method, self.head.uri.path(), browser) {
            (&Method::GET, "/desk.css", _) => asset("text/css; charset=utf-8", pages::STYLE.into()),
            (&Method::GET, "/desk.js", _) => asset("text/javascript; charset=utf-8", pages::SCRIPT.into()),
            (&Method::GET, "/certificate", _) => asset("application/octet-stream", known.certificate.clone().into())
                .map(|file| responses::named(file, "attachment", "sayso-station.crt")),
            (&Method::GET, "/", None) => Ok(responses::page(StatusCode::OK, pages::pairing(self.language, "", None))),
            (&Method::POST, "/pair", None) => self.pair(peer, body).await,
            (_, _, None) => Err(FORBIDDEN),
            (&Method::POST, "/pair", Some(_)) => Ok(responses::to_the_desk()),
            (&Method::GET, "/", Some(browser)) => {
                Ok(responses::with_cookie(self.show(browser).await?, BROWSER_COOKIE, secret, Some(PAIRED_DAYS)))
            }
            (&Method::POST, "/press", Some(browser)) => self.press(browser, form(body).await?).await,
            (&Method::POST, "/upload", Some(browser)) => self.upload(browser, body).await,
            (&Method::POST, "/stir", Some(browser)) => {
                self.at_desk(browser, BrowserDesk::stir).await.map(|()| responses::nothing())
            }
            (&Method::GET, "/news", Some(browser)) => self.news(browser).await,
            (&Method::GET, "/download", Some(browser)) => self.download(browser, false).await,
            (&Method::GET, "/print", Some(browser)) => self.download(browser, true).await,
            _ => Err(NOT_FOUND),
        }
    }

    async fn pair(&self, peer: &Peer, body: Incoming) -> Result<Response, Denial> {
        if !self.site.allows(Asker::Guesser(peer.from)) {
            return Err(TOO_MANY);
        }
        let (mut form, site) = (form(body).await?, self.site.clone());
        let [code, name] = ["code", "name"].map(|field| form.remove(field).unwrap_or_default());
        let typed = name.clone();
        match spawn_blocking(move || site.gate.pair(&code, &typed)).await.map_err(anyhow::Error::from)? {
            Ok(secret) => {
                Ok(responses::with_cookie(responses::to_the_desk(), BROWSER_COOKIE, &secret, Some(PAIRED_DAYS)))
            }
            Err(Error::Refused(refusal)) => {
                Ok(responses::page(StatusCode::FORBIDDEN, pages::pairing(self.language, &name, Some(&refusal))))
            }
            Err(Error::Failed(cause)) => Err(cause.into()),
        }
    }

    /// Works on a browser's desk, off this thread and one job at a time. A desk that fails is put away.
    async fn in_slot<T: Send + 'static>(
        slot: Slot,
        work: impl FnOnce(&mut Option<BrowserDesk>) -> anyhow::Result<T> + Send + 'static,
    ) -> Result<T, Denial> {
        let mut slot = slot.lock_owned().await;
        let job = move || {
            let mut desk = slot.take();
            let outcome = work(&mut desk)?;
            *slot = desk;
            anyhow::Ok(outcome)
        };
        Ok(spawn_blocking(job).await.map_err(anyhow::Error::from)??)
    }

    /// Only for a request with that desk's own cookie.
    async fn at_desk<T: Send + 'static>(
        &self,
        browser: &Browser,
        work: impl FnOnce(&mut BrowserDesk) -> anyhow::Result<T> + Send + 'static,
    ) -> Result<T, Denial> {
        let secret = self.cookie(DESK_COOKIE).unwrap_or_default().to_owned();
        let outcome = Self::in_slot(self.site.slot(browser.number), move |slot| {
            let Some(desk) = slot.as_mut().filter(|desk| is_same(&desk.secret, &secret)) else { return Ok(None) };
            desk.last_asked_for = Instant::now();
            work(desk).map(Some)
        });
        outcome.await?.ok_or(FORBIDDEN)
    }

    /// A browser that has no desk, or has been closed since it had one, gets a new one that is locked.
    async fn show(&self, browser: &Browser) -> Result<Response, Denial> {
        let secret = self.cookie(DESK_COOKIE).unwrap_or_default().to_owned();
        let (shared, name, language) = (self.site.shared.clone(), browser.name.clone(), self.language);
        Self::in_slot(self.site.slot(browser.number), move |slot| {
            slot.take_if(|desk| !is_same(&desk.secret, &secret) || desk.catch_up().is_err());
            let desk = match slot {
                Some(desk) => desk,
                none => none.insert(BrowserDesk::open(&shared, &name, language)?),
            };
            desk.last_asked_for = Instant::now();
            Ok(responses::with_cookie(
                responses::page(StatusCode::OK, pages::desk(desk)),
                DESK_COOKIE,
                &desk.secret,
                None,
            ))
        })
        .await
    }

    async fn press(&self, browser: &Browser, mut form: Form) -> Result<Response, Denial> {
        let turn = form.remove("turn").unwrap_or_default();
        let pressed = self.at_desk(browser, move |desk| {
            let event = match (form.remove("press"), form.remove("text")) {
                _ if !is_same(&desk.turn, &turn) => return outdated(desk).map(Some),
                (None, Some(text)) if desk.view.field.is_some() => Event::Key(Move::Enter(text)),
                (Some(id), _) if desk.view.move_of(&id).is_some() => Event::Pressed(id),
                _ => return Ok(None),
            };
            desk.act(event)?;
            Ok(Some(responses::with_cookie(responses::to_the_desk(), DESK_COOKIE, &desk.secret, None)))
        });
        pressed.await?.ok_or(FORBIDDEN)
    }

    /// Nothing is read unless the page that is shown takes files.
    async fn upload(&self, browser: &Browser, body: Incoming) -> Result<Response, Denial> {
        let turn = self.query("turn");
        // Beginning a turn uses this one up, so that a browser sends one upload at a time.
        let may = self.at_desk(browser, move |desk| {
            let may = desk.view.upload.is_some() && is_same(&desk.turn, &turn);
            may.then(|| desk.act(Event::Stirred)).transpose()
        });
        may.await?.ok_or(FORBIDDEN)?;
        let boundary =
            multer::parse_boundary(self.header("content-type").unwrap_or_default()).map_err(|_| FORBIDDEN)?;
        let files = match timeout(limits::UPLOAD_PATIENCE, files(body, boundary)).await.map_err(|_| FORBIDDEN)? {
            Ok(files) if files.len() <= MOST_FILES => Ok(files),
            Ok(_) | Err(multer::Error::StreamSizeExceeded { .. }) => Err(Refusal::UploadTooLarge),
            Err(_) => return Err(FORBIDDEN),
        };
        self.at_desk(browser, move |desk| desk.receive(files)).await.map(|()| responses::to_the_desk())
    }

    async fn news(&self, browser: &Browser) -> Result<Response, Denial> {
        for _ in 0..LOOKS {
            if !self.site.gate.known()?.is_paired(browser.number) {
                return Err(FORBIDDEN);
            }
            let seen = self.query("seen");
            let changed = self.at_desk(browser, move |desk| {
                desk.catch_up()?;
                Ok((pages::state(desk) != seen).then(|| pages::desk(desk)))
            });
            if let Some(page) = changed.await? {
                return Ok(responses::page(StatusCode::OK, page));
            }
            sleep(BETWEEN_LOOKS).await;
        }
        Ok(responses::nothing())
    }

    async fn download(&self, browser: &Browser, to_print: bool) -> Result<Response, Denial> {
        let token = self.query("file");
        let file = self.at_desk(browser, move |desk| {
            desk.catch_up()?;
            let saved = desk.saved.clone().filter(|saved| is_same(&saved.token, &token));
            Ok(saved.map(|saved| responses::file(saved, to_print)).transpose()?)
        });
        file.await?.ok_or(FORBIDDEN)
    }
}

fn outdated(desk: &mut BrowserDesk) -> anyhow::Result<Response> {
    desk.act(Event::Outdated)?;
    Ok(responses::page(StatusCode::CONFLICT, pages::desk(desk)))
}

/// In a time that does not tell how much of a secret was right.
fn is_same(secret: &str, given: &str) -> bool {
    secret.len() == given.len() && openssl::memcmp::eq(secret.as_bytes(), given.as_bytes())
}

fn parse(encoded: &[u8]) -> Form {
    form_urlencoded::parse(encoded).into_owned().collect()
}

async fn form(body: Incoming) -> Result<Form, Denial> {
    let read = timeout(limits::PATIENCE, Limited::new(body, limits::FORM_BYTES).collect()).await;
    let bytes = read.map_err(|_| Denial(StatusCode::REQUEST_TIMEOUT, "web-refused"))?;
    Ok(parse(&bytes.map_err(|_| Denial(StatusCode::PAYLOAD_TOO_LARGE, "web-refused"))?.to_bytes()))
}

/// Each with its name. It stops at one more than there may be.
async fn files(body: Incoming, boundary: String) -> multer::Result<Vec<(String, Bytes)>> {
    let limit = multer::Constraints::new().size_limit(multer::SizeLimit::new().whole_stream(limits::UPLOAD_BYTES));
    let (mut parts, mut files) =
        (multer::Multipart::with_constraints(body.into_data_stream(), boundary, limit), Vec::new());
    while files.len() <= MOST_FILES
        && let Some(part) = parts.next_field().await?
    {
        // A field in which nothing was chosen comes with an empty name.
        if let Some(name) = part.file_name().filter(|name| !name.is_empty()).map(str::to_owned) {
            files.push((name, part.bytes().await?));
        }
    }
    Ok(files)
}
