//! Sets of Unicode characters, held as ranges.

use regex_syntax::hir::{ClassUnicode, ClassUnicodeRange};

/// The characters on each side of the surrogates, which are not characters.
const BEFORE_GAP: char = '\u{d7ff}';
const AFTER_GAP: char = '\u{e000}';

/// Where to look for a set's example, the easiest to read first.
const READABLE: [(char, char); 5] = [('a', 'z'), ('0', '9'), ('A', 'Z'), ('!', '~'), (' ', ' ')];

/// Each range is a first and a last character. They are in order and do not touch, so `==` is
/// equality of sets.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct CharSet {
    ranges: Vec<(char, char)>,
}

pub(super) fn successor(c: char) -> Option<char> {
    match c {
        BEFORE_GAP => Some(AFTER_GAP),
        _ => char::from_u32(u32::from(c) + 1),
    }
}

pub(super) fn predecessor(c: char) -> Option<char> {
    match c {
        AFTER_GAP => Some(BEFORE_GAP),
        _ => char::from_u32(u32::from(c).checked_sub(1)?),
    }
}

impl FromIterator<(char, char)> for CharSet {
    fn from_iter<I: IntoIterator<Item = (char, char)>>(ranges: I) -> Self {
        let mut sorted: Vec<(char, char)> = ranges.into_iter().collect();
        sorted.sort_unstable();
        let mut ranges: Vec<(char, char)> = Vec::new();
        for (first, last) in sorted {
            match ranges.last_mut() {
                Some((_, end)) if successor(*end).is_none_or(|next| first <= next) => {
                    *end = last.max(*end);
                }
                _ => ranges.push((first, last)),
            }
        }
        Self { ranges }
    }
}

impl From<char> for CharSet {
    fn from(c: char) -> Self {
        Self::from_iter([(c, c)])
    }
}

impl From<&ClassUnicode> for CharSet {
    fn from(class: &ClassUnicode) -> Self {
        let ranges = class.iter().map(|range| (range.start(), range.end()));
        ranges.collect()
    }
}

impl CharSet {
    pub fn all() -> Self {
        Self::from_iter([('\0', char::MAX)])
    }

    pub fn ranges(&self) -> impl ExactSizeIterator<Item = (char, char)> + '_ {
        self.ranges.iter().copied()
    }

    pub fn contains(&self, c: char) -> bool {
        self.first_within(c, c).is_some()
    }

    /// The least member from `low` to `high`.
    fn first_within(&self, low: char, high: char) -> Option<char> {
        let at = self.ranges.partition_point(|&(_, last)| last < low);
        let &(first, _) = self.ranges.get(at)?;
        (first <= high).then_some(first.max(low))
    }

    pub fn complement(&self) -> Self {
        let mut ranges = Vec::new();
        let mut gap_start = Some('\0');
        for (first, last) in self.ranges() {
            ranges.extend(gap_start.zip(predecessor(first)));
            gap_start = successor(last);
        }
        ranges.extend(gap_start.map(|start| (start, char::MAX)));
        Self { ranges }
    }

    /// With the other case of each ASCII letter.
    pub fn in_both_ascii_cases(&self) -> Self {
        let has_either = |c: &char| self.contains(*c) || self.contains(c.to_ascii_uppercase());
        let letters = ('a'..='z').filter(has_either);
        let both = letters.flat_map(|c| [c, c.to_ascii_uppercase()]);
        self.ranges().chain(both.map(|c| (c, c))).collect()
    }

    /// With all that Unicode's simple case folding makes equal to a member.
    pub fn in_all_cases(&self) -> Self {
        let ranges = self.ranges();
        let ranges = ranges.map(|(first, last)| ClassUnicodeRange::new(first, last));
        let mut class = ClassUnicode::new(ranges);
        class.case_fold_simple();
        Self::from(&class)
    }

    /// The member that stands for the set in a word: a printable one, if there is any.
    pub fn example(&self) -> Option<char> {
        let mut readable = READABLE.into_iter();
        let members = || self.ranges().flat_map(|(first, last)| first..=last);
        let is_printable = |c: &char| c.escape_debug().len() == 1;
        readable
            .find_map(|(low, high)| self.first_within(low, high))
            .or_else(|| members().find(is_printable))
            .or_else(|| members().next())
    }

    /// The set as a pattern writes it: `a`, `[.]`, `[0-9]` or `[^\n]`.
    pub fn label(&self) -> String {
        if let [(first, last)] = self.ranges[..] {
            if first == last && first.is_ascii_alphanumeric() {
                return first.to_string();
            }
            if (first, last) == ('\0', char::MAX) {
                return r"[\s\S]".to_owned();
            }
        }
        if self.contains(char::MAX) {
            format!("[^{}]", self.complement().listed())
        } else {
            format!("[{}]", self.listed())
        }
    }

    /// What stands between the brackets of a class.
    fn listed(&self) -> String {
        let mut text = String::new();
        for (first, last) in self.ranges() {
            push_member(first, &mut text);
            if first == last {
                continue;
            }
            if successor(first) != Some(last) {
                text.push('-');
            }
            push_member(last, &mut text);
        }
        text
    }
}

fn push_member(c: char, text: &mut String) {
    match c {
        '\\' | '[' | ']' | '^' | '-' => text.extend(['\\', c]),
        '\t' | '\n' | '\r' => text.extend(c.escape_default()),
        ' '..='~' => text.push(c),
        // Latin, Greek and Cyrillic letters, which no reader's normalization changes.
        'À'..='ɏ' | 'Α'..='ӿ' if c.is_alphabetic() => text.push(c),
        _ => text.push_str(&format!("\\x{{{:X}}}", u32::from(c))),
    }
}
