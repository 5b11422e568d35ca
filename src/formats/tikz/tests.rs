use itertools::Itertools;

use crate::automata::{Alphabet, Automaton};
use crate::base::Result;
use crate::formats::{Options, Target, read_content, write};
use crate::operand::Meaning;
use crate::testing::{Small, budget, check, minimal};

const STATES: &str = r"\node[state, initial] (p) {$p$}; \node[state, accepting] (q) {$q$};";

/// The automaton of a file, and its warnings.
fn read(text: &str) -> Result<(Automaton, String)> {
    let spec = read_content("x.tex", text.into(), &Options::default())?;
    let warnings = spec.warnings.iter().map(|note| &note.message).join("\n");
    let Meaning::Regular(automaton) = spec.among(&Alphabet::default(), &budget())?.meaning else {
        panic!("{text}")
    };
    Ok((automaton, warnings))
}

/// A document. `PICTURE` in `text` ends its preamble, and `STATES` draws `p` and `q`.
fn document(text: &str) -> String {
    let (preamble, body) = text.split_once("PICTURE").unwrap_or(("", text));
    let body = body.replace("STATES", STATES);
    format!("{preamble}\n\\begin{{tikzpicture}}{body}\n\\end{{tikzpicture}}\n")
}

/// As in `>p *q p-a-q`: starts, accepting states, and then moves.
fn outline(automaton: &Automaton) -> String {
    let Automaton { nfa, names, .. } = automaton;
    let starts = nfa
        .starts()
        .iter()
        .map(|&state| format!(">{}", names.get(state)));
    let accepting = nfa.states().filter(|&state| nfa.is_accepting(state));
    let accepting = accepting.map(|state| format!("*{}", names.get(state)));
    let moves = nfa.transitions().map(|(source, step)| {
        let symbol = automaton.written_label(step.symbol);
        format!("{}-{symbol}-{}", names.get(source), names.get(step.target))
    });
    starts.chain(accepting).chain(moves.sorted()).join(" ")
}

#[test]
fn moves_are_read_however_they_are_drawn() {
    for (text, moves) in [
        (
            r"STATES \path[->] (p) edge node {a} (q) edge[loop above] node {b} (q);",
            "p-a-q p-b-p",
        ),
        (
            r"STATES \draw[->] (p) to node {a} (q) to[bend left] node {b} (p);",
            "p-a-q q-b-p",
        ),
        (
            r"STATES \draw[->] (p.east) -- (q.west) node[midway] {$\varepsilon$};",
            "p-ε-q",
        ),
        (r"STATES \draw[->] (p) -- ++(0,1) -| node {a} (q);", "p-a-q"),
        (
            r"STATES \draw[->] (p) .. controls (1,1) and +(2,1) .. node {a} (q);",
            "p-a-q",
        ),
        (r#"STATES \draw (p) edge["$a,b$"', ->] (q);"#, "p-a-q p-b-q"),
        (
            r"STATES \draw (p) edge node {\texttt{a}\\ \$} (q);",
            "p-$-q p-a-q",
        ),
        (
            r"STATES \path[<-] (p) edge node {a} (q) edge[->] node {b} (q);",
            "p-b-q q-a-p",
        ),
        (
            r"STATES \draw[{Latex[length=2mm]}-latex] (p) -- node {a} (q);",
            "p-a-q q-a-p",
        ),
        (
            r"STATES {[<-] \draw (p) edge node {a} (q);} \draw[->] (p) edge node {b} (q);",
            "p-b-q q-a-p",
        ),
        (
            r"\tikzset{every edge/.append style={<-}} PICTURE STATES \draw (p) edge node {a} (q);",
            "q-a-p",
        ),
        (
            r"{\tikzset{<-}} PICTURE STATES \draw (p) edge node {a} (q);",
            "p-a-q",
        ),
        (
            r"STATES \path (p) edge[draw=none] (q) edge node {a} (q); % (q) edge node {b} (p)",
            "p-a-q",
        ),
        (
            r"STATES \iffalse \path (q) edge node {b} (p); \fi \path (p) edge node {a} (q);",
            "p-a-q",
        ),
        (
            r"\def\e{b} \newcommand{\go}[3][a]{\path (#2) edge node {#1} (#3);} PICTURE STATES \go pq \go[\e]{q}{p}",
            "p-a-q q-b-p",
        ),
        (
            r"STATES \foreach \s/\t in {p/q, q/p} \path (\s) edge node {a} (\t);",
            "p-a-q q-a-p",
        ),
        (
            r"STATES \foreach \i in {1,3,...,6} {\path (p) edge node {\i} (q);}",
            "p-1-q p-3-q p-5-q",
        ),
    ] {
        let (automaton, warnings) = read(&document(text)).unwrap();
        assert_eq!(outline(&automaton), format!(">p *q {moves}"), "{text}");
        assert_eq!(warnings, "", "{text}");
    }
}

#[test]
fn states_are_read_however_they_are_drawn() {
    for states in [
        r"\path node[state, initial above] (p) {p} node (q) [state, accepting] at (1,0) {q};",
        r"\tikzstyle{end}=[state, accepting] PICTURE \node[state, initial] (p) {}; \node[end] (q) {};",
        r"[every node/.style={circle, draw}] \node (p) {p}; \node[double] (q) {q}; \draw[<-] (p) -- ++(-1,0);",
        r"\node[state] (p) {p}; \node[state, accepting] (q) {q}; \node (s) {start}; \draw[->] (s) -- (p);",
        r"\node[state] (p) {p}; \node[state, accepting] (q) {q}; \draw[->] ([xshift=-1cm]p.west) -- (p);",
        r"[double distance=2pt, initial text=] STATES",
    ] {
        let text = document(&format!(r"{states} \path[->] (p) edge node {{a}} (q);"));
        let (automaton, warnings) = read(&text).unwrap();
        assert_eq!(outline(&automaton), ">p *q p-a-q", "{text}");
        assert_eq!(warnings, "", "{text}");
    }
}

#[test]
fn circles_are_joined_by_their_rims_and_heads() {
    let text = document(
        r"\draw (0,0) circle (3); \draw (0,0) node {$p$};
        \draw (10,0) circle (3); \draw (10,0) node {$q$}; \draw (10,0) circle (2.4);
        \draw (-8,0) -- (-3,0); \fill (-3,0) -- (-3.8,0.5) -- (-3.8,-0.5);
        \draw (3,0) -- (7,0); \fill (7,0) -- (6.2,0.5) -- (6.2,-0.5); \draw (5,0) node [above] {$a$};
        \draw (0,3) arc (180:0:5); \fill (0,3) -- (0.5,3.8) -- (-0.5,3.8); \draw (5,8) node {$b$};",
    );
    let (automaton, warnings) = read(&text).unwrap();
    assert_eq!(outline(&automaton), ">p *q p-a-q q-b-p");
    assert_eq!(warnings, "");
}

#[test]
fn a_guess_gets_a_warning() {
    for (text, warning) in [
        (
            r"\path (p) edge[my-edge] node {a} (q);",
            "`my-edge` is not known",
        ),
        (r"\node[state, final] (r) {};", "`final` is not known"),
        (r"\node at (1,1) {b};", "neither a state nor on an arrow"),
        (
            r"\path (p) to node {b} (q);",
            "neither a state nor on an arrow",
        ),
        (
            r"\draw[->] (p) -- (q); \node at (1,1) {b};",
            "taken for the label",
        ),
        (r"\draw[->] (p) -- ++(0,1);", "an accepting one"),
        (r"\draw (p) circle (4mm);", "circle is not read"),
        (r"\node[state, accepting] at (p) {};", "a state of its own"),
        (
            r"\path (p) edge[->] node {a} (q) edge node {b} (q);",
            "no arrowhead",
        ),
        (
            r"\path (p) edge node {a} (q); (q) edge node {b} (p);",
            "part of no command",
        ),
        (
            r"\path (p) edge node {0,1,R} (q) edge node {1,1,L} (q);",
            "three parts",
        ),
    ] {
        let (_, warnings) = read(&document(&format!("STATES {text}"))).unwrap();
        assert!(warnings.contains(warning), "{text}: {warnings}");
    }
}

#[test]
fn what_is_not_read_is_refused_by_name() {
    for (text, error) in [
        (
            r"\path (p) edge node {$a, \epsilon \to X$} (q);",
            "pushdown",
        ),
        (r"\path (p) edge node {$0 \to 1, R$} (q);", "Turing"),
        (r"\path (p) edge node {0/1} (q);", "Mealy"),
        (
            r"\node[state with output] (r) {r \nodepart{lower} 1};",
            "Moore",
        ),
        (r"\node (r) {$\cdots$};", "dots"),
        (r"\path (p) edge node {$0,\ldots,9$} (q);", "dots"),
        (
            r"\path (p) edge node {$\Sigma \setminus a$} (q);",
            "not a list of symbols",
        ),
        (r"\path (p) edge node {\blank} (q);", r"\blank"),
        (r"\path (p) edge (q);", "no label"),
        (r"\path (p) edge node {a} (r);", "named `r`"),
        (r"\path (p) edge node {a} (q)", "no end"),
        (r"\path (p) edge node {a (q);", "never closed"),
        (r"\graph {p -> q};", r"\graph"),
        (
            r"\foreach \i [evaluate=\i as \j using \i+1] in {1} {}",
            r"\foreach",
        ),
        (r"\def\a{\a\a} \a", "beyond the limit"),
        (r"\tikzset{a/.style={a}} \node[a] {};", "beyond the limit"),
        (r"\foreach \i in {1,...,2000000000} {}", "beyond the limit"),
    ] {
        let found = read(&document(&format!("STATES {text}")))
            .unwrap_err()
            .to_string();
        assert!(found.contains(error), "{text}: {found}");
    }
}

#[test]
fn our_own_pictures_keep_their_language() {
    fn property(small: Small) -> bool {
        let original = small.automaton();
        let text = write(&original, Target::Tikz, &Options::default()).unwrap();
        let (automaton, warnings) = read(&text.to_string()).unwrap();
        warnings.is_empty()
            && automaton.alphabet == original.alphabet
            && minimal(&automaton.nfa) == minimal(&original.nfa)
    }
    check(40, property as fn(_) -> _);
}
