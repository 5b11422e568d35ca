//! From a regex to an NFA of about its size. Only `~` and `&` need DFAs of their operands.

use super::Regex;
use crate::automata::{Alphabet, EPSILON, Nfa, NfaBuilder, StateId, Symbol};
use crate::base::{Budget, Limited};
use crate::minimize::canonical;

impl Regex {
    /// The NFA over `alphabet`, which has the regex's symbols, and over which `.`, `[^…]` and `~` range.
    pub fn compile(&self, alphabet: &Alphabet, budget: &Budget) -> Limited<Nfa> {
        let mut compiler = Compiler {
            builder: NfaBuilder::with_states(2),
            alphabet,
            budget,
        };
        compiler.connect(0, self, 1)?;
        compiler.builder.start(0);
        compiler.builder.accept(1);
        Ok(compiler.builder.build(alphabet.len()))
    }
}

struct Compiler<'a> {
    builder: NfaBuilder,
    alphabet: &'a Alphabet,
    budget: &'a Budget,
}

impl Compiler<'_> {
    /// Adds paths from `from` to `to` for the words of `regex`. None leads back into `from` or on from `to`, so
    /// alternatives can share both.
    fn connect(&mut self, from: StateId, regex: &Regex, to: StateId) -> Limited<()> {
        let (alphabet, budget) = (self.alphabet, self.budget);
        budget.spend(8)?;
        budget.hold(self.builder.len(), self.builder.cells())?;
        let minimal = |regex: &Regex| canonical(&regex.compile(alphabet, budget)?, budget);
        match regex {
            Regex::Letter(letter) => {
                self.builder
                    .add_path(from, alphabet.find_char(*letter).as_slice(), to)
            }
            Regex::Quoted(text) => {
                let letters = || {
                    text.chars()
                        .filter_map(|letter| alphabet.find_char(letter))
                        .collect()
                };
                self.builder.add_path(
                    from,
                    &alphabet
                        .find(text)
                        .map_or_else(letters, |symbol| vec![symbol]),
                    to,
                );
            }
            Regex::Class { negated, letters } => {
                let mut symbols: Vec<Symbol> = letters
                    .iter()
                    .filter_map(|&letter| alphabet.find_char(letter))
                    .collect();
                if *negated {
                    symbols.sort_unstable();
                    symbols = (0..alphabet.len() as Symbol)
                        .filter(|symbol| symbols.binary_search(symbol).is_err())
                        .collect();
                }
                symbols
                    .into_iter()
                    .for_each(|symbol| self.builder.add_move(from, symbol, to));
            }
            Regex::Concat(parts) => match parts.split_last() {
                Some((last, others)) => {
                    let at = others
                        .iter()
                        .try_fold(from, |at, part| self.extend(at, part))?;
                    self.connect(at, last, to)?;
                }
                None => self.builder.add_move(from, EPSILON, to),
            },
            Regex::Union(parts) => parts
                .iter()
                .try_for_each(|part| self.connect(from, part, to))?,
            Regex::And(first, others) => {
                let common = others.iter().try_fold(minimal(first)?, |common, part| {
                    common.and(&minimal(part)?, budget)
                })?;
                self.builder.splice(from, &common, to);
            }
            Regex::Not(inner) => self
                .builder
                .splice(from, &*minimal(inner)?.not(budget)?, to),
            Regex::Repeat {
                inner,
                least,
                most: Some(most),
            } => {
                let mut at = from;
                for count in 0..=*most {
                    if count >= *least {
                        self.builder.add_move(at, EPSILON, to);
                    }
                    if count < *most {
                        at = self.extend(at, inner)?;
                    }
                }
            }
            Regex::Repeat {
                inner,
                least,
                most: None,
            } => {
                let before = (1..*least).try_fold(from, |at, _| self.extend(at, inner))?;
                let entry = self.builder.add_state();
                // A star needs only one state: every path from it back to it is a word of `inner`.
                let exit = if *least == 0 {
                    entry
                } else {
                    self.builder.add_state()
                };
                self.builder.add_move(before, EPSILON, entry);
                self.connect(entry, inner, exit)?;
                self.builder.add_move(exit, EPSILON, to);
                if exit != entry {
                    self.builder.add_move(exit, EPSILON, entry);
                }
            }
        }
        Ok(())
    }

    fn extend(&mut self, from: StateId, regex: &Regex) -> Limited<StateId> {
        let to = self.builder.add_state();
        self.connect(from, regex, to).map(|()| to)
    }
}
