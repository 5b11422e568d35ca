//! The rules for named functions on numbers, and for the signs ⌊ ⌋, ⌈ ⌉ and √.

use super::reals;
use super::state::{Parsed, Parser};
use crate::notation::setbuilder::{Binary, Num, Rounding};

#[derive(Clone, Copy)]
enum Function {
    /// It takes two arguments or more.
    Folded(Binary),
    Round(Rounding),
    Abs,
    Sqrt,
    Binom,
    /// The base is 2 for `lg`, and may be given for `log`.
    Log,
    Lg,
}

const FUNCTIONS: [(&str, Function); 11] = [
    ("min", Function::Folded(Binary::Min)),
    ("max", Function::Folded(Binary::Max)),
    ("gcd", Function::Folded(Binary::Gcd)),
    ("lcm", Function::Folded(Binary::Lcm)),
    ("floor", Function::Round(Rounding::Down)),
    ("ceil", Function::Round(Rounding::Up)),
    ("abs", Function::Abs),
    ("sqrt", Function::Sqrt),
    ("binom", Function::Binom),
    ("log", Function::Log),
    ("lg", Function::Lg),
];
const BRACKETS: [(&str, &str); 2] = [("(", ")"), ("{", "}")];
const ROUNDING_SIGNS: [(&str, (&str, Rounding)); 2] =
    [("⌊", ("⌋", Rounding::Down)), ("⌈", ("⌉", Rounding::Up))];

impl Parser<'_> {
    /// ```text
    /// function = "⌊" sum "⌋" | "⌈" sum "⌉" | "√" atom
    ///          | ("min" | "max" | "gcd" | "lcm" | "binom") arguments
    ///          | ("floor" | "ceil" | "abs" | "sqrt") atom
    ///          | ("log" [NUMERAL | "_" atom] | "lg") atom
    /// ```
    ///
    /// Reads one if it comes next. A name may be in capitals.
    pub(super) fn function(&mut self) -> Parsed<Option<Num>> {
        let start = self.cursor.at;
        if let Some((close, rounding)) = self.cursor.eat_from(&ROUNDING_SIGNS) {
            let inner = self.bracketed(close, Self::sum)?;
            return Ok(Some(reals::round(inner, rounding)));
        }
        let Some(function) = self.function_name() else {
            return Ok(None);
        };
        let value = match function {
            Function::Folded(operator) => {
                let (mut value, others) = self.arguments(start)?;
                for other in others {
                    value = self.combine(value, operator, other)?;
                }
                value
            }
            Function::Binom => self.binomial(start)?,
            Function::Round(rounding) => reals::round(self.nested(Self::atom)?, rounding),
            Function::Abs => {
                let inner = self.nested(Self::atom)?;
                self.real(reals::absolute(inner))?
            }
            Function::Sqrt => self.applied(Binary::Root(Rounding::Exact), 2, start)?,
            Function::Lg => self.applied(Binary::Log(Rounding::Exact), 2, start)?,
            Function::Log => {
                let base = self.base_of_logarithm(start)?;
                self.applied(Binary::Log(Rounding::Exact), base, start)?
            }
        };
        Ok(Some(value))
    }

    fn function_name(&mut self) -> Option<Function> {
        if self.cursor.eat("√") {
            return Some(Function::Sqrt);
        }
        let name = self.cursor.peek_while(char::is_ascii_alphabetic);
        let is_named = |(known, _): &(&str, Function)| known.eq_ignore_ascii_case(&name);
        let (_, function) = FUNCTIONS.into_iter().find(is_named)?;
        // In `a^max` or `a^lg b`, an exponent of one letter may be followed by letters.
        let after = self.cursor.ahead().get(name.len()..)?;
        let is_called = matches!(after.iter().find(|c| **c != ' '), Some('(' | '{'));
        let may_be_letters = self.alphabet.contains(&name[1..2]);
        let needs_no_bracket = matches!(function, Function::Log | Function::Lg | Function::Sqrt);
        if !is_called && (may_be_letters || !needs_no_bracket) {
            return None;
        }
        self.cursor.take(name.len());
        Some(function)
    }

    /// `arguments = "(" sum "," sum {"," sum} ")"`, or the same in braces. Gives the first apart.
    fn arguments(&mut self, start: usize) -> Parsed<(Num, Vec<Num>)> {
        let Some(close) = self.cursor.eat_from(&BRACKETS) else {
            return self.expected("`(`", "put the arguments in brackets");
        };
        let mut all = self.bracketed(close, |parser| parser.separated(",", Self::sum))?;
        if all.len() < 2 {
            let help = "separate them with commas, as in min(m, n)";
            return self.fail(start, "this function takes two numbers", help);
        }
        Ok((all.remove(0), all))
    }

    fn binomial(&mut self, start: usize) -> Parsed<Num> {
        let (all, others) = self.arguments(start)?;
        let Ok([taken]) = <[Num; 1]>::try_from(others) else {
            return self.refuse_from(start, "binom takes two numbers", "write binom(n, k)");
        };
        let left = match &all {
            // Ranges do not see that 2n − n rises with n.
            Num::Binary(Binary::Multiply, factor, of) if **of == taken => {
                let fewer = self.combine(Num::clone(factor), Binary::Subtract, 1.into())?;
                self.combine(fewer, Binary::Multiply, taken.clone())?
            }
            _ => self.combine(all, Binary::Subtract, taken.clone())?,
        };
        self.combine(taken, Binary::Choose, left)
    }

    fn base_of_logarithm(&mut self, start: usize) -> Parsed<i64> {
        let has_numeral = self.cursor.rest().first().is_some_and(char::is_ascii_digit);
        if !has_numeral && !self.cursor.eat("_") {
            let help = "give the base, as in log_2(n) or log_10(n)";
            self.warn_from(start, "this logarithm is taken to base 2", help);
            return Ok(2);
        }
        let Some(base @ 2..) = self.nested(Self::atom)?.as_constant() else {
            let message = "the base of a logarithm must be a constant of at least 2";
            return self.refuse_from(start, message, "write log_2(n)");
        };
        Ok(base)
    }

    /// Reads the operand of a root or a logarithm, whose index or base is `by`.
    fn applied(&mut self, operator: Binary, by: i64, start: usize) -> Parsed<Num> {
        let is_bracketed = matches!(self.cursor.peek(), Some('(' | '{' | '⌊' | '⌈'));
        let operand = self.nested(Self::atom)?;
        let runs_on = match self.cursor.rest() {
            ['!', '=', ..] | [] => false,
            [next, ..] => matches!(next, '^' | '!' | '/' | '(') || next.is_ascii_alphabetic(),
        };
        if runs_on && !is_bracketed {
            let help = "put it in brackets, as in sqrt(2n) or log_2(n)/2";
            return self.refuse_from(start, "it is not clear where this argument ends", help);
        }
        self.combine(operand, operator, by.into())
    }

    /// The result of a step in `reals`, or an error just before here if there is none.
    pub(super) fn real(&mut self, result: Option<Num>) -> Parsed<Num> {
        let Some(num) = result else {
            let message = "this cannot be computed exactly, as a part of it need not be whole";
            let help = "put floor(…) or ceil(…) around the fraction, the root or the logarithm";
            return self.refuse_from(self.cursor.at.saturating_sub(1), message, help);
        };
        Ok(num)
    }
}
