//! Patterns that are legal and hardly meant: an empty one, one that matches nothing, and one that
//! was pasted with its delimiters. Any two of a kind would be found equivalent.

use crate::automata::Automaton;
use crate::base::{Diagnostic, Error, Notes, Result};

/// What may follow the last slash in JavaScript, Perl and PHP.
const FLAGS: &str = "gimsuxy";

/// What stands around a pattern in a program's source.
#[derive(Clone, Copy, PartialEq)]
enum Delimiters {
    Slashes,
    SlashesAndFlags,
    Quotes,
    /// `r"…"`, as in Python and Rust.
    RawQuotes,
}

pub(super) fn check(text: &str, automaton: &Automaton, notes: &mut Notes) -> Result<()> {
    let whole = 0..text.len();
    if text.is_empty() {
        let help = "if a command was to fill it in, check that command; if it is meant, write (?:)";
        notes.warn(Diagnostic::new("this pattern is empty").help(help));
    }
    // Only states that are reached have been built.
    let matches_nothing = automaton.nfa.accepting_states().next().is_none();
    match delimiters(text) {
        Some((delimiters, _)) if matches_nothing => {
            let message = format!(
                "with its {} read as characters, this pattern matches nothing",
                delimiters.name()
            );
            return Err(Error::at(whole, message).help(delimiters.help()));
        }
        Some((delimiters, inner)) if delimiters.are_unlikely_text(inner) => {
            let name = delimiters.name();
            let message = format!("the {name} around this pattern are read as characters to match");
            notes.warn(Diagnostic::at(whole, message).help(delimiters.help()));
        }
        None if matches_nothing => {
            let help = "look for text before a ^ or after a $; the characters are \\^ and \\$";
            notes.warn(Diagnostic::at(whole, "this pattern matches nothing").help(help));
        }
        _ => {}
    }
    Ok(())
}

/// What may be the delimiters of `text`, and what is between them.
fn delimiters(text: &str) -> Option<(Delimiters, &str)> {
    let text = text.trim();
    if let Some(rest) = text.strip_prefix('/') {
        let (inner, flags) = rest.rsplit_once('/')?;
        let is_flag_once = |c: char| FLAGS.contains(c) && flags.matches(c).count() == 1;
        return match flags {
            "" => Some((Delimiters::Slashes, inner)),
            _ if flags.chars().all(is_flag_once) => Some((Delimiters::SlashesAndFlags, inner)),
            _ => None,
        };
    }
    match text.strip_prefix('r') {
        Some(rest) => Some((Delimiters::RawQuotes, unquoted(rest.trim_matches('#'))?)),
        None => Some((Delimiters::Quotes, unquoted(text)?)),
    }
}

fn unquoted(text: &str) -> Option<&str> {
    let inside = |quote| text.strip_prefix(quote)?.strip_suffix(quote);
    ['"', '\'', '`'].into_iter().find_map(inside)
}

impl Delimiters {
    fn name(self) -> &'static str {
        match self {
            Self::Slashes => "slashes",
            Self::SlashesAndFlags => "slashes and flags",
            Self::Quotes | Self::RawQuotes => "quotes",
        }
    }

    fn help(self) -> &'static str {
        match self {
            Self::Slashes => "leave out the slashes",
            Self::SlashesAndFlags => "leave them out, and write a flag such as i first, as (?i)",
            Self::Quotes | Self::RawQuotes => "leave out the quotes of your programming language",
        }
    }

    /// A route has slashes at both ends, and a pattern for string literals has quotes. But neither
    /// has an anchor just inside them.
    fn are_unlikely_text(self, inner: &str) -> bool {
        let is_anchored =
            inner.starts_with('^') || (inner.ends_with('$') && !inner.ends_with("\\$"));
        is_anchored || matches!(self, Self::SlashesAndFlags | Self::RawQuotes)
    }
}
