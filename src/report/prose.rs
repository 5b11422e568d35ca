//! Sentences in a page: what is quoted becomes code, and exponents are made large enough to read.

use itertools::Itertools;
use maud::{Markup, html};

use crate::automata::Automaton;
use crate::base::text::printable;
use crate::notation::is_superscript;

/// What the backticks in a sentence are.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Backticks {
    /// They may be a user's own characters, so all are shown.
    #[default]
    Text,
    /// They are the quotes that a message puts around a name.
    Quotes,
}

impl Backticks {
    /// For sentences that show these symbols and names of the user's.
    pub fn beside(texts: impl IntoIterator<Item = impl AsRef<str>>) -> Self {
        if texts.into_iter().any(|text| text.as_ref().contains('`')) {
            Self::Text
        } else {
            Self::Quotes
        }
    }
}

/// The symbols and the states' names, which a sentence about the automaton may show unquoted.
pub(super) fn texts_of(automaton: &Automaton) -> impl Iterator<Item = String> {
    let states = automaton.nfa.states();
    let names = states.map(|state| automaton.names.get(state).into_owned());
    names.chain(automaton.alphabet.labels().map(str::to_owned))
}

pub(super) fn prose(text: &str, backticks: Backticks) -> Markup {
    let text = printable(text);
    let pieces = text.split('`').collect_vec();
    if backticks == Backticks::Text || !are_well_quoted(&pieces) {
        return with_exponents(&text);
    }
    html! {
        @for pair in pieces.chunks(2) {
            @if let Some(outside) = pair.first() { (with_exponents(outside)) }
            @if let Some(inside) = pair.get(1) { code { (inside) } }
        }
    }
}

/// Whether every second piece is a quotation that stands apart from the words around it. If not,
/// some backtick is a user's own, and there is no telling which.
pub(super) fn are_well_quoted(pieces: &[&str]) -> bool {
    let mut quotations = pieces.iter().tuple_windows().step_by(2);
    pieces.len() % 2 == 1
        && quotations.all(|(before, inside, after)| {
            !inside.is_empty()
                && !before.ends_with(char::is_alphanumeric)
                && !after.starts_with(char::is_alphanumeric)
        })
}

/// The characters stay superscripts, so that a proof means the same when it is copied.
fn with_exponents(text: &str) -> Markup {
    let runs = text.chars().chunk_by(|&c| is_superscript(c));
    html! {
        @for (is_raised, run) in &runs {
            @if is_raised {
                span.raised {
                    @for c in run {
                        @match c {
                            'ⁱ' => span.i { (c) },
                            'ʲ' => span.j { (c) },
                            _ => (c),
                        }
                    }
                }
            } @else {
                (run.collect::<String>())
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn quotes_become_code_and_no_character_of_a_user_is_lost() {
        let cases = [
            ("from `p` on `0`.", "from <code>p</code> on <code>0</code>."),
            ("`<b>` is", "<code>&lt;b&gt;</code> is"),
            ("from `p`q` on", "from `p`q` on"),
            ("`p`q` and `r`s`", "`p`q` and `r`s`"),
            ("``` or ```", "``` or ```"),
            ("a`b`c", "a`b`c"),
        ];
        for (text, expected) in cases {
            assert_eq!(prose(text, Backticks::Quotes).into_string(), expected);
        }
        let backticks = Backticks::beside(["a", "`"]);
        assert_eq!(prose("accepts `a`", backticks).into_string(), "accepts `a`");
    }
}
