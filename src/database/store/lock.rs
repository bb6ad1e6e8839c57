//! What keeps two builders apart. The system releases both locks, however the process ends.

use std::fs::{self, File, TryLockError};
use std::io;
use std::path::{Path, PathBuf};

/// A lock on a file of its own, beside the database. It guards the name, also while the database is being created,
/// and it is the lock that earlier releases heed.
pub(super) struct NameLock {
    path: PathBuf,
    file: File,
}

impl NameLock {
    /// None if another builder holds it.
    pub(super) fn take(path: PathBuf) -> io::Result<Option<NameLock>> {
        loop {
            let file = File::options().create(true).append(true).read(true).open(&path)?;
            match file.try_lock() {
                // Otherwise the last holder removed the file after it was opened here.
                Ok(()) if is_at(&file, &path)? => return Ok(Some(NameLock { path, file })),
                Ok(()) => {}
                Err(TryLockError::WouldBlock) => return Ok(None),
                Err(TryLockError::Error(error)) => return Err(error),
            }
        }
    }
}

impl Drop for NameLock {
    fn drop(&mut self) {
        // A file with content is not ours to remove, and one left behind does no harm.
        if self.file.metadata().is_ok_and(|m| m.len() == 0) && is_at(&self.file, &self.path).unwrap_or(false) {
            let _ = fs::remove_file(&self.path);
        }
    }
}

#[cfg(unix)]
fn is_at(file: &File, path: &Path) -> io::Result<bool> {
    use std::os::unix::fs::MetadataExt;
    let open = file.metadata()?;
    Ok((path.metadata()).is_ok_and(|m| (m.dev(), m.ino()) == (open.dev(), open.ino())))
}

#[cfg(not(unix))]
fn is_at(_: &File, path: &Path) -> io::Result<bool> {
    path.try_exists()
}

/// A lock on the database itself, under whatever name it is opened.
///
/// It covers one byte that SQLite never locks, since a lock on the whole file would keep SQLite out on network file
/// systems. Only Linux has byte locks that SQLite's own unlocking leaves in place. Elsewhere, a second builder is
/// noticed when a group is published.
pub(super) struct FileLock {
    _file: Option<File>,
}

impl FileLock {
    /// None if another builder holds it.
    #[cfg(all(target_os = "linux", target_pointer_width = "64"))]
    pub(super) fn take(path: &Path) -> io::Result<Option<FileLock>> {
        use nix::errno::Errno;
        use nix::fcntl::{FcntlArg, fcntl};
        use nix::libc;
        /// SQLite locks the 512 bytes from 2^30 on.
        const BYTE: i64 = (1 << 30) + 1024;
        // Nobody builds in a file that cannot be written.
        let Ok(file) = File::options().write(true).open(path) else { return Ok(Some(FileLock { _file: None })) };
        let byte = libc::flock {
            l_type: libc::F_WRLCK as _,
            l_whence: libc::SEEK_SET as _,
            l_start: BYTE,
            l_len: 1,
            l_pid: 0,
        };
        match fcntl(&file, FcntlArg::F_OFD_SETLK(&byte)) {
            Err(Errno::EAGAIN | Errno::EACCES) => Ok(None),
            Ok(_) | Err(Errno::EINVAL | Errno::ENOSYS | Errno::EOPNOTSUPP) => Ok(Some(FileLock { _file: Some(file) })),
            Err(error) => Err(error.into()),
        }
    }

    #[cfg(not(all(target_os = "linux", target_pointer_width = "64")))]
    pub(super) fn take(_: &Path) -> io::Result<Option<FileLock>> {
        Ok(Some(FileLock { _file: None }))
    }
}
