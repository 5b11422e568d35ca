//! What the library asks of the program in front of it: a command, a web page, or anything else.

use std::fmt;
use std::panic::AssertUnwindSafe;
use std::sync::Arc;

use super::Advice;

/// The program that uses the library. Every method has a default, so a front implements only what
/// it has to offer, and hands itself over with [`Options::with_front`](crate::Options::with_front).
///
/// The methods may be called from several threads at once.
pub trait Front: Send + Sync {
    /// Lays out a graph in Graphviz's DOT language, and gives an `<svg>` element. With `None`,
    /// nerode uses a layout of its own.
    fn draw(&self, dot: &str) -> Option<String> {
        let _ = dot;
        None
    }

    /// Hears what a long task is doing, how much of it is done, and how much there is.
    fn progress(&self, task: &str, done: usize, total: usize) {
        let _ = (task, done, total);
    }

    /// Puts advice in this front's own terms, such as the name of a flag or of a button. With
    /// `None`, nerode uses words that name no control.
    fn advise(&self, advice: Advice) -> Option<String> {
        let _ = advice;
        None
    }
}

/// The caller's [`Front`], or the defaults if there is none.
#[derive(Clone, Default)]
pub(crate) struct Outside(
    // The library keeps no state in a front, so a panic cannot leave any of ours half changed.
    Option<Arc<AssertUnwindSafe<Box<dyn Front>>>>,
);

impl Outside {
    pub fn new(front: impl Front + 'static) -> Self {
        Self(Some(Arc::new(AssertUnwindSafe(Box::new(front)))))
    }

    pub fn draw(&self, dot: impl FnOnce() -> String) -> Option<String> {
        self.0.as_ref()?.draw(&dot())
    }

    pub fn progress(&self, task: &str, done: usize, total: usize) {
        if let Some(front) = &self.0 {
            front.progress(task, done, total);
        }
    }

    pub fn words_for(&self, advice: Advice) -> String {
        let own = self.0.as_ref().and_then(|front| front.advise(advice));
        own.unwrap_or_else(|| advice.plain_words().to_owned())
    }
}

impl fmt::Debug for Outside {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str("Outside")
    }
}
