//! Linear forms for the numbers of a claim. A term that is not linear, such as p² or p·|y|, becomes
//! a variable of which only some facts are known. For all large p its true value meets them.

use super::{FIRST_BOUND, FIRST_TERM, P, Y};
use crate::notation::setbuilder::{Binary, Num, Pattern, Piece, Rounding, Unary};
use crate::presburger::{Formula, Linear, Var};
use crate::proof::growth::{RISES_FROM, is_exponential, is_increasing, polynomial};
use crate::proof::row::Row;
use crate::proof::translate::{CurvePoint, SpelledRow};

/// Variables, and what is known of them.
pub(super) struct Unknowns {
    pub vars: Vec<Var>,
    pub facts: Formula,
}

impl Unknowns {
    fn new() -> Self {
        Self {
            vars: Vec::new(),
            facts: true.into(),
        }
    }

    fn add(&mut self, var: Var, facts: Formula) {
        self.vars.push(var);
        self.facts = self.facts.clone() & facts;
    }

    /// `body` holds whatever their values are.
    pub fn surely(&self, body: Formula) -> Formula {
        !some(&self.vars, self.facts.clone() & !body)
    }
}

/// `body` holds for some values of `vars`.
pub(super) fn some(vars: &[Var], body: Formula) -> Formula {
    let bind = |body, &var| Formula::exists(var, body);
    vars.iter().fold(body, bind)
}

pub(super) struct Terms {
    /// What grows faster than p is taken to be at least this many times p.
    pub reach: i64,
    /// The terms in p alone.
    pub of_p: Unknowns,
    /// The terms that also depend on |y|. Their facts hold if 1 ≤ |y| ≤ p.
    pub of_split: Unknowns,
    /// The facts hold at each p at which none of these is negative.
    pub margins: Vec<Num>,
    /// The values of the curves in the word.
    pub curves: Vec<CurvePoint>,
    named: Vec<(Num, Var)>,
    next_var: Var,
}

impl Terms {
    pub fn new(reach: i64) -> Self {
        Self {
            reach,
            of_p: Unknowns::new(),
            of_split: Unknowns::new(),
            margins: Vec::new(),
            curves: Vec::new(),
            named: Vec::new(),
            next_var: FIRST_TERM,
        }
    }

    /// The name of each free variable.
    pub fn names(&self) -> Vec<String> {
        let fixed = ["p", "y", "end", "start", "from"].map(str::to_owned);
        let terms = (1..=self.next_var - FIRST_TERM).map(|number| format!("f{number}"));
        fixed.into_iter().chain(terms).collect()
    }

    fn fresh(&mut self) -> Option<Var> {
        let var = self.next_var;
        if var == FIRST_BOUND {
            return None;
        }
        self.next_var += 1;
        Some(var)
    }

    pub fn spell(&mut self, pattern: &Pattern) -> Option<SpelledRow> {
        let mut row = Row::default();
        let mut is_defined = Formula::from(true);
        for piece in &pattern.0 {
            let next = match piece {
                Piece::Letters(word) => Row::letters(word),
                Piece::Variable(_) => return None,
                Piece::Power(body, exponent) => {
                    let body = self.spell(body)?;
                    let count = exponent.linear(&mut |leaf| self.leaf_of_word(leaf))?;
                    is_defined =
                        is_defined & body.is_defined & Formula::non_negative(count.clone());
                    // Nested powers could otherwise multiply the blocks without end.
                    if body.row.blocks.len() > FIRST_BOUND {
                        return None;
                    }
                    body.row.repeated(count)?
                }
            };
            row = row.then(&next);
        }
        Some(SpelledRow { row, is_defined })
    }

    fn leaf_of_word(&mut self, leaf: &Num) -> Option<Linear> {
        let value = self.leaf(leaf)?;
        let is_new = self.curves.iter().all(|point| point.function != *leaf);
        if is_new && leaf.as_curve().is_some() {
            self.curves.push(CurvePoint {
                function: leaf.clone(),
                argument: Linear::var(P),
                value: value.clone(),
            });
        }
        Some(value)
    }

    /// The form of a number in p.
    pub fn form(&mut self, num: &Num) -> Option<Linear> {
        num.linear(&mut |leaf| self.leaf(leaf))
    }

    /// The same, if it needs no variable for a term that has none yet.
    pub fn known_form(&mut self, num: &Num) -> Option<Linear> {
        num.linear(&mut |leaf| match polynomial_in_p(leaf) {
            Some(_) => self.leaf(leaf),
            None => self.variable_of(leaf),
        })
    }

    fn variable_of(&self, term: &Num) -> Option<Linear> {
        let (_, var) = self.named.iter().find(|(named, _)| named == term)?;
        Some(Linear::var(*var))
    }

    fn leaf(&mut self, leaf: &Num) -> Option<Linear> {
        if let Some(coefficients) = polynomial_in_p(leaf) {
            let mut sum = Linear::default();
            for (coefficient, degree) in coefficients.into_iter().zip(0_i64..) {
                let power = match degree {
                    _ if coefficient == 0 => continue,
                    0 => Linear::from(1),
                    1 => Linear::var(P),
                    _ => self.fast(&Num::Var(P).binary(Binary::Power, degree))?,
                };
                sum = sum + power.times(coefficient.into())?;
            }
            return Some(sum);
        }
        match leaf {
            _ if leaf.vars() != 1 << P => None,
            _ if is_exponential(leaf) => self.fast(leaf),
            Num::Binary(Binary::Divide(rounding), dividend, divisor) => {
                self.quotient(dividend, divisor.as_constant()?.into(), *rounding)
            }
            _ => None,
        }
    }

    /// The variable for a term that outgrows every multiple of p.
    fn fast(&mut self, term: &Num) -> Option<Linear> {
        if let Some(form) = self.variable_of(term) {
            return Some(form);
        }
        let var = self.fresh()?;
        let least = Linear::var(P) * self.reach.into();
        self.of_p
            .add(var, Formula::at_least(Linear::var(var), least));
        self.margins
            .push(term.clone().minus(Num::affine(self.reach, 0)));
        self.named.push((term.clone(), var));
        Some(Linear::var(var))
    }

    /// The variable for a rounded quotient of a number that is never negative.
    fn quotient(&mut self, dividend: &Num, divisor: i128, rounding: Rounding) -> Option<Linear> {
        let dividend = self.form(dividend).filter(is_natural)?;
        let dividend = match rounding {
            _ if divisor < 1 => return None,
            Rounding::Exact => return None,
            Rounding::Down => dividend,
            Rounding::Up => dividend + (divisor - 1),
        };
        let var = self.fresh()?;
        let remainder = dividend - Linear::var(var).times(divisor.into())?;
        let is_remainder =
            Formula::non_negative(remainder.clone()) & Formula::less(remainder, divisor);
        self.of_p.add(var, is_remainder);
        Some(Linear::var(var))
    }

    /// The form of |y| times `pump`, if the pump is sure to be a whole number.
    pub fn pumped_length(&mut self, pump: &Num) -> Option<Linear> {
        let y = Linear::var(Y);
        let form = match pump {
            _ if pump.vars() == 0 => y.times(i128::from(pump.at(0)?).into())?,
            Num::Var(Y) => self.times_y(y)?,
            Num::Binary(Binary::Add, a, b) => self.pumped_length(a)? + self.pumped_length(b)?,
            Num::Binary(Binary::Subtract, a, b) => {
                self.pumped_length(a)? - self.pumped_length(b)?
            }
            Num::Binary(Binary::Multiply, a, b) if a.vars() == 0 => {
                self.pumped_length(b)?.times(i128::from(a.at(0)?).into())?
            }
            Num::Binary(Binary::Divide(_), dividend, divisor) if **divisor == Num::Var(Y) => {
                self.multiple_of_y(dividend)?
            }
            _ => {
                let factor = self.form(pump).filter(is_natural)?;
                self.times_y(factor)?
            }
        };
        form.is_modest().then_some(form)
    }

    /// The form of a number that |y| is sure to divide, such as |y| + p!.
    fn multiple_of_y(&mut self, num: &Num) -> Option<Linear> {
        let form = match num {
            Num::Var(Y) => Linear::var(Y),
            Num::Binary(Binary::Add, a, b) => self.multiple_of_y(a)? + self.multiple_of_y(b)?,
            Num::Binary(Binary::Subtract, a, b) => {
                self.multiple_of_y(a)? - self.multiple_of_y(b)?
            }
            Num::Binary(Binary::Multiply, a, b) if **a == Num::Var(Y) => self.pumped_length(b)?,
            Num::Binary(Binary::Multiply, a, b) if **b == Num::Var(Y) => self.pumped_length(a)?,
            _ if is_multiple_of_all_up_to_p(num) => self.form(num)?,
            _ => return None,
        };
        form.is_modest().then_some(form)
    }

    /// The variable for |y| times a factor that is never negative.
    fn times_y(&mut self, factor: Linear) -> Option<Linear> {
        let var = self.fresh()?;
        let product = Linear::var(var);
        let y = Linear::var(Y);
        let once = Formula::equal(y.clone(), 1) & Formula::equal(product.clone(), factor.clone());
        let more = Formula::at_least(y, 2) & Formula::at_least(product.clone(), factor * 2);
        self.of_split.add(var, once | more);
        Some(product)
    }

    /// For each increasing curve f of the word, adds its value at p + (k − 1)|y|, which is where
    /// pumping a block aᵖ leads. All that is known of it is on which side of f(p) it lies.
    pub fn add_moved_points(&mut self, k: i64) -> Option<()> {
        let argument = Linear::var(P) + Linear::var(Y).times((i128::from(k) - 1).into())?;
        let mut moved = Vec::new();
        for point in &self.curves {
            if point.argument == Linear::var(P) && rises_from(&point.function) == Some(0) {
                moved.push((point.function.clone(), point.value.clone()));
            }
        }
        for (function, at_p) in moved {
            let var = self.fresh()?;
            let value = Linear::var(var);
            let facts = match k {
                0 => Formula::less(value.clone(), at_p),
                2.. => Formula::less(at_p, value.clone()),
                _ => return None,
            };
            self.of_split.add(var, facts);
            self.curves.push(CurvePoint {
                function,
                argument: argument.clone(),
                value,
            });
        }
        Some(())
    }
}

/// A point from which `function` is strictly increasing, and before which it is never greater.
pub(super) fn rises_from(function: &Num) -> Option<usize> {
    (0..=RISES_FROM).find(|&from| {
        let is_no_greater = |n: usize| match (function.at(n as i64), function.at(from as i64)) {
            (Some(earlier), Some(there)) => earlier <= there,
            _ => false,
        };
        is_increasing(function, from) && (0..from).all(is_no_greater)
    })
}

/// The form of a number that is linear in p as it stands.
pub(super) fn linear_in_p(num: &Num) -> Option<Linear> {
    num.linear(&mut |leaf| (*leaf == Num::Var(P)).then(|| Linear::var(P)))
}

fn polynomial_in_p(num: &Num) -> Option<Vec<i128>> {
    if num.vars() & !(1 << P) != 0 {
        return None;
    }
    polynomial(num)
}

fn is_natural(form: &Linear) -> bool {
    form.constant() >= 0 && form.terms().iter().all(|&(_, factor)| factor > 0)
}

/// Whether it is a multiple of p!, by its shape.
fn is_multiple_of_all_up_to_p(num: &Num) -> bool {
    match num {
        Num::Unary(Unary::Factorial, of) => {
            linear_in_p(of).is_some_and(|of| is_natural(&(of - Linear::var(P))))
        }
        Num::Binary(Binary::Multiply, a, b) => {
            is_multiple_of_all_up_to_p(a) || is_multiple_of_all_up_to_p(b)
        }
        _ => false,
    }
}
