//! The rules for properties in English, such as `n is odd` and `x is a prefix of y`. Each comes down
//! to what a formula would give.

use super::comparisons::Comparator;
use super::quantifiers::PARTS;
use super::reals;
use super::state::{Failed, Parsed, Parser};
use crate::notation::setbuilder::{Binary, Condition, Num, Pattern, Rounding, Test, Var};

/// What may follow a property, and adds nothing to it.
pub(super) const NOUNS: [&str; 6] = [
    "number", "numbers", "integer", "integers", "string", "strings",
];
/// The properties that take no number. Longer phrases come before those that they start with.
const PROPERTIES: [(&[&str], Property); 11] = [
    (&["perfect square", "square"], Property::PerfectPower(2)),
    (&["perfect cube", "cube"], Property::PerfectPower(3)),
    (&["even"], Property::Even),
    (&["odd"], Property::Odd),
    (&["prime", "primes"], Property::Prime),
    (&["composite"], Property::Composite),
    (&["integer", "integers"], Property::Integer),
    (
        &["positive integer", "positive integers"],
        Property::IntegerFrom(1),
    ),
    (
        &[
            "natural",
            "nonnegative integer",
            "nonnegative integers",
            "non-negative integer",
            "non-negative integers",
        ],
        Property::IntegerFrom(0),
    ),
    (&["positive"], Property::Sign(Comparator::Greater)),
    (
        &["nonnegative", "non-negative"],
        Property::Sign(Comparator::AtLeast),
    ),
];

/// What a number can be said to be.
pub(super) enum Property {
    Even,
    Odd,
    Prime,
    Composite,
    Integer,
    /// An integer that is at least this.
    IntegerFrom(i64),
    /// How it compares with 0. It need not be whole.
    Sign(Comparator),
    MultipleOf(Num),
    /// A square or a cube.
    PerfectPower(i64),
    PowerOf(Num),
}

impl Parser<'_> {
    /// `number_phrase = ("is" | "are") ["not"] ["both" | "all"] property`, after the verb.
    ///
    /// Gives a test for each of `lefts`.
    pub(super) fn number_phrase(&mut self, lefts: &[Num]) -> Parsed<Vec<Condition>> {
        let start = self.cursor.at;
        let is_negated = self.cursor.eat("not");
        if self.cursor.eat_any(&["both", "all"]) && is_negated {
            let help = "write `not` before the whole test";
            return self.refuse_from(start, "it is ambiguous what this `not` denies", help);
        }
        if let [left, right] = lefts
            && self.eat_words_any(&["coprime", "relatively prime"])
        {
            let divisor = left.clone().binary(Binary::Gcd, right.clone());
            let test = Test::Zero(divisor.clone().minus(1)).into();
            return Ok(vec![if is_negated {
                denied(test, &divisor)
            } else {
                test
            }]);
        }
        let property = self.property()?;
        let mut tests = Vec::new();
        for left in lefts {
            let test = self.has_property(left.clone(), &property, start)?;
            tests.push(if is_negated { denied(test, left) } else { test });
        }
        Ok(tests)
    }

    /// Reads `[pair_test]`. Few texts have one, and the others are spared the attempt.
    pub(super) fn attempt_pair_test(&mut self) -> Parsed<Option<Condition>> {
        let mut triples = self.cursor.rest().windows(3);
        if !triples.any(|triple| triple == ['a', 'r', 'e']) {
            return Ok(None);
        }
        self.attempt(Self::pair_test)
    }

    /// `pair_test = ["both"] sum "and" sum "are" number_phrase`
    fn pair_test(&mut self) -> Parsed<Condition> {
        self.cursor.eat("both");
        let first = self.sum()?;
        if !self.cursor.eat("and") {
            return Err(Failed);
        }
        let second = self.sum()?;
        self.need("are")?;
        Ok(Condition::all_of(self.number_phrase(&[first, second])?))
    }

    /// ```text
    /// property = ["a" | "an"] ("even" | "odd" | "prime" | "composite" | "positive") [NOUN]
    ///          | ["a" | "an"] ("integer" | "natural" | "nonnegative") [NOUN]
    ///          | ["a"] ["perfect"] ("square" | "cube") [NOUN]
    ///          | ("divisible" "by" | ["a"] ("multiple" | "power") "of") sum
    /// ```
    pub(super) fn property(&mut self) -> Parsed<Property> {
        self.eat_words_any(&["an", "a"]);
        if self.eat_words_any(&["divisible by", "multiple of", "multiples of"]) {
            return Ok(Property::MultipleOf(self.sum()?));
        }
        if self.eat_words_any(&["power of", "powers of"]) {
            let base = if self.cursor.eat("two") {
                2.into()
            } else {
                self.sum()?
            };
            return Ok(Property::PowerOf(base));
        }
        for (phrases, property) in PROPERTIES {
            if self.eat_words_any(phrases) {
                self.cursor.eat_any(&NOUNS);
                return Ok(property);
            }
        }
        let help = "a number is even, odd, prime, composite, positive, a square, a cube, \
            divisible by k, a multiple of k or a power of k";
        self.expected("a property of numbers", help)
    }

    /// That `num` has `property`, which was read from `start` to here.
    pub(super) fn has_property(
        &mut self,
        num: Num,
        property: &Property,
        start: usize,
    ) -> Parsed<Condition> {
        Ok(match property {
            Property::Even => Test::Divides(2.into(), num).into(),
            Property::Odd => Test::Divides(2.into(), num.minus(1)).into(),
            Property::Prime => Test::Prime(num).into(),
            Property::Integer => {
                if let Num::Var(var) = num {
                    self.variables[var].is_called_integer = true;
                }
                has_value(num)
            }
            Property::IntegerFrom(least) => Test::NonNegative(num.minus(*least)).into(),
            Property::Sign(comparator) => self.compare_reals(num, *comparator, 0.into())?,
            Property::MultipleOf(divisor) => Test::Divides(divisor.clone(), num).into(),
            Property::Composite => {
                let is_large = Test::NonNegative(num.clone().minus(2)).into();
                Condition::And(vec![is_large, Condition::from(Test::Prime(num)).negated()])
            }
            Property::PerfectPower(exponent) => {
                let root = self.declare_unnamed(start)?;
                is_value_of(num, root, Num::Var(root).binary(Binary::Power, *exponent))
            }
            Property::PowerOf(base) => {
                let exponent = self.declare_unnamed(start)?;
                let power = base.clone().binary(Binary::Power, Num::Var(exponent));
                is_value_of(num, exponent, power)
            }
        })
    }

    /// ```text
    /// word_phrase = ("is" | "are") ["not"] ["a"] word_property, after the verb
    /// word_property = "palindrome" | "empty" | "nonempty"
    ///               | ["proper"] ("prefix" | "suffix" | "substring") "of" pattern
    /// ```
    ///
    /// Gives a test for each of `words`.
    pub(super) fn word_phrase(&mut self, words: Vec<Pattern>) -> Parsed<Vec<Condition>> {
        let is_negated = self.cursor.eat("not");
        self.eat_words_any(&["a"]);
        let after_article = self.cursor.at;
        let mut tests = Vec::new();
        for word in words {
            self.cursor.at = after_article;
            let length = Num::Length(word.clone());
            let test = self.word_property(word)?;
            tests.push(if is_negated {
                denied(test, &length)
            } else {
                test
            });
        }
        Ok(tests)
    }

    pub(super) fn word_property(&mut self, word: Pattern) -> Parsed<Condition> {
        if self.cursor.eat_any(&["palindrome", "palindromes"]) {
            return Ok(Condition::Equal(word.clone(), word.reversed()));
        }
        if self.cursor.eat("empty") {
            return Ok(Test::Zero(Num::Length(word)).into());
        }
        if self.cursor.eat_any(&["nonempty", "non-empty"]) {
            return Ok(Test::NonNegative(Num::Length(word).minus(1)).into());
        }
        let is_proper = self.cursor.eat("proper");
        let Some(part) = self.cursor.eat_from(&PARTS) else {
            let help = "a word is empty, a palindrome, or a prefix, suffix or substring of \
                another; its length is |w|, and its value as a numeral is val(w)";
            return self.expected("a property of words", help);
        };
        self.need("of")?;
        let whole = self.pattern()?;
        let is_part = Condition::Has(whole.clone(), part, word.clone());
        if !is_proper {
            return Ok(is_part);
        }
        let excess = Num::Length(whole).minus(Num::Length(word));
        let is_shorter = Test::NonNegative(excess.minus(1)).into();
        Ok(Condition::And(vec![is_part, is_shorter]))
    }

    /// Takes the first of `phrases` that comes next as whole words.
    pub(super) fn eat_words_any(&mut self, phrases: &[&str]) -> bool {
        let start = self.cursor.at;
        for phrase in phrases {
            let is_read = phrase.split(' ').all(|word| self.cursor.eat(word));
            if is_read
                && !self
                    .cursor
                    .rest()
                    .first()
                    .is_some_and(char::is_ascii_alphabetic)
            {
                return true;
            }
            self.cursor.at = start;
        }
        false
    }
}

/// That `num` is `value` for some value of `var`.
fn is_value_of(num: Num, var: Var, value: Num) -> Condition {
    Condition::Exists(var, Box::new(Test::Zero(num.minus(value)).into()))
}

/// That `num` has a value, which it has just where it is whole. 1 divides every value.
pub(super) fn has_value(num: Num) -> Condition {
    Test::Divides(1.into(), num).into()
}

/// The opposite of `test`, which is about `num`. Like `!=`, it fails where `num` is no real number.
/// It need not be whole: √2 is not an integer.
pub(super) fn denied(test: Condition, num: &Num) -> Condition {
    let rounded = reals::round(num.clone(), Rounding::Down);
    if !rounded.may_lack_value() {
        return test.negated();
    }
    Condition::And(vec![has_value(rounded), test.negated()])
}
