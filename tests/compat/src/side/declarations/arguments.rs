//! Positionals of every shape and type.

use std::borrow::Cow;
use std::ffi::OsString;
use std::net::Ipv4Addr;
use std::path::Path;

use super::Player;
use super::library::{self, Format, List, Parse};
use super::values::{Colour, Percent, Role, Unit, from_hex, odd, ordered, to_hex};

/// Every kind of positional.
///
/// This paragraph is only on the page of the whole set, and is long enough that help has to wrap it.
#[derive(Parse, Format, Debug)]
#[command(crate = library, context = Player, version = "1.2.3")]
pub enum Arguments<'a> {
    Ping,
    /// Read a value.
    #[command(example = "get colour", example = "get 'a b'")]
    Get {
        /// Where it is kept.
        key: &'a str,
    },
    Set {
        key: Cow<'a, str>,
        value: Option<Box<str>>,
    },
    Del {
        #[arg(required)]
        keys: Vec<&'a str>,
    },
    Push {
        key: String,
        numbers: Vec<i16>,
    },
    Few {
        numbers: List<u8, 2>,
    },
    Step {
        #[arg(default = 1, range = 1..=9, check = odd)]
        count: u8,
        #[arg(default = "home")]
        place: String,
        #[arg(skip, default = 7)]
        unseen: u8,
    },
    Widths(#[arg(name = "x")] i8, #[arg(name = "y")] u64, #[arg(name = "z")] i128),
    Scale {
        ratio: f64,
        unit: Option<Unit>,
    },
    Switch {
        state: bool,
        letter: Option<char>,
    },
    Grant {
        role: Role,
        roles: Vec<Role>,
    },
    Paint {
        colour: Colour,
        level: Percent,
        #[arg(with = from_hex, display = to_hex)]
        colours: Vec<u32>,
    },
    Connect {
        address: Ipv4Addr,
    },
    Move(#[arg(name = "x y z")] [i32; 3]),
    Shapes {
        point: (i8, String),
        corner: Option<[u8; 2]>,
        pairs: Vec<(u8, u8)>,
    },
    Between {
        #[arg(check = ordered)]
        span: (u8, u8),
    },
    Smooth {
        count: u8,
        #[arg(delimiter = ';')]
        series: Vec<f32>,
    },
    Trace(#[arg(name = "route", delimiter = ';')] Vec<(i32, i32)>),
    Resize {
        #[arg(delimiter = 'x')]
        size: (u16, u16),
        #[arg(delimiter = ',')]
        tags: List<&'a str, 3>,
    },
    Open {
        path: &'a Path,
    },
    Raw {
        bytes: &'a [u8],
        native: OsString,
        boxed: Option<Box<[u8]>>,
    },
    Say(#[arg(rest)] &'a str),
    Tell {
        #[arg(complete = Player::friends)]
        player: &'a str,
        #[arg(rest)]
        text: Option<String>,
    },
    Dump(#[arg(rest)] Vec<u8>),
    Run(#[arg(rest)] Vec<String>),
    Login {
        user: &'a str,
        #[arg(secret)]
        password: &'a str,
        #[arg(secret, hidden)]
        pin: Option<u16>,
    },
    Whisper(#[arg(rest, secret)] String),
}
