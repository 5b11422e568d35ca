//! Loading, minimizing and comparing.

use std::fmt;
use std::path::Path;

use super::Classes;
use crate::automata::{Alphabet, Automaton, Dfa, Nfa};
use crate::base::{Error, Limits};
use crate::compare::Side;
use crate::formats::{self, Format, Options, Target};
use crate::minimize::canonical;
use crate::operand::Spec;
use crate::questions::{Decision, Question, Settled, accepts_each, analyze, compare};

/// A set of words, as an automaton, a regex, a list, a grammar or a set-builder describes it.
#[derive(Clone, Debug)]
pub struct Language {
    spec: Spec,
    limits: Limits,
}

impl Language {
    fn new(spec: Result<Spec, Error>) -> Result<Self, Error> {
        Ok(Self {
            spec: spec?,
            limits: Limits::default(),
        })
    }

    /// Reads a file in any format that the command reads.
    ///
    /// ```
    /// let language = nerode::Language::load("specs/ends-with-ab.yaml")?;
    /// assert!(language.accepts("bab")?);
    /// # Ok::<(), nerode::Error>(())
    /// ```
    pub fn load(path: impl AsRef<Path>) -> Result<Self, Error> {
        Self::load_within(path, Limits::default())
    }

    /// The same under other limits, which also hold for all that is asked of the language.
    pub fn load_within(path: impl AsRef<Path>, limits: Limits) -> Result<Self, Error> {
        Ok(Self {
            spec: crate::formats::read_path(
                path.as_ref(),
                &Options {
                    limits,
                    ..Options::default()
                },
            )?,
            limits,
        })
    }

    /// Reads what a file would hold, as text or as bytes in any encoding.
    ///
    /// ```
    /// let error = nerode::Language::parse("start: p\nacept: [p]\ntransitions: {}").unwrap_err();
    /// assert_eq!(error.line(), Some(2));
    /// assert!(error.to_string().contains("did you mean `accept`?"));
    /// ```
    pub fn parse(content: impl AsRef<[u8]>) -> Result<Self, Error> {
        Self::new(crate::formats::read_content(
            "<text>",
            content.as_ref().to_vec(),
            &Options::default(),
        ))
    }

    /// Reads a regex.
    pub fn regex(expression: &str) -> Result<Self, Error> {
        Self::new(crate::formats::read_expression(
            "<regex>",
            expression,
            Format::Regex,
            &Options::default(),
        ))
    }

    /// Reads a set-builder over an alphabet such as `"ab"` or `"open, close"`.
    pub fn set_builder(expression: &str, alphabet: &str) -> Result<Self, Error> {
        let options = Options {
            alphabet: Some(Alphabet::parse(alphabet)),
            ..Options::default()
        };
        Self::new(crate::formats::read_expression(
            "<set-builder>",
            expression,
            Format::Set,
            &options,
        ))
    }

    /// The same language, with other limits on what is asked of it.
    #[must_use]
    pub fn with_limits(self, limits: Limits) -> Self {
        Self { limits, ..self }
    }

    /// What was doubtful in the input, and how it was read.
    pub fn warnings(&self) -> Vec<String> {
        self.spec.warnings.iter().map(ToString::to_string).collect()
    }

    /// Whether `word` is in the language. A word with a symbol outside the alphabet is not.
    pub fn accepts(&self, word: &str) -> Result<bool, Error> {
        let budget = self.limits.budget();
        let operand = self.spec.alone(&budget)?;
        operand.alphabet.read(word).map_or(Ok(false), |word| {
            Ok(accepts_each(&operand, &[word], &budget)?[0])
        })
    }

    /// The canonical minimal DFA. It is an error if the language is proved not to be regular, and an
    /// [undecided](Error::is_undecided) one if there is no proof either way.
    ///
    /// ```
    /// let dfa = nerode::Language::regex("(aa)*")?.minimize()?;
    /// assert_eq!(dfa.to_string(), "alphabet: [a]\nstart: q0\naccept: [q0]\ntransitions:\n  q0: {a: q1}\n  q1: {a: q0}\n");
    /// # Ok::<(), nerode::Error>(())
    /// ```
    pub fn minimize(&self) -> Result<MinimalDfa, Error> {
        let budget = self.limits.budget();
        let automaton = Settled::automaton(&self.spec.alone(&budget)?, &budget)?;
        Ok(MinimalDfa {
            dfa: canonical(&automaton.nfa, &budget)?.complete(&budget)?,
            alphabet: automaton.alphabet,
        })
    }

    /// Whether both have the same words, over the union of their alphabets.
    pub fn equivalent_to(&self, other: &Self) -> Result<Comparison, Error> {
        self.compare(other, Question::Equivalent(None))
    }

    /// Whether every word of this language is in `other`.
    ///
    /// ```
    /// use nerode::{Comparison, Language};
    ///
    /// let balanced = Language::set_builder("{ a^n b^n }", "ab")?;
    /// assert_eq!(balanced.included_in(&Language::regex("a*b*")?)?, Comparison::Holds);
    /// # Ok::<(), nerode::Error>(())
    /// ```
    pub fn included_in(&self, other: &Self) -> Result<Comparison, Error> {
        self.compare(other, Question::Included)
    }

    fn compare(&self, other: &Self, question: Question) -> Result<Comparison, Error> {
        let budget = self.limits.budget();
        let [left, right] = self.spec.beside(&other.spec, &budget)?;
        let comparison = compare(
            [
                &Settled::new(&left, &budget)?,
                &Settled::new(&right, &budget)?,
            ],
            question,
            &budget,
        )?;
        Ok(match comparison.outcome {
            Decision::Holds => Comparison::Holds,
            Decision::Fails(witness) => Comparison::Fails(Some(Witness {
                word: comparison.alphabet.spell(&witness.word),
                accepted_by: witness.accepted_by,
            })),
            Decision::FailsUnseen(..) => Comparison::Fails(None),
            Decision::Undecided(searched_below) => Comparison::Undecided { searched_below },
        })
    }

    /// The Myhill-Nerode classes of the words up to length `max_len` (at most 100,000), and whether the language is regular.
    pub fn classes(&self, max_len: usize) -> Result<Classes, Error> {
        let budget = self.limits.budget();
        analyze(&self.spec.alone(&budget)?, max_len, &budget).map(Classes)
    }
}

/// The answer to whether two languages are equivalent, or one is included in the other.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Comparison {
    /// Proved to be so.
    Holds,
    /// Proved not to be so, with the shortest word that shows it. There is no word only where one language is regular,
    /// the other is proved not to be, and they differ further out than was searched.
    Fails(Option<Witness>),
    /// A language is not proved regular, and the search found no witness.
    #[non_exhaustive]
    Undecided {
        /// No word shorter than this is a witness.
        searched_below: usize,
    },
}

/// A word that exactly one of two languages has.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Witness {
    word: String,
    accepted_by: Side,
}

impl Witness {
    /// The word; the empty word is `""`.
    pub fn word(&self) -> &str {
        &self.word
    }

    /// The language that has it.
    pub fn accepted_by(&self) -> Side {
        self.accepted_by
    }
}

/// The minimal complete DFA of a language, with its states numbered breadth-first from the start, which is state 0.
///
/// Two are equal exactly when their languages and alphabets are. It displays as a spec in YAML.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct MinimalDfa {
    alphabet: Alphabet,
    dfa: Dfa,
}

impl MinimalDfa {
    /// The number of states, the dead one included.
    pub fn state_count(&self) -> usize {
        self.dfa.len()
    }

    /// The symbols, in order.
    pub fn alphabet(&self) -> impl Iterator<Item = &str> {
        self.alphabet.iter()
    }

    /// Where `symbol` leads from `state`; `None` if there is no such state or symbol.
    pub fn next(&self, state: usize, symbol: &str) -> Option<usize> {
        self.alphabet
            .find(symbol)
            .filter(|_| state < self.state_count())
            .map(|symbol| self.dfa.step(state as u32, symbol) as usize)
    }

    /// Whether `state` exists and accepts.
    pub fn is_accepting(&self, state: usize) -> bool {
        state < self.state_count() && self.dfa.is_accepting(state as u32)
    }

    /// Whether `word` is accepted.
    pub fn accepts(&self, word: &str) -> bool {
        self.alphabet
            .read(word)
            .is_ok_and(|word| self.dfa.accepts(&word))
    }
}

impl fmt::Display for MinimalDfa {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let automaton = Automaton::unnamed(self.alphabet.clone(), Nfa::clone(&self.dfa));
        out.write_str(
            &formats::to_text(&automaton, Target::Yaml, &Limits::default().budget())
                .map_err(|_| fmt::Error)?,
        )
    }
}
