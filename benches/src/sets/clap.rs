use std::cell::RefCell;
use std::hint::black_box;

use clap::{CommandFactory, FromArgMatches, Parser, Subcommand, ValueEnum};

#[derive(Parser)]
pub struct Top {
    #[command(subcommand)]
    command: Kv,
}

#[derive(Subcommand)]
enum Kv {
    /// Store a value.
    Set {
        key: String,
        value: String,
        #[arg(long)]
        ttl: Option<u64>,
        #[arg(long)]
        nx: bool,
    },
    /// Read a value.
    Get { key: String },
    /// Remove keys.
    Del {
        #[arg(required = true)]
        keys: Vec<String>,
    },
    /// Add to a number.
    Incr { key: String, by: Option<i64> },
    /// Manage users.
    User {
        #[command(subcommand)]
        command: User,
    },
    /// Check the connection.
    Ping,
}

#[derive(Subcommand)]
enum User {
    /// Add a user.
    Add {
        name: String,
        #[arg(long)]
        role: Option<Role>,
        #[arg(short, action = clap::ArgAction::Count)]
        verbose: u8,
    },
    /// Remove a user.
    Remove { name: String },
}

#[derive(ValueEnum, Clone)]
enum Role {
    Admin,
    Member,
    Guest,
}

thread_local!(static BUILT: RefCell<clap::Command> = RefCell::new(Top::command().no_binary_name(true)));

pub fn words(
    words: impl IntoIterator<Item: Into<std::ffi::OsString> + Clone>,
) -> Result<(), String> {
    let matches = BUILT.with_borrow_mut(|command| command.try_get_matches_from_mut(words));
    let parsed = matches.and_then(|mut matches| Top::from_arg_matches_mut(&mut matches));
    parsed.map(|parsed| drop(black_box(parsed))).map_err(|error| error.to_string())
}

pub fn line(line: &str) -> Result<(), String> {
    words(shlex::split(line).ok_or("unclosed quote")?)
}
