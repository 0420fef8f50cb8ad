//! A small program in a package of its own, whose size and build time can be measured.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Instant;

/// Cargo builds a dependency from a registry or from git with no incremental state. Ours is given by
/// its path, and must be built in the same way.
const PROFILE: &str = "[profile.dev.package.'*']\nincremental = false";

/// The program's `main`, which gives its first argument to the set in `src/set.rs`.
const MAIN: &str = "#![allow(dead_code, long_running_const_eval)]
mod set;
fn main() {
    if let Err(text) = set::line(&std::env::args().nth(1).unwrap_or_default()) {
        eprintln!(\"{text}\");
        std::process::exit(2);
    }
}";

/// A crate that a program depends on.
#[derive(Clone, Copy)]
pub enum Dependency {
    /// Today's command-core.
    Today,
    /// Today's command-core, with the `tiny` feature.
    Tiny,
    /// The command-core of the second release.
    SecondRelease,
    /// A crate from the registry, at the version in this package's manifest.
    Peer(&'static str),
}

impl Dependency {
    fn manifest_line(self) -> String {
        let workspace = match self {
            Self::Today | Self::Tiny => repository().into(),
            Self::SecondRelease => second_release(),
            Self::Peer(name) => {
                let mut lines = include_str!("../Cargo.toml").lines();
                return lines.find(|line| line.starts_with(name)).expect("a dependency").into();
            }
        };
        let features: &[&str] = if matches!(self, Self::Tiny) { &["tiny"] } else { &[] };
        let path = workspace.join("command-core");
        format!("command-core = {{ path = {path:?}, features = {features:?} }}")
    }
}

fn repository() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().expect("the folder above benches")
}

fn second_release() -> PathBuf {
    repository().join("target/released/second/crates")
}

pub struct Program {
    name: String,
    directory: PathBuf,
}

impl Program {
    /// Writes a program that parses its argument with `set`, which has a function `line`.
    pub fn new(name: &str, dependencies: &[Dependency], set: &str) -> Self {
        let program = Self::with_main(name, dependencies, MAIN);
        program.write_set(set);
        program
    }

    /// Writes a program that does nothing.
    pub fn empty() -> Self {
        Self::with_main("empty", &[], "fn main() {}")
    }

    fn with_main(name: &str, dependencies: &[Dependency], main: &str) -> Self {
        let name = format!("{}-program", name.replace(' ', "-"));
        let directory = repository().join("benches/target/programs").join(&name);
        let lines =
            Vec::from_iter(dependencies.iter().map(|dependency| dependency.manifest_line()));
        let manifest = format!(
            "[package]\nname = \"{name}\"\nedition = \"2024\"\n[workspace]\n[dependencies]\n{}\n{PROFILE}",
            lines.join("\n")
        );
        fs::create_dir_all(directory.join("src")).unwrap();
        fs::write(directory.join("Cargo.toml"), manifest).unwrap();
        fs::write(directory.join("Cargo.lock"), include_str!("../Cargo.lock")).unwrap();
        fs::write(directory.join("src/main.rs"), main).unwrap();
        Self { name, directory }
    }

    pub fn write_set(&self, set: &str) {
        fs::write(self.directory.join("src/set.rs"), set).unwrap();
    }

    /// Removes the debug build, that of the dependencies too.
    pub fn clean(&self) {
        run(self.cargo("target").arg("clean"));
    }

    /// Makes a debug build, and returns the seconds that it took.
    pub fn build(&self) -> f64 {
        let start = Instant::now();
        run(self.cargo("target").arg("build"));
        start.elapsed().as_secs_f64()
    }

    /// Returns the KiB of the stripped release binary, which must accept `line`.
    pub fn size(&self, line: &str) -> f64 {
        // Panic messages hold paths, so the release's longer ones would make it look larger.
        let remaps = [repository(), &second_release()]
            .map(|folder| format!("--remap-path-prefix={}=", folder.display()));
        // These builds are not timed, so all programs share their dependencies.
        let mut cargo = self.cargo("../target");
        cargo.env("CARGO_ENCODED_RUSTFLAGS", remaps.join("\x1f"));
        run(cargo.args(["build", "--release", "--config", "profile.release.strip = true"]));

        let binary = self.directory.join("../target/release").join(&self.name);
        run(Command::new(&binary).arg(line));
        fs::metadata(binary).unwrap().len() as f64 / 1024.0
    }

    fn cargo(&self, target_directory: &str) -> Command {
        let mut cargo = Command::new("cargo");
        cargo.args(["--quiet", "--offline"]).current_dir(&self.directory);
        cargo.env("CARGO_TARGET_DIR", target_directory);
        cargo
    }
}

fn run(command: &mut Command) {
    assert!(command.status().unwrap().success(), "{command:?}");
}
