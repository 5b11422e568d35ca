//! `grade`.

use std::fs::{self, OpenOptions};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use nerode::{Assignment, Detail, Disk, Error, Export, Gradebook, Report, Scope, Status};

use crate::arguments::GradeArguments;
use crate::context::{Context, complain};
use crate::destinations::StandardOutput;
use crate::exit::Exit;
use crate::output;

/// Results for a run that could grade nothing. Students read them, so the cause, which may quote a
/// reference, stays in the log.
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
/// GitHub drops a step's whole summary if it is over 1 MiB.
const LARGEST_SUMMARY: usize = 1_000_000;

/// `old_reports` are the files that will be written and that are there already.
pub fn run(
    arguments: &GradeArguments,
    old_reports: &[PathBuf],
    context: &mut Context,
) -> Result<Exit, Error> {
    // Gradescope fails a run that leaves no results, so some are there whatever happens later. But
    // until the assignment is read, any other file may be one of its references.
    let results = arguments.gradescope.as_deref();
    let results_file = results.filter(|path| !output::is_stream(path));
    if let Some(path) = results_file
        && holds_at_most_results(path)
    {
        output::save(path, GRADESCOPE_FAILURE)?;
    }
    // A stream cannot take back what it was given, so it hears of a failure only after one.
    let tell_stream = |_: &Error| {
        if let Some(path) = results.filter(|path| output::is_stream(path)) {
            let _ = output::save(path, GRADESCOPE_FAILURE);
        }
    };
    let assignment = load(arguments, old_reports, context).inspect_err(tell_stream)?;
    if let Some(path) = results_file {
        output::save(path, GRADESCOPE_FAILURE)?;
    }
    let scope = if arguments.batch {
        Scope::Class
    } else {
        Scope::Student
    };
    let book = assignment
        .gradebook(&Disk, &arguments.path, scope)
        .inspect_err(tell_stream)?;
    context.warn(book.warnings());

    // One report that cannot be written should not cost the others.
    let outcomes = [
        export(&book, Export::Gradescope, &arguments.gradescope),
        export(&book, Export::Junit, &arguments.junit),
        export(&book, Export::Csv, &arguments.csv),
        markdown(&book, &arguments.markdown),
        context.save_page(assignment.name(), &book),
    ];
    for outcome in outcomes {
        outcome?;
    }
    context.emit_report(&book)?;
    if arguments.github {
        github(&book, context)?;
    }

    let answers = book
        .submissions()
        .iter()
        .flat_map(|submission| submission.answers());
    let exits = answers.map(|answer| match answer.status() {
        Status::Correct => Exit::Yes,
        Status::Undecided => Exit::Undecided,
        _ => Exit::No,
    });
    Ok(Exit::of_all(&exits.collect::<Vec<_>>()))
}

/// Whether the file is missing, empty, or has the results of an earlier run.
fn holds_at_most_results(path: &Path) -> bool {
    let Ok(bytes) = fs::read(path) else {
        return !path.exists();
    };
    let json: serde_json::Value = serde_json::from_slice(&bytes).unwrap_or_default();
    bytes.is_empty() || json.get("score").is_some() || json["tests"].is_array()
}

fn load(
    arguments: &GradeArguments,
    old_reports: &[PathBuf],
    context: &Context,
) -> Result<Assignment, Error> {
    let mut options = context.options.clone();
    if !arguments.batch {
        // One submission is graded where its author may read the log.
        options = options.without_excerpts();
    }
    let mut assignment = Assignment::open(&Disk, &arguments.assignment, &options)?;
    for input in assignment.own_files() {
        output::refuse_to_overwrite(input, old_reports)?;
    }
    if arguments.no_hints {
        assignment = assignment.without_hints();
    }
    // A report from an earlier run is not a student's file, and nor is the one just written.
    let placeholder = arguments
        .gradescope
        .as_ref()
        .and_then(|path| path.canonicalize().ok());
    for report in old_reports.iter().chain(&placeholder) {
        assignment = assignment.ignoring(report);
    }
    Ok(assignment)
}

fn export(book: &Gradebook<'_>, export: Export, path: &Option<PathBuf>) -> Result<(), Error> {
    match path {
        Some(path) => output::save(path, &book.export(export)?),
        None => Ok(()),
    }
}

fn markdown(book: &Gradebook<'_>, path: &Option<PathBuf>) -> Result<(), Error> {
    match path {
        Some(path) => output::save(path, &book.page(Detail::Whole).markdown()),
        None => Ok(()),
    }
}

fn github(book: &Gradebook<'_>, context: &Context) -> Result<(), Error> {
    let annotations = book.export(Export::GithubAnnotations)?;
    // The runner reads both streams, and JSON or a report has standard output to itself.
    if context.shared.json || context.standard_output == StandardOutput::Taken {
        complain(&annotations);
    } else {
        output::print(&annotations)?;
    }
    let path = std::env::var_os("GITHUB_STEP_SUMMARY").unwrap_or_default();
    if path.is_empty() {
        return Ok(());
    }
    append_summary(path.as_ref(), &book.summary(Detail::Whole).markdown())
        .map_err(|error| Error::new(format!("cannot write the step summary: {error}")))
}

/// Appends as many whole lines of `markdown` as fit.
fn append_summary(path: &Path, markdown: &str) -> io::Result<()> {
    let mut file = OpenOptions::new().create(true).append(true).open(path)?;
    let room = LARGEST_SUMMARY.saturating_sub(file.metadata()?.len() as usize);
    if markdown.len() <= room {
        return file.write_all(markdown.as_bytes());
    }
    let fitting = &markdown[..markdown.floor_char_boundary(room)];
    let kept = fitting.rsplit_once('\n').map_or("", |(kept, _)| kept);
    let notice = "The rest does not fit in a summary; --markdown writes all of it.";
    file.write_all(format!("{kept}\n\n{notice}\n").as_bytes())
}
