//! Options, keywords and their relations.

use std::path::PathBuf;

use super::Player;
use super::library::{self, Format, List, Parse};
use super::values::{Role, odd};

#[derive(Parse, Format, Debug)]
#[command(crate = library, context = Player, version)]
pub enum Options<'a> {
    /// Make a monster.
    Spawn {
        kind: &'a str,
        x: i32,
        /// How much it can take.
        #[arg(short = 'H', long, range = 1..)]
        health: Option<u32>,
        #[arg(short, long)]
        quiet: bool,
        #[arg(short)]
        force: bool,
        #[arg(short, long, count, range = ..=3)]
        verbose: u8,
    },
    Tag {
        keys: Vec<&'a str>,
        #[arg(short, long)]
        label: Vec<&'a str>,
        #[arg(long, delimiter = ',')]
        tags: Option<Vec<String>>,
        #[arg(short, long)]
        numbers: List<u8, 2>,
    },
    Draw {
        #[arg(short, long)]
        point: Option<(i8, i8)>,
        #[arg(long)]
        pairs: Vec<[u8; 2]>,
        #[arg(short, long, delimiter = 'x', default = (80, 24))]
        size: (u16, u16),
        #[arg(long, delimiter = ';')]
        route: Vec<(i8, i8)>,
    },
    Build {
        #[arg(short, long)]
        output: PathBuf,
        #[arg(long, required)]
        target: Vec<String>,
        #[arg(long, default = true)]
        state: bool,
        #[arg(long)]
        cached: Option<bool>,
        #[arg(long = "dry-run", hidden)]
        pretend: bool,
    },
    Store {
        #[arg(long, conflicts = old)]
        new: bool,
        #[arg(long)]
        old: bool,
        #[arg(long, requires = new, requires = key, check = odd)]
        count: Option<u8>,
        #[arg(conflicts = old)]
        key: Option<String>,
    },
    /// Cargo sets the first two variables for a test, and the third to nothing.
    Publish {
        #[arg(long, env = "CARGO_PKG_NAME")]
        package: String,
        #[arg(env = "CARGO_PKG_VERSION_MAJOR")]
        level: u8,
        #[arg(long, env = "CARGO_PKG_HOMEPAGE", default = "none")]
        page: String,
        #[arg(long, env = "COMMAND_COMPAT_UNSET", conflicts = page)]
        mirror: Option<String>,
    },
    Give {
        item: &'a str,
        #[arg(keyword = "to", name = "player", complete = Player::friends)]
        player: &'a str,
    },
    Cache {
        key: String,
        values: Vec<String>,
        #[arg(keyword = "EX", conflicts = keep)]
        ttl: Option<u64>,
        #[arg(keyword)]
        keep: bool,
        #[arg(keyword)]
        by: Vec<String>,
        #[arg(keyword)]
        point: Option<(i8, i8)>,
        #[arg(short)]
        quiet: bool,
    },
    Announce {
        #[arg(short, long, default = Role::Guest)]
        role: Role,
        #[arg(short, long)]
        loud: bool,
        #[arg(rest)]
        text: &'a str,
    },
    Mail {
        user: String,
        #[arg(keyword)]
        about: Option<String>,
        #[arg(rest)]
        text: Option<String>,
    },
    Wrap {
        program: Option<String>,
        #[arg(short, long)]
        level: Option<u8>,
        #[arg(short)]
        quiet: bool,
        #[arg(unknown)]
        others: Vec<String>,
    },
    Auth {
        user: Option<String>,
        #[arg(short, long, secret)]
        token: Option<String>,
        #[arg(keyword, secret)]
        pin: Option<u16>,
        #[arg(short)]
        quiet: bool,
    },
    /// Takes the spellings that otherwise ask for help, the version or a number.
    Shadow {
        #[arg(short)]
        human: bool,
        #[arg(long)]
        help: Option<String>,
        #[arg(long)]
        version: bool,
        x: Option<i32>,
    },
    Foreign {
        #[arg(short = 'é', long = "größe")]
        width: Option<String>,
        #[arg(short = 'я', long = "тихо")]
        quiet: bool,
        #[arg(keyword = "à")]
        place: Option<String>,
    },
}
