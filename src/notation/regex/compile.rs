//! From a regex to an NFA of about its size, by a variant of Thompson's construction in which a
//! part is built between two states that are already there. Only `~` and `&` need DFAs of their
//! operands.

use std::ops::RangeInclusive;

use super::Regex;
use crate::automata::{Alphabet, EPSILON, Nfa, NfaBuilder, StateId, Symbol, Word};
use crate::base::{Budget, Limited};
use crate::minimize::{Minimal, canonical};

const START: StateId = 0;
const END: StateId = 1;
/// What each copy of a part of the regex costs.
const STEPS_PER_PART: usize = 8;

impl Regex {
    /// The NFA over `alphabet`, which has the regex's symbols, and over which `.`, `[^…]` and `~`
    /// range.
    pub fn compile(&self, alphabet: &Alphabet, budget: &Budget) -> Limited<Nfa> {
        let mut compiler = Compiler {
            builder: NfaBuilder::with_states(2),
            alphabet,
            budget,
        };
        compiler.connect(START, self, END)?;
        compiler.builder.start(START);
        compiler.builder.accept(END);
        Ok(compiler.builder.build(alphabet.len()))
    }
}

struct Compiler<'a> {
    builder: NfaBuilder,
    alphabet: &'a Alphabet,
    budget: &'a Budget,
}

impl Compiler<'_> {
    /// Adds paths from `from` to `to` for the words of `regex`. None leads back into `from` or on
    /// from `to`, so alternatives can share both.
    fn connect(&mut self, from: StateId, regex: &Regex, to: StateId) -> Limited<()> {
        self.budget.spend(STEPS_PER_PART)?;
        self.budget.hold(self.builder.len(), self.builder.cells())?;
        match regex {
            Regex::Letter(letter) => {
                let symbol = self.alphabet.find_char(*letter);
                self.builder.add_path(from, symbol.as_slice(), to);
            }
            Regex::Quoted(text) => {
                let word = self.quoted_word(text);
                self.builder.add_path(from, &word, to);
            }
            Regex::Class { negated, letters } => {
                let listed = self.symbols_of(letters.iter().copied());
                let symbols = if *negated {
                    self.all_but(listed)
                } else {
                    listed
                };
                for symbol in symbols {
                    self.builder.add_move(from, symbol, to);
                }
            }
            Regex::Concat(parts) => self.connect_row(from, parts, to)?,
            Regex::Union(parts) => {
                for part in parts {
                    self.connect(from, part, to)?;
                }
            }
            Regex::And(first, others) => {
                let common = self.intersection(first, others)?;
                self.builder.splice(from, &common, to);
            }
            Regex::Not(inner) => {
                let complement = self.minimal(inner)?.not(self.budget)?;
                self.builder.splice(from, &complement, to);
            }
            Regex::Repeat { inner, least, most } => match most {
                Some(most) => self.connect_bounded(from, inner, *least..=*most, to)?,
                None => self.connect_unbounded(from, inner, *least, to)?,
            },
        }
        Ok(())
    }

    /// Connects `from` to a new state, and returns that.
    fn extend(&mut self, from: StateId, regex: &Regex) -> Limited<StateId> {
        let to = self.builder.add_state();
        self.connect(from, regex, to)?;
        Ok(to)
    }

    fn connect_row(&mut self, from: StateId, parts: &[Regex], to: StateId) -> Limited<()> {
        let Some((last, others)) = parts.split_last() else {
            self.builder.add_move(from, EPSILON, to);
            return Ok(());
        };
        let mut at = from;
        for part in others {
            at = self.extend(at, part)?;
        }
        self.connect(at, last, to)
    }

    /// A row of copies of `inner`, with a way out after each of the `counts`.
    fn connect_bounded(
        &mut self,
        from: StateId,
        inner: &Regex,
        counts: RangeInclusive<u64>,
        to: StateId,
    ) -> Limited<()> {
        let most = *counts.end();
        let mut at = from;
        for count in 0..=most {
            if counts.contains(&count) {
                self.builder.add_move(at, EPSILON, to);
            }
            if count < most {
                at = self.extend(at, inner)?;
            }
        }
        Ok(())
    }

    /// A row of `least` copies of `inner`, whose last can be repeated; or for none, a star. The
    /// loop has states of its own, so that it does not lead back into `from` or on from `to`.
    fn connect_unbounded(
        &mut self,
        from: StateId,
        inner: &Regex,
        least: u64,
        to: StateId,
    ) -> Limited<()> {
        let mut before = from;
        for _ in 1..least {
            before = self.extend(before, inner)?;
        }
        let entry = self.builder.add_state();
        // A star needs only one state: every path from it back to it is words of `inner`.
        let exit = if least == 0 {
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
        Ok(())
    }

    fn minimal(&self, regex: &Regex) -> Limited<Minimal> {
        let nfa = regex.compile(self.alphabet, self.budget)?;
        canonical(&nfa, self.budget)
    }

    fn intersection(&self, first: &Regex, others: &[Regex]) -> Limited<Minimal> {
        let mut common = self.minimal(first)?;
        for part in others {
            common = common.and(&self.minimal(part)?, self.budget)?;
        }
        Ok(common)
    }

    fn quoted_word(&self, text: &str) -> Word {
        match self.alphabet.find(text) {
            Some(symbol) => vec![symbol],
            None => self.symbols_of(text.chars()),
        }
    }

    fn symbols_of(&self, letters: impl Iterator<Item = char>) -> Vec<Symbol> {
        letters
            .filter_map(|letter| self.alphabet.find_char(letter))
            .collect()
    }

    fn all_but(&self, mut excluded: Vec<Symbol>) -> Vec<Symbol> {
        excluded.sort_unstable();
        (0..self.alphabet.len() as Symbol)
            .filter(|symbol| excluded.binary_search(symbol).is_err())
            .collect()
    }
}
