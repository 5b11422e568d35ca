//! One student's files, with the zips among them opened and the hand-ins merged.

use std::cmp::Reverse;
use std::collections::HashMap;

use super::archive::{archive_stem, is_encrypted, is_zip, unzip};
use super::downloads::is_metadata;
use super::file::File;
use super::matching::{Candidate, answers_any};
use super::{Answer, Assignment, Status};
use crate::base::text::quoted_file;
use crate::base::{Error, Files, Limits, Result};

/// The limits on the zips that a student hands in, inside a submission.
const INNER_ZIP: Limits = Limits {
    states: 0,
    file_bytes: 16 << 20,
};
const MOST_INNER_FILES: usize = 1000;
const MOST_ZIPS_IN_HAND_IN: usize = 4;
const MOST_ZIPS_IN_ALL: usize = 16;

pub(super) struct Unpacked {
    pub files: Vec<File>,
    /// The newest first.
    pub shut: Vec<Shut>,
}

/// An archive that is not opened, and so may hold any answer.
pub(super) struct Shut {
    pub file: File,
    cause: Error,
}

/// Puts the files inside a submission's zips in place of the zips. Of files with one path, only the
/// newest hand-in's is kept.
pub(super) fn unpack(
    files: &dyn Files,
    mut handed_in: Vec<File>,
    assignment: &Assignment,
) -> Unpacked {
    handed_in.retain(|file| !file.is_folder());
    handed_in.sort_by_key(|file| Reverse(file.hand_in));
    // An answer may only have the name of an archive.
    let is_archive = |file: &File| {
        archive_stem(file.name()).is_some()
            && !(answers_any(file, assignment) && is_text(&file.head(files)))
    };
    let mut newest = HashMap::new();
    let mut is_newest =
        |file: &File| *newest.entry(file.path.clone()).or_insert(file.hand_in) == file.hand_in;

    let mut opened = Vec::new();
    let mut shut = Vec::new();
    let mut zips_tried = Vec::new();
    for file in handed_in {
        let is_current = is_newest(&file);
        if !is_archive(&file) {
            opened.extend(is_current.then_some(file));
            continue;
        }
        match open(files, &file, &mut zips_tried) {
            Ok(inside) => {
                for file in inside.into_iter().filter(&mut is_newest) {
                    if is_archive(&file) {
                        let cause = Error::new("it is an archive inside a zip");
                        let cause = cause.help("put the files themselves into the zip");
                        shut.push(Shut { file, cause });
                    } else {
                        opened.push(file);
                    }
                }
            }
            Err(cause) => shut.extend(is_current.then_some(Shut { file, cause })),
        }
    }
    opened.retain(|file| !is_metadata(file));
    Unpacked {
        files: opened,
        shut,
    }
}

fn is_text(head: &[u8]) -> bool {
    let is_binary = |byte: &u8| byte.is_ascii_control() && !byte.is_ascii_whitespace();
    !head.is_empty() && !head.iter().any(is_binary)
}

/// The files in `archive`. `zips_tried` has the hand-in of each zip so far.
fn open(files: &dyn Files, archive: &File, zips_tried: &mut Vec<u64>) -> Result<Vec<File>> {
    if !is_zip(archive.name()) {
        let error = Error::new("of all archives, only zips are opened");
        return Err(error.help("hand in a zip, or the files themselves"));
    }
    let too_many = |most: usize| {
        Error::new(format!("only {most} zips are opened")).help("put all files into one zip")
    };
    let in_hand_in = zips_tried.iter().filter(|&&it| it == archive.hand_in);
    if in_hand_in.count() >= MOST_ZIPS_IN_HAND_IN {
        return Err(too_many(MOST_ZIPS_IN_HAND_IN));
    }
    if zips_tried.len() >= MOST_ZIPS_IN_ALL {
        return Err(too_many(MOST_ZIPS_IN_ALL));
    }
    zips_tried.push(archive.hand_in);

    let bytes = archive.read(files, None, &[], INNER_ZIP)?;
    let mut inside = unzip(bytes, &format!("{}/", archive.path), MOST_INNER_FILES)?.files;
    inside.retain(|file| !file.is_folder());
    if !inside.is_empty() && inside.iter().all(is_encrypted) {
        return Err(Error::new("it is locked with a password").help("pack it again without one"));
    }
    for file in &mut inside {
        file.hand_in = archive.hand_in;
    }
    Ok(inside)
}

impl Unpacked {
    /// Adds to the graded `answers` what a shut archive means for each. `by_problem` has their files.
    pub fn remark(&self, by_problem: &[Vec<Candidate<'_>>], answers: &mut [Answer]) {
        let Some(Shut { file, cause }) = self.shut.first() else {
            return;
        };
        let name = quoted_file(file.name());
        for (candidates, answer) in by_problem.iter().zip(answers) {
            match candidates.first() {
                None => {
                    answer.fail(cause);
                    answer.status = Status::Unreadable;
                    let reason = format!("{name} may hold the answer, but is not opened.");
                    answer.reasons.insert(0, reason);
                    answer.set_file(file);
                }
                Some(graded) if graded.file.hand_in < file.hand_in => {
                    let note =
                        format!("An earlier hand-in is graded, since {name} cannot be opened.");
                    answer.warnings.push(note);
                }
                Some(_) => continue,
            }
            answer.gather_feedback();
        }
    }
}
