//! `minimize`.

use super::arguments::Minimize;
use super::{Context, Exit};
use crate::automata::{Automaton, Nfa};
use crate::base::Result;
use crate::formats::to_text;
use crate::minimize::{Algorithm, Merges, canonical, explain};
use crate::questions::Settled;
use crate::report::explain as report;

pub(super) fn run(arguments: &Minimize, context: &mut Context) -> Result<Exit> {
    let (operand, budget) = (context.operand(&arguments.language)?, context.budget());
    let input = Settled::automaton(&operand, &budget)?;
    let algorithm = arguments.algorithm.unwrap_or(Algorithm::Hopcroft);
    let steps = || explain(&input, algorithm, arguments.keep_unreachable, &budget);
    let explanation = arguments.explain.then(steps).transpose()?;
    let minimal = match (&explanation, arguments.algorithm) {
        (Some(explanation), _) => explanation.minimal.clone(),
        (None, Some(algorithm)) => algorithm.minimize(&input, &budget)?,
        (None, None) => canonical(&input.nfa, &budget)?,
    };
    let complete = (!arguments.trim)
        .then(|| minimal.complete(&budget))
        .transpose()?;
    let result = Automaton::unnamed(
        input.alphabet.clone(),
        Nfa::clone(complete.as_ref().unwrap_or(&minimal)),
    );
    let target = context.target(&arguments.writing, &result)?;

    let explained = |explanation| {
        let mut document = report::document(&input, &result, explanation, algorithm);
        to_text(&result, target, &budget)
            .map(|text| document.code(text))
            .map(|()| document)
    };
    let for_page = context.shared.html.as_ref().and_then(|_| steps().ok());
    context.page(&format!("nerode minimize {}", arguments.language), || {
        for_page
            .as_ref()
            .map_or_else(|| Ok(report::summary(&input, &result)), &explained)
    })?;
    if context.shared.json {
        let merges = operand
            .drawn()
            .and_then(|drawn| drawn.nfa.as_dfa())
            .map(|dfa| Merges::of(&dfa, arguments.keep_unreachable));
        let mut body = report::json(&input, &result, merges.as_ref(), explanation.as_ref());
        if arguments.writing.to.is_some() {
            body["text"] = to_text(&result, target, &budget)?.into();
        }
        context.emit_json(body)?;
    } else if let Some(explanation) = &explanation {
        let document = explained(explanation)?;
        context.emit_document(&document)?;
    } else {
        context.emit_automaton(&result, target)?;
    }
    Ok(Exit::Yes)
}
