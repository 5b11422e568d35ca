//! `--moodle` and `--classroom50`, and the checks on all flags for platforms.

use std::fs::File;
use std::io::Read;
use std::path::Path;
use std::time::SystemTime;

use nerode::{Error, Export, Gradebook};

use super::{export, save};
use crate::arguments::GradeArguments;
use crate::context::Context;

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
        if path.is_some() && arguments.batch {
            let message =
                format!("{flag} writes one student's result, so it cannot go with --batch");
            return Err(Error::new(message).help("leave out --batch, and give one student's work"));
        }
    }
    Ok(())
}

/// The worksheet that the teacher downloaded from Moodle.
pub struct Worksheet {
    name: String,
    pub bytes: Vec<u8>,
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

pub fn moodle(
    book: &Gradebook<'_>,
    arguments: &GradeArguments,
    worksheet: Option<&Worksheet>,
    context: &mut Context,
) -> Result<(), Error> {
    let (Some(path), Some(Worksheet { name, bytes })) = (&arguments.moodle, worksheet) else {
        return export(book, Export::Moodle, &arguments.moodle, context);
    };
    save(path, &book.fill_moodle_worksheet(name, bytes)?, context)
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
    save(path, &result, context)
}
