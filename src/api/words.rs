//! Questions about given words.

use super::not_words::require_words;
use super::task::Task;
use super::{Comparison, Language, Witness};
use crate::automata::{Alphabet, Automaton, Nfa, Word};
use crate::base::text::quoted;
use crate::base::{Diagnostic, Error};
use crate::minimize::canonical;
use crate::operand::{Meaning, Operand};
use crate::questions::{Separation, Settled, accepts_each, distinguish};
use crate::report::{Distinction, Runs};

/// How many symbols outside the alphabet are pointed out.
const MOST_STRAYS: usize = 3;

impl Language {
    /// Whether `word` is in the language. A word with a symbol outside the alphabet is not.
    pub fn accepts(&self, word: &str) -> Result<bool, Error> {
        self.ask(|task| {
            let operand = self.spec.alone(&task.budget)?;
            let Ok(word) = operand.alphabet.read(word) else {
                return Ok(false);
            };
            Ok(accepts_each(&operand, &[word], &task.budget)? == [true])
        })
    }

    /// Whether each word is in the language, as a report.
    pub fn run(&self, words: &[impl AsRef<str>]) -> Result<Runs, Error> {
        self.ask(|task| Ok(self.runs(words, task)?.1))
    }

    /// The same, with the states that each word passes: the automaton's own, or for a regex those
    /// of its minimal DFA.
    pub fn trace(&self, words: &[impl AsRef<str>]) -> Result<Runs, Error> {
        self.ask(|task| {
            let (operand, mut runs) = self.runs(words, task)?;
            runs.traced = automaton_to_trace(&operand, task)?;
            runs.warnings = task.warnings();
            Ok(runs)
        })
    }

    /// Looks for the shortest suffix that puts exactly one of `x` and `y` in the language.
    ///
    /// It is an error if one is no word over the alphabet, but a state's name or a power such as
    /// `a^n`.
    ///
    /// ```
    /// use nerode::{Comparison, Language, Side};
    ///
    /// let language = Language::set_builder("{ a^n b^n }", "ab")?;
    /// let Comparison::Fails(Some(suffix)) = language.distinguish("aa", "aaa")?.same_class() else {
    ///     panic!("they are in different classes");
    /// };
    /// assert_eq!((suffix.word(), suffix.accepted_by()), ("bb", Side::Left));
    /// # Ok::<(), nerode::Error>(())
    /// ```
    pub fn distinguish(&self, x: &str, y: &str) -> Result<Distinction, Error> {
        self.ask(|task| {
            let operand = self.spec.alone(&task.budget)?;
            require_words([x, y], &operand, &task.budget)?;
            let operand = with_symbols_of(&[x, y], operand, task)?;
            let words = [x, y].map(|text| spelled(text, &operand));
            let settled = Settled::new(&operand, &task.budget)?;
            let separation =
                distinguish(&settled, &operand.alphabet, words.each_ref(), &task.budget)?;
            Ok(Distinction {
                alphabet: operand.alphabet,
                words,
                separation,
                options: self.options.clone(),
                warnings: task.warnings(),
            })
        })
    }

    fn runs(
        &self,
        typed: &[impl AsRef<str>],
        task: &mut Task<'_>,
    ) -> Result<(Operand, Runs), Error> {
        let typed: Vec<&str> = typed.iter().map(AsRef::as_ref).collect();
        let operand = with_symbols_of(&typed, self.spec.alone(&task.budget)?, task)?;
        let words: Vec<Word> = typed.iter().map(|text| spelled(text, &operand)).collect();
        let runs = Runs {
            alphabet: operand.alphabet.clone(),
            accepted: accepts_each(&operand, &words, &task.budget)?,
            words,
            traced: None,
            options: self.options.clone(),
            warnings: task.warnings(),
        };
        Ok((operand, runs))
    }
}

/// The language over an alphabet that has the words' symbols too.
fn with_symbols_of(
    typed: &[&str],
    operand: Operand,
    task: &mut Task<'_>,
) -> Result<Operand, Error> {
    let names = typed.iter().flat_map(|text| operand.own.split(text));
    if let Meaning::Regular(automaton) = &operand.meaning
        && operand.own.classes().is_some()
    {
        // Each typed character becomes a class of its own, so that words are shown as typed.
        let characters: Alphabet = names.collect();
        automaton.hold_over(&operand.own.union(&characters), &task.budget)?;
        return Ok(operand.over(&characters));
    }
    let strays: Alphabet = names.filter(|name| !operand.own.contains(name)).collect();
    for name in strays.iter().take(MOST_STRAYS) {
        task.warn(stray_symbol(name, &operand.own));
    }
    Ok(operand.over(&strays))
}

/// A typed word, split as the language's own alphabet would have it, over the widened one.
fn spelled(text: &str, operand: &Operand) -> Word {
    let names = operand.own.split(text);
    let symbols = names.iter().filter_map(|name| operand.alphabet.find(name));
    symbols.collect()
}

fn stray_symbol(name: &str, alphabet: &Alphabet) -> Diagnostic {
    let warning = Diagnostic::new(format!(
        "{} is not in the alphabet {alphabet}, so a word with it is rejected",
        quoted(name)
    ));
    if alphabet.is_spaced() {
        warning.help("put spaces between the symbols of a word")
    } else if name == "^" {
        warning.help("write a word out in full: aaa for a^3")
    } else {
        warning
    }
}

fn automaton_to_trace(operand: &Operand, task: &mut Task<'_>) -> Result<Option<Automaton>, Error> {
    if let Some(drawn) = operand.drawn() {
        return Ok(Some(drawn.clone()));
    }
    let Meaning::Regular(automaton) = &operand.meaning else {
        let form = operand.form.name();
        task.warn(Diagnostic::new(format!("{form} has no states to trace")));
        return Ok(None);
    };
    // The states of a regex's own NFA would mean nothing to the user, but `minimize` shows these.
    let dfa = canonical(&automaton.nfa, &task.budget)?.complete(&task.budget)?;
    Ok(Some(Automaton::unnamed(
        operand.alphabet.clone(),
        Nfa::clone(&dfa),
    )))
}

impl Runs {
    /// For each word, whether it is in the language.
    pub fn accepted(&self) -> &[bool] {
        &self.accepted
    }
}

impl Distinction {
    /// Whether the two words are in one class, which is whether the same suffixes may follow both.
    /// The witness is a suffix, and its side is the word that it puts in the language.
    pub fn same_class(&self) -> Comparison {
        match &self.separation {
            Separation::By(suffix) => Comparison::Fails(Some(Witness::new(suffix, &self.alphabet))),
            Separation::Impossible => Comparison::Holds,
            Separation::Undecided(length) => Comparison::Undecided {
                searched_below: *length,
            },
        }
    }
}
