//! Tests for membership in a sparse set: recognising one, and translating it under an assumption.

use super::{Bias, SparseTest, Translator, Values};
use crate::base::Limited;
use crate::notation::setbuilder::{Binary, Condition, Num, Rounding, Test, Var, Vars};
use crate::presburger::{Formula, Linear, is_valid};
use crate::proof::growth::{has_growing_gaps, is_unbounded};
use crate::proof::sparse::Sparse;

/// "`tested` is in `set`", for a number that has no form yet.
pub(super) struct SparseImage {
    pub set: Sparse,
    pub tested: Num,
}

/// "`tested` = `function`(k)", where `tested` does not depend on k.
struct ImageEquation {
    function: Num,
    tested: Num,
}

impl Translator<'_> {
    /// The test's answer is as assumed where its number is the one that the assumption is about,
    /// and unknown elsewhere.
    pub(super) fn sparse_test(&mut self, test: SparseTest, bias: Bias) -> Formula {
        let unknown = self.unknown(bias);
        let unknown = self.by_landmarks(&test, unknown);
        self.sparse_tests.push(test.clone());
        match &self.assumption {
            Some(assumed) if assumed.test.set == test.set => {
                let is_assumed = Formula::equal(test.tested, assumed.test.tested.clone());
                (is_assumed.clone() & Formula::from(assumed.holds)) | (!is_assumed & unknown)
            }
            _ => unknown,
        }
    }

    /// The test's answer where a landmark gives it, and `unknown` elsewhere.
    fn by_landmarks(&self, test: &SparseTest, unknown: Formula) -> Formula {
        let mut answer = unknown;
        for landmark in self.landmarks.iter().filter(|mark| mark.set == test.set) {
            let is_value = Formula::equal(test.tested.clone(), landmark.value.clone());
            let is_in_gap = Formula::less(landmark.below.clone(), test.tested.clone())
                & Formula::less(test.tested.clone(), landmark.above.clone())
                & !is_value.clone();
            answer = (is_value & landmark.is_member.clone()) | (answer & !is_in_gap);
        }
        answer
    }

    /// `guards` surely hold where k is `value`, which is not negative.
    pub fn allows(&mut self, k: Var, value: Linear, guards: &[Condition]) -> Limited<Formula> {
        let values = Values::new(Vars::BITS as usize).with_number(k, value);
        self.all(&guards.iter().collect::<Vec<_>>(), &values, Bias::Under)
    }

    /// Recognises `∃k. tested = f(k) ∧ guards`, where the *guards* are conditions on k alone, if
    /// the values of f that they allow are a sparse set. `conditions` are all that mention k.
    pub(super) fn sparse_image(
        &mut self,
        k: Var,
        conditions: &[&Condition],
    ) -> Limited<Option<SparseImage>> {
        let (guards, others): (Vec<&Condition>, Vec<&Condition>) = conditions
            .iter()
            .partition(|condition| condition.vars() == 1 << k);
        let Some(ImageEquation { function, tested }) = image_equation(k, &others) else {
            return self.sparse_intervals(k, guards, others);
        };
        // The primes have gaps of every length already, which an unbounded function keeps.
        let over_primes = guards.iter().any(|guard| says_prime(guard, k));
        let has_gaps = has_growing_gaps(&function) || (over_primes && is_unbounded(&function));
        if !has_gaps || !self.allows_infinitely_many(k, &guards)? {
            return Ok(None);
        }
        let set = Sparse::Image {
            function,
            guards: guards.into_iter().cloned().collect(),
        };
        Ok(Some(SparseImage { set, tested }))
    }

    /// Whether infinitely many k provably meet all of `guards`.
    pub(super) fn allows_infinitely_many(
        &mut self,
        k: Var,
        guards: &[&Condition],
    ) -> Limited<bool> {
        let (primality, others): (Vec<&Condition>, Vec<&Condition>) =
            guards.iter().partition(|guard| says_prime(guard, k));
        if !primality.is_empty() {
            // Then all large primes pass.
            return self.allows_all_large(k, &others);
        }
        let bound = self.fresh();
        let value = self.fresh();
        let is_beyond = Formula::less(Linear::var(bound), Linear::var(value));
        let passes = self.passes(k, value, guards)?;
        is_valid(&Formula::exists(value, is_beyond & passes), self.budget)
    }

    /// Whether beyond some bound, every k provably meets all of `guards`.
    pub fn allows_all_large(&mut self, k: Var, guards: &[&Condition]) -> Limited<bool> {
        let bound = self.fresh();
        let value = self.fresh();
        let is_beyond = Formula::less(Linear::var(bound), Linear::var(value));
        let some_fails = Formula::exists(value, is_beyond & !self.passes(k, value, guards)?);
        is_valid(&Formula::exists(bound, !some_fails), self.budget)
    }

    /// `guards` surely hold where k is the formula's variable `value`.
    fn passes(&mut self, k: Var, value: Var, guards: &[&Condition]) -> Limited<Formula> {
        let values = Values::new(Vars::BITS as usize).with_number(k, Linear::var(value));
        self.all(guards, &values, Bias::Under)
    }
}

/// The two sides, if `conditions` are one equation that can be written with k alone on one side and
/// no k on the other.
fn image_equation(k: Var, conditions: &[&Condition]) -> Option<ImageEquation> {
    let [Condition::Test(Test::Zero(difference))] = conditions[..] else {
        return None;
    };
    let only_k: Vars = 1 << k;
    if let Num::Binary(Binary::Subtract, a, b) = difference {
        for (function, tested) in [(a, b), (b, a)] {
            if function.vars() == only_k && tested.vars() & only_k == 0 {
                // t = f/c says c·t = f.
                if let Num::Binary(Binary::Divide(Rounding::Exact), numerator, divisor) =
                    &**function
                    && let Some(divisor @ 1..) = divisor.as_constant()
                {
                    return Some(ImageEquation {
                        function: (**numerator).clone(),
                        tested: Num::from(divisor).binary(Binary::Multiply, (**tested).clone()),
                    });
                }
                return Some(ImageEquation {
                    function: (**function).clone(),
                    tested: (**tested).clone(),
                });
            }
        }
    }
    let (with, without): (Vec<Summand<'_>>, Vec<Summand<'_>>) = summands(difference, Sign::Plus)
        .into_iter()
        .partition(|summand| summand.term.vars() == only_k);
    if without
        .iter()
        .any(|summand| summand.term.vars() & only_k != 0)
    {
        return None;
    }
    // The summands with k go to the side on which they grow.
    let side = |sign: Sign| ImageEquation {
        function: total(&with, sign),
        tested: total(&without, sign.opposite()),
    };
    [side(Sign::Plus), side(Sign::Minus)]
        .into_iter()
        .find(|equation| is_unbounded(&equation.function))
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Sign {
    Plus,
    Minus,
}

impl Sign {
    pub fn opposite(self) -> Self {
        match self {
            Self::Plus => Self::Minus,
            Self::Minus => Self::Plus,
        }
    }
}

pub(super) struct Summand<'n> {
    pub sign: Sign,
    pub term: &'n Num,
}

/// The summands of `sign` `num`.
pub(super) fn summands(num: &Num, sign: Sign) -> Vec<Summand<'_>> {
    let (left, right, right_sign) = match num {
        Num::Binary(Binary::Add, left, right) => (left, right, sign),
        Num::Binary(Binary::Subtract, left, right) => (left, right, sign.opposite()),
        term => return vec![Summand { sign, term }],
    };
    let mut all = summands(left, sign);
    all.extend(summands(right, right_sign));
    all
}

/// The summands with the sign `added`, less the others.
pub(super) fn total(summands: &[Summand<'_>], added: Sign) -> Num {
    let (plus, minus): (Vec<_>, Vec<_>) =
        summands.iter().partition(|summand| summand.sign == added);
    let terms = plus.iter().map(|summand| summand.term.clone());
    let sum = terms.reduce(|sum, term| sum.binary(Binary::Add, term));
    minus
        .iter()
        .fold(sum.unwrap_or(Num::from(0)), |sum, summand| {
            sum.minus(summand.term.clone())
        })
}

fn says_prime(condition: &Condition, k: Var) -> bool {
    *condition == Condition::Test(Test::Prime(Num::Var(k)))
}
