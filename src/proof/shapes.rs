//! The *shapes* of a set-builder: rows such as aˡ bᵐ cⁿ that between them spell all its words.
//!
//! Each count in a shape is a constant plus some variables, and no two blocks share a variable.

use itertools::Itertools;

use super::row::{Block, Row};
use crate::automata::{DEAD, Symbol, Word};
use crate::base::limits::WORD_LENGTH;
use crate::base::{Budget, Limited};
use crate::minimize::Minimal;
use crate::notation::setbuilder::{
    Condition, Expression, Operation, Pattern, Piece, Set, SetBuilder,
};
use crate::presburger::{Linear, Var};

/// The shapes, if the patterns show that there are any.
pub(super) fn shapes(builder: &SetBuilder) -> Option<Vec<Row>> {
    if builder.alphabet.len() == 1 {
        return Some(vec![Row::power(&[0], Linear::var(0))]);
    }
    // A `map` could put a letter into a shape that is not in the alphabet.
    if builder.letters.len() != builder.alphabet.len() {
        return None;
    }
    language_shapes(&builder.language)
}

fn language_shapes(language: &Expression) -> Option<Vec<Row>> {
    match language {
        Expression::Set(set) => Some(vec![set_shape(set)?]),
        Expression::Union(parts) => {
            let mut rows = Vec::new();
            for part in parts {
                rows.extend(language_shapes(part)?);
            }
            Some(rows)
        }
        Expression::Star(_) => None,
        Expression::Operation(operation) => match &**operation {
            // Every word of an intersection is a word of either side.
            Operation::Intersection(parts) => parts.iter().find_map(language_shapes),
            Operation::Concatenation(_) | Operation::Complement(_) | Operation::Grammar(_) => None,
        },
    }
}

/// The set's pattern, with each piece's position as the variable for its count.
fn set_shape(set: &Set) -> Option<Row> {
    let mut row = Row::default();
    for (at, piece) in set.pattern.0.iter().enumerate() {
        let next = match piece {
            Piece::Letters(word) => Row::letters(word),
            Piece::Power(body, _) => Row::power(body.as_letters()?, Linear::var(at)),
            Piece::Variable(used) => {
                let letter = used.image(only_letter(set, used.var)?);
                Row::power(&[letter], Linear::var(at))
            }
        };
        row = row.then(&next);
    }
    Some(row)
}

/// The one letter that a condition such as `x in {a}*` leaves to a word variable.
fn only_letter(set: &Set, var: Var) -> Option<Symbol> {
    for condition in &set.conditions {
        if let Condition::In(word, language) = condition
            && is_unmapped(word)
            && word.vars() == 1 << var
            && let Ok(letter) = used_letters(language).exactly_one()
        {
            return Some(letter);
        }
    }
    None
}

/// The letters that occur in some word of `language`.
fn used_letters(language: &Minimal) -> impl Iterator<Item = Symbol> {
    (0..language.symbols() as Symbol).filter(|&letter| {
        let mut states = language.states();
        states.any(|state| language.step(state, letter) != DEAD)
    })
}

/// Whether it is one variable, or its reversal.
pub(super) fn is_unmapped(word: &Pattern) -> bool {
    word.as_use().is_some_and(|used| used.map.is_none())
}

/// All the words that a shape spells.
pub(super) fn words_of(shape: &Row, symbols: usize, budget: &Budget) -> Limited<Minimal> {
    let mut words = Minimal::word(symbols, &[]);
    for Block { word, count } in &shape.blocks {
        let fixed = Minimal::word(symbols, &word.repeat(count.constant() as usize));
        words = words.then(&fixed, budget)?;
        if !count.terms().is_empty() {
            let any_more = Minimal::word(symbols, word).star(budget)?;
            words = words.then(&any_more, budget)?;
        }
    }
    Ok(words)
}

/// The word that a shape spells for `values`, unless a block is too long. A variable without a
/// value is 0.
pub(super) fn word_at(shape: &Row, values: &[(Var, u128)]) -> Option<Word> {
    let mut spelled = Word::new();
    for Block { word, count } in &shape.blocks {
        let mut repeats = count.constant() as u128;
        for &(var, value) in values {
            if count.coefficient(var) != 0 {
                repeats = repeats.saturating_add(value);
            }
        }
        if repeats > (WORD_LENGTH / word.len()) as u128 {
            return None;
        }
        spelled.extend(word.repeat(repeats as usize));
    }
    Some(spelled)
}

/// One more than the highest variable in `rows`.
pub(super) fn variable_count(rows: &[Row]) -> usize {
    let mut count = 0;
    for block in rows.iter().flat_map(|row| &row.blocks) {
        for &(var, _) in block.count.terms() {
            count = count.max(var + 1);
        }
    }
    count
}
