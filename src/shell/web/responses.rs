//! The kinds of response, and the headers that every one of them has.

use std::io;
use std::os::unix::fs::FileExt;

use futures_util::stream::try_unfold;
use http_body_util::combinators::UnsyncBoxBody;
use http_body_util::{BodyExt, Full, StreamBody};
use hyper::StatusCode;
use hyper::body::{Bytes, Frame};
use hyper::header::{self, HeaderName, HeaderValue};
use maud::Markup;
use percent_encoding::{NON_ALPHANUMERIC, utf8_percent_encode};

use super::browser_desk::Saved;

pub type Response = hyper::Response<UnsyncBoxBody<Bytes, io::Error>>;

const PIECE_BYTES: usize = 64 << 10;

const ALWAYS: [(&str, &str); 7] = [
    (
        "content-security-policy",
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src data:; connect-src 'self'; \
         form-action 'self'; base-uri 'none'; frame-ancestors 'none'",
    ),
    ("cache-control", "no-store"),
    ("x-content-type-options", "nosniff"),
    ("x-frame-options", "DENY"),
    // With `no-referrer`, a form would not say where it comes from.
    ("referrer-policy", "same-origin"),
    ("cross-origin-opener-policy", "same-origin"),
    ("cross-origin-resource-policy", "same-origin"),
];

pub fn content(status: StatusCode, kind: &'static str, body: impl Into<Bytes>) -> Response {
    let mut response = Response::new(Full::new(body.into()).map_err(io::Error::other).boxed_unsync());
    *response.status_mut() = status;
    for (name, value) in ALWAYS.into_iter().chain([("content-type", kind)]) {
        response.headers_mut().insert(name, HeaderValue::from_static(value));
    }
    response
}

pub fn page(status: StatusCode, page: Markup) -> Response {
    content(status, "text/html; charset=utf-8", page.into_string())
}

pub fn nothing() -> Response {
    content(StatusCode::NO_CONTENT, "text/plain", "")
}

/// After a form, so that a reload sends nothing again.
pub fn to_the_desk() -> Response {
    with(content(StatusCode::SEE_OTHER, "text/plain", ""), header::LOCATION, "/")
}

/// A value that no header can hold is left out.
pub fn with(mut response: Response, name: HeaderName, value: &str) -> Response {
    if let Ok(value) = HeaderValue::from_str(value) {
        response.headers_mut().append(name, value);
    }
    response
}

/// One with no `days` ends when the browser is closed. `Strict` would make a link on the intranet look unpaired.
pub fn with_cookie(response: Response, name: &str, secret: &str, days: Option<u32>) -> Response {
    let age = days.map(|days| format!("; Max-Age={}", days * 24 * 3600)).unwrap_or_default();
    with(response, header::SET_COOKIE, &format!("{name}={secret}; Path=/; Secure; HttpOnly; SameSite=Lax{age}"))
}

pub fn named(response: Response, disposition: &str, name: &str) -> Response {
    let is_safe = |sign: &char| sign.is_ascii_alphanumeric() || "-_.".contains(*sign);
    let plain = String::from_iter(name.chars().map(|sign| Some(sign).filter(is_safe).unwrap_or('_')));
    let exact = utf8_percent_encode(name, NON_ALPHANUMERIC);
    with(
        response,
        header::CONTENT_DISPOSITION,
        &format!("{disposition}; filename=\"{plain}\"; filename*=UTF-8''{exact}"),
    )
}

/// Only a PDF is ever shown in the browser. The file is read a piece at a time.
pub fn file(saved: Saved, to_print: bool) -> io::Result<Response> {
    let (kind, disposition) = match saved.is_printable() {
        true => ("application/pdf", if to_print { "inline" } else { "attachment" }),
        false => ("application/octet-stream", "attachment"),
    };
    let response = named(content(StatusCode::OK, kind, ""), disposition, &saved.name);
    let response = with(response, header::CONTENT_LENGTH, &saved.file.metadata()?.len().to_string());
    let pieces = try_unfold((saved.file, 0), async |(file, at)| {
        let mut piece = vec![0; PIECE_BYTES];
        let length = file.read_at(&mut piece, at)?;
        piece.truncate(length);
        Ok((length > 0).then(|| (Frame::data(Bytes::from(piece)), (file, at + length as u64))))
    });
    Ok(response.map(|_| StreamBody::new(pieces).boxed_unsync()))
}
