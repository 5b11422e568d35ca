//! The outermost rules: the sets that languages are made of, and families.

use super::state::{Parsed, Parser};
use crate::notation::setbuilder::{Binary, Condition, Num, Pattern, Piece, Set, Test, Vars};

/// The ways to write "such that".
const SUCH_THAT: [&str; 5] = ["|", ":", ";", "where", "with"];

/// The words that `pattern` spells for each index from `first_index` on.
pub(super) struct IndexedPattern {
    pub pattern: Pattern,
    pub first_index: u64,
}

impl Parser<'_> {
    /// `set = pattern ["in" domain] set_end`
    pub(super) fn set(&mut self) -> Parsed<Set> {
        self.inner_variables.clear();
        let start = self.cursor.at;
        self.is_binding = true;
        let mut written = self.pattern()?;
        self.is_binding = false;
        self.refuse_positions(written.vars(), start)?;
        self.refuse_letter_as_variable(start)?;
        if let Some(used) = written.as_use().filter(|used| used.is_plain()) {
            self.variables[used.var].is_whole_pattern = true;
        }

        let mut conditions = Vec::new();
        if self.cursor.eat("in") {
            let domain = self.domain()?;
            conditions.push(self.is_in(written.clone(), &domain)?);
        }
        conditions.extend(self.set_end()?);
        self.mind_inner_variables()?;
        self.check_unbound_words(&written, &conditions)?;
        self.warn_of_slips(&written, &conditions);
        self.remover()
            .absorb_equations(&mut written, &mut conditions);

        let pattern = self.with_plain_exponents(&written, &mut conditions)?;
        self.without_hidden_words(Set {
            pattern,
            conditions,
            written,
            variables: self.variables.len(),
            words: self.word_variables(),
        })
    }

    /// `set_end = [("|" | ":") condition] "}"`
    ///
    /// Gives the conjuncts apart, so that each can be tested as soon as its variables have values.
    fn set_end(&mut self) -> Parsed<Vec<Condition>> {
        if self.cursor.eat("}") {
            return Ok(Vec::new());
        }
        let has_bar =
            self.cursor.eat_any(&SUCH_THAT) || (self.is_prose() && self.cursor.eat("that"));
        if !has_bar {
            let help = "a set is { pattern | condition }; quote a symbol such as '(' or ','";
            return self.expected("`|` or `}`", help);
        }
        let condition = self.condition()?;
        if self.is_prose() {
            self.cursor.eat(".");
        }
        if !self.cursor.eat("}") {
            let help = "join conditions with a comma, and close the set with `}`";
            return self.expected("`,`, `and`, `or` or `}`", help);
        }
        Ok(condition.conjuncts().into_iter().cloned().collect())
    }

    pub(super) fn word_variables(&self) -> Vars {
        let mut words = 0;
        for (var, variable) in self.variables.iter().enumerate() {
            if variable.is_word() {
                words |= 1 << var;
            }
        }
        words
    }

    /// Gives each exponent that is not a natural constant or a variable a variable of its own, and
    /// adds the condition that the two are equal.
    fn with_plain_exponents(
        &mut self,
        pattern: &Pattern,
        conditions: &mut Vec<Condition>,
    ) -> Parsed<Pattern> {
        let mut pieces = pattern.0.clone();
        for piece in &mut pieces {
            let Piece::Power(body, exponent) = piece else {
                continue;
            };
            *body = self.with_plain_exponents(body, conditions)?;
            // (aⁿ)ᵐ is a to the power n·m.
            if let ([Piece::Power(inner, count @ Num::Var(_))], Num::Var(_)) =
                (&body.0[..], &exponent)
                && inner.as_letters().is_some()
            {
                *exponent = count.clone().binary(Binary::Multiply, exponent.clone());
                *body = inner.clone();
            }
            if matches!(exponent, Num::Var(_)) || exponent.is_natural_constant() {
                continue;
            }
            // The variable stands nowhere in the text, so its place is the closing brace.
            let count = Num::Var(self.declare_unnamed(self.cursor.at - 1)?);
            let written = std::mem::replace(exponent, count.clone());
            conditions.push(Test::Zero(count.minus(written)).into());
        }
        Ok(Pattern(pieces))
    }

    /// `family = pattern | "{" pattern [("|" | ":") lower_bound] "}"`
    pub(super) fn family(&mut self) -> Parsed<IndexedPattern> {
        self.is_binding = true;
        let has_braces = self.cursor.eat("{");
        let pattern = self.pattern()?;
        let mut first_index = 0;
        if has_braces {
            if self.cursor.eat_any(&SUCH_THAT) {
                first_index = self.lower_bound()?;
            }
            self.need("}")?;
        }
        Ok(IndexedPattern {
            pattern,
            first_index,
        })
    }

    /// `lower_bound = condition`, which must come to `n >= c` for the index n, which is variable 0.
    fn lower_bound(&mut self) -> Parsed<u64> {
        let start = self.cursor.at;
        let condition = self.condition()?;
        if let Condition::Test(Test::NonNegative(num)) = condition
            && let Some(form) = num.in_lengths()
            && form.terms() == [(0, 1)]
        {
            // The form is `n - c`.
            let bound = -form.constant();
            return Ok(bound.max(0) as u64);
        }
        let message = "a family's index can only have a lower bound";
        self.refuse_from(start, message, "write the words alone, as in a^(2n+1)")
    }
}
