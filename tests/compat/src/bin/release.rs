//! A program on the release, which a shell's completion script can call.

use command_compat::release::declarations::Tool;
use command_compat::release::library::Cli;

fn main() {
    println!("{:?}", Cli::<Tool>::new().name("tool").parse_env());
}
