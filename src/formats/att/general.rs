//! The reader for any AT&T file. It also explains what is wrong with a file that is none.

use crate::automata::{EPSILON, StateId, Symbol};
use crate::base::text::{quoted, span_in};
use crate::base::{Error, Notes, Result};
use crate::formats::Options;
use crate::formats::sketch::Sketch;
use crate::operand::Body;

/// How OpenFst, foma and HFST write the label of an ε-move.
const EPSILON_LABELS: [&str; 5] = ["0", "<eps>", "<epsilon>", "@0@", "@_EPSILON_SYMBOL_@"];

enum Line<'a> {
    Accepting(u64),
    Transition {
        source: u64,
        target: u64,
        label: &'a str,
    },
}

/// A transition between the file's own numbers, which may have gaps.
struct NumberedMove {
    source: u64,
    symbol: Symbol,
    target: u64,
}

pub(in crate::formats) fn read_any(
    text: &str,
    options: &Options,
    notes: &mut Notes,
) -> Result<Body> {
    let mut sketch = Sketch::new(options.stated());
    let mut moves = Vec::new();
    let mut accepting = Vec::new();
    // The first state that the file names is the start.
    let mut start = None;
    for line in text.lines().map(str::trim) {
        if line.is_empty() || line.starts_with('#') {
            continue;
        }
        match notes.keep(parse_line(text, line)) {
            Some(Line::Transition {
                source,
                target,
                label,
            }) => {
                start.get_or_insert(source);
                if let Some(symbol) = notes.keep(symbol(text, label, &mut sketch)) {
                    moves.push(NumberedMove {
                        source,
                        symbol,
                        target,
                    });
                }
            }
            Some(Line::Accepting(state)) => {
                start.get_or_insert(state);
                accepting.push(state);
            }
            None if notes.is_full() => break,
            None => {}
        }
    }
    notes.check()?;
    let Some(start) = start else {
        let error = Error::at(0..0, "this file has no states");
        return Err(error.help("write a transition as `0 1 a`"));
    };
    Ok(assemble(sketch, start, &accepting, &moves))
}

fn symbol(text: &str, label: &str, sketch: &mut Sketch) -> Result<Symbol> {
    if EPSILON_LABELS.contains(&label) {
        return Ok(EPSILON);
    }
    sketch.symbol(label, &span_in(text, label).unwrap_or_default())
}

/// The states are the numbers that the file mentions, in order.
fn assemble(mut sketch: Sketch, start: u64, accepting: &[u64], moves: &[NumberedMove]) -> Body {
    let mut numbers = accepting.to_vec();
    numbers.extend(moves.iter().flat_map(|step| [step.source, step.target]));
    numbers.sort_unstable();
    numbers.dedup();
    for number in &numbers {
        sketch.state(&number.to_string());
    }
    let state = |number: u64| numbers.partition_point(|&other| other < number) as StateId;
    let builder = &mut sketch.builder;
    builder.start(state(start));
    for &number in accepting {
        builder.accept(state(number));
    }
    for step in moves {
        builder.add_move(state(step.source), step.symbol, state(step.target));
    }
    sketch.finish()
}

/// `state [weight]`, or `source target label [output] [weight]`.
fn parse_line<'a>(text: &str, line: &'a str) -> Result<Line<'a>> {
    let mut fields = line.split_whitespace();
    let [first, second, label, output, weight, extra] = std::array::from_fn(|_| fields.next());
    let source = state_number(text, first.unwrap_or_default())?;
    if let Some(extra) = extra {
        let error = fault(text, extra, "this line has too many fields");
        return Err(error.help("write it as `source target label`"));
    }
    let (Some(target), Some(label)) = (second, label) else {
        check_weight(text, second)?;
        return Ok(Line::Accepting(source));
    };
    if let Some(output) = output
        && output != label
    {
        // The fourth field may be a weight. But a bare 0 there is as likely a transducer's ε.
        let is_weight = weight.is_none() && output != "0" && is_zero(output);
        if !is_weight {
            return Err(transducer(text, label, output));
        }
    }
    check_weight(text, weight)?;
    let target = state_number(text, target)?;
    Ok(Line::Transition {
        source,
        target,
        label,
    })
}

fn fault(text: &str, field: &str, message: &str) -> Error {
    Error::at(span_in(text, field).unwrap_or_default(), message)
}

fn state_number(text: &str, field: &str) -> Result<u64> {
    field.parse().map_err(|_| {
        let message = format!("{} is not a state's number", quoted(field));
        fault(text, field, &message)
            .help("a line is `source target label`, or an accepting state; put # before a title")
    })
}

fn is_zero(weight: &str) -> bool {
    weight.parse::<f64>() == Ok(0.0)
}

fn check_weight(text: &str, weight: Option<&str>) -> Result<()> {
    let Some(weight) = weight.filter(|weight| !is_zero(weight)) else {
        return Ok(());
    };
    let message = format!("the weight {} is not 0", quoted(weight));
    let help = "a transition needs its label; drop weights with `fstmap --map_type=rmweight`";
    Err(fault(text, weight, &message).help(help))
}

fn transducer(text: &str, label: &str, output: &str) -> Error {
    let message = format!(
        "the labels {} and {} differ, so this is a transducer, or has weights",
        quoted(label),
        quoted(output)
    );
    fault(text, output, &message)
        .help("keep one side with `fstproject`, and drop weights with `fstmap --map_type=rmweight`")
}
