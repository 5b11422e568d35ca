//! Input that is legal and hardly meant: one kind of text in place of another, and a yes that rests
//! on a default.

use nerode::{Colour, Detail, Language, Minimization, Report};

use crate::Sandbox;

const HAS_010: &str = "state 0 1\n->A B A\nB B C\nC D A\n*D D D\n";
const FILES: [(&str, &str); 22] = [
    ("010.txt", HAS_010),
    ("door.yaml", "alphabet: [open, shut]\nwords: [open shut]"),
    ("mixed.yaml", "alphabet: [a, b, ab]\nwords: [a b]"),
    ("caret.yaml", "alphabet: [a, ^]\nwords: [a^]"),
    ("spaced.txt", "foo bar\n"),
    ("joined.txt", "foobar\r\n"),
    ("short.txt", "a b\n"),
    ("mail.txt", "[a-z]+@[a-z]*\n"),
    ("fence.txt", "```\n"),
    ("lines.txt", "a\nb\n"),
    ("verbose.txt", "(?x)a\n|b\n"),
    ("empty.txt", "\n"),
    ("rx.txt", "rx:\\d+\n"),
    ("re.txt", "\nre:a(\n"),
    ("set.txt", "set:{ w in {a,b}* | w = w^R }\n"),
    ("rule.txt", "re::=a|b\n"),
    ("subject.txt", "re:e*\n"),
    ("key.yaml", "set: 3\nregex: a"),
    ("whole.yaml", "pattern: ^a\nsearch: false"),
    ("sentence.txt", "all the strings that contain 010\n"),
    ("sentence.yaml", "regex: w has 0"),
    ("bare.yaml", "language: '{ w | w contains 010 }'"),
];

/// A case is the arguments, the exit code, and a part of standard error, or `""` if that is empty.
fn check(cases: &[(&str, i32, &str)]) {
    let sandbox = Sandbox::new(&FILES);
    for &(line, exit, part) in cases {
        let run = sandbox.run(line);
        assert_eq!(run.exit, exit, "{line}: {run:?}");
        let is_said = run.err.contains(part) && part.is_empty() == run.err.is_empty();
        assert!(is_said, "{line}: {run:?}");
    }
}

#[test]
fn a_pattern_is_not_silently_taken_with_what_stood_around_it() {
    check(&[
        (r"equiv 'rx:/^\d+$/' rx:a", 2, "leave out the slashes"),
        (r"equiv 'rx:/^\d+$/i' rx:a --search", 2, "(?i)"),
        (r#"equiv 'rx:r"^a$"' rx:a"#, 2, "quotes"),
        ("equiv 'rx:`a$`' rx:a", 2, "quotes"),
        ("equiv rx:/abc/i rx:/ABC/i", 1, "slashes and flags"),
        ("run 'rx:/^a|b/' b/", 0, "the slashes around"),
        ("run 'rx:a^b' ab", 1, "matches nothing"),
        ("equiv rx: rx:", 0, "is empty"),
        ("run rx:/users/ /users/", 0, ""),
        ("run rx:/users/miss /users/miss", 0, ""),
        (r#"run 'rx:"[^"]*"' '""'"#, 0, ""),
        ("subset rx:/u/new rx:/u/:id", 1, "`:id` is read as char"),
        ("subset rx:/u/new 'rx:^/u/{id}/x'", 1, "`{id}`"),
        ("subset rx:/u/new 'rx:/u/<int:id>'", 1, "`<int:id>`"),
        ("subset rx:/u/new 'rx:/u/*'", 1, "wildcard"),
        ("run 'rx:/[^/:a]/{2}é' /b//é", 0, ""),
        (r"run 'rx:(?u)(?a)\w' é", 1, ""),
        (r"run 'rx:(?u)(?ai:\wb)\w' aBé", 0, ""),
        ("run 'rx:(?au)a' a", 2, "contradict"),
        (r"run 'rx:-?\d+' -12 --trace", 0, ""),
        (r"distinguish 'rx:-\d' -1 -12", 0, ""),
    ]);
}

#[test]
fn a_file_may_hold_a_pattern_or_begin_with_a_prefix() {
    check(&[
        ("equiv spaced.txt joined.txt --from pattern", 1, ""),
        ("equiv joined.txt rx:foobar --from rx", 0, ""),
        ("run fence.txt '```' --from pattern", 0, ""),
        ("run lines.txt a --from pattern", 1, "line break"),
        ("run verbose.txt b --from pattern", 0, ""),
        ("run empty.txt a --from pattern", 2, "empty"),
        ("equiv spaced.txt joined.txt", 0, "--from pattern"),
        ("equiv short.txt rx:ab", 0, "a space means nothing"),
        ("equiv joined.txt rx:foobar", 0, ""),
        ("run mail.txt a", 0, "--from pattern"),
        ("run 're:aab bba' aabbba", 0, ""),
        ("run rx.txt 12", 0, ""),
        ("run rx.txt rx:1 --from pattern", 0, "`rx:` is read as"),
        ("run re.txt a", 2, "re.txt:2:5"),
        ("run set.txt aba", 0, ""),
        ("run rule.txt b", 0, ""),
        ("run subject.txt re:e --alphabet er:", 0, ""),
        ("run key.yaml a", 0, "`set`"),
    ]);
}

#[test]
fn a_yes_that_rests_on_a_default_says_so() {
    check(&[
        ("equiv 'rx:^a|b$' 'rx:^(a|b)$'", 0, "\"aa\""),
        ("subset 'rx:a' 'rx:^a'", 0, "add --search"),
        (r"equiv 'rx:\ba' rx:a", 0, "add --search"),
        ("subset 'rx:^a' 'rx:a'", 0, ""),
        ("equiv 'rx:^a+$' 'rx:^aa*$'", 0, ""),
        ("equiv 'rx:^a' 'rx:^a+' --search", 0, ""),
        ("equiv whole.yaml rx:a", 0, ""),
        ("equiv 're:a.*' 're:a[ab]*'", 0, "range over {a, b}"),
        ("equiv 're:a.*' 're:a[ab]*' --alphabet ab", 0, ""),
        ("equiv 're:aΣ*' 're:a[ab]*'", 0, ""),
        ("subset 're:a[ab]*' 're:a.*'", 0, ""),
    ]);
}

#[test]
fn a_long_symbol_of_the_other_language_needs_its_quotes() {
    check(&[
        ("subset door.yaml 're:~(.* open shut .*)'", 2, "'open'"),
        ("equiv re:openshut door.yaml", 2, "'open'"),
        (r#"equiv "re:'open' 'shut'" door.yaml"#, 0, ""),
        ("equiv re:ab mixed.yaml", 0, "alphabets differ"),
        ("equiv 're:o pen' door.yaml", 1, "alphabets differ"),
    ]);
}

#[test]
fn what_is_typed_in_the_wrong_form_is_shown_the_right_one() {
    check(&[
        (r"run '\d+' 1", 2, r"'rx:\d+'"),
        (r"run '/^a$/' a", 2, "'rx:^a$'"),
        ("run '[0-9]+' 1", 2, "'rx:[0-9]+' for a program's"),
        ("run regex:a+ a", 2, "'re:a+'"),
        ("run 'a^n b^n' ab", 2, "'set:{ a^n b^n }'"),
        ("run 'even length.jff' a", 2, "check the path"),
        (r"run 'hw\done+.jff' a", 2, "check the path"),
        ("run 're:^a.b$' a", 2, "use rx:"),
        ("run 'words ending with ab' a", 2, "{ w | w ends with ab }"),
        ("run 're:w contains 01' 0", 2, "{ w | w contains 01 }"),
        ("run 're:even length' 0 --alphabet 01", 2, "as in { w |"),
        ("run 're:words that do not contain 1' 0", 2, "as in { w |"),
        ("run 're:(cat|dog) has fur' cathasfur", 0, "English"),
        ("run sentence.txt 0", 2, "{ w | w contains 010 }"),
        ("run sentence.yaml whas0", 0, "English"),
        ("classes re:a --fooling-set a^n", 2, "--family"),
        ("pump re:a", 2, "--pump-word"),
        ("check re:a", 2, "'equiv'"),
    ]);
}

#[test]
fn states_and_powers_are_not_words() {
    check(&[
        ("distinguish 010.txt A C", 2, "ε for `A` and 01 for `C`"),
        ("distinguish 010.txt 0 D", 2, "010 for `D`"),
        ("distinguish 010.txt 0^i 0^j", 2, "--family"),
        ("distinguish 010.txt 0 0²", 2, "exponent"),
        ("distinguish 010.txt x y", 1, "not in the alphabet"),
        ("distinguish caret.yaml a a^", 0, ""),
    ]);
}

#[test]
fn a_set_builder_takes_the_other_alphabet_where_that_is_safe() {
    check(&[
        ("equiv 010.txt 'set:{w | w contains 010}'", 0, "{0, 1}"),
        ("subset 'set:{w | |w| = 2}' 're:(0|1)*'", 0, "the other's"),
        ("equiv 010.txt 'set:{w | w contains 2}'", 2, "needs its"),
        ("equiv 're:1*1' 'set:{w | w ends with 1}'", 2, "needs its"),
        ("equiv 're:(a|b)*' 'set:{w c w^R}'", 2, "needs its"),
        ("equiv rx:01 'set:{w | |w| = 2}'", 2, "needs its"),
        ("equiv 010.txt bare.yaml", 2, "needs its"),
        ("equiv 010.txt 'set:{w ∈ {0,1}* | w contains 010}'", 0, ""),
        ("run 'set:~{w ∈ {0,1}* | w = 0}' 1", 0, "taken to be"),
    ]);
}

#[test]
fn a_dfa_that_is_minimal_is_called_so() {
    let cases = [
        (HAS_010, "already minimal."),
        ("state 0 1\n->A B -\n*B - B\n", "leaves out the dead state"),
        ("state 0 1\n->A B C\n*B C B\nC C C\n", "already minimal."),
        ("state 0 1\n->A B C\n*B - B\n*C - C\n", "The input has 3"),
        ("state 0 1\n->*A A A\n*B B B\n", "The input has 2"),
        ("state 0 1\n->A {A,B} A\n*B A B\n", "The input has 2"),
    ];
    let complete = Minimization::default();
    for (table, part) in cases {
        for how in [complete, complete.without_dead_state()] {
            let minimized = Language::parse(table).unwrap().minimize_with(how).unwrap();
            let said = minimized.summary(Detail::Brief).text(Colour::None);
            assert!(said.contains(part), "{table}: {said}");
        }
    }
}

#[test]
fn a_missing_file_is_named_once() {
    let error = Language::load("nowhere.yaml").unwrap_err();
    assert_eq!(error.to_string().matches("nowhere.yaml").count(), 1);
    assert_eq!(error.file(), Some("nowhere.yaml"));
}
