//! Comparing DFAs by a breadth-first walk over pairs of states.
//!
//! Either state of a pair may be [`DEAD`]. The questions differ in which pairs are *witnesses*,
//! judged by whether each state accepts, and in which pairs the walk may skip.

use hashbrown::HashSet;

use super::{Difference, Side};
use crate::automata::{DEAD, Dfa, StateId, Symbol, Word, WordTree, paired, prefetch};
use crate::base::{Budget, Limited};

/// How many pairs are expanded together, so that their cache misses overlap.
const BATCH: usize = 128;
/// The steps charged for looking a pair up in a hash table.
const STEPS_PER_PAIR: usize = 16;

/// The shortest word that exactly one of the two accepts, by Hopcroft and Karp's union-find (1971),
/// in almost linear time.
///
/// A pair is skipped when earlier pairs already link its states. If a suffix separated it, that
/// suffix would separate one of those earlier pairs too, so the first witness is never skipped.
pub(crate) fn first_difference(left: &Dfa, right: &Dfa) -> Option<Difference> {
    let start = [left.start(), right.start()];
    let mut classes = UnionFind::new(left, right);
    let word = walk(left, right, start, &mut classes, |a, b| a != b)?;
    let accepted_by = if left.accepts(&word) {
        Side::Left
    } else {
        Side::Right
    };
    Some(Difference { word, accepted_by })
}

/// The shortest word that `left` accepts and `right` does not.
pub(crate) fn first_outside(left: &Dfa, right: &Dfa, budget: &Budget) -> Limited<Option<Word>> {
    let start = [left.start(), right.start()];
    let mut seen = VisitedPairs::new(|[p, _]| p != DEAD, budget);
    let word = walk(left, right, start, &mut seen, |a, b| a && !b);
    seen.within_budget?;
    Ok(word)
}

/// The shortest word that leads exactly one of two states to acceptance. It costs only the pairs
/// that it visits.
pub(crate) fn separator(
    dfa: &Dfa,
    p: StateId,
    q: StateId,
    budget: &Budget,
) -> Limited<Option<Word>> {
    let mut seen = VisitedPairs::new(|[p, q]| p != q, budget);
    let word = walk(dfa, dfa, [p, q], &mut seen, |a, b| a != b);
    seen.within_budget?;
    Ok(word)
}

/// What a walk remembers.
trait Seen {
    /// Whether `pair` is still to be visited. From then on it is not.
    fn visit(&mut self, pair: [StateId; 2]) -> bool;

    /// Hears of the pairs that it will be asked about next.
    fn prefetch(&self, _successors: &[SuccessorPair]) {}
}

/// The pair that `symbol` leads to from the walk's pair number `parent`.
struct SuccessorPair {
    parent: usize,
    symbol: Symbol,
    pair: [StateId; 2],
}

/// Visits `start` and the pairs that are new to `seen`, in the shortlex order of their words, and
/// gives the word of the first witness.
fn walk(
    left: &Dfa,
    right: &Dfa,
    start: [StateId; 2],
    seen: &mut impl Seen,
    is_witness: impl Fn(bool, bool) -> bool,
) -> Option<Word> {
    let mut pairs = vec![start];
    let mut words = WordTree::new();
    seen.visit(start);
    let mut successors = Vec::new();
    let mut done = 0;
    while done < pairs.len() {
        let batch = &pairs[done..pairs.len().min(done + BATCH)];
        prefetch(batch.iter().map(|&[p, q]| touch(left, p) ^ touch(right, q)));
        for (&[p, q], number) in batch.iter().zip(done..) {
            if is_witness(left.accepts_at(p), right.accepts_at(q)) {
                return Some(words.word(number));
            }
        }
        for (&[p, q], parent) in batch.iter().zip(done..) {
            for (symbol, pair) in paired(left.row(p), right.row(q)) {
                successors.push(SuccessorPair {
                    parent,
                    symbol,
                    pair,
                });
            }
        }
        done += batch.len();
        seen.prefetch(&successors);
        for successor in successors.drain(..) {
            if seen.visit(successor.pair) {
                pairs.push(successor.pair);
                words.push(successor.parent, successor.symbol);
            }
        }
    }
    None
}

/// A value for [`prefetch`] that takes reading the state's row and whether it accepts.
#[inline]
fn touch(dfa: &Dfa, state: StateId) -> u32 {
    let first_target = dfa.row(state).first().map_or(0, |step| step.target);
    first_target ^ u32::from(dfa.accepts_at(state))
}

/// Every pair that was visited. There may be quadratically many, so they are charged to a budget.
struct VisitedPairs<'a, F> {
    pairs: HashSet<[StateId; 2]>,
    /// False of a pair that cannot lead to a witness.
    matters: F,
    budget: &'a Budget,
    /// Once this is an error no pair is new, so the walk soon ends, and its result means nothing.
    within_budget: Limited<()>,
}

impl<'a, F: Fn([StateId; 2]) -> bool> VisitedPairs<'a, F> {
    fn new(matters: F, budget: &'a Budget) -> Self {
        Self {
            pairs: HashSet::new(),
            matters,
            budget,
            within_budget: Ok(()),
        }
    }

    #[inline]
    fn charge(&self) -> Limited<()> {
        self.budget.spend(STEPS_PER_PAIR)?;
        self.budget.hold(self.pairs.len(), 0)
    }
}

impl<F: Fn([StateId; 2]) -> bool> Seen for VisitedPairs<'_, F> {
    #[inline]
    fn visit(&mut self, pair: [StateId; 2]) -> bool {
        if self.within_budget.is_ok() {
            self.within_budget = self.charge();
        }
        self.within_budget.is_ok() && (self.matters)(pair) && self.pairs.insert(pair)
    }
}

/// The states of two DFAs in classes. Node 0 is the dead state of both; the states of the left one
/// follow, and then those of the right one.
struct UnionFind {
    /// For each node its parent, or for a root the negated size of its class.
    parents: Vec<i32>,
    left_states: u32,
}

impl UnionFind {
    /// Each node in a class of its own.
    fn new(left: &Dfa, right: &Dfa) -> Self {
        Self {
            parents: vec![-1; 1 + left.len() + right.len()],
            left_states: left.len() as u32,
        }
    }

    #[inline]
    fn nodes(&self, [p, q]: [StateId; 2]) -> [usize; 2] {
        // `DEAD` is the largest number, so it wraps around to node 0.
        let left = p.wrapping_add(1);
        let right = if q == DEAD {
            0
        } else {
            1 + self.left_states + q
        };
        [left as usize, right as usize]
    }

    /// Joining by size keeps the path logarithmic, so it is not compressed.
    #[inline]
    fn root(&self, mut node: usize) -> usize {
        while self.parents[node] >= 0 {
            node = self.parents[node] as usize;
        }
        node
    }
}

impl Seen for UnionFind {
    /// Joins the two classes, the smaller under the larger, unless they are one.
    #[inline]
    fn visit(&mut self, pair: [StateId; 2]) -> bool {
        let [a, b] = self.nodes(pair).map(|node| self.root(node));
        if a == b {
            return false;
        }
        // Sizes are negated, so the larger class has the lesser entry.
        let (larger, smaller) = if self.parents[a] <= self.parents[b] {
            (a, b)
        } else {
            (b, a)
        };
        self.parents[larger] += self.parents[smaller];
        self.parents[smaller] = larger as i32;
        true
    }

    fn prefetch(&self, successors: &[SuccessorPair]) {
        prefetch(successors.iter().map(|successor| {
            let [a, b] = self.nodes(successor.pair);
            (self.parents[a] ^ self.parents[b]) as u32
        }));
    }
}
