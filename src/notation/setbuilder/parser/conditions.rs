//! Conditions. Loosest first: the comma, `implies`, `or`, `and`, `not`.

use super::{Failed, Parsed, Parser};
use crate::base::Diagnostic;
use crate::notation::setbuilder::{Binary, Condition, Num, Part, Pattern, Test, Var};

const COMPARISONS: [&str; 6] = ["<=", ">=", "!=", "<", ">", "="];

fn joined(mut parts: Vec<Condition>, join: fn(Vec<Condition>) -> Condition) -> Condition {
    if parts.len() == 1 {
        parts.remove(0)
    } else {
        join(parts)
    }
}

fn negated_if(negate: bool, condition: Condition) -> Condition {
    if negate {
        condition.negated()
    } else {
        condition
    }
}

/// `test`, or for `!=` its opposite. Like every test, that fails where a number has no value.
fn equal_or_not(relation: &str, test: Test) -> Condition {
    let has_value = test
        .numbers()
        .filter(|num| relation == "!=" && num.may_lack_value())
        .map(|num| Test::Divides(1.into(), num.clone()).into());
    joined(
        has_value
            .chain([negated_if(relation == "!=", test.clone().into())])
            .collect(),
        Condition::And,
    )
}

/// Two words differ only if both patterns spell one.
fn words_equal_or_not(relation: &str, pair: [Pattern; 2]) -> Condition {
    let doubtful = pair
        .iter()
        .filter(|word| relation == "!=" && Num::Length((*word).clone()).may_lack_value());
    let test = negated_if(
        relation == "!=",
        Condition::Equal(pair[0].clone(), pair[1].clone()),
    );
    joined(
        doubtful
            .map(|word| Condition::Equal(word.clone(), word.clone()))
            .chain([test])
            .collect(),
        Condition::And,
    )
}

fn compare(a: Num, relation: &str, b: Num) -> Condition {
    match (relation, &a, b.as_constant()) {
        // A remainder that is compared with one of its possible values is a congruence, whatever the modulus.
        ("=" | "!=", Num::Binary(Binary::Remainder, num, modulus), Some(remainder))
            if remainder == 0
                || modulus
                    .as_constant()
                    .is_some_and(|modulus| (0..modulus).contains(&remainder)) =>
        {
            equal_or_not(
                relation,
                Test::Divides((**modulus).clone(), (**num).clone().minus(b)),
            )
        }
        ("=" | "!=", ..) => equal_or_not(relation, Test::Zero(a.minus(b))),
        (">=", ..) => Test::NonNegative(a.minus(b)).into(),
        ("<=", ..) => Test::NonNegative(b.minus(a)).into(),
        (">", ..) => Test::NonNegative(a.minus(b).minus(1)).into(),
        _ => Test::NonNegative(b.minus(a).minus(1)).into(),
    }
}

impl Parser<'_> {
    pub(super) fn condition(&mut self) -> Parsed<Condition> {
        Ok(joined(
            self.separated(",", Self::implication)?,
            Condition::And,
        ))
    }

    fn implication(&mut self) -> Parsed<Condition> {
        let all = |parser: &mut Self| {
            Ok(joined(
                parser.separated("and", Self::negation)?,
                Condition::And,
            ))
        };
        let premise = joined(self.separated("or", all)?, Condition::Or);
        if self.cursor.eat("implies") {
            return Ok(Condition::Or(vec![
                premise.negated(),
                self.nested(Self::implication)?,
            ]));
        }
        Ok(premise)
    }

    fn negation(&mut self) -> Parsed<Condition> {
        match self.cursor.eat_any(&["not", "every", "some", "exists"]) {
            Some("not") => return Ok(self.nested(Self::negation)?.negated()),
            Some("exists") => return self.nested(Self::exists),
            Some(quantifier) => {
                return self.nested(|parser| parser.some_part(quantifier == "every"));
            }
            None => {}
        }
        // Where two readings fail at one place the first is reported, and most tests are on numbers.
        let is_word = self.variables.iter().any(|variable| {
            variable.is_word && !variable.name.is_empty() && self.cursor.sees(&variable.name)
        });
        let readings = if is_word {
            [Self::word_test, Self::number_test]
        } else {
            [Self::number_test, Self::word_test]
        };
        for reading in readings {
            if let Some(test) = self.attempt(reading)? {
                return Ok(test);
            }
        }
        if self.cursor.eat("(") {
            self.bracketed(")", Self::condition)
        } else {
            Err(Failed)
        }
    }

    /// A variable that a quantifier introduces.
    fn bound_variable(&mut self, is_word: bool) -> Parsed<Var> {
        let start = self.cursor.at;
        match self.cursor.name() {
            Some(name) if is_word && self.alphabet.contains(&name) => self.refuse_from(
                start,
                format!("`{name}` is a letter of the alphabet"),
                "name the part by another letter",
            ),
            Some(name) => self.declare(name, is_word, start),
            None => self.expected(
                "a variable",
                "a variable is one letter, as in `exists k: n = 2k`",
            ),
        }
    }

    /// The body of a quantifier, after which its variables go out of scope.
    fn body(&mut self, vars: &[Var]) -> Parsed<Condition> {
        self.need(":")?;
        let body = self.implication()?;
        vars.iter()
            .for_each(|&var| self.variables[var].name.clear());
        Ok(body)
    }

    fn exists(&mut self) -> Parsed<Condition> {
        let vars = self.separated(",", |parser| parser.bound_variable(false))?;
        let body = self.body(&vars)?;
        Ok(vars
            .into_iter()
            .rfold(body, |body, var| Condition::Exists(var, Box::new(body))))
    }

    fn some_part(&mut self, is_every: bool) -> Parsed<Condition> {
        let part = match self.cursor.eat_any(&["prefix", "suffix", "substring"]) {
            Some("prefix") => Part::Prefix,
            Some("suffix") => Part::Suffix,
            Some(_) => Part::Substring,
            None => {
                return self.expected(
                    "`prefix`, `suffix` or `substring`",
                    "write `every prefix p of w: …`",
                );
            }
        };
        let var = self.bound_variable(true)?;
        let name = std::mem::take(&mut self.variables[var].name);
        self.need("of")?;
        let whole = self.pattern()?;
        self.variables[var].name = name;
        let body = Box::new(negated_if(is_every, self.body(&[var])?));
        Ok(negated_if(
            is_every,
            Condition::SomePart {
                part,
                var,
                whole,
                body,
            },
        ))
    }

    fn word_test(&mut self) -> Parsed<Condition> {
        let start = self.cursor.at;
        let words = self.separated(",", Self::pattern)?;
        let is_negated = self.cursor.eat("not");
        let Some(relation) = self
            .cursor
            .eat_any(&["in", "contains", "starts", "ends", "!=", "="])
        else {
            return self.expected(
                "a test on words",
                "write =, !=, contains, starts with, ends with or in; a length is |w|, and an exponent needs its ^",
            );
        };
        let test: Box<dyn Fn(Pattern) -> Condition> = if relation == "in" {
            let language = self.domain()?;
            Box::new(move |word| Condition::In(word, language.clone()))
        } else {
            if matches!(relation, "starts" | "ends") {
                self.need("with")?;
            }
            let other = self.pattern()?;
            if relation.ends_with('=')
                && !words
                    .iter()
                    .chain([&other])
                    .any(|word| self.is_surely_word(word, start))
            {
                return Err(Failed);
            }
            Box::new(move |word| match relation {
                "contains" => Condition::Has(word, Part::Substring, other.clone()),
                "starts" => Condition::Has(word, Part::Prefix, other.clone()),
                "ends" => Condition::Has(word, Part::Suffix, other.clone()),
                _ => words_equal_or_not(relation, [word, other.clone()]),
            })
        };
        Ok(joined(
            words
                .into_iter()
                .map(|word| negated_if(is_negated, test(word)))
                .collect(),
            Condition::And,
        ))
    }

    fn number_test(&mut self) -> Parsed<Condition> {
        if let Some(name) = self.cursor.eat_any(&["even(", "odd(", "prime("]) {
            let num = self.bracketed(")", Self::sum)?;
            return Ok(Condition::Test(match name {
                "prime(" => Test::Prime(num),
                _ => Test::Divides(2.into(), num.minus(i64::from(name == "odd("))),
            }));
        }
        let start = self.cursor.at;
        let lefts = self.separated(",", Self::sum)?;
        let (has_mod, has_constant) = (
            lefts
                .iter()
                .any(|left| left.has_operator(Binary::Remainder)),
            lefts.iter().any(|left| left.vars() == 0),
        );
        let each =
            |test: &dyn Fn(Num) -> Condition| lefts.iter().cloned().map(test).collect::<Vec<_>>();
        let tests = if self.cursor.eat("divides") {
            let right = self.sum()?;
            each(&|left| Test::Divides(left, right.clone()).into())
        } else if let Some(values) = self.attempt(Self::number_set)? {
            let is_one_of = |left: Num, values: &[Num]| {
                values
                    .iter()
                    .map(|value| compare(left.clone(), "=", value.clone()))
                    .collect()
            };
            each(&|left| {
                values
                    .as_ref()
                    .map_or(compare(left.clone(), ">=", 0.into()), |values| {
                        Condition::Or(is_one_of(left, values))
                    })
            })
        } else if let Some(relation) = self.cursor.eat_any(&COMPARISONS) {
            if matches!(relation, "=" | "!=")
                && let Some((right, modulus)) = self.attempt(|parser| parser.congruence(has_mod))?
            {
                each(&|left| {
                    equal_or_not(
                        relation,
                        Test::Divides(modulus.clone(), left.minus(right.clone())),
                    )
                })
            } else {
                let mut right = self.sum()?;
                let mut tests = each(&|left| compare(left, relation, right.clone()));
                if lefts[0].vars() == 0 && matches!(right, Num::Var(_)) {
                    self.warn_of_split_range(start);
                }
                while let Some(relation) = self.cursor.eat_any(&COMPARISONS) {
                    if matches!(relation, "=" | "!=")
                        && self
                            .attempt(|parser| {
                                parser.congruence(right.has_operator(Binary::Remainder))
                            })?
                            .is_some()
                    {
                        return self.refuse_from(
                            start,
                            "a congruence cannot be part of a chain",
                            "write each on its own: i = j mod 3, j = k mod 3",
                        );
                    }
                    let next = self.sum()?;
                    tests.push(compare(
                        std::mem::replace(&mut right, next.clone()),
                        relation,
                        next,
                    ));
                }
                tests
            }
        } else {
            return self.expected(
                "a comparison",
                "compare numbers with = != < <= > >= or `divides`, or write even(n), odd(n), prime(n)",
            );
        };
        if lefts.len() > 1 && has_constant {
            return self.refuse_from(
                start,
                "a constant cannot be in this list",
                "a comma separates conditions; write n in {1, 2} or 1000",
            );
        }
        Ok(joined(tests, Condition::And))
    }

    /// `in ℕ`, which is `None`, or `in {1, 2, 3}`.
    fn number_set(&mut self) -> Parsed<Option<Vec<Num>>> {
        if !self.cursor.eat("in") {
            Err(Failed)
        } else if self.cursor.eat_any(&["ℕ", "N"]).is_some() {
            Ok(None)
        } else {
            self.need("{")?;
            self.bracketed("}", |parser| parser.separated(",", Self::sum))
                .map(Some)
        }
    }

    /// The right side and the modulus of `… = n mod 3` or `… = n (mod 3)`. After a remainder on the left, a bare
    /// `mod` is a remainder too.
    fn congruence(&mut self, left_has_mod: bool) -> Parsed<(Num, Num)> {
        let right = self.sum_with(false)?;
        let is_bracketed = self.cursor.eat("(");
        if left_has_mod && !is_bracketed || !self.cursor.eat("mod") {
            return Err(Failed);
        }
        Ok((
            right,
            if is_bracketed {
                self.bracketed(")", Self::sum)?
            } else {
                self.atom()?
            },
        ))
    }

    /// Some books mean by `1 <= i, j <= 5` that both bounds hold for both variables.
    fn warn_of_split_range(&mut self, start: usize) {
        let mut ahead = self.cursor.rest().iter().filter(|c| !c.is_whitespace());
        if ahead.next() == Some(&',')
            && ahead.next().is_some_and(|c| c.is_alphabetic())
            && ahead.next() == Some(&'<')
        {
            let warning = Diagnostic::at(
                self.cursor.span_from(start),
                "this is read as two conditions, with one bound each",
            );
            self.warnings.push(
                warning
                    .help("to bound both variables on both sides, write 1 <= i <= 5, 1 <= j <= 5"),
            );
        }
    }
}
