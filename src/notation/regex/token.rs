//! The tokens of a regex.

use super::Regex;
use crate::base::Span;

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Token {
    Operand(Regex),
    /// A postfix operator. `most` is `None` for no bound.
    Repeat {
        least: u64,
        most: Option<u64>,
    },
    /// A `+` whose meaning is not settled yet. The parser never sees one.
    Plus,
    Union,
    Concat,
    And,
    Not,
    Open,
    Close,
}

impl Token {
    pub const EMPTY_WORD: Self = Self::Operand(Regex::EMPTY_WORD);
    pub const STAR: Self = Self::Repeat {
        least: 0,
        most: None,
    };
    pub const ONE_OR_MORE: Self = Self::Repeat {
        least: 1,
        most: None,
    };
    pub const OPTIONAL: Self = Self::Repeat {
        least: 0,
        most: Some(1),
    };

    pub fn is_repeat(&self) -> bool {
        matches!(self, Self::Repeat { .. })
    }

    pub fn starts_operand(&self) -> bool {
        matches!(self, Self::Operand(_) | Self::Open | Self::Not)
    }

    pub fn ends_operand(&self) -> bool {
        matches!(self, Self::Operand(_) | Self::Close | Self::Repeat { .. })
    }
}

/// A token, and where it is in the text.
pub(crate) struct PlacedToken {
    pub token: Token,
    pub span: Span,
}
