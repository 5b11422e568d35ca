//! The texts between what was typed and what is parsed, each rewritten from the one before.

use super::plain::{Face, Plain};
use crate::base::{Diagnostic, Notes, Result, Span};

pub(super) struct Layers<'a> {
    typed: &'a str,
    rewritten: Vec<Plain>,
}

impl<'a> Layers<'a> {
    pub fn new(typed: &'a str) -> Self {
        Self {
            typed,
            rewritten: Vec::new(),
        }
    }

    /// The latest text.
    pub fn text(&self) -> &str {
        self.rewritten.last().map_or(self.typed, Plain::text)
    }

    /// Adds a text that was rewritten from the latest.
    pub fn push(&mut self, plain: Plain) {
        self.rewritten.push(plain);
    }

    /// Runs `read` on the latest text, and moves all that it says into the typed text.
    pub fn read<T>(
        &self,
        notes: &mut Notes,
        read: impl FnOnce(&str, &mut Notes) -> Result<T>,
    ) -> Result<T> {
        let move_back = |note: &mut Diagnostic| {
            if let Some(span) = &mut note.span {
                *span = self.typed_span(span);
            }
        };
        let mut inner = Notes::default();
        let result = read(self.text(), &mut inner);
        let result = inner.finish(result).map_err(|error| error.map(move_back));
        for mut warning in inner.warnings {
            move_back(&mut warning);
            notes.warn(warning);
        }
        result
    }

    /// Where `span` of the latest text was typed.
    pub fn typed_span(&self, span: &Span) -> Span {
        let mut span = span.clone();
        for (index, plain) in self.rewritten.iter().enumerate().rev() {
            span = plain.typed_span(&span, self.length_before(index));
        }
        span
    }

    /// The face of the byte at `offset` of the latest text. The earliest markup decides it.
    pub fn face(&self, mut offset: usize) -> Face {
        let mut face = Face::Bare;
        for (index, plain) in self.rewritten.iter().enumerate().rev() {
            if plain.face_at(offset) != Face::Bare {
                face = plain.face_at(offset);
            }
            let origin = plain.typed_span(&(offset..offset), self.length_before(index));
            offset = origin.start;
        }
        face
    }

    /// The length of the text that the layer at `index` was rewritten from.
    fn length_before(&self, index: usize) -> usize {
        let before = self.rewritten[..index].last();
        before.map_or(self.typed.len(), Plain::len)
    }
}
