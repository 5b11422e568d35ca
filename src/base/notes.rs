//! What a reader has to say about a file.

use super::{Diagnostic, Error, Result};

/// A file with more faults than this has one cause, and the first few show it.
const MOST_NOTES: usize = 8;

/// A reader goes on after an error where it can, to report all of them at once.
#[derive(Debug, Default)]
pub(crate) struct Notes {
    errors: Vec<Diagnostic>,
    pub warnings: Vec<Diagnostic>,
}

impl Notes {
    pub fn warn(&mut self, warning: Diagnostic) {
        add(&mut self.warnings, warning);
    }

    pub fn error(&mut self, error: impl Into<Error>) {
        for diagnostic in error.into().diagnostics() {
            add(&mut self.errors, diagnostic.clone());
        }
    }

    /// The value, or `None` with the error noted.
    pub fn keep<T>(&mut self, result: Result<T>) -> Option<T> {
        match result {
            Ok(value) => Some(value),
            Err(error) => {
                self.error(error);
                None
            }
        }
    }

    /// True once further errors would not be shown, so that a reader can skip describing them.
    pub fn is_full(&self) -> bool {
        self.errors.len() >= MOST_NOTES
    }

    /// Fails with every error noted so far, in the order of the file.
    pub fn check(&mut self) -> Result<()> {
        if self.errors.is_empty() {
            return Ok(());
        }
        let mut errors = std::mem::take(&mut self.errors);
        errors.sort_by_key(|error| error.span.as_ref().map_or(usize::MAX, |span| span.start));
        let first = errors.remove(0);
        Err(Error::several(first, errors))
    }

    /// The result of a reader, unless it or any step before it failed.
    pub fn finish<T>(&mut self, result: Result<T>) -> Result<T> {
        // A limit that was reached is no fault of the file, and stays an error of its own.
        if let Err(error) = &result
            && !error.is_undecided()
        {
            self.error(error.clone());
        }
        self.check()?;
        result
    }
}

fn add(list: &mut Vec<Diagnostic>, new: Diagnostic) {
    let is_repeat = list.iter().any(|old| old.message == new.message);
    if list.len() < MOST_NOTES && !is_repeat {
        list.push(new);
    }
}
