//! Exact membership: a backtracking search for values of the variables that spell the word and meet the conditions.
//!
//! A length or an exponent is narrowed, often to one value, by the length of what is left and by the linear conditions.
//! A condition is tested as soon as its variables have values.

use std::ops::RangeInclusive;

use itertools::{Itertools, izip};

use super::evaluate::{Stretch, Values};
use super::{
    Condition, Expression, Interval, Num, Pattern, Piece, Set, SetBuilder, Test, Truth, Use, Var,
    Vars, members,
};
use crate::automata::{Symbol, words};
use crate::base::{Budget, Error, Limited, Result};
use crate::notation::Membership;
use crate::presburger::Linear;

/// How many values are tried for a word variable that the word does not show, as `x` in `x^0`.
const HIDDEN_WORDS: usize = 1000;

pub(crate) struct Matcher<'a> {
    plan: Plan<'a>,
    symbols: usize,
    values: Values,
}

enum Plan<'a> {
    Set(SetPlan<'a>),
    Union(Vec<Plan<'a>>),
    Star(Box<Plan<'a>>),
}

struct SetPlan<'a> {
    set: &'a Set,
    /// The free variables of each condition.
    needs: Vec<Vars>,
    /// For each condition that is linear in the numbers and lengths, the forms that it keeps at 0 or above.
    bounds: Vec<Vec<Linear>>,
}

impl<'a> Plan<'a> {
    fn new(language: &'a Expression) -> Self {
        match language {
            Expression::Union(parts) => Self::Union(parts.iter().map(Self::new).collect()),
            Expression::Star(inner) => Self::Star(Box::new(Self::new(inner))),
            Expression::Set(set) => {
                let bounds = set.conditions.iter().map(|condition| match condition {
                    Condition::Test(Test::NonNegative(num)) => {
                        num.in_lengths().into_iter().collect()
                    }
                    Condition::Test(Test::Zero(num)) => num
                        .in_lengths()
                        .into_iter()
                        .flat_map(|form| [form.clone(), -form])
                        .collect(),
                    _ => Vec::new(),
                });
                Self::Set(SetPlan {
                    set,
                    needs: set.conditions.iter().map(Condition::vars).collect(),
                    bounds: bounds.collect(),
                })
            }
        }
    }

    fn truth(
        &self,
        word: Stretch,
        symbols: usize,
        values: &mut Values,
        budget: &Budget,
    ) -> Limited<Truth> {
        match self {
            Self::Union(parts) => Values::any(parts, |part| {
                part.truth(word.clone(), symbols, values, budget)
            }),
            Self::Star(inner) => {
                // `starred[k]`: whether the first k symbols are a row of words of the inner language.
                let mut starred = vec![Truth::True];
                for end in word.start + 1..=word.end {
                    let splits = (word.start..end)
                        .zip(&starred)
                        .rev()
                        .filter(|split| *split.1 != Truth::False);
                    let last = |(start, &before): (usize, &Truth)| {
                        Ok(before.min(inner.truth(start..end, symbols, values, budget)?))
                    };
                    starred.push(Values::any(splits, last)?);
                }
                Ok(starred[word.len()])
            }
            Self::Set(plan) => {
                values.words.clear();
                values.words.resize(plan.set.variables, None);
                values.numbers.clear();
                values
                    .numbers
                    .resize(plan.set.variables, Interval::at_least(0));
                let goal = Goal {
                    pieces: &plan.set.pattern.0,
                    at: word.start,
                    end: word.end,
                    then: None,
                };
                Search {
                    plan,
                    symbols,
                    values,
                    budget,
                    bound: 0,
                }
                .pursue(goal)
            }
        }
    }
}

impl<'a> Matcher<'a> {
    pub fn new(builder: &'a SetBuilder) -> Self {
        Self {
            plan: Plan::new(&builder.language),
            symbols: builder.alphabet.len(),
            values: Values::default(),
        }
    }
}

impl Membership for Matcher<'_> {
    fn contains(&mut self, word: &[Symbol], budget: &Budget) -> Result<bool> {
        self.values.load(word);
        self.values.work = 30 + word.len() / 4;
        let truth = self
            .plan
            .truth(0..word.len(), self.symbols, &mut self.values, budget)?;
        self.values.charge(budget)?;
        if truth == Truth::Unknown {
            let cause =
                "it depends on a number too large to compute, or on a variable that nothing bounds";
            return Err(Error::undecided(format!(
                "cannot decide a word of length {}: {cause}",
                word.len()
            ))
            .help(
                "bound each variable that is not in the pattern, as in `exists k: k <= n and …`",
            ));
        }
        Ok(truth == Truth::True)
    }
}

/// Pieces that must spell the stretch from `at` to `end`, and what must be matched after that.
#[derive(Clone, Copy)]
struct Goal<'g> {
    pieces: &'g [Piece],
    at: usize,
    end: usize,
    then: Option<&'g Goal<'g>>,
}

impl Goal<'_> {
    /// What is left once the first piece has taken `length` symbols.
    fn after(self, length: usize) -> Self {
        Self {
            pieces: &self.pieces[1..],
            at: self.at + length,
            ..self
        }
    }
}

struct Search<'s> {
    plan: &'s SetPlan<'s>,
    symbols: usize,
    values: &'s mut Values,
    budget: &'s Budget,
    bound: Vars,
}

impl Search<'_> {
    fn pursue(&mut self, goal: Goal<'_>) -> Limited<Truth> {
        self.values.work += 12;
        let rest = &self.values.text[goal.at..goal.end];
        let length = match goal.pieces.first() {
            None if goal.at < goal.end => None,
            None => {
                return if let Some(next) = goal.then {
                    self.pursue(*next)
                } else {
                    self.finish()
                };
            }
            Some(Piece::Letters(word)) => rest.starts_with(word).then_some(word.len()),
            Some(Piece::Variable(used)) => match self.values.words[used.var].clone() {
                None => return self.choose_word(used, goal),
                Some(word) => {
                    let word = &self.values.text[word];
                    let at = |k: usize| {
                        used.image(word[if used.reversed { word.len() - 1 - k } else { k }])
                    };
                    let agreeing = (0..word.len().min(rest.len()))
                        .take_while(|&k| rest[k] == at(k))
                        .count();
                    self.values.work += agreeing;
                    (agreeing == word.len()).then_some(agreeing)
                }
            },
            Some(Piece::Power(body, exponent)) => return self.repeat(body, exponent, goal),
        };
        length.map_or(Ok(Truth::False), |length| self.pursue(goal.after(length)))
    }

    /// The value of a number or the length of a word, if it has one.
    fn known(&self, var: Var) -> Option<usize> {
        let number = || {
            self.values.numbers[var]
                .as_small()
                .map(|value| value as usize)
        };
        self.values.words[var]
            .as_ref()
            .map(Stretch::len)
            .or_else(number)
    }

    /// The length of `pieces` as `fixed + factor · var`, and whether other open variables may add to that.
    fn length(&self, pieces: &[Piece], var: Var) -> (usize, usize, bool) {
        let of = |other: Var| {
            self.known(other)
                .map_or((0, usize::from(other == var), other != var), |value| {
                    (value, 0, false)
                })
        };
        pieces
            .iter()
            .fold((0, 0, false), |(fixed, factor, open), piece| {
                let (more, times, others) = match piece {
                    Piece::Letters(word) => (word.len(), 0, false),
                    Piece::Variable(used) => of(used.var),
                    Piece::Power(body, exponent) => {
                        let body = self.length(&body.0, var);
                        let constant = || {
                            exponent
                                .as_constant()
                                .map_or((0, 0, true), |count| (count.max(0) as usize, 0, false))
                        };
                        let count = if let Num::Var(count) = exponent {
                            of(*count)
                        } else {
                            constant()
                        };
                        let times = body
                            .0
                            .saturating_mul(count.1)
                            .saturating_add(body.1.saturating_mul(count.0));
                        (
                            body.0.saturating_mul(count.0),
                            times,
                            body.2 || count.2 || body.1 > 0 && count.1 > 0,
                        )
                    }
                };
                (
                    more.saturating_add(fixed),
                    times.saturating_add(factor),
                    open || others,
                )
            })
    }

    /// The most that `form` can be without its term in `var`. An open variable that subtracts is at best 0.
    fn most(&self, form: &Linear, var: Var) -> Option<i128> {
        let mut others = form.terms().iter().filter(|term| term.0 != var);
        others.try_fold(form.constant(), |sum, &(other, factor)| {
            Some(sum + factor * self.known(other).or((factor < 0).then_some(0))? as i128)
        })
    }

    /// The values worth trying for a length or an exponent in the first piece of `goal`.
    fn candidates(&mut self, var: Var, goal: Goal<'_>) -> RangeInclusive<usize> {
        self.values.work += 10 * (goal.pieces.len() + self.plan.bounds.len());
        // Dividing 128 bits is slow, and nearly all factors are 1.
        let floor = |number: i128, divisor: i128| {
            if divisor == 1 {
                number
            } else {
                number.div_euclid(divisor)
            }
        };
        let (fixed, factor, is_open) = self.length(goal.pieces, var);
        let room = (goal.end - goal.at) as i128 - fixed as i128;
        let (mut low, mut high) = (0, floor(room, factor.max(1) as i128));
        if !is_open && factor > 0 {
            low = (high + i128::from(high * factor as i128 != room)).max(0);
        }
        for form in self.plan.bounds.iter().flatten() {
            match form.coefficient(var) {
                0 => {}
                factor @ 1.. => {
                    low = self
                        .most(form, var)
                        .map_or(low, |most| low.max(-floor(most, factor)))
                }
                factor => {
                    high = self
                        .most(form, var)
                        .map_or(high, |most| high.min(floor(most, -factor)))
                }
            }
        }
        if low > high {
            RangeInclusive::new(1, 0)
        } else {
            low as usize..=high as usize
        }
    }

    /// Goes on to `goal` with `var` just given a value, and takes the value away again.
    fn proceed(&mut self, var: Var, goal: Goal<'_>) -> Limited<Truth> {
        self.values.work += 10;
        self.values.charge(self.budget)?;
        self.bound |= 1 << var;
        let mut truth = Truth::True;
        for (condition, needs, bounds) in izip!(
            &self.plan.set.conditions,
            &self.plan.needs,
            &self.plan.bounds
        ) {
            if needs >> var & 1 == 1 && needs & !self.bound == 0 && truth != Truth::False {
                let by_bounds = || {
                    bounds
                        .iter()
                        .all(|form| self.most(form, Var::MAX) >= Some(0))
                        .into()
                };
                truth = truth.min(if bounds.is_empty() {
                    self.values.truth(condition, self.budget)?
                } else {
                    by_bounds()
                });
            }
        }
        if truth != Truth::False {
            truth = truth.min(self.pursue(goal)?);
        }
        self.bound &= !(1 << var);
        (self.values.words[var], self.values.numbers[var]) = (None, Interval::at_least(0));
        Ok(truth)
    }

    fn with_word(&mut self, var: Var, word: &[Symbol], goal: Goal<'_>) -> Limited<Truth> {
        let start = self.values.text.len();
        self.values.work += 10 + word.len();
        self.values.text.extend_from_slice(word);
        self.values.words[var] = Some(start..start + word.len());
        let truth = self.proceed(var, goal);
        self.values.text.truncate(start);
        truth
    }

    fn with_number(&mut self, var: Var, value: usize, goal: Goal<'_>) -> Limited<Truth> {
        self.values.numbers[var] = Interval::point(value as i64);
        self.proceed(var, goal)
    }

    fn choose_word(&mut self, used: &Use, goal: Goal<'_>) -> Limited<Truth> {
        Values::any(self.candidates(used.var, goal), |length| {
            let (shown, next) = (goal.at..goal.at + length, goal.after(length));
            if let Some(Piece::Letters(word)) = next.pieces.first()
                && !self.values.text[next.at..next.end].starts_with(word)
            {
                return Ok(Truth::False);
            }
            if used.is_plain() {
                self.values.words[used.var] = Some(shown);
                return self.proceed(used.var, next);
            }
            self.values.work += length * self.symbols;
            let sources = |&image: &Symbol| {
                (0..self.symbols as Symbol)
                    .filter(|&symbol| used.image(symbol) == image)
                    .collect_vec()
            };
            let mut choices = self.values.text[shown].iter().map(sources).collect_vec();
            if used.reversed {
                choices.reverse();
            }
            Values::any(choices.into_iter().multi_cartesian_product(), |word| {
                self.with_word(used.var, &word, next)
            })
        })
    }

    /// How many symbols from the start of `goal` repeat with the period `length`.
    fn periodic(&mut self, goal: Goal<'_>, length: usize) -> usize {
        let text = &self.values.text[goal.at..goal.end];
        let run = length
            + text
                .iter()
                .zip(&text[length..])
                .take_while(|(a, b)| a == b)
                .count();
        self.values.work += run / 2;
        run
    }

    fn repeat(&mut self, body: &Pattern, exponent: &Num, goal: Goal<'_>) -> Limited<Truth> {
        let room = goal.end - goal.at;
        let open = if let Num::Var(var) = *exponent {
            Some(var).filter(|&var| self.known(var).is_none())
        } else {
            None
        };
        let (fixed, _, is_open) = self.length(&body.0, Var::MAX);
        let lengths = fixed..=if is_open { room } else { fixed.min(room) };
        // The body must spell the first `length` symbols, once the text is known to repeat them `count` times.
        let once = |search: &mut Self, length: usize, count: usize, var: Option<Var>| {
            let then = goal.after(length * count);
            let first = Goal {
                pieces: &body.0,
                at: goal.at,
                end: goal.at + length,
                then: Some(&then),
            };
            if let Some(var) = var {
                search.with_number(var, count, first)
            } else {
                search.pursue(first)
            }
        };
        let Some(var) = open else {
            let Some(count) = exponent.range(self.values).and_then(Interval::natural) else {
                return Ok(Truth::False);
            };
            let count = count.as_small().map_or(usize::MAX, |count| count as usize);
            if count == 0 {
                return self.pursue(goal.after(0));
            }
            return Values::any(
                lengths.take_while(|&length| length <= room / count),
                |length| {
                    if self.periodic(goal, length) < length * count {
                        Ok(Truth::False)
                    } else {
                        once(self, length, count, None)
                    }
                },
            );
        };
        // A body that spells ε leaves the exponent open, and then lengths say nothing about it.
        let counts = if fixed > 0 {
            self.candidates(var, goal)
        } else {
            0..=room
        };
        let none = if counts.contains(&0) {
            self.with_number(var, 0, goal.after(0))?
        } else {
            Truth::False
        };
        if none == Truth::True {
            return Ok(none);
        }
        let some = Values::any(lengths, |length| {
            if length == 0 {
                return once(self, 0, 0, None);
            }
            if body
                .as_letters()
                .is_some_and(|word| !self.values.text[goal.at..goal.end].starts_with(word))
            {
                return Ok(Truth::False);
            }
            let most = (self.periodic(goal, length) / length).min(*counts.end());
            Values::any((*counts.start().max(&1)..=most).rev(), |count| {
                once(self, length, count, Some(var))
            })
        })?;
        Ok(none.max(some))
    }

    /// The word is spelled. What remains are the conditions on no variable, or on variables that have no value yet.
    fn finish(&mut self) -> Limited<Truth> {
        let (set, bound) = (self.plan.set, self.bound);
        let untested = set
            .conditions
            .iter()
            .zip(&self.plan.needs)
            .filter(|(_, needs)| **needs == 0 || *needs & !bound != 0);
        let open = untested.clone().fold(0, |open, (_, needs)| open | needs) & !bound;
        let conditions = untested.map(|(condition, _)| condition).collect_vec();
        if conditions.is_empty() {
            return Ok(Truth::True);
        }
        let truth = self
            .values
            .solve(open & !set.words, &conditions, self.budget)?;
        let Some(var) = members(open & set.words)
            .next()
            .filter(|_| truth == Truth::Unknown)
        else {
            return Ok(truth);
        };
        let done = Goal {
            pieces: &[],
            at: 0,
            end: 0,
            then: None,
        };
        let tried = words(self.symbols, HIDDEN_WORDS).take(HIDDEN_WORDS);
        Ok(Values::any(tried, |word| self.with_word(var, &word, done))?.max(Truth::Unknown))
    }
}
