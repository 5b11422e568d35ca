//! Proving a user's family u vᵉ from another family that has the same loop v.

use crate::base::Result;
use crate::evidence::{Family, FamilyChoice, Probe, find_suffix};
use crate::notation::setbuilder::Pattern;
use crate::proof::{Certificate, Lasso, Proof, check};
use crate::questions::regularity::{ATTEMPT, sets_of};
use crate::questions::settled::Open;

/// The k for which u vᵏⁿ is tried. One suffix may serve every second or third word, and not all.
const STRIDES: [i64; 4] = [1, 2, 3, 6];

/// A proof that the words of `prefix` are pairwise distinguishable, if it is a lasso.
pub(super) fn by_lasso(
    prefix: &Pattern,
    language: &Open,
    probe: &mut Probe<'_>,
) -> Result<Option<Proof>> {
    let Some(lasso) = Lasso::of(prefix) else {
        return Ok(None);
    };
    let proving = probe.budget.share(6 * ATTEMPT);
    let prove_from = |basis: Certificate| {
        let certificate = Certificate::Lasso {
            prefix: prefix.clone(),
            basis: Box::new(basis),
        };
        check(&language.predicate, certificate, &proving).ok()
    };
    // What proved the language nonregular may have this loop.
    let known = language.finding.proof().and_then(Proof::certificate);
    if let Some(proof) = known.cloned().and_then(prove_from) {
        return Ok(Some(proof));
    }
    let sets = sets_of(&language.predicate);
    let choose = |family: Family| match prove_from(Certificate::Family(family)) {
        Some(proof) => FamilyChoice::Take(proof),
        None => FamilyChoice::Next,
    };
    for stride in STRIDES {
        let strided = lasso.pattern(stride);
        if let Some(proof) = find_suffix(probe, &sets, &strided, ATTEMPT / 2, choose)? {
            return Ok(Some(proof));
        }
    }
    Ok(None)
}
