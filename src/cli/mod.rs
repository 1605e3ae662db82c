//! The command line, one file per command. Data goes to standard output and messages to standard error.

mod access;
mod advice;
mod analyse;
mod assign;
mod audit;
mod backup;
mod browser;
mod card;
mod caseload;
mod clock;
mod demo;
mod doctor;
mod enter;
mod export;
mod follow_up;
mod guide;
mod illustrate;
mod import;
mod installed;
mod instruments;
mod log;
mod manual;
mod output;
mod patient;
mod restore;
mod result;
mod results;
mod run;
mod score;
mod scoring;
mod screens;
mod secret;
mod send;
mod settings;
mod staff;
mod statement;
mod stopwatch;
mod sync;
mod tickets;
mod update;
mod voice;
mod wording;

use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::Result;
use clap::{CommandFactory, Parser, Subcommand};

use crate::storage::data_folder::DataFolder;

#[derive(Parser)]
#[command(version, about)]
struct Cli {
    /// The data folder, created on first use [default: ~/.local/share/sayso]
    #[arg(long, global = true, value_name = "DIR", env = "SAYSO_DATA")]
    data: Option<PathBuf>,
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// Run the station
    Run(run::PanelArg),
    /// Run the staff screens alone, on a therapist's computer or for browsers
    Desk(run::DeskArgs),
    /// Pair and withdraw the browsers that may use the desk
    #[command(subcommand)]
    Browser(browser::Command),
    /// Exchange records with the clinic's server
    Sync(sync::Args),
    /// Send what waits for the clinic's record system, and look after that queue
    Send(send::Args),
    #[command(subcommand, hide = true)]
    Installed(installed::Command),
    /// Run the station on throwaway data with example patients
    Demo(demo::Args),
    /// Check the station. Fails only if it cannot collect answers
    Doctor(doctor::Args),
    /// List and choose settings
    #[command(subcommand)]
    Settings(settings::Command),
    /// Manage the people who may read results
    #[command(subcommand)]
    Staff(staff::Command),
    /// Add, import, change, merge, show and erase patients
    #[command(subcommand)]
    Patient(patient::Command),
    /// Make a ticket, whose digits are the last line of output, or plan a follow-up
    Assign(assign::Args),
    /// List who has yet to answer, who is overdue, and who stopped halfway
    Tickets(tickets::Args),
    /// List and stop follow-ups
    #[command(subcommand)]
    FollowUp(follow_up::Command),
    /// Make and withdraw a patient's lasting card or RFID tag
    #[command(subcommand)]
    Card(card::Command),
    /// List results with their scores
    Results(results::Args),
    /// Write results, with every answer, to a file
    Export(export::Args),
    /// Move or void a result that is a mistake
    #[command(subcommand)]
    Result(result::Command),
    /// Draw every screen of a questionnaire. Fails if any text does not fit
    Screens(screens::Args),
    /// List, describe, check and import questionnaires
    #[command(subcommand)]
    Instruments(instruments::Command),
    /// Score paper forms from a sheet, without storing them
    Score(score::Command),
    /// Store paper forms from a sheet as results
    Enter(enter::Command),
    /// Reliability and agreement, from stored results or a sheet
    Analyse(analyse::Args),
    /// How the patients are doing: over time, by subgroup, or against another questionnaire
    Caseload(caseload::Args),
    /// Print the short guide for patients or for therapists
    Guide(guide::Args),
    #[command(hide = true)]
    Stopwatch(stopwatch::Args),
    /// Put a published form's own text on this station
    #[command(subcommand)]
    Wording(wording::Command),
    /// Test the sound, and look after the station's voices
    #[command(subcommand)]
    Voice(voice::Command),
    /// Write everything that the station holds to one encrypted file
    Backup(backup::Args),
    /// Put a backup on this station. What is here is set aside
    Restore(restore::Args),
    /// Install a newer Sayso on a locked station, from a signed file
    Update(update::Args),
    /// List who saw and changed what, oldest first
    Audit(audit::Args),
    /// Check, confirm or set the clock
    #[command(subcommand)]
    Clock(clock::Command),
    /// Print the script with which a shell completes these commands
    Completions { shell: clap_complete::Shell },
    #[command(hide = true)]
    Manual,
}

/// Runs the `sayso` program with the process's arguments.
pub fn main() -> ExitCode {
    let Cli { data, command } = Cli::parse();
    let Some(data) = data.or_else(usual_folder).map(|dir| DataFolder { dir }) else {
        eprintln!("sayso: there is no home folder; name the data folder with --data");
        return ExitCode::FAILURE;
    };
    let is_station =
        matches!(command, Command::Run(_) | Command::Desk(_) | Command::Installed(installed::Command::Trouble { .. }));
    log::start(is_station.then(|| data.clone()));
    match dispatch(&data, command) {
        Err(error) if !output::is_closed_pipe(advice::cause(&error)) => {
            eprintln!("sayso: {}", advice::explain(&data, &error));
            ExitCode::FAILURE
        }
        _ => ExitCode::SUCCESS,
    }
}

fn usual_folder() -> Option<PathBuf> {
    let xdg = std::env::var_os("XDG_DATA_HOME").filter(|dir| !dir.is_empty()).map(PathBuf::from);
    Some(xdg.or_else(|| Some(std::env::home_dir()?.join(".local/share")))?.join("sayso"))
}

fn dispatch(data: &DataFolder, command: Command) -> Result<()> {
    match command {
        Command::Backup(args) => backup::run(data, &args),
        Command::Restore(args) => restore::run(data, &args),
        Command::Update(args) => update::run(data, &args),
        Command::Audit(args) => audit::run(data, &args),
        Command::Clock(command) => clock::run(data, &command),
        Command::Run(args) => run::run(data, &args),
        Command::Desk(args) => run::desk(data, &args),
        Command::Browser(command) => browser::run(data, command),
        Command::Send(args) => send::run(data, args),
        Command::Sync(args) => sync::run(data, &args),
        Command::Installed(command) => installed::run(data, command),
        Command::Demo(args) => demo::run(data, args),
        Command::Doctor(args) => doctor::run(data, &args),
        Command::Settings(command) => settings::run(data, command),
        Command::Staff(command) => staff::run(data, command),
        Command::Patient(command) => patient::run(data, command),
        Command::Assign(args) => assign::run(data, args),
        Command::Tickets(args) => tickets::run(data, &args),
        Command::FollowUp(command) => follow_up::run(data, &command),
        Command::Caseload(args) => caseload::run(data, &args),
        Command::Guide(args) => guide::run(data, &args),
        Command::Card(command) => card::run(data, &command),
        Command::Results(args) => results::run(data, &args),
        Command::Export(args) => export::run(data, &args),
        Command::Result(command) => result::run(data, command),
        Command::Screens(args) => screens::run(data, &args),
        Command::Instruments(command) => instruments::run(data, command),
        Command::Score(command) => score::run(data, command),
        Command::Enter(command) => enter::run(data, command),
        Command::Analyse(args) => analyse::run(data, args),
        Command::Stopwatch(args) => stopwatch::run(data, args),
        Command::Wording(command) => wording::run(data, command),
        Command::Voice(command) => voice::run(data, command),
        Command::Completions { shell } => manual::completions(Cli::command(), shell),
        Command::Manual => manual::page(Cli::command()),
    }
}

#[cfg(test)]
#[test]
fn the_commands_are_declared_consistently() {
    Cli::command().debug_assert();
}
