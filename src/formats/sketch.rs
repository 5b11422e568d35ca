//! An automaton while it is being read: states and symbols get their numbers as their names turn up.

use hashbrown::HashMap;

use crate::automata::{Alphabet, Automaton, EPSILON, Names, NfaBuilder, StateId, Symbol};
use crate::base::text::{clip, counted, quoted, spells_empty_word};
use crate::base::{Error, Result, Span};
use crate::notation::outside_alphabet;
use crate::operand::{Body, Form};

pub(super) struct Sketch {
    pub builder: NfaBuilder,
    states: HashMap<String, StateId>,
    names: Vec<String>,
    symbols: HashMap<String, Symbol>,
    stated: Option<Alphabet>,
}

impl Sketch {
    pub fn new(stated: Option<&Alphabet>) -> Self {
        let symbols = stated
            .iter()
            .flat_map(|alphabet| alphabet.iter().map(String::from).zip(0..))
            .collect();
        Self {
            builder: NfaBuilder::default(),
            states: HashMap::new(),
            names: Vec::new(),
            symbols,
            stated: stated.cloned(),
        }
    }

    pub fn find(&self, key: &str) -> Option<StateId> {
        self.states.get(key).copied()
    }

    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.names.iter().map(String::as_str)
    }

    /// The state of this name, which is added if it is new.
    pub fn state(&mut self, name: &str) -> StateId {
        self.find(name)
            .unwrap_or_else(|| self.add_state(name, name))
    }

    /// A new state that the file refers to by `key`, and that users know as `name`.
    pub fn add_state(&mut self, key: &str, name: &str) -> StateId {
        self.names.push(name.to_owned());
        self.states
            .insert(key.to_owned(), self.builder.len() as StateId);
        self.builder.add_state()
    }

    pub fn is_stated(&self, symbol: &str) -> bool {
        self.stated
            .as_ref()
            .is_some_and(|alphabet| alphabet.contains(symbol))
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
        if self.is_stated(text) || text.chars().count() == 1 && !spells_empty_word(text) {
            return Ok(vec![self.symbol(text, span)?]);
        }
        let each = |part: &str| {
            match part.trim() {
            part if self.is_stated(part) => self.symbol(part, span),
            "" if text.contains(',') => {
                Err(Error::at(span.clone(), format!("the label {} has a stray comma", quoted(text)))
                    .help("remove it, or write ε there"))
            }
            part if spells_empty_word(part) => Ok(EPSILON),
            part if self.stated.is_none()
                && part.len() > 1
                && part.contains(|c: char| c.is_whitespace() || "|;/".contains(c)) =>
            {
                Err(Error::at(span.clone(), format!("the label {} is not a list of symbols", quoted(text)))
                    .help("put commas between alternatives; if this is one symbol, list it in the alphabet"))
            }
            part => self.symbol(part, span),
        }
        };
        text.split(',').map(each).collect()
    }

    /// Leads from `source` to `target` on `word`, through new states named like `q0 after 1 symbol`.
    pub fn add_path(&mut self, source: StateId, word: &[Symbol], target: StateId) {
        self.builder.add_path(source, word, target);
        let name = clip(&self.names[source as usize], 20).into_owned();
        self.names.extend(
            (1..word.len()).map(|count| format!("{name} after {}", counted(count, "symbol"))),
        );
    }

    pub fn into_automaton(mut self) -> Automaton {
        let alphabet: Alphabet = self.symbols.keys().collect();
        let mut sorted = vec![0; alphabet.len()];
        alphabet
            .iter()
            .zip(0..)
            .for_each(|(name, place)| sorted[self.symbols[name] as usize] = place);
        self.builder.rename_symbols(&sorted);
        Automaton {
            nfa: self.builder.build(alphabet.len()),
            alphabet,
            names: Names::distinct(self.names),
        }
    }

    pub fn finish(self) -> Body {
        Body::Automaton(self.into_automaton(), Form::Automaton)
    }
}
