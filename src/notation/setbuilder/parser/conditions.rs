//! The rules for conditions: connectives, quantifiers, and tests on words.
//!
//! Loosest first, the connectives are the comma, `implies`, `or`, `and`, `not`.

use super::state::{Failed, Parsed, Parser, VariableKind};
use crate::notation::setbuilder::{Condition, Num, Part, Pattern, Var, members};

const PARTS: [(&str, Part); 3] = [
    ("prefix", Part::Prefix),
    ("suffix", Part::Suffix),
    ("substring", Part::Substring),
];

#[derive(Clone, Copy)]
enum PartQuantifier {
    Every,
    Some,
}

impl Parser<'_> {
    /// `condition = implication {"," implication}`, where the comma has other spellings
    pub(super) fn condition(&mut self) -> Parsed<Condition> {
        self.joined_conditions()
    }

    /// `implication = disjunction ["implies" implication | "iff" equivalence]`
    pub(super) fn implication(&mut self) -> Parsed<Condition> {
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
    ///          | ("every" | "some") quantified_part
    ///          | "exists" exists
    ///          | "if" if_then
    ///          | "either" disjunction
    ///          | test_for_some
    /// ```
    fn negation(&mut self) -> Parsed<Condition> {
        if self.cursor.eat("not") {
            return self.nested(Self::negation).map(Condition::negated);
        }
        if self.cursor.eat("every") {
            return self.nested(|parser| parser.quantified_part(PartQuantifier::Every));
        }
        if self.cursor.eat("some") {
            return self.nested(|parser| parser.quantified_part(PartQuantifier::Some));
        }
        if self.cursor.eat("exists") {
            return self.nested(Self::exists);
        }
        if self.cursor.sees_keyword() && self.cursor.eat("if") {
            return self.nested(Self::if_then);
        }
        if self.cursor.eat("either") {
            return self.nested(Self::disjunction);
        }
        self.test_for_some()
    }

    /// `test = number_test | word_test | pair_test | "(" condition ")"`
    pub(super) fn test(&mut self) -> Parsed<Condition> {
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

    /// `exists = bound_variable {"," bound_variable} [range] body`
    fn exists(&mut self) -> Parsed<Condition> {
        let vars = self.separated(",", |parser| parser.bound_variable(VariableKind::Number))?;
        let range = self.range_of(&vars)?;
        let mut condition = self.body(&vars)?;
        if !range.is_empty() {
            condition = Condition::And([range, vec![condition]].concat());
        }
        for var in vars.into_iter().rev() {
            condition = Condition::Exists(var, Box::new(condition));
        }
        Ok(condition)
    }

    /// `quantified_part = ("prefix" | "suffix" | "substring") bound_variable "of" pattern body`
    fn quantified_part(&mut self, quantifier: PartQuantifier) -> Parsed<Condition> {
        let Some(part) = self.cursor.eat_from(&PARTS) else {
            let help = "write `every prefix p of w: …`";
            return self.expected("`prefix`, `suffix` or `substring`", help);
        };
        let var = self.bound_variable(VariableKind::Word)?;
        // The part is not in scope in the word that it is a part of.
        let name = std::mem::take(&mut self.variables[var].name);
        self.need("of")?;
        let whole = self.pattern()?;
        self.variables[var].name = name;
        let body = self.body(&[var])?;
        let some_part = |body: Condition| Condition::SomePart {
            part,
            var,
            whole,
            body: Box::new(body),
        };
        Ok(match quantifier {
            PartQuantifier::Some => some_part(body),
            PartQuantifier::Every => some_part(body.negated()).negated(),
        })
    }

    /// `bound_variable = NAME`, which a quantifier introduces.
    fn bound_variable(&mut self, kind: VariableKind) -> Parsed<Var> {
        let start = self.cursor.at;
        let Some(name) = self.cursor.name() else {
            let help = "a variable is one letter, as in `exists k: n = 2k`";
            return self.expected("a variable", help);
        };
        if kind == VariableKind::Word && self.alphabet.contains(&name) {
            let message = format!("`{name}` is a letter of the alphabet");
            return self.refuse_from(start, &message, "name the part by another letter");
        }
        self.declare(name, kind, start)
    }

    /// `body = ":" implication`, after which the quantifier's variables `vars` go out of scope.
    fn body(&mut self, vars: &[Var]) -> Parsed<Condition> {
        self.need(":")?;
        let body = self.implication()?;
        for &var in vars {
            let variable = &mut self.variables[var];
            variable.former_name = Some(std::mem::take(&mut variable.name));
        }
        Ok(body)
    }

    /// `word_test = pattern {"," pattern} ["not"] word_relation`
    ///
    /// The relation, or with `not` its opposite, must hold of each of the patterns.
    fn word_test(&mut self) -> Parsed<Condition> {
        let start = self.cursor.at;
        let words = self.separated(",", Self::pattern)?;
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
    fn word_relation(&mut self, words: Vec<Pattern>, start: usize) -> Parsed<Vec<Condition>> {
        if self.cursor.eat("in") {
            self.warn_of_letter_in_set(&words, start);
            let domain = self.domain()?;
            let tests = words.into_iter().map(|word| self.is_in(word, &domain));
            return tests.collect();
        }
        if let Some(part) = self.part_relation()? {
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

    /// `part_relation = "contains" | "starts" "with" | "ends" "with"`, if one comes next.
    fn part_relation(&mut self) -> Parsed<Option<Part>> {
        if self.cursor.eat("contains") {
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
