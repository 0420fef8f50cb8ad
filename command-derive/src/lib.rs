//! The derive macros of `command-core`, which re-exports and documents them.
//!
//! Each derive runs the same stages: `attrs` reads the attributes, `model` settles what they mean,
//! `checks` finds the mistakes, and `emit` writes the code. A variant with a mistake is marked
//! broken and the rest is still emitted, so one compile shows every mistake, each once.

#![forbid(unsafe_code)]

mod attrs;
mod checks;
mod emit;
mod errors;
mod model;
mod names;
mod tokens;

use proc_macro::TokenStream;
use syn::{DeriveInput, parse_macro_input};

use errors::Errors;
use model::Item;

type Check = fn(&mut Item, &mut Errors);
type Emit = fn(&Item) -> proc_macro2::TokenStream;

fn derive(input: TokenStream, check: Check, emit: Emit) -> TokenStream {
    let input = parse_macro_input!(input as DeriveInput);
    let mut errors = Errors::default();
    let leftovers = attrs::leftovers(&input);
    let mut item = Item::new(&input, &mut errors);
    check(&mut item, &mut errors);
    // An attribute of clap's that is not read here would cause errors that are not the real ones.
    let is_unported = leftovers
        .iter()
        .any(|leftover| leftover.is_nesting || (leftover.may_give_role && !errors.is_empty()));
    item.root.broken |= is_unported;
    let mut output = if is_unported {
        emit::scoped(&item, &emit::unported(&leftovers))
    } else {
        errors.into_tokens()
    };
    output.extend(emit::scoped(&item, &emit(&item)));
    output.into()
}

/// Implements `Parse`: an enum is a set of commands, and a struct is one command.
#[proc_macro_derive(Parse, attributes(command, arg))]
pub fn derive_parse(input: TokenStream) -> TokenStream {
    derive(input, checks::parse, emit::parse)
}

/// Implements `Command`: each variant runs its handler.
#[proc_macro_derive(Command, attributes(command, arg))]
pub fn derive_command(input: TokenStream) -> TokenStream {
    derive(input, checks::command, emit::command)
}

/// Implements `AsyncCommand`: each variant runs its handler, which may be `async`.
#[proc_macro_derive(AsyncCommand, attributes(command, arg))]
pub fn derive_async_command(input: TokenStream) -> TokenStream {
    derive(input, checks::command, emit::async_command)
}

/// Implements `Value` for an enum of choices or a newtype.
#[proc_macro_derive(Value, attributes(command, arg))]
pub fn derive_value(input: TokenStream) -> TokenStream {
    derive(input, checks::value, emit::value)
}

/// Implements `Format` for a type that derives `Parse`.
#[proc_macro_derive(Format, attributes(command, arg))]
pub fn derive_format(input: TokenStream) -> TokenStream {
    derive(input, checks::parse, emit::format)
}

/// Implements `Frame`: an opcode picks the variant, and the fields follow in order.
#[proc_macro_derive(Frame, attributes(command, arg))]
pub fn derive_frame(input: TokenStream) -> TokenStream {
    derive(input, checks::frame, emit::frame)
}
