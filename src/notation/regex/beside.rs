//! What only the other language of a comparison shows to be amiss in a regex that states no
//! alphabet.

use std::collections::BTreeSet;

use super::token::Token;
use super::{Regex, Written};
use crate::automata::Alphabet;
use crate::base::text::quoted;
use crate::base::{Advice, Diagnostic, Error, Result};

/// Longer symbols are not looked for, which bounds the work for each letter.
const LONGEST_SOUGHT: usize = 64;

impl Written {
    /// Fails if bare letters spell a long symbol of `known`, and are not all symbols themselves.
    /// That is an error where `known` is stated, too.
    pub fn require_quotes(&self, known: &Alphabet) -> Result<()> {
        if !known.is_spaced() || self.alphabet.is_some() || self.is_jflap() {
            return Ok(());
        }
        let lengths = known.iter().map(str::len);
        let lengths: BTreeSet<usize> = lengths.filter(|&bytes| bytes <= LONGEST_SOUGHT).collect();
        let needs_quotes = |text: &&str| {
            known.contains(text) && text.chars().any(|c| known.find_char(c).is_none())
        };
        for run in self.runs_of_letters() {
            for (start, _) in run.char_indices() {
                let longest_first = lengths.iter().rev();
                let mut texts = longest_first.filter_map(|length| run.get(start..start + length));
                if let Some(symbol) = texts.find(needs_quotes) {
                    let message = format!(
                        "{} is one symbol in the other language, but separate letters in this regex",
                        quoted(symbol)
                    );
                    let help = format!("quote a long symbol: '{symbol}'");
                    return Err(Error::new(message).help(help));
                }
            }
        }
        Ok(())
    }

    /// The letters that stand together, with no space or operator between them.
    fn runs_of_letters(&self) -> Vec<String> {
        let mut runs: Vec<String> = Vec::new();
        let mut end_of_run = None;
        for placed in self.unsettled_tokens().unwrap_or_default() {
            let Token::Operand(Regex::Letter(letter)) = placed.token else {
                continue;
            };
            match runs.last_mut() {
                Some(run) if end_of_run == Some(placed.span.start) => run.push(letter),
                _ => runs.push(letter.into()),
            }
            end_of_run = Some(placed.span.end);
        }
        runs
    }

    /// A warning for a regex that is compared with a pattern, if it has a character that a pattern
    /// would match and that is no symbol here.
    pub fn unlike_a_pattern(&self) -> Option<Diagnostic> {
        if self.alphabet.is_some() || self.is_jflap() {
            return None;
        }
        let tokens = self.unsettled_tokens()?;
        let has_gap = tokens
            .windows(2)
            .any(|pair| self.text.get(pair[0].span.end..pair[1].span.start) == Some(" "));
        let is_typed_as = |sign: &str| {
            let mut typed = tokens
                .iter()
                .filter_map(|at| self.text.get(at.span.clone()));
            typed.any(|text| text.starts_with(sign))
        };
        let difference = if has_gap {
            "a space means nothing"
        } else if is_typed_as("&") {
            "`&` is intersection"
        } else if is_typed_as("~") {
            "`~` is the complement"
        } else if is_typed_as("'") {
            "`'` begins a quotation"
        } else {
            return None;
        };
        let message = format!("this is read as a textbook's regex, in which {difference}");
        Some(Diagnostic::new(message).advise(Advice::ReadAsPattern))
    }
}
