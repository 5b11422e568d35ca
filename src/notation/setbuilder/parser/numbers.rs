//! Arithmetic. Tightest first: `!` and `^`, a number before a variable (`2n`), `*` `mod` `%`, `+` `-`.

use num_bigint::BigInt;

use super::{Failed, Parsed, Parser};
use crate::automata::Word;
use crate::base::Diagnostic;
use crate::base::limits::NESTING;
use crate::base::text::{quoted, suggest};
use crate::notation::setbuilder::{Binary, Num, Pattern, Unary, members};
use crate::notation::too_deep;

const FUNCTIONS: [&str; 11] = [
    "even", "odd", "prime", "gcd", "fib", "val", "map", "exists", "every", "some", "not",
];

impl Parser<'_> {
    pub(super) fn sum(&mut self) -> Parsed<Num> {
        self.sum_with(true)
    }

    /// A sum in which `mod` is an operator, or ends the sum as in a congruence.
    pub(super) fn sum_with(&mut self, has_mod: bool) -> Parsed<Num> {
        let start = self.cursor.at;
        let mut sum = if self.cursor.sees("-") {
            0.into()
        } else {
            self.term(has_mod, None)?
        };
        while let Some(sign) = self.cursor.eat_any(&["+", "-"]) {
            let term = self.term(has_mod, Some(start))?;
            sum = self.combine(
                sum,
                if sign == "+" {
                    Binary::Add
                } else {
                    Binary::Subtract
                },
                term,
            )?;
        }
        Ok(sum)
    }

    /// Joins two numbers, computing what is constant and small.
    fn combine(&mut self, a: Num, operator: Binary, b: Num) -> Parsed<Num> {
        let is_constant = a.as_constant().and(b.as_constant()).is_some();
        let joined = a.binary(operator, b);
        if height(&joined) > NESTING {
            return self.refuse(too_deep(self.cursor.span_from(self.cursor.at)));
        }
        Ok(is_constant
            .then(|| joined.at(0))
            .flatten()
            .map_or(joined, Num::from))
    }

    /// A product. `sum` is where the sum began, if this is not its first term.
    fn term(&mut self, has_mod: bool, sum: Option<usize>) -> Parsed<Num> {
        let start = self.cursor.at;
        let mut product = self.power()?;
        loop {
            let (own, whole) = (
                self.cursor.text_from(start),
                sum.map(|sum| self.cursor.text_from(sum)),
            );
            let Some(sign) = self
                .cursor
                .eat_any(&["*", "%", "mod"][..2 + usize::from(has_mod)])
            else {
                return Ok(product);
            };
            let after = self.cursor.at;
            let factor = self.power()?;
            if let (Some(sum), Some(whole), "mod") = (sum, whole, sign) {
                let (before, modulus) = (
                    &whole[..whole.len() - own.len()],
                    self.cursor.text_from(after),
                );
                let help =
                    format!("write ({whole}) mod {modulus}, or {before}({own} mod {modulus})");
                return self.refuse_from(sum, "it is ambiguous what this `mod` applies to", help);
            }
            product = self.combine(
                product,
                if sign == "*" {
                    Binary::Multiply
                } else {
                    Binary::Remainder
                },
                factor,
            )?;
        }
    }

    fn power(&mut self) -> Parsed<Num> {
        let is_numeral = self.cursor.peek().is_some_and(|c| c.is_ascii_digit());
        let start = self.cursor.at;
        let mut base = self.atom()?;
        if is_numeral && self.sees_factor() {
            let factor = self.nested(Self::power)?;
            return self.combine(base, Binary::Multiply, factor);
        }
        if matches!(base, Num::Var(_)) && self.sees_factor() {
            let name =
                self.cursor.text_from(start) + &self.cursor.take_while(char::is_ascii_alphabetic);
            let help = suggest(
                &name,
                FUNCTIONS.into_iter().filter(|_| name.len() > 2),
                "a variable is one letter; write a product as n*m",
            );
            return self.fail(
                start,
                format!("{} is no function or variable", quoted(&name)),
                help,
            );
        }
        if !self.cursor.sees("!=") && self.cursor.eat("!") {
            base = Num::Unary(Unary::Factorial, Box::new(base));
        }
        if self.cursor.eat("^") {
            if base.as_constant().is_some_and(|base| {
                (0..2).contains(&base) && self.alphabet.contains(&base.to_string())
            }) {
                // 0ⁿ and 1ⁿ are words.
                return Err(Failed);
            }
            let start = self.cursor.at;
            if !self.cursor.take_while(char::is_ascii_digit).is_empty() && self.sees_factor() {
                return self.refuse_from(
                    start,
                    "it is ambiguous how much of this is the exponent",
                    "use brackets: 2^(2n) or (2^2)*n",
                );
            }
            self.cursor.at = start;
            let exponent = self.nested(Self::power)?;
            base = self.combine(base, Binary::Power, exponent)?;
        }
        Ok(base)
    }

    /// Whether a factor follows with no space between, as in `2n`, `2#a(w)` or `2|w|`.
    fn sees_factor(&self) -> bool {
        match self.cursor.rest() {
            ['|', inside @ ..] => {
                let length = inside
                    .iter()
                    .take_while(|c| c.is_alphanumeric() || **c == '_')
                    .count();
                length > 0 && inside[0].is_alphabetic() && inside.get(length) == Some(&'|')
            }
            [next, ..] => {
                (next.is_alphabetic() || "#(".contains(*next))
                    && !self.cursor.sees_keyword()
                    && !self.cursor.sees("(mod")
            }
            [] => false,
        }
    }

    pub(super) fn atom(&mut self) -> Parsed<Num> {
        let start = self.cursor.at;
        if self.cursor.peek().is_some_and(|c| c.is_ascii_digit()) {
            return Ok(self
                .cursor
                .take_while(char::is_ascii_digit)
                .parse::<BigInt>()
                .unwrap_or_default()
                .into());
        }
        match self
            .cursor
            .eat_any(&["(", "{", "|", "#_", "#", "val(", "gcd(", "fib("])
        {
            Some("(") => self.bracketed(")", Self::sum),
            Some("{") => self.bracketed("}", Self::sum),
            Some("|") => match self.attempt(Self::length)? {
                Some(length) => Ok(length),
                None => Ok(Num::Unary(
                    Unary::Abs,
                    Box::new(self.bracketed("|", Self::sum)?),
                )),
            },
            Some("val(") => self.bracketed(")", Self::value),
            Some("fib(") => Ok(Num::Unary(
                Unary::Fibonacci,
                Box::new(self.bracketed(")", Self::sum)?),
            )),
            Some("gcd(") => {
                let first = self.bracketed(",", Self::sum)?;
                Ok(first.binary(Binary::Gcd, self.bracketed(")", Self::sum)?))
            }
            Some(_) => self.count(),
            // Linz writes n_a(w) for the count of a.
            None if matches!(self.cursor.ahead(), ['n', '_', _, '(', ..])
                && self.cursor.eat("n_") =>
            {
                self.count()
            }
            None => match (!self.cursor.sees_keyword())
                .then(|| self.cursor.name())
                .flatten()
            {
                None => self.expected("a number", "write a numeral, a variable, |w| or #a(w)"),
                Some(name) => match self.find(&name) {
                    Some(var) if self.variables[var].is_word => self.fail(
                        start,
                        format!("`{name}` is a word, not a number"),
                        format!("its length is |{name}|"),
                    ),
                    Some(var) => Ok(Num::Var(var)),
                    None => self.declare(name, false, start).map(Num::Var),
                },
            },
        }
    }

    /// Whether a pattern that was read from `start` is a word, if it is no number: `a` or `01` alone is meant as one.
    pub(super) fn is_surely_word(&self, pattern: &Pattern, start: usize) -> bool {
        let has_word = members(pattern.vars()).any(|var| self.variables[var].is_word);
        has_word || self.cursor.text_from(start).contains(['\'', 'ε', '^'])
    }

    fn length(&mut self) -> Parsed<Num> {
        let start = self.cursor.at;
        let word = self.bracketed("|", Self::pattern)?;
        // A pattern has no minus sign, so as a number it would not need the bars, unless it is just a number's name.
        let inside = self.cursor.text_from(start);
        if self
            .find(inside.trim_matches(['|', ' ']))
            .is_some_and(|var| !self.variables[var].is_word)
        {
            return Err(Failed);
        }
        if self.cursor.rest().starts_with(&['_']) && self.cursor.eat("_") {
            return Ok(Num::Count(self.needle()?, word));
        }
        Ok(Num::Length(word))
    }

    fn needle(&mut self) -> Parsed<Word> {
        let start = self.cursor.at;
        let text = if self.cursor.sees("'") {
            self.quoted_text()?
        } else if self.cursor.eat("{") {
            self.cursor.take_until('}').unwrap_or_default()
        } else {
            self.cursor.take_while(|c| c.is_alphanumeric())
        };
        if text.is_empty() {
            return self.expected(
                "the letters to count",
                "write #a(w) or #ab(w), and quote other symbols: #'('(w)",
            );
        }
        self.literal(&text, start)
    }

    fn count(&mut self) -> Parsed<Num> {
        let needle = self.needle()?;
        self.need("(")?;
        Ok(Num::Count(needle, self.bracketed(")", Self::pattern)?))
    }

    fn value(&mut self) -> Parsed<Num> {
        let start = self.cursor.at;
        let of = self.pattern()?;
        let base = if self.cursor.eat(",") {
            self.sum()?.as_constant()
        } else {
            Some(2)
        };
        let Some(base @ 2..=36) = base else {
            return self.refuse_from(
                start,
                "the base must be a constant from 2 to 36",
                "write val(w) for binary, or val(w, 10)",
            );
        };
        let digit = |letter: &String| letter.parse::<char>().ok()?.to_digit(base as u32);
        let digits: Vec<Option<u32>> = self.letters.iter().map(digit).collect();
        let stray = (0..self.alphabet.len()).find(|&symbol| {
            digits[of
                .as_use()
                .map_or(symbol, |used| used.image(symbol as u32) as usize)]
            .is_none()
        });
        if let Some(stray) = stray.filter(|&stray| {
            digits.iter().all(Option::is_none)
                || self.letters[stray].chars().all(|c| c.is_ascii_digit())
        }) {
            let message = format!(
                "{} is not a digit in base {base}, so a word with it has no value",
                quoted(&self.letters[stray])
            );
            let warning = Diagnostic::at(self.cursor.span_from(start), message);
            self.warnings.push(warning.help(
                "give the base, as in val(w, 10), or map the letters: val(map(w, 'ab', '01'))",
            ));
        }
        Ok(Num::Value {
            digits,
            base: base as u32,
            of,
        })
    }
}

fn height(num: &Num) -> usize {
    match num {
        Num::Unary(_, inner) => 1 + height(inner),
        Num::Binary(_, a, b) => 1 + height(a).max(height(b)),
        _ => 0,
    }
}
