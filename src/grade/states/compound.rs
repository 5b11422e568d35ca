//! Finding a given automaton's states in a name such as `{p,q}`, `(p, r)` or `q1q12`.
//!
//! A name without commas may split in several ways: `12` is one state or two. All readings are
//! found here, and the caller chooses.

use super::nothing::NOTHING;
use crate::automata::{Automaton, DEAD, StateId};
use crate::base::{Budget, Limited};

const SUBSCRIPTS: &str = "₀₁₂₃₄₅₆₇₈₉";

/// A name without brackets and subscripts, and with one comma wherever its parts are set apart.
pub(in crate::grade) fn plain(name: &str) -> String {
    let name = name.replace('\\', "");
    let name = name
        .replace("{}", "∅")
        .replace("{ }", "∅")
        .replace("[]", "∅");
    let mut out = String::with_capacity(name.len());
    let mut is_apart = false;
    let mut characters = name.chars().peekable();
    while let Some(c) = characters.next() {
        let is_hyphen = c == '-'
            && !is_apart
            && out.ends_with(char::is_alphanumeric)
            && characters.peek().is_some_and(|next| next.is_alphanumeric());
        if c.is_whitespace() || ",;|/×".contains(c) || is_hyphen {
            is_apart = !out.is_empty();
        } else if !"{}[]()<>⟨⟩_$".contains(c) {
            if std::mem::take(&mut is_apart) {
                out.push(',');
            }
            let mut digits = SUBSCRIPTS.chars().zip('0'..='9');
            let subscript = digits.find(|&(subscript, _)| subscript == c);
            out.push(subscript.map_or(c, |(_, digit)| digit));
        }
    }
    if out.is_empty() { name } else { out }
}

/// The ways to write each state of one automaton.
#[derive(Debug)]
pub(in crate::grade) struct Spellings(Vec<(String, StateId)>);

/// A name of which some parts are read.
struct Split<'a> {
    states: Vec<StateId>,
    rest: &'a str,
}

impl Spellings {
    pub fn of(automaton: &Automaton) -> Self {
        let name = |state| (plain(&automaton.names.get(state)), state);
        let mut spellings: Vec<_> = automaton.nfa.states().map(name).collect();
        // JFLAP's own construction writes 0,1 for q0 and q1, and people write q01.
        let numbers = spellings.iter().map(|(name, state)| {
            let number = name.strip_prefix('q')?;
            let is_number = !number.is_empty() && number.chars().all(|c| c.is_ascii_digit());
            is_number.then(|| (number.to_owned(), *state))
        });
        let numbers: Option<Vec<_>> = numbers.collect();
        spellings.extend(numbers.unwrap_or_default());
        Self(spellings)
    }

    /// The same, with spellings of [`DEAD`].
    pub fn with_dead(mut self) -> Self {
        for name in NOTHING {
            let (first, rest) = name.split_at(name.ceil_char_boundary(1));
            self.0.push((name.to_owned(), DEAD));
            self.0.push((first.to_uppercase() + rest, DEAD));
            self.0.push((name.to_uppercase(), DEAD));
        }
        self
    }

    /// Each list of states that the [`plain`] `name` can be read as. `next` gives the spellings
    /// for the state after some that are read, if there may be one.
    pub fn split<'s>(
        name: &str,
        next: impl Fn(&[StateId]) -> Option<&'s Self>,
        budget: &Budget,
    ) -> Limited<Vec<Vec<StateId>>> {
        // Whoever sets some parts apart has set them all apart.
        let separator = if name.contains(',') { "," } else { "" };
        let mut readings = Vec::new();
        let mut cells = 0;
        let mut pending = vec![Split {
            states: Vec::new(),
            rest: name,
        }];
        while let Some(split) = pending.pop() {
            let Some(Self(spellings)) = next(&split.states) else {
                continue;
            };
            budget.spend(spellings.len())?;
            for (spelling, state) in spellings {
                let Some(rest) = split.rest.strip_prefix(spelling.as_str()) else {
                    continue;
                };
                let states = [&split.states[..], &[*state]].concat();
                // A `Vec` itself takes six cells.
                cells += 6 + states.len();
                budget.spend(16 + 2 * states.len())?;
                budget.hold(0, cells)?;
                if rest.is_empty() {
                    readings.push(states);
                } else if let Some(rest) = rest.strip_prefix(separator) {
                    pending.push(Split { states, rest });
                }
            }
        }
        Ok(readings)
    }
}
