//! A decoded file, and places in it.

use super::text::{clip, is_unprintable};
use super::{Diagnostic, Error, Span};

/// How many characters of a long line are shown on each side of a fault.
const CONTEXT: usize = 60;

/// A place in a file, with as much of its line as is worth showing.
#[derive(Clone, Debug)]
pub(crate) struct Place {
    /// Counted from 1.
    pub line: usize,
    /// In characters, counted from 1.
    pub column: usize,
    pub excerpt: String,
    /// The fault, in bytes of `excerpt`.
    pub underline: Span,
}

#[derive(Debug)]
pub(crate) struct Source {
    pub name: String,
    pub text: String,
}

impl Source {
    /// Fills in the file and the place, unless the diagnostic is about another file.
    pub fn locate(&self, diagnostic: &mut Diagnostic) {
        if diagnostic.file.is_some() {
            return;
        }
        diagnostic.file = Some(self.name.clone());
        let place = diagnostic.span.clone().map(|span| self.place(span));
        diagnostic.place = place.map(Box::new);
    }

    /// `error` with each of its diagnostics located.
    pub fn blame(&self, error: Error) -> Error {
        error.map(|diagnostic| self.locate(diagnostic))
    }

    /// `span` may lie past the end of the text, or inside a character.
    fn place(&self, span: Span) -> Place {
        let start = self.text.floor_char_boundary(span.start);
        let (before, after) = self.text.split_at(start);

        // The line is `head`, `fault` and `tail`.
        let head = before.rsplit('\n').next().unwrap_or_default();
        let rest_of_line = after.split('\n').next().unwrap_or_default();
        let fault_length = rest_of_line.floor_char_boundary(span.len().min(CONTEXT));
        let (fault, tail) = rest_of_line.split_at(fault_length);

        let head_length = head.chars().count();
        let hidden = head_length.saturating_sub(CONTEXT);
        let mut excerpt = String::new();
        if hidden > 0 {
            excerpt.push('…');
        }
        excerpt.extend(head.chars().skip(hidden).map(shown));
        let underline_start = excerpt.len();
        excerpt.extend(fault.chars().map(shown));
        let underline = underline_start..excerpt.len();
        excerpt.extend(clip(tail, CONTEXT).chars().map(shown));

        let lines_before = before.bytes().filter(|&byte| byte == b'\n').count();
        Place {
            line: lines_before + 1,
            column: head_length + 1,
            excerpt,
            underline,
        }
    }
}

/// What stands for `c` in an excerpt: one character, so that columns stay as they are.
fn shown(c: char) -> char {
    if is_unprintable(c) && c != '\t' {
        char::REPLACEMENT_CHARACTER
    } else {
        c
    }
}
