//! A file finder with 50 options, beside clap.

use std::hint::black_box;

use clap::Parser;
use command_core::Parse;

use crate::cases::{Case, case, split};

#[path = "../../tests/compat/tests/clap/finder.rs"]
mod program;

const CALLS: [&str; 4] = [
    "main src",
    "-HL -e rs,toml --color=never --max-depth 3 todo",
    "-t file -0 --no-ignore -s -i --size +1k lib . ..",
    "-g *.png -x convert {} {.}.jpg ; -j 4",
];

pub fn cases() -> [Case; 2] {
    let calls = CALLS.map(split::<&str>);
    [
        case("finder/ours", calls.clone(), |call| {
            black_box(&program::ours::Finder::parse_args(call)).is_ok()
        }),
        case("finder/clap", calls, |call| {
            black_box(&program::theirs::Finder::try_parse_from(["finder"].iter().chain(call)))
                .is_ok()
        }),
    ]
}
