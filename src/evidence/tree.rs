//! Kearns and Vazirani's discrimination tree. A leaf is a class, and an inner node a suffix that
//! separates the classes on its one side from those on its other. So any two classes are separated
//! by some suffix in the tree.

use crate::automata::{Symbol, Word, shortlex};
use crate::base::Result;

enum Node {
    Leaf {
        class: usize,
    },
    Inner {
        suffix: Word,
        /// The child for the words that the suffix leaves outside the language.
        outside: usize,
        /// The child for those that it puts inside.
        inside: usize,
    },
}

/// Classes are numbered in the order in which they are added.
pub(crate) struct Tree {
    nodes: Vec<Node>,
}

/// Where a word ends up in the tree.
pub(crate) struct Sifted {
    pub leaf: usize,
    /// The one class that no suffix on the way separates the word from.
    pub class: usize,
}

impl Tree {
    pub const ROOT: usize = 0;

    /// A tree with class 0 alone.
    pub fn new() -> Self {
        Self {
            nodes: vec![Node::Leaf { class: 0 }],
        }
    }

    /// Takes a word down from `node`. `ask` tells whether a suffix puts it in the language.
    pub fn sift(
        &self,
        mut node: usize,
        mut ask: impl FnMut(&[Symbol]) -> Result<bool>,
    ) -> Result<Sifted> {
        loop {
            match self.nodes[node] {
                Node::Leaf { class } => return Ok(Sifted { leaf: node, class }),
                Node::Inner {
                    ref suffix,
                    outside,
                    inside,
                } => node = if ask(suffix)? { inside } else { outside },
            }
        }
    }

    /// Adds the next class beside the one at `leaf`. `suffix` separates the two, and `accepts_new`
    /// is the language's answer for the new class with it.
    ///
    /// The leaf becomes an inner node in place, so a word that reached it can be sifted on from it.
    pub fn split(&mut self, leaf: usize, suffix: Word, accepts_new: bool) {
        let old_leaf = self.nodes.len();
        let new_leaf = old_leaf + 1;
        // A tree with k classes has 2k - 1 nodes.
        let new_class = new_leaf / 2;
        let inner = Node::Inner {
            suffix,
            outside: if accepts_new { old_leaf } else { new_leaf },
            inside: if accepts_new { new_leaf } else { old_leaf },
        };
        let old = std::mem::replace(&mut self.nodes[leaf], inner);
        self.nodes.push(old);
        self.nodes.push(Node::Leaf { class: new_class });
    }

    /// The different suffixes in the tree, in shortlex order.
    pub fn suffixes(&self) -> Vec<Word> {
        let mut suffixes = Vec::new();
        for node in &self.nodes {
            if let Node::Inner { suffix, .. } = node {
                suffixes.push(suffix.clone());
            }
        }
        suffixes.sort_unstable_by(|x, y| shortlex(x, y));
        suffixes.dedup();
        suffixes
    }
}
