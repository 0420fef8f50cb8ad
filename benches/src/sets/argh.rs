use std::hint::black_box;

use argh::{FromArgValue, FromArgs};

/// A key-value store.
#[derive(FromArgs)]
struct Top {
    #[argh(subcommand)]
    command: Kv,
}

#[derive(FromArgs)]
#[argh(subcommand)]
enum Kv {
    Set(Set),
    Get(Get),
    Del(Del),
    Incr(Incr),
    User(User),
    Ping(Ping),
}

#[derive(FromArgs)]
#[argh(subcommand)]
enum Action {
    Add(Add),
    Remove(Remove),
}

#[derive(FromArgValue)]
enum Role {
    Admin,
    Member,
    Guest,
}

/// Store a value.
#[derive(FromArgs)]
#[argh(subcommand, name = "set")]
struct Set {
    #[argh(positional)]
    key: String,
    #[argh(positional)]
    value: String,
    #[argh(option, description = "ttl")]
    ttl: Option<u64>,
    #[argh(switch, description = "nx")]
    nx: bool,
}

/// Read a value.
#[derive(FromArgs)]
#[argh(subcommand, name = "get")]
struct Get {
    #[argh(positional)]
    key: String,
}

/// Remove keys.
#[derive(FromArgs)]
#[argh(subcommand, name = "del")]
struct Del {
    #[argh(positional)]
    keys: Vec<String>,
}

/// Add to a number.
#[derive(FromArgs)]
#[argh(subcommand, name = "incr")]
struct Incr {
    #[argh(positional)]
    key: String,
    #[argh(positional)]
    by: Option<i64>,
}

/// Manage users.
#[derive(FromArgs)]
#[argh(subcommand, name = "user")]
struct User {
    #[argh(subcommand)]
    action: Action,
}

/// Add a user.
#[derive(FromArgs)]
#[argh(subcommand, name = "add")]
struct Add {
    #[argh(positional)]
    name: String,
    #[argh(option, description = "role")]
    role: Option<Role>,
    #[argh(switch, short = 'v', description = "verbose")]
    verbose: u8,
}

/// Remove a user.
#[derive(FromArgs)]
#[argh(subcommand, name = "remove")]
struct Remove {
    #[argh(positional)]
    name: String,
}

/// Check the connection.
#[derive(FromArgs)]
#[argh(subcommand, name = "ping")]
struct Ping {}

pub fn words(words: &[&str]) -> Result<(), String> {
    Top::from_args(&["kv"], words).map(|parsed| drop(black_box(parsed))).map_err(|exit| exit.output)
}

pub fn line(line: &str) -> Result<(), String> {
    let split = shlex::split(line).ok_or("unclosed quote")?;
    words(&split.iter().map(String::as_str).collect::<Vec<_>>())
}
