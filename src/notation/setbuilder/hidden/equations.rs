//! Hidden words that an equation ties to a *known* word, which is one without the claim's variables.
//!
//! The known word is taken apart from the left. If K = x P, then x is a prefix of K, and P spells
//! the suffix that is left. So the quantifiers come to range over the parts of K.

use std::sync::Arc;

use super::{Claim, Removed, Remover, Stuck};
use crate::notation::setbuilder::{Condition, Num, Part, Pattern, Piece, Test, Var, Vars};

/// Substitution can square the size of patterns at each step, so it stops at this many pieces.
const MOST_SUBSTITUTED: usize = 4096;

/// The ways to read `condition` as `var = value`, where the value does not speak of the variable.
pub(super) fn definitions(condition: &Condition) -> Vec<(Var, &Pattern)> {
    let Condition::Equal(left, right) = condition else {
        return Vec::new();
    };
    let mut found = Vec::new();
    for (side, value) in [(left, right), (right, left)] {
        if let Some(used) = side.as_use()
            && used.is_plain()
            && value.vars() >> used.var & 1 == 0
        {
            found.push((used.var, value));
        }
    }
    found
}

impl Remover<'_> {
    /// Replaces a hidden word by what it is equal to, or spells out that one contains a word that
    /// varies. Tells whether it did either.
    pub(super) fn rewrite_an_equation(&mut self, claim: &mut Claim) -> Removed<bool> {
        let hidden = claim.vars & self.words;
        for at in 0..claim.parts.len() {
            let part = claim.parts[at].clone();
            for (var, value) in definitions(&part) {
                if hidden >> var & 1 == 1 {
                    claim.parts.remove(at);
                    self.define(claim, var, value)?;
                    return Ok(true);
                }
            }
        }
        let is_tied = |part| known_and_open(part, claim.vars, hidden).is_some();
        if claim.parts.iter().any(is_tied) {
            return Ok(false);
        }
        for at in 0..claim.parts.len() {
            if let Condition::Has(whole, part, word) = claim.parts[at].clone()
                && is_stretch(part)
                && word.vars() != 0
                && whole
                    .as_use()
                    .is_some_and(|used| hidden >> used.var & 1 == 1 && used.is_plain())
            {
                let mut spelled = word;
                if part != Part::Prefix {
                    spelled = self.any_word(claim)?.then(spelled);
                }
                if part != Part::Suffix {
                    spelled = spelled.then(self.any_word(claim)?);
                }
                claim.parts[at] = Condition::Equal(whole, spelled);
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// A new hidden word of `claim`.
    fn any_word(&mut self, claim: &mut Claim) -> Removed<Pattern> {
        let var = self.fresh_word()?;
        claim.vars |= 1 << var;
        Ok(Pattern::variable(var))
    }

    fn define(&mut self, claim: &mut Claim, var: Var, value: &Pattern) -> Removed<()> {
        if value
            .piece_count()
            .saturating_mul(claim.parts.iter().map(pieces_in).sum())
            > MOST_SUBSTITUTED
        {
            return Err(Stuck::NoRule);
        }
        claim.substitute(var, value);
        self.require_word(claim, value);
        Ok(())
    }

    /// Adds that `word` is a word over the alphabet, unless that is sure.
    fn require_word(&self, claim: &mut Claim, word: &Pattern) {
        if self.symbols < self.languages.letters || !word.always_spells() {
            claim.add(Condition::In(word.clone(), Arc::new(self.all_words())));
        }
    }

    /// The claim with a quantifier over the parts of a known word, if it ties a hidden word to one.
    pub(super) fn as_known_part(&mut self, claim: &Claim) -> Removed<Option<Condition>> {
        let hidden = claim.vars & self.words;
        for (at, part) in claim.parts.iter().enumerate() {
            let Some((known, open)) = known_and_open(part, claim.vars, hidden) else {
                continue;
            };
            let mut rest = claim.clone();
            rest.parts.remove(at);
            let condition = match part {
                Condition::Has(_, kind, _) => self.some_part_spelled(*kind, known, open, rest)?,
                _ => self.take_first_piece(known, open, rest)?,
            };
            return Ok(Some(condition));
        }
        Ok(None)
    }

    /// Some such `part` of `known` is what `open` spells, and `rest` holds.
    fn some_part_spelled(
        &mut self,
        part: Part,
        known: &Pattern,
        open: &Pattern,
        mut rest: Claim,
    ) -> Removed {
        let var = self.fresh_word()?;
        rest.add(Condition::Equal(Pattern::variable(var), open.clone()));
        Ok(Condition::some_part(
            part,
            var,
            known.clone(),
            self.remove(rest)?,
        ))
    }

    /// `open` spells `known`, and `rest` holds.
    fn take_first_piece(&mut self, known: &Pattern, open: &Pattern, mut rest: Claim) -> Removed {
        let [first, others @ ..] = &open.0[..] else {
            return Err(Stuck::NoRule);
        };
        let first = Pattern(vec![first.clone()]);
        let others = Pattern(others.to_vec());
        if others.0.is_empty() {
            return self.solve_one_piece(known, &first, rest);
        }
        if first.vars() & rest.vars != 0 {
            let var = self.fresh_word()?;
            let prefix = Pattern::variable(var);
            rest.add(Condition::Equal(prefix.clone(), first));
            let after = self.after_prefix(known, &prefix, others, rest)?;
            return Ok(Condition::some_part(
                Part::Prefix,
                var,
                known.clone(),
                after,
            ));
        }
        let after = self.after_prefix(known, &first, others, rest)?;
        let begins = Condition::Has(known.clone(), Part::Prefix, first);
        Ok(Condition::And(vec![begins, after]))
    }

    /// What follows `prefix` in `known` is what `others` spells, and `rest` holds.
    fn after_prefix(
        &mut self,
        known: &Pattern,
        prefix: &Pattern,
        others: Pattern,
        mut rest: Claim,
    ) -> Removed {
        let var = self.fresh_word()?;
        let suffix = Pattern::variable(var);
        let room = Num::Length(known.clone()).minus(Num::Length(prefix.clone()));
        let fills = Test::Zero(Num::Length(suffix.clone()).minus(room));
        rest.add(Condition::Equal(suffix, others));
        let body = Condition::And(vec![fills.into(), self.remove(rest)?]);
        Ok(Condition::some_part(Part::Suffix, var, known.clone(), body))
    }

    /// The one piece of `open` spells `known`, and `rest` holds.
    fn solve_one_piece(&mut self, known: &Pattern, open: &Pattern, mut rest: Claim) -> Removed {
        match &open.0[..] {
            [Piece::Variable(used)] => {
                let mut value = known.clone();
                if let Some(map) = &used.map {
                    value = value.mapped(&inverse(map).ok_or(Stuck::NoRule)?);
                }
                if used.reversed {
                    value = value.reversed();
                }
                self.define(&mut rest, used.var, &value)?;
                self.remove(rest)
            }
            // The body is a prefix, unless there are no copies: then it can be any word.
            [Piece::Power(body, count)] if body.vars() & rest.vars & self.words != 0 => {
                let mut no_copies = rest.clone();
                no_copies.add(Test::Zero(count.clone()).into());
                no_copies.add(Condition::Equal(known.clone(), Pattern::default()));
                if !body.always_spells() {
                    return Err(Stuck::NoRule);
                }
                let var = self.fresh_word()?;
                let copy = Pattern::variable(var);
                rest.add(Condition::Equal(copy.clone(), body.clone()));
                rest.add(Condition::Equal(known.clone(), copy.power(count.clone())));
                let some_copies =
                    Condition::some_part(Part::Prefix, var, known.clone(), self.remove(rest)?);
                Ok(Condition::Or(vec![some_copies, self.remove(no_copies)?]))
            }
            _ => Err(Stuck::NoRule),
        }
    }
}

/// If `condition` says that a pattern with `hidden` words spells a word without `vars` or a stretch
/// of it: that word, and the pattern.
fn known_and_open(condition: &Condition, vars: Vars, hidden: Vars) -> Option<(&Pattern, &Pattern)> {
    let fits =
        |known: &Pattern, open: &Pattern| known.vars() & vars == 0 && open.vars() & hidden != 0;
    match condition {
        Condition::Equal(a, b) if fits(a, b) => Some((a, b)),
        Condition::Equal(a, b) if fits(b, a) => Some((b, a)),
        Condition::Has(a, part, b) if is_stretch(*part) && fits(a, b) => Some((a, b)),
        _ => None,
    }
}

fn is_stretch(part: Part) -> bool {
    matches!(part, Part::Prefix | Part::Suffix | Part::Substring)
}

/// The map that undoes `map`, if that is a permutation.
fn inverse(map: &[u32]) -> Option<Vec<u32>> {
    let source = |image| Some(map.iter().position(|&own| own == image)? as u32);
    (0..map.len() as u32).map(source).collect()
}

/// How many pieces the patterns of `condition` have together.
fn pieces_in(condition: &Condition) -> usize {
    let mut pieces = 0;
    condition.visit(&mut |num| {
        if let Num::Length(of) | Num::Count(_, of) | Num::Runs(_, of) | Num::Value { of, .. } = num
        {
            pieces += of.piece_count();
        }
    });
    let mut pending = vec![condition];
    while let Some(condition) = pending.pop() {
        match condition {
            Condition::Equal(a, b) | Condition::Has(a, _, b) => {
                pieces += a.piece_count() + b.piece_count()
            }
            Condition::In(word, _) => pieces += word.piece_count(),
            Condition::SomePart { whole, body, .. } => {
                pieces += whole.piece_count();
                pending.push(body);
            }
            Condition::Not(inner) | Condition::Exists(_, inner) => pending.push(inner),
            Condition::And(parts) | Condition::Or(parts) => pending.extend(parts),
            _ => {}
        }
    }
    pieces
}
