//! What the form of a pattern, a number or a test shows, whatever values its variables have.
//!
//! A rewriting that is right only for words and natural numbers asks here first. Each answer errs
//! on the safe side: "no" and "unknown" mean only that the form does not show it.

use super::{Interval, Num, Pattern, Piece, Test, Truth};

impl Pattern {
    /// Whether it spells a word, which it does not where an exponent is negative or has no value.
    pub(super) fn always_spells(&self) -> bool {
        self.0.iter().all(|piece| match piece {
            Piece::Power(body, exponent) => body.always_spells() && exponent.is_always_natural(),
            Piece::Letters(_) | Piece::Variable(_) => true,
        })
    }
}

impl Num {
    pub(super) fn is_always_natural(&self) -> bool {
        Test::NonNegative(self.clone()).truth_by_form() == Truth::True
    }

    pub(super) fn always_has_value(&self) -> bool {
        self.has_natural_leaves() && !self.may_lack_value()
    }

    fn has_natural_leaves(&self) -> bool {
        match self {
            Self::Constant(_) | Self::Var(_) => true,
            Self::Unary(_, inner) => inner.has_natural_leaves(),
            Self::Binary(_, left, right) => left.has_natural_leaves() && right.has_natural_leaves(),
            Self::Length(of) | Self::Count(_, of) | Self::Runs(_, of) | Self::Value { of, .. } => {
                of.always_spells()
            }
        }
    }
}

impl Test {
    pub(super) fn truth_by_form(&self) -> Truth {
        if !self.numbers().all(Num::always_has_value) {
            return Truth::Unknown;
        }
        self.truth(&mut |_: &Num| Some(Interval::at_least(0)))
    }
}
