//! Grades as CI systems and course platforms take them, with a file for each platform.
//! `docs/gradebooks.md` has the rules.

mod canvas;
mod classroom50;
mod doubts;
mod feedback;
mod github;
mod gradescope;
mod junit;
mod moodle;
mod placing;
mod prairielearn;
mod spreadsheet;
#[cfg(test)]
mod tests;
mod worksheet;

use serde::Serialize;

use crate::base::text::printable;
use crate::base::{Diagnostic, Error, Result, Warning};
use crate::grade::{Answer, Gradebook, Problem, Scope, Status, Submission};

/// A form in which another program takes grades.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Export {
    /// A row for each student, for a spreadsheet.
    Csv,
    /// JUnit XML, with a test case for each answer.
    Junit,
    /// Gradescope's `results.json`.
    Gradescope,
    /// Workflow commands for GitHub Actions, which put each of the first faults on its file.
    GithubAnnotations,
    /// A class's grades, for Canvas's gradebook to import.
    Canvas,
    /// A class's grades and comments, as a grading worksheet for a Moodle that is set to English.
    /// For any language, see [`Gradebook::fill_moodle_worksheet`].
    Moodle,
    /// One student's `results.json` for PrairieLearn.
    PrairieLearn,
}

/// What was made for a platform, and what the teacher should know before uploading it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Exported<T = String> {
    /// The file's text, or the files.
    pub content: T,
    /// Such as students whom the platform will not find, and undecided answers. They may name
    /// students.
    pub warnings: Vec<Warning>,
}

impl Gradebook<'_> {
    /// The grades for another program. Students' text stays text in each form. It is an error to
    /// ask one student's grades for a class's form, or the other way round.
    pub fn export(&self, export: Export) -> Result<Exported> {
        let content = match export {
            Export::Csv => self.csv()?,
            Export::Junit => self.junit().to_string().map_err(unwritable)?,
            Export::Gradescope => self.gradescope()?,
            Export::GithubAnnotations => self.annotations(),
            Export::Canvas => self.canvas()?,
            Export::Moodle => self.moodle()?,
            Export::PrairieLearn => self.prairielearn()?,
        };
        let doubts = match export {
            Export::Csv | Export::Junit | Export::Gradescope | Export::GithubAnnotations => {
                Vec::new()
            }
            Export::Canvas => self.canvas_doubts(),
            Export::Moodle => self.moodle_doubts(),
            Export::PrairieLearn => self.autograder_doubts(prairielearn::NAME),
        };
        Ok(self.exported(content, &doubts))
    }

    fn exported<T>(&self, content: T, doubts: &[Diagnostic]) -> Exported<T> {
        Exported {
            content,
            warnings: self.assignment.options.present_warnings(doubts),
        }
    }

    fn class_for(&self, platform: &str) -> Result<&[Submission]> {
        match self.scope {
            Scope::Class => Ok(&self.submissions),
            Scope::Student => Err(Error::new(format!(
                "{platform} takes a class's grades, and these are one student's"
            ))),
        }
    }

    fn student_for(&self, platform: &str) -> Result<&Submission> {
        match (self.scope, self.submissions.as_slice()) {
            (Scope::Student, [submission]) => Ok(submission),
            _ => Err(Error::new(format!(
                "{platform} takes one student's grades, and these are a class's"
            ))),
        }
    }

    /// The student's share of all points, from 0 to 1.
    fn share(&self, submission: &Submission) -> f64 {
        let most = self.assignment.max_score();
        let mut answers = submission.answers.iter();
        if most > 0.0 {
            (submission.score() / most).clamp(0.0, 1.0)
        } else if answers.all(|answer| answer.status == Status::Correct) {
            1.0
        } else {
            0.0
        }
    }

    fn test_name(&self, submission: &Submission, problem: &Problem) -> String {
        match self.scope {
            Scope::Class => printable(&format!("{}: {}", submission.student, problem.id)),
            Scope::Student => printable(&problem.id),
        }
    }
}

impl Problem {
    /// Whether a student may see the result on handing in.
    pub(crate) fn is_shown_at_once(&self) -> bool {
        self.visibility == "visible"
    }

    /// Whether a student may see the result when the teacher hands the work back.
    pub(crate) fn is_shown_in_the_end(&self) -> bool {
        self.visibility != "hidden"
    }
}

fn json_text(results: &impl Serialize) -> Result<String> {
    Ok(serde_json::to_string_pretty(results).map_err(unwritable)? + "\n")
}

fn unwritable(error: impl std::fmt::Display) -> Error {
    Error::new(format!("cannot make the report: {error}"))
}

/// An answer's status and file, and then a line for each sentence of its feedback.
fn answer_text(answer: &Answer) -> String {
    let mut status = answer.status.name().to_owned();
    if let Some(file) = &answer.file {
        status += &format!(" ({file})");
    }
    let lines = std::iter::once(&status).chain(answer.feedback());
    itertools::join(lines.map(|line| printable(line)), "\n")
}
