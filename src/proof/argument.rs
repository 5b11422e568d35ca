//! What checking a certificate establishes, or why it does not. This is data alone: the paragraph
//! and the SMT-LIB are made from it in `report`.

use super::certificate::PumpedSlice;
use super::closure::ClosureArgument;
use super::grammar::Pumping;
use super::pumping_lemma::PumpingArgument;
use super::sparse::Sparse;
use crate::automata::{Symbol, Word};
use crate::base::Exceeded;
use crate::evidence::Family;
use crate::minimize::Minimal;
use crate::notation::setbuilder::Pattern;
use crate::operand::Form;
use crate::presburger::{Formula, Linear};

/// Why a language is regular, or is not.
#[derive(Clone, Debug)]
pub(crate) enum Argument {
    /// It was given in a form that describes only regular languages.
    Given(Form),
    /// A regular subset and a regular superset of it are both the language of `dfa`.
    Bounds {
        dfa: Minimal,
        by: BoundsBy,
    },
    /// It agrees with `dfa` on the words that matter.
    Agreement {
        dfa: Minimal,
        coverage: Coverage,
    },
    /// It is made by union and star of sets that are regular by their form.
    Closure(ClosureArgument),
    /// The family's claim is a true sentence of arithmetic.
    Family(Family),
    /// The family's claim holds in a grammar.
    Pumping {
        family: Family,
        pumping: Pumping,
    },
    /// The same, as a sentence of arithmetic that Parikh's theorem gives.
    Parikh(Family),
    /// Each pair of the words of `prefix` is separated by one of `suffixes`.
    Separators {
        prefix: Pattern,
        suffixes: Vec<Pattern>,
    },
    Gaps(GapsArgument),
    /// The same argument, about the language with one letter in the place of all.
    Lengths(GapsArgument),
    /// The language lacks the property that the pumping lemma gives regular ones.
    PumpingLemma(PumpingArgument),
    /// The words of `prefix` are pairwise distinguishable, as `basis` shows for others with their
    /// loop.
    Lasso {
        prefix: Pattern,
        basis: Box<Argument>,
    },
}

/// How the two bounds were made.
#[derive(Clone, Debug)]
pub(crate) enum BoundsBy {
    /// Each of a set-builder's conditions is a finite machine by itself.
    Construction,
    /// Some were bounded from both sides.
    Approximation(Looseness),
    /// Regular sets that a grammar's variables derive are closed under its rules.
    ClosedRules(DerivedSets),
    /// A grammar's pushdown automaton accepts no more without its stack.
    NoStack { is_by_length: bool },
}

/// The regular set that each variable of a grammar derives.
#[derive(Clone, Debug)]
pub(crate) struct DerivedSets {
    /// By the variable's name, the start first.
    pub sets: Vec<(String, Minimal)>,
    /// Whether the bodies were reordered, as only the lengths of words matter to the grammar.
    pub is_by_length: bool,
}

/// What a set-builder's bounds did not follow exactly.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Looseness {
    /// Sums of lengths, counts and values were followed only this far from 0.
    pub counts_up_to: Option<i128>,
    /// Two words were compared in full only up to this length.
    pub words_up_to: Option<usize>,
    /// A run of one letter, alone or between two equal letters, was known to be a palindrome.
    pub knows_mirrored_runs: bool,
    /// Some number was given each value up to this, and the rest were taken together.
    pub values_up_to: Option<usize>,
    /// Of a large prime it was only used that it has no factor in common with this.
    pub sieve: Option<i64>,
    /// Of some count it was also used that an odd number is not 0.
    pub uses_parity: bool,
    /// Of some condition or set nothing was used.
    pub ignores_a_part: bool,
}

/// Why the words on which a DFA was compared with the language are all that matter.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Coverage {
    /// Neither has a word of another shape.
    Shapes,
    /// Both go by a word's length alone.
    Length,
    /// Both go by the number of one letter alone.
    Letter(Symbol),
}

/// For all n ≥ `from`, the slice's word lies as `lies` says just when `tested` is in `set`.
#[derive(Clone, Debug)]
pub(crate) struct GapsArgument {
    pub slice: PumpedSlice,
    pub set: Sparse,
    /// A form in n, which is variable 0.
    pub tested: Linear,
    pub lies: WordLies,
    pub from: u64,
}

/// Where a slice's word lies when the number tested is in the sparse set.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum WordLies {
    Inside,
    Outside,
}

/// A formula that was decided to hold for all values of its free variables.
#[derive(Clone, Debug)]
pub(crate) struct Sentence {
    pub formula: Formula,
    /// The name of each free variable.
    pub names: Vec<String>,
}

/// What a rule of the checker gives.
pub(super) struct Established {
    pub argument: Argument,
    /// The arithmetic that the argument rests on, if it rests on any.
    pub sentence: Option<Sentence>,
}

impl From<Argument> for Established {
    fn from(argument: Argument) -> Self {
        Self {
            argument,
            sentence: None,
        }
    }
}

/// Why a certificate is not accepted. A counterexample is for the search to learn from, and is
/// shown to a user only once it is confirmed.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Refusal {
    /// Its DFA is wrong about this word.
    WrongOn(Word),
    /// Its claim fails for these indices i < j.
    FailsAt([u128; 2]),
    /// It may be true, but no rule shows it within the budget.
    Unproved,
}

impl From<Exceeded> for Refusal {
    fn from(_: Exceeded) -> Self {
        Self::Unproved
    }
}

pub(super) type Checked<T = Established> = Result<T, Refusal>;
