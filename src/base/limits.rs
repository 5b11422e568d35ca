//! Limits. They count bytes, states and steps, never seconds, so that an input gets the same
//! answer on every machine. `docs/limits.md` lists them for users.

use super::Budget;

/// Brackets, operators, lists or elements inside one another. Recursion is only ever this deep.
pub(crate) const NESTING: usize = 200;
/// The stack of a thread that reads files. At that depth, readers need more than the default.
pub(crate) const STACK_BYTES: usize = 16 << 20;
/// The length up to which classes are listed.
pub(crate) const MAX_LEN: usize = 100_000;
/// Symbols in a regex once its counts are multiplied out.
pub(crate) const REGEX_SIZE: u64 = 4_000_000;
/// Symbols in one range such as `[a-z]`.
pub(crate) const RANGE: usize = 10_000;
/// Bits in a number that a set-builder computes.
pub(crate) const NUMBER_BITS: u64 = 1 << 16;
/// Characters in a set-builder.
pub(crate) const SET_BUILDER_SIZE: usize = 4_000;
/// Symbols in a word that a pattern spells.
pub(crate) const WORD_LENGTH: usize = 1_000_000;

/// The steps and the cells of memory that a task may take, for each state that it may build.
const STEPS_PER_STATE: u64 = 500;
const CELLS_PER_STATE: usize = 30;
/// The cells that one allocation can hold. It binds only where `usize` has 32 bits.
const MOST_ALLOCATED: usize = isize::MAX as usize / size_of::<u32>();
/// The cells that a table's offsets can number.
const MOST_NUMBERED: usize = u32::MAX as usize;

/// How large an input and its automata may be.
///
/// ```
/// use nerode::{Language, Limits};
///
/// let blow_up = Language::regex("(a|b)*a(a|b){20}")?.with_limits(Limits::default().with_max_states(1000));
/// assert!(blow_up.minimize().is_err_and(|error| error.is_undecided()));
/// # Ok::<(), nerode::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Limits {
    pub(crate) states: usize,
    pub(crate) file_bytes: usize,
}

impl Default for Limits {
    fn default() -> Self {
        Self {
            states: 5_000_000,
            file_bytes: 256 << 20,
        }
    }
}

impl Limits {
    /// The most states that a construction may build, up to 250 million. The limits on steps and memory grow with it.
    #[must_use]
    pub fn with_max_states(self, states: usize) -> Self {
        // Offsets into the table of transitions are 32 bits wide.
        Self {
            states: states.min(250_000_000),
            ..self
        }
    }

    /// The most bytes in an AT&T or Mata file, up to 4 GiB. Other formats take more memory, and get a sixteenth of it.
    #[must_use]
    pub fn with_max_file_bytes(self, bytes: usize) -> Self {
        Self {
            file_bytes: bytes.min(u32::MAX as usize),
            ..self
        }
    }

    /// The most bytes in a format that is read into a tree.
    pub(crate) fn tree_bytes(&self) -> usize {
        (self.file_bytes / 16).max(self.file_bytes.min(1 << 20))
    }

    pub(crate) fn budget(&self) -> Budget {
        // A low limit on states should be reported as that, and not as a lack of steps.
        let scale = self.states.max(20_000);
        let cells = CELLS_PER_STATE.saturating_mul(scale);
        let cells = cells.min(MOST_ALLOCATED).min(MOST_NUMBERED);
        Budget::new(self.states, cells, STEPS_PER_STATE * scale as u64)
    }
}
