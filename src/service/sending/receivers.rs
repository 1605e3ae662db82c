//! Hands one message to the receiver at the end of a route.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, anyhow, ensure};
use openssl::ssl::{SslConnector, SslConnectorBuilder};
use openssl::x509::X509;
use serde_json::Value;

use crate::core::config::{HostAndPort, Routes};
use crate::core::refusal::Refusal;
use crate::core::sending::{Obstacle, Purport, Route};
use crate::device::fhir_server::{Answer, FhirServer, SignIn, SigningKey};
use crate::device::{mllp, tls};
use crate::formats::export::fhir::RESULTS;
use crate::formats::sending::{Parcel, fhir, folder, hl7};
use crate::storage::data_folder::DataFolder;
use crate::storage::files::write_for_others;
use crate::storage::sharing::certificates_in;

const SYSTEMS_AUTHORITIES: &str = "/etc/ssl/certs/ca-certificates.crt";
/// What a FHIR server answers where the fault is in the resource, and trying again would not help.
const REFUSALS: [u16; 5] = [400, 409, 412, 413, 422];

pub enum Setback {
    /// The route does not work just now. What had gone out may have arrived.
    Trouble(anyhow::Error),
    Blocked(Obstacle),
    Refused {
        reason: String,
        took_nothing: bool,
    },
}

impl From<anyhow::Error> for Setback {
    fn from(error: anyhow::Error) -> Self {
        Self::Trouble(error)
    }
}

pub enum Receiver<'a> {
    Folder(PathBuf),
    Hl7(&'a HostAndPort, Option<SslConnector>, &'a Routes),
    /// With the system of the record numbers.
    Fhir(Box<FhirServer>, &'a str),
}

/// It is made when it is first needed.
pub fn signing_key(data: &DataFolder) -> Result<SigningKey> {
    let mut pem = String::new();
    data.change_keyring(|keyring| {
        pem = keyring.signing_key.take().map_or_else(SigningKey::new_as_pem, Ok)?;
        keyring.signing_key = Some(pem.clone());
        Ok(())
    })?;
    SigningKey::from_pem(&pem)
}

/// The one that an administrator installed, if any.
fn own_authority(data: &DataFolder) -> Result<Vec<X509>> {
    if data.authority().exists() { certificates_in(&data.authority()) } else { Ok(Vec::new()) }
}

impl<'a> Receiver<'a> {
    pub fn new(data: &DataFolder, routes: &'a Routes, route: Route) -> Result<Self> {
        Ok(match route {
            Route::Folder => {
                let folder = &routes.folder.as_ref().context(Refusal::NoRoute)?.0;
                Refusal::NoFolder(folder.display().to_string()).unless(folder.is_dir())?;
                Refusal::OwnFile(folder.display().to_string()).unless(!data.owns(&folder.join("result.pdf")))?;
                Self::Folder(folder.clone())
            }
            Route::Hl7 => {
                let tls = routes
                    .hl7_tls
                    .then(|| tls::client(own_authority(data)?))
                    .transpose()?
                    .map(SslConnectorBuilder::build);
                Self::Hl7(routes.hl7.as_ref().context(Refusal::NoRoute)?, tls, routes)
            }
            Route::Fhir => {
                ensure!(
                    !routes.fhir_system.is_empty(),
                    "the system of the record numbers, send.fhir_system, is not set"
                );
                let sign_in = match routes.fhir_client.clone() {
                    client if client.is_empty() => data.keyring().fhir_token.map_or(SignIn::None, SignIn::Token),
                    client => SignIn::Smart { client, key: signing_key(data)? },
                };
                let mut authorities = own_authority(data)?;
                if !authorities.is_empty() {
                    authorities.extend(certificates_in(Path::new(SYSTEMS_AUTHORITIES)).unwrap_or_default());
                }
                let address = routes.fhir.as_ref().context(Refusal::NoRoute)?;
                Self::Fhir(
                    Box::new(FhirServer::new(address, sign_in, &authorities, routes.patience())?),
                    &routes.fhir_system,
                )
            }
        })
    }

    pub fn try_out(&mut self) -> Result<()> {
        match self {
            Self::Folder(folder) => {
                let probe = tempfile::NamedTempFile::new_in(&folder).and_then(|file| file.as_file().sync_all());
                probe.with_context(|| format!("cannot write in {}", folder.display()))
            }
            Self::Hl7(address, tls, routes) => {
                mllp::Connection::open(address, tls.as_ref(), routes.patience()).map(drop)
            }
            Self::Fhir(server, system) => {
                let nobody = search(server, "Patient", system, &uuid::Uuid::new_v4().to_string())?;
                let is_heeded = fhir::found(&nobody, "Patient").is_some_and(|found| found.is_empty());
                is_heeded.then_some(()).context("the server does not search by identifier")
            }
        }
    }

    /// Calls `begin` just before anything of the result leaves the station.
    pub fn take(&mut self, parcel: &Parcel, begin: &mut dyn FnMut() -> Result<()>) -> Result<(), Setback> {
        match self {
            Self::Folder(folder) => Ok(begin().and_then(|()| leave_in(folder, parcel))?),
            Self::Hl7(address, tls, routes) => {
                let message = hl7::message(parcel, routes).map_err(Setback::Blocked)?;
                let connection = mllp::Connection::open(address, tls.as_ref(), routes.patience())?;
                begin()?;
                let answer = hl7::acknowledgement(&connection.exchange(&message)?, &parcel.message.id)?;
                answer.map_err(|reason| Setback::Refused { reason, took_nothing: true })
            }
            Self::Fhir(server, system) => {
                let to = &parcel.message.to;
                let patient = match parcel.message.purport.withdraws() {
                    true => None,
                    false => Some(
                        fhir::matched(&search(server, "Patient", system, &to.number)?, system, to)
                            .map_err(Setback::Blocked)?,
                    ),
                };
                begin()?;
                fhir::withdrawn(parcel).into_iter().try_for_each(|(kind, key)| mark_as_error(server, kind, &key))?;
                patient.map_or(Ok(()), |patient| {
                    fhir::store(parcel, &patient, &mut |kind, key, resource| store(server, kind, key, &resource))
                })
            }
        }
    }
}

/// The data file comes last, so whoever waits for that finds the PDF too.
fn leave_in(place: &Path, parcel: &Parcel) -> Result<()> {
    let (stem, name) = (folder::stem(parcel), folder::name(parcel));
    if parcel.message.purport != Purport::New {
        // What nobody has fetched yet is out of date, and must not be filed after this.
        let is_outdated = |file: &str| file.starts_with(&stem) && !file.starts_with(&name);
        for entry in place.read_dir()?.flatten().filter(|entry| is_outdated(&entry.file_name().to_string_lossy())) {
            let _ = fs::remove_file(entry.path());
        }
    }
    let written = write_for_others(&place.join(format!("{name}.pdf")), &parcel.pdf).and_then(|()| {
        write_for_others(&place.join(format!("{name}.json")), format!("{:#}\n", folder::data(parcel)).as_bytes())
    });
    // The files' names hold a record number, which must stay out of the log.
    written.with_context(|| format!("cannot write in {}", place.display()))
}

fn search(server: &mut FhirServer, kind: &str, system: &str, value: &str) -> Result<Value> {
    let Answer { status, body, .. } = server.ask(&fhir::by_identifier(kind, system, value), None)?;
    ensure!(status == 200, "the server answered a search with {}", fhir::refusal(status, &body));
    ensure!(fhir::found(&body, kind).is_some(), "the server's answer to a search is not FHIR");
    Ok(body)
}

fn put(server: &mut FhirServer, path: &str, resource: &Value) -> Result<Answer, Setback> {
    let answer = server.ask(path, Some(resource))?;
    let reason = fhir::refusal(answer.status, &answer.body);
    match answer.status {
        200 | 201 => Ok(answer),
        status if REFUSALS.contains(&status) => Err(Setback::Refused { reason, took_nothing: false }),
        _ => Err(anyhow!("the server answered {reason}").into()),
    }
}

/// A conditional update makes the resource or replaces it, so repeating it makes no duplicate.
fn store(server: &mut FhirServer, kind: &str, key: &str, resource: &Value) -> Result<String, Setback> {
    let Answer { body, location, .. } = put(server, &fhir::by_identifier(kind, RESULTS, key), resource)?;
    let id = if body["resourceType"] == kind {
        fhir::id_of(&body).filter(|_| fhir::has_identifier(&body, RESULTS, key))
    } else {
        location
            .as_deref()
            .and_then(|place| place.split('/').skip_while(|part| *part != kind).nth(1))
            .filter(|id| fhir::is_id(id))
    };
    Ok(format!("{kind}/{}", id.context("the server's answer is not about what it was sent")?))
}

fn mark_as_error(server: &mut FhirServer, kind: &str, key: &str) -> Result<(), Setback> {
    let answer = search(server, kind, RESULTS, key)?;
    for resource in fhir::found(&answer, kind).into_iter().flatten().filter(|it| fhir::has_identifier(it, RESULTS, key))
    {
        let path = format!("{kind}/{}", fhir::id_of(resource).context("the server gave a resource no id")?);
        let mut marked = resource.clone();
        marked["status"] = "entered-in-error".into();
        put(server, &path, &marked)?;
    }
    Ok(())
}
