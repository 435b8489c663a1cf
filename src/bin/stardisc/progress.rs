//! The progress bar, which draws on a terminal only.

use std::time::Duration;

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

const TICKS: u64 = 1000;

/// Clears itself when dropped.
pub struct Bar(ProgressBar);

impl Bar {
    pub fn new() -> Self {
        let bar = ProgressBar::no_length().with_finish(ProgressFinish::AndClear);
        if !bar.is_hidden() {
            bar.set_style(style("{spinner} {elapsed:>3} {wide_msg}"));
            bar.enable_steady_tick(Duration::from_millis(200));
        }
        Self(bar)
    }

    pub fn show(&self, fraction: Option<f64>, message: impl FnOnce() -> String) {
        let bar = &self.0;
        if bar.is_hidden() {
            return;
        }
        if let Some(fraction) = fraction {
            if bar.length().is_none() {
                bar.set_length(TICKS);
                bar.set_style(style("{spinner} {elapsed:>3} {bar:20} {percent:>3}% {wide_msg}"));
            }
            bar.set_position((fraction * TICKS as f64) as u64);
        }
        bar.set_message(message());
    }
}

fn style(template: &str) -> ProgressStyle {
    ProgressStyle::with_template(template).expect("the template is well formed")
}
