//! Writes files so that a power cut leaves the old one or the new one, never half of either.

use std::fs::File;
use std::io::Write;
use std::path::Path;

use anyhow::{Context, Result};
use tempfile::NamedTempFile;

/// Has `fill` write a private file beside `path`, flushes it, and only then gives it that name.
pub fn replace_with<T>(path: &Path, fill: impl FnOnce(&mut NamedTempFile) -> Result<T>) -> Result<T> {
    let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    let cannot = || format!("cannot write {}", path.display());
    let mut file = NamedTempFile::new_in(folder).with_context(cannot)?;
    let outcome = fill(&mut file)?;
    file.as_file().sync_all().with_context(cannot)?;
    file.persist(path).with_context(cannot)?;
    File::open(folder).and_then(|folder| folder.sync_all()).with_context(cannot)?;
    Ok(outcome)
}

pub fn write_whole(path: &Path, content: impl AsRef<[u8]>) -> Result<()> {
    replace_with(path, |file| {
        file.write_all(content.as_ref()).with_context(|| format!("cannot write {}", path.display()))
    })
}
