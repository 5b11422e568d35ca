//! A hidden word of which only the length and the counts of letters matter.
//!
//! Any counts are those of some word. So the word becomes one number for each letter that is
//! counted, and one for all other letters together.

use std::collections::{BTreeMap, BTreeSet};

use super::amounts::MeasuredCopies;
use super::{Claim, Removed, Remover, Stuck};
use crate::automata::Symbol;
use crate::notation::setbuilder::{Binary, Condition, Num, Var, members};

impl Remover<'_> {
    pub(super) fn count_letters(&mut self, claim: &Claim) -> Removed {
        for word in members(claim.vars & self.words) {
            if let Some(simpler) = self.with_counts_for(word, claim)? {
                return self.remove(simpler);
            }
        }
        Err(Stuck::NoRule)
    }

    /// `None` if the claim says anything else of `word`.
    fn with_counts_for(&mut self, word: Var, claim: &Claim) -> Removed<Option<Claim>> {
        let variables_before = self.variables;
        // Each number is under a letter that it counts.
        let mut numbers: BTreeMap<Symbol, Var> = BTreeMap::new();
        let counted = self.counted_letters(word, claim);
        let other = (0..self.symbols as Symbol).find(|letter| !counted.contains(letter));
        for letter in counted.into_iter().chain(other) {
            numbers.insert(letter, self.fresh_number()?);
        }
        let replace = |num: &Num| {
            let MeasuredCopies {
                measure,
                copies,
                rest,
            } = MeasuredCopies::of(num, word)?;
            let mut sum = rest.unwrap_or(0.into());
            for (&letter, &number) in &numbers {
                if measure.counts(letter) {
                    let in_copies = Num::from(copies).binary(Binary::Multiply, Num::Var(number));
                    sum = sum.binary(Binary::Add, in_copies);
                }
            }
            Some(sum)
        };
        let parts = claim.parts.iter().map(|part| part.with_numbers(&replace));
        let parts: Vec<Condition> = parts.collect();
        if Condition::vars_of_all(&parts) >> word & 1 == 1 {
            self.variables = variables_before;
            return Ok(None);
        }
        let mut vars = claim.vars & !(1 << word);
        for number in numbers.values() {
            vars |= 1 << number;
        }
        Ok(Some(Claim::new(vars, parts)))
    }

    /// The letters of the alphabet that `claim` counts in `word`.
    fn counted_letters(&self, word: Var, claim: &Claim) -> BTreeSet<Symbol> {
        let mut counted = BTreeSet::new();
        for part in &claim.parts {
            part.visit(&mut |num| {
                if let Num::Count(needle, of) = num
                    && let [letter] = needle[..]
                    && (letter as usize) < self.symbols
                    && of.vars() >> word & 1 == 1
                {
                    counted.insert(letter);
                }
            });
        }
        counted
    }
}
