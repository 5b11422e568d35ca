//! What is left of the limits while a task runs.
//!
//! A task often makes attempts that may fail without ending it. Each gets a *share*: a budget with
//! a smaller limit of its own, whose steps are charged to the task too. So however many attempts
//! there are, together they never take more than the task's limit.

use std::cell::Cell;
use std::rc::Rc;

use super::Outside;
use super::width::{product, saturated};

/// Progress is reported once in this many states.
const STATES_PER_REPORT: usize = 1 << 16;

/// The limit that stopped an algorithm.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Exceeded {
    States(usize),
    Memory,
    Steps,
}

pub(crate) type Limited<T> = Result<T, Exceeded>;

/// A step is a few nanoseconds of work, and a cell is four bytes. Steps are used up, while states
/// and cells bound each thing that is built. A clone draws on the same steps.
#[derive(Clone)]
pub(crate) struct Budget {
    states: usize,
    cells: usize,
    account: Rc<Account>,
    outside: Outside,
}

struct Account {
    steps: Cell<u64>,
    /// The account that this one is a share of.
    parent: Option<Rc<Account>>,
}

impl Budget {
    pub(super) fn new(states: usize, cells: usize, steps: u64) -> Self {
        let account = Account {
            steps: Cell::new(steps),
            parent: None,
        };
        Self {
            states,
            cells,
            account: Rc::new(account),
            outside: Outside::default(),
        }
    }

    /// The same budget, which tells `outside` of its progress.
    pub fn watched_by(self, outside: &Outside) -> Self {
        Self {
            outside: outside.clone(),
            ..self
        }
    }

    /// A share of at most `steps` steps.
    pub fn share(&self, steps: u64) -> Self {
        self.attempt(self.states, steps)
    }

    /// A share that may also build no more than `states` states.
    pub fn attempt(&self, states: usize, steps: u64) -> Self {
        let account = Account {
            steps: Cell::new(steps),
            parent: Some(Rc::clone(&self.account)),
        };
        Self {
            states: states.min(self.states),
            cells: self.cells,
            account: Rc::new(account),
            outside: self.outside.clone(),
        }
    }

    /// At most `steps` steps, for a shortcut that must leave most of what is left to the sure way.
    pub fn spare(&self, steps: u64) -> u64 {
        steps.min(self.steps_left() / 4)
    }

    /// This budget's account, and those of all that it is a share of.
    #[inline]
    fn accounts(&self) -> impl Iterator<Item = &Account> {
        std::iter::successors(Some(&*self.account), |account| account.parent.as_deref())
    }

    #[inline]
    pub fn steps_left(&self) -> u64 {
        let balances = self.accounts().map(|account| account.steps.get());
        balances.fold(u64::MAX, u64::min)
    }

    /// Asking for more than is left takes what is left, and no more: the work is then not done, so
    /// a share that fails costs its parent only the share.
    #[inline]
    pub fn spend(&self, steps: usize) -> Limited<()> {
        self.take(steps as u64)
    }

    /// Spends the product of `factors`, which need not fit a `usize`.
    #[inline]
    pub fn spend_product<const N: usize>(&self, factors: [usize; N]) -> Limited<()> {
        self.take(product(factors))
    }

    #[inline]
    fn take(&self, wanted: u64) -> Limited<()> {
        let taken = wanted.min(self.steps_left());
        for account in self.accounts() {
            account.steps.set(account.steps.get() - taken);
        }
        if taken < wanted {
            return Err(Exceeded::Steps);
        }
        Ok(())
    }

    /// Checks the size of something being built.
    #[inline]
    pub fn hold(&self, states: usize, cells: usize) -> Limited<()> {
        if states % STATES_PER_REPORT == STATES_PER_REPORT - 1 {
            self.report("building states, up to the limit", states, self.states);
        }
        if states > self.states {
            return Err(Exceeded::States(self.states));
        }
        if cells > self.cells {
            return Err(Exceeded::Memory);
        }
        Ok(())
    }

    /// Checks a table with the product of `factors` as its cells, which need not fit a `usize`.
    #[inline]
    pub fn hold_product<const N: usize>(&self, factors: [usize; N]) -> Limited<()> {
        self.hold(0, saturated(product(factors)))
    }

    pub fn report(&self, task: &str, done: usize, total: usize) {
        self.outside.progress(task, done, total);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_share_is_charged_to_every_budget_above_it() {
        let task = Budget::new(10, 10, 100);
        let share = task.share(50);
        let inner = share.share(20);
        inner.spend(15).unwrap();
        let left = [&inner, &share, &task].map(Budget::steps_left);
        assert_eq!(left, [5, 35, 85]);
    }

    #[test]
    fn shares_together_cannot_outspend_their_parent() {
        let task = Budget::new(10, 10, 100);
        let [first, second] = [task.share(80), task.share(80)];
        assert_eq!(first.spend(70), Ok(()));
        assert_eq!(second.steps_left(), 30);
        assert_eq!(second.spend(31), Err(Exceeded::Steps));
        assert_eq!(task.steps_left(), 0);
    }

    #[test]
    fn a_share_that_fails_costs_no_more_than_itself() {
        let task = Budget::new(10, 10, 100);
        assert_eq!(task.share(10).spend(1_000_000), Err(Exceeded::Steps));
        assert_eq!(task.steps_left(), 90);
    }

    #[test]
    fn a_product_does_not_wrap_around() {
        let task = Budget::new(10, 10, 100);
        assert_eq!(task.spend_product([3, 4]), Ok(()));
        assert_eq!(task.steps_left(), 88);
        assert_eq!(task.hold_product([1 << 16; 4]), Err(Exceeded::Memory));
        assert_eq!(task.spend_product([1 << 16; 4]), Err(Exceeded::Steps));
    }

    #[test]
    fn an_attempt_never_gets_more_states_than_its_parent() {
        let task = Budget::new(10, 10, 100);
        assert_eq!(task.attempt(50, 1).hold(11, 0), Err(Exceeded::States(10)));
        assert_eq!(task.attempt(5, 1).hold(6, 0), Err(Exceeded::States(5)));
    }
}
