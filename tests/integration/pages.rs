//! What teachers and students read of grades: pages, tables and plain words.

use crate::Sandbox;

const SHEET: &str = "alphabet: ab\nproblems:\n  - {id: q1, reference: {regex: 'a*'}}\n";

/// What follows each `before` in `text`, up to a double quote.
fn values<'a>(text: &'a str, before: &str) -> Vec<&'a str> {
    let rests = text.split(before).skip(1);
    rests.map(|rest| rest.split('"').next().unwrap()).collect()
}

#[test]
fn each_link_of_the_class_page_leads_to_one_place() {
    let sandbox = Sandbox::new(&[]);
    sandbox.copy("specs/homework", "hw");
    sandbox.run("grade hw/assignment.yaml hw/submissions --batch --html r.html");
    let page = sandbox.read("r.html");
    let ids = values(&page, " id=\"");
    let links = values(&page, "href=\"#");
    for link in &links {
        assert_eq!(ids.iter().filter(|id| *id == link).count(), 1, "{link}");
    }
    for (student, problem) in itertools::iproduct!(1..=4, 1..=4) {
        assert!(links.contains(&format!("answer-{student}-{problem}").as_str()));
    }
    assert!(page.contains("<code>r0</code>") && !page.contains('`'));
}

#[test]
fn a_word_with_backticks_keeps_them_in_a_page() {
    let answer = "start: p\naccept: [p, s]\ntransitions:\n  \
        p: {a: p, '`': q}\n  q: {a: r}\n  r: {'`': s}\n";
    let sandbox = Sandbox::new(&[("hw.yaml", SHEET), ("c/s/q1.yaml", answer)]);
    for line in [
        "grade hw.yaml c/s",
        "grade hw.yaml c --batch",
        "equiv c/s/q1.yaml re:a*",
    ] {
        sandbox.run(&format!("{line} --html r.html"));
        let page = sandbox.read("r.html");
        assert!(page.contains("`a`") && !page.contains("<code>"), "{line}");
    }
}

#[test]
fn the_terminal_lists_every_student() {
    let sandbox = Sandbox::new(&[("hw.yaml", SHEET)]);
    for student in 10..40 {
        sandbox.write(&format!("c/s{student}/q1.re"), "a*");
    }
    let run = sandbox.run("grade hw.yaml c --batch");
    assert_eq!(run.out.matches("  ✓\n").count(), 30, "{run:?}");
}

#[test]
fn a_student_is_never_told_to_pass_a_flag() {
    let jflap = "<structure><type>fa</type><automaton><state id=\"0\"><initial/></state>\
        <transition><from>0</from><to>0</to><read>ab*b</read></transition></automaton></structure>";
    let cases = [
        ("q1.re", "a+b", "", "write | for union"),
        ("q1.re", "a*?", "", "a programmer's regex"),
        ("q1.jff", jflap, "", "draw a transition for each symbol"),
        ("q1.re", "(a|b){500}", "--max-states 50", "Gave up"),
    ];
    for (name, answer, flags, expected) in cases {
        let sandbox = Sandbox::new(&[("hw.yaml", SHEET), (&format!("s/{name}"), answer)]);
        let out = sandbox.run(&format!("grade hw.yaml s {flags}")).out;
        assert!(out.contains(expected), "{out}");
        assert!(!out.contains("--") && !out.contains("rx:"), "{out}");
    }
}

#[test]
fn a_long_path_is_cut_at_the_front_and_a_long_regex_at_the_end() {
    let folder = "é".repeat(70);
    let path = format!("{folder}/{folder}/mine.re");
    let sandbox = Sandbox::new(&[(&path, "a")]);
    let out = sandbox
        .run(&format!("equiv {path} re:b{}", "c".repeat(80)))
        .out;
    assert!(out.contains("…éé") && out.contains("é/mine.re"), "{out}");
    assert!(out.contains("re:bcc") && out.contains("cc…"), "{out}");
    sandbox.write(&path, "(a");
    let err = sandbox.run(&format!("equiv {path} re:a")).err;
    assert!(err.contains("é/mine.re"), "{err}");
}
