//! Binary sizes and build times, from a small program for each contender.

use std::collections::HashMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Instant;

use crate::{many, verdict};

const ROOT: &str = env!("CARGO_MANIFEST_DIR");

struct Contender {
    name: &'static str,
    /// The names of its dependencies in this package's manifest.
    needs: &'static [&'static str],
    seven: &'static str,
    many: fn(usize) -> String,
}

const CONTENDERS: [Contender; 6] = [
    Contender { name: "hand", needs: &[], seven: include_str!("sets/hand.rs"), many: many::hand },
    Contender {
        name: "ours",
        needs: &["command-core"],
        seven: include_str!("sets/ours.rs"),
        many: many::ours,
    },
    Contender {
        name: "argh",
        needs: &["argh", "shlex"],
        seven: include_str!("sets/argh.rs"),
        many: many::argh,
    },
    Contender {
        name: "palc",
        needs: &["palc", "shlex"],
        seven: include_str!("sets/palc.rs"),
        many: many::palc,
    },
    Contender {
        name: "usage-rs",
        needs: &["usage-rs", "shlex"],
        seven: include_str!("sets/usage.rs"),
        many: many::usage,
    },
    Contender {
        name: "clap",
        needs: &["clap", "shlex"],
        seven: include_str!("sets/clap.rs"),
        many: many::clap,
    },
];

/// Cargo builds a dependency from a registry or from git with no incremental state. Ours is given by
/// its path, and is to be built as those are.
const PROFILE: &str = "[profile.dev.package.'*']\nincremental = false";

const MAIN: &str = "#![allow(dead_code, long_running_const_eval)]
mod set;
fn main() {
    if let Err(text) = set::line(&std::env::args().nth(1).unwrap_or_default()) {
        eprintln!(\"{text}\");
        std::process::exit(2);
    }
}";

const SMALL_LINE: &str = "user add bob -v";

struct Program(PathBuf);

impl Program {
    fn new(name: &str, needs: &[&str], main: &str, set: &str) -> Self {
        let directory = Path::new(ROOT).join("target/programs").join(name);
        let wanted = include_str!("../Cargo.toml")
            .lines()
            .filter(|line| needs.iter().any(|name| line.starts_with(name)));
        let dependencies = wanted.collect::<Vec<_>>().join("\n").replace("\"../", "\"../../../../");
        let manifest = format!(
            "[package]\nname = \"program\"\nedition = \"2024\"\n[workspace]\n[dependencies]\n{dependencies}\n{PROFILE}"
        );
        fs::create_dir_all(directory.join("src")).unwrap();
        for (file, text) in [
            ("Cargo.toml", &*manifest),
            ("Cargo.lock", include_str!("../Cargo.lock")),
            ("src/main.rs", main),
            ("src/set.rs", set),
        ] {
            fs::write(directory.join(file), text).unwrap();
        }
        Self(directory)
    }

    /// The seconds that it takes.
    fn cargo(&self, arguments: &[&str]) -> f64 {
        let (start, mut cargo) = (Instant::now(), Command::new("cargo"));
        assert!(
            cargo
                .args(arguments)
                .args(["--quiet", "--offline"])
                .current_dir(&self.0)
                .env("CARGO_TARGET_DIR", "target")
                .status()
                .unwrap()
                .success()
        );
        start.elapsed().as_secs_f64()
    }

    /// The best of three debug builds, each after `prepare`.
    fn build_time(&self, prepare: impl Fn(usize)) -> f64 {
        let once = |turn| {
            prepare(turn);
            self.cargo(&["build"])
        };
        (0..3).map(once).fold(f64::MAX, f64::min)
    }

    /// The KiB of the stripped release binary, which must accept `line`.
    fn size(&self, line: &str) -> f64 {
        self.cargo(&["build", "--release", "--config", "profile.release.strip = true"]);
        let binary = self.0.join("target/release/program");
        assert!(Command::new(&binary).arg(line).status().unwrap().success());
        fs::metadata(binary).unwrap().len() as f64 / 1024.0
    }
}

fn empty_size() -> f64 {
    Program::new("empty", &[], "fn main() {}", "").size("")
}

/// Prints and gives each contender's size over an empty `main`, and its build time.
fn table(
    heading: &str,
    measure: impl Fn(&Contender) -> (f64, f64),
) -> HashMap<&'static str, (f64, f64)> {
    let empty = empty_size();
    println!("\n{heading:<34} {:>6} {:>6}", "KiB", "s");
    let row = |contender: &Contender| {
        let (size, time) = measure(contender);
        println!("{:<34} {:>6.0} {time:>6.1}", contender.name, size - empty);
        (contender.name, (size - empty, time))
    };
    CONTENDERS.iter().map(row).collect()
}

pub fn small() {
    let figures = table("7 commands, clean debug build", |contender| {
        let program = Program::new(contender.name, contender.needs, MAIN, contender.seven);
        (
            program.size(SMALL_LINE),
            program.build_time(|_| _ = program.cargo(&["clean", "--profile", "dev"])),
        )
    });
    verdict("7 commands: size over argh's", figures["ours"].0 / figures["argh"].0, ..=2.0);
    let set = CONTENDERS[1].seven.replace("::new()", "::new().minimal()");
    let minimal =
        Program::new("minimal", CONTENDERS[1].needs, MAIN, &set).size(SMALL_LINE) - empty_size();
    println!("{:<34} {minimal:>6.0}", "ours, minimal");
    verdict("7 commands, minimal: size over argh's (a goal)", minimal / figures["argh"].0, ..=1.0);
    verdict("clean debug build: time over argh's", figures["ours"].1 / figures["argh"].1, ..=1.25);
}

pub fn large() {
    let figures = table("500 commands, debug rebuild", |contender| {
        let set = (contender.many)(500);
        let program = Program::new(contender.name, contender.needs, MAIN, &set);
        program.cargo(&["build"]);
        let edit = |turn| {
            fs::write(
                program.0.join("src/set.rs"),
                set.replace("Command 250.", &format!("Edit {turn}.")),
            )
            .unwrap()
        };
        (program.size("cmd499 key --count 3"), program.build_time(edit))
    });
    verdict("500 commands: size over palc's", figures["ours"].0 / figures["palc"].0, ..=1.0);
    verdict(
        "500 commands: debug rebuild over palc's",
        figures["ours"].1 / figures["palc"].1,
        ..=1.0,
    );
}
