//! Classroom 50's `result.json`. Its scores are whole numbers, and it has no place for feedback.

use std::time::{SystemTime, UNIX_EPOCH};

use chrono::{DateTime, SecondsFormat};
use serde::Serialize;

use super::{Exported, json_text, unwritable};
use crate::base::lists::listed;
use crate::base::text::{printable, quoted};
use crate::base::{Diagnostic, Result};
use crate::grade::{Answer, Gradebook, Problem, Status};

const NAME: &str = "Classroom 50";

#[derive(Serialize)]
#[serde(rename_all = "kebab-case")]
struct Results {
    schema: &'static str,
    classroom: String,
    assignment: String,
    submission: String,
    commit: String,
    release: String,
    review: String,
    datetime: String,
    score: u64,
    max_score: u64,
    tests: Vec<Test>,
}

#[derive(Serialize)]
#[serde(rename_all = "kebab-case")]
struct Test {
    test_name: String,
    passed: bool,
    score: u64,
    max_score: u64,
}

impl Gradebook<'_> {
    /// One student's `result.json` for Classroom 50, graded at the time `now`.
    ///
    /// `variable` gives the job's environment: `CLASSROOM`, `ASSIGNMENT`, `SUBMISSION_TAG`,
    /// `COMMIT_URL`, `RELEASE_URL` and `REVIEW_URL`. Scores are rounded down to whole numbers.
    pub fn classroom50_result(
        &self,
        variable: impl Fn(&str) -> Option<String>,
        now: SystemTime,
    ) -> Result<Exported> {
        let submission = self.student_for(NAME)?;
        let problems = &self.assignment.problems;
        let mut score = 0;
        let mut max_score = 0;
        let mut tests = Vec::new();
        for (problem, answer) in problems.iter().zip(&submission.answers) {
            let test = test(problem, answer);
            score += test.score;
            max_score += test.max_score;
            if problem.is_shown_at_once() {
                tests.push(test);
            }
        }

        let given = |name: &str| variable(name).filter(|value| !value.is_empty());
        let mut unset = Vec::new();
        let mut required = |name: &str| {
            given(name).unwrap_or_else(|| {
                unset.push(quoted(name));
                String::new()
            })
        };
        let commit = required("COMMIT_URL");
        let results = Results {
            schema: "classroom50/result/v1",
            classroom: required("CLASSROOM"),
            assignment: required("ASSIGNMENT"),
            submission: required("SUBMISSION_TAG"),
            release: required("RELEASE_URL"),
            review: given("REVIEW_URL").unwrap_or_else(|| commit.clone()),
            commit,
            datetime: in_utc(now).ok_or_else(|| unwritable("the clock is out of range"))?,
            score,
            max_score,
            tests,
        };

        let mut doubts = self.autograder_doubts(NAME);
        if let Some(names) = listed(unset) {
            let message = format!("{NAME} will refuse the result, as these are not set: {names}");
            doubts.push(Diagnostic::new(message).help("its own job sets them"));
        }
        let fractional = problems.iter().filter(|each| each.points.fract() != 0.0);
        if let Some(ids) = listed(fractional.map(|problem| quoted(&problem.id))) {
            let message = format!("{NAME} takes whole points, so these are rounded up: {ids}");
            doubts.push(Diagnostic::new(message).help("give each problem whole `points`"));
        }
        Ok(self.exported(json_text(&results)?, &doubts))
    }
}

/// Only a correct answer gets all of its problem's points.
fn test(problem: &Problem, answer: &Answer) -> Test {
    let passed = answer.status == Status::Correct;
    let max_score = problem.points.ceil() as u64;
    let score = if passed {
        max_score
    } else {
        (answer.score.floor() as u64).min(max_score.saturating_sub(1))
    };
    Test {
        test_name: printable(&problem.id),
        passed,
        score,
        max_score,
    }
}

/// `2026-10-01T10:30:45Z`
fn in_utc(time: SystemTime) -> Option<String> {
    let seconds = time.duration_since(UNIX_EPOCH).ok()?.as_secs();
    let time = DateTime::from_timestamp(seconds.try_into().ok()?, 0)?;
    Some(time.to_rfc3339_opts(SecondsFormat::Secs, true))
}
