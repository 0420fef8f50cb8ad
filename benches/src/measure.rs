//! Time, instructions and memory.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::process::Command;
use std::time::Duration;

use rustix::time::{ClockId, clock_gettime};

/// Nanoseconds for one call of each of `works`. They take turns and each keeps its best, so a busy
/// spell on the machine favours none.
pub fn times(works: &mut [&mut dyn FnMut()]) -> Vec<f64> {
    let mut best = vec![f64::MAX; works.len()];
    for _ in 0..60 {
        for (work, best) in works.iter_mut().zip(&mut best) {
            let (start, mut calls) = (thread_time(), 0);
            while thread_time() - start < Duration::from_millis(2) {
                (0..calls + 1).for_each(|_| work());
                calls = 2 * calls + 1;
            }
            *best = best.min((thread_time() - start).as_secs_f64() * 1e9 / f64::from(calls));
        }
    }
    best
}

/// Returns the processor time that this thread has used. On a busy machine, the wall clock would
/// count other programs' turns against any work that is longer than one turn.
fn thread_time() -> Duration {
    clock_gettime(ClockId::ThreadCPUTime).try_into().expect("a time that is not negative")
}

/// Instructions for one round of a case: twice `rounds` less `rounds`, which leaves out the start-up.
pub fn instructions(case: &str, rounds: usize) -> f64 {
    let count = |rounds: usize| -> f64 {
        let mut valgrind = Command::new("valgrind");
        valgrind
            .args(["--tool=callgrind", "--callgrind-out-file=/dev/null"])
            .arg(std::env::current_exe().unwrap());
        let output =
            valgrind.args(["--repeat", case, &rounds.to_string()]).output().expect("valgrind");
        let log = String::from_utf8_lossy(&output.stderr);
        assert!(output.status.success(), "{log}");
        log.lines()
            .find_map(|line| line.split_once("Collected : ")?.1.parse().ok())
            .expect("a count")
    };
    (count(2 * rounds) - count(rounds)) / rounds as f64
}

thread_local! {
    /// The bytes held and the most held, while they are being counted.
    static HELD: Cell<Option<(isize, isize)>> = const { Cell::new(None) };
}

/// The most bytes that `work` holds on the heap at once.
pub fn peak(work: &mut dyn FnMut()) -> f64 {
    HELD.set(Some((0, 0)));
    work();
    HELD.take().map_or(0.0, |(_, peak)| peak as f64)
}

struct Counting;

fn count(change: isize) {
    if let Some((held, peak)) = HELD.get() {
        HELD.set(Some((held + change, peak.max(held + change))));
    }
}

// SAFETY: every call goes on to the system's allocator unchanged.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        count(layout.size().cast_signed());
        unsafe { System.alloc(layout) }
    }

    unsafe fn realloc(&self, pointer: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        count(size.cast_signed() - layout.size().cast_signed());
        unsafe { System.realloc(pointer, layout, size) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        count(-layout.size().cast_signed());
        unsafe { System.dealloc(pointer, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;
