//! What is timed and counted.

use std::ffi::{OsStr, OsString};
use std::hint::black_box;

use command_core::{Parse, Parser};

use crate::sets::{LINES, argh, clap, hand, ours, owned, palc, usage};

#[expect(dead_code, reason = "the fields are only parsed")]
pub mod fifty {
    include!(concat!(env!("OUT_DIR"), "/many50.rs"));
}

#[expect(dead_code, reason = "the fields are only parsed")]
pub mod five_hundred {
    include!(concat!(env!("OUT_DIR"), "/many500.rs"));
}

pub struct Case {
    pub name: &'static str,
    /// How many inputs a round has.
    pub inputs: usize,
    pub round: Box<dyn FnMut()>,
}

/// A case that gives each of `inputs` to `accepts`, which must accept it.
pub fn case<I: 'static>(
    name: &'static str,
    inputs: impl IntoIterator<Item = I>,
    mut accepts: impl FnMut(&I) -> bool + 'static,
) -> Case {
    let inputs: Vec<_> = inputs.into_iter().collect();
    Case {
        name,
        inputs: inputs.len(),
        round: Box::new(move || {
            inputs.iter().for_each(|input| assert!(accepts(black_box(input)), "{name}"))
        }),
    }
}

pub fn split<W: From<&'static str>>(line: &str) -> Vec<W> {
    shlex::split(line).unwrap().into_iter().map(|word| W::from(word.leak())).collect()
}

pub fn all() -> Vec<Case> {
    let (mut lines, mut words, mut owned_words) =
        (Parser::<ours::Kv>::new(), Parser::<ours::Kv>::new(), Parser::<owned::Kv>::new());
    let os_words =
        LINES.map(split::<&str>).map(|words| words.into_iter().map(OsStr::new).collect::<Vec<_>>());
    // The hand-written parser knows no quotes, so it gets that value as one bare word.
    let unquoted = LINES.map(|line| line.replace("\"hello world\"", "hello_world"));
    // palc can't count a flag, so it gets that flag once.
    let uncounted = LINES.map(|line| line.strip_suffix(" -v").unwrap_or(line));
    // A `Vec` allocates, whatever its items are.
    let without_lists = LINES.into_iter().filter(|line| !line.starts_with("del "));
    let mut all = vec![
        case("line/no-list", without_lists, |line| ours::line(line).is_ok()),
        case("line/hand", unquoted, |line| hand::line(line).is_ok()),
        case("line/borrowed", LINES, move |line| black_box(&lines.parse(line)).is_ok()),
        case("line/owned", LINES, |line| black_box(&owned::Kv::parse(line)).is_ok()),
        case("line/argh", LINES, |line| argh::line(line).is_ok()),
        case("line/palc", uncounted, |line| palc::line(line).is_ok()),
        case("line/usage-rs", LINES, |line| usage::line(line).is_ok()),
        case("line/clap", LINES, |line| clap::line(line).is_ok()),
        case("words/hand", LINES.map(split::<&str>), |all| {
            black_box(&hand::parse(all.iter().copied())).is_some()
        }),
        case("words/borrowed", LINES.map(split::<&str>), move |all| {
            black_box(&words.parse_words(all)).is_ok()
        }),
        case("words/owned", LINES.map(split::<&str>), move |all| {
            black_box(&owned_words.parse_words(all)).is_ok()
        }),
        case("words/argh", LINES.map(split::<&str>), |all| argh::words(all).is_ok()),
        case("words/palc", uncounted.map(split::<OsString>), |all| {
            palc::words(all.iter().cloned()).is_ok()
        }),
        case("words/usage-rs", os_words, |all| usage::words(all).is_ok()),
        case("words/clap", LINES.map(split::<&str>), |all| clap::words(all).is_ok()),
        case("500/first", ["cmd000 key --count 3 --force"], |line| {
            five_hundred::line(line).is_ok()
        }),
        case("500/last", ["cmd499 key --count 3 --force"], |line| five_hundred::line(line).is_ok()),
    ];
    all.extend(crate::dispatch::cases());
    all.extend(crate::finder::cases());
    all.extend(crate::frames::cases());
    all.extend(crate::everyday::cases());
    all.extend(crate::release::cases());
    all
}
