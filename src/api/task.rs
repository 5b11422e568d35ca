//! One question while it is being answered.

use crate::base::{Budget, Diagnostic, Result, Warning};
use crate::formats::Options;

/// All work on a question draws on one budget. Its warnings reach the caller whether it succeeds
/// or fails, and they and its error are put in the front's words.
pub(super) struct Task<'a> {
    pub budget: Budget,
    options: &'a Options,
    warnings: Vec<Diagnostic>,
}

impl<'a> Task<'a> {
    /// Does `work`, after the warnings from reading its input.
    pub fn run<T>(
        options: &'a Options,
        from_reading: &[Diagnostic],
        work: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<T> {
        let mut task = Self {
            budget: options.budget(),
            options,
            warnings: from_reading.to_vec(),
        };
        work(&mut task).map_err(|error| options.present_error(error).after(task.warnings()))
    }

    pub fn warn(&mut self, warning: Diagnostic) {
        self.warnings.push(warning);
    }

    pub fn warnings(&self) -> Vec<Warning> {
        self.options.present_warnings(&self.warnings)
    }
}
