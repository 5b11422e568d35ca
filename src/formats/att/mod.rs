//! AT&T text, as OpenFst and foma use it: `source target label` a line, or a state alone if it accepts.

mod numeric;
mod write;

use std::fs::{File, Metadata};
use std::io::{Read, Seek, SeekFrom};
use std::path::Path;

use itertools::Itertools;

use super::sketch::Sketch;
use super::{Format, Options};
use crate::automata::{EPSILON, StateId};
use crate::base::text::{quoted, span_in};
use crate::base::{Error, Notes, Result};
use crate::operand::{Body, Form};
pub(crate) use write::symbol_table;
pub(super) use write::write;

pub(super) fn read(text: &str, options: &Options, notes: &mut Notes) -> Result<Body> {
    let fetch = |offset: usize, buffer: &mut [u8]| {
        text.as_bytes()
            .get(offset..offset + buffer.len())
            .map(|bytes| buffer.copy_from_slice(bytes))
    };
    match options
        .stated()
        .is_none()
        .then(|| numeric::read(text.len(), &fetch))
        .flatten()
    {
        Some(automaton) => Ok(Body::Automaton(automaton, Form::Automaton)),
        None => read_any(text, options, notes),
    }
}

/// Reads a large file straight from the disk, if it is one for the quick reader. Lines of numbers alone need no decoding,
/// and are in no other format.
pub(super) fn read_large(path: &Path, options: &Options) -> Option<Body> {
    let size = std::fs::metadata(path)
        .ok()
        .filter(Metadata::is_file)?
        .len() as usize;
    if !(1 << 20..=options.limits.file_bytes).contains(&size)
        || options.stated().is_some()
        || options.format.is_some_and(|format| format != Format::Att)
    {
        return None;
    }
    let fetch = |offset: usize, buffer: &mut [u8]| {
        let mut file = File::open(path).ok()?;
        file.seek(SeekFrom::Start(offset as u64))
            .and_then(|_| file.read_exact(buffer))
            .ok()
    };
    numeric::read(size, &fetch).map(|automaton| Body::Automaton(automaton, Form::Automaton))
}

/// Reads any file of the format, and explains what is wrong with the others.
pub(super) fn read_any(text: &str, options: &Options, notes: &mut Notes) -> Result<Body> {
    let mut sketch = Sketch::new(options.stated());
    let (mut moves, mut accepting, mut start) = (Vec::new(), Vec::new(), None);
    for line in text
        .lines()
        .map(str::trim)
        .filter(|line| !line.is_empty() && !line.starts_with('#'))
    {
        match notes.keep(parse_line(text, line)) {
            Some((source, Some((target, label)))) => {
                let is_epsilon =
                    ["0", "<eps>", "<epsilon>", "@0@", "@_EPSILON_SYMBOL_@"].contains(&label);
                let symbol = if is_epsilon {
                    Ok(EPSILON)
                } else {
                    sketch.symbol(label, &span_in(text, label).unwrap_or_default())
                };
                moves.extend(notes.keep(symbol).map(|symbol| (source, symbol, target)));
                start = start.or(Some(source));
            }
            Some((state, None)) => {
                accepting.push(state);
                start = start.or(Some(state));
            }
            None if notes.is_full() => break,
            None => {}
        }
    }
    notes.check()?;
    let start = start.ok_or_else(|| {
        Error::at(0..0, "this file has no states").help("write a transition as `0 1 a`")
    })?;
    let mut numbers = moves
        .iter()
        .flat_map(|step| [step.0, step.2])
        .chain(accepting.iter().copied())
        .collect_vec();
    numbers.sort_unstable();
    numbers.dedup();
    numbers
        .iter()
        .for_each(|number| _ = sketch.state(&number.to_string()));
    let state = |number: u64| numbers.partition_point(|&other| other < number) as StateId;
    sketch.builder.start(state(start));
    accepting
        .into_iter()
        .for_each(|number| sketch.builder.accept(state(number)));
    moves.into_iter().for_each(|(source, symbol, target)| {
        sketch
            .builder
            .add_move(state(source), symbol, state(target))
    });
    Ok(sketch.finish())
}

/// A state, and for a transition its target and label.
fn parse_line<'a>(text: &str, line: &'a str) -> Result<(u64, Option<(u64, &'a str)>)> {
    let fault = |part: &str, message: String, help: &str| {
        Error::at(span_in(text, part).unwrap_or_default(), message).help(help)
    };
    let state = |field: &str| {
        field.parse().map_err(|_| {
            fault(
                field,
                format!("{} is not a state's number", quoted(field)),
                "a line is `source target label`, or an accepting state; put # before a title",
            )
        })
    };
    let is_zero = |weight: &str| weight.parse::<f64>() == Ok(0.0);
    let mut fields = line.split_whitespace();
    let [source, second, label, output, weight, extra] = std::array::from_fn(|_| fields.next());
    let source = state(source.unwrap_or_default())?;
    if let Some(extra) = extra {
        return Err(fault(
            extra,
            "this line has too many fields".to_owned(),
            "write it as `source target label`",
        ));
    }
    let weight = match (label, output) {
        (None, _) => second,
        // A bare 0 in the fourth field is a transducer's ε as likely as a weight.
        (Some(label), Some(output))
            if output != label && (weight.is_some() || output == "0" || !is_zero(output)) =>
        {
            let message = format!(
                "the labels {} and {} differ, so this is a transducer, or has weights",
                quoted(label),
                quoted(output)
            );
            return Err(fault(
                output,
                message,
                "keep one side with `fstproject`, and drop weights with `fstmap --map_type=rmweight`",
            ));
        }
        _ => weight,
    };
    if let Some(weight) = weight.filter(|weight| !is_zero(weight)) {
        let help = "a transition needs its label; drop weights with `fstmap --map_type=rmweight`";
        return Err(fault(
            weight,
            format!("the weight {} is not 0", quoted(weight)),
            help,
        ));
    }
    Ok((
        source,
        second
            .zip(label)
            .map(|(target, label)| state(target).map(|target| (target, label)))
            .transpose()?,
    ))
}
