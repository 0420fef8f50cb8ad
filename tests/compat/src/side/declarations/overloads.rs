//! Names with several forms.

use super::Player;
use super::library::{self, Format, Parse};
use super::values::Role;

#[derive(Parse, Format, Debug)]
#[command(crate = library, context = Player)]
pub enum Overloads {
    /// Go to a place.
    #[command(name = "tp", overload)]
    ToPlace { x: i32, y: i32, z: i32 },
    /// Go to a player.
    #[command(name = "tp", overload, alias = "visit")]
    ToPlayer {
        #[arg(complete = Player::friends)]
        player: String,
        #[arg(short, long)]
        quiet: bool,
    },
    #[command(name = "mode", overload)]
    ShowMode,
    #[command(name = "mode", overload)]
    ModeByLevel {
        #[arg(range = 1..=3)]
        level: u8,
    },
    #[command(name = "mode", overload)]
    ModeByRole { role: Role },
    #[command(name = "mode", overload, hidden)]
    ModeByText(#[arg(rest)] String),
    #[command(name = "sign in", overload)]
    SignInByPin {
        #[arg(secret)]
        pin: u16,
    },
    #[command(name = "sign in", overload)]
    SignInByName {
        user: String,
        #[arg(keyword)]
        with: String,
    },
    #[command(name = "time", overload)]
    Time(Time),
    #[command(name = "time", overload)]
    TimeAt { count: u32 },
    #[command(flatten)]
    More(More),
}

#[derive(Parse, Format, Debug)]
#[command(crate = library)]
pub enum Time {
    #[command(name = "set", overload)]
    SetTicks {
        count: u32,
    },
    #[command(name = "set", overload)]
    SetRatio {
        ratio: f32,
        #[arg(long)]
        smooth: bool,
    },
    Query,
}

#[derive(Parse, Format, Debug)]
#[command(crate = library)]
pub enum More {
    #[command(name = "tp", overload)]
    ToPoint {
        point: (i8, i8),
        #[arg(long)]
        world: Option<String>,
    },
    #[command(name = "time", overload)]
    TimeIn {
        #[arg(long)]
        zone: String,
    },
    Top,
}
