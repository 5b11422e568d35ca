//! Sparse sets that are made of whole stretches of numbers, such as those from k² to k² + k.

use super::slow_terms::as_slow;
use super::sparse_atoms::{Sign, SparseImage, summands, total};
use super::{SparseTest, Translator, Values};
use crate::base::Limited;
use crate::notation::setbuilder::{Binary, Condition, Num, Rounding, Test, Var};
use crate::proof::leading_term::{Outlook, outlook};
use crate::proof::sparse::Sparse;

impl Translator<'_> {
    /// Recognises `∃k. low(k) ≤ tested ≤ high(k) ∧ guards`, if the gaps from each stretch to the
    /// next grow without bound. `others` are the rest of the conditions that mention k.
    pub(super) fn sparse_intervals(
        &mut self,
        k: Var,
        guards: Vec<&Condition>,
        others: Vec<&Condition>,
    ) -> Limited<Option<SparseImage>> {
        let [
            Condition::Test(Test::NonNegative(a)),
            Condition::Test(Test::NonNegative(b)),
        ] = others[..]
        else {
            return Ok(None);
        };
        self.budget.spend(2000)?;
        let Some(Ends { low, tested, high }) = ends(k, a, b).or_else(|| ends(k, b, a)) else {
            return Ok(None);
        };
        if !self.allows_infinitely_many(k, &guards)? {
            return Ok(None);
        }
        let guards = guards.into_iter().cloned().collect();
        let set = Sparse::Intervals { low, high, guards };
        Ok(Some(SparseImage { set, tested }))
    }

    /// Recognises a test on one slow term alone, if infinitely many of the term's values pass it,
    /// and either infinitely many fail it or the term is exact.
    pub(super) fn sparse_by_slow_term(
        &mut self,
        test: &Test,
        terms: &[&Num],
        values: &Values,
    ) -> Limited<Option<SparseTest>> {
        for &term in terms {
            let Some((function, leaf)) = as_slow(term) else {
                continue;
            };
            let with = |value: &Num| {
                test.map(|num| num.replace(&|part| (part == term).then(|| value.clone())))
            };
            let is_alone = with(&0.into()).numbers().all(|num| num.vars() == 0);
            let Some(tested) = self.natural(leaf, values).filter(|_| is_alone) else {
                continue;
            };
            let passes = Condition::Test(with(&Num::Var(0)));
            let is_exact =
                matches!(term, Num::Binary(op, ..) if op.rounding() == Some(Rounding::Exact));
            let has_gaps = is_exact
                || passes == Test::Prime(Num::Var(0)).into()
                || self.allows_infinitely_many(0, &[&passes.clone().negated()])?;
            if has_gaps && self.allows_infinitely_many(0, &[&passes])? {
                let test = with(&function);
                let set = Sparse::Slow { function, test };
                return Ok(Some(SparseTest { set, tested }));
            }
        }
        Ok(None)
    }
}

struct Ends {
    low: Num,
    tested: Num,
    high: Num,
}

/// The ends, if `lower` ≥ 0 and `upper` ≥ 0 bound one number by functions of k, and the stretches
/// between them are in the end not empty, and further and further apart.
fn ends(k: Var, lower: &Num, upper: &Num) -> Option<Ends> {
    let (low, tested) = sides(k, lower, Sign::Minus)?;
    let (high, also_tested) = sides(k, upper, Sign::Plus)?;
    let next = Num::Var(k).binary(Binary::Add, 1);
    let gap = low.with_number(k, &next).minus(high.clone());
    let is_sparse = tested == also_tested
        && outlook(&high.clone().minus(low.clone()))? >= Outlook::NaturalConstant
        && outlook(&gap)? == Outlook::Unbounded;
    is_sparse.then_some(Ends { low, tested, high })
}

/// A function of k and a number without k, whose difference is `sign` `num`.
fn sides(k: Var, num: &Num, sign: Sign) -> Option<(Num, Num)> {
    let (with, without): (Vec<_>, Vec<_>) = summands(num, Sign::Plus)
        .into_iter()
        .partition(|summand| summand.term.vars() & !(1 << k) == 0);
    let tested = total(&without, sign.opposite());
    (tested.vars() >> k & 1 == 0).then(|| (total(&with, sign), tested))
}
