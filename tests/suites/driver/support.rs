//! One way to drive any display, and an independent idea of what it should then show.

pub mod bus;
mod cut;
pub mod examples;
mod hurry;
pub mod lineup;
pub mod log;
pub mod mock;
mod model;
mod op;
mod rig;
mod setup;
pub mod shell;

pub use bus::Bus;
pub use cut::Cut;
pub use hurry::hurry;
pub use model::{Content, Model};
pub use op::{Op, Stroke};
pub use rig::Rig;
pub use setup::{Facts, LATE_RESET, Setup};

use std::sync::Mutex;

/// Runs `work` on each job, on every core, and returns the sum. Reports all the failures at once.
pub fn in_parallel<J: Send>(jobs: Vec<J>, work: impl Fn(J) -> Result<u64, String> + Sync) -> u64 {
    let (jobs, results) = (Mutex::new(jobs), Mutex::new(Vec::new()));
    let next = || jobs.lock().unwrap().pop();
    std::thread::scope(|scope| {
        for _ in 0..std::thread::available_parallelism().map_or(1, usize::from) {
            scope.spawn(|| {
                while let Some(result) = next().map(&work) {
                    results.lock().unwrap().push(result);
                }
            });
        }
    });
    let results = results.into_inner().unwrap();
    let failures: Vec<_> = results.iter().filter_map(|r| r.clone().err()).collect();
    assert!(failures.is_empty(), "{}", failures.join("\n"));
    results.into_iter().flatten().sum()
}

/// Runs a test on each display, with wires that do not pend.
pub fn on_each(setups: impl IntoIterator<Item = Setup>, mut test: impl FnMut(&Setup)) {
    let tested = setups.into_iter().map(|setup| hurry(|| test(&setup)));
    assert_ne!(tested.count(), 0);
}

/// As `assert!`, but returns the message, so that the caller can say which case it was.
macro_rules! ensure {
    ($holds:expr, $($message:tt)+) => {
        let holds: bool = $holds;
        if !holds {
            return Err(format!($($message)+));
        }
    };
}
pub(crate) use ensure;
