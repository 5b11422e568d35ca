//! An automaton from a TikZ picture, alone or in a LaTeX document.
//!
//! Text → `tokens` → the same with `macros` and `foreach` expanded → a `scene` of nodes and lines,
//! by `parser`, `path`, `place` and `style` → `circles` turned into nodes → an `automaton`. No TeX is
//! run, so whatever is not understood, and could be a state or a move, is an error or a warning.

mod automaton;
mod circles;
mod definition;
mod document;
mod foreach;
mod labels;
mod macros;
mod parser;
mod path;
mod place;
mod scene;
mod scoped;
mod style;
#[cfg(test)]
mod tests;
mod tokens;

use super::Options;
use crate::automata::{Alphabet, Automaton};
use crate::base::text::spells_empty_word;
use crate::base::{Error, Notes, Result};
use crate::operand::Body;
use automaton::Maker;
use macros::Macros;

/// Begins the comment in which our own pictures list their alphabet.
const ALPHABET_MARK: &str = "% nerode's alphabet: ";

pub(super) fn is_shown_by(text: &str) -> bool {
    text.lines().any(|line| {
        let code = line.split('%').next().unwrap_or_default().trim_start();
        let is_state = code.starts_with("\\node") && code.contains("state");
        is_state || (code.starts_with(['\\', '{', '$']) && code.contains("\\begin{tikzpicture}"))
    })
}

/// Our `document` for `automaton`, with a comment that lets unused symbols survive. It stands
/// inside the picture, so that it is copied with it.
pub(super) fn with_alphabet(mut document: String, automaton: &Automaton) -> String {
    if let Some(end) = document.rfind("\\end{tikzpicture}") {
        document.insert_str(end, &alphabet_comment(automaton));
    }
    document
}

fn alphabet_comment(automaton: &Automaton) -> String {
    if automaton.alphabet.classes().is_some() {
        return format!("{ALPHABET_MARK}classes of characters\n");
    }
    let symbols: Vec<&str> = automaton.alphabet.labels().collect();
    format!("{ALPHABET_MARK}{}\n", serde_json::json!(symbols))
}

pub(super) fn read(text: &str, options: &Options, notes: &mut Notes) -> Result<Body> {
    let tokens = document::without_hidden(&tokens::tokens(text));
    let picture = document::picture(&tokens)?;
    let mut macros = Macros::new(text.len());
    let settings = macros.read_preamble(&tokens[..picture.start])?;
    let mut expanded = Vec::new();
    macros.expand(&settings, 0, &mut expanded)?;
    macros.expand(&tokens[picture], 0, &mut expanded)?;
    drop(tokens);

    let mut scene = parser::parse(&expanded, text.len(), notes)?;
    let listed = listed_alphabet(text)?;
    let maker = if listed.is_some() {
        Maker::Nerode
    } else if scene.circles.is_empty() || scene.nodes.iter().any(|node| node.look.name.is_some()) {
        Maker::Person
    } else {
        Maker::Editor
    };
    circles::into_nodes(&mut scene, notes)?;
    let alphabet = listed.as_ref().or(options.stated());
    automaton::read(&scene, maker, alphabet, options, notes)
}

/// The alphabet in the comment of one of our own pictures, if this is one.
fn listed_alphabet(text: &str) -> Result<Option<Alphabet>> {
    let Some(list) = text
        .lines()
        .find_map(|line| line.strip_prefix(ALPHABET_MARK))
    else {
        return Ok(None);
    };
    let is_clear = |symbol: &String| {
        !spells_empty_word(symbol) && !symbol.contains(|c: char| c == ',' || c.is_whitespace())
    };
    match serde_json::from_str::<Vec<String>>(list) {
        Ok(symbols) if symbols.iter().all(is_clear) => Ok(Some(symbols.into_iter().collect())),
        _ => {
            let error = Error::new("the labels of this TikZ picture do not tell its symbols apart");
            Err(error.help("write the automaton as YAML to read it back"))
        }
    }
}
