//! Transition tables, in the ways that people type them.

use nerode::{Comparison, Format, Language, Options};

const ENDS_IN_1: &str = "(0|1)*1";

/// The warnings of a file, which must have the language of `regex`.
pub fn warnings_of(text: &str, regex: &str) -> String {
    let language = Language::parse(text).unwrap_or_else(|error| panic!("{error}\n{text}"));
    let comparison = language.equivalent_to(&Language::regex(regex).unwrap());
    assert_eq!(comparison.unwrap(), Comparison::Holds, "{text}");
    language.warnings().join("\n")
}

pub fn assert_refused(text: &str, options: &Options, says: &str) {
    let Err(error) = Language::read("f", text.as_bytes(), options) else {
        panic!("this is read:\n{text}");
    };
    assert!(error.to_string().contains(says), "{error}\n{text}");
}

#[test]
fn each_layout_is_read_without_a_warning() {
    for text in [
        "| δ | 0 | 1 |\n|---|:-:|---|\n| →p | p | q |\n| *q | p | q |\n",
        "# Answer\n\n* It has |Q| = 2.\n\n| State | `0` | `1` |\n|-|-|-|\n| **-> p** | p | q |\n| **\\*q** | p | q |\n\nSo |w| > 0.\n",
        "| | Q | 0 | 1 |\n|-|-|-|-|\n| $\\to$ | $q_0$ | $q_0$ | $q_{1}$ |\n| * | $q_1$ | $q_0$ | $q_1$ |\n",
        "| State | Input 0 | Input 1 | Accepting? |\n|-|-|-|-|\n| p (start) | p | q | no |\n| q | p | q | yes |\n",
        "| State | δ(q,0) | δ(q,1) |\n|-|-|-|\n| &rarr; q<sub>0</sub> | q₀ | q_1 |\n| q1* | q0 | *q1 |\n",
        "    | 0 | 1\n----+---+--\n->p | p | q\n *q | p | q\n",
        "    | 0  1\n----+-----\n->p | p  p, q\n *q |\n",
        "┌────┬───┬───┐\n│    │ 0 │ 1 │\n├────┼───┼───┤\n│ →p │ p │ q │\n│ ←q │ p │ q │\n└────┴───┴───┘\n",
        "      0      1\n→p    {p}    {p, q}\n*q    ∅      {}\n",
        "Problem 3\n\nδ 0 1\n* q p q\n> p p q\n",
        "Exercise 2\n     0  1\n  2  2  2\n->0  0  1\n *1  0  1\n",
        "Present state   0   1\n-> p            p   q\n*  q            p   q\n",
        "      0    1      ε\n→s                p\n p    p    p,q\n*q\n",
        "\t0\t1\teps\n->s\t\t\tp\np\tp\tp,q\t\n*q\t\t\t\n",
        "state\t\t0\t1\n->p\t\tp\tq\n*accept\t\t-\t-\n*q\t\tp\tq\n",
        "state,0,1\n->p,p,\"p,q\"\n*q,,\n",
        "      x=0  x=1\n->p:  p    q\n*q:   p    q\n",
        "0,1\n->p,p,{p,q}\n*q,-,-\n",
        "sep=;\nMy automaton;;\n;;\nState;Input;\n;0;1\n→p;p;p,q\n*q;;\n",
        "Homework 2, problem 1\n,,0,1\n->,p,p,q\n*,q,p,q\n",
        "        0     1\n→{p}    {p}   {p,q}\n*{p,q}  {p}   {q, p}\n",
        "δ,0,1\n->[a,b],[a,b],[b,a]\n*[b,a],[a,b],[b,a]\n",
        "δ 0 1\n→(p,r) (p, r) (q,r)\n*(q,r) (p,r) (q,r)\n",
        "\\begin{tabular}{r||c|c} % a & b\n & $0$ & $1$ \\\\ \\hline\\hline\n$\\rightarrow q_0$ & $\\{q_0\\}$ & $\\{q_0, q_1\\}$ \\\\[2pt]\n$*q_1$ & $\\emptyset$ & -- \\\\ \\cline{1-2}\n\\end{tabular}\n",
        "\\[\\begin{array}{c|cc}\n\\multirow{2}{*}{State} & \\multicolumn{2}{c}{Input} \\\\\n & 0 & 1 \\\\ \\midrule\n\\to p & p & q \\\\\nq^{*} & p & q\n\\end{array}\\]\n",
    ] {
        assert_eq!(warnings_of(text, ENDS_IN_1), "", "{text}");
    }
}

#[test]
fn marks_come_in_any_order() {
    for marks in ["→*", "*→", "-> *", "* >", "↔", "=>∗"] {
        warnings_of(&format!("δ  a  b\n{marks} p  q  -\nq  -  p\n"), "(ab)*");
        warnings_of(&format!(",,a,b\n{marks},p,q,\n,q,,p\n"), "(ab)*");
    }
}

#[test]
fn a_guess_is_named() {
    for (text, regex, says) in [
        ("δ,a\np,q\n*q,-\n", "a", "no start is marked"),
        ("δ,a\n->p,p\n", "∅", "no state is marked as accepting"),
        ("δ,a\n->p,q\n->*q,-\n", "a?", "several states"),
        ("δ,a,b\n->p,q,x\n*q,q,q\n", "a(a|b)*", "`x` has no row"),
        ("δ,a,b\n->p,q\n*q,-,-\n", "a", "is short"),
        ("δ a\n->p q\n*q -\nThat is my answer\n", "a", "not read"),
        ("δ,a\n->p,q\n*q,-\nAccepting: p\n", "a", "differs"),
    ] {
        let options = Options::default().with_format(Format::Table);
        let language = Language::read("f", text.as_bytes(), &options).unwrap();
        let comparison = language.equivalent_to(&Language::regex(regex).unwrap());
        assert_eq!(comparison.unwrap(), Comparison::Holds, "{text}");
        assert!(language.warnings().concat().contains(says), "{text}");
    }
}

#[test]
fn a_table_in_doubt_is_refused() {
    let options = Options::default().with_format(Format::Table);
    for (text, says) in [
        ("0 1\n→p q\n*q p q\n", "which column"),
        ("0 1\n→p p\n*q q\n*r p q\n", "which column"),
        ("     0     1\n→p      q\n*q   p     q\n", "which column"),
        ("     0     1\n→p   p q\n*q   p     q\n", "which column"),
        ("δ,0,1\n→p,p,p,q\n*q,p,q\n", "under no symbol"),
        ("δ,0,,1\n→p,p,q,p\n*q,p,q,p\n", "under no symbol"),
        ("δ,0,0\n→p,p,q\n*q,p,q\n", "has a column already"),
        ("δ,0\n→p,p\n*p,p\n", "two rows"),
        ("δ,0\np,q\nq,p\n", "marks neither"),
        ("δ,→p,*q\n0,p,p\n1,q,q\n", "marked state"),
        ("From,Input,To\n→0,1,1\n*1,1,1\n", "does not hold states"),
        ("δ,a,Notes\n→*p,p,all\n", "does not hold states"),
        ("δ,a\n→*p,p\n\nδ,a\n→q,q\n", "second table"),
        ("δ,0\n→p,q/1\n*q,p/0\n", "Mealy"),
        ("δ,a,Output\n→0,1,0\n1,0,1\n", "Moore"),
        (
            "δ a\n→{p} {p,q}\n{p,q} {q,r}\n*{q} {q}\n*{r} {r}\n",
            "no row",
        ),
        (
            "\\begin{array}{cc} & a \\\\ \\mine p & p \\end{array}",
            "\\mine",
        ),
        ("\\begin{array}{cc} & a \\\\ p & p", "never closed"),
        ("a*b\n", "no transition table"),
    ] {
        assert_refused(text, &options, says);
    }
}

/// Any cells may be empty, in any layout, and the rest stay in their columns.
#[test]
fn empty_cells_shift_nothing() {
    let mut random = fastrand::Rng::with_seed(15);
    for _ in 0..150 {
        let states = random.usize(1..5);
        let start = random.usize(..states);
        let accepting = random.usize(..states);
        let mut rows = vec![["", "a", "b", "ε"].map(String::from).to_vec()];
        let mut moves = Vec::new();
        for state in 0..states {
            let arrow = if state == start { "->" } else { "" };
            let star = if state == accepting { "*" } else { "" };
            let mut row = vec![format!("{arrow}{star}q{state}")];
            for symbol in ["a", "b", "ε"] {
                let targets = (0..states).filter(|_| random.u8(..3) == 0);
                let targets = itertools::join(targets.map(|target| format!("q{target}")), ", ");
                moves.push(format!("[q{state}, {symbol}, [{targets}]]"));
                row.push(if targets.is_empty() {
                    targets
                } else {
                    format!("{{{targets}}}")
                });
            }
            rows.push(row);
        }
        let moves = moves.join(", ");
        let spec = format!("start: q{start}\naccept: [q{accepting}]\ntransitions: [{moves}]");
        let expected = Language::parse(spec).unwrap();
        for separator in [" ", "|", ",", ";", "\t"] {
            let width = if separator == " " { 18 } else { 0 };
            let line = |row: &Vec<String>| {
                itertools::join(row.iter().map(|cell| format!("{cell:width$}")), separator)
            };
            let text = itertools::join(rows.iter().map(line), "\n");
            let table = Language::parse(&text).unwrap_or_else(|error| panic!("{error}\n{text}"));
            assert_eq!(
                table.equivalent_to(&expected).unwrap(),
                Comparison::Holds,
                "{text}"
            );
        }
    }
}

#[test]
fn a_line_beside_the_table_may_name_the_start_and_the_accepting_states() {
    let bare = "| δ | 0 | 1 |\n|-|-|-|\n| q | p | q |\n| p | p | q |\n";
    let starred = bare.replace("\n| q", "\n| *q");
    let tabular = "\\begin{tabular}{c|cc}\n & 0 & 1 \\\\\n$q_1$ & $q_0$ & $q_1$ \\\\\n$q_0$ & $q_0$ & $q_1$\n\\end{tabular}";
    for text in [
        format!("# One\n\nStart: p\n\n{starred}"),
        format!("# One\n\n{bare}\n- **Start state:** p\n- Accepting states: {{q}}\n"),
        format!("# Zero\nStart: q\n# One\n{bare}Start: p; F = {{q}}\n# Two\nFinal: p\n"),
        format!(
            "\\begin{{document}}\n{tabular}\nThe start state is $q_0$ and $F = \\{{q_1\\}}$.\n\\end{{document}}\n"
        ),
        "start: p\naccept: q\n   0  1\nq  p  q\np  p  q\n".to_owned(),
        "       0  1\n->p:   p  q\nfinal: p  p\n*q:    p  q\n".to_owned(),
    ] {
        assert_eq!(warnings_of(&text, ENDS_IN_1), "", "{text}");
    }
    let marked = starred.replace("\n| p", "\n| →p");
    for (line, says) in [("Final: p, q", "differs"), ("Start: r", "which rows")] {
        let warnings = warnings_of(&format!("{marked}\n{line}\n"), ENDS_IN_1);
        assert!(warnings.contains(says), "{line}: {warnings}");
    }
}
