//! The ways to name a command, and to name none.

use super::Player;
use super::library::{self, Format, Parse};

#[derive(Parse, Format, Debug)]
#[command(crate = library, context = Player)]
pub enum Names {
    /// Look around.
    #[command(alias = "l", alias = "look around")]
    Look,
    Lock {
        door: Option<String>,
    },
    Locksmith,
    New {
        what: String,
    },
    #[command(name = "new train", alias = "nt", group = "Trains")]
    NewTrain {
        id: u8,
    },
    #[command(name = "new train line", group = "Trains")]
    NewTrainLine {
        stops: Vec<String>,
    },
    #[command(name = "pick up")]
    PickUp {
        #[arg(rest)]
        text: String,
    },
    #[command(name = "pick lock")]
    PickLock,
    #[command(name = "東京", group = "Places")]
    Tokyo,
    #[command(name = "straße", alias = "ΟΔΟΣ", group = "Places")]
    Street {
        id: Option<u8>,
    },
    #[command(name = "Éteindre tout")]
    SwitchOff,
    #[command(name = "?", alias = "+")]
    Query(#[arg] Option<String>),
    #[command(case_sensitive, name = "Make")]
    Make {
        #[arg(long = "All")]
        all: bool,
        #[arg(keyword = "IN")]
        place: Option<String>,
    },
    #[command(hidden)]
    Lore,
    #[command(deprecated = "use `look`")]
    Peer,
    #[command(rename_all = "snake_case")]
    SaveAs {
        #[arg(long)]
        no_backup: bool,
    },
    #[command(literal)]
    Echo(#[arg] Vec<String>),
    ACommandWithANameThatIsLongerThanMost,
}

/// A fallback that takes any line.
#[derive(Parse, Format, Debug)]
#[command(crate = library, context = Player, rename_all = "lower case")]
pub enum Chat<'a> {
    Quit,
    GoAway {
        #[arg(long)]
        now: bool,
    },
    Roll {
        count: u8,
    },
    #[command(fallback)]
    Otherwise(#[arg(rest)] &'a str),
}

#[derive(Parse, Format, Debug)]
#[command(crate = library, context = Player, literal, rename_all = "UPPERCASE")]
pub enum Wire<'a> {
    Get {
        key: &'a [u8],
    },
    Set {
        key: &'a [u8],
        value: &'a [u8],
        #[arg(keyword = "EX")]
        ttl: Option<u64>,
        #[arg(keyword)]
        nx: bool,
    },
    Del(#[arg(required)] Vec<&'a str>),
    #[command(name = "CONFIG GET")]
    ConfigGet(#[arg(rest)] &'a str),
}

/// Names that differ only in case, and a `help` of its own.
#[derive(Parse, Format, Debug)]
#[command(crate = library, context = Player, case_sensitive, rename_all = "camelCase")]
pub enum Exact {
    #[command(name = "s")]
    Step,
    #[command(name = "S")]
    Skip {
        count: Option<u8>,
    },
    RunTo {
        #[arg(long)]
        stop_early: bool,
        #[arg(keyword)]
        at_line: Option<String>,
    },
    #[command(name = "Show All", alias = "É")]
    ShowAll,
    Help {
        topic: Option<String>,
    },
}
