//! Comparing a word with a pattern whose exponents are quantified, as in ∃k. x = a²⁺³ᵏ.
//!
//! The words that the pattern spells are a set of their own, which has bounds like any other. The
//! comparison then only asks whether a word is in that set, or has a part in it.

use super::bounds::Bounds;
use super::tagged::Tagged;
use super::words::with_part;
use super::{Setting, of_set};
use crate::base::Limited;
use crate::minimize::canonical;
use crate::notation::setbuilder::{Condition, Part, Pattern, Piece, Set, Var, Vars};

/// `subject` is a word of `spelled`, or has one as its `part`.
struct Comparison<'c> {
    subject: &'c Pattern,
    part: Option<Part>,
    spelled: &'c Pattern,
}

impl Tagged<'_> {
    /// Some values of `vars` meet all of `conditions`, if one of those is such a comparison.
    pub(super) fn by_spelled_set(
        &mut self,
        vars: &[Var],
        conditions: &[&Condition],
    ) -> Limited<Option<Bounds>> {
        // A set's bounds say nothing of words with other letters.
        if !self.builder.stays_in_alphabet() {
            return Ok(None);
        }
        let quantified = vars.iter().fold(0, |all, var| all | 1 << var);
        for (at, condition) in conditions.iter().enumerate() {
            let Some(comparison) = as_comparison(condition, quantified) else {
                continue;
            };
            let mut others = conditions.to_vec();
            others.remove(at);
            let own_vars = connected(comparison.spelled.vars(), &others);
            if own_vars & !quantified != 0 || comparison.subject.vars() & quantified != 0 {
                continue;
            }
            let (own, rest): (Vec<&Condition>, Vec<&Condition>) = others
                .iter()
                .partition(|other| other.vars() & own_vars != 0);
            let set = Set {
                pattern: comparison.spelled.clone(),
                conditions: own.into_iter().cloned().collect(),
                written: comparison.spelled.clone(),
                variables: self.values.len() - 1,
                words: 0,
            };
            let Some(set) = set.with_plain_exponents() else {
                continue;
            };
            let compared = self.by_itself(|this| this.compare_with_set(&comparison, &set))?;
            let mut other_vars = vars.to_vec();
            other_vars.retain(|var| own_vars >> var & 1 == 0);
            let rest = self.exists(&other_vars, &rest)?;
            return compared.and(&rest, self.budget).map(Some);
        }
        Ok(None)
    }

    /// Both questions are monotone in the set, so each side is made from the same side.
    fn compare_with_set(&self, comparison: &Comparison<'_>, set: &Set) -> Limited<Bounds> {
        let setting = Setting {
            builder: self.builder,
            precision: self.precision,
            budget: self.budget,
            looseness: self.looseness,
        };
        let untagged = of_set(set, setting)?;
        let mut words = Bounds {
            lower: untagged.lower,
            upper: canonical(&untagged.upper, self.budget)?,
        };
        if let Some(kind) = comparison.part {
            words = words.map(&|parts| with_part(kind, parts, self.budget))?;
        }
        self.is_between(comparison.subject, &words)
    }

    /// `word` is in a language of which `language` has the bounds.
    pub(super) fn is_between(&self, word: &Pattern, language: &Bounds) -> Limited<Bounds> {
        let lower = self.is_in(word, &language.lower)?.lower;
        let upper = self.is_in(word, &language.upper)?.upper;
        Ok(Bounds { lower, upper })
    }
}

fn as_comparison(condition: &Condition, quantified: Vars) -> Option<Comparison<'_>> {
    let is_spelled = |pattern: &Pattern| pattern.vars() & quantified != 0 && has_no_word(pattern);
    let (subject, part, spelled) = match condition {
        Condition::Equal(left, right) if is_spelled(right) => (left, None, right),
        Condition::Equal(left, right) if is_spelled(left) => (right, None, left),
        Condition::Has(whole, kind, part) if is_spelled(part) => (whole, Some(*kind), part),
        _ => return None,
    };
    Some(Comparison {
        subject,
        part,
        spelled,
    })
}

fn has_no_word(pattern: &Pattern) -> bool {
    pattern.0.iter().all(|piece| match piece {
        Piece::Letters(_) => true,
        Piece::Power(body, _) => has_no_word(body),
        _ => false,
    })
}

/// `vars`, and those that a chain of `conditions` links to them.
fn connected(mut vars: Vars, conditions: &[&Condition]) -> Vars {
    loop {
        let each = conditions.iter().map(|condition| condition.vars());
        let linked = each.filter(|others| others & vars != 0);
        let more = linked.fold(vars, |all, others| all | others);
        if more == vars {
            return vars;
        }
        vars = more;
    }
}
