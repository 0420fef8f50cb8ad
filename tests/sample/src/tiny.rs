//! Declarations that use every rule of the tiny reader, and the invariants that hold it to the full
//! parser.

use std::fmt::{self, Debug, Write};
use std::num::NonZeroU16;

use command_core::{
    AsyncCommand, Command, Denied, Dispatcher, ErrorKind, List, Parse, ParseError, Parser, Value,
    tiny,
};

use crate::invariants::assert_is_text;

const TOP_SPEED: u16 = 900;

/// Drive the device.
#[derive(Parse, Debug, PartialEq)]
pub enum Device<'a> {
    /// Store a value.
    #[command(alias = "put")]
    Set {
        /// The name to store it under.
        key: &'a str,
        value: Option<&'a str>,
        /// Seconds to keep it.
        #[arg(short, long, alias = "expire", alias = 'e', range = 1..=60, default = 5)]
        ttl: u8,
        #[arg(short, long)]
        nx: bool,
        #[arg(short, count)]
        verbose: u8,
        #[arg(long, value_name = "NAME")]
        tag: List<&'a str, 2>,
        #[arg(short, long, hidden)]
        output: Option<&'a str>,
    },
    Del {
        #[arg(required)]
        keys: Vec<String>,
    },
    Say {
        #[arg(rest)]
        text: &'a str,
    },
    Log {
        #[arg(short, long)]
        mode: Option<Mode>,
        source: &'a str,
        #[arg(rest)]
        text: Option<&'a str>,
    },
    Move {
        #[arg(long, range = -9..9)]
        id: Option<i8>,
        #[arg(long, range = ..=TOP_SPEED, default = TOP_SPEED / 2)]
        speed: u16,
        #[arg(short = 'h')]
        home: bool,
        distance: f32,
        mark: Option<char>,
        steps: Option<NonZeroU16>,
    },
    #[command(check = Self::is_ordered)]
    Span {
        #[arg(check = is_even)]
        low: u32,
        #[arg(with = hexadecimal)]
        high: u32,
    },
    Login {
        user: &'a str,
        #[arg(secret)]
        pin: u16,
    },
    Bus(Bus<'a>),
    Net(Net<'a>),
    #[command(flatten)]
    Power(Power),
    #[command(hidden)]
    Debug(#[arg] &'a [u8]),
}

/// A command with arguments before its subcommand.
#[derive(Parse, Debug, PartialEq)]
pub struct Bus<'a> {
    #[arg(flatten)]
    pub timing: Timing,
    pub name: &'a str,
    #[arg(subcommand)]
    pub action: Option<Net<'a>>,
}

#[derive(Parse, Debug, PartialEq)]
pub struct Timing {
    #[arg(short, long)]
    pub ttl: Option<u8>,
    #[arg(long)]
    pub nx: Option<bool>,
}

#[derive(Parse, Debug, PartialEq)]
pub enum Net<'a> {
    Join {
        #[arg(short, long)]
        mode: Vec<Mode>,
        hosts: List<&'a str, 3>,
    },
    #[command(flatten)]
    Power(Power),
}

#[derive(Parse, Debug, PartialEq)]
pub enum Power {
    Off,
    Sleep { mode: Option<Mode> },
}

#[derive(Value, Clone, Copy, Debug, PartialEq)]
pub enum Mode {
    Fast,
    #[command(alias = "lazy")]
    Slow,
    #[command(hidden)]
    Turbo,
}

impl Device<'_> {
    fn is_ordered(&self) -> Result<(), &'static str> {
        match self {
            Self::Span { low, high } if low > high => Err("low is above high"),
            _ => Ok(()),
        }
    }
}

fn is_even(number: &u32) -> Result<(), &'static str> {
    if number.is_multiple_of(2) { Ok(()) } else { Err("it is odd") }
}

fn hexadecimal(text: &str) -> Result<u32, String> {
    u32::from_str_radix(text, 16).map_err(|_| format!("{text} is not hexadecimal"))
}

/// A set with handlers, guards and secrets, for the console.
#[derive(Parse, Command, AsyncCommand)]
#[command(context = Board, output = Option<u8>, error = Failure)]
pub enum Panel<'a> {
    /// Show the state.
    Status,
    Stop,
    Fan {
        #[arg(long)]
        mode: Option<Mode>,
        #[arg(long, hidden)]
        mute: bool,
        next: Option<Mode>,
    },
    Login {
        user: &'a str,
        #[arg(secret, check = is_strong)]
        password: &'a str,
        #[arg(long, secret)]
        pin: Option<u16>,
    },
    #[command(guard = Board::is_root)]
    Wipe,
    Admin(Admin),
    #[command(flatten, guard = Board::is_root)]
    Service(Service),
    #[command(quit)]
    Quit,
    #[command(quit, run = Board::halt)]
    Halt,
}

#[derive(Parse, Command, AsyncCommand)]
#[command(context = Board, output = Option<u8>, error = Failure, guard = Board::is_unlocked)]
pub enum Admin {
    Erase { sector: u8 },
}

#[derive(Parse, Command, AsyncCommand)]
#[command(context = Board, output = Option<u8>, error = Failure)]
pub enum Service {
    Solder,
}

fn is_strong(password: &&str) -> Result<(), String> {
    if password.len() > 7 { Ok(()) } else { Err(format!("{password} is too short")) }
}

/// The error of a handler.
#[derive(Debug)]
pub struct Failure(String);

impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl From<Denied> for Failure {
    fn from(denied: Denied) -> Self {
        Self(denied.into())
    }
}

#[derive(Default)]
pub struct Board {
    pub is_root: bool,
    /// All that the console has written.
    pub shown: String,
    /// The commands that have run.
    pub log: Vec<String>,
}

impl Write for Board {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.shown.write_str(text)
    }
}

impl Board {
    fn is_root(&self) -> bool {
        self.is_root
    }

    fn is_unlocked(&self) -> Result<(), Denied> {
        if self.is_root { Ok(()) } else { Err(Denied::new("the board is locked")) }
    }

    fn record(&mut self, command: impl Debug) -> Option<u8> {
        self.log.push(format!("{command:?}").replace('"', ""));
        None
    }

    fn status(&mut self) -> Option<u8> {
        self.record("status");
        Some(7)
    }

    fn stop(&mut self) -> Result<Option<u8>, Failure> {
        self.record("stop");
        Err(Failure("it is stuck".into()))
    }

    fn fan(&mut self, mode: Option<Mode>, mute: bool, next: Option<Mode>) -> Option<u8> {
        self.record(("fan", mode, mute, next))
    }

    fn login(&mut self, user: &str, password: &str, pin: Option<u16>) -> Option<u8> {
        self.record(("login", user, password, pin))
    }

    fn wipe(&mut self) -> Option<u8> {
        self.record("wipe")
    }

    fn erase(&mut self, sector: u8) -> Option<u8> {
        self.record(("erase", sector))
    }

    fn solder(&mut self) -> Option<u8> {
        self.record("solder")
    }

    fn halt(&mut self) -> Option<u8> {
        self.record("halt")
    }
}

/// The tiny parser accepts an ASCII line only if the full parser gives the same value for it.
/// Returns `true` if it accepted the line as a [`Device`].
pub fn agreeing(line: &str) -> bool {
    compare(line, tiny::Parser::<Bus>::new().parse(line), Parser::<Bus>::new().parse(line));
    compare(line, tiny::Parser::<Device>::new().parse(line), Parser::<Device>::new().parse(line))
}

fn compare<T: Debug>(
    line: &str,
    tiny: Result<T, tiny::Error>,
    full: Result<T, ParseError>,
) -> bool {
    if let Err(error) = &tiny {
        let shown = error.to_string();
        assert_is_text(&shown);
        let is_help = error.kind() == ErrorKind::Help;
        assert!(!shown.is_empty() && shown.contains('\n') <= is_help, "{line:?}: {shown:?}");
    }
    match (&tiny, &full) {
        _ if !line.is_ascii() => {}
        // The values are compared as text, since NaN is not equal to itself.
        (Ok(tiny), Ok(full)) => assert_eq!(format!("{tiny:?}"), format!("{full:?}"), "{line:?}"),
        (Ok(tiny), Err(error)) => panic!("{line:?} is {tiny:?}, but the full parser says: {error}"),
        (Err(error), Ok(_)) => assert!(is_beyond_tiny(line, error.kind()), "{line:?}: {error}"),
        (Err(_), Err(_)) => {}
    }
    tiny.is_ok()
}

/// Returns `true` if `line` may use something that only the full parser reads, and an error of
/// `kind` would say so.
fn is_beyond_tiny(line: &str, kind: ErrorKind) -> bool {
    match kind {
        ErrorKind::UnclosedQuote | ErrorKind::UnexpectedArgument | ErrorKind::InvalidValue => {
            line.contains(['"', '\''])
        }
        // The full parser keeps brackets with quotes in them as one word.
        ErrorKind::UnknownCommand => line.contains(['{', '[', '(']) && line.contains(['"', '\'']),
        ErrorKind::InvalidEscape => line.contains(['\\', '$']),
        ErrorKind::Encoding => line.contains(char::is_control),
        // A value may look like an option, and a cluster like a misspelt long option.
        ErrorKind::MissingValue | ErrorKind::UnknownOption => line.contains('-'),
        _ => false,
    }
}

/// A line runs in a console only what it runs in a dispatcher. Returns `true` if it ran something.
pub fn running(line: &str, is_root: bool) -> bool {
    let mut board = Board { is_root, ..Board::default() };
    let mut console = tiny::Console::<Panel, 64, 0>::new();
    for byte in line.bytes().chain(*b"\r") {
        let _flow = console.serve(byte, &mut board).expect("a string takes any text");
    }
    let mut twin = Board { is_root, ..Board::default() };
    let _outcome = Dispatcher::<Panel, Board>::new().dispatch(line, &mut twin);
    assert!(board.log.is_empty() || board.log == twin.log, "{line:?} ran {:?}", board.log);
    !board.log.is_empty()
}

/// No bytes wedge a console, pass a guard, or get a control character to the terminal.
pub fn typing(bytes: &[u8]) {
    let mut board = Board::default();
    let mut console = tiny::Console::<Panel, 24, 40>::new().columns(16);
    for &byte in bytes.iter().chain(b"\x03status\r") {
        let _flow = console.serve(byte, &mut board).expect("a string takes any text");
    }
    assert!(board.shown.ends_with("> status\r\n7\r\n> "), "{:?}", board.shown);
    let is_guarded = |command: &String| {
        ["wipe", "(erase", "solder"].iter().any(|name| command.starts_with(name))
    };
    assert!(!board.log.iter().any(is_guarded), "{:?}", board.log);
    let own = ["\x1b7", "\x1b8", "\x1b[K", "\r", "\x07"];
    assert_is_text(&own.iter().fold(board.shown, |shown, control| shown.replace(control, "")));
}
