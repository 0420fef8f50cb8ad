//! Sets inside sets, and flattening.

use super::Player;
use super::library::{self, Format, Parse};
use super::values::Role;

#[derive(Parse, Format, Debug)]
#[command(crate = library, context = Player)]
pub enum Nested {
    /// Manage users.
    #[command(alias = "u")]
    User(User),
    #[command(name = "old user", deprecated = "use `user`")]
    OldUser(Box<User>),
    #[command(literal)]
    Verbatim(User),
    Realm(Realm),
    Fetch(Fetch),
    Server {
        id: u8,
        #[arg(short, long, global, count)]
        verbose: u8,
        #[arg(subcommand)]
        action: Service,
    },
    #[command(flatten, group = "Common")]
    Common(Common),
}

#[derive(Parse, Format, Debug)]
#[command(crate = library)]
pub enum User {
    /// Add a user.
    Add {
        name: String,
        #[arg(short, long)]
        role: Option<Role>,
    },
    #[command(alias = "rm")]
    Remove(#[arg(required)] Vec<String>),
    Rename(#[arg] (String, String)),
    #[command(name = "set password")]
    SetPassword(#[arg(secret)] String),
    Service(Service),
}

#[derive(Parse, Format, Debug)]
#[command(crate = library)]
pub enum Service {
    Start {
        #[arg(short, long)]
        port: Option<u16>,
    },
    Stop,
    Log(#[arg(rest)] String),
    #[command(fallback)]
    Otherwise {
        id: u8,
        #[arg(long)]
        all: bool,
    },
}

/// An optional subcommand, after options of both reaches.
#[derive(Parse, Format, Debug)]
#[command(crate = library)]
pub struct Realm {
    #[arg(long, global)]
    zone: Option<String>,
    #[arg(short)]
    quiet: bool,
    #[arg(subcommand)]
    action: Option<User>,
}

/// Fetch over the network.
#[derive(Parse, Format, Debug)]
#[command(crate = library, example = "fetch home")]
pub struct Fetch {
    source: String,
    #[arg(long, conflicts = fresh)]
    offline: bool,
    #[arg(flatten)]
    network: Network,
    #[arg(long)]
    fresh: bool,
}

#[derive(Parse, Format, Debug)]
#[command(crate = library)]
pub struct Network {
    #[arg(short, long, default = 80)]
    port: u16,
    #[arg(flatten)]
    retry: Retry,
    mirror: Option<String>,
}

#[derive(Parse, Format, Debug)]
#[command(crate = library)]
pub struct Retry {
    #[arg(long)]
    retry: bool,
    #[arg(long, requires = retry)]
    count: Option<u8>,
}

#[derive(Parse, Format, Debug)]
#[command(crate = library)]
pub enum Common {
    Status,
    #[command(name = "user count")]
    UserCount,
    #[command(flatten)]
    Basic(Basic<Service>),
    #[command(flatten, hidden, literal)]
    Internal(Internal),
}

#[derive(Parse, Format, Debug)]
#[command(crate = library)]
pub enum Basic<Daemon> {
    #[command(alias = "q")]
    Quit,
    Sleep {
        ratio: f32,
    },
    Daemon(Daemon),
}

#[derive(Parse, Format, Debug)]
#[command(crate = library, case_sensitive)]
pub enum Internal {
    Stats(#[arg] Vec<String>),
}
