//! The source keeps to the layers that docs/architecture.md describes.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

use regex_lite::Regex;

/// From the top down.
const LAYERS: [&str; 7] = ["cli", "shell", "service", "formats", "storage", "device", "core"];

/// A file's module path, and its code without comments and tests.
type Module = (Vec<String>, String);

fn pattern(text: &str) -> Regex {
    Regex::new(text).unwrap()
}

/// Follows the `mod` lines, apart from those for tests.
fn read(folder: &Path, path: Vec<String>) -> Vec<Module> {
    let own = path.iter().fold(folder.to_owned(), |parent, name| parent.join(name));
    let file =
        [own.join("lib.rs"), own.join("mod.rs"), own.with_extension("rs")].into_iter().find(|file| file.exists());
    let text = fs::read_to_string(file.unwrap()).unwrap();
    let tests = pattern(r"(?ms)^#\[cfg\(test\)\]\n(?:[^\n]*;$|.*?^\}$)");
    let code = pattern(r"(?m)^\s*//.*$").replace_all(&tests.replace_all(&text, ""), "").into_owned();
    let mut modules = Vec::new();
    for child in pattern(r"(?m)^(?:pub )?mod (\w+);").captures_iter(&code) {
        modules.extend(read(folder, [&path[..], &[child[1].to_owned()]].concat()));
    }
    modules.push((path, code));
    modules
}

fn source() -> Vec<Module> {
    let modules = read(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src"), Vec::new());
    assert!(modules.len() > 200);
    modules.into_iter().filter(|(path, _)| !path.is_empty()).collect()
}

/// Every path from the crate's root that a module names. `a::{b, c::D}` names `a::b` and `a::c`.
fn imports((own, code): &Module) -> Vec<Vec<String>> {
    let mut paths = Vec::new();
    for found in pattern(r"\b((?:crate|super)(?:::\w+)*)(?:::\{([^;]*)\})?").captures_iter(code) {
        let mut base = own.clone();
        for name in found[1].split("::") {
            match name {
                "crate" => base.clear(),
                "super" => drop(base.pop()),
                name => base.push(name.to_owned()),
            }
        }
        let Some(list) = found.get(2) else {
            paths.push(base);
            continue;
        };
        let list = pattern(r"::\{[^}]*\}").replace_all(list.as_str(), "").into_owned();
        let first_names = list.split(',').filter_map(|part| part.trim().split("::").next());
        paths.extend(first_names.map(|name| [&base[..], &[name.to_owned()]].concat()));
    }
    paths
}

fn upward_imports(modules: &[Module]) -> Vec<String> {
    let depth = |path: &[String]| LAYERS.iter().position(|layer| path.first().is_some_and(|first| first == layer));
    let mut faults = Vec::new();
    for module in modules {
        let own = depth(&module.0).unwrap_or_else(|| panic!("{} is in no layer", module.0.join("::")));
        let upward = imports(module).into_iter().filter(|path| depth(path).is_some_and(|other| other < own));
        faults.extend(upward.map(|path| format!("{} imports {}", module.0.join("::"), path.join("::"))));
    }
    faults
}

/// The modules directly inside a layer that lie on a circle of imports, of any length.
fn in_circles(modules: &[Module]) -> BTreeSet<String> {
    let top = |path: &[String]| path.get(..2).map(|names| names.join("::"));
    let mut edges = BTreeMap::<_, BTreeSet<_>>::new();
    for module in modules {
        let Some(from) = top(&module.0) else { continue };
        let others = imports(module).into_iter().filter_map(|path| top(&path)).filter(|to| *to != from);
        edges.entry(from.clone()).or_default().extend(others);
    }
    let returns = |start: &String| {
        let (mut seen, mut waiting) = (BTreeSet::new(), vec![start]);
        while let Some(module) = waiting.pop() {
            waiting.extend(edges.get(module).into_iter().flatten().filter(|next| seen.insert(*next)));
        }
        seen.contains(start)
    };
    edges.keys().filter(|module| returns(module)).cloned().collect()
}

/// Where modules of these layers hold something that matches.
fn holding(layers: &[&str], forbidden: &str) -> Vec<String> {
    let forbidden = pattern(forbidden);
    let modules = source().into_iter().filter(|(path, _)| layers.contains(&&*path[0]));
    modules
        .filter_map(|(path, code)| Some(format!("{}: {}", path.join("::"), forbidden.find(&code)?.as_str())))
        .collect()
}

#[test]
fn a_folder_imports_only_from_those_below_it() {
    assert_eq!(upward_imports(&source()), [""; 0]);
}

#[test]
fn no_modules_import_each_other() {
    assert_eq!(in_circles(&source()), BTreeSet::new());
    // Through a layer's own file, a circle would not be seen.
    assert!(source().iter().all(|(path, code)| path.len() > 1 || !code.contains("pub use")));
}

#[test]
fn the_two_checks_above_can_fail() {
    let module = |path: &str, code: &str| (path.split(' ').map(str::to_owned).collect(), code.to_owned());
    let modules = [
        module("core a inner", "use super::super::b::Thing;"),
        module("core b", "use crate::core::{d::{One, Two}, c};"),
        module("core c", "fn f() { super::a::g(); crate::device::now(); }"),
        module("core d", ""),
    ];
    assert_eq!(Vec::from_iter(in_circles(&modules)), ["core::a", "core::b", "core::c"]);
    assert_eq!(upward_imports(&modules), ["core::c imports device::now"]);
}

#[test]
fn the_core_does_no_io_and_reads_no_clock() {
    assert_eq!(
        holding(&["core"], r"std::(fs|io|env|net|process|thread)\b|::now\(\)|\.exists\(\)|rusqlite|slint::"),
        [""; 0]
    );
}

#[test]
fn the_command_line_and_the_screens_reach_the_store_only_through_the_service() {
    assert_eq!(holding(&["cli", "shell"], r"storage::(store|sharing)|data\.open\b|\.audit\w*\("), [""; 0]);
}

#[test]
fn only_the_command_line_gives_advice_about_commands() {
    assert_eq!(holding(&LAYERS[1..], r"`sayso \w+|\w --[a-z]+"), [""; 0]);
}

#[test]
fn the_map_names_every_module() {
    let map = include_str!("../docs/architecture.md");
    let section = |layer: &str| map.split("\n### ").find(|section| section.starts_with(&format!("`{layer}`"))).unwrap();
    let modules = source().into_iter().filter(|(path, _)| path.len() == 2 && path[0] != "cli");
    let missing = modules.filter(|(path, _)| !section(&path[0]).contains(&format!("`{}`", path[1])));
    assert_eq!(missing.map(|(path, _)| path.join("::")).collect::<Vec<_>>(), [""; 0]);
}
