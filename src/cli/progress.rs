//! A progress bar on a terminal, for work that has taken more than a second.

use std::io::IsTerminal;
use std::sync::Arc;
use std::time::Duration;

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};

use crate::base::Watcher;

pub(super) struct Progress(Option<ProgressBar>);

impl Progress {
    pub fn start() -> Self {
        Self(std::io::stderr().is_terminal().then(|| {
            let style = ProgressStyle::with_template("{spinner} {msg} {wide_bar} {elapsed}")
                .unwrap_or_else(|_| ProgressStyle::default_bar());
            let bar = ProgressBar::hidden()
                .with_style(style)
                .with_message("working");
            let shown = bar.clone();
            std::thread::spawn(move || {
                std::thread::sleep(Duration::from_secs(1));
                if !shown.is_finished() {
                    shown.set_draw_target(ProgressDrawTarget::stderr());
                    shown.enable_steady_tick(Duration::from_millis(100));
                }
            });
            bar
        }))
    }

    pub fn watcher(&self) -> Option<Watcher> {
        let bar = self.0.clone()?;
        Some(Arc::new(move |task, done, total| {
            bar.set_message(task);
            bar.set_length(total as u64);
            bar.set_position(done as u64);
        }))
    }

    /// Takes the bar away for good, before anything else is printed.
    pub fn finish(&self) {
        self.0.iter().for_each(ProgressBar::finish_and_clear);
    }
}
