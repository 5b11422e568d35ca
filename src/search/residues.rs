//! Solving for a family in a language with congruences, whose members are too rare to hit blindly.
//!
//! The exponents of a row of blocks are taken to be *base* + n · *stride* · *direction*. The stride
//! is a multiple of every modulus, so the congruences say the same for each n. The solver finds a
//! base that meets them, and then a direction in which the two halves of the row must keep step.

use std::cell::RefCell;

use itertools::{Itertools, iproduct};
use num_integer::Integer;

use super::congruences::solve_by_residues;
use crate::automata::Symbol;
use crate::base::{Budget, Limited};
use crate::evidence::Family;
use crate::notation::Predicate;
use crate::notation::setbuilder::{Binary, Num, Pattern, Piece, Set, SetBuilder, Test};
use crate::presburger::{Formula, Linear};
use crate::proof::{Certificate, Proof, Side, check, row_formula};

/// Each block is a variable for the solver, and so doubles the alphabet of its automata.
const MOST_BLOCKS: usize = 5;
/// How many of a definition's sets lend their patterns.
const MOST_SETS: usize = 8;
/// No period, constant or solved number is larger, so a product of two cannot overflow.
const LARGEST: i64 = 1 << 30;
/// The most steps for finding one direction, or for checking one claim.
const SMALL_TASK: u64 = 2_000_000;

/// A family whose exponents keep their remainders, and its proof.
pub(crate) fn periodic_family(predicate: &Predicate, budget: &Budget) -> Option<(Family, Proof)> {
    let Predicate::SetBuilder(builder) = predicate else {
        return None;
    };
    let period = common_period(builder).filter(|&period| period > 1)?;
    let threshold = threshold(builder);
    rows(builder).iter().find_map(|row| {
        let search = Search {
            predicate,
            builder,
            row,
            blocks: row.0.iter().filter(|piece| is_block(piece)).count(),
            period,
            threshold,
            budget,
        };
        search.family()
    })
}

struct Search<'a> {
    predicate: &'a Predicate,
    builder: &'a SetBuilder,
    /// Its block k has variable k as the exponent.
    row: &'a Pattern,
    blocks: usize,
    period: i64,
    /// A count beyond the language's constants.
    threshold: i64,
    budget: &'a Budget,
}

/// Exponents at which the row is on `side`.
struct Base {
    exponents: Vec<i64>,
    side: Side,
}

impl Search<'_> {
    /// Any member will mostly do as the base. An inequation such as m ≠ n needs a word on its
    /// edge, and so does a union whose least member lies in a regular part.
    fn family(&self) -> Option<(Family, Proof)> {
        let edges = iproduct!([Side::Outside, Side::Inside], 0..self.blocks);
        let edges = edges.map(|(side, block)| self.base_on_edge(side, block));
        let mut bases = std::iter::once(self.member()).chain(edges).flatten();
        bases.find_map(|base| self.family_from(&base))
    }

    fn member(&self) -> Option<Base> {
        let side = Side::Inside;
        let is_member = self.lies(side, &self.unknowns()).ok()?;
        let exponents = self.solution(&is_member, self.budget)?;
        Some(Base { exponents, side })
    }

    /// A word on `side` in which `block` is long, and which one more period of it takes across.
    fn base_on_edge(&self, side: Side, block: usize) -> Option<Base> {
        let here = self.unknowns();
        let mut further = here.clone();
        further[block] = Linear::var(block) + i128::from(self.period);
        let is_long = Formula::at_least(Linear::var(block), i128::from(self.threshold));
        let crosses = self.lies(side, &here).ok()? & self.lies(side.other(), &further).ok()?;
        let exponents = self.solution(&(crosses & is_long), self.budget)?;
        Some(Base { exponents, side })
    }

    /// The period itself gives the plainest family. A long stride also outruns the thresholds, and
    /// the slack that the base has in an inequality.
    fn family_from(&self, base: &Base) -> Option<(Family, Proof)> {
        let size = base.exponents.iter().sum::<i64>() + self.threshold;
        let slack = size.saturating_mul(self.threshold).min(LARGEST);
        let long_stride = (slack / self.period + 1) * self.period;
        iproduct!([self.period, long_stride], 1..self.blocks).find_map(|(stride, cut)| {
            let direction = self.direction(base, stride, cut)?;
            let growth = direction.iter().map(|part| part * stride).collect_vec();
            self.prove(base, &growth, cut)
        })
    }

    /// A direction in which the word stays on its side while the blocks before `cut` keep step with
    /// the others, and crosses over when one half is a stride ahead.
    fn direction(&self, base: &Base, stride: i64, cut: usize) -> Option<Vec<i64>> {
        let after = |in_prefix: i64, in_suffix: i64, side: Side| {
            let exponent = |(block, &start): (usize, &i64)| {
                let strides = if block < cut { in_prefix } else { in_suffix };
                Linear::var(block) * i128::from(strides * stride) + i128::from(start)
            };
            let exponents = base.exponents.iter().enumerate().map(exponent);
            self.lies(side, &exponents.collect_vec()).ok()
        };
        let stays = after(1, 1, base.side)? & after(2, 2, base.side)?;
        let crosses = after(2, 1, base.side.other())? | after(1, 2, base.side.other())?;
        self.solution(&(stays & crosses), &self.budget.share(SMALL_TASK))
    }

    /// Puts each claim about the row, cut before block `cut`, to the checker.
    fn prove(&self, base: &Base, growth: &[i64], cut: usize) -> Option<(Family, Proof)> {
        let mut prefix = Pattern::default();
        let mut suffix = Pattern::default();
        let mut block = 0;
        for piece in &self.row.0 {
            let half = if block < cut {
                &mut prefix
            } else {
                &mut suffix
            };
            let Piece::Power(body, _) = piece else {
                half.0.push(piece.clone());
                continue;
            };
            let exponent = Num::affine(growth[block], base.exponents[block]);
            if exponent.as_constant() != Some(0) {
                half.0.push(Piece::Power(body.clone(), exponent));
            }
            block += 1;
        }
        for from in [0, 1] {
            for family in Family::with_each_claim(&prefix, &suffix, from) {
                let certificate = Certificate::Family(family.clone());
                let checking = self.budget.share(SMALL_TASK);
                if let Ok(proof) = check(self.predicate, certificate, &checking) {
                    return Some((family, proof));
                }
            }
        }
        None
    }

    fn unknowns(&self) -> Vec<Linear> {
        (0..self.blocks).map(Linear::var).collect()
    }

    fn lies(&self, side: Side, exponents: &[Linear]) -> Limited<Formula> {
        row_formula(self.builder, self.row, exponents, side, self.budget)
    }

    /// A value for each block's variable that makes `formula` true.
    fn solution(&self, formula: &Formula, budget: &Budget) -> Option<Vec<i64>> {
        let values = solve_by_residues(formula, self.blocks, budget)?;
        let modest = |value: i128| i64::try_from(value).ok().filter(|&value| value <= LARGEST);
        values.into_iter().map(modest).collect()
    }
}

fn is_block(piece: &Piece) -> bool {
    matches!(piece, Piece::Power(..))
}

/// The rows of the definition's sets, each once.
fn rows(builder: &SetBuilder) -> Vec<Pattern> {
    let mut rows = Vec::new();
    for set in builder.sets().into_iter().take(MOST_SETS) {
        if let Some(row) = row_of(set, builder.alphabet.len())
            && !rows.contains(&row)
        {
            rows.push(row);
        }
    }
    rows
}

/// The set's pattern with a variable of its own for each exponent, and with a block of each letter
/// for a word variable. `None` if that is no row over the alphabet, or has too many blocks.
fn row_of(set: &Set, symbols: usize) -> Option<Pattern> {
    let is_over_alphabet = |word: &[Symbol]| word.iter().all(|&symbol| (symbol as usize) < symbols);
    let mut row = Pattern::default();
    let mut blocks = 0;
    for piece in &set.pattern.0 {
        let bodies = match piece {
            Piece::Letters(word) if is_over_alphabet(word) => {
                row.0.push(piece.clone());
                continue;
            }
            Piece::Power(body, _) if body.as_letters().is_some_and(is_over_alphabet) => {
                vec![body.clone()]
            }
            Piece::Variable(_) => {
                let letters = 0..symbols.min(MOST_BLOCKS) as Symbol;
                letters.map(|letter| Pattern::letters(&[letter])).collect()
            }
            Piece::Letters(_) | Piece::Power(..) => return None,
        };
        for body in bodies {
            row.0.push(Piece::Power(body, Num::Var(blocks)));
            blocks += 1;
        }
    }
    (2..=MOST_BLOCKS).contains(&blocks).then_some(row)
}

/// The least common multiple of the constant moduli, unless it is too large.
fn common_period(builder: &SetBuilder) -> Option<i64> {
    let moduli = RefCell::new(Vec::new());
    builder.has_test(&|test: &Test| {
        if let Test::Divides(modulus, _) = test {
            moduli.borrow_mut().extend(modulus.as_constant());
        }
        false
    });
    let mut moduli = moduli.into_inner();
    builder.visit(&mut |num| {
        if let Num::Binary(Binary::Remainder, _, modulus) = num {
            moduli.extend(modulus.as_constant());
        }
    });
    moduli.retain(|modulus| (2..=LARGEST).contains(modulus));
    moduli.iter().try_fold(1, |period: i64, modulus| {
        Some(period.lcm(modulus)).filter(|&period| period <= LARGEST)
    })
}

/// More than the sum of the constants, as far as [`LARGEST`].
fn threshold(builder: &SetBuilder) -> i64 {
    let mut sum: i64 = 2;
    builder.visit(&mut |num| {
        sum = sum.saturating_add(num.as_constant().map_or(0, i64::saturating_abs));
    });
    sum.min(LARGEST)
}
