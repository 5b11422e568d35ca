//! Comparing DFAs by a breadth-first walk over pairs of states.

use hashbrown::HashSet;

use super::{Side, Witness};
use crate::automata::{DEAD, Dfa, StateId, Symbol, Word, WordTree};
use crate::base::{Budget, Limited};

/// The shortest word that exactly one of the two accepts, by Hopcroft and Karp's union-find, in almost linear time.
///
/// A pair is skipped when earlier pairs already link its states. If a suffix separated it, that suffix would separate one
/// of those earlier pairs too, so the first witness is never skipped.
pub(crate) fn first_difference(left: &Dfa, right: &Dfa) -> Option<Witness> {
    // Node 0 is the dead state of both; the states of `left` and of `right` follow.
    let mut classes = UnionFind::new(1 + left.len() + right.len());
    let node = |state: StateId, base: usize| if state == DEAD { 0 } else { 1 + base as u32 + state };
    let is_new = |[p, q]: [StateId; 2]| classes.union(node(p, 0), node(q, left.len()));
    let word = walk(left, right, [left.start(), right.start()], is_new, |a, b| a != b)?;
    Some(Witness { accepted_by: if left.accepts(&word) { Side::Left } else { Side::Right }, word })
}

/// The shortest word that `left` accepts and `right` does not.
pub(crate) fn first_outside(left: &Dfa, right: &Dfa, budget: &Budget) -> Limited<Option<Word>> {
    first_pair(left, right, [left.start(), right.start()], |[p, _]| p != DEAD, |a, b| a && !b, budget)
}

/// The shortest word that leads exactly one of two states to acceptance. It costs only the pairs that it visits.
pub(crate) fn separator(dfa: &Dfa, p: StateId, q: StateId, budget: &Budget) -> Limited<Option<Word>> {
    first_pair(dfa, dfa, [p, q], |[p, q]| p != q, |a, b| a != b, budget)
}

fn first_pair(
    left: &Dfa,
    right: &Dfa,
    start: [StateId; 2],
    matters: impl Fn([StateId; 2]) -> bool,
    is_witness: impl Fn(bool, bool) -> bool,
    budget: &Budget,
) -> Limited<Option<Word>> {
    let (mut seen, mut within) = (HashSet::new(), Ok(()));
    let is_new = |pair: [StateId; 2]| {
        within = within.and_then(|()| budget.spend(16)).and_then(|()| budget.hold(seen.len(), 0));
        within.is_ok() && matters(pair) && seen.insert(pair)
    };
    let word = walk(left, right, start, is_new, is_witness);
    within.map(|()| word)
}

/// Visits pairs in the shortlex order of their words, those only that `is_new` lets through.
fn walk(
    left: &Dfa,
    right: &Dfa,
    start: [StateId; 2],
    mut is_new: impl FnMut([StateId; 2]) -> bool,
    is_witness: impl Fn(bool, bool) -> bool,
) -> Option<Word> {
    let (mut pairs, mut words) = (vec![start], WordTree::new());
    is_new(start);
    let mut successors: Vec<(usize, Symbol, [StateId; 2])> = Vec::new();
    let mut done = 0;
    while done < pairs.len() {
        // The rows of a batch are fetched before any is used, so that their cache misses overlap.
        let batch = &pairs[done..pairs.len().min(done + 256)];
        if let Some(at) = batch.iter().position(|&[p, q]| is_witness(left.accepts_at(p), right.accepts_at(q))) {
            return Some(words.word(done + at));
        }
        for (&[p, q], parent) in batch.iter().zip(done..) {
            successors.extend(left.paired_moves(p, right, q).map(|(symbol, pair)| (parent, symbol, pair)));
        }
        done += batch.len();
        for (parent, symbol, pair) in successors.drain(..).filter(|&(_, _, pair)| is_new(pair)) {
            pairs.push(pair);
            words.push(parent, symbol);
        }
    }
    None
}

/// For each node its parent, or for a root the negated size of its class.
struct UnionFind(Vec<i32>);

impl UnionFind {
    fn new(nodes: usize) -> Self {
        Self(vec![-1; nodes])
    }

    #[inline]
    fn root(&self, mut node: u32) -> usize {
        while let Ok(parent) = u32::try_from(self.0[node as usize]) {
            node = parent;
        }
        node as usize
    }

    /// Joins two classes, the smaller under the larger. False if they were one.
    #[inline]
    fn union(&mut self, a: u32, b: u32) -> bool {
        let (a, b) = (self.root(a), self.root(b));
        if a != b {
            let (larger, smaller) = if self.0[a] <= self.0[b] { (a, b) } else { (b, a) };
            self.0[larger] += self.0[smaller];
            self.0[smaller] = larger as i32;
        }
        a != b
    }
}
