//! Transitions whose keys hold a state and a symbol, as `"p,a": "q"` and `"('p', 'a')": "q"` do.

use super::node::{Kind, Node};
use crate::base::Result;
use crate::base::text::quoted;

/// The table as a list of `[state, symbol, targets]`, if it has such keys.
pub(super) fn as_list(transitions: &Node) -> Result<Option<Node>> {
    let Kind::Map(entries) = &transitions.kind else {
        return Ok(None);
    };
    let keys = || entries.iter().filter_map(|(key, _)| key.as_text());
    // The row of a state named `p,q` is a map, or is empty.
    let has_target = |(_, value): &(Node, Node)| match &value.kind {
        Kind::Text(_) => true,
        Kind::List(items) => !items.is_empty(),
        Kind::Empty | Kind::Map(_) => false,
    };
    if !entries.iter().any(has_target) || !keys().all(|key| key.contains(',')) {
        return Ok(None);
    }
    let mut list = Vec::new();
    for (key, targets) in entries {
        let typed = key.text("a key")?;
        let Some((state, symbol)) = split(typed) else {
            let message = format!("{} is not one state and one symbol", quoted(typed));
            return Err(key
                .error(&message)
                .help("write a row for each state: q0: {a: q1, b: q0}"));
        };
        let part = |text: &str| Node {
            span: key.span.clone(),
            kind: Kind::Text(text.into()),
        };
        list.push(Node {
            span: key.span.clone(),
            kind: Kind::List(vec![part(state), part(symbol), targets.clone()]),
        });
    }
    Ok(Some(Node {
        span: transitions.span.clone(),
        kind: Kind::List(list),
    }))
}

/// The state and the symbol of a key. The state has a comma only inside brackets.
fn split(key: &str) -> Option<(&str, &str)> {
    let inside = |open: char, close: char| key.strip_prefix(open)?.strip_suffix(close);
    let pair = inside('(', ')').or_else(|| inside('[', ']')).unwrap_or(key);
    let mut depth = 0_usize;
    let (comma, _) = pair.char_indices().find(|&(_, c)| {
        match c {
            '{' | '(' | '[' => depth += 1,
            '}' | ')' | ']' => depth = depth.saturating_sub(1),
            _ => {}
        }
        c == ',' && depth == 0
    })?;
    let state = unquoted(&pair[..comma]);
    let symbol = unquoted(&pair[comma + 1..]);
    // `p,q,a` may be the state `p,q`; and the space of `p, ` may be a symbol or only a gap.
    let is_in_doubt = (symbol.contains(',') && symbol != ",") || &pair[comma + 1..] == " ";
    (!state.is_empty() && !is_in_doubt).then_some((state, symbol))
}

fn unquoted(text: &str) -> &str {
    let text = text.trim();
    let between = |quote: char| text.strip_prefix(quote)?.strip_suffix(quote);
    between('\'').or_else(|| between('"')).unwrap_or(text)
}
