//! Requests to a FHIR server, signed in with a fixed token or by SMART Backend Services.

use std::time::{Duration, Instant};

use anyhow::{Context, Result, ensure};
use openssl::hash::MessageDigest;
use openssl::pkey::{PKey, Private};
use openssl::rsa::Rsa;
use openssl::sign::Signer;
use openssl::x509::X509;
use serde_json::{Value, json};
use ureq::Agent;
use ureq::http::{Request, Response};
use ureq::tls::{Certificate, RootCerts, TlsConfig, TlsProvider};

use super::clock;
use crate::core::config::WebAddress;

const KIND: &str = "application/fhir+json";
const LONGEST_ANSWER: u64 = 8 << 20;
const SCOPES: &str = "system/Patient.read system/QuestionnaireResponse.read system/QuestionnaireResponse.write \
                      system/Observation.read system/Observation.write system/DiagnosticReport.read system/DiagnosticReport.write";
/// A server takes an assertion that is valid for five minutes at most.
const ASSERTION_SECONDS: i64 = 240;

pub enum SignIn {
    None,
    Token(String),
    Smart { client: String, key: SigningKey },
}

/// What the station signs its assertions with, by RS384.
pub struct SigningKey(PKey<Private>);

impl SigningKey {
    pub fn new_as_pem() -> Result<String> {
        Ok(String::from_utf8(PKey::from_rsa(Rsa::generate(2048)?)?.private_key_to_pem_pkcs8()?)?)
    }

    pub fn from_pem(pem: &str) -> Result<Self> {
        Ok(Self(PKey::private_key_from_pem(pem.as_bytes())?))
    }

    fn id(&self) -> Result<String> {
        Ok(hex::encode(&openssl::sha::sha256(&self.0.public_key_to_der()?)[..8]))
    }

    /// Its public half as a JSON Web Key Set, which the server is given once.
    pub fn public(&self) -> Result<Value> {
        let key = self.0.rsa()?;
        let (n, e) = (base64url(key.n().to_vec()), base64url(key.e().to_vec()));
        Ok(json!({ "keys": [{ "kty": "RSA", "alg": "RS384", "use": "sig", "kid": self.id()?, "n": n, "e": e }] }))
    }

    fn assertion(&self, client: &str, audience: &str) -> Result<String> {
        let head = json!({ "alg": "RS384", "typ": "JWT", "kid": self.id()? });
        let expiry = clock::now().at.as_second() + ASSERTION_SECONDS;
        let claims =
            json!({ "iss": client, "sub": client, "aud": audience, "exp": expiry, "jti": uuid::Uuid::new_v4() });
        let signed = format!("{}.{}", base64url(head.to_string()), base64url(claims.to_string()));
        let signature = Signer::new(MessageDigest::sha384(), &self.0)?.sign_oneshot_to_vec(signed.as_bytes())?;
        Ok(format!("{signed}.{}", base64url(signature)))
    }
}

fn base64url(bytes: impl AsRef<[u8]>) -> String {
    openssl::base64::encode_block(bytes.as_ref()).replace('+', "-").replace('/', "_").replace('=', "")
}

pub struct Answer {
    pub status: u16,
    /// Null where it is no JSON.
    pub body: Value,
    pub location: Option<String>,
}

pub struct FhirServer {
    agent: Agent,
    base: String,
    sign_in: SignIn,
    /// The one that SMART gave, with when to ask for the next.
    token: Option<(String, Instant)>,
}

impl FhirServer {
    /// With no `authorities`, the system's count.
    pub fn new(base: &WebAddress, sign_in: SignIn, authorities: &[X509], patience: Duration) -> Result<Self> {
        let own = authorities.iter().map(|authority| Ok(Certificate::from_der(&authority.to_der()?).to_owned()));
        let own = own.collect::<Result<Vec<_>>>()?;
        let roots = if own.is_empty() { RootCerts::PlatformVerifier } else { RootCerts::new_with_certs(&own) };
        let tls = TlsConfig::builder().provider(TlsProvider::NativeTls).root_certs(roots).build();
        // Neither a proxy nor a redirect may take a patient's data to another place than the one that was set.
        let config = Agent::config_builder().tls_config(tls).proxy(None).max_redirects(0).http_status_as_error(false);
        Ok(Self {
            agent: config.timeout_global(Some(patience)).build().into(),
            base: base.0.clone(),
            sign_in,
            token: None,
        })
    }

    /// `path` follows the server's address. With a `resource` it is a PUT, and otherwise a GET.
    pub fn ask(&mut self, path: &str, resource: Option<&Value>) -> Result<Answer> {
        let mut request = Request::builder().uri(format!("{}/{path}", self.base)).header("accept", KIND);
        if let Some(token) = self.token()? {
            request = request.header("authorization", format!("Bearer {token}"));
        }
        let response = match resource {
            Some(resource) => {
                self.agent.run(request.method("PUT").header("content-type", KIND).body(resource.to_string())?)
            }
            // A server may otherwise answer from a cache, or pass over a condition that it does not know.
            None => self
                .agent
                .run(request.header("cache-control", "no-cache").header("prefer", "handling=strict").body(())?),
        };
        let answer = read(response).with_context(|| format!("cannot reach {}", self.base))?;
        self.token.take_if(|_| answer.status == 401);
        Ok(answer)
    }

    fn token(&mut self) -> Result<Option<String>> {
        let (client, key) = match &self.sign_in {
            SignIn::None => return Ok(None),
            SignIn::Token(token) => return Ok(Some(token.clone())),
            SignIn::Smart { client, key } => (client, key),
        };
        if let Some((token, _)) = self.token.as_ref().filter(|(_, until)| Instant::now() < *until) {
            return Ok(Some(token.clone()));
        }
        let about = self
            .agent
            .get(format!("{}/.well-known/smart-configuration", self.base))
            .header("accept", "application/json");
        let about = read(about.call()).with_context(|| format!("cannot reach {}", self.base))?.body;
        let address = about["token_endpoint"].as_str().context("the server does not say where to sign in by SMART")?;
        WebAddress::try_from(address.to_owned()).ok().context("the server's address for signing in is not HTTPS")?;
        let form = [
            ("grant_type", "client_credentials"),
            ("scope", SCOPES),
            ("client_assertion_type", "urn:ietf:params:oauth:client-assertion-type:jwt-bearer"),
            ("client_assertion", &key.assertion(client, address)?),
        ];
        let Answer { status, body, .. } = read(self.agent.post(address).send_form(form)).context("cannot sign in")?;
        let why = body["error_description"].as_str().or(body["error"].as_str()).unwrap_or_default();
        let token = body["access_token"].as_str().unwrap_or_default().to_owned();
        ensure!(
            status == 200 && !token.is_empty(),
            "signing in failed ({status} {why:.200}); check the client id, the key and the clock"
        );
        let lasts = Duration::from_secs(body["expires_in"].as_u64().unwrap_or(60).min(3600));
        Ok(Some(self.token.insert((token, Instant::now() + lasts / 2)).0.clone()))
    }
}

fn read(response: Result<Response<ureq::Body>, ureq::Error>) -> Result<Answer> {
    let mut response = response?;
    let bytes = response.body_mut().with_config().limit(LONGEST_ANSWER).read_to_vec()?;
    let location = response.headers().get("location").and_then(|place| place.to_str().ok()).map(str::to_owned);
    Ok(Answer {
        status: response.status().as_u16(),
        body: serde_json::from_slice(&bytes).unwrap_or_default(),
        location,
    })
}
