//! Comparing two languages.

use super::task::Task;
use super::{Language, doubts};
use crate::automata::Alphabet;
use crate::base::width::saturated;
use crate::base::{Diagnostic, Error};
use crate::compare::{Difference, Method, Side};
use crate::operand::Meaning;
use crate::questions::{Decision, Question, Settled, compare_described};
use crate::report::ComparisonReport;

impl Language {
    /// Whether both have the same words, over the union of their alphabets.
    ///
    /// It gives the answer alone. [`Self::equivalence`] has the warnings too, such as that the
    /// alphabets differ.
    pub fn equivalent_to(&self, other: &Self) -> Result<Comparison, Error> {
        Ok(self.equivalence(other, None)?.comparison())
    }

    /// Whether every word of this language is in `other`.
    ///
    /// It gives the answer alone, and [`Self::inclusion`] the warnings too.
    ///
    /// ```
    /// use nerode::{Comparison, Language};
    ///
    /// let balanced = Language::set_builder("{ a^n b^n }", "ab")?;
    /// assert_eq!(balanced.included_in(&Language::regex("a*b*")?)?, Comparison::Holds);
    /// # Ok::<(), nerode::Error>(())
    /// ```
    pub fn included_in(&self, other: &Self) -> Result<Comparison, Error> {
        Ok(self.inclusion(other)?.comparison())
    }

    /// [`Self::equivalent_to`] as a report. Without a `method`, the size of the automata decides.
    pub fn equivalence(
        &self,
        other: &Self,
        method: Option<Method>,
    ) -> Result<ComparisonReport, Error> {
        self.compare(other, Question::Equivalent(method))
    }

    /// [`Self::included_in`] as a report.
    pub fn inclusion(&self, other: &Self) -> Result<ComparisonReport, Error> {
        self.compare(other, Question::Included)
    }

    fn compare(&self, other: &Self, question: Question) -> Result<ComparisonReport, Error> {
        let from_reading = [
            self.spec.warnings_beside(&other.spec),
            other.spec.warnings_beside(&self.spec),
        ]
        .concat();
        Task::run(&self.options, &from_reading, |task| {
            let operands = self.spec.beside(&other.spec, &task.budget)?;
            let [left, right] = &operands;
            // No one takes all of Unicode for the alphabet of the other language.
            if left.own != right.own && left.alphabet.classes().is_none() {
                task.warn(Diagnostic::new(format!(
                    "the alphabets differ, {} against {}, so the languages are compared over both",
                    left.own, right.own
                )));
            }
            let budget = &task.budget;
            let settled = [Settled::new(left, budget)?, Settled::new(right, budget)?];
            let descriptions = [left, right].map(|operand| match &operand.meaning {
                Meaning::Predicate(predicate) => Some(predicate),
                Meaning::Regular(_) => None,
            });
            let compared = compare_described(settled.each_ref(), descriptions, question, budget)?;
            let specs = [&self.spec, &other.spec];
            if matches!(compared.outcome, Decision::Holds)
                && let Some(doubt) = doubts::of_yes(specs, &left.alphabet, question, budget)
            {
                task.warn(doubt);
            }
            Ok(ComparisonReport {
                question,
                operands,
                settled,
                compared,
                diagnosis: Default::default(),
                options: self.options.clone(),
                warnings: task.warnings(),
            })
        })
    }
}

impl ComparisonReport {
    /// The answer.
    pub fn comparison(&self) -> Comparison {
        match &self.compared.outcome {
            Decision::Holds => Comparison::Holds,
            Decision::Fails(difference) => {
                Comparison::Fails(Some(Witness::new(difference, &self.compared.alphabet)))
            }
            Decision::FailsUnseen(..) => Comparison::Fails(None),
            Decision::Undecided(length) => Comparison::Undecided {
                searched_below: saturated(*length),
            },
        }
    }
}

/// The answer to whether two languages are equivalent, or one is included in the other.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Comparison {
    /// Proved to be so.
    Holds,
    /// Proved not to be so, with the shortest word that shows it. There is no word only where a
    /// proof shows that there is one, and the shortest is further out than was searched.
    Fails(Option<Witness>),
    /// No automaton is known for a language, and the search found no witness.
    #[non_exhaustive]
    Undecided {
        /// No word shorter than this is a witness.
        searched_below: usize,
    },
}

impl Comparison {
    /// The shortest word that shows it not to be so, if one was found.
    pub fn witness(&self) -> Option<&Witness> {
        match self {
            Self::Fails(witness) => witness.as_ref(),
            Self::Holds | Self::Undecided { .. } => None,
        }
    }
}

/// A word that exactly one of two languages has.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Witness {
    word: String,
    accepted_by: Side,
}

impl Witness {
    pub(super) fn new(difference: &Difference, alphabet: &Alphabet) -> Self {
        Self {
            word: alphabet.spell(&difference.word),
            accepted_by: difference.accepted_by,
        }
    }

    /// The word; the empty word is `""`.
    pub fn word(&self) -> &str {
        &self.word
    }

    /// The language that has it.
    pub fn accepted_by(&self) -> Side {
        self.accepted_by
    }
}
