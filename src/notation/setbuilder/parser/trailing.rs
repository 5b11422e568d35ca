//! Quantifiers that follow their body, as in `n = 2k for some k` and `w[i] = 0 for all i`.
//!
//! The body cannot be read before its variables are known, so the quantifier is looked for first.

use super::state::{Parsed, Parser};
use crate::notation::setbuilder::Condition;

/// After one of these, `for all` begins a condition and ends none.
const OPENERS: [&str; 6] = [" and", " or", " not", " implies", " that", " with"];

/// Where the body of a trailing quantifier stands.
#[derive(Clone, Copy)]
pub(super) struct EarlierBody {
    start: usize,
    /// The place of the `for`.
    end: usize,
}

impl Parser<'_> {
    /// `trailing = implication "for" ("some" | "all" | "every" | "each") head`, if the text up to
    /// the next comma is one.
    pub(super) fn trailing_quantifier(&mut self) -> Parsed<Option<Condition>> {
        let start = self.cursor.at;
        if let Some(offset) = place_of_for(self.cursor.rest()) {
            let end = start + offset;
            self.cursor.at = end;
            if let Some(quantifier) = self.quantifier() {
                let body = Some(EarlierBody { start, end });
                let rule = |parser: &mut Self| parser.variables_of_any_kind(quantifier, body);
                // What is not read here may be one of the looser forms of `test_for_some`.
                if let Some(condition) = self.attempt(|parser| parser.nested(rule))? {
                    return Ok(Some(condition));
                }
            }
            self.cursor.at = start;
        }
        Ok(None)
    }

    /// Goes back to read `body`, and returns here.
    pub(super) fn earlier_body(&mut self, body: EarlierBody) -> Parsed<Condition> {
        let here = std::mem::replace(&mut self.cursor.at, body.start);
        // No rule reads past a closing brace.
        let covered = self.cursor.overwrite(body.end, '}');
        let condition = self.implication();
        self.cursor.overwrite(body.end, covered);
        let condition = condition?;
        if !self
            .cursor
            .text_between(self.cursor.at.min(body.end), body.end)
            .is_empty()
            || self.cursor.at > body.end
        {
            return self.expected("`and`, `or` or `for`", "look for a slip just before");
        }
        self.cursor.at = here;
        Ok(condition)
    }
}

/// The first `for` that follows a condition, outside brackets and before any comma or colon.
fn place_of_for(text: &[char]) -> Option<usize> {
    let mut depth: usize = 0;
    for (at, c) in text.iter().enumerate() {
        match c {
            '(' | '{' | '[' => depth += 1,
            ')' | '}' | ']' => depth = depth.checked_sub(1)?,
            ',' | ';' | ':' if depth == 0 => return None,
            ' ' if depth == 0 && text[at + 1..].starts_with(&['f', 'o', 'r', ' ']) => {
                let before: String = std::iter::once(&' ').chain(&text[..at]).collect();
                let before = before.trim_end();
                let begins = before.is_empty() || OPENERS.iter().any(|word| before.ends_with(word));
                return (!begins).then_some(at + 1);
            }
            _ => {}
        }
    }
    None
}
