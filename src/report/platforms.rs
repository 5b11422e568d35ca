//! Grades as CI systems and course platforms take them: JUnit, Gradescope, CSV and GitHub Actions.

use itertools::Itertools;
use quick_junit::{NonSuccessKind, Report, TestCase, TestCaseStatus, TestSuite};
use serde_json::{Value, json};

use super::grade::number;
use crate::base::text::{clip, defuse, printable};
use crate::base::{Error, Result};
use crate::grade::{Answer, Gradebook, Problem, Status, Submission};

/// GitHub shows this many annotations for a step, and cuts a message at 4,096 characters.
const MOST_ANNOTATIONS: usize = 10;
/// GitHub drops a step's whole summary if it is over 1 MiB.
const LARGEST_SUMMARY: usize = 1_000_000;

fn unwritable(error: impl std::fmt::Display) -> Error {
    Error::new(format!("cannot make the report: {error}"))
}

fn test_name(book: &Gradebook<'_>, submission: &Submission, problem: &Problem) -> String {
    printable(&if book.is_class {
        format!("{}: {}", submission.student, problem.id)
    } else {
        problem.id.clone()
    })
}

pub(crate) fn junit(book: &Gradebook<'_>) -> Result<String> {
    let mut report = Report::new(printable(&book.assignment.name));
    for submission in &book.submissions {
        let mut suite = TestSuite::new(printable(&submission.student));
        for (problem, answer) in book.assignment.problems.iter().zip(&submission.answers) {
            let mut status = match answer.status {
                Status::Correct => TestCaseStatus::success(),
                Status::Unreadable | Status::Undecided => {
                    TestCaseStatus::non_success(NonSuccessKind::Error)
                }
                _ => TestCaseStatus::non_success(NonSuccessKind::Failure),
            };
            // GitLab shows the content and not the message, and drops a test whose name it has seen.
            status
                .set_message(answer.status.name())
                .set_description(answer.lines().join("\n"));
            let mut case = TestCase::new(test_name(book, submission, problem), status);
            case.set_classname(printable(&submission.student));
            case.extra.extend(
                answer
                    .file
                    .as_ref()
                    .map(|file| ("file".into(), printable(file).into())),
            );
            suite.add_test_case(case);
        }
        report.add_test_suite(suite);
    }
    report.to_string().map_err(unwritable)
}

pub(crate) fn gradescope(book: &Gradebook<'_>) -> String {
    let test = |(submission, problem, answer): (&Submission, &Problem, &Answer)| {
        let verdict = format!(
            "{}{}",
            answer.status.name(),
            answer
                .file
                .as_ref()
                .map(|file| format!(" ({})", printable(file)))
                .unwrap_or_default()
        );
        json!({
            "name": test_name(book, submission, problem),
            "name_format": "text",
            "score": number(answer.score),
            "max_score": number(problem.points),
            "status": if answer.status == Status::Correct { "passed" } else { "failed" },
            "output": ([verdict].into_iter().chain(answer.lines()).join("\n")),
            "output_format": "text",
            "visibility": problem.visibility,
        })
    };
    let unmatched = book
        .submissions
        .iter()
        .flat_map(|submission| &submission.unmatched)
        .take(50)
        .map(|path| printable(path))
        .join(", ");
    let output = if unmatched.is_empty() {
        String::new()
    } else {
        format!("Files that answer nothing: {unmatched}")
    };
    let score = book.submissions.iter().map(Submission::score).sum();
    format!(
        "{:#}\n",
        json!({ "score": number(score), "output": output, "output_format": "text", "tests": book.answers().map(test).collect::<Value>() })
    )
}

/// Results for a run that could grade nothing. Students read them, so the cause, which may quote a reference, stays in the log.
pub(crate) fn gradescope_failure() -> String {
    let output = "The autograder could not run, and this is not a grade. Please tell your instructor; the cause is in the autograder's log.";
    format!(
        "{:#}\n",
        json!({ "score": 0, "output": output, "output_format": "text", "stdout_visibility": "hidden", "tests": [] })
    )
}

pub(crate) fn csv(book: &Gradebook<'_>) -> Result<String> {
    // A spreadsheet runs a cell that begins with one of these.
    let text = |text: &str| {
        format!(
            "{}{}",
            if text.trim_start().starts_with(['=', '+', '-', '@']) {
                "'"
            } else {
                ""
            },
            printable(text)
        )
    };
    let ids = book
        .assignment
        .problems
        .iter()
        .map(|problem| text(&problem.id));
    // The byte-order mark makes Excel read the names as UTF-8.
    let mut writer = csv::Writer::from_writer("\u{feff}".as_bytes().to_vec());
    let head = ["student", "id", "late", "score", "max_score"].map(String::from);
    writer
        .write_record(
            head.into_iter()
                .chain(ids.clone())
                .chain(ids.map(|id| id + " status")),
        )
        .map_err(unwritable)?;
    for submission @ Submission {
        student,
        id,
        is_late,
        answers,
        ..
    } in &book.submissions
    {
        let score = submission.score();
        let late = if *is_late { "late" } else { "" };
        let own = [
            text(student),
            text(id.as_deref().unwrap_or_default()),
            late.into(),
            score.to_string(),
            book.assignment.max_score().to_string(),
        ];
        let scores = answers.iter().map(|answer| answer.score.to_string());
        writer
            .write_record(
                own.into_iter()
                    .chain(scores)
                    .chain(answers.iter().map(|answer| answer.status.name().into())),
            )
            .map_err(unwritable)?;
    }
    String::from_utf8(writer.into_inner().map_err(unwritable)?).map_err(unwritable)
}

/// Workflow commands that put each fault on its file.
pub(crate) fn annotations(book: &Gradebook<'_>) -> String {
    let message = |text: &str| {
        defuse(text)
            .replace('%', "%25")
            .replace('\r', "%0D")
            .replace('\n', "%0A")
    };
    let property = |text: &str| {
        message(&printable(&clip(text, 300)))
            .replace(':', "%3A")
            .replace(',', "%2C")
    };
    let annotation = |(submission, problem, answer): (&Submission, &Problem, &Answer)| {
        let file = answer
            .location
            .as_ref()
            .map(|path| path.strip_prefix(".").unwrap_or(path).display().to_string());
        let [line, column] = answer.place.unwrap_or([1, 1]);
        let place = file
            .map(|file| format!("file={},line={line},col={column},", property(&file)))
            .unwrap_or_default();
        let title = property(&format!(
            "{} is {}",
            test_name(book, submission, problem),
            answer.status.name()
        ));
        format!(
            "::error {place}title={title}::{}\n",
            message(&clip(&answer.lines().join("\n"), 1300))
        )
    };
    book.answers()
        .filter(|(.., answer)| answer.status != Status::Correct)
        .take(MOST_ANNOTATIONS)
        .map(annotation)
        .collect()
}

/// `markdown`, cut at a line so that it fits a step's summary that already has `used` bytes.
pub(crate) fn step_summary(markdown: &str, used: usize) -> String {
    let room = LARGEST_SUMMARY.saturating_sub(used);
    if markdown.len() <= room {
        return markdown.to_owned();
    }
    let kept = markdown[..markdown.floor_char_boundary(room)]
        .rsplit_once('\n')
        .map_or("", |(kept, _)| kept);
    format!("{kept}\n\nThe rest does not fit in a summary; --markdown writes all of it.\n")
}
