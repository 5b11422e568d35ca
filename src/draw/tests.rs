use quickcheck::{Arbitrary, Gen};

use super::layout::{Layout, OVERPRINT};
use super::*;
use crate::automata::Names;
use crate::testing::{Small, check};

/// Up to ten states over two symbols.
#[derive(Clone, Debug)]
struct Homework(Small);

impl Arbitrary for Homework {
    fn arbitrary(g: &mut Gen) -> Self {
        Self(Small::over(g, 2, 10))
    }
}

#[test]
fn our_own_layout_overprints_nothing() {
    fn property(Homework(small): Homework) -> bool {
        let picture = Picture::of(&small.automaton());
        let layout = Layout::best(&picture);
        layout.cost < OVERPRINT && layout.labels.len() == picture.edges.len()
    }
    check(150, property as fn(_) -> _);
}

#[test]
fn names_stay_text_in_every_drawing() {
    let mut automaton = Small {
        symbols: 1,
        starts: vec![0],
        accepting: vec![true],
        moves: vec![(0, 0, 0)],
    }
    .automaton();
    automaton.names = Names::distinct(vec!["<b>\\input{x}&\"%".to_owned()]);
    let picture = Picture::checked(&automaton).unwrap();
    let drawn = svg::svg(&picture);
    assert!(
        roxmltree::Document::parse(&drawn)
            .unwrap()
            .descendants()
            .any(|node| node.text() == Some("<b>\\input{x}&\"%"))
    );
    assert!(tikz(&picture).contains("$<$b$>$$\\backslash$input\\{x\\}\\&\\texttt{\\char34}\\%"));
    assert!(dot(&picture, None).contains(r#"label="<b>\\input{x}&amp;\"%""#));
}

#[test]
fn a_path_marks_only_the_transitions_that_it_takes() {
    let automaton = Small {
        symbols: 2,
        starts: vec![0],
        accepting: vec![false; 3],
        moves: vec![(0, 0, 1), (0, 1, 2), (1, 1, 0)],
    }
    .automaton();
    let mut picture = Picture::of(&automaton);
    picture.mark(
        &automaton.run(&[0, 1], &crate::testing::budget()).unwrap(),
        &[0, 1],
    );
    assert_eq!(
        picture
            .edges
            .iter()
            .map(|edge| edge.is_marked)
            .collect_vec(),
        [true, false, true]
    );
    assert_eq!(
        picture
            .nodes
            .iter()
            .map(|node| node.is_marked)
            .collect_vec(),
        [true, true, false]
    );
}
