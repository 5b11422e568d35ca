//! What TikZ's options say about a node or a path, through the styles that a document defines.

use super::scoped::{Allowance, Scoped, endless};
use crate::base::limits::NESTING;
use crate::base::text::quoted;
use crate::base::{Error, Result};

/// How many bytes of options may be gone through for each byte of the file.
const GROWTH: usize = 64;

/// The words of the options without a value that only change how a thing looks.
const COSMETIC: &str = "above below left right auto swap sloped bend on grid thin thick very ultra \
    semithick dashed dotted densely loosely solid dash dot dashdotted rounded sharp corners fill \
    rectangle diamond regular polygon transform shape centered text badly ragged overlay remember \
    picture baseline decorate smooth drop shadow circular background layer allow upside down \
    relative mid base help lines no chain black white gray lightgray darkgray red green blue \
    cyan magenta yellow orange purple violet brown pink olive teal lime opaque semitransparent";
/// The words in the names of arrow tips.
const TIPS: &str = "latex stealth to triangle angle open straight barb classical tikz computer \
    modern rightarrow implies kite bar circle o";
/// The words of the options that put a node on a line.
const ALONG: [&str; 7] = [
    "pos",
    "midway",
    "near start",
    "near end",
    "very near start",
    "very near end",
    "at start",
];

/// The ends of a line that have an arrowhead.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) enum Heads {
    #[default]
    Neither,
    AtEnd,
    AtStart,
    Both,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Look {
    pub is_state: bool,
    pub is_initial: bool,
    pub is_accepting: bool,
    pub is_double: bool,
    pub is_round: bool,
    pub is_coordinate: bool,
    pub is_filled: bool,
    /// `None` if no option says.
    pub is_drawn: Option<bool>,
    pub is_transparent: bool,
    pub is_loop: bool,
    pub is_along_line: bool,
    /// Whether coordinates are shifted, turned or scaled.
    pub is_transformed: bool,
    pub heads: Heads,
    pub name: Option<String>,
    pub contents: Option<String>,
    pub labels: Vec<String>,
}

impl Look {
    /// What a scope or a path hands down to the lines in it.
    pub fn inherited(&self) -> Self {
        Self {
            heads: self.heads,
            is_loop: self.is_loop,
            is_transparent: self.is_transparent,
            is_transformed: self.is_transformed,
            ..Self::default()
        }
    }
}

pub(super) struct Styles {
    pub defined: Scoped<String>,
    allowance: Allowance,
    /// The first option that may be a style from another file, and where it stands.
    pub unknown: Option<(String, usize)>,
}

impl Styles {
    pub fn new(file_bytes: usize) -> Self {
        Self {
            defined: Scoped::new(),
            allowance: Allowance::new(file_bytes, GROWTH),
            unknown: None,
        }
    }

    pub fn apply(&mut self, options: &str, look: &mut Look, at: usize) -> Result<()> {
        self.apply_within(options, look, at, 0)
    }

    pub fn append(&mut self, name: &str, options: &str, at: usize) -> Result<()> {
        let old = self.defined.get(name).map_or("", String::as_str);
        let joined = format!("{old},{options}");
        self.allowance.spend(joined.len(), at)?;
        self.defined.define(name, joined);
        Ok(())
    }

    fn apply_within(
        &mut self,
        options: &str,
        look: &mut Look,
        at: usize,
        depth: usize,
    ) -> Result<()> {
        if depth > NESTING {
            return Err(endless(at));
        }
        self.allowance.spend(options.len(), at)?;
        for option in split_options(options) {
            if let Some(quote) = option.strip_prefix('"') {
                let label = quote.rsplit_once('"').map_or(quote, |(label, _)| label);
                look.labels.push(label.to_owned());
                continue;
            }
            let (key, value) = match option.split_once('=') {
                Some((key, value)) if !key.contains(['{', '[']) => {
                    (key.trim(), Some(unbraced(value)))
                }
                _ => (option, None),
            };
            let key = key.trim_start_matches("/tikz/");
            if self.define(key, value.unwrap_or_default(), at)? {
                continue;
            }
            let is_known = set(key, value, look, at)?;
            if let Some(style) = self.defined.get(key) {
                let argument = value.unwrap_or_default();
                let uses = style.matches("#1").count();
                self.allowance
                    .spend(uses.saturating_mul(argument.len()), at)?;
                let style = style.replace("#1", argument);
                self.apply_within(&style, look, at, depth + 1)?;
            } else if !is_known && value.is_none() && !is_cosmetic(key) {
                self.unknown.get_or_insert((key.to_owned(), at));
            }
            match (key, value) {
                ("state", _) => self.apply_within("every state", look, at, depth + 1)?,
                ("style", Some(options)) => self.apply_within(options, look, at, depth + 1)?,
                _ => {}
            }
        }
        Ok(())
    }

    /// Defines a style, if `key` does that.
    fn define(&mut self, key: &str, value: &str, at: usize) -> Result<bool> {
        if key == "nodes" {
            self.append("every node", value, at)?;
            return Ok(true);
        }
        let Some((name, handler)) = key.split_once("/.") else {
            return Ok(false);
        };
        match handler.trim() {
            "style" => self.defined.define(name.trim(), value.to_owned()),
            "append style" | "prefix style" => self.append(name.trim(), value, at)?,
            "default" | "initial" | "tip" | "cd" => {}
            // What such a style does is not known, so it gets a warning where it is used.
            _ => self
                .defined
                .define(name.trim(), format!("{} (code)", name.trim())),
        }
        Ok(true)
    }
}

/// Notes what one of TikZ's own options means. Returns whether it is such an option.
fn set(key: &str, value: Option<&str>, look: &mut Look, at: usize) -> Result<bool> {
    let is_on = value != Some("none");
    let (first_word, other_words) = key.split_once(' ').unwrap_or((key, ""));
    let is_variant = matches!(other_words, "" | "above" | "below" | "left" | "right")
        || other_words.starts_with("by ");
    match key {
        "state" | "state without output" => look.is_state = true,
        _ if first_word == "initial" && is_variant => look.is_initial = true,
        _ if first_word == "accepting" && is_variant => look.is_accepting = true,
        _ if first_word == "loop" && is_variant => look.is_loop = true,
        "double" | "double distance" => look.is_double = is_on,
        "circle" | "ellipse" => look.is_round = true,
        "shape" => look.is_round = matches!(value, Some("circle" | "ellipse")),
        "coordinate" => look.is_coordinate = true,
        "draw" => look.is_drawn = Some(is_on && value != Some("white")),
        "fill" => look.is_filled = is_on,
        "transparent" => look.is_transparent = true,
        "opacity" => look.is_transparent = value.is_some_and(|value| value.parse() == Ok(0.0)),
        "shift" | "xshift" | "yshift" | "rotate" | "scale" | "xscale" | "yscale" => {
            look.is_transformed = true;
        }
        "name" => look.name = value.map(str::to_owned),
        "node contents" => look.contents = value.map(str::to_owned),
        "edge label" | "edge label'" => look.labels.extend(value.map(str::to_owned)),
        "arrows" => look.heads = value.and_then(heads).unwrap_or(look.heads),
        // These two are styles of TikZ's own, for the edges of Petri nets.
        "pre" => look.heads = Heads::AtStart,
        "post" => look.heads = Heads::AtEnd,
        "state with output" => return Err(moore(at)),
        "edge node" | "join" | "name prefix" | "name suffix" | "append after command" => {
            let message = format!("the option {} is not read", quoted(key));
            return Err(
                Error::at(at..at, message).help("write each move as `(p) edge node {a} (q)`")
            );
        }
        _ if ALONG.contains(&key) => look.is_along_line = true,
        _ => match heads(key).filter(|_| value.is_none()) {
            Some(heads) => look.heads = heads,
            None => return Ok(false),
        },
    }
    Ok(true)
}

pub(super) fn moore(at: usize) -> Error {
    Error::at(at..at, "this is a Moore machine, whose states have outputs")
        .help("draw an automaton with accepting states")
}

/// The heads of an option such as `->`, `<-` or `-{Stealth[length=2mm]}`.
fn heads(option: &str) -> Option<Heads> {
    let (start, end) = option.split_once('-')?;
    // A style may have a hyphen in its name too.
    if !is_tip(start) || !is_tip(end) {
        return None;
    }
    // A bar or a dot at one end shows no direction.
    let is_head = |tip: &str| {
        let name = unbraced(tip).split('[').next().unwrap_or_default();
        !matches!(name, "" | "|" | "*" | "o" | "Bar" | "Circle")
    };
    // A tail such as that of `>->` points along the line.
    let points_back = is_head(start) && start.trim() != ">";
    let points_on = is_head(end) && end.trim() != "<";
    Some(match (points_back, points_on) {
        (false, false) => Heads::Neither,
        (false, true) => Heads::AtEnd,
        (true, false) => Heads::AtStart,
        (true, true) => Heads::Both,
    })
}

fn is_tip(text: &str) -> bool {
    let name = text.split('[').next().unwrap_or_default().to_lowercase();
    let mut words = name.split(|c: char| !c.is_alphabetic());
    words.all(|word| word.is_empty() || TIPS.split(' ').any(|known| known == word))
}

fn is_cosmetic(key: &str) -> bool {
    let is_listed = |word| COSMETIC.split(' ').any(|known| known == word);
    let is_mixed_colour = key.contains('!');
    is_mixed_colour
        || matches!(key, "'" | "initial text" | "start chain")
        || key.starts_with("every ")
        || key.split(' ').all(is_listed)
}

/// The options between the commas that no braces, brackets or quotes enclose.
fn split_options(options: &str) -> impl Iterator<Item = &str> {
    let mut depth = 0_usize;
    let mut is_quoted = false;
    let mut is_escaped = false;
    let is_separator = move |character| {
        match character {
            _ if is_escaped => {}
            '"' => is_quoted = !is_quoted,
            _ if is_quoted => {}
            '{' | '[' => depth += 1,
            '}' | ']' => depth = depth.saturating_sub(1),
            _ => {}
        }
        let separates = character == ',' && depth == 0 && !is_quoted && !is_escaped;
        is_escaped = character == '\\' && !is_escaped;
        separates
    };
    options
        .split(is_separator)
        .map(str::trim)
        .filter(|option| !option.is_empty())
}

fn unbraced(value: &str) -> &str {
    let value = value.trim();
    let inside = value
        .strip_prefix('{')
        .and_then(|rest| rest.strip_suffix('}'));
    inside.unwrap_or(value)
}
