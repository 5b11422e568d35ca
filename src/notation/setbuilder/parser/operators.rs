//! The rules for operations on languages. Loosest first, they are union and difference,
//! intersection, quotient, concatenation, complement, and those that follow their operand.

use super::state::{Parsed, Parser};
use crate::base::limits::NESTING;
use crate::base::{Error, Limited};
use crate::notation::regex::Plus;
use crate::notation::setbuilder::Expression;
use crate::notation::setbuilder::algebra::{Algebra, fixed_word};

/// Powers and names copy their operands, so a short text could mean a huge tree.
const LARGEST: usize = 20_000;
/// Each walk over the tree recurses once for each level. A pair of brackets can hold a union, and
/// be starred.
const TALLEST: usize = 2 * NESTING + 2;

const STARS: [&str; 4] = ["*", "^*", "^{*}", "^(*)"];
const PLUSES: [&str; 3] = ["^+", "^{+}", "^(+)"];
const REVERSALS: [&str; 4] = ["^R", "^ R", "^(R)", "^{R}"];
const COMPLEMENTS: [&str; 7] = ["^c", "^(c)", "^{c}", "^C", "^{C}", "^∁", "^{∁}"];

/// Where a language stands.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Position {
    Outermost,
    /// After `in`, where `{a}` is a list, and `|` may end the pattern of a set.
    Domain,
}

#[derive(Clone, Copy, PartialEq)]
enum Joiner {
    Union,
    /// Union as a textbook's regex writes it.
    Plus,
    /// Union as a program's regex writes it.
    Bar,
    Difference,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Brackets {
    Inside,
    Outside,
}

impl Parser<'_> {
    pub(super) fn algebra(&self) -> Algebra<'_> {
        Algebra {
            alphabet: self.alphabet,
            letters: &self.letters,
            prover: self.surroundings.prover,
            budget: self.budget,
        }
    }

    pub(super) fn within_budget<T>(&mut self, made: Limited<T>) -> Parsed<T> {
        made.or_else(|exceeded| self.refuse(exceeded.into()))
    }

    /// The result of the operation that was read from `start` to here, unless it is too large.
    fn made(&mut self, made: Limited<Expression>, start: usize) -> Parsed<Expression> {
        let language = self.within_budget(made)?;
        if language.height() > TALLEST || language.size() > LARGEST {
            let message = "with its names and powers written out, this language is too large";
            return self.refuse_from(start, message, "use fewer operations, or smaller powers");
        }
        Ok(language)
    }

    /// `language = joined`
    pub(super) fn language(&mut self) -> Parsed<Expression> {
        self.joined(Position::Outermost, Brackets::Outside)
    }

    /// `joined = intersection {joiner intersection}`, from left to right.
    pub(super) fn joined(&mut self, position: Position, brackets: Brackets) -> Parsed<Expression> {
        let start = self.cursor.at;
        let mut parts = vec![self.intersection(position)?];
        let mut joiners = Vec::new();
        while let Some(joiner) = self.joiner(brackets) {
            joiners.push(joiner);
            let right = self.intersection(position)?;
            if joiner == Joiner::Difference {
                let left = union(std::mem::take(&mut parts));
                let difference = self.algebra().difference(left, right);
                let difference = self.made(difference, start)?;
                if !matches!(self.algebra().plain_automaton(&difference), Ok(Some(_))) {
                    self.warn_of_lost_letters(position, start);
                }
                parts.push(difference);
            } else {
                parts.push(right);
            }
        }
        self.mind_joiners(&joiners, brackets, start)?;
        Ok(union(parts))
    }

    /// `joiner = "union" | "+" | "|" | "-" | "∖" | "\"`, if one comes next. A `|` joins only inside
    /// brackets.
    fn joiner(&mut self, brackets: Brackets) -> Option<Joiner> {
        if self.cursor.eat("union") {
            return Some(Joiner::Union);
        }
        if self.cursor.eat("∖") {
            return Some(Joiner::Difference);
        }
        let joiner = match self.cursor.peek()? {
            '+' => Joiner::Plus,
            '|' if brackets == Brackets::Inside => Joiner::Bar,
            '-' | '\\' => Joiner::Difference,
            _ => return None,
        };
        self.eat_before_operand().then_some(joiner)
    }

    /// Takes the next character if an operand follows it.
    fn eat_before_operand(&mut self) -> bool {
        let start = self.cursor.at;
        let sign = self.cursor.take(1);
        // In `A+ / B` the slash begins no regex.
        let sees_regex = self.cursor.sees("/") && sign != "+" && sign != "|";
        let has_operand = self.sees_operand() || sees_regex;
        if !has_operand {
            self.cursor.at = start;
        }
        has_operand
    }

    /// Warns of, or refuses, the `joiners` from `start` to here that books read in different ways.
    fn mind_joiners(&mut self, joiners: &[Joiner], brackets: Brackets, start: usize) -> Parsed<()> {
        if joiners.contains(&Joiner::Plus) && self.plus.is_none() {
            let text = self.cursor.text_from(start);
            let help = "write ∪ for union, and ^+ for one or more";
            let ends_in_plus = text.ends_with('+') && !text.ends_with("^+");
            if ends_in_plus || joiners.contains(&Joiner::Bar) {
                return self.refuse_from(start, "it is not clear what `+` means here", help);
            }
            if brackets == Brackets::Outside {
                self.warn_from(start, "`+` is read as union", help);
            }
        }
        let is_mixed = joiners.iter().any(|&joiner| joiner != Joiner::Difference);
        if is_mixed && joiners.contains(&Joiner::Difference) {
            let message = "unions and differences are read from left to right";
            self.warn_from(start, message, "add brackets to say which comes first");
        }
        Ok(())
    }

    /// `intersection = quotient {"∩" quotient}`
    fn intersection(&mut self, position: Position) -> Parsed<Expression> {
        let start = self.cursor.at;
        let mut language = self.quotient(position)?;
        while self.cursor.eat("∩") {
            let right = self.quotient(position)?;
            let both = self.algebra().intersection(language, right);
            language = self.made(both, start)?;
        }
        Ok(language)
    }

    /// `quotient = concatenation ["/" concatenation]`
    fn quotient(&mut self, position: Position) -> Parsed<Expression> {
        let start = self.cursor.at;
        let whole = self.concatenation(position)?;
        if !self.cursor.eat("/") {
            return Ok(whole);
        }
        let end = self.concatenation(position)?;
        if self.cursor.eat("/") {
            let message = "these slashes could be two quotients, or enclose a regex";
            return self.refuse_from(start, message, "write (A / B) / C, or A . /regex/");
        }
        if let Some(quotient) = self.algebra().quotient(&whole, &end).transpose() {
            return self.made(quotient, start);
        }
        let span = self.cursor.span_from(start);
        let error = Error::undecided("cannot decide which words this quotient has")
            .map(|fault| fault.span = Some(span.clone()))
            .help("each side can be regular, or made of blocks such as a^n b^m");
        self.refuse(error)
    }

    /// `concatenation = complement {["." | "·" | "∘"] complement}`
    fn concatenation(&mut self, position: Position) -> Parsed<Expression> {
        let start = self.cursor.at;
        let mut language = self.complement(position)?;
        loop {
            let sees_sign =
                self.cursor.sees_product_sign() || matches!(self.cursor.peek(), Some('.' | '∘'));
            let has_sign = sees_sign && self.eat_before_operand();
            if !has_sign && !self.sees_operand() {
                return Ok(language);
            }
            let right = self.complement(position)?;
            let both = self.algebra().concatenation(language, right);
            language = self.made(both, start)?;
        }
    }

    /// `complement = "~" complement | operand {postfix}`
    fn complement(&mut self, position: Position) -> Parsed<Expression> {
        let start = self.cursor.at;
        if !self.cursor.eat("~") {
            let operand = self.operand(position)?;
            return self.postfixes(operand, position, start);
        }
        let inner = if self.cursor.sees("(") {
            let inner = self.operand(position)?;
            let is_raised = self.cursor.sees("^") || self.cursor.sees("*");
            if is_raised && !self.cursor.sees_product_sign() {
                let message = "it is not clear whether this complement comes first";
                return self.refuse_from(start, message, "write (~(A))* or ~((A)*)");
            }
            inner
        } else {
            self.nested(|parser| parser.complement(position))?
        };
        self.warn_of_lost_letters(position, start);
        let outside = self.algebra().complement(inner);
        self.made(outside, start)
    }

    /// A complement has only words over the alphabet, but a word before `in` may be the image of a
    /// map. The complement or the difference was read from `start` to here.
    fn warn_of_lost_letters(&mut self, position: Position, start: usize) {
        if position == Position::Domain && self.letters.len() > self.alphabet.len() {
            let message =
                "this has only words over the alphabet, and none with a map's other letters";
            self.warn_from(start, message, "write `not in`");
        }
    }

    /// `postfix = "*" | "^*" | "+" | "^+" | "^R" | "^c" | "^" atom`, any number of times after the
    /// operand that began at `start`.
    fn postfixes(
        &mut self,
        mut language: Expression,
        position: Position,
        start: usize,
    ) -> Parsed<Expression> {
        loop {
            if self.cursor.sees_product_sign() {
                return Ok(language);
            }
            let raised = if self.cursor.eat_any(&STARS) {
                Ok(self.algebra().star(language))
            } else if self.cursor.eat_any(&PLUSES) || self.eat_repeating_plus() {
                let more = Expression::Star(Box::new(language.clone()));
                self.algebra().concatenation(language, more)
            } else if self.cursor.eat_any(&REVERSALS) {
                self.algebra().reversal(language)
            } else if self.eat_complement_sign() {
                self.warn_of_lost_letters(position, start);
                self.algebra().complement(language)
            } else if self.cursor.eat("^") {
                Ok(self.language_power(&language, start)?)
            } else {
                return Ok(language);
            };
            language = self.made(raised, start)?;
        }
    }

    /// Takes a `+` that means one or more: it is stated to, or no operand follows.
    fn eat_repeating_plus(&mut self) -> bool {
        if !self.cursor.sees("+") {
            return false;
        }
        let start = self.cursor.at;
        if self.plus != Some(Plus::Repeat) && self.eat_before_operand() {
            self.cursor.at = start;
            return false;
        }
        self.cursor.eat("+")
    }

    /// Takes `^c`. After a letter, as in `a^c`, that is a variable exponent.
    fn eat_complement_sign(&mut self) -> bool {
        let follows_letter = self.cursor.last().is_some_and(|last| {
            self.letter_of_char(last).is_some() && self.name_ends_at != self.cursor.at
        });
        !follows_letter && self.cursor.eat_any(&COMPLEMENTS)
    }

    /// Reads the exponent of `base`, which began at `start`.
    fn language_power(&mut self, base: &Expression, start: usize) -> Parsed<Expression> {
        let Some(count @ 0..) = self.atom()?.as_constant() else {
            let help = "a set-builder needs its braces, as in { a^n b^n }; \
                or state the length apart, as in |w| = n";
            return self.refuse_from(start, "this exponent must be a constant", help);
        };
        if count == 0 {
            return Ok(fixed_word(&[]));
        }
        let mut power = base.clone();
        for _ in 1..count {
            let charged = self.budget.spend_product([1000, power.size()]);
            let longer = charged.and_then(|()| self.algebra().concatenation(power, base.clone()));
            power = self.made(longer, start)?;
        }
        Ok(power)
    }
}

fn union(mut parts: Vec<Expression>) -> Expression {
    if parts.len() == 1 {
        return parts.remove(0);
    }
    Expression::Union(parts)
}
