//! Variables of which only a few values matter, so that a quantifier is a choice among them.

use super::{Claim, Removed, Remover, Stuck};
use crate::automata::Word;
use crate::minimize::Minimal;
use crate::notation::setbuilder::{Condition, Num, Pattern, Piece, Test, Var, members};

/// A word with more values than this is not tried value by value.
const MOST_VALUES: usize = 256;
/// A power is written out to at most this many pieces.
const MOST_PIECES: usize = 64;

impl Remover<'_> {
    /// A case for each value of a hidden word whose own conditions allow only a few.
    pub(super) fn try_each_value(&mut self, claim: &Claim) -> Removed {
        for var in members(claim.vars & self.words) {
            let mut language = self.all_words();
            let mut others = Claim::new(claim.vars, Vec::new());
            for part in &claim.parts {
                match self.as_language(part, 1 << var)? {
                    Some((_, own)) => language = language.and(&own, self.languages.budget)?,
                    None => others.add(part.clone()),
                }
            }
            let Some(values) = few_words(&language) else {
                continue;
            };
            let mut cases = Vec::new();
            for value in values {
                let mut case = others.clone();
                case.substitute(var, &Pattern::letters(&value));
                cases.push(self.remove(case)?);
            }
            return Ok(Condition::any_of(cases));
        }
        Err(Stuck::NoRule)
    }
}

/// The words of `language`, if they are few. A cycle shows in a word as long as there are states.
fn few_words(language: &Minimal) -> Option<Vec<Word>> {
    let mut found = Vec::new();
    let mut pending = vec![(language.start(), Word::new())];
    while let Some((state, word)) = pending.pop() {
        if word.len() >= language.len().min(MOST_VALUES) || found.len() > MOST_VALUES {
            return None;
        }
        for step in language.moves(state) {
            pending.push((step.target, [&word[..], &[step.symbol]].concat()));
        }
        if language.is_accepting(state) {
            found.push(word);
        }
    }
    Some(found)
}

/// `exists n: n >= c and x yⁿ z in A` without the quantifier, if `var` is such an n in `body`.
///
/// Each copy of y moves a DFA from one state to another, so as many copies as it has states reach
/// all that any number does.
pub(super) fn with_each_exponent(var: Var, body: &Condition) -> Option<Condition> {
    let mut least = 0;
    let mut memberships = Vec::new();
    for part in body.conjuncts() {
        match part {
            Condition::Test(Test::NonNegative(num)) => {
                let form = num.in_lengths().filter(|form| form.terms() == [(var, 1)])?;
                least = least.max(-form.constant());
            }
            Condition::In(word, language) => memberships.push((word, language)),
            _ => return None,
        }
    }
    let [(word, language)] = memberships[..] else {
        return None;
    };
    let at = word
        .0
        .iter()
        .position(|piece| piece.vars() >> var & 1 == 1)?;
    let Piece::Power(copy, Num::Var(_)) = &word.0[at] else {
        return None;
    };
    let after = Pattern(word.0[at + 1..].to_vec());
    let least = usize::try_from(least).ok()?;
    let end = least.checked_add(language.len())?;
    if (copy.vars() | after.vars()) >> var & 1 == 1
        || !copy.always_spells()
        || end.saturating_mul(copy.piece_count().max(1)) > MOST_PIECES
    {
        return None;
    }
    let mut start = Pattern(word.0[..at].to_vec());
    let mut cases = Vec::new();
    for count in 0..end {
        if count >= least {
            cases.push(Condition::In(
                start.clone().then(after.clone()),
                language.clone(),
            ));
        }
        start = start.then(copy.clone());
    }
    Some(Condition::any_of(cases))
}
