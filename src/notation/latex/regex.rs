//! LaTeX in a regex. There a backslash also makes a symbol of any one character, so `\{` or `\,`
//! is LaTeX only where it cannot be that symbol.

use super::commands::{self, leading_name};
use super::rewriter::{DELIMITERS, Rewriter, SPACING};
use crate::base::Result;
use crate::base::text::straight;

/// The signs of commands that have a meaning in a regex.
const OPERATORS: &str = "ε∅Σ∪∩·∘*|~¬";

impl Rewriter<'_> {
    pub(super) fn step_in_regex(&mut self, next: char) -> Result<()> {
        let is_own_sign = !next.is_ascii() && self.is_stated(next);
        match straight(next) {
            '\\' => return self.backslash_in_regex(),
            '^' if next == '^' => return self.exponent_in_regex(),
            '\'' if !is_own_sign => self.copy(quoted_length(self.rest())),
            '[' => self.copy(class_length(self.rest())),
            '$' if self.is_markup('$') && self.is_in_dollars() => self.at += next.len_utf8(),
            _ => self.copy(next.len_utf8()),
        }
        Ok(())
    }

    /// A `$` at the end alone is a programmer's anchor, and is not to be passed over.
    fn is_in_dollars(&self) -> bool {
        self.typed.trim_start().starts_with('$')
    }

    fn backslash_in_regex(&mut self) -> Result<()> {
        let name = leading_name(&self.rest()[1..]);
        if name.len() > 1 && !self.escapes_one_letter(name) {
            return self.command();
        }
        let start = self.at;
        match self.second() {
            Some('{') if self.is_markup('{') => {
                self.at += 2;
                return self.nested(|rewriter| rewriter.set_of_words(start));
            }
            Some(sign) if SPACING.contains(sign) && self.is_markup(sign) => self.replace(2, " "),
            Some(sign) if self.delimits_regex(sign) => self.at += 2,
            escaped => self.copy(1 + escaped.map_or(0, char::len_utf8)),
        }
        Ok(())
    }

    /// Whether the backslash before `name` belongs to its first letter alone, as in `\bcat`. The
    /// lexer warns of such an escape.
    fn escapes_one_letter(&self, name: &str) -> bool {
        let is_command =
            commands::find(name).is_some() || commands::everyday_prefix(name).is_some();
        if self.shows_latex || is_command {
            return false;
        }
        let is_programmers = name.starts_with(|c: char| "bdsw".contains(c.to_ascii_lowercase()));
        is_programmers || name.len() == 2 || name.chars().all(|c| self.is_stated(c))
    }

    /// Whether the backslash that comes next and `sign` open or close a formula that is all of
    /// the regex.
    fn delimits_regex(&self, sign: char) -> bool {
        if !DELIMITERS.contains(sign) || !self.is_markup(sign) {
            return false;
        }
        let whole = self.typed.trim();
        let is_wrapped = [("\\(", "\\)"), ("\\[", "\\]")]
            .iter()
            .any(|(open, close)| whole.starts_with(open) && whole.ends_with(close));
        is_wrapped && (self.typed[..self.at].trim().is_empty() || self.rest().trim().len() == 2)
    }

    fn exponent_in_regex(&mut self) -> Result<()> {
        let start = self.at;
        let kept = self.plain.len();
        let exponent = self.script()?;
        if matches!(exponent.as_str(), "*" | "+") {
            self.redo(kept, &format!("^{exponent}"), start);
        }
        Ok(())
    }

    /// The rest of `\{a, b\}`, which began at `start`.
    fn set_of_words(&mut self, start: usize) -> Result<()> {
        let kept = self.plain.len();
        self.put("(", start);
        while let Some(next) = self.peek() {
            let before = self.at;
            if self.eat("\\}") || self.eat("\\rbrace") {
                self.put(")", before);
                self.write_as_class(kept, start);
                return Ok(());
            }
            if next == ',' {
                self.replace(1, "|");
            } else {
                self.step(next)?;
            }
        }
        self.refuse(start, "is never closed", "end the set with \\}")
    }

    /// Turns the union after the first `kept` bytes into a class, if it is one. Unlike a union, a
    /// class has no bearing on how `+` is read.
    fn write_as_class(&mut self, kept: usize, start: usize) {
        let union = self.plain.text().get(kept..).unwrap_or_default();
        let inside = union.get(1..union.len().saturating_sub(1));
        let members: Vec<&str> = inside
            .unwrap_or_default()
            .split('|')
            .map(str::trim)
            .collect();
        let is_letter =
            |member: &&str| matches!(member.as_bytes(), [c] if c.is_ascii_alphanumeric());
        if members == [""] {
            self.redo(kept, "∅", start);
        } else if members.iter().all(is_letter) {
            let class = format!("[{}]", members.concat());
            self.redo(kept, &class, start);
        }
    }

    pub(super) fn sign_in_regex(&mut self, sign: char, start: usize) -> Result<()> {
        match sign {
            // The command is the empty word even where ε is a symbol.
            'ε' if self.is_stated('ε') => self.put("()", start),
            '{' => return self.set_of_words(start),
            'φ' if !self.is_stated('φ') => {
                let message = "this φ is read as the empty set";
                self.warn(start, message, "write \\emptyset, or state φ as a symbol");
                self.put("∅", start);
            }
            _ if OPERATORS.contains(sign) || self.is_stated(sign) || sign.is_lowercase() => {
                self.put(&sign.to_string(), start);
            }
            _ => return self.refuse_here(start),
        }
        Ok(())
    }
}

/// The length of the class that `text` starts with.
fn class_length(text: &str) -> usize {
    let mut chars = text.char_indices();
    while let Some((offset, c)) = chars.next() {
        if c == ']' {
            return offset + 1;
        }
        if c == '\\' {
            chars.next();
        }
    }
    text.len()
}

/// The length of the quoted text that `text` starts with. It ends where the lexer ends it.
fn quoted_length(text: &str) -> usize {
    let is_curly = !text.starts_with('\'');
    let mut chars = text.char_indices().skip(1);
    while let Some((offset, c)) = chars.next() {
        let end = offset + c.len_utf8();
        if c == '\'' || (is_curly && straight(c) == '\'') {
            return end;
        }
        if c == '\\'
            && let Some(after) = text[end..].strip_prefix(['\'', '\\'])
            && after.contains('\'')
        {
            chars.next();
        }
    }
    text.len()
}
