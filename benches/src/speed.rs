//! Time and instructions for each case, and the ratios that have targets.

use std::collections::HashMap;

use crate::{cases, measure, verdict};

pub fn report() {
    let mut cases = cases::all();
    let times = measure::times(
        &mut cases.iter_mut().map(|case| &mut *case.round as &mut dyn FnMut()).collect::<Vec<_>>(),
    );
    let (mut time, mut count) = (HashMap::new(), HashMap::new());
    println!("\n{:<16} {:>8} {:>13}", "case", "ns", "instructions");
    for (case, nanoseconds) in cases.iter().zip(times) {
        let [nanoseconds, instructions] =
            [nanoseconds, measure::instructions(case.name)].map(|all| all / case.inputs as f64);
        println!("{:<16} {nanoseconds:>8.1} {instructions:>13.0}", case.name);
        time.insert(case.name, nanoseconds);
        count.insert(case.name, instructions);
    }
    let fastest = |input| {
        ["argh", "palc", "usage-rs", "clap"]
            .map(|peer| time[&*format!("{input}/{peer}")])
            .into_iter()
            .fold(f64::MAX, f64::min)
    };
    println!();
    verdict(
        "line, borrowed: times as fast as the fastest peer",
        fastest("line") / time["line/borrowed"],
        5.0..,
    );
    verdict(
        "line, borrowed: instructions over hand-written (a goal)",
        count["line/borrowed"] / count["line/hand"],
        ..=1.5,
    );
    verdict(
        "line, owned: times as fast as the fastest peer",
        fastest("line") / time["line/owned"],
        2.5..,
    );
    verdict(
        "words, borrowed: times as fast as the fastest peer",
        fastest("words") / time["words/borrowed"],
        3.0..,
    );
    verdict(
        "dispatch: instructions over parse and execute",
        count["run/dispatch"] / count["run/execute"],
        ..=1.1,
    );
    verdict(
        "frame: instructions over hand-written",
        count["frame/derived"] / count["frame/hand"],
        ..=1.5,
    );
    verdict(
        "500 commands: time of the last over the first",
        time["500/last"] / time["500/first"],
        ..=1.3,
    );
}
