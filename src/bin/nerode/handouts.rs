//! `init`, `template` and `solve`.

use std::path::{Path, PathBuf};

use itertools::Itertools;
use nerode::{Assignment, Disk, Error, Warning};
use serde::Serialize;

use crate::context::Context;
use crate::exit::Exit;
use crate::{grade, output};

const EXAMPLE: &str = include_str!("example.yaml");
const EXAMPLE_NAME: &str = "assignment.yaml";
const ANOTHER_PLACE: &str = "give -o another folder, as in -o key/answers.yaml, or remove the file";
const INSTEAD_OF_PAGE: &str = "leave it out; -o FILE saves the YAML";
const IF_UNSOLVED: &str = "write your own in the blank entry, and check it with `nerode grade`; \
    students' answers are graded without it";

#[derive(Serialize)]
struct Written<'a> {
    text: &'a str,
    #[serde(skip_serializing_if = "Option::is_none")]
    unsolved: Option<&'a [String]>,
}

pub fn init(context: &mut Context) -> Result<Exit, Error> {
    #[derive(Serialize)]
    struct Started<'a> {
        file: &'a str,
    }
    context.refuse_page("init", INSTEAD_OF_PAGE)?;
    let wanted = context.shared.output.clone();
    let path = wanted.unwrap_or_else(|| EXAMPLE_NAME.into());
    if output::is_stream(&path) && !path.is_dir() {
        emit(EXAMPLE, None, context)?;
        return Ok(Exit::Yes);
    }
    output::create(&path, EXAMPLE)?;
    // The file has taken the example, so what is said of it goes to standard output.
    context.shared.output = None;
    let file = &path.display().to_string();
    if context.shared.json {
        context.emit_json(&Started { file })?;
    } else {
        context.emit_text(&format!(
            "Wrote {file}. Its comments say what to do next.\n"
        ))?;
    }
    Ok(Exit::Yes)
}

/// `old_reports` are the files that will be written and that are there already.
pub fn template(
    path: &Path,
    old_reports: &[PathBuf],
    context: &mut Context,
) -> Result<Exit, Error> {
    context.refuse_page("template", INSTEAD_OF_PAGE)?;
    let assignment = load(path, old_reports, context)?;
    if let Some(file) = file_to_replace(context)
        && grade::holds_an_answer(file, &assignment)
    {
        let message = format!(
            "{} holds answers, and the blank form would replace it",
            file.display()
        );
        return Err(Error::new(message).help(ANOTHER_PLACE));
    }
    emit(&assignment.template(), None, context)?;
    Ok(Exit::Yes)
}

pub fn solve(path: &Path, old_reports: &[PathBuf], context: &mut Context) -> Result<Exit, Error> {
    context.refuse_page("solve", INSTEAD_OF_PAGE)?;
    let assignment = load(path, old_reports, context)?;
    if let Some(file) = file_to_replace(context)
        && holds_a_form(file, &assignment)
    {
        // The key would then go out to the students in its place.
        let message = format!(
            "{} is the students' form, and the model answers would replace it",
            file.display()
        );
        return Err(Error::new(message).help(ANOTHER_PLACE));
    }
    let solution = assignment.solve();
    let unsolved = solution.unsolved();
    let exit = if unsolved.is_empty() {
        Exit::Yes
    } else {
        let ids = unsolved.iter().map(|id| format!("`{id}`")).join(", ");
        let warning = Warning::new(format!("no model answer was found for {ids}"));
        context.warn(&[warning.help(IF_UNSOLVED)]);
        Exit::Undecided
    };
    emit(solution.text(), Some(unsolved), context)?;
    Ok(exit)
}

/// The file of `-o`, if it is there already.
fn file_to_replace(context: &Context) -> Option<&Path> {
    let path = context.shared.output.as_deref()?;
    (path.is_file() && !output::is_stream(path)).then_some(path)
}

/// Whether `file` is a form, blank or filled in. Each has the same instruction under its title.
fn holds_a_form(file: &Path, assignment: &Assignment) -> bool {
    let text = std::fs::read_to_string(file).unwrap_or_default();
    text.lines().nth(1) == assignment.template().lines().nth(1)
}

/// Reads an assignment that no output may replace, and passes on its warnings.
pub fn load(
    path: &Path,
    old_reports: &[PathBuf],
    context: &mut Context,
) -> Result<Assignment, Error> {
    let assignment = Assignment::open(&Disk, path, &context.options)?;
    for input in assignment.own_files() {
        output::refuse_to_overwrite(input, old_reports)?;
    }
    let warnings = assignment.warnings().into_iter().map(Warning::new);
    context.warn(&warnings.collect_vec());
    Ok(assignment)
}

fn emit(text: &str, unsolved: Option<&[String]>, context: &mut Context) -> Result<(), Error> {
    if context.shared.json {
        context.emit_json(&Written { text, unsolved })
    } else {
        context.emit_text(text)
    }
}
