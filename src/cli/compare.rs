//! `equiv` and `subset`.

use super::arguments::Pair;
use super::{Context, Exit};
use crate::base::Result;
use crate::questions::{Decision, Question, Settled, compare};
use crate::report::compare::{self as report, Room};

pub(super) fn run(Pair { a, b }: &Pair, question: Question, context: &mut Context) -> Result<Exit> {
    let (operands, budget) = (context.operands([a, b])?, context.budget());
    let settled = [
        Settled::new(&operands[0], &budget)?,
        Settled::new(&operands[1], &budget)?,
    ];
    let comparison = compare(settled.each_ref(), question, &budget)?;

    let (is_equiv, budget, room) = (
        question != Question::Included,
        context.budget(),
        Room::new(context.shared.all),
    );
    let document = || report::document(&comparison, &operands, is_equiv, room, &budget);
    context.page(
        &format!(
            "nerode {} {a} {b}",
            if is_equiv { "equiv" } else { "subset" }
        ),
        || {
            let mut page = document();
            page.append(report::figures(&comparison, &operands, &settled, &budget));
            Ok(page)
        },
    )?;
    context.report(
        || report::json(&comparison, &operands, is_equiv, &budget),
        document,
    )?;
    Ok(match comparison.outcome {
        Decision::Holds => Exit::Yes,
        Decision::Fails(_) | Decision::FailsUnseen(..) => Exit::No,
        Decision::Undecided(_) => Exit::Undecided,
    })
}
