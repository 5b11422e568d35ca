//! The ways in which YAML surprises those who type automata into it, each with a message of its own.

use crate::base::text::{clip, quoted, span_in};
use crate::base::{Diagnostic, Error, Result, Span};

pub(super) const EXPECTED: &str = "plain text";
pub(super) const TOO_MANY_ALIASES: &str =
    "aliases expand this file to over 16 times its size, which is the limit";
/// Below serde_yaml's own limit of 128, which it applies only after a scan that is quadratic in the depth.
const DEEPEST: usize = 100;

/// Refuses deep brackets before the parser sees them.
///
/// Only a parser can tell which quotes count, so two readings are tried: quotes that may span lines, and quotes that end
/// with their line.
pub(super) fn check_nesting(text: &str) -> Result<()> {
    for quotes_span_lines in [true, false] {
        let (mut depth, mut quote, mut before, mut last) = (0usize, None, b'\n', b'\n');
        for (at, byte) in text.bytes().enumerate() {
            let starts_token = b"\n[{,:-?".contains(&last)
                || before == b' ' && depth == 0 && b"[{".contains(&byte) && last != b'>';
            match (quote, byte) {
                (Some(open), b'\n') if open == b'#' || !quotes_span_lines => quote = None,
                (Some(open), _)
                    if byte == open && open != b'#' && (before != b'\\' || open == b'\'') =>
                {
                    quote = None
                }
                (Some(_), _) => {}
                (None, b'"' | b'\'') if starts_token || before == byte => quote = Some(byte),
                (None, b'#') if before.is_ascii_whitespace() => quote = Some(byte),
                (None, b'[' | b'{') if starts_token || depth > 0 => depth += 1,
                (None, b']' | b'}') => depth = depth.saturating_sub(1),
                _ => {}
            }
            if depth > DEEPEST {
                return Err(too_deep(at..at + 1));
            }
            before = if before == b'\\' && byte == b'\\' {
                b'_'
            } else {
                byte
            };
            last = if byte == b' ' || byte == b'\t' {
                last
            } else {
                byte
            };
        }
    }
    Ok(())
}

fn too_deep(span: Span) -> Error {
    Error::at(
        span,
        format!("lists and maps are nested more than {DEEPEST} deep here, which is the limit"),
    )
    .help("look for brackets that are never closed")
}

/// The span of the scalar with the value `text` that comes next after `from`.
pub(super) fn next_scalar(source: &str, from: usize, text: &str) -> Span {
    let (mut rest, mut is_block) = (&source[from..], false);
    while !is_block {
        rest = rest.trim_start_matches(|c: char| c.is_whitespace() || ":,[]{}-?".contains(c));
        match rest.chars().next() {
            Some(sign @ ('#' | '|' | '>')) => {
                (rest, is_block) = (
                    rest.split_once('\n')
                        .map_or("", |(_, below)| below.trim_start()),
                    sign != '#',
                );
            }
            _ => break,
        }
    }
    let start = source.len() - rest.len();
    if let Some(quote) = rest
        .chars()
        .next()
        .filter(|c| "\"'".contains(*c) && !is_block)
    {
        let (mut chars, escape) = (
            rest.char_indices().skip(1).peekable(),
            if quote == '"' { '\\' } else { quote },
        );
        while let Some((at, c)) = chars.next() {
            let is_escape = c == escape
                && chars
                    .next_if(|next| quote == '"' || next.1 == quote)
                    .is_some();
            if c == quote && !is_escape {
                return start + 1..start + at;
            }
        }
    }
    // Folding changes only white space.
    let visible = text.chars().filter(|c| !c.is_whitespace()).count();
    let last = rest
        .char_indices()
        .filter(|(_, c)| !c.is_whitespace())
        .take(visible)
        .last();
    start..start + last.map_or(0, |(at, c)| at + c.len_utf8())
}

/// The advice to quote the expression after `key:` on `line`, with the line as it should be.
pub(super) fn quote_advice(line: &str) -> Option<String> {
    let (key, value) = line.trim().split_once(':')?;
    let value = value.trim();
    let is_expression = ["regex", "language", "grammar", "fooling_set", "suffix"]
        .contains(&key.trim().to_lowercase().as_str());
    (is_expression && !value.is_empty() && !value.starts_with(['"', '\''])).then(|| {
        let value = clip(value, 120);
        if value.contains(['"', '\\']) {
            format!("quote it: {key}: '{}'", value.replace('\'', "''"))
        } else {
            format!("quote it: {key}: \"{value}\"")
        }
    })
}

/// Turns serde_yaml's complaint at a line and column into one that names the cause.
pub(super) fn explain(text: &str, complaint: &str, place: Option<(usize, usize)>) -> Error {
    // An unclosed bracket or quote is noticed lines later; the complaint then also says where it began.
    let began = complaint
        .rsplit_once(" at line ")
        .filter(|_| complaint.contains("while "))
        .and_then(|(_, place)| {
            let (line, column) = place.split_once(" column ")?;
            Some((line.parse().ok()?, column.parse().ok()?))
        });
    let line_at = |(line, _): (usize, usize)| {
        text.split('\n')
            .nth(line.saturating_sub(1))
            .unwrap_or(&text[text.len()..])
    };
    let span_at = |place: (usize, usize)| {
        let line = line_at(place);
        let start = span_in(text, line).unwrap_or_default().start
            + line
                .char_indices()
                .nth(place.1.saturating_sub(1))
                .map_or(line.len(), |(at, _)| at);
        start..start + 1
    };
    let place = place.unwrap_or((1, 1));
    let (span, line, says) = (span_at(place), line_at(place), |part: &str| {
        complaint.contains(part)
    });
    let began = began
        .filter(|_| says("flow") || says("quoted") || says("simple key"))
        .unwrap_or(place);
    let first = text
        .lines()
        .map(str::trim)
        .find(|line| !line.is_empty() && !line.starts_with('#'))
        .unwrap_or_default();

    if says(TOO_MANY_ALIASES) || says("repetition limit") {
        Error::at(span, TOO_MANY_ALIASES).help("write the repeated parts out")
    } else if says("recursion limit") {
        too_deep(span)
    } else if says("more than one document") {
        let second = text
            .match_indices("\n---")
            .last()
            .map_or(0, |(at, _)| at + 1);
        Error::at(
            second..second + 3,
            "this file holds more than one YAML document",
        )
        .help("keep one language to a file")
    } else if let Some((at, c)) = text
        .char_indices()
        .find(|&(_, c)| says("control characters") && c.is_control() && !c.is_whitespace())
    {
        Error::at(
            at..at + 1,
            format!(
                "YAML forbids the invisible control character U+{:04X}",
                c as u32
            ),
        )
        .help("delete it")
    } else if !first.contains(':') && !first.starts_with(['{', '[', '-', '%']) {
        Error::at(
            span_in(text, first).unwrap_or_default(),
            "this line is not `key: value`",
        )
        .help("if it is a title, put # before it")
    } else if line[..line.len() - line.trim_start().len()].contains('\t') && !first.starts_with('{')
    {
        Error::at(
            span_at((place.0, 1)),
            "this line is indented with a tab, which YAML forbids",
        )
        .help("indent with spaces")
    } else if let Some((place, advice)) = [began, place]
        .into_iter()
        .find_map(|place| Some((place, quote_advice(line_at(place))?)))
    {
        Diagnostic::at(
            span_at(place),
            "YAML takes the brackets or signs of this unquoted expression for its own",
        )
        .quoting_help(&advice, "quote it")
        .into()
    } else if says("unknown escape") || says("hexadecimal") {
        Error::at(
            span,
            "between double quotes, YAML reads a backslash as an escape",
        )
        .help("use single quotes, or double the backslash")
    } else if says("quoted scalar") {
        Error::at(span_at(began), "this quote is never closed").help("close it on the same line")
    } else if says("invalid type: enum") {
        Error::at(span, "YAML reads a `!` here as a tag")
            .help("quote the value; a regex's complement is ~")
    } else if says(EXPECTED) {
        Error::at(span, "a key cannot be a list or a map").help("quote it, as in \"a, b\": q1")
    } else if says("anchor")
        || says("alias")
        || says("cannot start any token")
        || says("node content") && !line.trim().is_empty()
    {
        let sign = quoted(&text[span.start..].chars().take(1).collect::<String>());
        Error::at(span, format!("YAML gives {sign} a meaning of its own here"))
            .help("quote the symbol or name, as in \"*\"")
    } else if says("flow") {
        let opened = (1..=began.0)
            .rev()
            .take(20)
            .find(|&line| line_at((line, 1)).contains(['[', '{']));
        let began = opened
            .filter(|&line| line < began.0)
            .map_or(began, |line| (line, 1));
        let help = if line_at(began).contains('#') {
            "an unquoted # begins a comment: write \"#\""
        } else {
            "close it, put commas between its items, and quote any symbol such as \":\""
        };
        Error::at(span_at(began), "this bracket is not closed as YAML expects").help(help)
    } else if says("simple key") {
        Error::at(span_at(began), "this line is not `key: value`")
            .help("put a colon and a space after the key, or # before a comment")
    } else {
        let cause = complaint.split(" at line ").next().unwrap_or(complaint);
        Error::at(span, format!("this is not valid YAML: {cause}"))
            .help("check the indentation, put a space after each colon, and quote a value that has a colon in it")
    }
}

/// The error for a key such as `0:q1` that has swallowed its value, if `key` looks like one.
pub(super) fn missing_space(key: &str, span: &Span) -> Option<Error> {
    let (name, value) = key
        .split_once(':')
        .filter(|(name, value)| !name.is_empty() && !value.is_empty())?;
    let message = format!(
        "YAML reads {} as one word, because no space follows the colon",
        quoted(key)
    );
    Some(Error::at(span.clone(), message).help(format!(
        "add the space: {}: {}",
        clip(name, 40),
        clip(value, 40)
    )))
}
