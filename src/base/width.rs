//! What keeps answers the same where `usize` has 32 bits, as in WebAssembly.

use fastrand::Rng;

/// A count that is not negative, or `usize::MAX` if it does not fit. That is more than any word or
/// table has room for, so it serves wherever the count is only compared with a size.
#[inline]
pub(crate) fn saturated(count: impl TryInto<usize>) -> usize {
    count.try_into().unwrap_or(usize::MAX)
}

/// The product of sizes, which 32 bits may not hold.
#[inline]
pub(crate) fn product<const N: usize>(factors: [usize; N]) -> u64 {
    let wide = factors.into_iter().map(|factor| factor as u64);
    wide.fold(1, u64::saturating_mul)
}

/// Draws in place of `Rng::usize` and `Rng::choice`, whose sequences depend on the width.
pub(crate) trait Draw {
    /// A number below `bound`, which must be positive.
    fn below(&mut self, bound: usize) -> usize;

    /// One of `items`, unless there is none.
    fn one_of<I>(&mut self, items: I) -> Option<I::Item>
    where
        I: IntoIterator<IntoIter: ExactSizeIterator>,
    {
        let mut items = items.into_iter();
        match items.len() {
            0 => None,
            count => items.nth(self.below(count)),
        }
    }
}

impl Draw for Rng {
    fn below(&mut self, bound: usize) -> usize {
        self.u64(..bound as u64) as usize
    }
}
