//! Rebuilds the program when the instruments or assets that it carries change.

fn main() {
    for folder in ["instruments", "ui/text", "ui/pictures"] {
        println!("cargo::rerun-if-changed={folder}");
    }
}
