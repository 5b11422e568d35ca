//! Positions in English: `the third symbol from the end`, `every odd position`. They count from 1.

use super::super::comparisons::Comparator;
use super::super::state::{Failed, Parsed, Parser, VariableKind};
use super::ellipses::counts_from_end;
use super::lists::{Polarity, Shape, Slot};
use super::quantities::LIKENESSES;
use crate::automata::Symbol;
use crate::notation::setbuilder::{Binary, Condition, Num, Part, Pattern, Rounding, Test};

pub(super) const ORDINALS: [&str; 10] = [
    "first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth", "ninth", "tenth",
];
const FROM_THE_END: [(&str, i64); 4] = [
    ("last/final/rightmost", 1),
    ("penultimate", 2),
    ("next to last", 2),
    ("antepenultimate", 3),
];
const SIDES: [(&str, Side); 2] = [
    ("from the? right/end/last/back hand? end/side?", Side::End),
    (
        "from the? left/start/beginning/front hand? end/side?",
        Side::Start,
    ),
];
const HOLDS: &str = "is/are/has/have/contains/holds/hold";

#[derive(Clone, Copy, PartialEq)]
enum Side {
    Start,
    End,
}

/// A position in a word that may not be known yet.
#[derive(Clone)]
enum Place {
    Counted(Num, Side),
    Middle,
}

impl Place {
    fn index_in(&self, word: &Pattern) -> Num {
        let length = Num::Length(word.clone());
        match self {
            Self::Counted(count, Side::Start) => count.clone(),
            Self::Counted(count, Side::End) => length.binary(Binary::Add, 1).minus(count.clone()),
            Self::Middle => length
                .binary(Binary::Add, 1)
                .binary(Binary::Divide(Rounding::Exact), 2),
        }
    }
}

/// The positions that leave `remainder` when divided by `period`.
#[derive(Clone, Copy)]
struct Stride {
    period: i64,
    remainder: i64,
}

impl Parser<'_> {
    /// `ordinal = "first" | … | "tenth" | (NUMERAL | NAME) ["-"] ("st" | "nd" | "rd" | "th")`
    fn ordinal(&mut self) -> Parsed<Num> {
        if let Some(before) = ORDINALS.iter().position(|word| self.says(word)) {
            return Ok((before as i64 + 1).into());
        }
        let count = if self.cursor.sees_digit() {
            let digits = self.cursor.take_while(char::is_ascii_digit);
            digits.parse::<i64>().map_err(|_| Failed)?.into()
        } else {
            self.number_in_use()?
        };
        self.cursor.eat_any(&["-", "^"]);
        let closer = self.cursor.eat_from(&[("{", "}"), ("(", ")")]);
        let has_ending = self.cursor.eat_any(&["st", "nd", "rd", "th"]);
        if !has_ending || closer.is_some_and(|closer| !self.cursor.eat(closer)) {
            return Err(Failed);
        }
        Ok(count)
    }

    /// `rank = "last" | "penultimate" | "middle" | ordinal [["to" | "from"] ["the"] "last"]`
    fn rank(&mut self) -> Parsed<Place> {
        if let Some(count) = self.says_from(&FROM_THE_END) {
            return Ok(Place::Counted(count.into(), Side::End));
        }
        if self.says("middle/center/centre") {
            return Ok(Place::Middle);
        }
        if self.says("leftmost") {
            return Ok(Place::Counted(1.into(), Side::Start));
        }
        let count = self.ordinal()?;
        let is_from_end = self.says("to/from? the? last");
        Ok(Place::Counted(
            count,
            if is_from_end { Side::End } else { Side::Start },
        ))
    }

    /// `[SIDE]`, which says where `place` is counted from.
    fn with_side(&mut self, place: Place) -> Parsed<Place> {
        match (self.says_from(&SIDES), place) {
            (None, place) => Ok(place),
            (Some(side), Place::Counted(count, Side::Start)) => Ok(Place::Counted(count, side)),
            // `the last symbol from the right` could be the first.
            (Some(_), _) => Err(Failed),
        }
    }

    /// `place = ["the" | "its"] (rank [SYMBOL | "position"] | "position" count) [SIDE]`
    fn place(&mut self) -> Parsed<Place> {
        let start = self.cursor.at;
        self.says("the/its");
        self.says("SYMBOL at/in the?");
        let (place, has_noun) = if self.says("position") {
            (Place::Counted(self.atom()?, Side::Start), true)
        } else {
            (self.rank()?, self.says("position/SYMBOL"))
        };
        let side = |parser: &mut Self| {
            parser.owner()?;
            parser.says_from(&SIDES).ok_or(Failed)
        };
        if let Place::Counted(count, Side::Start) = &place
            && !self.foresees(side)?
        {
            // A side may be left unsaid after it was named, or with the noun before it is named.
            let before = self.cursor.text_between(0, start);
            let after = String::from_iter(self.cursor.rest());
            let is_first_symbol = has_noun && count.as_constant() == Some(1);
            if (counts_from_end(&before) && !is_first_symbol)
                || (counts_from_end(&after) && !has_noun)
            {
                let message = "this position is counted from the left, though another is not";
                self.warn_from(start, message, "add `from the left` or `from the right`");
            }
        }
        self.with_side(place)
    }

    /// `placed_letters = place ["and" place] [SYMBOLS] [owner] [SIDE]`
    fn placed_letters(&mut self, implied: Option<&Pattern>) -> Parsed<(Vec<Pattern>, Pattern)> {
        let start = self.cursor.at;
        let mut places = vec![self.place()?];
        let further = |parser: &mut Self| {
            parser.must_say("and")?;
            parser.place()
        };
        if implied.is_none()
            && let Some(second) = self.attempt(further)?
        {
            // `the second and third from the end` share their side.
            let is_shared = self.cursor.text_from(start).contains("from");
            if is_shared {
                return Err(Failed);
            }
            places.push(second);
            self.says("SYMBOLS");
        }
        let word = match (self.owner()?, implied) {
            (Some(owner), _) => owner,
            (None, Some(implied)) => implied.clone(),
            (None, None) => self.topic()?,
        };
        if let [place] = &mut places[..] {
            *place = self.with_side(place.clone())?;
        }
        let mut letters = Vec::new();
        for place in places {
            letters.push(self.letter_at(word.clone(), place.index_in(&word), start)?);
        }
        Ok((letters, word))
    }

    /// ```text
    /// place_sentence = placed_letters "is" ["not"] (list of one_letter | LIKENESS placed_letters)
    ///                | placed_letters "are" ["not"] (SAMENESS | ["both"] one_letter)
    /// ```
    pub(super) fn place_sentence(&mut self) -> Parsed<Condition> {
        let start = self.cursor.at;
        let (letters, word) = self.placed_letters(None)?;
        if let [first, second] = &letters[..] {
            return self.pair_of_places(first, second, start);
        }
        let letter = letters.into_iter().next().ok_or(Failed)?;
        let is_unequal = self.cursor.eat("!=") || self.says("differs from");
        let is_equal = !is_unequal && self.cursor.eat("=");
        let mut polarity = if is_unequal {
            Polarity::Denied
        } else {
            Polarity::Affirmed
        };
        if !is_equal && !is_unequal {
            self.must_say(HOLDS)?;
            polarity = self.polarity();
        }
        let likeness = self.says_from(&LIKENESSES).unwrap_or(Comparator::Equal);
        let is_one = |parser: &mut Self, slot: Slot| {
            let other = match parser.attempt(|parser| parser.placed_letters(Some(&word)))? {
                // After a joint, a position begins the next sentence.
                Some(_) if !slot.follows_verb => return Err(Failed),
                Some((others, _)) => others.into_iter().next().ok_or(Failed)?,
                None => Pattern::letters(&[parser.one_letter()?]),
            };
            Ok(Shape::Bare.of(Condition::Equal(letter.clone(), other)))
        };
        let polarity = match (likeness, polarity) {
            (Comparator::Equal, _) => polarity,
            (_, Polarity::Affirmed) => Polarity::Denied,
            (_, Polarity::Denied) => return Err(Failed),
        };
        let is_neither = self.sees_words("neither");
        let test = self.list(polarity, &is_one)?;
        if polarity == Polarity::Denied || is_neither {
            let message = "this is read as false of a word that is too short to have the position";
            let help = "write w[3] != 0 for that, or `not w[3] = 0` to take in the short words";
            self.warn_from(start, message, help);
        }
        self.with_letters_chosen(test, start)
    }

    fn pair_of_places(
        &mut self,
        first: &Pattern,
        second: &Pattern,
        start: usize,
    ) -> Parsed<Condition> {
        let verbs = [
            ("differ", Comparator::Unequal),
            ("match/agree", Comparator::Equal),
            ("are not the? same/equal", Comparator::Unequal),
        ];
        if let Some(comparator) = self.says_from(&verbs) {
            return self.compare_letters(first.clone(), comparator, second.clone(), start);
        }
        self.must_say("are/is")?;
        if let Some(comparator) = self.attempt(Self::sameness)? {
            return self.compare_letters(first.clone(), comparator, second.clone(), start);
        }
        self.says("both");
        let letter = Pattern::letters(&[self.one_letter()?]);
        Ok(Condition::And(vec![
            self.compare_letters(first.clone(), Comparator::Equal, letter.clone(), start)?,
            self.compare_letters(second.clone(), Comparator::Equal, letter, start)?,
        ]))
    }

    /// That two letters, which may be positions, exist and are equal or are not.
    pub(super) fn compare_letters(
        &mut self,
        left: Pattern,
        comparator: Comparator,
        right: Pattern,
        start: usize,
    ) -> Parsed<Condition> {
        let mut test = Condition::Equal(left, right);
        if comparator != Comparator::Equal {
            test = test.negated();
        }
        self.with_letters_chosen(test, start)
    }

    /// ```text
    /// end_sentence = ["the" | "its"] ("first" | "last") count SYMBOLS [owner] "are" (SAMENESS |
    ///                noun)
    /// ```
    pub(super) fn end_sentence(&mut self) -> Parsed<Condition> {
        let start = self.cursor.at;
        self.says("the/its");
        let side = self
            .says_from(&[("first", Side::Start), ("last/final", Side::End)])
            .ok_or(Failed)?;
        let count = self.small_number()?.as_constant().ok_or(Failed)?;
        self.must_say("SYMBOLS")?;
        let word = self.owner_or_topic()?;
        self.must_say("are")?;
        if count == 2
            && let Some(comparator) = self.attempt(Self::sameness)?
        {
            let index = |count: i64| Place::Counted(count.into(), side).index_in(&word);
            let outer = self.letter_at(word.clone(), index(1), start)?;
            let inner = self.letter_at(word.clone(), index(2), start)?;
            return self.compare_letters(outer, comparator, inner, start);
        }
        let letters = self.noun()?.word;
        if letters.len() as i64 != count {
            return Err(Failed);
        }
        let part = match side {
            Side::Start => Part::Prefix,
            Side::End => Part::Suffix,
        };
        Ok(Condition::Has(word, part, Pattern::letters(&letters)))
    }

    /// `letter_in_place = one_letter ("in" | "at" | "as") (every_place | place)`, in `word`.
    pub(super) fn letter_in_place(&mut self, word: &Pattern) -> Parsed<Condition> {
        let start = self.cursor.at;
        let letter = self.one_letter()?;
        self.must_say("in/at/as/on")?;
        let is_each = self.sees_words("each");
        if let Some(stride) = self.attempt(Self::every_place)? {
            if is_each && self.follows_denial(start) {
                let message =
                    "it is ambiguous whether this says that none has it, or that not all do";
                return self.refuse_from(start, message, "write `every … is …`, or `not every …`");
            }
            return self.stands_at_each(letter, stride, word, start);
        }
        let index = self.place()?.index_in(word);
        if self.cursor.text_from(start).ends_with("middle") {
            let message = "this is read as the very centre of a word of odd length";
            self.warn_from(start, message, "write `in the middle position` for that");
        }
        let placed = self.letter_at(word.clone(), index, start)?;
        self.compare_letters(
            placed,
            Comparator::Equal,
            Pattern::letters(&[letter]),
            start,
        )
    }

    /// ```text
    /// every_place = ("every" | "all") [SYMBOL "at"] ["even" | "odd" | ordinal] ("position" |
    ///               SYMBOL)
    /// ```
    fn every_place(&mut self) -> Parsed<Stride> {
        self.must_say("every/each/all of? the/its?")?;
        self.says("SYMBOL/SYMBOLS at/in an?");
        let stride = if let Some(remainder) = self.says_from(&[("even", 0), ("odd", 1)]) {
            self.says("numbered");
            Stride {
                period: 2,
                remainder,
            }
        } else {
            // `every first symbol` is not every symbol.
            if self.sees_words("first") {
                return Err(Failed);
            }
            let period = self.attempt(Self::ordinal)?.unwrap_or(1.into());
            let period = period
                .as_constant()
                .filter(|&period| period > 0)
                .ok_or(Failed)?;
            Stride {
                period,
                remainder: 0,
            }
        };
        // An even digit is one of 0, 2, 4, …, wherever it stands.
        if self.sees_words("digit/digits") {
            return Err(Failed);
        }
        self.must_say("position/positions/SYMBOL/SYMBOLS")?;
        Ok(stride)
    }

    /// `every_place_sentence = every_place [owner] "is" one_letter`
    pub(super) fn every_place_sentence(&mut self) -> Parsed<Condition> {
        let start = self.cursor.at;
        let stride = self.every_place()?;
        let word = self.owner_or_topic()?;
        self.must_say(HOLDS)?;
        let letter = self.one_letter()?;
        self.stands_at_each(letter, stride, &word, start)
    }

    /// That no prefix of `word` ends at a position of `stride` with another letter.
    fn stands_at_each(
        &mut self,
        letter: Symbol,
        stride: Stride,
        word: &Pattern,
        start: usize,
    ) -> Parsed<Condition> {
        let var = self.declare(String::new(), VariableKind::Word, start)?;
        self.end_scope(&[var]);
        let prefix = Pattern::variable(var);
        let length = Num::Length(prefix.clone());
        let is_fault = Condition::And(vec![
            Test::NonNegative(length.clone().minus(1)).into(),
            Test::Divides(stride.period.into(), length.minus(stride.remainder)).into(),
            Condition::Has(prefix, Part::Suffix, Pattern::letters(&[letter])).negated(),
        ]);
        Ok(Condition::some_part(Part::Prefix, var, word.clone(), is_fault).negated())
    }
}
