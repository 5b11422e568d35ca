//! Kinds of text that are known but not read, so that a refusal can name them.

use itertools::Itertools;

use super::expressions::split_at_arrow;
use super::{Head, is_half};
use crate::base::Error;
use crate::base::text::is_number;
use crate::formats::detect::FORMATS_READ;

#[derive(Clone, Copy, PartialEq)]
pub(in crate::formats) enum Unread {
    /// An automaton or a diagram, by what it is called.
    Automaton(&'static str),
    /// Anything else.
    Other(&'static str),
}

use Unread::{Automaton, Other};

impl Unread {
    pub fn refusal(self) -> Error {
        let message = match self {
            Automaton(kind) => format!("this is {kind}, which is not read"),
            Other(kind) => format!("this is {kind}, not a language"),
        };
        Error::new(message).help(FORMATS_READ)
    }
}

const DRAW_IO: Unread = Automaton("a draw.io diagram");
const RABIT: Unread = Automaton("a Büchi automaton in RABIT's .ba format");
const PROGRAM: Unread = Other("a program's source code");

const TAGS: [(&str, Unread); 7] = [
    ("<mxfile", DRAW_IO),
    ("<mxgraphmodel", DRAW_IO),
    ("<graphml", Automaton("a GraphML graph")),
    ("<gexf", Automaton("a GEXF graph")),
    ("<scxml", Automaton("an SCXML statechart")),
    ("<fsmxml", Automaton("an automaton in FSM XML")),
    ("<nta", Automaton("a timed automaton of UPPAAL")),
];

/// How lines of programs begin.
const STATEMENTS: [&str; 20] = [
    "import ",
    "from ",
    "def ",
    "class ",
    "public ",
    "private ",
    "package ",
    "using ",
    "#include",
    "function ",
    "const ",
    "var ",
    "fn ",
    "func ",
    "return ",
    "print(",
    "int main",
    "(define ",
    "console.log(",
    "module ",
];
const PROGRAM_EXTENSIONS: [&str; 16] = [
    "py", "java", "c", "h", "cc", "cpp", "cs", "js", "ts", "rs", "go", "rb", "hs", "ml", "rkt",
    "sh",
];
/// Words that sentences have, and that are seldom symbols.
const SMALL_WORDS: [&str; 24] = [
    "the", "is", "are", "of", "that", "this", "with", "which", "it", "to", "we", "my", "i", "and",
    "for", "not", "all", "see", "in", "have", "has", "don't", "know", "was",
];

/// By a beginning that no file of a format that is read has.
pub(in crate::formats) fn by_opening(head: &Head<'_>) -> Option<Unread> {
    let text = head.text;
    if text.starts_with('<') && !text.contains("<structure") && !text.contains("<svg") {
        let lower = text.to_lowercase();
        let is_in =
            |tag: &str| lower.contains(&format!("{tag} ")) || lower.contains(&format!("{tag}>"));
        let found = TAGS.iter().find(|(tag, _)| is_in(tag));
        return found.filter(|_| text.contains("</")).map(|&(_, kind)| kind);
    }
    if text.starts_with('{') {
        if text.contains("\"cells\"")
            && (text.contains("\"cell_type\"") || text.contains("\"nbformat\""))
        {
            return Some(Other("a Jupyter notebook"));
        }
        let is_excalidraw = text.contains("\"excalidraw\"") && text.contains("\"elements\"");
        return is_excalidraw.then_some(Automaton("an Excalidraw drawing"));
    }
    let opening = head.opening();
    let is_claim = |line: &str| {
        line.strip_prefix("never")
            .is_some_and(|rest| rest.trim_start().starts_with('{'))
    };
    if opening.starts_with("hoa:") {
        Some(Automaton("an ω-automaton in the HOA format"))
    } else if head.has_line(is_claim) && text.contains("::") {
        Some(Automaton("a never claim of Spin"))
    } else if opening.starts_with("@startuml") || opening.starts_with("@startdot") {
        Some(Automaton("a PlantUML diagram"))
    } else if is_fado(head) {
        Some(Automaton("an automaton in FAdo's format"))
    } else if head.has_line(|line| line.starts_with("(start)") && line.contains("|-")) {
        Some(Automaton("an automaton in Grail's format"))
    } else if opening.starts_with("ops ") && head.has_line(|line| line.starts_with("automaton")) {
        Some(Automaton("a tree automaton in Timbuk's format"))
    } else if opening.starts_with("des (") && !head.is_one_line() {
        Some(Automaton("a transition system in Aldebaran's .aut format"))
    } else if text.starts_with("##foma-net") {
        Some(Automaton(
            "a saved network of foma (its `write att` gives AT&T text)",
        ))
    } else {
        None
    }
}

/// FAdo lists the accepting states after `@DFA` or `@NFA`, where Mata has lines with `%`.
fn is_fado(head: &Head<'_>) -> bool {
    let opening = head.opening();
    let heading = opening.split_whitespace().next();
    matches!(heading, Some("@dfa" | "@nfa" | "@transducer"))
        && !head.is_one_line()
        && !head.has_line(|line| line.starts_with('%'))
}

/// By signs that count only once no sound file of a format that is read has shown itself.
pub(in crate::formats) fn by_lines(head: &Head<'_>, extension: &str) -> Option<Unread> {
    let text = head.text;
    if text.contains("\\begin{tikzpicture}") {
        Some(Other("a TikZ picture with no states of an automaton"))
    } else if text.contains("\\documentclass") || text.contains("\\begin{document}") {
        Some(Other(
            "a LaTeX document with no automaton in a picture or a table",
        ))
    } else if is_program(head, extension) {
        Some(PROGRAM)
    } else if head.has_line(is_rabit_move) || (extension == "ba" && text.contains("->")) {
        Some(RABIT)
    } else if head.has_spec_key() || head.has_doty_key() || head.has_graph() {
        None
    } else if is_list_of_moves(head) {
        Some(Automaton("a list of transitions with arrows"))
    } else if is_prose(head) {
        Some(Other("prose"))
    } else {
        None
    }
}

fn is_program(head: &Head<'_>, extension: &str) -> bool {
    let is_statement = |line: &str| {
        let is_code = line.starts_with(['#', 'i'])
            || line.contains(['(', '{', '=', ';', ':'])
            || line.contains(" import ");
        is_code && STATEMENTS.iter().any(|start| line.starts_with(start))
    };
    let has_sign = PROGRAM_EXTENSIONS.contains(&extension)
        || head.text.starts_with("#!/")
        || head.lines.iter().any(|line| is_statement(line));
    has_sign && !head.is_one_line()
}

/// `a,[0]->[1]`
fn is_rabit_move(line: &str) -> bool {
    let Some((before, target)) = split_at_arrow(line) else {
        return false;
    };
    let is_state = |state: &str| state.starts_with('[') && state.ends_with(']');
    is_state(target)
        && before
            .split_once(',')
            .is_some_and(|(_, source)| is_state(source.trim()))
}

/// `p, a -> q` or `p --a--> q`. A grammar's variable may have a comma too, but stands in a body.
fn is_list_of_moves(head: &Head<'_>) -> bool {
    let moves = head.content().filter_map(split_at_arrow).collect_vec();
    let is_move = |before: &str| {
        let has_label = before.contains(',') || before.contains(" -");
        has_label && !moves.iter().any(|(_, after)| after.contains(before))
    };
    moves.len() > 1 && moves.iter().all(|(before, _)| is_move(before))
}

fn is_prose(head: &Head<'_>) -> bool {
    if head.is_one_line() {
        // Symbols may be words, so a line with an operator is still a regex.
        return !head.text.contains(['*', '|', '+', '∪', '\\', '{']) && is_sentence(head.text);
    }
    is_half(head.content(), is_sentence)
}

fn is_sentence(line: &str) -> bool {
    let line = line.to_lowercase();
    let words = line
        .split_whitespace()
        .map(|word| word.trim_matches(['.', ',', '!', '?']));
    let words = words.filter(|word| !is_number(word)).collect_vec();
    let small = words.iter().filter(|word| SMALL_WORDS.contains(word));
    words.len() >= 3 && small.unique().count() >= 2 && split_at_arrow(&line).is_none()
}
