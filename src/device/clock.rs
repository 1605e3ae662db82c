//! The wall clock.

use std::process::{Command, Stdio};

use jiff::ZonedDateTime;
use jiff::civil::DateTime;

use crate::core::record::Moment;
use crate::core::refusal::Refusal;

pub fn now() -> Moment {
    Moment::from(&ZonedDateTime::now())
}

/// Sets the system's clock to a local time, which is added to the command as its last argument.
/// With no command configured it is `timedatectl`, and `date` where that is missing or refuses.
pub fn set(time: DateTime, configured: &[String]) -> Result<(), Refusal> {
    let commands: Vec<Vec<&str>> = match configured {
        [] if cfg!(test) => return Err(Refusal::ClockNotSet("a test must not".to_owned())),
        [] => vec![vec!["timedatectl", "--no-ask-password", "set-time"], vec!["date", "--set"]],
        _ => vec![configured.iter().map(String::as_str).collect()],
    };
    let (time, mut refusals) = (time.strftime("%Y-%m-%d %H:%M:%S").to_string(), Vec::new());
    for (program, arguments) in commands.iter().filter_map(|command| command.split_first()) {
        match Command::new(program).args(arguments).arg(&time).stdin(Stdio::null()).output() {
            Ok(output) if output.status.success() => return Ok(()),
            Ok(output) => refusals.push(format!("{program}: {}", String::from_utf8_lossy(&output.stderr).trim())),
            Err(error) => refusals.push(format!("{program}: {error}")),
        }
    }
    Err(Refusal::ClockNotSet(refusals.join("; ")))
}
