//! The forms of arguments that the second release added.

use std::path::PathBuf;

use super::Player;
use super::library::{self, Format, Parse};
use super::values::Role;

#[derive(Parse, Format, Debug)]
#[command(crate = library, context = Player, footer = "See the manual.")]
pub enum Forms {
    Show {
        pattern: Option<String>,
        #[arg(long = "as", alias = "like", alias = 'a', attached)]
        role: Option<Option<Role>>,
        #[arg(short, long, implied = 8, default = 0)]
        jobs: u8,
        #[arg(long, negatable)]
        follow: Option<bool>,
        #[arg(long, last_wins)]
        level: Option<i8>,
        #[arg(short = '0')]
        null: bool,
    },
    Find {
        pattern: Option<String>,
        #[arg(long, variadic)]
        exclude: Vec<String>,
        #[arg(short = 'x', long, trailing, until = ";")]
        exec: Vec<String>,
        #[arg(long, hyphens)]
        separator: Option<String>,
        #[arg(after_dashes)]
        paths: Vec<PathBuf>,
    },
    Export {
        #[arg(flatten)]
        output: Option<Output>,
    },
    Cp {
        #[arg(required)]
        sources: Vec<PathBuf>,
        target: PathBuf,
    },
    Launch {
        #[arg(short)]
        quiet: bool,
        #[arg(trailing)]
        words: Vec<String>,
    },
    Ban {
        #[arg(if_fits)]
        days: Option<u8>,
        who: String,
        #[arg(rest)]
        why: Option<String>,
    },
}

#[derive(Parse, Format, Debug)]
#[command(crate = library, one_of)]
pub enum Output {
    #[arg(short = 'J')]
    Json,
    File(#[arg] PathBuf),
}
