//! Structs at the root, as command-line programs have.

use super::Player;
use super::library::{self, Format, Parse};
use super::nested::{Common, Retry, Service, User};
use super::overloads::Time;
use super::values::Role;

/// Copy files.
#[derive(Parse, Format, Debug)]
#[command(crate = library, context = Player, version = "2.0", example = "-f a b")]
pub struct Copy {
    source: Option<String>,
    others: Vec<String>,
    #[arg(short, long)]
    force: bool,
    #[arg(short, count)]
    verbose: u8,
    #[arg(short, long)]
    level: Option<i8>,
    #[arg(keyword)]
    into: Option<String>,
    #[arg(flatten)]
    retry: Retry,
}

/// Global options, then a subcommand.
#[derive(Parse, Format, Debug)]
#[command(crate = library, context = Player, name = "tool", version = "3.0")]
pub struct Tool {
    #[arg(short, long, global)]
    verbose: bool,
    #[arg(short, long, global)]
    define: Vec<String>,
    #[arg(long, global, secret)]
    token: Option<String>,
    #[arg(short = 'C', long)]
    directory: Option<String>,
    #[arg(subcommand)]
    task: Task,
}

#[derive(Parse, Format, Debug)]
#[command(crate = library)]
pub enum Task {
    Spawn {
        kind: String,
        x: i32,
        #[arg(short)]
        quiet: bool,
    },
    Say(#[arg(rest)] String),
    Exec(#[arg(unknown)] Vec<String>),
    Time(Time),
    Server {
        #[arg(long, global)]
        zone: Option<String>,
        #[arg(subcommand)]
        action: Option<Service>,
    },
    #[command(flatten)]
    Common(Common),
}

/// Positionals, then an optional subcommand.
#[derive(Parse, Format, Debug)]
#[command(crate = library, context = Player)]
pub struct Remote {
    host: String,
    port: u16,
    #[arg(long = "as", default = Role::Guest)]
    caller: Role,
    #[arg(short, global, count)]
    verbose: u8,
    #[arg(subcommand)]
    action: Option<User>,
}
