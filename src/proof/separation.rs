//! Proving a family's claim for all i < j: a suffix separates its members at those two indices.
//! Then the members are pairwise distinguishable, and by the Myhill-Nerode theorem the language is
//! not regular.

use itertools::Itertools;

use super::argument::{Argument, Checked, Established, Refusal, Sentence};
use super::context_free::decide_claim;
use super::grammar;
use super::growth::is_increasing;
use super::piecewise::PiecewiseTerms;
use super::translate::{Bias, CurvePoint, SpelledRow, Translator, Values};
use crate::base::{Budget, Limited};
use crate::evidence::{Claim, Family, Index};
use crate::notation::Predicate;
use crate::notation::setbuilder::{Num, Pattern, Piece, SetBuilder};
use crate::presburger::{Formula, Linear, Var, solve};

/// The formulas' variable for the smaller index.
const I: Var = 0;
/// Their variable for the larger index.
const J: Var = 1;

const SMALLEST_PRIME: usize = 2;

/// Checks the family's claim for all i < j.
pub(super) fn check_family(predicate: &Predicate, family: &Family, budget: &Budget) -> Checked {
    let Some(claim) = &family.claim else {
        return Err(Refusal::Unproved);
    };
    match predicate {
        Predicate::Grammar(grammar) => {
            let Some(pumping) = grammar::prove_claim(grammar, family, budget)? else {
                return decide_claim(grammar, family, claim, budget);
            };
            Ok(Argument::Pumping {
                family: family.clone(),
                pumping,
            }
            .into())
        }
        Predicate::SetBuilder(builder) => for_set_builder(builder, family, claim, budget),
    }
}

fn for_set_builder(
    builder: &SetBuilder,
    family: &Family,
    claim: &Claim,
    budget: &Budget,
) -> Checked {
    let from = if family.over_primes {
        family.from.max(SMALLEST_PRIME)
    } else {
        family.from
    };
    let mut pairs = AllPairs::new(builder, &[&family.prefix, &claim.suffix], from, budget);
    pairs.names.extend(pairs.translator.add_parameters());
    if family.over_primes {
        pairs.translator.primes = Some([Linear::var(I), Linear::var(J)]);
        // The hypothesis cannot say that i and j are prime, so a counterexample may be none.
        pairs.translator.is_exact = false;
    }
    let separates = pairs.separates(&family.prefix, claim, Bias::Under)?;
    Ok(Established {
        sentence: Some(pairs.decide(separates)?),
        argument: Argument::Family(family.clone()),
    })
}

/// Checks that for all i < j, one of `suffixes`, taken at i or at j, separates the two members one
/// way or the other.
pub(super) fn check_separators(
    builder: &SetBuilder,
    prefix: &Pattern,
    suffixes: &[Pattern],
    budget: &Budget,
) -> Checked {
    let patterns = suffixes.iter().chain([prefix]).collect_vec();
    let mut pairs = AllPairs::new(builder, &patterns, 0, budget);
    let separates = pairs.some_suffix_separates(prefix, suffixes, Bias::Under)?;
    Ok(Established {
        sentence: Some(pairs.decide(separates)?),
        argument: Argument::Separators {
            prefix: prefix.clone(),
            suffixes: suffixes.to_vec(),
        },
    })
}

/// A sentence "for all i < j, …" in the making.
pub(super) struct AllPairs<'a> {
    translator: Translator<'a>,
    /// The names of the free variables, for the certificate.
    names: Vec<String>,
    /// What is assumed of the free variables.
    hypothesis: Formula,
    piecewise: PiecewiseTerms,
    /// The index and the piecewise terms, at i and at j.
    values: [Values; 2],
}

impl<'a> AllPairs<'a> {
    /// A sentence about `patterns`, for the indices from `from` on.
    pub fn new(
        builder: &'a SetBuilder,
        patterns: &[&Pattern],
        from: usize,
        budget: &'a Budget,
    ) -> Self {
        let curves = increasing_curves(patterns, from);
        let piecewise = PiecewiseTerms::of(patterns);
        let free = 2 + 2 * curves.len() + 2 * piecewise.count();
        let is_in_range = Formula::at_least(Linear::var(I), from as i128);
        let is_in_order = Formula::less(Linear::var(I), Linear::var(J));
        let mut sentence = Self {
            translator: Translator::new(builder, free, budget),
            names: vec!["i".to_owned(), "j".to_owned()],
            hypothesis: is_in_range & is_in_order,
            piecewise,
            values: [Values::new(0), Values::new(0)],
        };
        for (curve, number) in curves.iter().zip(1..) {
            let facts = sentence.add_curve(curve, &format!("f{number}"), from);
            sentence.hypothesis = sentence.hypothesis & facts;
        }
        sentence.values = [sentence.add_index(I), sentence.add_index(J)];
        sentence
    }

    /// Gives each piecewise term a variable for its value at `index`, and assumes its definition.
    fn add_index(&mut self, index: Var) -> Values {
        let mut forms = vec![Linear::var(index)];
        for number in 1..=self.piecewise.count() {
            let name = format!("t{number}_{}", self.names[index]);
            forms.push(self.add_variable(name));
        }
        match self.piecewise.definitions(&forms) {
            Some(definitions) => self.hypothesis = self.hypothesis.clone() & definitions,
            // The sentence is then about any values, the true ones among them.
            None => self.translator.is_exact = false,
        }
        let mut values = Values::new(forms.len());
        for (var, form) in forms.into_iter().enumerate() {
            values = values.with_number(var, form);
        }
        values
    }

    /// Whether nothing has been approximated so far.
    pub fn is_exact(&self) -> bool {
        self.translator.is_exact
    }

    /// An exponent such as n² is not linear. Its values at i and at j become variables, of which
    /// only the order and the first value are known; that is all that a family needs. Gives what is
    /// known.
    fn add_curve(&mut self, function: &Num, name: &str, from: usize) -> Formula {
        let at_i = self.add_variable(format!("{name}_i"));
        let at_j = self.add_variable(format!("{name}_j"));
        for (index, value) in [(I, &at_i), (J, &at_j)] {
            self.translator.curves.push(CurvePoint {
                function: function.clone(),
                argument: Linear::var(index),
                value: value.clone(),
            });
        }
        self.translator.is_exact = false;

        let increases = Formula::less(at_i.clone(), at_j);
        let Some(first) = function.at(from as i64).map(i128::from) else {
            return increases;
        };
        let is_first = Formula::equal(Linear::var(I), from as i128);
        let at_first = is_first.clone() & Formula::equal(at_i.clone(), first);
        let later = !is_first & Formula::less(Linear::from(first), at_i);
        increases & (at_first | later)
    }

    fn add_variable(&mut self, name: String) -> Linear {
        let var = self.names.len();
        self.names.push(name);
        Linear::var(var)
    }

    fn spell(&self, pattern: &Pattern, index: Index) -> Option<SpelledRow> {
        let [at_i, at_j] = &self.values;
        let pattern = self.piecewise.named_in(pattern);
        self.translator.spell(&pattern, index.of(at_i, at_j))
    }

    /// `prefix` spells words of different lengths at i and j.
    pub fn are_two_members(&self, prefix: &Pattern) -> Option<Formula> {
        let x = self.spell(prefix, Index::Smaller)?;
        let y = self.spell(prefix, Index::Larger)?;
        let differ = !Formula::equal(x.row.length(), y.row.length());
        Some(x.is_defined & y.is_defined & differ)
    }

    /// j is at least `index`.
    pub fn reaches(index: usize) -> Formula {
        Formula::at_least(Linear::var(J), index as i128)
    }

    /// The claim holds at i and j: surely from below, and possibly from above.
    fn separates(&mut self, prefix: &Pattern, claim: &Claim, bias: Bias) -> Limited<Formula> {
        let rejected = claim.accepted.of(Index::Larger, Index::Smaller);
        let inside = self.spell(prefix, claim.accepted);
        let outside = self.spell(prefix, rejected);
        let suffix = self.spell(&claim.suffix, claim.taken_at);
        let (Some(inside), Some(outside), Some(suffix)) = (inside, outside, suffix) else {
            return Ok(self.translator.unknown(bias));
        };
        let are_defined = inside.is_defined & outside.is_defined & suffix.is_defined;
        let inside = inside.row.then(&suffix.row);
        let outside = outside.row.then(&suffix.row);
        let is_inside = self.translator.member(&inside, bias)?;
        self.translator.and(are_defined & is_inside, |translator| {
            Ok(!translator.member(&outside, bias.flipped())?)
        })
    }

    /// One of the four claims that can be made of one of `suffixes` holds at i and j.
    pub fn some_suffix_separates(
        &mut self,
        prefix: &Pattern,
        suffixes: &[Pattern],
        bias: Bias,
    ) -> Limited<Formula> {
        let mut cases = Vec::new();
        for suffix in suffixes {
            for taken_at in [Index::Smaller, Index::Larger] {
                for accepted in [Index::Smaller, Index::Larger] {
                    let claim = Claim {
                        suffix: suffix.clone(),
                        taken_at,
                        accepted,
                    };
                    cases.push(self.separates(prefix, &claim, bias)?);
                }
            }
        }
        Ok(Formula::any(cases))
    }

    /// Decides whether `body` holds for all i < j.
    fn decide(self, body: Formula) -> Checked<Sentence> {
        let claim = self.hypothesis.implies(body);
        match indices_where(&!claim.clone(), self.translator.budget)? {
            None => Ok(Sentence {
                formula: claim,
                names: self.names,
            }),
            Some(indices) if self.translator.is_exact => Err(Refusal::FailsAt(indices)),
            Some(_) => Err(Refusal::Unproved),
        }
    }

    /// Some i < j for which `body` holds.
    pub fn find(&self, body: Formula) -> Limited<Option<[u128; 2]>> {
        indices_where(&(self.hypothesis.clone() & body), self.translator.budget)
    }
}

/// Some i < j for which `formula` can be made true.
fn indices_where(formula: &Formula, budget: &Budget) -> Limited<Option<[u128; 2]>> {
    // With j = i + 1 + d, most comparisons are settled by their signs alone. The variable that was
    // j then stands for d.
    let shifted = formula.substitute(J, &(Linear::var(I) + Linear::var(J) + 1), 1);
    let Some(values) = solve(&shifted, budget)? else {
        return Ok(None);
    };
    let i = value_of(I, &values);
    let d = value_of(J, &values);
    Ok(Some([i, i.saturating_add(d).saturating_add(1)]))
}

/// The parts of the exponents in `patterns` that are not linear, and increase from `from` on.
fn increasing_curves(patterns: &[&Pattern], from: usize) -> Vec<Num> {
    let mut curves = Vec::new();
    for piece in patterns.iter().flat_map(|pattern| &pattern.0) {
        let Piece::Power(_, exponent) = piece else {
            continue;
        };
        // Only the leaves that this meets matter, and not the form that it makes.
        exponent.linear(&mut |leaf| {
            if *leaf != Num::Var(0) && !curves.contains(leaf) && is_increasing(leaf, from) {
                curves.push(leaf.clone());
            }
            Some(Linear::var(0))
        });
    }
    curves
}

/// A solution leaves out the variables that are 0.
fn value_of(sought: Var, solution: &[(Var, u128)]) -> u128 {
    let entry = solution.iter().find(|&&(var, _)| var == sought);
    entry.map_or(0, |&(_, value)| value)
}
