//! The bounds of an operation on languages, from those of its operands.
//!
//! Concatenation and intersection are monotone. A complement swaps the two bounds.

use super::bounds::Bounds;
use super::{Setting, Untagged, of_expression};
use crate::automata::Nfa;
use crate::base::Limited;
use crate::minimize::canonical;
use crate::notation::Predicate;
use crate::notation::setbuilder::{Expression, Operation};
use crate::proof::{Looseness, Squeeze};

pub(super) fn of_operation(operation: &Operation, setting: Setting<'_>) -> Limited<Untagged> {
    let budget = setting.budget;
    let of = |operand: &Expression| -> Limited<Bounds> {
        let Untagged { lower, upper } = of_expression(operand, setting)?;
        let upper = canonical(&upper, budget)?;
        Ok(Bounds { lower, upper })
    };
    let bounds = match operation {
        Operation::Concatenation([left, right]) => {
            let left = of(left)?;
            let right = of(right)?;
            Bounds {
                lower: left.lower.then(&right.lower, budget)?,
                upper: left.upper.then(&right.upper, budget)?,
            }
        }
        Operation::Intersection([left, right]) => of(left)?.and(&of(right)?, budget)?,
        Operation::Complement(inner) => {
            let inner = of(inner)?;
            Bounds {
                lower: inner.upper.not(budget)?,
                upper: inner.lower.not(budget)?,
            }
        }
        Operation::Grammar(grammar) => {
            setting.looseness.set(Looseness {
                ignores_a_part: true,
                ..setting.looseness.get()
            });
            let grammar = Predicate::Grammar(grammar.clone());
            let Squeeze { lower, upper, .. } = Squeeze::new(&grammar, setting.precision, budget)?;
            return Ok(Untagged { lower, upper });
        }
    };
    Ok(Untagged {
        upper: Nfa::clone(&bounds.upper),
        lower: bounds.lower,
    })
}
