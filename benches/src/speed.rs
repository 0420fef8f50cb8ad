//! Time and instructions for each case, and the limits on them.

use std::collections::HashMap;

use crate::cases::{self, Case};
use crate::limits::Limits;
use crate::{Extent, everyday, measure};

/// A case with many inputs gets fewer rounds, since callgrind is slow.
const MOST_INPUTS: usize = 10_000;

const PEERS: [&str; 4] = ["line/argh", "line/palc", "line/usage-rs", "line/clap"];

/// The cases whose instructions a limit needs, beside the everyday lines.
const COUNTED: [&str; 5] =
    ["line/borrowed", "release/plain", "plain/dispatch", "plain/before", "plain/script"];

/// The cases that must not allocate, beside the everyday lines.
const BORROWING: [&str; 3] = ["line/no-list", "plain/parse", "plain/dispatch"];

/// A figure for one input of each case, by the case's name.
type Figures = HashMap<&'static str, f64>;

pub fn report(extent: Extent, limits: &mut Limits) {
    let mut cases = cases::all();
    let time = nanoseconds(&mut cases);
    let mut count = Figures::new();
    println!("\n{:<20} {:>8} {:>13}", "case", "ns", "instructions");
    for case in &cases {
        if extent == Extent::Everything || is_everyday_or_among(case, &COUNTED) {
            let rounds = (MOST_INPUTS / case.inputs).min(1000);
            let instructions = measure::instructions(case.name, rounds) / case.inputs as f64;
            println!("{:<20} {:>8.1} {instructions:>13.0}", case.name, time[case.name]);
            count.insert(case.name, instructions);
        }
    }

    let fastest_peer = PEERS.map(|peer| time[peer]).into_iter().fold(f64::MAX, f64::min);
    let speed_up = fastest_peer / time["line/borrowed"];
    limits.at_most("the eight lines: instructions", count["line/borrowed"], 1000.0);
    limits.at_least("the eight lines: times as fast as the fastest peer", speed_up, 4.0);

    let ratios = Vec::from_iter(everyday::names().map(|name| count[name] / count["release/plain"]));
    let mean = ratios.iter().sum::<f64>() / ratios.len() as f64;
    let worst = ratios.into_iter().fold(0.0, f64::max);
    limits.at_most("everyday lines over the first release's plain line: mean", mean, 1.75);
    limits.at_most("everyday lines over the first release's plain line: worst", worst, 3.0);

    let over_dispatch = |case| count[case] / count["plain/dispatch"];
    limits.at_most("one `before` over `dispatch`", over_dispatch("plain/before"), 1.6);
    limits.at_most("a script's line over `dispatch`", over_dispatch("plain/script"), 2.5);

    let borrowing = cases.iter_mut().filter(|case| is_everyday_or_among(case, &BORROWING));
    let allocated = borrowing.map(|case| measure::peak(&mut case.round)).sum();
    limits.at_most("borrowed fields: bytes allocated", allocated, 0.0);

    let last_over_first = time["500/last"] / time["500/first"];
    limits.at_most("500 commands: time of the last over the first", last_over_first, 1.3);
}

fn is_everyday_or_among(case: &Case, names: &[&str]) -> bool {
    names.contains(&case.name) || everyday::names().any(|name| name == case.name)
}

fn nanoseconds(cases: &mut [Case]) -> Figures {
    let mut rounds =
        Vec::from_iter(cases.iter_mut().map(|case| &mut *case.round as &mut dyn FnMut()));
    let times = measure::times(&mut rounds);
    cases.iter().zip(times).map(|(case, time)| (case.name, time / case.inputs as f64)).collect()
}
