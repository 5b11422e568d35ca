//! Where a spec was read from, so that it can name other files. What is read without an origin,
//! such as a student's answer, can name none.

use std::cell::RefCell;
use std::path::{Path, PathBuf};

use super::Options;
use super::document::{Choice, file_of, split_path};
use super::read::read_at;
use crate::base::{Error, Files, Result, Span};
use crate::operand::Spec;

/// How long a chain of files that name each other may be.
const DEEPEST: usize = 8;
/// How many files one spec may lead to, counting each as often as it is named.
const MOST_FILES: usize = 100;

pub(crate) struct Origin<'a> {
    pub(super) files: &'a dyn Files,
    pub(super) path: &'a Path,
    /// The resolved paths of the files that led here, and of this one, each with its part.
    chain: Vec<(PathBuf, Choice)>,
    /// The resolved path of each file that has been named so far.
    named: &'a RefCell<Vec<PathBuf>>,
}

impl<'a> Origin<'a> {
    /// The file at `path`. Each file that it leads to is added to `named`.
    pub fn new(files: &'a dyn Files, path: &'a Path, named: &'a RefCell<Vec<PathBuf>>) -> Self {
        Self {
            files,
            path,
            chain: vec![resolved(files, path)],
            named,
        }
    }

    /// Reads the file at `relative`, a path from this file's folder that stands at `span`.
    pub(super) fn read_named(&self, relative: &str, span: Span, options: &Options) -> Result<Spec> {
        let fault = |message: String, help: &str| Err(Error::at(span.clone(), message).help(help));
        let path = self.path.with_file_name(relative.replace('\\', "/"));
        if self.files.kind(&file_of(self.files, &path)).is_none() {
            let help = "give a path from this file's folder, or a spec in place: {regex: \"0*1*\"}";
            return fault(format!("there is no file {}", path.display()), help);
        }
        let target = resolved(self.files, &path);
        if self.chain.contains(&target) {
            let message = format!("{} is defined by way of itself", path.display());
            return fault(message, "a language that refers to itself needs a grammar");
        }
        if self.chain.len() >= DEEPEST {
            let message = format!("files name each other more than {DEEPEST} deep");
            return fault(message, "write some of the languages in place");
        }
        if self.named.borrow().len() >= MOST_FILES {
            let message = format!("a spec is limited to {MOST_FILES} named files");
            return fault(message, "name each file once");
        }
        self.named.borrow_mut().push(target.0.clone());
        let mut chain = self.chain.clone();
        chain.push(target);
        let origin = Origin {
            files: self.files,
            path: &path,
            chain,
            named: self.named,
        };
        // The file has a format and names of its own.
        let options = Options {
            format: None,
            named: Vec::new(),
            ..options.clone()
        };
        read_at(&origin, &options)
    }
}

fn resolved(files: &dyn Files, path: &Path) -> (PathBuf, Choice) {
    let (file, choice) = split_path(files, path);
    (files.resolve(&file).unwrap_or(file), choice)
}
