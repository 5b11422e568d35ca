//! The library's only way to files.

use std::ffi::OsString;
use std::io::{self, Read, Seek};
use std::path::{Path, PathBuf};

/// Where files come from: [`Disk`](crate::Disk), [`MemoryFiles`](crate::MemoryFiles), or a store of
/// your own. The library only ever reads.
pub trait Files: Sync {
    /// What is at `path`, or at the end of the link that is there; `None` if nothing is.
    fn kind(&self, path: &Path) -> Option<FileKind>;

    /// The content of the file at `path`.
    fn open(&self, path: &Path) -> io::Result<Box<dyn FileContent + '_>>;

    /// The name and the kind of each thing in `folder`, in any order. Links are not followed.
    fn list(&self, folder: &Path) -> io::Result<Vec<(OsString, FileKind)>>;

    /// The one path that all paths to this file or folder share; `None` if nothing is there.
    ///
    /// Grading relies on it never to take a reference for an answer, even through a student's link.
    /// So where an assignment and its answers come from two `Files`, different files in the two must
    /// not resolve to one path.
    fn resolve(&self, path: &Path) -> Option<PathBuf>;
}

/// What a path names.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum FileKind {
    /// A plain file.
    File,
    /// A folder.
    Folder,
    /// A symbolic link.
    Link,
    /// A pipe, a device or the like.
    Special,
}

/// An open file. One that cannot seek, such as a pipe, may fail to, and is then just read.
pub trait FileContent: Read + Seek {}

impl<T: Read + Seek> FileContent for T {}
