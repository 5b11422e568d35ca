//! Büchi's method. A symbol is one binary digit of each variable, and digits come least significant first.

use itertools::Itertools;

use super::{Formula, Linear, Var};
use crate::automata::{Dfa, Rows, Symbol};
use crate::base::{Budget, Exceeded, Limited};
use crate::minimize::{Minimal, canonical};

/// Each variable doubles the alphabet.
const MOST_TRACKS: usize = 10;

/// The solutions of a formula. Bit t of a symbol belongs to `vars[t]`, and `vars` is sorted.
///
/// Invariant: zeros at the end of a word, which are leading zeros of every number, never change whether it is accepted.
pub(super) struct Relation {
    vars: Vec<Var>,
    dfa: Minimal,
}

impl Relation {
    pub fn of(formula: &Formula, budget: &Budget) -> Limited<Self> {
        match formula {
            // A state is what is still to be added to the digits that have not been read.
            Formula::NonNegative(form) => Self::atom(
                form,
                form.constant(),
                |carry, sum| Some((carry + sum) >> 1),
                |carry| carry >= 0,
                budget,
            ),
            Formula::Zero(form) => {
                let step =
                    |carry: i128, sum: i128| ((carry + sum) % 2 == 0).then_some((carry + sum) / 2);
                Self::atom(form, form.constant(), step, |carry| carry == 0, budget)
            }
            Formula::Divides(modulus, form) => {
                let step = |(carry, modulus): (i128, i128), sum: i128| match (
                    (carry + sum) % modulus,
                    modulus % 2,
                ) {
                    (total, 0) => (total % 2 == 0).then_some((total / 2, modulus / 2)),
                    (total, _) => Some(((total + total % 2 * modulus) / 2, modulus)),
                };
                Self::atom(
                    form,
                    (form.constant(), *modulus),
                    step,
                    |(carry, _)| carry == 0,
                    budget,
                )
            }
            Formula::Not(inner) => {
                let Self { vars, dfa } = Self::of(inner, budget)?;
                Ok(Self {
                    vars,
                    dfa: dfa.not(budget)?,
                })
            }
            Formula::And(parts) => Self::join(parts, true, budget),
            Formula::Or(parts) => Self::join(parts, false, budget),
            Formula::Exists(var, body) => Self::of(body, budget)?.project(*var, budget),
        }
    }

    /// The machine that `step` defines, given for each symbol the sum of the coefficients whose digit is 1.
    fn atom<K: Copy + Eq + std::hash::Hash>(
        form: &Linear,
        start: K,
        step: impl Fn(K, i128) -> Option<K>,
        accepts: impl Fn(K) -> bool,
        budget: &Budget,
    ) -> Limited<Self> {
        let terms = form.terms();
        let sum = |symbol: Symbol| {
            (0..terms.len())
                .filter(|t| symbol >> t & 1 == 1)
                .map(|t| terms[t].1)
                .sum()
        };
        let symbols = alphabet_size(terms.len())?;
        let (dfa, _) = Dfa::explore(
            symbols,
            start,
            |&key, symbol| step(key, sum(symbol)),
            |&key| accepts(key),
            budget,
        )?;
        Ok(Self {
            vars: terms.iter().map(|term| term.0).collect(),
            dfa: canonical(&dfa, budget)?,
        })
    }

    fn join(parts: &[Formula], is_and: bool, budget: &Budget) -> Limited<Self> {
        let mut joined = Self {
            vars: Vec::new(),
            dfa: if is_and {
                Minimal::everything(1)
            } else {
                Minimal::nothing(1)
            },
        };
        // Small parts first: they often settle the whole.
        for part in parts.iter().sorted_by_cached_key(|part| part.size()) {
            let next = Self::of(part, budget)?;
            let vars: Vec<Var> = joined
                .vars
                .iter()
                .merge(&next.vars)
                .dedup()
                .copied()
                .collect();
            let (a, b) = (joined.over(&vars, budget)?, next.over(&vars, budget)?);
            let product = a.product(&b, |a, b| if is_and { a && b } else { a || b }, budget)?;
            joined = Self {
                vars,
                dfa: canonical(&product, budget)?,
            };
            if if is_and {
                joined.dfa.is_empty()
            } else {
                joined.dfa.is_everything()
            } {
                break;
            }
        }
        Ok(joined)
    }

    /// The DFA with a track for each of `vars`. It ignores the new ones.
    fn over(&self, vars: &[Var], budget: &Budget) -> Limited<Dfa> {
        if vars == self.vars {
            return Ok((*self.dfa).clone());
        }
        let symbols = alphabet_size(vars.len())?;
        budget.spend(2 * symbols * self.dfa.len())?;
        budget.hold(0, 2 * symbols * self.dfa.len())?;
        let tracks: Vec<usize> = vars
            .iter()
            .positions(|var| self.vars.contains(var))
            .collect();
        let narrow = |symbol: Symbol| {
            tracks
                .iter()
                .rev()
                .fold(0, |bits, track| bits << 1 | symbol >> track & 1)
        };
        let narrowed: Vec<Symbol> = (0..symbols as Symbol).map(narrow).collect();
        let mut rows = Rows::with_capacity(self.dfa.len(), 0);
        for state in self.dfa.states() {
            for (&old, symbol) in narrowed.iter().zip(0..) {
                self.dfa
                    .moves_on(state, old)
                    .iter()
                    .for_each(|step| rows.push(symbol, step.target));
            }
            rows.end_row(self.dfa.is_accepting(state));
        }
        Ok(rows.into_dfa(symbols))
    }

    /// ∃: forgets one track.
    fn project(mut self, var: Var, budget: &Budget) -> Limited<Self> {
        let Ok(track) = self.vars.binary_search(&var) else {
            return Ok(self);
        };
        self.vars.remove(track);
        let low = (1 << track) - 1;
        let forget = |symbol: Symbol| symbol & low | symbol >> 1 & !low;
        // The forgotten number may be the longest, so a state accepts if its digits alone can finish the word.
        let mut accepting: Vec<bool> = self
            .dfa
            .states()
            .map(|state| self.dfa.is_accepting(state))
            .collect();
        let mut pending: Vec<_> = self.dfa.accepting_states().collect();
        let incoming = self.dfa.reversed();
        while let Some(state) = pending.pop() {
            for step in [0, 1 << track]
                .into_iter()
                .flat_map(|symbol| incoming.moves_on(state, symbol))
            {
                if !std::mem::replace(&mut accepting[step.target as usize], true) {
                    pending.push(step.target);
                }
            }
        }
        let nfa = self
            .dfa
            .accepting_where(|state| accepting[state as usize])
            .relabelled(1 << self.vars.len(), forget);
        Ok(Self {
            vars: self.vars,
            dfa: canonical(&nfa, budget)?,
        })
    }

    /// A solution with the fewest digits. A number of more than 128 bits is given as the largest that fits.
    pub fn solution(&self) -> Option<Vec<(Var, u128)>> {
        let digits = self.dfa.shortest_word()?;
        let value = |track: usize| {
            digits.iter().rev().fold(0u128, |value, symbol| {
                value.saturating_mul(2) | u128::from(symbol >> track & 1)
            })
        };
        Some(
            self.vars
                .iter()
                .enumerate()
                .map(|(track, &var)| (var, value(track)))
                .collect(),
        )
    }
}

fn alphabet_size(tracks: usize) -> Limited<usize> {
    if tracks <= MOST_TRACKS {
        Ok(1 << tracks)
    } else {
        Err(Exceeded::Steps)
    }
}
