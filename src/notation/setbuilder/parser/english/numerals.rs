//! Words as numerals: `w is the binary representation of a multiple of 3`.

use super::super::phrases::has_value;
use super::super::state::{Failed, Parsed, Parser};
use super::lists::{Polarity, Slot};
use crate::notation::setbuilder::{Condition, Num, Pattern};

const BASES: [(&str, u32); 3] = [("binary", 2), ("ternary", 3), ("decimal", 10)];
const NUMBER: &str = "number/numbers/integer/integers/numeral/value";

impl Parser<'_> {
    /// `BASE`, and the value that `word` has in it.
    fn value_in_named_base(&mut self, word: &Pattern) -> Parsed<Num> {
        let start = self.cursor.at;
        let base = self.says_from(&BASES).ok_or(Failed)?;
        let message = "a numeral is read as val(w): it may have leading zeros, and ε is 0";
        let help = "write val(w), and add `w starts with 1` or `w != ε` if that is meant";
        self.warn_from(start, message, help);
        Ok(self.value_in_base(word.clone(), base, start))
    }

    /// ```text
    /// numeral = ["a" | "the"] BASE "representation" "of" some_number
    ///         | ["a" | property] BASE NUMBER [described_number]
    ///         | number_in_base
    /// ```
    pub(super) fn numeral(&mut self, word: &Pattern, slot: Slot) -> Parsed<Condition> {
        let representation = |parser: &mut Self| {
            parser.says("a/the");
            let value = parser.value_in_named_base(word)?;
            parser.must_say("representation/encoding/expansion/notation/numeral of/for")?;
            parser.some_number(&value, slot)
        };
        self.first_of(&[&representation, &|parser| {
            parser.number_in_base(word, slot.polarity)
        }])
    }

    /// `number_in_base = ["a" | property] BASE NUMBER [described_number] | some_number "in" BASE`
    pub(super) fn number_in_base(
        &mut self,
        word: &Pattern,
        polarity: Polarity,
    ) -> Parsed<Condition> {
        let start = self.cursor.at;
        let follows_verb = true;
        let slot = Slot {
            follows_verb,
            polarity,
        };
        let base_first = |parser: &mut Self| {
            let property = parser.attempt(Self::property)?;
            parser.says("a");
            let value = parser.value_in_named_base(word)?;
            let mut tests = vec![has_value(value.clone())];
            if let Some(property) = property {
                tests.push(parser.has_property(value.clone(), &property, start)?);
            }
            if !parser.says(NUMBER) && !parser.sees_words("multiple") {
                return Err(Failed);
            }
            tests.extend(parser.attempt(|parser| parser.described_number(&value, slot))?);
            Ok(Condition::all_of(tests))
        };
        let base_last = |parser: &mut Self| {
            // The base is named last, so the number is first read of 0, to find its end.
            parser.some_number(&0.into(), slot)?;
            parser.must_say("when? written? in")?;
            let value = parser.value_in_named_base(word)?;
            parser.says("notation");
            let end = std::mem::replace(&mut parser.cursor.at, start);
            let test = parser.some_number(&value, slot)?;
            parser.cursor.at = end;
            Ok(test)
        };
        self.first_of(&[&base_first, &base_last])
    }

    /// `some_number = ["a" NUMBER] described_number`, which `value` is.
    fn some_number(&mut self, value: &Num, slot: Slot) -> Parsed<Condition> {
        self.says(&format!("a/an/some? natural/nonnegative? {NUMBER}"));
        self.described_number(value, slot)
    }

    /// ```text
    /// numeral_sentence = (variable_word reading | "the" BASE "value" owner) number_verb_phrase
    /// reading = [","] ["when"] ["read"] ("as" "a" | "in") BASE [NUMBER] [","]
    /// ```
    pub(super) fn numeral_sentence(&mut self) -> Parsed<Condition> {
        let start = self.cursor.at;
        let value =
            if self.says("the? binary/ternary/decimal value/number represented/encoded? of/by") {
                let word = self.variable_word()?;
                let end = std::mem::replace(&mut self.cursor.at, start);
                self.says("the");
                let value = self.value_in_named_base(&word)?;
                self.cursor.at = end;
                value
            } else {
                let word = self.variable_word()?;
                self.cursor.eat(",");
                self.must_say("when? interpreted/read/viewed/considered/taken/seen? as/in a/an?")?;
                let value = self.value_in_named_base(&word)?;
                self.says(NUMBER);
                self.cursor.eat(",");
                value
            };
        self.number_verb_phrases(&value)
    }
}
