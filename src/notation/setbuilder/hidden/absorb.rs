//! Hidden words that an equation lets the set's own pattern show, so that they need no removal.

use super::{Claim, Remover, equations};
use crate::notation::setbuilder::{Condition, Pattern, Var};

/// A substitution may not give a set's pattern more pieces, as matching recurses for each.
const MOST_PIECES: usize = 256;

/// An equation that spells a variable of the pattern with hidden words.
struct Absorbable {
    /// Its place among the conditions.
    at: usize,
    var: Var,
    value: Pattern,
}

impl Remover<'_> {
    /// Turns `{ w | exists x: w = x x }` into `{ x x }`. Quantifiers over words that stand among
    /// the set's own `conditions` are dropped first, as a set says "for some values" anyway.
    pub fn absorb_equations(&self, pattern: &mut Pattern, conditions: &mut Vec<Condition>) {
        for condition in std::mem::take(conditions) {
            if self.begins_with_hidden_word(&condition) {
                conditions.extend(Claim::of(condition).parts);
            } else {
                conditions.push(condition);
            }
        }
        while let Some(Absorbable { at, var, value }) = self.absorbable(pattern, conditions) {
            conditions.remove(at);
            *pattern = pattern.with_word(var, &value);
            for condition in conditions.iter_mut() {
                *condition = condition.with_word(var, &value);
            }
        }
    }

    fn absorbable(&self, pattern: &Pattern, conditions: &[Condition]) -> Option<Absorbable> {
        let hidden = self.words & !pattern.vars();
        for (at, condition) in conditions.iter().enumerate() {
            for (var, value) in equations::definitions(condition) {
                // The input then shows the value, so that it is a word over the alphabet.
                let is_shown = pattern.0.contains(&Pattern::variable(var).0[0]);
                if is_shown
                    && value.vars() & hidden != 0
                    && pattern.piece_count().saturating_mul(value.piece_count()) <= MOST_PIECES
                    && !conditions.iter().any(|other| walks_through(other, var))
                {
                    let value = value.clone();
                    return Some(Absorbable { at, var, value });
                }
            }
        }
        None
    }
}

/// Whether a quantifier over the parts of `var` speaks of other variables too. Proofs can follow
/// that only through one variable, and not through a row of them.
fn walks_through(condition: &Condition, var: Var) -> bool {
    match condition {
        Condition::SomePart {
            var: part,
            whole,
            body,
            ..
        } => {
            let has_context = body.vars() & !(1 << part) != 0;
            (whole.vars() >> var & 1 == 1 && has_context) || walks_through(body, var)
        }
        Condition::Not(inner) | Condition::Exists(_, inner) => walks_through(inner, var),
        Condition::And(parts) | Condition::Or(parts) => {
            parts.iter().any(|part| walks_through(part, var))
        }
        _ => false,
    }
}
