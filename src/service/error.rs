//! The two ways in which a use case ends without its value.

use crate::core::refusal::{Failure, Refusal};

pub type Result<T> = std::result::Result<T, Error>;

#[derive(Debug, thiserror::Error)]
pub enum Error {
    /// A rule says no, and nothing has changed.
    #[error(transparent)]
    Refused(#[from] Refusal),
    /// The disk, the database or a file is at fault.
    #[error(transparent)]
    Failed(anyhow::Error),
}

impl From<anyhow::Error> for Error {
    /// The layers below carry a refusal inside their own errors, and here it comes out again.
    fn from(error: anyhow::Error) -> Self {
        match error.downcast_ref::<Refusal>() {
            Some(refusal) => Self::Refused(refusal.clone()),
            None => error.downcast().unwrap_or_else(Self::Failed),
        }
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        match error {
            Error::Refused(refusal) => Self::Refused(refusal),
            Error::Failed(error) => Self::Broken(format!("{error:#}")),
        }
    }
}
