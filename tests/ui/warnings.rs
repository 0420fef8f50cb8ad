#![deny(deprecated)]

use command_core::Parse;

#[derive(Parse)]
struct Volume {
    #[arg(range = 1..=9, default = 100)]
    level: u8,
    #[arg(long, rest)]
    labels: Vec<String>,
    #[arg(long, group = "mode")]
    mute: bool,
    #[arg(long, heading = "mode")]
    loud: bool,
}

fn main() {}
