//! Patterns: regexes as Python, JavaScript, PCRE, Go and Rust share them, over all of Unicode.
//!
//! `dialect` respells the text for regex-syntax, which parses it. `lower` applies the flags and
//! gives a [`Node`]. `compile` makes an automaton of that, and settles the assertions of `look`.
//! `slips` looks for what is legal but hardly meant.

mod compile;
mod dialect;
mod hint;
mod look;
mod lower;
mod slips;
#[cfg(test)]
mod tests;

pub(crate) use hint::{hinting, warn_of_words};

use regex_syntax::ast::ErrorKind;
use regex_syntax::ast::parse::ParserBuilder;

use crate::automata::{Automaton, CharSet};
use crate::base::limits::NESTING;
use crate::base::{Budget, Error, Notes, Result};
use crate::notation::too_deep;
use dialect::Respelled;
use look::Look;

/// A pair of brackets can hold a union and a concatenation, and be repeated.
const TALLEST: u32 = 4 * NESTING as u32;

/// How much of a word a pattern has to match.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Extent {
    /// All of it, since no one has said.
    #[default]
    Unstated,
    Whole,
    Anywhere,
}

#[derive(Debug)]
enum Node {
    /// Any one character of the set at this position in [`Pattern::sets`].
    Chars(usize),
    Look(Look),
    /// With no parts, ε.
    Concat(Vec<Node>),
    Union(Vec<Node>),
    Repeat {
        inner: Box<Node>,
        least: u32,
        /// `None` for no bound.
        most: Option<u32>,
    },
}

#[derive(Debug)]
struct Pattern {
    root: Node,
    sets: Vec<CharSet>,
    /// The kinds of assertion that occur.
    looks: Vec<Look>,
}

/// A pattern that has been read.
#[derive(Clone, Debug)]
pub(crate) struct Compiled {
    /// Its symbols are classes of characters.
    pub automaton: Automaton,
    /// Whether it has `^`, `\b` or the like.
    pub has_assertions: bool,
    /// Its text, if it matches whole words only because no one has said whether to search.
    pub unsearched: Option<String>,
}

pub(crate) fn read(
    text: &str,
    extent: Extent,
    budget: &Budget,
    notes: &mut Notes,
) -> Result<Compiled> {
    let pattern = parse(text, budget, notes)?;
    let has_assertions = !pattern.looks.is_empty();
    let automaton = compile::compile(pattern, extent, budget, notes)?;
    slips::check(text, &automaton, notes)?;
    Ok(Compiled {
        automaton,
        has_assertions,
        unsearched: (extent == Extent::Unstated).then(|| text.to_owned()),
    })
}

/// The characters of a label such as `[0-9]`, if it is a pattern for just one character.
pub(crate) fn read_class(label: &str, budget: &Budget) -> Option<CharSet> {
    let pattern = parse(label, budget, &mut Notes::default()).ok()?;
    match pattern.root {
        Node::Chars(set) => pattern.sets.into_iter().nth(set),
        _ => None,
    }
}

fn parse(text: &str, budget: &Budget, notes: &mut Notes) -> Result<Pattern> {
    let respelled = dialect::respell(text, notes)?;
    let mut parser = ParserBuilder::new().nest_limit(TALLEST).build();
    match parser.parse(&respelled.text) {
        Ok(ast) => lower::lower(&ast, &respelled, budget),
        Err(error) => Err(syntax_error(&error, &respelled)),
    }
}

fn syntax_error(error: &regex_syntax::ast::Error, respelled: &Respelled) -> Error {
    let span = respelled.typed(error.span());
    let help = match error.kind() {
        ErrorKind::NestLimitExceeded(_) => return too_deep(span),
        ErrorKind::GroupUnclosed => "add the `)`, or write the character as \\(",
        ErrorKind::GroupUnopened => "add the `(`, or write the character as \\)",
        ErrorKind::RepetitionMissing => "put what it repeats before it, or \\ for the character",
        ErrorKind::RepetitionCountInvalid => "put the smaller number first",
        ErrorKind::ClassRangeInvalid => "put the lower character first, or write a hyphen as \\-",
        ErrorKind::FlagUnrecognized => "the flags are a, i, m, s, u, x and U",
        ErrorKind::EscapeUnrecognized | ErrorKind::ClassEscapeInvalid => {
            "engines do not agree on it; write out the characters that it stands for"
        }
        ErrorKind::EscapeHexInvalid => "write a whole character, as in \\x{1F600}",
        _ => "see how your engine's manual writes it",
    };
    Error::at(span, error.kind().to_string()).help(help)
}
