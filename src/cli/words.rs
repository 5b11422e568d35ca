//! `run` and `distinguish`: the commands that take words.

use itertools::Itertools;

use super::{Context, Exit};
use crate::automata::{Alphabet, Automaton, Nfa, Word};
use crate::base::text::quoted;
use crate::base::{Diagnostic, Result};
use crate::minimize::canonical;
use crate::operand::{Meaning, Operand};
use crate::questions::{self, Separation, Settled};
use crate::report::compare::Room;
use crate::report::words as report;

/// The language over an alphabet that has the words' symbols too, and the words.
fn read<'a>(
    language: &str,
    typed: impl IntoIterator<Item = &'a String>,
    context: &mut Context,
) -> Result<(Operand, Vec<Word>)> {
    let operand = context.operand(language)?;
    let names = typed
        .into_iter()
        .map(|text| operand.alphabet.split(text))
        .collect_vec();
    let strays: Alphabet = names
        .iter()
        .flatten()
        .filter(|name| !operand.alphabet.contains(name))
        .collect();
    context.warnings.extend(strays.iter().take(3).map(|name| {
        let warning = Diagnostic::new(format!(
            "{} is not in the alphabet {}, so a word with it is rejected",
            quoted(name),
            operand.alphabet
        ));
        match name {
            _ if operand.alphabet.is_spaced() => {
                warning.help("put spaces between the symbols of a word")
            }
            "^" => warning.help("write a word out in full: aaa for a^3"),
            _ => warning,
        }
    }));
    let operand = operand.over(&strays);
    let words = names
        .iter()
        .map(|word| {
            word.iter()
                .filter_map(|name| operand.alphabet.find(name))
                .collect()
        })
        .collect();
    Ok((operand, words))
}

pub(super) fn run(
    language: &str,
    typed: &[String],
    is_traced: bool,
    context: &mut Context,
) -> Result<Exit> {
    let ((operand, words), budget) = (read(language, typed, context)?, context.budget());
    let answers = questions::accepts_each(&operand, &words, &budget)?;
    let results = words.into_iter().zip(answers).collect_vec();
    let traced = match (&operand.meaning, operand.drawn()) {
        _ if !is_traced => None,
        (_, Some(drawn)) => Some(drawn.clone()),
        // The states of a regex's own NFA would mean nothing to the user, but `minimize` shows these.
        (Meaning::Regular(automaton), _) => Some(Automaton::unnamed(
            operand.alphabet.clone(),
            Nfa::clone(&*canonical(&automaton.nfa, &budget)?.complete(&budget)?),
        )),
        (Meaning::Predicate(_), _) => {
            context.warnings.push(Diagnostic::new(format!(
                "{} has no states to trace",
                operand.form.name()
            )));
            None
        }
    };
    let room = Room::new(context.shared.all);
    let document = || report::runs_document(&results, &operand, traced.as_ref(), room, &budget);
    context.page(&format!("nerode run {language}"), || Ok(document()))?;
    context.report(
        || report::runs_json(&results, &operand, traced.as_ref(), &budget),
        document,
    )?;
    Ok(if results.iter().all(|(_, is_accepted)| *is_accepted) {
        Exit::Yes
    } else {
        Exit::No
    })
}

pub(super) fn distinguish(
    language: &str,
    typed: [&String; 2],
    context: &mut Context,
) -> Result<Exit> {
    let ((operand, words), budget) = (read(language, typed, context)?, context.budget());
    let (words, room) = ([&words[0], &words[1]], Room::new(context.shared.all));
    let separation = questions::distinguish(
        &Settled::new(&operand, &budget)?,
        &operand.alphabet,
        words,
        &budget,
    )?;
    let document = || report::separation_document(&separation, &operand.alphabet, words, room);
    context.page(&format!("nerode distinguish {language}"), || Ok(document()))?;
    context.report(
        || report::separation_json(&separation, &operand.alphabet),
        document,
    )?;
    Ok(match separation {
        Separation::By(_) => Exit::Yes,
        Separation::Impossible => Exit::No,
        Separation::Undecided(_) => Exit::Undecided,
    })
}
