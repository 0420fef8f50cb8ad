//! A program on today's code, which a shell's completion script can call.

use command_compat::today::declarations::Tool;
use command_compat::today::library::Cli;

fn main() {
    println!("{:?}", Cli::<Tool>::new().name("tool").parse_env());
}
