use itertools::Itertools;
use quickcheck::{Arbitrary, Gen};

use super::*;
use crate::automata::{Alphabet, Word, words};
use crate::base::{Notes, Result};
use crate::notation::Membership;
use crate::testing::{below, budget, check, pick};

fn read(text: &str, alphabet: &str) -> Result<(SetBuilder, Notes)> {
    let mut notes = Notes::default();
    Ok((
        parse(
            text,
            &Alphabet::parse(alphabet),
            None,
            &budget(),
            &mut notes,
        )?,
        notes,
    ))
}

/// A set-builder over {0, 1}. No variable that the word leaves open needs a value above [`LARGEST`] on short words.
#[derive(Clone, Debug)]
pub(crate) struct Random(pub String);

const LARGEST: i128 = 9;

fn random_set(g: &mut Gen) -> String {
    let (pattern, words, numbers): (&str, &[&str], &[&str]) = pick(
        g,
        &[
            ("w", &["w", "w", "w^R"], &[]),
            ("w", &["w", "map(w, '01', '10')", "w1w"], &[]),
            ("0^n 1^m", &[], &["n", "m"]),
            ("0^n 1^m 0^n", &[], &["n", "m"]),
            ("(01)^n 0^(2m+1)", &[], &["n", "m"]),
            ("0^n 0^m 1^(n-1)", &[], &["n", "m"]),
            ("1^(n^2) 0^m", &[], &["n", "m"]),
            ("0^n x 1^m", &["x"], &["n", "m"]),
            ("1^n x", &["x", "x1^n"], &["n"]),
            ("x y", &["x", "y", "xy", "yx"], &[]),
            ("x 1 y", &["x", "y", "y^R"], &[]),
            ("x y x", &["x", "y"], &[]),
            ("x^R y x", &["x", "y"], &[]),
            ("x map(x, '01', '10') y", &["x", "y"], &[]),
            ("map(x, '01', '00') 1", &["x"], &[]),
            ("(x 1)^(n+1) y", &["x", "y"], &["n"]),
            ("x x^n", &["x"], &["n"]),
        ],
    );
    let conditions = (0..below(g, 3))
        .map(|_| random_condition(g, words, numbers, 2))
        .join(", ");
    if conditions.is_empty() {
        format!("{{ {pattern} }}")
    } else {
        format!("{{ {pattern} | {conditions} }}")
    }
}

fn random_number(g: &mut Gen, words: &[&str], numbers: &[&str]) -> String {
    let measures = words.iter().flat_map(|w| {
        [
            format!("|{w}|"),
            format!("#0({w})"),
            format!("#1({w})"),
            format!("#01({w})"),
            format!("#00({w})"),
        ]
    });
    let leaves = measures
        .chain(numbers.iter().flat_map(|n| [n.to_string(), n.to_string()]))
        .collect_vec();
    let [a, b] = [(); 2].map(|()| g.choose(&leaves).unwrap().clone());
    match below(g, 14) {
        0 => format!("2*{a}"),
        1 => format!("({a} + {b})"),
        2 => format!("({a} + {})", below(g, 4)),
        3 => format!("|({a}) - ({b})|"),
        4 => format!("({a} % 3)"),
        5 => format!("({a} * {b})"),
        6 if !words.is_empty() => format!("val({})", pick(g, words)),
        7..10 => below(g, 5).to_string(),
        10 if below(g, 2) == 0 => {
            pick(g, &["N^2", "gcd(N, 6)", "gcd(4, N)"]).replace('N', &format!("({a})"))
        }
        _ => a,
    }
}

fn random_condition(g: &mut Gen, words: &[&str], numbers: &[&str], depth: usize) -> String {
    let ([a, b], kind) = (
        [(); 2].map(|()| random_number(g, words, numbers)),
        below(g, if depth == 0 { 13 } else { 19 }),
    );
    let [x, y] = [(); 2].map(|()| g.choose(words).copied().unwrap_or_default());
    match kind {
        0 => format!("{a} = {b} (mod {})", 2 + below(g, 2)),
        1 => format!("{}({a})", pick(g, &["even", "odd", "prime"])),
        2 => format!("{a} divides {b}"),
        3 if !words.is_empty() => format!(
            "{x} {} {y}",
            pick(g, &["=", "!=", "contains", "starts with", "ends with"])
        ),
        4 if !words.is_empty() => {
            format!(
                "{x} {} {}",
                pick(g, &["=", "contains", "starts with", "ends with"]),
                pick(g, &["0", "11", "010"])
            )
        }
        5 if !words.is_empty() => {
            format!(
                "{x} {} {}",
                pick(g, &["in", "not in"]),
                pick(g, &["/0*1*/", "/(01|1)*/", "{0}^+"])
            )
        }
        13 => format!("not {}", random_condition(g, words, numbers, depth - 1)),
        14..17 => format!(
            "({} {} {})",
            random_condition(g, words, numbers, depth - 1),
            pick(g, &["and", "or", "implies"]),
            random_condition(g, words, numbers, depth - 1)
        ),
        17 if !words.is_empty() && !words.contains(&"p") => {
            format!(
                "({} {} p of {x}: {})",
                pick(g, &["every", "some"]),
                pick(g, &["prefix", "suffix", "substring"]),
                random_condition(g, &["p"], &[], 0)
            )
        }
        18 => format!(
            "(exists k: k < 6 and {a} = {})",
            pick(g, &["2k", "k^2", "2^k", "3k + 1"])
        ),
        _ => format!(
            "{a} {} {b}",
            pick(g, &["=", "=", "!=", "<", "<=", ">", ">="])
        ),
    }
}

impl Arbitrary for Random {
    fn arbitrary(g: &mut Gen) -> Self {
        Self(match below(g, 10) {
            0 => format!("{} ∪ {}", random_set(g), random_set(g)),
            1 => format!("{}*", random_set(g)),
            _ => random_set(g),
        })
    }
}

impl Random {
    pub(crate) fn builder(&self) -> SetBuilder {
        read(&self.0, "01")
            .unwrap_or_else(|error| panic!("{}: {error}", self.0))
            .0
    }
}

/// The notation read by its definition: try every value of every variable.
#[derive(Clone)]
struct Brute {
    words: Vec<Word>,
    numbers: Vec<i128>,
}

impl Brute {
    fn spell(&self, pattern: &Pattern) -> Option<Word> {
        let piece = |piece: &Piece| match piece {
            Piece::Letters(word) => Some(word.clone()),
            Piece::Variable(used) if used.reversed => Some(
                self.words[used.var]
                    .iter()
                    .rev()
                    .map(|&symbol| used.image(symbol))
                    .collect(),
            ),
            Piece::Variable(used) => Some(
                self.words[used.var]
                    .iter()
                    .map(|&symbol| used.image(symbol))
                    .collect(),
            ),
            Piece::Power(body, exponent) => Some(
                self.spell(body)?
                    .repeat(usize::try_from(self.value(exponent)).ok()?),
            ),
        };
        pattern
            .0
            .iter()
            .map(piece)
            .collect::<Option<Vec<_>>>()
            .map(|words| words.concat())
    }

    fn value(&self, num: &Num) -> i128 {
        match num {
            Num::Constant(_) => num.as_constant().unwrap().into(),
            Num::Var(var) => self.numbers[*var],
            Num::Unary(_, inner) => self.value(inner).abs(),
            Num::Binary(operator, a, b) => match (operator, self.value(a), self.value(b)) {
                (Binary::Add, a, b) => a + b,
                (Binary::Subtract, a, b) => a - b,
                (Binary::Multiply, a, b) => a * b,
                (Binary::Remainder, a, b) => a.rem_euclid(b),
                (Binary::Gcd, a, b) => num_integer::gcd(a, b),
                (Binary::Power, a, b) => a.pow(b as u32),
            },
            Num::Length(of) => self.spell(of).unwrap().len() as i128,
            Num::Count(needle, of) => self
                .spell(of)
                .unwrap()
                .windows(needle.len())
                .filter(|window| window == needle)
                .count() as i128,
            Num::Value { of, .. } => self
                .spell(of)
                .unwrap()
                .iter()
                .fold(0, |value, &digit| 2 * value + i128::from(digit)),
        }
    }

    fn parts(&self, whole: &Pattern, part: Part) -> Vec<Word> {
        let word = self.spell(whole).unwrap();
        let ends = (0..=word.len())
            .cartesian_product(0..=word.len())
            .filter(|(from, to)| from <= to);
        let fits = |&(from, to): &(usize, usize)| {
            (part != Part::Prefix || from == 0) && (part != Part::Suffix || to == word.len())
        };
        ends.filter(fits)
            .map(|(from, to)| word[from..to].to_vec())
            .collect()
    }

    fn holds(&mut self, condition: &Condition) -> bool {
        match condition {
            Condition::Test(Test::Zero(num)) => self.value(num) == 0,
            Condition::Test(Test::NonNegative(num)) => self.value(num) >= 0,
            Condition::Test(Test::Divides(d, num)) => {
                self.value(num)
                    .checked_rem(self.value(d))
                    .unwrap_or(self.value(num))
                    == 0
            }
            Condition::Test(Test::Prime(num)) => {
                (1..=self.value(num))
                    .filter(|d| self.value(num) % d == 0)
                    .count()
                    == 2
            }
            Condition::Equal(a, b) => self.spell(a) == self.spell(b),
            Condition::Has(whole, part, word) => self
                .parts(whole, *part)
                .contains(&self.spell(word).unwrap()),
            Condition::In(word, language) => language.accepts(&self.spell(word).unwrap()),
            Condition::Not(inner) => !self.holds(inner),
            Condition::And(parts) => parts.iter().all(|part| self.holds(part)),
            Condition::Or(parts) => parts.iter().any(|part| self.holds(part)),
            Condition::SomePart {
                part,
                var,
                whole,
                body,
            } => self.parts(whole, *part).into_iter().any(|word| {
                self.words[*var] = word;
                self.holds(body)
            }),
            Condition::Exists(var, body) => (0..=LARGEST).any(|value| {
                self.numbers[*var] = value;
                self.holds(body)
            }),
        }
    }

    /// The language's words of up to `longest` letters.
    fn language(language: &Expression, longest: usize) -> Vec<Word> {
        let all = match language {
            Expression::Union(parts) => parts
                .iter()
                .flat_map(|part| Self::language(part, longest))
                .collect_vec(),
            Expression::Star(inner) => {
                let inner = Self::language(inner, longest);
                let longer = |all: Vec<Word>| {
                    itertools::iproduct!(&all, &inner)
                        .map(|(x, y)| [&x[..], y].concat())
                        .chain(all.clone())
                        .filter(|word| word.len() <= longest)
                        .unique()
                        .collect()
                };
                (0..longest).fold(vec![Word::new()], |all, _| longer(all))
            }
            Expression::Set(set) => {
                let vars = members(set.written.vars()).collect_vec();
                let values = |&var: &Var| {
                    if set.is_word(var) {
                        words(2, longest).map(|word| (word, 0)).collect_vec()
                    } else {
                        (0..=LARGEST).map(|n| (Word::new(), n)).collect()
                    }
                };
                // The conditions that tie an exponent to its own variable come last, and `written` does without them.
                let own = set
                    .conditions
                    .iter()
                    .filter(|condition| condition.vars() & !set.written.vars() == 0);
                let spelled = vars
                    .iter()
                    .map(values)
                    .multi_cartesian_product()
                    .filter_map(|choice| {
                        let mut brute = Self {
                            words: vec![Word::new(); set.variables],
                            numbers: vec![0; set.variables],
                        };
                        vars.iter().zip(choice).for_each(|(&var, value)| {
                            (brute.words[var], brute.numbers[var]) = value
                        });
                        brute.spell(&set.written).filter(|word| {
                            word.len() <= longest
                                && own.clone().all(|condition| brute.holds(condition))
                        })
                    });
                spelled.collect()
            }
        };
        all.into_iter().unique().collect()
    }
}

#[test]
fn fast_membership_equals_a_brute_force_reading() {
    fn property(random: Random) -> bool {
        let builder = random.builder();
        let (expected, mut matcher) = (
            Brute::language(&builder.language, 5),
            Matcher::new(&builder),
        );
        // Where an exponent of ε is left open, it can be anything, and the brute force tries too few values.
        let is_open =
            |word: &Word| random.0.contains("x^n") && (word.is_empty() || random.0.ends_with('*'));
        words(2, 5).filter(|word| !is_open(word)).all(|word| {
            matcher
                .contains(&word, &budget())
                .map_or(random.0.contains("x^n"), |answer| {
                    answer == expected.contains(&word)
                })
        })
    }
    check(500, property as fn(_) -> _);
}
