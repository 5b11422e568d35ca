//! The rules for domains: the regular sets that a word can be `in`.
//!
//! A domain becomes an automaton at once. It is over all the parser's letters and not just the
//! alphabet, since the word may be the image of a map.

use std::sync::Arc;

use super::state::{Parsed, Parser};
use crate::automata::{Alphabet, Symbol, Word};
use crate::base::text::spells_empty_word;
use crate::base::{Diagnostic, Limited, Notes, Result};
use crate::minimize::{Minimal, canonical};
use crate::notation::regex::{self, Syntax};

/// How many words of a finite set stand in a row.
#[derive(Clone, Copy)]
enum WordsInRow {
    Any,
    AtLeastOne,
    Exactly(i64),
}

impl Parser<'_> {
    /// `domain = "/" regex | finite_set repetition`
    pub(super) fn domain(&mut self) -> Parsed<Arc<Minimal>> {
        let start = self.cursor.at;
        if self.cursor.eat("/") {
            return Ok(Arc::new(self.regex(start)?));
        }
        let words = self.finite_set()?;
        let count = self.repetition(start)?;
        match self.rows_of(&words, count) {
            Ok(language) => Ok(Arc::new(language)),
            Err(exceeded) => self.refuse(exceeded.into()),
        }
    }

    /// `finite_set = "Σ" | "{" listed_word {"," listed_word} "}"`
    fn finite_set(&mut self) -> Parsed<Vec<Word>> {
        if self.cursor.eat("Σ") {
            let symbols = 0..self.alphabet.len() as Symbol;
            return Ok(symbols.map(|symbol| vec![symbol]).collect());
        }
        if self.cursor.eat("{") {
            return self.bracketed("}", |parser| parser.separated(",", Self::listed_word));
        }
        let help = "write {a,b}*, Σ^+ or a regex between slashes: /a*b*/";
        self.expected("a set of words", help)
    }

    /// `listed_word = quoted_text | TEXT`, where bare text runs to a comma, a brace or a space.
    fn listed_word(&mut self) -> Parsed<Word> {
        let start = self.cursor.at;
        let is_quoted = self.cursor.sees("'");
        let text = if is_quoted {
            self.quoted_text()?
        } else {
            self.cursor.take_while(|c| !matches!(c, ',' | '}' | ' '))
        };
        if text.is_empty() && !is_quoted {
            return self.expected("a letter", "list the letters with commas: {a, b}");
        }
        if spells_empty_word(&text) && self.letter(&text).is_none() {
            return Ok(Word::new());
        }
        self.literal(&text, start)
    }

    /// `repetition = ["*" | "^*" | "^{*}" | "+" | "^+" | "^{+}" | "^" atom]`, for the domain that
    /// began at `start`.
    fn repetition(&mut self, start: usize) -> Parsed<WordsInRow> {
        if self.cursor.eat_any(&["*", "^*", "^{*}"]) {
            return Ok(WordsInRow::Any);
        }
        if self.cursor.eat_any(&["+", "^+", "^{+}"]) {
            return Ok(WordsInRow::AtLeastOne);
        }
        if !self.cursor.eat("^") {
            return Ok(WordsInRow::Exactly(1));
        }
        let Some(count @ 0..) = self.atom()?.as_constant() else {
            let help = "state the length apart, as in |w| = n";
            return self.refuse_from(start, "this exponent must be a constant", help);
        };
        Ok(WordsInRow::Exactly(count))
    }

    /// The language of `count` of `words` in a row.
    fn rows_of(&self, words: &[Word], count: WordsInRow) -> Limited<Minimal> {
        let symbols = self.letters.len();
        let mut set = Minimal::nothing(symbols);
        for word in words {
            set = set.or(&Minimal::word(symbols, word), self.budget)?;
        }
        match count {
            WordsInRow::Any => set.star(self.budget),
            WordsInRow::AtLeastOne => set.then(&set.star(self.budget)?, self.budget),
            WordsInRow::Exactly(count) => {
                let mut power = Minimal::word(symbols, &[]);
                for _ in 0..count {
                    power = power.then(&set, self.budget)?;
                }
                Ok(power)
            }
        }
    }

    /// `regex = TEXT "/"`, after the `/` at `start`.
    fn regex(&mut self, start: usize) -> Parsed<Minimal> {
        let offset = self.cursor.span_from(start).end;
        let Some(text) = self.cursor.take_until('/') else {
            return self.refuse_from(start, "this regex is never closed", "end it with `/`");
        };
        let mut notes = Notes::default();
        let compiled = self.compile_regex(&text, &mut notes);
        for mut warning in notes.warnings {
            shift_span(&mut warning, offset);
            self.warnings.push(warning);
        }
        match compiled {
            Ok(language) => Ok(language),
            Err(error) => self.refuse(error.map(|fault| shift_span(fault, offset))),
        }
    }

    fn compile_regex(&self, text: &str, notes: &mut Notes) -> Result<Minimal> {
        let sorted: Alphabet = self.letters.iter().collect();
        let syntax = Syntax {
            alphabet: Some(&sorted),
            plus: self.plus,
            jflap: false,
        };
        let regex = regex::parse(text, syntax, notes)?;
        let nfa = regex.compile(&sorted, self.budget)?;
        // An alphabet numbers its symbols in sorted order, but the tree as `letters` has them.
        let positions: Vec<Symbol> = sorted.iter().filter_map(|name| self.letter(name)).collect();
        let nfa = nfa.relabelled(sorted.len(), |symbol| positions[symbol as usize]);
        Ok(canonical(&nfa, self.budget)?)
    }
}

/// Turns a span in a regex into one in the set-builder, where the regex begins at `offset`.
fn shift_span(diagnostic: &mut Diagnostic, offset: usize) {
    if let Some(span) = &mut diagnostic.span {
        span.start += offset;
        span.end += offset;
    }
}
