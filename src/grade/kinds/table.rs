//! "Fill the table: for each pair of this DFA's states, give a word that separates them, or `=`."
//!
//! Pairs with an unreachable state or the added dead one are optional. They earn nothing, but must
//! be right if they are there.

use std::collections::BTreeMap;

use itertools::Itertools;

use super::shown::ShownDfa;
use super::{Ask, Inherits, Kind, Setting, Work};
use crate::automata::{Alphabet, StateId, Word};
use crate::base::text::{clip, counted, quoted};
use crate::base::{Budget, Error, Limited, Result, Span};
use crate::compare::separator;
use crate::formats::yaml::{self, Node};
use crate::grade::states::SetReader;
use crate::grade::{Answer, AnswerForm, Blank, Input, Problem, Status, short};
use crate::minimize::{self, Partition};

pub(super) const ASK: Ask = Ask {
    name: "table",
    keys: &[],
    inherits: &[Inherits::Credit],
    read,
};

const EXAMPLE: &str = "{\"p, q\": ab, \"q, r\": \"=\"}";
/// How "no word separates them" is typed. One that is a word over the alphabet is that word.
const EQUIVALENT: [&str; 7] = ["=", "≡", "equivalent", "equal", "same", "~", "≈"];

/// Two different states, the lower first.
type Pair = [StateId; 2];
type Cells = BTreeMap<Pair, Entry>;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
enum Entry {
    Equivalent,
    Separator(Word),
}

#[derive(Debug)]
struct Table {
    shown: ShownDfa,
    classes: Partition,
    /// The pairs that every answer has, in order.
    pairs: Vec<Pair>,
    /// The first of [`EQUIVALENT`] that is no word.
    sign: &'static str,
}

fn read(setting: &mut Setting<'_>) -> Result<Box<dyn Kind>> {
    let shown = ShownDfa::read(setting, ASK.name)?;
    let alphabet = setting.reference.alphabet();
    let mut signs = EQUIVALENT.into_iter();
    let Some(sign) = signs.find(|sign| alphabet.read(sign).is_err()) else {
        let message = "each sign for equivalent states is a word over this alphabet";
        return Err(setting.fault(message, "rename the symbol `=`").into());
    };
    let pairs = shown.reachable.iter().copied().array_combinations();
    Ok(Box::new(Table {
        classes: minimize::partition(&shown.dfa),
        pairs: pairs.collect(),
        shown,
        sign,
    }))
}

impl Kind for Table {
    fn question(&self, _: &Problem) -> String {
        format!(
            "For each pair of the DFA's states, give a word that is accepted from just one of \
             them, or \"{}\" if there is none.{}",
            self.sign,
            self.shown.choices()
        )
    }

    fn shapes(&self, _: &Problem) -> Vec<String> {
        let blanks = self.pairs.iter().map(|&pair| self.line(pair, "…"));
        vec![format!("table:{}", blanks.format(""))]
    }

    fn forms(&self, _: &Problem) -> Vec<AnswerForm> {
        let input = Input::WordByPair {
            states: self.shown.reachable_names(),
            sign: self.sign.to_owned(),
        };
        AnswerForm::only(vec![Blank::new(
            "table",
            "A word for each pair of states",
            input,
        )])
    }

    fn judge(&self, work: Work<'_>, answer: &mut Answer) -> Result<Status> {
        let problem = work.problem;
        let budget = &problem.options.limits.budget();
        let shape = format!("`table: {EXAMPLE}`");
        let cells = short::read(work, &[&["table"]], answer, |fields, _, notes| {
            let reader = CellReader {
                sets: SetReader::new(&self.shown.names, &shape, budget, notes),
                alphabet: problem.alphabet(),
                cells: Cells::new(),
            };
            reader.read(fields.require("table", EXAMPLE)?)
        })?;

        let mut wrong = Cells::new();
        for (&pair, entry) in &cells {
            if !self.fits(entry, pair, budget)? {
                wrong.insert(pair, entry.clone());
            }
        }
        if let Some((&pair, entry)) = wrong.first_key_value() {
            let reason = self.why_wrong(entry, pair, problem.alphabet());
            answer.reasons.push(reason);
        }
        let pairs = self.pairs.iter();
        let absent = pairs
            .filter(|&pair| !cells.contains_key(pair))
            .collect_vec();
        if let Some(&&first) = absent.first() {
            let mut reason = format!("The table has nothing for {}", self.both(first));
            if absent.len() > 1 {
                reason += &format!(", nor for {}", counted(absent.len() - 1, "other pair"));
            }
            answer.reasons.push(reason + ".");
        }
        if wrong.is_empty() && absent.is_empty() {
            return Ok(Status::Correct);
        }
        let is_optional = |pair: &&Pair| self.pairs.binary_search(pair).is_err();
        let all = self.pairs.len() + wrong.keys().filter(is_optional).count();
        answer.score = problem.points_by_row(self.earned(&cells, &wrong, budget)?, all);
        Ok(Status::Wrong)
    }

    fn filled_rows(&self, text: String) -> Option<String> {
        Some(text)
    }

    fn solution(&self, problem: &Problem, budget: &Budget) -> Result<Option<String>> {
        let mut solution = "table:".to_owned();
        for &[p, q] in &self.pairs {
            let entry = match separator(&self.shown.dfa, p, q, budget)? {
                Some(word) => short::typed_word(&word, problem.alphabet()),
                None => short::in_quotes(self.sign),
            };
            solution += &self.line([p, q], &entry);
        }
        Ok(Some(solution))
    }
}

impl Table {
    /// A pair's line of YAML, after a line break.
    fn line(&self, pair: Pair, entry: &str) -> String {
        let key = pair.map(|state| self.shown.names.get(state)).join(", ");
        format!("\n  {}: {entry}", short::in_quotes(&key))
    }

    fn both(&self, pair: Pair) -> String {
        pair.map(|state| self.shown.names.quoted(state))
            .join(" and ")
    }

    fn accepts_from(&self, state: StateId, word: &Word) -> bool {
        let dfa = &self.shown.dfa;
        dfa.accepts_at(dfa.walk(state, word))
    }

    fn fits(&self, entry: &Entry, [p, q]: Pair, budget: &Budget) -> Limited<bool> {
        let Entry::Separator(word) = entry else {
            return Ok(self.classes.block(p) == self.classes.block(q));
        };
        budget.spend(1 + 2 * word.len())?;
        Ok(self.accepts_from(p, word) != self.accepts_from(q, word))
    }

    fn why_wrong(&self, entry: &Entry, pair: Pair, alphabet: &Alphabet) -> String {
        let both = self.both(pair);
        let Entry::Separator(word) = entry else {
            return format!("{both} are not equivalent: some word is accepted from just one.");
        };
        let fate = if self.accepts_from(pair[0], word) {
            "accepted"
        } else {
            "rejected"
        };
        let word = alphabet.show(word);
        let word = clip(&word, 80);
        format!("The word {word} does not separate {both}: it is {fate} from both.")
    }

    /// How many pairs earn their share.
    fn earned(&self, cells: &Cells, wrong: &Cells, budget: &Budget) -> Limited<usize> {
        let blankets = self.blankets(wrong, cells, budget)?;
        let mut right = 0;
        let mut worked_out = 0;
        let mut followed = 0;
        for pair in &self.pairs {
            let Some(entry) = cells.get(pair).filter(|entry| !blankets.contains(entry)) else {
                continue;
            };
            if wrong.contains_key(pair) {
                followed += usize::from(self.follows_from_slip(entry, *pair, cells, wrong));
                continue;
            }
            right += 1;
            if matches!(entry, Entry::Separator(word) if !word.is_empty()) {
                worked_out += 1;
            }
        }
        // Without this bound, to stop after ε and write `=` for the rest would count as one slip.
        Ok(right + followed.min(worked_out))
    }

    /// The entries that were written without looking: in most of the pairs that they do not fit.
    fn blankets<'a>(
        &self,
        wrong: &'a Cells,
        cells: &Cells,
        budget: &Budget,
    ) -> Limited<Vec<&'a Entry>> {
        let uses = cells.values().counts();
        let mut blankets = Vec::new();
        for (entry, times_wrong) in wrong.values().counts() {
            if uses.get(entry) == Some(&1) {
                continue;
            }
            let mut misfits = 0;
            for &pair in &self.pairs {
                misfits += usize::from(!self.fits(entry, pair, budget)?);
            }
            if 2 * times_wrong > misfits {
                blankets.push(entry);
            }
        }
        Ok(blankets)
    }

    /// Whether a wrong entry is what the algorithm makes of the student's other entries.
    fn follows_from_slip(&self, entry: &Entry, pair: Pair, cells: &Cells, wrong: &Cells) -> bool {
        let dfa = &self.shown.dfa;
        let after = |symbol| ordered(pair.map(|state| dfa.step(state, symbol)));
        match entry {
            Entry::Separator(word) => word.split_first().is_some_and(|(&symbol, rest)| {
                matches!(wrong.get(&after(symbol)), Some(Entry::Separator(next)) if next == rest)
            }),
            Entry::Equivalent => {
                let is_unmarked =
                    |[p, q]: Pair| p == q || cells.get(&[p, q]) == Some(&Entry::Equivalent);
                let mut moves = dfa.moves(pair[0]).iter();
                dfa.is_accepting(pair[0]) == dfa.is_accepting(pair[1])
                    && moves.all(|step| is_unmarked(after(step.symbol)))
            }
        }
    }
}

fn ordered([p, q]: [StateId; 2]) -> Pair {
    [p.min(q), p.max(q)]
}

/// Reads a table: by pairs, by rows as in `q: {p: ab}`, or as the triangle that is printed.
struct CellReader<'a> {
    sets: SetReader<'a>,
    alphabet: &'a Alphabet,
    cells: Cells,
}

impl CellReader<'_> {
    fn read(mut self, node: &Node) -> Result<Cells> {
        match &node.kind {
            yaml::Kind::Text(text) if text.trim().contains('\n') => {
                self.triangle(text, &node.span)?;
            }
            yaml::Kind::List(items) => {
                for item in items {
                    self.map(item, &[])?;
                }
            }
            _ => self.map(node, &[])?,
        }
        Ok(self.cells)
    }

    /// Reads a map whose keys name the states of a pair that `row` does not.
    fn map(&mut self, node: &Node, row: &[StateId]) -> Result<()> {
        let yaml::Kind::Map(entries) = &node.kind else {
            let message = "the table must map each pair of states to a word or to \"=\"";
            return Err(self.sets.malformed(&node.span, message));
        };
        let mut states = row.to_vec();
        for (key, value) in entries {
            states.extend(self.sets.node(key)?.states());
            match &value.kind {
                // YAML reads an unquoted `{p, q: ab}` as the keys p and q.
                yaml::Kind::Empty if states.len() == 1 => continue,
                yaml::Kind::Empty => {}
                yaml::Kind::Map(_) if states.len() == 1 => self.map(value, &states)?,
                _ => self.cell(&states, value.text("the word")?, &key.span)?,
            }
            states = row.to_vec();
        }
        Ok(())
    }

    fn triangle(&mut self, text: &str, span: &Span) -> Result<()> {
        let is_row = |line: &&str| !line.is_empty() && !line.starts_with("The table: ");
        let mut lines = text.lines().map(str::trim).filter(is_row);
        let columns = self
            .sets
            .text(lines.next().unwrap_or_default(), span)?
            .states();
        for line in lines {
            // Where names or words have spaces, it takes two to part the cells.
            let has_wide_gaps = line.trim().contains("  ");
            let gap = if has_wide_gaps { "  " } else { " " };
            let parts = line.split(gap).flat_map(|part| part.split('\t'));
            let mut parts = parts.map(str::trim).filter(|part| !part.is_empty());
            let row = self
                .sets
                .text(parts.next().unwrap_or_default(), span)?
                .states();
            let entries = parts.collect_vec();
            // A gap would shift the cells after it to the wrong columns.
            let diagonal = columns.iter().position(|&column| row == [column]);
            if entries.len() != diagonal.unwrap_or(columns.len()) {
                let line = quoted(line.trim());
                let message = format!("the row {line} needs one cell for each state before it");
                return Err(self.sets.malformed(span, &message));
            }
            for (&column, entry) in columns.iter().zip(entries) {
                self.cell(&[&row[..], &[column]].concat(), entry, span)?;
            }
        }
        Ok(())
    }

    fn cell(&mut self, states: &[StateId], text: &str, span: &Span) -> Result<()> {
        let &[p, q] = states else {
            let message = format!("a pair has 2 states, and this has {}", states.len());
            return Err(self.sets.malformed(span, &message));
        };
        let is_sign = |sign: &&str| sign.eq_ignore_ascii_case(text.trim());
        let entry = match self.alphabet.read(text) {
            Ok(word) => Entry::Separator(word),
            Err(_) if EQUIVALENT.iter().any(is_sign) => Entry::Equivalent,
            // The blank of a template.
            Err(_) if text == "…" => return Ok(()),
            Err(stray) => {
                let stray = quoted(&stray);
                let message = format!("{stray} is not in the alphabet {}", self.alphabet);
                let help = "write a word that separates the pair, ε for the empty one, or \"=\"";
                return Err(Error::at(span.clone(), message).help(help));
            }
        };
        if p == q {
            if entry == Entry::Equivalent {
                return Ok(());
            }
            return Err(self.sets.malformed(span, "this pair has one state twice"));
        }
        if *self.cells.entry(ordered([p, q])).or_insert(entry.clone()) != entry {
            let error = Error::at(span.clone(), "this pair has another entry already");
            return Err(error.help("keep one"));
        }
        Ok(())
    }
}
