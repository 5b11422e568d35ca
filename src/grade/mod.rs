//! Grading: an assignment and students' files in, a [`Gradebook`] out. `docs/grading.md` has the rules.
//!
//! Submissions are not trusted. Each answer has its own limits, and whatever goes wrong with it is its own status.

mod answer;
mod assignment;
mod credit;
mod doubts;
mod files;
mod form;
mod hint;
mod matching;
mod roster;
#[cfg(test)]
mod tests;

use std::path::Path;
use std::sync::atomic::{AtomicUsize, Ordering};

use itertools::Itertools;
use rayon::prelude::*;

use crate::base::limits::STACK_BYTES;
use crate::base::{Diagnostic, Error, Result, Watcher};
pub use answer::Status;
pub(crate) use answer::{Answer, Mistake};
pub(crate) use assignment::{Assignment, Problem};
use roster::Student;

#[derive(Debug)]
pub(crate) struct Submission {
    pub student: String,
    /// The id that a course platform gave the student.
    pub id: Option<String>,
    pub is_late: bool,
    /// One for each problem.
    pub answers: Vec<Answer>,
    /// The files that answer nothing.
    pub unmatched: Vec<String>,
}

/// The students whose answers to a problem have one language.
#[derive(Debug)]
pub(crate) struct Group {
    pub problem: usize,
    /// Places in [`Gradebook::submissions`].
    pub members: Vec<usize>,
}

#[derive(Debug)]
pub(crate) struct Gradebook<'a> {
    pub assignment: &'a Assignment,
    pub is_class: bool,
    /// Sorted by student.
    pub submissions: Vec<Submission>,
    /// By problem, and the largest first.
    pub groups: Vec<Group>,
    pub warnings: Vec<Diagnostic>,
}

/// A sum of scores, without the noise of binary fractions.
fn total(scores: impl Iterator<Item = f64>) -> f64 {
    (scores.fold(0.0, |sum, score| sum + score) * 1e6).round() / 1e6
}

impl Submission {
    pub fn score(&self) -> f64 {
        total(self.answers.iter().map(|answer| answer.score))
    }
}

impl Assignment {
    pub fn max_score(&self) -> f64 {
        total(self.problems.iter().map(|problem| problem.points))
    }

    /// Grades the submission at `path`, or if `is_class`, each of those in it.
    pub fn grade(
        &self,
        path: &Path,
        is_class: bool,
        watcher: Option<&Watcher>,
    ) -> Result<Gradebook<'_>> {
        let mut warnings = Vec::new();
        let students = if is_class {
            roster::class(path, self, &mut warnings)?
        } else {
            vec![roster::single(path, &mut warnings)?]
        };
        let (count, done) = (students.len(), AtomicUsize::new(0));
        let grade = |student: Student| {
            watcher
                .inspect(|watcher| watcher("grading", done.fetch_add(1, Ordering::Relaxed), count));
            self.grade_student(student)
        };
        let pool = rayon::ThreadPoolBuilder::new()
            .stack_size(STACK_BYTES)
            .build()
            .map_err(|error| Error::new(error.to_string()))?;
        let submissions: Vec<Submission> =
            pool.install(|| students.into_par_iter().map(grade).collect());
        let groups = (0..self.problems.len())
            .flat_map(|problem| groups(problem, &submissions))
            .collect();
        let mut book = Gradebook {
            assignment: self,
            is_class,
            submissions,
            groups,
            warnings,
        };
        book.warnings.extend(doubts::about(&book));
        Ok(book)
    }

    fn grade_student(&self, student: Student) -> Submission {
        let files = files::with_archives_opened(student.files);
        let (found, unmatched) = matching::sort_out(&files, self);
        let answers = self
            .problems
            .iter()
            .zip(found)
            .map(|(problem, found)| Answer::of(&found, problem, self, student.root.as_deref()))
            .collect();
        Submission {
            student: student.name,
            id: student.id,
            is_late: student.is_late,
            answers,
            unmatched,
        }
    }
}

fn groups(problem: usize, submissions: &[Submission]) -> Vec<Group> {
    let languages = submissions
        .iter()
        .enumerate()
        .filter_map(|(at, submission)| Some((submission.answers[problem].language.as_ref()?, at)));
    let groups = languages
        .into_group_map()
        .into_values()
        .map(|members| Group { problem, members });
    groups
        .sorted_by_key(|group| (std::cmp::Reverse(group.members.len()), group.members[0]))
        .collect()
}

impl Gradebook<'_> {
    /// One answer that stands for the group.
    pub fn example(&self, group: &Group) -> &Answer {
        &self.submissions[group.members[0]].answers[group.problem]
    }

    pub fn is_mistake(&self, group: &Group) -> bool {
        self.example(group).status == Status::Wrong
    }

    pub fn answers(&self) -> impl Iterator<Item = (&Submission, &Problem, &Answer)> {
        let problems = &self.assignment.problems;
        self.submissions.iter().flat_map(move |submission| {
            problems
                .iter()
                .zip(&submission.answers)
                .map(move |(problem, answer)| (submission, problem, answer))
        })
    }
}
