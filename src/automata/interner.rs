//! Numbering lists of numbers, such as sets of states, in one arena.

use std::hash::BuildHasher;

use hashbrown::{DefaultHashBuilder, HashTable};

/// Gives equal lists the same number, counting from 0 in the order of first sight.
#[derive(Debug, Default)]
pub(crate) struct Interner {
    cells: Vec<u32>,
    ends: Vec<u32>,
    /// Each list's number and hash. With the hash at hand, growing the table does not read the lists again.
    index: HashTable<(u32, u32)>,
    hasher: DefaultHashBuilder,
}

impl Interner {
    pub fn len(&self) -> usize {
        self.ends.len()
    }

    pub fn cells(&self) -> usize {
        self.cells.len() + 5 * self.len()
    }

    #[inline]
    pub fn get(&self, id: u32) -> &[u32] {
        let start = id
            .checked_sub(1)
            .map_or(0, |before| self.ends[before as usize]);
        &self.cells[start as usize..self.ends[id as usize] as usize]
    }

    /// The number of `list`, and whether it is new.
    #[inline]
    pub fn intern(&mut self, list: &[u32]) -> (u32, bool) {
        let hash = self.hasher.hash_one(list) as u32;
        let spread = |hash: u32| u64::from(hash) << 32 | u64::from(hash);
        if let Some(&(id, _)) = self.index.find(spread(hash), |&(id, other)| {
            other == hash && self.get(id) == list
        }) {
            return (id, false);
        }
        let id = self.len() as u32;
        self.cells.extend_from_slice(list);
        self.ends.push(self.cells.len() as u32);
        self.index
            .insert_unique(spread(hash), (id, hash), |&(_, hash)| spread(hash));
        (id, true)
    }
}
