//! Removing an open variable that an equation defines, so that a curve is left in one variable.

use super::sparse_atoms::{Sign, summands, total};
use crate::notation::setbuilder::{Condition, Interval, Num, Test, Truth, Var, Vars, members};

const MOST_PARTS: usize = 200;

/// One of the variables `open`, and conditions without it that hold just if some value of it meets
/// `conditions`. Linear conditions are left as they are, since the solver does better with them.
pub(super) fn substitute_equality(
    open: Vars,
    conditions: &[&Condition],
) -> Option<(Var, Vec<Condition>)> {
    let is_curved = |num: &Num| num.vars() & open != 0 && num.in_lengths().is_none();
    let has_curve = |condition: &&Condition| matches!(condition, Condition::Test(Test::Zero(num)) if is_curved(num));
    if open.count_ones() < 2 || !conditions.iter().any(has_curve) {
        return None;
    }
    let equations = conditions.iter().filter(|condition| {
        matches!(condition, Condition::Test(Test::Zero(_))) && condition.vars() & open != 0
    });
    let is_only_equation = equations.count() == 1;
    for (at, condition) in conditions.iter().enumerate() {
        let Condition::Test(Test::Zero(num)) = condition else {
            continue;
        };
        // An equation with a number of the word is kept for last: it may be a sparse test.
        if num.vars() & !open != 0 && !is_only_equation {
            continue;
        }
        let mut others = conditions.to_vec();
        others.remove(at);
        for var in members(num.vars() & open) {
            if let Some(value) = solved_for(var, num)
                && let Some(rest) = substituted(&others, var, &value)
            {
                return Some((var, rest));
            }
        }
    }
    None
}

/// The value of `var` for which `num` is 0, if `var` is a summand and stands nowhere else.
fn solved_for(var: Var, num: &Num) -> Option<Num> {
    let (own, others): (Vec<_>, Vec<_>) = summands(num, Sign::Plus)
        .into_iter()
        .partition(|summand| summand.term.vars() >> var & 1 == 1);
    match &own[..] {
        [own] if *own.term == Num::Var(var) => Some(total(&others, own.sign.opposite())),
        _ => None,
    }
}

/// The conditions with `value` for `var`, and that it is a natural number. `None` if the variable
/// stands in a word or under a connective.
fn substituted(conditions: &[&Condition], var: Var, value: &Num) -> Option<Vec<Condition>> {
    let replacement = |part: &Num| (*part == Num::Var(var)).then(|| value.clone());
    let mut all = Vec::new();
    for &condition in conditions {
        all.push(match condition {
            Condition::Test(test) => test.map(|num| num.replace(&replacement)).into(),
            other => other.clone(),
        });
    }
    let is_natural = Test::NonNegative(value.clone());
    let mut range = |leaf: &Num| match leaf {
        Num::Var(_) => Some(Interval::at_least(0)),
        _ => Some(Interval::unknown()),
    };
    if is_natural.truth(&mut range) != Truth::True {
        all.push(is_natural.into());
    }
    let is_gone = all.iter().all(|condition| condition.vars() >> var & 1 == 0);
    // Each substitution could double the size.
    let mut parts = 0;
    for condition in &all {
        condition.visit(&mut |_| parts += 1);
    }
    (is_gone && parts <= MOST_PARTS).then_some(all)
}
