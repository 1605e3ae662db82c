//! What the kernel says of a process, its children and its threads.

use std::fs::{self, File};
use std::os::unix::fs::FileExt;
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use std::time::{Duration, Instant};

use crate::support::sound::wait_until;

/// A measured program, which ends with its owner.
pub struct Process {
    child: Child,
    pub started: Instant,
}

impl Process {
    pub fn start(command: &mut Command, log: &Path) -> Self {
        let log = File::create(log).unwrap();
        command.stdin(Stdio::null()).stdout(log.try_clone().unwrap()).stderr(log);
        let started = Instant::now();
        Self { child: command.spawn().unwrap_or_else(|error| panic!("cannot run {command:?}: {error}")), started }
    }

    pub fn id(&self) -> u32 {
        self.child.id()
    }
}

impl Drop for Process {
    /// A browser that is killed outright would spend its next start on recovery.
    fn drop(&mut self) {
        let _ = Command::new("sh").arg("-c").arg(format!("kill {}", self.id())).status();
        let _ = self.child.wait();
    }
}

/// Has a program read from the disk again, as after a boot. One that was just written lies in memory in larger pieces.
pub fn forget_cached(program: &str) {
    let file = File::open(program).unwrap();
    file.sync_all().unwrap();
    nix::fcntl::posix_fadvise(&file, 0, 0, nix::fcntl::PosixFadviseAdvice::POSIX_FADV_DONTNEED).unwrap();
}

fn threads(process: u32) -> impl Iterator<Item = PathBuf> {
    fs::read_dir(format!("/proc/{process}/task")).into_iter().flatten().flatten().map(|entry| entry.path())
}

/// The process and all that descend from it.
fn family(process: u32) -> Vec<u32> {
    let with_parent = |entry: fs::DirEntry| -> Option<(u32, u32)> {
        let stat = fs::read_to_string(entry.path().join("stat")).ok()?;
        Some((stat.split(' ').next()?.parse().ok()?, stat.rsplit_once(") ")?.1.split(' ').nth(1)?.parse().ok()?))
    };
    let all: Vec<_> = fs::read_dir("/proc").unwrap().flatten().filter_map(with_parent).collect();
    let (mut family, mut searched) = (vec![process], 0);
    while let Some(&member) = family.get(searched) {
        family.extend(all.iter().filter(|(_, parent)| *parent == member).map(|(child, _)| *child));
        searched += 1;
    }
    family
}

fn field(process: u32, file: &str, name: &str) -> Option<u64> {
    let text = fs::read_to_string(format!("/proc/{process}/{file}")).ok()?;
    text.lines().find_map(|line| line.strip_prefix(name)?.trim_end_matches("kB").trim().parse().ok())
}

/// The proportional set size of a process and its descendants.
pub fn megabytes(process: u32) -> f64 {
    let kibibytes: u64 = family(process).into_iter().filter_map(|member| field(member, "smaps_rollup", "Pss:")).sum();
    assert!(kibibytes > 0, "process {process} has ended");
    kibibytes as f64 * 1024.0 / 1e6
}

pub fn bytes_written(process: u32) -> u64 {
    field(process, "io", "write_bytes:").expect("a kernel that accounts for I/O")
}

fn running_time(schedstat: &str) -> Duration {
    Duration::from_nanos(schedstat.split(' ').next().unwrap().parse().unwrap())
}

/// The CPU time of the living threads of a process and its descendants.
pub fn cpu(process: u32) -> Duration {
    let threads = family(process).into_iter().flat_map(threads);
    threads.filter_map(|thread| fs::read_to_string(thread.join("schedstat")).ok()).map(|it| running_time(&it)).sum()
}

/// Waits for a second in which these together use under 3% of a core.
pub fn wait_until_quiet(processes: &[u32]) {
    let used = || processes.iter().copied().map(cpu).sum::<Duration>();
    wait_until("the programs come to rest", || {
        let before = used();
        std::thread::sleep(Duration::from_secs(1));
        used().abs_diff(before) < Duration::from_millis(30)
    });
}

/// One thread, with its files held open because they are read thousands of times a second.
pub struct Thread {
    stat: File,
    schedstat: File,
    wchan: File,
}

impl Thread {
    pub fn main(process: u32) -> Self {
        Self::at(Path::new(&format!("/proc/{process}/task/{process}")))
    }

    pub fn named(process: u32, name: &str) -> Self {
        let is_it = |thread: &PathBuf| fs::read_to_string(thread.join("comm")).is_ok_and(|comm| comm.trim() == name);
        Self::at(&threads(process).find(is_it).unwrap_or_else(|| panic!("there is no thread `{name}`")))
    }

    fn at(path: &Path) -> Self {
        let [stat, schedstat, wchan] = ["stat", "schedstat", "wchan"].map(|name| File::open(path.join(name)).unwrap());
        Self { stat, schedstat, wchan }
    }

    pub fn cpu(&self) -> Duration {
        running_time(&reread(&self.schedstat))
    }

    /// A thread that waits for the disk or for a core is not asleep.
    pub fn is_asleep(&self) -> bool {
        reread(&self.stat).contains(") S ")
    }

    /// Whether it sleeps in its event loop. In the middle of a frame it also sleeps, waiting for the X server.
    pub fn awaits_events(&self) -> bool {
        let waits_in = reread(&self.wchan);
        waits_in.contains("epoll") || waits_in.contains("ep_poll")
    }
}

fn reread(file: &File) -> String {
    let mut bytes = [0; 128];
    let length = file.read_at(&mut bytes, 0).expect("the station is running");
    String::from_utf8_lossy(&bytes[..length]).into_owned()
}

/// Polls as finely as is possible without taking a core from what is measured, and says when it was so.
#[track_caller]
pub fn moment_when(what: &str, mut is_so: impl FnMut() -> bool) -> Instant {
    let deadline = Instant::now() + Duration::from_secs(60);
    while !is_so() {
        assert!(Instant::now() < deadline, "gave up waiting until {what}");
        std::thread::sleep(Duration::from_micros(150));
    }
    Instant::now()
}

/// Whether no thread of a process is running, or waiting for a core or the disk, apart from those that serve browsers.
pub fn all_asleep(process: u32) -> bool {
    let mut stats = threads(process).filter_map(|thread| fs::read_to_string(thread.join("stat")).ok());
    stats.all(|stat| stat.contains(") S ") || stat.contains("(web"))
}
