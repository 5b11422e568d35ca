//! Drawings by Graphviz, where it is installed and quick enough.
//!
//! `dot` can take minutes over a few dozen states, and no count of them tells when. So it is given
//! a time for each drawing, and one for the whole run.

use std::io::{Read, Write};
use std::process::{Command, Stdio};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError, mpsc};
use std::thread;
use std::time::{Duration, Instant};

use nerode::Warning;

use crate::child::Group;

const FOR_A_RUN: Duration = Duration::from_secs(20);
/// Each drawing that is late halves this, down to [`LEAST_FOR_A_DRAWING`], so that a few hard
/// ones leave time for the easy ones.
const FOR_A_DRAWING: Duration = Duration::from_secs(5);
const LEAST_FOR_A_DRAWING: Duration = Duration::from_millis(500);

/// Its clones share their time.
#[derive(Clone)]
pub struct Graphviz(Arc<Mutex<Allowance>>);

struct Allowance {
    for_the_run: Duration,
    for_a_drawing: Duration,
    /// Whether a drawing has been late since the last warning.
    was_late: bool,
}

enum Failure {
    Late,
    MissingOrBroken,
}

impl Graphviz {
    pub fn new() -> Self {
        Self(Arc::new(Mutex::new(Allowance {
            for_the_run: FOR_A_RUN,
            for_a_drawing: FOR_A_DRAWING,
            was_late: false,
        })))
    }

    /// The `<svg>` element for a graph, unless `dot` is missing, fails or is late.
    pub fn svg(&self, graph: &str) -> Option<String> {
        let patience = {
            let allowance = self.allowance();
            allowance.for_a_drawing.min(allowance.for_the_run)
        };
        let began = Instant::now();
        let drawn = run_dot(graph, began + patience);

        let mut allowance = self.allowance();
        allowance.for_the_run = allowance.for_the_run.saturating_sub(began.elapsed());
        if let Err(Failure::Late) = drawn {
            allowance.for_a_drawing = LEAST_FOR_A_DRAWING.max(allowance.for_a_drawing / 2);
            allowance.was_late = true;
        }
        let text = drawn.ok()?;
        let start = text.find("<svg")?;
        Some(text[start..].to_owned())
    }

    pub fn take_warning(&self) -> Option<Warning> {
        let message = "where Graphviz took too long, a drawing has the built-in layout";
        std::mem::take(&mut self.allowance().was_late).then(|| Warning::new(message))
    }

    fn allowance(&self) -> MutexGuard<'_, Allowance> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

fn run_dot(graph: &str, deadline: Instant) -> Result<String, Failure> {
    let time_left = || {
        deadline
            .checked_duration_since(Instant::now())
            .ok_or(Failure::Late)
    };
    time_left()?;
    let mut command = Command::new("dot");
    command
        .arg("-Tsvg")
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::null());
    let mut dot = Group::start(&mut command).map_err(|_| Failure::MissingOrBroken)?;
    let pipes = dot.leader.stdin.take().zip(dot.leader.stdout.take());
    let (mut input, mut output) = pipes.ok_or(Failure::MissingOrBroken)?;

    let graph = graph.to_owned();
    let (send, drawn) = mpsc::channel();
    // Graphviz reads all of its input before it writes, so the two pipes cannot block each other.
    let exchange = move || {
        let is_written = input.write_all(graph.as_bytes()).is_ok();
        drop(input);
        let mut text = String::new();
        if is_written && output.read_to_string(&mut text).is_ok() {
            let _ = send.send(text);
        }
    };
    thread::Builder::new()
        .spawn(exchange)
        .map_err(|_| Failure::MissingOrBroken)?;
    let text = match drawn.recv_timeout(time_left()?) {
        Ok(text) => text,
        Err(mpsc::RecvTimeoutError::Timeout) => return Err(Failure::Late),
        Err(mpsc::RecvTimeoutError::Disconnected) => return Err(Failure::MissingOrBroken),
    };
    loop {
        match dot.leader.try_wait() {
            Ok(Some(status)) if status.success() => return Ok(text),
            Ok(None) => thread::sleep(time_left()?.min(Duration::from_millis(1))),
            _ => return Err(Failure::MissingOrBroken),
        }
    }
}
