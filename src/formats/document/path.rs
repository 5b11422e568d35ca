//! `FILE#2`: a path that chooses one automaton of a document.

use std::path::{Path, PathBuf};

use crate::base::Files;

#[derive(Clone, Copy, PartialEq)]
pub(in crate::formats) enum Choice {
    /// Counted from 1.
    Number(u64),
    NotMade,
    /// The text comes by no path that could choose, as a student's answer does.
    Impossible,
}

/// The file, and the choice in it. A file that has the whole name wins.
pub(in crate::formats) fn split_path(files: &dyn Files, path: &Path) -> (PathBuf, Choice) {
    if let Some((file, digits)) = path.to_str().and_then(|typed| typed.rsplit_once('#'))
        && digits.bytes().all(|byte| byte.is_ascii_digit())
        && let Ok(number) = digits.parse()
        && files.kind(path).is_none()
        && files.kind(Path::new(file)).is_some()
    {
        return (PathBuf::from(file), Choice::Number(number));
    }
    (path.to_owned(), Choice::NotMade)
}

/// The file that `path` names, or names a part of.
pub(crate) fn file_of(files: &dyn Files, path: &Path) -> PathBuf {
    let (file, _) = split_path(files, path);
    file
}
