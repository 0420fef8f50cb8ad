//! Declarations that use the common features of the grammar, and every feature of frames.

use std::collections::BTreeMap;
use std::convert::Infallible;
use std::path::PathBuf;
use std::time::Duration;

use command_core::{Command, Format, Frame, List, Parse, Value};

#[derive(Value, Frame, Clone, Copy, Debug, PartialEq)]
pub enum Role {
    /// May do anything.
    Admin,
    #[command(alias = "visitor")]
    Guest,
    #[command(name = "night watch")]
    NightWatch,
}

pub const HOSTS: [&str; 3] = ["alpha", "two words", "--x\x1b"];

#[derive(Value, Clone, Debug, PartialEq)]
pub struct Host(#[arg(among = |()| HOSTS)] pub String);

/// Every kind of argument.
#[derive(Parse, Format, Clone, Debug, PartialEq)]
#[command(version = "1.0")]
pub enum Sample {
    /// Positionals and options.
    #[command(alias = "s", example = "set a b")]
    Set {
        key: String,
        value: Option<String>,
        #[arg(short, long, range = 1..)]
        ttl: Option<u64>,
        #[arg(short, long)]
        nx: bool,
        #[arg(short, count)]
        verbose: u8,
        #[arg(long)]
        tag: Vec<String>,
    },
    Del {
        #[arg(required)]
        keys: Vec<String>,
    },
    Say {
        #[arg(long, default = Role::Guest)]
        role: Role,
        #[arg(rest)]
        text: String,
    },
    Give {
        item: String,
        extra: Vec<String>,
        #[arg(keyword)]
        to: Option<String>,
        #[arg(keyword)]
        now: bool,
    },
    Smooth {
        passes: i64,
        #[arg(delimiter = ';')]
        points: Vec<(f64, String)>,
    },
    Tags {
        #[arg(long, delimiter = ',')]
        only: Option<Vec<String>>,
        #[arg(delimiter = ':')]
        pair: (String, char),
    },
    #[command(name = "tp", overload)]
    TpTo(#[arg(name = "place")] [i32; 3]),
    #[command(name = "tp", overload)]
    TpPlayer {
        player: String,
    },
    New {
        what: String,
    },
    #[command(name = "new train")]
    NewTrain {
        cars: u8,
    },
    Raw {
        bytes: Box<[u8]>,
        path: PathBuf,
    },
    #[command(literal)]
    Wire {
        words: Vec<String>,
    },
    Login {
        user: String,
        #[arg(secret)]
        password: String,
    },
    Find {
        #[arg(long, alias = "colour", attached)]
        color: Option<Option<Role>>,
        #[arg(short, implied = 8, default = 1, last_wins)]
        jobs: u8,
        #[arg(long, negatable)]
        follow: Option<bool>,
        #[arg(long, variadic)]
        skip: Vec<String>,
        #[arg(long, trailing, until = ";")]
        exec: Vec<String>,
        #[arg(long, hyphens)]
        mark: Option<String>,
        #[arg(short = '0')]
        null: bool,
        #[arg(flatten)]
        output: Option<Output>,
        #[arg(after_dashes)]
        paths: Vec<String>,
    },
    Cp {
        from: Vec<String>,
        to: String,
    },
    #[command(hidden_alias = "crawl", arg_required_else_help, before_help = "Walk a tree.")]
    #[command(override_usage = "walk ROOT [OPTIONS]")]
    Walk {
        #[arg(value_hint = Other, help = "Where to start.")]
        root: String,
        #[arg(short = 'x', trailing, until = ";", heading = "Actions")]
        each: Vec<Vec<String>>,
        #[arg(long, negatable = "ignore", hide_short_help)]
        no_ignore: bool,
        #[arg(long, hidden_alias = 'k', overrides_with = all)]
        kind: Vec<String>,
        #[arg(long)]
        all: bool,
    },
    Run(#[arg(trailing, name = "words")] Vec<String>),
    Ban {
        #[arg(if_fits)]
        days: Option<u8>,
        who: String,
        why: Vec<String>,
    },
    #[command(check = Sample::is_ordered, footer = "Both ends count.", verbatim, read_only, meta = 1_u8)]
    Span {
        #[arg(value_name = "FIRST")]
        low: u8,
        high: u8,
        #[arg(long, secret, requires = wide, group = "Rarely")]
        token: Option<String>,
        #[arg(long, conflicts = narrow)]
        wide: bool,
        #[arg(long)]
        narrow: bool,
    },
    #[command(guard = |()| true, when = |()| true, hidden, no_tool)]
    Reset,
    User(User),
    Launch {
        #[arg(suggest = |(), partial| partial.get("host").map(|host| format!("{host}/app")))]
        program: String,
        #[arg(long)]
        host: Option<Host>,
        #[arg(short, long)]
        env: BTreeMap<String, String>,
        #[arg(long, default = "5m", verify = |(), time| time.checked_mul(2).map(drop).ok_or("too long"))]
        timeout: Duration,
    },
    #[command(name = "東京", group = "Places")]
    Tokyo,
}

impl Sample {
    fn is_ordered(&self) -> Result<(), &'static str> {
        match self {
            Self::Span { low, high, .. } if low > high => Err("the ends are swapped"),
            _ => Ok(()),
        }
    }
}

#[derive(Parse, Format, Clone, Debug, PartialEq)]
#[command(one_of)]
pub enum Output {
    Json,
    File(#[arg] String),
}

#[derive(Parse, Format, Clone, Debug, PartialEq)]
pub struct User {
    #[arg(long, global)]
    pub realm: Option<String>,
    #[arg(subcommand)]
    pub action: Option<Action>,
}

#[derive(Parse, Format, Clone, Debug, PartialEq)]
pub enum Action {
    Add {
        name: String,
        role: Option<Role>,
    },
    #[command(fallback)]
    Show {
        name: String,
    },
}

/// Nested and flattened sets with no arguments of their own.
#[derive(Parse, Debug, PartialEq)]
pub enum Layers {
    User(Action),
    #[command(flatten, literal)]
    Merged(Action),
}

/// Running a sample gives its line.
impl Command<()> for Sample {
    type Output = String;
    type Error = Infallible;

    fn execute(self, (): &mut ()) -> Result<String, Infallible> {
        Ok(self.to_line())
    }
}

/// Every kind of field in a frame.
#[derive(Frame, Clone, Debug, PartialEq)]
pub enum Packet {
    #[command(opcode = 0)]
    Ping,
    #[command(opcode = 1)]
    Numbers(u8, i16, u32, i64, bool, char, [u16; 2]),
    #[command(opcode = 2, endian = "little")]
    Little { wide: u128, role: Role, maybe: Option<u16> },
    #[command(opcode = 3)]
    Sequences {
        #[arg(count_prefix = u8)]
        words: Vec<u16>,
        #[arg(byte_prefix = u16)]
        text: String,
        #[arg(count_prefix = u32, byte_prefix = u8)]
        few: List<(u8, Role), 3>,
    },
    #[command(opcode = 4)]
    Tail(#[arg(rest)] Vec<u8>),
}
