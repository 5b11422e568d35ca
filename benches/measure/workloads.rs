//! Seeded automata, and their text in each format.

use std::collections::HashMap;

use itertools::{Itertools, iproduct};

/// State 0 starts, symbols count from 1, and the moves `[source, target, symbol]` are sorted by source.
#[derive(Clone)]
pub struct Automaton {
    pub states: usize,
    pub moves: Vec<[usize; 3]>,
    pub accepting: Vec<usize>,
}

type Writer = fn(&Automaton) -> String;

pub const FORMATS: [(&str, Writer); 17] = [
    ("YAML", Automaton::yaml),
    ("YAML, with numbers for names", |automaton| {
        automaton.yaml().replace('q', "")
    }),
    ("JSON", |automaton| {
        let moves = automaton.each_move(|[p, q, a]| format!("[\"q{p}\", \"{a}\", \"q{q}\"],\n"));
        format!(
            "{{\"start\": \"q0\", \"accept\": [], \"transitions\": [{}]}}",
            moves.trim_end_matches([',', '\n'])
        )
    }),
    ("JFLAP", Automaton::jflap),
    ("Graphviz", |automaton| {
        format!(
            "digraph {{ start -> 0\n{}}}",
            automaton.each_move(|[p, q, a]| format!("{p} -> {q} [label={a}]\n"))
        )
    }),
    ("Mermaid", |automaton| {
        let moves = automaton.each_move(|[p, q, a]| format!("q{p} --> q{q} : {a}\n"));
        format!("stateDiagram-v2\n[*] --> q0\nq0 --> [*]\n{moves}")
    }),
    ("TikZ", |automaton| {
        let node = |state| format!("\\node[state] ({state}) {{}};\n");
        let states = (1..automaton.states).map(node).join("");
        let moves = automaton.each_move(|[p, q, a]| format!("({p}) edge node {{{a}}} ({q})\n"));
        format!("\\node[state, initial, accepting] (0) {{}};\n{states}\\path[->] {moves};")
    }),
    ("Doty's older text", |automaton| {
        let states = (0..automaton.states).join(",");
        let moves = automaton.each_move(|[p, q, a]| format!("{p},{a} -> {q};\n"));
        format!("states = {{{states}}}\nstart_state = 0\naccept_states = {{0}}\ndelta =\n{moves}")
    }),
    ("Mata", |automaton| {
        format!(
            "@NFA-explicit\n%Initial q0\n%Final q0\n{}",
            automaton.each_move(|[p, q, a]| format!("q{p} {a} q{q}\n"))
        )
    }),
    ("AT&T, numbers alone", Automaton::att),
    ("AT&T, with names for symbols", |automaton| {
        automaton.each_move(|[p, q, a]| format!("{p} {q} a{a}\n"))
    }),
    ("JSON, with states as objects", |automaton| {
        let mut states =
            (0..automaton.states).map(|id| format!("{{\"id\": {id}, \"isFinal\": true}}"));
        let moves = automaton
            .each_move(|[p, q, a]| format!("{{\"from\": {p}, \"to\": {q}, \"read\": \"{a}\"}},\n"));
        format!(
            "{{\"initialState\": 0, \"states\": [{}], \"transitions\": [{}]}}",
            states.join(",\n"),
            moves.trim_end_matches([',', '\n'])
        )
    }),
    ("a table, as CSV", |automaton| automaton.table(",")),
    ("a table, with spaces", |automaton| automaton.table(" ")),
    ("a grammar", |automaton| {
        automaton
            .moves
            .iter()
            .step_by(2)
            .map(|[p, q, a]| format!("V{p} -> {a} V{q} | ε\n"))
            .collect()
    }),
    ("a list of words", |automaton| {
        format!(
            "words:\n{}",
            (0..automaton.states)
                .map(|word| format!("  - w{word}\n"))
                .join("")
        )
    }),
    ("a regex", |automaton| {
        (0..automaton.states)
            .map(|word| format!("w{word}"))
            .join("|")
    }),
];

/// Words without end, made of a few hundred syllables. Some come more than once.
pub fn made_up_words() -> impl Iterator<Item = Vec<usize>> {
    let mut random = fastrand::Rng::with_seed(1);
    let syllables = (0..300)
        .map(|_| {
            (0..random.usize(2..4))
                .map(|_| random.usize(1..=26))
                .collect_vec()
        })
        .collect_vec();
    let word = move || {
        (0..random.usize(2..5))
            .flat_map(|_| &syllables[random.usize(..300).min(random.usize(..300))])
            .copied()
            .collect_vec()
    };
    std::iter::repeat_with(word)
}

impl Automaton {
    pub fn random(states: usize, symbols: usize) -> Self {
        let mut random = fastrand::Rng::with_seed(1);
        let moves = iproduct!(0..states, 1..=symbols)
            .map(|(state, symbol)| [state, random.usize(..states), symbol])
            .collect();
        Self {
            states,
            moves,
            accepting: (0..states).filter(|_| random.bool()).collect(),
        }
    }

    /// Hopcroft's worst case: a cycle that accepts along a Fibonacci word. A second symbol skips a state.
    pub fn fibonacci(at_least: usize, symbols: usize) -> Self {
        let (mut shorter, mut word) = (vec![false], vec![false, true]);
        while word.len() < at_least {
            (word, shorter) = ([&word[..], &shorter].concat(), word);
        }
        let moves = iproduct!(0..word.len(), 1..=symbols)
            .map(|(state, symbol)| [state, (state + symbol) % word.len(), symbol])
            .collect();
        Self {
            states: word.len(),
            moves,
            accepting: word.iter().positions(|&accepts| accepts).collect(),
        }
    }

    /// Moore's worst case.
    pub fn chain(states: usize) -> Self {
        Self {
            states,
            moves: (1..states).map(|state| [state - 1, state, 1]).collect(),
            accepting: vec![states - 1],
        }
    }

    /// The prefix tree of some made-up words.
    pub fn trie(words: usize) -> Self {
        let (mut children, mut accepting) = (HashMap::new(), Vec::new());
        for word in made_up_words().take(words).sorted().dedup() {
            accepting.push(word.into_iter().fold(0, |state, symbol| {
                let next = children.len() + 1;
                *children.entry((state, symbol)).or_insert(next)
            }));
        }
        let moves = children
            .iter()
            .map(|(&(state, symbol), &child)| [state, child, symbol])
            .sorted()
            .collect();
        Self {
            states: children.len() + 1,
            moves,
            accepting,
        }
    }

    /// An NFA whose DFA has 2ⁿ states.
    pub fn from_end(n: usize) -> Self {
        let later = iproduct!(1..n, 1..=2).map(|(state, symbol)| [state, state + 1, symbol]);
        Self {
            states: n + 1,
            moves: [[0, 0, 1], [0, 1, 1], [0, 0, 2]]
                .into_iter()
                .chain(later)
                .collect(),
            accepting: vec![n],
        }
    }

    /// The same language on twice the states, renumbered.
    pub fn disguised(&self) -> Self {
        let (mut random, mut names) = (
            fastrand::Rng::with_seed(2),
            (0..2 * self.states).collect_vec(),
        );
        random.shuffle(&mut names[1..]);
        let copies = [0, self.states];
        let moves = iproduct!(copies, &self.moves)
            .map(|(copy, &[p, q, a])| [names[p + copy], names[q + copies[random.usize(..2)]], a]);
        let moves = moves.sorted_by_key(|step| step[0]).collect();
        Self {
            states: names.len(),
            moves,
            accepting: iproduct!(copies, &self.accepting)
                .map(|(copy, state)| names[state + copy])
                .sorted()
                .collect(),
        }
    }

    /// The automaton with some transitions led elsewhere.
    pub fn varied(&self, seed: u64, changes: usize) -> Self {
        let mut random = fastrand::Rng::with_seed(seed);
        let mut varied = self.clone();
        (0..changes).for_each(|_| {
            varied.moves[random.usize(..self.moves.len())][1] = random.usize(..self.states)
        });
        varied
    }

    fn each_move(&self, line: fn([usize; 3]) -> String) -> String {
        self.moves.iter().copied().map(line).collect()
    }

    /// A transition table. The moves are in the order of their states and symbols.
    fn table(&self, separator: &str) -> String {
        let rows = self.moves.chunks(self.moves.len() / self.states);
        let symbols = (1..=self.moves.len() / self.states).join(separator);
        let mut lines = rows.map(|row| {
            let mut targets = row.iter().map(|[_, q, _]| format!("q{q}"));
            format!("q{}{separator}{}", row[0][0], targets.join(separator))
        });
        format!("δ{separator}{symbols}\n->*{}\n", lines.join("\n"))
    }

    pub fn att(&self) -> String {
        self.each_move(|[p, q, a]| format!("{p}\t{q}\t{a}\t{a}\n"))
            + &self
                .accepting
                .iter()
                .map(|state| format!("{state}\n"))
                .join("")
    }

    pub fn yaml(&self) -> String {
        let row = |moves: &[[usize; 3]]| {
            format!(
                "  q{}: {{{}}}\n",
                moves[0][0],
                moves
                    .iter()
                    .map(|[_, q, a]| format!("{a}: q{q}"))
                    .join(", ")
            )
        };
        let accepting = self
            .accepting
            .iter()
            .map(|state| format!("q{state}"))
            .join(", ");
        format!(
            "start: q0\naccept: [{accepting}]\ntransitions:\n{}",
            self.moves.chunk_by(|a, b| a[0] == b[0]).map(row).join("")
        )
    }

    pub fn jflap(&self) -> String {
        let state = |id: usize| {
            let marks = [
                (id == 0, "<initial/>"),
                (self.accepting.binary_search(&id).is_ok(), "<final/>"),
            ];
            format!(
                "<state id=\"{id}\" name=\"q{id}\"><x>100.0</x><y>100.0</y>{}</state>&#13;\n",
                marks
                    .iter()
                    .filter(|mark| mark.0)
                    .map(|mark| mark.1)
                    .join("")
            )
        };
        let moves = self.each_move(|[p, q, a]| {
            format!("<transition><from>{p}</from><to>{q}</to><read>{a}</read></transition>&#13;\n")
        });
        format!(
            "<?xml version=\"1.0\"?><structure><type>fa</type><automaton>\n{}{moves}</automaton></structure>",
            (0..self.states).map(state).join("")
        )
    }
}
