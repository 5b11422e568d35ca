//! What a word can have or contain.

use std::sync::Arc;

use itertools::Itertools;

use super::super::state::{Failed, Parsed, Parser};
use super::lists::{Item, Polarity, Shape, Slot};
use super::vocabulary::{Article, Number};
use crate::automata::Symbol;
use crate::minimize::Minimal;
use crate::notation::setbuilder::{Condition, Num, Part, Pattern};

const PARTS: [(&str, Part); 4] = [
    (
        "substring/substrings/subword/subwords/factor",
        Part::Substring,
    ),
    ("prefix", Part::Prefix),
    ("suffix", Part::Suffix),
    ("subsequence", Part::Subsequence),
];

impl Parser<'_> {
    /// `object = length_object | "only" only | amount | letter_in_place | piece`, which `word` has.
    pub(super) fn object(&mut self, word: &Pattern, slot: Slot) -> Parsed<Item> {
        let only = |parser: &mut Self| {
            parser.must_say("only")?;
            Ok(Shape::Headed.of(parser.only_letters(word)?))
        };
        self.first_of(&[
            &|parser| Ok(Shape::Headed.of(parser.length_object(word, slot)?)),
            &|parser| parser.amount_in(word, slot.polarity),
            &only,
            &|parser| Ok(Shape::Tailed.of(parser.letter_in_place(word)?)),
            &|parser| parser.piece(word, slot),
        ])
    }

    /// A list of what `word` has. `with` may also begin a test, as in `with x, y in A`, so the list
    /// has no variable.
    pub(super) fn objects_after_with(
        &mut self,
        word: &Pattern,
        polarity: Polarity,
    ) -> Parsed<Condition> {
        let object = |parser: &mut Self, slot| {
            let follows_verb = false;
            parser.object(
                word,
                Slot {
                    follows_verb,
                    ..slot
                },
            )
        };
        self.up_to_end(|parser| parser.nested(|parser| parser.list(polarity, &object)))
    }

    /// ```text
    /// length_object = ["a"] "length" ["of" | "that" "is"] number_predicates
    ///               | property "length"
    ///               | SAMENESS "length" ("as" | "from" | "to") variable_word
    /// ```
    pub(super) fn length_object(&mut self, word: &Pattern, slot: Slot) -> Parsed<Condition> {
        let start = self.cursor.at;
        let length = Num::Length(word.clone());
        if self.says("a? length") {
            self.says("of");
            return self.described_number(&length, slot);
        }
        if let Some(comparator) = self.attempt(Self::sameness)? {
            self.must_say("length as/from/to/than")?;
            let other = Num::Length(self.variable_word()?);
            return self.compare_reals(length, comparator, other);
        }
        let property = self.property()?;
        self.must_say("length")?;
        self.has_property(length, &property, start)
    }

    /// `only = noun {("," | "and" | "or") noun}`, each a letter in the plural.
    pub(super) fn only_letters(&mut self, word: &Pattern) -> Parsed<Condition> {
        let mut letters = vec![self.letter_in_plural()?];
        let further = |parser: &mut Self| {
            let has_comma = parser.cursor.eat(",");
            if !parser.says("and") && !has_comma {
                return Err(Failed);
            }
            parser.letter_in_plural()
        };
        while let Some(letter) = self.attempt(further)? {
            letters.push(letter);
        }
        self.says("only");
        Ok(self.is_over(word, letters))
    }

    fn letter_in_plural(&mut self) -> Parsed<Symbol> {
        let noun = self.noun()?;
        match (&noun.word[..], noun.number) {
            (&[letter], Number::Plural) => Ok(letter),
            _ => Err(Failed),
        }
    }

    /// That `word` has no letters but these.
    pub(super) fn is_over(&self, word: &Pattern, letters: Vec<Symbol>) -> Condition {
        let letters = letters.into_iter().sorted().dedup();
        let words = Minimal::over(self.letters.len(), letters, true);
        Condition::In(word.clone(), Arc::new(words))
    }

    /// ```text
    /// piece = ["a" | "the"] PART spoken_word
    ///       | introduction spoken_word [["as" ["a" | "its"]] PART] [frequency]
    /// ```
    fn piece(&mut self, word: &Pattern, slot: Slot) -> Parsed<Item> {
        let start = self.cursor.at;
        let has = |part, other| Condition::Has(word.clone(), part, other);
        let leading_part = self.attempt(|parser| {
            parser.says("a/the");
            parser.says_from(&PARTS[1..]).ok_or(Failed)
        })?;
        if let Some(part) = leading_part {
            return Ok(Shape::Headed.of(has(part, self.word_in_slot(slot)?)));
        }
        self.refuse_count_as_letter()?;
        let is_introduced = self.introduction(Article::Doubtful)?;
        let other = self.word_in_slot(slot)?;
        let trailing_part = self.attempt(|parser| {
            parser.says("as a/its/the?");
            parser.says_from(&PARTS).ok_or(Failed)
        })?;
        if let Some(part) = trailing_part.filter(|&part| part != Part::Substring) {
            return Ok(Shape::Tailed.of(has(part, other)));
        }
        if let Some(frequency) = self.attempt(Self::frequency)? {
            let needle = other.as_letters().filter(|needle| !needle.is_empty());
            let test = self.occurs(needle.ok_or(Failed)?, &frequency, word, start)?;
            return Ok(Shape::Tailed.of(test));
        }
        self.says("somewhere/anywhere");
        // The cursor has respelled `as a substring` as nothing.
        let is_substring =
            trailing_part.is_some() || self.cursor.source_of_gap().contains("substring");
        let shape = if is_introduced {
            Shape::Introduced
        } else if is_substring {
            Shape::Substring
        } else {
            Shape::Bare
        };
        Ok(shape.of(has(Part::Substring, other)))
    }
}
