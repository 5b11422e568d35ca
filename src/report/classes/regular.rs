//! What more is shown of the classes of a language that is proved regular.

use itertools::Itertools;

use super::compact;
use crate::automata::{Names, StateId};
use crate::questions::{Analysis, Regular};
use crate::report::document::{Block, Cell, Document, Figure, Grid};

/// The classes whose pairs a brief table of separators shows.
const BRIEF_SEPARATED: usize = 12;

pub(super) fn describe(document: &mut Document, analysis: &Analysis, regular: &Regular) {
    let listed = analysis.classes.list.iter();
    let words = listed.map(|class| analysis.alphabet.show(&class.representative));
    let describer = Describer {
        analysis,
        regular,
        words: words.collect(),
    };
    describer.each_class(document);
    describer.minimal_dfa(document);
    describer.own_states(document);
    describer.separators(document);
}

struct Describer<'a> {
    analysis: &'a Analysis,
    regular: &'a Regular,
    /// The shortest word of each class, which serves as its name.
    words: Vec<String>,
}

fn regex(regex: &Option<String>) -> Cell {
    regex.as_deref().unwrap_or("(long)").into()
}

impl Describer<'_> {
    fn name(&self, class: usize) -> Cell {
        Cell::in_group(&self.words[class], class)
    }

    fn each_class(&self, document: &mut Document) {
        let Regular {
            descriptions,
            names,
            ..
        } = self.regular;
        let has_regexes = descriptions
            .iter()
            .any(|class| class.regex.is_some() || class.quotient.is_some());
        let has_states = descriptions.iter().any(|class| !class.states.is_empty());

        let mut head = vec!["class", "accepts"];
        if has_regexes {
            head.extend(["its words", "what may follow (u⁻¹L)"]);
        }
        if has_states {
            head.push("states");
        }
        let mut grid = Grid::new(&head);
        for (at, class) in descriptions.iter().enumerate() {
            let mut row = vec![
                self.name(at),
                Cell::tick(self.analysis.classes.list[at].accepting),
            ];
            if has_regexes {
                row.extend([regex(&class.regex), regex(&class.quotient)]);
            }
            if has_states {
                let mut states = class.states.iter().map(|(state, _)| names.get(*state));
                row.push(states.join(", ").into());
            }
            grid.rows.push(row);
        }
        document.heading("Each class, by its shortest word u");
        document.push(Block::List(grid));
    }

    fn minimal_dfa(&self, document: &mut Document) {
        let mut minimal = self.regular.minimal.clone();
        if self.words.len() == minimal.nfa.len() {
            minimal.names = Names::distinct(self.words.clone());
        }
        let mut figure = Figure::new("The minimal DFA: one state for each class", &minimal);
        if let Ok(picture) = &mut figure.picture {
            for class in 0..self.words.len() {
                picture.colour(class as StateId, class);
            }
        }
        document.push(Block::Figures(vec![figure]));
    }

    /// The user's own states, where a class has several and their words are known.
    fn own_states(&self, document: &mut Document) {
        let Regular {
            descriptions,
            names,
            ..
        } = self.regular;
        let is_split = descriptions
            .iter()
            .any(|class| matches!(class.states[..], [(_, Some(_)), _, ..]));
        if !is_split {
            return;
        }
        let mut grid = Grid::new(&["class", "state", "the words that reach it"]);
        for (at, class) in descriptions.iter().enumerate() {
            for (state, words) in &class.states {
                grid.rows
                    .push(vec![self.name(at), names.get(*state).into(), regex(words)]);
            }
        }
        document.heading("The automaton's states split the classes further");
        document.push(Block::List(grid));
    }

    fn separators(&self, document: &mut Document) {
        let separators = &self.regular.separators;
        let separated = separators.last().map_or(0, |([_, last], _)| last + 1);
        let shown = separated.min(document.at_most(BRIEF_SEPARATED));
        if shown <= 1 {
            return;
        }
        if shown == self.regular.minimal.nfa.len() {
            document.heading("A suffix separates each pair, so no smaller DFA exists");
        } else {
            document.heading(format!("A suffix for each pair among the first {shown}"));
        }
        let mut grid = Grid::new(&[""]);
        for later in 1..shown {
            grid.head.push(self.words[later - 1].clone());
            let mut row = vec![self.name(later)];
            for (_, suffix) in separators.iter().filter(|([_, y], _)| *y == later) {
                row.push(compact(suffix, &self.analysis.alphabet).into());
            }
            grid.rows.push(row);
        }
        document.push(Block::Table(grid));
    }
}
