//! The lemma on gaps. For a regular language, the n for which u vⁿ r is in it repeat with some period from some point on.
//! An infinite set with ever longer gaps does not, and nor does its complement.
//!
//! Which sets have such gaps is judged by shape. That u vⁿ r is in the language just when a number is in the set is proved
//! by translating membership twice: assuming that it is, and assuming that it is not.

use itertools::{Itertools, iproduct};
use num_integer::Integer;

use super::growth::{has_growing_gaps, is_unbounded};
use super::row::Row;
use super::translate::{Bias, Translator, Values};
use super::{NOT_REGULAR, Proof};
use crate::automata::{Symbol, Word, words};
use crate::base::{Budget, Limited};
use crate::notation::setbuilder::{
    Binary, Condition, Num, Pattern, Piece, Set, SetBuilder, Style, Test, Var, Vars,
};
use crate::presburger::{Formula, Linear, is_valid};

/// An infinite set of numbers with gaps of every length.
#[derive(Clone, Debug, PartialEq)]
pub(super) enum Sparse {
    Primes,
    /// The values of a function of one variable, where that variable meets some conditions.
    Image(Num, Vec<Condition>),
}

impl Sparse {
    /// Recognises `∃k. tested = f(k) ∧ conditions on k alone`, and gives the set and the number tested.
    pub fn image<'c>(
        k: Var,
        conditions: &[&'c Condition],
        translator: &mut Translator<'_>,
    ) -> Limited<Option<(Self, &'c Num)>> {
        let only: Vars = 1 << k;
        let (guards, equations): (Vec<&Condition>, Vec<&Condition>) = conditions
            .iter()
            .partition(|condition| condition.vars() == only);
        let [Condition::Test(Test::Zero(Num::Binary(Binary::Subtract, a, b)))] = equations[..]
        else {
            return Ok(None);
        };
        let Some((function, tested)) = [(a, b), (b, a)]
            .into_iter()
            .find(|(f, other)| f.vars() == only && other.vars() & only == 0)
        else {
            return Ok(None);
        };
        let is_prime = |guard: &&Condition| **guard == Condition::Test(Test::Prime(Num::Var(k)));
        let over_primes = guards.iter().any(is_prime);
        if !(has_growing_gaps(function) || over_primes && is_unbounded(function)) {
            return Ok(None);
        }
        // The guards must let infinitely many k through: for any bound one beyond it, or among primes all beyond some bound.
        let (bound, value) = (translator.fresh(), translator.fresh());
        let others = guards
            .iter()
            .copied()
            .filter(|guard| !is_prime(guard))
            .collect_vec();
        let passes = translator.exists(
            0,
            &others,
            &Values::new(Vars::BITS as usize).with_number(k, Linear::var(value)),
            Bias::Under,
        )?;
        let beyond = |formula: Formula| {
            Formula::exists(
                value,
                Formula::less(Linear::var(bound), Linear::var(value)) & formula,
            )
        };
        let is_infinite = is_valid(
            &if over_primes {
                Formula::exists(bound, !beyond(!passes))
            } else {
                beyond(passes)
            },
            translator.budget,
        )?;
        Ok(is_infinite.then(|| {
            (
                Self::Image((**function).clone(), guards.into_iter().cloned().collect()),
                &**tested,
            )
        }))
    }

    /// Whether the n for which `tested` is in the set are again infinitely many, with gaps of every length.
    fn stays_sparse(&self, tested: &Linear) -> bool {
        match (self, tested.terms()) {
            (_, [(0, 1)]) => true,
            // By Dirichlet's theorem.
            (Self::Primes, &[(0, step @ 2..)]) => step.gcd(&tested.constant()) == 1,
            // A polynomial that takes a remainder once takes it again every `step` values.
            (Self::Image(function, guards), &[(0, step @ 2..1000)])
                if guards.is_empty() && function.is_polynomial() =>
            {
                (0..step as i64)
                    .filter_map(|k| function.at(k))
                    .any(|value| (i128::from(value) - tested.constant()) % step == 0)
            }
            _ => false,
        }
    }

    fn describe(&self) -> (String, &'static str) {
        match self {
            Self::Primes => (
                "prime".to_owned(),
                "There are infinitely many such n, with gaps of every length between them, as m!+2, …, m!+m are all composite",
            ),
            Self::Image(function, guards) => (
                format!(
                    "of the form {}{}",
                    function.text("k", 0),
                    if guards.is_empty() {
                        ""
                    } else {
                        " for a k that the condition allows"
                    }
                ),
                "There are infinitely many such n, and the gaps between them grow without bound",
            ),
        }
    }
}

/// A proof of nonregularity, with the u, v and r that it is about.
pub(crate) fn by_gaps(builder: &SetBuilder, budget: &Budget) -> Option<(Proof, [Word; 3])> {
    if !builder.has_test(&may_be_sparse) {
        return None;
    }
    let symbols = builder.alphabet.len();
    let own = builder
        .sets()
        .into_iter()
        .flat_map(|set| slices(set, symbols));
    let blind = iproduct!(
        words(symbols.min(3), 1),
        words(symbols.min(3), 1),
        words(symbols, 2).skip(1).take(12)
    )
    .map(|(u, r, v)| [u, v, r]);
    let slices = own
        .chain(blind)
        .unique()
        .sorted_by_key(|slice| slice.iter().map(Vec::len).sum::<usize>());
    slices
        .into_iter()
        .find_map(|slice| Some((on_slice(builder, &slice, budget).ok()??, slice)))
}

fn may_be_sparse(test: &Test) -> bool {
    match test {
        Test::Zero(Num::Binary(Binary::Subtract, a, b)) => [a, b]
            .into_iter()
            .any(|side| side.vars().count_ones() == 1 && has_growing_gaps(side)),
        _ => matches!(test, Test::Prime(_)),
    }
}

/// The set's pattern with one piece pumped, and each other exponent 0 or 1.
fn slices(set: &Set, symbols: usize) -> Vec<[Word; 3]> {
    let pieces = &set.pattern.0;
    let spell = |pieces: &[Piece], value: usize| {
        pieces
            .iter()
            .filter_map(|piece| Pattern(vec![piece.clone()]).at(value))
            .concat()
    };
    let slice = |(at, value): (usize, usize)| {
        let pumped = if let Piece::Power(body, _) = &pieces[at] {
            body.at(1)?
        } else {
            vec![0]
        };
        let slice = [
            spell(&pieces[..at], value),
            pumped,
            spell(&pieces[at + 1..], value),
        ];
        (!slice[1].is_empty()
            && slice.iter().all(|word| {
                word.len() < 500 && word.iter().all(|&symbol| (symbol as usize) < symbols)
            }))
        .then_some(slice)
    };
    iproduct!(0..pieces.len(), 0..3).filter_map(slice).collect()
}

fn on_slice(
    builder: &SetBuilder,
    [u, v, r]: &[Vec<Symbol>; 3],
    budget: &Budget,
) -> Limited<Option<Proof>> {
    let (n, from) = (Linear::var(0), 1);
    let row = Row::letters(u)
        .then(&Row::power(v, n.clone()))
        .then(&Row::letters(r));
    let mut translator = Translator::new(builder, 2, budget);
    translator.member(&row, Bias::Over)?;
    let tests = std::mem::take(&mut translator.sparse_tests)
        .into_iter()
        .filter(|(sparse, tested)| sparse.stays_sparse(tested));
    for ((sparse, tested), inside) in iproduct!(tests.dedup().take(8), [true, false]) {
        translator.assumption = Some((sparse.clone(), tested.clone(), inside));
        let is_member = translator.member(&row, Bias::Under)?;
        translator.assumption = Some((sparse.clone(), tested.clone(), !inside));
        let agrees = is_member & !translator.member(&row, Bias::Over)?;
        let in_the_end = Formula::exists(
            from,
            !Formula::exists(
                0,
                Formula::at_least(n.clone(), Linear::var(from)) & !agrees.clone(),
            ),
        );
        if is_valid(&in_the_end, budget)? {
            let pattern = Pattern::letters(u)
                .then(Pattern::letters(v).power(Num::Var(0)))
                .then(Pattern::letters(r));
            let (word, (kind, gaps)) = (
                pattern.text(&builder.alphabet, "n", Style::Textbook),
                sparse.describe(),
            );
            let number =
                Num::affine(tested.coefficient(0) as i64, tested.constant() as i64).text("n", 0);
            let text = format!(
                "For {} n, {word} is {} the language exactly when {number} is {kind}. {gaps}. If two of the words {word}{} were in one \
                 class, membership would repeat with a fixed period from there on, and then these n would be finitely many or have gaps \
                 of bounded length. {NOT_REGULAR}",
                if is_valid(&agrees, budget)? {
                    "all"
                } else {
                    "all large"
                },
                if inside { "in" } else { "outside" },
                if r.is_empty() {
                    ""
                } else {
                    ", less their ending,"
                },
            );
            return Ok(Some(Proof::new("gaps", text)));
        }
    }
    Ok(None)
}
