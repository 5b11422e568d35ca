//! Variables that an equation defines. `{ w | w = aⁿbᵐ, m = 2n }` is `{ aⁿb²ⁿ }`.

use super::Context;
use super::draft::Draft;
use super::substitute::Substitution;
use crate::base::Limited;
use crate::notation::setbuilder::{Binary, Condition, Num, Pattern, Piece, Test, Var, Vars};

/// No word is replaced by a pattern if the set's own then has more pieces than this.
const MOST_PIECES: usize = 24;
/// No number is replaced if its value and the pattern's exponents have more parts than this.
const MOST_PARTS: usize = 40;
const STEPS_PER_CONDITION: usize = 100;

/// The same set without one variable that an equation defines, if there is one.
pub(super) fn without_one(draft: &Draft, context: Context<'_>) -> Limited<Option<Draft>> {
    let conditions = draft.conditions();
    let has_own_quantifiers = Condition::have_own_quantifiers(conditions);
    for (at, condition) in conditions.iter().enumerate() {
        // An `exists` at the top says no more than a variable outside the pattern does.
        let mut body = condition;
        while let Condition::Exists(var, inner) = body
            && draft.words() >> var & 1 == 0
            && has_own_quantifiers[at]
        {
            body = inner;
        }
        let parts = body.conjuncts();
        for (place, equation) in parts.iter().enumerate() {
            let size = conditions.len() + parts.len();
            context.budget.spend(STEPS_PER_CONDITION * size)?;
            let mut others = conditions.to_vec();
            others.remove(at);
            let beside = parts[..place].iter().chain(&parts[place + 1..]);
            others.extend(beside.copied().cloned());
            let rest = draft.with_conditions(others);
            if let Some(simpler) = by_equation(equation, &rest, context) {
                return Ok(Some(simpler));
            }
        }
    }
    Ok(None)
}

/// `rest`, which lacks only `equation`, with what that defines put in.
fn by_equation(equation: &Condition, rest: &Draft, context: Context<'_>) -> Option<Draft> {
    match equation {
        // A variable's word is over the alphabet, so the value must be too.
        Condition::Equal(left, right) if context.builder.stays_in_alphabet() => {
            with_word(left, right, rest).or_else(|| with_word(right, left, rest))
        }
        Condition::Test(Test::Zero(Num::Binary(Binary::Subtract, left, right))) => {
            with_number(left, right, rest).or_else(|| with_number(right, left, rest))
        }
        _ => None,
    }
}

fn with_word(defined: &Pattern, value: &Pattern, rest: &Draft) -> Option<Draft> {
    let var = defined.as_use().filter(|used| used.is_plain())?.var;
    // As a piece of the pattern, the value must spell a word, as it must in the equation.
    let is_piece = |piece: &Piece| matches!(piece, Piece::Variable(used) if used.var == var);
    let is_plain = |piece: &Piece| match piece {
        Piece::Power(body, _) => body.always_spells(),
        Piece::Letters(_) | Piece::Variable(_) => true,
    };
    if has(value.vars(), var) || !rest.written().0.iter().any(is_piece) {
        return None;
    }
    if !value.0.iter().all(is_plain) {
        return None;
    }
    // Beside other word variables, a test on a word is easier to follow than one on powers.
    let has_power = value
        .0
        .iter()
        .any(|piece| matches!(piece, Piece::Power(..)));
    let is_tested = has(Condition::vars_of_all(rest.conditions()), var);
    if has_power && is_tested && rest.pattern_words().len() > 1 {
        return None;
    }
    let simpler = rest.substituted(&Substitution::word(var, value));
    (simpler.written().piece_count() <= MOST_PIECES).then_some(simpler)
}

/// Only an exponent is replaced, and only by other exponents. So no test gets harder to read.
fn with_number(defined: &Num, value: &Num, rest: &Draft) -> Option<Draft> {
    let Num::Var(var) = *defined else {
        return None;
    };
    let exponents = rest.written().vars() & !rest.words();
    let others = exponents & !(1 << var);
    if !has(exponents, var) || value.vars() == 0 || value.vars() & !others != 0 {
        return None;
    }
    let is_tested = has(Condition::vars_of_all(rest.conditions()), var);
    if is_tested && !matches!(value, Num::Var(_)) {
        return None;
    }
    let mut parts = 0;
    value.visit(&mut |_| parts += 1);
    rest.written().visit(&mut |_| parts += 1);
    if parts > MOST_PARTS || !value.is_always_natural() {
        return None;
    }
    Some(rest.substituted(&Substitution::number(var, value)))
}

fn has(vars: Vars, var: Var) -> bool {
    vars >> var & 1 == 1
}
