//! An automaton while it is being read: states and symbols get their numbers as their names turn
//! up.
//!
//! A state has a *key*, by which the file refers to it, and a *name*, which users see. In most
//! formats the two are the same. An alphabet is *stated* if the file or the user lists it; then no
//! other symbol is allowed.

use hashbrown::HashMap;
use smol_str::SmolStr;

use crate::automata::{
    Alphabet, Automaton, EPSILON, Names, NfaBuilder, Positions, StateId, Symbol,
};
use crate::base::text::{clip, counted, quoted, spells_empty_word};
use crate::base::{Budget, Error, Result, Span};
use crate::notation::outside_alphabet;
use crate::operand::{Body, Form};

pub(super) struct Sketch {
    pub builder: NfaBuilder,
    pub positions: Positions,
    /// The state of each key. Short keys lie in the table itself, so a lookup reads less memory.
    states: HashMap<SmolStr, StateId>,
    /// The name of each state.
    names: Vec<String>,
    /// The number of each symbol: its place in the stated alphabet, or else in the order of the
    /// file.
    symbols: HashMap<String, Symbol>,
    stated: Option<Alphabet>,
}

impl Sketch {
    pub fn new(stated: Option<&Alphabet>) -> Self {
        let symbols = match stated {
            Some(alphabet) => alphabet.iter().map(String::from).zip(0..).collect(),
            None => HashMap::new(),
        };
        Self {
            builder: NfaBuilder::default(),
            positions: Positions::default(),
            states: HashMap::new(),
            names: Vec::new(),
            symbols,
            stated: stated.cloned(),
        }
    }

    /// Makes room for `count` more states.
    pub fn reserve(&mut self, count: usize) {
        self.states.reserve(count);
        self.names.reserve(count);
    }

    pub fn find(&self, key: &str) -> Option<StateId> {
        self.states.get(key).copied()
    }

    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.names.iter().map(String::as_str)
    }

    pub fn name(&self, state: StateId) -> &str {
        self.names.get(state as usize).map_or("", String::as_str)
    }

    /// The state of this name, which is added if it is new.
    pub fn state(&mut self, name: &str) -> StateId {
        match self.find(name) {
            Some(state) => state,
            None => self.add_state(name, name),
        }
    }

    /// A new state that the file refers to by `key`, and that users know as `name`.
    pub fn add_state(&mut self, key: &str, name: &str) -> StateId {
        let state = self.builder.add_state();
        self.names.push(name.to_owned());
        self.states.insert(key.into(), state);
        state
    }

    pub fn is_stated(&self, symbol: &str) -> bool {
        self.stated
            .as_ref()
            .is_some_and(|alphabet| alphabet.contains(symbol))
    }

    /// How many symbols the stated alphabet has. They are numbered from 0.
    pub fn stated_count(&self) -> Option<usize> {
        self.stated.as_ref().map(Alphabet::len)
    }

    /// The symbol of exactly this name.
    pub fn symbol(&mut self, name: &str, span: &Span) -> Result<Symbol> {
        if let Some(alphabet) = &self.stated {
            return alphabet
                .find(name)
                .ok_or_else(|| outside_alphabet(span.clone(), name, alphabet));
        }
        let next = self.symbols.len() as Symbol;
        Ok(*self.symbols.entry_ref(name).or_insert(next))
    }

    /// What a label lists: symbols and spellings of ε, with commas between them.
    pub fn label(&mut self, text: &str, span: &Span) -> Result<Vec<Symbol>> {
        // A lone character is a symbol even if it is a comma or a space.
        let is_lone_symbol = text.chars().count() == 1 && !spells_empty_word(text);
        if is_lone_symbol || self.is_stated(text) {
            return Ok(vec![self.symbol(text, span)?]);
        }
        text.split(',')
            .map(|part| self.part_of_label(part.trim(), text, span))
            .collect()
    }

    /// The symbol, or [`EPSILON`], that stands between two commas of `label`.
    fn part_of_label(&mut self, part: &str, label: &str, span: &Span) -> Result<Symbol> {
        if self.is_stated(part) {
            return self.symbol(part, span);
        }
        if part.is_empty() && label.contains(',') {
            let message = format!("the label {} has a stray comma", quoted(label));
            return Err(Error::at(span.clone(), message).help("remove it, or write ε there"));
        }
        if spells_empty_word(part) {
            return Ok(EPSILON);
        }
        // With no alphabet to check it against, `a|b` would silently become one symbol.
        let is_separator = |c: char| c.is_whitespace() || "|;/".contains(c);
        if self.stated.is_none() && part.len() > 1 && part.contains(is_separator) {
            let message = format!("the label {} is not a list of symbols", quoted(label));
            let help = "put commas between alternatives; \
                        if this is one symbol, list it in the alphabet";
            return Err(Error::at(span.clone(), message).help(help));
        }
        self.symbol(part, span)
    }

    /// Fails if the moves on `symbols` symbols to `targets` targets would not fit the budget. A
    /// file can name far more of them than it has bytes.
    pub fn require_room(&self, symbols: usize, targets: usize, budget: &Budget) -> Result<()> {
        let moves = symbols.saturating_mul(targets);
        if symbols > 1 {
            budget.hold(0, self.builder.cells_with(moves))?;
        }
        Ok(())
    }

    /// Leads from `source` to each of `targets` on each of `symbols`.
    pub fn add_moves(
        &mut self,
        source: StateId,
        symbols: &[Symbol],
        targets: &[StateId],
        budget: &Budget,
    ) -> Result<()> {
        self.require_room(symbols.len(), targets.len(), budget)?;
        for &symbol in symbols {
            for &target in targets {
                self.builder.add_move(source, symbol, target);
            }
        }
        Ok(())
    }

    /// Leads from `source` to `target` on `word`, through new states named like
    /// `q0 after 1 symbol`.
    pub fn add_path(&mut self, source: StateId, word: &[Symbol], target: StateId) {
        self.builder.add_path(source, word, target);
        let source_name = clip(self.name(source), 20).into_owned();
        for count in 1..word.len() {
            let name = format!("{source_name} after {}", counted(count, "symbol"));
            self.names.push(name);
        }
    }

    pub fn into_automaton(mut self) -> Automaton {
        // An alphabet has an order of its own, which need not be that of the file.
        let alphabet: Alphabet = self.symbols.keys().collect();
        let mut place_of = vec![0; alphabet.len()];
        for (name, place) in alphabet.iter().zip(0..) {
            place_of[self.symbols[name] as usize] = place;
        }
        self.builder.rename_symbols(&place_of);
        Automaton {
            nfa: self.builder.build(alphabet.len()),
            alphabet,
            names: Names::distinct(self.names),
            positions: self.positions,
        }
    }

    pub fn finish(self) -> Body {
        Body::Automaton(self.into_automaton(), Form::Automaton)
    }
}
