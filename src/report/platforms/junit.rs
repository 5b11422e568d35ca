//! JUnit XML, as GitLab and other CI systems show it.

use quick_junit::{NonSuccessKind, TestCase, TestCaseStatus, TestSuite};

use crate::base::text::printable;
use crate::grade::{Answer, Gradebook, Status};

impl Gradebook<'_> {
    pub(super) fn junit(&self) -> quick_junit::Report {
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
