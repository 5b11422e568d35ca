//! An automaton that was made from a language, for people.

use super::document::{Block, Detail, Document, Figure, Tone};
use super::{Report, steps};
use crate::automata::{Automaton, Nfa};
use crate::base::Warning;
use crate::base::text::counted;
use crate::formats::{Options, Written, yaml_text};
use crate::minimize::{Algorithm, Explanation, explain};

/// An automaton that was made from a language, by minimizing or converting it, and how.
#[derive(Debug)]
pub struct Construction {
    pub(crate) input: Automaton,
    pub(crate) result: Automaton,
    /// `None` for a conversion.
    pub(crate) minimized: Option<Minimized>,
    /// The result in the format that the reports are to show.
    pub(crate) written: Option<Written>,
    pub(crate) options: Options,
    pub(crate) warnings: Vec<Warning>,
}

/// How an automaton was minimized.
#[derive(Debug)]
pub(crate) struct Minimized {
    /// The algorithm whose steps are shown.
    pub algorithm: Algorithm,
    pub keeps_unreachable: bool,
    /// Whether the input's states are the user's own.
    pub is_drawn: bool,
    /// The steps, if they were asked for.
    pub explanation: Option<Explanation>,
}

impl Report for Construction {
    fn summary(&self, detail: Detail) -> Document {
        if let Some(minimized) = &self.minimized
            && let Some(explanation) = &minimized.explanation
        {
            return self.explained(explanation, minimized.algorithm, detail);
        }
        self.sizes(detail)
    }

    /// A page has the steps even if they were not asked for, unless there are too many.
    fn page(&self, detail: Detail) -> Document {
        if let Some(Minimized {
            algorithm,
            keeps_unreachable,
            explanation: None,
            ..
        }) = self.minimized
        {
            let budget = self.options.budget();
            if let Ok(explanation) = explain(&self.input, algorithm, keeps_unreachable, &budget) {
                return self.explained(&explanation, algorithm, detail);
            }
        }
        self.summary(detail)
    }

    fn warnings(&self) -> &[Warning] {
        &self.warnings
    }
}

impl Construction {
    /// How `algorithm` comes to this minimal DFA, for showing one step at a time. Each heading
    /// begins a step, which has its own drawing.
    ///
    /// If the automaton is too large for that, or was not minimized, the document has the result
    /// alone, and no heading.
    ///
    /// ```
    /// use nerode::{Algorithm, Colour, Language, Minimization};
    ///
    /// let language = Language::load("specs/exactly-one-1.yaml")?;
    /// let slides = language.minimize_with(Minimization::default())?.slides(Algorithm::Moore);
    /// assert!(slides.text(Colour::None).contains("Round 2 splits nothing"));
    /// # Ok::<(), nerode::Error>(())
    /// ```
    pub fn slides(&self, algorithm: Algorithm) -> Document {
        let Some(minimized) = &self.minimized else {
            return self.sizes(Detail::Whole);
        };
        let mut document = Document::new(Detail::Whole, &self.options.outside);
        let states = counted(self.result.nfa.len(), "state");
        let lead = format!("The minimal DFA has {states}");
        let budget = self.options.budget();
        match explain(&self.input, algorithm, minimized.keeps_unreachable, &budget) {
            Ok(explanation) if steps::fits_on_slides(&explanation) => {
                document.verdict(Tone::Plain, lead, format!(", by {}.", algorithm.name()));
                steps::slides(&mut document, &self.input, &explanation, &self.result);
            }
            _ => {
                document.verdict(Tone::Plain, lead, ".");
                document.say(format!(
                    "The steps are shown for at most {} states, and {} takes more here.",
                    steps::MOST_STATES,
                    algorithm.name()
                ));
                let figure = Figure::new("The minimal DFA", &self.result);
                document.push(Block::Figures(vec![figure]));
            }
        }
        document
    }

    /// A sentence that says so, if the user drew a DFA that has no state to spare.
    fn already_minimal(&self) -> Option<&'static str> {
        let (input, result) = (&self.input.nfa, &self.result.nfa);
        let is_dfa = input.starts().len() == 1 && input.first_choice().is_none();
        if !self.minimized.as_ref()?.is_drawn || !is_dfa {
            return None;
        }
        let is_complete =
            |dfa: &Nfa| dfa.len().checked_mul(dfa.symbols()) == Some(dfa.move_count());
        let leads_to_acceptance = result.reversed().reachable();
        let live = leads_to_acceptance.iter().filter(|&&leads| leads).count();
        let has_dead_state = live < result.len() || !is_complete(result);
        if is_complete(input) {
            let is_minimal = input.len() == live + usize::from(has_dead_state);
            is_minimal.then_some("The input is already minimal.")
        } else {
            let is_minimal = input.len() == live;
            is_minimal
                .then_some("The input is already minimal, and only leaves out the dead state.")
        }
    }

    fn sizes(&self, detail: Detail) -> Document {
        let mut document = Document::new(detail, &self.options.outside);
        let lead = format!(
            "The result has {}.",
            counted(self.result.nfa.len(), "state")
        );
        let rest = match self.already_minimal() {
            Some(sentence) => format!(" {sentence}"),
            None => format!(" The input has {}.", self.input.nfa.len()),
        };
        document.verdict(Tone::Plain, lead, rest);
        document.push(Block::Figures(vec![
            Figure::new("The input", &self.input),
            Figure::new("The result", &self.result),
        ]));
        document
    }

    fn explained(
        &self,
        explanation: &Explanation,
        algorithm: Algorithm,
        detail: Detail,
    ) -> Document {
        let mut document = Document::new(detail, &self.options.outside);
        let states = counted(self.result.nfa.len(), "state");
        let lead = format!("The minimal DFA has {states}");
        document.verdict(Tone::Plain, lead, format!(", by {}.", algorithm.name()));
        if let Some(sentence) = self.already_minimal() {
            document.say(sentence);
        }
        steps::describe(&mut document, &self.input, explanation, &self.result);
        document.heading("Result");
        document.push(Block::Code(match &self.written {
            Some(written) => written.to_string(),
            None => yaml_text(&self.result),
        }));
        document
    }
}
