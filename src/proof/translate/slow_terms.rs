//! Roots and logarithms of an open variable.
//!
//! A *slow* term is a root or a logarithm of a leaf plus a constant. From some point on it takes
//! every value, in order. Rounded, it keeps each for longer and longer; exact, it has a value more
//! and more seldom.

use super::{Bias, Translator, Values};
use crate::base::Limited;
use crate::notation::setbuilder::{Binary, Condition, Num, Var, Vars};
use crate::presburger::{Formula, Linear};

/// The term's values are listed at least up to this argument, and at most up to the next.
const LISTED: i64 = 101;
const MOST_LISTED: i64 = 1100;
const STEPS_PER_VALUE: usize = 50;

/// The term has `value` for the arguments from `first` to `last`.
struct Stretch {
    first: i64,
    last: i64,
    value: i64,
}

/// For a slow term: it as a function of variable 0, and its leaf.
pub(super) fn as_slow(term: &Num) -> Option<(Num, &Num)> {
    if !matches!(term, Num::Binary(Binary::Root(_) | Binary::Log(_), ..)) {
        return None;
    }
    let (function, leaf) = term.as_curve()?;
    let Num::Binary(_, operand, by) = &function else {
        return None;
    };
    let is_slow = operand.in_lengths()?.terms() == [(0, 1)] && by.as_constant()? >= 2;
    is_slow.then_some((function, leaf))
}

impl Translator<'_> {
    /// Some value of `var` meets `conditions`, if it stands in a slow term and otherwise only in
    /// conditions on it alone. The variables `still_open` are quantified inside it.
    pub(super) fn exists_under_slow_term(
        &mut self,
        var: Var,
        conditions: &[&Condition],
        values: &Values,
        bias: Bias,
        still_open: Vars,
    ) -> Limited<Option<Formula>> {
        let (guards, others): (Vec<&Condition>, Vec<&Condition>) = conditions
            .iter()
            .partition(|condition| condition.vars() == 1 << var);
        let Some((term, function)) = only_use(var, &others) else {
            return Ok(None);
        };
        let mut stretches = self.first_stretches(&function)?;
        let Some(late) = stretches.pop().filter(|late| late.first >= LISTED) else {
            return Ok(None);
        };
        self.is_exact = false;
        let argument_var = self.fresh();
        let value_var = self.fresh();
        let argument = Linear::var(argument_var);
        let value = Linear::var(value_var);
        let passes = self.all(&guards, &values.with_number(var, argument.clone()), bias)?;
        let from = |first: i64| Formula::at_least(argument.clone(), i128::from(first));

        let mut cases = Vec::new();
        for stretch in stretches {
            let is_within = from(stretch.first) & !from(stretch.last + 1);
            let is_reached = Formula::exists(argument_var, is_within & passes.clone());
            cases.push(is_reached & Formula::equal(value.clone(), i128::from(stretch.value)));
        }
        let is_reached_late = match bias {
            Bias::Under => !Formula::exists(argument_var, from(late.first) & !passes),
            Bias::Over => Formula::exists(argument_var, from(late.first) & passes),
        };
        cases.push(is_reached_late & Formula::at_least(value.clone(), i128::from(late.value)));
        let rest = self.exists(still_open, &others, &values.with_settled(term, value), bias)?;
        Ok(Some(Formula::exists(value_var, Formula::any(cases) & rest)))
    }

    /// The stretches of equal values, up to the start of the first that begins late enough.
    fn first_stretches(&self, function: &Num) -> Limited<Vec<Stretch>> {
        let mut stretches: Vec<Stretch> = Vec::new();
        for argument in 0..MOST_LISTED {
            self.budget.spend(STEPS_PER_VALUE)?;
            match (function.at(argument), stretches.last_mut()) {
                (None, _) => {}
                (Some(value), Some(stretch)) if stretch.value == value => stretch.last = argument,
                (Some(value), _) => {
                    stretches.push(Stretch {
                        first: argument,
                        last: argument,
                        value,
                    });
                    if argument >= LISTED {
                        break;
                    }
                }
            }
        }
        Ok(stretches)
    }
}

/// The slow term outside which `conditions` never mention `var`, and its function.
fn only_use<'c>(var: Var, conditions: &[&'c Condition]) -> Option<(&'c Num, Num)> {
    let mut terms = Vec::new();
    for condition in conditions {
        condition.visit(&mut |term| terms.push(term));
    }
    let variable = Num::Var(var);
    let (term, function) = terms.iter().find_map(|&term| {
        let (function, leaf) = as_slow(term)?;
        (*leaf == variable).then_some((term, function))
    })?;
    let count = |sought: &Num| terms.iter().filter(|&&other| other == sought).count();
    // Where the term has no value, the conditions must fail.
    let needs_value = conditions.iter().any(|condition| {
        matches!(condition, Condition::Test(_)) && condition.vars() >> var & 1 == 1
    });
    // The term has the variable at least once, so equal counts leave none outside it.
    (needs_value && count(term) == count(&variable)).then_some((term, function))
}
