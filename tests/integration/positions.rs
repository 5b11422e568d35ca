//! States stay where they were put, unless that would spoil the picture.

use nerode::{Automaton, AutomatonBuilder, Language, Operation, Options, Target};

type Point = (f64, f64);

/// A JFLAP file for `ab*` with a state that is never reached. Each of `places` is a state's XML.
fn jflap(places: [&str; 3]) -> String {
    let [p, q, r] = places;
    format!(
        r#"<structure><type>fa</type><automaton>
        <state id="7" name="p">{p}<initial/></state>
        <state id="3" name="q">{q}<final/></state>
        <state id="5" name="r">{r}</state>
        <transition><from>7</from><to>3</to><read>a</read></transition>
        <transition><from>3</from><to>3</to><read>b</read></transition>
        </automaton></structure>"#
    )
}

fn placed(points: [Point; 3]) -> String {
    let [p, q, r] = points.map(|(x, y)| format!("<x>{x}</x><y>{y}</y>"));
    jflap([&p, &q, &r])
}

fn converted(text: &str, operations: &[Operation]) -> Automaton {
    let language = Language::parse(text).unwrap();
    language.convert(operations).unwrap().automaton().clone()
}

fn read(text: &str) -> Automaton {
    converted(text, &[])
}

fn written(automaton: &Automaton, target: Target) -> String {
    let written = automaton.write(target, &Options::default());
    written.unwrap().to_string()
}

fn positions(automaton: &Automaton) -> Vec<Option<Point>> {
    let states = 0..automaton.state_count();
    states.map(|state| automaton.position(state)).collect()
}

const BY_HAND: [Point; 3] = [(300.0, 50.5), (100.0, 50.5), (100.0, 250.5)];

#[test]
fn jflap_positions_are_read_and_written() {
    let automaton = read(&placed(BY_HAND));
    assert_eq!(positions(&automaton), BY_HAND.map(Some));
    assert_eq!(automaton.position(3), None);
    let again = read(&written(&automaton, Target::Jff));
    assert_eq!(positions(&again), BY_HAND.map(Some));
}

#[test]
fn version_8_lists_positions_apart() {
    let text = r#"<structure type="editor_panel"><structure type="transition_graph">
        <structure type="fsa">
        <structure type="state_set"><state><name>p</name><id>4</id></state></structure>
        <structure type="start_state"><state><name>p</name><id>4</id></state></structure>
        </structure><state_point_map>
        <state_point><state>4</state><point><x>12.0</x><y>34.0</y></point></state_point>
        </state_point_map></structure></structure>"#;
    assert_eq!(positions(&read(text)), [Some((12.0, 34.0))]);
}

#[test]
fn tikz_keeps_the_arrangement_and_makes_room() {
    let picture = written(&read(&placed(BY_HAND)), Target::Tikz);
    for node in ["(140.0pt,0.0pt) {p}", "(0.0pt,-140.0pt) {r}"] {
        assert!(picture.contains(node), "{picture}");
    }
    let cramped = placed([(133.0, 100.0), (100.0, 100.0), (100.0, 200.0)]);
    let picture = written(&read(&cramped), Target::Tikz);
    assert!(picture.contains("(46.2pt,0.0pt) {p}"), "{picture}");
}

#[test]
fn what_is_no_arrangement_is_laid_out_afresh() {
    let unplaced = read(&jflap(["", "", ""]));
    let good = ["<x>50</x><y>50</y>", "<x>200</x><y>50</y>"];
    let faulty = [
        "",
        "<x>90</x>",
        "<x>NaN</x><y>1</y>",
        "<x>1e300</x><y>1</y>",
        "<x>left</x><y>1</y>",
        "<x>51</x><y>51</y>",
    ];
    for third in faulty {
        let automaton = read(&jflap([good[0], good[1], third]));
        for target in [Target::Jff, Target::Tikz] {
            let afresh = written(&unplaced, target);
            assert_eq!(written(&automaton, target), afresh, "{third}");
        }
    }
    let too_wide_for_tex = read(&placed([(0.0, 0.0), (90_000.0, 0.0), (0.0, 90.0)]));
    let afresh = written(&unplaced, Target::Tikz);
    assert_eq!(written(&too_wide_for_tex, Target::Tikz), afresh);
}

#[test]
fn new_states_take_no_position_from_old_ones() {
    let nfa = placed(BY_HAND).replace("<read>b</read>", "<read/>");
    let subsets = converted(&nfa, &[Operation::Determinize]);
    assert!(positions(&subsets).iter().all(Option::is_none));
}

#[test]
fn jflap_gets_one_start_and_nothing_off_its_page() {
    let mut builder = AutomatonBuilder::new();
    builder.place("p", 0.0, -50.0).place("q", 0.0, 50.0);
    builder.start("p").start("q");
    let saved = read(&written(&builder.build().unwrap(), Target::Jff));
    let expected = [(200.0, 100.0), (200.0, 200.0), (80.0, 150.0)];
    assert_eq!(positions(&saved), expected.map(Some));
}

#[test]
fn a_language_tells_how_it_was_given() {
    assert!(Language::parse(placed(BY_HAND)).unwrap().is_automaton());
    assert!(!Language::regex("ab*").unwrap().is_automaton());
    assert!(!read("ab*").has_classes());
    let digits = Language::pattern(r"\d").unwrap().minimize().unwrap();
    assert!(Automaton::from(digits).has_classes());
}
