//! Words that English leaves unsaid, as `one or at least three 0s` leaves out the first `0`.
//!
//! What remains often reads as something else, here as the letter 1. So each rule looks at what
//! comes next, and refuses where words may have been left out.

use super::super::state::{Failed, Parsed, Parser};
use super::lists::{Polarity, Slot, WORDS_MAY_BE_SHARED};
use super::places::ORDINALS;
use super::rows::CONSECUTIVE;
use crate::notation::setbuilder::Pattern;

impl Parser<'_> {
    /// Whether `rule` could be read next. Nothing is taken.
    pub(super) fn foresees<T>(
        &mut self,
        rule: impl FnOnce(&mut Self) -> Parsed<T>,
    ) -> Parsed<bool> {
        let reach = self.english_reach;
        let mut is_there = false;
        self.attempt_quietly(|parser| -> Parsed<()> {
            is_there = rule(parser).is_ok();
            Err(Failed)
        })?;
        self.english_reach = reach;
        Ok(is_there)
    }

    /// `"," | [","] joints`
    fn comma_or(&mut self, joints: &str) -> Parsed<()> {
        let has_comma = self.cursor.eat(",");
        if self.says(joints) || has_comma {
            Ok(())
        } else {
            Err(Failed)
        }
    }

    /// Refuses a letter that comes next and may be a count, as in `1 or more than three 0s`.
    pub(super) fn refuse_count_as_letter(&mut self) -> Parsed<()> {
        let start = self.cursor.at;
        let counts = |parser: &mut Self| {
            if parser.says("zero/one") {
                parser.comma_or("and/or/nor")?;
            } else if parser.cursor.take_while(char::is_ascii_digit).len() == 1 {
                parser.comma_or("or/nor")?;
            } else {
                return Err(Failed);
            }
            let no_word = Pattern::default();
            parser.first_of(&[
                &|parser| parser.up_to_end(Self::repeated_letter).map(drop),
                &|parser| {
                    parser.amount_in(&no_word, Polarity::Affirmed)?;
                    parser.says("long");
                    parser.up_to_end(|_| Ok(()))
                },
            ])
        };
        if !self.foresees(counts)? {
            return Ok(());
        }
        self.noun()?;
        let message = "it is ambiguous whether this is a letter or a count";
        let help = "write `a 1` for the letter, or say what is counted, as in `exactly one 0`";
        self.refuse_from(start, message, help)
    }

    /// Refuses `at most two consecutive 0s`, read from `start`, before `and two consecutive 1s`.
    pub(super) fn refuse_row_without_bound(&mut self, start: usize) -> Parsed<()> {
        let row = |parser: &mut Self| {
            parser.comma_or("and/or/nor")?;
            parser.small_number()?;
            if parser.says(CONSECUTIVE) {
                return Ok(());
            }
            parser.one_letter()?;
            parser.must_say("in a row")
        };
        if !self.foresees(row)? {
            return Ok(());
        }
        let help = "give each its own `at most` or `at least`";
        self.refuse_from(start, WORDS_MAY_BE_SHARED, help)
    }

    /// Refuses the `0` of `of length 0, 1 or 2`, read from `start`: the rest would be words.
    pub(super) fn refuse_further_number(&mut self, start: usize) -> Parsed<()> {
        let number = |parser: &mut Self| {
            parser.comma_or("or")?;
            let digits =
                parser.up_to_end(|parser| Ok(parser.cursor.take_while(char::is_ascii_digit)))?;
            parser.spelled(&digits).ok_or(Failed)
        };
        if !self.foresees(number)? {
            return Ok(());
        }
        let help = "say each in full, or write a list of numbers as in |w| in {0, 1, 2}";
        self.refuse_from(start, WORDS_MAY_BE_SHARED, help)
    }

    /// Refuses the exceptions that were read from `start`, if more of what `word` can be follows,
    /// as in `except 01 and palindromes`.
    pub(super) fn refuse_further_exception(&mut self, word: &Pattern, start: usize) -> Parsed<()> {
        let slot = Slot {
            follows_verb: false,
            polarity: Polarity::Affirmed,
        };
        let kind = |parser: &mut Self| {
            parser.comma_or("and/or")?;
            parser.up_to_end(|parser| parser.nested(|parser| parser.kind(word, slot)))
        };
        if !self.foresees(kind)? {
            return Ok(());
        }
        let message = "it is ambiguous whether what follows this is an exception too";
        self.refuse_from(
            start,
            message,
            "say each in full, as in w != 01 and w is not empty",
        )
    }

    /// Refuses a sentence on parts, read from `start`, if the next one begins with `it` or `its`.
    pub(super) fn refuse_pronoun_after_part(&mut self, start: usize) -> Parsed<()> {
        let pronoun = |parser: &mut Self| {
            parser.comma_or("and/or/nor/then/implies/iff")?;
            parser.must_say("if/either? it/its")
        };
        if !self.foresees(pronoun)? {
            return Ok(());
        }
        let message = "it is ambiguous whether the `it` after this is the part, or the whole word";
        let help = "name the word, or the part as in `every prefix p of w: …`";
        self.refuse_from(start, message, help)
    }

    /// Refuses `either … or …`, read from `start`, if `and` and another verb follow.
    pub(super) fn refuse_verb_after_either(&mut self, start: usize) -> Parsed<()> {
        let verb = |parser: &mut Self| {
            // The cursor has respelled `but`, which is looser than `or`, as `and`.
            let is_but = parser.cursor.sees_typed(&['b', 'B']);
            let is_verb = parser.says("and") && !is_but && parser.sees_singular_verb();
            if is_verb { Ok(()) } else { Err(Failed) }
        };
        if !self.foresees(verb)? {
            return Ok(());
        }
        let message = "it is ambiguous whether `and` or `or` comes first";
        self.refuse_from(start, message, "name the word each time, and use brackets")
    }
}

/// Whether `text` counts some position from the end, as `from the right` and `second last` do.
pub(super) fn counts_from_end(text: &str) -> bool {
    let text = text.to_lowercase();
    let words: Vec<&str> = text
        .split(|c: char| !c.is_alphabetic())
        .filter(|word| !word.is_empty() && *word != "the")
        .collect();
    let is_ordinal = |word: &str| ORDINALS.contains(&word) || matches!(word, "nd" | "rd" | "th");
    (0..words.len()).any(|at| match words[at..] {
        ["from", "right" | "end" | "back", ..] => true,
        [rank, "last", ..] | [rank, "to" | "from", "last", ..] => is_ordinal(rank),
        _ => false,
    })
}
