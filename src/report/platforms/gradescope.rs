//! Gradescope's `results.json`.

use itertools::Itertools;
use serde::Serialize;

use super::{answer_text, json_text};
use crate::base::Result;
use crate::base::text::printable;
use crate::grade::{Gradebook, Status, Submission};
use crate::report::json::Points;

const MOST_UNMATCHED: usize = 50;

impl Gradebook<'_> {
    pub(super) fn gradescope(&self) -> Result<String> {
        let mut tests = Vec::new();
        for (submission, problem, answer) in self.answers() {
            let is_correct = answer.status == Status::Correct;
            tests.push(GradescopeTest {
                name: self.test_name(submission, problem),
                name_format: "text",
                score: Points(answer.score),
                max_score: Points(problem.points),
                status: if is_correct { "passed" } else { "failed" },
                output: answer_text(answer),
                output_format: "text",
                visibility: problem.visibility,
            });
        }
        let unmatched = self
            .submissions
            .iter()
            .flat_map(|submission| &submission.unmatched);
        let mut output = unmatched
            .take(MOST_UNMATCHED)
            .map(|path| printable(path))
            .join(", ");
        if !output.is_empty() {
            output.insert_str(0, "Files that answer nothing: ");
        }
        let results = GradescopeResults {
            score: Points(self.submissions.iter().map(Submission::score).sum()),
            output,
            output_format: "text",
            tests,
        };
        json_text(&results)
    }
}

#[derive(Serialize)]
struct GradescopeResults {
    score: Points,
    output: String,
    output_format: &'static str,
    tests: Vec<GradescopeTest>,
}

/// Gradescope takes names and output for HTML unless it is told that they are text.
#[derive(Serialize)]
struct GradescopeTest {
    name: String,
    name_format: &'static str,
    score: Points,
    max_score: Points,
    status: &'static str,
    output: String,
    output_format: &'static str,
    visibility: &'static str,
}
