//! Bounds on the factor by which a fast-growing function is multiplied at each step, in the limit.

/// Factors are counted in thousandths.
const ONE: u64 = 1000;
/// As a lower bound this is merely large. As an upper bound it is none at all.
const HUGE: u64 = u64::MAX;

/// The limit points of f(n + 1) / f(n) lie from `least` to `most`, and `least` is above 1.
#[derive(Clone, Copy)]
pub(super) struct Ratio {
    least: u64,
    most: u64,
}

impl Ratio {
    /// The factor tends to infinity, as that of n! does.
    pub const UNBOUNDED: Self = Self {
        least: HUGE,
        most: HUGE,
    };
    /// That of the Fibonacci numbers.
    pub const GOLDEN: Self = Self {
        least: 1618,
        most: 1619,
    };

    /// That of the powers of `base`, which is at least 2.
    pub fn of_powers(base: i128) -> Self {
        let factor = u64::try_from(base).map_or(HUGE, |base| base.saturating_mul(ONE));
        Self {
            least: factor,
            most: factor,
        }
    }

    /// Whether a function with the ratio `other` is in the end negligible beside one with this.
    pub fn outgrows(self, other: Self) -> bool {
        self.least > other.most
    }

    /// That of the sum of two functions of one sign, which lies between theirs.
    pub fn between(self, other: Self) -> Self {
        Self {
            least: self.least.min(other.least),
            most: self.most.max(other.most),
        }
    }

    /// That of a product. Each bound is rounded outwards.
    pub fn times(self, other: Self) -> Self {
        let least = u128::from(self.least) * u128::from(other.least) / u128::from(ONE);
        let most = (u128::from(self.most) * u128::from(other.most)).div_ceil(u128::from(ONE));
        Self {
            least: least.try_into().unwrap_or(HUGE),
            most: most.try_into().unwrap_or(HUGE),
        }
    }

    /// That of a power with a constant exponent of at least 1.
    pub fn power(self, exponent: i128) -> Self {
        // No factor is below the golden one, so by then both bounds are huge.
        let factors = exponent.min(128);
        (1..factors).fold(self, |power, _| power.times(self))
    }
}
