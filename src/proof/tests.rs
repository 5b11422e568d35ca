//! Soundness, on random predicates.

use std::sync::Arc;

use itertools::Itertools;
use quickcheck::{Arbitrary, Gen};

use super::row::Row;
use super::translate::{Bias, Translator};
use super::*;
use crate::automata::{Word, words};
use crate::evidence::{Probe, Tier, find_family};
use crate::notation::Membership;
use crate::notation::grammar::tests::{Rules, grammar};
use crate::notation::setbuilder::tests::Random;
use crate::notation::setbuilder::{Matcher, SetBuilder};
use crate::presburger::{Linear, solve};
use crate::testing::{accepts, below, budget, check, pick};

/// Blocks, each repeated once, i times or j times.
#[derive(Clone, Debug)]
struct Shape(Vec<(Word, usize)>);

impl Arbitrary for Shape {
    fn arbitrary(g: &mut Gen) -> Self {
        Self(
            (0..1 + below(g, 3))
                .map(|_| {
                    (
                        pick(g, &[&[0][..], &[1], &[0], &[1], &[0, 1], &[1, 0, 0]]).to_vec(),
                        below(g, 3),
                    )
                })
                .collect(),
        )
    }
}

impl Shape {
    fn word(&self, i: usize, j: usize) -> Word {
        self.0
            .iter()
            .flat_map(|(word, count)| word.repeat([1, i, j][*count]))
            .collect()
    }
}

/// Short words, and long pumped ones.
fn samples(shape: &Shape) -> impl Iterator<Item = Word> {
    words(2, 6).chain([(7, 7), (7, 8), (12, 6), (5, 21)].map(|(i, j)| shape.word(i, j)))
}

#[test]
fn the_translation_agrees_with_membership_at_concrete_indices() {
    fn property(random: Random, shape: Shape) -> bool {
        let (builder, steps) = (random.builder(), budget().share(3_000_000));
        let counts = [Linear::from(1), Linear::var(0), Linear::var(1)];
        let row = shape.0.iter().fold(Row::default(), |row, (word, count)| {
            row.then(&Row::power(word, counts[*count].clone()))
        });
        let mut translator = Translator::new(&builder, 2, &steps);
        let [Ok(under), Ok(over)] =
            [Bias::Under, Bias::Over].map(|bias| translator.member(&row, bias))
        else {
            return true;
        };
        [(0, 0), (1, 0), (1, 2), (2, 2), (3, 1), (4, 5)]
            .into_iter()
            .all(|(i, j)| {
                let holds = |formula: &crate::presburger::Formula| {
                    let at = formula.substitute(0, &(i as i128).into(), 1).substitute(
                        1,
                        &(j as i128).into(),
                        1,
                    );
                    solve(&at, &budget().share(3_000_000)).map(|solution| solution.is_some())
                };
                match (
                    holds(&under),
                    Matcher::new(&builder).contains(&shape.word(i, j), &budget()),
                    holds(&over),
                ) {
                    (Ok(under), Ok(member), Ok(over)) => {
                        under <= member && member <= over && (under == over || !translator.is_exact)
                    }
                    _ => true,
                }
            })
    }
    check(400, property as fn(_, _) -> _);
}

fn is_squeezed(predicate: &Predicate, shape: &Shape, precision: usize) -> bool {
    let Ok(Squeeze { lower, upper, .. }) =
        Squeeze::new(predicate, precision, &budget().share(3_000_000))
    else {
        return true;
    };
    let (mut language, upper) = (
        predicate.membership(),
        crate::minimize::canonical(&upper, &budget().share(1_000_000))
            .map_or(upper, |dfa| Nfa::clone(&dfa)),
    );
    samples(shape).all(|word| {
        let may_be = || {
            upper.as_dfa().map_or_else(
                || word.len() > 4 || accepts(&upper, &word),
                |dfa| dfa.accepts(&word),
            )
        };
        language
            .contains(&word, &budget().share(5_000_000))
            .ok()
            .is_none_or(|member| {
                if member {
                    may_be()
                } else {
                    !lower.accepts(&word)
                }
            })
    })
}

#[test]
fn a_language_lies_between_its_bounds() {
    let of_set = |random: Random, shape, is_fine: bool| {
        is_squeezed(
            &Predicate::SetBuilder(Arc::new(random.builder())),
            &shape,
            1 + usize::from(is_fine),
        )
    };
    check(500, of_set as fn(_, _, _) -> _);
    check(
        200,
        (|Rules(text), shape| is_squeezed(&Predicate::Grammar(Arc::new(grammar(&text))), &shape, 2))
            as fn(_, _) -> _,
    );
}

/// A proved family holds far out, and rules out a proof of regularity.
fn has_at_most_one_proof(predicate: &Predicate) -> bool {
    let builder = if let Predicate::SetBuilder(builder) = predicate {
        Some(&**builder)
    } else {
        None
    };
    let (mut language, steps) = (predicate.membership(), || budget().share(2_000_000));
    let (mut probe, mut tries) = (
        Probe::new(&mut *language, 2, predicate.constants(), &budget()),
        0..3,
    );
    let prove = |family| {
        tries.next().map_or(Some(None), |_| {
            matches!(
                prove_family(predicate, &family, &steps()),
                Attempt::Proved(_)
            )
            .then_some(Some(family))
        })
    };
    let family = find_family(
        &mut probe,
        &builder.map(SetBuilder::sets).unwrap_or_default(),
        Tier::Simple,
        1_000_000,
        prove,
    )
    .unwrap()
    .flatten();
    let holds = family.iter().all(|family| {
        [(0, 1), (2, 17), (14, 15)].into_iter().all(|(i, j)| {
            family
                .holds(family.from + i, family.from + j, &mut probe)
                .ok()
                != Some(Some(false))
        })
    });
    let is_nonregular =
        family.is_some() || builder.is_some_and(|builder| by_gaps(builder, &steps()).is_some());
    holds
        && !(is_nonregular
            && Squeeze::new(predicate, 3, &steps())
                .is_ok_and(|squeeze| squeeze.meet(&steps()).is_some()))
}

#[test]
fn no_predicate_gets_both_proofs() {
    check(
        150,
        (|random: Random| has_at_most_one_proof(&Predicate::SetBuilder(Arc::new(random.builder()))))
            as fn(_) -> _,
    );
    check(
        80,
        (|Rules(text)| has_at_most_one_proof(&Predicate::Grammar(Arc::new(grammar(&text)))))
            as fn(_) -> _,
    );
}

#[test]
fn a_checked_dfa_is_right_and_a_counterexample_is_real() {
    fn property(random: Random, shape: Shape) -> bool {
        let (builder, steps) = (random.builder(), || budget().share(3_000_000));
        let Ok(Squeeze { lower, .. }) = squeeze::squeeze(&builder, 2, &steps()) else {
            return true;
        };
        let differs = |word: &Word| {
            Matcher::new(&builder)
                .contains(word, &steps())
                .ok()
                .map(|member| member != lower.accepts(word))
        };
        match check_dfa(&builder, &lower, &steps()) {
            Check::Proved(_) => samples(&shape).all(|word| differs(&word) != Some(true)),
            Check::Differs(word) => differs(&word) != Some(false),
            Check::Open => true,
        }
    }
    check(400, property as fn(_, _) -> _);
}

#[test]
fn words_proved_to_be_in_one_class_have_no_short_separator() {
    fn property(random: Random) -> bool {
        let builder = random.builder();
        let mut matcher = Matcher::new(&builder);
        words(2, 2)
            .array_combinations()
            .filter(|[x, y]| same_class(&builder, x, y, &budget().share(200_000)))
            .all(|[x, y]| {
                words(2, 5).all(|z| {
                    [&x, &y]
                        .map(|word| matcher.contains(&[&word[..], &z].concat(), &budget()).ok())
                        .iter()
                        .flatten()
                        .all_equal()
                })
            })
    }
    check(200, property as fn(_) -> _);
}

#[test]
fn gaps_are_judged_by_shape() {
    let exponent = |text: &str| {
        let pattern = crate::notation::setbuilder::parse_pumped(
            &format!("a^({text})"),
            &crate::automata::Alphabet::parse("a"),
            &budget(),
        )
        .unwrap();
        let crate::notation::setbuilder::Piece::Power(_, exponent) = &pattern.0.0[0] else {
            panic!("{text} is constant")
        };
        exponent.clone()
    };
    for text in [
        "n^2",
        "n*(n+1)",
        "n^3 - 100n^2",
        "2^n - n^9",
        "n!",
        "fib(2n)",
        "n^n",
        "3 * 2^(n+1)",
    ] {
        assert!(growth::has_growing_gaps(&exponent(text)), "{text}");
    }
    for text in [
        "5n + 3",
        "100 - n^2",
        "n^2 - n*n + n",
        "1^n",
        "2^n - 2^n",
        "0 * 2^n",
        "n^2 % 7",
        "2^(5 - n)",
        "n^0",
        "(n - n)!",
    ] {
        assert!(!growth::has_growing_gaps(&exponent(text)), "{text}");
    }
}
