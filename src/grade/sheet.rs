//! A student's *sheet*: one `answers.yaml` that maps problems' ids to answers.
//!
//! Each is read once. An entry that is filled in then counts as one more file for its problem.

use std::path::Path;

use itertools::Itertools;

use super::file::File;
use super::matching::{answers_any, without_copy_number, without_extension};
use super::name_key::NameKey;
use super::{Answer, Assignment, Status, unfinished};
use crate::base::text::{quoted, quoted_file};
use crate::base::{Error, Files, Limits, Result};
use crate::formats::entries::{self, Entry, PLACEHOLDER};

const EXTENSIONS: [&str; 3] = ["yaml", "yml", "json"];
/// If a student has more sheets than this, none is read.
const MOST_SHEETS: usize = 8;
/// How many unknown ids a note names.
const MOST_NAMED: usize = 4;

pub(super) struct Sheet<'a> {
    pub file: &'a File,
    /// The entries, each with its problem's place in the assignment.
    known: Vec<(usize, Entry)>,
    /// The entries whose keys are no problem's id.
    unknown: Vec<Entry>,
    /// Why it could not be read at all.
    fault: Option<Error>,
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

/// The sheets among a student's files.
pub(super) fn find<'a>(
    files: &dyn Files,
    handed_in: &'a [File],
    root: Option<&Path>,
    assignment: &Assignment,
) -> Vec<Sheet<'a>> {
    let secrets = &assignment.own_files;
    let named = handed_in
        .iter()
        .filter(|file| is_named_as_sheet(file) && !file.is_among(files, secrets))
        .collect_vec();
    let mut sheets = Vec::new();
    for file in &named {
        let bytes = if named.len() <= MOST_SHEETS {
            file.read(files, root, secrets, limits(assignment))
        } else {
            let message = format!("there are more than {MOST_SHEETS} files of answers");
            Err(Error::new(message).help("keep one"))
        };
        let sheet = Sheet::new(file, bytes, assignment);
        // The name may also be that of one problem's answer: `answers-1.yaml` for the id `1`.
        if !answers_any(file, assignment) || sheet.is_surely_one() {
            sheets.push(sheet);
        }
    }
    for file in handed_in.iter().filter(|file| file.is_typed) {
        let bytes = file.read(files, root, secrets, limits(assignment));
        let sheet = Sheet::new(file, bytes, assignment);
        // With one problem, the text may also be the answer itself.
        let may_be_answer = answers_any(file, assignment);
        if sheet.is_surely_one() || !(may_be_answer || sheet.answers_nothing()) {
            sheets.push(sheet);
        }
    }
    sheets
}

impl<'a> Sheet<'a> {
    fn new(file: &'a File, bytes: Result<Vec<u8>>, assignment: &Assignment) -> Self {
        let problem_of = |id: &str| {
            let key = NameKey::new(id);
            let mut problems = assignment.problems.iter();
            problems.position(|problem| problem.key == key)
        };
        let mut sheet = Self {
            file,
            known: Vec::new(),
            unknown: Vec::new(),
            fault: None,
        };
        match bytes.and_then(|bytes| entries::cut(bytes, &|id| problem_of(id).is_some())) {
            Ok(entries) => {
                for entry in entries {
                    match problem_of(&entry.key) {
                        Some(problem) => sheet.known.push((problem, entry)),
                        None => sheet.unknown.push(entry),
                    }
                }
            }
            Err(error) => sheet.fault = Some(error),
        }
        sheet
    }

    /// Whether it begins with an id, and has no key that would make it a spec.
    fn is_surely_one(&self) -> bool {
        let Some((_, first)) = self.known.first() else {
            return false;
        };
        let known = self.known.iter().map(|(_, entry)| entry);
        self.unknown.iter().all(|other| other.line >= first.line)
            && !known.chain(&self.unknown).any(Entry::has_key_of_spec)
    }

    pub fn answers_nothing(&self) -> bool {
        self.known.is_empty()
    }

    /// The entries that are filled in, each with its problem's place in the assignment.
    pub fn answers(&self) -> impl Iterator<Item = (usize, &Entry)> {
        let entries = self.known.iter().map(|(problem, entry)| (*problem, entry));
        entries.filter(|(_, entry)| !entry.is_blank() && !entry.has_placeholder())
    }

    /// Says what this sheet has for the problem at `problem`, which nothing answers. An entry
    /// that is partly filled in may still earn something.
    fn explain_missing(&self, problem: usize, assignment: &Assignment, answer: &mut Answer) {
        let name = quoted_file(self.file.name());
        let own = self.known.iter().find(|(at, _)| *at == problem);
        let problem = &assignment.problems[problem];
        let id = quoted(&problem.id);
        if let Some(error) = &self.fault {
            answer.status = answer.fail(error);
            answer.reasons.insert(0, format!("{name} cannot be read."));
            answer.file = Some(self.file.path.clone());
            answer.location = self.file.location().map(Path::to_owned);
        } else if let Some((_, entry)) = own {
            if entry.has_placeholder()
                && let Some(graded) = unfinished::grade(entry, problem, assignment.gives_hints)
            {
                *answer = graded;
                answer.file = Some(self.file.path.clone());
                answer.location = self.file.location().map(Path::to_owned);
                return;
            }
            let state = if entry.is_blank() {
                "is blank".to_owned()
            } else {
                format!("still has a `{PLACEHOLDER}` to fill in")
            };
            let line = entry.line;
            answer.reasons = vec![format!("The entry {id} at line {line} of {name} {state}.")];
        } else {
            answer.reasons.push(format!("{name} has no entry {id}."));
        }
    }

    fn note_on_unknown_ids(&self) -> Option<String> {
        let shown = |entry: &Entry| format!("{} (line {})", quoted(&entry.key), entry.line);
        let mut ids = self.unknown.iter().take(MOST_NAMED).map(shown).join(", ");
        if ids.is_empty() {
            return None;
        }
        if self.unknown.len() > MOST_NAMED {
            ids += &format!(" and {} more", self.unknown.len() - MOST_NAMED);
        }
        Some(format!(
            "{} has keys that are no problem's id, and what is under them is not graded: {ids}. \
             Check each id, and indent each answer below its id.",
            quoted_file(self.file.name())
        ))
    }

    /// Adds to a student's graded `answers` what is to be said of the sheet as a whole.
    pub fn remark(&self, assignment: &Assignment, answers: &mut [Answer]) {
        let note = self.note_on_unknown_ids();
        let mut is_noted = false;
        for (problem, answer) in answers.iter_mut().enumerate() {
            if answer.status == Status::Missing {
                self.explain_missing(problem, assignment, answer);
            }
            let is_from_here = answer.file.as_ref() == Some(&self.file.path);
            // A misspelt id or a line that is not indented may be the cause.
            if answer.status == Status::Missing
                || (is_from_here && answer.status != Status::Correct)
            {
                answer.warnings.extend(note.clone());
                is_noted = true;
            }
            answer.gather_feedback();
        }
        if !is_noted
            && let Some((problem, _)) = self.known.first()
            && let Some(answer) = answers.get_mut(*problem)
        {
            answer.warnings.extend(note);
            answer.gather_feedback();
        }
    }
}
