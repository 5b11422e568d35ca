//! Positions: `w[i]` is the letter at which the prefix of length i ends.
//!
//! While a test is read, each position in it is a word variable. The test then becomes a choice of
//! letters for these, and so fails where a position does not exist. The innermost quantifier whose
//! variable a position speaks of *claims* it, and ranges only over the values at which it exists.

use super::state::{Parsed, Parser, VariableKind};
use crate::automata::Symbol;
use crate::notation::setbuilder::{Condition, Num, Part, Pattern, Test, Var, Vars, members};

/// A test is written out for at most this many choices of letters.
const MOST_CHOICES: usize = 10_000;

#[derive(Clone)]
pub(super) struct Position {
    whole: Pattern,
    /// From 1.
    index: Num,
    is_claimed: bool,
}

impl Position {
    fn exists(&self) -> [Condition; 2] {
        let after_first = self.index.clone().minus(1);
        let before_last = Num::Length(self.whole.clone()).minus(self.index.clone());
        [after_first, before_last].map(|room| Test::NonNegative(room).into())
    }

    /// That the prefix `var` ends at the position.
    fn ends(&self, var: Var) -> Condition {
        Test::Zero(Num::Length(Pattern::variable(var)).minus(self.index.clone())).into()
    }

    fn some_prefix(&self, var: Var, body: Condition) -> Condition {
        Condition::some_part(Part::Prefix, var, self.whole.clone(), body)
    }

    /// That `letter` stands here. The prefix that ends here is called `var`.
    fn holds(&self, letter: Symbol, var: Var) -> Condition {
        let last = Pattern::letters(&[letter]);
        let ends_with = Condition::Has(Pattern::variable(var), Part::Suffix, last);
        self.some_prefix(var, Condition::And(vec![self.ends(var), ends_with]))
    }
}

impl Parser<'_> {
    /// `position = "[" sum "]"`, in `whole`, which was read from `start`. Without one, gives `whole`.
    pub(super) fn position(&mut self, whole: Pattern, start: usize) -> Parsed<Pattern> {
        if self.is_binding || !self.cursor.rest().starts_with(&['[']) {
            return Ok(whole);
        }
        self.need("[")?;
        let index = self.bracketed("]", Self::sum)?;
        self.letter_at(whole, index, start)
    }

    /// The letter of `whole` at `index`, which the text from `start` to here speaks of.
    pub(super) fn letter_at(
        &mut self,
        whole: Pattern,
        index: Num,
        start: usize,
    ) -> Parsed<Pattern> {
        if let Some(..=0) = index.as_constant() {
            let help = "the first letter is w[1], and the last is w[|w|]";
            return self.refuse_from(start, "no word has this position", help);
        }
        self.refuse_positions(whole.vars() | index.vars(), start)?;
        let var = self.declare(String::new(), VariableKind::Word, start)?;
        self.variables[var].position = Some(Position {
            whole,
            index,
            is_claimed: false,
        });
        Ok(Pattern::variable(var))
    }

    /// Whether `var` stands in the index of some position.
    pub(super) fn is_in_an_index(&self, var: Var) -> bool {
        let mut positions = self
            .variables
            .iter()
            .flat_map(|variable| &variable.position);
        positions.any(|position| position.index.vars() >> var & 1 == 1)
    }

    /// Refuses the text from `start` to here if one of its variables `vars` is a position.
    pub(super) fn refuse_positions(&mut self, vars: Vars, start: usize) -> Parsed<()> {
        if members(vars).all(|var| self.variables[var].position.is_none()) {
            return Ok(());
        }
        let help = "a position such as w[i] belongs in a test, as in w[i] = 0 or w[i] != w[i+1]";
        self.refuse_from(start, "a position cannot stand here", help)
    }

    /// `test`, which was read from `start`, with a choice of letters for its positions.
    pub(super) fn with_letters_chosen(
        &mut self,
        test: Condition,
        start: usize,
    ) -> Parsed<Condition> {
        let is_position = |&var: &Var| self.variables[var].position.is_some();
        let positions: Vec<Var> = members(test.vars()).filter(is_position).collect();
        if self.letters.len().saturating_pow(positions.len() as u32) > MOST_CHOICES {
            let help = "compare fewer letters at a time, and join the tests with `and`";
            return self.refuse_from(start, "this test has too many positions", help);
        }
        Ok(self.choose_letters(test, &positions))
    }

    fn choose_letters(&self, test: Condition, positions: &[Var]) -> Condition {
        let Some((&var, others)) = positions.split_first() else {
            return test;
        };
        let Some(position) = &self.variables[var].position else {
            return test;
        };
        let mut choices = Vec::new();
        for letter in 0..self.letters.len() as Symbol {
            let chosen =
                self.choose_letters(test.with_word(var, &Pattern::letters(&[letter])), others);
            let holds = position.holds(letter, var);
            match plain_truth(&chosen) {
                Some(false) => {}
                Some(true) => choices.push(holds),
                None => choices.push(Condition::And(vec![holds, chosen])),
            }
        }
        Condition::any_of(choices)
    }

    /// The positions that the quantifier of `var` claims.
    fn claim_positions(&mut self, var: Var) -> Vec<Position> {
        let mut claimed = Vec::new();
        for variable in &mut self.variables {
            if let Some(position) = &mut variable.position
                && !position.is_claimed
                && (position.whole.vars() | position.index.vars()) >> var & 1 == 1
            {
                position.is_claimed = true;
                claimed.push(position.clone());
            }
        }
        claimed
    }

    /// `body`, and that the positions exist which the quantifier of `var` claims.
    pub(super) fn where_positions_exist(&mut self, var: Var, body: Condition) -> Condition {
        let claimed = self.claim_positions(var);
        let exist = claimed.iter().flat_map(Position::exists);
        Condition::all_of(exist.chain([body]).collect())
    }

    /// Some value of `var` at which its positions exist meets `body`.
    ///
    /// A number that is linear in an index is as good as the prefix that ends there. A finite
    /// automaton can guess a prefix, so the quantifier is made to range over these.
    pub(super) fn for_some_value(&mut self, var: Var, body: Condition) -> Parsed<Condition> {
        let claimed = self.claim_positions(var);
        let exist = claimed.iter().flat_map(Position::exists);
        let body = Condition::all_of(exist.chain([body]).collect());
        self.warn_of_negative_values(var, &body.conjuncts());
        let is_anchor = |position: &&Position| {
            position.whole.vars() >> var & 1 == 0
                && position
                    .index
                    .coefficient_of(var)
                    .is_some_and(|factor| factor != 0)
        };
        let Some(anchor) = claimed.iter().find(is_anchor) else {
            return Ok(Condition::Exists(var, Box::new(body)));
        };
        let prefix = self.declare(String::new(), VariableKind::Word, self.cursor.at - 1)?;
        // With w[2i] as the anchor, w[2i+1] is one letter further on, whatever i is.
        let from_anchor = |num: &Num| {
            claimed.iter().find(|position| position.index == *num)?;
            let distance = anchor.index.clone().minus(num.clone()).in_lengths()?;
            let back = i64::try_from(distance.as_constant()?).ok()?;
            Some(Num::Length(Pattern::variable(prefix)).minus(back))
        };
        let requirements = body.into_requirements().into_iter();
        let (involved, mut result): (Vec<Condition>, Vec<Condition>) =
            requirements.partition(|part| part.vars() >> var & 1 == 1);
        let mut parts = vec![anchor.ends(prefix)];
        parts.extend(involved.iter().map(|part| part.with_numbers(&from_anchor)));
        result.push(anchor.some_prefix(prefix, Condition::for_some_number(var, parts)));
        Ok(Condition::all_of(result))
    }
}

/// The truth of a condition that only compares letters, as a test does once they are chosen.
fn plain_truth(condition: &Condition) -> Option<bool> {
    match condition {
        Condition::Equal(left, right) => Some(left.as_letters()? == right.as_letters()?),
        Condition::In(word, language) => Some(language.accepts(word.as_letters()?)),
        Condition::Not(inner) => plain_truth(inner).map(|truth| !truth),
        Condition::Or(choices) if choices.is_empty() => Some(false),
        _ => None,
    }
}
