//! The rules for conditions in English, such as `n is odd` and `… for some k`. Each comes down to
//! what a formula would give.

use super::state::{Failed, Parsed, Parser};
use crate::notation::setbuilder::{Binary, Condition, Num, Part, Pattern, Test, Var};

const PARTS: [(&str, Part); 3] = [
    ("prefix", Part::Prefix),
    ("suffix", Part::Suffix),
    ("substring", Part::Substring),
];
/// Under these words, it matters where a variable is bound.
const SCOPING_WORDS: [&str; 10] = [
    "or", "not", "implies", "iff", "if", "every", "some", "forall", "exists", "run",
];
/// What gives the variables after `for some` their range.
const RANGE_SIGNS: [&str; 4] = ["in", "<", ">", "!="];
const NOUNS: [&str; 6] = [
    "number", "numbers", "integer", "integers", "string", "strings",
];

/// What a number can be said to be.
enum Property {
    Even,
    Odd,
    Prime,
    Composite,
    Positive,
    Integer,
    Natural,
    MultipleOf(Num),
    /// A square or a cube.
    PerfectPower(i64),
    PowerOf(Num),
}

impl Parser<'_> {
    /// ```text
    /// joined_conditions = implication {joint implication} | implication {"," "or" implication}
    /// joint = ("," | ";") ["and" | "where" | "with" | "for"] | "where" | "with" | "for"
    /// ```
    pub(super) fn joined_conditions(&mut self) -> Parsed<Condition> {
        let start = self.cursor.at;
        let declared_before = self.variables.len();
        let mut parts = vec![self.implication()?];
        let mut alternatives = 0;
        loop {
            let has_comma = self.cursor.eat_any(&[",", ";"]);
            if has_comma && self.cursor.eat("or") {
                alternatives += 1;
            } else if self.cursor.sees_typed(&['s']) && self.cursor.eat(":") {
                // This is a second `such that`.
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

    /// `equivalence = "iff" disjunction`, after `left`, which was read from `start`.
    pub(super) fn equivalence(&mut self, left: Condition, start: usize) -> Parsed<Condition> {
        let right = self.disjunction()?;
        // Each side stands twice in the tree, so nesting would double it again and again.
        if self.cursor.text_from(start).matches("iff").count() > 1 {
            let help = "write the inner one with `and`, `or` and `not`";
            return self.refuse_from(start, "one `iff` cannot stand inside another", help);
        }
        let both = Condition::And(vec![left.clone(), right.clone()]);
        let neither = Condition::And(vec![left.negated(), right.negated()]);
        Ok(Condition::Or(vec![both, neither]))
    }

    /// `if_then = "if" disjunction [","] "then" implication`, after the `if`.
    pub(super) fn if_then(&mut self) -> Parsed<Condition> {
        let premise = self.disjunction()?;
        self.cursor.eat(",");
        self.need("then")?;
        let conclusion = self.implication()?;
        Ok(Condition::Or(vec![premise.negated(), conclusion]))
    }

    /// `number_phrase = ("is" | "are") ["not"] ["both" | "all"] property`, after the verb.
    ///
    /// Gives a test for each of `lefts`.
    pub(super) fn number_phrase(&mut self, lefts: &[Num]) -> Parsed<Vec<Condition>> {
        let start = self.cursor.at;
        let is_negated = self.cursor.eat("not");
        if self.cursor.eat_any(&["both", "all"]) && is_negated {
            let help = "write `not` before the whole test";
            return self.refuse_from(start, "it is ambiguous what this `not` denies", help);
        }
        if let [left, right] = lefts
            && self.eat_words_any(&["coprime", "relatively prime"])
        {
            let divisor = left.clone().binary(Binary::Gcd, right.clone());
            let test = Test::Zero(divisor.clone().minus(1)).into();
            return Ok(vec![if is_negated {
                denied(test, &divisor)
            } else {
                test
            }]);
        }
        let property = self.property()?;
        let mut tests = Vec::new();
        for left in lefts {
            let test = self.has_property(left.clone(), &property, start)?;
            tests.push(if is_negated { denied(test, left) } else { test });
        }
        Ok(tests)
    }

    /// Reads `[pair_test]`. Few texts have one, and the others are spared the attempt.
    pub(super) fn attempt_pair_test(&mut self) -> Parsed<Option<Condition>> {
        let mut triples = self.cursor.rest().windows(3);
        if !triples.any(|triple| triple == ['a', 'r', 'e']) {
            return Ok(None);
        }
        self.attempt(Self::pair_test)
    }

    /// `pair_test = ["both"] sum "and" sum "are" number_phrase`
    fn pair_test(&mut self) -> Parsed<Condition> {
        self.cursor.eat("both");
        let first = self.sum()?;
        if !self.cursor.eat("and") {
            return Err(Failed);
        }
        let second = self.sum()?;
        self.need("are")?;
        Ok(Condition::all_of(self.number_phrase(&[first, second])?))
    }

    /// ```text
    /// property = ["a" | "an"] ("even" | "odd" | "prime" | "composite" | "positive") [NOUN]
    ///          | ["a" | "an"] ("integer" | "natural" | "nonnegative") [NOUN]
    ///          | ["a"] ["perfect"] ("square" | "cube") [NOUN]
    ///          | ("divisible" "by" | ["a"] ("multiple" | "power") "of") sum
    /// ```
    fn property(&mut self) -> Parsed<Property> {
        self.eat_words_any(&["an", "a"]);
        if self.eat_words_any(&["divisible by", "multiple of", "multiples of"]) {
            return Ok(Property::MultipleOf(self.sum()?));
        }
        if self.eat_words_any(&["power of", "powers of"]) {
            let base = if self.cursor.eat("two") {
                2.into()
            } else {
                self.sum()?
            };
            return Ok(Property::PowerOf(base));
        }
        let property = if self.eat_words_any(&["perfect square", "square"]) {
            Property::PerfectPower(2)
        } else if self.eat_words_any(&["perfect cube", "cube"]) {
            Property::PerfectPower(3)
        } else if self.cursor.eat("even") {
            Property::Even
        } else if self.cursor.eat("odd") {
            Property::Odd
        } else if self.cursor.eat_any(&["prime", "primes"]) {
            Property::Prime
        } else if self.cursor.eat("composite") {
            Property::Composite
        } else if self.cursor.eat("positive") {
            Property::Positive
        } else if self.cursor.eat_any(&["integer", "integers"]) {
            Property::Integer
        } else if self
            .cursor
            .eat_any(&["natural", "nonnegative", "non-negative"])
        {
            Property::Natural
        } else {
            let help = "a number is even, odd, prime, composite, positive, a square, a cube, \
                divisible by k, a multiple of k or a power of k";
            return self.expected("a property of numbers", help);
        };
        self.cursor.eat_any(&NOUNS);
        Ok(property)
    }

    /// That `num` has `property`, which was read from `start` to here.
    fn has_property(&mut self, num: Num, property: &Property, start: usize) -> Parsed<Condition> {
        Ok(match property {
            Property::Even => Test::Divides(2.into(), num).into(),
            Property::Odd => Test::Divides(2.into(), num.minus(1)).into(),
            Property::Prime => Test::Prime(num).into(),
            Property::Positive => Test::NonNegative(num.minus(1)).into(),
            // A number has a value just where it is whole, and 1 divides every value.
            Property::Integer => Test::Divides(1.into(), num).into(),
            Property::Natural => Test::NonNegative(num).into(),
            Property::MultipleOf(divisor) => Test::Divides(divisor.clone(), num).into(),
            Property::Composite => {
                let is_large = Test::NonNegative(num.clone().minus(2)).into();
                Condition::And(vec![is_large, Condition::from(Test::Prime(num)).negated()])
            }
            Property::PerfectPower(exponent) => {
                let root = self.declare_unnamed(start)?;
                is_value_of(num, root, Num::Var(root).binary(Binary::Power, *exponent))
            }
            Property::PowerOf(base) => {
                let exponent = self.declare_unnamed(start)?;
                let power = base.clone().binary(Binary::Power, Num::Var(exponent));
                is_value_of(num, exponent, power)
            }
        })
    }

    /// ```text
    /// word_phrase = ("is" | "are") ["not"] ["a"] word_property, after the verb
    /// word_property = "palindrome" | "empty" | "nonempty"
    ///               | ["proper"] ("prefix" | "suffix" | "substring") "of" pattern
    /// ```
    ///
    /// Gives a test for each of `words`.
    pub(super) fn word_phrase(&mut self, words: Vec<Pattern>) -> Parsed<Vec<Condition>> {
        let is_negated = self.cursor.eat("not");
        self.eat_words_any(&["a"]);
        let after_article = self.cursor.at;
        let mut tests = Vec::new();
        for word in words {
            self.cursor.at = after_article;
            let length = Num::Length(word.clone());
            let test = self.word_property(word)?;
            tests.push(if is_negated {
                denied(test, &length)
            } else {
                test
            });
        }
        Ok(tests)
    }

    fn word_property(&mut self, word: Pattern) -> Parsed<Condition> {
        if self.cursor.eat_any(&["palindrome", "palindromes"]) {
            return Ok(Condition::Equal(word.clone(), word.reversed()));
        }
        if self.cursor.eat("empty") {
            return Ok(Test::Zero(Num::Length(word)).into());
        }
        if self.cursor.eat_any(&["nonempty", "non-empty"]) {
            return Ok(Test::NonNegative(Num::Length(word).minus(1)).into());
        }
        let is_proper = self.cursor.eat("proper");
        let Some(part) = self.cursor.eat_from(&PARTS) else {
            let help = "a word is empty, a palindrome, or a prefix, suffix or substring of \
                another; its length is |w|";
            return self.expected("a property of words", help);
        };
        self.need("of")?;
        let whole = self.pattern()?;
        let is_part = Condition::Has(whole.clone(), part, word.clone());
        if !is_proper {
            return Ok(is_part);
        }
        let excess = Num::Length(whole).minus(Num::Length(word));
        let is_shorter = Test::NonNegative(excess.minus(1)).into();
        Ok(Condition::And(vec![is_part, is_shorter]))
    }

    /// `test_for_some = test [[","] "for" "some" [NOUN] (test | NAME {"," NAME})]`
    ///
    /// The names that follow `for some` are bound around the test, if it is their first use.
    pub(super) fn test_for_some(&mut self) -> Parsed<Condition> {
        let start = self.cursor.at;
        let declared_before = self.variables.len();
        let test = self.test()?;
        if !self.eat_words_any(&["for some", ", for some"]) {
            return Ok(test);
        }
        let phrase_start = self.cursor.at;
        let is_positive = self.cursor.eat("positive");
        self.cursor
            .eat_any(&["natural", "nonnegative", "non-negative"]);
        self.cursor.eat_any(&NOUNS);
        let names_start = self.cursor.at;
        let vars = self.used_variables(declared_before)?;

        let mut parts = vec![test];
        if RANGE_SIGNS.iter().any(|sign| self.cursor.sees(sign)) {
            self.cursor.at = names_start;
            parts.push(self.test()?);
        }
        for &var in &vars {
            if is_positive && !self.variables[var].is_word() {
                parts.push(Test::NonNegative(Num::Var(var).minus(1)).into());
            }
        }
        let mut condition = Condition::all_of(parts);
        for var in vars {
            let variable = &mut self.variables[var];
            if var >= declared_before && !variable.is_word() {
                variable.former_name = Some(std::mem::take(&mut variable.name));
                // An earlier variable of this name was not meant, so that needs no warning.
                let first_use = Some(variable.span.clone());
                self.warnings.retain(|warning| warning.span != first_use);
                condition = Condition::Exists(var, Box::new(condition));
            } else if !self.is_plain_conjunct(start) {
                let message = "it is ambiguous how far back this `for some` reaches";
                return self.refuse_from(phrase_start, message, "write `exists k: …` in front");
            }
        }
        Ok(condition)
    }

    /// `NAME {"," NAME}`, each of a variable that is in use.
    ///
    /// In `n = 2k for some k, m > 0` the comma begins a condition. So a list that starts with a
    /// *new* variable, which is none of the first `declared_before`, has only new ones.
    fn used_variables(&mut self, declared_before: usize) -> Parsed<Vec<Var>> {
        let mut vars = Vec::new();
        loop {
            let before = self.cursor.at;
            let is_listed = vars.is_empty() || self.cursor.eat(",");
            let name = self.cursor.name();
            let runs_on = self
                .cursor
                .rest()
                .first()
                .is_some_and(|c| c.is_alphabetic());
            let wants_new = vars.first().is_some_and(|&first| first >= declared_before);
            let var = name.and_then(|name| self.find(&name));
            match var.filter(|&var| var >= declared_before || !wants_new) {
                Some(var) if is_listed && !runs_on && !vars.contains(&var) => vars.push(var),
                _ => {
                    self.cursor.at = before;
                    break;
                }
            }
        }
        if vars.is_empty() {
            return self.expected("a variable that is in use", "write n = 2k for some k");
        }
        Ok(vars)
    }

    /// Whether the test that began at `start` surely must hold for the whole set to. Then its
    /// variables may as well be the set's own.
    fn is_plain_conjunct(&self, start: usize) -> bool {
        let before = self.cursor.text_between(0, start).replace("for some", "");
        let after: String = self.cursor.rest().iter().collect();
        let has_word = |text: &str, words: &[&str]| {
            let mut typed = text.split(|c: char| !c.is_alphabetic());
            typed.any(|word| words.contains(&word))
        };
        let is_scoped = has_word(&before, &SCOPING_WORDS) || before.contains('∀');
        !is_scoped && !has_word(&after, &["implies", "iff"])
    }

    /// Takes the first of `phrases` that comes next as whole words.
    pub(super) fn eat_words_any(&mut self, phrases: &[&str]) -> bool {
        let start = self.cursor.at;
        for phrase in phrases {
            let is_read = phrase.split(' ').all(|word| self.cursor.eat(word));
            if is_read
                && !self
                    .cursor
                    .rest()
                    .first()
                    .is_some_and(char::is_ascii_alphabetic)
            {
                return true;
            }
            self.cursor.at = start;
        }
        false
    }
}

/// That `num` is `value` for some value of `var`.
fn is_value_of(num: Num, var: Var, value: Num) -> Condition {
    Condition::Exists(var, Box::new(Test::Zero(num.minus(value)).into()))
}

/// The opposite of `test`, which is about `num`. Like `!=`, it fails where `num` has no value.
pub(super) fn denied(test: Condition, num: &Num) -> Condition {
    if !num.may_lack_value() {
        return test.negated();
    }
    // 1 divides a number just if it has a value.
    let has_value = Test::Divides(1.into(), num.clone()).into();
    Condition::And(vec![has_value, test.negated()])
}
