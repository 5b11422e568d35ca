//! Questions on rows of blocks, such as aⁱ bʲ, as arithmetic on their exponents. Unlike a test on
//! words, that can be decided for exponents that nothing bounds.

use crate::automata::{DEAD, Dfa, StateId, Symbol, Word};
use crate::base::{Budget, Limited};
use crate::notation::setbuilder::{Condition, Num, Pattern, Piece, Set, Test};

/// The steps for each case that is made.
const CASE_STEPS: usize = 1000;
/// The work is recursive in the blocks, and exponential at worst.
const MOST_BLOCKS: usize = 16;

/// A word that is not empty, `count` times. The count is never negative.
#[derive(Clone)]
pub(super) struct Block {
    pub word: Word,
    pub count: Num,
}

/// The blocks of a set that has no word variables and only powers of fixed words.
pub(super) fn blocks_of(set: &Set) -> Option<Vec<Block>> {
    let mut blocks = Vec::new();
    for piece in &set.pattern.0 {
        match piece {
            Piece::Letters(word) => blocks.extend(letter_blocks(word)),
            Piece::Power(body, count) => {
                let word = body.as_letters().filter(|word| !word.is_empty())?;
                blocks.push(Block {
                    word: word.to_vec(),
                    count: count.clone(),
                });
            }
            Piece::Variable(_) => return None,
        }
    }
    let letters: usize = blocks.iter().map(|block| block.word.len()).sum();
    (set.words == 0 && letters <= MOST_BLOCKS).then_some(blocks)
}

/// A block for each letter.
pub(super) fn letter_blocks(word: &[Symbol]) -> Vec<Block> {
    let block = |&letter| Block {
        word: vec![letter],
        count: 1.into(),
    };
    word.iter().map(block).collect()
}

pub(super) fn pattern_of(blocks: &[Block]) -> Pattern {
    let mut pattern = Pattern::default();
    for Block { word, count } in blocks {
        let letters = Pattern::letters(word);
        pattern = pattern.then(match count.as_constant() {
            Some(1) => letters,
            _ => letters.power(count.clone()),
        });
    }
    pattern
}

/// The cases of a condition. With none, it is false.
pub(super) type Cases = Vec<Condition>;

/// Adds the case that `test` holds, and one of `rest`.
fn add_case(cases: &mut Cases, test: Condition, rest: Cases) {
    if !rest.is_empty() {
        cases.push(Condition::And(vec![test, Condition::any_of(rest)]));
    }
}

fn always() -> Cases {
    vec![Condition::And(Vec::new())]
}

/// The two rows spell the same word. Each block must be of one letter.
pub(super) fn are_equal(left: &[Block], right: &[Block], budget: &Budget) -> Limited<Cases> {
    budget.spend(CASE_STEPS)?;
    let mut cases = Vec::new();
    if left.is_empty() && right.is_empty() {
        return Ok(always());
    }
    for (row, other) in [(left, right), (right, left)] {
        let Some((first, rest)) = row.split_first() else {
            continue;
        };
        match other.first() {
            // This block ends first, and leaves a part of the other.
            Some(rival) if rival.word == first.word => {
                let excess = rival.count.clone().minus(first.count.clone());
                let mut shortened = other.to_vec();
                shortened[0].count = excess.clone();
                let fits = Test::NonNegative(excess).into();
                add_case(&mut cases, fits, are_equal(rest, &shortened, budget)?);
            }
            _ if matches!(first.count.as_constant(), Some(1..)) => {}
            _ => {
                let is_empty = Test::Zero(first.count.clone()).into();
                add_case(&mut cases, is_empty, are_equal(rest, other, budget)?);
            }
        }
    }
    Ok(cases)
}

/// `dfa` accepts the row from `state`.
pub(super) fn is_accepted(
    row: &[Block],
    dfa: &Dfa,
    state: StateId,
    budget: &Budget,
) -> Limited<Cases> {
    budget.spend(CASE_STEPS)?;
    if state == DEAD {
        return Ok(Vec::new());
    }
    let Some((Block { word, count }, rest)) = row.split_first() else {
        return Ok(if dfa.accepts_at(state) {
            always()
        } else {
            Vec::new()
        });
    };
    if count.as_constant() == Some(1) {
        return is_accepted(rest, dfa, dfa.walk(state, word), budget);
    }
    // The states after 0, 1, 2, … copies of the word run into a cycle.
    let mut states = vec![state];
    let mut next = dfa.walk(state, word);
    let cycle_start = loop {
        budget.spend(CASE_STEPS + states.len())?;
        if let Some(earlier) = states.iter().position(|&seen| seen == next) {
            break earlier;
        }
        states.push(next);
        next = dfa.walk(next, word);
    };
    let period = (states.len() - cycle_start) as i64;
    let mut cases = Vec::new();
    for (copies, &reached) in states.iter().enumerate() {
        let excess = count.clone().minus(copies as i64);
        let leads_there = if copies < cycle_start {
            Test::Zero(excess).into()
        } else {
            let is_late = Test::NonNegative(excess.clone()).into();
            Condition::And(vec![is_late, Test::Divides(period.into(), excess).into()])
        };
        let ends_well = is_accepted(rest, dfa, reached, budget)?;
        add_case(&mut cases, leads_there, ends_well);
    }
    Ok(cases)
}
