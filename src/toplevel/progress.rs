//! A progress bar for work that turns out to be long. It is drawn only on a terminal.

use std::cell::RefCell;
use std::rc::Rc;
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressStyle};

const DELAY: Duration = Duration::from_millis(400);
const LENGTH: u64 = 1000;

/// When a task began, and its bar once it has lasted long enough to need one.
type TimedBar = (Instant, Option<ProgressBar>);

#[derive(Clone, Default)]
pub struct ProgressDisplay(Rc<RefCell<Option<TimedBar>>>);

impl ProgressDisplay {
    pub fn show(&self, task: &str, done: f64) {
        if done >= 1.0 {
            return self.clear();
        }
        self.draw("{msg} {bar:30} {percent}%", task, [(done * LENGTH as f64) as u64, LENGTH]);
    }

    pub fn count_rows(&self, done: usize, total: usize) {
        self.draw(
            "{bar:30} {human_pos} of {human_len} rows, {eta} left",
            "",
            [done as u64, total as u64],
        );
    }

    fn draw(&self, template: &str, task: &str, [done, total]: [u64; 2]) {
        let mut state = self.0.borrow_mut();
        let (started, bar) = state.get_or_insert_with(|| (Instant::now(), None));
        if started.elapsed() > DELAY {
            let style = || {
                ProgressStyle::with_template(template)
                    .unwrap_or_else(|_| ProgressStyle::default_bar())
            };
            let bar = bar.get_or_insert_with(|| {
                let bar = ProgressBar::new(total).with_style(style()).with_position(done);
                // What was done before the bar appeared must not count as done in no time.
                bar.reset_eta();
                bar
            });
            if bar.message() != task {
                bar.set_message(task.to_owned());
            }
            bar.set_position(done);
        }
    }

    pub fn clear(&self) {
        if let Some((_, Some(bar))) = self.0.take() {
            bar.finish_and_clear();
        }
    }
}
