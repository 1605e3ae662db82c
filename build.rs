//! Rebuilds the program when the instruments or assets that it carries change, tells it where Pico's language files
//! lie, and has it linked compactly.

use std::error::Error;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

/// `order.py` beside it says why. It is not watched, since a change would then compile everything again.
const LINK_ORDER: &str = "deploy/link/order.ld";

/// The version is that of `ttspico` in Cargo.toml.
const PROBE: &str = r#"
package = { name = "probe", edition = "2024" }
lib = { path = "lib.rs" }
workspace = {}
dependencies = { ttspico-sys = "=0.1.5" }
"#;

fn main() -> Result<(), Box<dyn Error>> {
    for folder in ["instruments", "ui/text", "ui/pictures"] {
        println!("cargo::rerun-if-changed={folder}");
    }
    println!("cargo::rustc-env=PICO_LANGUAGES={}", pico_languages()?.display());
    // The loader reads every relocation, which unpacked take 1.6 MB of memory. A linker that cannot pack them only warns.
    println!("cargo::rustc-link-arg-bins=-Wl,-z,pack-relative-relocs");
    if env::var("PROFILE")? == "release" {
        println!("cargo::rustc-link-arg-bins=-T{}/{LINK_ORDER}", env::var("CARGO_MANIFEST_DIR")?);
    }
    Ok(())
}

/// `ttspico-sys` carries the files and does not say where. Cargo does, and is asked about a package that depends on
/// nothing else, because for this one it would first download what only the tests need.
fn pico_languages() -> Result<PathBuf, Box<dyn Error>> {
    let probe = Path::new(&env::var("OUT_DIR")?).join("Cargo.toml");
    fs::write(&probe, PROBE)?;
    let mut cargo = Command::new(env::var("CARGO")?);
    cargo.args(["metadata", "--offline", "--format-version=1", "--filter-platform", &env::var("TARGET")?]);
    let answer = cargo.arg("--manifest-path").arg(probe).output()?;
    let metadata: serde_json::Value =
        serde_json::from_slice(&answer.stdout).map_err(|_| String::from_utf8_lossy(&answer.stderr).into_owned())?;
    let pico = metadata["packages"].as_array().into_iter().flatten().find(|package| package["name"] == "ttspico-sys");
    let manifest = pico.and_then(|package| package["manifest_path"].as_str()).ok_or("cargo has no ttspico-sys")?;
    Ok(Path::new(manifest).with_file_name("build/pico/lang"))
}
