//! Words whose shape is fixed and whose lengths are not: *rows* of *blocks*, such as aⁱ b aʲ.
//!
//! Every part of such a word is again a row, once it is said in which block each end lies. So
//! lengths and counts are linear, and each question about rows is a formula of Presburger
//! arithmetic. A *phase* is a position within a block's word.

use hashbrown::HashMap;

use crate::automata::{DEAD, Dfa, StateId, Symbol, Word};
use crate::base::{Budget, Limited};
use crate::presburger::{Formula, Linear, Var};

/// A row of several blocks is written out at most this many times.
const MOST_COPIES: i128 = 8;
/// A block with a constant count up to this is cut in each repetition, which saves a quantifier.
const FEW_REPETITIONS: i128 = 3;

/// A word that is not empty, repeated a number of times that is never negative.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Block {
    pub word: Word,
    pub count: Linear,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Row {
    pub blocks: Vec<Block>,
}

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

impl Block {
    pub fn length(&self) -> Linear {
        self.count.clone() * self.word.len() as i128
    }
}

impl Row {
    pub fn power(word: &[Symbol], count: Linear) -> Self {
        let mut row = Self::default();
        row.push(&Block {
            word: word.to_vec(),
            count,
        });
        row
    }

    pub fn letters(word: &[Symbol]) -> Self {
        Self::power(word, Linear::from(1))
    }

    pub fn then(mut self, other: &Self) -> Self {
        for block in &other.blocks {
            self.push(block);
        }
        self
    }

    /// Appends `block`, joined to the last one where that can be: fewer blocks mean fewer cases.
    fn push(&mut self, block: &Block) {
        if block.word.is_empty() || block.count.as_constant() == Some(0) {
            return;
        }
        let is_once = |block: &Block| block.count.as_constant() == Some(1);
        match self.blocks.last_mut() {
            Some(last) if is_once(last) && is_once(block) => last.word.extend(&block.word),
            Some(last) if last.word == block.word => {
                last.count = last.count.clone() + block.count.clone();
            }
            _ => self.blocks.push(block.clone()),
        }
    }

    /// The row repeated, if that is a row.
    pub fn repeated(&self, count: Linear) -> Option<Self> {
        match &self.blocks[..] {
            [] => Some(Self::default()),
            [block] => Some(Self::power(&block.word, block.count.clone().times(count)?)),
            _ => {
                let copies = count.as_constant()?;
                if copies > MOST_COPIES {
                    return None;
                }
                let mut row = Self::default();
                for _ in 0..copies {
                    row = row.then(self);
                }
                Some(row)
            }
        }
    }

    /// The row with each letter replaced by its image.
    pub fn mapped(&self, image: &dyn Fn(Symbol) -> Symbol) -> Self {
        let mut row = self.clone();
        for block in &mut row.blocks {
            for symbol in &mut block.word {
                *symbol = image(*symbol);
            }
        }
        row
    }

    pub fn reversed(mut self) -> Self {
        self.blocks.reverse();
        for block in &mut self.blocks {
            block.word.reverse();
        }
        self
    }

    /// How many of its letters pass `counts`.
    pub fn count(&self, counts: impl Fn(Symbol) -> bool) -> Linear {
        let mut total = Linear::default();
        for block in &self.blocks {
            let each = block.word.iter().filter(|&&symbol| counts(symbol)).count();
            total = total + block.count.clone() * each as i128;
        }
        total
    }

    pub fn length(&self) -> Linear {
        self.count(|_| true)
    }

    /// How many letters it takes to write the row down, with each block's word once.
    pub fn size(&self) -> usize {
        self.blocks.iter().map(|block| block.word.len()).sum()
    }

    /// What is left after `word`, if the row begins with it whatever its counts are.
    pub fn after(&self, word: &[Symbol]) -> Option<Self> {
        let (first, others) = self.blocks.split_first()?;
        if first.count != Linear::from(1) {
            return None;
        }
        let rest = Self {
            blocks: others.to_vec(),
        };
        Some(Self::letters(first.word.strip_prefix(word)?).then(&rest))
    }

    /// Every way to split the row: at its end, or before some letter of some block. In each, `t` is
    /// the number of whole repetitions of that block before the cut.
    pub fn cuts(&self, t: Var) -> Vec<Cut> {
        let mut cuts = vec![Cut {
            guard: Formula::from(true),
            left: self.clone(),
            right: Self::default(),
        }];
        for (at, block) in self.blocks.iter().enumerate() {
            let wholes = match block.count.as_constant() {
                Some(count @ ..=FEW_REPETITIONS) => (0..count).map(Linear::from).collect(),
                _ => vec![Linear::var(t)],
            };
            for whole in &wholes {
                for phase in 0..block.word.len() {
                    cuts.push(self.cut(at, whole, phase));
                }
            }
        }
        cuts
    }

    /// The cut in block `at`, after `whole` repetitions and `phase` more letters.
    fn cut(&self, at: usize, whole: &Linear, phase: usize) -> Cut {
        let Block { word, count } = &self.blocks[at];
        let before = Self {
            blocks: self.blocks[..at].to_vec(),
        };
        let left = before
            .then(&Self::power(word, whole.clone()))
            .then(&Self::letters(&word[..phase]));

        let remaining = count.clone() - whole.clone();
        let mut right = if phase == 0 {
            Self::power(word, remaining)
        } else {
            Self::letters(&word[phase..]).then(&Self::power(word, remaining - 1))
        };
        for block in &self.blocks[at + 1..] {
            right.push(block);
        }
        let guard = Formula::less(whole.clone(), count.clone());
        Cut { guard, left, right }
    }

    /// The two rows spell the same word: they are as long, and at no position `k` do two of their
    /// blocks differ.
    pub fn equals(&self, other: &Self, k: Var) -> Formula {
        // Equal counts of each letter say more than equal lengths, and so settle more cases at a
        // glance.
        let blocks = self.blocks.iter().chain(&other.blocks);
        let letters = blocks.flat_map(|block| &block.word);
        let as_long = Formula::all(letters.map(|&letter| {
            let is_letter = |symbol| symbol == letter;
            Formula::equal(self.count(is_letter), other.count(is_letter))
        }));
        if as_long.is(false) {
            return as_long;
        }
        let others = other.placed_letters(k);
        let mut mismatches = Vec::new();
        for a in self.placed_letters(k) {
            for b in others.iter().filter(|b| b.letter != a.letter) {
                let meet = a.is_at_k.clone() & b.is_at_k.clone();
                mismatches.push(Formula::exists(k, meet));
            }
        }
        as_long & !Formula::any(mismatches)
    }

    /// The row is alphabetically before `other`, which is as long: it has the earlier letter at
    /// some position `k`, and the later letter at no position `j` before that.
    pub fn precedes(&self, other: &Self, [k, j]: [Var; 2]) -> Formula {
        let is_earlier_at = |first: &Self, second: &Self, position: Var| {
            let others = second.placed_letters(position);
            let mut cases = Vec::new();
            for a in first.placed_letters(position) {
                for b in others.iter().filter(|b| a.letter < b.letter) {
                    cases.push(a.is_at_k.clone() & b.is_at_k.clone());
                }
            }
            cases
        };
        let is_before_k = Formula::less(Linear::var(j), Linear::var(k));
        let setbacks = is_earlier_at(other, self, j).into_iter();
        let setbacks = setbacks.map(|case| Formula::exists(j, case & is_before_k.clone()));
        let gains = Formula::any(is_earlier_at(self, other, k));
        Formula::exists(k, gains & !Formula::any(setbacks))
    }

    /// Each letter of each block's word, and when position `k` of the row is a copy of it.
    fn placed_letters(&self, k: Var) -> Vec<PlacedLetter> {
        let mut letters = Vec::new();
        let mut start = Linear::default();
        for block in &self.blocks {
            let end = start.clone() + block.length();
            let offset = Linear::var(k) - start;
            for (&letter, phase) in block.word.iter().zip(0_i128..) {
                let is_at_k = if block.count.as_constant() == Some(1) {
                    Formula::equal(offset.clone(), phase)
                } else {
                    Formula::non_negative(offset.clone())
                        & Formula::less(Linear::var(k), end.clone())
                        & Formula::divides(block.word.len() as i128, offset.clone() - phase)
                };
                letters.push(PlacedLetter { letter, is_at_k });
            }
            start = end;
        }
        letters
    }

    /// Runs a machine over the row. Over one block its states repeat, so a few cases cover every
    /// count. `step` gives the next state, and whether the weight grows by 1.
    ///
    /// Endings in [`DEAD`] are left out. A machine with weights must come to rest in one state on
    /// every block.
    pub fn run(
        &self,
        start: StateId,
        step: impl Fn(StateId, Symbol) -> (StateId, bool),
        budget: &Budget,
    ) -> Limited<Vec<Ending>> {
        let mut endings = vec![Ending {
            guard: Formula::from(true),
            state: start,
            weight: Linear::default(),
        }];
        for block in &self.blocks {
            let mut next = Vec::new();
            for ending in &endings {
                let orbit = BlockOrbit::new(ending.state, &block.word, &step, budget)?;
                next.extend(orbit.endings(ending, &block.count, budget)?);
            }
            endings = next;
        }
        Ok(endings)
    }

    pub fn is_in(&self, dfa: &Dfa, budget: &Budget) -> Limited<Formula> {
        let step = |state, symbol| (dfa.step(state, symbol), false);
        let mut accepted = Vec::new();
        for ending in self.run(dfa.start(), step, budget)? {
            if dfa.accepts_at(ending.state) {
                accepted.push(ending.guard);
            }
        }
        Ok(Formula::any(accepted))
    }
}

struct PlacedLetter {
    letter: Symbol,
    is_at_k: Formula,
}

#[derive(Clone, Copy)]
struct OrbitPoint {
    state: StateId,
    weight: i128,
}

/// Where a machine is after 0, 1, 2, … repetitions of a word: a tail, and then a cycle.
struct BlockOrbit {
    /// The tail, and the cycle once.
    points: Vec<OrbitPoint>,
    /// The length of the tail.
    tail: usize,
    /// The weight that one turn of the cycle adds.
    gain: i128,
}

impl BlockOrbit {
    fn new(
        state: StateId,
        word: &[Symbol],
        step: &impl Fn(StateId, Symbol) -> (StateId, bool),
        budget: &Budget,
    ) -> Limited<Self> {
        let mut point = OrbitPoint { state, weight: 0 };
        let mut points = Vec::new();
        let mut places = HashMap::new();
        loop {
            places.insert(point.state, points.len());
            points.push(point);
            budget.spend(4 * word.len() + 20)?;
            for &symbol in word {
                let (next, is_hit) = step(point.state, symbol);
                point.state = next;
                point.weight += i128::from(is_hit);
            }
            if let Some(&tail) = places.get(&point.state) {
                let gain = point.weight - points[tail].weight;
                return Ok(Self { points, tail, gain });
            }
        }
    }

    /// How a run that got as far as `before` can end after `count` repetitions.
    fn endings(&self, before: &Ending, count: &Linear, budget: &Budget) -> Limited<Vec<Ending>> {
        let period = (self.points.len() - self.tail) as i128;
        // Otherwise the weight would be a fraction of the count.
        debug_assert!(period == 1 || self.gain == 0);
        let mut endings = Vec::new();
        for (at, &OrbitPoint { state, weight }) in self.points.iter().enumerate() {
            if state == DEAD {
                continue;
            }
            budget.spend(200)?;
            let more = count.clone() - at as i128;
            let mut weight = before.weight.clone() + weight;
            let stops_here = if at < self.tail {
                Formula::zero(more)
            } else {
                weight = weight + more.clone() * self.gain;
                Formula::non_negative(more.clone()) & Formula::divides(period, more)
            };
            let guard = before.guard.clone() & stops_here;
            if !guard.is(false) {
                endings.push(Ending {
                    guard,
                    state,
                    weight,
                });
            }
        }
        Ok(endings)
    }
}

/// One step of the string-matching automaton for `needle`: from how much of it has just been read,
/// to how much has now, and whether that completed it. A state is always less than the whole
/// needle, so that overlapping occurrences count.
pub(super) fn find(needle: &[Symbol], read: StateId, symbol: Symbol) -> (StateId, bool) {
    let read = &needle[..read as usize];
    let ends_with_prefix = |length: usize| match needle[..length].split_last() {
        Some((&last, rest)) => last == symbol && read.ends_with(rest),
        None => true,
    };
    let longest = (0..needle.len()).rfind(|&length| ends_with_prefix(length));
    let is_complete = ends_with_prefix(needle.len());
    (longest.unwrap_or(0) as StateId, is_complete)
}
