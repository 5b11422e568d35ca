//! Formulas as SMT-LIB, for another solver to check.
//!
//! SMT-LIB has integers but no natural numbers, so each variable is said to be at least 0. It has
//! no negative numerals either, so a form's negative terms go to the other side of its relation.

use super::formula::Formula;
use super::linear::{Linear, Var};

/// A script that is `unsat` exactly when `claim` is valid. Variable v is `free[v]`, and all later
/// ones are bound.
pub(crate) fn smtlib(claim: &Formula, free: &[String]) -> String {
    let mut script = String::from("(set-logic ALL)\n");
    for name in free {
        script += &format!("(declare-const {name} Int)\n(assert (>= {name} 0))\n");
    }
    let claim = SmtWriter { free }.formula(claim, 1);
    script += &format!("(assert (not\n  {claim}))\n(check-sat)\n");
    script
}

struct SmtWriter<'a> {
    free: &'a [String],
}

impl SmtWriter<'_> {
    /// `depth` is the level of indentation at which the formula begins.
    fn formula(&self, formula: &Formula, depth: usize) -> String {
        match formula {
            Formula::Zero(form) => self.comparison("=", form),
            Formula::NonNegative(form) => self.comparison(">=", form),
            // The form's numbers are remainders, so it has no negative side.
            Formula::Divides(modulus, form) => {
                format!("(= (mod {} {modulus}) 0)", self.side(form, 1))
            }
            Formula::Not(inner) => format!("(not {})", self.formula(inner, depth)),
            Formula::And(parts) if parts.is_empty() => "true".to_owned(),
            Formula::Or(parts) if parts.is_empty() => "false".to_owned(),
            Formula::And(parts) => self.list("and", parts, depth),
            Formula::Or(parts) => self.list("or", parts, depth),
            Formula::Exists(var, body) => {
                let name = self.name(*var);
                let body = self.formula(body, depth);
                format!("(exists (({name} Int)) (and (>= {name} 0) {body}))")
            }
        }
    }

    /// Each part is on a line of its own.
    fn list(&self, operator: &str, parts: &[Formula], depth: usize) -> String {
        let indent = "  ".repeat(depth + 1);
        let mut lines = String::new();
        for part in parts {
            lines += &format!("\n{indent}{}", self.formula(part, depth + 1));
        }
        format!("({operator}{lines})")
    }

    fn comparison(&self, relation: &str, form: &Linear) -> String {
        let positive = self.side(form, 1);
        let negative = self.side(form, -1);
        format!("({relation} {positive} {negative})")
    }

    /// The sum of the parts of `form` that have the sign `sign`, made positive.
    fn side(&self, form: &Linear, sign: i128) -> String {
        let mut summands = Vec::new();
        for &(var, coefficient) in form.terms() {
            if coefficient.signum() == sign {
                summands.push(self.term(var, coefficient.abs()));
            }
        }
        if form.constant().signum() == sign {
            summands.push(form.constant().abs().to_string());
        }
        match &summands[..] {
            [] => "0".to_owned(),
            [only] => only.clone(),
            _ => format!("(+ {})", summands.join(" ")),
        }
    }

    fn term(&self, var: Var, coefficient: i128) -> String {
        let name = self.name(var);
        if coefficient == 1 {
            name
        } else {
            format!("(* {coefficient} {name})")
        }
    }

    fn name(&self, var: Var) -> String {
        match self.free.get(var) {
            Some(name) => name.clone(),
            None => format!("t{var}"),
        }
    }
}
