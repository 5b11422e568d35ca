//! `equiv`, `subset` and `distinguish`, for operands of any kind.

use super::Settled;
use super::regularity::ATTEMPT;
use super::suspects::{Found, Widened, first};
use crate::automata::{Alphabet, Symbol, Word};
use crate::base::{Budget, Error, Result};
use crate::compare::{self, Difference, Method, Side};
use crate::notation::{Membership, Predicate};
use crate::proof::same_class;

/// The steps of a search that may never end.
const SEARCH: u64 = 12 * ATTEMPT;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Question {
    Equivalent(Option<Method>),
    Included,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Decision {
    Holds,
    Fails(Difference),
    /// One is regular and the other, on this side, is not; but they agree on all words shorter than this.
    FailsUnseen(Side, usize),
    /// No word shorter than this is a witness.
    Undecided(usize),
}

#[derive(Clone, Debug)]
pub(crate) struct Compared {
    pub alphabet: Alphabet,
    pub outcome: Decision,
    pub minimal_states: Option<[usize; 2]>,
}

pub(crate) fn compare(
    [left, right]: [&Settled; 2],
    question: Question,
    budget: &Budget,
) -> Result<Compared> {
    let alphabet = left.alphabet().union(right.alphabet());
    let (outcome, minimal_states) = match (left, right, question) {
        (Settled::Regular(left), Settled::Regular(right), Question::Equivalent(method)) => {
            let found = compare::equivalence(
                &left.over(&alphabet).nfa,
                &right.over(&alphabet).nfa,
                method,
                budget,
            )?;
            (
                found.witness.map_or(Decision::Holds, Decision::Fails),
                found.minimal_states,
            )
        }
        (Settled::Regular(left), Settled::Regular(right), Question::Included) => {
            let word = compare::inclusion(
                &left.over(&alphabet).nfa,
                &right.over(&alphabet).nfa,
                budget,
            )?;
            (
                word.map_or(Decision::Holds, |word| {
                    Decision::Fails(Difference {
                        word,
                        accepted_by: Side::Left,
                    })
                }),
                None,
            )
        }
        _ => (
            search(
                [left, right],
                &alphabet,
                question != Question::Included,
                budget,
            )?,
            None,
        ),
    };
    Ok(Compared {
        alphabet,
        outcome,
        minimal_states,
    })
}

fn search(
    [left, right]: [&Settled; 2],
    alphabet: &Alphabet,
    either_way: bool,
    budget: &Budget,
) -> Result<Decision> {
    let suspects = left.bounds(alphabet, budget)?.suspects(
        &right.bounds(alphabet, budget)?,
        either_way,
        budget,
    )?;
    let (mut in_left, mut in_right, steps) = (
        left.membership(alphabet, budget)?,
        right.membership(alphabet, budget)?,
        budget.share(SEARCH),
    );
    let mut accepted_by = Side::Left;
    let differs = |word: &[Symbol]| {
        let is_left = in_left.contains(word, &steps)?;
        accepted_by = if is_left { Side::Left } else { Side::Right };
        Ok((is_left || either_way) && is_left != in_right.contains(word, &steps)?)
    };
    Ok(match (first(&suspects, differs, &steps)?, left, right) {
        (Found::Word(word), ..) => Decision::Fails(Difference { word, accepted_by }),
        (Found::Nothing, ..) => Decision::Holds,
        (Found::NotBelow(length), Settled::Open(open), Settled::Regular(_))
            if either_way && open.is_nonregular() =>
        {
            Decision::FailsUnseen(Side::Left, length)
        }
        (Found::NotBelow(length), Settled::Regular(_), Settled::Open(open))
            if either_way && open.is_nonregular() =>
        {
            Decision::FailsUnseen(Side::Right, length)
        }
        (Found::NotBelow(length), ..) => Decision::Undecided(length),
    })
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Separation {
    /// The shortest suffix that separates the two words, and which of them it puts in the language.
    By(Difference),
    Impossible,
    /// No suffix shorter than this separates them.
    Undecided(usize),
}

/// The shortest z with exactly one of xz and yz in the language. The words are over `alphabet`.
pub(crate) fn distinguish(
    language: &Settled,
    alphabet: &Alphabet,
    [x, y]: [&Word; 2],
    budget: &Budget,
) -> Result<Separation> {
    let open = match language {
        Settled::Open(open) => open,
        Settled::Regular(automaton) => {
            let automaton = automaton.over(alphabet);
            let after = |word: &Word| {
                Ok::<_, Error>(
                    automaton
                        .nfa
                        .starting_at(automaton.run(word, budget)?.sets.pop().unwrap_or_default()),
                )
            };
            let witness =
                compare::equivalence(&after(x)?, &after(y)?, Some(Method::OnTheFly), budget)?
                    .witness;
            return Ok(witness.map_or(Separation::Impossible, Separation::By));
        }
    };
    let is_same = |builder| same_class(builder, x, y, &budget.share(2 * ATTEMPT));
    if x == y
        || matches!(&open.predicate, Predicate::SetBuilder(builder) if builder.alphabet == *alphabet && is_same(builder))
    {
        return Ok(Separation::Impossible);
    }
    let (bounds, steps) = (language.bounds(alphabet, budget)?, budget.share(SEARCH));
    let suspects = bounds
        .after(x, budget)?
        .suspects(&bounds.after(y, budget)?, true, budget)?;
    // One recognizer for each word, as a grammar's keeps its work on the prefix.
    let (mut with_x, mut with_y, mut accepted_by) = (
        Widened::new(&open.predicate, alphabet),
        Widened::new(&open.predicate, alphabet),
        Side::Left,
    );
    let separates = |z: &[Symbol]| {
        let is_left = with_x.contains(&[x, z].concat(), &steps)?;
        accepted_by = if is_left { Side::Left } else { Side::Right };
        Ok(is_left != with_y.contains(&[y, z].concat(), &steps)?)
    };
    Ok(match first(&suspects, separates, &steps)? {
        Found::Word(word) => Separation::By(Difference { word, accepted_by }),
        Found::Nothing => Separation::Impossible,
        Found::NotBelow(length) => Separation::Undecided(length),
    })
}
