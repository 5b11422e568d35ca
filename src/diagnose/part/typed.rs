//! The tokens of a student's regex: its parts, and how to point at them.

use std::ops::Range;

use crate::automata::{Alphabet, Automaton, Nfa};
use crate::base::text::{clip, printable};
use crate::base::{Budget, Span};
use crate::diagnose::{Cause, Diagnosis};
use crate::notation::regex::{Regex, Token, Written};

/// The most characters that are quoted of a part, and of what comes before a place.
const LONGEST_PART: usize = 60;
const LONGEST_CONTEXT: usize = 12;

/// A row of tokens, by their positions.
pub(super) type Part = Range<usize>;

pub(super) struct Typed<'a> {
    pub written: &'a Written,
    pub tokens: Vec<Token>,
    spans: Vec<Span>,
    /// That of the whole question.
    pub alphabet: &'a Alphabet,
}

impl<'a> Typed<'a> {
    pub fn new(written: &'a Written, alphabet: &'a Alphabet) -> Option<Self> {
        let placed = written.tokens()?.into_iter();
        let (tokens, spans) = placed.map(|placed| (placed.token, placed.span)).unzip();
        Some(Self {
            written,
            tokens,
            spans,
            alphabet,
        })
    }

    pub fn all(&self) -> Part {
        0..self.tokens.len()
    }

    /// The symbols that the regex may have.
    pub fn own_alphabet(&self) -> &Alphabet {
        self.written.alphabet.as_ref().unwrap_or(self.alphabet)
    }

    /// The automaton of the regex that `tokens` spell, if they spell one.
    pub fn compile(&self, tokens: Vec<Token>, budget: &Budget) -> Option<Nfa> {
        let own = self.own_alphabet();
        let nfa = Regex::from_tokens(tokens)?.compile(own, budget).ok()?;
        if own == self.alphabet {
            return Some(nfa);
        }
        Some(Automaton::unnamed(own.clone(), nfa).over(self.alphabet).nfa)
    }

    /// The positions in `part` that are in none of its brackets. A `(` is among them, its `)` not.
    fn outermost(&self, part: Part) -> impl Iterator<Item = usize> {
        let mut depth = 0_usize;
        part.filter(move |&at| {
            let is_outermost = depth == 0;
            match self.tokens[at] {
                Token::Open => depth += 1,
                Token::Close => depth = depth.saturating_sub(1),
                _ => {}
            }
            is_outermost
        })
    }

    /// The sides of the union that `part` is, or else itself.
    pub fn alternatives(&self, part: Part) -> Vec<Part> {
        let mut alternatives = Vec::new();
        let mut start = part.start;
        for at in self.outermost(part.clone()) {
            if self.tokens[at] == Token::Union {
                alternatives.push(start..at);
                start = at + 1;
            }
        }
        alternatives.push(start..part.end);
        alternatives
    }

    /// The operands and brackets of a part that is no union, each with its stars.
    pub fn factors(&self, part: Part) -> Vec<Part> {
        let outermost = self.outermost(part.clone());
        let mut bounds: Vec<usize> = outermost
            .filter(|&at| self.tokens[at].starts_operand())
            .collect();
        bounds.push(part.end);
        bounds.windows(2).map(|pair| pair[0]..pair[1]).collect()
    }

    /// The operand or bracket that ends just before `end`, with any stars.
    pub fn factor_before(&self, end: usize) -> Part {
        let mut depth = 0_usize;
        for at in (0..end).rev() {
            match self.tokens[at] {
                Token::Close => depth += 1,
                Token::Open => depth = depth.saturating_sub(1),
                _ => {}
            }
            if depth == 0 && self.tokens[at].starts_operand() {
                return at..end;
            }
        }
        0..end
    }

    /// Whether the token is all that there is to an alternative or a bracket.
    pub fn stands_alone(&self, at: usize) -> bool {
        let before = self.tokens[..at].last();
        let after = self.tokens.get(at + 1);
        matches!(before, None | Some(Token::Open | Token::Union))
            && matches!(after, None | Some(Token::Close | Token::Union))
    }

    /// The text before the token `at`, or all of it if there is no such token.
    fn before(&self, at: usize) -> &str {
        let text = &self.written.text;
        let before = self.spans.get(at).and_then(|span| text.get(..span.start));
        before.unwrap_or(text)
    }

    /// Counted in characters, from 1.
    pub fn column(&self, at: usize) -> usize {
        self.before(at).chars().count() + 1
    }

    pub fn text(&self, part: Part) -> &str {
        let spans = self.spans.get(part).unwrap_or_default();
        let ends = spans.first().zip(spans.last());
        let text = ends.and_then(|(first, last)| self.written.text.get(first.start..last.end));
        text.unwrap_or_default()
    }

    pub fn quote(&self, part: Part) -> String {
        format!("`{}`", printable(&clip(self.text(part), LONGEST_PART)))
    }

    /// Where the token `at` is. Columns are hard to count, so it also says what comes before.
    pub fn place(&self, at: usize) -> String {
        let before: Vec<char> = self.before(at).trim().chars().collect();
        if before.is_empty() {
            return "at the very start".to_owned();
        }
        let cut = before.len().saturating_sub(LONGEST_CONTEXT);
        let context = printable(&String::from_iter(&before[cut..]));
        let dots = if cut > 0 { "…" } else { "" };
        format!("at column {} (after `{dots}{context}`)", self.column(at))
    }

    /// The part, and where it is.
    pub fn point_at(&self, part: Part) -> String {
        format!("{} {}", self.quote(part.clone()), self.place(part.start))
    }

    pub fn diagnosis(&self, part: Part, sentence: String) -> Diagnosis {
        Diagnosis {
            cause: Cause::Part {
                column: self.column(part.start),
                text: self.text(part).to_owned(),
            },
            sentence,
            blamed: Vec::new(),
        }
    }
}
