//! From an automaton to a regex, by state elimination.
//!
//! The state whose removal adds the least text goes first (Delgado and Morais, 2004). The reversed language's DFA is tried
//! too: for "the third symbol from the end is a" it is exponentially smaller.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet, BinaryHeap};

use super::term::Term;
use crate::automata::{Alphabet, EPSILON, Nfa};
use crate::base::Budget;
use crate::base::limits::NESTING;
use crate::minimize::canonical;

/// A regex longer than this explains nothing.
pub(crate) const LONGEST_SHOWN: usize = 200;

/// A short regex for the language of `nfa`, unless the best one found has more than `longest` symbols and operators.
pub(crate) fn to_regex(
    nfa: &Nfa,
    alphabet: &Alphabet,
    longest: usize,
    budget: &Budget,
) -> Option<String> {
    let attempt = || {
        budget.attempt(
            nfa.len() * 2 + 100,
            1000 * (nfa.len() + nfa.move_count() + 100) as u64,
        )
    };
    let reachable = nfa.reachable();
    if !nfa
        .accepting_states()
        .any(|state| reachable[state as usize])
    {
        return Some("∅".to_owned());
    }
    let forward = canonical(nfa, &attempt()).ok();
    let backward = canonical(&nfa.reversed(), &attempt())
        .ok()
        .map(|minimal| minimal.reversed());
    let candidates = [
        forward.as_deref().map(|dfa| &**dfa),
        backward.as_ref(),
        Some(nfa),
    ];
    let terms = candidates
        .into_iter()
        .flatten()
        .filter_map(|nfa| Graph::new(nfa).eliminate(longest, budget));
    terms
        .map(|term| term.text(alphabet, 0))
        .min_by_key(|text| text.chars().count())
}

/// An automaton whose moves are regexes. The last two nodes are a new start and a new end.
struct Graph {
    outgoing: Vec<BTreeMap<usize, Term>>,
    incoming: Vec<BTreeSet<usize>>,
}

impl Graph {
    fn new(nfa: &Nfa) -> Self {
        let (start, end) = (nfa.len(), nfa.len() + 1);
        let mut graph = Self {
            outgoing: vec![BTreeMap::new(); end + 1],
            incoming: vec![BTreeSet::new(); end + 1],
        };
        for (source, step) in nfa.transitions() {
            let label = if step.symbol == EPSILON {
                Term::epsilon()
            } else {
                Term::symbol(step.symbol)
            };
            graph.add(source as usize, label, step.target as usize);
        }
        nfa.starts()
            .iter()
            .for_each(|&state| graph.add(start, Term::epsilon(), state as usize));
        nfa.accepting_states()
            .for_each(|state| graph.add(state as usize, Term::epsilon(), end));
        graph
    }

    fn add(&mut self, from: usize, label: Term, to: usize) {
        self.outgoing[from]
            .entry(to)
            .and_modify(|old| *old = old.or(&label))
            .or_insert(label);
        self.incoming[to].insert(from);
    }

    /// How much text removing `state` would add; then the text around it, so that long chains are joined evenly.
    fn cost(&self, state: usize) -> (i64, i64) {
        let tally = |(count, size): (i64, i64), term: &Term| (count + 1, size + term.size as i64);
        let sources = self.incoming[state].iter().filter(|&&from| from != state);
        let (ins, in_size) = sources
            .map(|&from| &self.outgoing[from][&state])
            .fold((0, 0), tally);
        let (outs, out_size) = self.outgoing[state]
            .iter()
            .filter(|edge| *edge.0 != state)
            .map(|edge| edge.1)
            .fold((0, 0), tally);
        let loop_size = self.outgoing[state]
            .get(&state)
            .map_or(0, |term| term.size as i64);
        (
            in_size * (outs - 1) + out_size * (ins - 1) + loop_size * (ins * outs - 1),
            in_size + out_size,
        )
    }

    fn eliminate(mut self, longest: usize, budget: &Budget) -> Option<Term> {
        let states = self.outgoing.len() - 2;
        // Among equals the later state goes first, which keeps the start's loops in front.
        let mut queue: BinaryHeap<_> = (0..states)
            .map(|state| (Reverse(self.cost(state)), state))
            .collect();
        while let Some((Reverse(cost), state)) = queue.pop() {
            budget
                .spend(10 * (self.incoming[state].len() + self.outgoing[state].len()))
                .ok()?;
            if self.cost(state) > cost {
                queue.push((Reverse(self.cost(state)), state));
                continue;
            }
            let mut targets = std::mem::take(&mut self.outgoing[state]);
            let middle = targets
                .remove(&state)
                .map_or_else(Term::epsilon, |around| around.star());
            for &to in targets.keys() {
                self.incoming[to].remove(&state);
            }
            for from in std::mem::take(&mut self.incoming[state]) {
                let Some(head) = self.outgoing[from].remove(&state) else {
                    continue;
                };
                for (&to, tail) in &targets {
                    self.add(from, Term::concat([&head, &middle, tail]), to);
                    let label = &self.outgoing[from][&to];
                    budget.spend(100 + 4 * label.size).ok()?;
                    if label.size > longest || label.depth > NESTING {
                        return None;
                    }
                }
            }
        }
        self.outgoing[states].remove(&(states + 1))
    }
}
