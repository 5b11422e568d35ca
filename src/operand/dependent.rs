//! An automaton from AT&T text whose labels mean more once the other operands' symbols are known.

use crate::automata::{Alphabet, Automaton, EPSILON, NfaBuilder, StateId, Symbol};
use crate::base::{Budget, Diagnostic, Result};

#[derive(Clone, Debug)]
pub(crate) struct Dependent {
    /// What it is where no other symbol is known.
    pub alone: Automaton,
    pub on: Dependence,
}

#[derive(Clone, Debug)]
pub(crate) enum Dependence {
    /// All its ε-moves have the label `0 0`, which is the digit where that is a symbol.
    ZeroMayBeDigit,
    /// All its ε-moves have the label `0`. They stay ε-moves, which may surprise where the digit is
    /// a symbol.
    ZeroIsEpsilon,
    /// The source and the target of each move on any symbol that `alone` does not have.
    AnyOther(Vec<(StateId, StateId)>),
}

fn has_digit(alphabet: &Alphabet) -> bool {
    alphabet.contains("0") || alphabet.classes().is_some()
}

impl Dependence {
    /// What is to be said of the reading, among operands that have the symbols `context`.
    pub fn warning(&self, context: &Alphabet) -> Option<Diagnostic> {
        let (message, help) = match self {
            Self::ZeroMayBeDigit if !has_digit(context) => (
                "the label 0 is read as ε, as in OpenFst, unless the alphabet has 0",
                "if it is the digit, as in foma, state an alphabet that has it",
            ),
            Self::ZeroIsEpsilon if has_digit(context) => (
                "the label 0 is read as ε, as in OpenFst, although the alphabet has 0",
                "for the digit, write each label twice, as in `1 2 0 0`",
            ),
            Self::AnyOther(_) => (
                "@_IDENTITY_SYMBOL_@ is read as each symbol of the alphabet that is on no line",
                "state the whole alphabet; foma does not save a symbol that it only excludes",
            ),
            Self::ZeroMayBeDigit | Self::ZeroIsEpsilon => return None,
        };
        Some(Diagnostic::new(message).help(help))
    }
}

impl Dependent {
    /// The automaton among operands that have the symbols `context`, over those that it then uses.
    pub fn among(&self, context: &Alphabet, budget: &Budget) -> Result<Automaton> {
        match &self.on {
            Dependence::ZeroMayBeDigit if has_digit(context) => Ok(self.with_digit()),
            Dependence::ZeroMayBeDigit | Dependence::ZeroIsEpsilon => Ok(self.alone.clone()),
            Dependence::AnyOther(moves) => self.with_others(moves, context, budget),
        }
    }

    fn with_digit(&self) -> Automaton {
        let alphabet = self.alone.alphabet.union(&Alphabet::parse("0"));
        let digit = alphabet.find("0").unwrap_or(EPSILON);
        let widened = self.alone.over(&alphabet);
        let mut builder = without_moves(&widened);
        for (source, step) in widened.nfa.transitions() {
            let symbol = match step.symbol {
                EPSILON => digit,
                symbol => symbol,
            };
            builder.add_move(source, symbol, step.target);
        }
        let nfa = builder.build(alphabet.len());
        Automaton { nfa, ..widened }
    }

    fn with_others(
        &self,
        moves: &[(StateId, StateId)],
        context: &Alphabet,
        budget: &Budget,
    ) -> Result<Automaton> {
        let own = &self.alone.alphabet;
        let alphabet = own.union(context);
        let others: Vec<Symbol> = (0..alphabet.len() as Symbol)
            .filter(|&symbol| !own.contains(alphabet.name(symbol)))
            .collect();
        // A move takes three words while the automaton is built.
        let added = moves.len().saturating_mul(others.len());
        budget.hold(0, added.saturating_mul(3))?;

        let widened = self.alone.over(&alphabet);
        let mut builder = without_moves(&widened);
        for (source, step) in widened.nfa.transitions() {
            builder.add_move(source, step.symbol, step.target);
        }
        for &(source, target) in moves {
            for &symbol in &others {
                builder.add_move(source, symbol, target);
            }
        }
        let nfa = builder.build(alphabet.len());
        Ok(Automaton { nfa, ..widened })
    }
}

fn without_moves(automaton: &Automaton) -> NfaBuilder {
    let mut builder = NfaBuilder::default();
    for _ in automaton.nfa.states() {
        builder.add_state();
    }
    for &state in automaton.nfa.starts() {
        builder.start(state);
    }
    for state in automaton.nfa.accepting_states() {
        builder.accept(state);
    }
    builder
}
