//! One HL7 message and its answer over MLLP, which frames each between two marks.

use std::io::{self, BufRead, BufReader, Read, Write};
use std::net::{TcpStream, ToSocketAddrs};
use std::time::{Duration, Instant};

use anyhow::{Context, Result, anyhow, ensure};
use openssl::ssl::SslConnector;

use crate::core::config::HostAndPort;

const START: u8 = 0x0b;
const END: u8 = 0x1c;
const LONGEST_ANSWER: u64 = 64 << 10;

trait Wire: Read + Write {}
impl<T: Read + Write> Wire for T {}

/// It has one deadline, which a receiver cannot put off by answering a byte at a time.
#[derive(Debug)]
struct Timed(TcpStream, Instant);

impl Timed {
    fn within<T>(&mut self, act: impl FnOnce(&mut TcpStream) -> io::Result<T>) -> io::Result<T> {
        let late = || io::Error::new(io::ErrorKind::TimedOut, "the receiver did not answer in time");
        let left = self.1.checked_duration_since(Instant::now()).filter(|left| !left.is_zero()).ok_or_else(late)?;
        self.0.set_read_timeout(Some(left)).and(self.0.set_write_timeout(Some(left)))?;
        act(&mut self.0).map_err(|error| if error.kind() == io::ErrorKind::WouldBlock { late() } else { error })
    }
}

impl Read for Timed {
    fn read(&mut self, into: &mut [u8]) -> io::Result<usize> {
        self.within(|stream| stream.read(into))
    }
}

impl Write for Timed {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.within(|stream| stream.write(bytes))
    }

    fn flush(&mut self) -> io::Result<()> {
        self.0.flush()
    }
}

/// Each message has a connection of its own, so that a late answer is never taken for the next one's.
pub struct Connection(Box<dyn Wire>);

impl Connection {
    pub fn open(HostAndPort(host, port): &HostAndPort, tls: Option<&SslConnector>, patience: Duration) -> Result<Self> {
        let connect = || {
            let mut outcome = Err(io::Error::other("the name has no address"));
            for address in (host.as_str(), *port).to_socket_addrs()? {
                outcome = outcome.or_else(|_| TcpStream::connect_timeout(&address, patience));
            }
            outcome.and_then(|stream| stream.set_nodelay(true).map(|()| stream))
        };
        let stream =
            Timed(connect().with_context(|| format!("cannot reach {host}:{port}"))?, Instant::now() + patience);
        Ok(Self(match tls {
            Some(tls) => {
                Box::new(tls.connect(host, stream).map_err(|error| anyhow!("TLS with {host} failed: {error}"))?)
            }
            None => Box::new(stream),
        }))
    }

    pub fn exchange(mut self, message: &[u8]) -> Result<Vec<u8>> {
        self.0.write_all(&[&[START], message, &[END, b'\r']].concat())?;
        let mut answer = Vec::new();
        BufReader::new(self.0.take(LONGEST_ANSWER)).read_until(END, &mut answer)?;
        ensure!(answer.pop() == Some(END), "the receiver hung up without a whole answer");
        let start = answer.iter().position(|byte| *byte == START).context("the receiver's answer is not MLLP")?;
        Ok(answer.split_off(start + 1))
    }
}
