//! Definitions that last until the end of their group, and the bound on their expansion.

use hashbrown::HashMap;

use crate::base::{Error, Result};

pub(super) struct Scoped<V> {
    values: HashMap<String, V>,
    /// What each definition replaced.
    replaced: Vec<(String, Option<V>)>,
    /// For each open group, the length of `replaced` at its start.
    groups: Vec<usize>,
}

impl<V> Scoped<V> {
    pub fn new() -> Self {
        Self {
            values: HashMap::new(),
            replaced: Vec::new(),
            groups: Vec::new(),
        }
    }

    pub fn get(&self, name: &str) -> Option<&V> {
        self.values.get(name)
    }

    pub fn define(&mut self, name: &str, value: V) {
        let old = self.values.insert(name.to_owned(), value);
        self.replaced.push((name.to_owned(), old));
    }

    pub fn open(&mut self) {
        self.groups.push(self.replaced.len());
    }

    pub fn close(&mut self) {
        let Some(length) = self.groups.pop() else {
            return;
        };
        for (name, old) in self.replaced.drain(length..).rev() {
            match old {
                Some(value) => self.values.insert(name, value),
                None => self.values.remove(&name),
            };
        }
    }
}

/// How much text macros, loops or styles may still give, so that work stays in step with the file.
pub(super) struct Allowance(usize);

impl Allowance {
    pub fn new(file_bytes: usize, growth: usize) -> Self {
        const FOR_ANY_FILE: usize = 1 << 20;
        let for_this_file = file_bytes.saturating_mul(growth);
        Self(for_this_file.saturating_add(FOR_ANY_FILE))
    }

    pub fn spend(&mut self, amount: usize, at: usize) -> Result<()> {
        // Even an empty expansion costs something, so that no loop of them is endless.
        let cost = amount.saturating_add(1);
        self.0 = self.0.checked_sub(cost).ok_or_else(|| endless(at))?;
        Ok(())
    }
}

pub(super) fn endless(at: usize) -> Error {
    Error::at(at..at, "macros, loops or styles grow beyond the limit here")
        .help("see that none of them uses itself, or write the picture out")
}
