//! The same seven commands for each contender. Each file is also a small program's whole parser,
//! for the sizes and build times, so its `line` gives the text of help and errors.

#![expect(dead_code, reason = "the fields are only parsed")]

pub mod argh;
pub mod clap;
pub mod hand;
pub mod ours;
pub mod owned;
pub mod palc;
pub mod usage;

pub const LINES: [&str; 8] = [
    "set user:1 alice",
    "set greeting \"hello world\" --ttl 60 --nx",
    "get user:1",
    "del a b c",
    "incr hits 5",
    "user add bob --role admin -v -v",
    "user remove bob",
    "ping",
];
