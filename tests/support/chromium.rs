//! Real Chromium, which trusts the station's certificate, driven through its DevTools pipe.

use std::cell::{Cell, RefCell};
use std::io::{BufRead, BufReader, Write};
use std::path::{Path, PathBuf};
use std::process::{Child, ChildStdout, Command, Stdio};
use std::time::{Duration, Instant};

use serde_json::{Value, json};

use super::Station;
use super::sound::wait_until;

const AXE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/target/test-tools/node_modules/axe-core/axe.min.js");
const WCAG: &str = "['wcag2a', 'wcag2aa', 'wcag21a', 'wcag21aa', 'wcag22aa']";

pub struct Chromium {
    program: RefCell<Child>,
    replies: RefCell<BufReader<ChildStdout>>,
    serial: Cell<u64>,
    tab: Value,
    /// What a page threw, and what the content policy blocked.
    pub faults: RefCell<Vec<String>>,
    downloads: PathBuf,
}

impl Drop for Chromium {
    /// It ends when its pipe does.
    fn drop(&mut self) {
        drop(self.program.get_mut().stdin.take());
        let _ = self.program.get_mut().wait();
    }
}

impl Chromium {
    pub fn open(station: &Station, port: u16) -> Self {
        let (home, certificate) = (station.path("chromium"), station.certificate());
        let trusted = format!("sql:{}", station.write("chromium/.pki/nssdb/.keep", "").with_file_name("").display());
        let mut trust = Command::new("certutil");
        assert!(
            trust
                .args(["-A", "-n", "station", "-t", "P,,", "-d", &trusted, "-i"])
                .arg(certificate)
                .status()
                .unwrap()
                .success()
        );
        // The sandbox cannot run as root, and only the station's pages are opened.
        let start = "exec chromium --headless --no-sandbox --disable-gpu --disable-dev-shm-usage --no-proxy-server \
                     --disable-background-networking --disable-component-update --lang=en \
                     '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1' --remote-debugging-pipe \
                     --user-data-dir=\"$HOME/profile\" 3<&0 4>&1 >/dev/null 2>&1";
        let mut command = Command::new("sh");
        command.args(["-c", start]).env("HOME", &home).env_remove("XDG_DATA_HOME").env_remove("DISPLAY");
        let mut program = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        let replies = RefCell::new(BufReader::new(program.stdout.take().unwrap()));
        let (program, downloads) = (RefCell::new(program), home.join("downloads"));
        let mut browser =
            Self { program, replies, serial: 0.into(), tab: Value::Null, faults: RefCell::default(), downloads };
        browser.call("Browser.setDownloadBehavior", json!({ "behavior": "allow", "downloadPath": browser.downloads }));
        let target = browser.call("Target.createTarget", json!({ "url": "about:blank" }))["targetId"].clone();
        browser.tab =
            browser.call("Target.attachToTarget", json!({ "targetId": target, "flatten": true }))["sessionId"].clone();
        browser.call("Runtime.enable", json!({}));
        browser.call("Log.enable", json!({}));
        browser.resize(1280, 800);
        browser.call("Page.navigate", json!({ "url": format!("https://127.0.0.1:{port}/") }));
        browser.wait_for("pair");
        browser
    }

    pub fn call(&self, method: &str, params: Value) -> Value {
        let id = self.serial.replace(self.serial.get() + 1);
        let mut message = json!({ "id": id, "method": method, "params": params });
        if !self.tab.is_null() {
            message["sessionId"] = self.tab.clone();
        }
        self.program.borrow_mut().stdin.as_mut().unwrap().write_all(format!("{message}\0").as_bytes()).unwrap();
        loop {
            let mut bytes = Vec::new();
            self.replies.borrow_mut().read_until(0, &mut bytes).unwrap();
            let reply: Value = serde_json::from_slice(bytes.strip_suffix(&[0]).expect("Chromium has ended")).unwrap();
            if reply["id"] == id {
                return reply["result"].clone();
            }
            if reply["method"] == "Runtime.exceptionThrown" || reply["params"]["entry"]["source"] == "security" {
                self.faults.borrow_mut().push(reply["params"].to_string());
            }
        }
    }

    /// Null while a page is loading.
    pub fn ask(&self, script: &str) -> Value {
        let how = json!({ "expression": script, "awaitPromise": true, "returnByValue": true });
        self.call("Runtime.evaluate", how)["result"]["value"].clone()
    }

    pub fn resize(&self, width: u32, height: u32) {
        let size = json!({ "width": width, "height": height, "deviceScaleFactor": 1, "mobile": false });
        self.call("Emulation.setDeviceMetricsOverride", size);
    }

    pub fn text(&self) -> String {
        self.ask("document.body.innerText").as_str().unwrap_or_default().to_owned()
    }

    #[track_caller]
    pub fn wait_until(&self, script: &str) {
        let deadline = Instant::now() + Duration::from_secs(60);
        let at_rest = "document.readyState == 'complete' && !document.body.matches('.busy')";
        while self.ask(&format!("{at_rest} && !!({script})")) != true {
            assert!(
                Instant::now() < deadline,
                "gave up waiting until {script}, on\n{}\n{:?}",
                self.text(),
                self.faults
            );
            std::thread::sleep(Duration::from_millis(20));
        }
    }

    fn element(id: &str) -> String {
        format!("document.querySelector({})", json!(format!("[data-id=\"{id}\"]")))
    }

    pub fn has(&self, id: &str) -> bool {
        self.ask(&format!("!!{}", Self::element(id))) == true
    }

    #[track_caller]
    pub fn wait_for(&self, id: &str) {
        self.wait_until(&Self::element(id));
    }

    #[track_caller]
    pub fn wait_for_words(&self, words: &str) {
        self.wait_until(&format!("document.body.innerText.includes({})", json!(words)));
    }

    /// With the mouse. Several ids are separated by spaces.
    #[track_caller]
    pub fn click(&self, ids: &str) {
        for id in ids.split(' ') {
            self.click_one(id);
        }
    }

    #[track_caller]
    pub fn click_one(&self, id: &str) {
        self.wait_for(id);
        let middle = "it.scrollIntoView({ block: 'center' }); const box = it.getBoundingClientRect(); \
                      [box.x + box.width / 2, box.y + box.height / 2]";
        let at = self.ask(&format!("{{ const it = {}; {middle} }}", Self::element(id)));
        for kind in ["mousePressed", "mouseReleased"] {
            let event = json!({ "type": kind, "x": at[0], "y": at[1], "button": "left", "clickCount": 1 });
            self.call("Input.dispatchMouseEvent", event);
        }
        self.wait_until("true");
    }

    pub fn key(&self, name: &str) {
        let (code, text) = match name {
            "Enter" => (13, "\r"),
            "Tab" => (9, ""),
            "Escape" => (27, ""),
            digit => (digit.as_bytes()[0], digit),
        };
        for kind in ["keyDown", "keyUp"] {
            self.call(
                "Input.dispatchKeyEvent",
                json!({ "type": kind, "key": name, "windowsVirtualKeyCode": code, "text": text }),
            );
        }
        self.wait_until("true");
    }

    /// Into the field that has the keyboard.
    #[track_caller]
    pub fn write(&self, text: &str) {
        self.wait_until("document.activeElement.matches('input')");
        self.call("Input.insertText", json!({ "text": text }));
    }

    #[track_caller]
    pub fn enter(&self, text: &str) {
        self.write(text);
        self.key("Enter");
    }

    #[track_caller]
    pub fn pair(&self, station: &Station) {
        self.write(&station.pairing_code());
        self.key("Tab");
        self.enter("Room 12");
        self.wait_until("document.body.dataset.state");
    }

    /// `field` is `files` or `folder`.
    pub fn upload(&self, field: &str, path: &Path) {
        let input =
            self.call("Runtime.evaluate", json!({ "expression": format!("document.getElementById('{field}')") }));
        self.call("DOM.setFileInputFiles", json!({ "objectId": input["result"]["objectId"], "files": [path] }));
    }

    /// The download whose name has these words, once it is whole.
    #[track_caller]
    pub fn downloaded(&self, words: &str) -> PathBuf {
        let is_it = |name: &str| name.contains(words) && !name.ends_with(".crdownload");
        let find = || self.downloads.read_dir().ok()?.flatten().find(|file| is_it(&file.file_name().to_string_lossy()));
        wait_until(&format!("{words} is downloaded"), || find().is_some());
        find().unwrap().path()
    }

    /// What axe-core finds against WCAG 2.2 AA, and whether the page is wider than the window.
    pub fn accessibility_faults(&self) -> Vec<String> {
        if self.ask("typeof axe") != "object" {
            self.ask(&std::fs::read_to_string(AXE).expect("`make test` installs axe-core"));
        }
        let found = self.ask(&format!(
            "axe.run({{ runOnly: {WCAG}, resultTypes: ['violations'] }}).then(found => found.violations
                .map(it => it.id + ': ' + it.nodes[0].html)
                .concat(document.documentElement.scrollWidth > innerWidth ? ['too wide'] : []))"
        ));
        serde_json::from_value(found).expect("axe-core has run")
    }

    /// Into `target/tmp/browser`, for a person to look at.
    pub fn screenshot(&self, name: &str) {
        let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("browser");
        std::fs::create_dir_all(&folder).unwrap();
        let picture = self.call("Page.captureScreenshot", json!({ "captureBeyondViewport": true }));
        let picture = openssl::base64::decode_block(picture["data"].as_str().unwrap()).unwrap();
        std::fs::write(folder.join(format!("{name}.png")), picture).unwrap();
    }
}
