//! Grading files from any source.

use std::path::{Path, PathBuf};

use crate::base::{Error, Files};
use crate::formats::Options;
use crate::grade::{self, Assignment, Gradebook, Scope};

impl Assignment {
    /// Reads the assignment at `path` among `files`, and the references that it names. An error or
    /// a warning may quote a reference, unless the options are [`Options::without_excerpts`].
    pub fn open(
        files: &dyn Files,
        path: impl AsRef<Path>,
        options: &Options,
    ) -> Result<Self, Error> {
        grade::load(files, path.as_ref(), options).map_err(|error| {
            // A reference that reaches a limit is the assignment's fault, and no student's.
            options.present_error(error.into_bad_input())
        })
    }

    /// What was doubtful in the assignment, such as a limit on states that no answer can meet.
    /// Every [`Gradebook`] has these too, with their places.
    pub fn warnings(&self) -> Vec<String> {
        let warnings = self.options.present_warnings(&self.warnings);
        warnings.iter().map(ToString::to_string).collect()
    }

    /// Leaves out the hints that say why an answer is wrong, and the repairs. No score changes.
    #[must_use]
    pub fn without_hints(mut self) -> Self {
        self.gives_hints = false;
        self
    }

    /// Never takes the file at this [resolved](Files::resolve) path for a student's. Use it for a
    /// report from an earlier run.
    #[must_use]
    pub fn ignoring(mut self, resolved: impl Into<PathBuf>) -> Self {
        self.own_files.push(resolved.into());
        self
    }

    /// The resolved paths that are never taken for a student's: the assignment's own file, its
    /// references, and those from [`Self::ignoring`].
    pub fn own_files(&self) -> &[PathBuf] {
        &self.own_files
    }

    /// Grades the student or the class at `path` among `files`. A bad answer is a
    /// [`Status`](crate::Status); it is an error only if `path` itself cannot be opened.
    ///
    /// A file answers the problem whose id ends its name, so give an upload a name such as `q1.txt`.
    pub fn gradebook(
        &self,
        files: &dyn Files,
        path: impl AsRef<Path>,
        scope: Scope,
    ) -> Result<Gradebook<'_>, Error> {
        grade::grade(self, files, path.as_ref(), scope).map_err(|error| {
            let warnings = self.options.present_warnings(&self.warnings);
            self.options.present_error(error).after(warnings)
        })
    }
}
