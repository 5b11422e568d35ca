//! Sparse sets: infinite sets of numbers with gaps of every length.

use num_integer::Integer;

use crate::notation::setbuilder::{Condition, Num};
use crate::presburger::Linear;

/// A polynomial's remainders are tried one by one only for a modulus below this.
const MODULUS_LIMIT: i128 = 1000;

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Sparse {
    Primes,
    /// The values of a function of one variable, where that variable meets the guards.
    Image {
        function: Num,
        guards: Vec<Condition>,
    },
}

impl Sparse {
    /// Whether the n for which `tested` is in the set are again sparse; n is variable 0.
    ///
    /// For a·n + b with a > 0 the gaps remain, so the question is whether infinitely many members
    /// do.
    pub(super) fn stays_sparse(&self, tested: &Linear) -> bool {
        let &[(0, step @ 1..)] = tested.terms() else {
            return false;
        };
        if step == 1 {
            return true;
        }
        let offset = tested.constant();
        match self {
            // By Dirichlet's theorem.
            Self::Primes => step.gcd(&offset) == 1,
            Self::Image { function, guards } => {
                if step >= MODULUS_LIMIT || !guards.is_empty() || !function.is_polynomial() {
                    return false;
                }
                // A polynomial that takes a remainder once takes it again every `step` values.
                let mut values = (0..step as i64).filter_map(|k| function.at(k));
                values.any(|value| (i128::from(value) - offset) % step == 0)
            }
        }
    }
}
