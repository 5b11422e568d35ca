//! From a file's numbers to states, which are those numbers in order and without gaps.
//!
//! A number is *small* if it is below the size of the file, so that a bit for each such number is
//! affordable. It is then its own *id*. The *large* ones go through a hash table, and get the ids
//! after those in the order in which they turn up.

use std::hash::BuildHasher;
use std::sync::Arc;

use hashbrown::hash_table::Entry;
use hashbrown::{DefaultHashBuilder, HashTable};

use super::bits::{Bits, Ranked};
use super::lines::Lines;
use crate::automata::{Move, Names, StateId};

pub(super) type Id = u32;

/// The lowest large number in a file of `size` bytes. There are fewer than 2³¹ large numbers, since
/// each takes two bytes, so all ids fit.
pub(super) fn first_large(size: usize) -> Id {
    size.min(1 << 31) as Id
}

/// The numbers in the lines so far.
pub(super) struct Mentions {
    first_large: Id,
    /// The large numbers, in the order of their ids.
    large: Vec<u64>,
    /// Places in `large`.
    places: HashTable<u32>,
    hasher: DefaultHashBuilder,
    /// The ids that begin a line.
    leading: Bits,
    accepting: Bits,
    highest: Id,
    start: Option<Id>,
}

impl Mentions {
    pub fn new(size: usize) -> Self {
        Self {
            first_large: first_large(size),
            large: Vec::new(),
            places: HashTable::new(),
            hasher: DefaultHashBuilder::default(),
            leading: Bits::default(),
            accepting: Bits::default(),
            highest: 0,
            start: None,
        }
    }

    /// Takes note of the next lines, and gives their large numbers the ids of the whole file.
    pub fn add(&mut self, lines: &mut Lines) {
        self.highest = self.highest.max(lines.highest_small);
        if !lines.large.is_empty() {
            let ids: Vec<Id> = lines.large.iter().map(|&number| self.id(number)).collect();
            lines.replace_ids(|id| match id.checked_sub(self.first_large) {
                Some(place) => ids[place as usize],
                None => id,
            });
            self.highest = self.first_large + (self.large.len() - 1) as Id;
        }
        self.start = self.start.or(lines.first_state());
        self.leading.grow(self.highest);
        self.accepting.grow(self.highest);
        for run in &lines.runs {
            self.leading.insert(run.source);
        }
        // Of several lines for one state, the last counts.
        for line in &lines.states {
            self.leading.insert(line.state);
            if line.accepts {
                self.accepting.insert(line.state);
            } else {
                self.accepting.remove(line.state);
            }
        }
    }

    #[inline]
    fn id(&mut self, number: u64) -> Id {
        let entry = self.places.entry(
            self.hasher.hash_one(number),
            |&place| self.large[place as usize] == number,
            |&place| self.hasher.hash_one(self.large[place as usize]),
        );
        let place = match entry {
            Entry::Occupied(known) => *known.get(),
            Entry::Vacant(new) => {
                let place = self.large.len() as u32;
                new.insert(place);
                self.large.push(number);
                place
            }
        };
        self.first_large + place
    }

    /// `moves` are all of the file's. `None` if it has no state.
    pub fn into_numbering(self, moves: &[Move]) -> Option<Numbering> {
        let start = self.start?;
        drop(self.places);
        let mut mentioned = self.leading;
        // Mostly every id begins a line, which spares a pass over the targets.
        if mentioned.len() <= self.highest {
            for step in moves {
                mentioned.insert(step.target);
            }
        }
        let count = mentioned.len();
        let small_count = count - self.large.len() as StateId;

        let mut sorted: Vec<(u64, u32)> = self.large.into_iter().zip(0..).collect();
        sorted.sort_unstable_by_key(|&(number, _)| number);
        let mut large_states = vec![0; sorted.len()];
        for (&(_, place), state) in sorted.iter().zip(small_count..) {
            large_states[place as usize] = state;
        }

        let mut unbroken = count;
        let mut later = Vec::new();
        let has_gaps = count <= self.highest || !sorted.is_empty();
        if has_gaps {
            let small = || mentioned.iter().take(small_count as usize);
            let own_numbers = small().zip(0..).take_while(|&(id, state)| id == state);
            unbroken = own_numbers.count() as StateId;
            later.reserve_exact((count - unbroken) as usize);
            later.extend(small().skip(unbroken as usize).map(u64::from));
            later.extend(sorted.iter().map(|&(number, _)| number));
        }
        let mut numbering = Numbering {
            first_large: self.first_large,
            mentioned: mentioned.ranked(),
            large_states,
            accepting: self.accepting,
            unbroken,
            later: Arc::new(later),
            start: 0,
        };
        numbering.start = numbering.state(start);
        Some(numbering)
    }
}

/// The states of a whole file.
pub(super) struct Numbering {
    first_large: Id,
    mentioned: Ranked,
    /// The state of each large number, in the order of their ids.
    large_states: Vec<StateId>,
    /// In ids.
    accepting: Bits,
    /// How many states come before the first gap.
    unbroken: StateId,
    /// The numbers of the others.
    later: Arc<Vec<u64>>,
    pub start: StateId,
}

impl Numbering {
    pub fn len(&self) -> usize {
        self.unbroken as usize + self.later.len()
    }

    /// Without gaps, each id is its state already.
    pub fn has_gaps(&self) -> bool {
        !self.later.is_empty()
    }

    #[inline]
    pub fn state(&self, id: Id) -> StateId {
        if id < self.unbroken {
            return id;
        }
        match id.checked_sub(self.first_large) {
            Some(place) => self.large_states[place as usize],
            None => self.mentioned.rank(id),
        }
    }

    pub fn number(&self, state: StateId) -> u64 {
        match state.checked_sub(self.unbroken) {
            Some(at) => self.later[at as usize],
            None => u64::from(state),
        }
    }

    pub fn names(&self) -> Names {
        Names::Listed {
            unbroken: self.unbroken,
            later: self.later.clone(),
        }
    }

    /// For each state, whether it accepts.
    pub fn accepting(&self) -> Vec<bool> {
        let mut accepting = vec![false; self.len()];
        for id in self.accepting.iter() {
            accepting[self.state(id) as usize] = true;
        }
        accepting
    }
}
