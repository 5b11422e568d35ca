//! Counts of repetitions: `a{2,5}`, `a^3`, `a^*` and `a³`.

use super::Lexer;
use crate::base::Result;
use crate::base::limits::REGEX_SIZE;
use crate::base::text::{quoted, straight};
use crate::notation::from_superscript;
use crate::notation::regex::token::Token;

impl Lexer<'_> {
    /// What follows `{`: `2}`, `2,}` or `2,5}`.
    pub(super) fn count(&mut self) -> Result<Token> {
        let inside = self.take_while(|c| c != '}');
        if !self.eat("}") {
            return Err(self.error(
                "this `{` is never closed",
                "write a count as {2}, {2,} or {2,5}, and the symbol as \\{",
            ));
        }
        let Some((least, most)) = inside.split_once(',') else {
            return self.exactly(inside.trim());
        };
        let least = self.number(least.trim())?;
        let most = match most.trim() {
            "" => None,
            digits => Some(self.number(digits)?),
        };
        if most.is_some_and(|most| most < least) {
            return Err(self.error(
                "this count runs backwards",
                "put the smaller number first; a set of symbols is (0|1)",
            ));
        }
        Ok(Token::Repeat { least, most })
    }

    /// What follows `^`, which may be in curly or round brackets.
    pub(super) fn exponent(&mut self) -> Result<Token> {
        let close = if self.eat("{") {
            "}"
        } else if self.eat("(") {
            ")"
        } else {
            return self.bare_exponent();
        };
        let token = self.bare_exponent()?;
        if !self.eat(close) {
            return Err(self.error("this exponent is not closed", &format!("add `{close}`")));
        }
        Ok(token)
    }

    /// `*`, `+` or a number.
    fn bare_exponent(&mut self) -> Result<Token> {
        let token = match self.rest().chars().next().map(straight) {
            Some('*') => Token::STAR,
            Some('+') => Token::ONE_OR_MORE,
            _ => {
                let digits = self.take_while(|c| c.is_ascii_digit());
                return self.exactly(digits);
            }
        };
        self.next_char();
        Ok(token)
    }

    /// A run of superscripts, of which the first has been read.
    pub(super) fn superscript(&mut self) -> Result<Token> {
        self.at = self.start;
        let raised = self.take_while(|c| from_superscript(c).is_some());
        let digits: String = raised.chars().filter_map(from_superscript).collect();
        self.exactly(&digits)
    }

    fn exactly(&self, digits: &str) -> Result<Token> {
        let count = self.number(digits)?;
        Ok(Token::Repeat {
            least: count,
            most: Some(count),
        })
    }

    fn number(&self, digits: &str) -> Result<u64> {
        if digits.is_empty() || !digits.bytes().all(|byte| byte.is_ascii_digit()) {
            let message = format!("{} is not a count", quoted(&self.text[self.span()]));
            let help = "write a{3}, a{2,5}, a^3, a^* or a^+; \
                        a set of symbols is (a|b), and a^n needs a set-builder";
            return Err(self.error(&message, help));
        }
        match digits.parse() {
            Ok(count) if count <= REGEX_SIZE => Ok(count),
            _ => Err(self.error(
                &format!("this count is over the limit of {REGEX_SIZE}"),
                "use a smaller count, or a set-builder",
            )),
        }
    }
}
