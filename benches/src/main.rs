//! Prints every figure of docs/performance.md. It needs valgrind, and `.ci/extract-release` first.

mod builds;
mod cases;
mod dispatch;
mod everyday;
mod finder;
mod frames;
mod growth;
mod many;
mod measure;
mod release;
mod sets;
mod speed;
#[path = "../../tests/compat/tests/clap/twins.rs"]
mod twins;

use command_core::{Parse, Value};

#[derive(Value, Clone, Copy, PartialEq)]
enum Part {
    /// Time and instructions for each line.
    Speed,
    /// What ten times the input costs.
    Growth,
    /// Size and clean build time with 7 commands.
    Small,
    /// Size and rebuild time with 500 commands.
    Large,
}

/// Measure command-core beside its peers.
#[derive(Parse)]
struct Args {
    /// What to measure. With none, everything.
    parts: Vec<Part>,
    /// Only run one case so many times, for a profiler.
    #[arg(long = "repeat", name = "case rounds")]
    repeat: Option<(String, u32)>,
}

/// Prints whether `ratio` is within `target`.
fn verdict(measure: &str, ratio: f64, target: impl std::ops::RangeBounds<f64> + std::fmt::Debug) {
    let met = if target.contains(&ratio) { "met" } else { "MISSED" };
    println!("{measure:<62} {ratio:>7.2}  target {:<7} {met}", format!("{target:?}"));
}

fn main() {
    let Args { parts, repeat } = Args::from_env();
    if let Some((name, rounds)) = repeat {
        let mut case =
            cases::all().into_iter().find(|case| case.name == name).expect("the name of a case");
        return (0..rounds).for_each(|_| (case.round)());
    }
    let all: [(_, fn()); 4] = [
        (Part::Speed, speed::report),
        (Part::Growth, growth::report),
        (Part::Small, builds::small),
        (Part::Large, builds::large),
    ];
    all.into_iter()
        .filter(|(part, _)| parts.is_empty() || parts.contains(part))
        .for_each(|(_, report)| report());
}
