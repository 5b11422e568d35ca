//! The rules for tests on words: equations, parts and membership.
//!
//! A test may have a list on its left, as in `x, y in A`, and then it must hold of each word.

use super::state::{Failed, Parsed, Parser};
use crate::notation::setbuilder::{Condition, Num, Part, Pattern, members};

impl Parser<'_> {
    /// `word_test = pattern {"," pattern} predicate`
    pub(super) fn word_test(&mut self) -> Parsed<Condition> {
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
        if self.is_loose()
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
            self.warn_of_article();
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
            a length is |w|, a numeral's value is val(w), and an exponent needs its ^";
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
