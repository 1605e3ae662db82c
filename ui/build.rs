//! Compiles the screens, with the font from its crate embedded in them.

use std::collections::HashMap;
use std::error::Error;
use std::path::PathBuf;
use std::{env, fs};

fn main() -> Result<(), Box<dyn Error>> {
    let fonts = PathBuf::from(env::var("OUT_DIR")?);
    for (name, bytes) in [("regular.ttf", dejavu::sans::regular()), ("bold.ttf", dejavu::sans::bold())] {
        // Slint watches these files, so writing them anew each time would rebuild for ever.
        if fs::read(fonts.join(name)).ok().as_deref() != Some(bytes) {
            fs::write(fonts.join(name), bytes)?;
        }
    }
    let configuration = slint_build::CompilerConfiguration::new()
        .with_library_paths(HashMap::from([("fonts".to_owned(), fonts)]))
        // Sizes come from the panel's millimetres, so a desktop's own scaling must not add to them.
        .with_scale_factor(1.0);
    Ok(slint_build::compile_with_config("main.slint", configuration)?)
}
