//! Linear conditions on a numeral and on powers of its base, such as `val(w) = 3·4ᵏ + 1`. They are
//! decided exactly, by Büchi's method.
//!
//! The numeral and each quantified number get a *track* of digits, and all tracks are read together
//! from the least significant digit. For a variable k that stands in an exponent, the track holds
//! the power. Each atom is then a finite machine, and quantifying erases a track.

use itertools::Itertools;

use crate::automata::{DEAD, Dfa, Nfa, StateId, Symbol};
use crate::base::{Budget, Limited};
use crate::minimize::{Minimal, canonical};
use crate::notation::setbuilder::{Binary, Condition, Num, Pattern, Var};
use crate::presburger::{Formula, Linear};

/// The most combinations of digits that the tracks may have.
const MOST_SYMBOLS: usize = 2000;
/// The greatest g for which a constant is recognized as the g-th power of a base.
const LARGEST_GROUP: u32 = 62;
/// In a formula, variable t is the number on track t, and `EXPONENT + t` is its exponent.
const EXPONENT: Var = 1 << 10;
/// Charged for each condition that is turned into a formula.
const STEPS_PER_CONDITION: usize = 1000;

#[derive(Clone, Copy, PartialEq)]
enum Track {
    Number,
    /// Bᵍᵏ for the base B and some k: a 1 after zeros in groups of g.
    Power {
        group: i128,
    },
}

pub(super) struct PowerCondition<'a> {
    pub numeral: &'a Pattern,
    /// The digit that each letter is.
    digits: &'a [Option<u32>],
    base: u32,
    /// The numeral's track, and then one for each variable.
    tracks: Vec<Track>,
    formula: Formula,
}

impl<'a> PowerCondition<'a> {
    /// That some values of `vars` meet all of `conditions`, if those are of this kind.
    pub fn recognize(vars: &[Var], conditions: &[&'a Condition], budget: &Budget) -> Option<Self> {
        let value = only_numeral(conditions)?;
        let Num::Value { digits, base, of } = value else {
            return None;
        };
        if *base < 2 || vars.iter().any(|var| of.vars() >> var & 1 == 1) {
            return None;
        }
        let mut reader = Reader {
            vars,
            value,
            base: *base,
            tracks: vec![Track::Number; 1 + vars.len()],
            budget,
        };
        // The first reading finds which variables are exponents, and the second relies on that.
        reader.all(conditions)?;
        let formula = reader.all(conditions)?;
        let condition = Self {
            numeral: of,
            digits,
            base: *base,
            tracks: reader.tracks,
            formula,
        };
        let has_power = condition.tracks.iter().any(|&track| track != Track::Number);
        (has_power && condition.symbols() <= MOST_SYMBOLS).then_some(condition)
    }

    /// Exactly the words that are such numerals, unless an atom is no finite machine.
    pub fn solutions(&self, budget: &Budget) -> Limited<Option<Minimal>> {
        let Some(mut columns) = self.columns(&self.formula, budget)? else {
            return Ok(None);
        };
        for (at, &track) in self.tracks.iter().enumerate() {
            if let Track::Power { group } = track {
                columns = columns.and(&self.is_power(at, group, budget)?, budget)?;
            }
        }
        let own_digit = |symbol| symbol % self.base;
        let padded = columns.reversed().relabelled(self.base as usize, own_digit);
        // The other numbers may be longer than the numeral, which then needs leading zeros.
        let numerals = canonical(&padded.starting_at(after_zeros(&padded)), budget)?;
        let step = |&state: &StateId, letter: Symbol| {
            let next = numerals.step(state, self.digits[letter as usize]?);
            (next != DEAD).then_some(next)
        };
        let accepts = |&state: &StateId| numerals.is_accepting(state);
        let (words, _) = Dfa::explore(self.digits.len(), numerals.start(), step, accepts, budget)?;
        canonical(&words, budget).map(Some)
    }

    fn radix(&self, track: Track) -> usize {
        match track {
            Track::Number => self.base as usize,
            Track::Power { .. } => 2,
        }
    }

    /// How many combinations of digits the first `count` tracks have.
    fn combinations(&self, count: usize) -> usize {
        let radices = self.tracks[..count].iter().map(|&track| self.radix(track));
        radices.fold(1, usize::saturating_mul)
    }

    fn symbols(&self) -> usize {
        self.combinations(self.tracks.len())
    }

    fn digit(&self, symbol: Symbol, at: usize) -> i128 {
        (symbol as usize / self.combinations(at) % self.radix(self.tracks[at])) as i128
    }

    fn machine(
        &self,
        start: [i128; 2],
        step: impl Fn([i128; 2], Symbol) -> Option<[i128; 2]>,
        accepts: impl Fn([i128; 2]) -> bool,
        budget: &Budget,
    ) -> Limited<Minimal> {
        let charged_step = |&state: &[i128; 2], symbol| {
            // If this empties the budget, exploring stops at its own next charge.
            let _ = budget.spend(20 * self.tracks.len());
            step(state, symbol)
        };
        let accepts = |&state: &[i128; 2]| accepts(state);
        let (dfa, _) = Dfa::explore(self.symbols(), start, charged_step, accepts, budget)?;
        canonical(&dfa, budget)
    }

    fn is_power(&self, at: usize, group: i128, budget: &Budget) -> Limited<Minimal> {
        let step = |[ones, zeros]: [i128; 2], symbol| match (ones, self.digit(symbol, at)) {
            (0, 0) => Some([0, (zeros + 1) % group]),
            (0, _) if zeros == 0 => Some([1, 0]),
            (1, 0) => Some([1, 0]),
            _ => None,
        };
        self.machine([0, 0], step, |[ones, _]| ones == 1, budget)
    }

    /// The rows of digits that meet `formula`, among those whose powers are powers.
    fn columns(&self, formula: &Formula, budget: &Budget) -> Limited<Option<Minimal>> {
        match formula {
            Formula::Not(inner) => {
                let inner = self.columns(inner, budget)?;
                inner.map(|inner| inner.not(budget)).transpose()
            }
            Formula::And(parts) | Formula::Or(parts) => {
                let is_conjunction = matches!(formula, Formula::And(_));
                let mut joined = match formula {
                    Formula::And(_) => Minimal::everything(self.symbols()),
                    _ => Minimal::nothing(self.symbols()),
                };
                for part in parts {
                    let Some(part) = self.columns(part, budget)? else {
                        return Ok(None);
                    };
                    joined = if is_conjunction {
                        joined.and(&part, budget)?
                    } else {
                        joined.or(&part, budget)?
                    };
                }
                Ok(Some(joined))
            }
            Formula::Zero(form) | Formula::NonNegative(form) | Formula::Divides(_, form) => {
                if form.terms().iter().all(|&(var, _)| var < EXPONENT) {
                    self.on_numbers(formula, form, budget).map(Some)
                } else {
                    self.on_exponents(formula, form, budget)
                }
            }
            Formula::Exists(..) => Ok(None),
        }
    }

    /// A comparison is schoolbook addition, whose carry begins as the constant. A divisibility
    /// keeps the remainders of the sum and of the place value.
    fn on_numbers(&self, atom: &Formula, form: &Linear, budget: &Budget) -> Limited<Minimal> {
        let base = i128::from(self.base);
        let step = |[sum, place]: [i128; 2], symbol| {
            let terms = form.terms().iter();
            let column: i128 = terms
                .map(|&(at, times)| times * self.digit(symbol, at))
                .sum();
            match atom {
                Formula::Divides(modulus, _) => {
                    Some([(sum + place * column) % modulus, place * base % modulus])
                }
                Formula::Zero(_) if (sum + column) % base != 0 => None,
                _ => Some([(sum + column).div_euclid(base), place]),
            }
        };
        let accepts = |[sum, _]: [i128; 2]| holds(atom, sum, 1);
        self.machine([form.constant(), 1], step, accepts, budget)
    }

    /// An exponent is the number of zeros before its track's 1, over the group. If the atom is about
    /// one exponent, or the difference of two, the sum of those zeros moves one way only. So once it
    /// has passed 0, it is enough to keep its sign.
    fn on_exponents(
        &self,
        atom: &Formula,
        form: &Linear,
        budget: &Budget,
    ) -> Limited<Option<Minimal>> {
        let mut groups = Vec::new();
        for &(var, _) in form.terms() {
            match var.checked_sub(EXPONENT).map(|at| self.tracks[at]) {
                Some(Track::Power { group }) => groups.push(group),
                _ => return Ok(None),
            }
        }
        let is_one_way = match form.terms() {
            [(_, first), (_, second)] => first + second == 0,
            terms => terms.len() == 1,
        };
        let Some(&group) = groups.iter().all_equal_value().ok().filter(|_| is_one_way) else {
            return Ok(None);
        };
        let start = form.constant() * group;
        let step = |[mut sum, mut ended]: [i128; 2], symbol| {
            for (term, &(var, times)) in form.terms().iter().enumerate() {
                ended |= self.digit(symbol, var - EXPONENT) << term;
                if ended >> term & 1 == 0 {
                    sum += times;
                }
            }
            Some(match atom {
                Formula::Divides(modulus, _) => [sum % (modulus * group), ended],
                _ => [sum.clamp(-start.abs() - 1, start.abs() + 1), ended],
            })
        };
        let accepts = |[sum, _]: [i128; 2]| holds(atom, sum, group);
        self.machine([start, 0], step, accepts, budget).map(Some)
    }
}

/// Whether `atom` holds when its form is `sum / scale`.
fn holds(atom: &Formula, sum: i128, scale: i128) -> bool {
    match atom {
        Formula::Divides(modulus, _) => sum % (modulus * scale) == 0,
        Formula::NonNegative(_) => sum >= 0,
        _ => sum == 0,
    }
}

/// The states that zeros alone lead to.
fn after_zeros(nfa: &Nfa) -> Vec<StateId> {
    let mut is_reached = vec![false; nfa.len()];
    let mut pending = nfa.starts().to_vec();
    while let Some(state) = pending.pop() {
        if !std::mem::replace(&mut is_reached[state as usize], true) {
            pending.extend(nfa.moves_on(state, 0).iter().map(|step| step.target));
        }
    }
    nfa.states().filter(|&at| is_reached[at as usize]).collect()
}

/// The one `val` in `conditions`, if they surely fail on a word that is not a numeral.
fn only_numeral<'a>(conditions: &[&'a Condition]) -> Option<&'a Num> {
    let mut values = Vec::new();
    let mut needs_digits = false;
    for condition in conditions {
        condition.visit(&mut |num| {
            if let Num::Value { digits, .. } = num {
                values.push(num);
                // A test fails where a number has no value, but its negation does not.
                needs_digits |= matches!(condition, Condition::Test(_)) || !digits.contains(&None);
            }
        });
    }
    let value = values.into_iter().all_equal_value().ok()?;
    needs_digits.then_some(value)
}

/// Turns conditions into a formula about tracks.
struct Reader<'a> {
    vars: &'a [Var],
    value: &'a Num,
    base: u32,
    tracks: Vec<Track>,
    budget: &'a Budget,
}

impl Reader<'_> {
    fn all(&mut self, conditions: &[&Condition]) -> Option<Formula> {
        let parts = conditions.iter().map(|part| self.formula(part));
        parts.collect::<Option<Vec<_>>>().map(Formula::all)
    }

    fn formula(&mut self, condition: &Condition) -> Option<Formula> {
        self.budget.spend(STEPS_PER_CONDITION).ok()?;
        match condition {
            Condition::Not(inner) => Some(!self.formula(inner)?),
            Condition::And(_) => self.all(&condition.conjuncts()),
            Condition::Or(parts) => {
                let parts = parts.iter().map(|part| self.formula(part));
                parts.collect::<Option<Vec<_>>>().map(Formula::any)
            }
            Condition::Test(test) => match test.cases() {
                Some(cases) => self.formula(&cases),
                None => test.formula(&mut |leaf| self.leaf(leaf)),
            },
            _ => None,
        }
    }

    fn track_of(&self, var: Var) -> Option<usize> {
        Some(1 + self.vars.iter().position(|&known| known == var)?)
    }

    fn leaf(&mut self, leaf: &Num) -> Option<Linear> {
        match leaf {
            _ if leaf == self.value => Some(Linear::var(0)),
            Num::Var(var) => {
                let at = self.track_of(*var)?;
                Some(match self.tracks[at] {
                    Track::Number => Linear::var(at),
                    Track::Power { .. } => Linear::var(EXPONENT + at),
                })
            }
            Num::Binary(Binary::Power, base, exponent) => self.power(base.as_constant()?, exponent),
            _ => None,
        }
    }

    /// bᵃᵏ⁺ᶜ is bᶜ times the power on the track of k, if that holds the powers of bᵃ.
    fn power(&mut self, base: i64, exponent: &Num) -> Option<Linear> {
        let is_group = |&group: &u32| i64::from(self.base).checked_pow(group) == Some(base);
        let group = (1..=LARGEST_GROUP).find(is_group)?;
        let exponent = exponent.linear(&mut |leaf| match leaf {
            Num::Var(var) => self.track_of(*var).map(Linear::var),
            _ => None,
        })?;
        let &[(at, times @ 1..)] = exponent.terms() else {
            return None;
        };
        let factor = base.checked_pow(u32::try_from(exponent.constant()).ok()?)?;
        let track = Track::Power {
            group: i128::from(group) * times,
        };
        if ![Track::Number, track].contains(&self.tracks[at]) {
            return None;
        }
        self.tracks[at] = track;
        Some(Linear::var(at) * i128::from(factor))
    }
}
