//! Two regular languages between which the truth lies.

use crate::base::{Budget, Limited};
use crate::minimize::Minimal;

/// Invariant: `lower` ⊆ the words that meet some condition ⊆ `upper`.
///
/// Intersection and union are monotone, so they keep it when applied to each side.
#[derive(Clone)]
pub(super) struct Bounds {
    pub lower: Minimal,
    pub upper: Minimal,
}

impl Bounds {
    pub fn exact(language: Minimal) -> Self {
        Self {
            lower: language.clone(),
            upper: language,
        }
    }

    pub fn is_exact(&self) -> bool {
        self.lower == self.upper
    }

    /// Applies `change` to each side. That keeps the invariant if `change` is monotone; if it
    /// reverses inclusions, the caller must swap the sides.
    pub fn map(&self, change: &dyn Fn(&Minimal) -> Limited<Minimal>) -> Limited<Self> {
        let lower = change(&self.lower)?;
        if self.is_exact() {
            return Ok(Self::exact(lower));
        }
        let upper = change(&self.upper)?;
        Ok(Self { lower, upper })
    }

    pub fn and(&self, other: &Self, budget: &Budget) -> Limited<Self> {
        Ok(Self {
            lower: self.lower.and(&other.lower, budget)?,
            upper: self.upper.and(&other.upper, budget)?,
        })
    }

    pub fn or(&self, other: &Self, budget: &Budget) -> Limited<Self> {
        Ok(Self {
            lower: self.lower.or(&other.lower, budget)?,
            upper: self.upper.or(&other.upper, budget)?,
        })
    }
}
