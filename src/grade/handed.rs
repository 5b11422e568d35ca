//! A description that a student handed in, beside the reference: whether the languages are equal,
//! and what to say if they are not.

use itertools::Itertools;

use super::answer::Fingerprint;
use super::assignment::{Credit, Require};
use super::{Mistake, Problem, credit};
use crate::automata::{Automaton, Dfa, Nfa, Path, Word};
use crate::base::text::{clip, quoted};
use crate::base::{Budget, Error, Result};
use crate::compare::{Difference, Method, Side, equivalence, inclusion};
use crate::diagnose::{self, Case, Diagnosis, Repair, Shape};
use crate::minimize::{Minimal, canonical};
use crate::operand::Operand;
use crate::questions::{Compared, Decision, Question, Settled, Unseen, compare};

/// A larger wrong answer is not kept for drawing.
const MOST_DRAWN_STATES: usize = 40;
/// How many steps of a path the feedback shows.
const SHOWN_STEPS: usize = 20;

/// An answer that describes a regular language.
pub(super) struct Handed<'a> {
    problem: &'a Problem,
    operand: &'a Operand,
    /// Over the problem's symbols and any others that the answer has, like the two below.
    automaton: &'a Automaton,
    /// The answer's minimal DFA, unless that is out of reach.
    minimal: Option<Minimal>,
    /// The reference's DFA, if it is proved regular.
    pub reference: Option<Dfa>,
    budget: &'a Budget,
}

pub(super) struct Comparison {
    pub standing: Standing,
    /// The answer is right on all words shorter than this.
    pub right_below: u64,
}

pub(super) enum Standing {
    Equal,
    /// With the words that show it. A proof may give none.
    Differs(Vec<Mistake>),
    Open,
}

impl Comparison {
    const EQUAL: Self = Self {
        standing: Standing::Equal,
        right_below: u64::MAX,
    };

    pub fn first_wrong_on(mistake: Mistake) -> Self {
        Self {
            right_below: mistake.word.len() as u64,
            standing: Standing::Differs(vec![mistake]),
        }
    }
}

/// The answer is on the left, and the reference on the right.
impl From<Compared> for Comparison {
    fn from(compared: Compared) -> Self {
        let mistake = |difference: Difference| Mistake {
            alphabet: compared.alphabet,
            word: difference.word,
            is_accepted: difference.accepted_by == Side::Left,
        };
        let (standing, right_below) = match compared.outcome {
            Decision::Holds => return Self::EQUAL,
            Decision::Fails(first) => return Self::first_wrong_on(mistake(first)),
            Decision::FailsUnseen(Unseen::NotFirst(later), length) => {
                (Standing::Differs(vec![mistake(later)]), length)
            }
            Decision::FailsUnseen(_, length) => (Standing::Differs(Vec::new()), length),
            Decision::Undecided(length) => (Standing::Open, length),
        };
        Self {
            standing,
            right_below,
        }
    }
}

pub(super) fn undecided(right_below: u64) -> Error {
    Error::undecided(format!(
        "the answer is right on all words shorter than {right_below}, \
         and beyond that it cannot be decided"
    ))
}

/// It does not give the proof, which may be that the reference is not regular.
pub(super) fn wrong_further_on(right_below: u64) -> String {
    format!(
        "It is right on all words shorter than {right_below}, \
         but it is proved to be wrong on some other word."
    )
}

pub(super) fn shown_word(mistake: &Mistake) -> String {
    clip(&mistake.alphabet.show(&mistake.word), 200).into_owned()
}

/// A warning, if the answer has symbols that the problem does not.
pub(super) fn stray_symbols(answer: &Operand, problem: &Problem) -> Option<String> {
    let alphabet = problem.alphabet();
    let strays = answer.own.iter().filter(|name| !alphabet.contains(name));
    let some = strays.take(5).map(quoted).join(", ");
    if some.is_empty() {
        return None;
    }
    let mut note =
        format!("The answer has {some}, which the problem's alphabet {alphabet} does not.");
    if answer.own.contains("e") && !alphabet.contains("e") {
        note += " For the empty word, write ε.";
    }
    Some(note)
}

/// A diagnosis that needs no DFA, from the first of the `mistakes` that `answer` makes.
pub(super) fn diagnose_by_trial(
    answer: &Operand,
    problem: &Problem,
    mistakes: &[Mistake],
) -> Option<Diagnosis> {
    let first = mistakes
        .first()
        .filter(|first| first.alphabet == answer.alphabet)?;
    let budget = problem.options.limits.budget();
    diagnose::diagnose_by_trial(answer, &problem.reference, &first.word, &budget)
}

impl<'a> Handed<'a> {
    pub fn new(
        problem: &'a Problem,
        operand: &'a Operand,
        automaton: &'a Automaton,
        budget: &'a Budget,
    ) -> Self {
        // An answer that blows up can still be compared on the fly, so half is kept for that.
        let half = budget.share(budget.steps_left() / 2);
        let widen = |minimal: &Minimal| {
            let own = Automaton::unnamed(problem.alphabet().clone(), Nfa::clone(minimal));
            own.over(&operand.alphabet).nfa.as_dfa()
        };
        Self {
            problem,
            operand,
            automaton,
            minimal: canonical(&automaton.nfa, &half).ok(),
            reference: problem.minimal.as_ref().and_then(widen),
            budget,
        }
    }

    pub fn has_reference_dfa(&self) -> bool {
        match (&self.minimal, &self.reference) {
            (Some(own), Some(reference)) => Nfa::eq(own, reference),
            _ => false,
        }
    }

    pub fn fingerprint(&self) -> Result<Option<Fingerprint>> {
        let Some(minimal) = &self.minimal else {
            return Ok(None);
        };
        Fingerprint::new(minimal, &self.operand.alphabet, self.budget).map(Some)
    }

    fn mistake(&self, word: Word, accepted_by: Side) -> Mistake {
        Mistake {
            alphabet: self.automaton.alphabet.clone(),
            word,
            is_accepted: accepted_by == Side::Left,
        }
    }

    /// The mistakes are the shortest word that it gets wrong and, against a DFA, the shortest that it
    /// gets wrong the other way.
    pub fn compare(&self) -> Result<Comparison> {
        let Some(reference) = &self.reference else {
            let own = Settled::Regular(self.automaton.clone());
            let pair = [&own, &self.problem.reference];
            return Ok(compare(pair, Question::Equivalent(None), self.budget)?.into());
        };
        let own: &Nfa = match &self.minimal {
            Some(minimal) => minimal,
            None => &self.automaton.nfa,
        };
        let compared = equivalence(own, reference, Some(Method::OnTheFly), self.budget)?;
        let Some(first) = compared.witness else {
            return Ok(Comparison::EQUAL);
        };
        let (other_side, other_word) = match first.accepted_by {
            Side::Left => (Side::Right, inclusion(reference, own, self.budget)),
            Side::Right => (Side::Left, inclusion(own, reference, self.budget)),
        };
        let right_below = first.word.len() as u64;
        let mut mistakes = vec![self.mistake(first.word, first.accepted_by)];
        // The answer is wrong in any case, so it does not matter if the other is out of reach.
        if let Ok(Some(word)) = other_word {
            mistakes.push(self.mistake(word, other_side));
        }
        Ok(Comparison {
            standing: Standing::Differs(mistakes),
            right_below,
        })
    }

    pub fn describe(&self, mistake: &Mistake) -> String {
        let Mistake {
            word, is_accepted, ..
        } = mistake;
        let (does, should) = if *is_accepted {
            ("accepts", "reject")
        } else {
            ("rejects", "accept")
        };
        let shown = shown_word(mistake);
        let claim = format!("It {does} {shown}, which it should {should}");
        if let Some(drawn) = self.operand.drawn()
            && let Ok(Some(path)) = Path::find(&drawn.nfa, word, self.budget)
        {
            let title = path.title(&drawn.nfa);
            return format!("{claim}. Its {title}: {}", path.show(drawn, SHOWN_STEPS));
        }
        claim + "."
    }

    pub fn for_drawing(&self) -> Option<Automaton> {
        let automaton = match self.operand.drawn() {
            Some(drawn) => drawn.clone(),
            None => {
                let dfa = Nfa::clone(self.minimal.as_ref()?);
                Automaton::unnamed(self.operand.alphabet.clone(), dfa)
            }
        };
        (automaton.nfa.len() <= MOST_DRAWN_STATES).then_some(automaton)
    }

    fn case<'b>(&'b self, budget: &'b Budget) -> Option<Case<'b>> {
        Some(Case {
            operand: self.operand,
            automaton: self.automaton,
            reference: self.reference.as_ref()?,
            budget,
        })
    }

    /// The search has limits of its own, so that it neither takes from a grade nor depends on hints.
    pub fn repair(&self) -> Option<Repair> {
        let is_complete = self
            .automaton
            .nfa
            .as_dfa()
            .is_some_and(|dfa| dfa.is_complete());
        let shape = match self.problem.require {
            Require::CompleteDfa => Shape::Complete,
            Require::Dfa | Require::MinimalDfa => Shape::Deterministic,
            // Whoever drew every move, and none twice, meant a DFA.
            Require::Any if is_complete => Shape::Deterministic,
            _ => Shape::Nondeterministic,
        };
        diagnose::repair(&self.case(&self.problem.options.limits.budget())?, shape)
    }

    /// Why the answer makes these `mistakes`, the most useful first.
    pub fn diagnose(&self, mistakes: &[Mistake], repair: Option<&Repair>) -> Vec<Diagnosis> {
        let budget = self.problem.options.limits.budget();
        let mut found = match self.case(&budget) {
            Some(case) => diagnose::diagnose(&case, repair),
            None => Vec::new(),
        };
        if found.is_empty() {
            found.extend(diagnose_by_trial(self.operand, self.problem, mistakes));
        }
        found
    }

    /// The points for a wrong answer in the right form.
    pub fn partial_credit(&self, mistakes: &[Mistake], repair: Option<&Repair>) -> f64 {
        let (Some(minimal), Some(reference)) = (&self.minimal, &self.reference) else {
            return 0.0;
        };
        if !self.problem.promises_partial_credit() {
            return 0.0;
        }
        let alphabet = &self.operand.alphabet;
        let own = self.problem.alphabet();
        let share = credit::share(minimal, reference, alphabet, own, mistakes, self.budget);
        let share_by_edits = repair.and_then(|repair| self.share_by_edits(repair));
        let better = share.unwrap_or(0.0).max(share_by_edits.unwrap_or(0.0));
        self.problem.points_for(better)
    }

    pub fn credits_edits(&self) -> bool {
        self.problem.partial_credit == Some(Credit::Edits)
    }

    fn share_by_edits(&self, repair: &Repair) -> Option<f64> {
        if !self.credits_edits() {
            return None;
        }
        // A mended NFA may show that the language takes far fewer states than its DFA has.
        let classes = self.problem.minimal.as_ref()?.classes();
        let states = classes.min(self.automaton.nfa.len());
        let share = credit::share_by_edits(
            self.minimal.as_ref()?,
            repair.change_count(),
            states,
            &self.operand.alphabet,
            self.problem.alphabet(),
            &self.problem.options.limits.budget(),
        );
        share.ok()
    }
}
