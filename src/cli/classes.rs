//! `classes`.

use std::time::Duration;

use super::arguments::{Classes, Expectation};
use super::oracle::Oracle;
use super::{Context, Exit, output};
use crate::automata::Alphabet;
use crate::base::text::printable;
use crate::base::{Budget, Diagnostic, Error, Result, Source};
use crate::questions::{
    Analysis, FamilyVerdict, Judgement, Settled, UserFamily, Verdict, analyze, analyze_membership,
    judge,
};
use crate::report::classes as report;

fn user_family(
    arguments: &Classes,
    alphabet: &Alphabet,
    budget: &Budget,
) -> Result<Option<UserFamily>> {
    let read = |flag: &str, text: &Option<String>| {
        let blame = |text: &String, error| {
            Source {
                name: flag.to_owned(),
                text: text.clone(),
            }
            .blame(error)
        };
        text.as_ref()
            .map(|text| {
                UserFamily::pattern(text, flag == "--family", alphabet, budget)
                    .map_err(|error| blame(text, error))
            })
            .transpose()
    };
    let (prefix, suffix) = (
        read("--family", &arguments.family)?,
        read("--suffix", &arguments.suffix)?,
    );
    Ok(prefix.map(|prefix| UserFamily::new(prefix, suffix)))
}

fn of_language(
    language: &str,
    arguments: &Classes,
    context: &mut Context,
) -> Result<(Analysis, Option<Judgement>)> {
    let (operand, budget) = (context.operand(language)?, context.budget());
    let family = user_family(arguments, &operand.alphabet, &budget)?;
    let analysis = analyze(&operand, arguments.max_len as usize, &budget)?;
    let judge = |family| {
        let settled = Settled::found(&operand, analysis.finding.clone(), &budget);
        judge(
            family,
            Some(&settled),
            &mut *settled.membership(&operand.alphabet, &budget)?,
            &operand.alphabet,
            &budget,
        )
    };
    let judgement = family.map(judge).transpose()?;
    Ok((analysis, judgement))
}

fn of_oracle(
    command: &str,
    arguments: &Classes,
    context: &Context,
) -> Result<(Analysis, Option<Judgement>)> {
    let alphabet = context.options.alphabet.as_ref().ok_or_else(|| {
        Error::new("an oracle needs its alphabet").help("give it, as in --alphabet ab")
    })?;
    let budget = context.budget();
    let family = user_family(arguments, alphabet, &budget)?;
    let mut oracle = Oracle::start(
        command,
        alphabet,
        Duration::from_secs(arguments.oracle_timeout.into()),
    )?;
    let analysis = analyze_membership(&mut oracle, alphabet, arguments.max_len as usize, &budget)?;
    let judgement = family
        .map(|family| judge(family, None, &mut oracle, alphabet, &budget))
        .transpose()?;
    oracle.finish().map(|()| (analysis, judgement))
}

pub(super) fn run(arguments: &Classes, context: &mut Context) -> Result<Exit> {
    let subject = arguments
        .oracle
        .as_ref()
        .or(arguments.language.as_ref())
        .map_or("", String::as_str);
    let (mut analysis, judgement) = if arguments.oracle.is_some() {
        of_oracle(subject, arguments, context)
    } else {
        of_language(subject, arguments, context)
    }?;
    let own_proof = judgement.as_ref().and_then(|judgement| {
        if let FamilyVerdict::Proved(proof) = &judgement.verdict {
            Some(proof)
        } else {
            None
        }
    });
    own_proof.inspect(|proof| analysis.finding.learn_nonregular(proof));
    if let Some(path) = &arguments.certificate {
        let proof = if judgement.is_some() {
            own_proof
        } else {
            analysis.finding.proof()
        };
        match proof.and_then(|proof| Some((proof.certificate.as_ref()?, &proof.text))) {
            Some((script, text)) => output::save(
                path,
                &format!(
                    "; {}\n; The claim is negated, so `unsat` confirms it.\n{script}",
                    printable(text)
                ),
            )?,
            None => {
                let cause = if proof.is_some() {
                    "this proof is not a sentence of arithmetic"
                } else {
                    "there is no proof"
                };
                context.warnings.push(Diagnostic::new(format!(
                    "no certificate was written, as {cause}"
                )));
            }
        }
    }

    let (own, is_whole) = (
        || {
            judgement
                .as_ref()
                .map(|judgement| report::judgement_document(judgement, &analysis.alphabet))
        },
        context.shared.all,
    );
    context.page(&format!("nerode classes {subject}"), || {
        let mut page = own().unwrap_or_default();
        page.append(report::document(&analysis, true));
        Ok(page)
    })?;
    context.report(
        || report::json(&analysis, judgement.as_ref()),
        || own().unwrap_or_else(|| report::document(&analysis, is_whole)),
    )?;

    let of_family = judgement.map(|judgement| match judgement.verdict {
        FamilyVerdict::Proved(_) => Exit::Yes,
        FamilyVerdict::Refuted { .. } => Exit::No,
        FamilyVerdict::Undecided(_) => Exit::Undecided,
    });
    let of_expectation =
        arguments
            .expect
            .map(|expected| match (analysis.finding.verdict(), expected) {
                (Verdict::Regular, Expectation::Regular)
                | (Verdict::Nonregular, Expectation::Nonregular) => Exit::Yes,
                (Verdict::Regular | Verdict::Nonregular, _) => Exit::No,
                _ => Exit::Undecided,
            });
    Ok(Exit::of_all(of_family.into_iter().chain(of_expectation)))
}
