//! Numbering lists of numbers, such as sets of states, in one arena.
//!
//! The index is a table of our own, with linear probing, because a caller with many lists at hand
//! can then have their slots fetched together. That takes most of the waiting out of a look-up.

use std::hash::BuildHasher;

use hashbrown::DefaultHashBuilder;

use super::prefetch;

const FEWEST_SLOTS: usize = 16;

/// Gives equal lists the same number, counting from 0 in the order of first sight.
#[derive(Debug)]
pub(crate) struct Interner {
    /// All the lists, one after another.
    cells: Vec<u32>,
    /// List i is `cells[offsets[i]..offsets[i + 1]]`.
    offsets: Vec<u32>,
    /// Their number is a power of two, and at least a quarter of them are free.
    slots: Vec<Slot>,
    hasher: DefaultHashBuilder,
}

#[derive(Clone, Copy, Debug)]
struct Slot {
    id: u32,
    /// With the list's hash at hand, growing the table does not read the lists again.
    hash: u32,
}

impl Slot {
    const FREE: Self = Self {
        id: u32::MAX,
        hash: 0,
    };

    #[inline]
    fn is_free(self) -> bool {
        self.id == Self::FREE.id
    }
}

impl Default for Interner {
    fn default() -> Self {
        Self {
            cells: Vec::new(),
            offsets: vec![0],
            slots: vec![Slot::FREE; FEWEST_SLOTS],
            hasher: DefaultHashBuilder::default(),
        }
    }
}

impl Interner {
    pub fn len(&self) -> usize {
        self.offsets.len() - 1
    }

    /// The memory in use, for [`Budget::hold`](crate::base::Budget::hold).
    pub fn cells(&self) -> usize {
        self.cells.len() + 5 * self.len()
    }

    #[inline]
    pub fn get(&self, id: u32) -> &[u32] {
        let start = self.offsets[id as usize] as usize;
        let end = self.offsets[id as usize + 1] as usize;
        &self.cells[start..end]
    }

    /// The number of `list`. A new list gets the number that [`Self::len`] gave before.
    #[inline]
    pub fn intern(&mut self, list: &[u32]) -> u32 {
        self.intern_hashed(list, self.hash(list))
    }

    #[inline]
    pub(super) fn hash(&self, list: &[u32]) -> u32 {
        self.hasher.hash_one(list) as u32
    }

    /// As [`Self::intern`], given the list's [`Self::hash`].
    #[inline]
    pub(super) fn intern_hashed(&mut self, list: &[u32], hash: u32) -> u32 {
        let at = self.slot_of(list, hash);
        if !self.slots[at].is_free() {
            return self.slots[at].id;
        }
        let id = self.len() as u32;
        self.cells.extend_from_slice(list);
        self.offsets.push(self.cells.len() as u32);
        self.slots[at] = Slot { id, hash };
        if self.len() > self.slots.len() / 4 * 3 {
            self.grow();
        }
        id
    }

    /// The number of `list`, if it has one.
    #[inline]
    pub(super) fn find(&self, list: &[u32], hash: u32) -> Option<u32> {
        let slot = self.slots[self.slot_of(list, hash)];
        (!slot.is_free()).then_some(slot.id)
    }

    /// Brings into the cache the slots at which the look-ups of these hashes begin.
    #[inline]
    pub(super) fn prefetch_slots(&self, hashes: impl Iterator<Item = u32>) {
        prefetch(hashes.map(|hash| self.slots[self.home(hash)].id));
    }

    /// The same for the lists that those slots most likely lead to.
    #[inline]
    pub(super) fn prefetch_lists(&self, hashes: impl Iterator<Item = u32> + Clone) {
        // Taking list 0 for a slot with another hash spares a branch.
        let likely_id = |hash| {
            let slot = self.slots[self.home(hash)];
            let is_likely = (slot.hash == hash) & !slot.is_free();
            slot.id as usize * usize::from(is_likely)
        };
        let starts = hashes.map(|hash| self.offsets[likely_id(hash)]);
        prefetch(starts.clone());
        prefetch(starts.map(|start| self.cells.get(start as usize).copied().unwrap_or(0)));
    }

    #[inline]
    fn home(&self, hash: u32) -> usize {
        hash as usize & (self.slots.len() - 1)
    }

    /// The slot that has `list`, or else the free one where it belongs.
    #[inline]
    fn slot_of(&self, list: &[u32], hash: u32) -> usize {
        let mut at = self.home(hash);
        loop {
            let slot = self.slots[at];
            if slot.is_free() || (slot.hash == hash && self.get(slot.id) == list) {
                return at;
            }
            at = (at + 1) & (self.slots.len() - 1);
        }
    }

    fn grow(&mut self) {
        let doubled = vec![Slot::FREE; 2 * self.slots.len()];
        let old = std::mem::replace(&mut self.slots, doubled);
        for slot in old.into_iter().filter(|slot| !slot.is_free()) {
            let mut at = self.home(slot.hash);
            while !self.slots[at].is_free() {
                at = (at + 1) & (self.slots.len() - 1);
            }
            self.slots[at] = slot;
        }
    }
}
