//! "Minimize this DFA by Moore's algorithm, and give the partition after each round."
//!
//! The answer itself shows whether it keeps the unreachable states and adds a dead one. Moore's
//! step is done here on plain blocks, since it must also go on from a student's wrong partition.

use std::collections::BTreeMap;

use itertools::Itertools;

use super::shown::ShownDfa;
use super::{Ask, Inherits, Kind, Setting, Work};
use crate::automata::{Alphabet, StateId, Symbol};
use crate::base::text::quoted;
use crate::base::{Budget, Limited, Result, Span};
use crate::formats::yaml::{self, Node};
use crate::grade::states::{Item, SetReader};
use crate::grade::{Answer, AnswerForm, Blank, Input, Problem, Status, short, unfinished};

pub(super) const ASK: Ask = Ask {
    name: "rounds",
    keys: &[],
    inherits: &[Inherits::Credit],
    read,
};

const EXAMPLE: &str = "[\"{p, q} {r}\", \"{p} {q} {r}\"]";

/// Sorted blocks, in order, none of them empty. A student's may lack a state or repeat one.
type Blocks = Vec<Vec<StateId>>;
/// The number of each state's block, if it is in one.
type Labels = Vec<Option<usize>>;

#[derive(Debug)]
struct Rounds(ShownDfa);

fn read(setting: &mut Setting<'_>) -> Result<Box<dyn Kind>> {
    Ok(Box::new(Rounds(ShownDfa::read(setting, ASK.name)?)))
}

impl Kind for Rounds {
    fn question(&self, _: &Problem) -> String {
        format!(
            "Minimize the DFA by Moore's algorithm. Give the partition after each round, from \
             round 0 (accepting or not) until nothing splits.{}",
            self.0.choices()
        )
    }

    fn shapes(&self, _: &Problem) -> Vec<String> {
        vec!["rounds: [\"{…} {…}\", …]".to_owned()]
    }

    fn forms(&self, _: &Problem) -> Vec<AnswerForm> {
        let states = self.0.reachable_names();
        AnswerForm::only(vec![Blank::new(
            "rounds",
            "The partition after each round",
            Input::Partitions { states },
        )])
    }

    fn judge(&self, work: Work<'_>, answer: &mut Answer) -> Result<Status> {
        let problem = work.problem;
        let budget = &problem.options.limits.budget();
        let shape = format!("`rounds: {EXAMPLE}`");
        let mut rows = short::read(work, &[&["rounds"]], answer, |fields, _, notes| {
            let mut reader = SetReader::new(&self.0.names, &shape, budget, notes);
            let filled = unfinished::up_to_first_blank(fields.require("rounds", EXAMPLE)?);
            read_rows(&filled, &mut reader)
        })?;
        drop_final_repeats(&mut rows);

        let mut nearest: Option<(usize, Moore<'_>)> = None;
        for moore in self.conventions(&rows, budget)? {
            if rows == moore.rounds {
                return Ok(Status::Correct);
            }
            let right = moore.right_rows(&rows, budget)?;
            if nearest.as_ref().is_none_or(|(most, _)| right > *most) {
                nearest = Some((right, moore));
            }
        }
        if let Some((right, moore)) = nearest {
            let reason = moore.first_fault(&rows, problem.alphabet());
            answer.reasons.push(reason);
            answer.score = problem.points_by_row(right, rows.len().max(moore.rounds.len()));
        }
        Ok(Status::Wrong)
    }

    fn filled_rows(&self, text: String) -> Option<String> {
        Some(text)
    }

    fn solution(&self, _: &Problem, budget: &Budget) -> Result<Option<String>> {
        let shown = &self.0;
        let states = shown.reachable.iter().copied().chain(shown.dead).collect();
        let mut lines = vec!["rounds:".to_owned()];
        for round in Moore::run(shown, states, budget)?.rounds {
            let mut blocks = round.iter().map(|block| shown.names.braced(block));
            lines.push(format!("  - {}", short::in_quotes(&blocks.join(" "))));
        }
        Ok(Some(lines.join("\n")))
    }
}

impl Rounds {
    /// The ways to run the algorithm on the states that `rows` speak of.
    fn conventions(&self, rows: &[Blocks], budget: &Budget) -> Limited<Vec<Moore<'_>>> {
        let shown = &self.0;
        let named = rows.iter().flatten().flatten().unique().collect_vec();
        let mut states = shown.reachable.clone();
        if shown.unreachable.iter().any(|state| named.contains(&state)) {
            states.extend(&shown.unreachable);
            states.sort_unstable();
        }
        let with_dead = states.iter().copied().chain(shown.dead).collect();
        let complete = Moore::run(shown, with_dead, budget)?;
        let Some(dead) = shown.dead.filter(|dead| !named.contains(&dead)) else {
            return Ok(vec![complete]);
        };
        let unwritten = complete.without(dead);
        // Some books let a missing move differ from every move. That is sound only where it does
        // not part states that accept the same words.
        let partial = Moore::run(shown, states, budget)?;
        if partial.rounds.last() == unwritten.rounds.last() {
            return Ok(vec![unwritten, partial]);
        }
        Ok(vec![unwritten])
    }
}

fn read_rows(node: &Node, reader: &mut SetReader<'_>) -> Result<Vec<Blocks>> {
    let mut rows = Vec::new();
    match &node.kind {
        yaml::Kind::List(items) => {
            for item in items {
                rows.push(match &item.kind {
                    yaml::Kind::Text(line) => read_line(line, rows.len(), &item.span, reader)?,
                    _ => blocks(&reader.node(item)?),
                });
            }
        }
        yaml::Kind::Text(text) => {
            for line in text.lines() {
                let words = line.split_whitespace().collect_vec();
                let is_caption = matches!(
                    words[..],
                    ["The", "partition", "after", "each", "round"]
                        | ["round", "partition", "because"]
                        | ["Round", _, "splits", "nothing,", ..]
                );
                if !words.is_empty() && !is_caption {
                    rows.push(read_line(line, rows.len(), &node.span, reader)?);
                }
            }
        }
        yaml::Kind::Map(_) | yaml::Kind::Empty => {
            let message = "`rounds` must be a list, with one partition for each round";
            return Err(reader.malformed(&node.span, message));
        }
    }
    Ok(rows)
}

/// A partition, perhaps with the round's number before it and a reason after it, as they are printed.
fn read_line(line: &str, round: usize, span: &Span, reader: &mut SetReader<'_>) -> Result<Blocks> {
    let mut line = line.trim();
    if let Some(rest) = line.strip_prefix(&round.to_string())
        && let Some(rest) = rest.strip_prefix(':').or(rest.strip_prefix("  "))
    {
        line = rest.trim_start();
    }
    if let Some((partition, reason)) = line.rsplit_once("  ")
        && (reason == "accepting or not" || reason.contains("} splits on "))
    {
        line = partition;
    }
    Ok(blocks(&reader.text(line, span)?))
}

fn blocks(item: &Item) -> Blocks {
    let mut blocks = match item {
        Item::Group(blocks) if !item.is_flat() => blocks.iter().map(Item::set).collect(),
        _ => vec![item.set()],
    };
    blocks.retain(|block| !block.is_empty());
    blocks.sort_unstable();
    blocks
}

fn drop_final_repeats(rounds: &mut Vec<Blocks>) {
    while matches!(&rounds[..], [.., before, last] if before == last) {
        rounds.pop();
    }
}

/// The partition of `states` in which those with the same key share a block.
fn grouped<K: Ord>(states: &[StateId], key: impl Fn(StateId) -> K) -> Blocks {
    let mut blocks: BTreeMap<K, Vec<StateId>> = BTreeMap::new();
    for &state in states {
        blocks.entry(key(state)).or_default().push(state);
    }
    blocks.into_values().sorted_unstable().collect()
}

/// The algorithm's run under one convention.
struct Moore<'a> {
    shown: &'a ShownDfa,
    /// The states that are written, in order.
    states: Vec<StateId>,
    /// From round 0 to the first that is final.
    rounds: Vec<Blocks>,
    /// If the dead state takes part unwritten: for each round, a state in its block.
    beside_dead: Vec<Option<StateId>>,
}

impl<'a> Moore<'a> {
    fn run(shown: &'a ShownDfa, states: Vec<StateId>, budget: &Budget) -> Limited<Self> {
        let mut blocks = grouped(&states, |state| shown.dfa.is_accepting(state));
        let mut moore = Self {
            shown,
            states,
            rounds: Vec::new(),
            beside_dead: Vec::new(),
        };
        while moore.rounds.last() != Some(&blocks) {
            let refined = moore.refined(&blocks, moore.rounds.len(), budget)?;
            moore.rounds.push(blocks);
            blocks = refined;
        }
        Ok(moore)
    }

    /// The same run with the `dead` state unwritten.
    fn without(mut self, dead: StateId) -> Self {
        self.states.retain(|&state| state != dead);
        for round in &mut self.rounds {
            if let Some(block) = round.iter_mut().find(|block| block.contains(&dead)) {
                block.retain(|&state| state != dead);
                self.beside_dead.push(block.first().copied());
            }
            round.retain(|block| !block.is_empty());
        }
        drop_final_repeats(&mut self.rounds);
        self
    }

    fn labels(&self, blocks: &Blocks, round: usize) -> Labels {
        let mut labels = vec![None; self.shown.dfa.len()];
        for (label, block) in blocks.iter().enumerate() {
            for &state in block {
                labels[state as usize] = Some(label);
            }
        }
        let beside_dead = self.beside_dead.get(round).or(self.beside_dead.last());
        if let (Some(dead), Some(&Some(state))) = (self.shown.dead, beside_dead) {
            labels[dead as usize] = labels[state as usize];
        }
        labels
    }

    /// The partition that follows if `blocks` is that of `round`.
    fn refined(&self, blocks: &Blocks, round: usize, budget: &Budget) -> Limited<Blocks> {
        let dfa = &self.shown.dfa;
        budget.spend(dfa.len() + dfa.move_count())?;
        let labels = self.labels(blocks, round);
        Ok(grouped(&self.states, |state| {
            let targets = dfa.moves(state).iter().map(|step| step.target);
            let own_and_targets = [state].into_iter().chain(targets);
            own_and_targets.map(|at| labels[at as usize]).collect_vec()
        }))
    }

    /// Why `blocks` is no partition of the states.
    fn flaw(&self, blocks: &Blocks) -> Option<String> {
        let names = &self.shown.names;
        if let Some(&state) = blocks.iter().flatten().duplicates().next() {
            return Some(format!("has {} in two blocks", names.quoted(state)));
        }
        let is_absent = |state: &&StateId| !blocks.iter().any(|block| block.contains(state));
        let &absent = self.states.iter().find(is_absent)?;
        Some(format!("leaves out {}", names.quoted(absent)))
    }

    /// How many rows are right, or split the student's own row before them as they should.
    fn right_rows(&self, rows: &[Blocks], budget: &Budget) -> Limited<usize> {
        let mut right = usize::from(rows.first() == self.rounds.first());
        // No run has more rounds than states.
        let pairs = rows.iter().tuple_windows().take(self.states.len());
        for (round, (before, row)) in pairs.enumerate() {
            let follows = row != before
                && self.flaw(before).is_none()
                && *row == self.refined(before, round, budget)?;
            if follows || self.rounds.get(round + 1) == Some(row) {
                right += 1;
            }
        }
        Ok(right)
    }

    /// What is amiss with `rows`, which are not the right ones.
    fn first_fault(&self, rows: &[Blocks], alphabet: &Alphabet) -> String {
        for (round, row) in rows.iter().enumerate() {
            let fault = self.flaw(row);
            if let Some(fault) = fault.or_else(|| self.wrong_pair(row, round, alphabet)) {
                return format!("Round {round} {fault}.");
            }
        }
        let Some(last) = rows.last() else {
            return "There are no rounds. Begin with round 0: accepting or not.".to_owned();
        };
        let splits = |block: &&Vec<StateId>| !self.round(usize::MAX).contains(block);
        let block = last.iter().find(splits).map_or(&[][..], Vec::as_slice);
        format!(
            "The rounds stop too soon: the block {} of round {} still splits.",
            self.shown.names.shown(block),
            rows.len() - 1
        )
    }

    /// The right partition. After the last round it stays as it is.
    fn round(&self, round: usize) -> &Blocks {
        &self.rounds[round.min(self.rounds.len() - 1)]
    }

    /// Two states that `row` wrongly joins or parts, and why. The rounds before it are right.
    fn wrong_pair(&self, row: &Blocks, round: usize, alphabet: &Alphabet) -> Option<String> {
        let dfa = &self.shown.dfa;
        let joins =
            |labels: &Labels, p: StateId, q: StateId| labels[p as usize] == labels[q as usize];
        let own = self.labels(row, round);
        let right = self.labels(self.round(round), round);
        let mut pairs = self.states.iter().copied().array_combinations();
        let [p, q] = pairs.find(|&[p, q]| joins(&own, p, q) != joins(&right, p, q))?;
        let both = [p, q]
            .map(|state| self.shown.names.quoted(state))
            .join(" and ");

        let why = match (round.checked_sub(1), joins(&own, p, q)) {
            (None, true) => "only one of them accepts".to_owned(),
            (None, false) if dfa.is_accepting(p) => "both accept".to_owned(),
            (None, false) => "neither accepts".to_owned(),
            (Some(before), false) => {
                format!("no symbol takes them to different blocks of round {before}")
            }
            (Some(before), true) => {
                let earlier = self.labels(self.round(before), before);
                let parts = |&on: &Symbol| !joins(&earlier, dfa.step(p, on), dfa.step(q, on));
                match (0..dfa.symbols() as Symbol).find(parts) {
                    Some(symbol) if joins(&earlier, p, q) => {
                        let symbol = quoted(&alphabet.show(&[symbol]));
                        format!("{symbol} takes them to different blocks of round {before}")
                    }
                    _ => format!("round {before} has parted them already"),
                }
            }
        };
        if joins(&own, p, q) {
            return Some(format!("has {both} in one block, but {why}"));
        }
        Some(format!("parts {both}, but {why}"))
    }
}
