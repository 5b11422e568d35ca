//! Writes out a `\foreach` over a plain list, or over a range of whole numbers.

use super::macros::Macros;
use super::tokens::{Cursor, Kind, Token, split, text_of};
use crate::base::{Error, Result};

/// No loop of an automaton needs more, and each token of the body is compared with them all.
const MOST_VARIABLES: usize = 9;

/// What stands between `\foreach` and `in`, such as `\from/\to [count=\i]`.
struct Variables<'a> {
    /// One for each part of an item.
    names: Vec<&'a str>,
    /// It counts the items, from 1.
    counter: Option<&'a str>,
}

impl<'a> Variables<'a> {
    fn read(at: usize, cursor: &mut Cursor<'_, 'a>) -> Result<Self> {
        let mut names = Vec::new();
        let mut counter = None;
        while !cursor.eat("in") {
            if let Some(options) = cursor.group('[')? {
                let name = counter_of(options).ok_or_else(|| too_hard(at))?;
                counter = Some(name);
                continue;
            }
            match cursor.take().map(|token| token.kind) {
                Some(Kind::Command(name)) if names.len() < MOST_VARIABLES => names.push(name),
                Some(Kind::Character('/')) => {}
                _ => return Err(too_hard(at)),
            }
        }
        Ok(Self { names, counter })
    }

    /// What `token` stands for in the turn number `count`, whose item has these `parts`. `None` if
    /// it is no variable.
    fn value<'t>(
        &self,
        token: Token<'a>,
        parts: &[&'t [Token<'a>]],
        count: &'t [Token<'a>],
    ) -> Option<&'t [Token<'a>]> {
        let Kind::Command(name) = token.kind else {
            return None;
        };
        if let Some(index) = self.names.iter().position(|&known| known == name) {
            // An item with too few parts repeats its last.
            let part = parts.get(index).or(parts.last())?;
            return Some(bare(part));
        }
        (self.counter == Some(name)).then_some(count)
    }
}

/// The body of the loop that comes next, once for each item.
pub(super) fn unroll<'a>(
    at: usize,
    cursor: &mut Cursor<'_, 'a>,
    macros: &mut Macros<'a>,
) -> Result<Vec<Token<'a>>> {
    let variables = Variables::read(at, cursor)?;
    let list = with_macros_called(cursor.argument()?, macros)?;
    let body = body(cursor)?;
    macros.spend(list.len(), at)?;

    let mut unrolled = Vec::new();
    for (item, count) in items(&list, at, macros)?.iter().zip(1..) {
        let parts = split(item, '/');
        let count = number_tokens(count, at);
        macros.spend(body.len(), at)?;
        for token in body {
            let itself = std::slice::from_ref(token);
            let value = variables.value(*token, &parts, &count).unwrap_or(itself);
            macros.spend(value.len(), at)?;
            // Messages then point into the body, and not into the list.
            for &Token { kind, .. } in value {
                unrolled.push(Token { kind, at: token.at });
            }
        }
    }
    Ok(unrolled)
}

/// The variable of the option `count=\i`, if that is the only option.
fn counter_of<'a>(options: &[Token<'a>]) -> Option<&'a str> {
    let mut cursor = Cursor::new(options);
    if !cursor.eat("count") || !cursor.eat("=") {
        return None;
    }
    let name = cursor.take_command()?;
    cursor.peek().is_none().then_some(name)
}

/// A list may be a macro, or have one as a bound.
fn with_macros_called<'a>(list: &[Token<'a>], macros: &mut Macros<'a>) -> Result<Vec<Token<'a>>> {
    let mut called = Vec::new();
    let mut cursor = Cursor::new(list);
    while let Some(token) = cursor.take_any() {
        let replacement = match token.kind {
            Kind::Command(name) => macros.call(name, token.at, &mut cursor)?,
            Kind::Character(_) => None,
        };
        match replacement {
            Some(replacement) => called.extend(replacement),
            None => called.push(token),
        }
    }
    Ok(called)
}

/// A group in braces, another loop, or all up to a semicolon.
fn body<'t, 'a>(cursor: &mut Cursor<'t, 'a>) -> Result<&'t [Token<'a>]> {
    if let Some(group) = cursor.group('{')? {
        return Ok(group);
    }
    let start = cursor.rest;
    // Each inner `\foreach` has a list in braces, which does not end the body.
    let mut lists_to_come = 0_usize;
    // Nor do any braces once a command such as `\node` has begun.
    let mut is_in_command = false;
    loop {
        if cursor.group('{')?.is_some() {
            if lists_to_come == 0 && !is_in_command {
                break;
            }
            lists_to_come = lists_to_come.saturating_sub(1);
            continue;
        }
        match cursor.take().map(|token| token.kind) {
            None | Some(Kind::Character(';')) => break,
            Some(Kind::Command("foreach")) => lists_to_come += 1,
            Some(_) => is_in_command |= lists_to_come == 0,
        }
    }
    Ok(cursor.passed_since(start))
}

/// The items of a list, with each `...` written out.
fn items<'a>(
    list: &[Token<'a>],
    at: usize,
    macros: &mut Macros<'a>,
) -> Result<Vec<Vec<Token<'a>>>> {
    let mut items: Vec<Vec<Token<'a>>> = Vec::new();
    let mut parts = split(list, ',').into_iter();
    while let Some(part) = parts.next() {
        let text = text_of(part);
        if !text.contains("...") {
            if !text.is_empty() {
                items.push(part.to_vec());
            }
            continue;
        }
        // TikZ also counts inside a pattern, as in `q...`, which is not read.
        if text != "..." {
            return Err(too_hard(at));
        }
        let last = parts.next().and_then(number);
        let range = last.and_then(|last| numbers_after(&items, last));
        for value in range.ok_or_else(|| too_hard(at))? {
            let item = number_tokens(value, at);
            macros.spend(item.len(), at)?;
            items.push(item);
        }
    }
    Ok(items)
}

/// The numbers that go on from `items` up to `last`, in steps of the difference between the last two
/// items, or else of 1. `None` if the last item is no number, or the step is 0.
fn numbers_after(items: &[Vec<Token<'_>>], last: i64) -> Option<impl Iterator<Item = i64> + use<>> {
    let (previous, earlier) = items.split_last()?;
    let previous = number(previous)?;
    let step = match earlier.last().and_then(|item| number(item)) {
        Some(before) => previous - before,
        None if last < previous => -1,
        None => 1,
    };
    let steps = (last - previous).checked_div(step)?;
    Some((1..=steps).map(move |count| previous + count * step))
}

/// It has 32 bits, so that no sum or difference of such numbers overflows.
fn number(tokens: &[Token<'_>]) -> Option<i64> {
    text_of(tokens).parse::<i32>().ok().map(i64::from)
}

fn number_tokens<'a>(number: i64, at: usize) -> Vec<Token<'a>> {
    let token = |digit| Token {
        kind: Kind::Character(digit),
        at,
    };
    number.to_string().chars().map(token).collect()
}

/// A value without the spaces before it, or the braces around it.
fn bare<'t, 'a>(value: &'t [Token<'a>]) -> &'t [Token<'a>] {
    let mut cursor = Cursor::new(value);
    cursor.skip_spaces();
    let whole = cursor.rest;
    match cursor.group('{') {
        Ok(Some(inside)) if cursor.peek().is_none() => inside,
        _ => whole,
    }
}

fn too_hard(at: usize) -> Error {
    Error::at(at..at, "this `\\foreach` is not read")
        .help("loop over a plain list or a range of whole numbers, with no option but `count`")
}
