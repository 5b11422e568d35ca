//! Tests for membership in a sparse set: recognising one, and translating it under an assumption.

use super::{Bias, SparseTest, Translator, Values};
use crate::base::Limited;
use crate::notation::setbuilder::{Binary, Condition, Num, Test, Var, Vars};
use crate::presburger::{Formula, Linear, is_valid};
use crate::proof::growth::{has_growing_gaps, is_unbounded};
use crate::proof::sparse::Sparse;

/// "`tested` is in `set`", for a number that has no form yet.
pub(super) struct SparseImage<'c> {
    pub set: Sparse,
    pub tested: &'c Num,
}

/// "`tested` = `function`(k)", where `tested` does not depend on k.
struct ImageEquation<'c> {
    function: &'c Num,
    tested: &'c Num,
}

impl Translator<'_> {
    /// The test's answer is as assumed where its number is the one that the assumption is about,
    /// and unknown elsewhere.
    pub(super) fn sparse_test(&mut self, test: SparseTest, bias: Bias) -> Formula {
        let unknown = self.unknown(bias);
        self.sparse_tests.push(test.clone());
        match &self.assumption {
            Some(assumed) if assumed.test.set == test.set => {
                let is_assumed = Formula::equal(test.tested, assumed.test.tested.clone());
                (is_assumed.clone() & Formula::from(assumed.holds)) | (!is_assumed & unknown)
            }
            _ => unknown,
        }
    }

    /// Recognises `∃k. tested = f(k) ∧ guards`, where the *guards* are conditions on k alone, if
    /// the values of f that they allow are a sparse set. `conditions` are all that mention k.
    pub(super) fn sparse_image<'c>(
        &mut self,
        k: Var,
        conditions: &[&'c Condition],
    ) -> Limited<Option<SparseImage<'c>>> {
        let (guards, others): (Vec<&Condition>, Vec<&Condition>) = conditions
            .iter()
            .partition(|condition| condition.vars() == 1 << k);
        let Some(ImageEquation { function, tested }) = image_equation(k, &others) else {
            return Ok(None);
        };
        // The primes have gaps of every length already, which an unbounded function keeps.
        let over_primes = guards.iter().any(|guard| says_prime(guard, k));
        let has_gaps = has_growing_gaps(function) || (over_primes && is_unbounded(function));
        if !has_gaps || !self.allows_infinitely_many(k, &guards)? {
            return Ok(None);
        }
        let set = Sparse::Image {
            function: function.clone(),
            guards: guards.into_iter().cloned().collect(),
        };
        Ok(Some(SparseImage { set, tested }))
    }

    /// Whether infinitely many k provably meet all of `guards`.
    fn allows_infinitely_many(&mut self, k: Var, guards: &[&Condition]) -> Limited<bool> {
        let bound = self.fresh();
        let value = self.fresh();
        let (primality, others): (Vec<&Condition>, Vec<&Condition>) =
            guards.iter().partition(|guard| says_prime(guard, k));
        let values = Values::new(Vars::BITS as usize).with_number(k, Linear::var(value));
        let passes = self.all(&others, &values, Bias::Under)?;
        let is_beyond = Formula::less(Linear::var(bound), Linear::var(value));
        let claim = if primality.is_empty() {
            // Beyond any bound, some k passes.
            Formula::exists(value, is_beyond & passes)
        } else {
            // Beyond some bound no k fails, so all large primes pass.
            let some_fails = Formula::exists(value, is_beyond & !passes);
            Formula::exists(bound, !some_fails)
        };
        is_valid(&claim, self.budget)
    }
}

/// The two sides, if `conditions` are one equation with k alone on one side and no k on the other.
fn image_equation<'c>(k: Var, conditions: &[&'c Condition]) -> Option<ImageEquation<'c>> {
    let [Condition::Test(Test::Zero(Num::Binary(Binary::Subtract, a, b)))] = conditions[..] else {
        return None;
    };
    let only_k: Vars = 1 << k;
    for (function, tested) in [(a, b), (b, a)] {
        if function.vars() == only_k && tested.vars() & only_k == 0 {
            return Some(ImageEquation { function, tested });
        }
    }
    None
}

fn says_prime(condition: &Condition, k: Var) -> bool {
    *condition == Condition::Test(Test::Prime(Num::Var(k)))
}
