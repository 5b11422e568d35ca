//! Context-free grammars. A rule has a *head*, which is a variable, and a *body* of variables and
//! terminals. A variable is *nullable* if it derives the empty word.

mod draft;
mod earley;
mod linear;
mod parser;
mod punctuation;
mod sample;
#[cfg(test)]
pub(crate) mod tests;

pub(crate) use draft::{Draft, Written};
pub(crate) use earley::Earley;
pub(crate) use parser::{parse_plain, parse_rules};
pub(crate) use sample::Derivations;

use crate::automata::{Alphabet, Symbol};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Element {
    Variable(usize),
    Terminal(Symbol),
}

#[derive(Clone, Debug)]
pub(crate) struct Rule {
    pub head: usize,
    pub body: Vec<Element>,
}

/// Variable 0 is the start.
#[derive(Clone, Debug)]
pub(crate) struct Grammar {
    pub alphabet: Alphabet,
    pub variables: Vec<String>,
    pub rules: Vec<Rule>,
}

impl Grammar {
    /// For each variable, whether it is nullable. Linear in the size of the grammar.
    fn nullable(&self) -> Vec<bool> {
        // For each variable, the rules that have it in their bodies, once for each time.
        let mut uses = vec![Vec::new(); self.variables.len()];
        for (index, rule) in self.rules.iter().enumerate() {
            for variable in rule.variables() {
                uses[variable].push(index);
            }
        }
        // For each rule, how many of its elements are not known to be nullable. A terminal never
        // is. A rule that has none left is ready to make its head nullable.
        let mut missing: Vec<usize> = self.rules.iter().map(|rule| rule.body.len()).collect();
        let mut ready: Vec<usize> = (0..missing.len())
            .filter(|&rule| missing[rule] == 0)
            .collect();
        let mut nullable = vec![false; self.variables.len()];
        while let Some(rule) = ready.pop() {
            let head = self.rules[rule].head;
            nullable[head] = true;
            // The uses are taken, so that a second rule of this head does not count them again.
            for user in std::mem::take(&mut uses[head]) {
                missing[user] -= 1;
                if missing[user] == 0 {
                    ready.push(user);
                }
            }
        }
        nullable
    }
}

impl Rule {
    /// The variables of the body, in order.
    pub fn variables(&self) -> impl Iterator<Item = usize> {
        self.body.iter().filter_map(|element| match *element {
            Element::Variable(variable) => Some(variable),
            Element::Terminal(_) => None,
        })
    }
}
