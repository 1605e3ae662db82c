//! Where the server is, and how the connection to it is protected.

use std::fs;
use std::net::IpAddr;
use std::os::unix::fs::PermissionsExt;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};
use openssl::x509::X509;
use openssl::x509::store::X509StoreBuilder;
use percent_encoding::percent_decode_str;
use postgres_openssl::MakeTlsConnector;
use regex_lite::Regex;
use tokio_postgres::config::{Host, SslMode};

use crate::core::config::Server;
use crate::device::tls;
use crate::storage::text_file::{decode, read_bytes, read_text};

pub struct Address {
    pub postgres: tokio_postgres::Config,
    /// Whose certificates are trusted, in place of the system's.
    authority: Option<PathBuf>,
    /// Whose are trusted beside the system's.
    own_authority: Option<PathBuf>,
}

/// Takes a parameter that the driver does not know out of a URL or a list of `key=value`.
fn take_parameter(text: &mut String, name: &str) -> Option<String> {
    let pattern = Regex::new(&format!(r"(^|[?&\s]){name}\s*=\s*('[^']*'|[^&\s]*)&?")).ok()?;
    let found = pattern.captures(text)?;
    let (whole, value) = (found.get(1)?.end()..found.get(0)?.end(), found[2].trim_matches('\'').to_owned());
    text.replace_range(whole, "");
    text.truncate(text.trim_end_matches(['?', '&']).len());
    let is_url = text.starts_with("postgres://") || text.starts_with("postgresql://");
    Some(if is_url { percent_decode_str(&value).decode_utf8_lossy().into_owned() } else { value })
}

fn is_on_this_machine(postgres: &tokio_postgres::Config) -> bool {
    let is_here = |host: &Host| match host {
        Host::Unix(_) => true,
        Host::Tcp(name) => name == "localhost" || name.parse().is_ok_and(|address: IpAddr| address.is_loopback()),
    };
    match postgres.get_hostaddrs() {
        [] => postgres.get_hosts().iter().all(is_here),
        addresses => addresses.iter().all(IpAddr::is_loopback),
    }
}

fn read_password(file: &Path) -> Result<String> {
    let text = read_text(file, 4096)?;
    let is_private = fs::metadata(file)?.permissions().mode() & 0o007 == 0;
    ensure!(is_private, "anyone on this computer can read the password in {}; run chmod 600 on it", file.display());
    Ok(text.trim_end_matches('\n').to_owned())
}

/// As text, or the one of a binary file, which is what Windows exports unless told otherwise.
pub fn certificates_in(file: &Path) -> Result<Vec<X509>> {
    let bytes = read_bytes(file, 1 << 20)?;
    let as_text = || X509::stack_from_pem(decode(&bytes).ok()?.as_bytes()).ok();
    Ok(X509::from_der(&bytes).ok().map(|one| vec![one]).or_else(as_text).unwrap_or_default())
}

impl Address {
    /// No message repeats any part of the address, which may hold a password.
    pub fn of(server: &Server) -> Result<Self> {
        let mut text = server.address().context("no server is set")?.to_owned();
        let (mode, authority) = (take_parameter(&mut text, "sslmode"), take_parameter(&mut text, "sslrootcert"));
        let has_host = |it: &tokio_postgres::Config| it.get_hosts().len() + it.get_hostaddrs().len() > 0;
        let parsed = text.parse::<tokio_postgres::Config>().ok().filter(has_host);
        let mut postgres =
            parsed.context("the server's address is not of the form postgres://ROLE@HOST:PORT/DATABASE, or has an unsupported parameter")?;
        let authority = server.ca_file.clone().or(authority.filter(|name| name != "system").map(PathBuf::from));
        // PostgreSQL's own `require` checks no certificate. Here every TLS connection does.
        let needs_tls = match (mode.as_deref(), is_on_this_machine(&postgres)) {
            (Some("disable"), false) => bail!("sslmode=disable is refused: a server on another machine needs TLS"),
            (Some("disable"), true) => false,
            (None | Some("allow" | "prefer"), is_here) => !is_here || authority.is_some(),
            (Some("require" | "verify-ca" | "verify-full"), _) => true,
            (Some(_), _) => bail!("the address has an unknown sslmode; leave it out, or write verify-full"),
        };
        postgres.ssl_mode(if needs_tls { SslMode::Require } else { SslMode::Disable }).application_name("sayso");
        if let Some(password) = &server.password {
            postgres.password(password.text());
        } else if let Some(file) = &server.password_file {
            postgres.password(read_password(file)?);
        } else if let (None, Ok(password)) = (postgres.get_password(), std::env::var("PGPASSWORD")) {
            postgres.password(password);
        }
        Ok(Self { postgres, authority, own_authority: server.own_authority.clone() })
    }

    /// It checks the certificate's chain, and that it is for the host's name.
    pub fn tls(&self) -> Result<MakeTlsConnector> {
        let own = self.own_authority.as_deref().filter(|_| self.authority.is_none());
        let mut connector = tls::client(own.map(certificates_in).transpose()?.unwrap_or_default())?;
        if let Some(file) = &self.authority {
            let certificates = certificates_in(file)?;
            ensure!(!certificates.is_empty(), "{} holds no certificate in PEM form", file.display());
            let mut trusted = X509StoreBuilder::new()?;
            certificates.into_iter().try_for_each(|certificate| trusted.add_cert(certificate))?;
            connector.set_cert_store(trusted.build());
        }
        Ok(MakeTlsConnector::new(connector.build()))
    }
}

#[cfg(test)]
#[test]
fn a_certificates_path_is_decoded_in_a_url_only() {
    let path = |url: &str| Address::of(&Server { url: Some(url.into()), ..Server::default() }).unwrap().authority;
    assert_eq!(path("postgres://a@db.example/d?sslrootcert=%2Fz%C3%BCrich%20%26%2525"), Some("/zürich &%25".into()));
    assert_eq!(path("host=db.example sslrootcert=/a%41.pem"), Some("/a%41.pem".into()));
}

#[cfg(test)]
#[test]
fn only_a_server_on_this_machine_goes_without_tls() {
    let read = |url: &str| Address::of(&Server { url: Some(url.into()), ..Server::default() });
    let plain = [
        "postgres://a@127.0.0.1/d",
        "postgres://a@[::1]:5/d?sslmode=prefer",
        "host=/run/postgresql sslmode=disable user=a",
    ];
    let secured = [
        "postgres://a@db.example/d",
        "postgres://a@db.example/d?sslmode=allow&connect_timeout=3",
        "postgres://a@localhost,db.example/d",
        "postgres://a@localhost.example/d",
        "host=localhost hostaddr=192.0.2.1",
        "host=localhost sslmode = require",
        "postgres://a@localhost/d?sslrootcert=/ca.pem&sslmode=verify-full",
    ];
    for (urls, mode) in [(&plain[..], SslMode::Disable), (&secured, SslMode::Require)] {
        for url in urls.iter() {
            assert_eq!(read(url).unwrap().postgres.get_ssl_mode(), mode, "{url}");
        }
    }
    for url in
        ["postgres://a:hush@db.example/d?sslmode=disable", "postgres://a:hush@db:port/d", "hush", "mysql://a:hush@db/d"]
    {
        assert!(!format!("{:?}", read(url).err().unwrap()).contains("hush"));
    }
}
