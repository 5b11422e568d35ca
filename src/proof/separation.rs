//! Proving a family's claim for all i < j.

use itertools::Itertools;

use super::growth::is_increasing;
use super::row::Row;
use super::translate::{Bias, Translator, Values};
use super::{NOT_REGULAR, Proof, grammar};
use crate::base::{Budget, Limited};
use crate::evidence::{Claim, Family, Index};
use crate::notation::Predicate;
use crate::notation::setbuilder::{Num, Pattern, Piece, SetBuilder, Style};
use crate::presburger::{Formula, Linear, smtlib, solve};

pub(crate) enum Attempt {
    Proved(Proof),
    /// The claim fails for these indices.
    Refuted([u128; 2]),
    Open,
}

/// A sentence about two indices i < j, which are variables 0 and 1.
struct Sentence<'a> {
    translator: Translator<'a>,
    names: Vec<String>,
    hypothesis: Formula,
}

impl<'a> Sentence<'a> {
    /// An exponent such as n² in `patterns` is not linear. Its values at i and at j become variables, of which only the
    /// order is known; that is all that a family needs.
    fn new(
        builder: &'a SetBuilder,
        patterns: &[&Pattern],
        from: usize,
        budget: &'a Budget,
    ) -> Self {
        let mut functions: Vec<Num> = Vec::new();
        for piece in patterns.iter().flat_map(|pattern| &pattern.0) {
            if let Piece::Power(_, exponent) = piece {
                exponent.linear(&mut |leaf| {
                    functions.extend(
                        (*leaf != Num::Var(0)
                            && !functions.contains(leaf)
                            && is_increasing(leaf, from))
                        .then(|| leaf.clone()),
                    );
                    Some(Linear::var(0))
                });
            }
        }
        let (i, j) = (Linear::var(0), Linear::var(1));
        let mut translator = Translator::new(builder, 2 + 2 * functions.len(), budget);
        let mut hypothesis =
            Formula::at_least(i.clone(), from as i128) & Formula::less(i.clone(), j.clone());
        let mut names = vec!["i".to_owned(), "j".to_owned()];
        for (function, number) in functions.into_iter().zip(1..) {
            let (at_i, at_j) = (Linear::var(names.len()), Linear::var(names.len() + 1));
            names.extend([format!("f{number}_i"), format!("f{number}_j")]);
            let first = function.at(from as i64).map(i128::from);
            let is_first = Formula::equal(i.clone(), from as i128);
            hypothesis = hypothesis
                & Formula::less(at_i.clone(), at_j.clone())
                & Formula::all(first.map(|first| {
                    is_first.clone() & Formula::equal(at_i.clone(), first)
                        | !is_first & Formula::less(first.into(), at_i.clone())
                }));
            translator.curves.extend([
                (function.clone(), i.clone(), at_i),
                (function, j.clone(), at_j),
            ]);
            translator.is_exact = false;
        }
        Self {
            translator,
            names,
            hypothesis,
        }
    }

    fn row(&mut self, pattern: &Pattern, index: Index) -> Option<(Row, Formula)> {
        self.translator.spell(
            pattern,
            &Values::new(1).with_number(0, Linear::var(index.of(0, 1))),
        )
    }

    /// The claim holds at i and j.
    fn separates(&mut self, prefix: &Pattern, claim: &Claim) -> Limited<Formula> {
        let other = claim.accepted.of(Index::Larger, Index::Smaller);
        let rows = [
            (prefix, claim.accepted),
            (prefix, other),
            (&claim.suffix, claim.taken_at),
        ]
        .map(|(pattern, index)| self.row(pattern, index));
        let [Some((inside, a)), Some((outside, b)), Some((suffix, c))] = rows else {
            return Ok(self.translator.unknown(Bias::Under));
        };
        let is_inside = self.translator.member(&inside.then(&suffix), Bias::Under)?;
        self.translator.and(a & b & c & is_inside, |translator| {
            Ok(!translator.member(&outside.then(&suffix), Bias::Over)?)
        })
    }

    fn decide(self, body: Formula, text: String) -> Limited<Attempt> {
        let claim = self.hypothesis.implies(body);
        // With j = i + 1 + d, most comparisons are settled by their signs alone.
        let (i, d) = (Linear::var(0), Linear::var(1));
        Ok(
            match solve(
                &!claim.substitute(1, &(i + d + 1), 1),
                self.translator.budget,
            )? {
                None => Attempt::Proved(Proof {
                    certificate: Some(smtlib(&claim, &self.names)),
                    ..Proof::new("family", text)
                }),
                Some(values) if self.translator.is_exact => {
                    let [i, d] = [0, 1].map(|var| {
                        values
                            .iter()
                            .find(|value| value.0 == var)
                            .map_or(0, |value| value.1)
                    });
                    Attempt::Refuted([i, i.saturating_add(d).saturating_add(1)])
                }
                Some(_) => Attempt::Open,
            },
        )
    }
}

/// Tries to prove the family's claim, and with it that the language is not regular.
pub(crate) fn prove_family(predicate: &Predicate, family: &Family, budget: &Budget) -> Attempt {
    let Some(claim) = &family.claim else {
        return Attempt::Open;
    };
    let statement = family.statement(predicate.alphabet());
    let outcome = match predicate {
        Predicate::Grammar(grammar) => {
            grammar::prove_claim(grammar, family, budget).map(|reason| {
                reason.map_or(Attempt::Open, |reason| {
                    Attempt::Proved(Proof::new(
                        "family",
                        format!("{statement} {reason} {NOT_REGULAR}"),
                    ))
                })
            })
        }
        Predicate::SetBuilder(builder) => {
            let mut sentence = Sentence::new(
                builder,
                &[&family.prefix, &claim.suffix],
                if family.over_primes { 2 } else { family.from },
                budget,
            );
            if family.over_primes {
                (sentence.translator.primes, sentence.translator.is_exact) =
                    (Some([0, 1].map(Linear::var)), false);
            }
            sentence
                .separates(&family.prefix, claim)
                .and_then(|body| sentence.decide(body, format!("{statement} {NOT_REGULAR}")))
        }
    };
    outcome.unwrap_or(Attempt::Open)
}

/// Tries to prove that for all i < j, one of `suffixes`, taken at i or at j, separates the two members one way or the other.
pub(crate) fn prove_separated(
    builder: &SetBuilder,
    prefix: &Pattern,
    suffixes: &[Pattern],
    budget: &Budget,
) -> Attempt {
    let attempt = || {
        let mut sentence = Sentence::new(
            builder,
            &suffixes.iter().chain([prefix]).collect_vec(),
            0,
            budget,
        );
        let mut cases = Vec::new();
        let indices = [Index::Smaller, Index::Larger];
        for (suffix, taken_at, accepted) in itertools::iproduct!(suffixes, indices, indices) {
            cases.push(sentence.separates(
                prefix,
                &Claim {
                    suffix: suffix.clone(),
                    taken_at,
                    accepted,
                },
            )?);
        }
        let show = |pattern: &Pattern, index: &str| {
            pattern.text(&builder.alphabet, index, Style::Textbook)
        };
        let text = format!(
            "The words {} are pairwise distinguishable: for i < j, one of the suffixes {} puts exactly one of {} and {} in the language. {NOT_REGULAR}",
            show(prefix, "n"),
            suffixes
                .iter()
                .flat_map(|suffix| [show(suffix, "i"), show(suffix, "j")])
                .unique()
                .join(", "),
            show(prefix, "i"),
            show(prefix, "j"),
        );
        sentence.decide(Formula::any(cases), text)
    };
    attempt().unwrap_or(Attempt::Open)
}
