//! From what is typed for a language to the language.

use std::path::Path;

use itertools::Itertools;
use nerode::{Disk, Error, Format, Language, Options, Warning};

use crate::context::Context;

/// Below this size, a second thread costs more than it saves.
const LARGE_FILE: u64 = 50_000;
/// At the greatest nesting that they allow, the readers need more stack than a thread's default.
const STACK_BYTES: usize = 16 << 20;

/// Reads `re:…`, `rx:…`, `set:…`, `-` or a path.
pub fn read(operand: &str, options: &Options) -> Result<Language, Error> {
    match operand.split_once(':') {
        Some(("re", text)) => Language::from_text(operand, text, Format::Regex, options),
        Some(("rx", text)) => Language::from_text(operand, text, Format::Pattern, options),
        Some(("set", text)) => Language::from_text(operand, text, Format::Set, options),
        _ if operand == "-" => Language::read("<stdin>", std::io::stdin().lock(), options),
        _ => Language::open(&Disk, operand, options),
    }
}

/// Reads two operands. A `set:` that cannot be read without an alphabet takes the other's.
pub fn read_both(a: &str, b: &str, context: &mut Context) -> Result<[Language; 2], Error> {
    if a == "-" && b == "-" {
        let error = Error::new("only one language can come from standard input");
        return Err(error.help("give the other as a file"));
    }
    let options = &context.options;
    let (left, right) = if is_large(a) && is_large(b) {
        read_at_once(a, b, options)
    } else {
        match read(a, options) {
            Err(error) if !may_lack_alphabet(a, context) => return Err(error),
            left => (left, read(b, options)),
        }
    };
    match (left, right) {
        (Ok(left), Ok(right)) => Ok([left, right]),
        (Err(error), Ok(right)) => Ok([read_over(a, error, &right, context)?, right]),
        (Ok(left), Err(error)) => {
            let right = read_over(b, error, &left, context)?;
            Ok([left, right])
        }
        (Err(error), Err(_)) => Err(error),
    }
}

type Reading = Result<Language, Error>;

fn read_at_once(a: &str, b: &str, options: &Options) -> (Reading, Reading) {
    std::thread::scope(|scope| {
        let thread = std::thread::Builder::new().stack_size(STACK_BYTES);
        let other = thread.spawn_scoped(scope, || read(b, options));
        let left = read(a, options);
        let right = match other.map(|other| other.join()) {
            Ok(Ok(right)) => right,
            _ => read(b, options),
        };
        (left, right)
    })
}

/// Whether `operand` is a set-builder with nothing but its own text to state an alphabet.
fn may_lack_alphabet(operand: &str, context: &Context) -> bool {
    operand.starts_with("set:") && context.shared.alphabet.is_none()
}

/// Reads `operand` again, over the alphabet of `other`, if that is a safe remedy for its `error`.
fn read_over(operand: &str, error: Error, other: &Language, context: &mut Context) -> Reading {
    if !may_lack_alphabet(operand, context) {
        return Err(error);
    }
    let Some(alphabet) = alphabet_to_lend(other) else {
        return Err(error);
    };
    let again = read(operand, &context.options.clone().with_alphabet(&alphabet));
    // A doubt, such as a letter that is taken for a variable, may come of the wrong alphabet.
    if !again.as_ref().is_ok_and(|read| read.warnings().is_empty()) {
        return Err(error);
    }
    let message =
        format!("the set-builder states no alphabet, so it takes the other's, {alphabet}");
    context.warn(&[Warning::new(message).help("if it has more letters, give --alphabet")]);
    again
}

/// The alphabet as `--alphabet` would have it. One symbol alone is not lent: a wrong answer such as
/// `1*` would then be right for "ends with 1".
fn alphabet_to_lend(language: &Language) -> Option<String> {
    let converted = language.convert(&[]).ok()?;
    let automaton = converted.automaton();
    let symbols = automaton.alphabet().collect_vec();
    let has_gap = |symbol: &&str| symbol.contains(|c: char| c == ',' || c.is_whitespace());
    if automaton.has_classes() || symbols.len() < 2 || symbols.iter().any(has_gap) {
        return None;
    }
    Some(format!("{{{}}}", symbols.join(", ")))
}

/// The `FILE` of an operand `FILE#2`, unless a file has that whole name.
pub fn document_of(operand: &Path) -> Option<&Path> {
    let (file, _) = operand.to_str()?.rsplit_once('#')?;
    (!operand.exists()).then_some(Path::new(file))
}

fn is_large(path: &str) -> bool {
    std::fs::metadata(path).is_ok_and(|file| file.len() > LARGE_FILE)
}
