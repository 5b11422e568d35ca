//! Finds the picture in a LaTeX document.

use std::ops::Range;

use super::tokens::{Cursor, Kind, Token, text_of};
use crate::base::{Error, Result};
use crate::formats::tex::is_conditional;

/// Of several pictures, only one with some of these may be an automaton. The last is a state of
/// madebyevan.com/fsm.
const SIGNS_OF_STATES: [&str; 4] = ["state", "initial", "accepting", "circle (3)"];

/// The environment that `tokens` begin or end, if they start with that `command`.
fn environment(tokens: &[Token<'_>], command: &str) -> Option<String> {
    const LONGEST: usize = 20;
    let (first, rest) = tokens.split_first()?;
    if first.kind != Kind::Command(command) {
        return None;
    }
    Cursor::new(&rest[..rest.len().min(LONGEST)])
        .group_text('{')
        .ok()?
}

/// The tokens that TeX acts on: none in a listing, a `comment` or an `\iffalse`, or after the end.
pub(super) fn without_hidden<'a>(tokens: &[Token<'a>]) -> Vec<Token<'a>> {
    let is_listing = |name: Option<String>| {
        matches!(
            name.as_deref(),
            Some("comment" | "verbatim" | "lstlisting" | "minted")
        )
    };
    let mut shown: Vec<Token<'a>> = Vec::new();
    let mut is_in_listing = false;
    let mut open_conditions = 0_usize;
    let mut skips_to = 0;
    for (index, token) in tokens.iter().enumerate() {
        let rest = &tokens[index..];
        if index < skips_to {
            continue;
        } else if is_in_listing {
            if is_listing(environment(rest, "end")) {
                is_in_listing = false;
                skips_to = index + 1 + rest.iter().take_while(|token| !token.is('}')).count();
            }
        } else if open_conditions > 0 {
            match token.kind {
                Kind::Command("fi") => open_conditions -= 1,
                Kind::Command("else") if open_conditions == 1 => open_conditions = 0,
                Kind::Command(name) if is_conditional(name) => open_conditions += 1,
                _ => {}
            }
        } else if token.kind == Kind::Command("iffalse") {
            open_conditions = 1;
        } else if is_listing(environment(rest, "begin")) {
            is_in_listing = true;
        } else if environment(rest, "end").as_deref() == Some("document") {
            break;
        } else {
            shown.push(*token);
        }
    }
    shown
}

/// The tokens of the one picture that may be an automaton, without its `\end`.
pub(super) fn picture(tokens: &[Token<'_>]) -> Result<Range<usize>> {
    let mut pictures = Vec::new();
    let mut open = None;
    for index in 0..tokens.len() {
        let is_next =
            |command| environment(&tokens[index..], command).as_deref() == Some("tikzpicture");
        if is_next("begin") {
            open.get_or_insert(index);
        } else if is_next("end") {
            pictures.extend(open.take().map(|start| start..index));
        }
    }
    if let Some(start) = open {
        let at = tokens[start].at;
        return Err(Error::at(at..at, "this picture has no end").help("add \\end{tikzpicture}"));
    }
    if pictures.is_empty() {
        // The commands alone, without the environment.
        return Ok(0..tokens.len());
    }
    if pictures.len() > 1 {
        pictures.retain(|picture| {
            let text = text_of(&tokens[picture.clone()]);
            SIGNS_OF_STATES.iter().any(|sign| text.contains(sign))
        });
    }
    match &pictures[..] {
        [only] => Ok(only.clone()),
        [] => {
            let error = Error::new("none of these TikZ pictures has states");
            Err(error.help("draw them with \\node[state]"))
        }
        [_, second, ..] => {
            let at = tokens[second.start].at;
            let error = Error::at(at..at, "this is a second TikZ picture with states");
            Err(error.help("keep one in each file"))
        }
    }
}
