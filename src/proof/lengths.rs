//! The lengths of a language's words. If they are not regular as a language over one letter, nor is
//! the language, since replacing every letter by one keeps a language regular.

use super::argument::{Argument, Checked, Established, Refusal};
use super::certificate::PumpedSlice;
use super::gaps;
use crate::automata::Symbol;
use crate::base::Budget;
use crate::notation::setbuilder::{Condition, Expression, Num, Pattern, Set, SetBuilder};

/// The letter that stands for all.
const LETTER: Symbol = 0;

pub(super) fn check(builder: &SetBuilder, budget: &Budget) -> Checked {
    let lengths = lengths_of(builder).ok_or(Refusal::Unproved)?;
    let all_powers = PumpedSlice {
        u: Vec::new(),
        v: vec![LETTER],
        r: Vec::new(),
    };
    let Established { argument, sentence } = gaps::check(&lengths, &all_powers, budget)?;
    let Argument::Gaps(gaps) = argument else {
        return Err(Refusal::Unproved);
    };
    let argument = Argument::Lengths(gaps);
    Ok(Established { argument, sentence })
}

/// The language with its first letter in the place of every letter, if it is a union of sets whose
/// patterns have only letters and powers.
pub(super) fn lengths_of(builder: &SetBuilder) -> Option<SetBuilder> {
    if builder.alphabet.len() < 2 || !builder.stays_in_alphabet() {
        return None;
    }
    Some(SetBuilder {
        alphabet: builder.alphabet.clone(),
        letters: builder.letters.clone(),
        language: of_expression(&builder.language)?,
    })
}

fn of_expression(expression: &Expression) -> Option<Expression> {
    match expression {
        Expression::Set(set) => Some(Expression::Set(Box::new(of_set(set)?))),
        Expression::Union(parts) => {
            let parts: Option<Vec<_>> = parts.iter().map(of_expression).collect();
            parts.map(Expression::Union)
        }
        _ => None,
    }
}

fn of_set(set: &Set) -> Option<Set> {
    let length: Num = set.written.length_by_exponents()?;
    // The written pattern needs no names for its exponents, nor the conditions that define them.
    let names = set.pattern.vars() & !set.written.vars();
    let is_kept = |condition: &&Condition| condition.vars() & names == 0;
    let conditions: Vec<Condition> = set.conditions.iter().filter(is_kept).cloned().collect();
    if set.conditions.len() - conditions.len() != names.count_ones() as usize {
        return None;
    }
    let mut lengths = set.clone();
    lengths.conditions = conditions;
    lengths.written = Pattern::letters(&[LETTER]).power(length);
    lengths.pattern = lengths.written.clone();
    lengths.with_plain_exponents()
}
