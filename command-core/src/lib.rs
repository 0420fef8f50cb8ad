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
//! | run a command | [`Command`], [`AsyncCommand`], [`Dispatcher`] |
//! | write a command as a line or a binary frame | [`Format`], [`Frame`] |
//! | run the lines of a terminal, a socket or a file | `Repl`, `StreamRepl`, `Script`, [`LineEditor`] |
//! | give a microcontroller a console | `tiny::Console` |
//! | build a command line, a console and an MCP server in one | `App`, `Reply` |
//! | parse a program's arguments | `Cli` |
//! | offer commands to an agent as tools | `Tool`, `Dispatcher::dispatch_json` |
//! | add commands at run time | `Registry` |
//! | translate names, help and messages | `Catalog` |
//! | undo and redo commands | `History` |
//!
//! This page lists the items that most programs need, and the modules below hold the rest. Every
//! item can also be imported from the root, as in `use command_core::Parser`.
//!
//! | Feature | Default | Adds |
//! |---|---|---|
//! | `derive` | yes | the derives |
//! | `alloc` | yes | `String` and `Vec` fields, `to_line`, `menu` |
//! | `std` | yes | `Cli`, `Repl`, `Script`, middleware, `Registry`, `Catalog`, `History` |
//! | `repl` | no | editing on a terminal, `Repl::interrupt`, `Repl::ask`, `Repl::socket` |
//! | `json` | no | `Tool`, and calls with JSON |
//! | `app` | no | `App`, `Reply` and the operators of a console. It implies `derive`, `repl` and `json` |
//! | `mcp` | no | the MCP server of an `App` |
//! | `slash` | no | the `slash` module, for Discord's slash commands |
//! | `futures-io` | no | `StreamRepl` |
//! | `tiny` | no | `tiny::Parser` and `tiny::Console`, for a chip with little flash |
//! | `embedded-io` | no | `EmbeddedIo` |
//! | `toml` | no | configuration files |
//! | `anstyle` | no | `Cli::styles` |
//! | `humantime` | no | `Duration` fields, typed as `90s` or `1h30m` |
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

#[cfg(feature = "app")]
mod app;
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
#[cfg(feature = "slash")]
pub mod slash;
#[cfg(feature = "tiny")]
pub mod tiny;

#[cfg(feature = "app")]
pub use app::{App, Reply};
#[cfg(feature = "std")]
pub use command::Cli;
pub use command::{Command, Parse};
#[cfg(feature = "derive")]
pub use command_derive::{AsyncCommand, Command, Format, Frame, Parse, Value};
#[cfg(feature = "std")]
pub use console::Repl;
pub use dispatch::{DispatchError, Dispatcher, Outcome};
pub use error::{Denied, ParseError};
pub use value::Value;

// Every item can also be imported from the root. Only the documentation leaves these paths out.
//
// `use command_core::*` imports the modules too, so none may be named like a well-known crate.
#[cfg(feature = "std")]
#[doc(hidden)]
pub use {command_line::*, extending::*, translating::*};
#[doc(hidden)]
pub use {consoles::*, describing::*, dispatching::*, parsing::*, serializing::*};

/// Parsing a line without running it: a [`Parser`], its settings, and the details of its errors.
pub mod parsing {
    pub use crate::command::{Owned, Parser};
    pub use crate::error::{ErrorKind, Report};
    pub use crate::value::{List, Variants};
    pub use crate::words::{AsWord, Dialect, Limits};
}

/// Running commands: async handlers, middleware, undo, and the bounds of a [`Dispatcher`].
pub mod dispatching {
    #[cfg(feature = "derive")]
    #[doc(no_inline)]
    pub use command_derive::AsyncCommand;

    #[cfg(feature = "std")]
    pub use crate::command::Undo;
    pub use crate::command::{AsyncCommand, AsyncDispatch, Dispatch};
    #[cfg(feature = "std")]
    pub use crate::dispatch::{
        Attach, BorrowingDispatcher, Call, Failure, History, HistoryError, Rejection,
    };
    pub use crate::dispatch::{NoRegistry, Plugins};
    #[cfg(feature = "std")]
    pub use crate::registry::{BorrowingContext, SendFn};
}

/// Describing commands to people and to programs: help, completion, menus, an agent's tools, and
/// the declarations that all of these are made from.
pub mod describing {
    #[cfg(feature = "alloc")]
    pub use crate::dispatch::MenuItem;
    pub use crate::help::Help;
    #[cfg(feature = "json")]
    pub use crate::json::Tool;
    pub use crate::parse::complete::{Candidate, Completions, Partial, Suggestion};
    pub use crate::spec::{ArgSpec, Spec, ValueSpec, ValueType};
    pub use crate::text::split::split_messages;
}

/// Writing a command as a line of text, and encoding and decoding it as a binary frame.
pub mod serializing {
    #[cfg(feature = "derive")]
    #[doc(no_inline)]
    pub use command_derive::{Format, Frame};

    pub use crate::command::Format;
    pub use crate::encode::frame::{Frame, FrameError, Malformed};
    pub use crate::encode::line::FormatError;
    #[cfg(feature = "alloc")]
    pub use crate::words::upgrade::upgrade_line;
}

/// Reading commands from scripts, sockets and serial ports, and the helpers of a `Repl`.
pub mod consoles {
    #[cfg(feature = "repl")]
    pub use crate::console::Socket;
    #[cfg(feature = "futures-io")]
    pub use crate::console::StreamRepl;
    #[cfg(feature = "std")]
    pub use crate::console::{Interrupt, Printer, Script};
    #[cfg(feature = "std")]
    pub use crate::dispatch::ScriptError;
    #[cfg(feature = "embedded-io")]
    pub use crate::editor::EmbeddedIo;
    pub use crate::editor::{CrLf, Entered, LineEditor};
    pub use crate::input::line_buffer::{LineBuffer, LineError};
    pub use crate::text::output::Print;
}

/// The helpers of a [`Cli`]: shell completion, argument files and colours.
#[cfg(feature = "std")]
pub mod command_line {
    #[cfg(feature = "app")]
    pub use crate::app::IntoContext;
    pub use crate::program::{OptionsSoFar, Shell};
    #[cfg(feature = "anstyle")]
    pub use crate::text::style::Styles;
}

/// Adding and removing commands at run time: plugins and stored commands.
#[cfg(feature = "std")]
pub mod extending {
    pub use crate::registry::{
        AnyPlugin, BorrowingPlugin, BorrowingRegistry, Plugin, Registration, Registry,
        RegistryError, RegistryErrorKind, Serves,
    };
}

/// Translating names, help and messages.
#[cfg(feature = "std")]
pub mod translating {
    pub use crate::catalog::{Catalog, CatalogError};
}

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

#[cfg(feature = "toml")]
#[doc(hidden)]
#[macro_export]
macro_rules! __config {
    ($notes:expr, $each_default:expr) => {
        $notes.with_config($each_default)
    };
}

#[cfg(not(feature = "toml"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __config {
    ($notes:expr, $each_default:expr) => {
        ::core::compile_error!("`config` needs the `toml` feature of command-core")
    };
}

/// The items that generated code needs. They are not part of the public interface.
#[doc(hidden)]
pub mod __private {
    pub use core::convert::{AsRef, From, Infallible};
    pub use core::default::Default;
    pub use core::fmt;
    pub use core::marker::Sized;
    pub use core::ops::FnOnce;
    pub use core::option::Option::{self, None, Some};
    pub use core::primitive::{bool, char, str, u8, u16, u32, usize};
    pub use core::result::Result::{self, Err, Ok};

    pub use crate::__config as config;
    pub use crate::__register as register;
    pub use crate::command::glue::{
        Below, Otherwise, Pick, Refusal, Returned, Unguarded, contains, nestable, passed,
    };
    pub use crate::command::glue::{Converting, Replied, Unconverted};
    pub use crate::command::live::{Gate, Gated, LiveValue};
    pub use crate::command::{AsyncCommand, Command, Format, Hooks, Owned, Parse, Reversal};
    pub use crate::command::{Checks, Inquiry, IntoVerdict};
    pub use crate::encode::frame::{
        Decoder, Encoder, Endian, Frame, FrameError, Malformed, Opcodes,
    };
    pub use crate::encode::line::Fields;
    pub use crate::parse::complete::Suggest;
    pub use crate::parse::{At, Build, Delimited, Matches, Tables, Verifier, Whole, read_default};
    pub use crate::spec::tables::{
        Arg, ArgKind, ArgNotes, Choice, Choices, Cmd, FieldSlots, Holding, Key, Notes, OneOf,
        Range, Relation, RepeatedKey, Set, Shown, Takes, Uses, ValueHint, ValueInfo, ValueKind,
        join,
    };
    pub use crate::spec::{Route, checks};
    pub use crate::text::case::Case;
    pub use crate::value::probe::{LastResort, NotValue, Probe, display, show};
    #[cfg(feature = "alloc")]
    pub use crate::value::write_key;
    pub use crate::value::{Failed, Given, Reader, Sink, Value, Variants, fits};
    #[cfg(feature = "inventory")]
    pub use crate::{
        registry::inventory::{Submitted, submit},
        registry::{BorrowingPlugin, Plugin},
    };
}
