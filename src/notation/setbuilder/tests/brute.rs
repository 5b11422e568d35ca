//! The notation read by its definition: try every value of every variable.
//!
//! It knows only what a [`Random`](super::Random) set-builder can have, so the alphabet is {0, 1},
//! every number has a value, and the only unary operator is the absolute value.

use std::collections::BTreeSet;

use itertools::Itertools;

use super::random::LARGEST;
use crate::automata::{Word, words};
use crate::notation::setbuilder::{
    Binary, Condition, Expression, Num, Part, Pattern, Piece, Rounding, Set, Test, Var, members,
};

/// The words of `expression` of up to `longest` letters.
pub(super) fn language(expression: &Expression, longest: usize) -> BTreeSet<Word> {
    match expression {
        Expression::Set(set) => words_of_set(set, longest),
        Expression::Union(parts) => parts
            .iter()
            .flat_map(|part| language(part, longest))
            .collect(),
        Expression::Star(inner) => star(&language(inner, longest), longest),
        Expression::Operation(_) => panic!("`operations` tests these, against their operands"),
    }
}

fn star(inner: &BTreeSet<Word>, longest: usize) -> BTreeSet<Word> {
    let mut rows = BTreeSet::from([Word::new()]);
    for _ in 0..longest {
        for row in rows.clone() {
            for word in inner {
                if row.len() + word.len() <= longest {
                    rows.insert([&row[..], word].concat());
                }
            }
        }
    }
    rows
}

fn words_of_set(set: &Set, longest: usize) -> BTreeSet<Word> {
    let vars = set.written.vars();
    // The other conditions tie an exponent to a variable of its own, and `written` does without
    // them.
    let conditions: Vec<&Condition> = set
        .conditions
        .iter()
        .filter(|condition| condition.vars() & !vars == 0)
        .collect();
    let mut choices = vec![Brute {
        words: vec![Word::new(); set.variables],
        numbers: vec![0; set.variables],
    }];
    for var in members(vars) {
        let extend = |choice: &Brute| choice.with_each_value(set, var, longest);
        choices = choices.iter().flat_map(extend).collect();
    }
    let mut found = BTreeSet::new();
    for mut choice in choices {
        if let Some(word) = choice.spell(&set.written)
            && word.len() <= longest
            && conditions.iter().all(|condition| choice.holds(condition))
        {
            found.insert(word);
        }
    }
    found
}

fn rounded(real: f64, rounding: Rounding) -> i128 {
    match rounding {
        Rounding::Down => real.floor() as i128,
        Rounding::Up => real.ceil() as i128,
        Rounding::Exact => panic!("every number here has a value"),
    }
}

/// A value for each variable.
#[derive(Clone)]
struct Brute {
    words: Vec<Word>,
    numbers: Vec<i128>,
}

impl Brute {
    fn with_each_value(&self, set: &Set, var: Var, longest: usize) -> Vec<Self> {
        let mut choices = Vec::new();
        let mut choice = self.clone();
        if set.is_word(var) {
            for word in words(2, longest) {
                choice.words[var] = word;
                choices.push(choice.clone());
            }
        } else {
            for number in 0..=LARGEST {
                choice.numbers[var] = number;
                choices.push(choice.clone());
            }
        }
        choices
    }

    /// `None` if an exponent is negative.
    fn spell(&self, pattern: &Pattern) -> Option<Word> {
        let mut word = Word::new();
        for piece in &pattern.0 {
            match piece {
                Piece::Letters(letters) => word.extend(letters),
                Piece::Variable(used) => {
                    let mut value = self.words[used.var].clone();
                    if used.reversed {
                        value.reverse();
                    }
                    word.extend(value.into_iter().map(|symbol| used.image(symbol)));
                }
                Piece::Power(body, exponent) => {
                    let count = usize::try_from(self.value(exponent)).ok()?;
                    word.extend(self.spell(body)?.repeat(count));
                }
            }
        }
        Some(word)
    }

    /// The word of a pattern in a condition, which always has one.
    fn word(&self, pattern: &Pattern) -> Word {
        self.spell(pattern).unwrap()
    }

    fn value(&self, num: &Num) -> i128 {
        match num {
            Num::Constant(_) => num.as_constant().unwrap().into(),
            Num::Var(var) => self.numbers[*var],
            Num::Unary(_, inner) => self.value(inner).abs(),
            Num::Binary(operator, left, right) => {
                let a = self.value(left);
                let b = self.value(right);
                match operator {
                    Binary::Add => a + b,
                    Binary::Subtract => a - b,
                    Binary::Multiply => a * b,
                    Binary::Remainder => a.rem_euclid(b),
                    Binary::Gcd => num_integer::gcd(a, b),
                    Binary::Power => a.pow(b as u32),
                    Binary::Lcm => num_integer::lcm(a, b),
                    Binary::Min => a.min(b),
                    Binary::Max => a.max(b),
                    Binary::Choose if a < 0 || b < 0 => 0,
                    Binary::Choose => num_integer::binomial(a + b, a),
                    Binary::Divide(way) => rounded(a as f64 / b as f64, *way),
                    Binary::Root(way) => rounded((a as f64).sqrt(), *way),
                    Binary::Log(way) => rounded((a as f64).log2(), *way),
                }
            }
            Num::Length(of) => self.word(of).len() as i128,
            Num::Count(needle, of) => {
                let word = self.word(of);
                let windows = word.windows(needle.len());
                windows.filter(|window| window == needle).count() as i128
            }
            Num::Runs(counted, of) => {
                let runs = [0, 1]
                    .map(|letter| self.parts(of, Part::Run(letter)))
                    .concat();
                runs.iter().filter(|run| counted.0.accepts(run)).count() as i128
            }
            Num::Value { of, .. } => {
                let digits = self.word(of).into_iter();
                digits.fold(0, |value, digit| 2 * value + i128::from(digit))
            }
        }
    }

    fn parts(&self, whole: &Pattern, part: Part) -> Vec<Word> {
        let word = self.word(whole);
        let mut parts = Vec::new();
        if part == Part::Subsequence {
            return word.into_iter().powerset().collect();
        }
        for start in 0..=word.len() {
            for end in start..=word.len() {
                let fits = match part {
                    Part::Prefix => start == 0,
                    Part::Suffix => end == word.len(),
                    Part::Substring | Part::Subsequence => true,
                    Part::Run(letter) => {
                        start < end
                            && word[start..end].iter().all(|&own| own == letter)
                            && word[..start].last() != Some(&letter)
                            && word.get(end) != Some(&letter)
                    }
                };
                if fits {
                    parts.push(word[start..end].to_vec());
                }
            }
        }
        parts
    }

    fn passes(&self, test: &Test) -> bool {
        match test {
            Test::Zero(num) => self.value(num) == 0,
            Test::NonNegative(num) => self.value(num) >= 0,
            Test::Divides(divisor, num) => match self.value(divisor) {
                0 => self.value(num) == 0,
                divisor => self.value(num) % divisor == 0,
            },
            Test::Prime(num) => {
                let value = self.value(num);
                let divisors = (1..=value).filter(|divisor| value % divisor == 0);
                divisors.count() == 2
            }
        }
    }

    fn holds(&mut self, condition: &Condition) -> bool {
        match condition {
            Condition::Test(test) => self.passes(test),
            Condition::Equal(left, right) => self.word(left) == self.word(right),
            Condition::Has(whole, part, word) => {
                self.parts(whole, *part).contains(&self.word(word))
            }
            Condition::In(word, language) => language.accepts(&self.word(word)),
            Condition::Not(inner) => !self.holds(inner),
            Condition::And(parts) => parts.iter().all(|part| self.holds(part)),
            Condition::Or(parts) => parts.iter().any(|part| self.holds(part)),
            Condition::SomePart {
                part,
                var,
                whole,
                body,
            } => {
                for word in self.parts(whole, *part) {
                    self.words[*var] = word;
                    if self.holds(body) {
                        return true;
                    }
                }
                false
            }
            Condition::Exists(var, body) => {
                for value in 0..=LARGEST {
                    self.numbers[*var] = value;
                    if self.holds(body) {
                        return true;
                    }
                }
                false
            }
        }
    }
}
