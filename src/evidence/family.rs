//! Families of words that are said to be pairwise distinguishable, such as aⁿ against bⁱ.
//!
//! A family is a pattern with an *index* n, and its *members* are the words that the pattern
//! spells. Its *claim* names one suffix, also a pattern, that separates every pair of members. A
//! family without one is *open*.

use itertools::iproduct;

use super::probe::Probe;
use crate::automata::Word;
use crate::base::Result;
use crate::notation::setbuilder::{Num, Pattern, Test, Truth};

/// How many members are spelled out.
pub(super) const MEMBERS: usize = 6;
/// A test skips words longer than this.
pub(super) const LONGEST_TESTED: usize = 12_000;

/// Which of two members i < j.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Index {
    Smaller,
    Larger,
}

impl Index {
    pub fn of<T>(self, smaller: T, larger: T) -> T {
        match self {
            Self::Smaller => smaller,
            Self::Larger => larger,
        }
    }

    fn other(self) -> Self {
        self.of(Self::Larger, Self::Smaller)
    }
}

/// "For all i < j, the suffix at one of the two puts one of the two members in the language, and
/// not the other."
#[derive(Clone, Debug)]
pub(crate) struct Claim {
    pub suffix: Pattern,
    /// The index at which the suffix is spelled.
    pub taken_at: Index,
    /// The member that it puts in the language.
    pub accepted: Index,
}

/// The words `prefix` for each index from `from` on. Both patterns have variable 0 as the index.
#[derive(Clone, Debug)]
pub(crate) struct Family {
    pub prefix: Pattern,
    /// `None` where each pair needs a suffix of its own.
    pub claim: Option<Claim>,
    pub from: usize,
    /// Whether only primes are indices.
    pub over_primes: bool,
}

impl Family {
    /// The four families that `prefix` and `suffix` may make from the index `from` on: the suffix is
    /// taken at the smaller or the larger index, and accepts the smaller or the larger member.
    pub fn with_each_claim(prefix: &Pattern, suffix: &Pattern, from: usize) -> Vec<Self> {
        let either = [Index::Smaller, Index::Larger];
        let mut families = Vec::new();
        for (taken_at, accepted) in iproduct!(either, either) {
            let claim = Claim {
                suffix: suffix.clone(),
                taken_at,
                accepted,
            };
            families.push(Self {
                prefix: prefix.clone(),
                claim: Some(claim),
                from,
                over_primes: false,
            });
        }
        families
    }

    /// The first ten indices.
    pub fn indices(&self) -> impl Iterator<Item = usize> + Clone + use<> {
        let over_primes = self.over_primes;
        let indices = (self.from..).filter(move |&index| !over_primes || is_prime(index));
        indices.take(10)
    }

    /// Whether the first members and their suffixes are short enough to test, and to show.
    pub fn is_testable(&self) -> bool {
        let suffix = self.claim.iter().map(|claim| &claim.suffix);
        let patterns = suffix.chain([&self.prefix]);
        iproduct!(patterns, self.indices().take(MEMBERS))
            .all(|(pattern, index)| testable_word(pattern, index).is_some())
    }

    /// Whether the claim holds for i < j. `None` if there is none, or a word is too long to try.
    pub fn holds(&self, i: usize, j: usize, probe: &mut Probe<'_>) -> Result<Option<bool>> {
        let Some(claim) = &self.claim else {
            return Ok(None);
        };
        let inside = testable_word(&self.prefix, claim.accepted.of(i, j));
        let outside = testable_word(&self.prefix, claim.accepted.other().of(i, j));
        let suffix = testable_word(&claim.suffix, claim.taken_at.of(i, j));
        let (Some(inside), Some(outside), Some(suffix)) = (inside, outside, suffix) else {
            return Ok(None);
        };
        let holds = probe.ask(&inside, &suffix)? && !probe.ask(&outside, &suffix)?;
        Ok(Some(holds))
    }
}

fn is_prime(number: usize) -> bool {
    let test = Test::Prime(Num::from(number as i64));
    test.truth(&mut |_: &Num| None) == Truth::True
}

fn testable_word(pattern: &Pattern, index: usize) -> Option<Word> {
    let word = pattern.at(index)?;
    (word.len() <= LONGEST_TESTED).then_some(word)
}
