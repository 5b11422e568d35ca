//! Classes such as `[^a-z\d]`. They do not nest, and have no operators but the `-` of a range.

use regex_syntax::ast::ClassAsciiKind;

use super::Speller;
use crate::base::Result;

/// How the members begin that are sets, and so cannot be an end of a range.
const SET_ESCAPES: [&str; 8] = [r"\d", r"\D", r"\s", r"\S", r"\w", r"\W", r"\p", r"\P"];

/// The POSIX class such as `[:alpha:]` that `text` begins with, whether or not its name is known.
fn posix_class(text: &str) -> Option<&str> {
    let name = text.strip_prefix("[:")?;
    let name = name.strip_prefix('^').unwrap_or(name);
    let after_name = name.trim_start_matches(|c: char| c.is_ascii_lowercase());
    let after = after_name.strip_prefix(":]")?;
    (after_name.len() < name.len()).then(|| &text[..text.len() - after.len()])
}

fn begins_with_set(text: &str) -> bool {
    SET_ESCAPES.iter().any(|escape| text.starts_with(escape)) || posix_class(text).is_some()
}

impl Speller<'_> {
    /// What follows `[`.
    pub(super) fn class(&mut self) -> Result<()> {
        let opening = self.start;
        self.eat("^");
        self.write(self.typed());
        if self.rest().starts_with(']') {
            self.warn(
                "a `]` at the start of a class is read as a character",
                "to JavaScript it ends the class; write \\] for it, or [\\s\\S] for any character",
            );
        }
        loop {
            let is_set = begins_with_set(self.rest());
            self.member(opening)?;
            if !is_set && self.is_at_range() {
                self.warn_if_doubled();
                self.eat("-");
                self.write("-");
                self.member(opening)?;
            }
            if self.eat("]") {
                self.write("]");
                return Ok(());
            }
        }
    }

    /// Whether a hyphen comes next, and then a character that can end a range.
    fn is_at_range(&self) -> bool {
        let after = self.rest().strip_prefix('-');
        after.is_some_and(|after| !after.starts_with(']') && !begins_with_set(after))
    }

    fn warn_if_doubled(&mut self) {
        if ["&&", "--", "~~"]
            .iter()
            .any(|pair| self.rest().starts_with(pair))
        {
            self.start = self.at;
            self.warn(
                "`&&`, `--` and `~~` in a class are not read as operations on sets",
                "only Rust has them all; put \\ before a character that stands for itself",
            );
        }
    }

    /// One character or one set, in the class whose `[` is at `opening`.
    fn member(&mut self, opening: usize) -> Result<()> {
        if let Some(class) = posix_class(self.rest()) {
            return self.posix_member(class);
        }
        self.warn_if_doubled();
        match self.begin_token() {
            None => {
                self.start = opening;
                let help = "add the `]`, or write the character as \\[";
                return Err(self.error("this `[` is never closed", help));
            }
            Some('\\') if self.eat("b") => self.write_literal('\u{8}'),
            Some('\\') => self.common_escape()?,
            Some('[') => {
                self.warn(
                    "a `[` in a class is read as a character",
                    "to Rust it begins a class within the class; write \\[",
                );
                self.write_literal('[');
            }
            Some(c) => self.write_literal(c),
        }
        Ok(())
    }

    fn posix_member(&mut self, class: &str) -> Result<()> {
        self.start = self.at;
        self.eat(class);
        let name = class.trim_matches(['[', ':', '^', ']']);
        if ClassAsciiKind::from_name(name).is_none() {
            let help = "use one such as [:alpha:], or write the bracket as \\[";
            return Err(self.error("there is no such POSIX class", help));
        }
        self.warn(
            "this is read as a POSIX class, as in PCRE, Go and Rust",
            "Python and JavaScript have none; list its characters to be sure",
        );
        self.write(class);
        Ok(())
    }
}
