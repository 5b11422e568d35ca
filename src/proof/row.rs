//! Words whose shape is fixed and whose lengths are not: rows of blocks such as aⁱ b aʲ.
//!
//! Every part of such a word is again a row, once it is said in which block each end lies. So lengths and counts are linear,
//! and each question about rows is a formula of Presburger arithmetic.

use itertools::iproduct;

use crate::automata::{DEAD, Dfa, StateId, Symbol, Word};
use crate::base::{Budget, Limited};
use crate::presburger::{Formula, Linear, Var};

/// A word that is not empty, repeated a number of times that is never negative.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Block {
    pub word: Word,
    pub count: Linear,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Row(pub Vec<Block>);

/// One way to split a row in two, and when it is possible.
pub(super) struct Cut {
    pub guard: Formula,
    pub left: Row,
    pub right: Row,
}

/// One way that a machine's run over a row can end, when it does, and the weight that it gathered.
pub(super) struct Ending {
    pub guard: Formula,
    pub state: StateId,
    pub weight: Linear,
}

impl Row {
    pub fn power(word: &[Symbol], count: impl Into<Linear>) -> Self {
        Self::default().then(&Self(vec![Block {
            word: word.to_vec(),
            count: count.into(),
        }]))
    }

    pub fn letters(word: &[Symbol]) -> Self {
        Self::power(word, 1)
    }

    pub fn then(mut self, other: &Self) -> Self {
        let once = Linear::from(1);
        for block in other
            .0
            .iter()
            .filter(|block| !block.word.is_empty() && block.count != 0.into())
        {
            match self.0.last_mut() {
                Some(last) if last.count == once && block.count == once => {
                    last.word.extend(&block.word)
                }
                Some(last) if last.word == block.word => {
                    last.count = last.count.clone() + block.count.clone()
                }
                _ => self.0.push(block.clone()),
            }
        }
        self
    }

    /// The row repeated, if that is a row.
    pub fn repeated(&self, count: Linear) -> Option<Self> {
        match (&self.0[..], count.as_constant()) {
            ([], _) => Some(Self::default()),
            ([block], _) => Some(Self::power(&block.word, block.count.clone().times(count)?)),
            (_, Some(count @ ..=8)) => {
                Some((0..count).fold(Self::default(), |row, _| row.then(self)))
            }
            _ => None,
        }
    }

    pub fn changed(&self, reversed: bool, image: impl Fn(Symbol) -> Symbol) -> Self {
        let mut blocks = self.0.clone();
        for block in &mut blocks {
            block
                .word
                .iter_mut()
                .for_each(|symbol| *symbol = image(*symbol));
            if reversed {
                block.word.reverse();
            }
        }
        if reversed {
            blocks.reverse();
        }
        Self(blocks)
    }

    /// How many of its letters pass `counts`.
    pub fn count(&self, counts: impl Fn(Symbol) -> bool) -> Linear {
        self.0
            .iter()
            .map(|block| {
                block.count.clone()
                    * block.word.iter().filter(|&&symbol| counts(symbol)).count() as i128
            })
            .sum()
    }

    pub fn length(&self) -> Linear {
        self.count(|_| true)
    }

    /// Every way to split the row. In each, `t` is the number of whole repetitions of the block that is cut.
    pub fn cuts(&self, t: Var) -> Vec<Cut> {
        let mut cuts = vec![Cut {
            guard: true.into(),
            left: self.clone(),
            right: Self::default(),
        }];
        for (at, Block { word, count }) in self.0.iter().enumerate() {
            let (before, after) = (Self(self.0[..at].to_vec()), Self(self.0[at + 1..].to_vec()));
            let wholes = match count.as_constant() {
                Some(count @ ..=3) => (0..count).map(Linear::from).collect(),
                _ => vec![Linear::var(t)],
            };
            for (whole, phase) in iproduct!(wholes, 0..word.len()) {
                let left = before
                    .clone()
                    .then(&Self::power(word, whole.clone()))
                    .then(&Self::letters(&word[..phase]));
                let (started, rest) = if phase == 0 {
                    (&[][..], 0)
                } else {
                    (&word[phase..], 1)
                };
                let right = Self::letters(started)
                    .then(&Self::power(word, count.clone() - whole.clone() - rest))
                    .then(&after);
                cuts.push(Cut {
                    guard: Formula::less(whole, count.clone()),
                    left,
                    right,
                });
            }
        }
        cuts
    }

    /// Each block with the positions where it starts and ends.
    fn placed(&self) -> Vec<(&Word, Linear, Linear)> {
        let mut end = Linear::default();
        let place = |block: &Block| {
            let start = end.clone();
            end = start.clone() + block.count.clone() * block.word.len() as i128;
            (start, end.clone())
        };
        self.0
            .iter()
            .zip(self.0.iter().map(place))
            .map(|(block, (start, end))| (&block.word, start, end))
            .collect()
    }

    /// The two rows spell the same word: they are as long, and at no position `k` do two of their blocks differ.
    pub fn equals(&self, other: &Self, k: Var) -> Formula {
        let letters = self.0.iter().chain(&other.0).flat_map(|block| &block.word);
        // Equal counts of each letter say more than equal lengths, and so settle more cases at a glance.
        let as_long = Formula::all(letters.map(|&letter| {
            Formula::equal(self.count(|a| a == letter), other.count(|a| a == letter))
        }));
        if as_long.is(false) {
            return as_long;
        }
        let is_at = |(word, start, end): &(&Word, Linear, Linear), phase: usize| {
            let offset = Linear::var(k) - start.clone();
            if (end.clone() - start.clone()) == (word.len() as i128).into() {
                return Formula::equal(offset, phase as i128);
            }
            let in_phase = Formula::divides(word.len() as i128, offset.clone() - phase as i128);
            Formula::non_negative(offset) & Formula::less(Linear::var(k), end.clone()) & in_phase
        };
        let (own, others) = (self.placed(), other.placed());
        let mismatches = iproduct!(&own, &others).flat_map(|(a, b)| {
            let phases = iproduct!(0..a.0.len(), 0..b.0.len()).filter(|&(p, q)| a.0[p] != b.0[q]);
            phases.map(|(p, q)| Formula::exists(k, is_at(a, p) & is_at(b, q)))
        });
        as_long & !Formula::any(mismatches)
    }

    /// Runs a machine over the row. Over one block its states repeat, so a few cases cover every count.
    ///
    /// Endings in [`DEAD`] are left out. A machine with weights must come to rest in one state on every block.
    pub fn run(
        &self,
        start: StateId,
        step: impl Fn(StateId, Symbol) -> (StateId, bool),
        budget: &Budget,
    ) -> Limited<Vec<Ending>> {
        let mut endings = vec![Ending {
            guard: true.into(),
            state: start,
            weight: Linear::default(),
        }];
        for Block { word, count } in &self.0 {
            let mut next = Vec::new();
            for ending in endings {
                // The state and the weight after 0, 1, 2, … repetitions, up to the first state seen twice.
                let mut orbit = vec![(ending.state, 0)];
                let (tail, gain) = loop {
                    budget.spend(4 * word.len() + orbit.len())?;
                    let (state, weight) =
                        word.iter()
                            .fold(orbit[orbit.len() - 1], |(state, weight), &symbol| {
                                let (state, is_hit) = step(state, symbol);
                                (state, weight + i128::from(is_hit))
                            });
                    match orbit.iter().position(|seen| seen.0 == state) {
                        Some(tail) => break (tail, weight - orbit[tail].1),
                        None => orbit.push((state, weight)),
                    }
                };
                let period = (orbit.len() - tail) as i128;
                debug_assert!(period == 1 || gain == 0);
                for (at, &(state, weight)) in
                    orbit.iter().enumerate().filter(|(_, seen)| seen.0 != DEAD)
                {
                    let more = count.clone() - at as i128;
                    let (guard, extra) = if at < tail {
                        (Formula::zero(more), Linear::default())
                    } else {
                        (
                            Formula::non_negative(more.clone())
                                & Formula::divides(period, more.clone()),
                            more * gain,
                        )
                    };
                    budget.spend(200)?;
                    let guard = ending.guard.clone() & guard;
                    next.extend((!guard.is(false)).then(|| Ending {
                        guard,
                        state,
                        weight: ending.weight.clone() + weight + extra,
                    }));
                }
            }
            endings = next;
        }
        Ok(endings)
    }

    pub fn is_in(&self, dfa: &Dfa, budget: &Budget) -> Limited<Formula> {
        let endings = self.run(
            dfa.start(),
            |state, symbol| (dfa.step(state, symbol), false),
            budget,
        )?;
        Ok(Formula::any(
            endings
                .into_iter()
                .filter(|ending| dfa.accepts_at(ending.state))
                .map(|ending| ending.guard),
        ))
    }
}

/// One step of the machine that finds `needle`: from how much of it has just been read, to how much has now, and whether
/// that completed it.
pub(super) fn find(needle: &[Symbol], read: StateId, symbol: Symbol) -> (StateId, bool) {
    let read = &needle[..read as usize];
    let ends_with = |length: usize| {
        length == 0 || needle[length - 1] == symbol && read.ends_with(&needle[..length - 1])
    };
    (
        (0..needle.len())
            .rev()
            .find(|&length| ends_with(length))
            .unwrap_or(0) as StateId,
        ends_with(needle.len()),
    )
}
