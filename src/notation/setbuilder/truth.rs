//! Kleene's logic with three values, for conditions on what is not yet known.

use std::ops::Not;

use crate::base::Limited;

/// Ordered so that "and" is the minimum and "or" the maximum.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Truth {
    False,
    Unknown,
    True,
}

impl From<bool> for Truth {
    fn from(truth: bool) -> Self {
        if truth { Self::True } else { Self::False }
    }
}

impl Not for Truth {
    type Output = Self;

    fn not(self) -> Self {
        match self {
            Self::False => Self::True,
            Self::Unknown => Self::Unknown,
            Self::True => Self::False,
        }
    }
}

impl Truth {
    /// The "or" of `truth` over `items`. It stops at the first that is true.
    pub(super) fn any<T>(
        items: impl IntoIterator<Item = T>,
        mut truth: impl FnMut(T) -> Limited<Self>,
    ) -> Limited<Self> {
        let mut best = Self::False;
        for item in items {
            best = best.max(truth(item)?);
            if best == Self::True {
                break;
            }
        }
        Ok(best)
    }

    /// The "and" of `truth` over `items`. It stops at the first that is false.
    pub(super) fn all<T>(
        items: impl IntoIterator<Item = T>,
        mut truth: impl FnMut(T) -> Limited<Self>,
    ) -> Limited<Self> {
        let mut worst = Self::True;
        for item in items {
            worst = worst.min(truth(item)?);
            if worst == Self::False {
                break;
            }
        }
        Ok(worst)
    }
}
