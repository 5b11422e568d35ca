//! The `results.json` of an external grader on PrairieLearn.
//!
//! PrairieLearn escapes HTML in every field here, so escaping it again would show. But it obeys a
//! terminal's escape codes in a `message`, and it shows everything at once.

use serde::Serialize;

use super::{answer_text, json_text};
use crate::base::Result;
use crate::base::lists::listed;
use crate::base::text::{clip, printable, quoted, quoted_file};
use crate::grade::{Answer, Gradebook, Status, Submission};
use crate::report::json::Points;

pub(super) const NAME: &str = "PrairieLearn";
/// The characters that all problems' feedback shares. The file may have 1 MB, and in JSON a
/// printable character takes up to four bytes.
const ROOM: usize = 150_000;
const LONGEST_NAME: usize = 100;

#[derive(Serialize)]
struct Results {
    gradable: bool,
    score: Points,
    #[serde(skip_serializing_if = "String::is_empty")]
    message: String,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    format_errors: Vec<String>,
    tests: Vec<Test>,
}

#[derive(Serialize)]
struct Test {
    name: String,
    points: Points,
    max_points: Points,
    message: String,
}

impl Gradebook<'_> {
    pub(super) fn prairielearn(&self) -> Result<String> {
        let submission = self.student_for(NAME)?;
        let problems = &self.assignment.problems;
        let room = ROOM / problems.len().max(1);
        let mut tests = Vec::new();
        for (problem, answer) in problems.iter().zip(&submission.answers) {
            if problem.is_shown_at_once() {
                tests.push(Test {
                    name: clip(&printable(&problem.id), LONGEST_NAME).into_owned(),
                    points: Points(answer.score),
                    max_points: Points(problem.points),
                    message: clip(&answer_text(answer), room).into_owned(),
                });
            }
        }

        // Work of which nothing could be read costs no attempt.
        let is_read =
            |answer: &Answer| !matches!(answer.status, Status::Missing | Status::Unreadable);
        let gradable = submission.answers.iter().any(is_read);
        let mut format_errors = Vec::new();
        if !gradable {
            format_errors.push("No answer could be read, so nothing was graded.".to_owned());
            let faults = tests.drain(..);
            format_errors.extend(faults.map(|test| format!("{}: {}", test.name, test.message)));
        }
        json_text(&Results {
            gradable,
            score: Points(self.share(submission)),
            message: self.remarks(submission).join("\n"),
            format_errors,
            tests,
        })
    }

    /// What the student is told about the whole.
    fn remarks(&self, submission: &Submission) -> Vec<String> {
        let mut withheld = Vec::new();
        let mut undecided = Vec::new();
        for (problem, answer) in self.assignment.problems.iter().zip(&submission.answers) {
            if !problem.is_shown_at_once() {
                withheld.push(quoted(&problem.id));
            } else if answer.status == Status::Undecided {
                undecided.push(quoted(&problem.id));
            }
        }
        let unmatched = submission.unmatched.iter().map(|path| quoted_file(path));

        let mut remarks = Vec::new();
        if let Some(ids) = listed(undecided) {
            remarks.push(format!(
                "Undecided, so your score may be too low: {ids}. Please ask your instructor to look."
            ));
        }
        if let Some(ids) = listed(withheld) {
            remarks.push(format!("Counted in the score, but not shown: {ids}"));
        }
        if let Some(paths) = listed(unmatched) {
            remarks.push(format!("Files that answer nothing: {paths}"));
        }
        remarks.iter().map(|remark| printable(remark)).collect()
    }
}
