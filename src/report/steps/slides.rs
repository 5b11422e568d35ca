//! The steps for a lecture: each has a heading, and the automaton as it then stands.

use itertools::Itertools;

use super::blocks::Blocks;
use super::{Drawn, Explainer, marks, merged_blocks};
use crate::automata::{Automaton, StateId, Symbol};
use crate::base::text::counted;
use crate::draw::{self, SharedLayout};
use crate::formats::yaml_text;
use crate::minimize::{Explanation, Round, Splitter, Steps, Table};
use crate::report::document::{Block, Cell, Document, Figure, Grid, Tone};

/// There are about as many slides as states, each with a drawing, and no room could read a larger one.
pub(in crate::report) const MOST_STATES: usize = 32;

pub(in crate::report) fn fits_on_slides(explanation: &Explanation) -> bool {
    let stages = match &explanation.steps {
        Steps::Brzozowski(stages) => &stages[..],
        _ => &[],
    };
    let mut built = stages.iter().map(|stage| stage.dfa.len());
    explanation.dfa.len() <= MOST_STATES && built.all(|states| states <= MOST_STATES)
}

/// Adds how `input` became `result`. Every heading begins a slide.
pub(in crate::report) fn slides(
    document: &mut Document,
    input: &Automaton,
    explanation: &Explanation,
    result: &Automaton,
) {
    let mut explainer = Explainer {
        document,
        input,
        explanation,
        layout: SharedLayout::default(),
    };
    explainer.opening_slides();
    let blocks = match &explanation.steps {
        Steps::Table(table) => explainer.table_slides(table),
        Steps::Moore(rounds) => explainer.moore_slides(rounds),
        Steps::Hopcroft { splitters, .. } => explainer.hopcroft_slides(splitters),
        Steps::Brzozowski(stages) => {
            explainer.brzozowski(stages, Drawn::EachStage);
            Blocks::of(&explanation.dfa)
        }
    };
    let mut merged = merged_blocks(explanation, result);
    // In this order they keep the colours of the last slide.
    merged.sort_by_key(|block| blocks.number_of(block.states[0]));
    let figures = explainer.before_and_after(&merged, result);
    explainer.merges(&merged, result);
    document.push(Block::Figures(figures));

    document.heading("Result");
    document.push(Block::Figures(vec![Figure::new("The minimal DFA", result)]));
    document.push(Block::Code(yaml_text(result)));
}

impl Explainer<'_> {
    /// The input, and what it takes to make a complete DFA of it.
    fn opening_slides(&mut self) {
        let Explanation {
            dfa,
            names,
            subsets,
            unreachable,
            added_dead,
            ..
        } = self.explanation;
        let input = self.input;
        let states = counted(input.nfa.len(), "state");
        self.document.heading("The automaton");
        if let Some(subsets) = subsets {
            self.draw("The NFA", &input.nfa, &input.names);
            self.document.say(format!(
                "This NFA has {states}. The algorithm needs a DFA, so that is built first."
            ));
            self.document
                .heading("Subset construction (→ starts, * accepts)");
            self.draw_dfa("The DFA");
            self.subset_table(dfa, names, subsets, &input.names);
            return;
        }
        self.draw("The DFA", &input.nfa, &input.names);
        self.document.say(format!(
            "This DFA has {states}. Two states are equivalent if the same words lead from each \
             to acceptance. The minimal DFA has no two such states."
        ));
        if *added_dead || !unreachable.is_empty() {
            self.document.heading("Preparing the DFA");
            self.draw_dfa("The DFA that the algorithm runs on");
            self.preparation();
        }
    }

    fn by_acceptance(&self) -> Blocks {
        let dfa = &self.explanation.dfa;
        let mut blocks = Blocks::of(dfa);
        blocks.separate(&dfa.accepting_states().collect_vec());
        blocks
    }

    fn draw_dfa(&mut self, caption: &str) {
        let figure = self.figure_of_dfa(caption);
        self.document.push(Block::Figures(vec![figure]));
    }

    fn draw_blocks(&mut self, blocks: &Blocks) {
        let caption = if (0..blocks.all().len()).map(draw::fill).all_unique() {
            "Each colour is a block: states that are not told apart so far"
        } else {
            "States that are not told apart so far share a colour, but the colours repeat"
        };
        let mut figure = self.figure_of_dfa(caption);
        if let Ok(picture) = &mut figure.picture {
            for state in self.explanation.dfa.states() {
                picture.colour(state, blocks.number_of(state));
            }
        }
        self.document.push(Block::Figures(vec![figure]));
    }

    /// The drawing and the transitions in the blocks' colours, from which the next split can be read.
    fn show_blocks(&mut self, blocks: &Blocks) {
        let Explanation { dfa, names, .. } = self.explanation;
        let cell = |state: StateId| Cell::in_group(names.get(state), blocks.number_of(state));
        let symbols = 0..dfa.symbols() as Symbol;
        let mut grid = Grid::new(&["", "state"]);
        for symbol in symbols.clone() {
            grid.head.push(format!("on {}", self.input.label(symbol)));
        }
        let in_order = blocks.all().iter().cloned().sorted().collect_vec();
        for &state in in_order.iter().flatten() {
            let mut row = vec![marks(dfa, state), cell(state)];
            row.extend(symbols.clone().map(|symbol| cell(dfa.step(state, symbol))));
            grid.rows.push(row);
        }
        self.document
            .say(format!("The blocks: {}", self.sets(&in_order)));
        self.document.push(Block::Table(grid));
        self.draw_blocks(blocks);
    }

    fn moore_slides(&mut self, rounds: &[Round]) -> Blocks {
        let mut blocks = self.by_acceptance();
        self.document.heading("Round 0: accepting or not");
        self.show_blocks(&blocks);
        for (at, round) in rounds.iter().enumerate().skip(1) {
            self.document.heading(format!("Round {at}"));
            for (block, symbols) in &round.splits {
                let block = self.explanation.names.set(block);
                let mut labels = symbols.iter().map(|&symbol| self.input.label(symbol));
                self.document.say(format!(
                    "{block} splits, as on {} its states went into different blocks.",
                    labels.join(" and on ")
                ));
            }
            for block in &round.blocks {
                blocks.separate(block);
            }
            self.show_blocks(&blocks);
        }
        self.document
            .heading(format!("Round {} splits nothing", rounds.len()));
        self.document
            .say("On each symbol, the states of a block all go into one block.");
        self.show_blocks(&blocks);
        blocks
    }

    /// A splitter that splits nothing gets no slide, but a word on the next.
    fn hopcroft_slides(&mut self, splitters: &[Splitter]) -> Blocks {
        let names = &self.explanation.names;
        let mut blocks = self.by_acceptance();
        self.document.heading("Accepting or not");
        self.document.say(
            "A splitter and a symbol split a block into the states that go into the splitter and \
             the rest. The smaller half becomes a splitter too.",
        );
        self.show_blocks(&blocks);

        let mut idle = Vec::new();
        for splitter in splitters {
            let states = names.set(&splitter.states);
            let label = self.input.label(splitter.symbol);
            if splitter.splits.is_empty() {
                idle.push(format!("{states} on {label}"));
                continue;
            }
            self.document
                .heading(format!("The splitter {states} on {label}"));
            for [into, rest] in &splitter.splits {
                blocks.separate(into);
                let [into, rest] = [into, rest].map(|half| names.set(half));
                self.document.say(format!(
                    "On {label}, {into} goes into {states} and {rest} does not, so they part."
                ));
            }
            self.mention_idle(&mut idle);
            self.show_blocks(&blocks);
        }
        self.document.heading("No splitter is left");
        self.mention_idle(&mut idle);
        self.show_blocks(&blocks);
        blocks
    }

    fn mention_idle(&mut self, idle: &mut Vec<String>) {
        if !idle.is_empty() {
            let tried = idle.drain(..).join("; ");
            self.document
                .say(format!("Tried before this, with no split: {tried}."));
        }
    }

    fn table_slides(&mut self, table: &Table) -> Blocks {
        let dfa = &self.explanation.dfa;
        let mut blocks = Blocks::of(dfa);
        let mut round = 0;
        loop {
            let reasons = self.reasons_for_marks(table, round..=round);
            if reasons.rows.is_empty() {
                break;
            }
            for p in dfa.states() {
                let is_unmarked = |&q: &StateId| p == q || !is_marked_by(round, table, p, q);
                blocks.separate(&dfa.states().filter(is_unmarked).collect_vec());
            }
            self.document.heading(format!("Round {round}"));
            self.document.say(if round == 0 {
                "Mark with ε each pair of which just one state accepts."
            } else {
                "Mark each pair that a symbol leads to a marked pair, with a word that separates it."
            });
            self.triangle(table, round);
            // In round 0 every pair has the same reason.
            if round > 0 {
                self.document.push(Block::Table(reasons));
            }
            self.draw_blocks(&blocks);
            round += 1;
        }
        self.document
            .heading(format!("Round {round} marks nothing"));
        self.document
            .say("No word separates a pair that is still unmarked (≡).");
        self.triangle(table, round);
        self.draw_blocks(&blocks);
        blocks
    }

    /// The table after `round`, whose own marks stand out. If it made none, the table is complete.
    fn triangle(&mut self, table: &Table, round: u32) {
        let Explanation { dfa, names, .. } = self.explanation;
        let round_of = |p, q| table.mark(p, q).map(|(round, _)| round);
        let mut pairs = dfa.states().array_combinations();
        let is_complete = pairs.all(|[p, q]| round_of(p, q) != Some(round));
        let cell = |p, q| match round_of(p, q) {
            Some(marked) if marked == round => {
                Cell::toned(self.separator(table, p, q).text, Tone::Open)
            }
            Some(marked) if marked < round => self.separator(table, p, q),
            None if is_complete => self.separator(table, p, q),
            _ => Cell::default(),
        };
        let mut grid = Grid::new(&[""]);
        for q in dfa.states().skip(1) {
            grid.head.push(names.get(q - 1).into_owned());
            let mut row = vec![names.get(q).into()];
            row.extend((0..q).map(|p| cell(p, q)));
            grid.rows.push(row);
        }
        self.document.push(Block::Table(grid));
    }
}

fn is_marked_by(round: u32, table: &Table, p: StateId, q: StateId) -> bool {
    table.mark(p, q).is_some_and(|(marked, _)| marked <= round)
}
