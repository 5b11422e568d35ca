//! Graphviz and Mermaid, and the labels that all drawings share.

use itertools::join;
use nerode::{Comparison, Language, Options};

/// `warning` is a part of some warning. If it is empty, there must be none.
fn assert_reads(text: &str, options: &Options, regex: &str, warning: &str) {
    let language = Language::read("answer", text.as_bytes(), options)
        .unwrap_or_else(|error| panic!("{error}\n{text}"));
    let comparison = language.equivalent_to(&Language::regex(regex).unwrap());
    assert_eq!(comparison.unwrap(), Comparison::Holds, "{text}");
    let warnings = language.warnings().concat();
    let is_expected = warnings.contains(warning) && warnings.is_empty() == warning.is_empty();
    assert!(is_expected, "{warnings}\n{text}");
}

fn assert_refused(text: &str, says: &str) {
    let Err(error) = Language::parse(text) else {
        panic!("{text}");
    };
    assert!(error.to_string().contains(says), "{error}\n{text}");
}

/// One edge with this label, in each kind of drawing.
fn drawings(label: &str) -> [String; 3] {
    [
        format!("digraph {{ start -> p; q [peripheries=2]; p -> q [label=\"{label}\"] }}"),
        format!("stateDiagram-v2\n[*] --> p\np --> q : {label}\nq --> [*]\n"),
        format!("graph LR\nstart --> p -->|\"{label}\"| q(((q)))\n"),
    ]
}

#[test]
fn a_label_means_the_same_in_every_drawing() {
    for (label, regex, warning) in [
        ("a, b", "a|b", ""),
        ("{a,b}", "a|b", ""),
        ("{, }", r"\{|\}", ""),
        ("a,\\nb\\nc", "a|b|c", ""),
        ("[1-3]", "1|2|3", ""),
        ("[a-cx], 0", "a|b|c|x|0", ""),
        ("<eps>", "ε", ""),
        ("a, &epsilon;", "a?", ""),
        ("0|1", "0|1", ""),
        ("a or b", "a|b", ""),
        ("0 1", "0|1", "choice"),
        ("|", r"\|", ""),
        ("a, /", "a|/", ""),
        ("0, e", "0|e", "`e` is read as one symbol"),
    ] {
        for text in drawings(label) {
            assert_reads(&text, &Options::default(), regex, warning);
        }
    }
}

#[test]
fn sigma_is_the_stated_alphabet() {
    let options = Options::default().with_alphabet("abc");
    for (label, regex) in [("Σ", "a|b|c"), ("Σ - {a, c}", "b"), ("Σ, ε", "(a|b|c)?")] {
        for text in drawings(label) {
            assert_reads(&text, &options, regex, "");
        }
    }
}

#[test]
fn a_doubtful_symbol_gets_a_warning() {
    for (label, is_doubtful) in [
        ("a, lmb", true),
        ("a, ab", true),
        ("a+b", true),
        ("0-9", true),
        ("[10-12]", true),
        ("(0,1)", true),
        ("Λ", true),
        ("open, close", false),
    ] {
        for text in drawings(label) {
            let warnings = Language::parse(&text).unwrap().warnings().concat();
            assert_eq!(warnings.contains("one symbol"), is_doubtful, "{text}");
        }
    }
}

#[test]
fn other_labels_are_refused() {
    for (label, says) in [
        ("a/0", "Mealy"),
        ("a,Z→AZ", "pushdown"),
        ("0 -> 1, R", "Turing"),
        ("a, Z ; AZ", "pushdown"),
        ("a, Z | A", "not a list"),
        ("a + b", "not a list"),
        ("a,,b", "stray comma"),
        ("Σ", "no alphabet"),
    ] {
        for text in drawings(label) {
            assert_refused(&text, says);
        }
    }
}

#[test]
fn graphviz_is_read_as_it_is_drawn() {
    let begin = "digraph { s [shape=point]; q [shape=doublecircle]; s -> p; p -> q [label=a];";
    for (more, regex, warning) in [
        ("s -> q [style=invis]", "a", ""),
        ("s -> q [dir=none]", "a", ""),
        ("s -> q [color=transparent]", "a", ""),
        ("n [shape=none]; n -> q [arrowhead=none]", "a", ""),
        ("n [shape=none]; q -> n [dir=none]", "a", ""),
        ("n [shape=none, label=done]; n -> q", "a?", "several start"),
        ("q -> s [dir=back]", "a?", "several start"),
        ("q -> p [label=b, dir=both, arrowhead=none]", "a|b", ""),
        ("p -> q [label=b, dir=none]", "a|b", "no arrowhead"),
        ("p -> q [label=\"\", xlabel=b]", "a|b", ""),
        ("p:n -> q:s [taillabel=b]", "a|b", ""),
        ("p:f0 -> q [label=b]", "a|b", "ports"),
        ("p -> q [label=<<i>b</i><br/>c>]", "a|b|c", ""),
        ("p -> q [label=<eps>]", "a?", ""),
        ("p -> q [Label=b]", "a|b", "ignores"),
        ("{p} [shape=doublecircle]", "a", "do nothing"),
        ("Q [shape=doublecircle]", "a", "accepting state `Q`"),
        ("s -> P", "a", "start state `P`"),
        ("subgraph x {edge [label=b]} subgraph x {q -> q}", "ab*", ""),
    ] {
        let text = format!("{begin} {more} }}");
        assert_reads(&text, &Options::default(), regex, warning);
    }
    let strict = format!("strict {begin} p -> q [label=b] }}");
    assert_reads(&strict, &Options::default(), "b", "merged");
    assert_refused(&format!("{begin} p -- q }}"), "`->`");
    assert_refused("graph { p -- q }", "digraph");
}

#[test]
fn without_an_arrow_the_start_is_guessed() {
    for (statements, regex, start) in [
        (
            "0 -> 1 [label=a]; 1 -> f [label=b]; 1 [style=bold]",
            "b",
            "`1`",
        ),
        ("1 -> f [label=b]; 0 -> 1 [label=a]", "ab", "`0`"),
        ("x -> f [label=b]; q0 -> x [label=a]", "ab", "`q0`"),
        ("x -> y [label=a]; y -> f [label=b]", "ab", "`x`"),
    ] {
        let text = format!("digraph {{ f [shape=doublecircle]; {statements} }}");
        assert_reads(&text, &Options::default(), regex, start);
    }
}

#[test]
fn state_diagrams() {
    let begin = "---\ntitle: t\n---\n%% c\nstateDiagram\n[*]-->p\np-->q:a\nq --> [*]\n";
    for (more, regex, warning) in [
        ("direction LR\nstate \"even\" as p\nq : odd", "a", ""),
        ("note left of p\np --> q : b\nend note", "a", ""),
        ("note right of p : x\nq --> q : b %% c", "ab*", ""),
        (
            "classDef c fill:red\nclass p, q c\nq:::c --> q : \"b\";",
            "ab*",
            "",
        ),
        ("p --> q : #949;<br/>b", "(a|b)?", ""),
        ("[*] --> q", "a?", ""),
        ("p --> [*] : accept", "a?", ""),
        ("p --> [*] : b", "a|b", "as input"),
        ("[*] --> q : b", "a|b", "as input"),
        ("class p accepting", "a", "does not accept"),
    ] {
        let text = format!("{begin}{more}");
        assert_reads(&text, &Options::default(), regex, warning);
    }
    for (more, says) in [
        ("state q {\n[*] --> r\n}", "nested"),
        ("state c <<choice>>", "choices"),
        ("q --> p", "no label"),
        ("q -> p : a", "not a state or a transition"),
        ("note left of p\nq --> p : a", "never closed"),
    ] {
        assert_refused(&format!("{begin}{more}"), says);
    }
}

#[test]
fn flowcharts() {
    let begin =
        "%%{init: {\n'theme': 'base'}}%%\nflowchart LR\ns(( )) --> p((p)) -- a --> q(((q)))\n";
    for (more, regex, warning) in [
        (
            "p--x-->q; p--x,y-->q; p -.z.-> q; p == \"b\" ==> q",
            "a|b|x|y|z",
            "",
        ),
        ("p & q ---> |b| q", "(a|b)b*", ""),
        ("p -.->|b| r-1[\"(x]\"] ==>|c| q", "a|bc", ""),
        ("s ~~~ q\ns --- q", "a", ""),
        ("q <-->|b| r{r}", "a(bb)*", ""),
        ("p ---|b| q", "a|b", "no arrowhead"),
        (
            "subgraph one [One]\nq -->|b| q\nend\nstyle q fill:#f00;",
            "ab*",
            "",
        ),
        ("p@{ shape: dbl-circ }", "a?", ""),
        ("q((q)):::accepting", "a", "class"),
        ("q((q))", "∅", "no state is drawn as accepting"),
    ] {
        let text = format!("{begin}{more}");
        assert_reads(&text, &Options::default(), regex, warning);
    }
    let unmarked = "graph TD; q1 -->|b| q2(((f))); q0 -->|a| q1";
    assert_reads(unmarked, &Options::default(), "ab", "`q0`");
    for (more, says) in [
        ("q --> p", "no label"),
        ("q -> p", "expected a link"),
        ("r((r\nq((q))", "never closed"),
        ("subgraph g\nend\nq -->|a| g", "subgraph"),
    ] {
        assert_refused(&format!("{begin}{more}"), says);
    }
}

#[test]
fn many_symbols_to_many_targets_stay_within_the_limits() {
    let list = join(0..400, ",");
    let group = join(0..400, " & ");
    let options = Options::default().with_max_states(1000);
    for text in [
        format!("digraph {{ start -> 0; 0 -> {list} [label=\"{list}\"] }}"),
        format!("graph LR\n0 -->|{list}| {group}"),
        format!("start: 0\naccept: [0]\ntransitions:\n  - [0, \"{list}\", [{list}]]"),
        format!(
            "states = {{{list}}}\nstart_state = 0\naccept_states = 0\ndelta =\n0,{list} -> {list}"
        ),
    ] {
        let read = Language::read("answer", text.as_bytes(), &options);
        assert!(read.is_err_and(|error| error.is_undecided()), "{text:.40}");
    }
}
