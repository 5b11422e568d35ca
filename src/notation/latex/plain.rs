//! Rewritten text that knows where each of its parts was typed.

use crate::base::Span;

/// The type that text is printed in, as far as that tells prose from formulas.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) enum Face {
    /// Outside all markup.
    #[default]
    Bare,
    /// In `\text` and its like.
    Text,
    /// One letter in the type of prose, as in `\mathrm{a}`.
    Upright,
    /// Between dollars.
    Dollars,
    /// In italic, bold or typewriter type, or the word for a sign such as `\land`.
    SetOff,
}

/// A stretch of plain text, which runs to the start of the next.
struct Part {
    start: usize,
    typed: Span,
    /// Whether it is the typed text itself, so that each byte has an origin of its own.
    is_copy: bool,
    face: Face,
}

#[derive(Default)]
pub(super) struct Plain {
    text: String,
    parts: Vec<Part>,
    /// The face of what is added next.
    pub face: Face,
}

impl Plain {
    pub fn text(&self) -> &str {
        &self.text
    }

    pub fn len(&self) -> usize {
        self.text.len()
    }

    /// Adds `text`, which was typed just so at the offset `from`.
    pub fn copy(&mut self, text: &str, from: usize) {
        let end = from + text.len();
        match self.parts.last_mut() {
            Some(last) if last.is_copy && last.typed.end == from && last.face == self.face => {
                last.typed.end = end;
            }
            _ => self.parts.push(Part {
                start: self.text.len(),
                typed: from..end,
                is_copy: true,
                face: self.face,
            }),
        }
        self.text.push_str(text);
    }

    /// Adds `text` in place of what was typed at `typed`.
    pub fn put(&mut self, text: &str, typed: Span) {
        if text.is_empty() {
            return;
        }
        self.parts.push(Part {
            start: self.text.len(),
            typed,
            is_copy: false,
            face: self.face,
        });
        self.text.push_str(text);
    }

    pub fn truncate(&mut self, length: usize) {
        let length = self.text.floor_char_boundary(length);
        self.text.truncate(length);
        let kept = self.parts.partition_point(|part| part.start < length);
        self.parts.truncate(kept);
        if let Some(last) = self.parts.last_mut()
            && last.is_copy
        {
            last.typed.end = last.typed.start + (self.text.len() - last.start);
        }
    }

    /// Removes the spaces at the end.
    pub fn trim_end(&mut self) {
        self.truncate(self.text.trim_end_matches(' ').len());
    }

    /// Where `span` of the plain text comes from, in a typed text of `typed_length` bytes.
    pub fn typed_span(&self, span: &Span, typed_length: usize) -> Span {
        let end_of_text = typed_length..typed_length;
        let start = self.origin(span.start).unwrap_or(end_of_text.clone()).start;
        if span.is_empty() {
            return start..start;
        }
        let end = self.origin(span.end - 1).unwrap_or(end_of_text).end;
        start..end.max(start)
    }

    pub fn face_at(&self, offset: usize) -> Face {
        self.part_at(offset).map_or(Face::Bare, |part| part.face)
    }

    fn part_at(&self, offset: usize) -> Option<&Part> {
        let up_to = self.parts.partition_point(|part| part.start <= offset);
        self.parts[..up_to].last()
    }

    /// The typed text behind the byte at `offset`, if there is such a byte.
    fn origin(&self, offset: usize) -> Option<Span> {
        if offset >= self.text.len() {
            return None;
        }
        let part = self.part_at(offset)?;
        if !part.is_copy {
            return Some(part.typed.clone());
        }
        let start = part.typed.start + (offset - part.start);
        Some(start..start + 1)
    }
}
