//! A grading worksheet that Moodle wrote.
//!
//! Its headings are translated and its columns depend on the site's settings, so they are found by
//! their order and by what they hold. Those in brackets may be absent:
//!
//! ```text
//! identifier, [name, email, …], status, [group, marker], grade, maximum, [workflow state],
//! can be changed, [time handed in, online text], time graded, [comments]
//! ```

use csv::{ReaderBuilder, Terminator, WriterBuilder};
use itertools::Itertools;

use super::spreadsheet::{BYTE_ORDER_MARK, table};
use crate::base::text::{clip, counted, quoted};
use crate::base::{Error, Result};

/// Moodle writes commas, but a spreadsheet may have saved the file since.
const DELIMITERS: [u8; 3] = *b",;\t";
/// The identifier, the status and the grade come before the maximum.
const FIRST_MAXIMUM: usize = 3;
/// How many columns after the maximum the first time is.
const FIRST_TIME: [usize; 2] = [2, 3];
const LONGEST_TIME: usize = 80;
const DOWNLOAD: &str = "give the file of Moodle's “Download grading worksheet”, unchanged";

type Row = Vec<String>;

pub(super) struct Worksheet {
    head: Row,
    /// Each is as long as the head.
    rows: Vec<Row>,
    grade_column: usize,
    comment_column: Option<usize>,
    pub maximum: f64,
    decimal_mark: &'static str,
    byte_order_mark: &'static str,
    style: WriterBuilder,
}

impl Worksheet {
    pub fn read(bytes: &[u8]) -> Result<Self> {
        let whole = std::str::from_utf8(bytes)
            .map_err(|_| Error::new("the worksheet is not text in UTF-8").help(DOWNLOAD))?;
        let (byte_order_mark, text) = match whole.strip_prefix(BYTE_ORDER_MARK) {
            Some(text) => (BYTE_ORDER_MARK, text),
            None => ("", whole),
        };
        let first_line = text.split('\n').next().unwrap_or_default();
        let count = |&delimiter: &u8| first_line.bytes().filter(|&byte| byte == delimiter).count();
        let delimiter = DELIMITERS.into_iter().max_by_key(count).unwrap_or(b',');
        let mut style = WriterBuilder::new();
        style.delimiter(delimiter);
        if first_line.ends_with('\r') {
            style.terminator(Terminator::CRLF);
        }

        let (head, rows) = cells(text, delimiter)?;
        let Some((maximum_column, maximum)) = find_maximum(&rows, head.len()) else {
            let error = Error::new("found no grade and maximum grade in the worksheet");
            let help =
                format!("the assignment must be graded in points, not on a scale; {DOWNLOAD}");
            return Err(error.help(help));
        };
        let has_comma = column(&rows, maximum_column).any(|cell| cell.contains(','));
        Ok(Self {
            grade_column: maximum_column - 1,
            comment_column: find_comments(&rows, head.len()),
            head,
            rows,
            maximum,
            decimal_mark: if has_comma { "," } else { "." },
            byte_order_mark,
            style,
        })
    }

    pub fn participants(&self) -> usize {
        self.rows.len()
    }

    pub fn identifier(&self, row: usize) -> &str {
        &self.rows[row][0]
    }

    pub fn id(&self, row: usize) -> &str {
        number_at_end(self.identifier(row))
    }

    /// The cell after the identifier, which is the name unless grading is anonymous.
    pub fn name(&self, row: usize) -> &str {
        &self.rows[row][1]
    }

    pub fn who(&self, row: usize) -> String {
        let identifier = quoted(self.identifier(row));
        format!("{identifier} ({})", clip(self.name(row), 40))
    }

    /// The columns between the name and the grade.
    pub fn details(&self) -> impl Iterator<Item = Vec<&str>> {
        (2..self.grade_column).map(|at| column(&self.rows, at).collect())
    }

    pub fn has_other_grade(&self, row: usize, grade: f64) -> bool {
        number(&self.rows[row][self.grade_column]).is_some_and(|old| old != grade)
    }

    pub fn takes_comments(&self) -> bool {
        self.comment_column.is_some()
    }

    pub fn has_comment(&self, row: usize) -> bool {
        let is_filled = |column: usize| !self.rows[row][column].trim().is_empty();
        self.comment_column.is_some_and(is_filled)
    }

    pub fn fill(&mut self, row: usize, grade: f64, comment: String) {
        self.rows[row][self.grade_column] = grade.to_string().replace('.', self.decimal_mark);
        if let Some(column) = self.comment_column {
            self.rows[row][column] = comment;
        }
    }

    pub fn text(mut self) -> Result<String> {
        self.rows.insert(0, self.head);
        Ok(self.byte_order_mark.to_owned() + &table(&self.rows, &self.style)?)
    }
}

/// The head, and at least one row. Each row is as long as the head, and has an identifier.
fn cells(text: &str, delimiter: u8) -> Result<(Row, Vec<Row>)> {
    let bad = |message: String| Error::new(message).help(DOWNLOAD);
    let mut reader = ReaderBuilder::new()
        .delimiter(delimiter)
        .has_headers(false)
        .flexible(true)
        .from_reader(text.as_bytes());
    let mut head = None;
    let mut rows = Vec::new();
    for record in reader.records() {
        let record = record.map_err(|error| bad(format!("the worksheet is not CSV: {error}")))?;
        let line = record.position().map_or(1, |position| position.line());
        let row = record.iter().map(str::to_owned).collect_vec();
        if row.iter().all(String::is_empty) {
            continue;
        }
        let Some(width) = head.as_ref().map(Row::len) else {
            head = Some(row);
            continue;
        };
        if row.len() != width {
            let cells = counted(row.len(), "cell");
            return Err(bad(format!(
                "line {line} of the worksheet has {cells}, and its first line has {width}"
            )));
        }
        if number_at_end(&row[0]).is_empty() {
            return Err(bad(format!(
                "line {line} of the worksheet begins with {}, and not with a participant's number",
                quoted(&row[0])
            )));
        }
        rows.push(row);
    }
    match head {
        Some(head) if !rows.is_empty() => Ok((head, rows)),
        _ => Err(bad("the worksheet has no participants".to_owned())),
    }
}

fn column(rows: &[Row], at: usize) -> impl Iterator<Item = &str> {
    rows.iter()
        .map(move |row| row.get(at).map_or("", |cell| cell.trim()))
}

/// The maximum's column and value. It is one number in every row, after grades and before words.
/// Of several, it is the last, as those before it are details of the students.
fn find_maximum(rows: &[Row], width: usize) -> Option<(usize, f64)> {
    (FIRST_MAXIMUM..width).rev().find_map(|at| {
        let maximum = column(rows, at).map(number).all_equal_value().ok()??;
        let follows_grades =
            column(rows, at - 1).all(|cell| cell.is_empty() || number(cell).is_some());
        let precedes_words = column(rows, at + 1).all(|cell| cell.contains(char::is_alphabetic));
        let precedes_times = FIRST_TIME
            .into_iter()
            .any(|gap| holds_times(rows, at + gap));
        let fits = maximum > 0.0 && follows_grades && precedes_words && precedes_times;
        fits.then_some((at, maximum))
    })
}

/// The last column, if it follows the times of grading.
fn find_comments(rows: &[Row], width: usize) -> Option<usize> {
    let last = width.checked_sub(1)?;
    let follows_times = holds_times(rows, last.checked_sub(1)?);
    (follows_times && !holds_times(rows, last)).then_some(last)
}

fn holds_times(rows: &[Row], at: usize) -> bool {
    let mut filled = column(rows, at).filter(|cell| !cell.is_empty()).peekable();
    filled.peek().is_some() && filled.all(is_time)
}

/// In any language, a time has a year, a day, an hour and minutes. `-` stands for never.
fn is_time(cell: &str) -> bool {
    let numbers = cell.split(|c: char| !c.is_numeric());
    let lengths = numbers.map(|digits| digits.chars().count());
    let lengths = lengths.filter(|&length| length > 0).collect_vec();
    let is_short = cell.chars().count() <= LONGEST_TIME;
    cell == "-" || (is_short && lengths.len() >= 4 && lengths.contains(&4) && !cell.contains('<'))
}

/// `12.5` or `12,5`
fn number(cell: &str) -> Option<f64> {
    let text = cell.trim().replace(',', ".");
    let is_plain = text
        .bytes()
        .all(|byte| byte.is_ascii_digit() || byte == b'.');
    let value: f64 = text.parse().ok()?;
    (is_plain && value.is_finite()).then_some(value)
}

/// The `7` of `Participant 7` or `Teilnehmer/in7`.
fn number_at_end(identifier: &str) -> &str {
    let identifier = identifier.trim();
    let word = identifier.trim_end_matches(|c: char| c.is_ascii_digit());
    &identifier[word.len()..]
}
