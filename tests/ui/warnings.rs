#![deny(deprecated)]

use command_core::Parse;

#[derive(Parse)]
struct Volume {
    #[arg(range = 1..=9, default = 100)]
    level: u8,
    #[arg(long, rest)]
    labels: Vec<String>,
}

fn main() {}
