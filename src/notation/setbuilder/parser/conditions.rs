//! The rules for conditions: connectives, and tests on words.
//!
//! Loosest first, the connectives are the comma, `implies`, `or`, `and`, `not`.

use super::state::{Failed, Parsed, Parser};
use crate::notation::setbuilder::{Condition, Num, Part, Pattern, members};

impl Parser<'_> {
    /// `condition = implication {"," implication}`, where the comma has other spellings
    pub(super) fn condition(&mut self) -> Parsed<Condition> {
        self.joined_conditions()
    }

    /// `implication = trailing | disjunction ["implies" implication | "iff" equivalence]`
    pub(super) fn implication(&mut self) -> Parsed<Condition> {
        if let Some(quantified) = self.trailing_quantifier()? {
            return Ok(quantified);
        }
        let start = self.cursor.at;
        let premise = self.disjunction()?;
        if self.cursor.eat("iff") {
            return self.equivalence(premise, start);
        }
        if !self.cursor.eat("implies") {
            return Ok(premise);
        }
        let conclusion = self.nested(Self::implication)?;
        Ok(Condition::Or(vec![premise.negated(), conclusion]))
    }

    /// `disjunction = conjunction {"or" conjunction}`
    pub(super) fn disjunction(&mut self) -> Parsed<Condition> {
        let parts = self.separated("or", Self::conjunction)?;
        Ok(Condition::any_of(parts))
    }

    /// `conjunction = negation {"and" negation}`
    fn conjunction(&mut self) -> Parsed<Condition> {
        let parts = self.separated("and", Self::negation)?;
        Ok(Condition::all_of(parts))
    }

    /// ```text
    /// negation = "not" negation
    ///          | quantifier quantified
    ///          | "if" if_then
    ///          | "either" disjunction
    ///          | test_for_some
    /// ```
    fn negation(&mut self) -> Parsed<Condition> {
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
            // `no` could also be two letters.
            if self.cursor.text_from(start) != "no" {
                return Err(Failed);
            }
            self.cursor.at = start;
        }
        if self.cursor.sees_keyword() && self.cursor.eat("if") {
            return self.nested(Self::if_then);
        }
        if self.cursor.eat("either") {
            return self.nested(Self::disjunction);
        }
        let test = self.test_for_some()?;
        self.with_letters_chosen(test, start)
    }

    /// `test = continued | number_test | word_test | pair_test | "(" condition ")"`
    pub(super) fn test(&mut self) -> Parsed<Condition> {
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

    /// `word_test = pattern {"," pattern} predicate`
    fn word_test(&mut self) -> Parsed<Condition> {
        let start = self.cursor.at;
        let words = self.separated(",", Self::pattern)?;
        let test = self.predicate(words.clone(), start)?;
        self.note_clause(&words, start);
        Ok(test)
    }

    /// `predicate = counting | ("is" | "are") word_phrase | ["not"] word_relation`
    ///
    /// It must hold of each of `words`, which were read from `start`.
    pub(super) fn predicate(&mut self, words: Vec<Pattern>, start: usize) -> Parsed<Condition> {
        if self.is_loose
            && let Some(test) = self.attempt(|parser| parser.counting(&words))?
        {
            return Ok(test);
        }
        if self.cursor.eat_any(&["is", "are"]) {
            return Ok(Condition::all_of(self.word_phrase(words)?));
        }
        let is_negated = self.cursor.eat("not");
        let mut tests = self.word_relation(words, start)?;
        if is_negated {
            tests = tests.into_iter().map(Condition::negated).collect();
        }
        Ok(Condition::all_of(tests))
    }

    /// ```text
    /// word_relation = "in" domain
    ///               | part_relation pattern
    ///               | ("!=" | "=") other_word
    /// ```
    ///
    /// Gives a test for each of `words`, which were read from `start`.
    pub(super) fn word_relation(
        &mut self,
        words: Vec<Pattern>,
        start: usize,
    ) -> Parsed<Vec<Condition>> {
        if self.cursor.eat("in") {
            self.warn_of_letter_in_set(&words, start);
            let domain = self.domain()?;
            let tests = words.into_iter().map(|word| self.is_in(word, &domain));
            return tests.collect();
        }
        if let Some(part) = self.part_relation()? {
            self.skip_article();
            let other = self.pattern()?;
            let has_part = |word| Condition::Has(word, part, other.clone());
            return Ok(test_each(words, &has_part));
        }
        if self.cursor.eat("!=") {
            let other = self.other_word(&words, start)?;
            return Ok(test_each(words, &|word| words_differ(word, other.clone())));
        }
        if self.cursor.eat("=") {
            let other = self.other_word(&words, start)?;
            let is_equal = |word| Condition::Equal(word, other.clone());
            return Ok(test_each(words, &is_equal));
        }
        let help = "write =, !=, contains, starts with, ends with or in; \
            a length is |w|, and an exponent needs its ^";
        self.expected("a test on words", help)
    }

    /// `part_relation = "contains" ["subsequence"] | "starts" "with" | "ends" "with"`, if one comes next.
    fn part_relation(&mut self) -> Parsed<Option<Part>> {
        if self.cursor.eat("contains") {
            if self.cursor.eat("subsequence") {
                return Ok(Some(Part::Subsequence));
            }
            return Ok(Some(Part::Substring));
        }
        let ends = [("starts", Part::Prefix), ("ends", Part::Suffix)];
        let Some(part) = self.cursor.eat_from(&ends) else {
            return Ok(None);
        };
        self.need("with")?;
        Ok(Some(part))
    }

    /// `other_word = pattern`, the right side of an equation whose left sides are `words`.
    ///
    /// Letters alone, as in `1 = 01`, could as well be numbers. So this fails unless the equation,
    /// which began at `start`, has a word variable, a quote, an ε or a power.
    fn other_word(&mut self, words: &[Pattern], start: usize) -> Parsed<Pattern> {
        let other = self.pattern()?;
        let mut vars = other.vars();
        for word in words {
            vars |= word.vars();
        }
        let has_word_variable = members(vars).any(|var| self.variables[var].is_word());
        if has_word_variable || self.cursor.text_from(start).contains(['\'', 'ε', '^']) {
            return Ok(other);
        }
        Err(Failed)
    }
}

fn test_each(words: Vec<Pattern>, test: &dyn Fn(Pattern) -> Condition) -> Vec<Condition> {
    words.into_iter().map(test).collect()
}

/// `left != right`. Two words differ only if both patterns spell one.
fn words_differ(left: Pattern, right: Pattern) -> Condition {
    let mut parts = Vec::new();
    for word in [&left, &right] {
        if Num::Length(word.clone()).may_lack_value() {
            // A pattern equals itself just if it spells a word.
            parts.push(Condition::Equal(word.clone(), word.clone()));
        }
    }
    parts.push(Condition::Equal(left, right).negated());
    Condition::all_of(parts)
}
