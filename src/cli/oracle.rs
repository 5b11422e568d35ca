//! A user's program as a language: it reads a word a line, and answers 1 or 0 a line.
//!
//! Two threads feed it and listen to it, so that a program that stops reading or answering cannot block us.

use std::io::{BufRead, BufReader, Read, Write};
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::time::Duration;

use crate::automata::{Alphabet, Symbol, Word};
use crate::base::text::{clip, quoted};
use crate::base::{Budget, Error, Result};
use crate::notation::Membership;

/// The steps charged for a word, and for waiting on the program, which takes far longer.
const WORD: usize = 200;
const ROUND_TRIP: usize = 2000;
/// How long a program gets to end once its input has.
const GRACE: Duration = Duration::from_millis(300);

pub(super) struct Oracle<'a> {
    alphabet: &'a Alphabet,
    patience: Duration,
    child: Child,
    questions: Option<Sender<String>>,
    answers: Receiver<String>,
}

impl<'a> Oracle<'a> {
    pub fn start(command: &str, alphabet: &'a Alphabet, patience: Duration) -> Result<Self> {
        let [shell, flag] = if cfg!(windows) {
            ["cmd", "/C"]
        } else {
            ["/bin/sh", "-c"]
        };
        // Python holds back what it prints to a pipe, which would look like a stall.
        let spawned = Command::new(shell)
            .args([flag, command])
            .env("PYTHONUNBUFFERED", "1")
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            .spawn();
        let mut child =
            spawned.map_err(|error| Error::new(format!("cannot start the oracle: {error}")))?;
        let ((questions, to_ask), (answered, answers)) =
            (mpsc::channel::<String>(), mpsc::sync_channel(1024));
        if let (Some(mut input), Some(output), Some(mut errors)) =
            (child.stdin.take(), child.stdout.take(), child.stderr.take())
        {
            std::thread::spawn(move || {
                to_ask
                    .iter()
                    .try_for_each(|lines| input.write_all(lines.as_bytes()))
            });
            std::thread::spawn(move || {
                let (mut output, mut line) = (BufReader::new(output), Vec::new());
                while output
                    .by_ref()
                    .take(200)
                    .read_until(b'\n', &mut line)
                    .is_ok_and(|length| length > 0)
                    && answered.send(String::from_utf8_lossy(&line).into()).is_ok()
                {
                    line.clear();
                }
            });
            // Passed on and not shared, so that a process it leaves behind does not hold our standard error open.
            std::thread::spawn(move || {
                let mut buffer = [0; 4096];
                while let Ok(length @ 1..) = errors.read(&mut buffer) {
                    let _ = std::io::stderr().write_all(&buffer[..length]);
                }
            });
        }
        Ok(Self {
            alphabet,
            patience,
            child,
            questions: Some(questions),
            answers,
        })
    }

    fn answer(&mut self, word: &[Symbol]) -> Result<bool> {
        let shown = || clip(&self.alphabet.show(word), 60).into_owned();
        match self.answers.recv_timeout(self.patience) {
            Ok(line) if matches!(line.trim(), "0" | "1") => Ok(line.trim() == "1"),
            Ok(line) => {
                Err(Error::new(format!("the oracle answered {} for the word {}", quoted(line.trim()), shown()))
                    .help("it must print 1 or 0 for each line, and anything else to standard error"))
            }
            Err(RecvTimeoutError::Timeout) => Err(Error::new(format!(
                "the oracle stalled: no answer for the word {} in {} s",
                shown(),
                self.patience.as_secs()
            ))
            .help("it must flush its output after each line, and ε is an empty line; --oracle-timeout waits longer")),
            Err(RecvTimeoutError::Disconnected) => {
                std::thread::sleep(GRACE);
                let status =
                    self.child.try_wait().ok().flatten().map(|status| format!(" ({status})")).unwrap_or_default();
                Err(Error::new(format!("the oracle ended{status} before it answered for the word {}", shown()))
                    .help("it must go on reading lines until its input ends"))
            }
        }
    }

    /// Ends the program's input. An answer left over means that its answers were not to the words that they were taken for.
    pub fn finish(mut self) -> Result<()> {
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

impl Membership for Oracle<'_> {
    fn contains(&mut self, word: &[Symbol], budget: &Budget) -> Result<bool> {
        Ok(self.contains_each(&[word.to_vec()], budget)?[0])
    }

    fn contains_each(&mut self, words: &[Word], budget: &Budget) -> Result<Vec<bool>> {
        if let Some(questions) = self.questions.as_ref().filter(|_| !words.is_empty()) {
            budget.spend(
                ROUND_TRIP
                    + words
                        .iter()
                        .map(|word| WORD + 10 * word.len())
                        .sum::<usize>(),
            )?;
            // If the program has gone, waiting for its answer will say so.
            let _ = questions.send(
                words
                    .iter()
                    .map(|word| self.alphabet.spell(word) + "\n")
                    .collect(),
            );
        }
        words.iter().map(|word| self.answer(word)).collect()
    }
}

impl Drop for Oracle<'_> {
    fn drop(&mut self) {
        let _ = self.child.kill().and_then(|()| self.child.wait());
    }
}
