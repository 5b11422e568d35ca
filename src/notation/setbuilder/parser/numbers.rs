//! The rules for arithmetic.
//!
//! Tightest first, the operators are `!` and `^`; a numeral before a factor, as in `2n`; `*`, `/`,
//! `mod` and `%`; `+` and `-`.

use std::ops::Range;

use num_bigint::BigInt;

use super::reals;
use super::state::{Failed, Parsed, Parser, VariableKind};
use crate::base::limits::NESTING;
use crate::base::text::{quoted, suggest};
use crate::notation::setbuilder::{Binary, Num, Rounding, Unary};
use crate::notation::too_deep;

/// What a run of letters in place of a number may be a misspelling of.
pub(super) const FUNCTIONS: [&str; 19] = [
    "even", "odd", "prime", "gcd", "fib", "val", "map", "exists", "every", "some", "not", "min",
    "max", "lcm", "floor", "ceil", "sqrt", "binom", "abs",
];
const SUM_OPERATORS: [(&str, Binary); 2] = [("+", Binary::Add), ("-", Binary::Subtract)];
const TERM_OPERATORS: [(&str, Binary); 3] = [
    ("*", Binary::Multiply),
    ("/", Binary::Divide(Rounding::Exact)),
    ("%", Binary::Remainder),
];
/// Fractions and binomials repeat their parts, so nesting them could make a tree of any size.
const MOST_PARTS: usize = 20_000;
pub(super) const AS_PRODUCT: &str = "a variable is one letter; write a product as n*m";
const UNCLEAR_EXPONENT: &str = "it is ambiguous how much of this is the exponent";

/// What a `mod` outside brackets does in a sum.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum ModRole {
    Remainder,
    /// It is left for the caller, as in the congruence `m = n + 1 mod 3`.
    EndsSum,
}

/// What a `power` is a part of.
#[derive(Clone, Copy, PartialEq)]
enum PowerRole {
    Factor,
    Exponent,
}

impl Parser<'_> {
    /// `sum = ["-"] term {("+" | "-") term}`
    pub(super) fn sum(&mut self) -> Parsed<Num> {
        self.sum_with(ModRole::Remainder)
    }

    /// Reads a `sum` in which `mod` has the given role.
    pub(super) fn sum_with(&mut self, role: ModRole) -> Parsed<Num> {
        let start = self.cursor.at;
        // `-n` is read as `0 - n`.
        let mut sum = if self.cursor.sees("-") {
            Num::from(0)
        } else {
            self.term(role, None)?
        };
        while let Some(operator) = self.sum_operator(&sum) {
            let term = self.term(role, Some(start))?;
            sum = self.combine(sum, operator, term)?;
        }
        Ok(sum)
    }

    fn sum_operator(&mut self, left: &Num) -> Option<Binary> {
        let sign = self.cursor.eat_from(&SUM_OPERATORS);
        sign.or_else(|| self.plus_or_minus(left))
    }

    /// `term = power {("*" | "/" | "%" | "mod") power}`
    ///
    /// `sum_start` is where the sum began, if this is not its first term.
    fn term(&mut self, role: ModRole, sum_start: Option<usize>) -> Parsed<Num> {
        let start = self.cursor.at;
        let mut product = self.power()?;
        loop {
            let end = self.cursor.at;
            if let Some(operator) = self.cursor.eat_from(&TERM_OPERATORS) {
                let factor = self.power()?;
                product = self.combine(product, operator, factor)?;
            } else if role == ModRole::Remainder && self.cursor.eat("mod") {
                let modulus_start = self.cursor.at;
                let modulus = self.power()?;
                if let Some(sum_start) = sum_start {
                    return self.refuse_ambiguous_mod(sum_start, start..end, modulus_start);
                }
                product = self.combine(product, Binary::Remainder, modulus)?;
            } else {
                return Ok(product);
            }
        }
    }

    /// Refuses `n + m mod 2`, which has just been read. `term` is the place of the `m`.
    fn refuse_ambiguous_mod(
        &mut self,
        sum_start: usize,
        term: Range<usize>,
        modulus_start: usize,
    ) -> Parsed<Num> {
        let whole = self.cursor.text_between(sum_start, term.end);
        let own = self.cursor.text_between(term.start, term.end);
        let before = &whole[..whole.len() - own.len()];
        let modulus = self.cursor.text_from(modulus_start);
        let message = "it is ambiguous what this `mod` applies to";
        let help = format!("write ({whole}) mod {modulus}, or {before}({own} mod {modulus})");
        self.refuse_from(sum_start, message, &help)
    }

    /// Joins two numbers, computing what is constant and small.
    pub(super) fn combine(&mut self, left: Num, operator: Binary, right: Num) -> Parsed<Num> {
        let is_constant = left.as_constant().is_some() && right.as_constant().is_some();
        let joined = self.real(reals::join(left, operator, right))?;
        let mut parts = 0;
        joined.visit(&mut |_| parts += 1);
        // A long sum is read by a loop, but it makes a deep tree, which others walk by recursion.
        if height(&joined) > NESTING || parts > MOST_PARTS {
            return self.refuse(too_deep(self.cursor.next_span()));
        }
        if is_constant && let Some(value) = joined.at(0) {
            return Ok(value.into());
        }
        Ok(joined)
    }

    /// ```text
    /// power = NUMERAL power                          with no space between
    ///       | atom power                             as in n(n+1) or (n+1)(n+2)
    ///       | atom ["!"] ["^" number_exponent]
    /// ```
    fn power(&mut self) -> Parsed<Num> {
        self.power_as(PowerRole::Factor)
    }

    fn power_as(&mut self, role: PowerRole) -> Parsed<Num> {
        let start = self.cursor.at;
        let is_numeral = self.cursor.sees_digit();
        let is_bracketed = self.cursor.sees("(");
        let mut base = self.atom()?;
        if is_numeral && (self.sees_factor() || self.sees_spaced_count()) {
            let factor = self.nested(Self::power)?;
            return self.combine(base, Binary::Multiply, factor);
        }
        if (is_bracketed || matches!(base, Num::Var(_)))
            && let Some(factor) = self.attempt(|parser| parser.factor_in(&base))?
        {
            if role == PowerRole::Exponent {
                let help = "use brackets: 2^(n(n+1)) or (2^n)*(n+1)";
                return self.refuse_from(start, UNCLEAR_EXPONENT, help);
            }
            return self.combine(base, Binary::Multiply, factor);
        }
        if matches!(base, Num::Var(_)) && self.sees_unsigned_product(start) {
            let factor = self.nested(Self::power)?;
            return self.combine(base, Binary::Multiply, factor);
        }
        if matches!(base, Num::Var(_)) && self.sees_factor() {
            return self.fail_at_long_name(start);
        }
        if !self.cursor.sees("!=") && self.cursor.eat("!") {
            base = Num::Unary(Unary::Factorial, Box::new(base));
        }
        if !self.cursor.eat("^") {
            return Ok(base);
        }
        // 0ⁿ and 1ⁿ are words, where the alphabet has those letters. (3 - 2)ⁿ is not.
        let is_digits = self
            .cursor
            .text_from(start)
            .chars()
            .all(|c| c.is_ascii_digit() || "(){} ^".contains(c));
        if let Some(digit @ (0 | 1)) = base.as_constant()
            && is_digits
            && self.alphabet.contains(&digit.to_string())
        {
            return Err(Failed);
        }
        let exponent = self.number_exponent()?;
        self.combine(base, Binary::Power, exponent)
    }

    /// A `power` in brackets just after `base`. It must share a variable with it, since `f(n)` is
    /// no product.
    fn factor_in(&mut self, base: &Num) -> Parsed<Num> {
        if !self.cursor.rest().starts_with(&['(']) || !self.sees_factor() {
            return Err(Failed);
        }
        let factor = self.nested(Self::power)?;
        if factor.vars() & base.vars() == 0 {
            return Err(Failed);
        }
        Ok(factor)
    }

    /// Fails at `nm` or `evn(n)`, whose first letter was read from `start` as a variable.
    fn fail_at_long_name(&mut self, start: usize) -> Parsed<Num> {
        let mut name = self.cursor.text_from(start);
        name += &self.cursor.take_while(char::is_ascii_alphabetic);
        // Two letters are more likely a product than a misspelled function.
        let functions: &[&str] = if name.len() > 2 { &FUNCTIONS } else { &[] };
        let help = suggest(&name, functions.iter().copied(), AS_PRODUCT);
        let message = format!("{} is no function or variable", quoted(&name));
        self.fail(start, &message, &help)
    }

    /// `number_exponent = power`, but no product, as in `2^2n` or `2^n(n+1)`.
    fn number_exponent(&mut self) -> Parsed<Num> {
        let start = self.cursor.at;
        let digits = self.cursor.take_while(char::is_ascii_digit);
        if !digits.is_empty() && self.sees_factor() {
            return self.refuse_from(start, UNCLEAR_EXPONENT, "use brackets: 2^(2n) or (2^2)*n");
        }
        self.cursor.at = start;
        self.nested(|parser| parser.power_as(PowerRole::Exponent))
    }

    /// Whether a count follows after a space, as in `2 #a(w)`, and `#` is no letter.
    fn sees_spaced_count(&self) -> bool {
        let is_count = matches!(self.cursor.ahead(), ['#', ..] | ['n', '_', _, '(', ..]);
        is_count && !self.alphabet.contains("#")
    }

    /// Whether a factor follows with no space between, as in `2n`, `2#a(w)` or `2|w|`.
    fn sees_factor(&self) -> bool {
        match self.cursor.rest() {
            [] => false,
            // A bar may also close an absolute value, so only `|name|` counts.
            ['|', inside @ ..] => {
                let name = inside
                    .iter()
                    .take_while(|&&c| c.is_alphanumeric() || c == '_');
                let length = name.count();
                length > 0 && inside[0].is_alphabetic() && inside.get(length) == Some(&'|')
            }
            [next, ..] => {
                let can_begin = next.is_alphabetic() || matches!(next, '#' | '(' | '⌊' | '⌈' | '√');
                can_begin && !self.cursor.sees_keyword() && !self.cursor.sees("(mod")
            }
        }
    }

    /// ```text
    /// atom = named_number
    ///      | NUMERAL
    ///      | "(" sum ")" | "{" sum "}"
    ///      | "|" between_bars
    ///      | ("#_" | "#" | "n_") count
    ///      | "val(" value ")"
    ///      | function
    ///      | "fib(" sum ")" | fibonacci
    ///      | number_variable
    /// ```
    pub(super) fn atom(&mut self) -> Parsed<Num> {
        if let Some(named) = self.attempt_named_number()? {
            return Ok(named);
        }
        if self.cursor.sees_digit() {
            let digits = self.cursor.take_while(char::is_ascii_digit);
            let value: BigInt = digits.parse().unwrap_or_default();
            return Ok(value.into());
        }
        if let Some(close) = self.cursor.eat_from(&[("(", ")"), ("{", "}")]) {
            return self.bracketed(close, Self::sum);
        }
        if self.cursor.eat("|") {
            return self.between_bars();
        }
        if self.cursor.eat_any(&["#_", "#"]) {
            return self.count();
        }
        // Linz writes n_a(w) for the count of a. Without the bracket, n_1 is a variable.
        if matches!(self.cursor.ahead(), ['n', '_', _, '(', ..]) && self.cursor.eat("n_") {
            return self.count();
        }
        if self.cursor.eat("val(") {
            return self.bracketed(")", Self::value);
        }
        if let Some(value) = self.function()? {
            return Ok(value);
        }
        if let Some(value) = self.fibonacci()? {
            return Ok(value);
        }
        if self.cursor.eat("fib(") {
            let index = self.bracketed(")", Self::sum)?;
            return Ok(Num::Unary(Unary::Fibonacci, Box::new(index)));
        }
        self.number_variable()
    }

    /// `between_bars = length | sum "|"`, where the second is an absolute value.
    fn between_bars(&mut self) -> Parsed<Num> {
        if let Some(length) = self.attempt(Self::length)? {
            return Ok(length);
        }
        let start = self.cursor.at;
        let inner = self.bracketed("|", Self::sum)?;
        if matches!(inner, Num::Var(_)) {
            let message = "this variable is a number, so the bars do not give a length";
            let help = "for a word, put it in the pattern or write `exists x in {…}: …`";
            self.warn_from(start, message, help);
        }
        self.real(reals::absolute(inner))
    }

    /// `number_variable = NAME`, which its first use declares.
    fn number_variable(&mut self) -> Parsed<Num> {
        let start = self.cursor.at;
        let name = if self.cursor.sees_keyword() {
            None
        } else {
            self.cursor.name()
        };
        let Some(name) = name else {
            return self.expected("a number", "write a numeral, a variable, |w| or #a(w)");
        };
        let var = match self.find(&name) {
            Some(var) if self.variables[var].is_word() => {
                let message = format!("`{name}` is a word, not a number");
                return self.fail(start, &message, &format!("its length is |{name}|"));
            }
            Some(var) => var,
            None => {
                self.warn_of_ended_scope(&name, start);
                self.declare(name, VariableKind::Number, start)?
            }
        };
        Ok(Num::Var(var))
    }
}

/// The most operators on a path from the root of `num` to a leaf.
fn height(num: &Num) -> usize {
    match num {
        Num::Unary(_, inner) => 1 + height(inner),
        Num::Binary(_, left, right) => 1 + height(left).max(height(right)),
        _ => 0,
    }
}
