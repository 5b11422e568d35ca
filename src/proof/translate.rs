//! From "this row is in the language" to a formula of Presburger arithmetic.
//!
//! The pattern is matched from left to right by cutting the row in every way, which gives each word variable a row and each
//! exponent a linear form. `atoms` translates the tests on them.

use super::gaps::Sparse;
use super::growth::is_increasing;
use super::row::Row;
use crate::automata::Symbol;
use crate::base::{Budget, Limited};
use crate::minimize::Minimal;
use crate::notation::setbuilder::{
    Condition, Expression, Num, Part, Pattern, Piece, Set, SetBuilder, Test, Use, Vars, members,
};
use crate::presburger::{Formula, Linear, Var};

/// A star is unrolled this many times.
const UNROLLED: usize = 2;

/// The side on which a formula may err where something is not linear.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Bias {
    /// The formula implies membership.
    Under,
    /// Membership implies the formula.
    Over,
}

impl Bias {
    fn flipped(self) -> Self {
        if self == Self::Under {
            Self::Over
        } else {
            Self::Under
        }
    }
}

#[derive(Clone, Default)]
pub(super) struct Values {
    pub words: Vec<Option<Row>>,
    pub numbers: Vec<Option<Linear>>,
    /// Counts and values that a case distinction has made linear.
    pub settled: Vec<(Num, Linear)>,
}

impl Values {
    pub fn new(variables: usize) -> Self {
        Self {
            words: vec![None; variables],
            numbers: vec![None; variables],
            settled: Vec::new(),
        }
    }

    pub fn with_number(&self, var: Var, value: Linear) -> Self {
        let mut values = self.clone();
        values.numbers[var] = Some(value);
        values
    }

    fn with_word(&self, var: Var, value: Row) -> Self {
        let mut values = self.clone();
        values.words[var] = Some(value);
        values
    }
}

pub(super) struct Translator<'a> {
    pub builder: &'a SetBuilder,
    pub budget: &'a Budget,
    next_var: Var,
    /// Whether nothing has been approximated so far.
    pub is_exact: bool,
    /// Nonlinear functions of variable 0 whose value at an argument is a free variable of the formula.
    pub curves: Vec<(Num, Linear, Linear)>,
    /// Two forms that are known to be different primes.
    pub primes: Option<[Linear; 2]>,
    /// Each test for membership in a sparse set that was met, and the number tested.
    pub sparse_tests: Vec<(Sparse, Linear)>,
    /// What is assumed of one of them.
    pub assumption: Option<(Sparse, Linear, bool)>,
}

impl<'a> Translator<'a> {
    /// The variables below `free` are the caller's.
    pub fn new(builder: &'a SetBuilder, free: Var, budget: &'a Budget) -> Self {
        Self {
            builder,
            budget,
            next_var: free,
            is_exact: true,
            curves: Vec::new(),
            primes: None,
            sparse_tests: Vec::new(),
            assumption: None,
        }
    }

    pub fn fresh(&mut self) -> Var {
        self.next_var += 1;
        self.next_var - 1
    }

    pub fn unknown(&mut self, bias: Bias) -> Formula {
        self.is_exact = false;
        (bias == Bias::Over).into()
    }

    pub fn member(&mut self, row: &Row, bias: Bias) -> Limited<Formula> {
        self.language(&self.builder.language, row, bias, UNROLLED)
    }

    /// `first`, and `second` unless the first is plainly false.
    pub fn and(
        &mut self,
        first: Formula,
        second: impl FnOnce(&mut Self) -> Limited<Formula>,
    ) -> Limited<Formula> {
        self.budget.spend(100 + 30 * first.size())?;
        if first.is(false) {
            Ok(first)
        } else {
            Ok(first & second(self)?)
        }
    }

    /// Some way to split `row` in two meets `body`.
    fn some_cut(
        &mut self,
        row: &Row,
        body: &mut dyn FnMut(&mut Self, Row, Row) -> Limited<Formula>,
    ) -> Limited<Formula> {
        let (t, mut cases) = (self.fresh(), Vec::new());
        self.budget.spend(
            row.0
                .iter()
                .map(|block| 150 * block.word.len() * (1 + row.0.len()))
                .sum(),
        )?;
        for cut in row.cuts(t) {
            cases.push(Formula::exists(
                t,
                self.and(cut.guard, |this| body(this, cut.left, cut.right))?,
            ));
        }
        Ok(Formula::any(cases))
    }

    fn some_part(
        &mut self,
        row: &Row,
        part: Part,
        body: &mut dyn FnMut(&mut Self, Row) -> Limited<Formula>,
    ) -> Limited<Formula> {
        self.some_cut(row, &mut |this, left, right| match part {
            Part::Prefix => body(this, left),
            Part::Suffix => body(this, right),
            Part::Substring => this.some_part(&right, Part::Prefix, body),
        })
    }

    fn language(
        &mut self,
        language: &Expression,
        row: &Row,
        bias: Bias,
        rounds: usize,
    ) -> Limited<Formula> {
        match language {
            Expression::Set(set) => {
                self.pieces(set, &set.pattern.0, row, &Values::new(set.variables), bias)
            }
            Expression::Union(parts) => parts
                .iter()
                .map(|part| self.language(part, row, bias, rounds))
                .collect::<Limited<Vec<_>>>()
                .map(Formula::any),
            Expression::Star(_) if rounds == 0 => {
                Ok(Formula::zero(row.length()) | self.unknown(bias))
            }
            Expression::Star(inner) => {
                let is_piece = |this: &mut Self, piece: Row| {
                    this.and(Formula::at_least(piece.length(), 1), |this| {
                        this.language(inner, &piece, bias, UNROLLED)
                    })
                };
                // The last piece often rules a word out where the first few cannot.
                let ends_well = if bias == Bias::Over && rounds == UNROLLED {
                    self.some_part(row, Part::Suffix, &mut { is_piece })?
                } else {
                    true.into()
                };
                let begins_well = self.some_cut(row, &mut |this, left, right| {
                    let first = is_piece(this, left)?;
                    this.and(first, |this| {
                        this.language(language, &right, bias, rounds - 1)
                    })
                })?;
                Ok(Formula::zero(row.length()) | ends_well & begins_well)
            }
        }
    }

    fn pieces(
        &mut self,
        set: &Set,
        pieces: &[Piece],
        row: &Row,
        values: &Values,
        bias: Bias,
    ) -> Limited<Formula> {
        match pieces {
            [] => self.and(Formula::zero(row.length()), |this| {
                let conditions: Vec<&Condition> = set.conditions.iter().collect();
                let used = conditions
                    .iter()
                    .fold(0, |vars, condition| vars | condition.vars())
                    & !set.words;
                let open = members(used)
                    .filter(|&var| values.numbers[var].is_none())
                    .fold(0, |open, var| open | 1 << var);
                this.exists(open, &conditions, values, bias)
            }),
            [last] => self.piece(last, row, values, bias, &mut |this, values| {
                this.pieces(set, &[], &Row::default(), values, bias)
            }),
            [first, rest @ ..] => self.some_cut(row, &mut |this, left, right| {
                this.piece(first, &left, values, bias, &mut |this, values| {
                    this.pieces(set, rest, &right, values, bias)
                })
            }),
        }
    }

    /// `piece` spells `row`, and `then` holds for the values that this gives.
    fn piece(
        &mut self,
        piece: &Piece,
        row: &Row,
        values: &Values,
        bias: Bias,
        then: &mut dyn FnMut(&mut Self, &Values) -> Limited<Formula>,
    ) -> Limited<Formula> {
        match piece {
            Piece::Variable(used) if values.words[used.var].is_none() => {
                match inverse(used, self.builder) {
                    Some(inverse) => then(
                        self,
                        &values.with_word(
                            used.var,
                            row.changed(used.reversed, |symbol| inverse[symbol as usize]),
                        ),
                    ),
                    None => Ok(self.unknown(bias)),
                }
            }
            Piece::Power(body, Num::Var(var))
                if values.numbers[*var].is_none()
                    && let Some(word @ [first, ..]) = body.as_letters() =>
            {
                // Counting the first letter gives the exponent directly, which keeps a product such as n·m linear where it can be.
                let (firsts, each) = (
                    row.count(|symbol| symbol == *first),
                    word.iter().filter(|&symbol| symbol == first).count(),
                );
                let n = self.fresh();
                let count = if each == 1 { firsts } else { Linear::var(n) };
                let fits = self.equal(row, &Row::power(word, count.clone()))?;
                Ok(Formula::exists(
                    n,
                    self.and(fits, |this| then(this, &values.with_number(*var, count)))?,
                ))
            }
            _ => match self.spell(&Pattern(vec![piece.clone()]), values) {
                Some((word, is_defined)) => {
                    let fits = is_defined & self.equal(row, &word)?;
                    self.and(fits, |this| then(this, values))
                }
                None => Ok(self.unknown(bias)),
            },
        }
    }

    fn equal(&mut self, a: &Row, b: &Row) -> Limited<Formula> {
        let size = |row: &Row| row.0.iter().map(|block| block.word.len()).sum::<usize>();
        self.budget.spend(100 + 60 * size(a) * size(b))?;
        match &b.0[..] {
            [block] if block.word.len() == 1 => {
                let others = a.count(|symbol| symbol != block.word[0]);
                Ok(Formula::zero(others)
                    & Formula::equal(
                        a.count(|symbol| symbol == block.word[0]),
                        block.count.clone(),
                    ))
            }
            [block] => self.and(Formula::equal(a.length(), b.length()), |this| {
                a.is_in(
                    &*Minimal::word(this.builder.letters.len(), &block.word).star(this.budget)?,
                    this.budget,
                )
            }),
            _ => Ok(a.equals(b, self.fresh())),
        }
    }

    /// The row that `pattern` spells, and the condition that no exponent is negative.
    pub fn spell(&mut self, pattern: &Pattern, values: &Values) -> Option<(Row, Formula)> {
        pattern.0.iter().try_fold(
            (Row::default(), true.into()),
            |(row, is_defined): (Row, Formula), piece| {
                let (next, also) = match piece {
                    Piece::Letters(word) => (Row::letters(word), true.into()),
                    Piece::Variable(used) => (
                        values.words[used.var]
                            .as_ref()?
                            .changed(used.reversed, |symbol| used.image(symbol)),
                        true.into(),
                    ),
                    Piece::Power(body, exponent) => {
                        let ((body, inner), count) =
                            (self.spell(body, values)?, self.linear(exponent, values)?);
                        // A variable's value is a natural number, though its form may not show it.
                        let is_natural = if matches!(exponent, Num::Var(_)) {
                            true.into()
                        } else {
                            Formula::non_negative(count.clone())
                        };
                        (body.repeated(count)?, inner & is_natural)
                    }
                };
                Some((row.then(&next), is_defined & also))
            },
        )
    }

    /// Some values of the number variables `open` meet all of `conditions`.
    pub fn exists(
        &mut self,
        open: Vars,
        conditions: &[&Condition],
        values: &Values,
        bias: Bias,
    ) -> Limited<Formula> {
        let Some(var) = members(open).next() else {
            return conditions.iter().try_fold(true.into(), |all, condition| {
                self.and(all, |this| this.condition(condition, values, bias))
            });
        };
        let (with, without): (Vec<&Condition>, Vec<&Condition>) = conditions
            .iter()
            .partition(|condition| condition.vars() >> var & 1 == 1);
        if let Some((sparse, tested)) = Sparse::image(var, &with, self)?
            && let Some(tested) = self.linear(tested, values)
        {
            let test = self.sparse(sparse, tested, bias);
            return self.and(test, |this| {
                this.exists(open & !(1 << var), &without, values, bias)
            });
        }
        let (fresh, mut values) = (self.fresh(), values.clone());
        // Nothing is known of n² for an open n, except that it is the same number wherever it stands.
        let mut curves = Vec::new();
        with.iter().for_each(|condition| {
            condition.visit(&mut |num| {
                curves.extend(
                    (num.vars() == 1 << var && is_increasing(num, 5) && num.as_curve().is_some())
                        .then_some(num),
                )
            })
        });
        if let Some(curve) = curves.into_iter().find(|curve| {
            bias == Bias::Over && values.settled.iter().all(|settled| settled.0 != **curve)
        }) {
            self.is_exact = false;
            values.settled.push((curve.clone(), Linear::var(fresh)));
            return Ok(Formula::exists(
                fresh,
                self.exists(open, conditions, &values, bias)?,
            ));
        }
        Ok(Formula::exists(
            fresh,
            self.exists(
                open & !(1 << var),
                conditions,
                &values.with_number(var, Linear::var(fresh)),
                bias,
            )?,
        ))
    }

    pub fn condition(
        &mut self,
        condition: &Condition,
        values: &Values,
        bias: Bias,
    ) -> Limited<Formula> {
        let on_words =
            |this: &mut Self,
             patterns: [&Pattern; 2],
             body: &mut dyn FnMut(&mut Self, Row, Row) -> Limited<Formula>| {
                let [Some((a, a_defined)), Some((b, b_defined))] =
                    patterns.map(|pattern| this.spell(pattern, values))
                else {
                    return Ok(this.unknown(bias));
                };
                this.and(a_defined & b_defined, |this| body(this, a, b))
            };
        let nothing = &Pattern::default();
        match condition {
            Condition::Test(test) => self.test(test, values, bias),
            Condition::Equal(a, b) => on_words(self, [a, b], &mut |this, a, b| this.equal(&a, &b)),
            Condition::Has(whole, Part::Substring, part)
                if let Some(needle @ [_, ..]) = part.as_letters() =>
            {
                let count = Num::Count(needle.to_vec(), whole.clone());
                self.test(&Test::NonNegative(count.minus(1)), values, bias)
            }
            Condition::Has(whole, kind, part) => {
                on_words(self, [whole, part], &mut |this, whole, part| {
                    this.some_part(&whole, *kind, &mut |this, found| this.equal(&found, &part))
                })
            }
            Condition::In(word, language) => {
                on_words(self, [word, nothing], &mut |this, word, _| {
                    word.is_in(language, this.budget)
                })
            }
            Condition::Not(inner) => Ok(!self.condition(inner, values, bias.flipped())?),
            Condition::And(_) => self.exists(0, &condition.conjuncts(), values, bias),
            Condition::Or(parts) => parts
                .iter()
                .map(|part| self.condition(part, values, bias))
                .collect::<Limited<Vec<_>>>()
                .map(Formula::any),
            Condition::SomePart {
                part,
                var,
                whole,
                body,
            } => on_words(self, [whole, nothing], &mut |this, whole, _| {
                this.some_part(&whole, *part, &mut |this, found| {
                    this.condition(body, &values.with_word(*var, found), bias)
                })
            }),
            Condition::Exists(var, body) => self.exists(1 << var, &body.conjuncts(), values, bias),
        }
    }
}

/// The map that undoes that of `used`, if that permutes the alphabet.
pub(super) fn inverse(used: &Use, builder: &SetBuilder) -> Option<Vec<Symbol>> {
    let alphabet = 0..builder.alphabet.len() as Symbol;
    alphabet
        .clone()
        .map(|image| alphabet.clone().find(|&symbol| used.image(symbol) == image))
        .collect()
}
