//! What a word can be: `a palindrome`, `a string over Σ that …`, `any string except 11 and 111`.

use std::sync::Arc;

use super::super::comparisons::Comparator;
use super::super::domains::Domain;
use super::super::state::{Failed, Parsed, Parser};
use super::lists::{Item, Polarity, Shape, Slot};
use super::vocabulary::Article;
use crate::notation::setbuilder::{Condition, Num, Pattern};

const STRING: &str = "string/strings/word/words/sequence/sequences";
const LENGTHS: [(&str, Comparator); 6] = [
    ("longer than", Comparator::Greater),
    ("shorter than", Comparator::Less),
    ("no longer than", Comparator::AtMost),
    ("no shorter than", Comparator::AtLeast),
    ("at least as long as", Comparator::AtLeast),
    ("exactly? as long as", Comparator::Equal),
];

impl Parser<'_> {
    /// ```text
    /// kind = numeral | noun_phrase | "of" (length_object | "the" "form" pattern) | length_kind
    ///      | "over" domain | fixed_kind
    /// ```
    pub(super) fn kind(&mut self, word: &Pattern, slot: Slot) -> Parsed<Item> {
        let of_length = |parser: &mut Self| {
            parser.must_say("of")?;
            // Under a `not`, the numbers in a form would have to mean every number.
            if slot.polarity == Polarity::Affirmed && parser.says("the form") {
                return Ok(Condition::Equal(word.clone(), parser.pattern()?));
            }
            parser.length_object(word, slot)
        };
        let described = self.attempt(|parser| {
            parser.first_of(&[
                &|parser| parser.numeral(word, slot),
                &|parser| parser.noun_phrase(word, slot),
                &of_length,
                &|parser| parser.length_kind(word),
                &|parser| parser.over_letters(word),
            ])
        })?;
        match described {
            Some(test) => Ok(Shape::Closed.of(test)),
            None => self.fixed_kind(word),
        }
    }

    /// `fixed_kind = introduction spoken_word`, with no variable, which `word` is.
    fn fixed_kind(&mut self, word: &Pattern) -> Parsed<Item> {
        self.refuse_count_as_letter()?;
        let is_introduced = self.introduction(Article::Doubtful)?;
        let start = self.cursor.at;
        let may_be_value = !is_introduced && self.sees_words("zero/one");
        let other = self.spoken_word()?;
        if may_be_value {
            self.warn_of_number_as_letter(start);
        }
        // `1 is 01` could as well be about numbers.
        if other.vars() != 0 || word.vars() == 0 {
            return Err(Failed);
        }
        let shape = if is_introduced {
            Shape::Introduced
        } else {
            Shape::Bare
        };
        Ok(shape.of(Condition::Equal(word.clone(), other)))
    }

    /// `length_kind = ("longer" | "shorter") "than" variable_word | how_many SYMBOLS "long"`
    fn length_kind(&mut self, word: &Pattern) -> Parsed<Condition> {
        let start = self.cursor.at;
        let length = Num::Length(word.clone());
        if let Some(comparator) = self.says_from(&LENGTHS) {
            let other = Num::Length(self.variable_word()?);
            return self.compare_reals(length, comparator, other);
        }
        let quantity = self.how_many()?;
        self.must_say("SYMBOL/SYMBOLS long")?;
        self.quantity_holds(&quantity, length, start)
    }

    /// `"over" ["the" "alphabet"] domain`
    fn over_letters(&mut self, word: &Pattern) -> Parsed<Condition> {
        self.must_say("over the? alphabet?")?;
        let Domain::Regular(letters) = self.domain()? else {
            return Err(Failed);
        };
        let words = self.within_budget(letters.star(self.budget))?;
        Ok(Condition::In(word.clone(), Arc::new(words)))
    }

    /// `noun_phrase = ["a" | "any" | "the"] {adjective} [STRING] {modifier}`, with an adjective or
    /// the noun.
    fn noun_phrase(&mut self, word: &Pattern, slot: Slot) -> Parsed<Condition> {
        self.says("a/an/any/the/some");
        let mut tests = Vec::new();
        while let Some(test) = self.attempt(|parser| parser.adjective(word))? {
            tests.push(test);
        }
        if !self.says(STRING) && tests.is_empty() {
            return Err(Failed);
        }
        while let Some(test) = self.attempt(|parser| parser.modifier(word, slot))? {
            tests.push(test);
        }
        // These would end the sentence, and leave what follows outside the `not`.
        let goes_on = self.cursor.sees_such_that() || self.sees_words("where/with");
        if goes_on && slot.polarity == Polarity::Denied {
            return Err(Failed);
        }
        // In `the string 01` the noun is a label.
        self.up_to_end(|_| Ok(Condition::all_of(tests)))
    }

    /// `adjective = "binary" | property "length" | "the reverse of" variable_word | word_property`
    fn adjective(&mut self, word: &Pattern) -> Parsed<Condition> {
        let start = self.cursor.at;
        if self.says("binary") {
            let bits = self
                .spelled("01")
                .filter(|bits| bits.len() == 2)
                .ok_or(Failed)?;
            return Ok(self.is_over(word, bits));
        }
        if self.says("reverse/reversal of") {
            return Ok(Condition::Equal(
                word.clone(),
                self.variable_word()?.reversed(),
            ));
        }
        if let Some(property) = self.attempt(Self::property)? {
            self.must_say("length")?;
            return self.has_property(Num::Length(word.clone()), &property, start);
        }
        let test = self.word_property(word.clone())?;
        self.note_english();
        Ok(test)
    }

    /// ```text
    /// modifier = "over" domain | ["not"] "in" domain | "of" (length_object | only)
    ///          | "except" exceptions | ("with" | "without") objects | clause_on_topic
    ///          | ["that"] verb_phrase {("and" | "or") ["that"] verb_phrase}
    /// ```
    fn modifier(&mut self, word: &Pattern, slot: Slot) -> Parsed<Condition> {
        if self.sees_words("over") {
            return self.over_letters(word);
        }
        if self.sees_words("that/which? not? in") && !self.sees_words("in which") {
            self.says("that/which");
            let polarity = self.polarity();
            self.must_say("in")?;
            let domain = self.domain()?;
            return Ok(polarity.applied_to(self.is_in(word.clone(), &domain)?));
        }
        if self.says("of") {
            return self.first_of(&[&|parser| parser.length_object(word, slot), &|parser| {
                parser.only_letters(word)
            }]);
        }
        // What follows may be a list, and then it is not clear how much of it a `not` denies.
        if slot.polarity == Polarity::Denied {
            return Err(Failed);
        }
        if self.says("whose length") {
            return self.number_verb_phrases(&Num::Length(word.clone()));
        }
        if self.sees_words("in which") || self.sees_words("whose") {
            return self.clause_on_topic(word);
        }
        // The cursor has respelled `but` as `and`.
        let is_but = self.cursor.sees_typed(&['b', 'B']) && self.says("and");
        if is_but || self.says("except for?") || self.says("other than") {
            return self.exceptions(word);
        }
        let prepositions = [("with", Polarity::Affirmed), ("without", Polarity::Denied)];
        if let Some(polarity) = self.says_from(&prepositions) {
            return self.objects_after_with(word, polarity);
        }
        let is_participle = self.sees_words(
            "not? containing/having/starting/beginning/ending/consisting/representing/encoding",
        );
        if !is_participle {
            self.must_say("that/which")?;
        }
        self.nested(|parser| parser.relative_clause(word))
    }

    /// `clause_on_topic = ("in" "which" | "whose") negation`, which leaves `word` unnamed.
    fn clause_on_topic(&mut self, word: &Pattern) -> Parsed<Condition> {
        if self.topic()? != *word {
            return Err(Failed);
        }
        if !self.says("in which") {
            self.must_say("whose")?;
        }
        let clause = self.nested(Self::negation)?;
        // It is not clear whether an alternative would be inside this clause.
        if self.sees_words("or") {
            return Err(Failed);
        }
        Ok(clause)
    }

    fn relative_clause(&mut self, word: &Pattern) -> Parsed<Condition> {
        let start = self.cursor.at;
        let mut tests = vec![self.verb_phrase(word)?];
        let joint = if self.sees_words("or") { "or" } else { "and" };
        let further = |parser: &mut Self| {
            let is_denied = parser.cursor.text_from(start).contains("not ");
            parser.must_say(joint)?;
            let stands_alone = parser.says("that/which") || parser.sees_singular_verb();
            if is_denied && !stands_alone {
                return Err(Failed);
            }
            parser.verb_phrase(word)
        };
        while let Some(test) = self.attempt(further)? {
            tests.push(test);
        }
        let other_joint = if joint == "or" { "and" } else { "or" };
        if self.sees_words(other_joint) {
            let message = "it is ambiguous whether `and` or `or` comes first";
            return self.refuse_from(start, message, "name the word each time, and use brackets");
        }
        Ok(match joint {
            "or" => Condition::any_of(tests),
            _ => Condition::all_of(tests),
        })
    }

    /// `exceptions = fixed_kind {("," | "and" | "or") fixed_kind}`, none of which `word` is.
    fn exceptions(&mut self, word: &Pattern) -> Parsed<Condition> {
        let start = self.cursor.at;
        let mut excepted = vec![self.fixed_kind(word)?.condition];
        let further = |parser: &mut Self| {
            let has_comma = parser.cursor.eat(",");
            if !parser.says("and/or") && !has_comma {
                return Err(Failed);
            }
            parser.up_to_end(|parser| parser.fixed_kind(word))
        };
        while let Some(item) = self.attempt(further)? {
            excepted.push(item.condition);
        }
        self.refuse_further_exception(word, start)?;
        let said = self.cursor.text_from(start);
        let labels = ["substring", "subword", "factor", "pattern"];
        let may_be_part = labels.iter().any(|label| said.contains(label));
        // After a denial, an exception more often lets a word in.
        if may_be_part || self.follows_denial(start) {
            let message = "this is read as whole words that are left out of the set";
            let help = "write w != 11 for that, or `w does not contain 11`, or `… or w = 11`";
            self.warn_from(start, message, help);
        }
        Ok(Condition::any_of(excepted).negated())
    }
}
