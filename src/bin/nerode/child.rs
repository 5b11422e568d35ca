//! A child process that ends with all that it has started.

use std::io;
use std::process::{Child, Command};

use crate::interrupt::{self, Leftover, Watch};

/// Dropping it ends the whole group.
pub struct Group {
    pub leader: Child,
    _watch: Watch,
}

impl Group {
    pub fn start(command: &mut Command) -> io::Result<Self> {
        #[cfg(unix)]
        std::os::unix::process::CommandExt::process_group(command, 0);
        let (leader, _watch) = interrupt::watch(|| {
            let leader = command.spawn()?;
            let group = Leftover::Group(leader.id());
            Ok((leader, group))
        })?;
        Ok(Self { leader, _watch })
    }
}

impl Drop for Group {
    fn drop(&mut self) {
        end_group(self.leader.id());
        // The leader may have left its group.
        if self.leader.kill().is_ok() {
            let _ = self.leader.wait();
        }
    }
}

/// It is no fault if the group has ended already.
#[cfg(unix)]
pub fn end_group(leader: u32) {
    use rustix::process::{Pid, Signal, kill_process_group};

    if let Some(group) = i32::try_from(leader).ok().and_then(Pid::from_raw) {
        let _ = kill_process_group(group, Signal::KILL);
    }
}

#[cfg(windows)]
pub fn end_group(leader: u32) {
    let _ = Command::new("taskkill")
        .args(["/F", "/T", "/PID", &leader.to_string()])
        .output();
}

/// A command line, as the system's shell runs it.
#[cfg(unix)]
pub fn shell(line: &str) -> Command {
    let mut shell = Command::new("/bin/sh");
    shell.args(["-c", line]);
    shell
}

/// `cmd` does not know the escapes that `arg` would put before quotes. With `/S` it drops the
/// outer pair of quotes, and takes the rest as typed.
#[cfg(windows)]
pub fn shell(line: &str) -> Command {
    use std::os::windows::process::CommandExt;

    let mut shell = Command::new("cmd");
    shell.args(["/S", "/C"]).raw_arg(format!("\"{line}\""));
    shell
}
