//! Errors and warnings. Readers describe them by byte spans; [`super::Source`] turns a span into a line and column.

use std::fmt;
use std::ops::Range;

use super::text::{clip, printable};
use super::{Advice, Exceeded, Place};

pub(crate) type Span = Range<usize>;
pub(crate) type Result<T, E = Error> = std::result::Result<T, E>;

/// A file with more faults than this has one cause, and the first few show it.
const MOST_NOTES: usize = 8;

/// One fault: its cause, where it is, and how to mend it.
#[derive(Clone, Debug, Default)]
pub(crate) struct Diagnostic {
    pub message: String,
    pub help: Option<String>,
    /// What the front may put in its own terms. It follows `help`.
    pub advice: Option<Advice>,
    /// The help in other words, where it quotes a line of the file.
    pub concealed_help: Option<&'static str>,
    pub span: Option<Span>,
    pub file: Option<String>,
    pub place: Option<Box<Place>>,
}

impl Diagnostic {
    pub fn new(message: impl AsRef<str>) -> Self {
        Self {
            message: printable(&clip(message.as_ref(), 400)),
            ..Self::default()
        }
    }

    pub fn at(span: Span, message: impl AsRef<str>) -> Self {
        Self {
            span: Some(span),
            ..Self::new(message)
        }
    }

    pub fn help(mut self, help: impl AsRef<str>) -> Self {
        self.help = Some(printable(&clip(help.as_ref(), 400)));
        self
    }

    pub fn advise(self, advice: Advice) -> Self {
        Self {
            advice: Some(advice),
            ..self
        }
    }

    /// Help that repeats text of the file, and what to say where that must not be seen.
    pub fn quoting_help(self, help: &str, concealed: &'static str) -> Self {
        Self {
            concealed_help: Some(concealed),
            ..self.help(help)
        }
    }

    /// Without the text of the file, for a place where those who read it must not see that text.
    pub fn conceal(&mut self) {
        self.place
            .iter_mut()
            .for_each(|place| (place.excerpt, place.underline) = Default::default());
        self.help = self.concealed_help.map(str::to_owned).or(self.help.take());
    }

    /// `file:line:column`, as far as they are known.
    pub fn location(&self) -> Option<String> {
        let file = printable(&clip(self.file.as_ref()?, 120));
        Some(self.place.as_ref().map_or(file.clone(), |place| {
            format!("{file}:{}:{}", place.line, place.column)
        }))
    }

    /// The cause and its remedy, on one line.
    pub fn sentence(&self) -> String {
        self.help.as_ref().map_or(self.message.clone(), |help| {
            format!("{}; {help}", self.message)
        })
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.location() {
            Some(location) => write!(out, "{location}: {}", self.sentence()),
            None => out.write_str(&self.sentence()),
        }
    }
}

/// Why there is no answer: the input is bad or does not suit the question, or the answer is out of reach.
#[derive(Clone, Debug)]
pub struct Error {
    first: Box<Diagnostic>,
    others: Vec<Diagnostic>,
    undecided: bool,
}

impl Error {
    /// True if the input was fine, but one of the [`Limits`](crate::Limits) was reached or no proof was found.
    pub fn is_undecided(&self) -> bool {
        self.undecided
    }

    /// The file at fault, or for other input a name in angle brackets such as `<regex>`.
    pub fn file(&self) -> Option<&str> {
        self.first.file.as_deref()
    }

    /// The line of the first fault, counted from 1.
    pub fn line(&self) -> Option<usize> {
        self.first.place.as_ref().map(|place| place.line)
    }

    /// The column of the first fault, in characters counted from 1.
    pub fn column(&self) -> Option<usize> {
        self.first.place.as_ref().map(|place| place.column)
    }

    pub(crate) fn new(message: impl AsRef<str>) -> Self {
        Diagnostic::new(message).into()
    }

    pub(crate) fn at(span: Span, message: impl AsRef<str>) -> Self {
        Diagnostic::at(span, message).into()
    }

    pub(crate) fn undecided(message: impl AsRef<str>) -> Self {
        Self {
            undecided: true,
            ..Self::new(message)
        }
    }

    pub(crate) fn help(mut self, help: impl AsRef<str>) -> Self {
        *self.first = self.first.help(help);
        self
    }

    pub(crate) fn advise(mut self, advice: Advice) -> Self {
        self.first.advice = Some(advice);
        self
    }

    /// The same fault as one of the input, even if it was a limit.
    pub(crate) fn into_bad_input(self) -> Self {
        Self {
            undecided: false,
            ..self
        }
    }

    /// Names the file in each diagnostic that names none yet.
    pub(crate) fn in_file(self, file: &str) -> Self {
        self.map(|diagnostic| {
            diagnostic.file.get_or_insert_with(|| file.to_owned());
        })
    }

    pub(crate) fn first(&self) -> &Diagnostic {
        &self.first
    }

    pub(crate) fn diagnostics(&self) -> impl Iterator<Item = &Diagnostic> {
        std::iter::once(&*self.first).chain(&self.others)
    }

    pub(crate) fn map(mut self, change: impl FnMut(&mut Diagnostic)) -> Self {
        std::iter::once(&mut *self.first)
            .chain(&mut self.others)
            .for_each(change);
        self
    }
}

impl From<Diagnostic> for Error {
    fn from(diagnostic: Diagnostic) -> Self {
        Self {
            first: Box::new(diagnostic),
            others: Vec::new(),
            undecided: false,
        }
    }
}

impl From<Exceeded> for Error {
    fn from(exceeded: Exceeded) -> Self {
        let message = match exceeded {
            Exceeded::States(most) => format!("gave up at the limit of {most} states"),
            Exceeded::Memory => {
                "gave up at the limit on memory, which grows with the limit on states".to_owned()
            }
            Exceeded::Steps => {
                "gave up at the limit on steps, which grows with the limit on states".to_owned()
            }
        };
        Self::undecided(message).advise(Advice::RaiseMaxStates)
    }
}

impl fmt::Display for Error {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}", itertools::join(self.diagnostics(), "\n"))
    }
}

impl std::error::Error for Error {}

/// What a reader has to say about a file. It goes on after an error where it can, to report all of them at once.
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
        error
            .into()
            .diagnostics()
            .for_each(|diagnostic| add(&mut self.errors, diagnostic.clone()));
    }

    /// The value, or `None` with the error noted.
    pub fn keep<T>(&mut self, result: Result<T>) -> Option<T> {
        result.map_err(|error| self.error(error)).ok()
    }

    /// True once further errors would not be shown, so that a reader can skip the work of describing them.
    pub fn is_full(&self) -> bool {
        self.errors.len() >= MOST_NOTES
    }

    /// Fails with every error noted so far, in the order of the file.
    pub fn check(&mut self) -> Result<()> {
        let mut errors = std::mem::take(&mut self.errors);
        errors.sort_by_key(|error| error.span.as_ref().map_or(usize::MAX, |span| span.start));
        let mut errors = errors.into_iter();
        errors.next().map_or(Ok(()), |first| {
            Err(Error {
                others: errors.collect(),
                ..first.into()
            })
        })
    }

    /// The result of a reader, unless it or any step before it failed.
    pub fn finish<T>(&mut self, result: Result<T>) -> Result<T> {
        if let Err(error) = &result
            && !error.is_undecided()
        {
            self.error(error.clone());
        }
        self.check().and(result)
    }
}

fn add(list: &mut Vec<Diagnostic>, new: Diagnostic) {
    if list.len() < MOST_NOTES && !list.iter().any(|old| old.message == new.message) {
        list.push(new);
    }
}
