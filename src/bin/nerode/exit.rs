//! Exit codes.

use nerode::Comparison;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Exit {
    Yes = 0,
    No = 1,
    BadInput = 2,
    Undecided = 3,
}

impl Exit {
    /// No if any is no; else undecided if any is; else yes.
    pub fn of_all(exits: &[Self]) -> Self {
        if exits.contains(&Self::No) {
            Self::No
        } else if exits.contains(&Self::Undecided) {
            Self::Undecided
        } else {
            Self::Yes
        }
    }

    /// The answer to the opposite question.
    pub fn negated(self) -> Self {
        match self {
            Self::Yes => Self::No,
            Self::No => Self::Yes,
            other => other,
        }
    }
}

impl From<Comparison> for Exit {
    fn from(comparison: Comparison) -> Self {
        match comparison {
            Comparison::Holds => Self::Yes,
            Comparison::Fails(_) => Self::No,
            _ => Self::Undecided,
        }
    }
}
