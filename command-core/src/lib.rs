//! Declare a program's commands once, as an enum. The derives turn that declaration into the
//! parser, the dispatch, the help and the completion, for typed lines, program arguments, scripts,
//! chat messages and binary frames.
//!
//! ```
//! use command_core::{Command, Dispatcher, Outcome, Parse};
//!
//! #[derive(Parse, Command)]
//! #[command(context = Counter, output = i64)]
//! enum Count {
//!     /// Add to the total.
//!     Add { amount: i64 },
//! }
//!
//! struct Counter(i64);
//!
//! impl Counter {
//!     fn add(&mut self, amount: i64) -> i64 {
//!         self.0 += amount;
//!         self.0
//!     }
//! }
//!
//! let dispatcher = Dispatcher::<Count, Counter>::new();
//! assert_eq!(dispatcher.dispatch("add 0x10", &mut Counter(1)), Ok(Outcome::Done(17)));
//! ```
//!
//! | To | Use |
//! |---|---|
//! | read a line into a value | [`Parse`], [`Parser`], [`Value`] |
//! | run it | [`Command`], [`AsyncCommand`], [`Dispatcher`] |
//! | write it back | [`Format`], [`Frame`] |
//! | loop over a terminal, a socket or a file | `Repl`, `StreamRepl`, `Script`, [`LineEditor`] |
//! | be a command-line program | `Cli` |
//! | serve an agent | `Tool`, `Dispatcher::dispatch_json` |
//! | change things at run time | `Registry`, `Catalog`, `History` |
//!
//! | Feature | Default | Adds |
//! |---|---|---|
//! | `derive` | yes | the derives |
//! | `alloc` | yes | `String` and `Vec` fields, `to_line`, `menu` |
//! | `std` | yes | `Cli`, `Repl`, `Script`, middleware, `Registry`, `Catalog`, `History` |
//! | `repl` | no | editing on a terminal, `Repl::interrupt`, `Repl::ask` |
//! | `json` | no | `Tool`, and calls with JSON |
//! | `futures-io` | no | `StreamRepl` |
//! | `embedded-io` | no | `EmbeddedIo` |
//! | `fluent` | no | translations from `.ftl` files |
//! | `inventory` | no | commands that register themselves |

#![no_std]
#![cfg_attr(docsrs, feature(doc_cfg))]
#![forbid(unsafe_code)]
#![cfg_attr(
    not(feature = "alloc"),
    allow(
        clippy::result_large_err,
        clippy::large_enum_variant,
        reason = "there is no heap to box in"
    )
)]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

mod command;
mod dispatch;
mod editor;
mod encode;
mod error;
mod help;
mod input;
mod parse;
mod render;
mod spec;
mod text;
mod value;
mod words;

#[cfg(feature = "std")]
mod catalog;
#[cfg(feature = "std")]
mod console;
#[cfg(feature = "json")]
mod json;
#[cfg(feature = "std")]
mod program;
#[cfg(feature = "std")]
mod registry;

pub use command::{AsyncCommand, AsyncDispatch, Command, Dispatch, Format, Owned, Parse, Parser};
#[cfg(feature = "derive")]
pub use command_derive::{AsyncCommand, Command, Format, Frame, Parse, Value};
#[cfg(feature = "futures-io")]
pub use console::StreamRepl;
#[cfg(feature = "alloc")]
pub use dispatch::MenuItem;
pub use dispatch::{DispatchError, Dispatcher, NoRegistry, Outcome, Plugins};
#[cfg(feature = "embedded-io")]
pub use editor::EmbeddedIo;
pub use editor::{CrLf, Entered, LineEditor};
pub use encode::frame::{Frame, FrameError, Malformed};
pub use encode::line::FormatError;
pub use error::{Denied, ErrorKind, ParseError, Report};
pub use help::Help;
pub use input::line_buffer::{LineBuffer, LineError};
#[cfg(feature = "json")]
pub use json::Tool;
pub use parse::complete::{Candidate, Completions};
pub use spec::{ArgSpec, Spec, ValueSpec, ValueType};
pub use text::output::Print;
pub use text::split::split_messages;
pub use value::{List, Value};
pub use words::{AsWord, Dialect, Limits};
#[cfg(feature = "std")]
pub use {
    catalog::{Catalog, CatalogError},
    command::{Cli, Undo},
    console::{Interrupt, Printer, Repl, Script},
    dispatch::{BorrowingDispatcher, Call, Failure, History, HistoryError, ScriptError},
    program::{OptionsSoFar, Shell},
    registry::{
        BorrowingContext, BorrowingPlugin, BorrowingRegistry, Plugin, Registration, Registry,
        RegistryError, RegistryErrorKind, SendFn,
    },
};

#[cfg(feature = "inventory")]
#[doc(hidden)]
#[macro_export]
macro_rules! __register {
    ($submitted:expr) => {
        $crate::__private::submit!($submitted);
    };
}

#[cfg(not(feature = "inventory"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __register {
    ($submitted:expr) => {
        ::core::compile_error!("`register` needs the `inventory` feature of command-core");
    };
}

/// What generated code needs. It is no part of the public interface.
#[doc(hidden)]
pub mod __private {
    pub use core::convert::{From, Infallible};
    pub use core::default::Default;
    pub use core::fmt;
    pub use core::marker::Sized;
    pub use core::option::Option::{self, None, Some};
    pub use core::primitive::{bool, char, u8, u16, u32, usize};
    pub use core::result::Result::{self, Err, Ok};

    pub use crate::__register as register;
    pub use crate::command::glue::{
        Below, FromLiteral, Otherwise, Pick, Refusal, Returned, Unguarded, call, contains,
        nestable, offer, passed,
    };
    pub use crate::command::{AsyncCommand, Command, Format, Hooks, Owned, Parse, Reversal};
    pub use crate::encode::frame::{
        Decoder, Encoder, Endian, Frame, FrameError, Malformed, Opcodes,
    };
    pub use crate::encode::line::Fields;
    pub use crate::error::{Conditions, Inquiry, IntoVerdict};
    pub use crate::parse::complete::Suggest;
    pub use crate::parse::{At, Build, Delimited, Matches, Tables, Whole};
    pub use crate::spec::tables::{
        Arg, ArgKind, ArgNotes, Choice, Choices, Cmd, FieldSlots, Holding, Key, Notes, OneOf,
        Range, Relation, Set, Shown, Takes, Uses, ValueInfo, ValueKind, join,
    };
    pub use crate::spec::{Route, checks};
    pub use crate::text::case::Case;
    pub use crate::value::probe::{LastResort, NotValue, Probe, display, show};
    pub use crate::value::{Failed, Given, Reader, Sink, Value, fits};
    #[cfg(feature = "inventory")]
    pub use crate::{
        registry::inventory::{Submitted, submit},
        registry::{BorrowingPlugin, Plugin},
    };
}
