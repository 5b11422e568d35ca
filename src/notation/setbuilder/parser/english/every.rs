//! Sentences about every occurrence of some letters, or about every part of a word.

use std::sync::Arc;

use super::super::comparisons::Comparator;
use super::super::quantifiers::Quantifier;
use super::super::state::{Failed, Parsed, Parser, VariableKind};
use super::lists::{Polarity, Slot};
use super::quantities::Quantity;
use super::rows::LONGEST_ROW;
use super::vocabulary::Article;
use crate::automata::{Symbol, Word};
use crate::base::Limited;
use crate::minimize::Minimal;
use crate::notation::setbuilder::{Condition, Num, Part, Pattern, Test};

const QUANTIFIERS: [(&str, Quantifier); 3] = [
    ("every/each/all", Quantifier::Every),
    ("no", Quantifier::No),
    ("some", Quantifier::Some),
];
const ADVERBS: [(&str, Quantifier); 2] = [("always", Quantifier::Every), ("never", Quantifier::No)];
const DIRECTIONS: [(&str, Direction); 2] = [
    ("followed", Direction::After),
    ("preceded", Direction::Before),
];
const DISTANCES: [(&str, Distance); 2] = [
    ("immediately/directly", Distance::Adjacent),
    ("eventually/later/somewhere", Distance::Any),
];
const PARTS: [(&str, Part); 3] = [
    ("prefix/prefixes", Part::Prefix),
    ("suffix/suffixes", Part::Suffix),
    ("substring/substrings", Part::Substring),
];

#[derive(Clone, Copy, PartialEq)]
enum Direction {
    After,
    Before,
}

#[derive(Clone, Copy, PartialEq)]
enum Distance {
    Adjacent,
    Any,
}

/// What stands beside an occurrence.
struct Neighbour {
    required: Word,
    /// What would be too much, as 11 is for `exactly one 1`.
    excess: Option<Word>,
}

impl Parser<'_> {
    /// ```text
    /// neighbour_sentence = ("every" | "no" | "some") occurrence [owner] "is" sides {"and" sides}
    ///                    | occurrence [owner] "is" ("always" | "never") sides {"and" sides}
    /// ```
    pub(super) fn neighbour_sentence(&mut self) -> Parsed<Condition> {
        let leading = self.says_from(&QUANTIFIERS);
        self.says("occurrence/occurrences of");
        let needle = self.labelled_noun()?.word;
        let word = self.owner_or_topic()?;
        if !self.says("must be") {
            self.must_say("is/are")?;
        }
        let quantifier = match (leading, self.says_from(&ADVERBS)) {
            (Some(quantifier), None) | (None, Some(quantifier)) => quantifier,
            (Some(Quantifier::Every), Some(quantifier)) => quantifier,
            _ => return Err(Failed),
        };
        let mut languages = self.sides(&needle, quantifier)?;
        let further = |parser: &mut Self| {
            parser.must_say("and is/are?")?;
            parser.sides(&needle, quantifier)
        };
        while let Some(more) = self.attempt(further)? {
            languages.extend(more);
        }
        // Only `every` can be said of each side on its own.
        if languages.len() > 1 && quantifier != Quantifier::Every {
            return Err(Failed);
        }
        let is_in = |language| Condition::In(word.clone(), Arc::new(language));
        Ok(Condition::all_of(
            languages.into_iter().map(is_in).collect(),
        ))
    }

    /// `sides = [DISTANCE] DIRECTION ["and" [DISTANCE] DIRECTION] [DISTANCE] "by" neighbour`
    ///
    /// Gives for each side the words in which `quantifier` holds of the occurrences of `needle`.
    fn sides(&mut self, needle: &[Symbol], quantifier: Quantifier) -> Parsed<Vec<Minimal>> {
        let start = self.cursor.at;
        self.says("both");
        let mut distance = self.says_from(&DISTANCES);
        let mut directions = vec![self.says_from(&DIRECTIONS).ok_or(Failed)?];
        if self.says("and") {
            if self
                .says_from(&DISTANCES)
                .is_some_and(|own| Some(own) != distance)
            {
                return Err(Failed);
            }
            directions.push(self.says_from(&DIRECTIONS).ok_or(Failed)?);
        }
        distance = distance.or_else(|| self.says_from(&DISTANCES));
        let is_exact = self.says("exactly");
        self.must_say("by")?;
        if distance.is_none() {
            let help = "put `immediately` before it for that, or `somewhere` for any distance";
            self.warn_from(start, "this is read as with nothing in between", help);
        }
        let neighbour = self.neighbour(is_exact)?;
        let distance = distance.unwrap_or(Distance::Adjacent);
        // At a distance, two letters could stand apart or together.
        if distance == Distance::Any && (neighbour.required.len() > 1 || neighbour.excess.is_some())
        {
            return Err(Failed);
        }
        let mut languages = Vec::new();
        for direction in directions {
            let language =
                self.with_neighbours(quantifier, needle, direction, distance, &neighbour);
            languages.push(self.within_budget(language)?);
        }
        Ok(languages)
    }

    /// `neighbour = how_many ["consecutive"] noun | introduction noun`
    fn neighbour(&mut self, is_exact: bool) -> Parsed<Neighbour> {
        if let Some(neighbour) = self.attempt(|parser| parser.counted_neighbour(is_exact))? {
            return Ok(neighbour);
        }
        if is_exact {
            return Err(Failed);
        }
        if !self.says("another") {
            self.introduction(Article::Likely)?;
        }
        let required = self.noun()?.word;
        Ok(Neighbour {
            required,
            excess: None,
        })
    }

    fn counted_neighbour(&mut self, is_exact: bool) -> Parsed<Neighbour> {
        let start = self.cursor.at;
        let quantity = match self.how_many()? {
            Quantity::Bare(count) if is_exact => Quantity::Compared(Comparator::Equal, count),
            quantity => quantity,
        };
        let said = self.cursor.text_from(start);
        self.says("consecutive");
        let noun_start = self.cursor.at;
        let letter = self.one_letter()?;
        let noun = self.cursor.text_from(noun_start).replace(" s", "s");
        self.refuse_bare(&quantity, &said, &noun, start)?;
        let Quantity::Compared(comparator, count) = quantity else {
            return Err(Failed);
        };
        let count = count
            .as_constant()
            .filter(|count| (0..LONGEST_ROW).contains(count));
        let count = count.ok_or(Failed)? as usize;
        let (least, too_many) = match comparator {
            Comparator::AtLeast => (count, None),
            Comparator::Greater => (count + 1, None),
            Comparator::Equal => (count, Some(count + 1)),
            Comparator::AtMost => (0, Some(count + 1)),
            Comparator::Less => (0, Some(count)),
            Comparator::Unequal => return Err(Failed),
        };
        Ok(Neighbour {
            required: vec![letter; least],
            excess: too_many.map(|length| vec![letter; length]),
        })
    }

    /// The words in which every, no or some occurrence of `needle` has `neighbour`.
    fn with_neighbours(
        &self,
        quantifier: Quantifier,
        needle: &[Symbol],
        direction: Direction,
        distance: Distance,
        neighbour: &Neighbour,
    ) -> Limited<Minimal> {
        let budget = self.budget;
        let letters = self.letters.len();
        let part = match (distance, direction) {
            (Distance::Any, _) => Part::Substring,
            (Distance::Adjacent, Direction::After) => Part::Prefix,
            (Distance::Adjacent, Direction::Before) => Part::Suffix,
        };
        let having = |part: Part, word| part.wholes(&Minimal::word(letters, word), budget);
        // All that stands on this side of an occurrence which settles the question.
        let mut side = having(part, &neighbour.required)?;
        if let Some(excess) = &neighbour.excess {
            side = side.minus(&having(part, excess)?, budget)?;
        }
        if quantifier == Quantifier::Every {
            side = side.not(budget)?;
        }
        let found = match direction {
            Direction::After => having(Part::Suffix, needle)?.then(&side, budget)?,
            Direction::Before => side.then(&having(Part::Prefix, needle)?, budget)?,
        };
        match quantifier {
            Quantifier::Some => Ok(found),
            Quantifier::Every | Quantifier::No => found.not(budget),
        }
    }

    /// `part_sentence = ("every" | "no" | "some") parts [owner] ["of" length_object] verb_phrase`
    pub(super) fn part_sentence(&mut self) -> Parsed<Condition> {
        let start = self.cursor.at;
        let quantifier = self.says_from(&QUANTIFIERS).ok_or(Failed)?;
        let topic = self.topic();
        let var = self.declare(String::new(), VariableKind::Word, start)?;
        let piece = Pattern::variable(var);
        let length = Num::Length(piece.clone());
        let mut required = Vec::new();
        if self.says("nonempty") || self.says("non empty") {
            required.push(Test::NonNegative(length.clone().minus(1)).into());
        }
        let part = self.kind_of_part(&length, &mut required)?;
        let early_owner = self.owner()?;
        let slot = Slot {
            follows_verb: true,
            polarity: Polarity::Affirmed,
        };
        if self.says("of/with") {
            required.push(self.length_object(&piece, slot)?);
        }
        let word = match early_owner {
            Some(owner) => owner,
            None => self.owner()?.map_or(topic, Ok)?,
        };
        let is_denied = self.sees_words("is/are? not") || self.sees_words("isn′t/aren′t");
        let body = self.verb_phrase(&piece)?;
        if is_denied && quantifier == Quantifier::Every {
            let message = "it is ambiguous whether this says that none does, or that not all do";
            return self.refuse_from(start, message, "write `no …`, or `not every …`");
        }
        self.refuse_pronoun_after_part(start)?;
        self.end_scope(&[var]);
        required.push(quantifier.sought(body));
        let sought = Condition::all_of(required);
        if !matches!(part, Part::Run(_)) {
            self.warn_of_empty_part(var, &sought, start)?;
        }
        let found = Condition::some_part(part, var, word, sought);
        Ok(quantifier.verdict(found))
    }

    /// `parts = PART | ("run" | "block") "of" (one_letter | count "consecutive" SYMBOLS)`
    ///
    /// Adds to `required` what it says of the part's `length`.
    fn kind_of_part(&mut self, length: &Num, required: &mut Vec<Condition>) -> Parsed<Part> {
        if let Some(part) = self.says_from(&PARTS) {
            return Ok(part);
        }
        let is_maximal = self.sees_words("maximal");
        let is_block = self.says("maximal? run/runs/block/blocks of");
        let window = self.attempt(|parser| {
            let size = parser.small_number()?;
            parser.must_say("consecutive SYMBOLS")?;
            Ok(size)
        })?;
        if let Some(size) = window {
            // A maximal block is a run, and not any stretch of that size.
            if is_maximal {
                return Err(Failed);
            }
            required.push(Test::Zero(length.clone().minus(size)).into());
            return Ok(Part::Substring);
        }
        if !is_block {
            return Err(Failed);
        }
        self.says("consecutive");
        let start = self.cursor.at;
        let may_be_size = matches!(self.cursor.peek(), Some('2'..='9'));
        let letter = self.one_letter()?;
        if may_be_size {
            self.warn_of_number_as_letter(start);
        }
        Ok(Part::Run(letter))
    }
}
