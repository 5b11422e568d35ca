//! Formulas as SMT-LIB, for another solver to check.

use itertools::Itertools;

use super::{Formula, Linear, Var};

/// A script that is `unsat` exactly when `claim` is valid. Variable v is `free[v]`, and all later ones are bound.
pub(crate) fn smtlib(claim: &Formula, free: &[String]) -> String {
    let writer = Writer { free };
    let declarations = free
        .iter()
        .map(|name| format!("(declare-const {name} Int)\n(assert (>= {name} 0))\n"))
        .join("");
    format!(
        "(set-logic ALL)\n{declarations}(assert (not\n  {}))\n(check-sat)\n",
        writer.formula(claim, 1)
    )
}

struct Writer<'a> {
    free: &'a [String],
}

impl Writer<'_> {
    fn name(&self, var: Var) -> String {
        self.free
            .get(var)
            .cloned()
            .unwrap_or_else(|| format!("t{var}"))
    }

    /// The terms of `form` that have the sign `sign`, made positive.
    fn side(&self, form: &Linear, sign: i128) -> String {
        let terms = form
            .terms()
            .iter()
            .filter(|term| term.1.signum() == sign)
            .map(|&(var, factor)| match factor.abs() {
                1 => self.name(var),
                factor => format!("(* {factor} {})", self.name(var)),
            });
        let constant =
            (form.constant().signum() == sign).then(|| form.constant().abs().to_string());
        match terms.chain(constant).collect_vec().as_slice() {
            [] => "0".to_owned(),
            [only] => only.clone(),
            terms => format!("(+ {})", terms.join(" ")),
        }
    }

    fn formula(&self, formula: &Formula, depth: usize) -> String {
        let compare = |relation: &str, form: &Linear| {
            format!(
                "({relation} {} {})",
                self.side(form, 1),
                self.side(form, -1)
            )
        };
        let list = |head: &str, parts: &[Formula]| {
            let indent = "  ".repeat(depth + 1);
            format!(
                "({head}{})",
                parts
                    .iter()
                    .map(|part| format!("\n{indent}{}", self.formula(part, depth + 1)))
                    .join("")
            )
        };
        match formula {
            _ if formula.is(true) || formula.is(false) => formula.is(true).to_string(),
            Formula::Zero(form) => compare("=", form),
            Formula::NonNegative(form) => compare(">=", form),
            Formula::Divides(modulus, form) => {
                format!("(= (mod {} {modulus}) 0)", self.side(form, 1))
            }
            Formula::Not(inner) => format!("(not {})", self.formula(inner, depth)),
            Formula::And(parts) => list("and", parts),
            Formula::Or(parts) => list("or", parts),
            Formula::Exists(var, body) => {
                format!(
                    "(exists (({0} Int)) (and (>= {0} 0) {1}))",
                    self.name(*var),
                    self.formula(body, depth)
                )
            }
        }
    }
}
