//! Counts that differ by an odd number are not equal, however far apart they have been.

use super::bounds::Bounds;
use super::tagged::Tagged;
use crate::base::Limited;
use crate::notation::setbuilder::{Condition, Num, Test};

/// Parity can double the states, so only a squeeze that counts no further than this uses it.
const MOST_PRECISION: usize = 2;

impl Tagged<'_> {
    /// The `bounds` of `condition`, narrowed if it is an equation between counts.
    pub(super) fn narrowed_by_parity(
        &mut self,
        condition: &Condition,
        bounds: Bounds,
    ) -> Limited<Bounds> {
        let Condition::Test(Test::Zero(difference)) = condition else {
            return Ok(bounds);
        };
        let mut has_count = false;
        difference.visit(&mut |part| has_count |= matches!(part, Num::Count(..)));
        if !has_count || self.precision > MOST_PRECISION || bounds.is_exact() {
            return Ok(bounds);
        }
        let is_even = self.test(&Test::Divides(2.into(), difference.clone()))?;
        let upper = bounds.upper.and(&is_even.upper, self.budget)?;
        self.note(|loose| loose.uses_parity = true);
        Ok(Bounds { upper, ..bounds })
    }
}
