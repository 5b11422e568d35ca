//! Grades as CI systems and course platforms take them.

use itertools::Itertools;
use quick_junit::{NonSuccessKind, TestCase, TestCaseStatus, TestSuite};
use serde::Serialize;

use super::json::Points;
use crate::base::text::{clip, defuse, printable};
use crate::base::{Error, Result};
use crate::grade::{Answer, Gradebook, Problem, Scope, Status, Submission};

/// GitHub shows this many annotations for a step.
const MOST_ANNOTATIONS: usize = 10;
/// GitHub cuts a message at 4,096 characters, and an escape takes three.
const LONGEST_ANNOTATION: usize = 1300;
const MOST_UNMATCHED: usize = 50;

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
}

impl Gradebook<'_> {
    /// The grades for another program. Students' text stays text in each form.
    pub fn export(&self, export: Export) -> Result<String> {
        match export {
            Export::Csv => self.csv().map_err(unwritable),
            Export::Junit => self.junit().to_string().map_err(unwritable),
            Export::Gradescope => self.gradescope(),
            Export::GithubAnnotations => Ok(self.annotations()),
        }
    }

    fn test_name(&self, submission: &Submission, problem: &Problem) -> String {
        match self.scope {
            Scope::Class => printable(&format!("{}: {}", submission.student, problem.id)),
            Scope::Student => printable(&problem.id),
        }
    }

    fn junit(&self) -> quick_junit::Report {
        let mut report = quick_junit::Report::new(printable(&self.assignment.name));
        for submission in &self.submissions {
            let mut suite = TestSuite::new(printable(&submission.student));
            for (problem, answer) in self.assignment.problems.iter().zip(&submission.answers) {
                // GitLab drops a test whose name it has seen, so the name has the student too.
                let name = self.test_name(submission, problem);
                let mut case = TestCase::new(name, junit_status(answer));
                case.set_classname(printable(&submission.student));
                if let Some(file) = &answer.file {
                    case.extra.insert("file".into(), printable(file).into());
                }
                // A test that passes has no description to hold its feedback.
                if answer.status == Status::Correct && !answer.feedback().is_empty() {
                    case.set_system_out(answer.feedback().join("\n"));
                }
                suite.add_test_case(case);
            }
            report.add_test_suite(suite);
        }
        report
    }

    fn gradescope(&self) -> Result<String> {
        let mut tests = Vec::new();
        for (submission, problem, answer) in self.answers() {
            let is_correct = answer.status == Status::Correct;
            tests.push(GradescopeTest {
                name: self.test_name(submission, problem),
                name_format: "text",
                score: Points(answer.score),
                max_score: Points(problem.points),
                status: if is_correct { "passed" } else { "failed" },
                output: gradescope_output(answer),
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
        Ok(serde_json::to_string_pretty(&results).map_err(unwritable)? + "\n")
    }

    fn csv(&self) -> csv::Result<String> {
        // The byte-order mark makes Excel read the names as UTF-8.
        let mut bytes = "\u{feff}".as_bytes().to_vec();
        let mut writer = csv::Writer::from_writer(&mut bytes);
        let problems = &self.assignment.problems;
        let ids = problems
            .iter()
            .map(|problem| csv_text(&problem.id))
            .collect_vec();
        let mut head = ["student", "id", "late", "score", "max_score"]
            .map(String::from)
            .to_vec();
        head.extend(ids.iter().cloned());
        head.extend(ids.iter().map(|id| format!("{id} status")));
        writer.write_record(head)?;

        for submission in &self.submissions {
            let late = if submission.is_late { "late" } else { "" };
            let mut row = vec![
                csv_text(&submission.student),
                csv_text(submission.id.as_deref().unwrap_or_default()),
                late.to_owned(),
                submission.score().to_string(),
                self.assignment.max_score().to_string(),
            ];
            let answers = &submission.answers;
            row.extend(answers.iter().map(|answer| answer.score.to_string()));
            row.extend(answers.iter().map(|answer| answer.status.name().to_owned()));
            writer.write_record(row)?;
        }
        writer.flush()?;
        drop(writer);
        Ok(String::from_utf8_lossy(&bytes).into_owned())
    }

    fn annotations(&self) -> String {
        let faults = self
            .answers()
            .filter(|(.., answer)| answer.status != Status::Correct);
        let mut out = String::new();
        for (submission, problem, answer) in faults.take(MOST_ANNOTATIONS) {
            out += "::error ";
            if let Some(path) = &answer.location {
                let path = path.strip_prefix(".").unwrap_or(path);
                let file = workflow_property(&path.display().to_string());
                let (line, column) = answer.place.unwrap_or((1, 1));
                out += &format!("file={file},line={line},col={column},");
            }
            let name = self.test_name(submission, problem);
            let title = workflow_property(&format!("{name} is {}", answer.status.name()));
            let message =
                workflow_message(&clip(&answer.feedback().join("\n"), LONGEST_ANNOTATION));
            out += &format!("title={title}::{message}\n");
        }
        out
    }
}

fn unwritable(error: impl std::fmt::Display) -> Error {
    Error::new(format!("cannot make the report: {error}"))
}

fn junit_status(answer: &Answer) -> TestCaseStatus {
    let mut status = match answer.status {
        Status::Correct => TestCaseStatus::success(),
        Status::Unreadable | Status::Undecided => {
            TestCaseStatus::non_success(NonSuccessKind::Error)
        }
        _ => TestCaseStatus::non_success(NonSuccessKind::Failure),
    };
    // GitLab shows the description and not the message.
    status.set_message(answer.status.name());
    status.set_description(answer.feedback().join("\n"));
    status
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

fn gradescope_output(answer: &Answer) -> String {
    let mut output = answer.status.name().to_owned();
    if let Some(file) = &answer.file {
        output += &format!(" ({})", printable(file));
    }
    for line in answer.feedback() {
        output.push('\n');
        output += line;
    }
    output
}

/// Text that a spreadsheet does not run as a formula.
fn csv_text(text: &str) -> String {
    let is_formula = text.trim_start().starts_with(['=', '+', '-', '@']);
    let guard = if is_formula { "'" } else { "" };
    format!("{guard}{}", printable(text))
}

fn workflow_message(text: &str) -> String {
    defuse(text)
        .replace('%', "%25")
        .replace('\r', "%0D")
        .replace('\n', "%0A")
}

fn workflow_property(text: &str) -> String {
    let escaped = workflow_message(&printable(&clip(text, 300)));
    escaped.replace(':', "%3A").replace(',', "%2C")
}
