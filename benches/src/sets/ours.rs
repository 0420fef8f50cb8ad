use std::hint::black_box;

use command_core::{Parse, Parser, Value};

#[derive(Parse)]
pub enum Kv<'a> {
    /// Store a value.
    Set {
        key: &'a str,
        value: &'a str,
        #[arg(long)]
        ttl: Option<u64>,
        #[arg(long)]
        nx: bool,
    },
    /// Read a value.
    Get { key: &'a str },
    /// Remove keys.
    Del {
        #[arg(required)]
        keys: Vec<&'a str>,
    },
    /// Add to a number.
    Incr { key: &'a str, by: Option<i64> },
    /// Manage users.
    User(User<'a>),
    /// Check the connection.
    Ping,
}

#[derive(Parse)]
pub enum User<'a> {
    /// Add a user.
    Add {
        name: &'a str,
        #[arg(long)]
        role: Option<Role>,
        #[arg(short, count)]
        verbose: u8,
    },
    /// Remove a user.
    Remove { name: &'a str },
}

#[derive(Value)]
pub enum Role {
    Admin,
    Member,
    Guest,
}

pub fn line(line: &str) -> Result<(), String> {
    Parser::<Kv>::new()
        .parse(line)
        .map(|parsed| drop(black_box(parsed)))
        .map_err(|error| error.report(line).to_string())
}
