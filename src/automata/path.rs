//! One path of an automaton on a word. A person can follow it, as they cannot follow sets of many
//! states.

use std::iter::once;

use hashbrown::HashSet;
use itertools::Itertools;

use super::{Automaton, EPSILON, Move, Nfa, StateId, Symbol};
use crate::base::text::{clip, printable};
use crate::base::{Budget, Limited};

/// A path shows at most this many characters of a name or a symbol.
const NAME_WIDTH: usize = 40;
/// What the search keeps for each visit.
const CELLS_PER_VISIT: usize = 8;

/// An accepting path if there is one, and otherwise one that reads as much of the word as any.
#[derive(Clone, Debug)]
pub(crate) struct Path {
    pub start: StateId,
    /// With its ε-moves.
    pub moves: Vec<Move>,
    pub end: PathEnd,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum PathEnd {
    Accepting,
    Rejecting,
    /// There is no move on this symbol, which is the word's next.
    Stuck(Symbol),
}

/// A state that the search has come to, and how.
struct Visit {
    step: Move,
    parent: Option<usize>,
}

impl Path {
    /// `None` if the automaton has no start.
    pub fn find(nfa: &Nfa, word: &[Symbol], budget: &Budget) -> Limited<Option<Self>> {
        let enter = |&target: &StateId| Visit {
            step: Move {
                symbol: EPSILON,
                target,
            },
            parent: None,
        };
        let mut visits = nfa.starts().iter().map(enter).collect_vec();
        // The visits from here on have read the longest prefix so far.
        let mut layer = 0;
        let mut seen: HashSet<StateId> = nfa.starts().iter().copied().collect();
        follow(nfa, EPSILON, layer, &mut visits, &mut seen, budget)?;
        for &symbol in word {
            let next_layer = visits.len();
            seen.clear();
            follow(nfa, symbol, layer, &mut visits, &mut seen, budget)?;
            if visits.len() == next_layer {
                return Ok(Self::to_last(&visits, PathEnd::Stuck(symbol)));
            }
            layer = next_layer;
            follow(nfa, EPSILON, layer, &mut visits, &mut seen, budget)?;
        }
        let accepts = |&at: &usize| nfa.is_accepting(visits[at].step.target);
        Ok(match (layer..visits.len()).find(accepts) {
            Some(at) => Self::to_last(&visits[..=at], PathEnd::Accepting),
            None => Self::to_last(&visits, PathEnd::Rejecting),
        })
    }

    fn to_last(visits: &[Visit], end: PathEnd) -> Option<Self> {
        let mut visit = visits.last()?;
        let mut moves = Vec::new();
        while let Some(parent) = visit.parent {
            moves.push(visit.step);
            visit = &visits[parent];
        }
        moves.reverse();
        Some(Self {
            start: visit.step.target,
            moves,
            end,
        })
    }

    pub fn states(&self) -> impl Iterator<Item = StateId> {
        once(self.start).chain(self.moves.iter().map(|step| step.target))
    }

    /// How many symbols its first `moves` moves read.
    pub fn read_by(&self, moves: usize) -> usize {
        let taken = self.moves.iter().take(moves);
        taken.filter(|step| step.symbol != EPSILON).count()
    }

    /// What to call it: an NFA may have other paths on the word.
    pub fn title(&self, nfa: &Nfa) -> &'static str {
        let is_only_path = nfa.starts().len() == 1 && nfa.first_choice().is_none();
        match self.end {
            _ if is_only_path && !nfa.has_epsilon_moves() => "path",
            PathEnd::Accepting => "accepting path",
            PathEnd::Rejecting | PathEnd::Stuck(_) => "furthest path",
        }
    }

    /// As `q0 ─a→ q1`. Of more than `most` steps, only the ends are shown.
    pub fn show(&self, automaton: &Automaton, most: usize) -> String {
        let name = |state| clip(&automaton.names.get(state), NAME_WIDTH).into_owned();
        let arrow = |symbol| format!(" ─{}→ ", clip(automaton.label(symbol), NAME_WIDTH));
        let steps = |moves: &[Move]| -> String {
            let shown = |step: &Move| arrow(step.symbol) + &name(step.target);
            moves.iter().map(shown).collect()
        };
        let mut text = name(self.start);
        if self.moves.len() <= most {
            text += &steps(&self.moves);
        } else {
            text += &steps(&self.moves[..most / 2]);
            text += " …";
            text += &steps(&self.moves[self.moves.len() - most / 2..]);
        }
        if let PathEnd::Stuck(symbol) = self.end {
            text += &arrow(symbol);
            text += "(stuck)";
        }
        printable(&text)
    }
}

/// Visits the new targets of the moves on `symbol` from `visits[first..]`. ε-moves are followed
/// from those too.
fn follow(
    nfa: &Nfa,
    symbol: Symbol,
    first: usize,
    visits: &mut Vec<Visit>,
    seen: &mut HashSet<StateId>,
    budget: &Budget,
) -> Limited<()> {
    let known = visits.len();
    let mut at = first;
    while at < known || (symbol == EPSILON && at < visits.len()) {
        let moves = nfa.moves_on(visits[at].step.target, symbol);
        budget.spend(1 + moves.len())?;
        for &step in moves {
            if seen.insert(step.target) {
                let parent = Some(at);
                visits.push(Visit { step, parent });
            }
        }
        at += 1;
    }
    budget.hold(0, visits.len().saturating_mul(CELLS_PER_VISIT))
}
