//! Reading and refusing the keys that several kinds of problem have in common.

use std::str::FromStr;

use super::kinds::Setting;
use crate::base::text::quoted;
use crate::base::{Error, Result};
use crate::formats::yaml::Fields;

/// No sheet asks for more words than this.
const MOST_WORDS: usize = 1000;

/// Fails if the problem says what form an automaton or a regex must have.
pub(super) fn refuse_forms(setting: &Setting<'_>, ask: &str) -> Result<()> {
    refuse(setting, "require", ask)?;
    refuse(setting, "max_states", ask)
}

/// Fails if the problem promises partial credit.
pub(super) fn refuse_partial_credit(setting: &Setting<'_>, ask: &str) -> Result<()> {
    if promises_partial_credit(setting) {
        return refuse(setting, "partial_credit", ask);
    }
    Ok(())
}

pub(super) fn promises_partial_credit(setting: &Setting<'_>) -> bool {
    let refusals = [("false", ()), ("no", ())];
    setting.fields.choice("partial_credit", &refusals).is_err()
}

/// Fails if the problem has `key`.
pub(super) fn refuse(setting: &Setting<'_>, key: &str, ask: &str) -> Result<()> {
    let Some(span) = setting.fields.key(key) else {
        return Ok(());
    };
    let message = format!("`{key}` means nothing with `ask: {ask}`");
    Err(Error::at(span, message).help("remove it"))
}

/// The number under `key`, of which `example` shows a valid one.
pub(super) fn number<T: FromStr>(
    fields: &Fields<'_>,
    key: &str,
    is_valid: fn(&T) -> bool,
    example: &str,
) -> Result<Option<T>> {
    let Some(node) = fields.get(key) else {
        return Ok(None);
    };
    let text = node.text(&format!("`{key}`"))?;
    match text.trim().parse() {
        Ok(number) if is_valid(&number) => Ok(Some(number)),
        _ => {
            let message = format!("`{key}` cannot be {}", quoted(text));
            let error = Error::at(node.span.clone(), message);
            Err(error.help(format!("write a number such as {example}")))
        }
    }
}

/// The number of words that `key` asks for, which must be at least `least`.
pub(super) fn word_count(setting: &Setting<'_>, key: &str, least: usize) -> Result<Option<usize>> {
    let Some(node) = setting.fields.get(key) else {
        return Ok(None);
    };
    let help = format!("write how many words, from {least} to {MOST_WORDS}");
    let text = node.text(&format!("`{key}`"));
    let text = text.map_err(|error| error.help(&help))?;
    match text.trim().parse() {
        Ok(count) if (least..=MOST_WORDS).contains(&count) => Ok(Some(count)),
        _ => {
            let message = format!("`{key}` cannot be {}", quoted(text));
            Err(Error::at(node.span.clone(), message).help(help))
        }
    }
}
