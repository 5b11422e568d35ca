//! One breadth-first search for a word that a set of states P accepts and a set Q does not.
//!
//! A node is the pair of sets after some word, and nodes are made in the shortlex order of their words. A state p is
//! dropped from P when it cannot be the first to yield a witness: it is in Q too or, with antichains (De Wulf, Doyen,
//! Henzinger and Raskin, 2006), an earlier node had p against a subset of Q.

use hashbrown::HashSet;

use crate::automata::{Interner, Nfa, StateId, Stepper, Symbol, Word, WordTree};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Pruning {
    /// Skip only a pair of sets seen before, as determinizing does. Each node is cheap, but there may be very many.
    Repeats,
    Antichains,
}

pub(super) enum Progress {
    Unfinished,
    Included,
    Difference(Word),
}

#[derive(Clone, Copy)]
struct Node {
    left: u32,
    right: u32,
    depth: u32,
}

pub(super) struct Search<'a> {
    nfa: &'a Nfa,
    pruning: Pruning,
    longest: usize,
    steppers: [Stepper<'a>; 2],
    sets: Interner,
    nodes: Vec<Node>,
    words: WordTree,
    /// How many nodes have been tested, and how many expanded.
    tested: usize,
    expanded: usize,
    seen: HashSet<[u32; 2]>,
    /// For each state, the sets Q that it has met, each with its [`summary`].
    met: Vec<Vec<(u64, u32)>>,
    met_count: usize,
    in_right: Vec<bool>,
    /// For each set, the last node that it was compared with, and whether it was a subset of that node's Q.
    compared: Vec<(u32, bool)>,
    offered: u32,
    pub work: usize,
}

/// One bit for all the states of a residue, so that most sets are ruled out as subsets by one comparison.
fn summary(set: &[StateId]) -> u64 {
    set.iter().fold(0, |bits, state| bits | 1 << (state % 64))
}

impl<'a> Search<'a> {
    /// A search from two lists of states of `nfa`, over words of at most `longest` symbols.
    pub fn new(nfa: &'a Nfa, starts: &[Vec<StateId>; 2], pruning: Pruning, longest: usize) -> Self {
        let mut search = Self {
            nfa,
            pruning,
            longest,
            steppers: [Stepper::new(nfa), Stepper::new(nfa)],
            sets: Interner::default(),
            nodes: Vec::new(),
            words: WordTree::new(),
            tested: 0,
            expanded: 0,
            seen: HashSet::new(),
            met: vec![
                Vec::new();
                if pruning == Pruning::Antichains {
                    nfa.len()
                } else {
                    0
                }
            ],
            met_count: 0,
            in_right: vec![false; nfa.len()],
            compared: Vec::new(),
            offered: 0,
            work: 0,
        };
        let [mut left, mut right] = starts.clone();
        search.steppers[0].close(&mut left);
        search.steppers[1].close(&mut right);
        search.offer(&mut left, &right, 0);
        search
    }

    pub fn len(&self) -> usize {
        self.nodes.len()
    }

    pub fn cells(&self) -> usize {
        self.sets.cells() + 10 * self.nodes.len() + 6 * self.met_count
    }

    /// Goes on for about `steps` steps.
    pub fn advance(&mut self, steps: usize) -> Progress {
        let until = self.work + steps;
        let (mut left, mut right, mut symbols) = (Vec::new(), Vec::new(), Vec::<Symbol>::new());
        while self.work < until {
            while let Some(node) = self.nodes.get(self.tested) {
                if self.nfa.any_accepting(self.sets.get(node.left))
                    && !self.nfa.any_accepting(self.sets.get(node.right))
                {
                    return Progress::Difference(self.words.word(self.tested));
                }
                self.tested += 1;
            }
            let Some(&node) = self
                .nodes
                .get(self.expanded)
                .filter(|node| (node.depth as usize) < self.longest)
            else {
                return Progress::Included;
            };
            self.steppers[0]
                .spread(self.sets.get(node.left))
                .clone_into(&mut symbols);
            self.steppers[1].spread(self.sets.get(node.right));
            for &symbol in &symbols {
                self.steppers[0].successor(symbol, &mut left);
                self.steppers[1].successor(symbol, &mut right);
                if self.offer(&mut left, &right, node.depth + 1) {
                    self.words.push(self.expanded, symbol);
                }
            }
            self.expanded += 1;
            self.work += self.steppers[0].take_work() + self.steppers[1].take_work();
        }
        Progress::Unfinished
    }

    /// Makes a node of what is left of the pair after pruning, if anything is.
    fn offer(&mut self, left: &mut Vec<StateId>, right: &[StateId], depth: u32) -> bool {
        self.work += 30 + left.len() + right.len();
        self.offered += 1;
        right
            .iter()
            .for_each(|&state| self.in_right[state as usize] = true);
        left.retain(|&state| !self.in_right[state as usize]);
        let bits = summary(right);
        if self.pruning == Pruning::Antichains {
            left.retain(|&state| !self.has_met_subset(state, bits));
        }
        right
            .iter()
            .for_each(|&state| self.in_right[state as usize] = false);
        if left.is_empty() {
            return false;
        }
        let node = Node {
            left: self.sets.intern(left).0,
            right: self.sets.intern(right).0,
            depth,
        };
        match self.pruning {
            Pruning::Repeats if !self.seen.insert([node.left, node.right]) => return false,
            Pruning::Repeats => {}
            Pruning::Antichains => {
                left.iter()
                    .for_each(|&state| self.met[state as usize].push((bits, node.right)));
                self.met_count += left.len();
                self.compared.resize(self.sets.len(), (0, false));
            }
        }
        self.nodes.push(node);
        true
    }

    /// Whether `state` has met a subset of the Q that is marked in `in_right` and has the summary `bits`.
    fn has_met_subset(&mut self, state: StateId, bits: u64) -> bool {
        self.met[state as usize].iter().any(|&(other_bits, other)| {
            self.work += 1;
            other_bits & !bits == 0 && {
                let known = &mut self.compared[other as usize];
                if known.0 != self.offered {
                    let set = self.sets.get(other);
                    let inside = set
                        .iter()
                        .take_while(|&&member| self.in_right[member as usize])
                        .count();
                    self.work += 4 + inside / 2;
                    *known = (self.offered, inside == set.len());
                }
                known.1
            }
        })
    }

    /// Whether this search, run on the reversed automata, has found a word of at most `length` symbols that leads from
    /// the first set but not from the second to acceptance. The sets say for each state whether it is a member.
    pub fn meets(&self, is_member: [&[bool]; 2], length: usize) -> bool {
        let meets = |set: u32, is_member: &[bool]| {
            self.sets
                .get(set)
                .iter()
                .any(|&state| is_member[state as usize])
        };
        let mut near = self
            .nodes
            .iter()
            .take_while(|node| node.depth as usize <= length);
        near.any(|node| meets(node.left, is_member[0]) && !meets(node.right, is_member[1]))
    }
}
