//! Tidying a condition. Negations move inwards, tests that cannot fail or cannot pass go, and the
//! parts of a conjunction or a disjunction are flat, distinct and in a fixed order.
//!
//! True is the empty conjunction, and false the empty disjunction.

use super::{Context, equations, patterns};
use crate::base::Limited;
use crate::notation::setbuilder::{Binary, Condition, Num, Part, Pattern, Test, Truth};
use crate::presburger::Connective;

const STEPS_PER_CONDITION: usize = 500;
/// Charged for comparing two parts.
const STEPS_PER_PAIR: usize = 10;

pub(super) fn constant(truth: bool) -> Condition {
    if truth {
        Condition::And(Vec::new())
    } else {
        Condition::Or(Vec::new())
    }
}

pub(super) fn is_false(condition: &Condition) -> bool {
    *condition == constant(false)
}

pub(super) fn tidied(condition: Condition, context: Context<'_>) -> Limited<Condition> {
    context.budget.spend(STEPS_PER_CONDITION)?;
    let word = |pattern: &Pattern| patterns::tidied(pattern, context.budget);
    Ok(match condition {
        Condition::Test(test) => match test.truth_by_form() {
            Truth::True => constant(true),
            Truth::False => constant(false),
            Truth::Unknown => test.into(),
        },
        Condition::Equal(left, right) => equations::solved(word(&left)?, word(&right)?, context)?,
        Condition::Has(whole, kind, part) => Condition::Has(word(&whole)?, kind, word(&part)?),
        Condition::In(pattern, language) => {
            let pattern = word(&pattern)?;
            match pattern.as_letters() {
                Some(letters) => constant(language.accepts(letters)),
                None if language.is_everything() && pattern.always_spells() => constant(true),
                None => Condition::In(pattern, language),
            }
        }
        Condition::Not(inner) => opposite(tidied(*inner, context)?, context)?,
        Condition::And(parts) => tidied_parts(Connective::And, parts, context)?,
        Condition::Or(parts) => tidied_parts(Connective::Or, parts, context)?,
        Condition::SomePart {
            part,
            var,
            whole,
            body,
        } => {
            let body = tidied(*body, context)?;
            // Every word has a part of each kind, but not every word has a run.
            let is_run = matches!(part, Part::Run(_));
            if !is_run && body.vars() >> var & 1 == 0 && whole.always_spells() {
                return Ok(body);
            }
            Condition::some_part(part, var, whole, body)
        }
        Condition::Exists(var, body) => {
            let body = tidied(*body, context)?;
            if body.vars() >> var & 1 == 0 {
                return Ok(body);
            }
            Condition::Exists(var, Box::new(body))
        }
    })
}

fn tidied_parts(
    connective: Connective,
    parts: Vec<Condition>,
    context: Context<'_>,
) -> Limited<Condition> {
    let parts = parts.into_iter().map(|part| tidied(part, context));
    joined(connective, parts.collect::<Limited<_>>()?, context)
}

/// The negation of a tidy condition, which is tidy too.
fn opposite(condition: Condition, context: Context<'_>) -> Limited<Condition> {
    let (connective, parts) = match condition {
        Condition::And(parts) => (Connective::Or, parts),
        Condition::Or(parts) => (Connective::And, parts),
        Condition::Test(Test::NonNegative(Num::Binary(Binary::Subtract, left, right)))
            if left.always_has_value() && right.always_has_value() =>
        {
            return Ok(less(*left, *right).into());
        }
        other => return Ok(other.negated()),
    };
    let parts = parts.into_iter().map(|part| opposite(part, context));
    joined(connective, parts.collect::<Limited<_>>()?, context)
}

/// `left < right`, in the form that the parser gives it.
fn less(left: Num, right: Num) -> Test {
    match left {
        // a - b < 1 is b >= a.
        Num::Binary(Binary::Subtract, a, b) if right.as_constant() == Some(1) => {
            Test::NonNegative(b.minus(*a))
        }
        left => Test::NonNegative(right.minus(left).minus(1)),
    }
}

/// The conjunction or the disjunction of tidy conditions.
fn joined(
    connective: Connective,
    parts: Vec<Condition>,
    context: Context<'_>,
) -> Limited<Condition> {
    let mut flat = Vec::new();
    for part in parts {
        match (connective, part) {
            (Connective::And, Condition::And(inner)) | (Connective::Or, Condition::Or(inner)) => {
                flat.extend(inner);
            }
            (_, other) => flat.push(other),
        }
    }
    let deciding = constant(connective == Connective::Or);
    let mut distinct = Vec::new();
    for part in flat {
        context.budget.spend(STEPS_PER_PAIR * distinct.len())?;
        if part == deciding {
            return Ok(deciding);
        }
        if !distinct.contains(&part) {
            distinct.push(part);
        }
    }
    distinct.sort_by_cached_key(|part| (cost(part), part.vars(), spelling(part)));
    Ok(match connective {
        Connective::And => Condition::all_of(distinct),
        Connective::Or => Condition::any_of(distinct),
    })
}

/// A rank by the work of deciding it. The cheap parts come first, and may spare the others.
fn cost(condition: &Condition) -> usize {
    match condition {
        Condition::Test(_) => 0,
        Condition::In(..) => 1,
        Condition::Equal(..) | Condition::Has(..) => 2,
        Condition::Not(inner) => cost(inner),
        Condition::And(parts) | Condition::Or(parts) => parts.iter().map(cost).max().unwrap_or(0),
        _ => 3,
    }
}

/// A text that orders tests of one rank. An automaton could make it very long, so others have none.
fn spelling(condition: &Condition) -> String {
    match condition {
        Condition::Test(test) => format!("{test:?}"),
        Condition::Not(inner) => format!("~{}", spelling(inner)),
        _ => String::new(),
    }
}
