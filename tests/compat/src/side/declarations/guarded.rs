//! A guard in every place that can have one.

use super::Player;
use super::library::{self, Format, Parse};

#[derive(Parse, Format, Debug)]
#[command(crate = library, context = Player)]
pub enum Guarded {
    Wave,
    /// Erase everything.
    #[command(guard = Player::is_admin, alias = "erase")]
    Wipe {
        count: Option<u8>,
    },
    #[command(guard = Player::is_guest, name = "sign up")]
    SignUp(#[arg(secret)] String),
    #[command(name = "kick", overload, guard = Player::is_admin)]
    KickMany {
        count: u8,
    },
    #[command(name = "kick", overload)]
    KickOne {
        #[arg(complete = Player::friends)]
        player: String,
    },
    Users(Users),
    Node {
        #[arg(short, global)]
        verbose: bool,
        #[arg(subcommand)]
        action: Option<Node>,
    },
    #[command(flatten, guard = Player::is_admin)]
    Tools(Tools),
}

#[derive(Parse, Format, Debug)]
#[command(crate = library, context = Player, guard = Player::is_admin)]
pub enum Users {
    Purge,
    Ban { user: String },
}

#[derive(Parse, Format, Debug)]
#[command(crate = library, context = Player)]
pub enum Node {
    Describe,
    #[command(guard = Player::is_admin)]
    Drain,
    #[command(fallback, guard = Player::is_admin)]
    Otherwise {
        id: u8,
    },
}

#[derive(Parse, Format, Debug)]
#[command(crate = library)]
pub enum Tools {
    Reboot,
    Watch(#[arg(rest)] String),
}
