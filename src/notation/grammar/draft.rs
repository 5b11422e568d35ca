//! Rules as a reader finds them, with names, and the step from those to a numbered [`Grammar`].

use hashbrown::HashMap;
use itertools::Itertools;

use super::{Element, Grammar, Rule};
use crate::automata::Alphabet;

#[derive(Debug)]
pub(crate) enum Written {
    Variable(String),
    Terminal(String),
}

/// Rules whose names have no numbers yet, each a head and a body. The first head is the start.
#[derive(Debug, Default)]
pub(crate) struct Draft(pub Vec<(String, Vec<Written>)>);

impl Draft {
    /// `stated` must have every terminal.
    pub fn finish(self, stated: Option<&Alphabet>) -> Grammar {
        let alphabet = stated.cloned().unwrap_or_else(|| self.terminals());
        let Self(written_rules) = self;
        let mut variables = VariableNumbers::default();
        let mut rules = Vec::new();
        for (head, written_body) in written_rules {
            let head = variables.number(head);
            let mut body = Vec::new();
            for written in written_body {
                match written {
                    Written::Variable(name) => body.push(Element::Variable(variables.number(name))),
                    Written::Terminal(name) => {
                        if let Some(symbol) = alphabet.find(&name) {
                            body.push(Element::Terminal(symbol));
                        }
                    }
                }
            }
            rules.push(Rule { head, body });
        }
        Grammar {
            alphabet,
            variables: variables.names,
            rules,
        }
    }

    fn terminals(&self) -> Alphabet {
        let Self(rules) = self;
        let elements = rules.iter().flat_map(|(_, body)| body);
        let names = elements.filter_map(|written| match written {
            Written::Terminal(name) => Some(name.as_str()),
            Written::Variable(_) => None,
        });
        names.unique().collect()
    }
}

/// Numbers variables in the order in which they first occur.
#[derive(Default)]
struct VariableNumbers {
    names: Vec<String>,
    numbers: HashMap<String, usize>,
}

impl VariableNumbers {
    fn number(&mut self, name: String) -> usize {
        if let Some(&number) = self.numbers.get(&name) {
            return number;
        }
        let number = self.names.len();
        self.names.push(name.clone());
        self.numbers.insert(name, number);
        number
    }
}
