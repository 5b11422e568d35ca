//! What a search hands to the checker: a claim, and the hints that make it quick to check.

use num_bigint::BigInt;

use super::pumping_lemma::PumpClaim;
use crate::automata::Word;
use crate::evidence::Family;
use crate::minimize::Minimal;
use crate::notation::setbuilder::{Num, Pattern};

/// A claim about one language. Anyone can write one down, so it proves nothing until it is checked.
#[derive(Clone, Debug)]
pub(crate) enum Certificate {
    /// The language is that of `dfa`, because its regular bounds at `precision` both are.
    Bounds { dfa: Minimal, precision: usize },
    /// The language is that of `dfa`, because arithmetic shows that they agree on every word.
    Agreement { dfa: Minimal },
    /// Each set of a set-builder is regular, for the reason given. No DFA is built.
    Closure(Vec<SetClaim>),
    /// The family's claim holds for all indices i < j.
    Family(Family),
    /// For all i < j, one of `suffixes`, taken at i or at j, separates those two words of `prefix`.
    Separators {
        prefix: Pattern,
        suffixes: Vec<Pattern>,
    },
    /// Which of these words are in the language follows a set of numbers with ever longer gaps.
    Gaps(PumpedSlice),
    /// The lengths of the language's words follow such a set.
    Lengths,
    /// For all large p, the word cannot be pumped as the pumping lemma says.
    PumpingLemma(PumpClaim),
    /// The words of `prefix`, which is u vᵉ, are pairwise distinguishable, because `basis` shows
    /// that words with the same loop are in infinitely many classes.
    Lasso {
        prefix: Pattern,
        basis: Box<Certificate>,
    },
}

/// Why one set of a set-builder is regular.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum SetClaim {
    /// Its conditions allow no word that is longer than this.
    Finite { longest: BigInt },
    /// Once the bounded variables have values, a finite memory can check its conditions.
    FiniteMemory,
}

/// The words u vⁿ r.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct PumpedSlice {
    pub u: Word,
    pub v: Word,
    pub r: Word,
}

impl PumpedSlice {
    /// u vⁿ.
    pub fn prefix(&self) -> Pattern {
        Pattern::letters(&self.u).then(Pattern::letters(&self.v).power(Num::Var(0)))
    }

    /// u vⁿ r.
    pub fn pattern(&self) -> Pattern {
        self.prefix().then(Pattern::letters(&self.r))
    }
}
