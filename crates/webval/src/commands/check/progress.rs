//! A progress bar for long runs.

use std::io::{self, IsTerminal};
use std::sync::Once;
use std::time::Duration;

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressFinish, ProgressStyle};

/// A run that ends sooner than this shows no bar.
const DELAY: Duration = Duration::from_millis(500);

/// A bar on standard error, if that is a terminal. Dropping it clears it.
pub struct Progress {
    bar: Option<ProgressBar>,
    shown: Once,
}

impl Progress {
    pub fn new(action: &'static str, files: usize) -> Self {
        let style = io::stderr().is_terminal().then(|| {
            ProgressStyle::with_template("{prefix} [{bar:30}] {pos}/{len} files, {eta} left")
        });
        let bar = style.and_then(Result::ok).map(|style| {
            ProgressBar::with_draw_target(Some(files as u64), ProgressDrawTarget::hidden())
                .with_style(style.progress_chars("=> "))
                .with_prefix(action)
                .with_finish(ProgressFinish::AndClear)
        });
        Self { bar, shown: Once::new() }
    }

    /// A bar for work that prints as it goes. On a terminal, that shows progress enough.
    pub fn beside_output(action: &'static str, files: usize) -> Self {
        if io::stdout().is_terminal() {
            return Self { bar: None, shown: Once::new() };
        }
        Self::new(action, files)
    }

    /// Does the work for one file, and counts it.
    pub fn step<T>(&self, work: impl FnOnce() -> T) -> T {
        let result = work();
        if let Some(bar) = &self.bar {
            if bar.elapsed() > DELAY {
                self.shown.call_once(|| bar.set_draw_target(ProgressDrawTarget::stderr()));
            }
            bar.inc(1);
        }
        result
    }
}
