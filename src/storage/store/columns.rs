//! How the program's types are held in columns.

use jiff::Timestamp;
use jiff::civil::Date;
use jiff::tz::Offset;
use rusqlite::Row;
use rusqlite::types::{FromSql, FromSqlError, FromSqlResult, ToSql, ToSqlOutput, Type, ValueRef};
use serde::Serialize;
use serde::de::DeserializeOwned;
use uuid::Uuid;

use crate::core::instrument::{Code, How, InstrumentId, ItemId, Language, Pronoun, WordingKind};
use crate::core::record::{Action, CardId, Mode, Moment, Note, PatientId, SittingId, StaffId, TaskId, TicketId};
use crate::core::record::{Every, FollowUpId};
use crate::core::sending::{Route, SendState};

macro_rules! columns {
    ($($name:ty),+ => |$this:ident| $write:expr, |$value:ident| $read:expr) => {$(
        impl ToSql for $name {
            fn to_sql(&self) -> rusqlite::Result<ToSqlOutput<'_>> {
                let $this = self;
                Ok($write.into())
            }
        }

        impl FromSql for $name {
            fn column_result($value: ValueRef<'_>) -> FromSqlResult<Self> {
                $read
            }
        }
    )+};
}

columns!(PatientId, StaffId, TicketId, TaskId, SittingId, CardId, FollowUpId =>
    |id| id.0.as_bytes().as_slice(),
    |value| FromSql::column_result(value).map(|bytes| Self(Uuid::from_bytes(bytes))));

columns!(InstrumentId, ItemId, Code => |id| id.0.as_str(), |value| value.as_str().map(Self::from));

columns!(Language, Mode, How, Note, Action, Pronoun, WordingKind, Route, SendState =>
    |one| one.name(),
    |value| value.as_str()?.parse().map_err(|problem: String| FromSqlError::Other(problem.into())));

columns!(Every, Day => |one| one.to_string(), |value| value.as_str()?.parse().map_err(FromSqlError::other));

/// A date that is held as SQLite writes one.
#[derive(Clone, Copy)]
pub(super) struct Day(pub Date);

impl std::fmt::Display for Day {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        self.0.fmt(f)
    }
}

impl std::str::FromStr for Day {
    type Err = jiff::Error;
    fn from_str(text: &str) -> Result<Self, jiff::Error> {
        text.parse().map(Self)
    }
}

/// A value that is held as JSON text.
pub(super) struct Json<T>(pub T);

impl<T: Serialize> ToSql for Json<T> {
    fn to_sql(&self) -> rusqlite::Result<ToSqlOutput<'_>> {
        let text = serde_json::to_string(&self.0);
        text.map(Into::into).map_err(|error| rusqlite::Error::ToSqlConversionFailure(error.into()))
    }
}

impl<T: DeserializeOwned> FromSql for Json<T> {
    fn column_result(value: ValueRef<'_>) -> FromSqlResult<Self> {
        serde_json::from_str(value.as_str()?).map(Self).map_err(|error| FromSqlError::Other(error.into()))
    }
}

/// The moment in a column and the offset column that follows it.
pub(super) fn moment(row: &Row, column: usize) -> rusqlite::Result<Moment> {
    let wrong = |error: jiff::Error| rusqlite::Error::FromSqlConversionFailure(column, Type::Integer, error.into());
    Ok(Moment {
        at: Timestamp::from_second(row.get(column)?).map_err(wrong)?,
        offset: Offset::from_seconds(row.get(column + 1)?).map_err(wrong)?,
    })
}

/// Whether an error means that a row holds nonsense, and not that the disk failed.
pub(super) fn is_nonsense(error: &anyhow::Error) -> bool {
    use rusqlite::Error::{FromSqlConversionFailure, InvalidColumnType};
    error.downcast_ref().is_none_or(|error| matches!(error, FromSqlConversionFailure(..) | InvalidColumnType(..)))
}
