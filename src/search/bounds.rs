//! Certificates of regularity: the DFA at which a language's regular bounds meet, and a reason for
//! each set that needs no DFA.

use crate::base::Budget;
use crate::minimize::Minimal;
use crate::notation::Predicate;
use crate::notation::setbuilder::SetBuilder;
use crate::proof::{Certificate, Squeeze, why_regular};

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

/// A certificate that each set is regular by its form, if each is.
pub(crate) fn closure_of(builder: &SetBuilder, budget: &Budget) -> Option<Certificate> {
    let mut claims = Vec::new();
    for set in builder.sets() {
        claims.push(why_regular(set, budget).ok()??);
    }
    Some(Certificate::Closure(claims))
}
