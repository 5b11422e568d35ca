//! The English of exercise sheets, as a grammar of sentences. Each comes down to what a formula
//! would give.
//!
//! ```text
//! file         what it reads
//! vocabulary   English words, and letters and words as nouns: an a, 1s, the substring 01
//! lists        and, or, nor, both, either, neither, and how far a `not` reaches over them
//! verbs        w starts with …    w has …    w is …
//! occurrences  01 occurs in w    there are no 0s in w
//! objects      what a word has: 01 as a suffix, even length, only 0s
//! amounts      at least two 0s    twice as many a's as b's
//! rows         two consecutive 1s
//! kinds        what a word is: a string over Σ that …, any string except 11
//! numerals     the binary representation of a multiple of 3
//! names        three    the length of w    the number of a's in w
//! quantities   at most five    one or two    an even number of
//! arithmetic   n is divisible by 2 or 3
//! places       the third symbol from the end is a 1    every odd position
//! every        every a is followed by a b    no prefix of w has …
//! ellipses     what is left unsaid: one or at least three 0s    … and the third is 1
//! idioms       what is often not meant to the letter: not a single 0    more 0s than one
//! unread       the error for all other English
//! ```
//!
//! The rules see the cursor's plain spelling, so `does not contain` is `not contains`, and
//! `is at least` is `>=`. A sentence must be read to its end, or not at all. One that careful
//! readers take in two ways is refused, or gets a warning if textbooks agree on it.

mod amounts;
mod arithmetic;
mod ellipses;
mod every;
mod idioms;
mod kinds;
mod lists;
mod names;
mod numerals;
mod objects;
mod occurrences;
mod places;
mod quantities;
mod rows;
#[cfg(test)]
mod tests;
mod unread;
mod verbs;
mod vocabulary;

use itertools::Itertools;

use self::lists::Polarity;
use super::state::{Failed, Parsed, Parser, Variable};
use crate::base::Diagnostic;
use crate::base::text::span_in;
use crate::notation::setbuilder::{Condition, Pattern};

/// What may come after a sentence.
const SENTENCE_ENDS: [&str; 15] = [
    ".", "}", ")", ",", ";", ":", "and", "or", "nor", "implies", "iff", "then", "for", "where",
    "with",
];

/// The warning for a set in prose that joins several parts. Each part has one reading, but English
/// lets a later part lean on the words of an earlier one in more ways than the rules can foresee.
pub(super) fn doubt_about_parts(text: &str) -> Option<Diagnostic> {
    let mut words = text.split(|c: char| !c.is_alphabetic());
    let link = words.find(|word| ["and", "or", "but"].contains(word));
    let link = link.or_else(|| comma_after_then(text))?;
    let message = "this English has several parts, which nerode may join otherwise than you mean";
    let help = "try a few words on it, or write each part as a formula";
    Some(Diagnostic::at(span_in(text, link)?, message).help(help))
}

/// A comma that may go on with what follows `then`, or end it. One before `if` plainly ends it.
fn comma_after_then(text: &str) -> Option<&str> {
    let (_, consequence) = text.split_once("then ")?;
    let mut commas = consequence.match_indices(',');
    let (_, comma) =
        commas.find(|(at, _)| !consequence[at + 1..].trim_start().starts_with("if "))?;
    Some(comma)
}

type Rule<'a> = fn(&mut Parser<'a>) -> Parsed<Condition>;
type Choice<'r, 'a, T> = &'r dyn Fn(&mut Parser<'a>) -> Parsed<T>;

impl<'a> Parser<'a> {
    /// Reads `[sentence]`, in prose.
    ///
    /// ```text
    /// sentence = word_sentence | occurrence_sentence | neighbour_sentence | place_sentence
    ///          | end_sentence | numeral_sentence | number_sentence | pair_sentence
    /// ```
    pub fn attempt_sentence(&mut self) -> Parsed<Option<Condition>> {
        self.first_sentence(&[
            Self::word_sentence,
            Self::occurrence_sentence,
            Self::neighbour_sentence,
            Self::place_sentence,
            Self::end_sentence,
            Self::numeral_sentence,
            Self::number_sentence,
            Self::pair_sentence,
        ])
    }

    /// Reads `[headless_sentence]`, in prose. It has no subject, or begins as a quantifier does.
    pub fn attempt_headless_sentence(&mut self) -> Parsed<Option<Condition>> {
        let start = self.cursor.at;
        let sentence = self.first_sentence(&[
            Self::continued_sentence,
            Self::neighbour_sentence,
            Self::every_place_sentence,
            Self::part_sentence,
            Self::there_sentence,
        ])?;
        sentence
            .map(|sentence| self.with_letters_chosen(sentence, start))
            .transpose()
    }

    fn first_sentence(&mut self, rules: &[Rule<'a>]) -> Parsed<Option<Condition>> {
        if !self.is_prose() {
            return Ok(None);
        }
        for rule in rules {
            let sentence = self.attempt_quietly(|parser| parser.up_to_end(rule))?;
            if sentence.is_some() {
                return Ok(sentence);
            }
        }
        Ok(None)
    }

    /// Reads `rule`, after which a sentence must be able to end.
    fn up_to_end<T>(&mut self, rule: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        let read = rule(self)?;
        self.note_english();
        let is_at_end = SENTENCE_ENDS.iter().any(|end| self.cursor.sees(end));
        if is_at_end { Ok(read) } else { Err(Failed) }
    }

    /// Reads the first of `rules` that fits.
    fn first_of<T>(&mut self, rules: &[Choice<'_, 'a, T>]) -> Parsed<T> {
        for rule in rules {
            if let Some(read) = self.attempt(rule)? {
                return Ok(read);
            }
        }
        Err(Failed)
    }

    /// `word_sentence = subjects verb_phrase`
    fn word_sentence(&mut self) -> Parsed<Condition> {
        let start = self.cursor.at;
        let subjects = self.subjects()?;
        // In `x contains y and z has …`, the `has` shows that y is no subject.
        if subjects.len() > 1 && self.sees_singular_verb() {
            return Err(Failed);
        }
        let test = self.verb_phrase_of_all(&subjects)?;
        self.note_clause(&subjects, start);
        Ok(test)
    }

    /// `subjects = "it" | ["both"] named_word [{"," named_word} [","] "and" named_word] ["both"]`
    fn subjects(&mut self) -> Parsed<Vec<Pattern>> {
        // In `its length is odd and it is not 1`, the `it` is no word.
        let may_be_word = self.clause_before().is_some() || !self.sees_words("it is");
        if may_be_word && self.says("it") {
            return Ok(vec![self.topic()?]);
        }
        self.says("both");
        let mut subjects = vec![self.named_word()?];
        while let Some(subject) = self.attempt(Self::further_subject)? {
            subjects.push(subject);
        }
        if subjects.len() > 1 {
            self.says("both/each");
        }
        Ok(subjects)
    }

    fn further_subject(&mut self) -> Parsed<Pattern> {
        let has_comma = self.cursor.eat(",");
        if !self.says("and") && !has_comma {
            return Err(Failed);
        }
        self.variable_word()
    }

    /// `continued_sentence = verb_phrase | opening_sentence`. The first is about the subjects of
    /// the sentence before.
    fn continued_sentence(&mut self) -> Parsed<Condition> {
        let start = self.cursor.at;
        let Some(clause) = self.clause_before() else {
            return self.opening_sentence();
        };
        // `does not start with 0 and ends with 1` leaves no doubt, but `… and end with 1` does.
        let stands_alone = self.sees_singular_verb() || self.sees_words("are/not");
        let test = self.up_to_end(|parser| parser.verb_phrase_of_all(&clause.subjects))?;
        if clause.follows_not || (clause.is_negated && !stands_alone) {
            let message = "it is ambiguous whether the `not` before this denies it too";
            return self.refuse_from(start, message, "name the word again, as in w ends with 0");
        }
        self.note_clause(&clause.subjects, start);
        Ok(test)
    }

    /// `opening_sentence = verb_phrase | objects`, about the set's word. It follows the bar, or the
    /// `that` or `with` that stands for it.
    fn opening_sentence(&mut self) -> Parsed<Condition> {
        let start = self.cursor.at;
        let before = self.cursor.text_between(0, start);
        let word = self.topic()?;
        let test = if before.ends_with(['|', ':']) || before.ends_with(" that") {
            self.verb_phrase(&word)?
        } else if before.ends_with(" with") && !before.contains(['|', ':']) {
            self.objects_after_with(&word, Polarity::Affirmed)?
        } else {
            return Err(Failed);
        };
        self.note_clause(&[word], start);
        Ok(test)
    }

    /// The word that is meant where none is named. It must be the set's pattern, and its only word.
    fn topic(&mut self) -> Parsed<Pattern> {
        let is_in_scope = |variable: &Variable| {
            variable.is_word() && variable.former_name.is_none() && variable.position.is_none()
        };
        let words: Vec<usize> = self.variables.iter().positions(is_in_scope).collect();
        match words[..] {
            [var] if self.variables[var].is_whole_pattern => Ok(Pattern::variable(var)),
            _ => Err(Failed),
        }
    }

    /// `owner = ("of" | "in") ("it" | variable_word)`, if one comes next.
    fn owner(&mut self) -> Parsed<Option<Pattern>> {
        self.attempt(|parser| {
            parser.must_say("of/in")?;
            if parser.says("it") {
                return parser.topic();
            }
            match parser.attempt(Self::variable_word)? {
                Some(word) => Ok(word),
                None if parser.says("the string/word") => parser.topic(),
                None => Err(Failed),
            }
        })
    }

    /// `[owner]`
    fn owner_or_topic(&mut self) -> Parsed<Pattern> {
        match self.owner()? {
            Some(owner) => Ok(owner),
            None => self.topic(),
        }
    }
}
