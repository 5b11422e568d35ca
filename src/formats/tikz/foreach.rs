//! Writes out a `\foreach` over a plain list, or over a range of whole numbers.

use super::macros::Macros;
use super::tokens::{Cursor, Kind, Token, split, text_of};
use crate::base::{Error, Result};

/// The body of the loop that comes next, once for each item.
pub(super) fn unroll<'a>(
    at: usize,
    cursor: &mut Cursor<'_, 'a>,
    macros: &mut Macros<'a>,
) -> Result<Vec<Token<'a>>> {
    let mut variables = Vec::new();
    let mut counter = None;
    while !cursor.eat("in") {
        if let Some(options) = cursor.group('[')? {
            counter = Some(counter_of(options).ok_or_else(|| too_hard(at))?);
            continue;
        }
        match cursor.take().map(|token| token.kind) {
            Some(Kind::Command(name)) if variables.len() < 9 => variables.push(name),
            Some(Kind::Character('/')) => {}
            _ => return Err(too_hard(at)),
        }
    }
    let list = with_macros_called(cursor.argument()?, macros)?;
    let body = body(cursor)?;
    macros.spend(list.len(), at)?;

    let mut unrolled = Vec::new();
    for (item, count) in items(&list, at, macros)?.iter().zip(1..) {
        let values = split(item, '/');
        let count = number_tokens(count, at);
        macros.spend(body.len(), at)?;
        for token in body {
            let is_named = |name: &&str| token.kind == Kind::Command(name);
            // An item with too few parts repeats its last.
            let value = match variables.iter().position(is_named) {
                Some(index) => bare(values[index.min(values.len() - 1)]),
                None if counter.as_ref().is_some_and(is_named) => &count,
                None => std::slice::from_ref(token),
            };
            macros.spend(value.len(), at)?;
            unrolled.extend(value.iter().map(|part| Token {
                at: token.at,
                ..*part
            }));
        }
    }
    Ok(unrolled)
}

/// The variable of the option `count=\i`, if that is the only option.
fn counter_of<'a>(options: &[Token<'a>]) -> Option<&'a str> {
    let mut cursor = Cursor::new(options);
    let is_count = cursor.eat("count") && cursor.eat("=");
    match cursor.take()?.kind {
        Kind::Command(name) if is_count && cursor.peek().is_none() => Some(name),
        _ => None,
    }
}

/// A list may be a macro, or have one as a bound.
fn with_macros_called<'a>(list: &[Token<'a>], macros: &mut Macros<'a>) -> Result<Vec<Token<'a>>> {
    let mut called = Vec::new();
    let mut cursor = Cursor::new(list);
    while let Some((token, rest)) = cursor.rest.split_first() {
        cursor.rest = rest;
        let replacement = match token.kind {
            Kind::Command(name) => macros.call(name, token.at, &mut cursor)?,
            Kind::Character(_) => None,
        };
        match replacement {
            Some(replacement) => called.extend(replacement),
            None => called.push(*token),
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
    let mut lists_to_come = 0_usize;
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
    Ok(&start[..start.len() - cursor.rest.len()])
}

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
        let last = parts.next().and_then(number).filter(|_| text == "...");
        let mut earlier = items.iter().rev().map(|item| number(item));
        let (Some(Some(previous)), Some(last)) = (earlier.next(), last) else {
            return Err(too_hard(at));
        };
        let step = match earlier.next().flatten() {
            Some(before) => previous - before,
            None if last < previous => -1,
            None => 1,
        };
        let steps = (last - previous)
            .checked_div(step)
            .ok_or_else(|| too_hard(at))?;
        for count in 1..=steps {
            let item = number_tokens(previous + count * step, at);
            macros.spend(item.len(), at)?;
            items.push(item);
        }
    }
    Ok(items)
}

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
    cursor.peek();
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
