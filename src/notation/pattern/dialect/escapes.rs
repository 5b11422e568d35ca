//! What follows a backslash.

use super::{REFERENCE_HELP, Speller};
use crate::base::Result;

/// An octal escape has at most this many digits.
const OCTAL_DIGITS: usize = 3;

impl<'a> Speller<'a> {
    /// The digits that come next and could be one octal escape.
    fn octal_digits(&self) -> &'a str {
        let rest = self.rest();
        let digits = rest
            .chars()
            .take(OCTAL_DIGITS)
            .take_while(|c| c.is_digit(8));
        &rest[..digits.count()]
    }

    /// What follows `\` outside a class.
    pub(super) fn escape(&mut self) -> Result<()> {
        let is_reference = match self.rest().chars().next() {
            Some('1'..='9') => self.octal_digits().len() < OCTAL_DIGITS,
            Some('k' | 'g') => true,
            _ => false,
        };
        if is_reference {
            self.next_char();
            return Err(self.refuse("a back-reference", REFERENCE_HELP));
        }
        if ["b{start", "b{end"]
            .iter()
            .any(|name| self.rest().starts_with(name))
        {
            self.take_through("}");
            return Err(self.refuse("a one-sided word boundary", "write \\b"));
        }
        if self.eat("Z") {
            self.warn(
                "`\\Z` is read as the very end, as in Python",
                "PCRE lets a last line feed follow it; write \\z or \\n?\\z",
            );
            self.write("\\z");
        } else if self.eat("Q") {
            for c in self.take_through("\\E").chars() {
                self.write_literal(c);
            }
        } else {
            if self.rest().starts_with(['<', '>']) {
                self.warn(
                    "`\\<` and `\\>` are read as the characters",
                    "to Rust they are word boundaries; write \\b, or leave out the \\",
                );
            }
            self.common_escape()?;
        }
        Ok(())
    }

    /// What follows `\`, where it means the same inside a class and outside.
    pub(super) fn common_escape(&mut self) -> Result<()> {
        let octal = self.octal_digits();
        if let Some(c) = u32::from_str_radix(octal, 8).ok().and_then(char::from_u32) {
            self.at += octal.len();
            self.write_literal(c);
            return Ok(());
        }
        let Some(c) = self.next_char() else {
            return Err(self.error("nothing follows this `\\`", "write the character as \\\\"));
        };
        if !c.is_ascii_alphanumeric() {
            self.write_literal(c);
            return Ok(());
        }
        let takes_argument = matches!(c, 'x' | 'u' | 'U' | 'p' | 'P');
        if takes_argument && self.eat("{") {
            self.take_through("}");
        } else if takes_argument {
            self.short_argument(c)?;
        }
        self.write(self.typed());
        Ok(())
    }

    /// Reads the digits of `\x41` or `\u0041`, or the letter of `\pL`.
    fn short_argument(&mut self, escape: char) -> Result<()> {
        let length = match escape {
            'x' => 2,
            'u' => 4,
            'U' => 8,
            _ => 1,
        };
        for _ in 0..length {
            if !self.next_char().is_some_and(|c| c.is_ascii_alphanumeric()) {
                let help = "write it as \\x41, \\u0041, \\x{1F600} or \\p{Greek}";
                return Err(self.error("this escape is cut short", help));
            }
        }
        Ok(())
    }
}
