//! A throwaway PostgreSQL from Debian's package, on loopback, set up as docs/install/sharing.md says.

use std::net::TcpListener;
use std::os::unix::process::CommandExt;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::atomic::{AtomicU16, Ordering};

pub const PASSWORD: &str = "example-secret";
const ACCESS: &str = "host all postgres 127.0.0.1/32 trust\nhost all all 127.0.0.1/32 scram-sha-256\n";

pub struct Postgres {
    root: tempfile::TempDir,
    pub port: u16,
}

/// Below the ports that clients are given, so that none takes it while the server is down.
fn free_port() -> u16 {
    static TAKEN: AtomicU16 = AtomicU16::new(0);
    let next = || 20_000 + (std::process::id() % 100) as u16 * 100 + TAKEN.fetch_add(1, Ordering::Relaxed);
    std::iter::repeat_with(next).find(|port| TcpListener::bind(("127.0.0.1", *port)).is_ok()).unwrap()
}

/// PostgreSQL refuses to run as root.
fn owner() -> Option<nix::unistd::User> {
    nix::unistd::geteuid()
        .is_root()
        .then(|| nix::unistd::User::from_name("postgres").unwrap().expect("the user postgres"))
}

impl Postgres {
    pub fn start() -> Self {
        Self::under(&std::env::temp_dir(), "fsync = off\nshared_buffers = 16MB")
    }

    /// With a database `sayso`, and the role `hall` for stations.
    pub fn under(folder: &Path, settings: &str) -> Self {
        let server = Self { root: tempfile::tempdir_in(folder).unwrap(), port: free_port() };
        server.give(server.root.path());
        server.tool("initdb", &["--no-sync", "--username=postgres", "--encoding=UTF8", "--no-locale"]);
        std::fs::write(server.path("data/pg_hba.conf"), ACCESS).unwrap();
        server.configure(&format!(
            "port = {}\nlisten_addresses = '127.0.0.1'\nunix_socket_directories = ''\n{settings}",
            server.port
        ));
        server.resume();
        server.sql_in("postgres", "CREATE ROLE sayso_station NOLOGIN");
        server.sql_in("postgres", "CREATE DATABASE sayso OWNER sayso_station");
        server.add_station("hall");
        server
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.root.path().join(name)
    }

    /// Makes a file the server's own.
    pub fn give(&self, path: &Path) {
        std::os::unix::fs::chown(path, owner().map(|user| user.uid.as_raw()), None).unwrap();
    }

    /// It takes effect at the next start.
    pub fn configure(&self, settings: &str) {
        let file = self.path("data/postgresql.conf");
        std::fs::write(&file, format!("{}\n{settings}\n", std::fs::read_to_string(&file).unwrap())).unwrap();
    }

    fn command(&self, tool: &str) -> Command {
        let versions = std::fs::read_dir("/usr/lib/postgresql").expect("Debian's package postgresql");
        let program =
            versions.map(|version| version.unwrap().path().join("bin").join(tool)).filter(|path| path.exists()).max();
        let mut command = Command::new(program.expect("Debian's package postgresql"));
        command.current_dir(self.root.path()).env_clear().env("PGDATA", self.path("data"));
        command.envs([("PGHOST", "127.0.0.1"), ("PGUSER", "postgres"), ("PGPORT", &self.port.to_string())]);
        if let Some(user) = owner() {
            command.uid(user.uid.as_raw()).gid(user.gid.as_raw());
        }
        command
    }

    #[track_caller]
    pub fn tool(&self, tool: &str, args: &[&str]) -> String {
        let output = self.command(tool).args(args).output().unwrap();
        assert!(
            output.status.success(),
            "{tool} {args:?}: {}\n{}",
            String::from_utf8_lossy(&output.stderr),
            self.log()
        );
        String::from_utf8(output.stdout).unwrap().trim_end().to_owned()
    }

    pub fn log(&self) -> String {
        std::fs::read_to_string(self.path("log")).unwrap_or_default()
    }

    pub fn resume(&self) {
        self.tool("pg_ctl", &["start", "--wait", "--log=log"]);
    }

    /// As a crash does.
    pub fn halt(&self) {
        self.tool("pg_ctl", &["stop", "--mode=immediate"]);
    }

    #[track_caller]
    fn sql_in(&self, database: &str, sql: &str) -> String {
        self.tool("psql", &["--no-align", "--tuples-only", "--quiet", "--dbname", database, "--command", sql])
    }

    /// As the administrator. Rows are lines, with `|` between their values.
    #[track_caller]
    pub fn sql(&self, sql: &str) -> String {
        self.sql_in("sayso", sql)
    }

    pub fn add_station(&self, role: &str) {
        self.sql(&format!("CREATE ROLE {role} LOGIN PASSWORD '{PASSWORD}' IN ROLE sayso_station"));
    }

    pub fn url(&self, role: &str) -> String {
        format!("postgres://{role}:{PASSWORD}@127.0.0.1:{}/sayso", self.port)
    }
}

impl Drop for Postgres {
    fn drop(&mut self) {
        let _ = self.command("pg_ctl").args(["stop", "--mode=immediate"]).output();
    }
}
