//! Assertions such as `^` and `\b`. Each depends only on the *neighbours* of a position: what kind
//! of character is before it, and what kind after.

/// Whether `\d`, `\w`, `\s`, `\b` and ignoring case go beyond ASCII.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Repertoire {
    #[default]
    Ascii,
    Unicode,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Look {
    Start,
    End,
    /// `$` or `\Z`: the end, where some engines allow one more line feed.
    LooseEnd,
    LineStart,
    LineEnd,
    Boundary(Repertoire),
    NoBoundary(Repertoire),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Neighbour {
    /// The word begins or ends here.
    Edge,
    LineFeed,
    AsciiWord,
    /// In `\w` only under `(?u)`.
    UnicodeWord,
    Other,
}

impl Neighbour {
    const ALL: [Self; 5] = [
        Self::Edge,
        Self::LineFeed,
        Self::AsciiWord,
        Self::UnicodeWord,
        Self::Other,
    ];

    pub fn of(c: char) -> Self {
        match c {
            '\n' => Self::LineFeed,
            _ if !regex_syntax::is_word_character(c) => Self::Other,
            _ if c.is_ascii() => Self::AsciiWord,
            _ => Self::UnicodeWord,
        }
    }

    /// The first kind that all of `looks` take as they take this one, when it is before them.
    pub fn as_seen_by(self, looks: &[Look]) -> Self {
        let is_alike = |other: &Self| {
            let agrees = |look: &Look| look.allows_after(self) == look.allows_after(*other);
            looks.iter().all(agrees)
        };
        Self::ALL.into_iter().find(is_alike).unwrap_or(self)
    }

    fn is_word(self, repertoire: Repertoire) -> bool {
        self == Self::AsciiWord || (self == Self::UnicodeWord && repertoire == Repertoire::Unicode)
    }
}

/// A set of neighbours, with a bit for each.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Neighbours(u8);

impl Neighbours {
    pub const ANY: Self = Self((1 << Neighbour::ALL.len()) - 1);
    pub const NONE: Self = Self(0);

    pub fn contains(self, neighbour: Neighbour) -> bool {
        self.0 & (1 << neighbour as u8) != 0
    }

    pub fn intersection(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }
}

impl Look {
    fn holds(self, before: Neighbour, after: Neighbour) -> bool {
        match self {
            Self::Start => before == Neighbour::Edge,
            Self::End | Self::LooseEnd => after == Neighbour::Edge,
            Self::LineStart => matches!(before, Neighbour::Edge | Neighbour::LineFeed),
            Self::LineEnd => matches!(after, Neighbour::Edge | Neighbour::LineFeed),
            Self::Boundary(words) => before.is_word(words) != after.is_word(words),
            Self::NoBoundary(words) => before.is_word(words) == after.is_word(words),
        }
    }

    /// What may come next, if the assertion is to hold after `before`.
    pub fn allows_after(self, before: Neighbour) -> Neighbours {
        let mut allowed = Neighbours::NONE;
        for after in Neighbour::ALL {
            if self.holds(before, after) {
                allowed.0 |= 1 << after as u8;
            }
        }
        allowed
    }
}
