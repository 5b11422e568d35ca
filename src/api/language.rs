//! Reading a language. The questions about it have files of their own.

use std::io::Read;
use std::path::Path;

use super::task::Task;
use crate::automata::Automaton;
use crate::base::{Error, Files, Limits};
use crate::formats::{self, Format, Options};
use crate::operand::{Body, Form, Spec};

/// A set of words, as an automaton, a regex, a list, a grammar or a set-builder describes it.
///
/// It keeps the [`Options`] that it was read with. Their limits hold for each question that is
/// asked of it, and where two languages are compared, it is those of the first.
#[derive(Clone, Debug)]
pub struct Language {
    pub(super) spec: Spec,
    pub(super) options: Options,
}

impl Language {
    fn new(read: Result<Spec, Error>, options: &Options) -> Result<Self, Error> {
        let mut spec = read.map_err(|error| options.present_error(error))?;
        formats::warn_if_not_searched(&mut spec, options);
        Ok(Self {
            spec,
            options: options.clone(),
        })
    }

    /// Reads what a file would hold, as text or as bytes in any encoding.
    ///
    /// ```
    /// let text = "start: p\nacept: [p]\ntransitions: {}";
    /// let error = nerode::Language::parse(text).unwrap_err();
    /// assert_eq!(error.line(), Some(2));
    /// assert!(error.to_string().contains("did you mean `accept`?"));
    /// ```
    pub fn parse(content: impl AsRef<[u8]>) -> Result<Self, Error> {
        let options = Options::default();
        let read = formats::read_content("<text>", content.as_ref().to_vec(), &options);
        Self::new(read, &options)
    }

    /// Reads a regex as a textbook writes it, such as `(a|b)* ab`: spaces mean nothing, and the
    /// alphabet is the symbols that occur. For one from a program, use [`Self::pattern`].
    pub fn regex(expression: &str) -> Result<Self, Error> {
        Self::from_text("<regex>", expression, Format::Regex, &Options::default())
    }

    /// Reads a regex as Python, JavaScript, PCRE, Go and Rust share it. It matches whole words, over
    /// all of Unicode; to search with it, give [`Self::from_text`] the option.
    ///
    /// ```
    /// use nerode::{Comparison, Language};
    ///
    /// let digits = Language::pattern(r"\d+")?;
    /// assert_eq!(digits.equivalent_to(&Language::pattern("[0-9][0-9]*")?)?, Comparison::Holds);
    /// # Ok::<(), nerode::Error>(())
    /// ```
    pub fn pattern(pattern: &str) -> Result<Self, Error> {
        Self::from_text("<pattern>", pattern, Format::Pattern, &Options::default())
    }

    /// Reads a set-builder over an alphabet such as `"ab"` or `"open, close"`.
    pub fn set_builder(expression: &str, alphabet: &str) -> Result<Self, Error> {
        let options = Options::default().with_alphabet(alphabet);
        Self::from_text("<set-builder>", expression, Format::Set, &options)
    }

    /// Reads text that someone typed, in a known format. Messages call it `name`.
    pub fn from_text(
        name: &str,
        text: &str,
        format: Format,
        options: &Options,
    ) -> Result<Self, Error> {
        let read = match format {
            Format::Regex | Format::Set | Format::Pattern => {
                formats::read_expression(name, text, format, options)
            }
            _ => formats::read_content(name, text.into(), &options.clone().with_format(format)),
        };
        Self::new(read, options)
    }

    /// Reads a file's content, in any format and encoding, from bytes or from a stream. Messages
    /// call it `name`, whose extension settles what the content leaves open.
    pub fn read(name: &str, mut content: impl Read, options: &Options) -> Result<Self, Error> {
        let read = match formats::read_bytes(&mut content, 0, options.limits) {
            Ok(bytes) => formats::read_content(name, bytes, options),
            Err(error) => Err(error.in_file(name)),
        };
        Self::new(read, options)
    }

    /// Reads the file at `path` among `files`.
    pub fn open(
        files: &dyn Files,
        path: impl AsRef<Path>,
        options: &Options,
    ) -> Result<Self, Error> {
        Self::new(formats::read_path(files, path.as_ref(), options), options)
    }

    /// The same language, with other limits on what is asked of it.
    #[must_use]
    pub fn with_limits(mut self, limits: Limits) -> Self {
        self.options.limits = limits;
        self
    }

    /// What was doubtful in the input, and how it was read. Every [`Report`](crate::Report) about
    /// the language has these too, with their places.
    pub fn warnings(&self) -> Vec<String> {
        let warnings = self.options.present_warnings(&self.spec.warnings);
        warnings.iter().map(ToString::to_string).collect()
    }

    /// Whether it was given as states and transitions, which [`Self::convert`] then keeps as they
    /// are.
    pub fn is_automaton(&self) -> bool {
        matches!(self.spec.form(), Form::Automaton | Form::Generalized)
    }

    /// Answers a question about this language alone.
    pub(super) fn ask<T>(
        &self,
        work: impl FnOnce(&mut Task<'_>) -> Result<T, Error>,
    ) -> Result<T, Error> {
        Task::run(&self.options, &self.spec.warnings, work)
    }
}

impl From<Automaton> for Language {
    fn from(automaton: Automaton) -> Self {
        let spec = Spec {
            name: "<automaton>".to_owned(),
            body: Body::Automaton(automaton, Form::Automaton),
            warnings: Vec::new(),
        };
        Self {
            spec,
            options: Options::default(),
        }
    }
}
