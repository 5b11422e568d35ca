//! Workflow commands for GitHub Actions.

use crate::base::text::{clip, defuse, printable};
use crate::grade::{Gradebook, Status};

/// GitHub shows this many annotations for a step.
const MOST_ANNOTATIONS: usize = 10;
/// GitHub cuts a message at 4,096 characters, and an escape takes three.
const LONGEST_ANNOTATION: usize = 1300;

impl Gradebook<'_> {
    pub(super) fn annotations(&self) -> String {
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
