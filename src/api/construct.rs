//! Making an automaton from a language: minimizing it with a record of how, or converting it.

use super::Language;
use super::minimal::with_fewest_classes;
use super::task::Task;
use crate::automata::{Automaton, Nfa};
use crate::base::text::quoted;
use crate::base::{Diagnostic, Error};
use crate::formats::Written;
use crate::minimize::{Algorithm, canonical, explain};
use crate::questions::Settled;
use crate::report::{Construction, Minimized};

/// How [`Language::minimize_with`] goes about it. By default it takes the fastest way to the
/// complete DFA, and records no steps.
#[derive(Clone, Copy, Debug, Default)]
pub struct Minimization {
    algorithm: Option<Algorithm>,
    explains: bool,
    trims: bool,
    keeps_unreachable: bool,
}

impl Minimization {
    /// Uses this algorithm alone, without any shortcut.
    #[must_use]
    pub fn with_algorithm(mut self, algorithm: Algorithm) -> Self {
        self.algorithm = Some(algorithm);
        self
    }

    /// Records the steps of the algorithm, which is Hopcroft's if none is chosen.
    #[must_use]
    pub fn with_steps(mut self) -> Self {
        self.explains = true;
        self
    }

    /// Keeps unreachable states in the steps, as some books do.
    #[must_use]
    pub fn with_unreachable_states(mut self) -> Self {
        self.keeps_unreachable = true;
        self
    }

    /// Leaves the dead state out of the result.
    #[must_use]
    pub fn without_dead_state(mut self) -> Self {
        self.trims = true;
        self
    }
}

/// One step of [`Language::convert`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Operation {
    /// The subset construction.
    Determinize,
    /// Every word turned around.
    Reverse,
    /// All other words over the alphabet.
    Complement,
    /// What may follow this word.
    Quotient(String),
}

impl Language {
    /// [`Self::minimize`] as a report, which can show how the states merge and each step.
    ///
    /// ```
    /// use nerode::{Algorithm, Colour, Detail, Language, Minimization, Report};
    ///
    /// let by_hand = Minimization::default().with_algorithm(Algorithm::Moore).with_steps();
    /// let minimized = Language::load("specs/exactly-one-1.yaml")?.minimize_with(by_hand)?;
    /// assert_eq!(minimized.automaton().state_count(), 3);
    /// let steps = minimized.summary(Detail::Whole).text(Colour::None);
    /// assert!(steps.contains("{a, b, f} splits on 1"));
    /// # Ok::<(), nerode::Error>(())
    /// ```
    pub fn minimize_with(&self, how: Minimization) -> Result<Construction, Error> {
        self.ask(|task| {
            let budget = &task.budget;
            let operand = self.spec.alone(budget)?;
            let input = with_fewest_classes(Settled::automaton(&operand, budget)?, budget)?;
            let mut minimized = Minimized {
                algorithm: how.algorithm.unwrap_or(Algorithm::Hopcroft),
                keeps_unreachable: how.keeps_unreachable,
                is_drawn: operand.drawn().is_some(),
                explanation: None,
            };
            let minimal = if how.explains {
                let steps = explain(&input, minimized.algorithm, how.keeps_unreachable, budget)?;
                minimized.explanation.insert(steps).minimal.clone()
            } else if let Some(algorithm) = how.algorithm {
                algorithm.minimize(&input, budget)?
            } else {
                canonical(&input.nfa, budget)?
            };
            let nfa = if how.trims {
                Nfa::clone(&minimal)
            } else {
                Nfa::clone(&*minimal.complete(budget)?)
            };
            Ok(Construction {
                result: Automaton::unnamed(input.alphabet.clone(), nfa),
                input,
                minimized: Some(minimized),
                written: None,
                options: self.options.clone(),
                warnings: task.warnings(),
            })
        })
    }

    /// The language's automaton, after `operations` in the order given. With none, it is the
    /// automaton as it was read, or one that is built for a regex or proved for a set-builder.
    pub fn convert(&self, operations: &[Operation]) -> Result<Construction, Error> {
        self.ask(|task| {
            let input = Settled::automaton(&self.spec.alone(&task.budget)?, &task.budget)?;
            let mut result = input.clone();
            for operation in operations {
                match operation {
                    Operation::Determinize => result = result.determinized(&task.budget)?,
                    Operation::Reverse => result.nfa = result.nfa.reversed(),
                    Operation::Complement => result = result.complemented(&task.budget)?,
                    Operation::Quotient(word) => result.nfa = quotient(&result, word, task)?,
                }
            }
            Ok(Construction {
                input,
                result,
                minimized: None,
                written: None,
                options: self.options.clone(),
                warnings: task.warnings(),
            })
        })
    }
}

/// The same automaton, started where `text` leads.
fn quotient(automaton: &Automaton, text: &str, task: &mut Task<'_>) -> Result<Nfa, Error> {
    let Automaton { alphabet, nfa, .. } = automaton;
    let starts = match alphabet.read(text) {
        Ok(word) => automaton.run(&word, &task.budget)?.sets.pop(),
        Err(stray) => {
            task.warn(Diagnostic::new(format!(
                "{} is not in the alphabet {alphabet}, so nothing may follow a word with it",
                quoted(&stray)
            )));
            None
        }
    };
    Ok(nfa.starting_at(starts.unwrap_or_default()))
}

impl Construction {
    /// The automaton that was made.
    pub fn automaton(&self) -> &Automaton {
        &self.result
    }

    /// Has the reports show the automaton as `written`: the steps end with it in place of YAML, and
    /// the JSON gains it as `text`.
    pub fn show_as(&mut self, written: Written) {
        self.written = Some(written);
    }
}
