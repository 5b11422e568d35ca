//! Whether two languages are equivalent, or one is included in the other, for people.

use std::sync::OnceLock;

use super::Report;
use super::document::{Block, Cell, Detail, Document, Figure, Tone};
use super::prose::{Backticks, texts_of};
use crate::automata::{Automaton, Nfa, Path, StateId, Word};
use crate::base::text::{clip_source, counted};
use crate::base::{Budget, Warning};
use crate::compare::{Difference, Side};
use crate::diagnose::Diagnosis;
use crate::formats::Options;
use crate::minimize::canonical;
use crate::operand::{Form, Operand};
use crate::proof::Grounds;
use crate::questions::{Compared, Decision, Question, Settled, Unseen};

/// An automaton whose minimal DFA takes more states than this to find is not drawn.
const MOST_STATES_TO_DRAW: usize = 10_000;

/// A [`Comparison`](crate::Comparison) with all that explains it: the witness's path through each
/// automaton, and the sizes of the minimal DFAs.
#[derive(Debug)]
pub struct ComparisonReport {
    pub(crate) question: Question,
    pub(crate) operands: [Operand; 2],
    pub(crate) settled: [Settled; 2],
    pub(crate) compared: Compared,
    /// Kept, since each rendering needs it.
    pub(crate) diagnosis: OnceLock<Vec<Diagnosis>>,
    pub(crate) options: Options,
    pub(crate) warnings: Vec<Warning>,
}

impl Report for ComparisonReport {
    fn summary(&self, detail: Detail) -> Document {
        let mut document = Document::new(detail, &self.options.outside);
        match &self.compared.outcome {
            Decision::Holds => self.holds(&mut document),
            Decision::Fails(difference) => self.fails(difference, &mut document),
            Decision::FailsUnseen(how, length) => self.fails_unseen(how, *length, &mut document),
            Decision::Undecided(length) => self.undecided(*length, &mut document),
        }
        document
    }

    fn page(&self, detail: Detail) -> Document {
        let budget = self.options.budget();
        let mut figures = Vec::new();
        for (operand, settled) in self.operands.iter().zip(&self.settled) {
            figures.extend(self.figure(operand, settled, &budget));
        }
        let blamed = self.mark_blamed(&mut figures);
        let mut document = self.summary(detail);
        let drawn = self.operands.iter().filter_map(Operand::drawn);
        let names = self.operands.iter().map(|operand| operand.name.clone());
        let symbols = self.compared.alphabet.labels().map(str::to_owned);
        document.backticks =
            Backticks::beside(drawn.flat_map(texts_of).chain(names).chain(symbols));
        if figures.iter().any(|figure| figure.picture.is_ok()) {
            self.say_colours(&blamed, &mut document);
        }
        document.push(Block::Figures(figures));
        document
    }

    fn warnings(&self) -> &[Warning] {
        &self.warnings
    }
}

/// The words in which a witness is shown.
struct Terms {
    word: &'static str,
    only_in_first: &'static str,
    accepts: &'static str,
    rejects: &'static str,
}

fn name(operand: &Operand) -> String {
    clip_source(&operand.name, 60).into_owned()
}

fn among_shorter(length: u64) -> String {
    format!("among the words shorter than {}", symbols(length))
}

/// A length that arithmetic has found, which need not fit a `usize`.
fn symbols(length: u64) -> String {
    let ending = if length == 1 { "" } else { "s" };
    format!("{length} symbol{ending}")
}

fn because(grounds: Grounds) -> &'static str {
    match grounds {
        Grounds::Bounds => {
            "regular bounds on the languages rule out all but finitely many words, and none of \
             those is an exception"
        }
        Grounds::Likeness => {
            "the one description allows all that the other does, part by part, up to names and order"
        }
        Grounds::Product => {
            "the product of the grammar with an automaton for the possible exceptions derives no word"
        }
        Grounds::Rows => {
            "an exception would lie in a row of blocks u₁* … uₖ*, and Presburger arithmetic shows \
             that no exponents give one"
        }
        Grounds::Counts => {
            "only the counts of letters matter, and Presburger arithmetic shows that no counts give \
             an exception"
        }
        Grounds::Parikh => {
            "only the counts of letters matter to one language, and the counts that the other \
             allows (its Parikh image) give no exception"
        }
    }
}

impl ComparisonReport {
    pub(super) fn is_inclusion(&self) -> bool {
        self.question == Question::Included
    }

    /// Programmers speak of strings and matches, and have no use for the size of a DFA.
    fn is_for_programmer(&self) -> bool {
        let mut operands = self.operands.iter();
        operands.all(|operand| operand.form == Form::Pattern)
    }

    fn terms(&self) -> Terms {
        if self.is_for_programmer() {
            Terms {
                word: "string",
                only_in_first: "that matches the first and not the second",
                accepts: "matches it",
                rejects: "does not match it",
            }
        } else {
            Terms {
                word: "word",
                only_in_first: "of the first that is not in the second",
                accepts: "accepts it",
                rejects: "rejects it",
            }
        }
    }

    fn holds(&self, document: &mut Document) {
        let [left, right] = self.operands.each_ref().map(name);
        if self.is_for_programmer() {
            if self.is_inclusion() {
                let rest = format!(": every string that matches {left} matches {right}.");
                document.verdict(Tone::Yes, "Included", rest);
            } else {
                let rest = format!(": {left} and {right} match the same strings.");
                document.verdict(Tone::Yes, "Equivalent", rest);
            }
            return;
        }
        if self.is_inclusion() {
            let rest = format!(": every word of {left} is in {right}.");
            document.verdict(Tone::Yes, "Included", rest);
            self.say_grounds(document);
            return;
        }
        let rest = format!(": {left} and {right} accept the same language.");
        document.verdict(Tone::Yes, "Equivalent", rest);
        if let Some([states, _]) = self.compared.minimal_states {
            document.say(format!("Its minimal DFA has {}.", counted(states, "state")));
        }
        self.say_grounds(document);
    }

    fn say_grounds(&self, document: &mut Document) {
        let first_within = "The first is within the second";
        match self.compared.grounds[..] {
            [only] => document.say(format!("That is because {}.", because(only))),
            [forth, back] if forth == back => {
                document.say(format!(
                    "Each is within the other, because {}.",
                    because(forth)
                ));
            }
            [forth, back] => {
                document.say(format!("{first_within}, because {}.", because(forth)));
                document.say(format!("The converse holds because {}.", because(back)));
            }
            _ => {}
        }
    }

    fn fails(&self, Difference { word, accepted_by }: &Difference, document: &mut Document) {
        let mut shown = document.word(&self.compared.alphabet, word);
        let terms = self.terms();
        let noun = terms.word;
        if word.is_empty() {
            shown += &format!(" (the empty {noun})");
        }
        if self.is_inclusion() {
            let rest = format!(": {shown} is the shortest {noun} {}.", terms.only_in_first);
            document.verdict(Tone::No, "Not included", rest);
        } else {
            let rest = format!(": {shown} is the shortest {noun} on which they disagree.");
            document.verdict(Tone::No, "Different", rest);
        }

        let mut lines = Vec::new();
        for (operand, side) in self.operands.iter().zip([Side::Left, Side::Right]) {
            let answer = if side == *accepted_by {
                Cell::toned(terms.accepts, Tone::Yes)
            } else {
                Cell::toned(terms.rejects, Tone::No)
            };
            let path = self.path(operand, word, document).unwrap_or_default();
            lines.push(vec![name(operand).into(), answer, path.into()]);
        }
        document.lines(lines);
        if let Some([left, right]) = self.compared.minimal_states
            && !self.is_for_programmer()
        {
            let right = counted(right, "state");
            document.say(format!("Their minimal DFAs have {left} and {right}."));
        }
        if let Some(first) = self.diagnosis().first() {
            let hint = &first.sentence;
            document.say(format!("Hint for the first, to match the second: {hint}"));
        }
    }

    fn path(&self, operand: &Operand, word: &Word, document: &Document) -> Option<String> {
        let drawn = operand.drawn()?;
        let path = Path::find(&drawn.nfa, word, &self.options.budget()).ok()??;
        let steps = path.show(drawn, document.path_room());
        Some(format!("{}: {steps}", path.title(&drawn.nfa)))
    }

    /// The name of the language on `side`, and then that of the other.
    fn names_from(&self, side: Side) -> [String; 2] {
        let [left, right] = self.operands.each_ref().map(name);
        match side {
            Side::Left => [left, right],
            Side::Right => [right, left],
        }
    }

    fn fails_unseen(&self, how: &Unseen, length: u64, document: &mut Document) {
        let rest = match how {
            Unseen::Nonregular(side) => {
                let [nonregular, regular] = self.names_from(*side);
                format!(": {regular} is regular, and {nonregular} is proved not to be.")
            }
            Unseen::OfLength(side, length) => {
                let [has, lacks] = self.names_from(*side);
                let symbols = symbols(*length);
                format!(": by arithmetic, {has} has a word of {symbols} that {lacks} lacks.")
            }
            Unseen::NotFirst(Difference { word, accepted_by }) => {
                let [has, lacks] = self.names_from(*accepted_by);
                let shown = document.word(&self.compared.alphabet, word);
                format!(": {shown} is in {has} and not in {lacks}. It may not be the shortest.")
            }
        };
        let (verdict, sought) = if self.is_inclusion() {
            ("Not included", "exception")
        } else {
            ("Different", "difference")
        };
        document.verdict(Tone::No, verdict, rest);
        document.say(format!("There is no {sought} {}.", among_shorter(length)));
    }

    fn undecided(&self, length: u64, document: &mut Document) {
        let sought = if self.is_inclusion() {
            "exception"
        } else {
            "difference"
        };
        let rest = format!(": there is no {sought} {}.", among_shorter(length));
        document.verdict(Tone::Open, "Undecided", rest);
        let obstacle = if self.settled.iter().all(Settled::is_regular) {
            "no automaton could be built for one of the languages, though both are regular"
        } else {
            "one of the languages is not proved regular"
        };
        document.say(format!("Longer words were not searched, and {obstacle}."));
    }

    fn say_colours(&self, blamed: &[StateId], document: &mut Document) {
        if !matches!(self.compared.outcome, Decision::Fails(_)) {
            return;
        }
        let noun = self.terms().word;
        let mut sentence = format!("Orange marks the states and arrows that the {noun} passes");
        if !blamed.is_empty() {
            sentence += ", and yellow the states that the hint is about";
        }
        document.say(sentence + ".");
    }

    /// Shades the states that the hint is about, and returns them. If the first operand is drawn,
    /// it has the first figure.
    fn mark_blamed(&self, figures: &mut [Figure]) -> Vec<StateId> {
        if self.operands[0].drawn().is_some()
            && let Some(Ok(picture)) = figures.first_mut().map(|figure| &mut figure.picture)
            && let Some(first) = self.diagnosis().first()
        {
            for &state in &first.blamed {
                picture.blame(state);
            }
            return first.blamed.clone();
        }
        Vec::new()
    }

    /// The operand's automaton, with the witness's path highlighted.
    fn figure(&self, operand: &Operand, settled: &Settled, budget: &Budget) -> Option<Figure> {
        let Settled::Regular(own) = settled else {
            return None;
        };
        let mut caption = name(operand);
        let automaton = match operand.drawn() {
            Some(drawn) => drawn.clone(),
            None => {
                caption += ", as its minimal DFA";
                let attempt = budget.attempt(MOST_STATES_TO_DRAW, u64::MAX);
                let minimal = canonical(&own.nfa, &attempt).ok()?;
                if minimal.len().checked_mul(minimal.symbols()) != Some(minimal.move_count()) {
                    caption += " without the dead state";
                }
                Automaton::unnamed(own.alphabet.clone(), Nfa::clone(&minimal))
            }
        };
        let mut figure = Figure::new(caption, &automaton);
        if let Ok(picture) = &mut figure.picture
            && let Decision::Fails(Difference { word, .. }) = &self.compared.outcome
            && let Ok(run) = automaton.run(word, budget)
        {
            picture.mark(&run, word);
        }
        Some(figure)
    }
}
