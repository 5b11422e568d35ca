//! The whole answer to `classes`: whether the language is regular, and its classes.

use super::finding::Finding;
use super::regularity::{decide, likely_by_open_family};
use crate::automata::{Alphabet, Automaton, Names, Nfa, Word};
use crate::base::limits::MAX_LEN;
use crate::base::{Budget, Error, Result};
use crate::classes::{Description, Listing, describe, exact, explore, separators};
use crate::evidence::Probe;
use crate::minimize::Minimal;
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

/// Decides regularity, and lists the classes of the words up to length `longest`.
pub(crate) fn analyze(operand: &Operand, longest: usize, budget: &Budget) -> Result<Analysis> {
    check_length(longest)?;
    match &operand.meaning {
        Meaning::Regular(automaton) => {
            let (minimal, proof) = Proof::given(automaton, operand.form, budget)?;
            let drawn = operand.drawn();
            analyze_regular(&automaton.alphabet, minimal, proof, drawn, longest, budget)
        }
        Meaning::Predicate(predicate) => {
            let predicate = &predicate.normal_form(budget);
            let mut language = predicate.membership();
            let alphabet = predicate.alphabet();
            analyze_by_asking(&mut *language, alphabet, Some(predicate), longest, budget)
        }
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
    analyze_by_asking(language, alphabet, None, longest, budget)
}

fn check_length(longest: usize) -> Result<()> {
    if longest > MAX_LEN {
        let message = format!("the length {longest} is over the limit of {MAX_LEN}");
        return Err(Error::new(message).help("use a smaller one"));
    }
    Ok(())
}

/// `predicate` is the definition behind `language`, if it has one.
fn analyze_by_asking(
    language: &mut dyn Membership,
    alphabet: &Alphabet,
    predicate: Option<&Predicate>,
    longest: usize,
    budget: &Budget,
) -> Result<Analysis> {
    let constants = predicate.map(Predicate::constants).unwrap_or_default();
    let mut probe = Probe::new(language, alphabet.len(), constants, budget);
    // A predicate that cannot even decide the empty word should say why, and not just seem hard.
    probe.ask(&[], &[])?;
    let mut finding = decide(predicate, &mut probe)?;
    if let Finding::Regular(minimal, proof) = finding {
        return analyze_regular(alphabet, minimal, proof, None, longest, budget);
    }
    let classes = explore(&mut probe, longest, finding.evidence())?;
    // The table has tried more words than the learner did. If it shows more classes than the
    // learned DFA has, that DFA is wrong.
    if let Finding::LikelyRegular(dfa) = &finding
        && classes.list.len() > dfa.classes()
    {
        finding = likely_by_open_family(predicate, &mut probe)?.unwrap_or(Finding::Unknown);
    }
    Ok(Analysis {
        alphabet: alphabet.clone(),
        finding,
        classes,
        regular: None,
    })
}

/// `drawn` is the automaton that the user gave. If it is a DFA, its states are sorted into the
/// classes.
fn analyze_regular(
    alphabet: &Alphabet,
    minimal: Minimal,
    proof: Proof,
    drawn: Option<&Automaton>,
    longest: usize,
    budget: &Budget,
) -> Result<Analysis> {
    let complete = minimal.complete(budget)?;
    let classes = exact(&complete, longest, budget)?;
    let count = classes.list.len();
    let separators = separators(&complete, count.min(MOST_SEPARATED), budget)?;
    let automaton = Automaton::unnamed(alphabet.clone(), Nfa::clone(&complete));
    let drawn_dfa = drawn.and_then(|drawn| drawn.nfa.as_dfa());
    let descriptions = describe(&automaton, drawn_dfa.as_ref(), count, budget);
    let regular = Regular {
        minimal: automaton,
        descriptions,
        names: drawn.map_or(Names::Invented, |drawn| drawn.names.clone()),
        separators,
    };
    Ok(Analysis {
        alphabet: alphabet.clone(),
        finding: Finding::Regular(minimal, proof),
        classes,
        regular: Some(regular),
    })
}
