//! The lemma on gaps. For a regular language, the n for which u vⁿ r is in it repeat with some
//! period from some point on. A sparse set does not, and nor does its complement.
//!
//! The words u vⁿ r are a *slice*. That one of them is in the language just when a number is in a
//! sparse set is proved by translating membership twice: assuming that the number is in the set,
//! and assuming that it is not.

use super::argument::{Argument, Checked, Established, GapsArgument, Refusal, Sentence, WordLies};
use super::certificate::PumpedSlice;
use super::row::Row;
use super::sparse::{Progression, Sparse};
use super::translate::{AssumedTest, Bias, SparseTest, Translator};
use crate::base::{Budget, Limited};
use crate::notation::setbuilder::{Condition, SetBuilder, members};
use crate::presburger::{Formula, Linear, Var, is_valid, solve};

/// The formulas' variable for the n of u vⁿ r.
const N: Var = 0;
/// Their variable for the point from which a claim holds.
const THRESHOLD: Var = 1;

/// How many sparse tests are tried on one slice.
const MOST_TESTS: usize = 8;

pub(super) fn check(builder: &SetBuilder, slice: &PumpedSlice, budget: &Budget) -> Checked {
    let row = Row::letters(&slice.u)
        .then(&Row::power(&slice.v, Linear::var(N)))
        .then(&Row::letters(&slice.r));
    let mut translator = Translator::new(builder, THRESHOLD + 1, budget);

    // A first translation only finds the tests on which membership may hang.
    translator.member(&row, Bias::Over)?;
    let mut tests = std::mem::take(&mut translator.sparse_tests);
    tests.retain(|test| progression(test).is_some());
    tests.dedup();

    for test in tests.iter().take(MOST_TESTS) {
        for lies in [WordLies::Inside, WordLies::Outside] {
            let follows = follows_test(&mut translator, &row, test, lies)?;
            if let Some(from) = threshold(&follows, budget)?
                && stays_sparse(&mut translator, test)?
            {
                return Ok(established(slice, test, lies, from, follows));
            }
        }
    }
    Err(Refusal::Unproved)
}

/// The numbers that are tested, if they rise with n and depend on nothing else.
fn progression(test: &SparseTest) -> Option<Progression> {
    let &[(N, modulus @ 1..)] = test.tested.terms() else {
        return None;
    };
    let offset = test.tested.constant();
    Some(Progression { modulus, offset })
}

/// Whether the n that pass `test` are again sparse. The gaps remain, so the question is whether
/// infinitely many members of the set do.
fn stays_sparse(translator: &mut Translator<'_>, test: &SparseTest) -> Limited<bool> {
    let Some(progression) = progression(test) else {
        return Ok(false);
    };
    match &test.set {
        _ if progression.modulus == 1 => Ok(true),
        Sparse::Intervals { .. } | Sparse::Slow { .. } => Ok(false),
        Sparse::Primes => Ok(progression.has_infinitely_many_primes()),
        Sparse::Image { function, guards } => {
            let guards: Vec<&Condition> = guards.iter().collect();
            let Some(k) = members(function.vars()).next() else {
                return Ok(false);
            };
            // A long search that fails must leave steps for other slices.
            let budget = translator.budget;
            let searching = budget.share(budget.steps_left() / 2);
            Ok(translator.allows_all_large(k, &guards)?
                && progression.has_infinitely_many_values(function, &searching)?)
        }
    }
}

/// `row` surely lies as `lies` says if `test` holds, and surely on the other side if it does not.
fn follows_test(
    translator: &mut Translator<'_>,
    row: &Row,
    test: &SparseTest,
    lies: WordLies,
) -> Limited<Formula> {
    let assume = |holds: bool| AssumedTest {
        test: test.clone(),
        holds,
    };
    translator.assumption = Some(assume(lies == WordLies::Inside));
    let is_inside = translator.member(row, Bias::Under)?;
    translator.assumption = Some(assume(lies == WordLies::Outside));
    let is_outside = !translator.member(row, Bias::Over)?;
    Ok(is_inside & is_outside)
}

/// A point from which `claim` holds for all n, which is enough for the lemma.
fn threshold(claim: &Formula, budget: &Budget) -> Limited<Option<u64>> {
    if is_valid(claim, budget)? {
        return Ok(Some(0));
    }
    let is_late = Formula::at_least(Linear::var(N), Linear::var(THRESHOLD));
    let fails_late = Formula::exists(N, is_late & !claim.clone());
    // The least one: it holds from there on, and fails just before.
    let before = Linear::var(THRESHOLD) - 1;
    let is_least = Formula::exists(N, Formula::equal(Linear::var(N), before) & !claim.clone());
    let Some(solution) = solve(&(is_least & !fails_late), budget)? else {
        return Ok(None);
    };
    let value = solution.iter().find(|&&(var, _)| var == THRESHOLD);
    Ok(value.and_then(|&(_, from)| u64::try_from(from).ok()))
}

fn established(
    slice: &PumpedSlice,
    test: &SparseTest,
    lies: WordLies,
    from: u64,
    follows: Formula,
) -> Established {
    let is_late = Formula::at_least(Linear::var(N), i128::from(from));
    Established {
        argument: Argument::Gaps(GapsArgument {
            slice: slice.clone(),
            set: test.set.clone(),
            tested: test.tested.clone(),
            lies,
            from,
        }),
        sentence: Some(Sentence {
            formula: is_late.implies(follows),
            names: vec!["n".to_owned()],
        }),
    }
}
