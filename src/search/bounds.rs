//! The DFA at which a language's regular bounds meet.

use crate::base::Budget;
use crate::minimize::Minimal;
use crate::notation::Predicate;
use crate::proof::Squeeze;

/// The DFA, if the bounds at `precision` meet within the budget.
pub(crate) fn meeting_bounds(
    predicate: &Predicate,
    precision: usize,
    budget: &Budget,
) -> Option<Minimal> {
    let squeeze = Squeeze::new(predicate, precision, budget).ok()?;
    let is_tight = squeeze.is_tight(budget).ok()?;
    is_tight.then_some(squeeze.lower)
}
