//! From a regular grammar to an automaton whose states are its variables.
//!
//! One more state, the *outer* one, stands in for the variable that a body of only terminals lacks.
//! A right-linear rule `A -> wB` is a path from A to B, so words run from the start variable to the
//! outer state. A left-linear rule `A -> Bw` is a path from B to A, so they run the other way.

use super::{Element, Grammar};
use crate::automata::{Automaton, Names, NfaBuilder, StateId, Word};

const START_VARIABLE: StateId = 0;

/// The end of a body at which its variable stands.
#[derive(Clone, Copy)]
enum Linearity {
    Left,
    Right,
}

struct LinearBody {
    variable: Option<StateId>,
    terminals: Word,
}

impl LinearBody {
    /// `None` if `body` has a variable anywhere but at the end that `linearity` allows.
    fn of(body: &[Element], linearity: Linearity) -> Option<Self> {
        let end_and_rest = match linearity {
            Linearity::Left => body.split_first(),
            Linearity::Right => body.split_last(),
        };
        let (variable, rest) = match end_and_rest {
            Some((&Element::Variable(variable), rest)) => (Some(variable as StateId), rest),
            _ => (None, body),
        };
        let mut terminals = Word::new();
        for element in rest {
            match *element {
                Element::Terminal(symbol) => terminals.push(symbol),
                Element::Variable(_) => return None,
            }
        }
        Some(Self {
            variable,
            terminals,
        })
    }
}

impl Grammar {
    /// The grammar as an automaton, if all rules are right-linear or all left-linear.
    pub fn as_automaton(&self) -> Option<Automaton> {
        self.linear(Linearity::Right)
            .or_else(|| self.linear(Linearity::Left))
    }

    fn linear(&self, linearity: Linearity) -> Option<Automaton> {
        let outer = self.variables.len() as StateId;
        let mut builder = NfaBuilder::with_states(self.variables.len() + 1);
        for rule in &self.rules {
            let body = LinearBody::of(&rule.body, linearity)?;
            let head = rule.head as StateId;
            let other = body.variable.unwrap_or(outer);
            match linearity {
                Linearity::Left => builder.add_path(other, &body.terminals, head),
                Linearity::Right if rule.body.is_empty() => builder.accept(head),
                Linearity::Right => builder.add_path(head, &body.terminals, other),
            }
        }
        match linearity {
            Linearity::Left => {
                builder.start(outer);
                builder.accept(START_VARIABLE);
            }
            Linearity::Right => {
                builder.start(START_VARIABLE);
                builder.accept(outer);
            }
        }
        let names = self.state_names(builder.len(), linearity);
        Some(Automaton {
            alphabet: self.alphabet.clone(),
            nfa: builder.build(self.alphabet.len()),
            names,
            positions: Default::default(),
        })
    }

    /// The variables, the outer state, and then the states inside the paths of long bodies.
    fn state_names(&self, states: usize, linearity: Linearity) -> Names {
        let outer = match linearity {
            Linearity::Left => "start",
            Linearity::Right => "end",
        };
        let mut names = self.variables.clone();
        names.push(outer.to_owned());
        let inside_paths = states - names.len();
        names.extend((1..=inside_paths).map(|count| format!("~{count}")));
        Names::distinct(names)
    }
}
