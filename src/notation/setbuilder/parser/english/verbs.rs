//! What a sentence says of a word: that it has, starts with, ends with or is something.

use itertools::Itertools;

use super::super::comparisons::{COMPARATORS, Comparator};
use super::super::state::{Failed, Parsed, Parser};
use super::lists::{Polarity, Shape, Slot};
use super::vocabulary::Article;
use crate::notation::setbuilder::{Condition, Num, Part, Pattern};

/// The verbs as they are typed after `w`, and not after `does not` or `x and y`.
const SINGULAR_VERBS: [&str; 17] = [
    "contains",
    "has",
    "includes",
    "starts",
    "begins",
    "ends",
    "is",
    "isn",
    "does",
    "doesn",
    "consists",
    "represents",
    "encodes",
    "finishes",
    "terminates",
    "belongs",
    "reads",
];
const HAS: &str = "has/have/having/contains/containing/includes/include/including";
const STARTS: &str = "starts/start/starting/begins/begin/beginning";
const ENDS: &str = "ends/end/ending/finishes/finish/terminates/terminate";

/// Which ends of a word are spoken of.
#[derive(Clone, Copy, PartialEq)]
enum Ends {
    One(Part),
    Both,
    Either,
}

impl Parser<'_> {
    pub(super) fn sees_singular_verb(&self) -> bool {
        let mut words = self
            .cursor
            .source_ahead()
            .split(|c: char| !c.is_alphabetic());
        let typed = words.next().unwrap_or_default().to_lowercase();
        SINGULAR_VERBS.contains(&typed.as_str())
    }

    /// `verb_phrase`, which must hold of each of `subjects`, or `mutual_phrase`.
    pub(super) fn verb_phrase_of_all(&mut self, subjects: &[Pattern]) -> Parsed<Condition> {
        if subjects.len() > 1
            && let Some(test) = self.attempt(|parser| parser.mutual_phrase(subjects))?
        {
            return Ok(test);
        }
        let start = self.cursor.at;
        let warnings = self.warnings.len();
        let mut tests = Vec::new();
        for subject in subjects {
            self.cursor.at = start;
            self.warnings.truncate(warnings);
            tests.push(self.verb_phrase(subject)?);
        }
        Ok(Condition::all_of(tests))
    }

    /// ```text
    /// mutual_phrase = ["not"] ("have" | "are" "of") SAMENESS ("length" | "number" "of" counted)
    /// ```
    fn mutual_phrase(&mut self, subjects: &[Pattern]) -> Parsed<Condition> {
        let polarity = self.polarity();
        if !self.says(HAS) {
            self.must_say("are")?;
            self.says("strings/words");
            self.must_say("of")?;
        }
        let comparator = self.sameness()?;
        let nums: Vec<Num> = if self.says("length/lengths") {
            subjects.iter().cloned().map(Num::Length).collect()
        } else {
            self.must_say("number/numbers of")?;
            let counted = self.what_is_counted()?;
            subjects.iter().map(|word| counted.in_word(word)).collect()
        };
        Ok(polarity.applied_to(self.all_compare(&nums, comparator)?))
    }

    /// That each two of `nums` are equal, or that two of them are not.
    pub(super) fn all_compare(
        &mut self,
        nums: &[Num],
        comparator: Comparator,
    ) -> Parsed<Condition> {
        // Three different numbers could be all different, or not all the same.
        if nums.len() < 2 || (nums.len() > 2 && comparator != Comparator::Equal) {
            return Err(Failed);
        }
        let mut tests = Vec::new();
        for (left, right) in nums.iter().tuple_windows() {
            tests.push(self.compare_reals(left.clone(), comparator, right.clone())?);
        }
        Ok(Condition::all_of(tests))
    }

    /// ```text
    /// verb_phrase = plain_verb_phrase
    ///             | "not" plain_verb_phrase {("or" | "nor") plain_verb_phrase}
    ///             | "neither" plain_verb_phrase "nor" plain_verb_phrase
    ///             | "either" plain_verb_phrase "or" verb_phrase
    /// ```
    pub(super) fn verb_phrase(&mut self, word: &Pattern) -> Parsed<Condition> {
        let start = self.cursor.at;
        if self.says("either") {
            let first = self.plain_verb_phrase(word, Polarity::Affirmed)?;
            self.must_say("or")?;
            let second = self.nested(|parser| parser.verb_phrase(word))?;
            self.refuse_verb_after_either(start)?;
            return Ok(Condition::Or(vec![first, second]));
        }
        let is_neither = self.says("neither");
        if !is_neither && self.polarity() == Polarity::Affirmed {
            return self.plain_verb_phrase(word, Polarity::Affirmed);
        }
        let mut denials = vec![self.plain_verb_phrase(word, Polarity::Denied)?];
        let further = |parser: &mut Self| {
            // In `does not start with 0 or ends with 1`, the `ends` is outside the `not`.
            let is_denied =
                parser.says("nor") || (parser.says("or") && !parser.sees_singular_verb());
            if !is_denied {
                return Err(Failed);
            }
            parser.plain_verb_phrase(word, Polarity::Denied)
        };
        while let Some(denial) = self.attempt(further)? {
            denials.push(denial);
        }
        Ok(Condition::all_of(denials))
    }

    /// ```text
    /// plain_verb_phrase = HAS objects | ends_phrase | "is" ["not"] kinds | "in" domain
    ///                   | "consists" "of" only | "represents" number_in_base | compared_word
    /// ```
    fn plain_verb_phrase(&mut self, word: &Pattern, polarity: Polarity) -> Parsed<Condition> {
        if self.says(HAS) {
            return self.list(polarity, &|parser, slot| parser.object(word, slot));
        }
        if polarity == Polarity::Affirmed && self.says("is/are") {
            let polarity = self.polarity();
            return self.list(polarity, &|parser, slot| parser.kind(word, slot));
        }
        if polarity == Polarity::Affirmed && self.says("isn′t/aren′t") {
            return self.list(Polarity::Denied, &|parser, slot| parser.kind(word, slot));
        }
        let test = if self.says("consists/consist/consisting") {
            let is_only = self.says("only/entirely/solely of") || self.says("of only");
            if !is_only {
                self.must_say("of")?;
            }
            self.only_letters(word)?
        } else if self.says("represents/represent/representing/encodes/encode/encoding") {
            self.number_in_base(word, polarity)?
        } else if self.says("reads the same forward/forwards and/as backward/backwards") {
            Condition::Equal(word.clone(), word.clone().reversed())
        } else if self.sees_respelled_sign() && polarity == Polarity::Affirmed {
            self.compared_word(word)?
        } else if word.vars() != 0 && (self.says("in") || self.says("belongs/belong to")) {
            let domain = self.domain()?;
            self.is_in(word.clone(), &domain)?
        } else {
            return self.ends_phrase(word, polarity);
        };
        Ok(polarity.applied_to(test))
    }

    /// ```text
    /// compared_word = COMPARATOR count SYMBOLS "long" | ("=" | "!=") ("its reverse" | "the empty
    ///                 string")
    /// ```
    fn compared_word(&mut self, word: &Pattern) -> Parsed<Condition> {
        let comparator = self.cursor.eat_from(&COMPARATORS).ok_or(Failed)?;
        let other = if self.says("its own? reverse/reversal") {
            word.clone().reversed()
        } else if self.says("the reverse/reversal of") {
            self.variable_word()?.reversed()
        } else if self.says("the empty string/word") {
            Pattern::default()
        } else {
            let length = self.small_number()?;
            self.must_say("SYMBOL/SYMBOLS long")?;
            return self.compare_reals(Num::Length(word.clone()), comparator, length);
        };
        let is_equal = Condition::Equal(word.clone(), other);
        match comparator {
            Comparator::Equal => Ok(is_equal),
            Comparator::Unequal => Ok(is_equal.negated()),
            _ => Err(Failed),
        }
    }

    /// `ends_phrase = ends ("with" | "in") (SAMENESS SYMBOL | list)`
    fn ends_phrase(&mut self, word: &Pattern, polarity: Polarity) -> Parsed<Condition> {
        let start = self.cursor.at;
        let ends = self.which_ends(polarity)?;
        self.must_say("with/in/by")?;
        if ends == Ends::Both {
            let test = self.both_ends(word, start)?;
            return Ok(polarity.applied_to(test));
        }
        let at_an_end = |parser: &mut Self, slot: Slot| {
            let other = parser.end_piece(slot)?;
            let has = |part| Condition::Has(word.clone(), part, other.clone());
            Ok(Shape::Bare.of(match ends {
                Ends::One(part) => has(part),
                _ => Condition::Or(vec![has(Part::Prefix), has(Part::Suffix)]),
            }))
        };
        self.list(polarity, &at_an_end)
    }

    /// `ends = STARTS [("and" | "or" | "nor") ENDS] | ENDS`
    fn which_ends(&mut self, polarity: Polarity) -> Parsed<Ends> {
        if self.says(ENDS) {
            return Ok(Ends::One(Part::Suffix));
        }
        self.must_say(&format!("both? {STARTS}"))?;
        let either = match polarity {
            Polarity::Affirmed => "or",
            Polarity::Denied => "or/nor",
        };
        Ok(if self.says(&format!("with? and {ENDS}")) {
            Ends::Both
        } else if self.says(&format!("with? {either} {ENDS}")) {
            Ends::Either
        } else {
            Ends::One(Part::Prefix)
        })
    }

    /// What follows `starts and ends with`, which was read from `start`.
    fn both_ends(&mut self, word: &Pattern, start: usize) -> Parsed<Condition> {
        let Some(comparator) = self.attempt(Self::sameness)? else {
            let slot = Slot {
                follows_verb: true,
                polarity: Polarity::Affirmed,
            };
            let other = self.end_piece(slot)?;
            let alternative = |parser: &mut Self| {
                parser.must_say("or")?;
                parser.up_to_end(|parser| {
                    parser.end_piece(Slot {
                        follows_verb: false,
                        ..slot
                    })
                })
            };
            if self.attempt(alternative)?.is_some() {
                let message = "it is ambiguous whether both ends must be the same";
                let help = "write `starts and ends with 0 or starts and ends with 1`, or each \
                    end on its own";
                return self.refuse_from(start, message, help);
            }
            let has = |part| Condition::Has(word.clone(), part, other.clone());
            return Ok(Condition::And(vec![has(Part::Prefix), has(Part::Suffix)]));
        };
        self.must_say("SYMBOL/SYMBOLS")?;
        if comparator == Comparator::Equal {
            let message = "this is read as true of one letter, and false of the empty word";
            let help = "write w[1] = w[|w|], and add `or w = ε` or `and |w| > 1` if that is meant";
            self.warn_from(start, message, help);
        }
        let first = self.letter_at(word.clone(), 1.into(), start)?;
        let last = self.letter_at(word.clone(), Num::Length(word.clone()), start)?;
        self.compare_letters(first, comparator, last, start)
    }

    /// `end_piece = repeated_letter | introduction ["prefix" | "suffix"] spoken_word`
    fn end_piece(&mut self, slot: Slot) -> Parsed<Pattern> {
        if let Some(repeated) = self.attempt(Self::repeated_letter)? {
            return Ok(Pattern::letters(&repeated));
        }
        self.refuse_count_as_letter()?;
        self.introduction(Article::Doubtful)?;
        self.says("prefix/suffix");
        let start = self.cursor.at;
        let piece = self.word_in_slot(slot)?;
        if !slot.follows_verb && self.cursor.source_of_gap().contains("substring") {
            let message = "it is ambiguous whether this stands at an end, or anywhere";
            return self.refuse_from(start, message, "give it a verb, as in w contains 11");
        }
        Ok(piece)
    }

    /// `spoken_word`, which has a variable only right after the verb.
    pub(super) fn word_in_slot(&mut self, slot: Slot) -> Parsed<Pattern> {
        let word = self.spoken_word()?;
        if word.vars() != 0 && !slot.follows_verb {
            return Err(Failed);
        }
        Ok(word)
    }
}
