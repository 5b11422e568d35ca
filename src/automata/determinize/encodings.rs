//! Two ways to write a set of an NFA's states as a list of numbers, and to step it.

use std::ops::BitOr;

use crate::automata::{EPSILON, Nfa, StateId, Stepper, Symbol};
use crate::base::{Budget, Limited};

/// Equal sets have equal encodings. A value is scratch space, so each thread has its own.
pub(super) trait Encoding: Send {
    fn start(&mut self) -> Vec<u32>;

    fn accepts(&self, set: &[u32]) -> bool;

    /// Follows every symbol from `set` at once, and writes to `symbols` those that lead somewhere,
    /// in order.
    fn spread(&mut self, set: &[u32], symbols: &mut Vec<Symbol>);

    /// The set that `symbol` leads to from the set last spread.
    fn successor(&mut self, symbol: Symbol) -> &[u32];

    /// The steps taken since this was last asked.
    fn take_work(&mut self) -> usize;
}

/// A set is the sorted list of its states.
pub(super) struct Lists<'a> {
    nfa: &'a Nfa,
    stepper: Stepper<'a>,
    next: Vec<StateId>,
}

impl<'a> Lists<'a> {
    pub fn new(nfa: &'a Nfa) -> Self {
        Self {
            nfa,
            stepper: Stepper::new(nfa),
            next: Vec::new(),
        }
    }
}

impl Encoding for Lists<'_> {
    fn start(&mut self) -> Vec<u32> {
        self.stepper.start()
    }

    fn accepts(&self, set: &[u32]) -> bool {
        self.nfa.any_accepting(set)
    }

    fn spread(&mut self, set: &[u32], symbols: &mut Vec<Symbol>) {
        self.stepper.spread(set).clone_into(symbols);
    }

    fn successor(&mut self, symbol: Symbol) -> &[u32] {
        self.stepper.successor(symbol, &mut self.next);
        &self.next
    }

    fn take_work(&mut self) -> usize {
        self.stepper.take_work()
    }
}

const WORD_BITS: usize = u32::BITS as usize;
/// Beyond this, most sets take less memory as lists.
const MOST_BITSET_STATES: usize = 512;
/// Bitsets try every symbol from every state, which does not pay if that takes more words than this.
const MOST_IMAGE_WORDS: usize = 256;
/// The words that the processor joins at once.
const LANES: usize = 8;

type Lanes = [u32; LANES];

/// An NFA as bitsets, with bit q for state q. A state's *image* is the sets that the symbols, and
/// any ε-moves after them, lead to from it, one after another.
pub(super) struct Images {
    /// The words in a set.
    width: usize,
    symbols: usize,
    /// The length of an image, in [`Lanes`].
    stride: usize,
    images: Vec<Lanes>,
    start: Vec<u32>,
    accepting: Vec<u32>,
}

pub(super) fn images(nfa: &Nfa, budget: &Budget) -> Limited<Images> {
    let width = width(nfa);
    let bitset = |states: &[StateId]| {
        let mut words = vec![0; width];
        for &state in states {
            words[state as usize / WORD_BITS] |= 1 << (state as usize % WORD_BITS);
        }
        words
    };
    let mut stepper = Stepper::new(nfa);
    let mut closures = Vec::with_capacity(nfa.len() * width);
    for state in nfa.states() {
        let mut set = vec![state];
        stepper.close(&mut set);
        closures.extend(bitset(&set));
    }
    budget.spend(stepper.take_work() / LANES)?;

    let stride = (nfa.symbols() * width).div_ceil(LANES);
    let mut images = vec![Lanes::default(); nfa.len() * stride];
    for (source, step) in nfa.transitions() {
        if step.symbol != EPSILON {
            let image = images[source as usize * stride..].as_flattened_mut();
            let closure = &closures[step.target as usize * width..][..width];
            join(&mut image[step.symbol as usize * width..], closure);
        }
    }
    let accepting: Vec<StateId> = nfa.accepting_states().collect();
    Ok(Images {
        width,
        symbols: nfa.symbols(),
        stride,
        images,
        start: bitset(&stepper.start()),
        accepting: bitset(&accepting),
    })
}

/// The words in a bitset of the states of `nfa`.
fn width(nfa: &Nfa) -> usize {
    nfa.len().div_ceil(WORD_BITS).max(1)
}

#[inline]
fn join(union: &mut [u32], other: &[u32]) {
    for (word, other) in union.iter_mut().zip(other) {
        *word |= other;
    }
}

/// A set is a bitset, and all its successors together are the union of its states' images.
pub(super) struct Bitsets<'a> {
    of: &'a Images,
    /// Where the image of each state of the set last spread begins.
    members: Vec<usize>,
    union: Vec<Lanes>,
    work: usize,
}

impl<'a> Bitsets<'a> {
    pub fn suit(nfa: &Nfa) -> bool {
        nfa.len() <= MOST_BITSET_STATES && nfa.symbols() * width(nfa) <= MOST_IMAGE_WORDS
    }

    pub fn new(images: &'a Images) -> Self {
        Self {
            of: images,
            members: Vec::new(),
            union: vec![Lanes::default(); images.stride],
            work: 0,
        }
    }
}

impl Encoding for Bitsets<'_> {
    fn start(&mut self) -> Vec<u32> {
        self.of.start.clone()
    }

    #[inline]
    fn accepts(&self, set: &[u32]) -> bool {
        let mut pairs = set.iter().zip(&self.of.accepting);
        pairs.any(|(word, accepting)| word & accepting != 0)
    }

    #[inline]
    fn spread(&mut self, set: &[u32], symbols: &mut Vec<Symbol>) {
        self.members.clear();
        for (at, &word) in set.iter().enumerate() {
            let mut rest = word;
            while rest != 0 {
                let state = at * WORD_BITS + rest.trailing_zeros() as usize;
                self.members.push(state * self.of.stride);
                // Clears the lowest bit that is set.
                rest &= rest - 1;
            }
        }
        // With the members in the inner loop, the union stays in registers.
        for (at, lanes) in self.union.iter_mut().enumerate() {
            let mut union = Lanes::default();
            for image in &self.members {
                join(&mut union, &self.of.images[image + at]);
            }
            *lanes = union;
        }
        self.work += self.members.len() * self.of.stride / 4 + self.of.symbols;

        symbols.clear();
        let successors = self.union.as_flattened().chunks_exact(self.of.width);
        for (successor, symbol) in successors.zip(0..self.of.symbols as Symbol) {
            if successor.iter().fold(0, BitOr::bitor) != 0 {
                symbols.push(symbol);
            }
        }
    }

    #[inline]
    fn successor(&mut self, symbol: Symbol) -> &[u32] {
        let width = self.of.width;
        &self.union.as_flattened()[symbol as usize * width..][..width]
    }

    #[inline]
    fn take_work(&mut self) -> usize {
        std::mem::take(&mut self.work)
    }
}
