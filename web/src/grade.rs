//! The Grade view: a class's page and every file for a gradebook, all from one grading.

use nerode::{Assignment, Error, Export, Gradebook, Scope};
use serde::{Deserialize, Serialize};
use wasm_bindgen::prelude::*;

use crate::reply::{self, Exported, Failure, Notice, Rendered, Reply};
use crate::settings::Settings;
use crate::upload::{Upload, in_memory};

#[derive(Deserialize)]
struct Request {
    assignment: Bundle,
    /// Without it, the assignment is only checked.
    class: Option<Bundle>,
    worksheet: Option<Upload>,
    settings: Settings,
}

/// Files, and the path of the file or the folder among them that is meant.
#[derive(Deserialize)]
struct Bundle {
    path: String,
    files: Vec<Upload>,
}

#[derive(Serialize)]
struct Outcome {
    /// The assignment's.
    name: String,
    /// Those of the assignment alone.
    warnings: Vec<String>,
    grades: Option<Grades>,
}

/// One file that cannot be made does not cost the others.
#[derive(Serialize)]
struct Grades {
    rendered: Rendered,
    csv: Reply<Made<String>>,
    canvas: Reply<Made<String>>,
    moodle: Reply<Made<String>>,
    /// A name and a page for each student.
    feedback: Made<Vec<(String, String)>>,
}

#[derive(Serialize)]
struct Made<T> {
    content: T,
    warnings: Vec<Notice>,
}

#[wasm_bindgen]
pub fn grade(request: JsValue) -> Exported {
    reply::to(request, answer)
}

fn answer(request: Request) -> Result<Outcome, Error> {
    let options = request.settings.options()?;
    let Bundle { path, files } = request.assignment;
    let assignment = Assignment::open(&in_memory(files), path, &options)?;
    let mut outcome = Outcome {
        name: assignment.name().to_owned(),
        warnings: assignment.warnings(),
        grades: None,
    };
    if let Some(Bundle { path, files }) = request.class {
        let book = assignment.gradebook(&in_memory(files), path, Scope::Class)?;
        outcome.grades = Some(grades(&book, assignment.name(), request.worksheet)?);
    }
    Ok(outcome)
}

fn grades(book: &Gradebook<'_>, title: &str, worksheet: Option<Upload>) -> Result<Grades, Error> {
    let moodle = match worksheet {
        Some(Upload { path, content }) => book.fill_moodle_worksheet(&path, &content),
        None => book.export(Export::Moodle),
    };
    Ok(Grades {
        rendered: Rendered::new(title, book)?,
        csv: table(book.export(Export::Csv)),
        canvas: table(book.export(Export::Canvas)),
        moodle: table(moodle),
        feedback: made(book.feedback_pages()),
    })
}

fn table(outcome: Result<nerode::Exported, Error>) -> Reply<Made<String>> {
    match outcome {
        Ok(exported) => Reply::Value(made(exported)),
        Err(error) => Reply::Failure(Failure::from(&error)),
    }
}

fn made<T>(exported: nerode::Exported<T>) -> Made<T> {
    Made {
        content: exported.content,
        warnings: Notice::all(&exported.warnings),
    }
}
