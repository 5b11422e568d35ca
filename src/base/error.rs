//! Errors and warnings, as the library's callers get them.

use std::fmt;

use super::{Advice, Diagnostic, Exceeded, Span};

pub(crate) type Result<T, E = Error> = std::result::Result<T, E>;

/// Why there is no answer: the input is bad or does not suit the question, or the answer is out of
/// reach.
///
/// It displays as a line for each fault. As JSON it has the keys `error` and `errors`.
#[derive(Clone)]
// Boxed, so that the `Result` of a hot function stays small.
pub struct Error(Box<Faults>);

#[derive(Clone)]
struct Faults {
    first: Diagnostic,
    others: Vec<Diagnostic>,
    is_undecided: bool,
    warnings: Vec<Warning>,
}

impl Error {
    /// An error of your own, such as an [`Oracle`](crate::Oracle) may give.
    pub fn new(message: impl AsRef<str>) -> Self {
        Diagnostic::new(message).into()
    }

    /// Adds how to mend it.
    #[must_use]
    pub fn help(mut self, help: impl AsRef<str>) -> Self {
        self.0.first = self.0.first.help(help);
        self
    }

    /// True if the input was fine, but one of the [`Limits`](crate::Limits) was reached or no
    /// proof was found.
    pub fn is_undecided(&self) -> bool {
        self.0.is_undecided
    }

    /// The file at fault, or for other input a name in angle brackets such as `<regex>`.
    pub fn file(&self) -> Option<&str> {
        self.first().file.as_deref()
    }

    /// The line of the first fault, counted from 1.
    pub fn line(&self) -> Option<usize> {
        self.first().place.as_ref().map(|place| place.line)
    }

    /// The column of the first fault, in characters counted from 1.
    pub fn column(&self) -> Option<usize> {
        self.first().place.as_ref().map(|place| place.column)
    }

    /// What a question had found doubtful by the time that it failed.
    pub fn warnings(&self) -> &[Warning] {
        &self.0.warnings
    }

    pub(crate) fn at(span: Span, message: impl AsRef<str>) -> Self {
        Diagnostic::at(span, message).into()
    }

    pub(crate) fn undecided(message: impl AsRef<str>) -> Self {
        let mut error = Self::new(message);
        error.0.is_undecided = true;
        error
    }

    pub(super) fn several(first: Diagnostic, others: Vec<Diagnostic>) -> Self {
        Self(Box::new(Faults {
            first,
            others,
            is_undecided: false,
            warnings: Vec::new(),
        }))
    }

    pub(crate) fn advise(mut self, advice: Advice) -> Self {
        self.0.first = self.0.first.advise(advice);
        self
    }

    pub(crate) fn after(mut self, warnings: Vec<Warning>) -> Self {
        self.0.warnings = warnings;
        self
    }

    /// The same fault as one of the input, even if it was a limit.
    pub(crate) fn into_bad_input(mut self) -> Self {
        self.0.is_undecided = false;
        self
    }

    /// Names the file in each diagnostic that names none yet.
    pub(crate) fn in_file(self, file: &str) -> Self {
        self.map(|diagnostic| {
            diagnostic.file.get_or_insert_with(|| file.to_owned());
        })
    }

    pub(crate) fn first(&self) -> &Diagnostic {
        &self.0.first
    }

    pub(crate) fn diagnostics(&self) -> impl Iterator<Item = &Diagnostic> {
        std::iter::once(&self.0.first).chain(&self.0.others)
    }

    pub(crate) fn map(mut self, mut change: impl FnMut(&mut Diagnostic)) -> Self {
        change(&mut self.0.first);
        for other in &mut self.0.others {
            change(other);
        }
        self
    }
}

impl From<Diagnostic> for Error {
    fn from(diagnostic: Diagnostic) -> Self {
        Self::several(diagnostic, Vec::new())
    }
}

impl From<Exceeded> for Error {
    fn from(exceeded: Exceeded) -> Self {
        let limit = match exceeded {
            Exceeded::States(most) => format!("of {most} states"),
            Exceeded::Memory => "on memory, which grows with the limit on states".to_owned(),
            Exceeded::Steps => "on steps, which grows with the limit on states".to_owned(),
        };
        Self::undecided(format!("gave up at the limit {limit}")).advise(Advice::RaiseMaxStates)
    }
}

impl fmt::Display for Error {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&itertools::join(self.diagnostics(), "\n"))
    }
}

/// As it displays, since this is what `unwrap` and a failed `main` print.
impl fmt::Debug for Error {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, out)
    }
}

impl std::error::Error for Error {}

/// Something doubtful that did not stop the answer, such as a guess at what the input means.
///
/// It displays as one line.
#[derive(Clone, Debug)]
pub struct Warning(pub(crate) Diagnostic);

impl Warning {
    /// A warning of your own, to show among the library's.
    pub fn new(message: impl AsRef<str>) -> Self {
        Self(Diagnostic::new(message))
    }

    /// Adds what can be done about it.
    #[must_use]
    pub fn help(self, help: impl AsRef<str>) -> Self {
        Self(self.0.help(help))
    }

    /// What is doubtful and what can be done about it, without the place.
    pub fn message(&self) -> String {
        self.0.sentence()
    }

    /// The file that it is about, if there is one.
    pub fn file(&self) -> Option<&str> {
        self.0.file.as_deref()
    }

    /// The line in that file, counted from 1.
    pub fn line(&self) -> Option<usize> {
        Some(self.0.place.as_ref()?.line)
    }

    /// The character in that line, counted from 1.
    pub fn column(&self) -> Option<usize> {
        Some(self.0.place.as_ref()?.column)
    }
}

impl fmt::Display for Warning {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(out)
    }
}
