//! Recognising that only one number about a word, its *tally*, matters to a language. Then the
//! powers of one letter stand for all words.
//!
//! More generally, a language *ignores order* if only the counts of a word's letters matter to it.

use itertools::Itertools;

use super::shapes::is_unmapped;
use crate::automata::Symbol;
use crate::base::{Budget, Limited};
use crate::minimize::Minimal;
use crate::notation::setbuilder::{Condition, Expression, Num, Part, Piece, Set, SetBuilder};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum WordTally {
    Length,
    /// How often this letter occurs.
    Letter(Symbol),
}

impl WordTally {
    /// A tally that alone decides membership, both in the language and in that of `dfa`.
    pub fn deciding(builder: &SetBuilder, dfa: &Minimal) -> Option<Self> {
        let symbols = builder.alphabet.len() as Symbol;
        // What a tally decides in each set, it decides in all that operations make of them.
        if symbols == 0 || builder.has_grammar() {
            return None;
        }
        let sets = builder.sets();
        // A star adds ε, but not the other words that lack a letter.
        let letters = if builder.language.has_star() {
            0
        } else {
            symbols
        };
        let mut tallies = std::iter::once(Self::Length).chain((0..letters).map(Self::Letter));
        tallies.find(|tally| tally.decides_dfa(dfa) && sets.iter().all(|set| tally.decides(set)))
    }

    /// A letter whose powers have every value of the tally.
    pub fn letter(self) -> Symbol {
        match self {
            Self::Length => 0,
            Self::Letter(letter) => letter,
        }
    }

    fn decides_dfa(self, dfa: &Minimal) -> bool {
        dfa.states().all(|state| {
            let mut symbols = 0..dfa.symbols() as Symbol;
            match self {
                Self::Length => symbols.map(|symbol| dfa.step(state, symbol)).all_equal(),
                Self::Letter(letter) => {
                    symbols.all(|symbol| symbol == letter || dfa.step(state, symbol) == state)
                }
            }
        })
    }

    /// The pattern is different variables in a row, and only their tallies are asked about. Then
    /// any word with the same tally can be split so that each variable keeps its own.
    fn decides(self, set: &Set) -> bool {
        let mut reads_more = false;
        set.visit(&mut |num| reads_more |= self.is_not_enough_for(num));
        let pieces = &set.pattern.0;
        let is_plain = |piece: &Piece| matches!(piece, Piece::Variable(used) if used.map.is_none());
        !reads_more
            && (self == Self::Length || !pieces.is_empty())
            && pieces.iter().all(is_plain)
            && pieces.iter().map(Piece::vars).all_unique()
            && self.decides_all(&set.conditions)
    }

    /// Whether `num` itself, leaving aside its parts, reads more of a word than the tally.
    fn is_not_enough_for(self, num: &Num) -> bool {
        match num {
            Num::Length(_) => self != Self::Length,
            Num::Count(needle, of) => match self {
                Self::Length => true,
                Self::Letter(letter) => needle[..] != [letter] || !is_unmapped(of),
            },
            Num::Runs(..) | Num::Value { .. } => true,
            Num::Constant(_) | Num::Var(_) | Num::Unary(..) | Num::Binary(..) => false,
        }
    }

    fn decides_all(self, conditions: &[Condition]) -> bool {
        conditions.iter().all(|part| self.decides_condition(part))
    }

    /// Whether the tally decides `condition`, given that it is enough for the numbers in it.
    fn decides_condition(self, condition: &Condition) -> bool {
        match condition {
            Condition::Test(_) => true,
            Condition::In(word, language) => is_unmapped(word) && self.decides_dfa(language),
            Condition::Not(inner) | Condition::Exists(_, inner) => self.decides_condition(inner),
            Condition::And(parts) | Condition::Or(parts) => self.decides_all(parts),
            Condition::Equal(..) | Condition::Has(..) | Condition::SomePart { .. } => false,
        }
    }
}

/// Whether the description shows that the language ignores order.
pub(super) fn ignores_order(builder: &SetBuilder, budget: &Budget) -> Limited<bool> {
    if !is_union_of_sets(&builder.language) {
        return Ok(false);
    }
    // The counts of the one variable fix those of every pattern that is made from it.
    let mut reads_order = false;
    builder.visit(&mut |num| {
        reads_order |= match num {
            Num::Count(needle, _) => needle.len() > 1,
            Num::Runs(..) | Num::Value { .. } => true,
            Num::Constant(_) | Num::Var(_) | Num::Length(_) | Num::Unary(..) | Num::Binary(..) => {
                false
            }
        }
    });
    for set in builder.sets() {
        if !is_unmapped(&set.pattern) || !all_ignore_order(&set.conditions, budget)? {
            return Ok(false);
        }
    }
    Ok(!reads_order)
}

fn is_union_of_sets(language: &Expression) -> bool {
    match language {
        Expression::Set(_) => true,
        Expression::Union(parts) => parts.iter().all(is_union_of_sets),
        Expression::Star(_) | Expression::Operation(_) => false,
    }
}

/// Whether the conditions ignore order, given that the numbers in them do.
fn all_ignore_order(conditions: &[Condition], budget: &Budget) -> Limited<bool> {
    for condition in conditions {
        let ignores = match condition {
            Condition::Test(_) => true,
            Condition::In(_, language) => dfa_ignores_order(language, budget)?,
            Condition::Not(inner) | Condition::Exists(_, inner) => {
                all_ignore_order(std::slice::from_ref(inner), budget)?
            }
            Condition::And(parts) | Condition::Or(parts) => all_ignore_order(parts, budget)?,
            Condition::Equal(left, right) => left.0.is_empty() || right.0.is_empty(),
            Condition::Has(_, Part::Substring, part) => matches!(part.as_letters(), Some([_])),
            Condition::Has(..) | Condition::SomePart { .. } => false,
        };
        if !ignores {
            return Ok(false);
        }
    }
    Ok(true)
}

/// Every rearrangement of a word is made by swapping neighbours, and no swap changes the state.
pub(super) fn dfa_ignores_order(dfa: &Minimal, budget: &Budget) -> Limited<bool> {
    for state in dfa.states() {
        for [a, b] in (0..dfa.symbols() as Symbol).array_combinations() {
            budget.spend(10)?;
            if dfa.walk(state, &[a, b]) != dfa.walk(state, &[b, a]) {
                return Ok(false);
            }
        }
    }
    Ok(true)
}
