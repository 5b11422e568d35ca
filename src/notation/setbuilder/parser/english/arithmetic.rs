//! Sentences about numbers: `the length of w is at most five`, `n is divisible by 2 or 3`.

use super::super::comparisons::{COMPARATORS, Comparator};
use super::super::phrases::denied;
use super::super::state::{Failed, Parsed, Parser};
use super::lists::{Item, Polarity, Shape, Slot};
use super::quantities::{BOUNDS, Quantity};
use crate::notation::setbuilder::{Condition, Num, Test};

impl Parser<'_> {
    /// `number_sentence = sum number_verb_phrase {("and" | "or") number_verb_phrase}`
    pub(super) fn number_sentence(&mut self) -> Parsed<Condition> {
        let num = self.sum()?;
        self.number_verb_phrases(&num)
    }

    /// One `number_verb_phrase` about `num`, or several with the same joint.
    pub(super) fn number_verb_phrases(&mut self, num: &Num) -> Parsed<Condition> {
        let mut tests = vec![self.number_verb_phrase(num)?];
        let joint = if self.sees_words("or") { "or" } else { "and" };
        let further = |parser: &mut Self| {
            parser.must_say(joint)?;
            parser.number_verb_phrase(num)
        };
        while let Some(test) = self.attempt(further)? {
            tests.push(test);
        }
        Ok(match joint {
            "or" => Condition::any_of(tests),
            _ => Condition::all_of(tests),
        })
    }

    /// Whether a sign comes next that was typed as English, such as `is at least` or `equals`.
    pub(super) fn sees_respelled_sign(&self) -> bool {
        let is_sign = COMPARATORS.iter().any(|(sign, _)| self.cursor.sees(sign));
        is_sign && self.cursor.source_ahead().starts_with(char::is_alphabetic)
    }

    /// `number_verb_phrase = "is" ["not"] number_predicates | ["not"] "exceeds" sum`
    fn number_verb_phrase(&mut self, num: &Num) -> Parsed<Condition> {
        let polarity = if self.says("is") {
            self.polarity()
        } else if self.says("isn′t") {
            Polarity::Denied
        } else if self.sees_respelled_sign() {
            Polarity::Affirmed
        } else {
            let verbs = [
                ("exceeds", Comparator::Greater),
                ("not exceed", Comparator::AtMost),
                ("differs from", Comparator::Unequal),
            ];
            let comparator = self.says_from(&verbs).ok_or(Failed)?;
            let other = self.sum()?;
            return self.compare_reals(num.clone(), comparator, other);
        };
        let test = self.list(polarity, &|parser, slot| parser.number_predicate(num, slot))?;
        Ok(match polarity {
            Polarity::Affirmed => test,
            Polarity::Denied => denied(test.negated(), num),
        })
    }

    /// `[("that" | "which") number_verb_phrase] | number_predicates`, after a noun for `num`.
    pub(super) fn described_number(&mut self, num: &Num, slot: Slot) -> Parsed<Condition> {
        if self.says("that/which") {
            return self.nested(|parser| parser.number_verb_phrase(num));
        }
        self.inner_list(slot, &|parser, slot| parser.number_predicate(num, slot))
    }

    /// ```text
    /// number_predicate = ("divisible" "by" | "a" "multiple" "of") list
    ///                  | property | ["congruent" "to"] residue_class | COMPARATOR sum | quantity
    /// ```
    pub(super) fn number_predicate(&mut self, num: &Num, slot: Slot) -> Parsed<Item> {
        let start = self.cursor.at;
        if self.says("evenly? divisible by") || self.says("a? multiple/multiples of") {
            let divisor = |parser: &mut Self, slot: Slot| {
                parser.says("by/of");
                let mut divisor = parser.sum()?;
                if !slot.follows_verb {
                    divisor = parser.as_listed_number(divisor)?;
                }
                Ok(Shape::Bare.of(Test::Divides(divisor, num.clone()).into()))
            };
            return Ok(Shape::Closed.of(self.inner_list(slot, &divisor)?));
        }
        if let Some(property) = self.attempt(Self::property)? {
            return Ok(Shape::Closed.of(self.has_property(num.clone(), &property, start)?));
        }
        // After a joint, a sign is the verb of a phrase of its own, and a number begins a test.
        let is_listed = !slot.follows_verb;
        let sign = if is_listed {
            None
        } else {
            self.cursor.eat_from(&COMPARATORS)
        };
        let is_congruence = self.says("congruent/equivalent to");
        let is_bounded = BOUNDS.iter().any(|(phrase, _)| self.sees_words(phrase));
        if is_listed && !is_congruence && !is_bounded {
            return Err(Failed);
        }
        let may_be_congruence =
            matches!(sign, None | Some(Comparator::Equal | Comparator::Unequal));
        let before_class = self.cursor.at;
        self.says("exactly? equal? to?");
        if may_be_congruence && let Some(test) = self.attempt_residue(num)? {
            // With a sign it is a formula, and has a formula's warnings.
            return if sign.is_some() {
                Err(Failed)
            } else {
                Ok(Shape::Closed.of(test))
            };
        }
        self.cursor.at = before_class;
        let quantity = match (sign, self.quantity_of(Self::spoken_sum)?) {
            _ if is_congruence => return Err(Failed),
            (None, quantity) | (Some(Comparator::Equal), quantity @ Quantity::OneOf(_)) => quantity,
            (Some(sign), Quantity::Bare(value)) => Quantity::Compared(sign, value),
            (Some(_), _) => return Err(Failed),
        };
        self.refuse_further_number(start)?;
        Ok(Shape::Closed.of(self.quantity_holds(&quantity, num.clone(), start)?))
    }

    /// `sum`, but no letter of the alphabet that would become a variable.
    fn spoken_sum(&mut self) -> Parsed<Num> {
        let name = self.cursor.peek_while(char::is_ascii_alphabetic);
        if self.letter(&name).is_some() && self.find(&name).is_none() {
            return Err(Failed);
        }
        let start = self.cursor.at;
        let sum = self.sum()?;
        // In `2 or 3 mod 5`, the `mod` is no remainder of 3.
        if self.cursor.text_from(start).contains("mod") {
            return Err(Failed);
        }
        Ok(sum)
    }

    /// ```text
    /// pair_sentence = sum "and" sum "are" SAMENESS
    ///               | "the" "numbers" "of" counted more_counted [owner]
    ///                 "are" (SAMENESS | "both" property)
    /// ```
    pub(super) fn pair_sentence(&mut self) -> Parsed<Condition> {
        let counts = |parser: &mut Self| {
            parser.must_say("the? number/numbers of")?;
            let mut counted = vec![parser.what_is_counted()?];
            counted.extend(parser.more_counted()?);
            let word = parser.owner_or_topic()?;
            Ok(counted
                .iter()
                .map(|counted| counted.in_word(&word))
                .collect())
        };
        let sums = |parser: &mut Self| {
            let first = parser.sum()?;
            parser.must_say("and")?;
            Ok(vec![first, parser.sum()?])
        };
        let start = self.cursor.at;
        let counts: Option<Vec<Num>> = self.attempt(counts)?;
        let is_of_counts = counts.is_some();
        let nums = match counts {
            Some(counts) => counts,
            None => sums(self)?,
        };
        if self.says("are") && !self.sees_words("not? the? same/equal/different/unequal/distinct") {
            return Ok(Condition::all_of(self.number_phrase(&nums)?));
        }
        let is_singular = self.says("is");
        let polarity = self.polarity();
        let Some(comparator) = self.attempt(Self::sameness)? else {
            if !is_singular || !is_of_counts {
                return Err(Failed);
            }
            let message = "it is ambiguous whether this is about each number, or about their total";
            let help = "write `the total number of … is`, or `the numbers of … are both`";
            return self.refuse_from(start, message, help);
        };
        Ok(polarity.applied_to(self.all_compare(&nums, comparator)?))
    }
}
