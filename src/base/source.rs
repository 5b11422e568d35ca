//! A decoded file, and places in it.

use super::{Diagnostic, Error, Span};

/// How many characters of a long line are shown on each side of a fault.
const CONTEXT: usize = 60;

/// A place in a file, with as much of its line as is worth showing.
#[derive(Clone, Debug)]
pub(crate) struct Place {
    pub line: usize,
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
        if diagnostic.file.is_none() {
            diagnostic.file = Some(self.name.clone());
            diagnostic.place = diagnostic
                .span
                .clone()
                .map(|span| Box::new(self.place(span)));
        }
    }

    pub fn blame(&self, error: Error) -> Error {
        error.map(|diagnostic| self.locate(diagnostic))
    }

    fn place(&self, span: Span) -> Place {
        let (before, after) = self
            .text
            .split_at(self.text.floor_char_boundary(span.start));
        let head = before.rsplit('\n').next().unwrap_or_default();
        let line = after.split('\n').next().unwrap_or_default();
        let (fault, tail) = line.split_at(line.floor_char_boundary(span.len().min(CONTEXT)));
        let shown = |c: char| {
            if super::text::is_unprintable(c) && c != '\t' {
                '\u{fffd}'
            } else {
                c
            }
        };

        let column = head.chars().count();
        let mut excerpt = String::from(if column > CONTEXT { "…" } else { "" });
        excerpt.extend(head.chars().skip(column.saturating_sub(CONTEXT)).map(shown));
        let start = excerpt.len();
        excerpt.extend(fault.chars().map(shown));
        let underline = start..excerpt.len();
        excerpt.extend(super::text::clip(tail, CONTEXT).chars().map(shown));
        Place {
            line: before.bytes().filter(|&byte| byte == b'\n').count() + 1,
            column: column + 1,
            excerpt,
            underline,
        }
    }
}
