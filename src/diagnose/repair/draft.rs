//! A small automaton that is cheap to change and to run, since its sets of states are bits.

use crate::automata::{EPSILON, Nfa, NfaBuilder, StateId, Symbol};

/// State q is the bit of value 2^q.
pub(super) type Set = u128;

pub(super) const MOST_STATES: usize = Set::BITS as usize;

pub(super) fn only(state: StateId) -> Set {
    1 << state
}

pub(super) fn members(mut set: Set) -> impl Iterator<Item = StateId> {
    std::iter::from_fn(move || {
        if set == 0 {
            return None;
        }
        let lowest = set.trailing_zeros();
        set &= set - 1;
        Some(lowest)
    })
}

/// One thing that a drawing of an automaton says.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::diagnose) enum Fact {
    Start(StateId),
    Accepting(StateId),
    /// A source, a symbol or [`EPSILON`], and a target.
    Transition(StateId, Symbol, StateId),
}

impl Fact {
    /// The state that it is about.
    pub fn state(self) -> StateId {
        match self {
            Self::Start(state) | Self::Accepting(state) | Self::Transition(state, ..) => state,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::diagnose) enum Change {
    Add(Fact),
    Remove(Fact),
    /// The first by the second: another start, or a transition with another target or label.
    Replace(Fact, Fact),
}

impl Change {
    pub fn added(self) -> Option<Fact> {
        match self {
            Self::Add(fact) | Self::Replace(_, fact) => Some(fact),
            Self::Remove(_) => None,
        }
    }

    pub fn removed(self) -> Option<Fact> {
        match self {
            Self::Remove(fact) | Self::Replace(fact, _) => Some(fact),
            Self::Add(_) => None,
        }
    }

    /// What the student drew, or else what they left out.
    pub fn subject(self) -> Fact {
        match self {
            Self::Add(fact) | Self::Remove(fact) | Self::Replace(fact, _) => fact,
        }
    }
}

pub(super) struct Draft {
    pub states: StateId,
    pub symbols: Symbol,
    pub starts: Set,
    pub accepting: Set,
    /// A row for each state, with a column for each symbol and a last one for ε.
    targets: Vec<Set>,
    with_epsilon_moves: Set,
}

impl Draft {
    /// `nfa` has at most [`MOST_STATES`].
    pub fn new(nfa: &Nfa) -> Self {
        let mut draft = Self {
            states: nfa.len() as StateId,
            symbols: nfa.symbols() as Symbol,
            starts: nfa.starts().iter().copied().map(only).sum(),
            accepting: nfa.accepting_states().map(only).sum(),
            targets: vec![0; nfa.len() * (nfa.symbols() + 1)],
            with_epsilon_moves: 0,
        };
        for (source, step) in nfa.transitions() {
            draft.toggle(Fact::Transition(source, step.symbol, step.target));
        }
        draft
    }

    pub fn to_nfa(&self) -> Nfa {
        let mut builder = NfaBuilder::with_states(self.states as usize);
        members(self.starts).for_each(|state| builder.start(state));
        members(self.accepting).for_each(|state| builder.accept(state));
        for source in 0..self.states {
            for label in self.labels() {
                for target in members(self.targets(source, label)) {
                    builder.add_move(source, label, target);
                }
            }
        }
        builder.build(self.symbols as usize)
    }

    pub fn labels(&self) -> impl Iterator<Item = Symbol> {
        (0..self.symbols).chain([EPSILON])
    }

    pub fn column(&self, label: Symbol) -> usize {
        label.min(self.symbols) as usize
    }

    fn cell(&self, source: StateId, label: Symbol) -> usize {
        source as usize * (self.symbols as usize + 1) + self.column(label)
    }

    pub fn targets(&self, source: StateId, label: Symbol) -> Set {
        self.targets[self.cell(source, label)]
    }

    /// Makes the change, or takes it back if it was the last to be made.
    pub fn flip(&mut self, change: Change) {
        for fact in [change.removed(), change.added()].into_iter().flatten() {
            self.toggle(fact);
        }
    }

    fn toggle(&mut self, fact: Fact) {
        match fact {
            Fact::Start(state) => self.starts ^= only(state),
            Fact::Accepting(state) => self.accepting ^= only(state),
            Fact::Transition(source, label, target) => {
                let cell = self.cell(source, label);
                self.targets[cell] ^= only(target);
                self.with_epsilon_moves &= !only(source);
                if self.targets(source, EPSILON) != 0 {
                    self.with_epsilon_moves |= only(source);
                }
            }
        }
    }

    fn image(&self, set: Set, label: Symbol) -> Set {
        let mut image = 0;
        for state in members(set) {
            image |= self.targets(state, label);
        }
        image
    }

    fn closure(&self, mut set: Set) -> Set {
        let mut fresh = set;
        while fresh & self.with_epsilon_moves != 0 {
            fresh = self.image(fresh & self.with_epsilon_moves, EPSILON) & !set;
            set |= fresh;
        }
        set
    }

    pub fn start(&self) -> Set {
        self.closure(self.starts)
    }

    /// Adds its cost to `work`.
    pub fn step(&self, set: Set, symbol: Symbol, work: &mut usize) -> Set {
        let next = self.closure(self.image(set, symbol));
        *work += 1 + next.count_ones() as usize;
        next
    }

    pub fn accepts(&self, word: &[Symbol], work: &mut usize) -> bool {
        let mut set = self.start();
        for &symbol in word {
            set = self.step(set, symbol, work);
        }
        set & self.accepting != 0
    }
}
