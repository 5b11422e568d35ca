//! How large a number is said to be: `at least three`, `one or two`, `an even number of`.

use super::super::comparisons::Comparator;
use super::super::phrases::Property;
use super::super::state::{Failed, Parsed, Parser};
use crate::notation::setbuilder::{Binary, Condition, Num};

/// Longer phrases come before those that they start with.
pub(super) const BOUNDS: [(&str, Comparator); 11] = [
    ("at least", Comparator::AtLeast),
    ("at most", Comparator::AtMost),
    ("no/not more/greater/larger/longer than", Comparator::AtMost),
    (
        "no/not fewer/less/smaller/shorter than",
        Comparator::AtLeast,
    ),
    ("more/greater/larger than or equal to", Comparator::AtLeast),
    ("fewer/less/smaller than or equal to", Comparator::AtMost),
    (
        "strictly? more/greater/larger/bigger than",
        Comparator::Greater,
    ),
    ("strictly? fewer/less/smaller than", Comparator::Less),
    ("exactly? equal to", Comparator::Equal),
    ("exactly/precisely/just/only", Comparator::Equal),
    ("up to", Comparator::AtMost),
];
pub(super) const LIKENESSES: [(&str, Comparator); 3] = [
    ("the same as", Comparator::Equal),
    ("equal/identical to", Comparator::Equal),
    (
        "different/distinct/unequal from/to/than",
        Comparator::Unequal,
    ),
];
const SAMENESSES: [(&str, Comparator); 3] = [
    ("exactly? the? same", Comparator::Equal),
    ("an? equal/identical", Comparator::Equal),
    ("a/an? different/unequal/distinct", Comparator::Unequal),
];
const OPEN_ENDS: [(&str, Comparator); 2] = [
    ("or more/greater", Comparator::AtLeast),
    ("or fewer/less", Comparator::AtMost),
];
const OFFSETS: [(&str, Binary); 2] = [
    ("more/greater/larger than", Binary::Add),
    ("fewer/less/smaller than", Binary::Subtract),
];

/// How large a number is said to be.
pub(super) enum Quantity {
    /// `three`, with no word on whether it may be more.
    Bare(Num),
    Compared(Comparator, Num),
    OneOf(Vec<Num>),
    /// Both ends belong to it.
    Between(Num, Num),
    Like(Property),
}

impl Parser<'_> {
    pub(super) fn spoken_bound(&mut self) -> Option<Comparator> {
        self.says_from(&BOUNDS)
    }

    /// `SAMENESS = "the same" | "equal" | "different"`
    pub(super) fn sameness(&mut self) -> Parsed<Comparator> {
        self.says_from(&SAMENESSES).ok_or(Failed)
    }

    /// `how_many = "a" "single" | property "number" "of" | quantity`, before a noun.
    pub(super) fn how_many(&mut self) -> Parsed<Quantity> {
        self.refuse_denied_single()?;
        if self.says("exactly/just/only? a single") {
            return Ok(Quantity::Compared(Comparator::Equal, 1.into()));
        }
        let start = self.cursor.at;
        if let Some(property) = self.attempt(Self::property)? {
            let is_of_number = self.cursor.text_from(start).ends_with("number") && self.says("of");
            // `an odd digit` is no number of digits.
            if !is_of_number && !matches!(property, Property::MultipleOf(_)) {
                return Err(Failed);
            }
            return Ok(Quantity::Like(property));
        }
        if self.sees_words("at/exactly") {
            // After a bound, the number may be a formula or a new variable.
            return self.quantity_of(|parser| {
                parser.refuse_article_as_count()?;
                let count = parser.atom()?;
                parser.before_space(count)
            });
        }
        self.quantity_of(Self::small_number)
    }

    /// ```text
    /// quantity = "between" number "and" number ["inclusive"]
    ///          | [BOUND] number [("more" | "less") "than" number]
    ///          | ["exactly"] number ({[","] "or" number} | "or" ("more" | "fewer"))
    /// ```
    pub(super) fn quantity_of(&mut self, number: fn(&mut Self) -> Parsed<Num>) -> Parsed<Quantity> {
        let start = self.cursor.at;
        if self.says("between") {
            let least = number(self)?;
            self.must_say("and")?;
            let most = number(self)?;
            if !self.says("inclusive") {
                let help = "write `at least … and at most …`, or `more than … and less than …`";
                self.warn_from(start, "this is read with both ends included", help);
            }
            return Ok(Quantity::Between(least, most));
        }
        let bound = self.spoken_bound().or_else(|| self.says_from(&LIKENESSES));
        let mut first = number(self)?;
        if let Some(operator) = self.says_from(&OFFSETS) {
            // `at least two less than n` turns the bound around.
            if operator == Binary::Subtract && bound.is_some_and(|bound| bound != Comparator::Equal)
            {
                return Err(Failed);
            }
            let other = number(self)?;
            first = self.combine(other, operator, first)?;
        }
        if let Some(bound) = bound.filter(|&bound| bound != Comparator::Equal) {
            return Ok(Quantity::Compared(bound, first));
        }
        // In `3 or more than 5`, the `or` is a joint.
        if bound.is_none()
            && !self.sees_words("or more/greater/fewer/less than")
            && let Some(comparator) = self.says_from(&OPEN_ENDS)
        {
            return Ok(Quantity::Compared(comparator, first));
        }
        let further = |parser: &mut Self| {
            parser.must_say("or")?;
            let value = number(parser)?;
            parser.as_listed_number(value)
        };
        if let Some(second) = self.attempt(further)? {
            return Ok(Quantity::OneOf(vec![first, second]));
        }
        Ok(match bound {
            Some(bound) => Quantity::Compared(bound, first),
            None => Quantity::Bare(first),
        })
    }

    /// `value`, which has just been read after a joint, unless it may begin something else: a
    /// variable may be the next subject, and digits a word or the left side of a test.
    pub(super) fn as_listed_number(&mut self, value: Num) -> Parsed<Num> {
        let is_word = self.cursor.source_of_gap().contains("substring");
        let begins_test = self.cursor.peek().is_some_and(|c| "<>=!|".contains(c))
            || self.sees_words("is/divides/occurs/appears");
        if value.vars() != 0 || is_word || begins_test {
            return Err(Failed);
        }
        Ok(value)
    }

    /// That `num` is as `quantity` says, which was read from `start`.
    pub(super) fn quantity_holds(
        &mut self,
        quantity: &Quantity,
        num: Num,
        start: usize,
    ) -> Parsed<Condition> {
        let mut compare =
            |comparator, other: &Num| self.compare_reals(num.clone(), comparator, other.clone());
        match quantity {
            Quantity::Bare(value) => compare(Comparator::Equal, value),
            Quantity::Compared(comparator, value) => compare(*comparator, value),
            Quantity::OneOf(values) => {
                let tests = values.iter().map(|value| compare(Comparator::Equal, value));
                Ok(Condition::Or(tests.collect::<Parsed<_>>()?))
            }
            Quantity::Between(least, most) => Ok(Condition::And(vec![
                compare(Comparator::AtLeast, least)?,
                compare(Comparator::AtMost, most)?,
            ])),
            Quantity::Like(property) => self.has_property(num, property, start),
        }
    }
}
