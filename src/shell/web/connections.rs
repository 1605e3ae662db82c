//! Listens, and keeps each connection: TLS, HTTP, and how many there may be.

use std::convert::Infallible;
use std::net::{IpAddr, SocketAddr};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use anyhow::{Context, Result};
use hyper::server::conn::http1;
use hyper::service::service_fn;
use hyper_util::rt::{TokioIo, TokioTimer};
use tokio::io::{AsyncReadExt, AsyncWriteExt};
use tokio::net::{TcpListener, TcpStream};
use tokio::task::JoinHandle;
use tokio::time::{sleep, timeout};
use tokio_rustls::TlsAcceptor;

use super::limits;
use super::routes::{self, Peer};
use super::site::Site;
use crate::core::instrument::Language;

/// At a boot, the network may give the station its address only later.
const TRY_AGAIN: Duration = Duration::from_secs(3);
const TLS_HANDSHAKE: u8 = 0x16;

pub async fn serve(site: Arc<Site>, at: SocketAddr) {
    let listener = loop {
        let outcome = listen(&site, at).await;
        site.report(outcome.as_ref().map(|(_, at)| *at).map_err(|error| format!("{error:#}")));
        match outcome {
            Ok((listener, _)) => break listener,
            Err(_) => sleep(TRY_AGAIN).await,
        }
    };
    tokio::spawn(site.clone().keep_tidy());
    let mut open = Vec::new();
    loop {
        let Ok((stream, from)) = listener.accept().await else {
            sleep(Duration::from_millis(100)).await;
            continue;
        };
        if let (true, Ok(reached)) = (make_room(&mut open, from.ip()), stream.local_addr()) {
            let peer = Arc::new(Peer { from: from.ip(), reached: reached.ip(), is_paired: AtomicBool::new(false) });
            open.push((peer.clone(), tokio::spawn(converse(site.clone(), stream, peer))));
        }
    }
}

async fn listen(site: &Site, at: SocketAddr) -> Result<(TcpListener, SocketAddr)> {
    site.gate.known()?;
    let listener = TcpListener::bind(at).await.with_context(|| format!("cannot listen at {at}"))?;
    let at = listener.local_addr()?;
    Ok((listener, at))
}

/// Closes a stranger's oldest connection if need be, so that holding connections open keeps nobody out.
fn make_room<T>(open: &mut Vec<(Arc<Peer>, JoinHandle<T>)>, from: IpAddr) -> bool {
    open.retain(|(_, task)| !task.is_finished());
    let strangers = || (0..open.len()).filter(|place| !open[*place].0.is_paired.load(Ordering::Relaxed));
    let own = || strangers().filter(|place| open[*place].0.from == from);
    let oldest = match own().count() {
        limits::STRANGERS_CONNECTIONS.. => own().next(),
        _ if open.len() >= limits::CONNECTIONS => strangers().next(),
        _ => return true,
    };
    oldest.map(|place| open.remove(place).1.abort()).is_some()
}

/// Whatever goes wrong here is the other end's doing, and only ends the connection.
async fn converse(site: Arc<Site>, mut stream: TcpStream, peer: Arc<Peer>) -> Result<()> {
    stream.set_nodelay(true)?;
    let mut first = [0];
    timeout(limits::PATIENCE, stream.peek(&mut first)).await??;
    if first != [TLS_HANDSHAKE] {
        return timeout(limits::PATIENCE, ask_for_https(&mut stream)).await?;
    }
    let tls = TlsAcceptor::from(site.gate.known()?.tls.clone());
    let stream = timeout(limits::PATIENCE, tls.accept(stream)).await??;
    let answer = service_fn(move |request| {
        let (site, peer) = (site.clone(), peer.clone());
        async move { Ok::<_, Infallible>(routes::answer(&site, &peer, request).await) }
    });
    let mut http = http1::Builder::new();
    http.timer(TokioTimer::new()).header_read_timeout(limits::PATIENCE).max_buf_size(limits::HEADER_BYTES);
    Ok(http.serve_connection(TokioIo::new(stream), answer).await?)
}

/// For someone who typed the address without its beginning.
async fn ask_for_https(stream: &mut TcpStream) -> Result<()> {
    let words = String::from_iter(Language::ALL.iter().map(|language| language.text("web-use-https") + "\n"));
    let head = "HTTP/1.1 400 Bad Request\r\nconnection: close\r\ncontent-type: text/plain; charset=utf-8";
    // Closing with the request unread would reset the connection, and the browser would show nothing.
    let _ = stream.read(&mut vec![0; limits::HEADER_BYTES]).await?;
    Ok(stream.write_all(format!("{head}\r\ncontent-length: {}\r\n\r\n{words}", words.len()).as_bytes()).await?)
}
