//! Putting families to the checker without testing them on words first.

use crate::base::Budget;
use crate::evidence::{Family, Obstacle, Unscreened};
use crate::notation::Predicate;
use crate::proof::{Certificate, Proof, check};

/// The charge for making a family, which the checker may refuse at a glance.
const STEPS_PER_FAMILY: usize = 1000;
/// The most that one check may take.
const STEPS_PER_CHECK: u64 = 3_000_000;

/// A family that gets past `obstacle`, begun as early as can be, and its proof.
pub(crate) fn unscreened_family(
    predicate: &Predicate,
    obstacle: Obstacle,
    budget: &Budget,
) -> Option<(Family, Proof)> {
    let Predicate::SetBuilder(builder) = predicate else {
        return None;
    };
    let candidates = Unscreened::new(builder, obstacle)?;
    let prove = |family: Family| {
        let certificate = Certificate::Family(family.clone());
        let proof = check(predicate, certificate, &budget.share(STEPS_PER_CHECK)).ok()?;
        Some((family, proof))
    };
    let (family, proof) = candidates
        .families()
        .take_while(|_| budget.spend(STEPS_PER_FAMILY).is_ok())
        .find_map(prove)?;
    let mut earlier = candidates.starts().into_iter().map(|from| Family {
        from,
        ..family.clone()
    });
    earlier.find_map(prove).or(Some((family, proof)))
}
