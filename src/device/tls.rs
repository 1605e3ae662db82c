//! How the station protects a connection that it makes.

use anyhow::Result;
use openssl::ssl::{SslConnector, SslConnectorBuilder, SslMethod, SslVersion};
use openssl::x509::X509;

/// It checks the other side's certificate against the system's authorities and these.
pub fn client(authorities: Vec<X509>) -> Result<SslConnectorBuilder> {
    let mut tls = SslConnector::builder(SslMethod::tls_client())?;
    tls.set_min_proto_version(Some(SslVersion::TLS1_2))?;
    for authority in authorities {
        tls.cert_store_mut().add_cert(authority)?;
    }
    Ok(tls)
}
