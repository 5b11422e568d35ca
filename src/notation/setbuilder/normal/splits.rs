//! Splitting a set into cases, where a variable that is hard to reason about has few values.
//!
//! A number is hard where it makes a power of what varies, as in (aⁿb)ᵐ. A word is hard where it is
//! repeated, or is compared with a word that varies. Its values are few if they are a few *rows*:
//! letters and their powers, such as a(ba)ⁿ.

use num_bigint::BigInt;

use super::Context;
use super::draft::Draft;
use super::rows::{Row, rows_of};
use super::substitute::Substitution;
use crate::automata::Dfa;
use crate::base::{Budget, Limited};
use crate::minimize::{Minimal, minimize};
use crate::notation::setbuilder::{
    Ceilings, Condition, Num, Pattern, Piece, Truth, Var, Vars, members,
};

/// The most cases for one variable.
const MOST_CASES: usize = 16;
/// The steps for finding ceilings, which a set can do without.
const CEILING_STEPS: u64 = 1_000_000;
const STEPS_PER_CASE: usize = 1000;

/// Sets with a variable less whose union is `draft`, if it is worth splitting.
pub(super) fn cases(draft: &Draft, context: Context<'_>) -> Limited<Option<Vec<Draft>>> {
    let nested = in_nested_powers(draft.written());
    let hard_words = (nested | repeated(draft.written()) | compared(draft)) & draft.words();
    if nested | hard_words == 0 {
        return Ok(None);
    }
    let all = Condition::And(draft.conditions().to_vec());
    let share = context.budget.share(CEILING_STEPS);
    let ceilings = Ceilings::default().extended(&all, Truth::False, &share);
    let ceilings = ceilings.unwrap_or_default();
    for var in members(nested & !draft.words()) {
        if let Some(most) = below(ceilings.of(&Num::Var(var)), MOST_CASES) {
            let with_value = |value| {
                let value = Num::from(value as i64);
                draft.substituted(&Substitution::number(var, &value))
            };
            return Ok(Some((0..=most).map(with_value).collect()));
        }
    }
    if hard_words == 0 || !context.builder.stays_in_alphabet() || has_numeral(draft) {
        return Ok(None);
    }
    by_words(draft, nested, &ceilings, context)
}

fn by_words(
    draft: &Draft,
    nested: Vars,
    ceilings: &Ceilings,
    context: Context<'_>,
) -> Limited<Option<Vec<Draft>>> {
    let words = draft.pattern_words();
    let is_alone = draft.written().vars().count_ones() == 1;
    let mut listed = Vec::new();
    for &var in &words {
        let values = values_of(var, draft, ceilings, context)?;
        let Some(rows) = rows_of(&values, context.budget)? else {
            continue;
        };
        let is_finite = rows.iter().all(|row| row.powers() == 0);
        let is_few = rows.len() <= MOST_CASES;
        let is_under_power = nested >> var & 1 == 1;
        if is_finite && (is_alone || (is_few && is_under_power)) {
            return with_rows(draft, &[(var, rows)], context.budget);
        }
        listed.push((var, rows));
    }
    // Rows pay only where no word variable is left, as arithmetic then decides the set.
    let counts = listed.iter().map(|(_, rows)| rows.len());
    let combinations = counts.fold(1, usize::saturating_mul);
    if words.is_empty() || listed.len() < words.len() || combinations > MOST_CASES {
        return Ok(None);
    }
    with_rows(draft, &listed, context.budget)
}

/// A case for each way to give each variable one of its rows.
fn with_rows(
    draft: &Draft,
    listed: &[(Var, Vec<Row>)],
    budget: &Budget,
) -> Limited<Option<Vec<Draft>>> {
    let mut cases = vec![draft.clone()];
    for (var, rows) in listed {
        let mut finer = Vec::new();
        for case in &cases {
            // Each row meets the conditions that it was listed from.
            let mut conditions = case.conditions().to_vec();
            conditions.retain(|condition| domain_of(*var, condition).is_none());
            for row in rows {
                budget.spend(STEPS_PER_CASE)?;
                finer.push(row.put_into(case.with_conditions(conditions.clone()), *var));
            }
        }
        let Some(finer) = finer.into_iter().collect() else {
            return Ok(None);
        };
        cases = finer;
    }
    Ok(Some(cases))
}

fn below(ceiling: Option<&BigInt>, limit: usize) -> Option<usize> {
    let ceiling = usize::try_from(ceiling?).ok()?;
    (ceiling < limit).then_some(ceiling)
}

/// The variables of the powers whose bodies vary.
fn in_nested_powers(pattern: &Pattern) -> Vars {
    let is_nested = |piece: &&Piece| matches!(piece, Piece::Power(body, _) if body.vars() != 0);
    let nested = pattern.0.iter().filter(is_nested);
    nested.fold(0, |vars, piece| vars | piece.vars())
}

/// The variables that are in several pieces.
fn repeated(pattern: &Pattern) -> Vars {
    let mut seen = 0;
    let mut again = 0;
    for piece in &pattern.0 {
        again |= seen & piece.vars();
        seen |= piece.vars();
    }
    again
}

/// The variables of the comparisons between two words that vary, or between their measures.
fn compared(draft: &Draft) -> Vars {
    let mut vars = 0;
    for condition in draft.conditions() {
        let comparison = match condition {
            Condition::Not(inner) => inner,
            other => other,
        };
        let words = comparison.vars() & draft.words();
        if matches!(comparison, Condition::Test(_)) && words.count_ones() > 1 {
            vars |= words;
        }
        if let Condition::Equal(left, right) | Condition::Has(left, _, right) = comparison
            && left.vars() & draft.words() != 0
            && right.vars() & draft.words() != 0
        {
            vars |= comparison.vars();
        }
    }
    vars
}

/// The value of a word variable is a finite machine, and that of a row is not.
fn has_numeral(draft: &Draft) -> bool {
    let mut found = false;
    for condition in draft.conditions() {
        condition.visit(&mut |num| found |= matches!(num, Num::Value { .. }));
    }
    found
}

/// The language that `condition` says `var` is in, if it says just that.
fn domain_of(var: Var, condition: &Condition) -> Option<&Minimal> {
    match condition {
        Condition::In(word, language) if *word == Pattern::variable(var) => Some(language),
        _ => None,
    }
}

/// The words in all domains of `var`, without those that are too long for it.
fn values_of(
    var: Var,
    draft: &Draft,
    ceilings: &Ceilings,
    context: Context<'_>,
) -> Limited<Minimal> {
    let Context { builder, budget } = context;
    let symbols = builder.letters.len();
    let mut values = Minimal::everything(symbols);
    let length = Num::Length(Pattern::variable(var));
    if let Some(longest) = below(ceilings.of(&length), MOST_CASES) {
        let step = |&read: &usize, _| (read < longest).then_some(read + 1);
        let (short_words, _) = Dfa::explore(symbols, 0, step, |_| true, budget)?;
        values = minimize(&short_words);
    }
    for condition in draft.conditions() {
        if let Some(domain) = domain_of(var, condition) {
            values = values.and(domain, budget)?;
        }
    }
    Ok(values)
}
