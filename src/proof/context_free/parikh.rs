//! A grammar's words as formulas of Presburger arithmetic, by Parikh's theorem.

use itertools::Itertools;

use super::newton::parikh_image;
use super::product::{Transducer, WritingMove, product};
use super::rule_set::RuleSet;
use crate::automata::{StateId, Symbol};
use crate::base::{Budget, Limited};
use crate::notation::grammar::Grammar;
use crate::presburger::{Formula, Linear, Var};
use crate::proof::row::{Block, Row};

/// Some word of the grammar has each symbol as often as the variable with its number says.
/// Variables from `first_free` on are bound, so that is at least the number of symbols.
pub(in crate::proof) fn counts(
    grammar: &Grammar,
    first_free: Var,
    budget: &Budget,
) -> Limited<Formula> {
    let symbols = grammar.alphabet.len();
    let image = parikh_image(&RuleSet::of(grammar, budget)?, symbols, budget)?;
    let entries = (0..symbols).map(Linear::var).collect_vec();
    Ok(image.has(&entries, first_free))
}

/// The grammar derives the word that `row` spells. Variables from `first_free` on are bound, so
/// the row must have none of them.
pub(in crate::proof) fn derives_row(
    grammar: &Grammar,
    row: &Row,
    first_free: Var,
    budget: &Budget,
) -> Limited<Formula> {
    budget.spend(
        row.size()
            .saturating_add(row.blocks.len().saturating_pow(2)),
    )?;
    // The counts fix the word. So it is derived just if the machine can write those counts on
    // reading some derived word, however many other ways there are to read that word.
    let machine = RepetitionCounter::new(row);
    let written = product(&RuleSet::of(grammar, budget)?, &machine, budget)?;
    let image = parikh_image(&written, machine.counts.len(), budget)?;
    Ok(image.has(&machine.counts, first_free))
}

/// Reads a row with any counts, and writes a block's own symbol for each repetition of it. A block
/// with the count 1 is read just once, and has no symbol.
///
/// A state is a position in the blocks' words, written one after the other. At the start of a word
/// the machine may skip to later blocks.
struct RepetitionCounter {
    /// For each state, the letters that can be read there, and their moves.
    moves: Vec<Vec<(Symbol, WritingMove)>>,
    is_final: Vec<bool>,
    /// For each symbol that is written, the count of its block.
    counts: Vec<Linear>,
}

impl RepetitionCounter {
    fn new(row: &Row) -> Self {
        let mut machine = Self {
            moves: Vec::new(),
            is_final: Vec::new(),
            counts: Vec::new(),
        };
        // The states from which the next block can be begun.
        let mut entries = Vec::new();
        for block in row.blocks.iter().filter(|block| !block.word.is_empty()) {
            entries.push(machine.moves.len());
            machine.add_block(block, &entries);
            if is_once(block) {
                entries.clear();
            }
        }
        entries.push(machine.moves.len());
        machine.moves.push(Vec::new());
        machine.is_final = vec![false; machine.moves.len()];
        for state in entries {
            machine.is_final[state] = true;
        }
        machine
    }

    fn add_block(&mut self, block: &Block, entries: &[usize]) {
        let first = self.moves.len();
        let end = first + block.word.len();
        self.moves.resize(end, Vec::new());
        let mut written = None;
        let mut after_word = end;
        if !is_once(block) {
            written = Some(self.counts.len() as Symbol);
            after_word = first;
            self.counts.push(block.count.clone());
        }
        for (state, &letter) in (first..).zip(&block.word) {
            let target = if state + 1 < end {
                state + 1
            } else {
                after_word
            } as StateId;
            let step = WritingMove {
                written: written.take(),
                target,
            };
            let sources = if state == first { entries } else { &[state] };
            for &source in sources {
                self.moves[source].push((letter, step));
            }
        }
    }
}

fn is_once(block: &Block) -> bool {
    block.count.as_constant() == Some(1)
}

impl Transducer for RepetitionCounter {
    fn first_state(&self) -> StateId {
        0
    }

    fn moves_from(&self, state: StateId, read: Symbol) -> Vec<WritingMove> {
        let moves = self.moves[state as usize].iter();
        let on_letter = moves.filter(|(letter, _)| *letter == read);
        on_letter.map(|&(_, step)| step).collect()
    }

    fn may_end_in(&self, state: StateId) -> bool {
        self.is_final[state as usize]
    }
}
