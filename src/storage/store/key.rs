//! The database's key: random and kept in a private file, or given by a configured command.

use std::fs::{self, OpenOptions};
use std::os::unix::fs::OpenOptionsExt;
use std::path::Path;
use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};
use sha2::{Digest, Sha256};

/// The fewest characters of a command's output that are taken for a secret.
const SHORTEST_SECRET: usize = 16;

#[derive(Clone, PartialEq)]
pub struct CipherKey(pub(super) [u8; 32]);

impl CipherKey {
    pub fn random() -> Result<Self> {
        let mut bytes = [0; 32];
        getrandom::fill(&mut bytes).context("the system gave no random numbers")?;
        Ok(Self(bytes))
    }

    /// Reads the key file. It is created only where there is no database yet for it to be wrong for.
    pub fn from_file(path: &Path, database: &Path) -> Result<Self> {
        if !path.exists() {
            ensure!(!database.exists(), "{} is missing, and the database cannot be read without it", path.display());
            crate::storage::files::write_whole(path, format!("{}\n", hex::encode(Self::random()?.0)))?;
        }
        Self::from_existing_file(path)
    }

    pub fn from_existing_file(path: &Path) -> Result<Self> {
        let text = fs::read_to_string(path).with_context(|| format!("cannot read {}", path.display()))?;
        let mut bytes = [0; 32];
        hex::decode_to_slice(text.trim(), &mut bytes)
            .with_context(|| format!("{} should hold 64 hexadecimal digits", path.display()))?;
        Ok(Self(bytes))
    }

    /// Derives the key from what a command prints.
    pub fn from_command(program: &str, arguments: &[String]) -> Result<Self> {
        let output = Command::new(program).args(arguments).stdin(Stdio::null()).stderr(Stdio::inherit()).output();
        let output = output.with_context(|| format!("cannot run the key command `{program}`"))?;
        ensure!(output.status.success(), "the key command `{program}` failed ({})", output.status);
        let secret = output.stdout.trim_ascii();
        ensure!(secret.len() >= SHORTEST_SECRET, "the key command printed fewer than {SHORTEST_SECRET} characters");
        Ok(Self(Sha256::digest(secret).into()))
    }

    /// SQLCipher's spelling of a raw key, which skips its slow key derivation.
    pub(super) fn literal(&self) -> String {
        format!("x'{}'", hex::encode(self.0))
    }
}

/// Creates an empty file for its owner alone. SQLite gives its side files the same mode.
pub(super) fn create_private(path: &Path) -> Result<()> {
    // Closing a second handle on an open database would drop this process's locks on it.
    if !path.exists() {
        OpenOptions::new().append(true).create(true).mode(0o600).open(path)?;
    }
    Ok(())
}
