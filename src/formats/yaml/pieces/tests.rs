use itertools::Itertools;
use quickcheck::{Arbitrary, Gen, TestResult};

use super::*;
use crate::testing::{below, check, pick};

#[rustfmt::skip]
const SCALARS: [&str; 32] = [
    "a", "b", "q0", "q1", "x", "k", "0", "7", "12", "007", "0x0", "0o7", "+5", "-0", "1.0", "1e3",
    "no", "true", "~", "", "é", "q'", "a b", "''", "'1'", "'it''s'", "\"a, b\"", "\"\\u00e9\"",
    "\"\\\\\"", "\"]\"", "!!str 3", "!!int 4",
];
/// What may make the text around it mean something else.
#[rustfmt::skip]
const SLIPS: [&str; 44] = [
    "\n", "\n\n", "\n ", "\n  ", " ", "  ", "\t", "\r", "\u{85}", "\u{feff}", ",", ":", ": ", "- ",
    "[", "]", "{", "}", "\"", "'", "\\", "#", " #", " # a, [b\n", "|\n", "|+\n", ">-\n", "|2\n", "?",
    "? ", "&a ", "*a", "*a ", "!", "! ", "!t ", "!!str ", "!!set ", "\n---\n", "\n...\n", "--- ",
    "%TAG !! t:\n---\n", "k: x,", "x,x",
];

/// Whether `text` is read in pieces. If so, the tree must be that of the whole.
fn is_cut_soundly(text: &str, size: usize) -> bool {
    let Some(from_pieces) = parse(text, size) else {
        return false;
    };
    let whole = tree::parse_unsettled(text, Numerals::Lost).ok();
    assert_eq!(Some(from_pieces), whole, "in pieces of {size}:\n{text}");
    true
}

fn flow(g: &mut Gen, depth: usize) -> String {
    if depth == 0 || below(g, 3) == 0 {
        return pick(g, &SCALARS).to_owned();
    }
    let comma = pick(g, &[", ", ", ", ",", ",\n", " ,\n    ", ", # c\n "]);
    let is_map = below(g, 2) == 0;
    // In a list, a key makes a map of one entry.
    let has_keys = is_map || below(g, 8) == 0;
    let entry = |_| {
        let key = if has_keys {
            key(g) + " "
        } else {
            String::new()
        };
        key + &flow(g, depth - 1)
    };
    let entries = (0..2 + depth).map(entry).filter(|entry| !entry.is_empty());
    let entries = entries.collect_vec().join(comma);
    if is_map {
        format!("{{{entries}}}")
    } else {
        format!("[{entries}]")
    }
}

fn key(g: &mut Gen) -> String {
    let name = pick(g, &["a", "b", "k", "q0", "1", "é", "'a'", "\"\\t\"", "$"]);
    format!("{name}:")
}

fn block(g: &mut Gen, indent: usize, depth: usize) -> String {
    let is_list = below(g, 3) == 0;
    let mut text = String::new();
    for _ in 0..1 + below(g, 5) {
        let head = if is_list { "-".to_owned() } else { key(g) };
        let deeper = indent + 2;
        let spaces = " ".repeat(deeper);
        let value = match below(g, if depth == 0 { 7 } else { 11 }) {
            0 => format!(" {}\n{spaces}a: 1\n\n", pick(g, &["|", "|+", ">"])),
            1 => format!(" a\n{spaces}b\n\n# c\n"),
            2..=4 => format!(" {}\n", flow(g, 0)),
            5 | 6 => format!(" {}\n", flow(g, 2)),
            7 if is_list => format!(" {}", block(g, deeper, depth - 1).trim_start()),
            7 => format!("\n{}", block(g, indent, depth - 1)),
            _ => format!("\n{}", block(g, deeper, depth - 1)),
        };
        text += &format!("{}{head}{value}", " ".repeat(indent));
    }
    text
}

/// Puts in a slip, takes out a character, or quotes a stretch that may span cuts.
fn mutate(g: &mut Gen, text: &mut String) {
    let mut place = || text.floor_char_boundary(usize::from(u16::arbitrary(g)) % (text.len() + 1));
    let at = place();
    let later = place().max(at);
    match below(g, 5) {
        0 => text.replace_range(at..text.ceil_char_boundary(at + 1), ""),
        1 => {
            let (opener, closer) = pick(g, &[("\"", "\""), ("'", "'"), ("[", "]"), ("&a ", "*a")]);
            text.insert_str(later, closer);
            text.insert_str(at, opener);
        }
        _ => text.insert_str(at, pick(g, &SLIPS)),
    }
}

#[derive(Clone, Debug)]
struct Document<const IS_MUTATED: bool> {
    text: String,
    piece_size: usize,
}

impl<const IS_MUTATED: bool> Arbitrary for Document<IS_MUTATED> {
    fn arbitrary(g: &mut Gen) -> Self {
        let mut text = match below(g, 4) {
            0 => flow(g, 2),
            _ => block(g, 0, 2),
        };
        if IS_MUTATED {
            for _ in 0..1 + below(g, 3) {
                mutate(g, &mut text);
            }
        }
        let piece_size = pick(g, &[1, 1, 8, 30]);
        Self { text, piece_size }
    }
}

/// Only documents that are really read in pieces count.
fn agrees<const IS_MUTATED: bool>(document: Document<IS_MUTATED>) -> TestResult {
    if is_cut_soundly(&document.text, document.piece_size) {
        TestResult::passed()
    } else {
        TestResult::discard()
    }
}

#[test]
fn pieces_give_the_tree_of_the_whole() {
    check(300, agrees as fn(Document<false>) -> TestResult);
}

#[test]
fn pieces_give_the_tree_of_the_whole_after_slips() {
    check(500, agrees as fn(Document<true>) -> TestResult);
}

#[test]
fn the_usual_layouts_are_cut() {
    let layouts = [
        ("transitions:\n", "  q1: {a: q1, b: [q2, q3]}\n", ""),
        ("transitions:\n", "  1: {0: 1, 1: 20} # c\n\n", "start: 1"),
        ("transitions:\n", "  q1:\n    '?': q1\n    \"&\": q2\n", ""),
        ("transitions:\n", "  - [q1, a, q2]\n", ""),
        ("transitions:\n", "- from: q1\n  on: a\n  to: q2\n", "a: b"),
        ("---\naccept: [", "q1, ", "]\n"),
        (
            "{\"transitions\":{",
            "\"q1\":{\"a\":\"q2\"},",
            "\"q2\":{}}}",
        ),
        ("{\"transitions\": [\n", "  [1, \"a\", 2],\n", "  []\n]}\n"),
    ];
    for (before, entry, after) in layouts {
        let text = format!("{before}{}{after}", entry.repeat(50));
        assert!(is_cut_soundly(&text, 40), "{text}");
        let in_pieces: usize = cuts::pieces(&text, 40).iter().map(|it| it.span.len()).sum();
        assert!(in_pieces > text.len() / 2, "{text}");
    }
}

#[test]
fn what_only_looks_like_entries_is_not_cut() {
    let deep_in_both = format!(
        "{}a\n{indent}- a\n{indent}- {}b\n{indent}- c\n",
        "- ".repeat(70),
        "- ".repeat(70),
        indent = "  ".repeat(69)
    );
    let texts = [
        "a: |\n  b: 1\n  c: 2\n  d: 3\n",
        "a: \"\n  b: 1\n  c: 2\n  d: 3\"\n",
        "a: 1\nb: \"x\nc: 2\nd: y\"\ne: 3\n",
        "a: b\n  - c\n  - d\n  - e\n",
        "a: b, [c, d, e, f]\n",
        "a: 1\nb: 2\n---\nc: 3\nd: 4\n",
        "a: &n 1\nb: &n 2\nc: *n\n",
        "%TAG !! t:\n---\na: 1\nb: !!int x\nc: 3\n",
        "a:\n  b: [c, d\n\te, f, g]\n",
        "[a, b, c, d]: e\n",
        "[a, b, ?], c, d]]\n",
        &deep_in_both,
    ];
    for text in texts {
        assert!(!cuts::pieces(text, 1).is_empty(), "{text}");
        assert!(parse(text, 1).is_none(), "{text}");
    }
}

#[test]
fn a_key_is_found_twice_across_pieces() {
    let rows = (0..5000).map(|state| format!("  {state}: {{a: 0, b: 0}}\n"));
    let rows: String = rows.collect();
    let text = format!("start: 0\naccept: []\ntransitions:\n{rows}  2000: {{}}\n");
    let read = crate::formats::read_content("a.yaml", text.into(), &Default::default());
    let message = read.err().unwrap().to_string();
    assert!(message.contains("given twice"), "{message}");
    assert!(message.contains("5004"), "{message}");
}
