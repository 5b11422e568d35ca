//! Slices u vⁿ r on which the lemma on gaps may bite.

use std::cell::Cell;

use itertools::Itertools;

use crate::automata::{Word, words};
use crate::notation::setbuilder::{Binary, Num, Pattern, Piece, Set, SetBuilder, Test};
use crate::proof::{PumpedSlice, has_growing_gaps};

/// Each word of a slice that is taken from a pattern is shorter than this.
const LENGTH_LIMIT: usize = 500;
/// In a blind slice, u and r are empty or one of this many letters.
const BLIND_LETTERS: usize = 3;
/// In a blind slice, v is one of this many words.
const BLIND_BLOCKS: usize = 12;

fn may_be_sparse(test: &Test) -> bool {
    match test {
        Test::Zero(num) => {
            let mut spreads = false;
            num.visit(&mut |part| {
                spreads |= part.vars().count_ones() == 1 && has_growing_gaps(part);
                spreads |= is_product_of_variables(part);
            });
            spreads
        }
        Test::Prime(_) => true,
        _ => false,
    }
}

/// Whether it takes a root or a logarithm, or may hold a number between two curves.
fn may_have_stretches(builder: &SetBuilder) -> bool {
    let mut has_slow_term = false;
    builder.visit(&mut |num| {
        has_slow_term |= matches!(num, Num::Binary(Binary::Root(_) | Binary::Log(_), ..));
    });
    let curved_bounds = Cell::new(0);
    let has_two_bounds = builder.has_test(&|test| {
        if let Test::NonNegative(num) = test
            && may_be_sparse(&Test::Zero(num.clone()))
        {
            curved_bounds.set(curved_bounds.get() + 1);
        }
        curved_bounds.get() == 2
    });
    has_slow_term || has_two_bounds
}

/// Such products may be the numbers that are not prime.
fn is_product_of_variables(num: &Num) -> bool {
    let Num::Binary(Binary::Multiply, a, b) = num else {
        return false;
    };
    matches!((&**a, &**b), (Num::Var(_), Num::Var(_)))
}

/// The slices to try, the shortest first; none if no test could be on a sparse set.
pub(crate) fn slices_for_gaps(builder: &SetBuilder) -> Vec<PumpedSlice> {
    if !builder.has_test(&may_be_sparse) && !may_have_stretches(builder) {
        return Vec::new();
    }
    let symbols = builder.alphabet.len();
    let mut slices = Vec::new();
    for set in builder.sets() {
        slices.extend(pattern_slices(set, symbols));
    }
    slices.extend(blind_slices(symbols));
    let mut slices = slices.into_iter().unique().collect_vec();
    slices.sort_by_key(|PumpedSlice { u, v, r }| u.len() + v.len() + r.len());
    slices
}

/// The set's pattern with one piece pumped, and the other exponents all 0, all 1 or all 2.
fn pattern_slices(set: &Set, symbols: usize) -> Vec<PumpedSlice> {
    let is_usable = |word: &Word| {
        word.len() < LENGTH_LIMIT && word.iter().all(|&symbol| (symbol as usize) < symbols)
    };
    let pieces = &set.pattern.0;
    let mut slices = Vec::new();
    for (at, piece) in pieces.iter().enumerate() {
        // Any piece but a power gives way to a run of the first letter.
        let pumped = match piece {
            Piece::Power(body, _) => body.at(1),
            _ => Some(vec![0]),
        };
        let Some(v) = pumped.filter(|v| !v.is_empty() && is_usable(v)) else {
            continue;
        };
        for exponent in 0..=2 {
            let u = spell(&pieces[..at], exponent);
            let r = spell(&pieces[at + 1..], exponent);
            if is_usable(&u) && is_usable(&r) {
                slices.push(PumpedSlice { u, v: v.clone(), r });
            }
        }
    }
    slices
}

/// The pieces with `exponent` for each number variable, less those that spell no word then.
fn spell(pieces: &[Piece], exponent: usize) -> Word {
    let spell_piece = |piece: &Piece| Pattern(vec![piece.clone()]).at(exponent);
    pieces.iter().filter_map(spell_piece).concat()
}

/// Short slices that owe nothing to the language's patterns.
fn blind_slices(symbols: usize) -> Vec<PumpedSlice> {
    let ends = words(symbols.min(BLIND_LETTERS), 1).collect_vec();
    let blocks = words(symbols, 2).skip(1).take(BLIND_BLOCKS).collect_vec();
    let mut slices = Vec::new();
    for u in &ends {
        for r in &ends {
            for v in &blocks {
                slices.push(PumpedSlice {
                    u: u.clone(),
                    v: v.clone(),
                    r: r.clone(),
                });
            }
        }
    }
    slices
}
