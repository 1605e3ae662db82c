//! Writes files so that a power cut leaves the old one or the new one, never half of either.

use std::fs::{self, File, Permissions};
use std::io::Write;
use std::os::unix::fs::PermissionsExt;
use std::path::{Component, Path, PathBuf};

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

/// For a folder that another program watches. What a power cut leaves of it is hidden, and the next try replaces that.
pub fn write_for_others(path: &Path, content: &[u8]) -> std::io::Result<()> {
    let hidden = path.with_file_name(format!(".{}.part", path.file_name().unwrap_or_default().display()));
    let write = || {
        let _ = fs::remove_file(&hidden);
        let mut file = File::create_new(&hidden)?;
        // A share may have permissions of its own.
        let _ = file.set_permissions(Permissions::from_mode(0o640));
        file.write_all(content).and_then(|()| file.sync_all())?;
        fs::rename(&hidden, path)
    };
    write().inspect_err(|_| drop(fs::remove_file(&hidden)))?;
    File::open(path.with_file_name("."))?.sync_all()
}

/// For a file that someone else will open. One that is there gets another name, which this gives.
pub fn write_keeping_earlier(path: &Path, content: &[u8]) -> Result<Option<PathBuf>> {
    replace_with(path, |file| {
        file.write_all(content)?;
        file.as_file().set_permissions(Permissions::from_mode(0o644))?;
        if !fs::metadata(path).is_ok_and(|earlier| earlier.len() > 0) {
            return Ok(None);
        }
        let extension = path.extension().unwrap_or_default().to_string_lossy();
        let mut names = (1..).map(|number| path.with_extension(format!("old-{number}.{extension}")));
        let kept =
            names.find(|name| name.symlink_metadata().is_err()).context("no name is left for the earlier file")?;
        fs::rename(path, &kept)?;
        Ok(Some(kept))
    })
}

/// Where a path leads, with no link and no `..` left in it. It need not exist.
pub fn resolved(path: &Path) -> PathBuf {
    /// As many as Linux follows.
    const MOST_LINKS: u32 = 40;
    fn walk(mut place: PathBuf, path: &Path, links: &mut u32) -> PathBuf {
        for part in path.components() {
            match (part, place.join(part).read_link()) {
                (Component::ParentDir, _) => drop(place.pop()),
                (Component::Normal(_), Ok(target)) if *links < MOST_LINKS => {
                    *links += 1;
                    place = walk(place, &target, links);
                }
                _ => place.push(part),
            }
        }
        place
    }
    walk(std::env::current_dir().unwrap_or_default(), path, &mut 0).components().collect()
}
