//! Time and instructions for each case, and the ratios that have targets.

use std::collections::HashMap;

use crate::{cases, everyday, measure, verdict};

/// A case with many inputs gets fewer rounds, since callgrind is slow.
const MOST_INPUTS: usize = 10_000;

pub fn report() {
    let mut cases = cases::all();
    let times = measure::times(
        &mut cases.iter_mut().map(|case| &mut *case.round as &mut dyn FnMut()).collect::<Vec<_>>(),
    );
    let (mut time, mut count) = (HashMap::new(), HashMap::new());
    println!("\n{:<20} {:>8} {:>13}", "case", "ns", "instructions");
    for (case, nanoseconds) in cases.iter().zip(times) {
        let rounds = (MOST_INPUTS / case.inputs).min(1000);
        let [nanoseconds, instructions] = [nanoseconds, measure::instructions(case.name, rounds)]
            .map(|all| all / case.inputs as f64);
        println!("{:<20} {nanoseconds:>8.1} {instructions:>13.0}", case.name);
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
    verdict(
        "a finder's 50 options: times as fast as clap",
        time["finder/clap"] / time["finder/ours"],
        10.0..,
    );
    against_the_release(&count);
    around_a_plain_line(&count);
}

fn against_the_release(count: &HashMap<&str, f64>) {
    let ratios: Vec<_> =
        everyday::names().map(|name| count[name] / count["release/plain"]).collect();
    let mean = ratios.iter().sum::<f64>() / ratios.len() as f64;
    let worst = ratios.into_iter().fold(0.0, f64::max);
    verdict("everyday lines: instructions over the release's plain, mean", mean, ..=1.5);
    verdict("everyday lines: instructions over the release's plain, worst", worst, ..=2.5);
    let borrowed = count["line/borrowed"] / count["release/borrowed"];
    verdict("line, borrowed: instructions over the release's", borrowed, ..=1.0);
}

fn around_a_plain_line(count: &HashMap<&str, f64>) {
    for (measure, case, base, most) in [
        ("one `before`: instructions over dispatch", "plain/before", "plain/dispatch", 1.5),
        ("a script's line: instructions over dispatch", "plain/script", "plain/dispatch", 2.0),
        ("misspelt, parsed: instructions over plain", "misspelt/parse", "plain/parse", 3.0),
        (
            "misspelt, dispatched: instructions over plain",
            "misspelt/dispatch",
            "plain/dispatch",
            3.0,
        ),
    ] {
        verdict(measure, count[case] / count[base], ..=most);
    }
}
