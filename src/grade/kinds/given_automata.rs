//! The `given` of a problem that is about the states of automata, and not only their languages.

use super::Setting;
use crate::automata::{Automaton, Names};
use crate::base::text::counted;
use crate::base::{Error, Result};
use crate::grade::keys;
use crate::operand::Form;

/// The `N` automata that a problem of the kind `ask` gives, as in `example`.
pub(super) fn read<const N: usize>(
    setting: &Setting<'_>,
    ask: &str,
    example: &str,
) -> Result<[Automaton; N]> {
    let node = setting.fields.require("given", example)?;
    keys::refuse(setting, "reference", ask)?;
    keys::refuse_forms(setting, ask)?;
    let mut automata = Vec::new();
    for operand in setting.given {
        let drawn = operand.drawn().filter(|automaton| {
            operand.form == Form::Automaton && !matches!(automaton.names, Names::Invented)
        });
        let Some(automaton) = drawn else {
            let form = operand.form.name();
            let message = format!("`ask: {ask}` needs states with names, and this is {form}");
            let error = Error::at(node.span.clone(), message);
            return Err(error.help("give the automaton that the sheet shows"));
        };
        automata.push(automaton.clone());
    }
    automata.try_into().map_err(|_| {
        let message = format!("`ask: {ask}` needs {} in `given`", counted(N, "spec"));
        Error::at(node.span.clone(), message).help(format!("write `given: {example}`"))
    })
}
