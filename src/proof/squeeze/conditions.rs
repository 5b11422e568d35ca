//! The bounds of a condition, by induction on its form.

use super::bounds::Bounds;
use super::tagged::Tagged;
use super::values::{Value, View};
use super::words::with_part;
use crate::base::Limited;
use crate::minimize::Minimal;
use crate::notation::setbuilder::{Condition, Part, Pattern, Var};
use crate::presburger::Connective;

impl Tagged<'_> {
    pub(super) fn condition(&mut self, condition: &Condition) -> Limited<Bounds> {
        match condition {
            Condition::Test(test) => self.test(test),
            Condition::Equal(a, b) => self.by_itself(|this| this.equal(a, b)),
            Condition::Has(whole, kind, part) => {
                self.by_itself(|this| this.has_part(whole, *kind, part))
            }
            Condition::In(word, language) => self.is_in(word, language),
            Condition::Not(inner) => {
                let bounds = self.condition(inner)?;
                let bounds = self.narrowed_by_parity(inner, bounds)?;
                self.not(&bounds)
            }
            Condition::And(parts) => self.join(Connective::And, parts, Self::condition),
            Condition::Or(parts) => self.join(Connective::Or, parts, Self::condition),
            Condition::Exists(..) => {
                // Quantifiers in a row are taken together, so that they can be eliminated together.
                let mut vars = Vec::new();
                let mut body = condition;
                while let Condition::Exists(var, inner) = body {
                    vars.push(*var);
                    body = inner;
                }
                self.exists(&vars, &body.conjuncts())
            }
            Condition::SomePart {
                part,
                var,
                whole,
                body,
            } => self.by_itself(|this| this.some_part(*part, *var, whole, body)),
        }
    }

    /// Some such part of `whole` meets `body`, which calls it `var`.
    pub(super) fn some_part(
        &mut self,
        kind: Part,
        var: Var,
        whole: &Pattern,
        body: &Condition,
    ) -> Limited<Bounds> {
        let other_vars = body.vars() & !(1 << var);
        if other_vars != 0 {
            return self.some_part_among_others(kind, var, whole, body);
        }
        // The body speaks of the part alone, so it is a language of its own, with one tag.
        let mut part_alone = Self {
            shape: Minimal::everything(self.letters()),
            plain_tags: 1,
            values: vec![None; self.values.len()],
            features: Vec::new(),
            ..*self
        };
        part_alone.values[var] = Some(Value::Word(View::plain(0, self.letters())));
        let parts = part_alone.condition(body)?;
        // Having a part in a language, and being in one, are both monotone in the language. So each
        // side of the result is made from the same side at every step.
        let wholes = parts.map(&|parts| with_part(kind, parts, self.budget))?;
        self.is_between(whole, &wholes)
    }
}
