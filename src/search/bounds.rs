//! Certificates of regularity: the DFA at which a language's regular bounds meet, and a reason for
//! each set that needs no DFA.

use crate::base::Budget;
use crate::minimize::Minimal;
use crate::notation::Predicate;
use crate::notation::setbuilder::SetBuilder;
use crate::proof::{Certificate, Squeeze, check, why_regular};

/// The precisions at which [`proved_dfa`] looks, and the steps for each.
const QUICK_PRECISIONS: [usize; 2] = [2, 6];
const QUICK_STEPS: u64 = 10_000_000;

/// The DFA of a language whose bounds soon meet, once the checker has accepted it.
pub(crate) fn proved_dfa(predicate: &Predicate, budget: &Budget) -> Option<Minimal> {
    QUICK_PRECISIONS.into_iter().find_map(|precision| {
        let dfa = meeting_bounds(predicate, precision, &budget.share(QUICK_STEPS))?;
        let certificate = Certificate::Bounds {
            dfa: dfa.clone(),
            precision,
        };
        let proof = check(predicate, certificate, &budget.share(8 * QUICK_STEPS));
        proof.is_ok().then_some(dfa)
    })
}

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
