//! The rules for conditions: how tests are joined.
//!
//! Loosest first, the connectives are the comma, `implies` or `iff`, `or`, `and`, `not`. Where books
//! or English would group them otherwise, the text is refused.

use itertools::Itertools;

use super::spellings::is_spelled;
use super::state::{Failed, Parsed, Parser};
use crate::notation::setbuilder::Condition;

/// Where an implication stands.
#[derive(Clone, Copy, PartialEq)]
enum Standing {
    Alone,
    AfterImplies,
}

/// Conditions that are joined by `and`.
pub(super) struct Conjunction {
    pub condition: Condition,
    /// Whether some `and` was typed as `but`.
    has_but: bool,
}

impl Parser<'_> {
    /// ```text
    /// condition = implication {joint implication} | implication {"," "or" implication}
    /// joint = ("," | ";") ["and" | "where" | "with" | "for"] | "where" | "with" | "for"
    /// ```
    pub(super) fn condition(&mut self) -> Parsed<Condition> {
        let start = self.cursor.at;
        let declared_before = self.variables.len();
        let mut parts = vec![self.implication()?];
        let mut alternatives = 0;
        loop {
            let has_comma = self.cursor.eat_any(&[",", ";"]);
            if has_comma && self.cursor.eat("or") {
                alternatives += 1;
            } else if self.cursor.sees_such_that() {
                self.cursor.eat(":");
            } else if self.eat_plain_for(declared_before) {
                // A range follows, which is one more condition.
            } else if !self.cursor.eat_any(&["where", "with", "and"]) && !has_comma {
                break;
            }
            parts.push(self.implication()?);
        }
        if alternatives == 0 {
            return Ok(Condition::all_of(parts));
        }
        if alternatives + 1 == parts.len() {
            return Ok(Condition::any_of(parts));
        }
        let message = "it is ambiguous whether these commas mean `and` or `or`";
        self.refuse_from(
            start,
            message,
            "write each `and` and `or`, and use brackets",
        )
    }

    /// `implication = trailing | disjunction ["implies" implication | "iff" disjunction]`
    pub(super) fn implication(&mut self) -> Parsed<Condition> {
        self.implication_that_is(Standing::Alone)
    }

    fn implication_that_is(&mut self, standing: Standing) -> Parsed<Condition> {
        if let Some(quantified) = self.trailing_quantifier()? {
            return Ok(quantified);
        }
        let start = self.cursor.at;
        let left = self.disjunction()?;
        if self.cursor.eat("iff") {
            // In books on logic `iff` is the looser of the two, and in English `implies` is.
            if standing == Standing::AfterImplies {
                let message = "it is ambiguous whether `implies` or `iff` comes first";
                return self.refuse_from(start, message, "put brackets around one of them");
            }
            let right = self.disjunction()?;
            self.refuse_second_iff(start)?;
            return Ok(equivalence(left, right));
        }
        if !self.cursor.eat("implies") {
            return Ok(left);
        }
        let right = self.nested(|parser| parser.implication_that_is(Standing::AfterImplies))?;
        Ok(Condition::Or(vec![left.negated(), right]))
    }

    /// Each side of the `iff` that was read from `start` stands twice in the tree, so nesting would
    /// double it again and again.
    pub(super) fn refuse_second_iff(&mut self, start: usize) -> Parsed<()> {
        if self.cursor.text_from(start).matches("iff").count() > 1 {
            let help = "write the inner one with `and`, `or` and `not`";
            return self.refuse_from(start, "one `iff` cannot stand inside another", help);
        }
        Ok(())
    }

    /// `premise = "if" disjunction [","] "then"`, if an `if` comes next.
    pub(super) fn premise(&mut self) -> Parsed<Option<Condition>> {
        if !self.cursor.sees_keyword() || !self.cursor.eat("if") {
            return Ok(None);
        }
        let premise = self.nested(Self::disjunction)?;
        self.cursor.eat(",");
        self.need("then")?;
        // The conclusion would take in the second `if`, which English sets beside the first.
        if has_further_if(self.cursor.rest()) {
            let message = "it is ambiguous whether the next `if` belongs to this `then`";
            return self.refuse_from(
                self.cursor.at,
                message,
                "use brackets, or a comma before `and`",
            );
        }
        Ok(Some(premise))
    }

    /// `disjunction = conjunction {"or" conjunction}`
    pub(super) fn disjunction(&mut self) -> Parsed<Condition> {
        let start = self.cursor.at;
        let alternatives = self.separated("or", Self::conjunction)?;
        // Unlike `and`, an English `but` is mostly looser than `or`.
        if alternatives.len() > 1 && alternatives.iter().any(|part| part.has_but) {
            let message = "it is ambiguous whether `or` or `but` comes first";
            return self.refuse_from(start, message, "use brackets, or a comma before `but`");
        }
        let conditions = alternatives.into_iter().map(|part| part.condition);
        Ok(Condition::any_of(conditions.collect()))
    }

    /// `conjunction = negation {"and" negation}`
    pub(super) fn conjunction(&mut self) -> Parsed<Conjunction> {
        let mut parts = vec![self.negation()?];
        let mut has_but = false;
        while self.cursor.sees("and") {
            has_but |= self.cursor.sees_typed(&['b', 'B']);
            self.cursor.eat("and");
            parts.push(self.negation()?);
        }
        let condition = Condition::all_of(parts);
        Ok(Conjunction { condition, has_but })
    }

    /// ```text
    /// negation = headless_sentence
    ///          | "not" negation
    ///          | quantifier quantified
    ///          | premise implication
    ///          | "either" disjunction
    ///          | test_for_some
    /// ```
    pub(super) fn negation(&mut self) -> Parsed<Condition> {
        if let Some(sentence) = self.attempt_headless_sentence()? {
            return Ok(sentence);
        }
        if self.cursor.eat("not") {
            return self.nested(Self::negation).map(Condition::negated);
        }
        let start = self.cursor.at;
        if let Some(quantifier) = self.quantifier() {
            let quantified =
                |parser: &mut Self| parser.nested(|parser| parser.quantified(quantifier));
            if let Some(condition) = self.attempt(quantified)? {
                return Ok(condition);
            }
            // `no` could also be two letters, and so could what the alphabet spells.
            let typed = self.cursor.text_from(start);
            if typed != "no" && !is_spelled(&typed, self.alphabet) {
                return Err(Failed);
            }
            self.cursor.at = start;
        }
        if let Some(premise) = self.premise()? {
            let conclusion = self.nested(Self::implication)?;
            return Ok(Condition::Or(vec![premise.negated(), conclusion]));
        }
        if !is_spelled("either", self.alphabet) && self.cursor.eat("either") {
            return self.nested(Self::disjunction);
        }
        self.test_for_some()
    }

    /// A `test` with letters chosen for its positions. That must come before any variable of an
    /// index is bound.
    pub(super) fn complete_test(&mut self) -> Parsed<Condition> {
        let start = self.cursor.at;
        let test = self.test()?;
        self.with_letters_chosen(test, start)
    }

    /// `test = sentence | continued | number_test | word_test | pair_test | "(" condition ")"`
    fn test(&mut self) -> Parsed<Condition> {
        if let Some(sentence) = self.attempt_sentence()? {
            return Ok(sentence);
        }
        if let Some(test) = self.continued_clause()? {
            return Ok(test);
        }
        // Where two readings fail at one place the first is reported, and most tests are on
        // numbers.
        let readings = if self.sees_word_variable() {
            [Self::word_test, Self::number_test]
        } else {
            [Self::number_test, Self::word_test]
        };
        for reading in readings {
            if let Some(test) = self.attempt(reading)? {
                return Ok(test);
            }
        }
        if let Some(test) = self.attempt_pair_test()? {
            return Ok(test);
        }
        if self.cursor.eat("(") {
            return self.bracketed(")", Self::condition);
        }
        Err(Failed)
    }

    fn sees_word_variable(&self) -> bool {
        self.variables.iter().any(|variable| {
            variable.is_word() && !variable.name.is_empty() && self.cursor.sees(&variable.name)
        })
    }
}

/// `left iff right`
pub(super) fn equivalence(left: Condition, right: Condition) -> Condition {
    let both = Condition::And(vec![left.clone(), right.clone()]);
    let neither = Condition::And(vec![left.negated(), right.negated()]);
    Condition::Or(vec![both, neither])
}

/// Whether `and if` or `or if` stands in `text`, outside brackets and before any comma.
fn has_further_if(text: &[char]) -> bool {
    let mut outermost = String::new();
    let mut depth: usize = 0;
    for &c in text {
        match c {
            ',' | ';' | ')' | '}' if depth == 0 => break,
            '(' | '{' => depth += 1,
            ')' | '}' => {
                depth -= 1;
                // What the brackets hold still parts the words around them.
                outermost.push(c);
            }
            _ if depth == 0 => outermost.push(c),
            _ => {}
        }
    }
    let mut neighbours = outermost.split_whitespace().tuple_windows();
    neighbours.any(|pair| matches!(pair, ("and" | "or", "if")))
}
