//! Kearns and Vazirani's discrimination tree. A leaf is a class, and an inner node a suffix that separates the classes on
//! its one side from those on its other. So any two classes are separated by some suffix in the tree.

use itertools::Itertools;

use crate::automata::{Symbol, Word, shortlex};
use crate::base::Result;

enum Node {
    Leaf(usize),
    /// The children are for the words that the suffix leaves outside the language, and puts inside.
    Inner(Word, [usize; 2]),
}

pub(crate) struct Tree {
    nodes: Vec<Node>,
}

impl Tree {
    pub const ROOT: usize = 0;

    /// A tree with class 0 alone.
    pub fn new() -> Self {
        Self {
            nodes: vec![Node::Leaf(0)],
        }
    }

    /// Takes a word down from `node`, where `ask` tells whether a suffix puts it in the language. Gives its leaf and class.
    pub fn sift(
        &self,
        mut node: usize,
        mut ask: impl FnMut(&[Symbol]) -> Result<bool>,
    ) -> Result<(usize, usize)> {
        loop {
            match &self.nodes[node] {
                Node::Leaf(class) => return Ok((node, *class)),
                Node::Inner(suffix, children) => node = children[usize::from(ask(suffix)?)],
            }
        }
    }

    /// Adds the next class beside the one at `leaf`. `suffix` puts the new one in the language, or else the old one.
    pub fn split(&mut self, leaf: usize, suffix: Word, accepts_new: bool) {
        let (old, new) = (self.nodes.len(), self.nodes.len() + 1);
        let inner = Node::Inner(suffix, if accepts_new { [old, new] } else { [new, old] });
        let moved = std::mem::replace(&mut self.nodes[leaf], inner);
        self.nodes.extend([moved, Node::Leaf(new / 2)]);
    }

    pub fn suffixes(&self) -> Vec<Word> {
        let suffixes = self.nodes.iter().filter_map(|node| {
            if let Node::Inner(suffix, _) = node {
                Some(suffix)
            } else {
                None
            }
        });
        suffixes
            .sorted_unstable_by(|x, y| shortlex(x, y))
            .dedup()
            .cloned()
            .collect()
    }
}
