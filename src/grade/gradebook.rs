//! The grades of one student or of a class.

use super::assignment::total;
use super::{Answer, Assignment, Problem, Status};
use crate::base::Warning;

/// Whose work a path holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Scope {
    /// One student's folder, zip or file.
    Student,
    /// A folder or a zip with a whole class in it, as course platforms hand them out.
    Class,
}

/// A course platform, as the names in its download show it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Platform {
    Canvas,
    CanvasQuiz,
    Moodle,
    Blackboard,
    Brightspace,
    Ilias,
    Gradescope,
}

/// One student's grades.
#[derive(Clone, Debug)]
pub struct Submission {
    pub(crate) student: String,
    /// Where `id` and `file_prefix` are from. In a mixed class, it may not be the gradebook's.
    pub(crate) platform: Option<Platform>,
    /// The id that a course platform gave the student.
    pub(crate) id: Option<String>,
    pub(crate) is_late: bool,
    /// What Canvas or Moodle put before the student's own name for a file, such as
    /// `leeann_LATE_101_900_`. It takes a feedback file back under a name that begins so.
    pub(crate) file_prefix: Option<String>,
    /// One for each problem.
    pub(crate) answers: Vec<Answer>,
    /// The files that answer nothing.
    pub(crate) unmatched: Vec<String>,
    /// The keys of the student's sheets under which nothing is graded.
    pub(super) stray_keys: Vec<String>,
}

/// The students whose answers to a problem have one language.
#[derive(Debug)]
pub(crate) struct Group {
    pub problem: usize,
    /// Places in [`Gradebook::submissions`].
    pub members: Vec<usize>,
}

/// The grades of one student or of a class.
#[derive(Debug)]
pub struct Gradebook<'a> {
    pub(crate) assignment: &'a Assignment,
    pub(crate) scope: Scope,
    /// Whose download a class is; `None` for plain folders, and for one student.
    pub(crate) platform: Option<Platform>,
    /// Sorted by student.
    pub(crate) submissions: Vec<Submission>,
    /// By problem, and the largest first.
    pub(crate) groups: Vec<Group>,
    pub(crate) warnings: Vec<Warning>,
}

impl Submission {
    /// The name of the student's folder, or the name in a course platform's download.
    pub fn student(&self) -> &str {
        &self.student
    }

    /// The points for all answers together.
    pub fn score(&self) -> f64 {
        total(self.answers.iter().map(|answer| answer.score))
    }

    /// One answer for each problem, in the assignment's order.
    pub fn answers(&self) -> &[Answer] {
        &self.answers
    }
}

impl Gradebook<'_> {
    /// Each student's grades, sorted by student.
    pub fn submissions(&self) -> &[Submission] {
        &self.submissions
    }

    /// One answer that stands for the group.
    pub(crate) fn example(&self, group: &Group) -> &Answer {
        &self.submissions[group.members[0]].answers[group.problem]
    }

    pub(crate) fn is_mistake(&self, group: &Group) -> bool {
        self.example(group).status == Status::Wrong
    }

    /// Every answer, with whose it is and what it answers.
    pub(crate) fn answers(&self) -> impl Iterator<Item = (&Submission, &Problem, &Answer)> {
        let problems = &self.assignment.problems;
        self.submissions.iter().flat_map(move |submission| {
            let answers = problems.iter().zip(&submission.answers);
            answers.map(move |(problem, answer)| (submission, problem, answer))
        })
    }
}
