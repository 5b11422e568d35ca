//! The result of `minimize`, and each algorithm's steps.

use itertools::Itertools;
use serde_json::{Value, json};

use super::document::{Cell, Document, Figure, Tone};
use crate::automata::{Automaton, Dfa, EPSILON, Names, Nfa, StateId, Symbol};
use crate::base::text::counted;
use crate::formats::spec_json;
use crate::minimize::{Algorithm, Explanation, Merges, Round, Splitter, Stage, Steps, Table};

fn names_json(names: &Names, states: &[StateId]) -> Value {
    states.iter().map(|&state| names.get(state)).collect()
}

pub(crate) fn json(
    input: &Automaton,
    result: &Automaton,
    merges: Option<&Merges>,
    explanation: Option<&Explanation>,
) -> Value {
    let mut body =
        json!({ "states": result.nfa.len(), "alphabet": result.alphabet.iter().collect_vec() });
    body["automaton"] = spec_json(result);
    if let Some(Merges {
        merged,
        unreachable,
    }) = merges
    {
        body["merged"] = merged
            .iter()
            .map(|group| names_json(&input.names, group))
            .collect();
        body["unreachable"] = names_json(&input.names, unreachable);
    }
    let Some(Explanation {
        dfa,
        names,
        steps,
        subsets,
        ..
    }) = explanation
    else {
        return body;
    };
    let sets = |sets: &[Vec<StateId>]| {
        sets.iter()
            .map(|set| names_json(names, set))
            .collect::<Value>()
    };
    if let Some(subsets) = subsets {
        body["subsets"] = dfa
            .states()
            .zip(subsets)
            .map(|(state, set)| json!({ "name": names.get(state), "states": names_json(&input.names, set) }))
            .collect();
    }
    let (key, value) = match steps {
        Steps::Table(table) => {
            let pair = |[p, q]: [StateId; 2]| json!({ "states": names_json(names, &[p, q]), "word": table.word(p, q).map(|word| input.alphabet.spell(&word)) });
            (
                "table",
                dfa.states().array_combinations().map(pair).collect(),
            )
        }
        Steps::Moore(rounds) => (
            "rounds",
            rounds.iter().map(|round| sets(&round.blocks)).collect(),
        ),
        Steps::Hopcroft { splitters, .. } => {
            let splitter = |Splitter {
                                states,
                                symbol,
                                splits,
                            }: &Splitter| json!({ "states": names_json(names, states), "symbol": input.label(*symbol), "splits": splits.iter().map(|halves| sets(halves)).collect_vec() });
            ("splitters", splitters.iter().map(splitter).collect())
        }
        Steps::Brzozowski(stages) => {
            let stage = |(at, stage): (usize, &Stage)| {
                stage
                    .subsets
                    .iter()
                    .map(|set| names_json(&stage_names(explanation, at), set))
                    .collect::<Value>()
            };
            ("stages", stages.iter().enumerate().map(stage).collect())
        }
    };
    body[key] = value;
    body
}

/// The names of the states that Brzozowski's stage `at` starts from.
fn stage_names(explanation: Option<&Explanation>, at: usize) -> Names {
    explanation
        .filter(|_| at == 0)
        .map_or(Names::Numbered, |explanation| explanation.names.clone())
}

fn marks(nfa: &Nfa, state: StateId) -> Cell {
    [
        (nfa.starts().contains(&state), "→"),
        (nfa.is_accepting(state), "*"),
    ]
    .iter()
    .filter(|mark| mark.0)
    .map(|mark| mark.1)
    .join("")
    .into()
}

struct Explainer<'a> {
    document: Document,
    input: &'a Automaton,
    explanation: &'a Explanation,
}

/// `result` is the canonical DFA as it will be written.
pub(crate) fn document(
    input: &Automaton,
    result: &Automaton,
    explanation: &Explanation,
    algorithm: Algorithm,
) -> Document {
    let mut explainer = Explainer {
        document: Document::default(),
        input,
        explanation,
    };
    let rest = format!(", by {}.", algorithm.name());
    explainer.document.verdict(
        Tone::Plain,
        format!("The minimal DFA has {}", counted(result.nfa.len(), "state")),
        rest,
    );
    explainer.figures(result);
    explainer.preparation();
    match &explanation.steps {
        Steps::Table(table) => explainer.table(table),
        Steps::Moore(rounds) => explainer.moore(rounds),
        Steps::Hopcroft { initial, splitters } => explainer.hopcroft(initial, splitters),
        Steps::Brzozowski(stages) => explainer.brzozowski(stages),
    }
    explainer.merges(result);
    explainer.document.heading("Result");
    explainer.document
}

/// A page for an automaton that is too large to explain.
pub(crate) fn summary(input: &Automaton, result: &Automaton) -> Document {
    let mut document = Document::default();
    document.verdict(
        Tone::Plain,
        format!("The result has {}.", counted(result.nfa.len(), "state")),
        format!(" The input has {}.", input.nfa.len()),
    );
    document.figures([
        Figure::new("The input", input, |_| {}),
        Figure::new("The result", result, |_| {}),
    ]);
    document
}

impl Explainer<'_> {
    fn sets(&self, sets: &[Vec<StateId>]) -> String {
        sets.iter()
            .map(|set| self.explanation.names.set(set))
            .join(" ")
    }

    /// Each block of equivalent states, and the state of `result` that it becomes, unless it is unreachable or trimmed.
    fn outcome(&self, result: &Automaton) -> Vec<(Vec<StateId>, Option<StateId>)> {
        let Explanation { dfa, blocks, .. } = self.explanation;
        let ((order, words), result) = (dfa.breadth_first(), result.nfa.as_dfa());
        let image = |block: &[StateId]| {
            let (result, at) = (
                result.as_ref()?,
                order.iter().position(|state| block.contains(state))?,
            );
            Some(result.walk(result.start(), &words.word(at)))
                .filter(|&state| (state as usize) < result.len())
        };
        blocks
            .blocks()
            .into_iter()
            .map(|block| (image(&block), block))
            .map(|(image, block)| (block, image))
            .collect()
    }

    fn figures(&mut self, result: &Automaton) {
        let (
            Explanation {
                dfa,
                names,
                subsets,
                ..
            },
            outcome,
        ) = (self.explanation, self.outcome(result));
        let start = Automaton {
            alphabet: self.input.alphabet.clone(),
            nfa: Nfa::clone(dfa),
            names: names.clone(),
        };
        let nfa = subsets
            .as_ref()
            .map(|_| Figure::new("The NFA", self.input, |_| {}));
        let before = Figure::new(
            "The DFA; equivalent states share a colour",
            &start,
            |picture| {
                outcome.iter().enumerate().for_each(|(group, (block, _))| {
                    block.iter().for_each(|&state| picture.colour(state, group))
                });
            },
        );
        let after = Figure::new("The minimal DFA", result, |picture| {
            outcome.iter().enumerate().for_each(|(group, (_, image))| {
                image.iter().for_each(|&state| picture.colour(state, group))
            });
        });
        self.document
            .figures(nfa.into_iter().chain([before, after]));
    }

    /// A DFA whose states stand for sets, with → at the start and * at each accepting state.
    fn subset_table(
        &mut self,
        dfa: &Dfa,
        names: &Names,
        subsets: &[Vec<StateId>],
        members: &Names,
    ) {
        let symbols = 0..dfa.symbols() as Symbol;
        let head = ["", "state", "subset"]
            .into_iter()
            .chain(symbols.clone().map(|symbol| self.input.label(symbol)));
        let row = |state: StateId| {
            let targets = symbols.clone().map(|symbol| {
                dfa.moves_on(state, symbol)
                    .first()
                    .map_or("∅".into(), |step| names.get(step.target).into())
            });
            [
                marks(dfa, state),
                names.get(state).into(),
                members.set(&subsets[state as usize]).into(),
            ]
            .into_iter()
            .chain(targets)
            .collect()
        };
        self.document.list(head, dfa.states().map(row));
    }

    /// The NFA that was built for a regex, whose states the user has not seen.
    fn nfa_table(&mut self) {
        let Automaton { nfa, names, .. } = self.input;
        let labels = (0..nfa.symbols() as Symbol).chain(nfa.has_epsilon_moves().then_some(EPSILON));
        let row = |state: StateId| {
            let targets = labels.clone().map(|label| {
                names
                    .set(
                        &nfa.moves_on(state, label)
                            .iter()
                            .map(|step| step.target)
                            .collect_vec(),
                    )
                    .into()
            });
            [marks(nfa, state), names.get(state).into()]
                .into_iter()
                .chain(targets)
                .collect()
        };
        self.document
            .heading("An NFA for the input (→ starts, * accepts)");
        self.document.list(
            ["", "state"]
                .into_iter()
                .chain(labels.clone().map(|label| self.input.label(label))),
            nfa.states().map(row),
        );
    }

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
            let is_kept =
                subsets.is_none() && dfa.len() - usize::from(*added_dead) == self.input.nfa.len();
            self.document.say(format!(
                "Unreachable, {}: {}.",
                if is_kept {
                    "but kept"
                } else {
                    "and so removed"
                },
                self.input.names.set(unreachable)
            ));
        }
        if subsets.is_some() && matches!(self.input.names, Names::Invented) {
            self.nfa_table();
        }
        if let Some(subsets) = subsets {
            self.document
                .heading("Subset construction (→ starts, * accepts)");
            self.subset_table(dfa, names, subsets, &self.input.names);
        } else if *added_dead {
            self.document.say(format!(
                "Added the state {} as the target of every missing transition.",
                names.get(dfa.len() as StateId - 1)
            ));
        }
    }

    fn table(&mut self, table: &Table) {
        let (Explanation { dfa, names, .. }, input) = (self.explanation, self.input);
        self.document
            .heading("The table: the shortest word that separates each pair, or ≡ if none does");
        let cell = |p: StateId, q: StateId| {
            table
                .word(p, q)
                .map_or(Cell::toned("≡", Tone::Yes), |word| {
                    input.alphabet.show(&word).into()
                })
        };
        let head = ["".into()].into_iter().chain(
            dfa.states()
                .take(dfa.len() - 1)
                .map(|state| names.get(state)),
        );
        self.document.list(
            head,
            dfa.states().skip(1).map(|q| {
                [names.get(q).into()]
                    .into_iter()
                    .chain((0..q).map(|p| cell(p, q)))
                    .collect()
            }),
        );

        self.document.heading("Why each pair is marked");
        let marked = dfa
            .states()
            .array_combinations()
            .filter_map(|[p, q]| Some((table.mark(p, q)?, p, q)))
            .sorted_by_key(|&((round, _), ..)| round);
        let row = |((round, symbol), p, q): ((u32, Symbol), StateId, StateId)| {
            let reason = if round == 0 {
                let (yes, no) = if dfa.is_accepting(p) { (p, q) } else { (q, p) };
                format!("{} accepts and {} does not", names.get(yes), names.get(no))
            } else {
                format!(
                    "on {} they go to {} and {}, marked in round {}",
                    input.label(symbol),
                    names.get(dfa.step(p, symbol)),
                    names.get(dfa.step(q, symbol)),
                    round - 1
                )
            };
            vec![
                round.to_string().into(),
                format!("{}, {}", names.get(p), names.get(q)).into(),
                cell(p, q),
                reason.into(),
            ]
        };
        self.document
            .list(["round", "pair", "word", "because"], marked.map(row));
    }

    fn moore(&mut self, rounds: &[Round]) {
        self.document.heading("The partition after each round");
        let reason = |Round { splits, .. }: &Round| {
            let split = |(block, symbols): &(Vec<StateId>, Vec<Symbol>)| {
                format!(
                    "{} splits on {}",
                    self.explanation.names.set(block),
                    symbols
                        .iter()
                        .map(|&symbol| self.input.label(symbol))
                        .join(" and ")
                )
            };
            if splits.is_empty() {
                "accepting or not".to_owned()
            } else {
                splits.iter().map(split).join("; ")
            }
        };
        let rows = rounds
            .iter()
            .enumerate()
            .map(|(at, round)| {
                vec![
                    at.to_string().into(),
                    self.sets(&round.blocks).into(),
                    reason(round).into(),
                ]
            })
            .collect_vec();
        self.document.list(["round", "partition", "because"], rows);
        self.document.say(format!(
            "Round {} splits nothing, so the partition is stable.",
            rounds.len()
        ));
    }

    fn hopcroft(&mut self, initial: &[Vec<StateId>], splitters: &[Splitter]) {
        self.document.heading("The splitters");
        self.document.say(format!("Start from {}, by whether a state accepts. A splitter and a symbol split a block into the states that go into the splitter and the rest. The smaller half becomes a splitter too.", self.sets(initial)));
        let names = &self.explanation.names;
        let row = |Splitter {
                       states,
                       symbol,
                       splits,
                   }: &Splitter| {
            let split = |[into, rest]: &[Vec<StateId>; 2]| {
                format!("{} from {}", names.set(into), names.set(rest))
            };
            let effect = if splits.is_empty() {
                "nothing".to_owned()
            } else {
                splits.iter().map(split).join("; ")
            };
            vec![
                names.set(states).into(),
                self.input.label(*symbol).into(),
                effect.into(),
            ]
        };
        self.document
            .list(["splitter", "on", "splits"], splitters.iter().map(row));
    }

    fn brzozowski(&mut self, stages: &[Stage]) {
        for (
            at,
            Stage {
                reversed,
                dfa,
                subsets,
            },
        ) in stages.iter().enumerate()
        {
            let (names, again) = (
                stage_names(Some(self.explanation), at),
                if at == 0 { "" } else { " again" },
            );
            self.document
                .heading(format!("{}. Reverse{again}", 2 * at + 1));
            let accepting = reversed.accepting_states().collect_vec();
            self.document.say(format!(
                "With every arrow turned around, it starts in {} and accepts in {}.",
                names.set(reversed.starts()),
                names.set(&accepting)
            ));
            self.document.heading(format!(
                "{}. Determinize{again} (→ starts, * accepts)",
                2 * at + 2
            ));
            self.subset_table(dfa, &Names::Numbered, subsets, &names);
        }
    }

    fn merges(&mut self, result: &Automaton) {
        let (names, outcome) = (&self.explanation.names, self.outcome(result));
        self.document
            .heading(if outcome.iter().any(|(block, _)| block.len() > 1) {
                "Equivalent states merge"
            } else {
                "No two states are equivalent, so none merge"
            });
        let row = |(group, (block, image)): (usize, &(Vec<StateId>, Option<StateId>))| {
            vec![
                Cell {
                    group: Some(group),
                    ..names.set(block).into()
                },
                image.map_or("left out".into(), |state| result.names.get(state).into()),
            ]
        };
        self.document
            .list(["states", "become"], outcome.iter().enumerate().map(row));
    }
}
