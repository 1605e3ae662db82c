//! How much the server takes, and how fast.

use std::collections::HashMap;
use std::net::IpAddr;
use std::time::Duration;

pub const CONNECTIONS: usize = 256;
/// From one address, of those on which no paired browser has yet been seen.
pub const STRANGERS_CONNECTIONS: usize = 32;
pub const HEADER_BYTES: usize = 16 << 10;
pub const FORM_BYTES: usize = 8 << 10;
pub const UPLOAD_BYTES: u64 = 32 << 20;
/// For the handshake, for a request's head and for a form.
pub const PATIENCE: Duration = Duration::from_secs(10);
pub const UPLOAD_PATIENCE: Duration = Duration::from_secs(120);
pub const WINDOW: Duration = Duration::from_secs(10);
/// Past so many strangers in one window, further ones wait for the next.
const MOST_ASKERS: usize = 4096;

/// Each is counted apart, so a stranger uses up nothing of a paired browser's, even at the same address.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Asker {
    Browser(u32),
    Stranger(IpAddr),
    /// A stranger who tries a pairing code.
    Guesser(IpAddr),
}

/// The requests in this window.
#[derive(Default)]
pub struct Rates(HashMap<Asker, u32>);

impl Rates {
    pub fn allows(&mut self, asker: Asker) -> bool {
        let most = match asker {
            Asker::Browser(_) => 500,
            _ if self.0.len() >= MOST_ASKERS && !self.0.contains_key(&asker) => return false,
            Asker::Stranger(_) => 100,
            Asker::Guesser(_) => 5,
        };
        let count = self.0.entry(asker).or_default();
        *count = count.saturating_add(1);
        *count <= most
    }
}
