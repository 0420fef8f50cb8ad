//! Declarations that use the keys and field types that [`Sample`](crate::sample::Sample) lacks.

use std::collections::{BTreeMap, HashMap};
use std::convert::Infallible;
use std::ffi::OsString;
use std::hash::{BuildHasherDefault, DefaultHasher};
use std::net::Ipv4Addr;
use std::time::Duration;

use command_core::{Command, Format, List, Parse, Value};

use crate::sample::{HOSTS, Host};

/// A hasher with no random seed, so that two parses of a line print their maps alike.
type FixedOrder = BuildHasherDefault<DefaultHasher>;

#[derive(Value, Clone, Copy, Debug, PartialEq)]
#[command(rename_all = "UPPERCASE", case_sensitive)]
pub enum Level {
    Low,
    High,
    #[command(hidden)]
    Extreme,
}

#[derive(Value, Clone, Copy, Debug, PartialEq)]
pub struct Percent(#[arg(range = ..=100)] pub u8);

#[derive(Value, Clone, Copy, Debug, PartialEq)]
pub struct Mask(#[arg(with = hexadecimal, display = |mask| format!("{mask:x}"))] pub u16);

fn hexadecimal(text: &str) -> Result<u16, std::num::ParseIntError> {
    u16::from_str_radix(text, 16)
}

fn is_even(number: &u8) -> Result<(), &'static str> {
    if number.is_multiple_of(2) { Ok(()) } else { Err("it is odd") }
}

#[derive(Parse, Format, Clone, Debug, PartialEq)]
#[command(version, long_version = "2.0, in full", rename_all = "snake_case")]
pub enum Extra {
    #[command(name = "PUT", case_sensitive, deprecated = "use set", help = "Store a value.")]
    Put {
        key: Box<str>,
        #[arg(keyword = "AT", alias = "ON", hide_choices)]
        level: Option<Level>,
        #[arg(long, default = true, hide_default)]
        sync: bool,
        #[arg(long, hidden_alias = "old", hidden)]
        stale: Option<bool>,
        #[arg(skip)]
        attempts: u8,
    },
    #[command(last_wins)]
    SetFan {
        #[arg(short, long, alias = 'p', property = "percent")]
        speed: Option<Percent>,
        #[arg(long, check = is_even, default = 2, verbatim)]
        blades: u8,
        #[arg(long)]
        window: Option<(Mask, Duration)>,
        #[arg(short, count, overrides_with = quiet)]
        verbose: u8,
        #[arg(short, long, negatable, default = false)]
        quiet: bool,
    },
    Route {
        #[arg(default = "127.0.0.1", complete = |()| ["10.0.0.1"])]
        gateway: Ipv4Addr,
        #[arg(long, delimiter = ',', last_wins, among = |()| HOSTS, range = 1..)]
        weights: HashMap<String, u8, FixedOrder>,
        #[arg(long, variadic)]
        hops: Vec<Vec<Host>>,
        #[arg(long, delimiter = '+')]
        groups: Vec<Vec<u16>>,
        #[arg(long)]
        links: List<[i8; 2], 2>,
    },
    Label(#[arg(name = "labels")] BTreeMap<String, Level>),
    Wrap {
        #[arg(value_hint = DirPath)]
        folder: Option<OsString>,
        #[arg(short, long)]
        quiet: bool,
        #[arg(long, trailing)]
        then: Vec<String>,
        #[arg(unknown)]
        others: Vec<String>,
    },
    #[command(name = "ping", overload)]
    PingKnown(#[arg(name = "host")] Host),
    #[command(name = "ping", overload)]
    PingOther(#[arg(name = "address")] String),
    Send(#[arg(name = "data", rest)] Box<[u8]>),
    Db(Box<Database>),
    #[command(flatten)]
    Power(Power),
}

#[derive(Parse, Format, Clone, Debug, PartialEq)]
pub struct Database {
    #[arg(flatten, global, heading = "Account", last_wins)]
    pub login: Option<Login>,
    #[arg(long, conflicts = login)]
    pub guest: bool,
    #[arg(long, requires = login.password)]
    pub remember: bool,
    #[arg(flatten, default = Style::Plain)]
    pub style: Style,
    #[arg(subcommand)]
    pub action: Power,
}

#[derive(Parse, Format, Clone, Debug, PartialEq)]
pub struct Login {
    #[arg(long)]
    pub user: String,
    #[arg(long, secret)]
    pub password: Option<String>,
}

#[derive(Parse, Format, Clone, Debug, PartialEq)]
#[command(one_of, last_wins)]
pub enum Style {
    Plain,
    #[arg(short, no_long)]
    Wide,
    Columns(#[arg] u8),
}

#[derive(Parse, Format, Clone, Debug, PartialEq)]
pub enum Power {
    Off,
    Sleep { time: Option<Duration> },
}

/// Running one gives its line.
impl Command<()> for Extra {
    type Output = String;
    type Error = Infallible;

    fn execute(self, (): &mut ()) -> Result<String, Infallible> {
        Ok(self.to_line())
    }
}
