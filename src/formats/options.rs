//! How input is read, and within which limits questions about it are answered.

use std::sync::Arc;

use super::Format;
use crate::automata::Alphabet;
use crate::base::{Budget, Diagnostic, Error, Front, Limits, Outside, Warning};
use crate::notation::pattern::Extent;
use crate::notation::regex::Plus;
use crate::operand::Spec;

/// How to read a language or an assignment, and the limits on all that is then asked of it.
///
/// ```
/// use nerode::{Language, Options, Plus};
///
/// let options = Options::default().with_alphabet("abc").with_plus(Plus::Union);
/// let language = Language::read("answer.txt", "(a+b)*.".as_bytes(), &options)?;
/// assert!(language.accepts("abc")?);
/// # Ok::<(), nerode::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Options {
    pub(crate) format: Option<Format>,
    pub(crate) alphabet: Option<Alphabet>,
    /// Whether `alphabet` is only for a set-builder, which cannot do without one, so that other
    /// files may leave it.
    pub(crate) is_lenient: bool,
    /// Whether the text is under a spec's key, which says what it is. Then even a regex that looks
    /// like English is read, since a spec that has opened once must always open.
    pub(crate) is_under_key: bool,
    pub(crate) plus: Option<Plus>,
    pub(crate) extent: Extent,
    pub(crate) jflap_strict: bool,
    pub(crate) limits: Limits,
    /// Whether the caller chose these two of `limits`, which then hold for students' answers too.
    pub(crate) has_state_limit: bool,
    pub(crate) has_size_limit: bool,
    pub(crate) conceals: bool,
    pub(crate) outside: Outside,
    /// The languages that a set-builder can use, each by its `name`: Latin letters, then digits.
    pub(crate) named: Vec<Arc<Spec>>,
}

impl Options {
    /// Reads files in this format, and does not tell it from their content.
    #[must_use]
    pub fn with_format(mut self, format: Format) -> Self {
        self.format = Some(format);
        self
    }

    /// The alphabet of languages that state none, such as `"ab"` or `"open, close"`.
    #[must_use]
    pub fn with_alphabet(mut self, symbols: &str) -> Self {
        self.alphabet = Some(Alphabet::parse(symbols));
        self
    }

    /// What `+` means in a regex that does not say.
    #[must_use]
    pub fn with_plus(mut self, plus: Plus) -> Self {
        self.plus = Some(plus);
        self
    }

    /// Lets a [pattern](Format::Pattern) match anywhere in a word, unless its spec says otherwise.
    #[must_use]
    pub fn with_search(mut self) -> Self {
        self.extent = Extent::Anywhere;
        self
    }

    /// Reads JFLAP labels as JFLAP does: `0,1` is then three symbols in a row.
    #[must_use]
    pub fn with_strict_jflap(mut self) -> Self {
        self.jflap_strict = true;
        self
    }

    /// As [`Limits::with_max_states`]. It replaces the lower limit for a student's answer too.
    #[must_use]
    pub fn with_max_states(mut self, states: usize) -> Self {
        self.limits = self.limits.with_max_states(states);
        self.has_state_limit = true;
        self
    }

    /// As [`Limits::with_max_file_bytes`]. It replaces the lower limit for a student's answer too.
    #[must_use]
    pub fn with_max_file_bytes(mut self, bytes: usize) -> Self {
        self.limits = self.limits.with_max_file_bytes(bytes);
        self.has_size_limit = true;
        self
    }

    /// Errors and warnings about what is read do not show its lines. Use it for an assignment
    /// whose log a student may see.
    #[must_use]
    pub fn without_excerpts(mut self) -> Self {
        self.conceals = true;
        self
    }

    /// Lets `front` lay out drawings, hear of progress, and word advice.
    #[must_use]
    pub fn with_front(mut self, front: impl Front + 'static) -> Self {
        self.outside = Outside::new(front);
        self
    }

    /// The alphabet that a file is held to.
    pub(super) fn stated(&self) -> Option<&Alphabet> {
        self.alphabet.as_ref().filter(|_| !self.is_lenient)
    }

    /// A whole budget, for one task.
    pub(crate) fn budget(&self) -> Budget {
        self.limits.budget().watched_by(&self.outside)
    }

    /// An error as the caller is to see it.
    pub(crate) fn present_error(&self, error: Error) -> Error {
        error.map(|diagnostic| self.present(diagnostic))
    }

    /// Warnings as the caller is to see them.
    pub(crate) fn present_warnings(&self, warnings: &[Diagnostic]) -> Vec<Warning> {
        let mut presented = Vec::new();
        for mut warning in warnings.iter().cloned() {
            self.present(&mut warning);
            presented.push(Warning(warning));
        }
        presented
    }

    fn present(&self, diagnostic: &mut Diagnostic) {
        if self.conceals {
            diagnostic.conceal();
        }
        diagnostic.word_for(&self.outside);
    }
}
