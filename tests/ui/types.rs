use command_core::{Format, Parse};

struct Point;

#[derive(Parse)]
enum Set {
    Move { to: Point },
    Say(String),
    Serve {
        #[arg(default = 80.8)]
        port: u16,
    },
}

struct Mute;

impl std::str::FromStr for Mute {
    type Err = String;

    fn from_str(_: &str) -> Result<Self, String> {
        Ok(Self)
    }
}

#[derive(Parse, Format)]
struct Logged {
    mute: Mute,
}

#[derive(Parse)]
struct Borrowed<'a> {
    text: &'a str,
}

fn parse() {
    let _ = Borrowed::parse("a");
}

fn main() {}
