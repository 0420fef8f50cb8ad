//! Binary sizes and build times, from a small program for each contender.

use std::collections::HashMap;

use crate::limits::Limits;
use crate::program::Dependency::{self, Peer, SecondRelease, Tiny, Today};
use crate::program::Program;
use crate::{Extent, many};

/// How many times as large as the second release the library may be.
const MOST_OVER_THE_RELEASE: f64 = 1.1;

const OURS: &str = "ours";
const RELEASE: &str = "second release";

struct Contender {
    name: &'static str,
    dependencies: &'static [Dependency],
    /// The source of the set with seven commands.
    seven: &'static str,
    /// Returns the source of a set with so many commands.
    many: fn(usize) -> String,
}

#[rustfmt::skip]
static CONTENDERS: [Contender; 7] = [
    contender("hand", &[], include_str!("sets/hand.rs"), many::hand),
    contender(OURS, &[Today], include_str!("sets/ours.rs"), many::ours),
    contender(RELEASE, &[SecondRelease], include_str!("sets/ours.rs"), many::ours),
    contender("argh", &[Peer("argh"), Peer("shlex")], include_str!("sets/argh.rs"), many::argh),
    contender("palc", &[Peer("palc"), Peer("shlex")], include_str!("sets/palc.rs"), many::palc),
    contender("usage-rs", &[Peer("usage-rs"), Peer("shlex")], include_str!("sets/usage.rs"), many::usage),
    contender("clap", &[Peer("clap"), Peer("shlex")], include_str!("sets/clap.rs"), many::clap),
];

/// Our set with `tiny::Parser`, which is measured only for its size.
static TINY: Contender = contender("tiny", &[Tiny], include_str!("sets/ours.rs"), many::ours);

const fn contender(
    name: &'static str,
    dependencies: &'static [Dependency],
    seven: &'static str,
    many: fn(usize) -> String,
) -> Contender {
    Contender { name, dependencies, seven, many }
}

impl Contender {
    fn program(&self, set: &str) -> Program {
        Program::new(self.name, self.dependencies, set)
    }
}

/// A figure for each contender, by its name.
type Figures = HashMap<&'static str, f64>;

/// Returns every contender, or for the limits alone only ours and `rival`.
fn contenders(extent: Extent, rival: &str) -> Vec<&'static Contender> {
    let is_wanted = |contender: &&Contender| {
        extent == Extent::Everything || [OURS, rival].contains(&contender.name)
    };
    CONTENDERS.iter().filter(is_wanted).collect()
}

fn print(heading: &str, contenders: &[&Contender], figures: &Figures) {
    println!("\n{heading}");
    for contender in contenders {
        println!("{:<20} {:>8.1}", contender.name, figures[contender.name]);
    }
}

/// Returns each contender's KiB over an empty `main`, with the set that `source` gives.
fn sizes(contenders: &[&Contender], line: &str, source: impl Fn(&Contender) -> String) -> Figures {
    let empty = Program::empty().size("");
    let size = |contender: &Contender| contender.program(&source(contender)).size(line) - empty;
    contenders.iter().map(|contender| (contender.name, size(contender))).collect()
}

/// Returns each contender's best time from `build`, which is given its index and the turn. The
/// contenders take turns, so that a busy spell on the machine favours none.
fn best_times(
    contenders: &[&Contender],
    turns: usize,
    build: impl Fn(usize, usize) -> f64,
) -> Figures {
    let mut best = Figures::new();
    for turn in 0..turns {
        for (index, contender) in contenders.iter().enumerate() {
            let seconds = build(index, turn);
            let best = best.entry(contender.name).or_insert(seconds);
            *best = best.min(seconds);
        }
    }
    best
}

pub fn size(extent: Extent, limits: &mut Limits) {
    const LINE: &str = "user add bob -v";

    let all = contenders(extent, RELEASE);
    let full = sizes(&all, LINE, |contender| contender.seven.into());
    print("7 commands: KiB", &all, &full);

    let ours = contenders(Extent::Limits, RELEASE);
    let minimal =
        sizes(&ours, LINE, |contender| contender.seven.replace("::new()", "::new().minimal()"));
    print("7 commands, minimal: KiB", &ours, &minimal);

    for (name, size) in [("7 commands", full), ("7 commands, minimal", minimal)] {
        let measure = format!("{name}: size over the second release's");
        limits.at_most(&measure, size[OURS] / size[RELEASE], MOST_OVER_THE_RELEASE);
    }

    let argh = CONTENDERS.iter().filter(|contender| contender.name == "argh");
    let small = Vec::from_iter([&TINY].into_iter().chain(argh));
    let size = sizes(&small, LINE, |contender| {
        let with_tiny_parser = contender.seven.replace("Parser, Value", "Value, tiny::Parser");
        with_tiny_parser.replace("error.report(line)", "error")
    });
    print("7 commands, tiny: KiB", &small, &size);
    limits.at_most("7 commands, tiny: size over argh's", size[TINY.name] / size["argh"], 1.0);
}

pub fn clean_build(extent: Extent, limits: &mut Limits) {
    let all = contenders(extent, RELEASE);
    let programs = Vec::from_iter(all.iter().map(|contender| contender.program(contender.seven)));
    // The limit has no slack, and single builds differ by a tenth or more, so this takes many turns.
    let time = best_times(&all, 7, |index, _| {
        programs[index].clean();
        programs[index].build()
    });
    print("7 commands: seconds for a clean debug build", &all, &time);

    let measure = "7 commands: clean debug build over the second release's";
    limits.at_most(measure, time[OURS] / time[RELEASE], 1.0);
}

pub fn large(extent: Extent, limits: &mut Limits) {
    let all = contenders(extent, "palc");
    let source = |contender: &Contender| (contender.many)(500);
    let size = sizes(&all, "cmd499 key --count 3", source);
    print("500 commands: KiB", &all, &size);

    let programs =
        Vec::from_iter(all.iter().map(|contender| contender.program(&source(contender))));
    for program in &programs {
        program.build();
    }
    let time = best_times(&all, 3, |index, turn| {
        let edited = source(all[index]).replace("Command 250.", &format!("Edit {turn}."));
        programs[index].write_set(&edited);
        programs[index].build()
    });
    print("500 commands: seconds for a debug rebuild", &all, &time);

    limits.at_most("500 commands: size over palc's", size[OURS] / size["palc"], 1.0);
    limits.at_most("500 commands: debug rebuild over palc's", time[OURS] / time["palc"], 1.0);
}
