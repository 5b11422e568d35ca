//! From what is typed for a language to the language.

use std::path::Path;

use nerode::{Disk, Error, Format, Language, Options};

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

/// Reads two operands, and two large files at the same time.
pub fn read_both(a: &str, b: &str, options: &Options) -> Result<[Language; 2], Error> {
    if a == "-" && b == "-" {
        let error = Error::new("only one language can come from standard input");
        return Err(error.help("give the other as a file"));
    }
    if !(is_large(a) && is_large(b)) {
        return Ok([read(a, options)?, read(b, options)?]);
    }
    std::thread::scope(|scope| {
        let thread = std::thread::Builder::new().stack_size(STACK_BYTES);
        let other = thread.spawn_scoped(scope, || read(b, options));
        let left = read(a, options)?;
        let right = match other.map(|other| other.join()) {
            Ok(Ok(right)) => right?,
            _ => read(b, options)?,
        };
        Ok([left, right])
    })
}

/// The `FILE` of an operand `FILE#2`, unless a file has that whole name.
pub fn document_of(operand: &Path) -> Option<&Path> {
    let (file, _) = operand.to_str()?.rsplit_once('#')?;
    (!operand.exists()).then_some(Path::new(file))
}

fn is_large(path: &str) -> bool {
    std::fs::metadata(path).is_ok_and(|file| file.len() > LARGE_FILE)
}
