mod judge;

use itertools::Itertools;
use quickcheck::{Arbitrary, Gen};

use super::{Picture, dot, svg, tikz};
use crate::automata::Names;
use crate::testing::{Small, budget, check};
use judge::{Blemish, Sheet};

/// Up to ten states over two symbols.
#[derive(Clone, Debug)]
struct Homework(Small);

impl Arbitrary for Homework {
    fn arbitrary(g: &mut Gen) -> Self {
        Self(Small::over(g, 2, 10))
    }
}

fn drawing(small: &Small) -> String {
    svg::svg(&Picture::of(&small.automaton()))
}

/// The arrows that a drawing must have, as [`Sheet::connections`] lists them.
fn connections(small: &Small) -> Vec<(Option<usize>, usize)> {
    let mut connections = Vec::new();
    for &start in &small.starts {
        connections.push((None, start as usize));
    }
    for &(source, _, target) in &small.moves {
        connections.push((Some(source as usize), target as usize));
    }
    connections.sort_unstable();
    connections.dedup();
    connections
}

#[test]
fn our_own_layout_has_every_arrow_and_overprints_nothing() {
    fn property(Homework(small): Homework) {
        let sheet = Sheet::read(&drawing(&small));
        assert_eq!(sheet.connections(), connections(&small));
        assert_eq!(sheet.blemishes(), []);
    }
    check(150, property as fn(_));
}

/// `svg` with another `value` for an attribute of the `tag` in the last group of a `class`.
fn spoiled(svg: &str, class: &str, tag: &str, attribute: &str, value: &str) -> String {
    let document = roxmltree::Document::parse(svg).unwrap();
    let mut elements = document.descendants();
    let group = elements.rfind(|group| group.attribute("class") == Some(class));
    let mut children = group.unwrap().children();
    let element = children.find(|child| child.has_tag_name(tag)).unwrap();
    let range = element.attribute_node(attribute).unwrap().range_value();
    let mut spoiled = svg.to_owned();
    spoiled.replace_range(range, value);
    spoiled
}

#[test]
fn the_judge_finds_each_blemish_in_a_spoiled_drawing() {
    let row = Small {
        symbols: 1,
        starts: vec![0],
        accepting: vec![false; 3],
        moves: vec![(0, 0, 1), (1, 0, 2)],
    };
    // The states are on the x-axis, at 0, 111 and 223. The labels are above it, at 56 and 167.
    let svg = drawing(&row);
    assert_eq!(Sheet::read(&svg).blemishes(), []);

    let through_the_middle = "M21,0 C80,0 140,0 196,0";
    for (class, tag, attribute, value, blemish) in [
        ("node", "circle", "cx", "150", Blemish::StatesOverlap),
        ("node", "circle", "r", "5", Blemish::NameOutsideState),
        ("edge", "text", "x", "111", Blemish::LabelOnState),
        ("edge", "text", "x", "60", Blemish::LabelOnLabel),
        (
            "edge",
            "path",
            "d",
            through_the_middle,
            Blemish::ArrowThroughState,
        ),
        ("edge", "text", "y", "5", Blemish::ArrowThroughLabel),
        ("edge", "text", "y", "-40", Blemish::OutsideView),
    ] {
        let spoiled = spoiled(&svg, class, tag, attribute, value);
        let found = Sheet::read(&spoiled).blemishes();
        assert!(found.contains(&blemish), "no {blemish:?} in {spoiled}");
    }
}

#[test]
fn names_stay_text_in_every_drawing() {
    let name = "<b>\\input{x}&\"%";
    let small = Small {
        symbols: 1,
        starts: vec![0],
        accepting: vec![true],
        moves: vec![(0, 0, 0)],
    };
    let mut automaton = small.automaton();
    automaton.names = Names::distinct(vec![name.to_owned()]);
    let picture = Picture::checked(&automaton).unwrap();

    let drawn = svg::svg(&picture);
    let document = roxmltree::Document::parse(&drawn).unwrap();
    assert!(document.descendants().any(|node| node.text() == Some(name)));
    assert!(
        tikz(&picture, None).contains("$<$b$>$$\\backslash$input\\{x\\}\\&\\texttt{\\char34}\\%")
    );
    assert!(dot(&picture, None).contains(r#"label="<b>\\input{x}&amp;\"%""#));
}

#[test]
fn a_path_marks_only_the_transitions_that_it_takes() {
    let small = Small {
        symbols: 2,
        starts: vec![0],
        accepting: vec![false; 3],
        moves: vec![(0, 0, 1), (0, 1, 2), (1, 1, 0)],
    };
    let automaton = small.automaton();
    let word = [0, 1];
    let run = automaton.run(&word, &budget()).unwrap();
    let mut picture = Picture::of(&automaton);
    picture.mark(&run, &word);

    let edge_marks = picture.edges.iter().map(|edge| edge.is_marked);
    let node_marks = picture.nodes.iter().map(|node| node.is_marked);
    assert_eq!(edge_marks.collect_vec(), [true, false, true]);
    assert_eq!(node_marks.collect_vec(), [true, true, false]);
}
