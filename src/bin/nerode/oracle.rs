//! A user's program as a language: it reads a word a line, and answers 1 or 0 a line.
//!
//! Threads feed it and listen to it, so that a program that stops reading or answering cannot
//! block us.

use std::io::{BufRead, BufReader, Read, Write};
use std::process::{ChildStderr, ChildStdin, ChildStdout, Stdio};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender, SyncSender};
use std::thread;
use std::time::Duration;

use nerode::{Error, Oracle};

use crate::child::{self, Group};

/// How long a program gets to end once its input has.
const GRACE: Duration = Duration::from_millis(300);
/// A longer line is no answer, and is cut there.
const LONGEST_ANSWER: u64 = 200;
/// A program that prints without end is made to wait after this many lines.
const MOST_WAITING_ANSWERS: usize = 1024;

pub struct OracleProcess {
    patience: Duration,
    group: Group,
    /// `None` once the program's input has ended.
    questions: Option<Sender<String>>,
    answers: Receiver<String>,
}

impl OracleProcess {
    pub fn start(command: &str, patience: Duration) -> Result<Self, Error> {
        let mut shell = child::shell(command);
        shell
            // Python holds back what it prints to a pipe, which would look like a stall.
            .env("PYTHONUNBUFFERED", "1")
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped());
        let mut group = Group::start(&mut shell)
            .map_err(|error| Error::new(format!("cannot start the oracle: {error}")))?;
        let child = &mut group.leader;
        let (questions, to_ask) = mpsc::channel();
        let (answered, answers) = mpsc::sync_channel(MOST_WAITING_ANSWERS);
        if let Some(input) = child.stdin.take() {
            thread::spawn(move || feed(input, &to_ask));
        }
        if let Some(output) = child.stdout.take() {
            thread::spawn(move || listen(output, &answered));
        }
        if let Some(errors) = child.stderr.take() {
            thread::spawn(move || pass_on(errors));
        }
        Ok(Self {
            patience,
            group,
            questions: Some(questions),
            answers,
        })
    }

    fn answer(&mut self, word: &str) -> Result<bool, Error> {
        let line = match self.answers.recv_timeout(self.patience) {
            Ok(line) => line,
            Err(RecvTimeoutError::Timeout) => return Err(self.stalled(word)),
            Err(RecvTimeoutError::Disconnected) => return Err(self.ended(word)),
        };
        match line.trim() {
            "1" => Ok(true),
            "0" => Ok(false),
            other => {
                let answer = clipped(other, 40);
                let message = format!(
                    "the oracle answered `{answer}` for the word {}",
                    shown(word)
                );
                let help =
                    "it must print 1 or 0 for each line, and anything else to standard error";
                Err(Error::new(message).help(help))
            }
        }
    }

    fn stalled(&self, word: &str) -> Error {
        let word = shown(word);
        let seconds = self.patience.as_secs();
        let message = format!("the oracle stalled: no answer for the word {word} in {seconds} s");
        Error::new(message).help(
            "it must flush its output after each line, and ε is an empty line; \
             --oracle-timeout waits longer",
        )
    }

    fn ended(&mut self, word: &str) -> Error {
        thread::sleep(GRACE);
        let status = match self.group.leader.try_wait() {
            Ok(Some(status)) => format!(" ({status})"),
            _ => String::new(),
        };
        let word = shown(word);
        Error::new(format!(
            "the oracle ended{status} before it answered for the word {word}"
        ))
        .help("it must go on reading lines until its input ends")
    }

    /// Ends the program's input. An answer left over means that its answers were not to the words
    /// that they were taken for.
    pub fn finish(mut self) -> Result<(), Error> {
        self.questions = None;
        match self.answers.recv_timeout(GRACE) {
            Ok(line) if !line.trim().is_empty() => Err(Error::new(
                "the oracle gave more answers than it was asked for",
            )
            .help("it must print exactly one line for each word")),
            _ => Ok(()),
        }
    }
}

impl Oracle for OracleProcess {
    fn contains_each(&mut self, words: &[String]) -> Result<Vec<bool>, Error> {
        if let Some(questions) = &self.questions {
            // If the program has gone, waiting for its answer will say so.
            let _ = questions.send(words.iter().flat_map(|word| [word, "\n"]).collect());
        }
        words.iter().map(|word| self.answer(word)).collect()
    }
}

fn feed(mut input: ChildStdin, questions: &Receiver<String>) {
    for lines in questions {
        if input.write_all(lines.as_bytes()).is_err() {
            return;
        }
    }
}

fn listen(output: ChildStdout, answers: &SyncSender<String>) {
    let mut output = BufReader::new(output);
    loop {
        let mut line = Vec::new();
        let read = output
            .by_ref()
            .take(LONGEST_ANSWER)
            .read_until(b'\n', &mut line);
        if read.is_err() || line.is_empty() {
            return;
        }
        if answers.send(String::from_utf8_lossy(&line).into()).is_err() {
            return;
        }
    }
}

/// Standard error is passed on and not shared, so that a process that the program leaves behind
/// does not hold ours open.
fn pass_on(mut errors: ChildStderr) {
    let mut buffer = [0; 4096];
    while let Ok(length @ 1..) = errors.read(&mut buffer) {
        let _ = std::io::stderr().write_all(&buffer[..length]);
    }
}

fn shown(word: &str) -> String {
    if word.is_empty() {
        "ε".to_owned()
    } else {
        clipped(word, 60)
    }
}

fn clipped(text: &str, most: usize) -> String {
    match text.char_indices().nth(most) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text.to_owned(),
    }
}
