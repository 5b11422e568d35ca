//! The parts of a document that lead to one another: anchors, tables of links, and cards.

use std::fmt;

use super::document::{Cell, Figure, Grid};
use super::prose::Backticks;

/// A place in a page. It is made of numbers, so that no user's text gets into an address.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Anchor {
    Students,
    Student(usize),
    Problem(usize),
    Group { problem: usize, group: usize },
    Answer { student: usize, problem: usize },
}

impl fmt::Display for Anchor {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Students => write!(out, "students"),
            Self::Student(student) => write!(out, "student-{}", student + 1),
            Self::Problem(problem) => write!(out, "problem-{}", problem + 1),
            Self::Group { problem, group } => write!(out, "group-{}-{}", problem + 1, group + 1),
            Self::Answer { student, problem } => {
                write!(out, "answer-{}-{}", student + 1, problem + 1)
            }
        }
    }
}

#[derive(Clone, Debug)]
pub(super) struct Link {
    pub to: Anchor,
    /// What is there, if the link's own text does not say.
    pub label: Option<String>,
}

/// A table of short cells, whose head and first column stay in sight while a page scrolls it.
#[derive(Debug)]
pub(super) struct Overview {
    pub head: Vec<Cell>,
    pub rows: Vec<Vec<Cell>>,
}

impl Overview {
    pub fn grid(&self) -> Grid {
        Grid {
            head: self.head.iter().map(|cell| cell.text.clone()).collect(),
            rows: self.rows.clone(),
        }
    }
}

/// Sentences under a head, beside the drawing that they are about.
#[derive(Debug, Default)]
pub(super) struct Card {
    pub anchor: Option<Anchor>,
    pub head: Vec<Cell>,
    pub lines: Vec<String>,
    /// What they are in the lines and in the figure's caption.
    pub backticks: Backticks,
    /// A remark in small print.
    pub aside: Option<String>,
    pub figure: Option<Figure>,
}

/// Cards as aligned lines: each head, with the sentences in a column after it.
pub(super) fn as_lines(cards: &[Card]) -> Grid {
    let mut grid = Grid::default();
    for card in cards {
        let mut lines = card.lines.iter().chain(&card.aside);
        let mut first = card.head.clone();
        first.push(lines.next().map(Cell::from).unwrap_or_default());
        grid.rows.push(first);
        for line in lines {
            let mut row = vec![Cell::default(); card.head.len()];
            row.push(line.into());
            grid.rows.push(row);
        }
    }
    grid
}
