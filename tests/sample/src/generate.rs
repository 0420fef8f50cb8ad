//! Lines and values of the sample, for seeded properties.

use std::time::Duration;

use proptest::collection::{btree_map, vec};
use proptest::option;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;

use crate::sample::{Action, HOSTS, Host, Output, Packet, Role, Sample, User};

/// Seeded, so that a failure repeats.
pub fn seeded(cases: u32) -> ProptestConfig {
    ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    }
}

pub const AWKWARD: [&str; 12] = [" ", "\"", "'", "\\", "$", "-", "=", "#", "\n", "a", "é", "“"];
const WORDS: [&str; 59] = [
    "set ",
    "say ",
    "give ",
    "smooth ",
    "tags ",
    "tp ",
    "new ",
    "train",
    "user ",
    "add",
    "wire ",
    "login ",
    "help",
    "raw ",
    "find ",
    "cp ",
    "crawl ",
    "run ",
    "span 1 ",
    "reset",
    "ban ",
    "ban_",
    "launch ",
    "--token",
    "--wide",
    "--color",
    "--skip",
    "--all",
    "--ignore",
    "-k",
    "-x",
    "--exec",
    "--no-follow",
    "--file",
    "-0j",
    "--ttl",
    "--role",
    "--only",
    "--realm",
    "--env",
    "--host",
    "--timeout",
    "1h",
    "--",
    "-nv",
    "-h",
    "to",
    "now",
    "1",
    "-2.5",
    ";",
    ",",
    ":",
    "$'",
    "$1",
    "—",
    "@b",
    "!",
    "\x1b",
];

pub fn text() -> impl Strategy<Value = String> {
    let piece = prop_oneof![4 => select(&AWKWARD[..]).prop_map(String::from), 4 => select(&WORDS[..]).prop_map(String::from), 1 => any::<char>().prop_map(String::from)];
    vec(piece, 0..4).prop_map(|pieces| pieces.concat())
}

pub fn line() -> impl Strategy<Value = String> {
    (select(&WORDS[..23]), vec(text(), 0..5))
        .prop_map(|(name, words)| format!("{name}{}", words.join(" ")))
}

/// A key of a map, which is not empty and has no `=`.
fn key() -> impl Strategy<Value = String> {
    text().prop_map(|text| text.replace('=', "")).prop_filter("empty", |key| !key.is_empty())
}

fn role() -> impl Strategy<Value = Role> {
    select(&[Role::Admin, Role::Guest, Role::NightWatch][..])
}

pub fn sample() -> impl Strategy<Value = Sample> {
    let (texts, maybe) = (|least| vec(text(), least..4), || option::of(text()));
    let action = prop_oneof![
        (text(), option::of(role())).prop_map(|(name, role)| Action::Add { name, role }),
        text().prop_map(|name| Action::Show { name })
    ];
    prop_oneof![
        (text(), maybe(), option::of(1_u64..), any::<(bool, u8)>(), texts(0)).prop_map(
            |(key, value, ttl, (nx, verbose), tag)| Sample::Set {
                key,
                value,
                ttl,
                nx,
                verbose,
                tag
            }
        ),
        texts(1).prop_map(|keys| Sample::Del { keys }),
        (role(), text()).prop_map(|(role, text)| Sample::Say { role, text }),
        (text(), texts(0), maybe(), any::<bool>())
            .prop_map(|(item, extra, to, now)| Sample::Give { item, extra, to, now }),
        (any::<i64>(), vec((proptest::num::f64::ANY, text()), 0..3))
            .prop_map(|(passes, points)| Sample::Smooth { passes, points }),
        (option::of(texts(0)), text(), any::<char>())
            .prop_map(|(only, text, mark)| Sample::Tags { only, pair: (text, mark) }),
        any::<[i32; 3]>().prop_map(Sample::TpTo),
        text().prop_map(|player| Sample::TpPlayer { player }),
        text().prop_map(|what| Sample::New { what }),
        any::<u8>().prop_map(|cars| Sample::NewTrain { cars }),
        (text(), text()).prop_map(|(user, password)| Sample::Login { user, password }),
        select(vec![Sample::Tokyo, Sample::Reset]),
        (..9_u8, 9_u8.., maybe(), any::<bool>()).prop_map(|(low, high, token, narrow)| {
            Sample::Span {
                low,
                high,
                wide: token.is_some(),
                narrow: narrow && token.is_none(),
                token,
            }
        }),
        (any::<Vec<u8>>(), text())
            .prop_map(|(bytes, path)| Sample::Raw { bytes: bytes.into(), path: path.into() }),
        (
            option::of(option::of(role())),
            any::<(u8, Option<bool>, bool)>(),
            texts(0),
            texts(0),
            maybe(),
            option::of(maybe()),
            texts(0)
        )
            .prop_map(|(color, (jobs, follow, null), skip, exec, mark, output, paths)| {
                let output = output.map(|file| file.map_or(Output::Json, Output::File));
                Sample::Find { color, jobs, follow, skip, exec, mark, null, output, paths }
            }),
        (texts(0), text()).prop_map(|(from, to)| Sample::Cp { from, to }),
        texts(0).prop_map(Sample::Run),
        (text(), vec(texts(1), 0..3), texts(0), any::<[bool; 2]>()).prop_map(
            |(root, each, kind, [no_ignore, all])| Sample::Walk {
                root,
                each,
                no_ignore,
                all: all && kind.is_empty(),
                kind
            }
        ),
        (
            text(),
            option::of(select(&HOSTS[..])),
            btree_map(key(), text(), 0..3),
            any::<(u64, u32)>()
        )
            .prop_map(|(program, host, env, (seconds, nanos))| Sample::Launch {
                program,
                host: host.map(|name| Host(name.into())),
                env,
                timeout: Duration::new(seconds >> 2, nanos),
            }),
        (any::<Option<u8>>(), text(), texts(0)).prop_map(|(days, who, why)| Sample::Ban {
            days,
            who,
            why
        }),
        texts(0).prop_map(|words| Sample::Wire { words }),
        (maybe(), option::of(action))
            .prop_map(|(realm, action)| Sample::User(User { realm, action })),
    ]
}

pub fn packet() -> impl Strategy<Value = Packet> {
    prop_oneof![
        Just(Packet::Ping),
        any::<(u8, i16, u32, i64, bool, char, [u16; 2])>()
            .prop_map(|(a, b, c, d, e, f, g)| Packet::Numbers(a, b, c, d, e, f, g)),
        (any::<u128>(), role(), any::<Option<u16>>())
            .prop_map(|(wide, role, maybe)| Packet::Little { wide, role, maybe }),
        (any::<Vec<u16>>(), text(), any::<u8>(), role()).prop_map(|(words, text, byte, role)| {
            Packet::Sequences { words, text, few: [(byte, role); 2].into() }
        }),
        any::<Vec<u8>>().prop_map(Packet::Tail),
    ]
}
