//! Numbering lists of numbers, such as sets of states, in one arena.

use std::hash::BuildHasher;

use hashbrown::{DefaultHashBuilder, HashTable};

/// Gives equal lists the same number, counting from 0 in the order of first sight.
#[derive(Debug, Default)]
pub(crate) struct Interner {
    /// All the lists, one after another.
    cells: Vec<u32>,
    /// Where each list ends in `cells`.
    ends: Vec<u32>,
    index: HashTable<IndexEntry>,
    hasher: DefaultHashBuilder,
}

#[derive(Debug)]
struct IndexEntry {
    id: u32,
    /// With the list's hash at hand, growing the table does not read the lists again.
    hash: u32,
}

/// The table takes a slot from the low bits of a hash and a tag from the high ones, so both halves
/// must vary.
#[inline]
fn widen(hash: u32) -> u64 {
    (u64::from(hash) << 32) | u64::from(hash)
}

impl Interner {
    pub fn len(&self) -> usize {
        self.ends.len()
    }

    /// The memory in use, for [`Budget::hold`](crate::base::Budget::hold).
    pub fn cells(&self) -> usize {
        self.cells.len() + 5 * self.len()
    }

    #[inline]
    pub fn get(&self, id: u32) -> &[u32] {
        let id = id as usize;
        let start = if id == 0 { 0 } else { self.ends[id - 1] };
        let end = self.ends[id];
        &self.cells[start as usize..end as usize]
    }

    /// The number of `list`. A new list gets the number that [`Self::len`] gave before.
    #[inline]
    pub fn intern(&mut self, list: &[u32]) -> u32 {
        let hash = self.hasher.hash_one(list) as u32;
        let is_same = |entry: &IndexEntry| entry.hash == hash && self.get(entry.id) == list;
        if let Some(entry) = self.index.find(widen(hash), is_same) {
            return entry.id;
        }
        let id = self.len() as u32;
        self.cells.extend_from_slice(list);
        self.ends.push(self.cells.len() as u32);
        let entry = IndexEntry { id, hash };
        self.index
            .insert_unique(widen(hash), entry, |entry| widen(entry.hash));
        id
    }
}
