//! What an autograder finds if grading fails.
//!
//! Gradescope and PrairieLearn fail a run that leaves no results, so some are there whatever
//! happens later. Students read them, so the cause, which may quote a reference, stays in the log.

use std::fs;
use std::path::{Path, PathBuf};

use nerode::Error;

use crate::arguments::GradeArguments;
use crate::output;

const GRADESCOPE_FAILURE: &str = concat!(
    "{\n",
    "  \"score\": 0,\n",
    "  \"output\": \"The autograder could not run, and this is not a grade. ",
    "Please tell your instructor; the cause is in the autograder's log.\",\n",
    "  \"output_format\": \"text\",\n",
    "  \"stdout_visibility\": \"hidden\",\n",
    "  \"tests\": []\n",
    "}\n",
);
const PRAIRIELEARN_FAILURE: &str = concat!(
    "{\n",
    "  \"gradable\": false,\n",
    "  \"score\": 0,\n",
    "  \"format_errors\": [\"The autograder could not run, and this is not a grade. ",
    "Please tell your instructor; the cause is in the autograder's log.\"],\n",
    "  \"tests\": []\n",
    "}\n",
);

struct Placeholder<'a> {
    path: &'a Path,
    text: &'static str,
}

pub struct Placeholders<'a> {
    files: Vec<Placeholder<'a>>,
    streams: Vec<Placeholder<'a>>,
}

impl<'a> Placeholders<'a> {
    pub fn new(arguments: &'a GradeArguments) -> Self {
        let wanted = [
            (&arguments.gradescope, GRADESCOPE_FAILURE),
            (&arguments.prairielearn, PRAIRIELEARN_FAILURE),
        ];
        let (streams, files) = wanted
            .into_iter()
            .filter_map(|(path, text)| path.as_deref().map(|path| Placeholder { path, text }))
            .partition(|placeholder| output::is_stream(placeholder.path));
        Self { files, streams }
    }

    /// Until the assignment is read, a file that holds no results may be one of its references.
    pub fn write_over_results(&self) -> Result<(), Error> {
        for Placeholder { path, text } in &self.files {
            if holds_at_most_results(path) {
                output::save(path, text)?;
            }
        }
        Ok(())
    }

    pub fn write(&self) -> Result<(), Error> {
        for Placeholder { path, text } in &self.files {
            output::save(path, text)?;
        }
        Ok(())
    }

    /// A stream cannot take back what it was given, so it hears of a failure only after one.
    pub fn tell_streams(&self) {
        for Placeholder { path, text } in &self.streams {
            let _ = output::save(path, text);
        }
    }

    pub fn resolved_files(&self) -> Vec<PathBuf> {
        let paths = self.files.iter().map(|placeholder| placeholder.path);
        paths.filter_map(|path| path.canonicalize().ok()).collect()
    }
}

/// Classroom 50 has no result that means "not graded", so a failure leaves none. One that came
/// with the student's repository must not pass for this run's.
pub fn remove_old_results(path: &Path) -> Result<(), Error> {
    if output::is_stream(path) || !path.exists() || !holds_at_most_results(path) {
        return Ok(());
    }
    fs::remove_file(path).map_err(|error| {
        Error::new(format!(
            "cannot replace {}: {}",
            path.display(),
            error.kind()
        ))
    })
}

/// Whether the file is missing, empty, or has the results of an earlier run.
pub fn holds_at_most_results(path: &Path) -> bool {
    let Ok(bytes) = fs::read(path) else {
        return !path.exists();
    };
    let json: serde_json::Value = serde_json::from_slice(&bytes).unwrap_or_default();
    bytes.is_empty() || json.get("score").is_some() || json["tests"].is_array()
}
