//! The shortlex-first word that a row spells for the solutions of a formula.

use super::excess::Lead;
use crate::automata::Word;
use crate::base::limits::WORD_LENGTH;
use crate::base::{Budget, Exceeded, Limited};
use crate::presburger::{Formula, Linear, Var, simplify, solve};
use crate::proof::row::Row;

/// A solution with a larger value is given up, so that sums of values cannot overflow.
const LARGEST_VALUE: u128 = 1 << 62;

/// A value for each free variable of a formula. One that is left out is 0.
pub(super) struct Solution(Vec<(Var, u128)>);

impl Solution {
    fn of(formula: &Formula, budget: &Budget) -> Limited<Option<Self>> {
        match solve(formula, budget)? {
            Some(values) if values.iter().any(|&(_, value)| value > LARGEST_VALUE) => {
                Err(Exceeded::Steps)
            }
            values => Ok(values.map(Self)),
        }
    }

    /// A solution for which `form` is least. The form must not be negative for any.
    pub fn least(formula: &Formula, form: &Linear, budget: &Budget) -> Limited<Option<Self>> {
        let Some(mut best) = Self::of(formula, budget)? else {
            return Ok(None);
        };
        // No solution is below `floor`. The first one found is often the least, so the first probe
        // is just beneath it, and only then is the range halved.
        let mut floor = 0;
        let mut probe = best.value(form) - 1;
        while floor < best.value(form) {
            let is_low = Formula::less(form.clone(), probe + 1);
            match Self::of(&(formula.clone() & is_low), budget)? {
                Some(better) => best = better,
                None => floor = probe + 1,
            }
            probe = (floor + best.value(form) - 1).div_euclid(2);
        }
        Ok(Some(best))
    }

    pub fn value(&self, form: &Linear) -> i128 {
        let terms = self.0.iter();
        let sum: i128 = terms
            .map(|&(var, value)| form.coefficient(var) * value as i128)
            .sum();
        sum + form.constant()
    }

    /// `row` with a number for each count.
    fn fixed(&self, row: &Row) -> Row {
        let mut fixed = Row::default();
        for block in &row.blocks {
            fixed = fixed.then(&Row::power(&block.word, self.value(&block.count).into()));
        }
        fixed
    }

    fn word(&self, row: &Row) -> Word {
        let blocks = row.blocks.iter();
        blocks
            .flat_map(|block| block.word.repeat(self.value(&block.count) as usize))
            .collect()
    }
}

/// The first word of `row` that meets `formula`, or just its length if it is too long to spell or
/// too hard to find. The variables from `free` on are unused or bound.
pub(super) fn first_in_row(
    row: &Row,
    formula: &Formula,
    free: Var,
    budget: &Budget,
) -> Limited<Option<Lead>> {
    let formula = simplify(formula, budget)?;
    let Some(shortest) = Solution::least(&formula, &row.length(), budget)? else {
        return Ok(None);
    };
    let length = shortest.value(&row.length());
    let as_short = formula & Formula::equal(row.length(), length);
    let length = u64::try_from(length).map_err(|_| Exceeded::Steps)?;
    let mut word = None;
    if length <= WORD_LENGTH as u64 {
        word = alphabetically_first(row, &as_short, shortest, free, budget).ok();
    }
    Ok(Some(Lead {
        length,
        word,
        is_exact: true,
    }))
}

/// The first word for the solutions of `formula`, which all spell words as long as that of `best`.
///
/// Other exponents may spell the same word or an earlier one, in no simple order. So `best` is
/// improved until arithmetic shows that no solution spells an earlier word.
fn alphabetically_first(
    row: &Row,
    formula: &Formula,
    mut best: Solution,
    free: Var,
    budget: &Budget,
) -> Limited<Word> {
    let length = best.value(&row.length());
    let counts = row.blocks.iter().map(|block| &block.count);
    let is_best = |count: &Linear| Formula::equal(count.clone(), best.value(count));
    let is_another = !Formula::all(counts.clone().map(is_best));
    if Solution::of(&(formula.clone() & is_another), budget)?.is_none() {
        return Ok(best.word(row));
    }
    // Making each block in turn as long or as short as it can be gets there in a few rounds.
    let aims = counts
        .filter(|count| count.as_constant().is_none())
        .flat_map(|count| [Linear::from(length) - count.clone(), count.clone()]);
    for aim in aims.cycle() {
        budget.spend_product([100, row.size(), row.size()])?;
        let is_earlier = row.precedes(&best.fixed(row), [free, free + 1]);
        let earlier = simplify(&(formula.clone() & is_earlier), budget)?;
        match Solution::least(&earlier, &aim, budget)? {
            Some(better) => best = better,
            None => break,
        }
    }
    Ok(best.word(row))
}
