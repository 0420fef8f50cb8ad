//! Generated code builds with every lint on, no prelude, its names shadowed and the crate renamed.

#![no_implicit_prelude]
#![deny(warnings, missing_docs, unused_qualifications, unused_results, clippy::pedantic)]
#![forbid(unsafe_code)]

extern crate command_core as renamed;

use ::renamed::{AsyncCommand, Command, Denied, Dispatcher, Format, Frame, Outcome, Parse, Value};
use ::std::{assert, assert_eq, matches, option, primitive, vec};

macro_rules! shadow {
    ($($name:ident)*) => {$(
        #[allow(dead_code, non_camel_case_types)]
        struct $name;
    )*};
}

shadow!(Option Some None Result Ok Err Default From Into Vec String Box Sized bool char str u8 u16 u32 usize core std command_core);

#[derive(Value, Frame, Clone, Copy)]
#[command(crate = ::renamed)]
enum Level {
    Low,
    High,
}

#[derive(Value, Frame)]
#[command(crate = ::renamed)]
struct Small(#[arg(range = 1..=9)] i8);

#[derive(Parse, Format, Frame)]
#[command(crate = ::renamed)]
struct Shared {
    #[arg(long, default = Level::Low)]
    level: Level,
    #[arg(short, conflicts = level)]
    quiet: primitive::bool,
}

#[derive(Parse, Command, AsyncCommand, Format, Frame)]
#[command(crate = ::renamed, context = i32, output = i32, error = Denied, version)]
enum Set<'a> {
    #[command(opcode = 1, run = add, guard = is_positive, alias = "a", irreversible)]
    Add {
        #[arg(complete = nearby)]
        small: Small,
        #[arg(flatten)]
        shared: Shared,
        #[arg(long, delimiter = ';', count_prefix = primitive::u8)]
        pairs: vec::Vec<(i8, i8)>,
        #[arg(rest)]
        note: option::Option<&'a primitive::str>,
    },
    #[command(flatten)]
    Inner(Inner),
}

#[derive(Parse, Command, AsyncCommand, Format, Frame)]
#[command(crate = ::renamed, context = i32, output = i32)]
enum Inner {
    #[command(opcode = 2, quit)]
    Quit,
}

#[expect(clippy::needless_pass_by_value, reason = "a handler takes its fields")]
fn add(
    total: &mut i32,
    small: Small,
    shared: Shared,
    pairs: vec::Vec<(i8, i8)>,
    note: option::Option<&primitive::str>,
) -> i32 {
    assert!(pairs.is_empty() && note.is_none() && !shared.quiet);
    *total + <i32 as ::std::convert::From<i8>>::from(small.0) + shared.level as i32
}

#[expect(clippy::trivially_copy_pass_by_ref, reason = "a guard borrows the context")]
fn is_positive(total: &i32) -> primitive::bool {
    *total > 0
}

#[expect(clippy::trivially_copy_pass_by_ref, reason = "a completer borrows the context")]
fn nearby(total: &i32) -> [i32; 1] {
    [*total]
}

#[::core::prelude::v1::test]
fn it_runs() {
    let outcome = Dispatcher::<Set, i32>::new().dispatch("add 2 --level high", &mut 1);
    assert!(matches!(outcome, ::std::result::Result::Ok(Outcome::Done(4))));
    assert_eq!(Set::Inner(Inner::Quit).to_line(), "quit");
}

/// A module's path and the root's path give the same item, and a derive comes with its trait.
#[test]
fn items_are_in_their_modules_and_at_the_root() {
    use ::command_core::serializing::Format;

    #[derive(::command_core::Parse, Format)]
    enum Door {
        Open,
    }
    let mut parser: ::command_core::Parser<Door> = ::command_core::parsing::Parser::new();
    ::core::assert_eq!(parser.parse("OPEN").unwrap().to_line(), "open");
}
