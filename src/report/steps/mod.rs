//! The steps of each minimization algorithm, as a student would write them down.

mod blocks;
mod slides;
#[cfg(test)]
mod tests;

use std::ops::RangeBounds;

use itertools::Itertools;

use super::document::{Block, Cell, Document, Figure, Grid, Tone};
use crate::automata::{Automaton, Dfa, EPSILON, Names, Nfa, StateId, Symbol};
use crate::draw::SharedLayout;
use crate::minimize::{Explanation, Round, Splitter, Stage, Steps, Table};
pub(super) use slides::{MOST_STATES, fits_on_slides, slides};

/// Adds how `input` became `result`, which is the canonical DFA as it will be written.
pub(super) fn describe(
    document: &mut Document,
    input: &Automaton,
    explanation: &Explanation,
    result: &Automaton,
) {
    let merged = merged_blocks(explanation, result);
    let mut explainer = Explainer {
        document,
        input,
        explanation,
        layout: SharedLayout::default(),
    };
    let mut figures = explainer.before_and_after(&merged, result);
    if explanation.subsets.is_some() {
        figures.insert(0, Figure::new("The NFA", input));
    }
    explainer.document.push(Block::Figures(figures));
    explainer.preparation();
    match &explanation.steps {
        Steps::Table(table) => {
            explainer.table(table);
            let reasons = explainer.reasons_for_marks(table, ..);
            explainer.document.heading("Why each pair is marked");
            explainer.document.push(Block::List(reasons));
        }
        Steps::Moore(rounds) => explainer.moore(rounds),
        Steps::Hopcroft { initial, splitters } => explainer.hopcroft(initial, splitters),
        Steps::Brzozowski(stages) => explainer.brzozowski(stages, Drawn::NoStage),
    }
    explainer.merges(&merged, result);
}

/// The names of the states that Brzozowski's stage `at` starts from.
pub(super) fn stage_names(explanation: &Explanation, at: usize) -> &Names {
    if at == 0 {
        &explanation.names
    } else {
        &Names::Numbered
    }
}

/// A block of equivalent states.
struct MergedBlock {
    states: Vec<StateId>,
    /// The state of the result that they become, unless they are unreachable or trimmed.
    image: Option<StateId>,
}

fn merged_blocks(explanation: &Explanation, result: &Automaton) -> Vec<MergedBlock> {
    let (order, words) = explanation.dfa.breadth_first();
    let result = result.nfa.as_dfa();
    // A word that leads to a block leads, in the result, to its image.
    let image = |states: &[StateId]| {
        let result = result.as_ref()?;
        let at = order.iter().position(|state| states.contains(state))?;
        let image = result.walk(result.start(), &words.word(at));
        ((image as usize) < result.len()).then_some(image)
    };
    let blocks = explanation.blocks.blocks().into_iter();
    blocks
        .map(|states| MergedBlock {
            image: image(&states),
            states,
        })
        .collect()
}

/// → for a start, and * for an accepting state.
fn marks(nfa: &Nfa, state: StateId) -> Cell {
    let mut marks = String::new();
    if nfa.starts().contains(&state) {
        marks.push('→');
    }
    if nfa.is_accepting(state) {
        marks.push('*');
    }
    marks.into()
}

/// Which of Brzozowski's automata are drawn.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Drawn {
    EachStage,
    NoStage,
}

struct Explainer<'a> {
    document: &'a mut Document,
    input: &'a Automaton,
    explanation: &'a Explanation,
    /// Of the DFA that the algorithm ran on.
    layout: SharedLayout,
}

impl Explainer<'_> {
    fn sets(&self, sets: &[Vec<StateId>]) -> String {
        sets.iter()
            .map(|set| self.explanation.names.set(set))
            .join(" ")
    }

    fn figure(&self, caption: &str, nfa: &Nfa, names: &Names) -> Figure {
        let automaton = Automaton {
            alphabet: self.input.alphabet.clone(),
            nfa: nfa.clone(),
            names: names.clone(),
            positions: Default::default(),
        };
        Figure::new(caption, &automaton)
    }

    /// The DFA that the algorithm ran on.
    fn figure_of_dfa(&self, caption: &str) -> Figure {
        let Explanation { dfa, names, .. } = self.explanation;
        let mut figure = self.figure(caption, dfa, names);
        if let Ok(picture) = &mut figure.picture {
            picture.share_layout(&self.layout);
        }
        figure
    }

    fn draw(&mut self, caption: &str, nfa: &Nfa, names: &Names) {
        let figure = self.figure(caption, nfa, names);
        self.document.push(Block::Figures(vec![figure]));
    }

    fn before_and_after(&self, merged: &[MergedBlock], result: &Automaton) -> Vec<Figure> {
        let mut before = self.figure_of_dfa("The DFA; equivalent states share a colour");
        let mut after = Figure::new("The minimal DFA", result);
        for (group, block) in merged.iter().enumerate() {
            if let Ok(picture) = &mut before.picture {
                for &state in &block.states {
                    picture.colour(state, group);
                }
            }
            if let (Ok(picture), Some(image)) = (&mut after.picture, block.image) {
                picture.colour(image, group);
            }
        }
        vec![before, after]
    }

    /// A DFA whose states stand for sets of the states that `members` names.
    fn subset_table(
        &mut self,
        dfa: &Dfa,
        names: &Names,
        subsets: &[Vec<StateId>],
        members: &Names,
    ) {
        let symbols = 0..dfa.symbols() as Symbol;
        let mut grid = Grid::new(&["", "state", "subset"]);
        for symbol in symbols.clone() {
            grid.head.push(self.input.label(symbol).to_owned());
        }
        for (state, subset) in dfa.states().zip(subsets) {
            let mut row = vec![
                marks(dfa, state),
                names.get(state).into(),
                members.set(subset).into(),
            ];
            for symbol in symbols.clone() {
                row.push(match dfa.moves_on(state, symbol).first() {
                    Some(step) => names.get(step.target).into(),
                    None => "∅".into(),
                });
            }
            grid.rows.push(row);
        }
        self.document.push(Block::List(grid));
    }

    /// The NFA that was built for a regex, whose states the user has not seen.
    fn nfa_table(&mut self) {
        let Automaton { nfa, names, .. } = self.input;
        let mut labels = (0..nfa.symbols() as Symbol).collect_vec();
        if nfa.has_epsilon_moves() {
            labels.push(EPSILON);
        }
        let mut grid = Grid::new(&["", "state"]);
        for &label in &labels {
            grid.head.push(self.input.label(label).to_owned());
        }
        for state in nfa.states() {
            let mut row = vec![marks(nfa, state), names.get(state).into()];
            for &label in &labels {
                let targets = nfa.moves_on(state, label).iter().map(|step| step.target);
                row.push(names.set(&targets.collect_vec()).into());
            }
            grid.rows.push(row);
        }
        self.document
            .heading("An NFA for the input (→ starts, * accepts)");
        self.document.push(Block::List(grid));
    }

    /// What it took to get a complete DFA for the algorithm to run on.
    fn preparation(&mut self) {
        let Explanation {
            dfa,
            names,
            subsets,
            unreachable,
            added_dead,
            ..
        } = self.explanation;
        if !unreachable.is_empty() {
            let own_states = dfa.len() - usize::from(*added_dead);
            let is_kept = subsets.is_none() && own_states == self.input.nfa.len();
            let fate = if is_kept {
                "but kept"
            } else {
                "and so removed"
            };
            let states = self.input.names.set(unreachable);
            self.document.say(format!("Unreachable, {fate}: {states}."));
        }
        if let Some(subsets) = subsets {
            if matches!(self.input.names, Names::Invented) {
                self.nfa_table();
            }
            self.document
                .heading("Subset construction (→ starts, * accepts)");
            self.subset_table(dfa, names, subsets, &self.input.names);
        } else if *added_dead {
            let dead = names.get(dfa.len() as StateId - 1);
            self.document.say(format!(
                "Added the state {dead} as the target of every missing transition."
            ));
        }
    }

    fn separator(&self, table: &Table, p: StateId, q: StateId) -> Cell {
        match table.word(p, q) {
            Some(word) => self.input.alphabet.show(&word).into(),
            None => Cell::toned("≡", Tone::Yes),
        }
    }

    fn table(&mut self, table: &Table) {
        let Explanation { dfa, names, .. } = self.explanation;
        let mut grid = Grid::new(&[""]);
        for q in dfa.states().skip(1) {
            grid.head.push(names.get(q - 1).into_owned());
            let mut row = vec![names.get(q).into()];
            row.extend((0..q).map(|p| self.separator(table, p, q)));
            grid.rows.push(row);
        }
        self.document
            .heading("The table: the shortest word that separates each pair, or ≡ if none does");
        self.document.push(Block::List(grid));
    }

    fn reasons_for_marks(&self, table: &Table, rounds: impl RangeBounds<u32>) -> Grid {
        let Explanation { dfa, names, .. } = self.explanation;
        let mut marked = Vec::new();
        for [p, q] in dfa.states().array_combinations() {
            if let Some((round, symbol)) = table.mark(p, q)
                && rounds.contains(&round)
            {
                marked.push((round, symbol, p, q));
            }
        }
        marked.sort_by_key(|&(round, ..)| round);

        let mut grid = Grid::new(&["round", "pair", "word", "because"]);
        for (round, symbol, p, q) in marked {
            let reason = if round == 0 {
                let (yes, no) = if dfa.is_accepting(p) { (p, q) } else { (q, p) };
                format!("{} accepts and {} does not", names.get(yes), names.get(no))
            } else {
                let label = self.input.label(symbol);
                let [p_next, q_next] = [p, q].map(|state| names.get(dfa.step(state, symbol)));
                let earlier = round - 1;
                format!("on {label} they go to {p_next} and {q_next}, marked in round {earlier}")
            };
            grid.rows.push(vec![
                round.to_string().into(),
                format!("{}, {}", names.get(p), names.get(q)).into(),
                self.separator(table, p, q),
                reason.into(),
            ]);
        }
        grid
    }

    fn moore(&mut self, rounds: &[Round]) {
        let mut grid = Grid::new(&["round", "partition", "because"]);
        for (at, round) in rounds.iter().enumerate() {
            let mut reasons = Vec::new();
            for (block, symbols) in &round.splits {
                let block = self.explanation.names.set(block);
                let mut labels = symbols.iter().map(|&symbol| self.input.label(symbol));
                reasons.push(format!("{block} splits on {}", labels.join(" and ")));
            }
            if reasons.is_empty() {
                reasons.push("accepting or not".to_owned());
            }
            grid.rows.push(vec![
                at.to_string().into(),
                self.sets(&round.blocks).into(),
                reasons.join("; ").into(),
            ]);
        }
        self.document.heading("The partition after each round");
        self.document.push(Block::List(grid));
        let next = rounds.len();
        self.document.say(format!(
            "Round {next} splits nothing, so the partition is stable."
        ));
    }

    fn hopcroft(&mut self, initial: &[Vec<StateId>], splitters: &[Splitter]) {
        let names = &self.explanation.names;
        let mut grid = Grid::new(&["splitter", "on", "splits"]);
        for splitter in splitters {
            let mut effects = Vec::new();
            for [into, rest] in &splitter.splits {
                effects.push(format!("{} from {}", names.set(into), names.set(rest)));
            }
            if effects.is_empty() {
                effects.push("nothing".to_owned());
            }
            grid.rows.push(vec![
                names.set(&splitter.states).into(),
                self.input.label(splitter.symbol).into(),
                effects.join("; ").into(),
            ]);
        }
        let initial = self.sets(initial);
        self.document.heading("The splitters");
        self.document.say(format!(
            "Start from {initial}, by whether a state accepts. A splitter and a symbol split a \
             block into the states that go into the splitter and the rest. The smaller half \
             becomes a splitter too."
        ));
        self.document.push(Block::List(grid));
    }

    fn brzozowski(&mut self, stages: &[Stage], drawn: Drawn) {
        for (at, stage) in stages.iter().enumerate() {
            let names = stage_names(self.explanation, at);
            let again = if at == 0 { "" } else { " again" };
            let starts = names.set(stage.reversed.starts());
            let accepting = names.set(&stage.reversed.accepting_states().collect_vec());
            self.document
                .heading(format!("{}. Reverse{again}", 2 * at + 1));
            if drawn == Drawn::EachStage {
                self.draw("The reversed automaton", &stage.reversed, names);
            }
            self.document.say(format!(
                "With every arrow turned around, it starts in {starts} and accepts in {accepting}."
            ));
            let number = 2 * at + 2;
            self.document.heading(format!(
                "{number}. Determinize{again} (→ starts, * accepts)"
            ));
            let dfa = &stage.dfa;
            if drawn == Drawn::EachStage {
                self.draw("The DFA of its subsets", dfa, &Names::Numbered);
            }
            self.subset_table(dfa, &Names::Numbered, &stage.subsets, names);
        }
    }

    fn merges(&mut self, merged: &[MergedBlock], result: &Automaton) {
        if merged.iter().any(|block| block.states.len() > 1) {
            self.document.heading("Equivalent states merge");
        } else {
            self.document
                .heading("No two states are equivalent, so none merge");
        }
        let mut grid = Grid::new(&["states", "become"]);
        for (group, block) in merged.iter().enumerate() {
            let states = Cell::in_group(self.explanation.names.set(&block.states), group);
            let image = match block.image {
                Some(state) => result.names.get(state).into(),
                None => "left out".into(),
            };
            grid.rows.push(vec![states, image]);
        }
        self.document.push(Block::List(grid));
    }
}
