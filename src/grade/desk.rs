//! From the files that may answer a problem to the graded answer.

use std::path::Path;

use itertools::Itertools;

use super::file::File;
use super::kinds::Work;
use super::matching::Candidate;
use super::{Answer, Assignment, Problem, Status, foreseen};
use crate::base::text::{clip_front, counted, printable, quoted, quoted_file};
use crate::base::{Error, Files, Limits, Result};
use crate::formats::entries::unindented;

/// More files than this for one problem are not even compared.
const MOST_COPIES: usize = 8;

/// What it takes to grade one student's answers.
pub(super) struct Desk<'a> {
    pub assignment: &'a Assignment,
    pub files: &'a dyn Files,
    /// The student's own folder, if there is one. A link may not lead out of it.
    pub root: Option<&'a Path>,
}

impl Desk<'_> {
    /// The content of one of the student's files.
    pub fn read(&self, file: &File, limits: Limits) -> Result<Vec<u8>> {
        file.read(self.files, self.root, &self.assignment.own_files, limits)
    }

    /// Grades the answer to `problem`, for which the student has the files `candidates`.
    pub fn grade(&self, problem: &Problem, candidates: &[Candidate<'_>]) -> Answer {
        let mut answer = self
            .grade_beside_write_ups(problem, candidates)
            .unwrap_or_else(|| self.grade_as_one(problem, candidates));
        foreseen::recognize(&mut answer, problem, self.assignment);
        answer.gather_feedback();
        answer
    }

    /// Grades the file that stands beside write-ups, unless one of them gives another language.
    fn grade_beside_write_ups(
        &self,
        problem: &Problem,
        candidates: &[Candidate<'_>],
    ) -> Option<Answer> {
        let (write_ups, others): (Vec<_>, Vec<_>) =
            candidates.iter().cloned().partition(Candidate::is_write_up);
        if write_ups.is_empty() || others.is_empty() || candidates.len() > MOST_COPIES {
            return None;
        }
        let mut answer = self.grade_as_one(problem, &others);
        for write_up in write_ups {
            let name = quoted_file(write_up.file.name());
            let second = self.grade_as_one(problem, &[write_up]);
            let why = if second.status == Status::Unreadable {
                "no one answer can be read from it"
            } else if second.language.is_some() && second.language == answer.language {
                "it gives the same language"
            } else {
                return None;
            };
            let graded = quoted_file(others[0].file.name());
            let note = format!("{graded} is graded, and {name} is not: {why}.");
            answer.warnings.push(note);
        }
        Some(answer)
    }

    /// Grades `candidates`, which must be one file or copies of it.
    fn grade_as_one(&self, problem: &Problem, candidates: &[Candidate<'_>]) -> Answer {
        let mut answer = Answer::unjudged(problem, candidates);
        if candidates.is_empty() {
            answer.reasons.push(why_missing(problem));
        } else {
            answer.status = match self.judge(problem, candidates, &mut answer) {
                Ok(status) => status,
                Err(error) => answer.fail(&error),
            };
        }
        if answer.status == Status::Correct {
            answer.score = problem.points;
        }
        answer
    }

    fn judge(
        &self,
        problem: &Problem,
        candidates: &[Candidate<'_>],
        answer: &mut Answer,
    ) -> Result<Status> {
        let first = &candidates[0];
        let work = Work {
            name: match first.entry {
                Some(entry) => entry.file_name(),
                None => &first.file.path,
            },
            bytes: self.content(problem, candidates)?,
            problem,
            gives_hints: self.assignment.gives_hints,
        };
        problem.kind.judge(work, answer)
    }

    /// The bytes of the one file, or of several that are the same.
    fn content(&self, problem: &Problem, candidates: &[Candidate<'_>]) -> Result<Vec<u8>> {
        let read = |candidate: &Candidate<'_>| {
            if let Some(entry) = candidate.entry {
                return entry.content(problem.alphabet()).map(String::into_bytes);
            }
            self.read(candidate.file, problem.options.limits)
        };
        let first = read(&candidates[0]);
        if candidates.len() == 1 {
            return first;
        }
        let has_entry = candidates.iter().any(|candidate| candidate.entry.is_some());
        let is_copy = |copy: &[u8], bytes: &[u8]| {
            copy == bytes || (has_entry && is_same_but_for_place(copy, bytes))
        };
        if let Ok(bytes) = first
            && candidates.len() <= MOST_COPIES
            && candidates[1..]
                .iter()
                .all(|other| read(other).is_ok_and(|copy| is_copy(&copy, &bytes)))
        {
            return Ok(bytes);
        }
        let name = |candidate: &Candidate<'_>| {
            let path = clip_front(&candidate.file.path, 80);
            match candidate.entry {
                Some(entry) => format!("line {} of `{path}`", entry.line),
                None => format!("`{path}`"),
            }
        };
        let names = candidates.iter().take(4).map(name).join(" and ");
        let noun = if has_entry {
            "different text"
        } else {
            "different file"
        };
        let count = counted(candidates.len(), noun);
        let message = format!("{count} answer this problem, so none is graded: {names}");
        Err(Error::new(message).help("keep one"))
    }
}

/// Whether two texts differ only in blank lines and in how far the whole is indented.
fn is_same_but_for_place(first: &[u8], second: &[u8]) -> bool {
    let bare = |bytes: &[u8]| {
        let lines = str::from_utf8(bytes).ok()?.lines().map(str::trim_end);
        Some(unindented(
            &lines.filter(|line| !line.is_empty()).collect_vec(),
        ))
    };
    bare(first).is_some_and(|text| Some(text) == bare(second))
}

fn why_missing(problem: &Problem) -> String {
    if let Some(glob) = &problem.glob {
        return format!("No file's name matches {}.", quoted(&glob.text));
    }
    let id = printable(&problem.id);
    format!("No file's name ends with {id}, as {id}.jff or {id}.yaml would.")
}
