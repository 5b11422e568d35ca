//! The Practice view: an assignment's exercises, and the grade of one answer or of a student's files.

use std::cell::RefCell;
use std::collections::BTreeSet;
use std::ffi::OsString;
use std::io;
use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::sync::Mutex;

use nerode::{
    Assignment, Error, FileContent, FileKind, Files, Gradebook, MemoryFiles, Options, Scope, Status,
};
use serde::{Deserialize, Serialize};
use wasm_bindgen::prelude::*;

use crate::reply::{self, Exported};
use crate::upload::{Upload, in_memory};

/// The folder that holds the student's answer.
const HANDED_IN: &str = "handed in";

/// An assignment's file, and those beside it.
#[derive(Deserialize, PartialEq)]
struct Bundle {
    main: String,
    files: Vec<Upload>,
}

thread_local! {
    /// Loading proves things about each reference, which is too slow to do at every keystroke.
    static LAST_LOADED: RefCell<Option<(Bundle, Rc<Assignment>)>> = const { RefCell::new(None) };
}

/// As the command grades by default, but no message quotes a reference.
fn options() -> Options {
    Options::default().without_excerpts()
}

impl Bundle {
    fn load(self) -> Result<Rc<Assignment>, Error> {
        LAST_LOADED.with_borrow_mut(|last| {
            if let Some((bundle, assignment)) = last
                && *bundle == self
            {
                return Ok(Rc::clone(assignment));
            }
            let files = in_memory(self.files.clone());
            let assignment = Rc::new(Assignment::open(&files, &self.main, &options())?);
            *last = Some((self, Rc::clone(&assignment)));
            Ok(assignment)
        })
    }
}

/// Files that note each path that they are asked about.
struct Watched {
    files: MemoryFiles,
    asked: Mutex<BTreeSet<String>>,
}

impl Watched {
    fn note(&self, path: &Path) {
        let top = self.files.resolve(Path::new(".")).unwrap_or_default();
        let resolved = self.files.resolve(path).unwrap_or_default();
        let path = resolved.strip_prefix(top).unwrap_or(path);
        if let Ok(mut asked) = self.asked.lock() {
            asked.insert(path.display().to_string());
        }
    }
}

impl Files for Watched {
    fn kind(&self, path: &Path) -> Option<FileKind> {
        self.note(path);
        self.files.kind(path)
    }

    fn open(&self, path: &Path) -> io::Result<Box<dyn FileContent + '_>> {
        self.note(path);
        self.files.open(path)
    }

    fn list(&self, folder: &Path) -> io::Result<Vec<(OsString, FileKind)>> {
        self.files.list(folder)
    }

    fn resolve(&self, path: &Path) -> Option<PathBuf> {
        self.files.resolve(path)
    }
}

/// The paths that an assignment leads to, whether or not the bundle has them.
#[wasm_bindgen]
pub fn practice_paths(request: JsValue) -> Exported {
    reply::to(request, |bundle: Bundle| {
        let watched = Watched {
            files: in_memory(bundle.files),
            asked: Mutex::default(),
        };
        // Its faults are told when it is opened with all the files that could be had.
        let _ = Assignment::open(&watched, &bundle.main, &options());
        Ok(watched.asked.into_inner().unwrap_or_default())
    })
}

#[derive(Serialize)]
struct Sheet<Problems> {
    name: String,
    problems: Problems,
    warnings: Vec<String>,
}

#[wasm_bindgen]
pub fn practice_open(request: JsValue) -> Exported {
    reply::to(request, |bundle: Bundle| {
        let assignment = bundle.load()?;
        Ok(Sheet {
            name: assignment.name().to_owned(),
            problems: assignment.exercises(),
            warnings: assignment.warnings(),
        })
    })
}

#[derive(Deserialize)]
struct Attempt {
    bundle: Bundle,
    /// The problem's place in the assignment.
    problem: usize,
    /// An `answers.yaml`.
    answers: String,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Mark {
    score: f64,
    is_correct: bool,
    /// The page that the student would get back, with a card for each problem.
    html: String,
}

#[wasm_bindgen]
pub fn practice_grade(request: JsValue) -> Exported {
    reply::to(request, grade)
}

fn grade(attempt: Attempt) -> Result<Mark, Error> {
    let assignment = attempt.bundle.load()?;
    let mut files = MemoryFiles::new();
    files.insert(Path::new(HANDED_IN).join("answers.yaml"), attempt.answers);
    let book = assignment.gradebook(&files, HANDED_IN, Scope::Student)?;
    let mut answers = book.submissions().iter().flat_map(|only| only.answers());
    let answer = answers.nth(attempt.problem);
    let answer = answer.ok_or_else(|| Error::new("the assignment has no such problem"))?;
    Ok(Mark {
        score: answer.score(),
        is_correct: answer.status() == Status::Correct,
        html: feedback_page(&book),
    })
}

#[derive(Deserialize)]
struct HandIn {
    bundle: Bundle,
    /// What the student would hand in, as it was written outside the page.
    files: Vec<Upload>,
}

/// The page that the student would get back for these files.
#[wasm_bindgen]
pub fn practice_check(request: JsValue) -> Exported {
    reply::to(request, |hand_in: HandIn| {
        let assignment = hand_in.bundle.load()?;
        let mut files = MemoryFiles::new();
        for Upload { path, content } in hand_in.files {
            files.insert(format!("{HANDED_IN}/{path}"), content.into_vec());
        }
        let book = assignment.gradebook(&files, HANDED_IN, Scope::Student)?;
        Ok(feedback_page(&book))
    })
}

/// That of the book's only student.
fn feedback_page(book: &Gradebook<'_>) -> String {
    let pages = book.feedback_pages().content;
    pages.into_iter().map(|(_, html)| html).collect()
}
