//! `equiv`, `subset` and `distinguish`, for operands of any kind.

use std::sync::Arc;

use super::Finding;
use super::regularity::{ATTEMPT, decide};
use super::search::{Bounds, Found, Widened, first};
use crate::automata::{Alphabet, Automaton, Nfa, Symbol, Word};
use crate::base::{Budget, Error, Result};
use crate::classes::Probe;
use crate::compare::{self, Method, Side, Witness};
use crate::formats::{Meaning, Operand};
use crate::minimize::canonical;
use crate::notation::{Membership, Predicate};
use crate::proof::same_class;

/// The steps of a search that may never end.
const SEARCH: u64 = 12 * ATTEMPT;

/// An operand, once every effort has been made to prove it regular.
#[derive(Clone, Debug)]
pub(crate) enum Settled {
    Regular(Automaton),
    Open(Arc<Open>),
}

#[derive(Debug)]
pub(crate) struct Open {
    pub predicate: Predicate,
    pub finding: Finding,
    bounds: Bounds,
}

impl Open {
    pub fn is_nonregular(&self) -> bool {
        matches!(self.finding, Finding::Nonregular(..))
    }
}

impl Settled {
    pub fn new(operand: &Operand, budget: &Budget) -> Result<Self> {
        let finding = match &operand.meaning {
            Meaning::Regular(_) => Finding::Unknown,
            Meaning::Predicate(predicate) => {
                let mut language = predicate.membership();
                decide(
                    Some(predicate),
                    &mut Probe::new(&mut *language, predicate.alphabet().len(), predicate.constants(), budget),
                )?
            }
        };
        Ok(Self::found(operand, finding, budget))
    }

    /// The same, where the effort has been made already.
    pub fn found(operand: &Operand, finding: Finding, budget: &Budget) -> Self {
        match (&operand.meaning, finding) {
            (Meaning::Regular(automaton), _) => Self::Regular(automaton.clone()),
            (Meaning::Predicate(predicate), Finding::Regular(dfa, _)) => Self::Regular(
                Automaton::unnamed(predicate.alphabet().clone(), Nfa::clone(&dfa)).over(&operand.alphabet),
            ),
            (Meaning::Predicate(predicate), finding) => Self::Open(Arc::new(Open {
                predicate: predicate.clone(),
                finding,
                bounds: Bounds::of(predicate, budget),
            })),
        }
    }

    /// The automaton, for a command that cannot do without one.
    pub fn automaton(operand: &Operand, budget: &Budget) -> Result<Automaton> {
        let error = match Self::new(operand, budget)? {
            Self::Regular(automaton) => return Ok(automaton),
            Self::Open(open) if open.is_nonregular() => {
                Error::new("this language is not regular, so it has no automaton")
            }
            Self::Open(_) => Error::undecided("this language is not proved regular, so no automaton is known for it"),
        };
        Err(error.help("`nerode classes` shows what is known of it").in_file(&operand.name))
    }

    pub fn alphabet(&self) -> &Alphabet {
        match self {
            Self::Regular(automaton) => &automaton.alphabet,
            Self::Open(open) => open.predicate.alphabet(),
        }
    }

    fn bounds(&self, alphabet: &Alphabet, budget: &Budget) -> Result<Bounds> {
        Ok(match self {
            Self::Regular(automaton) => Bounds::exact(canonical(&automaton.over(alphabet).nfa, budget)?),
            Self::Open(open) => open.bounds.over(open.predicate.alphabet(), alphabet, budget)?,
        })
    }

    pub fn membership(&self, alphabet: &Alphabet, budget: &Budget) -> Result<Box<dyn Membership + '_>> {
        Ok(match self {
            Self::Regular(automaton) => Box::new(canonical(&automaton.over(alphabet).nfa, budget)?),
            Self::Open(open) => Box::new(Widened::new(&open.predicate, alphabet)),
        })
    }
}

/// Whether each word, over the operand's whole alphabet, is in its language.
pub(crate) fn accepts_each(operand: &Operand, words: &[Word], budget: &Budget) -> Result<Vec<bool>> {
    match &operand.meaning {
        Meaning::Regular(automaton) => words.iter().map(|word| Ok(automaton.run(word, budget)?.accepted)).collect(),
        Meaning::Predicate(predicate) => Widened::new(predicate, &operand.alphabet).contains_each(words, budget),
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Question {
    Equivalent(Option<Method>),
    Included,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Outcome {
    Holds,
    Fails(Witness),
    /// One is regular and the other, on this side, is not; but they agree on all words shorter than this.
    FailsUnseen(Side, usize),
    /// No word shorter than this is a witness.
    Undecided(usize),
}

#[derive(Clone, Debug)]
pub(crate) struct Comparison {
    pub alphabet: Alphabet,
    pub outcome: Outcome,
    pub minimal_states: Option<[usize; 2]>,
}

pub(crate) fn compare([left, right]: [&Settled; 2], question: Question, budget: &Budget) -> Result<Comparison> {
    let alphabet = left.alphabet().union(right.alphabet());
    let (outcome, minimal_states) = match (left, right, question) {
        (Settled::Regular(left), Settled::Regular(right), Question::Equivalent(method)) => {
            let found = compare::equivalence(&left.over(&alphabet).nfa, &right.over(&alphabet).nfa, method, budget)?;
            (found.witness.map_or(Outcome::Holds, Outcome::Fails), found.minimal_states)
        }
        (Settled::Regular(left), Settled::Regular(right), Question::Included) => {
            let word = compare::inclusion(&left.over(&alphabet).nfa, &right.over(&alphabet).nfa, budget)?;
            (word.map_or(Outcome::Holds, |word| Outcome::Fails(Witness { word, accepted_by: Side::Left })), None)
        }
        _ => (search([left, right], &alphabet, question != Question::Included, budget)?, None),
    };
    Ok(Comparison { alphabet, outcome, minimal_states })
}

fn search([left, right]: [&Settled; 2], alphabet: &Alphabet, either_way: bool, budget: &Budget) -> Result<Outcome> {
    let suspects = left.bounds(alphabet, budget)?.suspects(&right.bounds(alphabet, budget)?, either_way, budget)?;
    let (mut in_left, mut in_right, steps) =
        (left.membership(alphabet, budget)?, right.membership(alphabet, budget)?, budget.share(SEARCH));
    let mut accepted_by = Side::Left;
    let differs = |word: &[Symbol]| {
        let is_left = in_left.contains(word, &steps)?;
        accepted_by = if is_left { Side::Left } else { Side::Right };
        Ok((is_left || either_way) && is_left != in_right.contains(word, &steps)?)
    };
    Ok(match (first(&suspects, differs, &steps)?, left, right) {
        (Found::Word(word), ..) => Outcome::Fails(Witness { word, accepted_by }),
        (Found::Nothing, ..) => Outcome::Holds,
        (Found::NotBelow(length), Settled::Open(open), Settled::Regular(_)) if either_way && open.is_nonregular() => {
            Outcome::FailsUnseen(Side::Left, length)
        }
        (Found::NotBelow(length), Settled::Regular(_), Settled::Open(open)) if either_way && open.is_nonregular() => {
            Outcome::FailsUnseen(Side::Right, length)
        }
        (Found::NotBelow(length), ..) => Outcome::Undecided(length),
    })
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Separation {
    /// The shortest suffix that separates the two words, and which of them it puts in the language.
    By(Witness),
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
                Ok::<_, Error>(automaton.nfa.starting_at(automaton.run(word, budget)?.sets.pop().unwrap_or_default()))
            };
            let witness = compare::equivalence(&after(x)?, &after(y)?, Some(Method::OnTheFly), budget)?.witness;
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
    let suspects = bounds.after(x, budget)?.suspects(&bounds.after(y, budget)?, true, budget)?;
    // One recognizer for each word, as a grammar's keeps its work on the prefix.
    let (mut with_x, mut with_y, mut accepted_by) =
        (Widened::new(&open.predicate, alphabet), Widened::new(&open.predicate, alphabet), Side::Left);
    let separates = |z: &[Symbol]| {
        let is_left = with_x.contains(&[x, z].concat(), &steps)?;
        accepted_by = if is_left { Side::Left } else { Side::Right };
        Ok(is_left != with_y.contains(&[y, z].concat(), &steps)?)
    };
    Ok(match first(&suspects, separates, &steps)? {
        Found::Word(word) => Separation::By(Witness { word, accepted_by }),
        Found::Nothing => Separation::Impossible,
        Found::NotBelow(length) => Separation::Undecided(length),
    })
}
