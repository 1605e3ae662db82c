//! The man page and the shell completions.

use std::process::Command;

use crate::support::Station;

#[test]
fn the_man_page_has_nested_commands_with_their_options_and_no_hidden_ones() {
    let station = Station::new();
    let page = station.ok(&["manual"]).replace("\\-", "-");
    let section = |name: &str| page.split("\n.SS ").find(|section| section.starts_with(&format!("\"sayso {name}\"")));
    assert!(page.contains(".TH sayso 1") && page.contains("SAYSO_DATA"));
    assert!(section("patient add").unwrap().contains("--words-per-minute"));
    assert!(section("instruments import").unwrap().contains("--dry-run"));
    assert!(section("stopwatch").is_none() && section("installed").is_none());
    assert!(!station.data().exists());
}

#[test]
fn bash_completes_commands_flags_and_values() {
    let station = Station::new();
    let script = station.write("completions", station.ok(&["completions", "bash"]));
    let complete = r#". "$0"; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1))
        _sayso sayso "${COMP_WORDS[-1]}" "${COMP_WORDS[-2]}"; echo "${COMPREPLY[@]}""#;
    for (typed, offered) in [("pat", "patient"), ("patient add --hi", "--high-contrast"), ("export --format x", "xlsx")]
    {
        let mut bash = Command::new("bash");
        let output = bash.args(["-c", complete]).arg(&script).arg("sayso").args(typed.split(' ')).output().unwrap();
        assert_eq!(String::from_utf8(output.stdout).unwrap().trim(), offered);
    }
}

#[test]
fn zsh_and_fish_get_scripts_of_their_own() {
    let station = Station::new();
    assert!(station.ok(&["completions", "zsh"]).starts_with("#compdef sayso"));
    assert!(station.ok(&["completions", "fish"]).contains("complete -c sayso"));
}
