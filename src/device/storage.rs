//! What kind of storage a folder is on.

use std::path::Path;

use nix::sys::statfs::{OVERLAYFS_SUPER_MAGIC, TMPFS_MAGIC, statfs};

/// Whether the folder is in memory, or under an overlay such as the Pi's read-only one.
pub fn is_volatile(folder: &Path) -> bool {
    statfs(folder).is_ok_and(|storage| [TMPFS_MAGIC, OVERLAYFS_SUPER_MAGIC].contains(&storage.filesystem_type()))
}
