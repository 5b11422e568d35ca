//! Refusing deep brackets before the parser sees them.

use crate::base::{Error, Result, Span};

/// Below serde_yaml's own limit of 128, which it applies only after a scan that is quadratic in the
/// depth.
const DEEPEST: usize = 100;

/// Only a parser can tell which quotes count, so both readings of them are tried.
pub(super) fn check(text: &str) -> Result<()> {
    for reach in [QuoteReach::AcrossLines, QuoteReach::ToEndOfLine] {
        let mut counter = BracketCounter::new(reach);
        for (at, byte) in text.bytes().enumerate() {
            counter.read(byte);
            if counter.depth > DEEPEST {
                return Err(too_deep(at..at + 1));
            }
        }
        // The readings differ only from a quote that is open at the end of a line.
        if !counter.has_quoted_line_end {
            break;
        }
    }
    Ok(())
}

pub(super) fn too_deep(span: Span) -> Error {
    let message =
        format!("lists and maps are nested more than {DEEPEST} deep here, which is the limit");
    Error::at(span, message).help("look for brackets that are never closed")
}

/// How far a quote reaches if it is not closed on its line.
#[derive(Clone, Copy, PartialEq)]
enum QuoteReach {
    AcrossLines,
    ToEndOfLine,
}

#[derive(Clone, Copy)]
enum YamlRegion {
    /// Only here do brackets count.
    Bare,
    Comment,
    /// After this opening quote.
    Quoted(u8),
}

struct BracketCounter {
    reach: QuoteReach,
    region: YamlRegion,
    /// How many brackets are open.
    depth: usize,
    /// The byte before the current one.
    before: u8,
    /// The last byte that was neither a space nor a tab.
    last_nonblank: u8,
    has_quoted_line_end: bool,
}

impl BracketCounter {
    fn new(reach: QuoteReach) -> Self {
        Self {
            reach,
            region: YamlRegion::Bare,
            depth: 0,
            before: b'\n',
            last_nonblank: b'\n',
            has_quoted_line_end: false,
        }
    }

    fn read(&mut self, byte: u8) {
        match self.region {
            YamlRegion::Bare => self.read_bare(byte),
            YamlRegion::Comment if byte == b'\n' => self.region = YamlRegion::Bare,
            YamlRegion::Quoted(quote) if self.ends_quote(quote, byte) => {
                self.region = YamlRegion::Bare;
            }
            YamlRegion::Quoted(_) => self.has_quoted_line_end |= byte == b'\n',
            YamlRegion::Comment => {}
        }
        // An escaped backslash escapes nothing, so an ordinary byte stands in for it.
        let is_escaped_backslash = self.before == b'\\' && byte == b'\\';
        self.before = if is_escaped_backslash { b'_' } else { byte };
        if byte != b' ' && byte != b'\t' {
            self.last_nonblank = byte;
        }
    }

    fn read_bare(&mut self, byte: u8) {
        match byte {
            // A doubled quote closes the text and opens it again.
            b'"' | b'\'' if self.value_may_begin() || self.before == byte => {
                self.region = YamlRegion::Quoted(byte);
            }
            b'#' if self.before.is_ascii_whitespace() => self.region = YamlRegion::Comment,
            b'[' | b'{' if self.bracket_counts() => self.depth += 1,
            b']' | b'}' => self.depth = self.depth.saturating_sub(1),
            _ => {}
        }
    }

    fn ends_quote(&self, quote: u8, byte: u8) -> bool {
        if byte == b'\n' {
            return self.reach == QuoteReach::ToEndOfLine;
        }
        let is_escaped = quote == b'"' && self.before == b'\\';
        byte == quote && !is_escaped
    }

    fn value_may_begin(&self) -> bool {
        b"\n[{,:-?".contains(&self.last_nonblank)
    }

    /// Whether a bracket here may open a list or a map, and is not just a part of a plain text.
    fn bracket_counts(&self) -> bool {
        // The word before it may be an anchor or a tag, but the arrow of a grammar is neither.
        let follows_word = self.before == b' ' && self.last_nonblank != b'>';
        self.depth > 0 || self.value_may_begin() || follows_word
    }
}
