//! Writes the enum of `large.rs`.

use std::path::Path;
use std::{env, fs, io};

fn main() -> io::Result<()> {
    let variant = |number| {
        format!(
            "/// Command number {number}.\n#[command(run = describe)]\n\
             Cmd{number:04} {{ key: &'a str, #[arg(long)] count: Option<u64>, #[arg(long)] force: bool }},\n"
        )
    };
    let variants: String = (0..2000).map(variant).collect();
    let code = format!(
        "#[derive(Parse, Command)]\n#[command(output = String)]\nenum Large<'a> {{\n{variants}}}\n"
    );
    println!("cargo::rerun-if-changed=build.rs");
    fs::write(Path::new(&env::var("OUT_DIR").map_err(io::Error::other)?).join("large.rs"), code)
}
