use std::ffi::OsStr;
use std::hint::black_box;

use usage_rs::{Cli, Subcommands, ValueEnum};

#[derive(Cli)]
#[usage(bin = "kv")]
pub struct Top {
    #[usage(subcommand)]
    command: Kv,
}

#[derive(Subcommands)]
enum Kv {
    /// Store a value.
    Set {
        key: String,
        value: String,
        #[usage(long)]
        ttl: Option<u64>,
        #[usage(long)]
        nx: bool,
    },
    /// Read a value.
    Get { key: String },
    /// Remove keys.
    Del {
        #[usage(required)]
        keys: Vec<String>,
    },
    /// Add to a number.
    Incr { key: String, by: Option<i64> },
    /// Manage users.
    User {
        #[usage(subcommand)]
        command: User,
    },
    /// Check the connection.
    Ping,
}

#[derive(Subcommands)]
enum User {
    /// Add a user.
    Add {
        name: String,
        #[usage(long, value_enum)]
        role: Option<Role>,
        #[usage(short, count)]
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

pub fn words(words: &[&OsStr]) -> Result<(), String> {
    Top::parse_from(words).map(|parsed| drop(black_box(parsed))).map_err(|error| match error {
        usage_rs::Error::Help { cmd, long } => {
            usage_rs::help::render(Top::spec(), cmd, long).unwrap_or_default()
        }
        error => usage_rs::render_failure(Top::spec(), words, &error),
    })
}

pub fn line(line: &str) -> Result<(), String> {
    let split = shlex::split(line).ok_or("unclosed quote")?;
    words(&split.iter().map(AsRef::as_ref).collect::<Vec<_>>())
}
