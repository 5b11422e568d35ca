//! Matching a row against a language's patterns.
//!
//! A pattern is matched from left to right by cutting the row in every way, which gives each word
//! variable a row and each exponent a form. What remains to be said of those is passed down as a
//! closure, because it must stand inside the quantifiers of the cuts.

use super::{Bias, Translator, Values, inverse};
use crate::automata::Symbol;
use crate::base::{Exceeded, Limited};
use crate::minimize::Minimal;
use crate::notation::setbuilder::{
    Condition, Expression, Num, Operation, Part, Pattern, Piece, Set, Use, Vars, members,
};
use crate::presburger::{Formula, Linear, Var};
use crate::proof::context_free::derives_row;
use crate::proof::row::Row;

/// A star is unrolled this many times.
const UNROLLED: usize = 2;

impl Translator<'_> {
    /// `row` is in the language.
    pub fn member(&mut self, row: &Row, bias: Bias) -> Limited<Formula> {
        self.language(&self.builder.language, row, bias)
    }

    fn language(&mut self, language: &Expression, row: &Row, bias: Bias) -> Limited<Formula> {
        match language {
            Expression::Set(set) => {
                let values = Values::new(set.variables);
                self.pieces(&set.pattern.0, row, &values, bias, &mut |this, values| {
                    this.meets_conditions(set, values, bias)
                })
            }
            Expression::Union(parts) => {
                let mut cases = Vec::new();
                for part in parts {
                    cases.push(self.language(part, row, bias)?);
                }
                Ok(Formula::any(cases))
            }
            Expression::Star(inner) => self.star(inner, row, bias, UNROLLED),
            Expression::Operation(operation) => self.operation(operation, row, bias),
        }
    }

    /// The set's conditions hold of `values`, for some values of its other numbers.
    pub fn meets_conditions(&mut self, set: &Set, values: &Values, bias: Bias) -> Limited<Formula> {
        let conditions: Vec<&Condition> = set.conditions.iter().collect();
        self.exists(open_numbers(set, values), &conditions, values, bias)
    }

    fn operation(&mut self, operation: &Operation, row: &Row, bias: Bias) -> Limited<Formula> {
        match operation {
            Operation::Concatenation([left, right]) => {
                self.some_cut(row, &mut |this, first, rest| {
                    let begins_well = this.language(left, &first, bias)?;
                    this.and(begins_well, |this| this.language(right, &rest, bias))
                })
            }
            Operation::Intersection([left, right]) => {
                let is_in_left = self.language(left, row, bias)?;
                self.and(is_in_left, |this| this.language(right, row, bias))
            }
            Operation::Complement(inner) => Ok(!self.language(inner, row, bias.flipped())?),
            // The formula binds its own variables, so later ones may have the same numbers.
            Operation::Grammar(grammar) => derives_row(grammar, row, self.next_var, self.budget),
        }
    }

    /// `row` is in the star of `inner`: it is empty, or a factor and then a row of the star. Of
    /// what follows the first `rounds` factors nothing is known.
    fn star(
        &mut self,
        inner: &Expression,
        row: &Row,
        bias: Bias,
        rounds: usize,
    ) -> Limited<Formula> {
        let is_empty = Formula::zero(row.length());
        if rounds == 0 {
            return Ok(is_empty | self.unknown(bias));
        }
        // The last factor often rules a word out where the first few cannot.
        let ends_well = if bias == Bias::Over && rounds == UNROLLED {
            self.some_part(row, Part::Suffix, &mut |this, last| {
                this.factor(inner, &last, bias)
            })?
        } else {
            Formula::from(true)
        };
        let begins_well = self.some_cut(row, &mut |this, first, rest| {
            let is_factor = this.factor(inner, &first, bias)?;
            this.and(is_factor, |this| this.star(inner, &rest, bias, rounds - 1))
        })?;
        Ok(is_empty | (ends_well & begins_well))
    }

    /// `row` is in `language`, and is not empty.
    fn factor(&mut self, language: &Expression, row: &Row, bias: Bias) -> Limited<Formula> {
        let has_letters = Formula::at_least(row.length(), 1);
        self.and(has_letters, |this| this.language(language, row, bias))
    }

    /// `pieces` spell `row`, and `then` holds for the values that this gives.
    pub(super) fn pieces(
        &mut self,
        pieces: &[Piece],
        row: &Row,
        values: &Values,
        bias: Bias,
        then: &mut dyn FnMut(&mut Self, &Values) -> Limited<Formula>,
    ) -> Limited<Formula> {
        match pieces {
            [] => self.and(Formula::zero(row.length()), |this| then(this, values)),
            [last] => self.piece(last, row, values, bias, then),
            // A cut would leave its variable in the counts of all that follows.
            [Piece::Letters(word), rest @ ..] if let Some(after) = row.after(word) => {
                self.pieces(rest, &after, values, bias, then)
            }
            [first, rest @ ..] => self.some_cut(row, &mut |this, left, right| {
                this.piece(first, &left, values, bias, &mut |this, values| {
                    this.pieces(rest, &right, values, bias, then)
                })
            }),
        }
    }

    /// The same for one piece.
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
                match self.preimage(used, row) {
                    Some(word) => then(self, &values.with_word(used.var, word)),
                    None => Ok(self.unknown(bias)),
                }
            }
            Piece::Power(body, Num::Var(exponent))
                if values.numbers[*exponent].is_none()
                    && let Some(word @ [_, ..]) = body.as_letters() =>
            {
                let n = self.fresh();
                let count = repetitions(word, row, n);
                let fits = self.equal(row, &Row::power(word, count.clone()))?;
                let holds = self.and(fits, |this| {
                    then(this, &values.with_number(*exponent, count))
                })?;
                Ok(Formula::exists(n, holds))
            }
            // Any other piece is best spelled from the values that are known.
            _ => {
                let Some(spelled) = self.spell(&Pattern(vec![piece.clone()]), values) else {
                    return self.unspelled(piece, row, values, bias, then);
                };
                let fits = spelled.is_defined & self.equal(row, &spelled.row)?;
                self.and(fits, |this| then(this, values))
            }
        }
    }

    /// The one value of a variable for which `used` spells `row`, if its map can be undone.
    fn preimage(&self, used: &Use, row: &Row) -> Option<Row> {
        let inverse = inverse(used, self.builder)?;
        let word = row.mapped(&|symbol| inverse[symbol as usize]);
        Some(if used.reversed { word.reversed() } else { word })
    }

    /// Some way to split `row` in two meets `body`.
    pub(super) fn some_cut(
        &mut self,
        row: &Row,
        body: &mut dyn FnMut(&mut Self, Row, Row) -> Limited<Formula>,
    ) -> Limited<Formula> {
        let t = self.fresh();
        self.budget
            .spend_product([150, row.size(), 1 + row.blocks.len()])?;
        let mut cases = Vec::new();
        for cut in row.cuts(t) {
            let holds = self.and(cut.guard, |this| body(this, cut.left, cut.right))?;
            cases.push(Formula::exists(t, holds));
        }
        Ok(Formula::any(cases))
    }

    /// Some prefix, suffix or substring of `row` meets `body`.
    pub(super) fn some_part(
        &mut self,
        row: &Row,
        part: Part,
        body: &mut dyn FnMut(&mut Self, Row) -> Limited<Formula>,
    ) -> Limited<Formula> {
        self.some_cut(row, &mut |this, left, right| match part {
            Part::Prefix => body(this, left),
            Part::Suffix => body(this, right),
            Part::Substring => this.some_part(&right, Part::Prefix, body),
            Part::Run(letter) => this.run_after(&left, letter, &right, body),
            // A subsequence is no row, so the attempt fails.
            Part::Subsequence => Err(Exceeded::Steps),
        })
    }

    /// A run of `letter` begins where `before` ends and `rest` begins, and it meets `body`.
    fn run_after(
        &mut self,
        before: &Row,
        letter: Symbol,
        rest: &Row,
        body: &mut dyn FnMut(&mut Self, Row) -> Limited<Formula>,
    ) -> Limited<Formula> {
        let one = Minimal::word(self.builder.letters.len(), &[letter]);
        let ending_with = Part::Suffix.wholes(&one, self.budget)?;
        let starting_with = Part::Prefix.wholes(&one, self.budget)?;
        let begins =
            !before.is_in(&ending_with, self.budget)? & rest.is_in(&starting_with, self.budget)?;
        self.and(begins, |this| {
            this.some_cut(rest, &mut |this, run, after| {
                let is_unmixed = Formula::zero(run.count(|symbol| symbol != letter));
                let ends = !after.is_in(&starting_with, this.budget)?;
                this.and(is_unmixed & ends, |this| {
                    body(this, Row::power(&[letter], run.length()))
                })
            })
        })
    }

    /// The two rows spell the same word. Where `b` is one block, that needs no quantifier.
    pub(super) fn equal(&mut self, a: &Row, b: &Row) -> Limited<Formula> {
        self.budget.spend(100)?;
        self.budget.spend_product([60, a.size(), b.size()])?;
        let [block] = &b.blocks[..] else {
            return Ok(a.equals(b, self.fresh()));
        };
        if let [letter] = block.word[..] {
            let same = a.count(|symbol| symbol == letter);
            let others = a.count(|symbol| symbol != letter);
            return Ok(Formula::zero(others) & Formula::equal(same, block.count.clone()));
        }
        // A word has at most one power of each length.
        self.and(Formula::equal(a.length(), b.length()), |this| {
            let once = Minimal::word(this.builder.letters.len(), &block.word);
            let powers = once.star(this.budget)?;
            a.is_in(&powers, this.budget)
        })
    }
}

/// The exponent, should `row` be a power of `word`. If the word has its first letter only once,
/// counting that letter gives the exponent directly, which keeps a product such as n·m linear where
/// it can be. Otherwise it is the variable `n`.
fn repetitions(word: &[Symbol], row: &Row, n: Var) -> Linear {
    match word {
        [first, rest @ ..] if !rest.contains(first) => row.count(|symbol| symbol == *first),
        _ => Linear::var(n),
    }
}

/// The number variables of the set's conditions to which its pattern gave no value.
fn open_numbers(set: &Set, values: &Values) -> Vars {
    let mut used: Vars = 0;
    for condition in &set.conditions {
        used |= condition.vars();
    }
    let mut open = 0;
    for var in members(used & !set.words) {
        if values.numbers[var].is_none() {
            open |= 1 << var;
        }
    }
    open
}
