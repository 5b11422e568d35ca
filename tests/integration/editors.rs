//! What editors save: JSON with states as objects, and JFLAP's files with regexes for labels.

use nerode::{Language, Options};

use crate::Sandbox;
use crate::tables::{assert_refused, warnings_of};

fn automatarium(read: &str) -> String {
    format!(
        r#"{{"projectType":"FSA","_id":"x","states":[{{"id":3,"isFinal":false,"label":"note"}},{{"id":0,"isFinal":true}}],
        "transitions":[{{"id":0,"from":3,"to":0,"read":"{read}"}}],"initialState":3,"meta":{{"name":"n"}}}}"#
    )
}

const FLACI: &str = r#"{"name":"n","type":"NEA","automaton":{"Alphabet":["a","b"],"StackAlphabet":["|"],"States":[
    {"ID":1,"Name":"z","Start":true,"Final":false,"Transitions":[{"Source":1,"Target":2,"x":0,"Labels":["a","b"]}]},
    {"ID":2,"Name":"y","Start":"false","Final":"true","Transitions":[{"Source":2,"Target":1,"Labels":[""]}]}],"lastInputs":[]}}"#;

#[test]
fn json_of_each_shape_is_read() {
    for (text, regex) in [
        (automatarium("ab[3-5]").as_str(), "a|b|3|4|5"),
        (&automatarium("[y-B]"), "y|z|A|B"),
        (&automatarium(""), "ε"),
        (FLACI, "(a|b)(a|b)*"),
        (
            r#"{"states":[{"id":0,"name":"p","isStart":true},{"id":1,"name":"q","isAccept":true}],"transitions":[{"source":"p","target":"q","symbols":["a","b"]}]}"#,
            "a|b",
        ),
        (
            r#"{"states":{"p":{"initial":true,"on":{"a":["p","q"]}},"q":{"type":"final"}}}"#,
            "aa*",
        ),
        (
            r#"{"start":"p","accept":["q"],"transition_function":{"p,a":"q","(q, b)":["p"],"('q', ',')":[],"q,":"q"}}"#,
            "a(ba)*",
        ),
        (
            r#"{"start":"{p,q}","accept":["r"],"delta":{"{p,q},a":"r"}}"#,
            "a",
        ),
        (
            r#"{"start":"p","accept":["q"],"transitions":[{"state":"p","symbols":["a","b"],"next_state":"q"}]}"#,
            "a|b",
        ),
    ] {
        assert_eq!(warnings_of(text, regex), "", "{text}");
    }
}

#[test]
fn an_exclusion_ranges_over_the_stated_alphabet() {
    let options = Options::default().with_alphabet("abc");
    let language = Language::read("f", automatarium("!b").as_bytes(), &options).unwrap();
    let comparison = language.equivalent_to(&Language::regex("a|c").unwrap());
    assert_eq!(comparison.unwrap(), nerode::Comparison::Holds);
}

#[test]
fn json_in_doubt_is_refused() {
    for (text, says) in [
        (automatarium("!a").as_str(), "needs an alphabet"),
        (&automatarium("a").replace("FSA", "PDA"), "pushdown"),
        (
            &automatarium("a").replace("\"to\":0", "\"to\":1"),
            "no state `1`",
        ),
        (&FLACI.replace("NEA", "MEALY"), "Mealy"),
        (
            r#"{"states":[{"name":"p","start":true,"good":true}],"transitions":[]}"#,
            "`good` is unknown",
        ),
        (
            r#"{"states":[{"name":"p","start":true,"final":true}],"transitions":[{"from":"p","to":"p","on":"a","push":"X"}]}"#,
            "a stack",
        ),
        (
            r#"{"begin":"p","accept":[],"transitions":{}}"#,
            "`begin` is unknown",
        ),
        (
            r#"{"start":"p","accept":[],"rules":{},"sorts":1}"#,
            "`rules`, `sorts` are unknown",
        ),
        (
            r#"{"start":"p","accept":[],"delta":{"p,q,a":"p"}}"#,
            "not one state and one symbol",
        ),
    ] {
        assert_refused(text, &Options::default(), says);
    }
}

/// State 0 starts and state 1 accepts.
fn jflap(edges: &[(u8, &str, u8)]) -> String {
    let edge = |(from, read, to): &(u8, &str, u8)| {
        format!("<transition><from>{from}</from><to>{to}</to><read>{read}</read></transition>")
    };
    let edges: String = edges.iter().map(edge).collect();
    format!(
        "<structure><type>fa</type><state id=\"0\"><initial/></state><state id=\"1\"><final/></state>{edges}</structure>"
    )
}

#[test]
fn a_regex_on_a_jflap_edge_is_read_with_a_warning() {
    for (text, regex) in [
        (jflap(&[(0, "a(ba)* + λ", 1)]), "a(ba)*|ε"),
        (jflap(&[(0, "(a,b)∗", 1)]), "(a|b)*"),
        (jflap(&[(0, "b*", 1), (1, "c|a", 0)]), "b*((a|c)b*)*"),
        (jflap(&[(0, "a*", 1), (0, "b*", 1)]), "a*|b*"),
    ] {
        assert!(warnings_of(&text, regex).contains("as a regex"), "{text}");
    }
    for label in ["a+", "(a*", "a+b|c", "[a-c]*", "x[0-9]", "a+eps", "a^*"] {
        assert_refused(&jflap(&[(0, label, 1)]), &Options::default(), "looks like");
    }
}

#[test]
fn the_strict_reading_of_a_bracket_is_that_of_jflap() {
    let options = Options::default().with_strict_jflap();
    let language =
        Language::read("f", jflap(&[(0, "x[0-2],[a-c]", 1)]).as_bytes(), &options).unwrap();
    let comparison = language.equivalent_to(&Language::regex("0|1|2").unwrap());
    assert_eq!(comparison.unwrap(), nerode::Comparison::Holds);
}

#[test]
fn only_a_lone_edge_counts_as_a_regex_and_only_a_choice_as_an_automaton() {
    let lone = jflap(&[(0, "(a+b)a*", 1)]);
    let choice = jflap(&[(0, "a+b", 1), (1, "a", 1)]);
    let mixed = jflap(&[(0, "a+b", 1), (1, "a*", 1)]);
    for (answer, meets) in [(lone, "any regex"), (choice, "any nfa dfa"), (mixed, "any")] {
        for require in ["any", "regex", "nfa", "dfa"] {
            let assignment = format!(
                "problems:\n  - id: q1\n    require: {require}\n    reference: {{regex: \"(a|b)a*\"}}\n"
            );
            let sandbox = Sandbox::new(&[("a.yaml", &assignment), ("class/s/q1.jff", &answer)]);
            let report = sandbox.run("grade a.yaml class --json").json();
            let status = &report["submissions"][0]["problems"][0]["status"];
            assert_eq!(
                status == "correct",
                meets.contains(require),
                "{require}: {report}"
            );
        }
    }
}

#[test]
fn the_jflap_writer_refuses_a_bracket() {
    let sandbox = Sandbox::new(&[("a.yaml", "words: [\"[\"]\n")]);
    let run = sandbox.run("convert a.yaml --to jff");
    assert!(run.exit == 2 && run.err.contains("`[`"), "{run:?}");
}
