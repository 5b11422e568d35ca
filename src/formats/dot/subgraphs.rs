//! The subgraphs of a graph: the nodes of each, and the defaults that it sets.
//!
//! A subgraph with a name can be opened again inside the same parent. It then still has its nodes
//! and its own defaults, and takes the other defaults as its parent has them by then.

use std::borrow::Cow;

use hashbrown::HashMap;

use super::graph::Attributes;

/// The attributes that new nodes and edges get.
#[derive(Clone, Copy, Default)]
pub(super) struct Defaults {
    pub node: Attributes,
    pub edge: Attributes,
}

impl Defaults {
    pub fn update(&mut self, newer: &Self) {
        self.node.update(&newer.node);
        self.edge.update(&newer.edge);
    }
}

/// Where a statement stands.
#[derive(Clone, Copy, Default)]
pub(super) struct Scope {
    /// A place in [`Subgraphs`]. The first is the graph itself.
    pub subgraph: usize,
    pub defaults: Defaults,
    pub depth: usize,
}

#[derive(Default)]
struct Subgraph {
    /// Boxed, as most subgraphs set none.
    own_defaults: Option<Box<Defaults>>,
    /// The nodes that its own statements mention.
    mentions: Vec<usize>,
    children: Vec<usize>,
}

pub(super) struct Subgraphs<'a> {
    all: Vec<Subgraph>,
    /// The subgraph of each parent and name.
    named: HashMap<(usize, Cow<'a, str>), usize>,
    /// How many subgraphs and mentions [`Self::nodes`] has gone through.
    pub visits: usize,
}

impl<'a> Subgraphs<'a> {
    pub fn new() -> Self {
        Self {
            all: vec![Subgraph::default()],
            named: HashMap::new(),
            visits: 0,
        }
    }

    /// The scope inside a subgraph of `parent`, which is added if it is new.
    pub fn open(&mut self, parent: &Scope, name: Option<Cow<'a, str>>) -> Scope {
        let next = self.all.len();
        let subgraph = match name {
            Some(name) => *self.named.entry((parent.subgraph, name)).or_insert(next),
            None => next,
        };
        if subgraph == next {
            self.all.push(Subgraph::default());
            self.all[parent.subgraph].children.push(subgraph);
        }
        let mut defaults = parent.defaults;
        if let Some(own) = &self.all[subgraph].own_defaults {
            defaults.update(own);
        }
        Scope {
            subgraph,
            defaults,
            depth: parent.depth + 1,
        }
    }

    pub fn set_defaults(&mut self, scope: &mut Scope, newer: &Defaults) {
        scope.defaults.update(newer);
        let own = &mut self.all[scope.subgraph].own_defaults;
        own.get_or_insert_default().update(newer);
    }

    pub fn mention(&mut self, scope: &Scope, node: usize) {
        self.all[scope.subgraph].mentions.push(node);
    }

    /// The nodes of a subgraph and of those inside it, each once.
    pub fn nodes(&mut self, subgraph: usize) -> Vec<usize> {
        let mut nodes = Vec::new();
        let mut waiting = vec![subgraph];
        while let Some(next) = waiting.pop() {
            let inner = &self.all[next];
            nodes.extend(&inner.mentions);
            waiting.extend(&inner.children);
            self.visits += 1 + inner.mentions.len();
        }
        nodes.sort_unstable();
        nodes.dedup();
        nodes
    }
}
