//! Matching a word against one set.
//!
//! The pattern is matched from left to right, and each variable is given its possible values in
//! turn where it first stands. Each step gives the truth of the whole match from there on: true if
//! some choice of the open variables succeeds, and false if surely none does.

use std::ops::RangeInclusive;

use itertools::Itertools;

use super::lengths::{NO_VARIABLE, SizeRange, bounds_of};
use crate::automata::{Symbol, words};
use crate::base::width::saturated;
use crate::base::{Budget, Limited};
use crate::notation::setbuilder::values::{Stretch, Values};
use crate::notation::setbuilder::{
    Condition, Interval, Num, Pattern, Piece, Set, Truth, Use, Var, Vars, members,
};
use crate::presburger::Linear;

/// How many values are tried for a word variable that the word does not show, as `x` in `x^0`.
const HIDDEN_WORDS: usize = 1000;

/// The steps to take up a goal.
const GOAL_STEPS: usize = 12;
/// The steps to narrow a variable, for each piece and each condition.
const NARROWING_STEPS: usize = 10;
/// The steps to give a variable a value.
const ASSIGNMENT_STEPS: usize = 10;
/// The steps to put a word onto the text, besides one for each symbol.
const PUSH_STEPS: usize = 10;

pub(super) struct SetPlan<'a> {
    set: &'a Set,
    /// The size of the alphabet, over which the word variables range.
    symbols: usize,
    conditions: Vec<ConditionPlan<'a>>,
}

struct ConditionPlan<'a> {
    condition: &'a Condition,
    /// The free variables.
    needs: Vars,
    /// If the condition is linear in the numbers and lengths, the forms that it keeps at 0 or
    /// above.
    bounds: Vec<Linear>,
}

impl<'a> SetPlan<'a> {
    pub fn new(set: &'a Set, symbols: usize) -> Self {
        let conditions = set.conditions.iter().map(|condition| ConditionPlan {
            condition,
            needs: condition.vars(),
            bounds: bounds_of(condition),
        });
        Self {
            set,
            symbols,
            conditions: conditions.collect(),
        }
    }

    /// Whether `word` is in the set.
    pub fn truth(&self, word: Stretch, values: &mut Values, budget: &Budget) -> Limited<Truth> {
        values.work += 2 * self.set.variables;
        values.open_all(self.set.variables);
        let mut search = Search {
            plan: self,
            values,
            budget,
            assigned: 0,
        };
        search.pursue(Goal {
            pieces: &self.set.pattern.0,
            at: word.start,
            end: word.end,
            then: None,
        })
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
    /// Nothing is left to match.
    const DONE: Self = Self {
        pieces: &[],
        at: 0,
        end: 0,
        then: None,
    };

    /// How many symbols the pieces must spell.
    fn room(self) -> usize {
        self.end - self.at
    }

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
    values: &'s mut Values,
    budget: &'s Budget,
    /// The variables that the search has given a value.
    assigned: Vars,
}

impl Search<'_> {
    /// The symbols that the pieces of `goal` must spell.
    fn text(&self, goal: Goal<'_>) -> &[Symbol] {
        &self.values.text[goal.at..goal.end]
    }

    fn pursue(&mut self, goal: Goal<'_>) -> Limited<Truth> {
        self.values.work += GOAL_STEPS;
        let Some(piece) = goal.pieces.first() else {
            if goal.at < goal.end {
                return Ok(Truth::False);
            }
            return match goal.then {
                Some(next) => self.pursue(*next),
                None => self.finish(),
            };
        };
        match piece {
            Piece::Letters(word) => {
                if !self.text(goal).starts_with(word) {
                    return Ok(Truth::False);
                }
                self.pursue(goal.after(word.len()))
            }
            Piece::Variable(used) => match self.values.words[used.var].clone() {
                Some(word) => self.match_known_word(used, word, goal),
                None => self.choose_word(used, goal),
            },
            Piece::Power(body, exponent) => match *exponent {
                Num::Var(var) if self.values.size(var).is_none() => {
                    self.choose_exponent(body, var, goal)
                }
                _ => self.match_known_power(body, exponent, goal),
            },
        }
    }

    /// The values worth trying for a length or an exponent in the first piece of `goal`.
    fn candidates(&mut self, var: Var, goal: Goal<'_>) -> RangeInclusive<usize> {
        self.values.work += NARROWING_STEPS * (goal.pieces.len() + self.plan.conditions.len());
        let length = self.values.length(goal.pieces, var);
        let mut range = SizeRange::filling(length, goal.room());
        for planned in &self.plan.conditions {
            for bound in &planned.bounds {
                range.narrow(var, bound, self.values);
            }
        }
        range.sizes()
    }

    /// Goes on to `goal` with `var` just given a value, and takes the value away again.
    fn proceed(&mut self, var: Var, goal: Goal<'_>) -> Limited<Truth> {
        self.values.work += ASSIGNMENT_STEPS;
        self.values.charge(self.budget)?;
        self.assigned |= 1 << var;
        let mut truth = self.test_conditions_completed_by(var)?;
        if truth != Truth::False {
            truth = truth.min(self.pursue(goal)?);
        }
        self.assigned &= !(1 << var);
        self.values.open(var);
        Ok(truth)
    }

    /// Tests the conditions of which `var` was the last open variable.
    #[inline]
    fn test_conditions_completed_by(&mut self, var: Var) -> Limited<Truth> {
        Truth::all(&self.plan.conditions, |planned| {
            let needs_var = planned.needs >> var & 1 == 1;
            let needs_more = planned.needs & !self.assigned != 0;
            if !needs_var || needs_more {
                return Ok(Truth::True);
            }
            if planned.bounds.is_empty() {
                return self.values.truth(planned.condition, self.budget);
            }
            // With no variable open, the most that a bound can be is its value.
            let holds = |bound| matches!(self.values.most(bound, NO_VARIABLE), Some(0..));
            Ok(planned.bounds.iter().all(holds).into())
        })
    }

    /// Goes on to `goal` with `var` as a `word` that is no stretch of the text yet.
    fn with_word(&mut self, var: Var, word: &[Symbol], goal: Goal<'_>) -> Limited<Truth> {
        let start = self.values.text.len();
        self.values.work += PUSH_STEPS + word.len();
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

    /// Pursues a goal that begins with a use of a variable whose value is `word`.
    #[inline]
    fn match_known_word(&mut self, used: &Use, word: Stretch, goal: Goal<'_>) -> Limited<Truth> {
        let word = &self.values.text[word];
        let length = word.len();
        let spelled = |k: usize| {
            let source = if used.reversed { length - 1 - k } else { k };
            used.image(word[source])
        };
        let text = self.text(goal);
        let places = 0..length.min(text.len());
        let agreeing = places.take_while(|&k| text[k] == spelled(k)).count();
        self.values.work += agreeing;
        if agreeing < length {
            return Ok(Truth::False);
        }
        self.pursue(goal.after(length))
    }

    /// Pursues a goal that begins with a use of an open word variable.
    fn choose_word(&mut self, used: &Use, goal: Goal<'_>) -> Limited<Truth> {
        let lengths = self.candidates(used.var, goal);
        Truth::any(lengths, |length| {
            self.values.work += 1;
            let shown = goal.at..goal.at + length;
            let next = goal.after(length);
            // The letters that must follow are cheaper to check than the conditions.
            if let Some(Piece::Letters(word)) = next.pieces.first()
                && !self.text(next).starts_with(word)
            {
                return Ok(Truth::False);
            }
            if !used.is_plain() {
                return self.choose_preimage(used, shown, next);
            }
            self.values.words[used.var] = Some(shown);
            self.proceed(used.var, next)
        })
    }

    /// Goes on to `next` with each value for which `used` spells `shown`. There are several if the
    /// map sends two letters to one.
    fn choose_preimage(&mut self, used: &Use, shown: Stretch, next: Goal<'_>) -> Limited<Truth> {
        let symbols = self.plan.symbols;
        self.values.work += shown.len().saturating_mul(PUSH_STEPS + symbols);
        let sources = |&image: &Symbol| {
            let alphabet = 0..symbols as Symbol;
            alphabet
                .filter(|&symbol| used.image(symbol) == image)
                .collect_vec()
        };
        let mut choices = self.values.text[shown].iter().map(sources).collect_vec();
        if used.reversed {
            choices.reverse();
        }
        let preimages = choices.into_iter().multi_cartesian_product();
        Truth::any(preimages, |word| self.with_word(used.var, &word, next))
    }

    /// The *periods* to try for a power at the start of `goal`: the lengths that its `body` may
    /// have. The range starts at the body's least length even if it is empty.
    #[inline]
    fn periods(&self, body: &Pattern, goal: Goal<'_>) -> RangeInclusive<usize> {
        let length = self.values.length(&body.0, NO_VARIABLE);
        if length.may_be_more {
            length.fixed..=goal.room()
        } else {
            length.fixed..=length.fixed.min(goal.room())
        }
    }

    /// How many symbols from the start of `goal` repeat with this `period`.
    fn periodic_run(&mut self, goal: Goal<'_>, period: usize) -> usize {
        let text = self.text(goal);
        let pairs = text.iter().zip(&text[period..]);
        let run = period + pairs.take_while(|(early, late)| early == late).count();
        self.values.work += run / 2;
        run
    }

    /// Pursues a goal that begins with a power whose exponent is not open.
    fn match_known_power(
        &mut self,
        body: &Pattern,
        exponent: &Num,
        goal: Goal<'_>,
    ) -> Limited<Truth> {
        let Some(count) = self.values.repetitions(exponent) else {
            return Ok(Truth::False);
        };
        // A count that does not fit is more than any text has room for.
        let count = count.as_small().map_or(usize::MAX, saturated);
        if count == 0 {
            return self.pursue(goal.after(0));
        }
        let longest = goal.room() / count;
        let periods = self.periods(body, goal);
        Truth::any(periods.take_while(|&period| period <= longest), |period| {
            if self.periodic_run(goal, period) < period * count {
                return Ok(Truth::False);
            }
            let rest = goal.after(period * count);
            self.pursue(first_copy(body, goal.at, period, &rest))
        })
    }

    /// Pursues a goal that begins with a power whose exponent is the open variable `var`.
    fn choose_exponent(&mut self, body: &Pattern, var: Var, goal: Goal<'_>) -> Limited<Truth> {
        let periods = self.periods(body, goal);
        // A body that spells ε leaves the exponent open, and then lengths say nothing about it.
        let counts = if *periods.start() > 0 {
            self.candidates(var, goal)
        } else {
            0..=goal.room()
        };
        // With no copies the body is not matched at all, and its variables stay open.
        let mut with_no_copies = Truth::False;
        if counts.contains(&0) {
            with_no_copies = self.with_number(var, 0, goal.after(0))?;
        }
        if with_no_copies == Truth::True {
            return Ok(Truth::True);
        }
        let with_copies = Truth::any(periods, |period| {
            self.choose_count(body, var, period, &counts, goal)
        })?;
        Ok(with_no_copies.max(with_copies))
    }

    /// The same for one `period`, and for the positive ones of `counts`, largest first.
    #[inline]
    fn choose_count(
        &mut self,
        body: &Pattern,
        var: Var,
        period: usize,
        counts: &RangeInclusive<usize>,
        goal: Goal<'_>,
    ) -> Limited<Truth> {
        if period == 0 {
            // Every power of ε is ε, so the exponent stays open.
            let rest = goal.after(0);
            return self.pursue(first_copy(body, goal.at, 0, &rest));
        }
        if let Some(word) = body.as_letters()
            && !self.text(goal).starts_with(word)
        {
            return Ok(Truth::False);
        }
        let copies_in_text = self.periodic_run(goal, period) / period;
        let fewest = (*counts.start()).max(1);
        let most = (*counts.end()).min(copies_in_text);
        Truth::any((fewest..=most).rev(), |count| {
            let rest = goal.after(period * count);
            self.with_number(var, count, first_copy(body, goal.at, period, &rest))
        })
    }

    /// The word is spelled. What remains are the conditions on no variable, or on variables that
    /// are still open.
    fn finish(&mut self) -> Limited<Truth> {
        let mut untested = Vec::new();
        let mut open: Vars = 0;
        for planned in &self.plan.conditions {
            let missing = planned.needs & !self.assigned;
            if planned.needs == 0 || missing != 0 {
                untested.push(planned.condition);
                open |= missing;
            }
        }
        if untested.is_empty() {
            return Ok(Truth::True);
        }
        let open_words = open & self.plan.set.words;
        let open_numbers = open & !self.plan.set.words;
        let truth = self.values.solve(open_numbers, &untested, self.budget)?;
        match members(open_words).next() {
            Some(var) if truth == Truth::Unknown => self.guess_hidden_word(var),
            _ => Ok(truth),
        }
    }

    /// Tries the shortest words for `var`. As longer ones remain, the answer is never false.
    fn guess_hidden_word(&mut self, var: Var) -> Limited<Truth> {
        let guesses = words(self.plan.symbols, HIDDEN_WORDS).take(HIDDEN_WORDS);
        let truth = Truth::any(guesses, |word| self.with_word(var, &word, Goal::DONE))?;
        Ok(truth.max(Truth::Unknown))
    }
}

/// The goal that `body` spells the `period` symbols from `at`, and then `rest`. Where the text is
/// known to repeat those symbols up to `rest`, that matches the whole power.
fn first_copy<'g>(body: &'g Pattern, at: usize, period: usize, rest: &'g Goal<'g>) -> Goal<'g> {
    Goal {
        pieces: &body.0,
        at,
        end: at + period,
        then: Some(rest),
    }
}
