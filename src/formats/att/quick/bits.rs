//! A set of numbers with one bit for each, so that millions of them stay in the cache.

#[derive(Default)]
pub(super) struct Bits {
    words: Vec<u64>,
}

impl Bits {
    /// Makes room for the numbers up to `highest`. No others can be set.
    pub fn grow(&mut self, highest: u32) {
        let length = highest as usize / 64 + 1;
        if self.words.len() < length {
            self.words.resize(length, 0);
        }
    }

    #[inline]
    pub fn insert(&mut self, number: u32) {
        self.words[number as usize / 64] |= 1 << (number % 64);
    }

    #[inline]
    pub fn remove(&mut self, number: u32) {
        self.words[number as usize / 64] &= !(1 << (number % 64));
    }

    pub fn len(&self) -> u32 {
        self.words.iter().map(|word| word.count_ones()).sum()
    }

    /// The members, from the lowest up.
    pub fn iter(&self) -> impl Iterator<Item = u32> {
        self.words.iter().enumerate().flat_map(|(at, &word)| {
            let mut rest = word;
            (0..word.count_ones()).map(move |_| {
                let lowest = rest.trailing_zeros();
                rest &= rest - 1;
                at as u32 * 64 + lowest
            })
        })
    }

    pub fn ranked(self) -> Ranked {
        let mut count = 0;
        let mut before = Vec::with_capacity(self.words.len());
        for word in &self.words {
            before.push(count);
            count += word.count_ones();
        }
        Ranked { bits: self, before }
    }
}

/// A finished set, which tells the place of a member among all.
pub(super) struct Ranked {
    bits: Bits,
    /// For each word, how many members the words before it have.
    before: Vec<u32>,
}

impl Ranked {
    /// How many members are lower than `member`.
    #[inline]
    pub fn rank(&self, member: u32) -> u32 {
        let at = member as usize / 64;
        let lower = self.bits.words[at] & ((1 << (member % 64)) - 1);
        self.before[at] + lower.count_ones()
    }
}
