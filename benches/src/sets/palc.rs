use std::ffi::OsString;
use std::hint::black_box;

use palc::{Parser, Subcommand, ValueEnum};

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
        #[arg(short)]
        verbose: bool,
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

pub fn words(words: impl Iterator<Item = OsString>) -> Result<(), String> {
    let parsed = Top::try_parse_from(std::iter::once("kv".into()).chain(words));
    parsed.map(|parsed| drop(black_box(parsed))).map_err(|error| error.to_string())
}

pub fn line(line: &str) -> Result<(), String> {
    let mut split = shlex::Shlex::new(line);
    words(split.by_ref().map(OsString::from))?;
    if split.had_error { Err("unclosed quote".into()) } else { Ok(()) }
}
