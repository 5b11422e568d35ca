//! A student's *sheet*: one `answers.yaml` that maps problems' ids to answers.
//!
//! Each is read once. An entry that is filled in then counts as one more file for its problem.

use itertools::Itertools;

use super::Assignment;
use super::desk::Desk;
use super::file::File;
use super::matching::{answers_any, without_copy_number, without_extension};
use super::name_key::NameKey;
use crate::base::{Error, Limits, Result};
use crate::formats::entries::{self, Entry};

const EXTENSIONS: [&str; 3] = ["yaml", "yml", "json"];
/// If a student has more sheets than this, none is read.
const MOST_SHEETS: usize = 8;

pub(super) struct Sheet<'a> {
    pub file: &'a File,
    pub naming: Naming,
    /// In the order of the file.
    entries: Vec<(Entry, KeyMeaning)>,
    /// Why it could not be read at all.
    pub fault: Option<Error>,
}

/// What the name of a sheet's file says.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Naming {
    /// It is like `answers.yaml`, or is a platform's for a text box.
    AsSheet,
    /// That the file answers one problem.
    ForOneProblem,
    /// Nothing.
    Other,
}

/// What the key of an entry stands for. A problem is given by its place in the assignment.
#[derive(Clone, Copy, PartialEq, Eq)]
enum KeyMeaning {
    Id(usize),
    /// An id after a word, as `q5` and `Problem 5` have the id `5`.
    WordAndId(usize),
    Unknown,
}

/// An entry that is filled in, and may answer a problem.
pub(super) struct FilledIn<'a> {
    /// Its place in the assignment.
    pub problem: usize,
    pub entry: &'a Entry,
    /// Whether the key is just the id.
    pub is_exact: bool,
}

/// Whether the name is like `answers.yaml`, `hw3_Answers (1).json` or `answers.yml.txt`.
pub(super) fn is_named_as_sheet(file: &File) -> bool {
    let name = file.name().to_lowercase();
    if file.is_folder() || !name.contains("answers") {
        return false;
    }
    let name = name.strip_suffix(".txt").unwrap_or(&name);
    let Some((mut stem, extension)) = name.rsplit_once('.') else {
        return false;
    };
    while !stem.ends_with("answers") {
        match without_copy_number(stem).or_else(|| without_extension(stem)) {
            Some(shorter) => stem = shorter,
            None => return false,
        }
    }
    EXTENSIONS.contains(&extension)
}

/// A sheet may be as large as an answer to any one problem.
pub(super) fn limits(assignment: &Assignment) -> Limits {
    let all = assignment
        .problems
        .iter()
        .map(|problem| problem.options.limits);
    all.max_by_key(|limits| limits.file_bytes)
        .unwrap_or_default()
}

/// The files that are sheets by their names, and the text boxes that hold one.
pub(super) fn find<'a>(desk: &Desk<'_>, handed_in: &'a [File]) -> Vec<Sheet<'a>> {
    let assignment = desk.assignment;
    let named = handed_in
        .iter()
        .filter(|file| is_named_as_sheet(file) && !file.is_among(desk.files, &assignment.own_files))
        .collect_vec();
    let mut sheets = Vec::new();
    for file in &named {
        let sheet = if named.len() <= MOST_SHEETS {
            Sheet::read(desk, file, Naming::AsSheet)
        } else {
            let message = format!("there are more than {MOST_SHEETS} files of answers");
            let fault = Error::new(message).help("keep one");
            Sheet::new(file, Naming::AsSheet, Err(fault), assignment)
        };
        // The name may also be that of one problem's answer: `answers-1.yaml` for the id `1`.
        if !answers_any(file, assignment) || sheet.is_surely_one() {
            sheets.push(sheet);
        }
    }
    for file in handed_in.iter().filter(|file| file.is_typed) {
        let sheet = Sheet::read(desk, file, Naming::AsSheet);
        // With one problem, the text may also be the answer itself.
        let may_be_answer = answers_any(file, assignment);
        let has_id = sheet.has_exact_id() || sheet.has_mostly_ids();
        if sheet.is_surely_one() || (has_id && !may_be_answer) {
            sheets.push(sheet);
        }
    }
    sheets
}

fn problem_with_id(id: &str, assignment: &Assignment) -> Option<usize> {
    let key = NameKey::new(id);
    let mut problems = assignment.problems.iter();
    problems.position(|problem| problem.key == key)
}

impl KeyMeaning {
    /// Not every key that ends with an id counts: `name` is not for `e`, and `3.1` is not for `1`.
    fn of(key: &str, assignment: &Assignment) -> Self {
        if let Some(problem) = problem_with_id(key, assignment) {
            return Self::Id(problem);
        }
        let after_word = key.trim_start_matches(char::is_alphabetic);
        problem_with_id(after_word, assignment).map_or(Self::Unknown, Self::WordAndId)
    }

    fn is_exact(self) -> bool {
        matches!(self, Self::Id(_))
    }
}

impl<'a> Sheet<'a> {
    pub fn read(desk: &Desk<'_>, file: &'a File, naming: Naming) -> Self {
        let bytes = desk.read(file, limits(desk.assignment));
        Self::new(file, naming, bytes, desk.assignment)
    }

    fn new(
        file: &'a File,
        naming: Naming,
        bytes: Result<Vec<u8>>,
        assignment: &Assignment,
    ) -> Self {
        let mut sheet = Self {
            file,
            naming,
            entries: Vec::new(),
            fault: None,
        };
        let is_id = |key: &str| problem_with_id(key, assignment).is_some();
        match bytes.and_then(|bytes| entries::cut(bytes, &is_id)) {
            Ok(entries) => {
                for entry in entries {
                    let meaning = KeyMeaning::of(&entry.key, assignment);
                    sheet.entries.push((entry, meaning));
                }
            }
            Err(error) => sheet.fault = Some(error),
        }
        sheet
    }

    pub fn is_in(&self, file: &File) -> bool {
        std::ptr::eq(self.file, file)
    }

    /// Whether it begins with an id, and has no key that would make it a spec.
    fn is_surely_one(&self) -> bool {
        let Some((first, _)) = self.entries.first() else {
            return false;
        };
        let mut first_line = self.entries.iter().filter(|(it, _)| it.line == first.line);
        first_line.any(|(_, meaning)| meaning.is_exact())
            && !self.entries.iter().any(|(it, _)| it.has_key_of_spec())
    }

    /// Whether something is filled in, most keys are ids, and none would make it a spec. The key
    /// `name` counts for nothing, since students sign their work.
    pub fn has_mostly_ids(&self) -> bool {
        let mut ids = 0;
        let mut others = 0;
        for (entry, meaning) in &self.entries {
            match meaning {
                KeyMeaning::Unknown if entry.key.eq_ignore_ascii_case("name") => {}
                _ if entry.has_key_of_spec() => return false,
                KeyMeaning::Unknown => others += 1,
                KeyMeaning::Id(_) | KeyMeaning::WordAndId(_) => ids += 1,
            }
        }
        ids > others && self.filled_in().next().is_some()
    }

    pub fn has_exact_id(&self) -> bool {
        self.entries.iter().any(|(_, meaning)| meaning.is_exact())
    }

    /// The first entry whose key is just the id of the problem at this place.
    pub fn entry_for(&self, problem: usize) -> Option<&Entry> {
        let mut entries = self.entries.iter();
        let (entry, _) = entries.find(|(_, meaning)| *meaning == KeyMeaning::Id(problem))?;
        Some(entry)
    }

    pub fn without_exact_id(&self) -> impl Iterator<Item = &Entry> {
        let inexact = self.entries.iter().filter(|(_, it)| !it.is_exact());
        inexact.map(|(entry, _)| entry)
    }

    pub fn filled_in(&self) -> impl Iterator<Item = FilledIn<'_>> {
        self.entries.iter().filter_map(|(entry, meaning)| {
            let (KeyMeaning::Id(problem) | KeyMeaning::WordAndId(problem)) = *meaning else {
                return None;
            };
            let is_filled_in = !entry.is_blank() && !entry.has_placeholder();
            is_filled_in.then_some(FilledIn {
                problem,
                entry,
                is_exact: meaning.is_exact(),
            })
        })
    }
}
