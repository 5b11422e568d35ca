//! Context-free grammars.

mod earley;
mod parser;
#[cfg(test)]
pub(crate) mod tests;

pub(crate) use earley::Earley;
pub(crate) use parser::{Draft, Written, parse_rules};

use crate::automata::{Alphabet, Automaton, Names, NfaBuilder, StateId, Symbol, Word};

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
#[derive(Debug)]
pub(crate) struct Grammar {
    pub alphabet: Alphabet,
    pub variables: Vec<String>,
    pub rules: Vec<Rule>,
}

impl Grammar {
    /// The grammar as an automaton whose states are its variables, if all rules are right-linear or all left-linear.
    pub fn as_automaton(&self) -> Option<Automaton> {
        self.linear(false).or_else(|| self.linear(true))
    }

    fn linear(&self, is_left: bool) -> Option<Automaton> {
        let outer = self.variables.len() as StateId;
        let mut builder = NfaBuilder::with_states(self.variables.len() + 1);
        for rule in &self.rules {
            let (other, terminals) = match if is_left {
                rule.body.split_first()
            } else {
                rule.body.split_last()
            } {
                Some((&Element::Variable(variable), rest)) => (variable as StateId, rest),
                _ => (outer, &rule.body[..]),
            };
            let terminal = |element: &Element| {
                if let Element::Terminal(symbol) = element {
                    Some(*symbol)
                } else {
                    None
                }
            };
            let word = terminals.iter().map(terminal).collect::<Option<Word>>()?;
            match rule.head as StateId {
                head if is_left => builder.add_path(other, &word, head),
                head if rule.body.is_empty() => builder.accept(head),
                head => builder.add_path(head, &word, other),
            }
        }
        builder.start(if is_left { outer } else { 0 });
        builder.accept(if is_left { 0 } else { outer });
        let between = (1..builder.len() - self.variables.len()).map(|count| format!("~{count}"));
        let names = self
            .variables
            .iter()
            .cloned()
            .chain([if is_left { "start" } else { "end" }.into()])
            .chain(between);
        let names = Names::distinct(names.collect());
        Some(Automaton {
            alphabet: self.alphabet.clone(),
            nfa: builder.build(self.alphabet.len()),
            names,
        })
    }

    /// For each variable, whether it derives the empty word. Linear in the size of the grammar.
    fn nullable(&self) -> Vec<bool> {
        let mut uses = vec![Vec::new(); self.variables.len()];
        for (index, rule) in self.rules.iter().enumerate() {
            rule.variables()
                .for_each(|variable| uses[variable].push(index));
        }
        let mut missing: Vec<usize> = self.rules.iter().map(|rule| rule.body.len()).collect();
        let mut ready: Vec<usize> = (0..missing.len())
            .filter(|&rule| missing[rule] == 0)
            .collect();
        let mut nullable = vec![false; self.variables.len()];
        while let Some(head) = ready.pop().map(|rule| self.rules[rule].head) {
            nullable[head] = true;
            for rule in std::mem::take(&mut uses[head]) {
                missing[rule] -= 1;
                ready.extend((missing[rule] == 0).then_some(rule));
            }
        }
        nullable
    }
}

impl Rule {
    pub fn variables(&self) -> impl Iterator<Item = usize> {
        self.body.iter().filter_map(|element| {
            if let Element::Variable(variable) = element {
                Some(*variable)
            } else {
                None
            }
        })
    }
}
