//! Exploring a language's classes, and what came of it.

use super::task::Task;
use super::{Exploration, Language};
use crate::base::Error;
use crate::formats::Options;
use crate::notation::setbuilder::Style;
use crate::proof::Proof;
use crate::questions::{
    Analysis, FamilyVerdict, Judgement, PumpJudgement, PumpVerdict, Settled, Verdict, analyze,
    judge, judge_pumping,
};
use crate::report::Classes;
use crate::report::proof::{paragraph, script};

/// What came of a claim that the caller made.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Ruling {
    /// It is true.
    Proved,
    /// It is false.
    Refuted,
    /// It held as far as it was tried, but there is no proof.
    Undecided,
}

impl Language {
    /// The Myhill-Nerode classes of the words up to length `max_len` (at most 100,000), and whether
    /// the language is regular.
    pub fn classes(&self, max_len: usize) -> Result<Classes, Error> {
        self.explore(&Exploration::up_to(max_len))
    }

    /// The same, and perhaps the judgement of a fooling set.
    ///
    /// ```
    /// use nerode::{Exploration, Language, Ruling};
    ///
    /// let language = Language::set_builder("{ a^n b^n }", "ab")?;
    /// let claim = Exploration::up_to(2).with_fooling_set("my set", "b^n");
    /// assert_eq!(language.explore(&claim)?.fooling_set(), Some(Ruling::Refuted));
    /// # Ok::<(), nerode::Error>(())
    /// ```
    pub fn explore(&self, exploration: &Exploration) -> Result<Classes, Error> {
        self.ask(|task| {
            let budget = &task.budget;
            let operand = self.spec.alone(budget)?;
            let alphabet = &operand.alphabet;
            if alphabet.classes().is_some() {
                let message = "the Myhill-Nerode classes are not listed over all of Unicode";
                let help = "this language is regular; minimize it, and each state is one class";
                return Err(Error::new(message).help(help).in_file(&operand.name));
            }
            let family = exploration.family(alphabet, budget)?;
            let claim = exploration.pump_claim(alphabet, budget)?;
            let analysis = analyze(&operand, exploration.max_len, budget)?;
            let mut judgement = None;
            if let Some(family) = family {
                let settled = Settled::found(&operand, analysis.finding.clone(), budget);
                let mut membership = settled.membership(alphabet, budget)?;
                judgement = Some(judge(
                    family,
                    Some(&settled),
                    &mut *membership,
                    alphabet,
                    budget,
                )?);
            }
            let pumping = claim.map(|claim| {
                let settled = Settled::found(&operand, analysis.finding.clone(), budget);
                judge_pumping(claim, &settled, budget)
            });
            Ok(Classes::new(
                analysis,
                judgement,
                pumping,
                &self.options,
                task,
            ))
        })
    }
}

impl Classes {
    pub(super) fn new(
        mut analysis: Analysis,
        judgement: Option<Judgement>,
        pumping: Option<PumpJudgement>,
        options: &Options,
        task: &Task<'_>,
    ) -> Self {
        // The caller's fooling set may succeed where our own search did not.
        if let Some(proof) = judgement.as_ref().and_then(proof_of) {
            analysis.finding.learn_nonregular(proof);
        }
        if let Some(proof) = pumping.as_ref().and_then(proof_by_pumping) {
            analysis.finding.learn_nonregular(proof);
        }
        let proof = analysis.finding.proof();
        Self {
            paragraph: proof.map(|proof| paragraph(proof.argument(), &analysis.alphabet)),
            analysis,
            judgement,
            pumping,
            options: options.clone(),
            warnings: task.warnings(),
        }
    }

    /// Whether the language is regular.
    pub fn verdict(&self) -> Verdict {
        self.analysis.finding.verdict()
    }

    /// The proof of the verdict as a paragraph, if there is one.
    pub fn proof(&self) -> Option<&str> {
        self.paragraph.as_deref()
    }

    /// The number of states of the minimal DFA, proved or learned.
    pub fn minimal_states(&self) -> Option<usize> {
        Some(self.analysis.finding.dfa()?.classes())
    }

    /// A shortest word of each class that was found, in order. No two are in one class. Unless the
    /// verdict is [`Verdict::Regular`] and the minimal DFA is known, there may be more classes
    /// within the length.
    pub fn representatives(&self) -> Vec<String> {
        let Analysis {
            alphabet, classes, ..
        } = &self.analysis;
        let words = classes.list.iter().map(|class| &class.representative);
        words.map(|word| alphabet.spell(word)).collect()
    }

    /// How many classes were found within length 0, 1, … `max_len`.
    pub fn growth(&self) -> Vec<usize> {
        self.analysis.classes.growth()
    }

    /// A family of pairwise distinguishable words as a pattern, such as `a^n`, if one was found.
    pub fn family(&self) -> Option<String> {
        let prefix = &self.analysis.finding.evidence()?.family.prefix;
        Some(prefix.text(&self.analysis.alphabet, "n", Style::Notation))
    }

    /// What came of the fooling set in the [`Exploration`], if it had one.
    pub fn fooling_set(&self) -> Option<Ruling> {
        Some(match self.judgement.as_ref()?.verdict {
            FamilyVerdict::Proved(_) => Ruling::Proved,
            FamilyVerdict::Refuted { .. } => Ruling::Refuted,
            FamilyVerdict::Undecided(_) => Ruling::Undecided,
        })
    }

    /// What came of the pumping argument in the [`Exploration`], if it had one.
    pub fn pumping(&self) -> Option<Ruling> {
        Some(match self.pumping.as_ref()?.verdict {
            PumpVerdict::Proved(_) => Ruling::Proved,
            PumpVerdict::Refuted(_) => Ruling::Refuted,
            PumpVerdict::Undecided => Ruling::Undecided,
        })
    }

    /// The arithmetic of the proof as SMT-LIB, to which z3 or cvc5 answers `unsat`. If a fooling set
    /// or else a pumping argument was given, it is that of its proof. The error says why there is none.
    pub fn smtlib(&self) -> Result<String, Error> {
        let proof = match &self.judgement {
            Some(judgement) => proof_of(judgement),
            None if let Some(pumping) = &self.pumping => proof_by_pumping(pumping),
            None => self.analysis.finding.proof(),
        };
        let Some(proof) = proof else {
            return Err(Error::undecided("there is no proof"));
        };
        script(proof, &self.analysis.alphabet)
            .ok_or_else(|| Error::undecided("this proof is not a sentence of arithmetic"))
    }
}

fn proof_of(judgement: &Judgement) -> Option<&Proof> {
    match &judgement.verdict {
        FamilyVerdict::Proved(proof) => Some(proof),
        _ => None,
    }
}

fn proof_by_pumping(judgement: &PumpJudgement) -> Option<&Proof> {
    match &judgement.verdict {
        PumpVerdict::Proved(proof) => Some(proof),
        _ => None,
    }
}
