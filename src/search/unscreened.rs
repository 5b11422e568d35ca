//! Putting families to the checker without testing them on words first.

use crate::base::Budget;
use crate::evidence::{Family, Obstacle, Unscreened};
use crate::notation::Predicate;
use crate::proof::{Certificate, Proof, check};

/// The charge for making a family, which the checker may refuse at a glance.
const STEPS_PER_FAMILY: usize = 1000;
/// The most that one check may take, in the first round and in the second. A true claim is mostly
/// settled at a glance, while it can take long to refute a false one with large coefficients.
const QUICK_CHECK: u64 = 100_000;
const SLOW_CHECK: u64 = 3_000_000;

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
    let first_proved = |steps: u64, round: Budget| {
        let families = candidates.families();
        let mut affordable = families.take_while(|_| round.spend(STEPS_PER_FAMILY).is_ok());
        affordable.find_map(|family| prove(predicate, family, &round.share(steps)))
    };
    let quickly = match obstacle {
        Obstacle::LargeConstant | Obstacle::Inverse => {
            first_proved(QUICK_CHECK, budget.share(budget.steps_left() / 2))
        }
        // The cases of a gcd are never settled at a glance.
        Obstacle::Gcd => None,
    };
    let (family, proof) = quickly.or_else(|| first_proved(SLOW_CHECK, budget.clone()))?;
    for from in candidates.starts() {
        let earlier = Family {
            from,
            ..family.clone()
        };
        if let Some(proved) = prove(predicate, earlier, &budget.share(SLOW_CHECK)) {
            return Some(proved);
        }
    }
    Some((family, proof))
}

fn prove(predicate: &Predicate, family: Family, budget: &Budget) -> Option<(Family, Proof)> {
    let proof = check(predicate, Certificate::Family(family.clone()), budget).ok()?;
    Some((family, proof))
}
