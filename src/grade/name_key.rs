//! What is compared of a file's name and a problem's id.

use itertools::Itertools;

use crate::base::text::nfc;

/// A name without case and punctuation: single letters, and whole runs of digits.
#[derive(Debug, PartialEq, Eq)]
pub(super) struct NameKey {
    parts: Vec<String>,
}

impl NameKey {
    pub fn new(name: &str) -> Self {
        let chars = nfc(name).to_lowercase().chars().collect_vec();
        let runs = chars.chunk_by(|a, b| a.is_ascii_digit() && b.is_ascii_digit());
        let kept = runs.filter(|run| run[0].is_alphanumeric());
        Self {
            parts: kept.map(|run| run.iter().collect()).collect(),
        }
    }

    pub fn len(&self) -> usize {
        self.parts.len()
    }

    pub fn is_empty(&self) -> bool {
        self.parts.is_empty()
    }

    /// A run of digits is one part, so `hw11` does not end with `1`.
    pub fn ends_with(&self, other: &Self) -> bool {
        self.parts.ends_with(&other.parts)
    }

    /// Whether `other` is inside it, and something follows.
    pub fn has_before_end(&self, other: &Self) -> bool {
        (1..self.len()).any(|end| self.parts[..end].ends_with(&other.parts))
    }

    /// An id of one or two letters is inside many names by chance.
    pub fn is_rare_in_words(&self) -> bool {
        let is_number = |part: &String| part.starts_with(|c: char| c.is_ascii_digit());
        self.len() > 2 || self.parts.iter().any(is_number)
    }
}
