//! `--canvas`, `--moodle` and `--classroom50`, and the checks on all flags for platforms.

use std::fs::{self, File};
use std::io::Read;
use std::path::Path;
use std::time::SystemTime;

use nerode::{Error, Export, Gradebook};

use super::is_within;
use super::placeholders::holds_at_most_results;
use crate::arguments::GradeArguments;
use crate::context::Context;
use crate::output;

const LARGEST_WORKSHEET_MIB: u64 = 64;

/// Fails if a flag does not go with what is graded.
pub fn check(arguments: &GradeArguments) -> Result<(), Error> {
    let for_class = [
        ("--canvas", &arguments.canvas),
        ("--moodle", &arguments.moodle),
    ];
    for (flag, path) in for_class {
        if path.is_some() && !arguments.batch {
            let error = Error::new(format!(
                "{flag} writes a class's grades, so it needs --batch"
            ));
            return Err(error.help("add --batch, and give the platform's download of the class"));
        }
    }
    let for_student = [
        ("--prairielearn", &arguments.prairielearn),
        ("--classroom50", &arguments.classroom50),
    ];
    for (flag, path) in for_student {
        let Some(path) = path else {
            continue;
        };
        if arguments.batch {
            let message =
                format!("{flag} writes one student's result, so it cannot go with --batch");
            return Err(Error::new(message).help("leave out --batch, and give one student's work"));
        }
        if is_handed_in(path, arguments) && !holds_at_most_results(path) {
            return Err(would_replace_work(path));
        }
    }
    Ok(())
}

fn is_handed_in(path: &Path, arguments: &GradeArguments) -> bool {
    !output::is_stream(path) && is_within(path, &arguments.path)
}

fn would_replace_work(path: &Path) -> Error {
    let name = path.display();
    let message = format!("{name} is among what was handed in, and the output would replace it");
    Error::new(message).help("give the output another name")
}

/// The worksheet that the teacher downloaded from Moodle.
pub struct Worksheet {
    name: String,
    bytes: Vec<u8>,
}

impl Worksheet {
    pub fn read(path: &Path) -> Result<Self, Error> {
        let name = path.display().to_string();
        let most = LARGEST_WORKSHEET_MIB << 20;
        let mut bytes = Vec::new();
        let size = File::open(path)
            .and_then(|file| file.take(most + 1).read_to_end(&mut bytes))
            .map_err(|error| Error::new(format!("cannot read {name}: {}", error.kind())))?;
        if size as u64 > most {
            let message = format!("{name} is over {LARGEST_WORKSHEET_MIB} MiB, which is the limit");
            return Err(Error::new(message).help("give Moodle's grading worksheet, a CSV file"));
        }
        Ok(Self { name, bytes })
    }
}

pub fn canvas(
    book: &Gradebook<'_>,
    arguments: &GradeArguments,
    context: &mut Context,
) -> Result<(), Error> {
    let Some(path) = &arguments.canvas else {
        return Ok(());
    };
    context.warn(&book.export_warnings(Export::Canvas));
    save_table(path, &book.export(Export::Canvas)?, arguments)
}

pub fn moodle(
    book: &Gradebook<'_>,
    arguments: &GradeArguments,
    worksheet: Option<&Worksheet>,
    context: &mut Context,
) -> Result<(), Error> {
    let Some(path) = &arguments.moodle else {
        return Ok(());
    };
    let Some(Worksheet { name, bytes }) = worksheet else {
        context.warn(&book.export_warnings(Export::Moodle));
        return save_table(path, &book.export(Export::Moodle)?, arguments);
    };
    let filled = book.fill_moodle_worksheet(name, bytes)?;
    context.warn(&filled.warnings);
    save_table(path, &filled.content, arguments)
}

/// Among the students' files, a table replaces only one that begins with the same heading.
fn save_table(path: &Path, table: &str, arguments: &GradeArguments) -> Result<(), Error> {
    if is_handed_in(path, arguments) {
        let old = fs::read(path).unwrap_or_default();
        let old = String::from_utf8_lossy(&old);
        if !old.is_empty() && first_heading(&old) != first_heading(table) {
            return Err(would_replace_work(path));
        }
    }
    output::save(path, table)
}

fn first_heading(table: &str) -> &str {
    let first = table.split([',', ';', '\t']).next().unwrap_or_default();
    first.trim_matches(['\u{feff}', '"'])
}

pub fn classroom50(
    book: &Gradebook<'_>,
    arguments: &GradeArguments,
    context: &mut Context,
) -> Result<(), Error> {
    let Some(path) = &arguments.classroom50 else {
        return Ok(());
    };
    let result = book.classroom50_result(|name| std::env::var(name).ok(), SystemTime::now())?;
    context.warn(&result.warnings);
    output::save(path, &result.content)
}
