//! The first release on the same declarations, which the build script copies for it.

use std::hint::black_box;

use released::Parser;

use crate::cases::{Case, case, split};
use crate::everyday::PLAIN;
use crate::sets::LINES;

#[expect(dead_code, reason = "the fields are only parsed")]
mod ours {
    include!(concat!(env!("OUT_DIR"), "/released_ours.rs"));
}

mod game {
    include!(concat!(env!("OUT_DIR"), "/released_game.rs"));
}

pub fn cases() -> [Case; 3] {
    let mut store = Parser::<ours::Kv>::new();
    let mut words = Parser::<ours::Kv>::new();
    let mut game = Parser::<game::Game>::new();
    [
        case("release/borrowed", LINES, move |line| black_box(&store.parse(line)).is_ok()),
        // As today's set has this second use, which changes what the compiler inlines.
        case("release/words", LINES.map(split::<&str>), move |all| {
            black_box(&words.parse_words(all)).is_ok()
        }),
        case("release/plain", [PLAIN], move |line| black_box(&game.parse(line)).is_ok()),
    ]
}
