//! Programmers' regexes through the command: in specs, beside other operands, and where they are
//! refused.

use crate::Sandbox;

const FILES: [(&str, &str); 11] = [
    ("digits.yaml", "pattern: '\\d+'"),
    ("block.yaml", "pattern: |\n  \\d+\n"),
    ("found.json", r#"{"search": true, "pattern": "\\d"}"#),
    ("whole.yaml", "pattern: '\\d+'\nsearch: false"),
    ("stated.yaml", "pattern: a\nalphabet: ab"),
    ("both.yaml", "regex: a\npattern: b"),
    ("dash.yaml", "pattern: a–b"),
    ("long.yaml", "alphabet: [open, shut]\nwords: [open]"),
    (
        "by-pattern.yaml",
        "problems:\n  - {id: q1, reference: {pattern: a}}",
    ),
    (
        "by-regex.yaml",
        "problems:\n  - {id: q1, reference: {regex: a}}",
    ),
    ("student/q1.yaml", "pattern: a"),
];

#[test]
fn patterns_go_with_every_command_or_are_refused() {
    // The arguments, the exit code, and a part of the output.
    let cases = [
        ("equiv digits.yaml block.yaml", 0, "Equivalent"),
        ("equiv found.json 'rx:(?s).*[0-9].*'", 0, "Equivalent"),
        ("run whole.yaml a1 --search", 1, "rejected"),
        ("run digits.yaml a1 --search", 0, "accepted"),
        ("run re:a a --search", 0, "only a pattern"),
        ("run stated.yaml a", 2, "all of Unicode"),
        ("run both.yaml a", 0, "is ignored"),
        ("run dash.yaml a-b", 0, "made plain"),
        ("run 'rx:a.*' 'a é\t'", 0, r#""a é\t""#),
        ("equiv rx:a. 'rx:a[^b]'", 1, "\"ab\""),
        ("equiv rx:.. 'rx:\\s|...?'", 1, "\" \""),
        ("equiv rx:.. 'rx:\\n|...?'", 1, r#""\n""#),
        ("run rx:. ε", 0, "accepted"),
        ("run rx:é e\u{301}", 1, "rejected"),
        (r"run 'rx:\d' 7 --trace", 0, "─7→"),
        ("equiv 'rx:(?s).*' 're:.*'", 0, "Equivalent"),
        ("equiv 'rx:[a-c]*' 're:(a|b)*' --alphabet ab", 1, "\"c\""),
        (
            r"subset 'set:{ a^n b^n }' 'rx:\w*' --alphabet ab",
            0,
            "Included",
        ),
        (
            "subset 'rx:a?b?' 'set:{ a^n b^n }' --alphabet ab",
            1,
            "\"a\"",
        ),
        (
            "equiv 'rx:(ab|[^ab]{2})?' 'set:{ a^n b^n }' --alphabet ab",
            1,
            "Different",
        ),
        ("equiv rx:open long.yaml", 2, "longer symbols"),
        (r"distinguish 'rx:\d+px' 12 3p", 0, "\"x\""),
        (r"minimize 'rx:\d+' --explain", 0, "[0-9]"),
        (
            r"convert 'rx:\d+' --quotient 7 --complement",
            0,
            "labels_are",
        ),
        (r"minimize 'rx:\d+' --to jff", 2, "cannot hold classes"),
        (r"minimize 'rx:\d+' --to regex", 2, "cannot hold classes"),
        (r"classes 'rx:\d+'", 2, "minimize it"),
        ("grade by-pattern.yaml student", 2, "all of Unicode"),
        ("grade by-regex.yaml student", 1, "not compared"),
    ];
    let sandbox = Sandbox::new(&FILES);
    for (line, exit, part) in cases {
        let run = sandbox.run(line);
        assert_eq!(run.exit, exit, "{line}: {run:?}");
        assert!(
            run.out.contains(part) || run.err.contains(part),
            "{line}: {run:?}"
        );
    }
}
