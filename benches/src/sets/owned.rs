use command_core::Parse;

use super::ours::Role;

#[derive(Parse)]
pub enum Kv {
    Set {
        key: String,
        value: String,
        #[arg(long)]
        ttl: Option<u64>,
        #[arg(long)]
        nx: bool,
    },
    Get {
        key: String,
    },
    Del {
        #[arg(required)]
        keys: Vec<String>,
    },
    Incr {
        key: String,
        by: Option<i64>,
    },
    User(User),
    Ping,
}

#[derive(Parse)]
pub enum User {
    Add {
        name: String,
        #[arg(long)]
        role: Option<Role>,
        #[arg(short, count)]
        verbose: u8,
    },
    Remove {
        name: String,
    },
}
