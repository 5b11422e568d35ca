//! The rules for tests on numbers, and how each comes down to the tree's four kinds of [`Test`].
//!
//! A test may have a list on its left, as in `i, j >= 1`, and then it must hold of each of these
//! `lefts`.

use super::numbers::ModRole;
use super::phrases::{denied, has_value};
use super::reals;
use super::state::{Failed, Parsed, Parser};
use crate::notation::setbuilder::{Binary, Condition, Num, Rounding, Test};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Comparator {
    AtMost,
    AtLeast,
    Unequal,
    Less,
    Greater,
    Equal,
}

/// Longer signs come before those that they start with.
pub(super) const COMPARATORS: [(&str, Comparator); 6] = [
    ("<=", Comparator::AtMost),
    (">=", Comparator::AtLeast),
    ("!=", Comparator::Unequal),
    ("<", Comparator::Less),
    (">", Comparator::Greater),
    ("=", Comparator::Equal),
];

/// What a number can be `in`.
enum NumberSet {
    /// The natural numbers from this one on.
    From(i64),
    Listed(Vec<Num>),
}

/// The right side of a congruence.
struct ResidueClass {
    residue: Num,
    modulus: Num,
    /// Whether it was written `(mod k)`, which cannot be meant as a remainder.
    is_bracketed: bool,
}

impl Parser<'_> {
    /// ```text
    /// number_test = ("even(" | "odd(" | "prime(") sum ")"
    ///             | sum {"," sum} number_relation
    /// ```
    pub(super) fn number_test(&mut self) -> Parsed<Condition> {
        if let Some(parity) = self.cursor.eat_from(&[("even(", 0_i64), ("odd(", 1)]) {
            let num = self.bracketed(")", Self::sum)?;
            return Ok(Test::Divides(2.into(), num.minus(parity)).into());
        }
        if self.cursor.eat("prime(") {
            let num = self.bracketed(")", Self::sum)?;
            return Ok(Test::Prime(num).into());
        }
        let start = self.cursor.at;
        let lefts = self.separated(",", Self::sum)?;
        let tests = self.number_relation(&lefts, start)?;
        // In `n = 1, 2, m > 0` or `n < 1,000, m > 0`, the comma was not meant to begin a list.
        if lefts.len() > 1 && lefts.iter().any(|left| left.vars() == 0) {
            let help = "a comma separates conditions; write n in {1, 2} or 1000";
            return self.refuse_from(start, "a constant cannot be in this list", help);
        }
        Ok(Condition::all_of(tests))
    }

    /// ```text
    /// number_relation = ("is" | "are") number_phrase
    ///                 | ["not"] ("divides" | "|") sum
    ///                 | ["not"] number_set
    ///                 | ("=" | "!=") residue_class
    ///                 | COMPARATOR chain
    /// ```
    ///
    /// Gives the tests on `lefts`, which were read from `start`.
    pub(super) fn number_relation(
        &mut self,
        lefts: &[Num],
        start: usize,
    ) -> Parsed<Vec<Condition>> {
        if self.cursor.eat_any(&["is", "are"]) {
            return self.number_phrase(lefts);
        }
        if self.cursor.eat("not") {
            // In `a^n not in {a}` the letter is no number, and the test is on words.
            if self.cursor.sees("in") && self.has_letter_as_number(start) {
                return Err(Failed);
            }
            return self.denied_relation(lefts);
        }
        if self.cursor.eat_any(&["divides", "|"]) {
            let right = self.sum()?;
            let divides = |left| Test::Divides(left, right.clone()).into();
            return Ok(test_each(lefts, &divides));
        }
        if let Some(set) = self.attempt(Self::number_set)? {
            return Ok(test_each(lefts, &|left| is_member(left, &set)));
        }
        let is_equals_sign = self.cursor.sees("=") && self.cursor.sees_typed(&['=']);
        let Some(comparator) = self.cursor.eat_from(&COMPARATORS) else {
            let help = "compare numbers with = != < <= > >= or `divides`, \
                or write even(n), odd(n), prime(n)";
            return self.expected("a comparison", help);
        };
        if let Some(class) = self.attempt_congruence(lefts, comparator)? {
            if is_equals_sign && !class.is_bracketed && class.residue.vars() != 0 {
                let help = "write ≡ for the congruence, or % for the remainder";
                let message = "this is read as a congruence, so its left side may be any size";
                self.warn_from(start, message, help);
            }
            let test = |left| congruence(left, comparator, &class);
            return Ok(test_each(lefts, &test));
        }
        self.chain(lefts, comparator, start)
    }

    /// Whether the text from `start` on has made a new variable of a letter of the alphabet.
    fn has_letter_as_number(&self, start: usize) -> bool {
        let offset = self.cursor.span_from(start).start;
        self.variables
            .iter()
            .any(|variable| variable.span.start >= offset && self.alphabet.contains(&variable.name))
    }

    /// `denied_relation = "divides" sum | number_set`, after `lefts` and a `not`.
    fn denied_relation(&mut self, lefts: &[Num]) -> Parsed<Vec<Condition>> {
        if self.cursor.eat("divides") {
            let right = self.sum()?;
            return Ok(test_each(lefts, &|left| {
                opposite(Test::Divides(left, right.clone()))
            }));
        }
        let set = self.number_set()?;
        Ok(test_each(lefts, &|left| {
            denied(is_member(left.clone(), &set), &left)
        }))
    }

    /// `chain = sum {COMPARATOR sum}`, after `lefts` and the comparator `first`.
    fn chain(&mut self, lefts: &[Num], first: Comparator, start: usize) -> Parsed<Vec<Condition>> {
        let mut last = self.sum()?;
        let mut tests = Vec::new();
        for left in lefts {
            tests.push(self.compare_reals(left.clone(), first, last.clone())?);
        }
        if lefts[0].vars() == 0 && matches!(last, Num::Var(_) | Num::Length(_) | Num::Count(..)) {
            self.warn_of_split_range(first, start);
        }
        while let Some(comparator) = self.cursor.eat_from(&COMPARATORS) {
            let class = self.attempt_congruence(std::slice::from_ref(&last), comparator)?;
            if class.is_some() {
                let help = "write each on its own: i ≡ j mod 3, j ≡ k mod 3";
                return self.refuse_from(start, "a congruence cannot be part of a chain", help);
            }
            let next = self.sum()?;
            tests.push(self.compare_reals(last, comparator, next.clone())?);
            last = next;
        }
        Ok(tests)
    }

    /// Compares two numbers that need not be whole: x ≥ 0 just if ⌊x⌋ ≥ 0, and x ≤ 0 just if
    /// ⌈x⌉ ≤ 0.
    pub(super) fn compare_reals(
        &mut self,
        left: Num,
        comparator: Comparator,
        right: Num,
    ) -> Parsed<Condition> {
        if reals::is_whole(&left) && reals::is_whole(&right) {
            return Ok(compare(left, comparator, right));
        }
        let excess = self.real(reals::excess(left, right))?;
        let rounded = |rounding, comparator| {
            compare(reals::round(excess.clone(), rounding), comparator, 0.into())
        };
        Ok(match comparator {
            Comparator::Equal => Test::Zero(excess).into(),
            Comparator::Unequal if reals::is_whole(&excess) => opposite(Test::Zero(excess)),
            Comparator::Unequal => Condition::Or(vec![
                rounded(Rounding::Down, Comparator::Less),
                rounded(Rounding::Up, Comparator::Greater),
            ]),
            Comparator::AtLeast | Comparator::Less => rounded(Rounding::Down, comparator),
            Comparator::AtMost | Comparator::Greater => rounded(Rounding::Up, comparator),
        })
    }

    /// `number_set = "in" (naturals | "{" sum {"," sum} "}")`
    fn number_set(&mut self) -> Parsed<NumberSet> {
        let start = self.cursor.at;
        if !self.cursor.eat("in") {
            return Err(Failed);
        }
        if let Some(least) = self.attempt(Self::naturals)? {
            return Ok(NumberSet::From(least));
        }
        self.need("{")?;
        let values = self.bracketed("}", |parser| parser.separated(",", Self::sum))?;
        // A set that is repeated, as {0, 1}* is, holds words.
        if matches!(self.cursor.peek(), Some('*' | '^' | '+')) {
            return Err(Failed);
        }
        if !values.iter().all(reals::is_whole) {
            let help = "compare with each of them, as in n/m = 1/2 or n/m = 2";
            return self.refuse_from(start, "a listed number must be whole", help);
        }
        Ok(NumberSet::Listed(values))
    }

    /// Reads `[residue_class]` if `comparator` is `=` or `!=`, and otherwise nothing.
    fn attempt_congruence(
        &mut self,
        lefts: &[Num],
        comparator: Comparator,
    ) -> Parsed<Option<ResidueClass>> {
        if !matches!(comparator, Comparator::Equal | Comparator::Unequal) {
            return Ok(None);
        }
        self.attempt(|parser| parser.residue_class(lefts))
    }

    /// Reads `[residue_class]`, and gives that `left` is in it.
    pub(super) fn attempt_residue(&mut self, left: &Num) -> Parsed<Option<Condition>> {
        let class = self.attempt_congruence(std::slice::from_ref(left), Comparator::Equal)?;
        Ok(class.map(|class| congruence(left.clone(), Comparator::Equal, &class)))
    }

    /// `residue_class = sum ("(" "mod" sum ")" | "mod" atom)`
    ///
    /// After a remainder in `lefts`, as in `m mod 3 = n mod 3`, a bare `mod` is a remainder too.
    fn residue_class(&mut self, lefts: &[Num]) -> Parsed<ResidueClass> {
        let residue = self.sum_with(ModRole::EndsSum)?;
        let is_bracketed = self.cursor.eat("(");
        let follows_remainder = lefts
            .iter()
            .any(|left| left.has_operator(Binary::Remainder));
        if follows_remainder && !is_bracketed {
            return Err(Failed);
        }
        if !self.cursor.eat("mod") {
            return Err(Failed);
        }
        let modulus = if is_bracketed {
            self.bracketed(")", Self::sum)?
        } else {
            self.atom()?
        };
        Ok(ResidueClass {
            residue,
            modulus,
            is_bracketed,
        })
    }
}

fn test_each(lefts: &[Num], test: &dyn Fn(Num) -> Condition) -> Vec<Condition> {
    lefts.iter().cloned().map(test).collect()
}

fn compare(left: Num, comparator: Comparator, right: Num) -> Condition {
    match comparator {
        Comparator::Equal => equality(left, right).into(),
        Comparator::Unequal => opposite(equality(left, right)),
        Comparator::AtLeast => Test::NonNegative(left.minus(right)).into(),
        Comparator::AtMost => Test::NonNegative(right.minus(left)).into(),
        Comparator::Greater => Test::NonNegative(left.minus(right).minus(1)).into(),
        Comparator::Less => Test::NonNegative(right.minus(left).minus(1)).into(),
    }
}

/// `left = right`. A remainder that is compared with one of its possible values is a congruence;
/// and 0 is a possible value whatever the modulus.
fn equality(left: Num, right: Num) -> Test {
    if let Num::Binary(Binary::Remainder, num, modulus) = &left
        && let Some(remainder) = right.as_constant()
    {
        let is_in_range = modulus
            .as_constant()
            .is_some_and(|modulus| (0..modulus).contains(&remainder));
        if remainder == 0 || is_in_range {
            let difference = Num::clone(num).minus(right);
            return Test::Divides(Num::clone(modulus), difference);
        }
    }
    Test::Zero(left.minus(right))
}

/// That `left` is in `class`, or for `!=` that it is not.
fn congruence(left: Num, comparator: Comparator, class: &ResidueClass) -> Condition {
    let difference = left.minus(class.residue.clone());
    let test = Test::Divides(class.modulus.clone(), difference);
    if comparator == Comparator::Unequal {
        opposite(test)
    } else {
        test.into()
    }
}

/// The `!=` for the equality `test`. Unlike `not`, it fails where a number has no value.
fn opposite(test: Test) -> Condition {
    let mut parts = Vec::new();
    for num in test.numbers() {
        if num.may_lack_value() {
            parts.push(has_value(num.clone()));
        }
    }
    parts.push(Condition::Test(test).negated());
    Condition::all_of(parts)
}

fn is_member(num: Num, set: &NumberSet) -> Condition {
    match set {
        NumberSet::From(least) => compare(num, Comparator::AtLeast, (*least).into()),
        NumberSet::Listed(values) => {
            let equals = |value| compare(num.clone(), Comparator::Equal, value);
            Condition::Or(test_each(values, &equals))
        }
    }
}
