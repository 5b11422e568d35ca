//! Comparing DFAs by a breadth-first walk over pairs of states.

use hashbrown::HashSet;

use super::{Difference, Side};
use crate::automata::{DEAD, Dfa, StateId, Symbol, Word, WordTree, paired, prefetch};
use crate::base::{Budget, Limited};

/// The shortest word that exactly one of the two accepts, by Hopcroft and Karp's union-find, in almost linear time.
///
/// A pair is skipped when earlier pairs already link its states. If a suffix separated it, that suffix would separate one
/// of those earlier pairs too, so the first witness is never skipped.
pub(crate) fn first_difference(left: &Dfa, right: &Dfa) -> Option<Difference> {
    let classes = UnionFind {
        parents: vec![-1; 1 + left.len() + right.len()],
        left: left.len() as u32,
    };
    let word = walk(
        left,
        right,
        [left.start(), right.start()],
        classes,
        |a, b| a != b,
    )?;
    Some(Difference {
        accepted_by: if left.accepts(&word) {
            Side::Left
        } else {
            Side::Right
        },
        word,
    })
}

/// The shortest word that `left` accepts and `right` does not.
pub(crate) fn first_outside(left: &Dfa, right: &Dfa, budget: &Budget) -> Limited<Option<Word>> {
    first_pair(
        left,
        right,
        [left.start(), right.start()],
        |[p, _]| p != DEAD,
        |a, b| a && !b,
        budget,
    )
}

/// The shortest word that leads exactly one of two states to acceptance. It costs only the pairs that it visits.
pub(crate) fn separator(
    dfa: &Dfa,
    p: StateId,
    q: StateId,
    budget: &Budget,
) -> Limited<Option<Word>> {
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
        within = within
            .and_then(|()| budget.spend(16))
            .and_then(|()| budget.hold(seen.len(), 0));
        within.is_ok() && matters(pair) && seen.insert(pair)
    };
    let word = walk(left, right, start, is_new, is_witness);
    within.map(|()| word)
}

/// What a walk remembers.
trait Seen {
    /// Whether `pair` is still to be visited. From then on it is not.
    fn is_new(&mut self, pair: [StateId; 2]) -> bool;

    /// Hears of the pairs that it will be asked about next.
    fn expect(&self, _pairs: impl Iterator<Item = [StateId; 2]>) {}
}

impl<F: FnMut([StateId; 2]) -> bool> Seen for F {
    fn is_new(&mut self, pair: [StateId; 2]) -> bool {
        self(pair)
    }
}

/// Visits the pairs that are new to `seen`, in the shortlex order of their words.
fn walk(
    left: &Dfa,
    right: &Dfa,
    start: [StateId; 2],
    mut seen: impl Seen,
    is_witness: impl Fn(bool, bool) -> bool,
) -> Option<Word> {
    let (mut pairs, mut words) = (vec![start], WordTree::new());
    seen.is_new(start);
    let mut successors: Vec<(usize, Symbol, [StateId; 2])> = Vec::new();
    let mut done = 0;
    while done < pairs.len() {
        let batch = &pairs[done..pairs.len().min(done + 128)];
        let touch = |dfa: &Dfa, state: StateId| {
            dfa.row(state).first().map_or(0, |step| step.target) ^ u32::from(dfa.accepts_at(state))
        };
        prefetch(batch.iter().map(|&[p, q]| touch(left, p) ^ touch(right, q)));
        if let Some(at) = batch
            .iter()
            .position(|&[p, q]| is_witness(left.accepts_at(p), right.accepts_at(q)))
        {
            return Some(words.word(done + at));
        }
        for (&[p, q], parent) in batch.iter().zip(done..) {
            paired(left.row(p), right.row(q))
                .for_each(|(symbol, pair)| successors.push((parent, symbol, pair)));
        }
        done += batch.len();
        seen.expect(successors.iter().map(|successor| successor.2));
        for (parent, symbol, pair) in successors
            .drain(..)
            .filter(|&(_, _, pair)| seen.is_new(pair))
        {
            pairs.push(pair);
            words.push(parent, symbol);
        }
    }
    None
}

/// The states of two DFAs in classes. Node 0 is the dead state of both; the `left` states of the first follow, then the
/// second's.
struct UnionFind {
    /// For each node its parent, or for a root the negated size of its class.
    parents: Vec<i32>,
    left: u32,
}

impl UnionFind {
    #[inline]
    fn nodes(&self, [p, q]: [StateId; 2]) -> [usize; 2] {
        [
            p.wrapping_add(1),
            if q == DEAD { 0 } else { 1 + self.left + q },
        ]
        .map(|node| node as usize)
    }

    #[inline]
    fn root(&self, mut node: usize) -> usize {
        while let Ok(parent) = usize::try_from(self.parents[node]) {
            node = parent;
        }
        node
    }
}

impl Seen for UnionFind {
    /// Joins the two classes, the smaller under the larger, unless they are one.
    #[inline]
    fn is_new(&mut self, pair: [StateId; 2]) -> bool {
        let [a, b] = self.nodes(pair).map(|node| self.root(node));
        if a != b {
            let (larger, smaller) = if self.parents[a] <= self.parents[b] {
                (a, b)
            } else {
                (b, a)
            };
            self.parents[larger] += self.parents[smaller];
            self.parents[smaller] = larger as i32;
        }
        a != b
    }

    fn expect(&self, pairs: impl Iterator<Item = [StateId; 2]>) {
        prefetch(
            pairs
                .map(|pair| self.nodes(pair))
                .map(|[a, b]| (self.parents[a] ^ self.parents[b]) as u32),
        );
    }
}
