//! The file system, and the conveniences that use it. No other part of the library touches it.

use std::ffi::OsString;
use std::fs::{self, File, FileType};
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};

use super::Language;
use crate::base::{Error, FileContent, FileKind, Files, Limits};
use crate::formats::Options;
use crate::grade::{self, Assignment, Scope, Submission};

/// The files of this machine.
#[derive(Clone, Copy, Debug, Default)]
pub struct Disk;

impl Files for Disk {
    fn kind(&self, path: &Path) -> Option<FileKind> {
        Some(kind_of(fs::metadata(path).ok()?.file_type()))
    }

    fn open(&self, path: &Path) -> io::Result<Box<dyn FileContent + '_>> {
        let file = File::open(path)?;
        // Unix opens a folder without complaint.
        if file.metadata()?.is_dir() {
            return Err(ErrorKind::IsADirectory.into());
        }
        Ok(Box::new(file))
    }

    fn list(&self, folder: &Path) -> io::Result<Vec<(OsString, FileKind)>> {
        let mut listed = Vec::new();
        for entry in fs::read_dir(folder)?.flatten() {
            let kind = entry.file_type().map_or(FileKind::Special, kind_of);
            listed.push((entry.file_name(), kind));
        }
        Ok(listed)
    }

    fn resolve(&self, path: &Path) -> Option<PathBuf> {
        path.canonicalize().ok()
    }
}

fn kind_of(file_type: FileType) -> FileKind {
    if file_type.is_dir() {
        FileKind::Folder
    } else if file_type.is_file() {
        FileKind::File
    } else if file_type.is_symlink() {
        FileKind::Link
    } else {
        FileKind::Special
    }
}

impl Language {
    /// Reads a file on [`Disk`], in any format that the command reads.
    ///
    /// ```
    /// let language = nerode::Language::load("specs/ends-with-ab.yaml")?;
    /// assert!(language.accepts("bab")?);
    /// # Ok::<(), nerode::Error>(())
    /// ```
    pub fn load(path: impl AsRef<Path>) -> Result<Self, Error> {
        Self::open(&Disk, path, &Options::default())
    }

    /// The same under other limits, which also hold for all that is asked of the language.
    pub fn load_within(path: impl AsRef<Path>, limits: Limits) -> Result<Self, Error> {
        let options = Options {
            limits,
            ..Options::default()
        };
        Self::open(&Disk, path, &options)
    }
}

impl Assignment {
    /// Reads an assignment file on [`Disk`], and its references. An error or a warning may quote a
    /// reference, so keep both from students.
    pub fn load(path: impl AsRef<Path>) -> Result<Self, Error> {
        grade::load(&Disk, path.as_ref(), &Options::default())
    }

    /// Grades one student's folder, zip or file on [`Disk`]. A bad answer is a
    /// [`Status`](crate::Status), never an error.
    pub fn grade(&self, path: impl AsRef<Path>) -> Result<Submission, Error> {
        let mut book = self.gradebook(&Disk, path, Scope::Student)?;
        let submission = book.submissions.pop();
        submission.ok_or_else(|| Error::new("there is no submission"))
    }

    /// Grades a folder or a zip on [`Disk`] with a whole class in it. The submissions are sorted by
    /// student.
    pub fn grade_class(&self, path: impl AsRef<Path>) -> Result<Vec<Submission>, Error> {
        Ok(self.gradebook(&Disk, path, Scope::Class)?.submissions)
    }
}
