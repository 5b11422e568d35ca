//! The rules for domains: the languages that a word can be `in`.
//!
//! A regular domain becomes an automaton at once. It is over all the parser's letters and not just
//! the alphabet, since the word may be the image of a map. Any other becomes a condition.

use std::sync::Arc;

use super::operators::{Brackets, Position};
use super::state::{Parsed, Parser, VariableKind};
use crate::automata::{Alphabet, Symbol, Word};
use crate::base::text::spells_empty_word;
use crate::base::{Diagnostic, Notes, Result};
use crate::minimize::{Minimal, canonical};
use crate::notation::regex::{self, Syntax};
use crate::notation::setbuilder::algebra::Variables;
use crate::notation::setbuilder::{Condition, Expression, Pattern};

pub(super) enum Domain {
    Regular(Arc<Minimal>),
    Other {
        language: Expression,
        /// The place where it begins.
        start: usize,
    },
}

impl Parser<'_> {
    /// `domain = joined`
    pub(super) fn domain(&mut self) -> Parsed<Domain> {
        let start = self.cursor.at;
        let language = self.joined(Position::Domain, Brackets::Outside)?;
        let dfa = self.algebra().proved_automaton(&language);
        Ok(match self.within_budget(dfa)? {
            Some(dfa) => Domain::Regular(Arc::new(dfa)),
            None => Domain::Other { language, start },
        })
    }

    /// The condition that `word` is in `domain`, which has just been read.
    pub(super) fn is_in(&mut self, word: Pattern, domain: &Domain) -> Parsed<Condition> {
        let (language, start) = match domain {
            Domain::Regular(dfa) => return Ok(Condition::In(word, dfa.clone())),
            Domain::Other { language, start } => (language, *start),
        };
        let mut variables = Variables {
            count: self.variables.len(),
            words: self.word_variables(),
        };
        let condition = self.algebra().is_in(&word, language, &mut variables);
        let Some(condition) = self.within_budget(condition)? else {
            let message = "this language cannot stand after `in`, as it is not proved regular";
            let help = "use it outside the braces, as in { w | … } ∩ A, or A B";
            return self.refuse_from(start, message, help);
        };
        for var in self.variables.len()..variables.count {
            let kind = match variables.words >> var & 1 {
                1 => VariableKind::Word,
                _ => VariableKind::Number,
            };
            self.declare(String::new(), kind, start)?;
        }
        Ok(condition)
    }

    /// `listed_word = quoted_text | TEXT`, where bare text runs to a comma, a brace or a space.
    pub(super) fn listed_word(&mut self) -> Parsed<Word> {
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

    /// `regex = TEXT "/"`, after the `/` at `start`.
    pub(super) fn regex(&mut self, start: usize) -> Parsed<Minimal> {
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
