//! Prints every figure of docs/performance.md, and fails if the library misses one of its limits.
//! It needs valgrind, and `.ci/extract-releases` first.

mod builds;
mod cases;
mod dispatch;
mod everyday;
mod finder;
mod frames;
mod growth;
mod limits;
mod many;
mod measure;
mod program;
mod release;
mod sets;
mod speed;
#[path = "../../tests/compat/tests/clap/twins.rs"]
mod twins;

use std::process::ExitCode;

use command_core::{Parse, Value};

use crate::limits::Limits;

#[derive(Value, Clone, Copy, PartialEq)]
enum Part {
    /// Time, instructions and allocations for each line.
    Speed,
    /// What ten times the input costs.
    Growth,
    /// Size with 7 commands.
    Size,
    /// Clean build time with 7 commands.
    Build,
    /// Size and rebuild time with 500 commands.
    Large,
}

/// Which figures to measure.
#[derive(Clone, Copy, PartialEq)]
enum Extent {
    /// Only those that a limit needs.
    Limits,
    Everything,
}

/// Measure command-core beside its peers and its releases.
#[derive(Parse)]
struct Args {
    /// What to measure. With none, every part.
    parts: Vec<Part>,
    /// Measure only what the limits need.
    #[arg(long)]
    limits: bool,
    /// Only run one case so many times, for a profiler.
    #[arg(long = "repeat", name = "case rounds")]
    repeat: Option<(String, u32)>,
}

fn main() -> ExitCode {
    let args = Args::from_env();
    if let Some((name, rounds)) = args.repeat {
        let mut case =
            cases::all().into_iter().find(|case| case.name == name).expect("the name of a case");
        (0..rounds).for_each(|_| (case.round)());
        return ExitCode::SUCCESS;
    }

    let extent = if args.limits { Extent::Limits } else { Extent::Everything };
    let all = [Part::Speed, Part::Growth, Part::Size, Part::Build, Part::Large];
    let parts = if args.parts.is_empty() { &all[..] } else { &args.parts };
    let mut limits = Limits::default();
    for part in parts {
        match part {
            Part::Speed => speed::report(extent, &mut limits),
            Part::Growth => growth::report(&mut limits),
            Part::Size => builds::size(extent, &mut limits),
            Part::Build => builds::clean_build(extent, &mut limits),
            Part::Large => builds::large(extent, &mut limits),
        }
    }
    limits.finish()
}
