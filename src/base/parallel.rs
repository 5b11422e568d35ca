//! Work on all cores, with the `parallel` feature. Without it the same work is done in order, and
//! gives the same results.

#[cfg(feature = "parallel")]
pub(crate) use on_all_cores::*;
#[cfg(not(feature = "parallel"))]
pub(crate) use on_one_core::*;

use super::limits::STACK_BYTES;

#[cfg(feature = "parallel")]
mod on_all_cores {
    pub(crate) use rayon::join;
    use rayon::prelude::*;

    pub(crate) fn map<T: Send, U: Send>(items: Vec<T>, work: impl Fn(T) -> U + Sync) -> Vec<U> {
        items.into_par_iter().map(&work).collect()
    }

    /// Like [`map`], on stacks that are deep enough for the readers of files.
    pub(crate) fn map_deeply<T: Send, U: Send>(
        items: Vec<T>,
        work: impl Fn(T) -> U + Sync + Send,
    ) -> Vec<U> {
        let pool = rayon::ThreadPoolBuilder::new().stack_size(super::STACK_BYTES);
        match pool.build() {
            Ok(pool) => pool.install(|| map(items, work)),
            Err(_) => items.into_iter().map(work).collect(),
        }
    }
}

#[cfg(not(feature = "parallel"))]
mod on_one_core {
    pub(crate) fn join<A, B>(first: impl FnOnce() -> A, second: impl FnOnce() -> B) -> (A, B) {
        (first(), second())
    }

    pub(crate) fn map<T, U>(items: Vec<T>, work: impl Fn(T) -> U) -> Vec<U> {
        items.into_iter().map(work).collect()
    }

    /// Like [`map`], on a stack that is deep enough for the readers of files.
    pub(crate) fn map_deeply<T: Send, U: Send>(
        mut items: Vec<T>,
        work: impl Fn(T) -> U + Sync + Send,
    ) -> Vec<U> {
        let mut run = || map(std::mem::take(&mut items), &work);
        let on_thread = std::thread::scope(|scope| {
            let thread = std::thread::Builder::new().stack_size(super::STACK_BYTES);
            let running = thread.spawn_scoped(scope, &mut run).ok()?;
            Some(running.join())
        });
        match on_thread {
            Some(Ok(results)) => results,
            Some(Err(panic)) => std::panic::resume_unwind(panic),
            // WebAssembly has no threads.
            None => run(),
        }
    }
}
