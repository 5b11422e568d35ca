//! `grade`.

use std::io::Write;
use std::path::PathBuf;

use super::arguments::Grade;
use super::{Context, Exit, output};
use crate::base::{Diagnostic, Error, Result};
use crate::grade::{Assignment, Gradebook, Status};
use crate::report::{grade as report, platforms};

/// `reports` are the files that will be written and that are there already.
pub(super) fn run(arguments: &Grade, reports: &[PathBuf], context: &mut Context) -> Result<Exit> {
    // Gradescope fails a run that leaves no results, so some are there from the start, whatever happens later.
    arguments.gradescope.as_ref().map_or(Ok(()), |path| {
        output::save(path, &platforms::gradescope_failure())
    })?;
    // One submission is graded where its author may read the log, and must not find the references in it.
    let conceal = |diagnostic: &mut Diagnostic| {
        if !arguments.batch {
            diagnostic.conceal();
        }
    };
    let mut assignment = Assignment::load(&arguments.assignment, &context.options)
        .map_err(|error| error.map(conceal).into_bad_input())?;
    assignment.gives_hints = !arguments.no_hints;
    assignment.warnings.iter_mut().for_each(conceal);
    context.warnings.extend_from_slice(&assignment.warnings);
    output::refuse_to_overwrite(assignment.own_files.iter().map(PathBuf::as_path), reports)?;
    // A report from an earlier run is not a student's file.
    assignment.own_files.extend(
        reports.iter().cloned().chain(
            arguments
                .gradescope
                .iter()
                .flat_map(|path| path.canonicalize()),
        ),
    );

    let book = assignment.grade(
        &arguments.path,
        arguments.batch,
        context.progress.watcher().as_ref(),
    )?;
    context.warnings.extend_from_slice(&book.warnings);
    let save = |path: &Option<PathBuf>, text: &dyn Fn() -> Result<String>| {
        path.as_ref()
            .map_or(Ok(()), |path| output::save(path, &text()?))
    };
    // One report that cannot be written should not cost the others.
    let saved = [
        save(&arguments.gradescope, &|| Ok(platforms::gradescope(&book))),
        save(&arguments.junit, &|| platforms::junit(&book)),
        save(&arguments.csv, &|| platforms::csv(&book)),
        save(&arguments.markdown, &|| {
            Ok(report::document(&book, true).markdown())
        }),
        context.page(&assignment.name, || Ok(report::document(&book, true))),
    ];
    saved.into_iter().collect::<Result<()>>()?;
    context.report(|| report::json(&book), || report::document(&book, false))?;
    if arguments.github {
        github(&book, context.shared.json)?;
    }
    Ok(Exit::of_all(book.answers().map(
        |(.., answer)| match answer.status {
            Status::Correct => Exit::Yes,
            Status::Undecided => Exit::Undecided,
            _ => Exit::No,
        },
    )))
}

fn github(book: &Gradebook<'_>, is_json: bool) -> Result<()> {
    let annotations = platforms::annotations(book);
    // The runner reads both streams, and JSON has standard output to itself.
    if is_json {
        drop(std::io::stderr().write_all(annotations.as_bytes()))
    } else {
        output::print(&annotations)?
    }
    let Some(path) = std::env::var_os("GITHUB_STEP_SUMMARY").filter(|path| !path.is_empty()) else {
        return Ok(());
    };
    let append = || {
        let mut file = std::fs::OpenOptions::new()
            .create(true)
            .append(true)
            .open(&path)?;
        let used = file.metadata()?.len() as usize;
        file.write_all(
            platforms::step_summary(&report::document(book, false).markdown(), used).as_bytes(),
        )
    };
    append().map_err(|error: std::io::Error| {
        Error::new(format!("cannot write the step summary: {error}"))
    })
}
