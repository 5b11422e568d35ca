//! One breadth-first search for a *witness*: a word that a set of states P, on the left, accepts
//! and a set Q, on the right, does not.
//!
//! A *node* is the pair of sets after some word, and nodes are made in the shortlex order of their
//! words. A state p is dropped from P when it cannot be the first to yield a witness:
//! - it is in Q too, so Q accepts all that p does; or
//! - with antichains (De Wulf, Doyen, Henzinger and Raskin, 2006), p has *met* a subset of Q: an
//!   earlier node had p against that subset. Whatever completes a witness from here does so there.

use hashbrown::HashSet;

use crate::automata::{Interner, Nfa, StateId, Stepper, Symbol, Word, WordTree};

/// The steps charged for looking at a pair of sets, besides one for each of their states.
const STEPS_PER_OFFER: usize = 30;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Pruning {
    /// Skip only a pair of sets seen before, as determinizing does. Each node is cheap, but there
    /// may be very many.
    Repeats,
    /// Drop each state that has met a subset of Q.
    Antichains,
}

pub(super) enum SearchStatus {
    Unfinished,
    /// There is no witness within the length that was asked for.
    Included,
    /// The first witness.
    Difference(Word),
}

/// A node: the numbers of P and Q, and the length of its word.
#[derive(Clone, Copy)]
struct SetPair {
    left: u32,
    right: u32,
    depth: u32,
}

/// A set Q that some state has met.
#[derive(Clone, Copy)]
struct MetSet {
    summary: u64,
    id: u32,
}

/// Whether a set is a subset of the Q of one offer. Many states of P have met the same set, and
/// this saves comparing it again for each.
#[derive(Clone, Copy, Default)]
struct SubsetMemo {
    /// Offers count from 1, so the default is about none of them.
    offer: u32,
    is_subset: bool,
}

pub(super) struct InclusionSearch<'a> {
    nfa: &'a Nfa,
    pruning: Pruning,
    longest: usize,
    left_stepper: Stepper<'a>,
    right_stepper: Stepper<'a>,
    sets: Interner,
    nodes: Vec<SetPair>,
    /// The word of each node, under the same number.
    words: WordTree,
    /// How many nodes have been tested for being a witness.
    tested: usize,
    /// How many nodes have had their successors offered.
    expanded: usize,
    /// For [`Pruning::Repeats`], the P and Q of every node.
    seen: HashSet<[u32; 2]>,
    /// For [`Pruning::Antichains`], the sets that each state has met.
    met: Vec<Vec<MetSet>>,
    /// The total length of the lists in `met`.
    met_count: usize,
    /// Which states are in the Q on offer; all false between offers.
    in_right: Vec<bool>,
    /// For each set, its latest comparison.
    memos: Vec<SubsetMemo>,
    /// How many pairs of sets have been offered.
    offers: u32,
    /// The steps of the latest [`Self::advance`]. Those of a whole search need not fit a `usize`.
    pub work: usize,
}

/// Bit r says that the set has a state that is r modulo 64. A subset has no bit that its superset
/// lacks, so most sets are ruled out as subsets by one comparison.
fn summary(set: &[StateId]) -> u64 {
    set.iter().fold(0, |bits, state| bits | (1 << (state % 64)))
}

impl<'a> InclusionSearch<'a> {
    /// A search from two lists of states of `nfa`, over words of at most `longest` symbols.
    pub fn new(nfa: &'a Nfa, starts: &[Vec<StateId>; 2], pruning: Pruning, longest: usize) -> Self {
        let met = match pruning {
            Pruning::Repeats => Vec::new(),
            Pruning::Antichains => vec![Vec::new(); nfa.len()],
        };
        let mut search = Self {
            nfa,
            pruning,
            longest,
            left_stepper: Stepper::new(nfa),
            right_stepper: Stepper::new(nfa),
            sets: Interner::default(),
            nodes: Vec::new(),
            words: WordTree::new(),
            tested: 0,
            expanded: 0,
            seen: HashSet::new(),
            met,
            met_count: 0,
            in_right: vec![false; nfa.len()],
            memos: Vec::new(),
            offers: 0,
            work: 0,
        };
        let [mut left, mut right] = starts.clone();
        search.left_stepper.close(&mut left);
        search.right_stepper.close(&mut right);
        search.offer(&mut left, &right, 0);
        search
    }

    /// The number of nodes.
    pub fn len(&self) -> usize {
        self.nodes.len()
    }

    /// The memory in use, for [`Budget::hold`](crate::base::Budget::hold).
    pub fn cells(&self) -> usize {
        self.sets.cells() + 10 * self.nodes.len() + 6 * self.met_count
    }

    /// Goes on for about `steps` steps.
    pub fn advance(&mut self, steps: usize) -> SearchStatus {
        self.work = 0;
        let mut left = Vec::new();
        let mut right = Vec::new();
        let mut symbols: Vec<Symbol> = Vec::new();
        while self.work < steps {
            if let Some(witness) = self.test_new_nodes() {
                return SearchStatus::Difference(witness);
            }
            let Some(&node) = self.nodes.get(self.expanded) else {
                return SearchStatus::Included;
            };
            // No later node is less deep.
            if node.depth as usize >= self.longest {
                return SearchStatus::Included;
            }
            // Only a symbol that leads somewhere from P can continue a witness.
            let leading_on = self.left_stepper.spread(self.sets.get(node.left));
            leading_on.clone_into(&mut symbols);
            self.right_stepper.spread(self.sets.get(node.right));
            for &symbol in &symbols {
                self.left_stepper.successor(symbol, &mut left);
                self.right_stepper.successor(symbol, &mut right);
                if self.offer(&mut left, &right, node.depth + 1) {
                    self.words.push(self.expanded, symbol);
                }
            }
            self.expanded += 1;
            self.work += self.left_stepper.take_work() + self.right_stepper.take_work();
        }
        SearchStatus::Unfinished
    }

    /// The word of the first untested node where P accepts and Q does not.
    #[inline]
    fn test_new_nodes(&mut self) -> Option<Word> {
        while let Some(node) = self.nodes.get(self.tested) {
            let accepts = |set: u32| self.nfa.any_accepting(self.sets.get(set));
            if accepts(node.left) && !accepts(node.right) {
                return Some(self.words.word(self.tested));
            }
            self.tested += 1;
        }
        None
    }

    /// Makes a node of what pruning leaves of the pair, and tells whether there is one.
    fn offer(&mut self, left: &mut Vec<StateId>, right: &[StateId], depth: u32) -> bool {
        self.work += STEPS_PER_OFFER + left.len() + right.len();
        self.offers += 1;
        let summary = summary(right);
        self.prune(left, right, summary);
        if left.is_empty() {
            return false;
        }
        let node = SetPair {
            left: self.sets.intern(left),
            right: self.sets.intern(right),
            depth,
        };
        match self.pruning {
            Pruning::Repeats => {
                let is_new = self.seen.insert([node.left, node.right]);
                if !is_new {
                    return false;
                }
            }
            Pruning::Antichains => {
                let id = node.right;
                for &state in left.iter() {
                    self.met[state as usize].push(MetSet { summary, id });
                }
                self.met_count += left.len();
                self.memos.resize(self.sets.len(), SubsetMemo::default());
            }
        }
        self.nodes.push(node);
        true
    }

    /// Drops from `left` the states that cannot be the first to yield a witness against `right`.
    #[inline]
    fn prune(&mut self, left: &mut Vec<StateId>, right: &[StateId], right_summary: u64) {
        for &state in right {
            self.in_right[state as usize] = true;
        }
        left.retain(|&state| !self.in_right[state as usize]);
        if self.pruning == Pruning::Antichains {
            left.retain(|&state| !self.has_met_subset(state, right_summary));
        }
        for &state in right {
            self.in_right[state as usize] = false;
        }
    }

    /// Whether `state` has met a subset of the Q that is marked in `in_right`.
    fn has_met_subset(&mut self, state: StateId, right_summary: u64) -> bool {
        for met in &self.met[state as usize] {
            self.work += 1;
            if met.summary & !right_summary != 0 {
                continue;
            }
            let memo = &mut self.memos[met.id as usize];
            if memo.offer != self.offers {
                let set = self.sets.get(met.id);
                let inside = set
                    .iter()
                    .take_while(|&&member| self.in_right[member as usize])
                    .count();
                self.work += 4 + inside / 2;
                memo.offer = self.offers;
                memo.is_subset = inside == set.len();
            }
            if memo.is_subset {
                return true;
            }
        }
        false
    }

    /// For a search on the reversed automata: whether it has found a word of at most `length`
    /// symbols that is accepted from some state of `left`, and from none of `right`. Those two say
    /// for each state whether it is a member.
    ///
    /// In such a search, a node's sets are states from which its word, read backwards, is accepted.
    pub fn knows_suffix(&self, left: &[bool], right: &[bool], length: usize) -> bool {
        let overlaps = |set: u32, is_member: &[bool]| {
            let states = self.sets.get(set);
            states.iter().any(|&state| is_member[state as usize])
        };
        self.nodes
            .iter()
            .take_while(|node| node.depth as usize <= length)
            .any(|node| overlaps(node.left, left) && !overlaps(node.right, right))
    }
}
