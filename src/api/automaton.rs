//! Building, walking and writing automata.

use std::borrow::Cow;

use hashbrown::HashMap;

use crate::automata::{
    Alphabet, Automaton, EPSILON, Move, Names, NfaBuilder, Position, Positions, StateId, Symbol,
};
use crate::base::Error;
use crate::base::text::{nfc, quoted};
use crate::formats::{self, Options, Target, Written};

/// Puts an [`Automaton`] together. A state or a symbol exists once its name is mentioned, and
/// states are numbered from 0 in that order.
///
/// ```
/// use nerode::{AutomatonBuilder, Language};
///
/// let automaton = AutomatonBuilder::new()
///     .start("even")
///     .accept("even")
///     .transition("even", "a", "odd")
///     .transition("odd", "a", "even")
///     .build()?;
///
/// let step = automaton.transitions(0).next().unwrap();
/// assert_eq!(step.symbol(), Some("a"));
/// assert_eq!(automaton.state_name(step.target()).unwrap(), "odd");
/// assert!(Language::from(automaton).accepts("aa")?);
/// # Ok::<(), nerode::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct AutomatonBuilder {
    nfa: NfaBuilder,
    states: Numbering,
    symbols: Numbering,
    positions: Positions,
}

/// Names, numbered in the order in which they turn up.
#[derive(Clone, Debug, Default)]
struct Numbering {
    names: Vec<String>,
    numbers: HashMap<String, u32>,
}

impl Numbering {
    fn number(&mut self, name: &str) -> u32 {
        // Files and typed words are normalized too.
        let name = nfc(name);
        *self.numbers.entry_ref(&*name).or_insert_with(|| {
            self.names.push(name.to_string());
            self.names.len() as u32 - 1
        })
    }
}

impl AutomatonBuilder {
    /// A builder with no states and no symbols.
    pub fn new() -> Self {
        Self::default()
    }

    /// Makes `state` a start state. There may be several.
    pub fn start(&mut self, state: &str) -> &mut Self {
        let state = self.number(state);
        self.nfa.start(state);
        self
    }

    /// Makes `state` accept.
    pub fn accept(&mut self, state: &str) -> &mut Self {
        let state = self.number(state);
        self.nfa.accept(state);
        self
    }

    /// Adds a transition on one symbol, whose name is taken as it is.
    pub fn transition(&mut self, source: &str, symbol: &str, target: &str) -> &mut Self {
        let symbol = self.symbols.number(symbol);
        self.connect(source, symbol, target)
    }

    /// Adds a transition that reads nothing.
    pub fn epsilon(&mut self, source: &str, target: &str) -> &mut Self {
        self.connect(source, EPSILON, target)
    }

    /// Adds a symbol to the alphabet, though no transition may have it.
    pub fn symbol(&mut self, symbol: &str) -> &mut Self {
        self.symbols.number(symbol);
        self
    }

    /// Puts the centre of `state` at a [position](Automaton::position). One that is not a number,
    /// or is more than 100,000 pixels out, is passed over.
    pub fn place(&mut self, state: &str, x: f64, y: f64) -> &mut Self {
        let state = self.number(state);
        if let Some(position) = Position::new(x, y) {
            self.positions.set(state, position);
        }
        self
    }

    /// The automaton. It needs a start state. A symbol's name may not be empty, nor have spaces in
    /// it, since they part the symbols of a word.
    pub fn build(&self) -> Result<Automaton, Error> {
        let alphabet: Alphabet = self.symbols.names.iter().collect();
        if alphabet.contains("") {
            let error = Error::new("a symbol's name cannot be empty");
            return Err(error.help("for a transition that reads nothing, call `epsilon`"));
        }
        let has_spaces = |name: &&str| alphabet.is_spaced() && name.contains(char::is_whitespace);
        if let Some(name) = alphabet.iter().find(has_spaces) {
            let error = Error::new(format!("the symbol {} has a space in it", quoted(name)));
            return Err(
                error.help("spaces part the symbols of a word, so use `_` or `-` in a name")
            );
        }
        let in_order = self
            .symbols
            .names
            .iter()
            .filter_map(|name| alphabet.find(name));
        let mut nfa = self.nfa.clone();
        nfa.rename_symbols(&in_order.collect::<Vec<_>>());
        let nfa = nfa.build(alphabet.len());
        if nfa.starts().is_empty() {
            return Err(Error::new("this automaton has no start state").help("call `start`"));
        }
        let names = Names::distinct(self.states.names.clone());
        Ok(Automaton {
            alphabet,
            nfa,
            names,
            positions: self.positions.clone(),
        })
    }

    fn number(&mut self, name: &str) -> StateId {
        let state = self.states.number(name);
        if state as usize == self.nfa.len() {
            self.nfa.add_state();
        }
        state
    }

    fn connect(&mut self, source: &str, symbol: Symbol, target: &str) -> &mut Self {
        let source = self.number(source);
        let target = self.number(target);
        self.nfa.add_move(source, symbol, target);
        self
    }
}

/// One way out of a state of an [`Automaton`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Transition<'a> {
    symbol: Option<&'a str>,
    target: usize,
}

impl<'a> Transition<'a> {
    /// The symbol that it reads; `None` for an ε-move.
    pub fn symbol(&self) -> Option<&'a str> {
        self.symbol
    }

    /// The state that it leads to.
    pub fn target(&self) -> usize {
        self.target
    }
}

impl Automaton {
    /// The number of states. They are numbered from 0.
    pub fn state_count(&self) -> usize {
        self.nfa.len()
    }

    /// The symbols, in order. For a pattern they are classes, such as `[0-9]`.
    pub fn alphabet(&self) -> impl Iterator<Item = &str> {
        self.alphabet.labels()
    }

    /// Whether the symbols are classes of characters, as a pattern's are.
    pub fn has_classes(&self) -> bool {
        self.alphabet.classes().is_some()
    }

    /// Where a JFLAP file or [`AutomatonBuilder::place`] has put `state`: x and y in pixels, with y
    /// pointing down. [`Target::Jff`] and [`Target::Tikz`] keep the arrangement if every state has
    /// a position, and none hides another.
    pub fn position(&self, state: usize) -> Option<(f64, f64)> {
        let Position { x, y } = self.positions.get(self.existing(state)?)?;
        Some((x, y))
    }

    /// The name of `state`, if it exists. No two states have one name.
    pub fn state_name(&self, state: usize) -> Option<Cow<'_, str>> {
        Some(self.names.get(self.existing(state)?))
    }

    /// The start states, in order.
    pub fn starts(&self) -> impl Iterator<Item = usize> {
        self.nfa.starts().iter().map(|&state| state as usize)
    }

    /// Whether `state` exists and accepts.
    pub fn is_accepting(&self, state: usize) -> bool {
        self.existing(state)
            .is_some_and(|state| self.nfa.is_accepting(state))
    }

    /// The transitions from `state`, in the order of their symbols, and ε-moves last.
    pub fn transitions(&self, state: usize) -> impl Iterator<Item = Transition<'_>> {
        let moves: &[Move] = match self.existing(state) {
            Some(state) => self.nfa.moves(state),
            None => &[],
        };
        moves.iter().map(|step| Transition {
            symbol: (step.symbol != EPSILON).then(|| self.alphabet.label(step.symbol)),
            target: step.target as usize,
        })
    }

    /// The automaton in a format. It is an error if the format cannot hold it.
    ///
    /// ```
    /// use nerode::{Automaton, Language, Options, Target};
    ///
    /// let dfa = Automaton::from(Language::regex("a*a*")?.minimize()?);
    /// assert_eq!(dfa.write(Target::Regex, &Options::default())?.to_string(), "a*\n");
    /// # Ok::<(), nerode::Error>(())
    /// ```
    pub fn write(&self, target: Target, options: &Options) -> Result<Written, Error> {
        formats::write(self, target, options).map_err(|error| options.present_error(error))
    }

    /// OpenFst's table of the symbols and the numbers that [`Target::Att`] gives them.
    pub fn symbol_table(&self) -> String {
        let (table, _) = formats::symbol_table(&self.alphabet);
        table
    }

    fn existing(&self, state: usize) -> Option<StateId> {
        (state < self.state_count()).then_some(state as StateId)
    }
}
