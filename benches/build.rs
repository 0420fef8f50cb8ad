//! Writes the large sets that the benchmark parses.

#[path = "src/many.rs"]
#[expect(dead_code, reason = "the peers' large sets are built while the benchmark runs")]
mod many;

use std::path::PathBuf;
use std::{env, fs, io};

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed=src/many.rs");
    let directory = PathBuf::from(env::var("OUT_DIR").map_err(io::Error::other)?);
    [50, 500].into_iter().try_for_each(|count| {
        fs::write(directory.join(format!("many{count}.rs")), many::ours(count))
    })
}
