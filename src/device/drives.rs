//! USB drives, which the system mounts under `/media` or `/run/media`.

use std::fs::{self, File};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail};

use crate::core::config::Config;
use crate::core::refusal::Refusal;

pub struct Drive {
    pub root: PathBuf,
}

impl Drive {
    /// The one drive that is plugged in, or the folder that the configuration names in its place.
    pub fn find(config: &Config) -> Result<Self> {
        let mut roots = match &config.drive {
            Some(folder) => Vec::from_iter(folder.is_dir().then(|| folder.clone())),
            None => mounted(&fs::read_to_string("/proc/self/mounts")?),
        };
        match (roots.pop(), roots.is_empty()) {
            (Some(root), true) => Ok(Self { root }),
            (Some(_), false) => bail!(Refusal::SeveralDrives),
            (None, _) => bail!(Refusal::NoDrive),
        }
    }

    /// Has `write` make a file under a name that is not taken, and returns that name once the
    /// drive can be pulled.
    pub fn save(&self, stem: &str, extension: &str, write: impl FnOnce(&Path) -> Result<()>) -> Result<String> {
        let stem = file_stem(stem);
        let names = (1..)
            .map(|copy| if copy == 1 { format!("{stem}.{extension}") } else { format!("{stem}-{copy}.{extension}") });
        let name = names
            .take(10_000)
            .find(|name| !self.root.join(name).exists())
            .context("the drive has no name left for the file")?;
        write(&self.root.join(&name))?;
        nix::unistd::syncfs(File::open(&self.root)?).context("the drive could not be flushed")?;
        Ok(name)
    }
}

/// Text made safe as part of a file's name on any file system.
pub fn file_stem(text: &str) -> String {
    text.chars().map(|letter| if letter.is_alphanumeric() || letter == '-' { letter } else { '_' }).take(100).collect()
}

fn mounted(table: &str) -> Vec<PathBuf> {
    let mounts = table.lines().filter_map(|line| {
        let mut fields = line.split(' ');
        Some((fields.next()?, fields.next()?))
    });
    let removable = |(device, root): &(&str, &str)| {
        device.starts_with("/dev/") && (root.starts_with("/media/") || root.starts_with("/run/media/"))
    };
    mounts.filter(removable).map(|(_, root)| root.replace("\\040", " ").into()).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_devices_under_media_are_drives() {
        let table = "/dev/mmcblk0p2 / ext4 rw 0 0\ntmpfs /media/ram tmpfs rw 0 0\n/dev/sda1 /media/sayso/MY\\040STICK vfat rw 0 0\n";
        assert_eq!(mounted(table), [PathBuf::from("/media/sayso/MY STICK")]);
    }

    #[test]
    fn a_saved_file_stays_on_the_drive_and_replaces_nothing() {
        let folder = tempfile::tempdir().unwrap();
        let drive = Drive::find(&Config { drive: Some(folder.path().to_owned()), ..Config::default() }).unwrap();
        let save = || drive.save("../<b>é", "txt", |path| crate::storage::files::write_whole(path, "x")).unwrap();
        assert_eq!([save(), save()], ["____b_é.txt", "____b_é-2.txt"]);
    }
}
