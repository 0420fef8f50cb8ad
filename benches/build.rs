//! Writes the large sets that the benchmark parses, and the first release's copies of two small ones.

#[path = "src/many.rs"]
#[expect(dead_code, reason = "the peers' large sets are built while the benchmark runs")]
mod many;

use std::path::PathBuf;
use std::{env, fs, io};

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed=src/many.rs");
    let directory = PathBuf::from(env::var("OUT_DIR").map_err(io::Error::other)?);
    for count in [50, 500] {
        fs::write(directory.join(format!("many{count}.rs")), many::ours(count))?;
    }
    for (name, path) in [("ours", "src/sets/ours.rs"), ("game", "src/everyday/game.rs")] {
        println!("cargo::rerun-if-changed={path}");
        let copy = for_release(&fs::read_to_string(path)?);
        fs::write(directory.join(format!("released_{name}.rs")), copy)?;
    }
    Ok(())
}

/// The same declarations against the first release, so that the two can't drift apart.
fn for_release(source: &str) -> String {
    let mut copy = String::new();
    for line in source.lines().filter(|line| !line.starts_with("//!")) {
        copy += &line.replace("command_core", "released");
        copy.push('\n');
        if line.starts_with("#[derive(") {
            copy += "#[command(crate = released)]\n";
        }
    }
    copy
}
