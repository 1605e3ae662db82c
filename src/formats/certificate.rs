//! The certificate with which a station proves itself to browsers, together with its key.

use std::net::IpAddr;
use std::path::Path;
use std::sync::Arc;

use anyhow::{Context, Result};
use jiff::Timestamp;
use jiff::tz::TimeZone;
use openssl::asn1::Asn1Time;
use openssl::bn::{BigNum, MsbOption};
use openssl::ec::{EcGroup, EcKey};
use openssl::hash::MessageDigest;
use openssl::nid::Nid;
use openssl::pkey::{PKey, Private};
use openssl::x509::extension::{BasicConstraints, ExtendedKeyUsage, KeyUsage, SubjectAlternativeName};
use openssl::x509::{GeneralName, X509, X509Name};
use tokio_rustls::rustls::ServerConfig;
use tokio_rustls::rustls::crypto::ring;
use tokio_rustls::rustls::pki_types::PrivateKeyDer;

use crate::core::refusal::Refusal;
use crate::core::web::Certificate;
use crate::storage::text_file::read_text;

const LARGEST_FILE: u64 = 64 << 10;
/// Fixed, since the station's clock may be wrong, and long, since nobody is there to renew it.
const VALID: [&str; 2] = ["20250101000000Z", "20491231000000Z"];

pub struct Credentials {
    /// The station's certificate, and then those that vouch for it.
    chain: Vec<X509>,
    key: PKey<Private>,
}

impl Credentials {
    /// One that signs itself. It is no authority, so trusting it lets it vouch for nothing else.
    pub fn new(names: &[String]) -> Result<Self> {
        let key = PKey::from_ec_key(EcKey::generate(&*EcGroup::from_curve_name(Nid::X9_62_PRIME256V1)?)?)?;
        let mut serial = BigNum::new()?;
        serial.rand(120, MsbOption::ONE, false)?;
        // Windows tells trusted certificates apart by their subjects.
        let mut subject = X509Name::builder()?;
        subject
            .append_entry_by_nid(Nid::COMMONNAME, &format!("Sayso station {:.8}", serial.to_hex_str()?.to_string()))?;
        let subject = subject.build();

        let mut own = X509::builder()?;
        own.set_version(2)?;
        own.set_serial_number(&*serial.to_asn1_integer()?)?;
        own.set_subject_name(&subject)?;
        own.set_issuer_name(&subject)?;
        own.set_not_before(&*Asn1Time::from_str_x509(VALID[0])?)?;
        own.set_not_after(&*Asn1Time::from_str_x509(VALID[1])?)?;
        own.set_pubkey(&key)?;
        own.append_extension(BasicConstraints::new().critical().build()?)?;
        own.append_extension(KeyUsage::new().critical().digital_signature().build()?)?;
        own.append_extension(ExtendedKeyUsage::new().server_auth().build()?)?;
        let mut others = SubjectAlternativeName::new();
        for name in names {
            if name.parse::<IpAddr>().is_ok() {
                others.ip(name)
            } else {
                others.dns(name)
            };
        }
        own.append_extension(others.build(&own.x509v3_context(None, None))?)?;
        own.sign(&key, MessageDigest::sha256())?;
        Ok(Self { chain: vec![own.build()], key })
    }

    pub fn is_in(file: &Path) -> bool {
        read_text(file, LARGEST_FILE).is_ok_and(|text| text.contains("PRIVATE KEY-----"))
    }

    pub fn read(file: &Path) -> Result<Self> {
        Self::from_pem(&read_text(file, LARGEST_FILE)?)
    }

    /// The key and the certificates may stand in any order.
    pub fn from_pem(text: &str) -> Result<Self> {
        let read = || {
            // Without a callback, OpenSSL would ask for a password on the terminal.
            let key = PKey::private_key_from_pem_callback(text.as_bytes(), |_| Ok(0)).ok()?;
            let mut chain = X509::stack_from_pem(text.as_bytes()).ok()?;
            let own = chain.iter().position(|one| one.public_key().is_ok_and(|public| public.public_eq(&key)))?;
            chain[..=own].rotate_right(1);
            Some(Self { chain, key }).filter(|read| !read.names().is_empty() && read.for_tls().is_ok())
        };
        read().context(Refusal::BadCertificate)
    }

    pub fn to_pem(&self) -> Result<String> {
        let chain = self.chain.iter().map(|one| one.to_pem());
        let parts: Result<Vec<_>, _> = chain.chain([self.key.private_key_to_pem_pkcs8()]).collect();
        Ok(String::from_utf8(parts?.concat())?)
    }

    /// The certificate alone, for a computer that is to trust it.
    pub fn public_pem(&self) -> Result<Vec<u8>> {
        Ok(self.chain[0].to_pem()?)
    }

    pub fn for_tls(&self) -> Result<ServerConfig> {
        let chain = self.chain.iter().map(|one| Ok(one.to_der()?.into())).collect::<Result<_>>()?;
        let key = PrivateKeyDer::Pkcs8(self.key.private_key_to_pkcs8()?.into());
        #[expect(deprecated, reason = "ring has no post-quantum key exchange, but what has is a large C library")]
        let tls = ServerConfig::builder_with_provider(Arc::new(ring::default_provider()));
        Ok(tls.with_safe_default_protocol_versions()?.with_no_client_auth().with_single_cert(chain, key)?)
    }

    pub fn names(&self) -> Vec<String> {
        let text = |name: GeneralName| match name.ipaddress() {
            Some(bytes) => {
                let address = <[u8; 4]>::try_from(bytes).map(IpAddr::from);
                Some(address.or(<[u8; 16]>::try_from(bytes).map(IpAddr::from)).ok()?.to_string())
            }
            None => name.dnsname().map(str::to_ascii_lowercase),
        };
        self.chain[0].subject_alt_names().into_iter().flatten().filter_map(text).collect()
    }

    pub fn describe(&self, is_clinics: bool) -> Result<Certificate> {
        let days = Asn1Time::from_unix(0)?.diff(self.chain[0].not_after())?.days;
        let until = Timestamp::from_second(i64::from(days) * 24 * 3600).unwrap_or(Timestamp::MAX);
        Ok(Certificate {
            fingerprint: hex::encode(self.chain[0].digest(MessageDigest::sha256())?),
            names: self.names(),
            until: TimeZone::UTC.to_datetime(until).date(),
            is_clinics,
        })
    }
}
