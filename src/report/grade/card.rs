//! One answer as a card: what the student is told, beside the student's own drawing.

use itertools::Itertools;

use crate::automata::{Automaton, Names, StateId};
use crate::base::Limits;
use crate::base::text::{clip, quoted};
use crate::grade::{Answer, Problem};
use crate::report::cards::Card;
use crate::report::document::{Cell, Figure};
use crate::report::prose::{Backticks, texts_of};

const LONGEST_WORD: usize = 60;
const MOST_NAMED_STATES: usize = 6;

/// `name` is the problem's or the student's, whichever sets it apart from the cards around it.
pub(super) fn card(name: Cell, problem: &Problem, answer: &Answer) -> Card {
    let mistakes = answer.mistakes.iter();
    let symbols = mistakes.flat_map(|mistake| mistake.alphabet.labels());
    let texts = symbols
        .chain(problem.alphabet().labels())
        .map(str::to_owned)
        .chain(answer.automaton.iter().flat_map(texts_of));
    Card {
        head: vec![
            name,
            Cell::toned(answer.status.name(), answer.status.tone()),
            format!("{}/{}", answer.score, problem.points).into(),
        ],
        lines: answer.feedback().to_vec(),
        backticks: Backticks::beside(texts),
        ..Card::default()
    }
}

/// The answer's automaton, with the path of its first mistake and the states that the hint blames.
pub(super) fn figure(answer: &Answer) -> Option<Figure> {
    let automaton = answer.automaton.as_ref()?;
    let mut figure = Figure::new("", automaton);
    let Ok(picture) = &mut figure.picture else {
        return Some(figure);
    };

    let mut legend = Vec::new();
    if matches!(automaton.names, Names::Invented) {
        legend.push("Drawn as a DFA.".to_owned());
    }
    if let Some(mistake) = answer.mistakes.first()
        && let Ok(run) = automaton.run(&mistake.word, &Limits::default().budget())
    {
        picture.mark(&run, &mistake.word);
        let word = mistake.alphabet.show(&mistake.word);
        legend.push(format!(
            "Orange: the path of {}.",
            clip(&word, LONGEST_WORD)
        ));
    }
    let blamed = blamed(answer, automaton);
    for &state in &blamed {
        picture.blame(state);
    }
    if !blamed.is_empty() {
        let name = |&state: &StateId| quoted(&automaton.names.get(state));
        let mut names = blamed.iter().take(MOST_NAMED_STATES).map(name).join(", ");
        if blamed.len() > MOST_NAMED_STATES {
            names += ", …";
        }
        legend.push(format!("Shaded: {names}, which the hint is about."));
    }
    figure.caption = legend.join(" ");
    Some(figure)
}

fn blamed(answer: &Answer, drawn: &Automaton) -> Vec<StateId> {
    // A DFA that was made for the drawing has other states than the answer.
    if matches!(drawn.names, Names::Invented) {
        return Vec::new();
    }
    let first = answer.diagnosis.iter().take(1);
    let states = first.flat_map(|diagnosis| diagnosis.blamed.iter().copied());
    let is_drawn = |&state: &StateId| (state as usize) < drawn.nfa.len();
    states.filter(is_drawn).unique().collect()
}
