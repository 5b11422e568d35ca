//! Two word variables side by side, where one linear test says where the cut between them may be.
//!
//! Suppose that moving the cut to the right never lowers the number that is tested. Then some cut
//! makes it at least 0 just if the last does. If also no move raises it by more than 1, it takes
//! every value between its first and its last. So `{ xy | #a(x) = #b(y) }` is every word.

use itertools::Itertools;

use super::Context;
use super::draft::Draft;
use super::substitute::Substitution;
use crate::notation::setbuilder::{Condition, Num, Pattern, Piece, Test, Var};
use crate::presburger::Linear;

/// A larger alphabet makes the forms too long to be worth it.
const MOST_LETTERS: usize = 64;

/// The same set with one variable for two such neighbours, if it has any.
pub(super) fn without_one(draft: &Draft, context: Context<'_>) -> Option<Draft> {
    let symbols = context.builder.alphabet.len();
    if symbols > MOST_LETTERS {
        return None;
    }
    let pieces = &draft.written().0;
    let mut neighbours = pieces.iter().tuple_windows();
    neighbours.find_map(|(left, right)| {
        let pair = [lone_variable(left, pieces)?, lone_variable(right, pieces)?];
        joined(draft, pair, symbols)
    })
}

/// The variable that `piece` is, if no other of `pieces` has it.
fn lone_variable(piece: &Piece, pieces: &[Piece]) -> Option<Var> {
    let Piece::Variable(used) = piece else {
        return None;
    };
    let uses = pieces
        .iter()
        .filter(|other| other.vars() & piece.vars() != 0);
    (used.is_plain() && uses.count() == 1).then_some(used.var)
}

fn joined(draft: &Draft, [x, y]: [Var; 2], symbols: usize) -> Option<Draft> {
    let both = 1 << x | 1 << y;
    let conditions = draft.conditions().iter().cloned();
    let (tests, mut others): (Vec<_>, Vec<_>) =
        conditions.partition(|condition| condition.vars() & both != 0);
    let (num, is_equation) = match &tests[..] {
        [Condition::Test(Test::Zero(num))] => (num, true),
        [Condition::Test(Test::NonNegative(num))] => (num, false),
        _ => return None,
    };
    let steps = steps_of(num, [x, y], symbols)?;
    if is_equation && steps.iter().any(|step| step.abs() > 1) {
        return None;
    }

    // From here on x is the whole word, with the cut at its start or at its end.
    let nothing = Pattern::default();
    let whole = Pattern::variable(x);
    let at_end = |test: Condition| Substitution::word(y, &nothing).in_condition(&test);
    let at_start = |test: Condition| {
        let emptied = Substitution::word(x, &nothing).in_condition(&test);
        Substitution::word(y, &whole).in_condition(&emptied)
    };
    let reaches = Condition::from(Test::NonNegative(num.clone()));
    let stays = Condition::from(Test::NonNegative(Num::from(0).minus(num.clone())));
    let (at_highest, at_lowest) = if steps.iter().all(|&step| step >= 0) {
        (at_end(reaches), at_start(stays))
    } else if steps.iter().all(|&step| step <= 0) {
        (at_start(reaches), at_end(stays))
    } else {
        return None;
    };
    others.push(at_highest);
    if is_equation {
        others.push(at_lowest);
    }
    let joined = draft.with_conditions(others);
    Some(joined.substituted(&Substitution::word(y, &nothing)))
}

/// For each letter, how much `num` grows when that letter passes from y to x. `None` unless it is
/// linear in the counts of the letters in x and in y.
fn steps_of(num: &Num, [x, y]: [Var; 2], symbols: usize) -> Option<Vec<i128>> {
    if !num.always_has_value() {
        return None;
    }
    // Variable a of the form counts the letter a in x, and `symbols + a` counts it in y.
    let first_count = |of: &Pattern| {
        let var = of.as_use().filter(|used| used.is_plain())?.var;
        Some(if var == x { 0 } else { symbols })
    };
    let form = num.linear(&mut |leaf| match leaf {
        // A test that has other variables too is left alone.
        _ if leaf.vars() & (1 << x | 1 << y) == 0 => None,
        Num::Length(of) => {
            let first = first_count(of)?;
            Some((first..first + symbols).map(Linear::var).sum())
        }
        Num::Count(needle, of) => match needle[..] {
            [letter] if (letter as usize) < symbols => {
                Some(Linear::var(first_count(of)? + letter as usize))
            }
            _ => None,
        },
        _ => None,
    })?;
    let step = |letter| form.coefficient(letter) - form.coefficient(symbols + letter);
    Some((0..symbols).map(step).collect())
}
