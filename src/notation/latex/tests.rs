//! The plain text that LaTeX becomes, and the places that errors keep in the typed text.

use super::{Notation, Rewriter, undo};
use crate::automata::Alphabet;
use crate::base::Notes;

fn plain(typed: &str, notation: Notation, alphabet: &str) -> String {
    let stated = (!alphabet.is_empty()).then(|| Alphabet::parse(alphabet));
    let mut notes = Notes::default();
    let rewriter = Rewriter::new(typed, notation, stated.as_ref(), &mut notes);
    rewriter.rewrite().unwrap().text().to_owned()
}

#[test]
fn formulas_get_their_plain_forms() {
    for (typed, expected) in [
        (r"\lfloor n/m \rfloor", "⌊n/m⌋"),
        (r"\left\lceil \frac{m}{n+1} \right\rceil", "⌈((m)/(n+1))⌉"),
        (r"\frac n2 + \dfrac12", "((n)/(2)) + ((1)/(2))"),
        (r"a^{\sqrt{n}} b^\sqrt n", "a^{sqrt(n)} b^sqrt(n)"),
        (r"\binom{n}{2} = {n\choose2}", "binom(n,2) = binom(n,2)"),
        (r"\min (i,j) < \max\{i,j\}", "min(i,j) < max(i,j)"),
        (r"\min\left\{i,j\right\}", "min(i,j)"),
        (r"\operatorname{lcm}(i,j)", "lcm(i,j)"),
        (r"A \cap B \setminus \overline{C}", "A ∩ B ∖ ~(C)"),
        (r"\overline{A \circ B}^{*}", "(~(A ∘ B))^*"),
        (r"\overline L", "~(L)"),
        (r"\forall i\colon\exists j", "∀ i:∃ j"),
        (r"{a} \ {b}", "{a} ∖ {b}"),
        (r"'\' in /a\+/", r"'\' in /a\+/"),
    ] {
        assert_eq!(plain(typed, Notation::SetBuilder, "ab"), expected);
    }
}

#[test]
fn what_may_be_a_symbol_stays_one() {
    for (typed, notation, alphabet) in [
        (r"\(a\+\,\{\}\\mid\)", Notation::Regex, ""),
        (r"$a\,\{$", Notation::Regex, "a${,"),
        (r"'\ast'[\]\ast]\d", Notation::Regex, ""),
        (r"S -> $ S & | \ S | { S } | ~", Notation::Grammar, ""),
        (r"S -> a && S | \ep", Notation::Grammar, r"a, &&, \ep"),
        (r"S -> \mid", Notation::Grammar, r"\mid"),
        ("# \\any\nS -> '\\to'", Notation::Grammar, ""),
        ("{ x$y | x, y in {a}* } ∩ ~A", Notation::SetBuilder, "a$"),
    ] {
        assert_eq!(plain(typed, notation, alphabet), typed);
    }
}

/// Every short row of awkward pieces is rewritten or refused, and its spans lie in the typed text.
#[test]
fn spans_stay_in_the_typed_text() {
    let pieces = [
        "\\", "{", "}", "\\{", "^", "n_", "N_é(", " ", "é", "'", "\\rvert", "\\text", "\\mathbb",
        "\\min", "(",
    ];
    let mut rewritten = 0;
    for (a, b, c) in itertools::iproduct!(pieces, pieces, pieces) {
        let typed = [a, b, c].concat();
        for notation in [Notation::Regex, Notation::SetBuilder, Notation::Grammar] {
            let mut notes = Notes::default();
            let Ok(plain) = Rewriter::new(&typed, notation, None, &mut notes).rewrite() else {
                continue;
            };
            rewritten += 1;
            for (offset, c) in plain.text().char_indices() {
                let span = plain.typed_span(&(offset..offset + c.len_utf8()), typed.len());
                assert!(
                    typed.get(span).is_some_and(|text| !text.is_empty()),
                    "{typed}"
                );
            }
        }
    }
    assert!(rewritten > 3000);
}

/// The same for the markup around LaTeX, through all the layers.
#[test]
fn spans_stay_in_the_typed_text_behind_markup() {
    let pieces = [
        "<sup>",
        "</sup>",
        "<i>é</i>",
        "&ge;",
        "&é",
        "`",
        "\"a\"",
        "(*i*",
        "𝑎",
        "ₐ",
        "',",
        "'",
        "\\set{",
        "}",
        "\\verb|",
        "|",
        " with an a",
        "{w € {",
    ];
    let alphabet = Alphabet::parse("ab");
    let mut rewritten = 0;
    for (a, b, c) in itertools::iproduct!(pieces, pieces, pieces) {
        let typed = [a, b, c].concat();
        let notes = &mut Notes::default();
        let Ok(layers) = undo(&typed, Notation::SetBuilder, Some(&alphabet), notes) else {
            continue;
        };
        rewritten += 1;
        for (offset, c) in layers.text().char_indices() {
            let span = layers.typed_span(&(offset..offset + c.len_utf8()));
            let origin = typed.get(span);
            assert!(origin.is_some_and(|text| !text.is_empty()), "{typed}");
        }
    }
    assert!(rewritten > 3000);
}
