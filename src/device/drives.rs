//! USB drives, which the system mounts under `/media` or `/run/media`.

use std::collections::BTreeSet;
use std::fs::{self, File};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail};

use crate::core::config::Config;
use crate::core::refusal::Refusal;

pub const OUTGOING: &str = ".outgoing";

pub struct Drive {
    pub root: PathBuf,
    /// It is a folder that stands in for a drive, and what is saved there is downloaded.
    is_browsers: bool,
}

impl Drive {
    /// The one drive that is plugged in, or the folder that the configuration names in its place.
    pub fn find(config: &Config) -> Result<Self> {
        let roots = match &config.drive {
            Some(folder) => Vec::from_iter(folder.is_dir().then(|| folder.clone())),
            None => mounted(&fs::read_to_string("/proc/self/mounts")?),
        };
        match &roots[..] {
            [] => bail!(Refusal::NoDrive),
            [root] => Ok(Self { root: root.clone(), is_browsers: config.browser.is_some() }),
            _ => bail!(Refusal::SeveralDrives),
        }
    }

    /// Where a browser's downloads wait, apart from its uploads.
    pub fn outgoing(&self) -> PathBuf {
        self.root.join(OUTGOING)
    }

    /// Has `write` make a file under a name that is not taken, and returns that name once the
    /// drive can be pulled.
    pub fn save(&self, stem: &str, extension: &str, write: impl FnOnce(&Path) -> Result<()>) -> Result<String> {
        let stem = file_stem(stem);
        if self.is_browsers {
            let name = format!("{stem}.{extension}");
            // A failure may have left something there.
            let _ = fs::remove_dir_all(self.outgoing());
            fs::create_dir(self.outgoing())?;
            return write(&self.outgoing().join(&name)).map(|()| name);
        }
        let copies = (2..=10_000).map(|copy| format!("{stem}-{copy}.{extension}"));
        let mut names = [format!("{stem}.{extension}")].into_iter().chain(copies);
        let free = names.find(|name| !self.root.join(name).exists());
        let name = free.context("the drive has no name left for the file")?;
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
    let drive = |line: &str| {
        let mut fields = line.split(' ');
        let (device, root) = (fields.next()?, fields.next()?);
        let removable = root.starts_with("/media/") || root.starts_with("/run/media/");
        (device.starts_with("/dev/") && removable).then(|| root.replace("\\040", " ").into())
    };
    // Inside systemd's sandbox, each drive is listed twice.
    BTreeSet::from_iter(table.lines().filter_map(drive)).into_iter().collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_device_under_media_is_one_drive() {
        let table = "/dev/mmcblk0p2 / ext4 rw 0 0\ntmpfs /media/ram tmpfs rw 0 0\n/dev/sda1 /media/sayso/MY\\040STICK vfat rw 0 0\n";
        assert_eq!(mounted(table), [PathBuf::from("/media/sayso/MY STICK")]);
        assert_eq!(mounted(&table.repeat(2)), mounted(table));
    }

    #[test]
    fn a_saved_file_stays_on_the_drive_and_replaces_nothing() {
        let folder = tempfile::tempdir().unwrap();
        let drive = Drive::find(&Config { drive: Some(folder.path().to_owned()), ..Config::default() }).unwrap();
        let save = || drive.save("../<b>é", "txt", |path| crate::storage::files::write_whole(path, "x")).unwrap();
        assert_eq!([save(), save()], ["____b_é.txt", "____b_é-2.txt"]);
    }
}
