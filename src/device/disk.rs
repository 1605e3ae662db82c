//! What kind of storage a folder is on.

use std::path::Path;

use nix::sys::statfs::{OVERLAYFS_SUPER_MAGIC, TMPFS_MAGIC, statfs};

/// Whether the folder is in memory, or under an overlay such as the Pi's read-only one.
pub fn is_volatile(folder: &Path) -> bool {
    statfs(folder).is_ok_and(|storage| [TMPFS_MAGIC, OVERLAYFS_SUPER_MAGIC].contains(&storage.filesystem_type()))
}

/// Under this, staff are warned. A sitting takes a few kilobytes, but backups and the system's own logs need room.
pub const LITTLE_SPACE_MB: u64 = 500;

pub fn free_mb(folder: &Path) -> nix::Result<u64> {
    let space = nix::sys::statvfs::statvfs(folder)?;
    Ok(space.blocks_available().saturating_mul(space.fragment_size()) / 1_000_000)
}
