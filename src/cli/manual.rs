//! `sayso completions` and `sayso manual`: the commands described to a shell and to `man`, from their own definition.

use std::io::Write;

use anyhow::Result;
use clap::Command;
use clap_mangen::Man;

pub fn completions(mut program: Command, shell: clap_complete::Shell) -> Result<()> {
    // Given standard output itself, the generator would panic at a closed pipe.
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut program, "sayso", &mut script);
    Ok(std::io::stdout().write_all(&script)?)
}

/// One page for all commands.
pub fn page(program: Command) -> Result<()> {
    let (mut program, mut out) = (program.disable_help_subcommand(true), std::io::stdout());
    program.build();
    let man = Man::new(program.clone());
    for section in [Man::render_title, Man::render_name_section, Man::render_synopsis_section] {
        section(&man, &mut out)?;
    }
    man.render_options_section(&mut out)?;
    writeln!(out, ".SH COMMANDS")?;
    describe_commands(&program, &mut out)?;
    Ok(writeln!(out, ".SH \"SEE ALSO\"\nThe manual begins at /usr/share/doc/sayso/docs/README.md.")?)
}

fn describe_commands(parent: &Command, out: &mut impl Write) -> Result<()> {
    for command in parent.get_subcommands().filter(|command| !command.is_hide_set()) {
        // The options that every command has stand once, at the top.
        let own = command
            .clone()
            .mut_args(|arg| if arg.is_global_set() || arg.get_id() == "help" { arg.hide(true) } else { arg });
        let (man, mut text) = (Man::new(own), Vec::new());
        for section in [Man::render_description_section, Man::render_synopsis_section, Man::render_options_section] {
            section(&man, &mut text)?;
        }
        writeln!(out, ".SS \"{}\"", command.get_bin_name().unwrap_or_default())?;
        for line in String::from_utf8(text)?.lines() {
            writeln!(out, "{}", if line.starts_with(".SH") { ".PP" } else { line })?;
        }
        describe_commands(command, out)?;
    }
    Ok(())
}
