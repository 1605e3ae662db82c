//! The requests about the clinic's record system.

use super::{Outcome, result};
use crate::core::desk::{PAGE_LENGTH, Page, Queues, Reply, SendRequest};
use crate::service::destination::Destination;
use crate::service::error::Result;
use crate::service::sending;
use crate::service::station::Station;

fn queues(station: &Station) -> Result<Page> {
    Ok(Page::Queues(Queues { queues: sending::queues(station)?, open: sending::list(station, false, PAGE_LENGTH)? }))
}

pub(super) fn answer(station: &Station, request: SendRequest) -> Result<Outcome> {
    let later = |work: fn(&Station) -> Result<Reply>| Ok(Outcome::Later(Box::new(work)));
    let id = match request {
        SendRequest::Show => return Ok(Outcome::Now(queues(station)?.into())),
        SendRequest::Now => {
            sending::retry_refused(station).and_then(|()| sending::hurry(station))?;
            return Ok(Outcome::Now(queues(station)?.into()));
        }
        SendRequest::Earlier => {
            return later(|station| {
                Ok(Reply::done("earlier-queued", sending::send_earlier(station)?.to_string(), Some(queues(station)?)))
            });
        }
        SendRequest::Try => return later(|station| Ok(Page::RoutesTried(sending::try_routes(station)?).into())),
        SendRequest::SaveKey => {
            return later(|station| {
                Ok(Reply::done("export-saved", sending::save_key(station, &Destination::DRIVE)?, None))
            });
        }
        SendRequest::Send(id) => sending::send(station, id).map(|()| id)?,
        SendRequest::Release(id) => sending::release(station, id).map(|()| id)?,
        SendRequest::Leave(id) => sending::leave(station, id).map(|()| id)?,
    };
    Ok(Outcome::Now(result(station, id)?.into()))
}
