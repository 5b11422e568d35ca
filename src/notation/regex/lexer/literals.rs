//! Operands within which operators are symbols: classes such as `[^a-c]`, and quoted text.

use super::Lexer;
use crate::base::Result;
use crate::base::limits::RANGE;
use crate::base::text::straight;
use crate::notation::outside_alphabet;
use crate::notation::regex::Regex;
use crate::notation::regex::token::Token;

impl Lexer<'_> {
    /// What follows `[`.
    pub(super) fn class(&mut self) -> Result<Token> {
        let negated = self.eat("^");
        let mut letters = Vec::new();
        loop {
            self.take_while(char::is_whitespace);
            if self.eat("]") {
                return Ok(Token::Operand(Regex::Class { negated, letters }));
            }
            if self.rest().starts_with(',') && !self.is_stated(',') {
                self.warn(
                    "the comma in this class is read as a symbol",
                    "list symbols with nothing between: [ab]",
                );
            }
            self.class_range(&mut letters)?;
        }
    }

    /// Reads a symbol or a range such as `a-c`, and adds it to `letters`.
    fn class_range(&mut self, letters: &mut Vec<char>) -> Result<()> {
        let first = self.class_member()?;
        // A hyphen at the end of the class is a symbol.
        let mut ahead = self.rest().chars().map(straight);
        let is_range = ahead.next() == Some('-') && ahead.next() != Some(']');
        let last = if is_range {
            self.next_char();
            self.class_member()?
        } else {
            first
        };
        if last < first || letters.len() + (last as usize - first as usize) >= RANGE {
            let message = format!(
                "the range {first}-{last} runs backwards, or is over the limit of {RANGE} symbols"
            );
            return Err(self.error(&message, "write a range as [a-c], and a hyphen as \\-"));
        }
        for letter in first..=last {
            self.require_symbol(letter)?;
            letters.push(letter);
        }
        Ok(())
    }

    fn class_member(&mut self) -> Result<char> {
        self.eat("\\");
        self.next_char().ok_or_else(|| {
            self.error(
                "this `[` is never closed",
                "add `]`, or write the symbol as \\[",
            )
        })
    }

    /// What follows `'`.
    pub(super) fn quoted(&mut self) -> Result<Token> {
        let text = self.text_until_quote()?;
        self.require_spellable(&text)?;
        Ok(Token::Operand(Regex::Quoted(text)))
    }

    fn text_until_quote(&mut self) -> Result<String> {
        // A curly quote closes only a curly one, so that it can be a symbol in straight quotes.
        let is_curly = !self.text[self.span()].is_ascii();
        let mut text = String::new();
        let mut is_escaped = false;
        while let Some(c) = self.next_char() {
            if is_escaped {
                text.push(c);
                is_escaped = false;
            } else if c == '\'' || (is_curly && straight(c) == '\'') {
                return Ok(text);
            } else if c == '\\' && self.is_at_escapable() {
                is_escaped = true;
            } else {
                text.push(c);
            }
        }
        Err(self.error(
            "this quote is never closed",
            "add `'`, or write the symbol as \\'",
        ))
    }

    /// Whether a backslash escapes what comes next. It does not if that would leave the quote open,
    /// so `'\'` is a backslash.
    fn is_at_escapable(&self) -> bool {
        let after = self.rest().strip_prefix(['\'', '\\']);
        after.is_some_and(|after| after.contains('\''))
    }

    /// Fails unless `text` is one symbol of the stated alphabet, or each of its characters is.
    fn require_spellable(&self, text: &str) -> Result<()> {
        let Some(alphabet) = self.syntax.alphabet else {
            return Ok(());
        };
        if alphabet.contains(text) {
            return Ok(());
        }
        match text.chars().find(|&c| !self.is_stated(c)) {
            None => Ok(()),
            // Where symbols are long, the text was most likely meant as one.
            Some(_) if alphabet.is_spaced() => Err(outside_alphabet(self.span(), text, alphabet)),
            Some(stray) => self.require_symbol(stray),
        }
    }
}
