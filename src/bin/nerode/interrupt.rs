//! What must not outlive the command, even if Ctrl-C or another signal ends it.

use std::path::PathBuf;
use std::sync::{Mutex, MutexGuard, Once, PoisonError};
use std::{fs, io};

use crate::child;

#[derive(Clone, PartialEq, Eq)]
pub enum Leftover {
    File(PathBuf),
    /// A child process and all that it has started, by the child's id.
    Group(u32),
}

static LEFTOVERS: Mutex<Vec<Leftover>> = Mutex::new(Vec::new());

/// Until it is dropped, a signal removes its leftover.
pub struct Watch(Leftover);

/// Makes something and watches it, so that no signal falls between the two.
pub fn watch<T>(make: impl FnOnce() -> io::Result<(T, Leftover)>) -> io::Result<(T, Watch)> {
    static LISTENING: Once = Once::new();
    LISTENING.call_once(listen);
    let mut leftovers = leftovers();
    let (made, leftover) = make()?;
    leftovers.push(leftover.clone());
    Ok((made, Watch(leftover)))
}

impl Drop for Watch {
    fn drop(&mut self) {
        leftovers().retain(|leftover| *leftover != self.0);
    }
}

fn leftovers() -> MutexGuard<'static, Vec<Leftover>> {
    LEFTOVERS.lock().unwrap_or_else(PoisonError::into_inner)
}

/// The lock is held to the end, so that other threads neither make more nor report what they miss.
fn clean_up_and(end: impl FnOnce()) {
    let leftovers = leftovers();
    for leftover in leftovers.iter() {
        match leftover {
            Leftover::File(path) => drop(fs::remove_file(path)),
            Leftover::Group(id) => child::end_group(*id),
        }
    }
    end();
}

#[cfg(unix)]
fn listen() {
    use signal_hook::consts::{SIGHUP, SIGINT, SIGQUIT, SIGTERM};
    use signal_hook::iterator::Signals;
    use signal_hook::low_level::emulate_default_handler;

    // A signal that we were started to ignore stays ignored. Where the system does not tell, that
    // may be the hang-up, by `nohup`.
    let bit = |signal: i32| 1_u64 << (signal - 1);
    let ignored = ignored_signals().unwrap_or(bit(SIGHUP));
    let mut fatal = vec![SIGHUP, SIGINT, SIGQUIT, SIGTERM];
    fatal.retain(|&signal| ignored & bit(signal) == 0);

    // The thread itself takes the signals over, so if it cannot start, they still end the command.
    let (ready, until_ready) = std::sync::mpsc::channel::<()>();
    let _ = std::thread::Builder::new().spawn(move || {
        let signals = Signals::new(fatal);
        drop(ready);
        if let Ok(mut signals) = signals
            && let Some(signal) = signals.forever().next()
        {
            clean_up_and(|| drop(emulate_default_handler(signal)));
        }
    });
    let _ = until_ready.recv();
}

/// A bit for each, on Linux.
#[cfg(unix)]
fn ignored_signals() -> Option<u64> {
    let status = fs::read_to_string("/proc/self/status").ok()?;
    let mask = status
        .lines()
        .find_map(|line| line.strip_prefix("SigIgn:"))?;
    u64::from_str_radix(mask.trim(), 16).ok()
}

#[cfg(windows)]
fn listen() {
    /// The code with which Windows itself ends a program on Ctrl-C.
    const STATUS_CONTROL_C_EXIT: i32 = 0xC000_013A_u32.cast_signed();
    let _ = ctrlc::set_handler(|| clean_up_and(|| std::process::exit(STATUS_CONTROL_C_EXIT)));
}
