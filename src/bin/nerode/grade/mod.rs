//! `grade`.

mod feedback;
mod github;
mod overwriting;
mod placeholders;
mod platforms;
mod swapped;

use std::path::{Path, PathBuf};

use nerode::{Assignment, Detail, Disk, Error, Export, Exported, Gradebook, Report, Scope, Status};

use crate::arguments::GradeArguments;
use crate::context::Context;
use crate::exit::Exit;
use crate::output;
use feedback::HandedIn;
pub use overwriting::holds_an_answer;
use placeholders::Placeholders;
use platforms::Worksheet;

/// `old_reports` are the files that will be written and that are there already.
pub fn run(
    arguments: &GradeArguments,
    old_reports: &[PathBuf],
    context: &mut Context,
) -> Result<Exit, Error> {
    platforms::check(arguments)?;
    let placeholders = Placeholders::new(arguments);
    let tell_streams = |_: &Error| placeholders.tell_streams();
    placeholders.write_over_results()?;
    if let Some(path) = &arguments.classroom50 {
        placeholders::remove_old_results(path)?;
    }
    let worksheet = arguments.moodle_worksheet.as_deref();
    let worksheet = worksheet.map(Worksheet::read).transpose()?;
    let mut assignment = load(arguments, old_reports, context).inspect_err(tell_streams)?;
    overwriting::check(&assignment, arguments, &context.shared, worksheet.as_ref())
        .inspect_err(tell_streams)?;
    placeholders.write()?;

    // None of these is a student's file.
    let mut teachers_files = old_reports.to_vec();
    teachers_files.extend(placeholders.resolved_files());
    let worksheets = arguments.moodle_worksheet.iter();
    teachers_files.extend(worksheets.filter_map(|path| path.canonicalize().ok()));
    for file in &teachers_files {
        assignment = assignment.ignoring(file);
    }
    let handed_in = HandedIn::new(arguments, &teachers_files, context).inspect_err(tell_streams)?;

    let scope = if arguments.batch {
        Scope::Class
    } else {
        Scope::Student
    };
    let book = assignment
        .gradebook(&handed_in, &arguments.path, scope)
        .inspect_err(tell_streams)?;
    context.warn(book.warnings());

    // One report that cannot be written should not cost the others.
    let outcomes = [
        export(&book, Export::Gradescope, &arguments.gradescope, context),
        export(
            &book,
            Export::PrairieLearn,
            &arguments.prairielearn,
            context,
        ),
        platforms::classroom50(&book, arguments, context),
        export(&book, Export::Junit, &arguments.junit, context),
        export(&book, Export::Csv, &arguments.csv, context),
        export(&book, Export::Canvas, &arguments.canvas, context),
        platforms::moodle(&book, arguments, worksheet.as_ref(), context),
        markdown(&book, &arguments.markdown),
        context.save_page(assignment.name(), &book),
        feedback::save(&book, &arguments.feedback, context),
    ];
    for outcome in outcomes {
        outcome?;
    }
    context.emit_report(&book)?;
    if arguments.github {
        github::report(&book, context)?;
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
    let opened = Assignment::open(&Disk, &arguments.assignment, &options);
    let mut assignment = opened.map_err(|error| swapped::error(arguments).unwrap_or(error))?;
    for input in assignment.own_files() {
        output::refuse_to_overwrite(input, old_reports)?;
    }
    if arguments.no_hints {
        assignment = assignment.without_hints();
    }
    Ok(assignment)
}

fn export(
    book: &Gradebook<'_>,
    export: Export,
    path: &Option<PathBuf>,
    context: &mut Context,
) -> Result<(), Error> {
    let Some(path) = path else {
        return Ok(());
    };
    save(path, &book.export(export)?, context)
}

fn save(path: &Path, exported: &Exported, context: &mut Context) -> Result<(), Error> {
    context.warn(&exported.warnings);
    output::save(path, &exported.content)
}

fn markdown(book: &Gradebook<'_>, path: &Option<PathBuf>) -> Result<(), Error> {
    match path {
        Some(path) => output::save(path, &book.page(Detail::Whole).markdown()),
        None => Ok(()),
    }
}

/// Whether `path` is there, and is `folder` or is in it.
fn is_within(path: &Path, folder: &Path) -> bool {
    match (path.canonicalize(), folder.canonicalize()) {
        (Ok(path), Ok(folder)) => path.starts_with(folder),
        _ => false,
    }
}
