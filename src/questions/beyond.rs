//! `equiv` and `subset`, where a language is not proved regular.
//!
//! Equivalence is two inclusions, each a *direction*. A short search finds most witnesses. Then the
//! rules of [`Inclusion`] are tried, and a long search takes the directions that they leave open.

use super::decision::{Compared, Decision, Question, Unseen};
use super::regularity::ATTEMPT;
use super::settled::Settled;
use super::suspects::{SEARCH, SearchEnd, accepting_side, first_witness};
use crate::automata::{Alphabet, Symbol};
use crate::base::{Budget, Result};
use crate::compare::{Difference, Side};
use crate::minimize::{Minimal, canonical};
use crate::notation::{Membership, Predicate};
use crate::proof::{Excess, Grounds, Inclusion, Lead, Subject};

const SHORT_SEARCH: u64 = ATTEMPT / 5;
/// The steps of all the rules, in one direction.
const RULES: u64 = 12 * ATTEMPT;
/// No search gets as far as words of this length.
const OUT_OF_REACH: u64 = 100_000;
/// The rules do better with a description than with an automaton of more states than this.
const FEW_STATES: usize = 200;

/// The words that only one side has.
struct Direction {
    side: Side,
    suspects: Minimal,
    known: Excess,
    /// Whether plain membership has shown the word of the lead to be a witness.
    is_confirmed: bool,
}

impl Direction {
    fn new(side: Side, suspects: Minimal) -> Self {
        Self {
            side,
            suspects,
            known: Excess::Open(Lead::default()),
            is_confirmed: false,
        }
    }

    fn lead(&self) -> Option<&Lead> {
        match &self.known {
            Excess::Empty(_) => None,
            Excess::Open(lead) => Some(lead),
        }
    }

    fn is_open(&self) -> bool {
        self.lead().is_some() && !self.is_confirmed
    }

    /// The first witness in this direction, if that is known.
    fn witness(&self) -> Option<Difference> {
        let word = self.lead()?.word.clone()?;
        let accepted_by = self.side;
        self.is_confirmed
            .then_some(Difference { word, accepted_by })
    }
}

/// Both languages, as they answer about plain words.
struct Recognizers<'a> {
    left: Box<dyn Membership + 'a>,
    right: Box<dyn Membership + 'a>,
    question: Question,
}

impl Recognizers<'_> {
    /// If `word` is a witness, the side that has it.
    fn test(&mut self, word: &[Symbol], budget: &Budget) -> Result<Option<Side>> {
        let is_in_left = self.left.contains(word, budget)?;
        if self.question == Question::Included && !is_in_left {
            return Ok(None);
        }
        let is_in_right = self.right.contains(word, budget)?;
        Ok(accepting_side(is_in_left, is_in_right))
    }
}

pub(super) fn compare_open(
    operands: [&Settled; 2],
    descriptions: [Option<&Predicate>; 2],
    alphabet: Alphabet,
    question: Question,
    budget: &Budget,
) -> Result<Compared> {
    let mut directions = directions(operands, &alphabet, question, budget)?;
    let mut recognizers = Recognizers {
        left: operands[0].membership(&alphabet, budget)?,
        right: operands[1].membership(&alphabet, budget)?,
        question,
    };
    search(&mut directions, &mut recognizers, SHORT_SEARCH, budget)?;
    for [left, right] in views(operands, descriptions) {
        if is_decided(&directions) {
            break;
        }
        let left = subject(operands[0], left, &alphabet, budget)?;
        let right = subject(operands[1], right, &alphabet, budget)?;
        for direction in directions.iter_mut().filter(|it| it.is_open()) {
            apply_rules(direction, [&left, &right], &mut recognizers, budget)?;
        }
    }
    if !is_decided(&directions) {
        search(&mut directions, &mut recognizers, SEARCH, budget)?;
    }
    let grounds = directions.iter().map(|direction| match direction.known {
        Excess::Empty(grounds) => Some(grounds),
        Excess::Open(_) => None,
    });
    Ok(Compared {
        alphabet,
        outcome: decision(&directions, operands, question),
        minimal_states: None,
        grounds: grounds.collect::<Option<_>>().unwrap_or_default(),
    })
}

fn directions(
    [left, right]: [&Settled; 2],
    alphabet: &Alphabet,
    question: Question,
    budget: &Budget,
) -> Result<Vec<Direction>> {
    let left = left.bounds(alphabet, budget)?;
    let right = right.bounds(alphabet, budget)?;
    let mut directions = vec![Direction::new(Side::Left, left.may_exceed(&right, budget)?)];
    if question != Question::Included {
        let suspects = right.may_exceed(&left, budget)?;
        directions.push(Direction::new(Side::Right, suspects));
    }
    Ok(directions)
}

/// The descriptions to put to the rules in place of automata, in the order of trying. A set-builder
/// or a grammar that is proved regular has both, and either may suit the rules better.
fn views<'a>(
    operands: [&Settled; 2],
    descriptions: [Option<&'a Predicate>; 2],
) -> Vec<[Option<&'a Predicate>; 2]> {
    let as_settled = [None, None];
    for (operand, description) in operands.into_iter().zip(descriptions) {
        if let (Settled::Regular(automaton), Some(_)) = (operand, description) {
            if automaton.nfa.len() > FEW_STATES {
                return vec![descriptions, as_settled];
            }
            return vec![as_settled, descriptions];
        }
    }
    vec![as_settled]
}

fn subject(
    operand: &Settled,
    description: Option<&Predicate>,
    alphabet: &Alphabet,
    budget: &Budget,
) -> Result<Subject> {
    Ok(match (operand, description) {
        (_, Some(predicate)) => Subject::of(predicate, alphabet),
        (Settled::Open(open), None) => Subject::of(&open.predicate, alphabet),
        (Settled::Regular(automaton), None) => {
            Subject::Regular(canonical(&automaton.over(alphabet).nfa, budget)?)
        }
    })
}

fn apply_rules(
    direction: &mut Direction,
    [left, right]: [&Subject; 2],
    recognizers: &mut Recognizers<'_>,
    budget: &Budget,
) -> Result<()> {
    let (left, right) = match direction.side {
        Side::Left => (left, right),
        Side::Right => (right, left),
    };
    let inclusion = Inclusion {
        left,
        right,
        suspects: &direction.suspects,
    };
    let excess = inclusion.excess(&budget.share(RULES));
    if let Excess::Open(lead) = &excess {
        if direction.lead().is_some_and(|searched| searched > lead) {
            return Ok(());
        }
        if let Some(word) = &lead.word {
            match recognizers.test(word, &budget.share(SEARCH)) {
                Ok(side) if side == Some(direction.side) => direction.is_confirmed = true,
                // A rule that membership contradicts is not believed at all.
                Ok(_) if lead.is_exact => return Ok(()),
                Err(error) if !error.is_undecided() => return Err(error),
                Ok(_) | Err(_) => {}
            }
        }
    }
    direction.known = excess;
    Ok(())
}

/// Tries the suspects of the open directions in order, and records how far that got.
fn search(
    directions: &mut [Direction],
    recognizers: &mut Recognizers<'_>,
    steps: u64,
    budget: &Budget,
) -> Result<()> {
    let mut open: Vec<_> = directions.iter_mut().filter(|it| it.is_open()).collect();
    open.retain(|it| it.lead().is_some_and(|lead| lead.length < OUT_OF_REACH));
    let suspects = match &open[..] {
        [] => return Ok(()),
        [only] => only.suspects.clone(),
        [first, second, ..] => first.suspects.or(&second.suspects, budget)?,
    };
    let sides: Vec<Side> = open.iter().map(|direction| direction.side).collect();
    let steps = budget.share(steps);
    let mut test = |word: &[Symbol]| {
        let side = recognizers.test(word, &steps)?;
        Ok(side.filter(|side| sides.contains(side)))
    };
    let end = first_witness(&suspects, &mut test, &steps)?;
    for direction in &mut open {
        record(direction, &end);
    }
    Ok(())
}

fn record(direction: &mut Direction, end: &SearchEnd) {
    let lead = match end {
        SearchEnd::Nothing => {
            direction.known = Excess::Empty(Grounds::Bounds);
            return;
        }
        SearchEnd::Witness(Difference { word, accepted_by }) => {
            // The other direction has no earlier witness either.
            direction.is_confirmed = *accepted_by == direction.side;
            Lead {
                is_exact: direction.is_confirmed,
                ..Lead::exactly(word.clone())
            }
        }
        SearchEnd::NotBelow(length) => Lead::not_below(*length as u64),
    };
    if direction.is_confirmed || direction.lead().is_some_and(|known| *known < lead) {
        direction.known = Excess::Open(lead);
    }
}

/// The direction that may have the first witness, unless none has any. Where two leads give the
/// same word, it can be a witness in just one direction.
fn foremost(directions: &[Direction]) -> Option<(&Direction, &Lead)> {
    let leads = directions.iter().filter_map(|it| Some((it, it.lead()?)));
    leads.min_by_key(|&(direction, lead)| (lead.length, &lead.word, !direction.is_confirmed))
}

fn is_decided(directions: &[Direction]) -> bool {
    foremost(directions).is_none_or(|(direction, _)| direction.is_confirmed)
}

fn decision(directions: &[Direction], operands: [&Settled; 2], question: Question) -> Decision {
    let Some((direction, lead)) = foremost(directions) else {
        return Decision::Holds;
    };
    if let Some(witness) = direction.witness() {
        return Decision::Fails(witness);
    }
    let by_arithmetic = |direction: &Direction| {
        let lead = direction.lead().filter(|lead| lead.is_exact)?;
        Some(Unseen::OfLength(direction.side, lead.length))
    };
    let later_witness = directions.iter().find_map(Direction::witness);
    let unseen = later_witness
        .map(Unseen::NotFirst)
        .or_else(|| directions.iter().find_map(by_arithmetic))
        .or_else(|| by_regularity(operands, question));
    match unseen {
        Some(how) => Decision::FailsUnseen(how, lead.length),
        None => Decision::Undecided(lead.length),
    }
}

/// A regular language cannot equal a nonregular one, though either may include the other.
fn by_regularity(operands: [&Settled; 2], question: Question) -> Option<Unseen> {
    match operands {
        _ if question == Question::Included => None,
        [Settled::Open(open), other] if open.is_nonregular() && other.is_regular() => {
            Some(Unseen::Nonregular(Side::Left))
        }
        [other, Settled::Open(open)] if open.is_nonregular() && other.is_regular() => {
            Some(Unseen::Nonregular(Side::Right))
        }
        _ => None,
    }
}
