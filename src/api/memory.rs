//! Files that are held in memory.

use std::collections::BTreeMap;
use std::ffi::OsString;
use std::io::{self, Cursor, ErrorKind};
use std::path::{Component, Path, PathBuf};
use std::sync::atomic::{AtomicUsize, Ordering};

use crate::base::{FileContent, FileKind, Files};

/// How many sets of files have been made.
static MADE: AtomicUsize = AtomicUsize::new(0);

/// Files that were uploaded or made up, and are on no disk. A folder exists if a file is in it, and
/// `.` is the top. A zip may be one of the files.
#[derive(Clone, Debug)]
pub struct MemoryFiles {
    /// By normal path. Paths sort part by part, so all that is in a folder follows it at once.
    files: BTreeMap<PathBuf, Vec<u8>>,
    /// What resolved paths begin with, so that a student's `q1.jff` in one set of files is never
    /// taken for the teacher's `q1.jff` in another. It ends in `..`, so it has no name of its own,
    /// and those paths still lead to their files.
    top: PathBuf,
}

impl Default for MemoryFiles {
    fn default() -> Self {
        let number = MADE.fetch_add(1, Ordering::Relaxed);
        Self {
            files: BTreeMap::new(),
            top: PathBuf::from(format!("memory-{number}/..")),
        }
    }
}

impl MemoryFiles {
    /// No files.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a file, or replaces the one at `path`.
    pub fn insert(&mut self, path: impl AsRef<Path>, content: impl Into<Vec<u8>>) {
        self.files.insert(normal(path.as_ref()), content.into());
    }

    /// The paths of the files in `folder`, to any depth, from there.
    fn inside<'a>(&'a self, folder: &'a Path) -> impl Iterator<Item = &'a Path> {
        let from_folder_on = self.files.range(folder.to_owned()..);
        let paths = from_folder_on.map_while(move |(path, _)| path.strip_prefix(folder).ok());
        paths.filter(|path| !path.as_os_str().is_empty())
    }
}

/// The path from the top, without `.` and `..`. Nothing is above the top.
fn normal(path: &Path) -> PathBuf {
    let mut normal = PathBuf::new();
    for part in path.components() {
        match part {
            Component::Normal(name) => normal.push(name),
            Component::ParentDir => {
                normal.pop();
            }
            Component::CurDir | Component::RootDir | Component::Prefix(_) => {}
        }
    }
    normal
}

impl Files for MemoryFiles {
    fn kind(&self, path: &Path) -> Option<FileKind> {
        let path = normal(path);
        if self.files.contains_key(&path) {
            return Some(FileKind::File);
        }
        let is_top = path.as_os_str().is_empty();
        let is_folder = is_top || self.inside(&path).next().is_some();
        is_folder.then_some(FileKind::Folder)
    }

    fn open(&self, path: &Path) -> io::Result<Box<dyn FileContent + '_>> {
        match self.files.get(&normal(path)) {
            Some(content) => Ok(Box::new(Cursor::new(content))),
            None if self.kind(path).is_some() => Err(ErrorKind::IsADirectory.into()),
            None => Err(ErrorKind::NotFound.into()),
        }
    }

    fn list(&self, folder: &Path) -> io::Result<Vec<(OsString, FileKind)>> {
        if self.kind(folder) != Some(FileKind::Folder) {
            return Err(ErrorKind::NotFound.into());
        }
        let mut listed = Vec::new();
        for path in self.inside(&normal(folder)) {
            let mut parts = path.iter();
            let name = parts.next().unwrap_or_default();
            let kind = match parts.next() {
                Some(_) => FileKind::Folder,
                None => FileKind::File,
            };
            listed.push((name.to_owned(), kind));
        }
        listed.dedup_by(|(a, _), (b, _)| a == b);
        Ok(listed)
    }

    fn resolve(&self, path: &Path) -> Option<PathBuf> {
        self.kind(path).map(|_| self.top.join(normal(path)))
    }
}
