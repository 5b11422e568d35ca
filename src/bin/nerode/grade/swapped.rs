//! Recognising `nerode grade answers.yaml assignment.yaml`, whose own error would blame the answers.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use nerode::Error;

use crate::arguments::GradeArguments;

/// How many bytes tell whether a file is an assignment.
const HEAD: u64 = 1 << 20;

/// What to say where the assignment cannot be read, if it seems to be the other argument.
pub fn error(arguments: &GradeArguments) -> Option<Error> {
    let GradeArguments {
        assignment: first,
        path: second,
        ..
    } = arguments;
    let is_handed_in = (first.is_file() || first.is_dir()) && !lists_problems(first);
    if !is_handed_in || !lists_problems(second) {
        return None;
    }
    let first = first.display();
    let second = second.display();
    let error = Error::new(format!(
        "the arguments seem to be swapped: {second} is an assignment, and {first} is not"
    ));
    Some(error.help(format!(
        "give the assignment first: nerode grade {second} {first}"
    )))
}

/// Whether a line of the file begins with the key `problems`, in YAML or in JSON.
fn lists_problems(path: &Path) -> bool {
    // Opening a pipe could wait for ever.
    if !path.is_file() {
        return false;
    }
    let mut head = Vec::new();
    let read = File::open(path).and_then(|file| file.take(HEAD).read_to_end(&mut head));
    let has_key = |line: &str| {
        let key = line.trim_start_matches(['\u{feff}', ' ', '\t']);
        key.to_lowercase().starts_with("problems:") || line.contains("\"problems\":")
    };
    read.is_ok() && String::from_utf8_lossy(&head).lines().any(has_key)
}
