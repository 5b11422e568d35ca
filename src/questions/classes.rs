//! The whole answer to `classes`: whether the language is regular, and its classes.

use super::Finding;
use super::regularity::{ATTEMPT, decide};
use crate::automata::{Alphabet, Automaton, Names, Nfa, Word};
use crate::base::limits::MAX_LEN;
use crate::base::{Budget, Error, Result};
use crate::classes::{Description, Listing, describe, exact, explore, separators};
use crate::evidence::{Probe, find_open_family};
use crate::minimize::{Minimal, canonical};
use crate::notation::{Membership, Predicate};
use crate::operand::{Meaning, Operand};
use crate::proof::Proof;

/// A table of separators for more classes than this is of no use to a reader.
const MOST_SEPARATED: usize = 40;

#[derive(Debug)]
pub(crate) struct Analysis {
    pub alphabet: Alphabet,
    pub finding: Finding,
    pub classes: Listing,
    pub regular: Option<Regular>,
}

/// What more can be said of a language that is proved regular.
#[derive(Debug)]
pub(crate) struct Regular {
    /// The canonical complete DFA. Class c is its state c.
    pub minimal: Automaton,
    /// One for each listed class.
    pub descriptions: Vec<Description>,
    /// The names of the states in the descriptions.
    pub names: Names,
    /// For each pair among the first classes, the shortest suffix that separates it.
    pub separators: Vec<([usize; 2], Word)>,
}

pub(crate) fn analyze(operand: &Operand, longest: usize, budget: &Budget) -> Result<Analysis> {
    check_length(longest)?;
    match &operand.meaning {
        Meaning::Regular(automaton) => {
            let minimal = canonical(&automaton.nfa, budget)?;
            regular(
                &automaton.alphabet,
                minimal,
                Proof::given(operand.form.name()),
                operand.drawn(),
                longest,
                budget,
            )
        }
        Meaning::Predicate(predicate) => inquire(
            &mut *predicate.membership(),
            predicate.alphabet(),
            Some(predicate),
            longest,
            budget,
        ),
    }
}

/// The same for a language that is known only by its answers.
pub(crate) fn analyze_membership(
    language: &mut dyn Membership,
    alphabet: &Alphabet,
    longest: usize,
    budget: &Budget,
) -> Result<Analysis> {
    check_length(longest)?;
    inquire(language, alphabet, None, longest, budget)
}

fn check_length(longest: usize) -> Result<()> {
    if longest > MAX_LEN {
        return Err(Error::new(format!(
            "the length {longest} is over the limit of {MAX_LEN}"
        ))
        .help("use a smaller one"));
    }
    Ok(())
}

fn inquire(
    language: &mut dyn Membership,
    alphabet: &Alphabet,
    predicate: Option<&Predicate>,
    longest: usize,
    budget: &Budget,
) -> Result<Analysis> {
    let mut probe = Probe::new(
        language,
        alphabet.len(),
        predicate.map(Predicate::constants).unwrap_or_default(),
        budget,
    );
    // A predicate that cannot even decide the empty word should say why, and not just seem hard.
    probe.ask(&[], &[])?;
    let finding = match decide(predicate, &mut probe)? {
        Finding::Regular(minimal, proof) => {
            return regular(alphabet, minimal, proof, None, longest, budget);
        }
        other => other,
    };
    let classes = explore(&mut probe, longest, finding.evidence())?;
    // The table has now tried more words than the learner did, and may show more classes than it found.
    let finding = match finding {
        Finding::LikelyRegular(dfa) if classes.list.len() > dfa.classes() => {
            find_open_family(&mut probe, 2 * ATTEMPT)?
                .map_or(Finding::Unknown, Finding::LikelyNonregular)
        }
        other => other,
    };
    Ok(Analysis {
        alphabet: alphabet.clone(),
        finding,
        classes,
        regular: None,
    })
}

fn regular(
    alphabet: &Alphabet,
    minimal: Minimal,
    proof: Proof,
    drawn: Option<&Automaton>,
    longest: usize,
    budget: &Budget,
) -> Result<Analysis> {
    let complete = minimal.complete(budget)?;
    let classes = exact(&complete, longest, budget)?;
    let separators = separators(&complete, classes.list.len().min(MOST_SEPARATED), budget)?;
    let automaton = Automaton::unnamed(alphabet.clone(), Nfa::clone(&complete));
    let descriptions = describe(
        &automaton,
        drawn.and_then(|drawn| drawn.nfa.as_dfa()).as_ref(),
        classes.list.len(),
        budget,
    );
    let names = drawn.map_or(Names::Invented, |drawn| drawn.names.clone());
    let regular = Some(Regular {
        minimal: automaton,
        descriptions,
        names,
        separators,
    });
    Ok(Analysis {
        alphabet: alphabet.clone(),
        finding: Finding::Regular(minimal, proof),
        classes,
        regular,
    })
}
