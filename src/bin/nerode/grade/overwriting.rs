//! An output may go among the files that are graded, but never in place of a student's answer.
//!
//! Any other file there is replaced, as it would be elsewhere: a repository may well keep a stub
//! where its CI job writes the report.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use nerode::{Assignment, Disk, Error, Scope, Status};

use super::is_within;
use super::placeholders::holds_at_most_results;
use super::platforms::Worksheet;
use crate::arguments::{GradeArguments, Shared};
use crate::output;

/// How many bytes tell whether a file is a report.
const HEAD: u64 = 4096;
/// How the tables of `--csv`, `--canvas` and `--moodle` begin.
const FIRST_HEADINGS: [&str; 3] = ["student", "Student", "Identifier"];
/// Every page has it.
const PAGE_POLICY: &str = r#"content="default-src 'none'; style-src 'unsafe-inline'""#;

/// Fails if an output would replace an answer, or would follow a student's link.
pub fn check(
    assignment: &Assignment,
    arguments: &GradeArguments,
    shared: &Shared,
    worksheet: Option<&Worksheet>,
) -> Result<(), Error> {
    let own_outputs = arguments.outputs().into_iter().map(|(_, path)| path);
    for path in own_outputs.chain([&shared.html, &shared.output]).flatten() {
        // A report can quote an automaton, and so pass for an answer.
        if !is_handed_in(path, &arguments.path) || holds_at_most_a_report(path, worksheet) {
            continue;
        }
        if path.is_symlink() || holds_an_answer(path, assignment) {
            let name = path.display();
            let message =
                format!("{name} is among what was handed in, and the output would replace it");
            return Err(Error::new(message).help("give the output another name"));
        }
    }
    Ok(())
}

fn is_handed_in(path: &Path, graded: &Path) -> bool {
    // A student's link may lead out of their folder, and an output would follow it.
    let folder = path.with_file_name(".");
    let is_inside = is_within(path, graded) || is_within(&folder, graded);
    is_inside && path.is_file() && !output::is_stream(path)
}

/// Whether the file, handed in alone, would be read as an answer to some problem.
pub fn holds_an_answer(path: &Path, assignment: &Assignment) -> bool {
    let Ok(book) = assignment.gradebook(&Disk, path, Scope::Student) else {
        return false;
    };
    let answers = book.submissions().iter().flat_map(|only| only.answers());
    let statuses: Vec<Status> = answers.map(|answer| answer.status()).collect();
    // Where there is one problem, a lone file is taken for its answer whatever its name.
    statuses != [Status::Unreadable] && statuses.iter().any(|&status| status != Status::Missing)
}

fn holds_at_most_a_report(path: &Path, worksheet: Option<&Worksheet>) -> bool {
    let Ok(bytes) = head(path) else {
        return false;
    };
    let head = String::from_utf8_lossy(&bytes);
    let heading = first_heading(&head);
    let is_worksheet = worksheet
        .is_some_and(|sheet| first_heading(&String::from_utf8_lossy(&sheet.bytes)) == heading);
    let is_table = FIRST_HEADINGS.contains(&heading) || is_worksheet;

    let first_line = head.lines().next().unwrap_or_default();
    let is_prose = first_line.contains(" Correct: ") && first_line.contains(" points.");
    let is_page = head.starts_with("<!DOCTYPE html>") && head.contains(PAGE_POLICY);
    let is_junit = head.starts_with("<?xml") && head.contains("<testsuites");
    let is_json =
        head.starts_with('{') && head.contains(r#""schema":"#) && head.contains(r#""assignment":"#);
    is_table || is_prose || is_page || is_junit || is_json || holds_at_most_results(path)
}

fn head(path: &Path) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    File::open(path)?.take(HEAD).read_to_end(&mut bytes)?;
    Ok(bytes)
}

fn first_heading(table: &str) -> &str {
    let first = table.split([',', ';', '\t']).next().unwrap_or_default();
    first.trim_matches(['\u{feff}', '"'])
}
