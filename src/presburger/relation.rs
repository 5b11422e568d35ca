//! Büchi's method ("Weak second-order arithmetic and finite automata", 1960), with the automata for
//! atoms of Boudet and Comon ("Diophantine equations, Presburger arithmetic and finite automata",
//! 1996).
//!
//! A symbol is one binary digit of each variable, and digits come least significant first. The
//! digits of one variable are its *track*. An atom's state is a *carry*: the number such that the
//! atom holds just if it holds of the digits not yet read, with the carry for its constant.

use itertools::Itertools;

use super::formula::{Connective, Formula};
use super::linear::{Linear, Var};
use crate::automata::{Dfa, Rows, StateId, Symbol};
use crate::base::{Budget, Exceeded, Limited};
use crate::minimize::{Minimal, canonical};

/// Each variable doubles the alphabet.
const MOST_TRACKS: usize = 10;

/// The solutions of a formula. Bit t of a symbol belongs to `vars[t]`, and `vars` is sorted.
///
/// Invariant: zeros at the end of a word, which are leading zeros of every number, never change
/// whether it is accepted. So complementing the DFA negates the formula.
pub(super) struct Relation {
    vars: Vec<Var>,
    dfa: Minimal,
}

/// The state of a divisibility, whose modulus changes too.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Congruence {
    carry: i128,
    modulus: i128,
}

impl Congruence {
    /// With t for the carry plus `sum`, m | 2r + t is turned into a claim about r, the unread rest.
    fn step(self, sum: i128) -> Option<Self> {
        let Self { carry, modulus } = self;
        let total = (carry + sum) % modulus;
        if modulus % 2 == 0 {
            // An even number divides only even ones, and then both can be halved.
            return (total % 2 == 0).then_some(Self {
                carry: total / 2,
                modulus: modulus / 2,
            });
        }
        // Adding an odd modulus makes an odd total even, and it divides 2x just if it divides x.
        let even_total = total + total % 2 * modulus;
        Some(Self {
            carry: even_total / 2,
            modulus,
        })
    }
}

impl Relation {
    pub fn of(formula: &Formula, budget: &Budget) -> Limited<Self> {
        match formula {
            Formula::NonNegative(form) => {
                // The shift rounds down, which is exact: 2r + t ≥ 0 just if r + ⌊t/2⌋ ≥ 0.
                let step = |carry: i128, sum: i128| Some((carry + sum) >> 1);
                Self::atom(form, form.constant(), step, |carry| carry >= 0, budget)
            }
            Formula::Zero(form) => {
                let step = |carry: i128, sum: i128| {
                    let total = carry + sum;
                    (total % 2 == 0).then_some(total / 2)
                };
                Self::atom(form, form.constant(), step, |carry| carry == 0, budget)
            }
            Formula::Divides(modulus, form) => {
                let start = Congruence {
                    carry: form.constant(),
                    modulus: *modulus,
                };
                let accepts = |state: Congruence| state.carry == 0;
                Self::atom(form, start, Congruence::step, accepts, budget)
            }
            Formula::Not(inner) => {
                let Self { vars, dfa } = Self::of(inner, budget)?;
                let dfa = dfa.not(budget)?;
                Ok(Self { vars, dfa })
            }
            Formula::And(parts) => Self::join(Connective::And, parts, budget),
            Formula::Or(parts) => Self::join(Connective::Or, parts, budget),
            Formula::Exists(var, body) => Self::of(body, budget)?.project(*var, budget),
        }
    }

    /// The machine that `step` defines, given for each symbol the sum of the coefficients whose
    /// digit is 1.
    fn atom<K: Copy + Eq + std::hash::Hash>(
        form: &Linear,
        start: K,
        step: impl Fn(K, i128) -> Option<K>,
        accepts: impl Fn(K) -> bool,
        budget: &Budget,
    ) -> Limited<Self> {
        let vars: Vec<Var> = form.terms().iter().map(|&(var, _)| var).collect();
        let symbols = alphabet_size(vars.len())?;
        let (dfa, _) = Dfa::explore(
            symbols,
            start,
            |&state, symbol| step(state, sum_at(form, symbol)),
            |&state| accepts(state),
            budget,
        )?;
        let dfa = canonical(&dfa, budget)?;
        Ok(Self { vars, dfa })
    }

    fn join(connective: Connective, parts: &[Formula], budget: &Budget) -> Limited<Self> {
        // With no tracks there is one symbol.
        let neutral = match connective {
            Connective::And => Minimal::everything(1),
            Connective::Or => Minimal::nothing(1),
        };
        let mut joined = Self {
            vars: Vec::new(),
            dfa: neutral,
        };
        // Small parts first: they often settle the whole.
        for part in parts.iter().sorted_by_cached_key(|part| part.size()) {
            joined = joined.product(connective, &Self::of(part, budget)?, budget)?;
            let is_settled = match connective {
                Connective::And => joined.dfa.is_empty(),
                Connective::Or => joined.dfa.is_everything(),
            };
            if is_settled {
                break;
            }
        }
        Ok(joined)
    }

    fn product(&self, connective: Connective, other: &Self, budget: &Budget) -> Limited<Self> {
        let all_vars = self.vars.iter().merge(&other.vars);
        let vars: Vec<Var> = all_vars.dedup().copied().collect();
        let left = self.over(&vars, budget)?;
        let right = other.over(&vars, budget)?;
        let accepts = |in_left: bool, in_right: bool| match connective {
            Connective::And => in_left && in_right,
            Connective::Or => in_left || in_right,
        };
        let product = left.product(&right, accepts, budget)?;
        let dfa = canonical(&product, budget)?;
        Ok(Self { vars, dfa })
    }

    /// The DFA with a track for each of `vars`, which include its own. It ignores the new ones.
    fn over(&self, vars: &[Var], budget: &Budget) -> Limited<Dfa> {
        if vars == self.vars {
            return Ok(Dfa::clone(&self.dfa));
        }
        let symbols = alphabet_size(vars.len())?;
        // A move is two cells: its symbol and its target.
        let cells = self.dfa.len().saturating_mul(2 * symbols);
        budget.spend(cells)?;
        budget.hold(0, cells)?;
        let is_own = |var: &Var| self.vars.contains(var);
        let own_tracks: Vec<usize> = vars.iter().positions(is_own).collect();
        let own_symbols: Vec<Symbol> = (0..symbols as Symbol)
            .map(|symbol| keep_tracks(symbol, &own_tracks))
            .collect();
        let mut rows = Rows::with_capacity(self.dfa.len(), 0);
        for state in self.dfa.states() {
            for (&own_symbol, symbol) in own_symbols.iter().zip(0..) {
                for step in self.dfa.moves_on(state, own_symbol) {
                    rows.push(symbol, step.target);
                }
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
        // The forgotten number may be the longest, so a state accepts if its digits alone can
        // finish the word. That restores the invariant.
        let can_finish = self.can_finish_on(track);
        let padded = self.dfa.accepting_where(|state| can_finish[state as usize]);
        let symbols = 1 << self.vars.len();
        let nfa = padded.relabelled(symbols, |symbol| drop_track(symbol, track));
        Ok(Self {
            vars: self.vars,
            dfa: canonical(&nfa, budget)?,
        })
    }

    /// For each state, whether it accepts some word that is 0 on all tracks but `track`.
    fn can_finish_on(&self, track: usize) -> Vec<bool> {
        let is_accepting = |state: StateId| self.dfa.is_accepting(state);
        let mut can_finish: Vec<bool> = self.dfa.states().map(is_accepting).collect();
        let mut pending: Vec<StateId> = self.dfa.accepting_states().collect();
        let incoming = self.dfa.reversed();
        while let Some(state) = pending.pop() {
            for symbol in [0, 1 << track] {
                for step in incoming.moves_on(state, symbol) {
                    let source = step.target;
                    if !can_finish[source as usize] {
                        can_finish[source as usize] = true;
                        pending.push(source);
                    }
                }
            }
        }
        can_finish
    }

    pub fn is_empty(&self) -> bool {
        self.dfa.is_empty()
    }

    /// A solution with the fewest digits, if there is one whose numbers fit in 128 bits.
    pub fn solution(&self) -> Option<Vec<(Var, u128)>> {
        let word = self.dfa.shortest_word()?;
        let mut values = Vec::new();
        for (track, &var) in self.vars.iter().enumerate() {
            let mut value: u128 = 0;
            for &symbol in word.iter().rev() {
                value = value.checked_mul(2)? | u128::from(digit(symbol, track));
            }
            values.push((var, value));
        }
        Some(values)
    }
}

/// Too many tracks count as running out of steps: a failed attempt, and never an answer.
fn alphabet_size(tracks: usize) -> Limited<usize> {
    if tracks <= MOST_TRACKS {
        Ok(1 << tracks)
    } else {
        Err(Exceeded::Steps)
    }
}

fn digit(symbol: Symbol, track: usize) -> Symbol {
    (symbol >> track) & 1
}

/// The sum of the coefficients of `form` whose digit in `symbol` is 1.
fn sum_at(form: &Linear, symbol: Symbol) -> i128 {
    let mut sum = 0;
    for (track, coefficient) in form.coefficients().enumerate() {
        if digit(symbol, track) == 1 {
            sum += coefficient;
        }
    }
    sum
}

/// The symbol that has only the digits of `symbol` on `tracks`.
fn keep_tracks(symbol: Symbol, tracks: &[usize]) -> Symbol {
    let mut kept = 0;
    for (new_track, &track) in tracks.iter().enumerate() {
        kept |= digit(symbol, track) << new_track;
    }
    kept
}

/// `symbol` without its digit on `track`. The higher tracks move down by one.
fn drop_track(symbol: Symbol, track: usize) -> Symbol {
    let lower_tracks = (1 << track) - 1;
    (symbol & lower_tracks) | ((symbol >> 1) & !lower_tracks)
}
