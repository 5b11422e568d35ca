//! Set-builders pasted from web pages, Markdown and PDFs, with a sheet's macros and its articles.

use nerode::Format;

use crate::pasted::{assert_same, read};

fn assert_read_quietly(format: Format, cases: &[(&str, &str, &str)]) {
    for (alphabet, text, plain) in cases {
        let pasted = read(format, alphabet, text).unwrap_or_else(|e| panic!("{text}: {e}"));
        assert_eq!(pasted.warnings(), Vec::<String>::new(), "{text}");
        assert_same(format, alphabet, &pasted, plain);
    }
}

#[test]
fn the_type_tells_an_article_from_a_letter() {
    let ends_with_b = [
        r"\{ w \mid w \text{ ends with a } b \}",
        r"\{ w \mid \text{$w$ ends with a $b$} \}",
        r"$\{ w \mid \text{\(w\) ends in a \(b\)} \}$",
        r"\{ w \mid w \text{ ends with a \texttt{b}} \}",
        r"\{ w \mid w \mbox{ ends with a {\tt b}} \}",
        r"\{ w \mid w~\text{ends with a}~b \}",
        r"$\{ w \mid w$ ends with a $b \}$",
        r"\{ w \mid w $ ends with a $b$ $\}",
        r"\{ w \mid w \text{ ends with a ``$b$''} \}",
        "{ w ∈ {a, b}* | w ends with a `b` }",
        "{ w | w ends with a <code>b</code> }",
        "{ 𝑤 ∣ 𝑤 ends with a 𝑏 }",
    ];
    let cases = ends_with_b.map(|text| ("ab", text, "{ w | w ends with b }"));
    assert_read_quietly(Format::Set, &cases);
    let cases = [
        ("ab", r"\{ w \mid w \text{ starts with an } a \}", "{ aw }"),
        ("ab", "{ w | w starts with an a }", "{ aw }"),
        (
            "ab",
            "{ w | w starts with an a and ends with a b }",
            "{ awb }",
        ),
        ("bc", r"\{ w \mid w \text{ starts with a } c \}", "{ cw }"),
        ("ab", r"\{ w \mid w \text{ contains a} \}", "{ xay }"),
        (
            "ab",
            r"\{ w \mid w \text{ contains a} \land |w| = 1 \}",
            "{ a }",
        ),
        (
            "ab",
            r"\{ w \mid w \text{ has more a's than b's} \}",
            "{ w | #a(w) > #b(w) }",
        ),
        (
            "01",
            r"\{ aw \mid |a| = 1, w \text{ ends with a } 1 \}",
            "{ xw1 | |x| = 1 }",
        ),
        (
            "01",
            r"\{ aw \mid |a| = 1 \land a \mathtt{1} = w \}",
            "{ 001, 111 }",
        ),
    ];
    assert_read_quietly(Format::Set, &cases);
}

#[test]
fn an_a_in_doubt_stays_a_letter_with_a_warning() {
    for text in [
        "{ w | w ends with a b }",
        "{ w | w ends with a\n b }",
        r"\{ w \mid w \text{ ends with a b} \}",
        r"\{ w \mid w \text{ ends with a }\text{b} \}",
        r"\{ w \mid \text{$w$ ends with }\mathrm{a}\ b \}",
        r"\{ w \mid w \text{ ends with a\texttt{b}} \}",
        r"\{ w \mid w \text{ contains b and } w \text{ ends with a } b \}",
        r"\{ w \mid w \text{ contains a and } w \text{ ends with a } b \}",
        r"\{ w \mid w \text{ ends with a } x, x \in \{b\} \}",
    ] {
        let pasted = read(Format::Set, "ab", text).unwrap_or_else(|e| panic!("{text}: {e}"));
        assert!(pasted.warnings().concat().contains("article"), "{text}");
        assert_same(Format::Set, "ab", &pasted, "{ wab }");
    }
}

#[test]
fn html_markdown_and_typeset_characters_are_undone() {
    let cases = [
        (
            "ab",
            "{a<sup>n</sup>b<sup>2n + 1</sup> | n &ge; 1}",
            "{ a^n b^(2n+1) | n > 0 }",
        ),
        (
            "ab",
            "{<i>ww</i><sup>R</sup> : <em>w</em>&nbsp;&isin; &Sigma;<sup>&lowast;</sup>}",
            "{ w w^R }",
        ),
        (
            "ab",
            "{w | n<sub>a</sub>(w) &lt; |w|<sub>b</sub>}",
            "{ w | #a(w) < #b(w) }",
        ),
        ("a", "{a<sup>1</sup><sup>0</sup>}", "{ a^10 }"),
        (
            "ab",
            "{a<sup>*i*</sup>b<sup>*j*</sup> | *i* > **j**, _j_ > 0}",
            "{ a^i b^j | i > j > 0 }",
        ),
        ("ab", r"{w ∈ {a,b}\* \| |w|\_a \> 1}", "{ xayaz }"),
        ("ab", "{ w | w contains `bb` }", "{ xbby }"),
        ("ab", "{ w | w contains “bb” }", "{ xbby }"),
        ("ab", r"\{ w \mid w \text{ contains ``bb''} \}", "{ xbby }"),
        ("ab", "{ 𝑤 ∣ 𝑤 is a preﬁx of 𝐚𝐛 }", "{ ε, a, ab }"),
        ("ab", "{ 𝑤 ∊ {𝑎,\u{a0}𝑏}∗ ∣ |𝑤|ₐ \u{338}= 0 }", "{ xay }"),
        ("ab", "{a<sup>i</sup>b; *i* > 0}", "{ a a^i b }"),
        // What only looks like markup.
        ("ab", "{ a *b* }", "{ a^i b^j }"),
        ("a", "{ a^n | n = 2 *k* 2 }", "{ a^(4k) }"),
        ("ab", "{ a^i b^j | 0<i>j }", "{ a^i b^j | i > j }"),
        ("</b>", "{ '<b>' w '</b>' } ∪ { b }", "{ b }"),
        ("a#", "{ p#q | p = q }", "{ w#w }"),
        ("&;lt", "{ &lt; }", "{ '&' l t ';' }"),
        ("a𝑎", "{ a 𝑎^n }", "{ w | w in /a𝑎*/ }"),
    ];
    assert_read_quietly(Format::Set, &cases);
    let cases = [
        ("01", "(0 &cup; <b>11</b>)<sup>*</sup>", "(0|11)*"),
        ("01", "0<sup>+</sup>1<sup>2</sup>", "00*11"),
    ];
    assert_read_quietly(Format::Regex, &cases);
}

#[test]
fn the_usual_macros_are_read() {
    let cases = [
        (r"\set{a^n b^n \given n \in \Nat}", "{ a^n b^n }"),
        (r"\Set*{w \suchthat \abs{w} \ngeq 2}", "{ ε, a, b }"),
        (r"\setof{w\rev{w}}{\len{w} > 0}", "{ w w^R | w != ε }"),
        (r"\set{w \st w = w^{\rev}}", "{ w | w = w^R }"),
        (r"\set{a}^\star \bigcup \set{b}^\star", "{a}* ∪ {b}*"),
        (r"\{a\}^*~\bigcap \Sigma^2", "{ aa }"),
        (r"\{ a^m b^n \mid m \len \}", "{ a^m b^n | m <= n }"),
        (r"\{ w \mid w \text{ ends with a \verb|b|} \}", "{ wb }"),
    ];
    let cases = cases.map(|(text, plain)| ("ab", text, plain));
    assert_read_quietly(Format::Set, &cases);
}

#[test]
fn a_stand_in_for_membership_gets_a_warning() {
    for sign in ["E", "€", "ε", r"\epsilon"] {
        let text = format!("{{ w {sign} {{a}}* | w != ε }}");
        let pasted = read(Format::Set, "ab", &text).unwrap();
        assert!(
            pasted.warnings().concat().contains("read as `in`"),
            "{text}"
        );
        assert_same(Format::Set, "ab", &pasted, "{ a^n | n > 0 }");
    }
}

#[test]
fn a_word_that_may_be_a_dropped_exponent_gets_a_warning() {
    let pasted = read(Format::Set, "01", "{ 0 n 1 m | n ≠ m }").unwrap();
    assert!(pasted.warnings().concat().contains("not as an exponent"));
}

#[test]
fn faults_behind_markup_are_shown_where_they_were_typed() {
    for (text, fault, says) in [
        ("{ anbn | n ≥ 1 }", "nbn", "exponent"),
        ("{ 𝑎𝑖𝑏𝑗 ∣ 𝑖 ≠ 𝑗 }", "𝑖𝑏", "exponent"),
        ("{ w | |w|b = 2 }", "b =", "lowered"),
        ("{ w | nb(w) = 2 }", "nb", "lowered"),
        ("{ a n b n | n ≥ 1 }", "n b", "exponent"),
        ("{ *x*b*a* }", "*x", "`*`"),
        ("{ w | w = wR }", "R", "raised"),
        ("{ a^i b^j | i 6= j }", "6", "≠"),
        ("{ w | w E /a*/ }", "E", "write in"),
        ("{ a<sup>n</sup> | n &ge; &le; 1 }", "&le;", "a number"),
        (r"{ <i>w</i> | w \gte 1 }", r"\gte", "not a LaTeX command"),
        (
            r"\set{ w \given w \text{ ends with an } a v }",
            "v }",
            "`v`",
        ),
    ] {
        let error = read(Format::Set, "ab", text).unwrap_err();
        let before = &text[..text.find(fault).unwrap()];
        assert_eq!(error.column(), Some(before.chars().count() + 1), "{text}");
        assert!(error.to_string().contains(says), "{text}: {error}");
    }
}
