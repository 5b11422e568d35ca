//! From an automaton to a regex, by state elimination.
//!
//! The state whose removal adds the least text goes first (Delgado and Morais, 2004). The reversed
//! language's DFA is tried too: for "the third symbol from the end is a" it is exponentially
//! smaller.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet, BinaryHeap};

use super::term::Term;
use crate::automata::{Alphabet, EPSILON, Nfa};
use crate::base::Budget;
use crate::base::limits::NESTING;
use crate::minimize::{Minimal, canonical};

/// A regex longer than this explains nothing.
pub(crate) const LONGEST_SHOWN: usize = 200;

/// What it costs to weigh a state, for each of its edges.
const STEPS_PER_EDGE: usize = 10;
/// What it costs to make a label: so much, and more for each of its symbols and operators.
const STEPS_PER_LABEL: usize = 100;
const STEPS_PER_SIGN: usize = 4;

/// A short regex for the language of `nfa`, unless the best one found has more than `longest`
/// symbols and operators.
pub(crate) fn to_regex(
    nfa: &Nfa,
    alphabet: &Alphabet,
    longest: usize,
    budget: &Budget,
) -> Option<String> {
    // No term stands for the empty language.
    let reachable = nfa.reachable();
    let accepts_any = nfa
        .accepting_states()
        .any(|state| reachable[state as usize]);
    if !accepts_any {
        return Some("∅".to_owned());
    }
    let forward = minimal_if_small(nfa, budget);
    let backward = minimal_if_small(&nfa.reversed(), budget).map(|minimal| minimal.reversed());

    let mut candidates: Vec<&Nfa> = Vec::new();
    if let Some(forward) = &forward {
        candidates.push(forward);
    }
    if let Some(backward) = &backward {
        candidates.push(backward);
    }
    candidates.push(nfa);

    let mut texts = Vec::new();
    for candidate in candidates {
        if let Some(term) = Graph::new(candidate).into_term(longest, budget) {
            texts.push(term.text(alphabet));
        }
    }
    texts.into_iter().min_by_key(|text| text.chars().count())
}

/// The minimal DFA, unless it takes far more room or time than `nfa`: then it would hardly give a
/// shorter regex.
fn minimal_if_small(nfa: &Nfa, budget: &Budget) -> Option<Minimal> {
    let states = 2 * nfa.len() + 100;
    let steps = 1000 * (nfa.len() + nfa.move_count() + 100) as u64;
    canonical(nfa, &budget.attempt(states, steps)).ok()
}

/// What it costs to remove a state. The fields are compared in order.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct RemovalCost {
    /// How much longer the labels would be in all: Delgado and Morais's weight.
    added_text: i64,
    /// Breaks ties, so that long chains are joined evenly.
    text_around: i64,
}

/// A number of edges, and the total size of their labels.
#[derive(Default)]
struct EdgeTally {
    count: i64,
    size: i64,
}

impl EdgeTally {
    fn add(&mut self, label: &Term) {
        self.count += 1;
        self.size += label.size as i64;
    }
}

/// A generalized NFA: an automaton whose edges are labelled with regexes, at most one from a node
/// to another. Its nodes are the states, then a new start and a new end.
struct Graph {
    states: usize,
    /// For each node, the labels of its edges by their targets.
    outgoing: Vec<BTreeMap<usize, Term>>,
    /// For each node, the sources of the edges into it.
    incoming: Vec<BTreeSet<usize>>,
}

impl Graph {
    fn new(nfa: &Nfa) -> Self {
        let nodes = nfa.len() + 2;
        let mut graph = Self {
            states: nfa.len(),
            outgoing: vec![BTreeMap::new(); nodes],
            incoming: vec![BTreeSet::new(); nodes],
        };
        for (source, step) in nfa.transitions() {
            let label = match step.symbol {
                EPSILON => Term::epsilon(),
                symbol => Term::symbol(symbol),
            };
            graph.add(source as usize, label, step.target as usize);
        }
        for &state in nfa.starts() {
            graph.add(graph.start(), Term::epsilon(), state as usize);
        }
        for state in nfa.accepting_states() {
            graph.add(state as usize, Term::epsilon(), graph.end());
        }
        graph
    }

    fn start(&self) -> usize {
        self.states
    }

    fn end(&self) -> usize {
        self.states + 1
    }

    /// Adds an edge, or an alternative to the one that is there.
    fn add(&mut self, from: usize, label: Term, to: usize) {
        self.outgoing[from]
            .entry(to)
            .and_modify(|old| *old = old.or(&label))
            .or_insert(label);
        self.incoming[to].insert(from);
    }

    fn cost(&self, state: usize) -> RemovalCost {
        let mut ins = EdgeTally::default();
        for &from in &self.incoming[state] {
            if from != state {
                ins.add(&self.outgoing[from][&state]);
            }
        }
        let mut outs = EdgeTally::default();
        let mut loop_size = 0;
        for (&to, label) in &self.outgoing[state] {
            if to == state {
                loop_size = label.size as i64;
            } else {
                outs.add(label);
            }
        }
        // Each label is written once now, and afterwards once for each path through it.
        let added_by_ins = ins.size * (outs.count - 1);
        let added_by_outs = outs.size * (ins.count - 1);
        let added_by_loop = loop_size * (ins.count * outs.count - 1);
        RemovalCost {
            added_text: added_by_ins + added_by_outs + added_by_loop,
            text_around: ins.size + outs.size,
        }
    }

    /// Removes every state, and returns the label that is left between the start and the end.
    fn into_term(mut self, longest: usize, budget: &Budget) -> Option<Term> {
        // Among equals the later state goes first, which keeps the start's loops in front.
        let mut queue: BinaryHeap<_> = (0..self.states)
            .map(|state| (Reverse(self.cost(state)), state))
            .collect();
        while let Some((Reverse(queued_cost), state)) = queue.pop() {
            let edges = self.incoming[state].len() + self.outgoing[state].len();
            budget.spend(STEPS_PER_EDGE * edges).ok()?;
            // Costs change as neighbours go, and are brought up to date only here.
            let cost = self.cost(state);
            if cost > queued_cost {
                queue.push((Reverse(cost), state));
            } else {
                self.remove(state, longest, budget)?;
            }
        }
        let start = self.start();
        let end = self.end();
        self.outgoing[start].remove(&end)
    }

    /// Replaces each path through `state` by an edge. `None` if the budget runs out, or a label
    /// gets too long, or too deep to be read back.
    fn remove(&mut self, state: usize, longest: usize, budget: &Budget) -> Option<()> {
        let mut targets = std::mem::take(&mut self.outgoing[state]);
        let middle = match targets.remove(&state) {
            Some(own_loop) => own_loop.star(),
            None => Term::epsilon(),
        };
        for &to in targets.keys() {
            self.incoming[to].remove(&state);
        }
        for from in std::mem::take(&mut self.incoming[state]) {
            // The state's own loop is gone already.
            let Some(head) = self.outgoing[from].remove(&state) else {
                continue;
            };
            for (&to, tail) in &targets {
                self.add(from, Term::concat([&head, &middle, tail]), to);
                let label = &self.outgoing[from][&to];
                budget
                    .spend(STEPS_PER_LABEL + STEPS_PER_SIGN * label.size)
                    .ok()?;
                if label.size > longest || label.depth > NESTING {
                    return None;
                }
            }
        }
        Some(())
    }
}
