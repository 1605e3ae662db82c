//! A throwaway station, and the command line on it.

mod accessibility;
pub mod chromium;
pub mod display;
pub mod model;
pub mod patient;
pub mod postgres;
pub mod receivers;
pub mod release;
pub mod sound;
pub mod touchscreen;
pub mod web;
pub mod window;
#[allow(dead_code, reason = "only the benchmarks need it")]
pub mod years;

use std::collections::BTreeMap;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Output, Stdio};

pub const STAFF: &str = "Example Therapist";
pub const PIN: &str = "493817";

pub struct Station {
    root: tempfile::TempDir,
    program: PathBuf,
    clock: Vec<(&'static str, String)>,
}

impl Station {
    pub fn new() -> Self {
        Self::under(&std::env::temp_dir())
    }

    pub fn under(folder: &Path) -> Self {
        let program = env!("CARGO_BIN_EXE_sayso").into();
        Self { root: tempfile::tempdir_in(folder).unwrap(), program, clock: Vec::new() }
    }

    /// One whose folder is on tmpfs.
    pub fn in_memory() -> Self {
        Self::under(Path::new("/dev/shm"))
    }

    /// With another program than today's.
    #[allow(dead_code, reason = "only the recorder of releases needs it")]
    pub fn running(self, program: &Path) -> Self {
        Self { program: program.to_owned(), ..self }
    }

    /// One whose programs find the wall clock running on from this time, an hour east of UTC.
    pub fn at(self, time: &str) -> Self {
        let library = format!("/usr/lib/{}-linux-gnu/faketime/libfaketimeMT.so.1", std::env::consts::ARCH);
        assert!(Path::new(&library).exists(), "{library} is missing; `make test` installs it");
        let ahead = time.parse::<jiff::Timestamp>().unwrap().as_second() - jiff::Timestamp::now().as_second();
        let mut clock = vec![("LD_PRELOAD", library), ("FAKETIME", format!("{ahead:+}")), ("TZ", "CET-1".to_owned())];
        clock.extend(["DONT_FAKE_MONOTONIC", "NO_FAKE_STAT"].map(|name| (name, "1".into())));
        Self { clock, ..self }
    }

    /// A scratch path beside the data folder. Commands run there.
    pub fn path(&self, name: &str) -> PathBuf {
        self.root.path().join(name)
    }

    pub fn data(&self) -> PathBuf {
        self.path("data")
    }

    /// Writes a scratch file, with any folders on the way.
    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) -> PathBuf {
        let path = self.path(name);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(&path, content).unwrap();
        path
    }

    pub fn command(&self, args: &[&str]) -> Command {
        let mut command = Command::new(&self.program);
        command.current_dir(self.root.path()).arg("--data").arg(self.data()).args(args).envs(self.clock.clone());
        // No test opens a window on the developer's own desktop, or speaks through their sound server.
        command.env_remove("SAYSO_SYNC_URL").env_remove("DISPLAY").env_remove("WAYLAND_DISPLAY").envs(self.silence());
        command
    }

    /// A command on an installed station, whose system's files are those in the scratch folder `system`.
    pub fn installed(&self, args: &[&str]) -> Command {
        let mut command = self.command(args);
        command.env("SAYSO_INSTALLED", "1").env("SAYSO_SYSTEM", self.path("system"));
        command
    }

    /// An environment in which there is no speech daemon and no sound card, and none is started.
    pub fn silence(&self) -> Vec<(&'static str, String)> {
        sound::Sound::env_in(&self.path("no-sound"))
    }

    /// Adds an administrator, so that the station starts on its welcome screen.
    pub fn with_staff(self) -> Self {
        let output = self.run(&["staff", "add", STAFF, "--admin"], &format!("{PIN}\n"));
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
        self
    }

    /// Prefers the robot, since speech-dispatcher's log tells a test the words that were said.
    pub fn with_robot(self) -> Self {
        for language in ["en", "de"] {
            self.ok(&["voice", "prefer", language, "robot"]);
        }
        self
    }

    /// The digits of a new ticket.
    #[track_caller]
    pub fn ticket(&self, patient: &str, instrument: &str, language: &str) -> String {
        self.ok(&["assign", patient, instrument, "--lang", language]).lines().last().unwrap().to_owned()
    }

    pub fn run(&self, args: &[&str], input: &str) -> Output {
        let mut command = self.command(args);
        let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
        // A command that refuses early never reads its input.
        let _ = child.stdin.take().unwrap().write_all(input.as_bytes());
        child.wait_with_output().unwrap()
    }

    /// Standard output of a command that must succeed.
    #[track_caller]
    pub fn ok(&self, args: &[&str]) -> String {
        let output = self.run(args, "");
        assert!(output.status.success(), "{args:?} failed: {}", String::from_utf8_lossy(&output.stderr));
        String::from_utf8(output.stdout).unwrap()
    }

    /// Standard error of a command that must succeed. Its words are separated by spaces.
    #[track_caller]
    pub fn told(&self, command: &str) -> String {
        let output = self.run(&Vec::from_iter(command.split(' ')), "");
        let message = String::from_utf8(output.stderr).unwrap();
        assert!(output.status.success(), "`{command}` failed: {message}");
        message
    }

    /// These columns of each row that such a command prints as CSV, separated by spaces.
    #[track_caller]
    pub fn listed(&self, command: &str, columns: &str) -> Vec<String> {
        let rows = csv_rows(&self.ok(&Vec::from_iter(command.split(' ').chain(["--format", "csv"]))));
        rows.iter().map(|row| Vec::from_iter(columns.split(' ').map(|column| &*row[column])).join(" ")).collect()
    }

    /// Standard error of a command that must fail without a panic.
    #[track_caller]
    pub fn refused(&self, args: &[&str]) -> String {
        let output = self.run(args, "");
        let message = String::from_utf8(output.stderr).unwrap();
        assert!(matches!(output.status.code(), Some(1 | 2)), "{args:?} ended with {}: {message}", output.status);
        message
    }
}

pub type Row = BTreeMap<String, String>;

pub fn csv_rows(text: &str) -> Vec<Row> {
    csv::Reader::from_reader(text.as_bytes()).deserialize().map(Result::unwrap).collect()
}

pub fn png_size(path: &Path) -> (u32, u32) {
    let file = std::io::BufReader::new(std::fs::File::open(path).unwrap());
    png::Decoder::new(file).read_info().unwrap().info().size()
}

/// The path of an answer sheet, or of the figures that it must give.
pub fn case(name: &str) -> String {
    format!("{}/tests/cases/{name}", env!("CARGO_MANIFEST_DIR"))
}

/// The path of a file that is not the project's own, which must be there.
#[track_caller]
pub fn shared(name: &str) -> String {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("../shared").join(name);
    assert!(path.exists(), "{} is missing", path.display());
    path.display().to_string()
}
