//! Bounds that come from trying some words: for a part whose condition speaks of other variables
//! too, and for a palindrome.

use super::bounds::Bounds;
use super::tagged::Tagged;
use crate::automata::{Symbol, Word, words};
use crate::base::Limited;
use crate::minimize::Minimal;
use crate::notation::setbuilder::{Condition, Num, Part, Pattern, Test, Var};
use crate::presburger::Connective;

/// Palindromes with long runs are listed for alphabets of up to this many letters.
const MOST_LETTERS: usize = 4;

impl Tagged<'_> {
    /// Some such part of `whole` meets `body`, which calls it `var` and has other variables too.
    ///
    /// Marking the part is often exact. Where it is not, trying words may come closer.
    pub(super) fn some_part_among_others(
        &mut self,
        kind: Part,
        var: Var,
        whole: &Pattern,
        body: &Condition,
    ) -> Limited<Bounds> {
        let marked = self.some_marked_part(kind, var, whole, body)?;
        // A word need not be a run of itself.
        if marked.lower == marked.upper || matches!(kind, Part::Run(_)) {
            return Ok(marked);
        }
        let tried = self.some_linked_part(kind, var, whole, body)?;
        Ok(Bounds {
            lower: marked.lower.or(&tried.lower, self.budget)?,
            upper: marked.upper.and(&tried.upper, self.budget)?,
        })
    }

    /// Where the conjuncts on the part alone keep it short, each word is a case. Otherwise those
    /// conjuncts give the upper bound, and the whole word, as a part of itself, gives the lower.
    fn some_linked_part(
        &mut self,
        kind: Part,
        var: Var,
        whole: &Pattern,
        body: &Condition,
    ) -> Limited<Bounds> {
        let mut own: Vec<Condition> = body.conjuncts().into_iter().cloned().collect();
        own.retain(|conjunct| conjunct.vars() == 1 << var);
        let upper = self.some_part(kind, var, whole, &Condition::And(own.clone()))?;

        let depth = self.depth();
        let excess = Num::Length(Pattern::variable(var)).minus(depth as i64 + 1);
        own.push(Test::NonNegative(excess).into());
        let long = self.some_part(kind, var, whole, &Condition::And(own))?;
        if long.upper.is_empty() {
            let short_words = words(self.letters(), depth);
            return self.join(Connective::Or, short_words, |this, word| {
                this.has_part_that_meets(kind, var, whole, &Pattern::letters(&word), body)
            });
        }
        self.note(|loose| loose.ignores_a_part = true);
        // Any other pattern might spell no word.
        let itself = whole.as_use().map(|_| body.with_word(var, whole));
        let lower = match itself {
            Some(condition) => self.condition(&condition)?.lower,
            None => self.no_words(),
        };
        Ok(Bounds {
            lower,
            upper: upper.upper,
        })
    }

    fn has_part_that_meets(
        &mut self,
        kind: Part,
        var: Var,
        whole: &Pattern,
        part: &Pattern,
        body: &Condition,
    ) -> Limited<Bounds> {
        let meets = body.with_word(var, part);
        let has_it = Condition::Has(whole.clone(), kind, part.clone());
        self.condition(&Condition::And(vec![meets, has_it]))
    }

    /// Tagged words in which `word` is surely a palindrome, however long: it is a run of one letter
    /// between a short word and its mirror image.
    pub(super) fn is_mirrored_run(&self, word: &Pattern) -> Limited<Minimal> {
        let letters = self.letters();
        if letters > MOST_LETTERS {
            return Ok(self.no_words());
        }
        let mut palindromes = Minimal::nothing(letters);
        for start in words(letters, 1) {
            let end: Word = start.iter().rev().copied().collect();
            for letter in 0..letters as Symbol {
                let run = Minimal::over(letters, [letter], true);
                let begun = Minimal::word(letters, &start).then(&run, self.budget)?;
                let whole = begun.then(&Minimal::word(letters, &end), self.budget)?;
                palindromes = palindromes.or(&whole, self.budget)?;
            }
        }
        Ok(self.is_in(word, &palindromes)?.lower)
    }
}
