//! How many of something a word has: `at least two 0s`, `more a's than b's`.

use super::super::comparisons::Comparator;
use super::super::state::{Failed, Parsed, Parser};
use super::lists::{Item, Polarity, Shape, Slot};
use super::quantities::Quantity;
use super::rows::CONSECUTIVE;
use super::vocabulary::{Noun, Number};
use crate::automata::{Symbol, Word};
use crate::notation::setbuilder::{Binary, Condition, Num, Part, Pattern};

const SURPLUSES: [(&str, Comparator); 4] = [
    ("no more", Comparator::AtMost),
    ("no fewer/less", Comparator::AtLeast),
    ("strictly? more", Comparator::Greater),
    ("strictly? fewer/less", Comparator::Less),
];

pub(super) enum Counted {
    Symbols,
    /// The occurrences of a word that is not empty.
    Word(Word),
}

impl Counted {
    pub fn in_word(&self, word: &Pattern) -> Num {
        match self {
            Self::Symbols => Num::Length(word.clone()),
            Self::Word(needle) => Num::Count(needle.clone(), word.clone()),
        }
    }
}

impl Parser<'_> {
    /// `amount = balance | comparison | "no" absent | row | tally | described_count`, in `word`.
    pub(super) fn amount_in(&mut self, word: &Pattern, polarity: Polarity) -> Parsed<Item> {
        self.first_of(&[
            &|parser| Ok(Shape::Headed.of(parser.balance(word)?)),
            &|parser| Ok(Shape::Headed.of(parser.comparison(word, polarity)?)),
            &|parser| parser.row(word),
            &|parser| Ok(Shape::Negative.of(parser.absence(word)?)),
            &|parser| Ok(Shape::Headed.of(parser.described_count(word, polarity)?)),
            &|parser| Ok(Shape::Headed.of(parser.tally(word, polarity)?)),
        ])
    }

    /// ```text
    /// counted = ["occurrences" "of"] labelled_noun ["substrings"] | "pairs" "of" "consecutive" noun
    ///         | SYMBOLS
    /// ```
    fn counted_without_warning(&mut self) -> Parsed<Counted> {
        if self.says(&format!("pair/pairs of {CONSECUTIVE}")) {
            return Ok(Counted::Word(vec![self.one_letter()?; 2]));
        }
        self.says(
            "occurrence/occurrences/instance/instances/appearance/appearances/copy/copies of",
        );
        if let Some(noun) = self.attempt(Self::labelled_noun)? {
            self.says("substring/substrings/SYMBOL/SYMBOLS");
            self.says("as substring/substrings");
            return Ok(Counted::Word(noun.word));
        }
        self.must_say("SYMBOL/SYMBOLS")?;
        Ok(Counted::Symbols)
    }

    /// `counted`
    pub(super) fn what_is_counted(&mut self) -> Parsed<Counted> {
        let start = self.cursor.at;
        let counted = self.counted_without_warning()?;
        if let Counted::Word(needle) = &counted {
            self.warn_of_overlaps(needle, start);
        }
        Ok(counted)
    }

    pub(super) fn warn_of_overlaps(&mut self, needle: &[Symbol], start: usize) {
        if (1..needle.len()).any(|length| needle.ends_with(&needle[..length])) {
            let message = "occurrences that overlap are all counted, as 00 is twice in 000";
            self.warn_from(
                start,
                message,
                "if that is meant, write a count such as #00(w)",
            );
        }
    }

    /// `balance = SAMENESS "number" "of" counted (more_counted | "as" rival)`
    fn balance(&mut self, word: &Pattern) -> Parsed<Condition> {
        let comparator = self.sameness()?;
        self.must_say("number/numbers/amount of")?;
        let first = self.what_is_counted()?;
        let mut counts = vec![first.in_word(word)];
        if self.says("as/than/from") {
            counts.push(self.rival(&first, word)?);
        } else {
            counts.extend(self.more_counted()?.iter().map(|other| other.in_word(word)));
        }
        self.all_compare(&counts, comparator)
    }

    /// `more_counted = {"," counted} [","] "and" counted`
    pub(super) fn more_counted(&mut self) -> Parsed<Vec<Counted>> {
        let mut others = Vec::new();
        loop {
            let has_comma = self.cursor.eat(",");
            let is_last = self.says("and");
            if !has_comma && !is_last {
                return Err(Failed);
            }
            self.says("of");
            others.push(self.what_is_counted()?);
            if is_last {
                return Ok(others);
            }
        }
    }

    /// `rival = ["it" "has"] counted | variable_word`: what the count of `first` in `word` is
    /// compared with.
    fn rival(&mut self, first: &Counted, word: &Pattern) -> Parsed<Num> {
        if let Some(other) = self.attempt(Self::variable_word)? {
            self.says("has/does");
            return Ok(first.in_word(&other));
        }
        if !self.says("it has/contains/does") {
            self.says("the? number? of");
        }
        Ok(self.what_is_counted()?.in_word(word))
    }

    /// ```text
    /// comparison = [BOUND] [multiplier] "as" "many" counted "as" rival
    ///            | [[BOUND] count] ("more" | "fewer") counted "than" rival
    /// ```
    fn comparison(&mut self, word: &Pattern, polarity: Polarity) -> Parsed<Condition> {
        let start = self.cursor.at;
        let bound = self.spoken_bound();
        let factor = self.attempt(Self::multiplier)?;
        if self.says("as many") {
            let first = self.what_is_counted()?;
            self.must_say("as")?;
            let mut rival = self.rival(&first, word)?;
            if polarity == Polarity::Denied && bound.is_none() && factor.is_none() {
                let message =
                    "it is ambiguous whether `not as many` means fewer, or any other number";
                let help = "write `fewer 0s than 1s`, or `different numbers of 0s and 1s`";
                return self.refuse_from(start, message, help);
            }
            if let Some(factor) = factor {
                rival = self.combine(factor, Binary::Multiply, rival)?;
            }
            let comparator = bound.unwrap_or(Comparator::Equal);
            return self.compare_reals(first.in_word(word), comparator, rival);
        }
        let margin = self.attempt(Self::small_number)?;
        let surplus = self.says_from(&SURPLUSES).ok_or(Failed)?;
        let first = self.what_is_counted()?;
        let is_plural = self.cursor.text_from(start).ends_with('s');
        self.must_say("than")?;
        let own = first.in_word(word);
        let rival_start = self.cursor.at;
        let rival = self.rival(&first, word)?;
        if is_plural {
            self.warn_of_number_as_letter(rival_start);
        }
        let (excess, margin) = match (factor, margin, surplus) {
            (None, None, _) if bound.is_none() => return self.compare_reals(own, surplus, rival),
            (None, Some(margin), Comparator::Greater) => (own.minus(rival), margin),
            (None, Some(margin), Comparator::Less) => (rival.minus(own), margin),
            _ => return Err(Failed),
        };
        self.compare_reals(excess, bound.unwrap_or(Comparator::Equal), margin)
    }

    /// `absence = "no" counted {("or" | "nor") counted}`
    fn absence(&mut self, word: &Pattern) -> Parsed<Condition> {
        self.must_say("no")?;
        let mut absent = vec![self.counted_without_warning()?];
        let further = |parser: &mut Self| {
            parser.must_say("or/nor")?;
            parser.up_to_end(Self::counted_without_warning)
        };
        while let Some(counted) = self.attempt(further)? {
            absent.push(counted);
        }
        let present = absent.iter().map(|counted| is_present(counted, word));
        Ok(Condition::any_of(present.collect()).negated())
    }

    /// `described_count = "a" "number" "of" counted ["that" "is"] number_predicates`
    fn described_count(&mut self, word: &Pattern, polarity: Polarity) -> Parsed<Condition> {
        self.must_say("a? number of")?;
        let count = self.what_is_counted()?.in_word(word);
        let follows_verb = true;
        self.described_number(
            &count,
            Slot {
                follows_verb,
                polarity,
            },
        )
    }

    /// `tally = ("any" | "some" | how_many) counted [("and" | "or") noun]`
    fn tally(&mut self, word: &Pattern, polarity: Polarity) -> Parsed<Condition> {
        let start = self.cursor.at;
        let quantity = if self.says("some") || (polarity == Polarity::Denied && self.says("any")) {
            Quantity::Compared(Comparator::AtLeast, 1.into())
        } else {
            self.how_many()?
        };
        let said = self.cursor.text_from(start);
        let noun_start = self.cursor.at;
        let counted = self.counted_without_warning()?;
        let noun = self.cursor.text_from(noun_start).replace(" s", "s");
        // `contains 1 0` and `contains the 01 substring` give no number.
        let is_numeral = said.starts_with(|c: char| c.is_ascii_digit());
        if matches!(quantity, Quantity::Bare(_)) && is_numeral && !noun.ends_with('s') {
            return Err(Failed);
        }
        self.refuse_bare(&quantity, &said, &noun, start)?;
        let Counted::Word(needle) = &counted else {
            if said.starts_with("only") || said.starts_with("just") || said.ends_with("single") {
                let message = "this is read as the length, not as how many different symbols occur";
                self.warn_from(start, message, "write |w| = 1 for a length");
            }
            return self.quantity_holds(&quantity, counted.in_word(word), start);
        };
        let first = self.occurs(needle, &quantity, word, start)?;
        let may_be_shared = matches!(
            quantity,
            Quantity::Like(_) | Quantity::Compared(Comparator::AtLeast, _)
        );
        if needle.len() > 1 || !may_be_shared || polarity == Polarity::Denied {
            return Ok(first);
        }
        let further = |parser: &mut Self| {
            parser.must_say("and of?")?;
            parser.up_to_end(Self::noun)
        };
        let before = self.cursor.at;
        // In `two a's and b`, the b may have lost its article and be a single one.
        let is_alike = |other: &Noun| {
            other.word.len() == 1 && (other.number == Number::Plural || !noun.ends_with('s'))
        };
        let Some(other) = self.attempt(further)?.filter(is_alike) else {
            self.cursor.at = before;
            return Ok(first);
        };
        let message = "this is read as true of each of the two letters, not of their total";
        self.warn_from(
            start,
            message,
            "give each letter its own number, or write #0(w) + #1(w)",
        );
        let second = self.occurs(&other.word, &quantity, word, start)?;
        Ok(Condition::And(vec![first, second]))
    }

    /// Refuses `three 1s`, which was read from `start`: the number as `said`, and then `noun`.
    pub(super) fn refuse_bare(
        &mut self,
        quantity: &Quantity,
        said: &str,
        noun: &str,
        start: usize,
    ) -> Parsed<()> {
        match quantity {
            Quantity::Bare(count) if count.as_constant() != Some(0) => {
                let message =
                    format!("it is ambiguous whether this means exactly {said}, or at least");
                let phrase = format!("{said} {noun}");
                let phrase = phrase.trim();
                let help = format!("write `exactly {phrase}` or `at least {phrase}`");
                self.refuse_from(start, &message, &help)
            }
            _ => Ok(()),
        }
    }

    /// `frequency = [BOUND] ("once" | "twice") | how_many "times"`
    pub(super) fn frequency(&mut self) -> Parsed<Quantity> {
        let start = self.cursor.at;
        let bound = self.spoken_bound();
        let quantity = match self.says_from(&[("once", 1), ("twice", 2), ("thrice", 3)]) {
            Some(times) => match bound {
                Some(bound) => Quantity::Compared(bound, times.into()),
                None => Quantity::Bare(times.into()),
            },
            None => {
                self.cursor.at = start;
                let quantity = self.how_many()?;
                self.must_say("time/times")?;
                quantity
            }
        };
        let said = self.cursor.text_from(start);
        self.refuse_bare(&quantity, &said, "", start)?;
        Ok(quantity)
    }

    /// That `needle` occurs in `word` as often as `quantity` says.
    pub(super) fn occurs(
        &mut self,
        needle: &[Symbol],
        quantity: &Quantity,
        word: &Pattern,
        start: usize,
    ) -> Parsed<Condition> {
        let counted = Counted::Word(needle.to_vec());
        if let Quantity::Compared(Comparator::AtLeast, least) = quantity
            && least.as_constant() == Some(1)
        {
            return Ok(is_present(&counted, word));
        }
        self.warn_of_overlaps(needle, start);
        self.quantity_holds(quantity, counted.in_word(word), start)
    }
}

pub(super) fn is_present(counted: &Counted, word: &Pattern) -> Condition {
    match counted {
        Counted::Symbols => Condition::Equal(word.clone(), Pattern::default()).negated(),
        Counted::Word(needle) => {
            Condition::Has(word.clone(), Part::Substring, Pattern::letters(needle))
        }
    }
}
