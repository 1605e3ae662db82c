//! Record systems on loopback, made of programs that others wrote.

use std::fs;
use std::io::{BufRead, BufReader};
use std::path::PathBuf;
use std::process::{Child, Command, Stdio};

use serde_json::{Value, json};

use super::Station;

const ROOT: &str = env!("CARGO_MANIFEST_DIR");
pub const NUMBERS: &str = "https://clinic.example/numbers";

pub struct Receiver {
    program: Child,
    pub port: u16,
    pub folder: PathBuf,
}

impl Drop for Receiver {
    fn drop(&mut self) {
        let _ = self.program.kill().and_then(|()| self.program.wait());
    }
}

/// An HL7 message as python-hl7 read it: segments of fields of components.
pub struct Hl7(pub Vec<Vec<Vec<String>>>);

impl Hl7 {
    /// As in `PID-5.2`, of every such segment.
    pub fn all(&self, place: &str) -> Vec<String> {
        let mut numbers = place[4..].split('.').map(|number| number.parse::<usize>().unwrap());
        let (field, component) = (numbers.next().unwrap(), numbers.next().unwrap_or(1));
        let segments = self.0.iter().filter(|segment| segment[0][0] == place[..3]);
        segments
            .map(|segment| segment.get(field).and_then(|it| it.get(component - 1)).cloned().unwrap_or_default())
            .collect()
    }

    pub fn at(&self, place: &str) -> String {
        self.all(place).remove(0)
    }
}

impl Receiver {
    fn start(station: &Station, name: &str, command: &mut Command, more: &[&str]) -> Self {
        let folder = station.write(&format!("{name}/manner"), "accept").with_file_name("");
        let mut program =
            command.arg(&folder).args(more).current_dir(station.path("")).stdout(Stdio::piped()).spawn().unwrap();
        let mut port = String::new();
        BufReader::new(program.stdout.as_mut().unwrap()).read_line(&mut port).unwrap();
        Self { program, port: port.trim().parse().expect("the receiver has started"), folder }
    }

    /// `more` is its encoding, and for TLS the files of its certificate and key.
    pub fn hl7(station: &Station, more: &[&str]) -> Self {
        let mut python = Command::new(format!("{ROOT}/target/test-tools/bin/python"));
        Self::start(station, "hl7", python.arg(format!("{ROOT}/tests/receivers/mllp.py")), more)
    }

    pub fn fhir(station: &Station, more: &[&str]) -> Self {
        Self::start(station, "fhir", Command::new("node").arg(format!("{ROOT}/tests/receivers/fhir.mjs")), more)
    }

    /// `accept`, `refuse`, `slow`, `other` or `hang-up`, and perhaps a word that a message must hold to be treated so.
    pub fn behave(&self, manner: &str) {
        fs::write(self.folder.join("manner"), manner).unwrap();
    }

    /// Each has passed hl7apy.
    #[track_caller]
    pub fn messages(&self) -> Vec<Hl7> {
        let read = |line: &str| {
            let message: Value = serde_json::from_str(line).ok()?;
            assert_eq!(message["fault"], Value::Null);
            Some(Hl7(serde_json::from_value(message["segments"].clone()).unwrap()))
        };
        fs::read_to_string(self.folder.join("received")).unwrap_or_default().lines().filter_map(read).collect()
    }

    /// A POST where there is a body, and otherwise a GET.
    pub fn ask(&self, path: &str, body: Option<&Value>) -> Value {
        let agent: ureq::Agent = ureq::Agent::config_builder().proxy(None).http_status_as_error(false).build().into();
        let address = format!("http://127.0.0.1:{}/test/{path}", self.port);
        let response =
            body.map_or_else(|| agent.get(&address).call(), |body| agent.post(&address).send(body.to_string()));
        serde_json::from_slice(&response.unwrap().body_mut().with_config().limit(1 << 30).read_to_vec().unwrap())
            .unwrap()
    }

    /// Gives the reference to the patient.
    pub fn add_patient(&self, number: &str, born: Option<&str>) -> String {
        let mut patient = json!({ "resourceType": "Patient", "identifier": [{ "system": NUMBERS, "value": number }] });
        patient.as_object_mut().unwrap().extend(born.map(|born| ("birthDate".to_owned(), born.into())));
        format!("Patient/{}", self.ask("Patient", Some(&patient))["id"].as_str().unwrap())
    }

    pub fn resources(&self, kind: &str) -> Vec<Value> {
        let found = self.ask(&format!("{kind}?_count=1000"), None);
        found["entry"].as_array().into_iter().flatten().map(|entry| entry["resource"].clone()).collect()
    }
}

impl Station {
    /// `ca.pem`, and the `own.pem` and `own.key` that it vouches for at 127.0.0.1 and hall.example.
    pub fn make_certificates(&self) {
        self.openssl("req -x509 -newkey rsa:2048 -nodes -subj /CN=Example-authority -keyout ca.key -out ca.pem");
        self.openssl(
            "req -x509 -CA ca.pem -CAkey ca.key -newkey rsa:2048 -nodes -subj /CN=Example -keyout own.key -out own.pem \
             -addext subjectAltName=DNS:hall.example,IP:127.0.0.1",
        );
    }

    pub fn openssl(&self, words: &str) {
        assert!(
            Command::new("openssl")
                .current_dir(self.path(""))
                .args(words.split(' '))
                .output()
                .unwrap()
                .status
                .success()
        );
    }
}
