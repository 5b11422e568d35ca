//! The key `let`, which names languages for a set-builder: each is a spec in place, or a file.

use std::sync::Arc;

use super::node::{Kind, Node};
use super::spec::read_spec;
use crate::base::text::quoted;
use crate::base::{Error, Notes, Result};
use crate::formats::{Options, Origin};
use crate::notation::setbuilder::plain_name;
use crate::operand::Spec;

/// How many languages can have a name at one time.
const MOST_NAMES: usize = 64;

/// Adds the languages at `node` to those of `options`. A spec in place can use the names before
/// its own, so no name can depend on itself.
pub(crate) fn bind(
    node: &Node,
    source: &str,
    origin: Option<&Origin<'_>>,
    options: &mut Options,
    notes: &mut Notes,
) -> Result<()> {
    let Kind::Map(entries) = &node.kind else {
        let help = "write let: {A: given.jff, B: {regex: \"0*1*\"}}";
        return Err(node
            .error("`let` must give a language for each name")
            .help(help));
    };
    for (key, value) in entries {
        let name = new_name(key, options)?;
        let body = if let Kind::Map(_) = value.kind {
            read_spec(value, source, origin, options, notes)?
        } else {
            let spec = file(value, origin, options)?;
            for warning in spec.warnings {
                notes.warn(warning);
            }
            spec.body
        };
        let spec = Spec {
            name,
            body,
            warnings: Vec::new(),
        };
        options.named.push(Arc::new(spec));
    }
    Ok(())
}

fn new_name(key: &Node, options: &Options) -> Result<String> {
    let typed = key.text("a name")?;
    let fault = |what: &str, help: &str| key.error(&format!("{} {what}", quoted(typed))).help(help);
    let Some(name) = plain_name(typed) else {
        let help = "a name is letters and then digits, such as A, L1 or given";
        return Err(fault("cannot name a language", help));
    };
    if options.named.iter().any(|spec| spec.name == name) {
        return Err(fault("names a language already", "choose another name"));
    }
    if options.named.len() >= MOST_NAMES {
        let what = format!("is over the limit of {MOST_NAMES} names");
        return Err(fault(&what, "move some into a file of their own"));
    }
    Ok(name)
}

fn file(value: &Node, origin: Option<&Origin<'_>>, options: &Options) -> Result<Spec> {
    let path = value.text("the language")?;
    let Some(origin) = origin else {
        let help = "write the language in place, as in {regex: \"0*1*\"}";
        return Err(Error::at(value.span.clone(), "no file can be named here").help(help));
    };
    origin.read_named(path, value.span.clone(), options)
}
