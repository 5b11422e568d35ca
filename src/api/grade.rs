//! Grading.

use std::path::Path;

use crate::base::Error;
use crate::formats::Options;
use crate::grade::{self, Status};

/// Problems with their references, from an assignment file.
///
/// ```
/// use nerode::{Assignment, Status};
///
/// let assignment = Assignment::load("specs/homework/assignment.yaml")?;
/// assert!(assignment.warnings().is_empty());
/// let submission = assignment.grade("specs/homework/submissions/s01")?;
/// assert_eq!(submission.score(), assignment.max_score());
///
/// let class = assignment.grade_class("specs/homework/submissions")?;
/// assert_eq!((class[1].student(), class[1].answers()[0].status()), ("s02", Status::Wrong));
/// # Ok::<(), nerode::Error>(())
/// ```
#[derive(Debug)]
pub struct Assignment(grade::Assignment);

impl Assignment {
    /// Reads an assignment file and its references. An error or a warning may quote a reference, so keep both from students.
    pub fn load(path: impl AsRef<Path>) -> Result<Self, Error> {
        grade::Assignment::load(path.as_ref(), &Options::default()).map(Self)
    }

    /// What was doubtful in the assignment, such as a limit on states that no answer can meet.
    pub fn warnings(&self) -> Vec<String> {
        self.0.warnings.iter().map(ToString::to_string).collect()
    }

    /// The points of all problems together.
    pub fn max_score(&self) -> f64 {
        self.0.max_score()
    }

    /// Grades one student's folder, zip or file. A bad answer is a [`Status`], never an error.
    pub fn grade(&self, path: impl AsRef<Path>) -> Result<Submission, Error> {
        self.submissions(path.as_ref(), false)?
            .pop()
            .ok_or_else(|| Error::new("there is no submission"))
    }

    /// Grades a folder or a zip with a whole class in it. The submissions are sorted by student.
    pub fn grade_class(&self, path: impl AsRef<Path>) -> Result<Vec<Submission>, Error> {
        self.submissions(path.as_ref(), true)
    }

    fn submissions(&self, path: &Path, is_class: bool) -> Result<Vec<Submission>, Error> {
        let answer = |(problem, answer): (&grade::Problem, &grade::Answer)| Answer {
            problem: problem.id.clone(),
            status: answer.status,
            score: answer.score,
            feedback: answer.lines(),
        };
        let submission = |graded: &grade::Submission| Submission {
            student: graded.student.clone(),
            score: graded.score(),
            answers: self
                .0
                .problems
                .iter()
                .zip(&graded.answers)
                .map(answer)
                .collect(),
        };
        Ok(self
            .0
            .grade(path, is_class, None)?
            .submissions
            .iter()
            .map(submission)
            .collect())
    }
}

/// One student's grades.
#[derive(Clone, Debug)]
pub struct Submission {
    student: String,
    score: f64,
    answers: Vec<Answer>,
}

impl Submission {
    /// The name of the student's folder, or the name in a course platform's download.
    pub fn student(&self) -> &str {
        &self.student
    }

    /// The points for all answers together.
    pub fn score(&self) -> f64 {
        self.score
    }

    /// One answer for each problem, in the assignment's order.
    pub fn answers(&self) -> &[Answer] {
        &self.answers
    }
}

/// The grade for one problem.
#[derive(Clone, Debug)]
pub struct Answer {
    problem: String,
    status: Status,
    score: f64,
    feedback: Vec<String>,
}

impl Answer {
    /// The problem's id.
    pub fn problem(&self) -> &str {
        &self.problem
    }

    /// How the answer fared.
    pub fn status(&self) -> Status {
        self.status
    }

    /// The points earned.
    pub fn score(&self) -> f64 {
        self.score
    }

    /// Sentences for the student. None of them shows the reference.
    pub fn feedback(&self) -> &[String] {
        &self.feedback
    }
}
