//! The wall clock.

use jiff::ZonedDateTime;

use crate::record::Moment;

pub fn now() -> Moment {
    Moment::from(&ZonedDateTime::now())
}
