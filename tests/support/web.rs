//! A station that serves its desk on loopback, and a client that can also send what no browser would.

use std::collections::BTreeMap;
use std::io::{BufRead, BufReader, Read, Write};
use std::net::{TcpListener, TcpStream};
use std::process::{Child, Stdio};

use openssl::ssl::{SslConnector, SslMethod, SslStream};

use super::Station;

/// `sayso desk --listen`, which ends with its owner.
pub struct Served {
    pub program: Child,
    pub port: u16,
}

impl Drop for Served {
    fn drop(&mut self) {
        let _ = self.program.kill().and_then(|()| self.program.wait());
    }
}

/// For a station that is told its port in its settings.
pub fn free_port() -> u16 {
    TcpListener::bind("127.0.0.1:0").unwrap().local_addr().unwrap().port()
}

impl Station {
    pub fn serve(&self) -> Served {
        let mut command = self.command(&["desk", "--listen", "127.0.0.1:0"]);
        std::fs::create_dir_all(self.path("tmp")).unwrap();
        let mut program = command.env("TMPDIR", self.path("tmp")).stdout(Stdio::piped()).spawn().unwrap();
        let mut line = String::new();
        BufReader::new(program.stdout.as_mut().unwrap()).read_line(&mut line).unwrap();
        Served { program, port: line.trim().rsplit(':').next().unwrap().parse().unwrap() }
    }

    pub fn pairing_code(&self) -> String {
        self.ok(&["browser", "pair"]).lines().last().unwrap().to_owned()
    }

    /// The file of the certificate that browsers are shown.
    pub fn certificate(&self) -> std::path::PathBuf {
        self.ok(&["browser", "certificate", "--out", "station.crt"]);
        self.path("station.crt")
    }
}

#[derive(Clone, Debug, Default)]
pub struct Reply {
    pub status: u16,
    pub headers: BTreeMap<String, String>,
    pub body: Vec<u8>,
}

impl Reply {
    pub fn text(&self) -> String {
        String::from_utf8_lossy(&self.body).into_owned()
    }

    pub fn has(&self, id: &str) -> bool {
        self.text().contains(&format!("data-id=\"{id}\""))
    }

    /// What stands between these words and the next quotation mark.
    pub fn after(&self, words: &str) -> Option<String> {
        Some(self.text().split_once(words)?.1.split('"').next()?.to_owned())
    }

    pub fn turn(&self) -> String {
        self.after("name=\"turn\" value=\"").unwrap_or_default()
    }
}

/// It checks the station's certificate, keeps its cookies and its connection, and remembers the last page.
pub struct Client {
    pub port: u16,
    pub cookies: BTreeMap<String, String>,
    pub page: Reply,
    tls: SslConnector,
    stream: Option<BufReader<SslStream<TcpStream>>>,
}

impl Client {
    pub fn stranger(station: &Station, port: u16) -> Self {
        Self::trusting(&station.certificate(), port)
    }

    pub fn trusting(certificate: &std::path::Path, port: u16) -> Self {
        let mut tls = SslConnector::builder(SslMethod::tls_client()).unwrap();
        tls.set_ca_file(certificate).unwrap();
        Self { port, cookies: BTreeMap::new(), page: Reply::default(), tls: tls.build(), stream: None }
    }

    #[track_caller]
    pub fn paired(station: &Station, port: u16, name: &str) -> Self {
        let code = station.pairing_code();
        let mut client = Self::stranger(station, port);
        assert_eq!(client.post("/pair", &[("code", &code), ("name", name)]).status, 303);
        client.look();
        client
    }

    #[allow(dead_code, reason = "only a benchmark needs it")]
    pub fn in_another_tab(&self) -> Self {
        Self { cookies: self.cookies.clone(), page: self.page.clone(), tls: self.tls.clone(), stream: None, ..*self }
    }

    /// A header given here takes the place of the usual one, and an empty one is left out.
    pub fn send(&mut self, method: &str, path: &str, headers: &[(&str, &str)], body: &[u8]) -> Reply {
        let (host, length) = (format!("127.0.0.1:{}", self.port), body.len().to_string());
        let cookies = Vec::from_iter(self.cookies.iter().map(|(name, value)| format!("{name}={value}"))).join("; ");
        let origin = if method == "GET" { String::new() } else { format!("https://{host}") };
        let usual = [("host", &*host), ("origin", &origin), ("cookie", &cookies), ("content-length", &length)];
        let all = BTreeMap::from_iter(usual.into_iter().chain(headers.iter().copied()));
        let lines =
            all.iter().filter(|(_, value)| !value.is_empty()).map(|(name, value)| format!("{name}: {value}\r\n"));
        let request =
            [format!("{method} {path} HTTP/1.1\r\n{}\r\n", String::from_iter(lines)).as_bytes(), body].concat();
        // The station closes a connection that has been idle, or whose request it did not read.
        let reply = self.stream.is_some().then(|| self.exchange(&request)).flatten().or_else(|| {
            let stream = TcpStream::connect(&host).unwrap();
            stream.set_nodelay(true).unwrap();
            self.stream = Some(BufReader::new(self.tls.connect("127.0.0.1", stream).unwrap()));
            self.exchange(&request)
        });
        reply.unwrap_or_else(|| panic!("{method} {path} got no reply"))
    }

    fn exchange(&mut self, request: &[u8]) -> Option<Reply> {
        let stream = self.stream.as_mut()?;
        // A refusal can come before all is sent.
        let _ = stream.get_mut().write_all(request);
        let mut lines = stream.lines().map_while(Result::ok).take_while(|line| !line.is_empty());
        let mut reply = Reply { status: lines.next()?.split(' ').nth(1)?.parse().ok()?, ..Reply::default() };
        for line in lines {
            let (name, value) = line.split_once(": ")?;
            if let ("set-cookie", Some((name, value))) = (name, value.split(';').next()?.split_once('=')) {
                self.cookies.insert(name.to_owned(), value.to_owned());
            }
            reply.headers.insert(name.to_owned(), value.to_owned());
        }
        reply.body = vec![0; reply.headers.get("content-length").map_or(0, |length| length.parse().unwrap())];
        stream.read_exact(&mut reply.body).ok().map(|()| reply)
    }

    pub fn get(&mut self, path: &str) -> Reply {
        self.send("GET", path, &[], &[])
    }

    pub fn post(&mut self, path: &str, fields: &[(&str, &str)]) -> Reply {
        let form = form_urlencoded::Serializer::new(String::new()).extend_pairs(fields).finish();
        self.send("POST", path, &[], form.as_bytes())
    }

    pub fn look(&mut self) -> &Reply {
        self.page = self.get("/");
        &self.page
    }

    #[track_caller]
    fn submit(&mut self, field: (&str, &str)) -> &Reply {
        let reply = self.post("/press", &[("turn", &self.page.turn()), field]);
        assert_eq!(reply.status, 303, "{field:?} on {}", self.page.text());
        self.look()
    }

    /// Presses these controls, whose ids are separated by spaces, one after the other.
    #[track_caller]
    pub fn press(&mut self, ids: &str) -> &Reply {
        for id in ids.split(' ') {
            self.submit(("press", id));
        }
        &self.page
    }

    #[track_caller]
    pub fn enter(&mut self, text: &str) -> &Reply {
        self.submit(("text", text))
    }

    #[track_caller]
    pub fn sign_in(&mut self, name: &str, pin: &str) -> &Reply {
        if self.page.has(&format!("staff-{name}")) {
            self.submit(("press", &format!("staff-{name}")));
        }
        self.enter(pin)
    }

    pub fn upload(&mut self, files: &[(&str, &[u8])]) -> Reply {
        let part = |(name, content): &(&str, &[u8])| {
            let head = format!("--edge\r\nContent-Disposition: form-data; name=\"files\"; filename=\"{name}\"\r\n\r\n");
            [head.as_bytes(), content, b"\r\n"].concat()
        };
        let body = Vec::from_iter(files.iter().flat_map(part).chain(*b"--edge--\r\n"));
        let kind = [("content-type", "multipart/form-data; boundary=edge")];
        let reply = self.send("POST", &format!("/upload?turn={}", self.page.turn()), &kind, &body);
        self.look();
        reply
    }

    /// The address of the file that the page offers.
    #[track_caller]
    pub fn offered(&self) -> String {
        self.page.after("data-id=\"download\" href=\"").unwrap_or_else(|| panic!("no file in {}", self.page.text()))
    }
}
