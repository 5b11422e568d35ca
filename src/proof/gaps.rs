//! The lemma on gaps. For a regular language, the n for which u vⁿ r is in it repeat with some
//! period from some point on. A sparse set does not, and nor does its complement.
//!
//! The words u vⁿ r are a *slice*. That one of them is in the language just when a number is in a
//! sparse set is proved by translating membership twice: assuming that the number is in the set,
//! and assuming that it is not.

use itertools::Itertools;

use super::growth::has_growing_gaps;
use super::row::Row;
use super::translate::{AssumedTest, Bias, SparseTest, Translator};
use super::{NOT_REGULAR, Proof};
use crate::automata::{Word, words};
use crate::base::{Budget, Limited};
use crate::notation::setbuilder::{Binary, Num, Pattern, Piece, Set, SetBuilder, Style, Test};
use crate::presburger::{Formula, Linear, Var, is_valid};

/// The formulas' variable for the n of u vⁿ r.
const N: Var = 0;
/// Their variable for the point from which a claim holds.
const THRESHOLD: Var = 1;

/// Each word of a slice that is taken from a pattern is shorter than this.
const LENGTH_LIMIT: usize = 500;
/// In a blind slice, u and r are empty or one of this many letters.
const BLIND_LETTERS: usize = 3;
/// In a blind slice, v is one of this many words.
const BLIND_BLOCKS: usize = 12;
/// How many sparse tests are tried on one slice.
const MOST_TESTS: usize = 8;

/// The words u vⁿ r.
#[derive(Clone, PartialEq, Eq, Hash)]
struct PumpedSlice {
    u: Word,
    v: Word,
    r: Word,
}

/// Where a slice's word lies when the number tested is in the sparse set.
#[derive(Clone, Copy, PartialEq)]
enum WordLies {
    Inside,
    Outside,
}

/// For which n a claim was proved.
#[derive(Clone, Copy)]
enum ProvedFor {
    All,
    AllLarge,
}

/// A proof of nonregularity, with the u, v and r that it is about.
pub(crate) fn by_gaps(builder: &SetBuilder, budget: &Budget) -> Option<(Proof, [Word; 3])> {
    if !builder.has_test(&may_be_sparse) {
        return None;
    }
    for slice in slices(builder) {
        if let Ok(Some(proof)) = on_slice(builder, &slice, budget) {
            return Some((proof, [slice.u, slice.v, slice.r]));
        }
    }
    None
}

fn may_be_sparse(test: &Test) -> bool {
    let spreads = |side: &Num| side.vars().count_ones() == 1 && has_growing_gaps(side);
    match test {
        Test::Zero(Num::Binary(Binary::Subtract, a, b)) => spreads(a) || spreads(b),
        Test::Prime(_) => true,
        _ => false,
    }
}

/// The slices to try, the shortest first.
fn slices(builder: &SetBuilder) -> Vec<PumpedSlice> {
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

fn on_slice(builder: &SetBuilder, slice: &PumpedSlice, budget: &Budget) -> Limited<Option<Proof>> {
    let row = Row::letters(&slice.u)
        .then(&Row::power(&slice.v, Linear::var(N)))
        .then(&Row::letters(&slice.r));
    let mut translator = Translator::new(builder, THRESHOLD + 1, budget);

    // A first translation only finds the tests on which membership may hang.
    translator.member(&row, Bias::Over)?;
    let mut tests = std::mem::take(&mut translator.sparse_tests);
    tests.retain(|test| test.set.stays_sparse(&test.tested));
    tests.dedup();

    for test in tests.iter().take(MOST_TESTS) {
        for lies in [WordLies::Inside, WordLies::Outside] {
            let follows = follows_test(&mut translator, &row, test, lies)?;
            if let Some(range) = prove_eventually(&follows, budget)? {
                let text = explain(builder, slice, test, lies, range);
                return Ok(Some(Proof::new("gaps", text)));
            }
        }
    }
    Ok(None)
}

/// `row` surely lies as `lies` says if `test` holds, and surely on the other side if it does not.
fn follows_test(
    translator: &mut Translator<'_>,
    row: &Row,
    test: &SparseTest,
    lies: WordLies,
) -> Limited<Formula> {
    let assume = |holds: bool| AssumedTest {
        test: test.clone(),
        holds,
    };
    translator.assumption = Some(assume(lies == WordLies::Inside));
    let is_inside = translator.member(row, Bias::Under)?;
    translator.assumption = Some(assume(lies == WordLies::Outside));
    let is_outside = !translator.member(row, Bias::Over)?;
    Ok(is_inside & is_outside)
}

/// Proves `claim` for all n from some point on, which is enough for the lemma.
fn prove_eventually(claim: &Formula, budget: &Budget) -> Limited<Option<ProvedFor>> {
    let is_late = Formula::at_least(Linear::var(N), Linear::var(THRESHOLD));
    let fails_late = Formula::exists(N, is_late & !claim.clone());
    if !is_valid(&Formula::exists(THRESHOLD, !fails_late), budget)? {
        return Ok(None);
    }
    if is_valid(claim, budget)? {
        Ok(Some(ProvedFor::All))
    } else {
        Ok(Some(ProvedFor::AllLarge))
    }
}

fn explain(
    builder: &SetBuilder,
    slice: &PumpedSlice,
    SparseTest { set, tested }: &SparseTest,
    lies: WordLies,
    range: ProvedFor,
) -> String {
    let pattern = Pattern::letters(&slice.u)
        .then(Pattern::letters(&slice.v).power(Num::Var(0)))
        .then(Pattern::letters(&slice.r));
    let word = pattern.text(&builder.alphabet, "n", Style::Textbook);
    let number = Num::affine(tested.coefficient(N) as i64, tested.constant() as i64).text("n", 0);
    let kind = set.description();
    let reason = set.reason();
    let all = match range {
        ProvedFor::All => "all",
        ProvedFor::AllLarge => "all large",
    };
    let side = match lies {
        WordLies::Inside => "in",
        WordLies::Outside => "outside",
    };
    let less_ending = if slice.r.is_empty() {
        ""
    } else {
        ", less their ending,"
    };
    format!(
        "For {all} n, {word} is {side} the language exactly when {number} is {kind}. {reason}. If \
         two of the words {word}{less_ending} were in one class, membership would repeat with a \
         fixed period from there on, and then these n would be finitely many or have gaps of \
         bounded length. {NOT_REGULAR}"
    )
}
