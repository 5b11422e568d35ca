//! One fault in an input, whether it is an error or a warning.
//!
//! Readers describe a fault by its span in bytes; [`super::Source`] turns that into a place.

use std::fmt;
use std::ops::Range;

use super::text::{clip, clip_source, printable};
use super::{Advice, Outside, Place};

pub(crate) type Span = Range<usize>;

/// Messages quote users' text, which may be of any length.
const LONGEST_MESSAGE: usize = 400;
const LONGEST_FILE_NAME: usize = 120;

/// A fault's cause, where it is, and how to mend it.
#[derive(Clone, Debug, Default)]
pub(crate) struct Diagnostic {
    pub message: String,
    help: Option<String>,
    /// What the front may put in its own terms. It follows `help`.
    pub advice: Option<Advice>,
    /// The help in other words, where it quotes a line of the file.
    concealed_help: Option<&'static str>,
    pub span: Option<Span>,
    pub file: Option<String>,
    pub place: Option<Box<Place>>,
}

impl Diagnostic {
    pub fn new(message: impl AsRef<str>) -> Self {
        Self {
            message: tidy(message.as_ref()),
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
        self.help = Some(tidy(help.as_ref()));
        self
    }

    pub fn advise(mut self, advice: Advice) -> Self {
        self.advice = Some(advice);
        self
    }

    /// Help that repeats text of the file, and what to say where that must not be seen.
    pub fn quoting_help(mut self, help: &str, concealed: &'static str) -> Self {
        self.concealed_help = Some(concealed);
        self.help(help)
    }

    /// Drops the text of the file, for readers who must not see it.
    pub fn conceal(&mut self) {
        if let Some(place) = &mut self.place {
            place.excerpt.clear();
            place.underline = 0..0;
        }
        if let Some(concealed) = self.concealed_help {
            self.help = Some(concealed.to_owned());
        }
    }

    /// Puts the advice in the front's words.
    pub fn word_for(&mut self, outside: &Outside) {
        self.help = self.remedy_for(outside);
        self.advice = None;
    }

    /// Keeps of the advice only what the author of the file can do in the file.
    pub fn word_for_author(&mut self) {
        let advice = self.advice.take().and_then(Advice::words_for_author);
        self.help = match (self.help.take(), advice) {
            (Some(help), Some(advice)) => Some(format!("{help}; {advice}")),
            (help, advice) => help.or(advice.map(str::to_owned)),
        };
    }

    /// How to mend the fault: the help, and then the advice.
    pub fn remedy(&self) -> Option<String> {
        self.remedy_for(&Outside::default())
    }

    fn remedy_for(&self, outside: &Outside) -> Option<String> {
        let advice = self.advice.map(|advice| outside.words_for(advice));
        match (&self.help, advice) {
            (Some(help), Some(advice)) => Some(format!("{help}; {advice}")),
            (Some(help), None) => Some(help.clone()),
            (None, advice) => advice,
        }
    }

    /// The file's name, fit for a terminal.
    pub fn shown_file(&self) -> Option<String> {
        Some(printable(&clip_source(
            self.file.as_ref()?,
            LONGEST_FILE_NAME,
        )))
    }

    /// `file:line:column`, as far as they are known.
    pub fn location(&self) -> Option<String> {
        let file = self.shown_file()?;
        Some(match &self.place {
            Some(place) => format!("{file}:{}:{}", place.line, place.column),
            None => file,
        })
    }

    /// Whether the message names `file` itself, as `there is no file a.yaml` does.
    fn is_about(&self, file: &str) -> bool {
        self.message.ends_with(&format!("file {file}"))
            || self.message.starts_with(&format!("{file} is "))
    }

    /// The cause and its remedy, on one line.
    pub fn sentence(&self) -> String {
        match self.remedy() {
            Some(remedy) => format!("{}; {remedy}", self.message),
            None => self.message.clone(),
        }
    }
}

fn tidy(text: &str) -> String {
    printable(&clip(text, LONGEST_MESSAGE))
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.location() {
            Some(location) if !self.is_about(&location) => {
                write!(out, "{location}: {}", self.sentence())
            }
            _ => out.write_str(&self.sentence()),
        }
    }
}
